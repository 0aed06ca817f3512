//! Answers by dense sampling, which rest on point evaluation alone.

use wiredraft_geometry::{Curve, Point};

pub(crate) fn samples(curve: &Curve, chords: u32) -> Vec<Point> {
    let parameters: Vec<f64> =
        (0..=chords).map(|i| curve.domain().at(f64::from(i) / f64::from(chords))).collect();
    let mut points = vec![Point::origin(); parameters.len()];
    curve.points(&parameters, &mut points).unwrap();
    points
}

/// A polyline on the curve whose chords are halved until they are within `flatness`.
/// They are probed near their ends too, or they would cut the tips off cusps.
pub(crate) fn trace(curve: &Curve, flatness: f64) -> Vec<Point> {
    fn refine(curve: &Curve, [a, b]: [f64; 2], flatness: f64, points: &mut Vec<Point>) {
        let (middle, end) = (a.midpoint(b), curve.point(b));
        let strays = |share: f64| {
            distance_to_segment(curve.point(a + (b - a) * share), points[points.len() - 1], end)
                > flatness
        };
        if b - a > 1e-13
            && [1e-5, 1e-3, 0.01, 0.03, 0.1, 0.25, 0.5]
                .into_iter()
                .any(|share| strays(share) || strays(1.0 - share))
        {
            refine(curve, [a, middle], flatness, points);
            refine(curve, [middle, b], flatness, points);
        } else {
            points.push(end);
        }
    }
    let at = |i: u32| curve.domain().at(f64::from(i) / 499.0);
    let mut points = vec![curve.point(at(0))];
    (0..499).for_each(|i| refine(curve, [at(i), at(i + 1)], flatness, &mut points));
    points
}

pub(crate) fn length(points: &[Point]) -> f64 {
    points.windows(2).map(|pair| (pair[1] - pair[0]).norm()).sum()
}

pub(crate) fn distance_to_segment(point: Point, start: Point, end: Point) -> f64 {
    let (chord, away) = (end - start, point - start);
    let share =
        if start == end { 0.0 } else { (away.dot(&chord) / chord.norm_squared()).clamp(0.0, 1.0) };
    (away - chord * share).norm()
}

pub(crate) fn distance(point: Point, polyline: &[Point]) -> f64 {
    polyline
        .windows(2)
        .map(|pair| distance_to_segment(point, pair[0], pair[1]))
        .fold(f64::INFINITY, f64::min)
}

/// The first of `points` that is farther than `limit` from the polyline, which they run along.
pub(crate) fn first_stray(points: &[Point], polyline: &[Point], limit: f64) -> Option<Point> {
    let (chords, mut last) = (polyline.len() - 1, 0);
    points.iter().copied().find(|&point| {
        let mut order = (last..chords).chain(0..last);
        let found =
            order.find(|&i| distance_to_segment(point, polyline[i], polyline[i + 1]) <= limit);
        last = found.map_or(last, |chord| chord.saturating_sub(2));
        found.is_none()
    })
}

/// How far samples of either curve are from the other, at most. This rests on the closest point too.
pub(crate) fn separation(first: &Curve, second: &Curve) -> f64 {
    let gaps = [(first, second), (second, first)].into_iter().flat_map(|(from, onto)| {
        samples(from, 200)
            .into_iter()
            .map(move |point| (onto.closest(point).unwrap().point - point).norm())
    });
    gaps.fold(0.0, f64::max)
}
