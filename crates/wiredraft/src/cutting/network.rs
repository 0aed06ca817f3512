//! Edges that meet in nodes, and the loops and chains among them.
//!
//! Where more than two edges meet, a loop keeps to the outside, so that a spur or a line across a part does not lead it
//! astray. That is why [`Curve::join`], which goes straight on, does not serve here.

use std::collections::HashMap;

use wiredraft_geometry::Result;
use wiredraft_geometry::internal::{Groups, angle_of};

use super::edge::{Edge, Index};
use crate::{Curve, Point};

/// Twice the number of an edge for its start, and one more for its end. As a step of a walk, it is where the edge is entered.
pub(super) type End = usize;

pub(super) struct Network {
    pub(super) edges: Vec<Edge>,
    /// Of each end.
    nodes: Vec<usize>,
    /// At each node, anticlockwise: the ends of the edges that are in no loop or chain yet.
    spokes: Vec<Vec<End>>,
    pub(super) is_used: Vec<bool>,
    tolerance: f64,
}

impl Network {
    pub(super) fn new(edges: Vec<Edge>, tolerance: f64) -> Result<Self> {
        let nodes = nodes(&edges, tolerance)?;
        let mut spokes = vec![Vec::new(); nodes.len()];
        for (end, &node) in nodes.iter().enumerate() {
            spokes[node].push(end);
        }
        for ends in spokes.iter_mut().filter(|ends| ends.len() > 2) {
            // Tangents would not tell apart the edges that leave together.
            let step =
                ends.iter().map(|end| edges[end / 2].length).fold(f64::INFINITY, f64::min) / 8.0;
            let heading = |end: &End| {
                let edge = &edges[end / 2];
                let share = if end.is_multiple_of(2) {
                    step / edge.length
                } else {
                    1.0 - step / edge.length
                };
                angle_of(edge.curve.point(edge.curve.domain().at(share)) - edge.ends[end % 2])
            };
            ends.sort_by(|a, b| heading(a).total_cmp(&heading(b)));
        }
        Ok(Self { is_used: vec![false; edges.len()], edges, nodes, spokes, tolerance })
    }

    /// The edges of a walk, each in its direction.
    pub(super) fn curves(&self, walk: &[End]) -> Result<Vec<Curve>> {
        let directed = |entry: &End| match &self.edges[entry / 2].curve {
            curve if entry.is_multiple_of(2) => Ok(curve.clone()),
            curve => curve.reversed(),
        };
        walk.iter().map(directed).collect()
    }

    /// Takes out the loops around all that hangs together, and then those of what is left, until there are none.
    pub(super) fn take_loops(&mut self) -> Vec<Vec<End>> {
        let mut loops = Vec::new();
        loop {
            let found =
                Vec::from_iter(self.outer_walks().iter().flat_map(|walk| self.simple_loops(walk)));
            if found.is_empty() {
                return loops;
            }
            found.iter().flatten().for_each(|entry| self.is_used[entry / 2] = true);
            self.spokes.iter_mut().for_each(|ends| ends.retain(|end| !self.is_used[end / 2]));
            loops.extend(found);
        }
    }

    /// Takes out the rest, as chains that end where they would have a choice.
    pub(super) fn take_chains(&mut self) -> Vec<Vec<End>> {
        let onward = |entry: End| match self.spokes[self.nodes[entry ^ 1]][..] {
            [a, b] => Some(if a == entry ^ 1 { b } else { a }),
            _ => None,
        };
        let heads = (0..self.nodes.len()).filter(|&entry| onward(entry ^ 1).is_none());
        let mut chains = Vec::new();
        for head in heads.chain(0..self.nodes.len()) {
            let walk = std::iter::successors(Some(head), |&entry| onward(entry));
            let unused =
                walk.take_while(|entry| !std::mem::replace(&mut self.is_used[entry / 2], true));
            chains.extend(Some(Vec::from_iter(unused)).filter(|chain| !chain.is_empty()));
        }
        chains
    }

    /// The points where only one unused edge ends, each with that edge.
    pub(super) fn loose_ends(&self) -> impl Iterator<Item = (usize, Point)> {
        let alone = self.spokes.iter().filter(|ends| ends.len() == 1);
        alone.map(|ends| (ends[0] / 2, self.edges[ends[0] / 2].ends[ends[0] % 2]))
    }

