//! The list of workloads.

use crate::data::{BATCH, Parameters, Spline};
use crate::kinds::Kind;
use crate::regions::{Job, Plate, cubic_pairs, discs, gear, gears, waves};
use crate::task::{Shape, Start, Task};
use crate::{Contender, ours};

/// A task and those who take it on.
pub struct Workload {
    /// Its short name, such as `W1`.
    pub id: &'static str,
    task: Task,
}

impl Workload {
    /// How many points, queries or bytes one run covers.
    pub fn items(&self) -> usize {
        match &self.task {
            Task::Points(_, parameters)
            | Task::Derivatives(_, parameters)
            | Task::Singles(_, parameters) => parameters.count(),
            Task::Crowd(curves, parameters) => curves.len() * parameters.count(),
            Task::Closest(_, queries) => queries.len(),
            Task::Flatten(..) | Task::Length(..) | Task::Construct(_) | Task::Region(_) => 1,
            Task::Parse => crate::step_file::text().len(),
        }
    }

    /// How closely the contenders' answers must agree, relative to their size.
    pub fn agreement(&self) -> f64 {
        match self.task {
            // Polylines are compared by their lengths.
            Task::Flatten(..) => 1e-4,
            Task::Region(ref job) => job.agreement(),
            _ => 1e-9,
        }
    }

    /// Wiredraft, through its public API.
    pub fn ours(&self) -> Contender {
        ours::contender(&self.task)
    }

    /// For a wrapper, the same work on the bare curve under it. For a large job, ten of a tenth its size.
    pub fn basis(&self) -> Option<Contender> {
        match &self.task {
            Task::Points(Shape::Unrivalled(kind), parameters) => ours::basis(*kind, parameters),
            Task::Region(job) => job.basis(),
            _ => None,
        }
    }

    /// The other libraries, each through its fastest API. Empty without the feature `peers`.
    pub fn peers(&self) -> Vec<Contender> {
        #[cfg(feature = "peers")]
        return crate::peers::contenders(&self.task);
        #[cfg(not(feature = "peers"))]
        Vec::new()
    }
}

/// Every workload, in the order of the manual's tables.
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
        ("W7", Task::Flatten(rational(), Start::Warm)),
        ("W8", Task::Closest(rational(), crate::data::queries())),
        ("W9", Task::Length(rational(), Start::Warm)),
        ("W10", Task::Construct(rational())),
        ("P1", Task::Parse),
        ("O1", Task::Region(Job::OffsetGear(gear(100, [0.0; 2])))),
        ("O1b", Task::Region(Job::OffsetGear(gear(1000, [0.0; 2])))),
        ("O2", Task::Region(Job::ShrinkPlate(Plate { rows: 32 }, 1.0))),
        ("O2b", Task::Region(Job::ShrinkPlate(Plate { rows: 32 }, 2.2))),
        ("X1", Task::Region(Job::IntersectCubics(cubic_pairs()))),
        ("X2", Task::Region(Job::IntersectGears(gears()))),
        ("B1", Task::Region(Job::UniteGears(gears()))),
        ("B2", Task::Region(Job::UniteDiscs(discs()))),
        ("B3", Task::Region(Job::UniteWaves(waves()))),
        ("holes", Task::Region(Job::ManyHoles)),
        ("few16", points(rational(), Parameters::sorted(16, 1.0))),
        ("few64", points(rational(), Parameters::sorted(64, 1.0))),
        ("clustered", points(rational().clustered(), random().clustered())),
        ("degree2", points(Spline::rational(2), sorted())),
        ("degree5", points(Spline::rational(5), sorted())),
        ("degree9", points(Spline::rational(9), sorted())),
        ("degree9-random", points(Spline::rational(9), random())),
        ("crowd", Task::Crowd(Spline::crowd(), Parameters::sorted(8, 1.0))),
        ("flatten-cold", Task::Flatten(rational(), Start::Cold)),
        ("flatten-cubic", Task::Flatten(cubic(), Start::Warm)),
        ("length-cold", Task::Length(rational(), Start::Cold)),
        ("length-cubic", Task::Length(cubic(), Start::Warm)),
    ];
    let unrivalled = Kind::ALL.map(|(id, kind)| {
        (id, Task::Points(Shape::Unrivalled(kind), Parameters::sorted(BATCH, kind.curve().1)))
    });
    tasks.into_iter().chain(unrivalled).map(|(id, task)| Workload { id, task }).collect()
}
