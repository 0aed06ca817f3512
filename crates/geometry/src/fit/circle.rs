//! The circle nearest to some points.

use nalgebra::{Matrix3, Vector3};

use crate::plane::{angle_of, turn};
use crate::{CircularArc, Point, Vector};

/// The arc that fits points in a row best, by Kåsa's linear least squares. It may sweep any angle.
pub fn nearest_arc(points: &[Point]) -> Option<CircularArc> {
    let first = *points.first()?;
    // The point at which a loop closes must not count twice.
    let distinct = &points[usize::from(points.last() == Some(&first))..];
    let count = distinct.len() as f64;
    let mean = first + distinct.iter().map(|point| point - first).sum::<Vector>() / count;
    let mut normal = Matrix3::zeros();
    let mut right = Vector3::zeros();
    for local in distinct.iter().map(|point| point - mean) {
        let row = local.push(1.0);
        normal += row * row.transpose();
        right += row * local.norm_squared();
    }
    let center = mean + normal.lu().solve(&right)?.xy() / 2.0;
    let radius = distinct.iter().map(|point| (point - center).norm()).sum::<f64>() / count;
    let sweep = points.windows(2).map(|pair| turn(pair[0] - center, pair[1] - center)).sum();
    let start_angle = angle_of(first - center);
    radius.is_finite().then_some(CircularArc { center, radius, start_angle, sweep })
}
