//! A rational Bézier curve with an offset: the piece that all but lines and circles become.

use std::ops::Range;

use super::polynomial::{Polynomial, value, value_and_slope};
use crate::plane::{left, lerp, turn, unit};
use crate::simd::Real;
use crate::spline::{Net, STALLED};
use crate::{Domain, Point, Vector};

/// How a conic's own parameter runs along its rational form. The number is half the range.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Warp {
    None,
    Circular(f64),
    Hyperbolic(f64),
}

/// From a piece's `s` to the curve's parameter.
#[derive(Clone, Copy, Debug)]
pub(super) struct ParameterMap {
    /// The curve's parameters over the Bézier that this one was cut from.
    pub(super) whole: Domain,
    pub(super) warp: Warp,
    /// The share of that Bézier.
    pub(super) part: Domain,
}

/// The basis is `origin + position / weight`, and its derivative `hodograph / weight²`.
#[derive(Clone, Debug)]
pub(crate) struct Bezier {
    pub(crate) origin: Point,
    pub(crate) position: [Polynomial; 2],
    /// Of degree 0 unless the curve is rational.
    pub(crate) weight: Polynomial,
    /// Cut along with the position instead of derived from it, which keeps small pieces accurate.
    pub(crate) hodograph: [Polynomial; 2],
    /// The hodograph's coefficients between the zeros at its ends. As a polynomial of their own
    /// they have its direction, and still have one where the curve stops.
    pub(super) moving: Range<usize>,
    /// Hodograph control values up to this size are rounding noise.
    pub(super) noise: f64,
    /// To the left of the basis.
    pub(crate) offset: f64,
    /// -1 where the offset runs against the basis, else 1.
    pub(crate) progress: f64,
    pub(crate) ends: [Point; 2],
    pub(super) map: ParameterMap,
}

impl Bezier {
    pub(super) fn new(net: &Net, rational: bool, offset: f64, map: ParameterMap) -> Self {
        // Scaling the weights to about 1 keeps their products in range.
        let heaviest = net.points.iter().fold(0.0, |most, point| point[2].max(most));
        let scale = if rational { heaviest.recip() } else { 1.0 };
        let axis = |axis: usize| {
            Polynomial::from_controls(net.points.iter().map(|point| point[axis] * scale))
        };
        let weight = if rational { axis(2) } else { Polynomial::one() };
        Self::from_position(net.origin, [axis(0), axis(1)], weight, offset, map)
    }

    pub(super) fn from_position(
        origin: Point,
        position: [Polynomial; 2],
        weight: Polynomial,
        offset: f64,
        map: ParameterMap,
    ) -> Self {
        let hodograph = [hodograph(&position[0], &weight), hodograph(&position[1], &weight)];
        let size = |[x, y]: &[Polynomial; 2]| x.size().max(y.size());
        let noise = (STALLED * size(&hodograph)).max(1e-14 * size(&position) * weight.size());
        let (moving, ends) = (0..0, [origin; 2]);
        Self {
            origin,
            position,
            weight,
            hodograph,
            moving,
            noise,
            offset,
            progress: 1.0,
            ends,
            map,
        }
    }

    pub(crate) fn is_rational(&self) -> bool {
        self.weight.degree() > 0
    }

    /// The curve's parameter at `s`.
    pub(crate) fn parameter(&self, s: f64) -> f64 {
        let ParameterMap { whole, warp, part } = self.map;
        let s = part.at(s);
        let centered = 2.0 * s - 1.0;
        let share = match warp {
            Warp::Circular(half) if centered.abs() < 1.0 => {
                0.5 + (centered * (half / 2.0).tan()).atan() / half
            }
            Warp::Hyperbolic(half) if centered.abs() < 1.0 => {
                0.5 + (centered * (half / 2.0).tanh()).atanh() / half
            }
            _ => s,
        };
        whole.clamp(whole.at(share))
    }

