//! A bounded curve cut into pieces that every query knows how to handle: segments, circular arcs,
//! and gently turning Béziers with an offset.
//!
//! Each piece has its own parameter `s` from 0 to 1, along the curve's direction of travel.

mod arc;
mod bezier;
mod build;
mod cut;
mod edge;
mod foot;
mod gap;
pub(crate) mod polynomial;
mod proximity;

use std::sync::OnceLock;

pub use arc::CircularArc;
pub(crate) use bezier::Bezier;
pub(crate) use edge::{Edge, FLAT_BULGE, angle_less_sine};
pub(crate) use gap::close_gap;

use crate::plane::unit;
use crate::{Domain, Point, Vector};
use proximity::Proximity;

/// Tangents that differ by no more than this, in radians, are the same.
pub(crate) const SMOOTH: f64 = 1e-9;

/// An inflection nearer than this to an end bends the piece by nothing measurable.
const INFLECTION_MARGIN: f64 = 1e-6;

/// A place on a curve.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct CurvePoint {
    /// The curve's parameter there.
    pub parameter: f64,
    /// The position.
    pub point: Point,
}

#[derive(Clone, Debug)]
pub(crate) struct Piece {
    /// The curve's parameters that the piece covers.
    pub(crate) domain: Domain,
    pub(crate) shape: Shape,
}

#[derive(Clone, Debug)]
pub(crate) enum Shape {
    Segment([Point; 2]),
    Arc(CircularArc),
    Bezier(Box<Bezier>),
}

impl Piece {
    pub(crate) fn point(&self, s: f64) -> Point {
        match &self.shape {
            Shape::Segment([_, end]) if s == 1.0 => *end,
            Shape::Segment([start, end]) => start + (end - start) * s,
            Shape::Arc(arc) => arc.point(s),
            Shape::Bezier(bezier) => bezier.point(s),
        }
    }

    pub(crate) fn ends(&self) -> [Point; 2] {
        match &self.shape {
            Shape::Bezier(bezier) => bezier.ends,
            _ => [self.point(0.0), self.point(1.0)],
        }
    }

    /// The unit direction of travel, or zero on a piece that is only a point.
    pub(crate) fn tangent(&self, s: f64) -> Vector {
        match &self.shape {
            Shape::Segment([start, end]) => unit(end - start).unwrap_or_default(),
            Shape::Arc(arc) => arc.tangent(s),
            Shape::Bezier(bezier) => bezier.basis_tangent(s) * bezier.progress,
        }
    }

    /// The point, and its derivative with respect to `s`.
    pub(crate) fn point_and_velocity(&self, s: f64) -> (Point, Vector) {
        match &self.shape {
            Shape::Segment([start, end]) => (self.point(s), end - start),
            Shape::Arc(arc) => (arc.point(s), arc.tangent(s) * (arc.radius * arc.sweep.abs())),
            Shape::Bezier(bezier) => bezier.point_and_velocity(s),
        }
    }

    /// Where to cut it, so that each part bends one way and an arc's parts turn through at most `most`.
    pub(crate) fn bend_cuts(&self, most: f64) -> Vec<f64> {
        let mut cuts = match &self.shape {
            Shape::Arc(arc) => {
                let count = (arc.sweep.abs() / most - 1e-9).ceil();
                (1..count as u32).map(|step| f64::from(step) / count).collect()
            }
            Shape::Bezier(bezier) if bezier.offset == 0.0 => bezier.inflections_and_cusps(),
            _ => Vec::new(),
        };
        cuts.retain(|s| (INFLECTION_MARGIN..1.0 - INFLECTION_MARGIN).contains(s));
        cuts
    }

    /// -1 where an offset runs against its basis, else 1.
    pub(crate) fn progress(&self) -> f64 {
        match &self.shape {
            Shape::Bezier(bezier) => bezier.progress,
            _ => 1.0,
        }
    }

    /// The curve's parameter at `s`.
    pub(crate) fn parameter(&self, s: f64) -> f64 {
        match &self.shape {
            Shape::Bezier(bezier) => bezier.parameter(s),
            _ => self.domain.at(s),
        }
    }

    pub(crate) fn locate(&self, s: f64) -> CurvePoint {
        CurvePoint { parameter: self.parameter(s), point: self.point(s) }
    }
}

/// All pieces of a curve, in order. Never empty.
pub(crate) struct Pieces {
    pub(crate) list: Box<[Piece]>,
    proximity: OnceLock<Proximity>,
}

impl Pieces {
    pub(crate) fn new(list: Vec<Piece>) -> Self {
        Self { list: list.into(), proximity: OnceLock::new() }
    }

    /// The first call builds an index for the next ones.
    #[inline]
    pub(crate) fn closest(&self, query: Point) -> CurvePoint {
        self.proximity.get_or_init(|| Proximity::new(&self.list)).closest(&self.list, query)
    }
}
