//! From a ring to exact curves, as few as its shape allows.

use std::f64::consts::TAU;
use std::ops::Range;

use super::{Arrangement, Course, NONE, Ring, Source};
use crate::piece::{Edge, close_gap};
use crate::plane::lerp;
use crate::query::enclosed;
use crate::strand::Path;
use crate::{Curve, CurveKind, Point, Result, Sense};

/// A stretch of a ring along one line, one circle or one free curve.
pub(crate) struct Leg<'a> {
    shape: Shape<'a>,
    /// The source of its first link.
    pub(crate) source: &'a Source,
    /// The places of its sides in the ring. They may go on past the end, to the start.
    places: Range<usize>,
}

enum Shape<'a> {
    Edge(Edge),
    Free(Stretch<'a>),
}

struct Stretch<'a> {
    curve: &'a Curve,
    /// In the order of travel. Over the seam of an ellipse the second lies outside the domain.
    parameters: [f64; 2],
    ends: [Point; 2],
    area_beyond_chord: f64,
}

impl Leg<'_> {
    /// The area inside a ring of legs, positive if it runs anticlockwise.
    pub(crate) fn area(legs: &[Self]) -> f64 {
        enclosed(legs.iter().map(|leg| match &leg.shape {
            Shape::Edge(edge) => (edge.ends, edge.area_beyond_chord()),
            Shape::Free(stretch) => (stretch.ends, stretch.area_beyond_chord),
        }))
    }

    /// One curve of the legs. `note` is told the number of each segment, with that of its leg.
    pub(crate) fn curve(
        legs: &[Self],
        is_closed: bool,
        mut note: impl FnMut(usize, usize),
    ) -> Result<Curve> {
        if legs.iter().all(|leg| matches!(leg.shape, Shape::Edge(_))) {
            let mut edges = Vec::with_capacity(legs.len());
            for (index, leg) in legs.iter().enumerate() {
                if let Shape::Edge(edge) = leg.shape {
                    edges.push(edge);
                    note(index, index);
                }
            }
            return match edges[..] {
                [only] if is_closed && only.sweep > 0.0 => Curve::circle(only.center, only.radius),
                [only] if is_closed => Curve::circle(only.center, only.radius)?.reversed(),
                [only] => only.to_curve(),
                _ => Curve::from_edges(edges, is_closed),
            };
        }
        let mut curves = Vec::with_capacity(legs.len());
        for (index, leg) in legs.iter().enumerate() {
            let first = curves.len();
            match &leg.shape {
                Shape::Edge(edge) => curves.push(edge.to_curve()?),
                Shape::Free(stretch) => curves.extend(stretch.to_curves()?),
            }
            (first..curves.len()).for_each(|segment| note(segment, index));
        }
        Curve::connected(curves, is_closed)
    }
}

impl Stretch<'_> {
    fn to_curves(&self) -> Result<Vec<Curve>> {
        let [from, to] = self.parameters;
        let domain = self.curve.domain();
        if !domain.contains(to)
            && let [whole] = &self.curve.parts(domain.start, domain.end)?[..]
            && let CurveKind::Trimmed(turn) = whole.kind()
        {
            let [start, end] = turn.parameters();
            let [from, to] =
                [from, to].map(|t| lerp(start, end, (t - domain.start) / domain.width()));
            return Ok(vec![turn.basis().trimmed(from, to, Sense::from(from < to))?]);
        }
        let parts = self.curve.parts(from.min(to), from.max(to))?;
        if from < to { Ok(parts) } else { parts.iter().rev().map(Curve::reversed).collect() }
    }
}

