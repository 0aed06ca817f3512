//! Closing the small gap between two parts of a contour.

use super::Edge;
use crate::Point;

/// An edge moves its end by at most this share of its chord.
const MOST_GIVE: f64 = 1.0 / 64.0;
/// The ends of a longer arc say too little of where the rest lies.
const MOST_SWEEP: f64 = 1.6 * std::f64::consts::PI;
/// Two lines meet where they cross, if that is within so many widths of the gap.
const REACH: f64 = 4.0;

/// Moves the end of the first edge or the start of the second, which are at `ends`, so that they meet.
/// A free curve is `None` and keeps its shape, and a line gives way before an arc does. False if neither can.
pub(crate) fn close_gap(mut edges: [Option<&mut Edge>; 2], ends: [Point; 2]) -> bool {
    let gap = (ends[1] - ends[0]).norm();
    let chord = |edge: &Edge| edge.ends[1] - edge.ends[0];
    let can_give =
        |edge: &Edge| gap <= MOST_GIVE * chord(edge).norm() && edge.sweep.abs() <= MOST_SWEEP;
    if let [Some(first), Some(second)] = &mut edges
        && [&first, &second].iter().all(|edge| edge.is_straight() && can_give(edge))
    {
        let share = (ends[1] - ends[0]).perp(&chord(second)) / chord(first).perp(&chord(second));
        let corner = ends[0] + chord(first) * share;
        if (corner - ends[0]).norm() <= REACH * gap {
            first.ends[1] = corner;
            second.ends[0] = corner;
            return true;
        }
    }
    let able = edges.into_iter().enumerate().filter_map(|(side, edge)| Some((side, edge?)));
    let readiness = |edge: &Edge| (edge.is_straight(), chord(edge).norm().to_bits());
    let Some((side, edge)) = able.filter(|one| can_give(one.1)).max_by_key(|one| readiness(one.1))
    else {
        return false;
    };
    edge.ends[1 - side] = ends[1 - side];
    *edge = Edge::bulged(edge.ends, (edge.sweep / 4.0).tan());
    true
}
