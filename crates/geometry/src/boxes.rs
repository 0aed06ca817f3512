//! A tree of boxes, for finding those that overlap and those near a point.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use fearless_simd::prelude::*;
use fearless_simd::{Level, f64x8};
use kurbo::Rect;

use crate::plane::{larger, smaller};
use crate::simd::dispatch;
use crate::{Point, Result};

/// The children of a node, which are compared at once.
const WIDTH: usize = 8;

/// No comparison with it holds, so it marks an empty slot.
const VACANT: f64 = f64::NAN;
const NOTHING: Rect = Rect::new(f64::INFINITY, f64::INFINITY, f64::NEG_INFINITY, f64::NEG_INFINITY);
const EVERYTHING: Rect = Rect::new(NOTHING.x1, NOTHING.y1, NOTHING.x0, NOTHING.y0);

#[derive(Clone, Debug)]
struct Node {
    /// Each child's `x0`, `y0`, `x1` and `y1`.
    sides: [[f64; WIDTH]; 4],
    /// The numbers of boxes in a leaf, and of nodes elsewhere.
    children: [u32; WIDTH],
}

impl Node {
    /// The node, and the box around it.
    #[inline]
    fn new(members: impl Iterator<Item = (usize, Rect)>) -> (Self, Rect) {
        let mut node = Self { sides: [[VACANT; WIDTH]; 4], children: [0; WIDTH] };
        let mut all = NOTHING;
        for (slot, (number, one)) in (0..WIDTH).zip(members) {
            for (side, value) in node.sides.iter_mut().zip([one.x0, one.y0, one.x1, one.y1]) {
                side[slot] = value;
            }
            node.children[slot] = number as u32;
            all = united(all, one);
        }
        (node, all)
    }

    #[inline(always)]
    fn child_box(&self, slot: usize) -> Rect {
        let [x0, y0, x1, y1] = &self.sides;
        Rect::new(x0[slot], y0[slot], x1[slot], y1[slot])
    }

    /// The slots of the children that overlap or touch `query`.
    #[inline(always)]
    fn overlapping(&self, query: Rect) -> Slots {
        let [x0, y0, x1, y1] = &self.sides;
        let mut bits = 0;
        for slot in 0..WIDTH {
            let across = (x0[slot] <= query.x1) & (query.x0 <= x1[slot]);
            let along = (y0[slot] <= query.y1) & (query.y0 <= y1[slot]);
            bits |= u32::from(across & along) << slot;
        }
        Slots(bits)
    }

    /// The same, in vectors.
    #[inline(always)]
    fn overlapping_at_once<S: Simd>(&self, simd: S, query: Rect) -> Slots {
        let side = |index: usize| f64x8::from_slice(simd, &self.sides[index]);
        let across = side(0).simd_le(query.x1) & side(2).simd_ge(query.x0);
        let along = side(1).simd_le(query.y1) & side(3).simd_ge(query.y0);
        Slots((across & along).to_bitmask() as u32)
    }
}

/// A set of slots, as bits. The highest comes first.
struct Slots(u32);

impl Iterator for Slots {
    type Item = usize;

    #[inline(always)]
    fn next(&mut self) -> Option<usize> {
        let slot = self.0.checked_ilog2()?;
        self.0 ^= 1 << slot;
        Some(slot as usize % WIDTH)
    }
}

/// Numbered boxes. Those that are near each other share a node, by the Morton order of their centres.
#[derive(Clone, Debug)]
pub struct Boxes {
    /// The leaves first, and the root last.
    nodes: Vec<Node>,
    leaf_boxes: Vec<Rect>,
}

impl Boxes {
    /// The boxes are numbered in their order, from 0.
    pub fn new(boxes: impl IntoIterator<Item = Rect>) -> Self {
        let boxes: Vec<Rect> = boxes.into_iter().collect();
        let order = morton_order(&boxes);
        let leaf = |numbers: &[usize]| Node::new(numbers.iter().map(|&one| (one, boxes[one])));
        Self::above(order.chunks(WIDTH).map(leaf).unzip())
    }

