//! Where a run of chords passes from one edge to the next.
//!
//! Each edge is first made as long as it can be. That finds how many there are, but an edge then
//! overruns a tangent joint. So each break is moved to where the edges on both sides fit best.

use std::ops::Range;

use super::bow::Bow;
use super::chords::{FEWEST_FACETS, Slack, edge, through};
use crate::Point;

/// Moving a break changes what is best for its neighbours, but less each time.
const ROUNDS: usize = 12;
/// How many of an edge's chords are consulted while a break is looked for.
const SAMPLE: usize = 48;

/// The edges of a run, each with the numbers of its chords. No chord may be only a point.
///
/// A closed run repeats its first vertex. Its edges start at the first break from there on,
/// and the numbers of the last may go on past the seam.
pub(super) fn edges(vertices: &[Point], is_closed: bool, slack: Slack) -> Vec<(Range<usize>, Bow)> {
    let count = vertices.len() - 1;
    // Three laps leave room for any edge to lie across the seam, in either direction.
    let laps = if is_closed { 3 } else { 1 };
    let vertices: Vec<Point> = vertices[..count]
        .iter()
        .cycle()
        .take(laps * count)
        .chain([&vertices[count]])
        .copied()
        .collect();
    let run = Run { vertices: &vertices, slack, lap: is_closed.then_some(count) };
    let mut breaks = run.greedy(0, count);
    if is_closed {
        // The seam may be anywhere, but the longest edge ends at a real break.
        let length = |pair: &&[usize]| (vertices[pair[1]] - vertices[pair[0]]).norm();
        let unclipped = breaks[..breaks.len() - 1].windows(2);
        let longest = unclipped.max_by(|a, b| length(a).total_cmp(&length(b)));
        let start = longest.map_or(0, |pair| pair[1]);
        breaks = run.greedy(start, start + count);
        breaks.pop();
        run.start_at_seam(&mut breaks);
    }
    for _ in 0..ROUNDS {
        if !run.improve(&mut breaks) {
            break;
        }
    }
    breaks.extend(run.lap.map(|lap| breaks[0] + lap));
    let matched = |pair: &[usize]| Some((pair[0]..pair[1], run.edge(pair[0], pair[1])?));
    // A break is only ever put where both its edges have been found.
    breaks.windows(2).filter_map(matched).collect()
}

/// Breaks are rising indices of vertices. Those of an open run include both its ends.
struct Run<'a> {
    vertices: &'a [Point],
    slack: Slack,
    /// The count of chords, if the run is closed.
    lap: Option<usize>,
}

impl Run<'_> {
    fn edge(&self, from: usize, to: usize) -> Option<Bow> {
        Some(edge(&self.vertices[from..=to], self.slack)?.bow)
    }

    fn greedy(&self, from: usize, to: usize) -> Vec<usize> {
        let mut breaks = vec![from];
        let mut at = from;
        while at < to {
            at += self.longest(at, to - at);
            breaks.push(at);
        }
        breaks
    }

    /// How many chords after `from`, up to `most`, make one edge.
    fn longest(&self, from: usize, most: usize) -> usize {
        let fits = |count: usize| count <= most && self.edge(from, from + count).is_some();
        let mut good = (2..=FEWEST_FACETS).rfind(|&count| fits(count)).unwrap_or(1);
        if good < FEWEST_FACETS {
            return good;
        }
        while fits(2 * good) {
            good *= 2;
        }
        let mut bad = (2 * good).min(most + 1);
        while bad - good > 1 {
            let middle = good.midpoint(bad);
            *(if fits(middle) { &mut good } else { &mut bad }) = middle;
        }
        good
    }

    fn start_at_seam(&self, breaks: &mut [usize]) {
        if let Some(lap) = self.lap {
            breaks.iter_mut().for_each(|at| *at %= lap);
            breaks.sort_unstable();
        }
    }

    /// Removes or moves each break in turn, and says whether any changed.
    fn improve(&self, breaks: &mut Vec<usize>) -> bool {
        // In a closed run the first break is dealt with last, a lap later.
        let mut pending = breaks[1..].to_vec();
        pending.extend(self.lap.map(|lap| breaks[0] + lap));
        let mut kept = vec![breaks[0]];
        for (index, &at) in pending.iter().enumerate() {
            let before = kept[kept.len() - 1];
            let wrapped = || Some(kept.get(1)? + self.lap?);
            match pending.get(index + 1).copied().or_else(wrapped) {
                Some(after) if self.edge(before, after).is_some() => {}
                Some(after) => kept.push(self.best_break([before, at, after])),
                None => kept.push(at),
            }
        }
        if self.lap.is_some() {
            kept.remove(0);
            self.start_at_seam(&mut kept);
        }
        std::mem::replace(breaks, kept) != *breaks
    }

    /// The middle break moved, by steps that shrink, to where its two edges fit best.
    fn best_break(&self, [before, at, after]: [usize; 3]) -> usize {
        let misfit = |at: usize| Some(self.misfit(before, at)? + self.misfit(at, after)?);
        let is_sound = |at: usize| self.edge(before, at).and(self.edge(at, after)).is_some();
        let mut least = misfit(at).unwrap_or(f64::INFINITY);
        let mut trail = vec![at];
        let mut step = (after - before) / 2;
        while step > 0 {
            let best = trail[trail.len() - 1];
            for next in [best.saturating_sub(step), best + step] {
                let inside = (before < next && next < after).then(|| misfit(next)).flatten();
                if let Some(value) = inside.filter(|&value| value < least) {
                    least = value;
                    trail.push(next);
                }
            }
            step = step * 2 / 3;
        }
        trail[1..].iter().copied().rfind(|&at| is_sound(at)).unwrap_or(at)
    }

    /// The misfit of one edge, from a sample if it is long.
    fn misfit(&self, from: usize, to: usize) -> Option<f64> {
        let count = to - from;
        if count <= SAMPLE {
            return Some(edge(&self.vertices[from..=to], self.slack)?.misfit);
        }
        let sample: [Point; SAMPLE + 1] =
            std::array::from_fn(|index| self.vertices[from + count * index / SAMPLE]);
        Some(through(&sample, self.slack)?.misfit * count as f64 / SAMPLE as f64)
    }
}
