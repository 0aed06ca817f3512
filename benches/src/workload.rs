//! The list of workloads.

use crate::data::{BATCH, Parameters, Spline};
use crate::{Contender, ours};

/// What is to be done, whichever library does it.
pub(crate) enum Task {
    /// Points in a batch.
    Points(Shape, Parameters),
    /// Points and first derivatives in a batch.
    Derivatives(Spline, Parameters),
    /// One point a call.
    Singles(Spline, Parameters),
}

pub(crate) enum Shape {
    Spline(Spline),
    Bezier,
    Ellipse,
}

/// A task and those who take it on.
pub struct Workload {
    /// Its short name, such as `W1`.
    pub id: &'static str,
    /// How many points or queries one run covers.
    pub items: usize,
    /// Wiredraft, through its public API.
    pub ours: Contender,
    /// The other libraries, each through its fastest API. Empty without the feature `peers`.
    pub peers: Vec<Contender>,
}

impl Workload {
    fn new(id: &'static str, task: &Task) -> Self {
        let (Task::Points(_, parameters)
        | Task::Derivatives(_, parameters)
        | Task::Singles(_, parameters)) = task;
        #[cfg(feature = "peers")]
        let peers = crate::peers::contenders(task);
        #[cfg(not(feature = "peers"))]
        let peers = Vec::new();
        Self { id, items: parameters.count(), ours: ours::contender(task), peers }
    }
}

/// Every workload, in the order of the manual's table.
pub fn workloads() -> Vec<Workload> {
    let (cubic, rational) = (|| Spline::polynomial(3), || Spline::rational(3));
    let (sorted, random) = (|| Parameters::sorted(BATCH, 1.0), Parameters::random);
    let points = |spline, parameters| Task::Points(Shape::Spline(spline), parameters);
    let tasks = [
        ("W1", points(cubic(), sorted())),
        ("W2", points(cubic(), random())),
        ("W3", points(rational(), sorted())),
        ("W3r", points(rational(), random())),
        ("W4", Task::Derivatives(rational(), sorted())),
        ("W5", Task::Singles(rational(), random())),
        ("W6b", Task::Points(Shape::Bezier, sorted())),
        ("W6e", Task::Points(Shape::Ellipse, Parameters::angles())),
    ];
    tasks.iter().map(|(id, task)| Workload::new(id, task)).collect()
}
