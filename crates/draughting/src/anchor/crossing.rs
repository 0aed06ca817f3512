//! Where two curves meet.

use wiredraft_geometry::{Curve, Intersection, Point};

use super::feature::{Feature, Portion};
use crate::{Error, ErrorKind, Result};

/// Curves this near, in millimetres, meet.
pub(crate) const TOUCHING: f64 = 1e-7;

pub(super) fn crossing(first: &Feature, second: &Feature, near: Option<Point>) -> Result<Feature> {
    if let (Some(a), Some(b)) = (first.edge(), second.edge()) {
        let corner = meeting_of_lines(a, b).ok_or_else(|| {
            Error::unsuitable(
                ErrorKind::NoCrossing,
                "the two edges are parallel, so they never meet",
            )
        })?;
        let nearest = |[start, end]: [Point; 2]| {
            start.lerp(
                &end,
                ((corner - start).dot(&(end - start)) / (end - start).norm_squared())
                    .clamp(0.0, 1.0),
            )
        };
        return Ok(Feature {
            curve: None,
            portion: Portion::Sharp(corner, [nearest(a), nearest(b)]),
        });
    }
    let curves = [whole_curve(first)?, whole_curve(second)?];
    let meetings = curves[0].intersections(&curves[1], TOUCHING)?;
    let places = meetings.iter().flat_map(|one| match one {
        Intersection::Overlap(start, end) => vec![start.point, end.point],
        _ => vec![one.meeting().point],
    });
    let points: Vec<Point> = places.collect();
    let point = match (near, &points[..]) {
        (_, []) => {
            return Err(Error::unsuitable(ErrorKind::NoCrossing, "the two curves do not meet"));
        }
        (_, [only]) => *only,
        (Some(near), _) => points
            .iter()
            .copied()
            .min_by(|a, b| (a - near).norm().total_cmp(&(b - near).norm()))
            .unwrap_or(near),
        (None, _) => {
            return Err(Error::unsuitable(
                ErrorKind::AmbiguousCrossing,
                format!(
                    "the two curves meet {} times: pick one with `crossing_near`",
                    points.len()
                ),
            ));
        }
    };
    Ok(Feature {
        curve: curves.into_iter().find(Curve::is_bounded),
        portion: Portion::Point(point),
    })
}

/// It may be endless, as construction lines are.
fn whole_curve(feature: &Feature) -> Result<Curve> {
    feature.curve.clone().filter(|_| feature.is_whole()).map_or_else(|| feature.as_curve(), Ok)
}

/// Where the endless lines through two segments meet.
pub(crate) fn meeting_of_lines([a, b]: [Point; 2], [c, d]: [Point; 2]) -> Option<Point> {
    let (first, second) = (b - a, d - c);
    let sine = first.perp(&second);
    (sine.abs() > 1e-12 * first.norm() * second.norm())
        .then(|| a + first * (c - a).perp(&second) / sine)
}
