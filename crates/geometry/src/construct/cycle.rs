//! The problem of Apollonius in closed form, after Lie's geometry of oriented circles.
//!
//! A circle about `X` with the signed radius `r` touches the cycle through `p`, with the normal `n`
//! and the curvature `k`, if `k (|X - p|² - r²) - 2 n·(X - p) + 2 |n| r = 0`. With `w = |X|² - r²`
//! that is linear in `(X, r, w)`. Three cycles leave a line of such quadruples, on which the
//! definition of `w` is a quadratic equation. Nothing divides by a curvature or by a determinant
//! of centres, so lines, points, parallels and centres in a row are no special cases.
//!
//! The discriminant is a multiple of the three cycles' products with each other, and a product is
//! zero where two of them touch. So double roots are told by distances, and not by its rounding.

use nalgebra::{Matrix3x5, Vector5};

use super::scene::Scene;
use crate::{Point, Vector};

/// A circle or a line with one of its sides chosen, or a point.
#[derive(Clone, Copy)]
pub(super) struct Cycle {
    /// Any point of it.
    pub(super) point: Point,
    /// The unit normal there, to the chosen side. Zero for a point.
    pub(super) normal: Vector,
    /// Positive if the centre is on the chosen side. 1 for a point.
    pub(super) curvature: f64,
}

/// A circle whose radius is positive if it lies on the chosen sides, and negative on the others.
#[derive(Clone, Copy)]
pub(super) struct SignedCircle {
    pub(super) center: Point,
    pub(super) radius: f64,
}

impl Cycle {
    pub(super) fn of_point(point: Point) -> Self {
        Self { point, normal: Vector::zeros(), curvature: 1.0 }
    }

    pub(super) fn is_point(&self) -> bool {
        self.normal == Vector::zeros()
    }

    /// With the same side chosen (1), or the other (-1).
    pub(super) fn sided(self, side: f64) -> Self {
        Self { normal: self.normal * side, curvature: self.curvature * side, ..self }
    }

    /// Where `circle` touches it. If they do not touch, the point lies on `circle` only.
    pub(super) fn contact(&self, circle: SignedCircle) -> Point {
        let SignedCircle { center, radius } = circle;
        if self.is_point() {
            return center + (self.point - center).normalize() * radius.abs();
        }
        let normal = self.normal - (center - self.point) * self.curvature;
        center - normal.normalize() * (radius * (1.0 - self.curvature * radius).signum())
    }

    /// Whether the two are one circle or line, with the same side chosen.
    pub(super) fn coincides(&self, other: &Self, scene: &Scene) -> bool {
        let apart = other.point - self.point;
        let turned = self.normal - apart * self.curvature;
        let bend = self.curvature.abs().max(scene.size.recip());
        !self.is_point()
            && (self.curvature - other.curvature).abs() <= scene.noise * bend * bend
            && (turned - other.normal).norm() <= 10.0 * scene.noise * bend
            && apart.dot(&(self.normal + turned)).abs() <= 10.0 * scene.noise
    }

    /// `|n|`, without its rounding.
    fn side(&self) -> f64 {
        if self.is_point() { 0.0 } else { 1.0 }
    }

    /// Whether both are lines, and have the same normal.
    fn runs_beside(&self, other: &Self, scene: &Scene) -> bool {
        let is_straight = self.curvature == 0.0 && other.curvature == 0.0;
        is_straight && (self.normal - other.normal).norm() * scene.size <= scene.noise
    }

    /// Whether they touch with their chosen sides agreeing.
    fn touches(&self, other: &Self, scene: &Scene) -> bool {
        let apart = other.point - self.point;
        let splay = (self.normal - other.normal).norm_squared() * self.side() * other.side();
        let product = 2.0 * other.curvature * self.normal.dot(&apart)
            - 2.0 * self.curvature * other.normal.dot(&apart)
            - self.curvature * other.curvature * apart.norm_squared()
            - splay;
        // This is how fast the product grows with the gap between them.
        let rate = 2.0 * (self.curvature * other.side() - other.curvature * self.side()).abs();
        product.abs() <= rate * scene.noise
    }

