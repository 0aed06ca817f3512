//! Lines and circles in one form, with closed forms that need no centre and no sines.
//!
//! With the tangent `t` and the left normal `n` at the origin, and the curvature `k`, a circline is
//! `origin + s (t + w n) / (1 + w²)`, where `w = k s / 2` is the tangent of half the angle turned.
//! It is also where `n · q - k |q|² / 2` is zero, for `q` from the origin. Neither loses digits as a
//! circle flattens into a line.

use crate::plane::{larger, left, smaller};
use crate::{Point, Vector};

#[derive(Clone, Copy)]
pub(super) struct Circline {
    pub(super) origin: Point,
    pub(super) tangent: Vector,
    pub(super) curvature: f64,
}

/// Where one circline meets another, in the parameter of the first.
pub(super) enum Roots {
    Apart,
    /// They come within the tolerance and part again, without crossing by more than that.
    Graze(f64),
    /// One may be infinite or NaN.
    Cross([f64; 2]),
}

impl Circline {
    #[inline(always)]
    pub(super) fn point(&self, s: f64) -> Point {
        let w = self.curvature * s / 2.0;
        self.origin + (self.tangent + left(self.tangent) * w) * (s / (1.0 + w * w))
    }

    #[inline(always)]
    pub(super) fn tangent_at(&self, s: f64) -> Vector {
        let w = self.curvature * s / 2.0;
        (self.tangent * (1.0 - w * w) + left(self.tangent) * (2.0 * w)) / (1.0 + w * w)
    }

    /// How far `point` is to the left, if it is near. Farther off, only the sign is right.
    #[inline(always)]
    pub(super) fn height(&self, point: Point) -> f64 {
        let away = point - self.origin;
        self.tangent.perp(&away) - self.curvature * away.norm_squared() / 2.0
    }

    /// The parameter of the nearest point. It is NaN or huge opposite the origin.
    #[inline(always)]
    pub(super) fn foot(&self, point: Point) -> f64 {
        let away = point - self.origin;
        let along = self.tangent.dot(&away);
        let spoke =
            Vector::new(self.curvature * along, 1.0 - self.curvature * self.tangent.perp(&away));
        2.0 * along / (spoke.norm() + spoke.y)
    }

    /// Where it first is `x` along `axis` from its origin, if it sets out that way.
    #[inline]
    pub(super) fn reaching(&self, axis: Vector, x: f64) -> f64 {
        let half = self.curvature / 2.0;
        let a = half * (self.tangent.perp(&axis) - x * half);
        let b = self.tangent.dot(&axis);
        2.0 * x / (b + (b * b + 4.0 * a * x).max(0.0).sqrt().copysign(x))
    }

    /// The other's height along this one. The other should be the flatter, or the terms cancel.
    #[inline(always)]
    pub(super) fn height_of(&self, other: &Self) -> Height {
        let gradient = left(other.tangent) - (self.origin - other.origin) * other.curvature;
        let half_curvature = self.curvature / 2.0;
        let c = other.height(self.origin);
        let b = gradient.dot(&self.tangent);
        let a = half_curvature * (c * half_curvature + self.tangent.perp(&gradient))
            - other.curvature / 2.0;
        Height { coefficients: [a, b, c], half_curvature }
    }
}

/// `(a s² + b s + c) / (1 + w²)`. On a strand, `w` is at most about 1.
pub(super) struct Height {
    coefficients: [f64; 3],
    half_curvature: f64,
}

impl Height {
    /// Whether it is surely beyond the tolerance from 0 to `end`, since its control values are.
    #[inline(always)]
    pub(super) fn is_clear(&self, end: f64, tolerance: f64) -> bool {
        let [a, b, c] = self.coefficients;
        let controls = [c, c + b * end / 2.0, c + (b + a * end) * end];
        let margin = 3.0 * tolerance;
        smaller(smaller(controls[0], controls[1]), controls[2]) > margin
            || larger(larger(controls[0], controls[1]), controls[2]) < -margin
    }

    #[inline(always)]
    pub(super) fn roots(&self, tolerance: f64) -> Roots {
        let [a, b, c] = self.coefficients;
        let discriminant = b * b - 4.0 * a * c;
        if discriminant.abs() <= 8.0 * tolerance * a.abs() {
            let s = -b / (2.0 * a);
            if discriminant.abs()
                <= 4.0 * tolerance * a.abs() * (1.0 + (self.half_curvature * s).powi(2))
            {
                return Roots::Graze(s);
            }
        }
        if discriminant < 0.0 {
            return Roots::Apart;
        }
        let far = -(b + discriminant.sqrt().copysign(b)) / 2.0;
        Roots::Cross([c / far, far / a])
    }
}
