//! Which corner or bend lies farthest out in each direction: the convex hull, seen from its normals.
//!
//! This is the upper envelope of the support functions. The ends of all bends give a polygon. The
//! bends are merged in halves, and then with that polygon, so the work grows as `n log n`.

use std::f64::consts::{PI, TAU};

use super::bend::{Bend, NOISE, steps, zeros};
use crate::error::at_least;
use crate::piece::Piece;
use crate::plane::{angle_of, heading, left};
use crate::solve::root;
use crate::span::Span;
use crate::{Curve, Point, Result};

#[derive(Clone, Copy)]
pub(super) enum Support<'a> {
    Corner(Point),
    Bend(&'a Bend<'a>, &'a Span),
}

impl Support<'_> {
    pub(super) fn point(&self, angle: f64) -> Point {
        match self {
            Self::Corner(point) => *point,
            Self::Bend(bend, _) => bend.point_facing(angle),
        }
    }

    pub(super) fn is_free(&self) -> bool {
        matches!(self, Self::Bend(bend, _) if bend.is_free())
    }

    fn is(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Corner(a), Self::Corner(b)) => a == b,
            (Self::Bend(a, _), Self::Bend(b, _)) => std::ptr::eq(*a, *b),
            _ => false,
        }
    }
}

/// A range of directions, within `-π..=π`, and what lies farthest out in them.
#[derive(Clone, Copy)]
pub(super) struct Sector<'a> {
    pub(super) angles: [f64; 2],
    pub(super) support: Support<'a>,
}

pub(super) struct Envelope<'a> {
    /// In order, and without gaps.
    pub(super) sectors: Vec<Sector<'a>>,
    /// That of the curve that reaches farthest from the origin.
    pub(super) magnitude: f64,
    pub(super) noise: f64,
}

impl Envelope<'_> {
    /// Calls `work` with the envelope of the curves.
    pub(super) fn of<R>(
        curves: impl IntoIterator<Item = Curve>,
        work: impl FnOnce(&Envelope) -> Result<R>,
    ) -> Result<R> {
        let curves: Vec<Curve> = curves.into_iter().collect();
        at_least("curves to enclose", curves.len(), 1)?;
        let mut corners = Vec::new();
        for curve in &curves {
            curve.bounded_domain("a curve to enclose")?;
            // A curve that is only a point has no pieces.
            corners.extend(curve.start());
        }
        let spans: Vec<_> = curves.iter().map(Curve::spans).collect();
        let mut pieces: Vec<(Piece, &Span)> = Vec::new();
        for span in spans.iter().flat_map(|spans| spans.iter()) {
            span.for_each_piece(&mut |piece| pieces.push((piece, span)));
        }
        let mut bends = Vec::new();
        for (piece, span) in &pieces {
            for bend in Bend::all(piece) {
                corners.extend(bend.ends);
                bends.extend((!bend.is_straight()).then_some((bend, *span)));
            }
        }
        let magnitude = curves.iter().map(Curve::magnitude).fold(0.0, f64::max);
        let noise = NOISE * magnitude;
        let sectors = merge(&of_bends(&bends, noise), &of_corners(corners), noise);
        work(&Envelope { sectors, magnitude, noise })
    }
}

/// Andrew's monotone chain. The lower chain faces from `-π` to 0, and the upper one on to `π`.
fn of_corners<'a>(mut points: Vec<Point>) -> Vec<Sector<'a>> {
    // Adding zero makes a negative zero sort as a positive one.
    points.iter_mut().for_each(|point| *point = point.map(|coordinate| coordinate + 0.0));
    points.sort_unstable_by(|a, b| a.x.total_cmp(&b.x).then(a.y.total_cmp(&b.y)));
    points.dedup();
    let mut sectors = Vec::new();
    for (sense, last_angle) in [(1.0, 0.0), (-1.0, PI)] {
        let mut chain: Vec<Point> = Vec::new();
        for &point in &points {
            while let [.., before, last] = chain[..]
                && (last - before).perp(&(point - last)) <= 0.0
            {
                chain.pop();
            }
            chain.push(point);
        }
        let mut from = last_angle - PI;
        for (index, &corner) in chain.iter().enumerate() {
            let to = chain.get(index + 1).map_or(last_angle, |next| {
                last_angle + angle_of((next - corner) * sense) - PI / 2.0
            });
            let to = to.clamp(from, last_angle);
            push(&mut sectors, [from, to], Support::Corner(corner));
            from = to;
        }
        points.reverse();
    }
    sectors
}

