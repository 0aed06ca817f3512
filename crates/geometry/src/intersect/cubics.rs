//! The crossings of two cubic Béziers, where they are plain ones.
//!
//! A cubic lies where a determinant of 3 by 3 linear functions of the point is zero (Sederberg and
//! Parry, "Comparison of three curve intersection algorithms", 1986). Along the other cubic that is a
//! polynomial of degree 9. Whatever might be a tangency, an overlap or a meeting at an end leaves a
//! control value of it near zero, and is left to the general search.

use super::{Intersection, Meeting};
use crate::piece::polynomial::value_and_slope;
use crate::plane::larger;
use crate::{Curve, CurveKind, Point, Vector};

const CUBIC: [f64; 4] = [1.0, 3.0, 3.0, 1.0];
const NONIC: [f64; 10] = [1.0, 9.0, 36.0, 84.0, 126.0, 126.0, 84.0, 36.0, 9.0, 1.0];
const MAX_HALVINGS: u32 = 16;
/// A crossing this near to an end of the first cubic, in its parameter, is not a plain one.
const MARGIN: f64 = 1e-5;
/// The greatest tolerance, as a share of the size, and the least sine of a plain crossing at that.
const FINE: f64 = 1e-9;
const STEEP: f64 = 1e-3;

/// `None` if the curves are not single cubics, or in any doubt.
#[inline]
pub(super) fn plain_crossings(curves: [&Curve; 2], tolerance: f64) -> Option<Vec<Intersection>> {
    let controls = [controls(curves[0])?, controls(curves[1])?];
    let origin = controls[0][0];
    let size =
        controls[0].iter().fold(0.0, |size, point| larger(size, (point - origin).abs().sum()));
    if tolerance > FINE * size {
        return None;
    }
    let scale = size.recip();
    let [mut first, mut second] = [[Vector::zeros(); 4]; 2];
    for k in 0..4 {
        first[k] = (controls[0][k] - origin) * scale;
        second[k] = (controls[1][k] - origin) * scale;
    }
    let line = |i: usize, j: usize| -> [f64; 4] {
        let at =
            |k: usize| CUBIC[i] * CUBIC[j] * (first[i] - second[k]).perp(&(first[j] - second[k]));
        [at(0), at(1), at(2), at(3)]
    };
    let [corner, inner] = [line(3, 0), line(2, 1)];
    let middle = std::array::from_fn(|k| corner[k] + inner[k]);
    let entries = [line(3, 2), line(3, 1), corner, middle, line(2, 0), line(1, 0)];
    let largest = entries.as_flattened().iter().fold(1.0, |most, entry| larger(most, entry.abs()));
    // No entry changes faster than 20 times the point, and the determinant has 18 factors.
    let band = largest * largest * (360.0 * tolerance / size + 1e-14 * largest);
    let mut pair = Pair { cubics: [first, second], entries, largest, band, found: Vec::new() };
    pair.isolate(&determinant(&entries), [0.0, 1.0], 0)?;
    for found in &mut pair.found {
        if let Intersection::Crossing(Meeting { point, parameters }) = found {
            *point = origin + point.coords * size;
            *parameters = [0, 1].map(|i| curves[i].domain().at(parameters[i]));
        }
    }
    Some(pair.found)
}

#[inline]
fn controls(curve: &Curve) -> Option<[Point; 4]> {
    let CurveKind::BSpline(b_spline) = curve.kind() else { return None };
    let spline = &*b_spline.spline;
    let points = <[Point; 4]>::try_from(&*spline.points).ok()?;
    let [_, a, _, b, c, _, d, _] = *spline.knots else { return None };
    (!spline.rational && a == b && c == d).then_some(points)
}

/// The control values of the determinant of a symmetric matrix of cubics, given row by row.
#[inline]
fn determinant(entries: &[[f64; 4]; 6]) -> [f64; 10] {
    let mut scaled = *entries;
    scaled.iter_mut().for_each(|entry| (0..4).for_each(|k| entry[k] *= CUBIC[k]));
    let [a, b, c, d, e, f] = scaled;
    let minor = |p: [f64; 4], q: [f64; 4], r: [f64; 4], s: [f64; 4]| {
        let mut sum = [0.0; 7];
        for i in 0..4 {
            for j in 0..4 {
                sum[i + j] += p[i] * q[j] - r[i] * s[j];
            }
        }
        sum
    };
    let minors = [minor(d, f, e, e), minor(c, e, b, f), minor(b, e, c, d)];
    let mut sum = [0.0; 10];
    for i in 0..4 {
        for j in 0..7 {
            sum[i + j] += a[i] * minors[0][j] + b[i] * minors[1][j] + c[i] * minors[2][j];
        }
    }
    std::array::from_fn(|k| sum[k] * NONIC[k].recip())
}