    pub(crate) fn point(&self, s: f64) -> Point {
        let [x, y] = &self.position;
        let basis = Vector::new(value(x, s), value(y, s)) / value(&self.weight, s);
        if self.offset == 0.0 {
            return self.origin + basis;
        }
        self.origin + (basis + left(self.basis_tangent(s)) * self.offset)
    }

    /// A polynomial vector along the basis' tangent, which is not zero at the ends.
    #[inline(always)]
    pub(crate) fn direction(&self) -> [&[f64]; 2] {
        [&self.hodograph[0][self.moving.clone()], &self.hodograph[1][self.moving.clone()]]
    }

    pub(crate) fn basis_tangent(&self, s: f64) -> Vector {
        unit(self.direction().map(|axis| value(axis, s)).into()).unwrap_or_default()
    }

    /// How far the tangent turns to the left between two places.
    pub(crate) fn turning(&self, from: f64, to: f64) -> f64 {
        turn(self.basis_tangent(from), self.basis_tangent(to))
    }

    /// The basis' speed, and how fast its tangent turns to the left.
    #[inline(always)]
    pub(crate) fn speed_and_spin<T: Real>(&self, s: T) -> (T, T) {
        let [x, y] = self.direction();
        let (x, x_slope) = value_and_slope(x, s);
        let (y, y_slope) = value_and_slope(y, s);
        let square = x.mul_add(x, y * y);
        let inverse = square.inverse_sqrt();
        let weight = value(&self.weight, s);
        let mut speed = square * inverse / (weight * weight);
        for _ in 0..self.moving.start {
            speed = speed * s;
        }
        for _ in self.moving.end..self.hodograph[0].len() {
            speed = speed * (s.like(1.0) - s);
        }
        (speed, (x * y_slope - y * x_slope) * inverse * inverse)
    }

    /// The derivative with respect to `s`, offset included.
    pub(crate) fn velocity(&self, s: f64) -> Vector {
        let (speed, spin) = self.speed_and_spin(s);
        self.basis_tangent(s) * (speed - self.offset * spin)
    }

    pub(crate) fn point_and_velocity(&self, s: f64) -> (Point, Vector) {
        if self.offset != 0.0 {
            return (self.point(s), self.velocity(s));
        }
        let at = |[x, y]: &[Polynomial; 2]| Vector::new(value(x, s), value(y, s));
        let inverse = value(&self.weight, s).recip();
        (self.origin + at(&self.position) * inverse, at(&self.hodograph) * (inverse * inverse))
    }

    /// The parts before and after `s`. They need settling before use.
    pub(super) fn split(&self, s: f64) -> [Self; 2] {
        let split = |[x, y]: &[Polynomial; 2]| {
            let [x0, x1] = x.split(s);
            let [y0, y1] = y.split(s);
            [[x0, y0], [x1, y1]]
        };
        let [position0, position1] = split(&self.position);
        let [hodograph0, hodograph1] = split(&self.hodograph);
        let [weight0, weight1] = self.weight.split(s);
        let Domain { start, end } = self.map.part;
        let middle = lerp(start, end, s);
        let part = |position, weight, hodograph: [Polynomial; 2], share: f64, part| Self {
            position,
            weight,
            hodograph: hodograph.map(|axis| &axis * share),
            moving: 0..0,
            noise: self.noise * share,
            map: ParameterMap { part, ..self.map },
            ..*self
        };
        [
            part(position0, weight0, hodograph0, s, Domain::new(start, middle)),
            part(position1, weight1, hodograph1, 1.0 - s, Domain::new(middle, end)),
        ]
    }
}

/// `axis' weight - axis weight'`, whose highest terms cancel.
fn hodograph(axis: &Polynomial, weight: &Polynomial) -> Polynomial {
    if weight.degree() == 0 {
        return axis.derivative();
    }
    let mut hodograph = Polynomial::zero(2 * axis.degree() - 2);
    let sum = &mut *hodograph;
    let axis = &**axis;
    let weight = &**weight;
    for j in 1..axis.len() {
        for i in 0..j {
            sum[i + j - 1] += (j - i) as f64 * (axis[j] * weight[i] - axis[i] * weight[j]);
        }
    }
    hodograph
}
