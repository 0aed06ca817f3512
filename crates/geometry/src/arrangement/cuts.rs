//! The strands of the loops, and the nodes at which they are to be cut.

use std::ops::Range;

use super::{Course, Loops};
use crate::boxes::Boxes;
use crate::groups::Groups;
use crate::piece::Edge;
use crate::strand::{Event, Events, Strand, Strands, meet, together};
use crate::{Domain, Error, Point, Result, limits};

/// In tolerances: a strand that is shorter than this has no direction worth trusting.
const SPECK: f64 = 1.5;
/// Strands that meet at a smaller sine than this stay together for a while.
const SHALLOW: f64 = 1e-3;

#[derive(Clone, Copy, Default)]
pub(super) struct Cut {
    pub(super) strand: u32,
    pub(super) node: u32,
    pub(super) s: f64,
}

/// A node that is no strand's end.
pub(super) struct Crossing {
    pub(super) point: Point,
    /// Whether the later strand heads to the left of the earlier, unless they are nearly parallel.
    pub(super) is_leftward: Option<bool>,
}

/// Node `i` is the start of strand `i`, and the nodes at crossings follow.
pub(super) struct Cuts<'a> {
    pub(super) strands: Strands<'a>,
    pub(super) boxes: Boxes,
    pub(super) tolerance: f64,
    /// The strands of each loop.
    pub(super) ranges: Vec<Range<usize>>,
    /// For each strand, the next in its loop.
    pub(super) successors: Vec<u32>,
    pub(super) crossings: Vec<Crossing>,
    pub(super) list: Vec<Cut>,
    /// The loops that touch each other.
    pub(super) components: Groups,
    /// Strands that run together, so that what cuts one must cut the other.
    pub(super) companions: Vec<[u32; 2]>,
}

impl<'a> Cuts<'a> {
    pub(super) fn new(loops: &'a Loops, tolerance: f64) -> Result<Self> {
        let (strands, ranges, successors) = strands(loops, tolerance);
        let boxes = strands.boxes(ranges.iter().map(|range| range.end), tolerance);
        let mut found = Found {
            strands: &strands.list,
            successors: &successors,
            tolerance,
            crossings: Vec::new(),
            list: Vec::new(),
            companions: Vec::new(),
        };
        let mut components = Groups::new(ranges.len());
        let mut events = Events::new();
        boxes.pairs(None, &mut |i, j| {
            let [i, j] = [i.min(j), i.max(j)];
            let pair = [&strands.list[i], &strands.list[j]];
            let is_joined_only = (successors[i] == j as u32 && part_at_joint(pair, tolerance))
                || (successors[j] == i as u32 && part_at_joint([pair[1], pair[0]], tolerance));
            if is_joined_only {
                return Ok(());
            }
            meet(pair, tolerance, &mut events);
            if !events.is_empty() {
                found.add([i, j], &events)?;
                let first = loops.sources[pair[0].source as usize].owner;
                let second = loops.sources[pair[1].source as usize].owner;
                if first != second {
                    components.unite(first as usize, second as usize);
                }
            }
            Ok(())
        })?;
        let Found { crossings, list, companions, .. } = found;
        Ok(Self {
            strands,
            boxes,
            tolerance,
            ranges,
            successors,
            crossings,
            list,
            components,
            companions,
        })
    }

    #[inline]
    pub(super) fn point(&self, node: u32) -> Point {
        match self.strands.list.get(node as usize) {
            Some(strand) => strand.ends[0],
            None => self.crossings[node as usize - self.strands.list.len()].point,
        }
    }
}

/// Whether a strand and the next surely meet nowhere else: they go on the same way in x or in y, or
/// the angles that hold them at the joint are apart.
#[inline(always)]
fn part_at_joint([before, after]: [&Strand; 2], tolerance: f64) -> bool {
    let [a, b] = [before.chord(), after.chord()];
    let margin = 2.0 * tolerance;
    let agree = |a: f64, b: f64| (a > margin) & (b > margin) | (a < -margin) & (b < -margin);
    if agree(a.x, b.x) | agree(a.y, b.y) {
        return true;
    }
    let [arriving, leaving] = [before.tangents[1], after.tangents[0]];
    let turn = arriving.perp(&leaving);
    let sign = 1.0_f64.copysign(turn);
    let reach = a.x.abs() + a.y.abs() + b.x.abs() + b.y.abs();
    (turn.abs() > SHALLOW)
        & (a.perp(&leaving) * sign > margin)
        & (arriving.perp(&b) * sign > margin)
        & (a.perp(&b) * sign > margin * reach)
}