impl<'a> Arrangement<'a> {
    /// The ring's legs, from the one that came first among the sources. Neighbours on one line or
    /// circle are one leg, if `may_merge` allows it for their sources.
    pub(crate) fn legs(
        &self,
        ring: &mut Ring,
        may_merge: impl Fn(&Source, &Source) -> bool,
    ) -> Vec<Leg<'_>> {
        let lowest = (0..ring.sides.len()).min_by_key(|&place| self.chosen(ring.sides[place]));
        ring.sides.rotate_left(lowest.unwrap_or_default());
        let sides = &ring.sides;
        let mut legs: Vec<Leg> = Vec::with_capacity(sides.len());
        let mut start = 0;
        let mut first = self.chosen(sides[0]);
        let mut last = first;
        for place in 1..=sides.len() {
            let next = sides.get(place).map(|&side| self.chosen(side));
            if let Some(next) = next.filter(|&next| self.continues(last, next)) {
                last = next;
                continue;
            }
            let leg = self.leg([first, last], start..place);
            let is_merged =
                |before: &mut Leg| may_merge(before.source, leg.source) && self.merge(before, &leg);
            if !legs.last_mut().is_some_and(is_merged) {
                legs.push(leg);
            }
            start = place;
            first = next.unwrap_or(first);
            last = first;
        }
        if let [first, .., last] = &mut legs[..]
            && may_merge(last.source, first.source)
            && self.merge(last, first)
        {
            legs.swap_remove(0);
        }
        if let [Leg { shape: Shape::Edge(circle), .. }] = &mut legs[..] {
            circle.sweep = TAU.copysign(circle.sweep);
            circle.ends[1] = circle.ends[0];
        }
        close_gaps(&mut legs, self.loops.precision());
        legs
    }

    /// The sources of all the links that a leg runs along.
    pub(crate) fn sources_of(&self, ring: &Ring, leg: &Leg) -> impl Iterator<Item = &Source> {
        let count = ring.sides.len();
        let sides = leg
            .places
            .clone()
            .map(move |place| ring.sides[if place < count { place } else { place - count }]);
        sides.flat_map(|side| self.graph.bundle(side)).map(|member| self.source(member))
    }

    /// The curve that a ring is the whole of, if its legs are that curve's own segments.
    pub(crate) fn unchanged(&self, ring: &Ring, legs: &[Leg]) -> Option<&Curve> {
        let owner = legs[0].source.owner as usize;
        let strands = &self.graph.cuts.ranges[owner];
        let [first, end] =
            [strands.start, strands.end].map(|strand| self.graph.first_links[strand]);
        let is_whole =
            ring.sides.iter().map(|&side| self.chosen(side)).eq((first..end).map(|link| 2 * link));
        let is_one_source = |leg: &Leg| {
            let last = self.chosen(ring.sides[(leg.places.end - 1) % ring.sides.len()]);
            matches!(leg.shape, Shape::Free(_)) || std::ptr::eq(self.source(last), leg.source)
        };
        let source = &self.loops.list[owner];
        let has_no_speck = || {
            let strands = &self.graph.cuts.strands.list[strands.clone()];
            strands.chunk_by(|a, b| a.source == b.source).count() == source.sources.len()
        };
        source
            .curve
            .as_ref()
            .filter(|_| is_whole && legs.iter().all(is_one_source) && has_no_speck())
    }

    /// Of a bundle, the earliest side that runs with its source, or else the earliest.
    #[inline]
    fn chosen(&self, side: u32) -> u32 {
        if self.graph.link(side).next_in_bundle == NONE {
            return side;
        }
        self.graph.bundle(side).min_by_key(|&member| (member % 2, member)).unwrap_or(side)
    }

    /// Whether one side goes on along the same edge or free curve as the other.
    #[inline]
    fn continues(&self, side: u32, next: u32) -> bool {
        if next != if side.is_multiple_of(2) { side + 2 } else { side.wrapping_sub(2) } {
            return false;
        }
        let [a, b] = [self.graph.strand(side), self.graph.strand(next)];
        match [a.path, b.path] {
            [Path::Circline { curvature, .. }, Path::Circline { curvature: other, .. }] => {
                a.source == b.source && curvature == other
            }
            [Path::Free(_), Path::Free(_)] => {
                let [a, b] = [side, next].map(|side| self.source(side));
                matches!((&a.course, &b.course), (Course::Free(first, _), Course::Free(second, _))
                    if first.id() == second.id() && a.label == b.label && a.owner == b.owner)
            }
            _ => false,
        }
    }

    #[inline]
    fn leg(&self, [first, last]: [u32; 2], places: Range<usize>) -> Leg<'_> {
        let graph = &self.graph;
        let source = self.source(first);
        let nodes = [graph.point(first), graph.point(last ^ 1)];
        let s = |side: u32| graph.link(side).range[side as usize % 2];
        let parameter = |side: u32| graph.strand(side).parameter(s(side));
        let parameters = || [parameter(first), parameter(last ^ 1)];
        // A segment takes up any slack at its nodes, but a bent curve keeps its place.
        let end = |side: u32, node: Point| {
            let point = graph.strand(side).point(s(side));
            if (point - node).norm_squared() <= (self.loops.precision() / 64.0).powi(2) {
                node
            } else {
                point
            }
        };
        let ends = || [end(first, nodes[0]), end(last ^ 1, nodes[1])];
        let shape = match (graph.strand(first).path, &source.course) {
            (Path::Circline { curvature, .. }, Course::Edge(arc)) if curvature != 0.0 => {
                let [from, to] = parameters();
                Shape::Edge(Edge { ends: ends(), sweep: (to - from) * arc.sweep.signum(), ..*arc })
            }
            (Path::Free(_), Course::Free(curve, _)) => {
                let area_beyond_chord = self.area_beyond_chord([first, last]);
                Shape::Free(Stretch {
                    curve,
                    parameters: parameters(),
                    ends: ends(),
                    area_beyond_chord,
                })
            }
            _ => Shape::Edge(Edge::straight(nodes)),
        };
        Leg { shape, source, places }
    }

    /// Of a run of sides whose links follow each other.
    fn area_beyond_chord(&self, [first, last]: [u32; 2]) -> f64 {
        let graph = &self.graph;
        let sides = (first.min(last) & !1..=first.max(last) & !1).step_by(2);
        let origin = graph.point(first.min(last) & !1);
        let area = sides.map(|side| {
            let [start, end] = [side, side ^ 1].map(|side| graph.point(side) - origin);
            start.perp(&end) / 2.0 + graph.strand(side).area_beyond_chord(graph.link(side).range)
        });
        area.sum::<f64>() * if first % 2 == 0 { 1.0 } else { -1.0 }
    }

    /// Lengthens `leg` by the next, if they lie on one curve.
    #[inline]
    fn merge(&self, leg: &mut Leg, next: &Leg) -> bool {
        let precision = self.loops.precision();
        match (&mut leg.shape, &next.shape) {
            (Shape::Edge(edge), Shape::Edge(other)) if is_one_edge(edge, other, precision) => {
                edge.ends[1] = other.ends[1];
                edge.sweep += other.sweep;
            }
            (Shape::Free(stretch), Shape::Free(other)) if leg.source.label == next.source.label => {
                let Some(end) = stretch.end_after(other) else { return false };
                let [start, joint] = stretch.ends;
                let triangle = (joint - start).perp(&(other.ends[1] - start)) / 2.0;
                stretch.area_beyond_chord += other.area_beyond_chord + triangle;
                stretch.parameters[1] = end;
                stretch.ends[1] = other.ends[1];
            }
            _ => return false,
        }
        leg.places.end += next.places.len();
        true
    }
}