    /// For each set of edges that hang together, the walk around it. Of all its faces, that one has the largest area.
    fn outer_walks(&self) -> Vec<Vec<End>> {
        let mut groups = Groups::new(self.nodes.len());
        let mut next = vec![None; self.nodes.len()];
        for ends in &self.spokes {
            for (index, &end) in ends.iter().enumerate() {
                next[end ^ 1] = Some(ends[(index + 1) % ends.len()]);
                groups.unite(self.nodes[end], self.nodes[end ^ 1]);
            }
        }
        let mut largest: Vec<Option<(f64, Vec<End>)>> = vec![None; self.nodes.len()];
        for first in 0..next.len() {
            let mut walk = Vec::new();
            let mut entry = first;
            while let Some(after) = next[entry].take() {
                walk.push(entry);
                entry = after;
            }
            if !walk.is_empty() {
                let area = self.area(&walk);
                let best = &mut largest[groups.find(self.nodes[first])];
                if best.as_ref().is_none_or(|(best, _)| area > *best) {
                    *best = Some((area, walk));
                }
            }
        }
        largest.into_iter().flatten().map(|(_, walk)| walk).collect()
    }

    /// Roughly, and doubled. It is positive for a walk that goes anticlockwise.
    fn area(&self, walk: &[End]) -> f64 {
        let origin = self.edges[walk[0] / 2].ends[0];
        let swept = |entry: &End| {
            let curve = &self.edges[entry / 2].curve;
            let chords = if curve.as_segment().is_some() { 1 } else { 16 };
            let spoke = |step: u32| {
                curve.point(curve.domain().at(f64::from(step) / f64::from(chords))) - origin
            };
            let area: f64 = (0..chords).map(|step| spoke(step).perp(&spoke(step + 1))).sum();
            if entry.is_multiple_of(2) { area } else { -area }
        };
        walk.iter().map(swept).sum()
    }

    /// Parts a closed walk wherever it comes back to a node. An edge that it only goes along and back is no loop.
    fn simple_loops(&self, walk: &[End]) -> Vec<Vec<End>> {
        let mut loops = Vec::new();
        let mut trail = Vec::new();
        let mut left_at = HashMap::new();
        for &entry in walk {
            left_at.insert(self.nodes[entry], trail.len());
            trail.push(entry);
            if let Some(&start) = left_at.get(&self.nodes[entry ^ 1]) {
                let found = trail.split_off(start);
                found.iter().for_each(|&entry| _ = left_at.remove(&self.nodes[entry]));
                let length: f64 = found.iter().map(|entry| self.edges[entry / 2].length).sum();
                if !matches!(found[..], [there, back] if there == back ^ 1)
                    && length > 3.0 * self.tolerance
                {
                    loops.push(found);
                }
            }
        }
        loops
    }
}

/// The ends that have come together so far.
#[derive(Clone, Copy)]
struct Cluster {
    is_loose: bool,
    /// Whether two of them coincide, and so need no tolerance.
    is_exact: bool,
    /// Whether the tolerance reaches past one of their edges.
    has_short_edge: bool,
}

/// For each end, the lowest of those that it meets. The nearest meet first, so a run of chords that are shorter than
/// the tolerance keeps all its vertices.
fn nodes(edges: &[Edge], tolerance: f64) -> Result<Vec<usize>> {
    let points = Vec::from_iter(edges.iter().flat_map(|edge| edge.ends));
    let index = Index::of_points(points.iter().copied());
    let mut pairs = Vec::new();
    for (first, point) in points.iter().enumerate() {
        let later =
            index.near_point(*point, tolerance)?.into_iter().filter(|&second| second > first);
        let measured = later.map(|second| ((points[second] - point).norm(), first, second));
        pairs.extend(measured.filter(|&(gap, ..)| gap <= tolerance));
    }
    pairs.sort_by(|a, b| a.0.total_cmp(&b.0));

    let is_short = |end: End| edges[end / 2].length <= 2.0 * tolerance;
    let alone = |end| Cluster { is_loose: true, is_exact: false, has_short_edge: is_short(end) };
    let mut clusters = Vec::from_iter((0..points.len()).map(alone));
    let mut groups = Groups::new(points.len());
    for (gap, first, second) in pairs {
        let nodes = [first, second].map(|end| groups.find(end));
        let [a, b] = nodes.map(|node| clusters[node]);
        let is_exact = gap <= 1e-11 * points[first].coords.amax();
        let collapses = |end: End, node: usize, groups: &mut Groups| {
            is_short(end) && groups.find(end ^ 1) == node
        };
        let is_wanted = match (a.is_loose, b.is_loose) {
            (true, true) => true,
            (false, false) => !(a.has_short_edge || b.has_short_edge || a.is_exact && b.is_exact),
            _ => !(a.has_short_edge && b.has_short_edge),
        };
        if nodes[0] != nodes[1]
            && (is_exact || is_wanted)
            && !collapses(first, nodes[1], &mut groups)
            && !collapses(second, nodes[0], &mut groups)
        {
            groups.unite(first, second);
            clusters[groups.find(first)] = Cluster {
                is_loose: false,
                is_exact: is_exact || a.is_exact || b.is_exact,
                has_short_edge: a.has_short_edge || b.has_short_edge,
            };
        }
    }
    Ok((0..points.len()).map(|end| groups.find(end)).collect())
}
