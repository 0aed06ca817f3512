//! Dimensions: what is measured, and what is said about it.

mod wording;

use wiredraft_geometry::Vector;

pub(crate) use wording::{Sign, Tolerance, Wording};

use super::{Position, positioned};
use crate::{Anchor, CalloutKind};

/// A size that is measured from the geometry at every layout, so it follows edits.
///
/// Lengths and their tolerances are given in millimetres, whatever unit the drawing shows.
#[derive(Clone, Debug, PartialEq)]
pub struct Dimension {
    pub(crate) measure: Measure,
    pub(crate) wording: Wording,
    pub(crate) position: Position,
    /// The side of the part, as a direction in the model.
    pub(crate) side: Option<Vector>,
    pub(crate) row: Option<u8>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Measure {
    /// Along a direction of the model, or else the true distance.
    Linear([Anchor; 2], Option<Vector>),
    Radius(Anchor),
    Diameter(Anchor),
}

positioned!(Dimension, "the value, or the bend of its leader,");

impl Dimension {
    fn new(measure: Measure, sign: Sign) -> Self {
        Self {
            measure,
            wording: Wording {
                sign,
                ..Wording::default()
            },
            position: Position::Open,
            side: None,
            row: None,
        }
    }

    /// The distance along x.
    pub fn horizontal(from: impl Into<Anchor>, to: impl Into<Anchor>) -> Self {
        Self::along([1.0, 0.0], from, to)
    }

    /// The distance along y.
    pub fn vertical(from: impl Into<Anchor>, to: impl Into<Anchor>) -> Self {
        Self::along([0.0, 1.0], from, to)
    }

    /// The distance along any direction.
    pub fn along(
        direction: impl Into<Vector>,
        from: impl Into<Anchor>,
        to: impl Into<Anchor>,
    ) -> Self {
        Self::new(
            Measure::Linear([from.into(), to.into()], Some(direction.into())),
            Sign::None,
        )
    }

    /// The true distance between two points, or square to a straight edge.
    pub fn aligned(from: impl Into<Anchor>, to: impl Into<Anchor>) -> Self {
        Self::new(Measure::Linear([from.into(), to.into()], None), Sign::None)
    }

    /// The length of a straight edge.
    pub fn length(edge: impl Into<Anchor>) -> Self {
        let edge = edge.into();
        Self::aligned(edge.start(), edge.end())
    }

    /// The radius of an arc.
    pub fn radius(arc: impl Into<Anchor>) -> Self {
        Self::new(Measure::Radius(arc.into()), Sign::Radius)
    }

    /// The diameter of a circle or an arc: through its centre if the value fits inside, else on a
    /// leader. For a diameter in a side view see [`diametral`](Self::diametral).
    pub fn diameter(circle: impl Into<Anchor>) -> Self {
        Self::new(Measure::Diameter(circle.into()), Sign::Diameter)
    }

    /// Puts the dimension above the part.
    #[must_use]
    pub fn above(self) -> Self {
        self.towards([0.0, 1.0])
    }

    /// Puts the dimension below the part.
    #[must_use]
    pub fn below(self) -> Self {
        self.towards([0.0, -1.0])
    }

    /// Puts the dimension to the left of the part.
    #[must_use]
    pub fn left(self) -> Self {
        self.towards([-1.0, 0.0])
    }

    /// Puts the dimension to the right of the part.
    #[must_use]
    pub fn right(self) -> Self {
        self.towards([1.0, 0.0])
    }

    /// Puts the dimension on the side of the part that lies in `direction`. A radius or a diameter
    /// points that way from its centre.
    #[must_use]
    pub fn towards(self, direction: impl Into<Vector>) -> Self {
        Self {
            side: Some(direction.into()),
            ..self
        }
    }

    /// Puts a linear dimension in a given row, counting from 1 at the part. Otherwise the shortest
    /// go innermost.
    #[must_use]
    pub fn row(self, row: u8) -> Self {
        Self {
            row: Some(row),
            ..self
        }
    }

    pub(crate) fn kind(&self) -> CalloutKind {
        match self.measure {
            Measure::Linear(..) if self.wording.sign == Sign::Diameter => CalloutKind::Diameter,
            Measure::Linear(..) => CalloutKind::Linear,
            Measure::Radius(_) => CalloutKind::Radius,
            Measure::Diameter(_) => CalloutKind::Diameter,
        }
    }

    pub(super) fn anchors_mut(&mut self) -> Vec<&mut Anchor> {
        match &mut self.measure {
            Measure::Linear(anchors, _) => anchors.iter_mut().collect(),
            Measure::Radius(anchor) | Measure::Diameter(anchor) => vec![anchor],
        }
    }
}