    /// The same for boxes that come in runs of neighbours, as along curves, which saves most of the
    /// sorting. `ends` has the number after the last of each run.
    pub(crate) fn in_runs(ends: impl Iterator<Item = usize>, of: impl Fn(usize) -> Rect) -> Self {
        let mut start = 0;
        let mut leaves = (Vec::new(), Vec::new());
        for end in ends {
            let leaf = |first| Node::new((first..end).map(|number| (number, of(number))));
            leaves.extend((start..end).step_by(WIDTH).map(leaf));
            start = end;
        }
        Self::above(leaves)
    }

    fn above((mut nodes, leaf_boxes): (Vec<Node>, Vec<Rect>)) -> Self {
        let order = morton_order(&leaf_boxes);
        let mut level: Vec<_> = order.into_iter().map(|leaf| (leaf, leaf_boxes[leaf])).collect();
        while level.len() > 1 {
            let parent = |members: &[(usize, Rect)]| {
                let (node, bounds) = Node::new(members.iter().copied());
                nodes.push(node);
                (nodes.len() - 1, bounds)
            };
            level = level.chunks(WIDTH).map(parent).collect();
        }
        Self { nodes, leaf_boxes }
    }

    /// Visits the numbers of the boxes that overlap or touch `query`, until one visit fails.
    ///
    /// # Errors
    ///
    /// That of the visit.
    pub fn overlapping(
        &self,
        query: Rect,
        visit: &mut dyn FnMut(usize) -> Result<()>,
    ) -> Result<()> {
        self.nodes.len().checked_sub(1).map_or(Ok(()), |root| self.descend(root, query, visit))
    }

    /// The number of each box with its distance from `point`, the nearest first.
    pub fn by_distance(&self, point: Point) -> impl Iterator<Item = (usize, f64)> {
        // The bits of a number that is not negative are in the order of its value.
        let entries = move |index: usize| {
            let node = &self.nodes[index];
            node.overlapping(EVERYTHING).map(move |slot| {
                let one = node.child_box(slot);
                let x = (one.x0 - point.x).max(point.x - one.x1).max(0.0);
                let y = (one.y0 - point.y).max(point.y - one.y1).max(0.0);
                let is_node = index >= self.leaf_boxes.len();
                Reverse(((x * x + y * y).sqrt().to_bits(), is_node, node.children[slot] as usize))
            })
        };
        let mut open: BinaryHeap<_> =
            self.nodes.len().checked_sub(1).into_iter().flat_map(entries).collect();
        std::iter::from_fn(move || {
            loop {
                let Reverse((distance, is_node, number)) = open.pop()?;
                if !is_node {
                    return Some((number, f64::from_bits(distance)));
                }
                open.extend(entries(number));
            }
        })
    }

    /// As [`overlapping`](Self::overlapping), but each visit may shrink the query. Boxes to the right
    /// and above tend to come first.
    pub(crate) fn narrowing(&self, mut query: Rect, visit: &mut impl FnMut(usize, &mut Rect)) {
        if let Some(root) = self.nodes.len().checked_sub(1) {
            self.narrow(root, &mut query, visit);
        }
    }

    fn narrow(&self, index: usize, query: &mut Rect, visit: &mut impl FnMut(usize, &mut Rect)) {
        let node = &self.nodes[index];
        for slot in node.overlapping(*query) {
            match node.children[slot] as usize {
                _ if !node.child_box(slot).overlaps(*query) => {}
                number if index < self.leaf_boxes.len() => visit(number, query),
                child => self.narrow(child, query, visit),
            }
        }
    }

