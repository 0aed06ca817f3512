//! The smooth parts of a given thing, which are tried one by one.

use super::cycle::Cycle;
use super::scene::{PointOrCurve, Scene};
use crate::piece::{Piece, Shape};
use crate::plane::{left, unit};
use crate::{CurvePoint, Point, Result, Vector};

/// A place on a part has a fraction `s` from 0 to 1. A point and a line ignore it.
pub(super) enum Part {
    Point(Point),
    /// An endless line, from its place nearest to the middle of the scene.
    Line {
        anchor: CurvePoint,
        velocity: Vector,
    },
    /// `shift` takes the piece's parameter to that of the given curve.
    Piece {
        piece: Piece,
        shift: f64,
    },
}

impl Part {
    pub(super) fn all(thing: &PointOrCurve, scene: &Scene) -> Result<Vec<Self>> {
        let curve = match thing {
            PointOrCurve::Point(point) => return Ok(vec![Self::Point(*point)]),
            PointOrCurve::Curve(curve) => curve,
        };
        let mut parts = Vec::new();
        for (stretch, shift) in scene.stretches(curve)? {
            if !stretch.is_bounded() {
                let anchor = curve.closest(scene.center)?;
                parts.push(Self::Line { anchor, velocity: curve.derivative(0.0) });
                continue;
            }
            stretch.for_each_piece(&mut |piece| {
                if piece.tangent(0.5) != Vector::zeros() {
                    parts.push(Self::Piece { piece: piece.clone(), shift });
                }
            });
        }
        Ok(parts)
    }

    pub(super) fn shape(&self) -> Option<&Shape> {
        match self {
            Self::Piece { piece, .. } => Some(&piece.shape),
            _ => None,
        }
    }

    /// Whether it is neither a point, nor straight, nor circular.
    pub(super) fn is_free(&self) -> bool {
        matches!(self.shape(), Some(Shape::Bezier(_)))
    }

    /// The centre and radius of an arc, or a point with radius 0.
    pub(super) fn as_circle(&self) -> Option<(Point, f64)> {
        match (self, self.shape()) {
            (Self::Point(point), _) => Some((*point, 0.0)),
            (_, Some(Shape::Arc(arc))) => Some((arc.center, arc.radius)),
            _ => None,
        }
    }

    pub(super) fn locate(&self, s: f64) -> CurvePoint {
        match self {
            Self::Point(point) => CurvePoint { parameter: 0.0, point: *point },
            Self::Line { anchor, .. } => *anchor,
            Self::Piece { piece, shift } => shifted(piece.locate(s), *shift),
        }
    }

    pub(super) fn point(&self, s: f64) -> Point {
        match self {
            Self::Piece { piece, .. } => piece.point(s),
            _ => self.locate(s).point,
        }
    }

    /// Zero for a point.
    pub(super) fn tangent(&self, s: f64) -> Vector {
        match self {
            Self::Point(_) => Vector::zeros(),
            Self::Line { velocity, .. } => unit(*velocity).unwrap_or_default(),
            Self::Piece { piece, .. } => piece.tangent(s),
        }
    }

    pub(super) fn closest(&self, query: Point) -> CurvePoint {
        match self {
            Self::Point(_) => self.locate(0.0),
            Self::Line { anchor, velocity } => {
                let step = (query - anchor.point).dot(&self.tangent(0.0)) / velocity.norm();
                CurvePoint {
                    parameter: anchor.parameter + step,
                    point: anchor.point + velocity * step,
                }
            }
            Self::Piece { piece, shift } => shifted(piece.closest(query), *shift),
        }
    }

    /// The place of `point`, if the part passes through it.
    pub(super) fn through(&self, point: Point, scene: &Scene) -> Option<CurvePoint> {
        Some(self.closest(point)).filter(|foot| (foot.point - point).norm() <= scene.slack(point))
    }

    /// The circle of curvature at `s`, which for all but a free part is the same everywhere.
    pub(super) fn cycle(&self, s: f64) -> Cycle {
        let curvature = match (self, self.shape()) {
            (Self::Point(point), _) => return Cycle::of_point(*point),
            (_, Some(Shape::Arc(arc))) => arc.sweep.signum() / arc.radius,
            (_, Some(Shape::Bezier(bezier))) => {
                let (speed, spin) = bezier.speed_and_spin(s);
                spin / (speed - bezier.offset * spin).abs()
            }
            _ => 0.0,
        };
        Cycle { point: self.point(s), normal: left(self.tangent(s)), curvature }
    }
}

fn shifted(place: CurvePoint, shift: f64) -> CurvePoint {
    CurvePoint { parameter: place.parameter + shift, ..place }
}
