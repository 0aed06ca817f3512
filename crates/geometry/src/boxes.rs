//! A tree of boxes, for finding those that overlap.

use kurbo::Rect;

use crate::Result;

/// Level 0 holds the boxes in Morton order; each further level unites pairs of the one below.
pub(crate) struct Boxes {
    levels: Vec<Vec<Rect>>,
    numbers: Vec<usize>,
}

impl Boxes {
    pub(crate) fn new(boxes: impl IntoIterator<Item = Rect>) -> Self {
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
    pub(crate) fn overlapping(
        &self,
        query: Rect,
        visit: &mut dyn FnMut(usize) -> Result<()>,
    ) -> Result<()> {
        self.descend(self.levels.len() - 1, 0, query, visit)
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
