//! The links between the nodes, and their order round each node.
//!
//! Link `i` has two sides. Side `2 i` runs with its strand and side `2 i + 1` against it, and each has
//! its face on the left.

use super::NONE;
use super::cuts::{Cut, Cuts};
use crate::groups::Groups;
use crate::strand::Strand;
use crate::{Error, Point, Result, Vector, limits};

/// In tolerances: the most that a node may spread over.
const WIDEST_NODE: f64 = 64.0;

/// A part of a strand between two nodes.
#[derive(Clone, Copy)]
pub(super) struct Link {
    pub(super) range: [f64; 2],
    pub(super) nodes: [u32; 2],
    pub(super) strand: u32,
    /// Links that coincide are a bundle, for which the first stands. This is the next of them.
    pub(super) next_in_bundle: u32,
    /// The first of its bundle.
    pub(super) leader: u32,
}

pub(super) struct Graph<'a> {
    pub(super) cuts: Cuts<'a>,
    pub(super) links: Vec<Link>,
    /// For each strand, the number of its first link, and then the count of all.
    pub(super) first_links: Vec<u32>,
    /// For each side of a leader, the next side round the same face.
    pub(super) next: Vec<u32>,
    /// The number of nodes less the number of bundles.
    pub(super) nodes_less_links: isize,
}

impl<'a> Graph<'a> {
    pub(super) fn new(mut cuts: Cuts<'a>) -> Result<Self> {
        let mut nodes = Groups::new(cuts.strands.list.len() + cuts.crossings.len());
        let mut starts = cuts.settle(&mut nodes);
        if !cuts.companions.is_empty() && cuts.share_with_companions(&starts)? {
            starts = cuts.settle(&mut nodes);
        }
        let mut graph = Self {
            links: Vec::with_capacity(cuts.strands.list.len() + cuts.list.len()),
            first_links: Vec::with_capacity(starts.len()),
            cuts,
            next: Vec::new(),
            nodes_less_links: 0,
        };
        graph.add_links(&starts, &mut nodes)?;
        graph.order_round_nodes();
        Ok(graph)
    }

    #[inline]
    pub(super) fn link(&self, side: u32) -> &Link {
        &self.links[side as usize / 2]
    }

