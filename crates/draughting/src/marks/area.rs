//! Areas that are not drawn, but asked what they hold.

use wiredraft_geometry::{Curve, Point};

/// On paper.
const FLATNESS: f64 = 0.05;

/// An area on paper: what lies inside an odd number of loops.
#[derive(Clone, Debug)]
pub(crate) struct Area(Vec<[Point; 2]>);

impl Area {
    pub(crate) fn inside<'a>(loops: impl IntoIterator<Item = &'a Curve>) -> Self {
        let runs = loops.into_iter().flat_map(|curve| curve.flatten(FLATNESS).unwrap_or_default());
        Self(
            runs.flat_map(|run| Vec::from_iter(run.windows(2).map(|pair| [pair[0], pair[1]])))
                .collect(),
        )
    }

    pub(crate) fn contains(&self, point: Point) -> bool {
        let passes_on_the_right = |[start, end]: &&[Point; 2]| {
            (start.y > point.y) != (end.y > point.y)
                && ((end - start).perp(&(point - start)) > 0.0) == (end.y > start.y)
        };
        self.0.iter().filter(passes_on_the_right).count() % 2 == 1
    }
}
