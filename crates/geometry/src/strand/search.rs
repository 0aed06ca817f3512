//! Where two strands meet, if no closed form tells.
//!
//! Strands that are nowhere parallel cross at most once, and Newton's method finds the place. Others
//! are halved until both are graphs over one axis. The gap between the graphs is then a function of
//! one variable, whose zeros and extremes are found inside brackets.

use super::{Event, Events, Path, Strand};
use crate::plane::{distance_to_segment, lerp};
use crate::solve::root;
use crate::{Point, Vector};

/// The sine of half the most that a wedge may turn to be searched in one go: where the two can never
/// be parallel, and where they can.
const STEEP_TURN: f64 = 0.3;
const GRAZING_TURN: f64 = 0.05;
/// Between free curves that can be parallel, the gap's slope is probed in this many steps.
const STEPS: u32 = 8;
const MAX_HALVINGS: u32 = 80;
const ANGLE_NOISE: f64 = 1e-14;
/// Newton's method is trusted where the sine of the angle between the curves is at least this.
const STEEP: f64 = 0.01;

/// A part of a strand, with the triangle that holds it.
#[derive(Clone, Copy)]
pub(super) struct Wedge<'a> {
    strand: &'a Strand<'a>,
    range: [f64; 2],
    ends: [Point; 2],
    tangents: [Vector; 2],
    /// The middle of its directions.
    heading: Vector,
    /// The sine and cosine of half the angle that it turns through.
    spread: [f64; 2],
    /// How far it can be from its chord.
    thickness: f64,
}

impl<'a> Wedge<'a> {
    pub(super) fn new(strand: &'a Strand<'a>) -> Self {
        Self::part(strand, strand.range, strand.ends, strand.tangents)
    }

    fn part(
        strand: &'a Strand<'a>,
        range: [f64; 2],
        ends: [Point; 2],
        tangents: [Vector; 2],
    ) -> Self {
        let sum = tangents[0] + tangents[1];
        // Rounding can turn the tangent round on a speck at a cusp.
        let cosine = (sum.norm() / 2.0).max(1e-3);
        let sine = (tangents[1] - tangents[0]).norm() / 2.0;
        let thickness = (ends[1] - ends[0]).norm() / 2.0 * sine / cosine;
        let heading = if cosine > 1e-3 { sum / (2.0 * cosine) } else { Vector::x() };
        Self { strand, range, ends, tangents, heading, spread: [sine, cosine], thickness }
    }

    fn halves(&self) -> [Self; 2] {
        let Self { strand, range, ends, tangents, .. } = *self;
        let s = range[0].midpoint(range[1]);
        let point = strand.point(s);
        let tangent = strand.tangent(s);
        [
            Self::part(strand, [range[0], s], [ends[0], point], [tangents[0], tangent]),
            Self::part(strand, [s, range[1]], [point, ends[1]], [tangent, tangents[1]]),
        ]
    }

    /// False only if it is farther than `tolerance` from `point`.
    pub(super) fn may_pass(&self, point: Point, tolerance: f64) -> bool {
        distance_to_segment(self.ends, point) <= self.thickness + tolerance
    }

    /// False only if the wedges are farther apart than `tolerance`.
    pub(super) fn may_meet(&self, other: &Self, tolerance: f64) -> bool {
        let straddles = |[a, b]: [Point; 2], [c, d]: [Point; 2]| {
            ((b - a).perp(&(c - a)) < 0.0) != ((b - a).perp(&(d - a)) < 0.0)
        };
        let nears =
            |a: &Self, b: &Self| b.ends.iter().any(|&end| a.may_pass(end, b.thickness + tolerance));
        (straddles(self.ends, other.ends) && straddles(other.ends, self.ends))
            || nears(self, other)
            || nears(other, self)
    }

    /// The sine of the least angle between the directions of the two. Not positive if they may be parallel.
    fn steepness(&self, other: &Self) -> f64 {
        let sine = self.spread[0] * other.spread[1] + self.spread[1] * other.spread[0];
        let cosine = self.spread[1] * other.spread[1] - self.spread[0] * other.spread[0];
        self.heading.perp(&other.heading).abs() * cosine
            - self.heading.dot(&other.heading).abs() * sine
    }

    fn reaching(&self, origin: Point, axis: Vector, x: f64) -> f64 {
        let past = |point: Point| (point - origin).dot(&axis) - x;
        let bracket = [0, 1].map(|end| (self.range[end], past(self.ends[end])));
        root(bracket, self.strand.noise(), |s| past(self.strand.point(s)))
    }

    fn point_and_velocity(&self, s: f64) -> (Point, Vector) {
        match self.strand.path {
            Path::Circline { curvature, .. } => {
                let slowing = 1.0 + (curvature * s / 2.0).powi(2);
                (self.strand.point(s), self.strand.tangent(s) / slowing)
            }
            Path::Free(piece) => piece.point_and_velocity(s),
        }
    }
}

