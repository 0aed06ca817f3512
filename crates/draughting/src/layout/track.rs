//! The path of a dimension line, measured by length from its first end.

use wiredraft_geometry::{Curve, Point, Result, Vector};

#[derive(Clone, Debug)]
pub(super) enum Track {
    Straight { origin: Point, along: Vector },
}

impl Track {
    pub(super) fn point(&self, at: f64) -> Point {
        match self {
            Self::Straight { origin, along } => origin + along * at,
        }
    }

    pub(super) fn tangent(&self, _at: f64) -> Vector {
        match self {
            Self::Straight { along, .. } => *along,
        }
    }

    pub(super) fn stretch(&self, from: f64, to: f64) -> Result<Curve> {
        match self {
            Self::Straight { .. } => Curve::segment(self.point(from), self.point(to)),
        }
    }
}