    #[inline]
    pub(super) fn strand(&self, side: u32) -> &Strand<'a> {
        &self.cuts.strands.list[self.link(side).strand as usize]
    }

    /// The node that a side leaves.
    #[inline]
    pub(super) fn node(&self, side: u32) -> u32 {
        self.link(side).nodes[side as usize % 2]
    }

    #[inline]
    pub(super) fn point(&self, side: u32) -> Point {
        self.cuts.point(self.node(side))
    }

    /// The sides of all links of a bundle that run the same way as this side of its leader.
    #[inline]
    pub(super) fn bundle(&self, side: u32) -> impl Iterator<Item = u32> {
        std::iter::successors(Some(side), move |&member| {
            let next = self.link(member).next_in_bundle;
            (next != NONE).then(|| self.like(side, next))
        })
    }

    /// The side of `link` that leaves the same node as `side` does.
    #[inline]
    pub(super) fn like(&self, side: u32, link: u32) -> u32 {
        2 * link + u32::from(self.links[link as usize].nodes[0] != self.node(side))
    }

    fn add_links(&mut self, starts: &[u32], nodes: &mut Groups) -> Result<()> {
        let Cuts { strands, list, successors, tolerance, .. } = &self.cuts;
        for (index, strand) in strands.list.iter().enumerate() {
            self.first_links.push(self.links.len() as u32);
            let inner = &list[starts[index] as usize..starts[index + 1] as usize];
            let places = inner.iter().map(|cut| (cut.s, cut.node));
            let mut from = (strand.range[0], nodes.find(index) as u32);
            for (s, node) in places.chain([(strand.range[1], successors[index])]) {
                let node = nodes.find(node as usize) as u32;
                if node != from.1 {
                    self.links.push(Link {
                        range: [from.0, s],
                        nodes: [from.1, node],
                        strand: index as u32,
                        next_in_bundle: NONE,
                        leader: self.links.len() as u32,
                    });
                    from = (s, node);
                } else if (strand.point(s) - strand.point(from.0)).amax() > WIDEST_NODE * tolerance
                {
                    return Err(Error::Unresolved { point: strand.point(s) });
                }
            }
        }
        self.first_links.push(self.links.len() as u32);
        Ok(())
    }

    fn order_round_nodes(&mut self) {
        let count = self.cuts.strands.list.len() + self.cuts.crossings.len();
        let all = 0..2 * self.links.len() as u32;
        let (starts, mut sides) = bucketed(count, all, |side| self.node(side));
        self.next = vec![NONE; sides.len()];
        for (node, range) in starts.windows(2).enumerate() {
            let mut leaving = &mut sides[range[0] as usize..range[1] as usize];
            match *leaving {
                [] => continue,
                [a, b] if self.node(a ^ 1) != self.node(b ^ 1) => {}
                // Two strands pass through, each arriving and then leaving.
                [back, ahead, other_back, other_ahead]
                    if let Some(is_leftward) = self.plain_crossing(node, leaving) =>
                {
                    leaving.copy_from_slice(&match is_leftward {
                        true => [ahead, other_ahead, back, other_back],
                        false => [ahead, other_back, back, other_ahead],
                    });
                }
                _ => {
                    let leaders = self.bundle_up(leaving);
                    leaving = &mut leaving[..leaders];
                    self.sort_anticlockwise(leaving);
                }
            }
            let mut clockwise = leaving[leaving.len() - 1];
            for &side in &*leaving {
                self.next[side as usize ^ 1] = clockwise;
                self.nodes_less_links -= (side % 2) as isize;
                clockwise = side;
            }
            self.nodes_less_links += 1;
        }
    }

    /// Which way two strands cross, if that is all that happens at a node with four sides.
    #[inline]
    fn plain_crossing(&self, node: usize, leaving: &[u32]) -> Option<bool> {
        let crossing = &self.cuts.crossings[node.checked_sub(self.cuts.strands.list.len())?];
        let far = |index: usize| self.node(leaving[index] ^ 1);
        let may_coincide = (0..2).any(|one| far(one) == far(2) || far(one) == far(3));
        crossing.is_leftward.filter(|_| !may_coincide)
    }

    /// Bundles the coinciding links that leave a node, puts the leaders' sides first, and counts those.
    /// The nodes must come in rising order, since the lower node of a link decides for both.
    fn bundle_up(&mut self, leaving: &mut [u32]) -> usize {
        let mut leaders = 0;
        for index in 0..leaving.len() {
            let side = leaving[index];
            let far = self.node(side ^ 1);
            let is_same =
                |&&other: &&u32| self.node(other ^ 1) == far && self.coincide(side, other);
            if self.node(side) < far
                && let Some(&other) = leaving[..leaders].iter().find(is_same)
            {
                let leader = &mut self.links[other as usize / 2];
                let next_in_bundle = std::mem::replace(&mut leader.next_in_bundle, side / 2);
                let link = &mut self.links[side as usize / 2];
                *link = Link { next_in_bundle, leader: other / 2, ..*link };
            }
            if self.link(side).leader == side / 2 {
                leaving[leaders] = side;
                leaders += 1;
            }
        }
        leaders
    }

    fn middle(&self, side: u32) -> Point {
        let [from, to] = self.link(side).range;
        self.strand(side).point(from.midpoint(to))
    }

    /// For links between the same nodes. Had they crossed on the way, they would have been cut there.
    fn coincide(&self, side: u32, other: u32) -> bool {
        self.strand(other).passing(self.middle(side), 2.0 * self.cuts.tolerance).is_some()
    }

    /// A link never leaves the quadrant that it starts into, so that is compared first.
    fn sort_anticlockwise(&self, leaving: &mut [u32]) {
        if leaving.len() < 3 {
            return;
        }
        let origin = self.point(leaving[0]);
        let mut rays: smallvec::SmallVec<[Ray; 8]> = smallvec::SmallVec::new();
        for &side in &*leaving {
            let ray = Ray::new(side, self.point(side ^ 1) - origin);
            // By insertion, since a comparison that rounding has spoilt must not make a sort panic.
            let place = rays.partition_point(|other| self.precedes(other, &ray));
            rays.insert(place, ray);
        }
        leaving.iter_mut().zip(&rays).for_each(|(side, ray)| *side = ray.side);
    }

    /// Tangents cannot order links that graze, so the end of the shorter is held against the longer.
    /// That end is clear of it, or the longer would have been cut there.
    #[inline]
    fn precedes(&self, first: &Ray, second: &Ray) -> bool {
        if first.quadrant != second.quadrant {
            return first.quadrant < second.quadrant;
        }
        let is_first_longer = first.reach > second.reach;
        let [longer, shorter] =
            if is_first_longer { [first.side, second.side] } else { [second.side, first.side] };
        let probe = match self.node(longer ^ 1) == self.node(shorter ^ 1) {
            true => self.middle(shorter),
            false => self.strand(shorter).point(self.link(shorter).range[1 - shorter as usize % 2]),
        };
        let is_left = (self.strand(longer).side(probe) > 0.0) == longer.is_multiple_of(2);
        is_left == is_first_longer
    }
}

