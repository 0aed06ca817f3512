//! Makes one edge of the pieces of a line or a circle, and of the chords of an arc.

use std::f64::consts::{PI, TAU};
use std::ops::Range;

use wiredraft_geometry::Point;
use wiredraft_geometry::internal::{Slack, arcs_among};

use super::{Arc, Edge, ROUNDNESS, angle_of};

/// Edges that meet at less than this angle are tangent.
const SMOOTH: f64 = 0.01;
/// An arc of fewer chords is not sure enough to be dimensioned.
const CHORDS: usize = 4;
/// Nor is one that sweeps less than this, if the chords go on beyond it.
const SWEEP: f64 = 0.7;
/// In millimetres, the steps to which files round: two to four decimals, or three or four of an inch.
const GRIDS: [f64; 5] = [0.0254, 0.01, 0.00254, 0.001, 0.0001];

/// A run or a loop with its pieces of one line or circle made one, and its runs of short chords made arcs.
pub(crate) fn simplified(mut edges: Vec<Edge>, is_closed: bool, tolerance: f64) -> Vec<Edge> {
    let is_line = |edge: &Edge| matches!(edge, Edge::Line(_));
    if is_closed {
        // It must not start in the middle of anything.
        let count = edges.len();
        let start = (0..count).find(|&index| {
            let pair = [&edges[(index + count - 1) % count], &edges[index]];
            !continues(pair) && union(pair[0], pair[1], tolerance).is_none()
        });
        edges.rotate_left(start.unwrap_or(0));
    }
    let runs = edges.chunk_by(|a, b| is_line(a) && is_line(b));
    let rounded =
        runs.flat_map(|run| rounded(run, is_closed && run.len() == edges.len(), tolerance));
    let mut edges = joined(rounded.collect(), tolerance);
    if let [first, .., last] = &edges[..]
        && let Some(both) = union(last, first, tolerance).filter(|_| is_closed)
    {
        edges[0] = both;
        edges.pop();
    }
    if let [Edge::Arc(arc)] = &mut edges[..]
        && is_closed
    {
        arc.sweep = TAU.copysign(arc.sweep);
    }
    edges
}

/// A run of lines, with arcs in place of their chords.
fn rounded(lines: &[Edge], is_loop: bool, tolerance: f64) -> Vec<Edge> {
    let count = lines.len();
    let end = if is_loop { lines[0].at(0.0) } else { lines[count - 1].at(1.0) };
    let vertices: Vec<Point> = lines.iter().map(|line| line.at(0.0)).chain([end]).collect();
    let goes_on = |vertex: usize| {
        (is_loop || (0 < vertex && vertex < count))
            && continues([&lines[(vertex + count - 1) % count], &lines[vertex % count]])
    };
    // Any short stretch of a flattened free curve is round.
    let is_meant = |chords: &Range<usize>, sweep: f64| {
        chords.len() >= CHORDS
            && (sweep.abs() > SWEEP || !(goes_on(chords.start) || goes_on(chords.end)))
    };
    let is_on = |grid: &f64| {
        let mut steps = vertices.iter().flat_map(|vertex| vertex.iter()).map(|value| value / grid);
        steps.all(|steps| (steps - steps.round()).abs() < 1e-3)
    };
    let rounding = GRIDS.into_iter().find(is_on).unwrap_or(0.0);
    let slack =
        Slack { tolerance: (tolerance / 2.0).max(1.5 * rounding), roundness: ROUNDNESS / 2.0 };
    let mut edges: Vec<Option<Edge>> = lines.iter().cloned().map(Some).collect();
    for (chords, arc) in arcs_among(&vertices, slack) {
        if is_meant(&chords, arc.sweep) {
            chords.clone().for_each(|chord| edges[chord % count] = None);
            edges[chords.start % count] = Some(Edge::Arc(arc.into()));
        }
    }
    edges.into_iter().flatten().collect()
}

/// Whether two lines look like neighbouring chords of one curve.
fn continues([first, second]: [&Edge; 2]) -> bool {
    let (Edge::Line(_), Edge::Line(_)) = (first, second) else { return false };
    let turn = first.direction(1.0).angle(&second.direction(0.0));
    (1e-5..0.4).contains(&turn) && (0.44..2.25).contains(&(first.length() / second.length()))
}

pub(super) fn joined(edges: Vec<Edge>, tolerance: f64) -> Vec<Edge> {
    edges.into_iter().fold(Vec::new(), |mut all: Vec<Edge>, edge| {
        match all.last_mut().and_then(|last| Some((union(last, &edge, tolerance)?, last))) {
            Some((both, last)) => *last = both,
            None => all.push(edge),
        }
        all
    })
}

fn union(first: &Edge, second: &Edge, tolerance: f64) -> Option<Edge> {
    match (first, second) {
        (Edge::Line([start, middle]), Edge::Line([_, end]))
            if first.direction(1.0).angle(&second.direction(0.0)) < SMOOTH =>
        {
            ((end - start).normalize().perp(&(middle - start)).abs() <= tolerance / 4.0)
                .then_some(Edge::Line([*start, *end]))
        }
        (Edge::Arc(a), Edge::Arc(b))
            if a.sweep * b.sweep > 0.0
                && (a.center - b.center).norm().max((a.radius - b.radius).abs())
                    <= tolerance.max(2.0 * ROUNDNESS * a.radius.min(20.0)) =>
        {
            let share = b.sweep / (a.sweep + b.sweep);
            let (center, turn) =
                (a.center.lerp(&b.center, share), |to: Point, center: Point| angle_of(to - center));
            let start = turn(first.at(0.0), center);
            let rough = a.sweep + b.sweep;
            let sweep =
                rough + (turn(second.at(1.0), center) - start - rough + PI).rem_euclid(TAU) - PI;
            Some(Edge::Arc(Arc {
                center,
                radius: a.radius + (b.radius - a.radius) * share,
                start,
                sweep: sweep.clamp(-TAU, TAU),
            }))
        }
        _ => None,
    }
}