/// Bent legs can miss their nodes by as much as the tolerance.
fn close_gaps(legs: &mut [Leg], precision: f64) {
    let ends = |leg: &Leg| match &leg.shape {
        Shape::Edge(edge) => edge.ends,
        Shape::Free(stretch) => stretch.ends,
    };
    let mut before = legs.len() - 1;
    for after in 0..legs.len() {
        let gap = [ends(&legs[before])[1], ends(&legs[after])[0]];
        if (gap[1] - gap[0]).norm_squared() > precision * precision
            && let Ok(pair) = legs.get_disjoint_mut([before, after])
        {
            close_gap(
                pair.map(
                    |leg| if let Shape::Edge(edge) = &mut leg.shape { Some(edge) } else { None },
                ),
                gap,
            );
        }
        before = after;
    }
}

#[inline]
fn is_one_edge(edge: &Edge, next: &Edge, precision: f64) -> bool {
    if edge.is_straight() && next.is_straight() {
        let [before, after] = [edge, next].map(|edge| edge.ends[1] - edge.ends[0]);
        let is_in_line = before.perp(&after).abs() <= precision / 2.0 * (before + after).norm();
        return is_in_line && before.dot(&after) > 0.0;
    }
    (edge.radius - next.radius).abs() <= precision
        && edge.sweep * next.sweep > 0.0
        && (edge.center - next.center).amax() <= precision
        && (edge.sweep + next.sweep).abs() < TAU * (1.0 + 1e-6)
}

impl Stretch<'_> {
    /// The parameter at the end of `next`, if that takes up where this leaves off.
    fn end_after(&self, next: &Self) -> Option<f64> {
        let domain = self.curve.domain();
        let [from, to] = self.parameters;
        let jump = to - next.parameters[0];
        let is_same_way = (from < to) == (next.parameters[0] < next.parameters[1]);
        let is_over_seam = || {
            (jump.abs() - domain.width()).abs() <= 1e-12 * domain.width()
                && self.curve.is_whole_ellipse()
        };
        let goes_on = jump.abs() <= 1e-12 * domain.width() || is_over_seam();
        (self.curve.id() == next.curve.id() && is_same_way && goes_on).then(|| {
            if jump.abs() > domain.width() / 2.0 {
                next.parameters[1] + jump
            } else {
                next.parameters[1]
            }
        })
    }
}
