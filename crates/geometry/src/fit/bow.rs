//! A segment or a circular arc, in a form that stays accurate however flat it is.

use crate::plane::{left, unit};
use crate::{Curve, Point, Result, Vector};

#[derive(Clone, Copy, Debug)]
pub(super) struct Bow {
    pub(super) ends: [Point; 2],
    pub(super) tangents: [Vector; 2],
    /// In radians, to the left.
    pub(super) sweep: f64,
    pub(super) curvature: f64,
}

/// As in [`Curve::bulged`], an arc that sweeps less than this is its chord.
const FLAT_SWEEP: f64 = 4e-9;

impl Bow {
    /// Unless the ends coincide.
    pub(super) fn new(ends: [Point; 2], sweep: f64) -> Option<Self> {
        let sweep = if sweep.abs() < FLAT_SWEEP { 0.0 } else { sweep };
        let chord = ends[1] - ends[0];
        let along = unit(chord)?;
        Some(Self {
            ends,
            tangents: [rotated(along, -sweep / 2.0), rotated(along, sweep / 2.0)],
            sweep,
            curvature: 2.0 * (sweep / 2.0).sin() / chord.dot(&along),
        })
    }

    /// How far `point` is to the left of the whole line or circle.
    pub(super) fn side(&self, point: Point) -> f64 {
        let away = point - self.ends[0];
        let power = 2.0 * self.tangents[0].perp(&away) - self.curvature * away.norm_squared();
        power / (1.0 + self.towards_center(point).norm())
    }

    /// The vector from `point` to the centre times the curvature, which a line has too.
    pub(super) fn towards_center(&self, point: Point) -> Vector {
        left(self.tangents[0]) - (point - self.ends[0]) * self.curvature
    }

    pub(super) fn length(&self) -> f64 {
        if self.sweep == 0.0 { self.chord() } else { self.sweep / self.curvature }
    }

    pub(super) fn chord(&self) -> f64 {
        (self.ends[1] - self.ends[0]).norm()
    }

    /// How far the points of [`Self::to_curve`] may be off, since they are reckoned from the centre.
    pub(super) fn rounding(&self) -> f64 {
        let radius = if self.sweep == 0.0 { 0.0 } else { self.curvature.abs().recip() };
        8.0 * f64::EPSILON * (radius + self.ends[0].coords.amax())
    }

    pub(super) fn to_curve(self) -> Result<Curve> {
        Curve::bulged(self.ends[0], self.ends[1], (self.sweep / 4.0).tan())
    }
}

pub(super) fn rotated(vector: Vector, angle: f64) -> Vector {
    let (sin, cos) = angle.sin_cos();
    vector * cos + left(vector) * sin
}
