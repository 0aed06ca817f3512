//! One curve without gaps, from edges that nearly follow on from each other.

use std::f64::consts::{PI, TAU};

use wiredraft_geometry::Result;
use wiredraft_geometry::internal::{bulged, connected};

use super::edge::{Edge, is_free, middle};
use crate::{Curve, Point};

/// In millimetres: an edge or a gap that no machine could follow.
pub(super) const SPECK: f64 = 1e-5;

/// A line gives way to an arc, and an arc to a free curve, which keeps its shape. An arc keeps its sweep.
pub(super) fn welded(curves: Vec<Curve>, is_closed: bool) -> Result<Curve> {
    let edges =
        without_specks(curves.into_iter().map(|curve| Edge::new(curve, 0)).collect(), is_closed);
    if let ([only], true) = (&edges[..], is_closed)
        && let Some(arc) = only.curve.as_arc()
    {
        return Curve::circle(arc.center, arc.radius);
    }
    let mut ends = Vec::from_iter(edges.iter().map(|edge| edge.ends));
    for before in 0..edges.len() - usize::from(!is_closed) {
        let after = (before + 1) % edges.len();
        [ends[before][1], ends[after][0]] = joint(&edges[before], &edges[after]);
    }

    let mut curves = Vec::new();
    for (number, edge) in edges.iter().enumerate() {
        for curve in moved(edge, ends[number])? {
            match curves.last().and_then(|last| in_line(last, &curve)) {
                Some(both) => curves.splice(curves.len() - 1.., [both]).for_each(drop),
                None => curves.push(curve),
            }
        }
        let next = ends.get(number + 1).or(ends.first().filter(|_| is_closed));
        if let Some(&[next, _]) = next.filter(|[next, _]| (next - ends[number][1]).norm() > SPECK) {
            curves.push(Curve::segment(ends[number][1], next)?);
        }
    }
    let whole = connected(curves, is_closed)?;
    match whole.as_arc().filter(|arc| is_closed && arc.sweep.abs() > TAU - 1e-9) {
        Some(arc) => Curve::circle(arc.center, arc.radius),
        None => Ok(whole),
    }
}

/// Also without those that are shorter than a gap beside them, which closing that could turn round.
fn without_specks(edges: Vec<Edge>, is_closed: bool) -> Vec<Edge> {
    let count = edges.len();
    let gap_after = |number: usize| match is_closed || number + 1 < count {
        true => (edges[(number + 1) % count].ends[0] - edges[number].ends[1]).norm(),
        false => 0.0,
    };
    let least =
        |number: usize| SPECK.max(gap_after(number)).max(gap_after((number + count - 1) % count));
    let kept = edges.iter().enumerate().filter(|(number, edge)| edge.length > least(*number));
    let kept = Vec::from_iter(kept.map(|(_, edge)| edge.clone()));
    let encloses = kept.len() > 2 || kept.iter().any(|edge| edge.curve.as_segment().is_none());
    if !kept.is_empty() && (encloses || !is_closed) { kept } else { edges }
}

/// Where the first is to end, and the second to start. Those differ only between two free curves.
fn joint(before: &Edge, after: &Edge) -> [Point; 2] {
    let end = before.ends[1];
    let start = after.ends[0];
    let firmness =
        |edge: &Edge| u8::from(edge.curve.as_segment().is_none()) + u8::from(is_free(&edge.curve));
    match (firmness(before), firmness(after)) {
        (2, 2) => [end, start],
        (first, second) if first > second || end == start => [end; 2],
        (first, second) if first < second => [start; 2],
        (0, 0) => [corner(before.ends, after.ends).unwrap_or(end.lerp(&start, 0.5)); 2],
        _ => [end.lerp(&start, 0.5); 2],
    }
}

/// Where two lines cross, if neither end has farther to go there than to the other. Both then keep their directions.
fn corner([origin, end]: [Point; 2], [start, target]: [Point; 2]) -> Option<Point> {
    let along = end - origin;
    let onward = target - start;
    let crossing = end + along * (start - end).perp(&onward) / along.perp(&onward);
    let reach = (start - end).norm() * (1.0 + 1e-6);
    ((crossing - end).norm() <= reach && (crossing - start).norm() <= reach).then_some(crossing)
}

fn moved(edge: &Edge, [start, end]: [Point; 2]) -> Result<Vec<Curve>> {
    let rounding = 1e-13 * start.coords.amax();
    let stays = (start - edge.ends[0]).norm().max((end - edge.ends[1]).norm()) <= rounding;
    Ok(match edge.curve.as_arc() {
        // The centre of so flat an arc is too far off to give its ends exactly.
        Some(arc) if edge.length * arc.sweep.abs() < SPECK / 10.0 && start != end => {
            vec![Curve::segment(start, end)?]
        }
        _ if stays || is_free(&edge.curve) => vec![edge.curve.clone()],
        // Its ends say too little of where the rest lies.
        Some(arc) if arc.sweep.abs() > 1.1 * PI => {
            let bulge = (arc.sweep / 8.0).tan();
            vec![
                bulged(start, middle(&edge.curve), bulge)?,
                bulged(middle(&edge.curve), end, bulge)?,
            ]
        }
        _ if start == end => Vec::new(),
        arc => vec![bulged(start, end, arc.map_or(0.0, |arc| (arc.sweep / 4.0).tan()))?],
    })
}

/// One line for two, if the second only continues the first.
fn in_line(first: &Curve, second: &Curve) -> Option<Curve> {
    let [start, joint] = first.as_segment()?;
    let [_, end] = second.as_segment()?;
    let [before, after] = [joint - start, end - joint];
    let is_straight = before.perp(&after).abs() <= 1e-12 * before.dot(&after);
    is_straight.then(|| Curve::segment(start, end).ok())?
}