/// A side, as seen from the node that it leaves.
#[derive(Clone, Copy)]
struct Ray {
    side: u32,
    quadrant: u8,
    /// Along the quadrant's diagonal.
    reach: f64,
}

impl Ray {
    #[inline]
    fn new(side: u32, chord: Vector) -> Self {
        let is_down = chord.y < 0.0;
        let quadrant = 2 * u8::from(is_down) + u8::from((chord.x < 0.0) != is_down);
        Self { side, quadrant, reach: chord.x.abs() + chord.y.abs() }
    }
}

impl Cuts<'_> {
    /// Sorts the cuts along their strands, and makes one node of those within the tolerance. Gives the
    /// place of each strand's first cut in the list.
    fn settle(&mut self, nodes: &mut Groups) -> Vec<u32> {
        let count = self.strands.list.len();
        let (starts, mut list) = bucketed(count, self.list.iter().copied(), |cut| cut.strand);
        let square = self.tolerance * self.tolerance;
        for run in list.chunk_by_mut(|a, b| a.strand == b.strand) {
            if run.len() > 1 {
                run.sort_unstable_by(|a, b| a.s.total_cmp(&b.s));
            }
            let index = run[0].strand;
            let strand = &self.strands.list[index as usize];
            let end = (strand.range[1], self.successors[index as usize]);
            let mut from = (strand.range[0], index);
            for to in run.iter().map(|cut| (cut.s, cut.node)).chain([end]) {
                if strand.is_within(from.0, to.0, square) {
                    nodes.unite(from.1 as usize, to.1 as usize);
                }
                from = to;
            }
        }
        self.list = list;
        starts
    }

    /// Whether that added any cut.
    fn share_with_companions(&mut self, starts: &[u32]) -> Result<bool> {
        let count = self.list.len();
        for [giver, taker] in self.companions.iter().flat_map(|&[a, b]| [[a, b], [b, a]]) {
            let [from, onto] = [giver, taker].map(|strand| &self.strands.list[strand as usize]);
            let mut last = from.range[0];
            for index in starts[giver as usize]..starts[giver as usize + 1] {
                let cut = self.list[index as usize];
                let is_new = |s: f64| !from.is_within(s, cut.s, self.tolerance * self.tolerance);
                if is_new(last) && is_new(from.range[1]) {
                    let passing = onto.passing(from.point(cut.s), self.tolerance);
                    self.list.extend(passing.map(|s| Cut { strand: taker, node: cut.node, s }));
                    last = cut.s;
                }
            }
            if self.list.len() > 4 * limits::CONTACTS {
                return Err(Error::TooManyContacts);
            }
        }
        Ok(self.list.len() > count)
    }
}

/// A stable sort by a small number, with the place where each number starts and then the count of all.
#[inline]
fn bucketed<T: Copy + Default>(
    buckets: usize,
    items: impl DoubleEndedIterator<Item = T> + Clone,
    bucket: impl Fn(T) -> u32,
) -> (Vec<u32>, Vec<T>) {
    let mut starts = vec![0_u32; buckets + 1];
    items.clone().for_each(|item| starts[bucket(item) as usize] += 1);
    let mut total = 0;
    for start in &mut starts {
        total += *start;
        *start = total;
    }
    let mut sorted = vec![T::default(); total as usize];
    for item in items.rev() {
        let start = &mut starts[bucket(item) as usize];
        *start -= 1;
        sorted[*start as usize] = item;
    }
    (starts, sorted)
}
