//! The smallest rectangle and the smallest circle around curves.

use std::f64::consts::TAU;

use super::calipers::Grip;
use super::envelope::Envelope;
use crate::plane::left;
use crate::{CircularArc, Curve, Error, Placement, Point, Result, Vector};

/// Each round takes in the farthest point. A dozen are usual.
const MAX_ROUNDS: usize = 200;

/// A rectangle that may lie at any angle.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Rectangle {
    /// At its centre, with the x axis along its length.
    pub placement: Placement,
    /// Its longer side.
    pub length: f64,
    /// Its shorter side.
    pub width: f64,
}

impl Rectangle {
    /// Its corners in anticlockwise order, as [`Curve::polygon`] takes them.
    pub fn corners(&self) -> [Point; 4] {
        let along = self.placement.x_axis() * (self.length / 2.0);
        let across = self.placement.y_axis() * (self.width / 2.0);
        [-along - across, along - across, along + across, across - along]
            .map(|corner| self.placement.location() + corner)
    }
}

impl Curve {
    /// The rectangle of least area around some bounded curves, at whatever angle. Of equals it is
    /// the upright one, if that is among them.
    ///
    /// ```
    /// # use wiredraft_geometry::Curve;
    /// let blank = Curve::smallest_rectangle([Curve::slot([0.0, 0.0], [30.0, 40.0], 10.0)?])?;
    /// assert!((blank.length - 60.0).abs() < 1e-9 && (blank.width - 10.0).abs() < 1e-9);
    /// # Ok::<(), wiredraft_geometry::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If there is no curve, or one is endless.
    pub fn smallest_rectangle(curves: impl IntoIterator<Item = Self>) -> Result<Rectangle> {
        Envelope::of(curves, |envelope| {
            let [one_end, other_end] = envelope.diameter();
            let size = (other_end - one_end).norm().max(f64::MIN_POSITIVE);
            let Grip { normal, points: [right, top, leftmost, bottom] } =
                envelope.best_grip(|&Grip { normal, points: [right, top, leftmost, bottom] }| {
                    let (along, along_gain) = opening(right - leftmost, normal);
                    let (across, across_gain) = opening(top - bottom, left(normal));
                    (-along * across / size, -(along_gain * across + along * across_gain) / size)
                });
            let along = (right - leftmost).dot(&normal).max(0.0);
            let across = (top - bottom).dot(&left(normal)).max(0.0);
            let rise = (top - right).dot(&left(normal)) - across / 2.0;
            let center = right - normal * (along / 2.0) + left(normal) * rise;
            let axis = if across > along + envelope.noise { left(normal) } else { normal };
            Ok(Rectangle {
                placement: Placement::new(center, axis)?,
                length: along.max(across),
                width: along.min(across),
            })
        })
    }

    /// The smallest circle around some bounded curves.
    ///
    /// ```
    /// # use wiredraft_geometry::{Curve, Point};
    /// let bar = Curve::smallest_circle([Curve::rectangle([0.0, 0.0], [8.0, 6.0])?])?;
    /// assert_eq!((bar.center, bar.radius), (Point::new(4.0, 3.0), 5.0));
    /// # Ok::<(), wiredraft_geometry::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If there is no curve, one is endless, or all lie in one point.
    pub fn smallest_circle(curves: impl IntoIterator<Item = Self>) -> Result<CircularArc> {
        Envelope::of(curves, |envelope| {
            // Elzinga and Hearn's method. It would only creep up on a circle that is held at two
            // places, but those are the ends of the diameter, with which it starts.
            let [first, second] = envelope.diameter();
            let mut held = [first, second, second];
            let mut center = first + (second - first) / 2.0;
            let mut farthest = envelope.farthest_from(center);
            for _ in 0..MAX_ROUNDS {
                if (farthest - center).norm() <= reach(center, &held) + envelope.noise {
                    break;
                }
                (center, held) = taking_in(farthest, held).unwrap_or((center, held));
                farthest = envelope.farthest_from(center);
            }
            match (farthest - center).norm().max(reach(center, &held)) {
                0.0 => Err(Error::Zero { what: "the extent of the curves to enclose" }),
                radius => Ok(CircularArc { center, radius, start_angle: 0.0, sweep: TAU }),
            }
        })
    }
}

impl Envelope<'_> {
    /// The two points that lie farthest apart.
    fn diameter(&self) -> [Point; 2] {
        self.best_grip(|&Grip { normal, points: [near, far] }| opening(near - far, normal)).points
    }

    fn farthest_from(&self, center: Point) -> Point {
        self.best_grip(|&Grip { normal, points: [point] }| opening(point - center, normal)).points
            [0]
    }
}

/// How far apart two parallel jaws are, and how fast that grows as they turn.
fn opening(between: Vector, normal: Vector) -> (f64, f64) {
    (between.dot(&normal), between.dot(&left(normal)))
}

fn reach(center: Point, points: &[Point]) -> f64 {
    points.iter().map(|point| (point - center).norm()).fold(0.0, f64::max)
}

/// The centre of the smallest circle through `new` and around `held`, and the points that hold it.
fn taking_in(new: Point, held: [Point; 3]) -> Option<(Point, [Point; 3])> {
    let [a, b, c] = held;
    let across = held.map(|other| (new + (other - new) / 2.0, [new, other, other]));
    let through =
        [[a, b], [b, c], [c, a]].map(|[one, two]| (circumcenter(new, one, two), [new, one, two]));
    let radius = |center: Point| reach(center, &[new, a, b, c]);
    let candidates = across.into_iter().chain(through);
    candidates
        .filter(|(center, _)| center.iter().all(|coordinate| coordinate.is_finite()))
        .min_by(|one, other| radius(one.0).total_cmp(&radius(other.0)))
}

/// Not finite if the points are in line.
fn circumcenter(origin: Point, first: Point, second: Point) -> Point {
    let u = first - origin;
    let v = second - origin;
    origin + left(u * v.norm_squared() - v * u.norm_squared()) / (2.0 * u.perp(&v))
}