    /// The factors of `(x, y, r, w, 1)`, where lengths count in `unit` from `origin`.
    fn equation(&self, origin: Point, unit: f64) -> Vector5<f64> {
        let point = (self.point - origin) / unit;
        let curvature = if self.is_point() { 1.0 } else { self.curvature * unit };
        let linear = (point * curvature + self.normal) * -2.0;
        let constant = curvature * point.norm_squared() + 2.0 * point.dot(&self.normal);
        let factors = Vector5::new(linear.x, linear.y, 2.0 * self.side(), curvature, constant);
        factors / factors.amax()
    }
}

/// The circles that touch all three cycles, other than lines, points and the cycles themselves.
///
/// Where the roots are complex it gives their real part, which is a near miss: check the contacts.
pub(super) fn touching(cycles: &[Cycle; 3], scene: &Scene) -> [Option<SignedCircle>; 2] {
    let pairs = [(0, 1), (0, 2), (1, 2)];
    let contacts = pairs.iter().filter(|&&(a, b)| cycles[a].touches(&cycles[b], scene)).count();
    // A cycle that touches both others is itself the double root, and only lines touch two like lines.
    if contacts > 1 || pairs.iter().any(|&(a, b)| cycles[a].runs_beside(&cycles[b], scene)) {
        return [None; 2];
    }
    let tightness = |cycle: &&Cycle| cycle.curvature.abs() / cycle.side();
    let tightest = cycles.iter().max_by(|a, b| tightness(a).total_cmp(&tightness(b)));
    let origin = tightest.unwrap_or(&cycles[0]).point;
    let rows = cycles.map(|cycle| cycle.equation(origin, scene.size).transpose());
    let [u, v] = null_space(Matrix3x5::from_rows(&rows));

    let form = |a: &Vector5<f64>, b: &Vector5<f64>| {
        a[0] * b[0] + a[1] * b[1] - a[2] * b[2] - (a[3] * b[4] + a[4] * b[3]) / 2.0
    };
    let [uu, uv, vv] = [form(&u, &u), form(&u, &v), form(&v, &v)];
    let discriminant = uv * uv - uu * vv;
    let circle = |root: Vector5<f64>| {
        let scaled = root * (scene.size / root[4]);
        let radius = scaled[2];
        let is_straight = scaled.xyz().amax() * scene.noise > scene.size * scene.size;
        let is_proper = radius.abs() > 10.0 * scene.noise && !is_straight;
        is_proper.then(|| SignedCircle { center: origin + scaled.xy(), radius })
    };
    if contacts == 1 || discriminant <= 0.0 {
        return [circle(if uu.abs() > vv.abs() { v * uu - u * uv } else { u * vv - v * uv }), None];
    }
    let larger = -uv - discriminant.sqrt().copysign(uv);
    [circle(u * larger + v * uu), circle(u * vv + v * larger)]
}

/// Two independent solutions, by elimination with full pivoting. NaN if the rank is below 3.
fn null_space(mut rows: Matrix3x5<f64>) -> [Vector5<f64>; 2] {
    let mut pivots = [0; 3];
    for step in 0..3 {
        let (below, column) = rows.rows(step, 3 - step).iamax_full();
        rows.swap_rows(step, step + below);
        let pivot = rows.row(step) / rows[(step, column)];
        rows -= rows.column(column) * pivot;
        rows.set_row(step, &pivot);
        pivots[step] = column;
    }
    let mut free = (0..5).filter(|column| !pivots.contains(column));
    [(); 2].map(|()| {
        let column = free.next().unwrap_or_default();
        let mut solution = Vector5::zeros();
        solution[column] = 1.0;
        for step in 0..3 {
            solution[pivots[step]] = -rows[(step, column)];
        }
        solution
    })
}