/// It has gaps, in the directions that no bend faces.
fn of_bends<'a>(bends: &'a [(Bend<'a>, &'a Span)], noise: f64) -> Vec<Sector<'a>> {
    let mut sectors = Vec::new();
    match bends {
        [] => {}
        [(bend, span)] => {
            let from = bend.first_angle();
            let to = from + bend.turn;
            push(&mut sectors, [-PI, to - TAU], Support::Bend(bend, span));
            push(&mut sectors, [from, to.min(PI)], Support::Bend(bend, span));
        }
        _ => {
            let (first, second) = bends.split_at(bends.len() / 2);
            sectors = merge(&of_bends(first, noise), &of_bends(second, noise), noise);
        }
    }
    sectors
}

fn push<'a>(sectors: &mut Vec<Sector<'a>>, angles: [f64; 2], support: Support<'a>) {
    match sectors.last_mut() {
        _ if angles[0] >= angles[1] => {}
        Some(last) if last.angles[1] == angles[0] && last.support.is(&support) => {
            last.angles[1] = angles[1];
        }
        _ => sectors.push(Sector { angles, support }),
    }
}

/// The first wins a tie.
fn merge<'a>(first: &[Sector<'a>], second: &[Sector<'a>], noise: f64) -> Vec<Sector<'a>> {
    let mut merged = Vec::new();
    let mut rests = [first, second];
    let mut from = -PI;
    while from < PI {
        let mut to = PI;
        let rivals = rests.each_mut().map(|rest| {
            while rest.first().is_some_and(|sector| sector.angles[1] <= from) {
                *rest = &rest[1..];
            }
            let next = rest.first()?;
            let has_begun = next.angles[0] <= from;
            to = to.min(next.angles[usize::from(has_begun)]);
            has_begun.then_some(next.support)
        });
        match rivals {
            [Some(a), Some(b)] => contest([a, b], [from, to], noise, &mut merged),
            [Some(only), None] | [None, Some(only)] => push(&mut merged, [from, to], only),
            [None, None] => {}
        }
        from = to;
    }
    merged
}

/// Shares a range of directions between two rivals. Only a lead of more than `noise` counts, so one
/// that merely touches the other gets nothing.
fn contest<'a>(rivals: [Support<'a>; 2], angles: [f64; 2], noise: f64, won: &mut Vec<Sector<'a>>) {
    let apart = |angle| rivals[1].point(angle) - rivals[0].point(angle);
    let lead = |angle| apart(angle).dot(&heading(angle));
    let gain = |angle| apart(angle).dot(&left(heading(angle)));
    let extremes = zeros(angles, steps(angles, rivals.iter().any(Support::is_free)), noise, gain);
    let probes = [angles[0]].into_iter().chain(extremes).chain([angles[1]]);
    let mut decided =
        probes.map(|angle| (angle, lead(angle))).filter(|probe| probe.1.abs() > noise);
    let leader = |(_, lead): (f64, f64)| rivals[usize::from(lead > 0.0)];
    let mut from = angles[0];
    let mut last = decided.next().unwrap_or((from, 0.0));
    for next in decided {
        if (last.1 > 0.0) != (next.1 > 0.0) {
            let to = root([last, next], 0.0, lead);
            push(won, [from, to], leader(last));
            from = to;
        }
        last = next;
    }
    push(won, [from, angles[1]], leader(last));
}