    /// Visits each of these boxes with each of `others` that it overlaps, or else each two of these
    /// that overlap, once and in either order.
    pub(crate) fn pairs(
        &self,
        others: Option<&Self>,
        visit: &mut impl FnMut(usize, usize) -> Result<()>,
    ) -> Result<()> {
        let level = Level::new();
        let mut found = Vec::new();
        let mut waiting = Vec::new();
        for leaf in 0..self.leaf_boxes.len() {
            found.clear();
            dispatch!(level, simd => self.pairs_of_leaf(simd, leaf, others, &mut waiting, &mut found));
            for &[first, second] in &found {
                visit(first as usize, second as usize)?;
            }
        }
        Ok(())
    }

    #[inline(always)]
    fn pairs_of_leaf<S: Simd>(
        &self,
        simd: S,
        index: usize,
        others: Option<&Self>,
        waiting: &mut Vec<u32>,
        found: &mut Vec<[u32; 2]>,
    ) {
        let partners = others.unwrap_or(self);
        let leaf = &self.nodes[index];
        waiting.extend((partners.nodes.len() as u32).checked_sub(1));
        while let Some(other_index) = waiting.pop().map(|index| index as usize) {
            let other = &partners.nodes[other_index];
            let Some(&bounds) = partners.leaf_boxes.get(other_index) else {
                for slot in other.overlapping_at_once(simd, self.leaf_boxes[index]) {
                    if others.is_some() || other.children[slot] as usize >= index {
                        waiting.push(other.children[slot]);
                    }
                }
                continue;
            };
            let is_same = others.is_none() && other_index == index;
            for slot in leaf.overlapping_at_once(simd, bounds) {
                let Slots(bits) = other.overlapping_at_once(simd, leaf.child_box(slot));
                for other_slot in Slots(if is_same { bits & (!1 << slot) } else { bits }) {
                    found.push([leaf.children[slot], other.children[other_slot]]);
                }
            }
        }
    }

    fn descend(
        &self,
        index: usize,
        query: Rect,
        visit: &mut dyn FnMut(usize) -> Result<()>,
    ) -> Result<()> {
        let node = &self.nodes[index];
        node.overlapping(query).try_for_each(|slot| match node.children[slot] as usize {
            number if index < self.leaf_boxes.len() => visit(number),
            child => self.descend(child, query, visit),
        })
    }
}

#[inline(always)]
fn united(a: Rect, b: Rect) -> Rect {
    Rect::new(smaller(a.x0, b.x0), smaller(a.y0, b.y0), larger(a.x1, b.x1), larger(a.y1, b.y1))
}

/// The numbers of the boxes, sorted by the interleaved bits of their centres' coordinates.
fn morton_order(boxes: &[Rect]) -> Vec<usize> {
    if boxes.len() <= WIDTH {
        return (0..boxes.len()).collect();
    }
    let all = boxes.iter().copied().fold(NOTHING, united);
    let scale = f64::from(u32::MAX) / all.size().max_side();
    let spread = |coordinate: f64| {
        let masks = [
            (16, 0x0000_ffff_0000_ffff),
            (8, 0x00ff_00ff_00ff_00ff),
            (4, 0x0f0f_0f0f_0f0f_0f0f),
            (2, 0x3333_3333_3333_3333),
            (1, 0x5555_5555_5555_5555),
        ];
        let bits = u64::from((coordinate * scale) as u32);
        masks.into_iter().fold(bits, |bits, (shift, mask)| (bits | bits << shift) & mask)
    };
    // The number rides in the lowest bits, which makes the sort quick and the order unique.
    let numbers = (boxes.len() as u64).next_power_of_two() - 1;
    let key = |(number, one): (usize, &Rect)| {
        let center = one.center() - all.origin();
        (spread(center.x) | spread(center.y) << 1) & !numbers | number as u64
    };
    let mut keys: Vec<u64> = boxes.iter().enumerate().map(key).collect();
    keys.sort_unstable();
    keys.into_iter().map(|key| (key & numbers) as usize).collect()
}
