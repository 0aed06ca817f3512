//! Points, vectors and the few operations on them that nalgebra lacks.

/// A position in the plane. Arguments take anything that converts to one, such as `[x, y]`.
pub type Point = nalgebra::Point2<f64>;
/// A displacement or direction in the plane.
pub type Vector = nalgebra::Vector2<f64>;

/// The same position as kurbo's type.
pub fn to_kurbo(point: Point) -> kurbo::Point {
    kurbo::Point::new(point.x, point.y)
}

/// The same position as this crate's type.
pub fn from_kurbo(point: kurbo::Point) -> Point {
    Point::new(point.x, point.y)
}

/// A quarter turn anticlockwise.
#[inline]
pub fn left(vector: Vector) -> Vector {
    Vector::new(-vector.y, vector.x)
}

/// The unit vector at `angle` from the x axis.
pub fn heading(angle: f64) -> Vector {
    let (sin, cos) = angle.sin_cos();
    Vector::new(cos, sin)
}

/// The angle of `vector` from the x axis, in `-π..=π`.
pub fn angle_of(vector: Vector) -> f64 {
    vector.y.atan2(vector.x)
}

/// `x.atan()`, by its series where that is quicker, as it is for the slight arcs of most contours.
#[inline]
pub(crate) fn arc_tangent(x: f64) -> f64 {
    let square = x * x;
    if square > 0.01 {
        return x.atan();
    }
    let fourth = square * square;
    let [even, odd] = [3.0, 5.0].map(|first: f64| {
        (0..4).rev().fold(0.0, |sum, term| sum * fourth + (first + 4.0 * f64::from(term)).recip())
    });
    x - x * square * (even - square * odd)
}

/// The signed turn from one direction to another, in `-π..=π`.
pub(crate) fn turn(from: Vector, to: Vector) -> f64 {
    from.perp(&to).atan2(from.dot(&to))
}

/// The direction of `vector`, however short, unless it is zero or not finite.
pub(crate) fn unit(vector: Vector) -> Option<Vector> {
    let scaled = vector / vector.amax();
    let length = scaled.norm();
    length.is_finite().then(|| scaled / length)
}

/// Exact at both ends.
#[inline]
pub(crate) fn lerp(from: f64, to: f64, fraction: f64) -> f64 {
    from * (1.0 - fraction) + to * fraction
}

/// How far along the segment its nearest point to `point` lies, from 0 to 1.
#[inline]
pub(crate) fn fraction_along([start, end]: [Point; 2], point: Point) -> f64 {
    let chord = end - start;
    let fraction = (point - start).dot(&chord) / chord.norm_squared();
    if fraction > 0.0 { fraction.min(1.0) } else { 0.0 }
}

/// The distance from `point` to the segment.
pub fn distance_to_segment([start, end]: [Point; 2], point: Point) -> f64 {
    (point - start - (end - start) * fraction_along([start, end], point)).norm()
}

/// `f64::max` in one instruction, for numbers that are not NaN.
#[inline(always)]
pub(crate) fn larger(a: f64, b: f64) -> f64 {
    if a > b { a } else { b }
}

/// `f64::min` in one instruction, for numbers that are not NaN.
#[inline(always)]
pub(crate) fn smaller(a: f64, b: f64) -> f64 {
    if a < b { a } else { b }
}
