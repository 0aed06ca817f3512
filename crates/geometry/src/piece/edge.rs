//! A segment or an arc in plain numbers: what most contours are made of.

use std::f64::consts::TAU;

use super::{CircularArc, Piece, Shape};
use crate::plane::{angle_of, larger, left};
use crate::{Domain, Point, Vector};

/// An arc that bulges less than this cannot be told from its chord in `f64`.
pub(crate) const FLAT_BULGE: f64 = 1e-9;

/// It keeps its ends, so that work on it needs no sines and cosines.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Edge {
    pub(crate) ends: [Point; 2],
    /// Of an arc. A segment repeats its start.
    pub(crate) center: Point,
    pub(crate) radius: f64,
    /// Radians, positive anticlockwise, and zero on a segment.
    pub(crate) sweep: f64,
}

impl Edge {
    #[inline]
    pub(crate) fn straight(ends: [Point; 2]) -> Self {
        Self { ends, center: ends[0], radius: 0.0, sweep: 0.0 }
    }

    /// The bulge is the tangent of a quarter of the sweep.
    #[inline]
    pub(crate) fn bulged(ends: [Point; 2], bulge: f64) -> Self {
        if bulge.abs() < FLAT_BULGE {
            return Self::straight(ends);
        }
        let to_center = Self::to_center(ends, bulge);
        Self {
            ends,
            center: ends[0] + to_center,
            radius: to_center.norm(),
            sweep: 4.0 * bulge.atan(),
        }
    }

    /// From the start of a bulged arc.
    #[inline]
    pub(crate) fn to_center([start, end]: [Point; 2], bulge: f64) -> Vector {
        let half_chord = (end - start) / 2.0;
        half_chord + left(half_chord) * (1.0 - bulge * bulge) / (2.0 * bulge)
    }

    /// The piece, unless it is a Bézier.
    pub(crate) fn of(piece: &Piece) -> Option<Self> {
        match piece.shape {
            Shape::Segment(ends) => Some(Self::straight(ends)),
            Shape::Arc(arc @ CircularArc { center, radius, sweep, .. }) => {
                let ends = if sweep.abs() == TAU { [arc.point(0.0); 2] } else { piece.ends() };
                Some(Self { ends, center, radius, sweep })
            }
            Shape::Bezier(_) => None,
        }
    }

    pub(crate) fn to_piece(self, domain: Domain) -> Piece {
        let Self { ends, center, radius, sweep } = self;
        let shape = match self.is_straight() {
            true => Shape::Segment(ends),
            false => {
                let start_angle = angle_of(ends[0] - center);
                Shape::Arc(CircularArc { center, radius, start_angle, sweep })
            }
        };
        Piece { domain, shape }
    }

    #[inline]
    pub(crate) fn is_straight(&self) -> bool {
        self.sweep == 0.0
    }

    pub(crate) fn reversed(&self) -> Self {
        Self { ends: [self.ends[1], self.ends[0]], sweep: -self.sweep, ..*self }
    }

    /// Positive where it bends to the left.
    #[inline]
    pub(crate) fn curvature(&self) -> f64 {
        if self.is_straight() { 0.0 } else { self.radius.recip().copysign(self.sweep) }
    }

    /// The unit directions of travel at its ends. It must have a length.
    #[inline]
    pub(crate) fn tangents(&self) -> [Vector; 2] {
        if self.is_straight() {
            return [(self.ends[1] - self.ends[0]).normalize(); 2];
        }
        let curvature = self.curvature();
        [left(self.ends[0] - self.center) * curvature, left(self.ends[1] - self.center) * curvature]
    }

    #[inline]
    pub(crate) fn length(&self) -> f64 {
        match self.is_straight() {
            true => (self.ends[1] - self.ends[0]).norm(),
            false => self.radius * self.sweep.abs(),
        }
    }

    /// As for a curve: about the largest coordinate of its ends, or of its whole circle.
    #[inline]
    pub(crate) fn magnitude(&self) -> f64 {
        let reach = |point: Point| larger(point.x.abs(), point.y.abs());
        match self.is_straight() {
            true => larger(reach(self.ends[0]), reach(self.ends[1])),
            false => reach(self.center) + self.radius,
        }
    }

    /// The area between it and its chord, positive where it bends to the left.
    #[inline]
    pub(crate) fn area_beyond_chord(&self) -> f64 {
        let square = self.radius * self.radius;
        if self.sweep.abs() < 0.1 {
            return square * angle_less_sine(self.sweep) / 2.0;
        }
        (square * self.sweep - (self.ends[0] - self.center).perp(&(self.ends[1] - self.ends[0])))
            / 2.0
    }
}

/// By its series where the difference would cancel.
#[inline]
pub(crate) fn angle_less_sine(angle: f64) -> f64 {
    let square = angle * angle;
    if square > 0.01 {
        return angle - angle.sin();
    }
    let series = [1.0 / 110.0, 1.0 / 72.0, 1.0 / 42.0, 1.0 / 20.0];
    angle * square / 6.0 * series.iter().fold(1.0, |sum, factor| 1.0 - sum * square * factor)
}
