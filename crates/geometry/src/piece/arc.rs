//! A stretch of a circle.

use std::f64::consts::TAU;

use crate::plane::{angle_of, heading, left};
use crate::{Point, Vector};

/// A circle or a stretch of one, whatever entities it was made of.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct CircularArc {
    /// The circle's centre.
    pub center: Point,
    /// Greater than zero.
    pub radius: f64,
    /// The direction of the start from the centre, in radians from the x axis.
    pub start_angle: f64,
    /// Radians, positive anticlockwise; ±2π for a whole circle.
    pub sweep: f64,
}

impl CircularArc {
    pub(crate) fn point(&self, s: f64) -> Point {
        self.center + heading(self.start_angle + self.sweep * s) * self.radius
    }

    pub(crate) fn tangent(&self, s: f64) -> Vector {
        left(heading(self.start_angle + self.sweep * s)) * self.sweep.signum()
    }

    /// How far along the arc its point in `direction` from the centre is, if it has one.
    pub(crate) fn fraction_towards(&self, direction: Vector) -> Option<f64> {
        let turn = ((angle_of(direction) - self.start_angle) * self.sweep.signum()).rem_euclid(TAU);
        (turn <= self.sweep.abs()).then(|| turn / self.sweep.abs())
    }
}