pub(super) fn search([a, b]: [&Wedge; 2], tolerance: f64, halvings: u32, events: &mut Events) {
    let steepness = a.steepness(b);
    if steepness > STEEP {
        let is_here = |event: &Event| {
            [a, b].iter().zip(event.s).all(|(wedge, s)| wedge.range[0] <= s && s <= wedge.range[1])
        };
        if events.iter().any(is_here) {
            return;
        }
        if let Some(event) = newton([a, b]) {
            return events.push(event);
        }
    }
    let is_steep = steepness > 1e-9;
    let limit = if is_steep { STEEP_TURN } else { GRAZING_TURN };
    let bendier = usize::from(b.spread[0] > a.spread[0]);
    if [a, b][bendier].spread[0] <= limit || halvings == MAX_HALVINGS {
        let is_free = [a, b].iter().any(|wedge| matches!(wedge.strand.path, Path::Free(_)));
        let steps = if is_free && !is_steep { STEPS } else { 1 };
        return Graphs::new([a, b]).search(steps, tolerance, events);
    }
    for half in &[a, b][bendier].halves() {
        let pair = if bendier == 0 { [half, b] } else { [a, half] };
        if pair[0].may_meet(pair[1], tolerance) {
            search(pair, tolerance, halvings + 1, events);
        }
    }
}

/// From where the chords cross. `None` proves nothing.
fn newton(pair: [&Wedge; 2]) -> Option<Event> {
    let steps = |gap: Vector, [a, b]: [Vector; 2]| [b, a].map(|v| gap.perp(&v) / a.perp(&b));
    let chords = pair.map(|wedge| wedge.ends[1] - wedge.ends[0]);
    let shares = steps(pair[1].ends[0] - pair[0].ends[0], chords);
    let mut s = [0, 1].map(|i| lerp(pair[i].range[0], pair[i].range[1], shares[i].clamp(0.0, 1.0)));
    let noise = 4.0 * pair[0].strand.noise().max(pair[1].strand.noise());
    for _ in 0..8 {
        if !(0..2).all(|i| pair[i].range[0] <= s[i] && s[i] <= pair[i].range[1]) {
            return None;
        }
        let [a, b] = [0, 1].map(|i| pair[i].point_and_velocity(s[i]));
        let gap = b.0 - a.0;
        if gap.amax() <= noise {
            return Some(Event { s, point: a.0, end: None });
        }
        let step = steps(gap, [a.1, b.1]);
        s = [s[0] + step[0], s[1] + step[1]];
    }
    None
}

/// Two wedges as functions over the axis that halves the angle between them.
struct Graphs<'a> {
    pair: [&'a Wedge<'a>; 2],
    origin: Point,
    axis: Vector,
}

#[derive(Clone, Copy)]
struct Probe {
    x: f64,
    s: [f64; 2],
    /// How far the second strand is to the left of the first.
    gap: f64,
    /// Zero where they are parallel.
    slope: f64,
}

impl<'a> Graphs<'a> {
    fn new(pair: [&'a Wedge<'a>; 2]) -> Self {
        let [first, second] = pair.map(|wedge| wedge.heading);
        let axis = (first + second * first.dot(&second).signum()).normalize();
        Self { pair, origin: pair[0].ends[0], axis }
    }

    fn probe(&self, x: f64) -> Probe {
        let s = self.pair.map(|wedge| wedge.reaching(self.origin, self.axis, x));
        let [a, b] = self.pair.map(|wedge| wedge.strand);
        let gap = self.axis.perp(&(b.point(s[1]) - a.point(s[0])));
        Probe { x, s, gap, slope: a.tangent(s[0]).perp(&b.tangent(s[1])) }
    }

    fn zero(&self, ends: [Probe; 2], noise: f64, of: fn(&Probe) -> f64) -> Option<Probe> {
        let bracket = ends.map(|end| (end.x, of(&end)));
        ((bracket[0].1 < 0.0) != (bracket[1].1 < 0.0))
            .then(|| self.probe(root(bracket, noise, |x| of(&self.probe(x)))))
    }

    fn search(&self, steps: u32, tolerance: f64, events: &mut Events) {
        let [a, b] =
            self.pair.map(|wedge| wedge.ends.map(|end| (end - self.origin).dot(&self.axis)));
        let low = a[0].min(a[1]).max(b[0].min(b[1]));
        let high = a[0].max(a[1]).min(b[0].max(b[1]));
        if low > high {
            return;
        }
        let mut note = |probe: Probe| {
            if probe.gap.abs() <= tolerance {
                let point = self.pair[0].strand.point(probe.s[0]);
                events.push(Event { s: probe.s, point, end: None });
            }
        };
        let noise = self.pair[0].strand.noise().max(self.pair[1].strand.noise());
        let mut last = self.probe(low);
        note(last);
        for step in 1..=steps {
            let next = self.probe(lerp(low, high, f64::from(step) / f64::from(steps)));
            let extreme = self.zero([last, next], ANGLE_NOISE, |probe| probe.slope);
            for probe in extreme.into_iter().chain([next]) {
                self.zero([last, probe], noise, |probe| probe.gap).into_iter().for_each(&mut note);
                note(probe);
                last = probe;
            }
        }
    }
}
