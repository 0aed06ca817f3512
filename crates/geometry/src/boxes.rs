//! A tree of boxes, for finding those that overlap and those near a point.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use kurbo::Rect;

use crate::{Point, Result};

/// Level 0 holds the boxes in Morton order; each further level unites pairs of the one below.
#[derive(Clone, Debug)]
pub struct Boxes {
    levels: Vec<Vec<Rect>>,
    numbers: Vec<usize>,
}

impl Boxes {
    /// The boxes are numbered in their order, from 0.
    pub fn new(boxes: impl IntoIterator<Item = Rect>) -> Self {
        let mut numbered: Vec<(usize, Rect)> = boxes.into_iter().enumerate().collect();
        let all =
            numbered.iter().map(|entry| entry.1).reduce(|a, b| a.union(b)).unwrap_or_default();
        numbered.sort_by_cached_key(|(_, one)| {
            let share = (one.center() - all.origin()) / all.size().max_side();
            let [x, y] = [share.x, share.y].map(|share| u32::from((share * 65535.0) as u16));
            (0..16).fold(0, |code, bit| {
                code | (x >> bit & 1) << (2 * bit) | (y >> bit & 1) << (2 * bit + 1)
            })
        });
        let (numbers, leaves): (_, Vec<Rect>) = numbered.into_iter().unzip();
        let above = |level: &Vec<Rect>| {
            let unite = |pair: &[Rect]| pair[0].union(pair[pair.len() - 1]);
            (level.len() > 1).then(|| level.chunks(2).map(unite).collect())
        };
        Self { levels: std::iter::successors(Some(leaves), above).collect(), numbers }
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
        self.descend(self.levels.len() - 1, 0, query, visit)
    }

    /// The number of each box with its distance from `point`, the nearest first.
    pub fn by_distance(&self, point: Point) -> impl Iterator<Item = (usize, f64)> {
        // The bits of a number that is not negative are in the order of its value.
        let entry = move |level: usize, index: usize| {
            let one = self.levels[level].get(index)?;
            let x = (one.x0 - point.x).max(point.x - one.x1).max(0.0);
            let y = (one.y0 - point.y).max(point.y - one.y1).max(0.0);
            Some(Reverse(((x * x + y * y).sqrt().to_bits(), level, index)))
        };
        let mut open = BinaryHeap::from_iter(entry(self.levels.len() - 1, 0));
        std::iter::from_fn(move || {
            loop {
                let Reverse((distance, level, index)) = open.pop()?;
                if level == 0 {
                    return Some((self.numbers[index], f64::from_bits(distance)));
                }
                open.extend((0..2).filter_map(|half| entry(level - 1, 2 * index + half)));
            }
        })
    }

    fn descend(
        &self,
        level: usize,
        index: usize,
        query: Rect,
        visit: &mut dyn FnMut(usize) -> Result<()>,
    ) -> Result<()> {
        match self.levels[level].get(index) {
            Some(one) if one.overlaps(query) && level == 0 => visit(self.numbers[index]),
            Some(one) if one.overlaps(query) => {
                self.descend(level - 1, 2 * index, query, visit)?;
                self.descend(level - 1, 2 * index + 1, query, visit)
            }
            _ => Ok(()),
        }
    }
}