struct Found<'a> {
    strands: &'a [Strand<'a>],
    successors: &'a [u32],
    tolerance: f64,
    crossings: Vec<Crossing>,
    list: Vec<Cut>,
    companions: Vec<[u32; 2]>,
}

impl Found<'_> {
    /// Where strands stay together, the ends among the events are the nodes, or else the nearest one.
    #[inline]
    fn add(&mut self, numbers: [usize; 2], events: &[Event]) -> Result<()> {
        let strands = self.strands;
        let pair = [&strands[numbers[0]], &strands[numbers[1]]];
        let tolerance = self.tolerance;
        for run in events.chunk_by(|from, to| together(pair, from, to, tolerance)) {
            let before = self.list.len();
            let nearer = |a: &&Event, b: &&Event| a.gap(pair).total_cmp(&b.gap(pair));
            let is_shallow = if run.iter().any(|event| event.end.is_some()) {
                run.iter().for_each(|event| self.add_end(numbers, event));
                self.list.len() > before && run[0].sine(pair).abs() < SHALLOW
            } else {
                let event = run.iter().min_by(nearer).unwrap_or(&run[0]);
                let sine = event.sine(pair);
                let node = (strands.len() + self.crossings.len()) as u32;
                let is_leftward = (run.len() == 1 && sine.abs() >= SHALLOW).then_some(sine > 0.0);
                self.crossings.push(Crossing { point: event.point, is_leftward });
                self.list.push(Cut { strand: numbers[0] as u32, node, s: event.s[0] });
                self.list.push(Cut { strand: numbers[1] as u32, node, s: event.s[1] });
                is_leftward.is_none()
            };
            if is_shallow
                || (run[run.len() - 1].point - run[0].point).norm_squared()
                    > 4.0 * tolerance * tolerance
            {
                self.companions.push([numbers[0] as u32, numbers[1] as u32]);
            }
        }
        if self.list.len() > 2 * limits::CONTACTS { Err(Error::TooManyContacts) } else { Ok(()) }
    }

    #[inline]
    fn add_end(&mut self, numbers: [usize; 2], event: &Event) {
        let Some([ending, end]) = event.end else { return };
        let nodes = numbers.map(|number| [number as u32, self.successors[number]]);
        let node = nodes[usize::from(ending)][usize::from(end)];
        let passing = usize::from(1 - ending);
        if !nodes[passing].contains(&node) {
            self.list.push(Cut { strand: numbers[passing] as u32, node, s: event.s[passing] });
        }
    }
}

/// With those of each loop, and the successor of each. An edge's parameter is the angle along an arc,
/// or the share of a segment.
pub(super) fn strands(loops: &Loops, tolerance: f64) -> (Strands<'_>, Vec<Range<usize>>, Vec<u32>) {
    let capacity = loops.sources.len() * 5 / 4 + 4 * loops.list.len();
    let mut strands = Strands::new(capacity, loops.precision());
    let mut ranges = Vec::with_capacity(loops.list.len());
    for one in &loops.list {
        let first = strands.list.len();
        for index in one.sources.clone() {
            match &loops.sources[index].course {
                Course::Edge(edge) => {
                    let end = if edge.is_straight() { 1.0 } else { edge.sweep.abs() };
                    strands.add_edge(edge, Domain::new(0.0, end), index as u32);
                }
                Course::Free(curve, piece) => {
                    strands.add_piece(&curve.pieces().list[*piece], index as u32);
                }
            }
        }
        let speck = SPECK * tolerance;
        if strands.list[first..].iter().any(|strand| strand.chord().norm_squared() <= speck * speck)
        {
            drop_specks(&mut strands, first, speck);
        }
        ranges.push(first..strands.list.len());
    }
    let mut successors: Vec<u32> = (1..=strands.list.len() as u32).collect();
    for range in ranges.iter().filter(|range| range.start < range.end) {
        successors[range.end - 1] = range.start as u32;
    }
    (strands, ranges, successors)
}

/// Leaves out the specks from strand `first` on. Where they add up, a chord takes their place.
fn drop_specks(strands: &mut Strands, first: usize, speck: f64) {
    let all = strands.list.split_off(first);
    let mut reached = all[0].ends[0];
    for strand in all {
        if strand.chord().norm() > speck {
            strands.list.push(strand);
        } else if (strand.ends[1] - reached).norm() > speck {
            let chord = Edge::straight([reached, strand.ends[1]]);
            strands.add_edge(&chord, Domain::new(0.0, 1.0), strand.source);
        } else {
            continue;
        }
        reached = strand.ends[1];
    }
    if strands.list.len() < first + 2 {
        strands.list.truncate(first);
    }
}
