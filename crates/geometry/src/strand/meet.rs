//! Where two strands come within a tolerance of each other.

use super::circline::{Circline, Roots};
use super::{Event, Events, Strand, search};
use crate::Point;
use crate::plane::lerp;

/// The closed forms take heights for distances, which holds while the tolerance is this small beside
/// the radii.
const FINE: f64 = 1e-3;

/// Each strand of a pair with each of its ends.
const ENDS: [[usize; 2]; 4] = [[0, 0], [0, 1], [1, 0], [1, 1]];

/// Lists each end of one strand that is near the other, and at least one event for each other place
/// where they cross or graze, in order along the first.
#[inline]
pub(crate) fn meet(pair: [&Strand; 2], tolerance: f64, events: &mut Events) {
    events.clear();
    match [pair[0].circline(), pair[1].circline()] {
        [Some(a), Some(b)] if (a.curvature.abs() + b.curvature.abs()) * tolerance < FINE => {
            meet_circlines(pair, [a, b], tolerance, events);
        }
        _ => meet_free(pair, tolerance, events),
    }
    if events.len() > 1 {
        events.sort_by(|one, other| one.s[0].total_cmp(&other.s[0]));
    }
}

/// Whether the strands stay within the tolerance of each other between two events.
pub(crate) fn together([a, b]: [&Strand; 2], from: &Event, to: &Event, tolerance: f64) -> bool {
    let is_near = |share| b.passing(a.point(lerp(from.s[0], to.s[0], share)), tolerance).is_some();
    (to.point - from.point).norm_squared() <= 4.0 * tolerance * tolerance
        || [0.5, 0.2, 0.8].into_iter().all(is_near)
}

#[inline]
fn add_end(pair: [&Strand; 2], [strand, end]: [usize; 2], tolerance: f64, events: &mut Events) {
    let point = pair[strand].ends[end];
    if let Some(foot) = pair[1 - strand].passing(point, tolerance) {
        let mut s = [foot; 2];
        s[strand] = pair[strand].range[end];
        events.push(Event { s, point, end: Some([strand as u8, end as u8]) });
    }
}

#[inline(always)]
fn meet_circlines(
    pair: [&Strand; 2],
    circlines: [Circline; 2],
    tolerance: f64,
    events: &mut Events,
) {
    let bent = usize::from(circlines[1].curvature.abs() > circlines[0].curvature.abs());
    let flat = 1 - bent;
    let height = circlines[bent].height_of(&circlines[flat]);
    if height.is_clear(pair[bent].range[1], tolerance) {
        return;
    }
    let heights = [
        [circlines[1].height(pair[0].ends[0]), circlines[1].height(pair[0].ends[1])],
        [circlines[0].height(pair[1].ends[0]), circlines[0].height(pair[1].ends[1])],
    ];
    let is_near = |height: &f64| height.abs() <= 1.01 * tolerance;
    if heights.as_flattened().iter().fold(false, |any, height| any | is_near(height)) {
        for [strand, end] in ENDS {
            if is_near(&heights[strand][end]) {
                add_end(pair, [strand, end], tolerance, events);
            }
        }
    }
    if circlines[0].curvature == 0.0 && circlines[1].curvature == 0.0 {
        if events.is_empty() && heights.iter().all(|[start, end]| (*start < 0.0) != (*end < 0.0)) {
            events.push(crossing_of_lines(pair, heights));
        }
        return;
    }
    let roots = match height.roots(tolerance) {
        Roots::Apart => return,
        Roots::Graze(s) => [s, f64::NAN],
        Roots::Cross(roots) => roots,
    };
    for root in roots {
        if 0.0 < root && root < pair[bent].range[1] {
            let point = circlines[bent].point(root);
            let foot = circlines[flat].foot(point);
            if 0.0 < foot && foot < pair[flat].range[1] {
                let mut s = [root; 2];
                s[flat] = foot;
                events.push(Event { s, point: level_with(pair[flat], point), end: None });
            }
        }
    }
}

#[inline]
fn crossing_of_lines(pair: [&Strand; 2], heights: [[f64; 2]; 2]) -> Event {
    let shares = heights.map(|[start, end]| start / (start - end));
    let point = level_with(pair[1], pair[0].ends[0] + pair[0].chord() * shares[0]);
    // At a shallow angle the two shares can differ by more than the tolerance.
    let foot = (point - pair[1].ends[0]).dot(&pair[1].tangents[0]).clamp(0.0, pair[1].range[1]);
    Event { s: [shares[0] * pair[0].range[1], foot], point, end: None }
}

/// A point on a level or upright line, with that line's coordinate to the last bit.
#[inline]
fn level_with(strand: &Strand, point: Point) -> Point {
    let [start, end] = strand.ends;
    Point::new(
        if start.x == end.x { start.x } else { point.x },
        if start.y == end.y { start.y } else { point.y },
    )
}

#[inline(never)]
fn meet_free(pair: [&Strand; 2], tolerance: f64, events: &mut Events) {
    let wedges = pair.map(search::Wedge::new);
    if !wedges[0].may_meet(&wedges[1], tolerance) {
        return;
    }
    for end in ENDS {
        add_end(pair, end, tolerance, events);
    }
    // Beyond a stretch that they share, strands lie in different boxes.
    let along = |a: &&Event, b: &&Event| a.s[0].total_cmp(&b.s[0]);
    if let (Some(first), Some(last)) = (events.iter().min_by(along), events.iter().max_by(along))
        && (last.point - first.point).norm() > 1e-3 * pair[0].chord().norm() + 4.0 * tolerance
        && together(pair, first, last, tolerance)
    {
        return;
    }
    search::search([&wedges[0], &wedges[1]], tolerance, 0, events);
}
