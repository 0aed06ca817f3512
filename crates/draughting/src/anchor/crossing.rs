//! Where two curves meet.

use wiredraft_geometry::{Curve, Point};

use super::feature::{Feature, Form};
use crate::{Error, Result};

pub(super) fn crossing(first: &Feature, second: &Feature, near: Option<Point>) -> Result<Feature> {
    if let (Some(a), Some(b)) = (first.edge(), second.edge()) {
        let corner = meeting_of_lines(a, b)
            .ok_or_else(|| Error::unsuitable("the two edges are parallel, so they never meet"))?;
        let nearest = |[start, end]: [Point; 2]| {
            start.lerp(
                &end,
                ((corner - start).dot(&(end - start)) / (end - start).norm_squared())
                    .clamp(0.0, 1.0),
            )
        };
        return Ok(Feature { curve: None, form: Form::Sharp(corner, [nearest(a), nearest(b)]) });
    }
    let curve = first.as_curve()?;
    let points = meetings(&curve, &second.as_curve()?)?;
    let point = match (near, &points[..]) {
        (_, []) => return Err(Error::unsuitable("the two curves do not meet")),
        (_, [only]) => *only,
        (Some(near), _) => points
            .iter()
            .copied()
            .min_by(|a, b| (a - near).norm().total_cmp(&(b - near).norm()))
            .unwrap_or(near),
        (None, _) => {
            return Err(Error::unsuitable(format!(
                "the two curves meet {} times: pick one with `crossing_near`",
                points.len()
            )));
        }
    };
    Ok(Feature { curve: Some(curve), form: Form::Point(point) })
}

/// Where the endless lines through two segments meet.
pub(crate) fn meeting_of_lines([a, b]: [Point; 2], [c, d]: [Point; 2]) -> Option<Point> {
    let (first, second) = (b - a, d - c);
    let sine = first.perp(&second);
    (sine.abs() > 1e-12 * first.norm() * second.norm())
        .then(|| a + first * (c - a).perp(&second) / sine)
}

/// Crossings of the curves' chords, each refined along the tangents.
fn meetings(first: &Curve, second: &Curve) -> Result<Vec<Point>> {
    let size =
        first.bounds().zip(second.bounds()).map_or(1.0, |(a, b)| a.union(b).size().max_side());
    let chords = |curve: &Curve| -> Result<Vec<[Point; 2]>> {
        Ok(curve
            .flatten(1e-4 * size)?
            .iter()
            .flat_map(|run| run.windows(2))
            .map(|pair| [pair[0], pair[1]])
            .collect())
    };
    let is_within = |point: Point, [start, end]: [Point; 2]| {
        (point - start).dot(&(point - end)) <= 1e-6 * size * size
    };
    let (own, others, mut points) = (chords(first)?, chords(second)?, Vec::<Point>::new());
    for (a, b) in own.iter().flat_map(|a| others.iter().map(move |b| (*a, *b))) {
        let Some(mut point) =
            meeting_of_lines(a, b).filter(|&point| is_within(point, a) && is_within(point, b))
        else {
            continue;
        };
        for _ in 0..8 {
            let tangent = |curve: &Curve| {
                curve.closest(point).ok().and_then(|foot| {
                    Some([foot.point, foot.point + curve.tangent(foot.parameter)?])
                })
            };
            point = tangent(first)
                .zip(tangent(second))
                .and_then(|(a, b)| meeting_of_lines(a, b))
                .unwrap_or(point);
        }
        let on_both = [first, second].iter().all(|curve| {
            curve.closest(point).is_ok_and(|foot| (foot.point - point).norm() < 1e-9 * size)
        });
        if on_both && points.iter().all(|known| (known - point).norm() > 1e-7 * size) {
            points.push(point);
        }
    }
    Ok(points)
}
