//! Finds the lines and arcs that splines stand for.

use std::f64::consts::{PI, TAU};

use wiredraft_geometry::internal::{Slack, nearest_arc};
use wiredraft_geometry::{Curve, Point, Vector};

use super::simplify::joined;
use super::{Arc, Edge, ROUNDNESS, angle_of};

/// The line or the arc through points that follow each other, if there is one.
fn through(points: &[Point], tolerance: f64) -> Option<Edge> {
    let start = points[0];
    let end = points[points.len() - 1];
    let along = (end - start).try_normalize(tolerance);
    if along.is_some_and(|along| {
        points.iter().all(|point| along.perp(&(point - start)).abs() <= tolerance / 4.0)
    }) {
        return Some(Edge::Line([start, end]));
    }
    let Arc { center, radius, sweep, .. } = nearest_arc(points)?.into();
    let miss =
        points.iter().map(|point| ((point - center).norm() - radius).abs()).fold(0.0, f64::max);
    let allowed = Slack { tolerance: tolerance / 4.0, roundness: ROUNDNESS }.of_arc(radius, sweep);
    let is_whole = along.is_none() && sweep.abs() > PI;
    // Four cubics are exact at their ends, and bulge between.
    let radius = Some((start - center).norm())
        .filter(|exact| {
            (exact - (end - center).norm()).abs() < tolerance / 10.0
                && is_whole
                && points.len() > 40
                && miss > tolerance / 10.0
                && points.iter().all(|point| (point - center).norm() > exact - tolerance / 10.0)
        })
        .unwrap_or(radius);
    (miss <= allowed && sweep.abs() < TAU + 0.1).then(|| {
        Edge::Arc(Arc {
            center,
            radius,
            start: angle_of(start - center),
            sweep: if is_whole { TAU.copysign(sweep) } else { sweep },
        })
    })
}

/// The line or the arc that a smooth curve follows, judged by `count` steps along it.
fn followed(curve: &Curve, count: usize, tolerance: f64) -> Option<Edge> {
    let points: Vec<Point> = (0..=count)
        .map(|step| curve.point(curve.domain().at(step as f64 / count as f64)))
        .collect();
    let edge = through(&points, tolerance)?;
    // A cubic that stands for an arc is exact in its ends and its directions there, and in little else.
    let exact = || {
        let (Edge::Arc(arc), start, end) = (&edge, points[0], points[count]) else { return None };
        let along = curve.tangent(curve.domain().start)?;
        let signed = (end - start).norm_squared() / (2.0 * along.perp(&(end - start)));
        let center = start + Vector::new(-along.y, along.x) * signed;
        let radius = signed.abs();
        let is_near =
            |point: &Point| ((point - center).norm() - radius).abs() <= ROUNDNESS * radius;
        let is_square =
            curve.tangent(curve.domain().end)?.dot(&(end - center)).abs() < 1e-6 * radius;
        let sweep = ((angle_of(end - center) - angle_of(start - center)) * signed.signum())
            .rem_euclid(TAU)
            .copysign(signed);
        (arc.sweep.abs() < 0.9 * TAU && is_square && points.iter().all(is_near))
            .then(|| Edge::Arc(Arc { center, radius, start: angle_of(start - center), sweep }))
    };
    Some(exact().unwrap_or(edge))
}

/// A curve without corners as one line or arc, as a few of them, or else as it is.
pub(super) fn of_smooth(curve: Curve, tolerance: f64) -> Vec<Edge> {
    if let Some(edge) = followed(&curve, (8 * curve.complexity()).clamp(64, 4096), tolerance) {
        return vec![edge];
    }
    let spans = curve
        .to_b_spline(tolerance)
        .ok()
        .and_then(|spline| spline.as_b_spline()?.bezier_segments().ok())
        .unwrap_or_default();
    let fitted: Option<Vec<Edge>> =
        spans.iter().map(|span| followed(span, 16, tolerance)).collect();
    // The short spans of a free curve are all nearly round too, but no two alike, and none is straight for long.
    let is_plain = |edge: &Edge| {
        if let Edge::Arc(arc) = edge {
            arc.sweep.abs() > 0.5
        } else {
            edge.length() > 100.0 * tolerance
        }
    };
    fitted
        .map(|edges| joined(edges, tolerance))
        .filter(|edges| !edges.is_empty() && edges.iter().all(is_plain))
        .unwrap_or(vec![Edge::Free(curve)])
}