/// Two cubics, scaled so that the first is within 1 of its start at the origin.
struct Pair {
    cubics: [[Vector; 4]; 2],
    /// Of the matrix, along the second cubic.
    entries: [[f64; 4]; 6],
    largest: f64,
    /// The determinant is smaller than this wherever the first cubic is within the tolerance.
    band: f64,
    found: Vec<Intersection>,
}

impl Pair {
    fn isolate(&mut self, values: &[f64; 10], [low, high]: [f64; 2], halvings: u32) -> Option<()> {
        let is_clear = values.iter().fold(true, |all, value| all & (value.abs() > self.band));
        let changes: u32 =
            (0..9).map(|k| u32::from((values[k] < 0.0) != (values[k + 1] < 0.0))).sum();
        if !is_clear || halvings > MAX_HALVINGS {
            return None;
        }
        if changes == 1 {
            self.add(low + (high - low) * rough_root(values)?)?;
        } else if changes > 1 {
            let [mut before, mut after] = [*values; 2];
            for level in 1..10 {
                for k in 0..10 - level {
                    after[k] = 0.5 * (after[k] + after[k + 1]);
                }
                before[level] = after[0];
            }
            let middle = 0.5 * (low + high);
            self.isolate(&before, [low, middle], halvings + 1)?;
            self.isolate(&after, [middle, high], halvings + 1)?;
        }
        Some(())
    }

    /// Adds the crossing at `s` on the second cubic, unless it is beyond the ends of the first.
    fn add(&mut self, s: f64) -> Option<()> {
        let rest = 1.0 - s;
        let weights = [rest * rest * rest, 3.0 * s * rest * rest, 3.0 * s * s * rest, s * s * s];
        let [a, b, c, d, e, f] =
            self.entries.map(|entry| (0..4).map(|k| entry[k] * weights[k]).sum::<f64>());
        // Each row of cofactors is a multiple of (t², t (1 - t), (1 - t)²).
        let [first, across, last] = [d * f - e * e, b * e - c * d, a * d - b * b];
        let row = match first.abs() > last.abs() {
            true => [first, c * e - b * f, across],
            false => [across, b * c - a * e, last],
        };
        if larger(first.abs(), last.abs()) < 1e-8 * self.largest * self.largest {
            return None;
        }
        let t = (row[0] + row[1]) / (row[0] + 2.0 * row[1] + row[2]);
        if (t - 0.5).abs() > 0.5 + MARGIN {
            return Some(());
        }
        let (point, along) = point_and_velocity(&self.cubics[0], t);
        let (other, other_along) = point_and_velocity(&self.cubics[1], s);
        let gap = other - point;
        let area = along.perp(&other_along);
        let [dt, ds] = [other_along, along].map(|velocity| gap.perp(&velocity) / area);
        let is_steep =
            area * area > STEEP * STEEP * along.norm_squared() * other_along.norm_squared();
        let is_plain = is_steep && (t - 0.5).abs() < 0.5 - MARGIN && dt.abs() + ds.abs() < 1e-8;
        let meeting = Meeting { point: (point + along * dt).into(), parameters: [t + dt, s + ds] };
        is_plain.then(|| self.found.push(Intersection::Crossing(meeting)))
    }
}

/// To about ten digits, by Newton's method from where the control polygon crosses zero.
#[inline]
fn rough_root(values: &[f64; 10]) -> Option<f64> {
    let is_negative = values[0] < 0.0;
    let last = values[1..9].iter().filter(|&&value| (value < 0.0) == is_negative).count();
    let mut s = (last as f64 + values[last] / (values[last] - values[last + 1])) / 9.0;
    let scaled: [f64; 10] = std::array::from_fn(|k| values[k] * NONIC[k]);
    let (mut low, mut high) = (0.0, 1.0);
    for _ in 0..40 {
        let (value, slope) = value_and_slope(&scaled, s);
        (low, high) = if (value < 0.0) == is_negative { (s, high) } else { (low, s) };
        let next = s - value / slope;
        if (next - s).abs() <= 3e-6 && (0.0..1.0).contains(&next) {
            return Some(next);
        }
        s = if low < next && next < high { next } else { 0.5 * (low + high) };
    }
    None
}

#[inline(always)]
fn point_and_velocity([a, b, c, d]: &[Vector; 4], t: f64) -> (Vector, Vector) {
    let mix = |from: Vector, to: Vector| from + (to - from) * t;
    let middle = mix(*b, *c);
    let [before, after] = [mix(mix(*a, *b), middle), mix(middle, mix(*c, *d))];
    (mix(before, after), (after - before) * 3.0)
}
