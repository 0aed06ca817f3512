//! Pairs of arcs along a smooth stretch, as few as can be found.
//!
//! Where the curvature changes at the rate `κ'`, the best arcs of length `l` meet on the curve, but
//! their common tangent is tilted from the curve's by `κ' l² / 12`. They then stray `κ' l³ / 125`,
//! a third of what arcs with the curve's own tangents do. The formula is poor where `κ'` itself
//! changes quickly, so the search goes on with several tilts at once, each as far as it can.

use super::bow::{Bow, rotated};
use super::track::Track;
use crate::piece::SMOOTH;
use crate::plane::{turn, unit};
use crate::solve::root;
use crate::{Error, Result, Vector, limits};

/// In radians. A larger tilt would come from a stretch that is too wild for the formula.
pub(super) const MOST_TILT: f64 = 0.1;
/// The tilts that are tried, as shares of the formula's.
const TILTS: [f64; 3] = [0.9, 0.7, 0.3];
/// Where the two arcs of a pair may meet, as shares of its length.
const JOINTS: [f64; 5] = [0.5, 0.42, 0.58, 0.3, 0.7];
/// The longest pair is found to about this share of its length.
const PRECISION: f64 = 0.01;

/// Where a pair of arcs starts or ends.
#[derive(Clone, Copy)]
pub(super) struct Node {
    pub(super) place: f64,
    pub(super) tangent: Vector,
    /// How far the tangent may be tilted, in radians.
    pub(super) play: f64,
}

/// A node that the search has reached, and how.
struct Reached {
    node: Node,
    /// An index into all that were reached. The start is its own parent.
    parent: usize,
    bows: Vec<Bow>,
}

/// Lines and arcs with common tangents from `start` to `end`.
pub(super) fn fit(track: Track, start: Node, end: Node) -> Result<Vec<Bow>> {
    let fitter = Fitter { track, start: start.place, end };
    let mut reached = vec![Reached { node: start, parent: 0, bows: Vec::new() }];
    let mut front = 0..1;
    let mut step = (end.place - start.place).min(1.0);
    let mut spare_chords = 64 + track.pieces.len();
    for _ in 0..limits::COMPLEXITY / 2 {
        let nodes: Vec<(usize, Node)> = front.map(|index| (index, reached[index].node)).collect();
        if let Some((parent, bows)) = fitter.finish(&nodes) {
            let last = Reached { node: end, parent, bows };
            reached.push(fitter.evened(&reached, &last).unwrap_or(last));
            return Ok(traced_back(&reached));
        }
        let mut next: Vec<Reached> =
            TILTS.into_iter().filter_map(|tilt| fitter.farthest(&nodes, step, tilt)).collect();
        next.sort_by(|a, b| b.node.place.total_cmp(&a.node.place));
        if let Some(leader) = next.first() {
            step = leader.node.place - reached[leader.parent].node.place;
        } else {
            // Not even a speck can be followed smoothly, so its chord stands for it.
            let (parent, from) = nodes[0];
            let place = track.past_speck(from.place, end.place);
            let chord = Bow::new([from.place, place].map(|place| track.point(place)), 0.0);
            let node = Node { place, tangent: track.course(place, end.place), play: MOST_TILT };
            next.push(Reached { node, parent, bows: chord.into_iter().collect() });
            let Some(left) = spare_chords.checked_sub(1) else { break };
            spare_chords = left;
        }
        if next[0].node.place == end.place {
            reached.push(next.swap_remove(0));
            return Ok(traced_back(&reached));
        }
        front = reached.len()..reached.len() + next.len();
        reached.extend(next);
    }
    Err(Error::ToleranceTooFine { tolerance: track.tolerance })
}

/// The bows that lead to the last node.
fn traced_back(reached: &[Reached]) -> Vec<Bow> {
    let mut bows = Vec::new();
    let mut index = reached.len() - 1;
    while index > 0 {
        bows.extend(reached[index].bows.iter().rev());
        index = reached[index].parent;
    }
    bows.reverse();
    bows
}

struct Fitter<'a> {
    track: Track<'a>,
    start: f64,
    end: Node,
}

impl Fitter<'_> {
    /// One edge or a pair from one of the nodes to the end. The hindmost leaves the least of a remnant.
    fn finish(&self, nodes: &[(usize, Node)]) -> Option<(usize, Vec<Bow>)> {
        let single = |&(index, node): &(usize, Node)| Some((index, vec![self.single(node)?]));
        let pair = |&(index, node): &(usize, Node)| {
            let bows = TILTS.into_iter().find_map(|tilt| self.pair(node, self.end.place, tilt))?;
            Some((index, bows.to_vec()))
        };
        nodes.iter().rev().find_map(single).or_else(|| nodes.iter().rev().find_map(pair))
    }

    /// The last two steps in one, shared out afresh, if the last is a mere remnant.
    fn evened(&self, reached: &[Reached], last: &Reached) -> Option<Reached> {
        let previous = &reached[last.parent];
        let reach = |step: &Reached| step.bows.iter().map(Bow::chord).sum::<f64>();
        if 3.0 * reach(last) > reach(previous) {
            return None;
        }
        let from = reached[previous.parent].node;
        [0.5, 0.7, 0.85].into_iter().find_map(|share| {
            let place = self.track.past(share * reach(previous), from.place, previous.node.place);
            let first = self.pair(from, place, TILTS[TILTS.len() - 1])?;
            let between = Node { place, tangent: first[1].tangents[1], play: 0.0 };
            let (_, rest) = self.finish(&[(0, between)])?;
            let bows = [&first, &rest[..]].concat();
            let is_no_more = rest.len() <= last.bows.len();
            is_no_more.then_some(Reached { node: self.end, parent: previous.parent, bows })
        })
    }

    /// One line or arc for all that is left.
    fn single(&self, from: Node) -> Option<Bow> {
        let places = [from.place, self.end.place];
        let ends = places.map(|place| self.track.point(place));
        let chord = ends[1] - ends[0];
        // Half the sweep, as each end would have it.
        let leaving = turn(from.tangent, chord);
        let arriving = turn(chord, self.end.tangent);
        let least = (leaving - from.play).max(arriving - self.end.play);
        let most = (leaving + from.play).min(arriving + self.end.play);
        if least > most + SMOOTH {
            return None;
        }
        [0.0, leaving.midpoint(arriving)].into_iter().find_map(|half| {
            let bow = Bow::new(ends, 2.0 * half.max(least).min(most))?;
            self.track.follows(places, &bow).then_some(bow)
        })
    }

    /// The farthest node with this tilt that a pair reaches from any of `nodes`.
    fn farthest(&self, nodes: &[(usize, Node)], step: f64, tilt: f64) -> Option<Reached> {
        let mut best: Option<Reached> = None;
        for &(parent, from) in nodes {
            let track = &self.track;
            let least = track.past_speck(from.place, self.end.place);
            let range = match &best {
                Some(rival) if rival.node.place > least => [rival.node.place; 2],
                _ => {
                    let clear = track.past(track.tolerance, from.place, self.end.place);
                    [least, (from.place + step).clamp(clear, self.end.place)]
                }
            };
            if let Some((place, bows)) = self.longest(from, range, tilt) {
                let node = Node { place, tangent: bows[1].tangents[1], play: 0.0 };
                best = Some(Reached { node, parent, bows: bows.to_vec() });
            }
        }
        best
    }

    /// The farthest place from `least` on that one pair reaches, searched for from `guess`.
    fn longest(&self, from: Node, [least, guess]: [f64; 2], tilt: f64) -> Option<(f64, [Bow; 2])> {
        let mut best: Option<(f64, [Bow; 2])> = None;
        let mut too_far = None;
        let mut place = guess;
        let mut stride = 1.0 + 4.0 * PRECISION;
        loop {
            match self.pair(from, place, tilt) {
                Some(bows) => best = Some((place, bows)),
                None => too_far = Some(place),
            }
            let length = place - from.place;
            let next = match (best, too_far) {
                (Some((near, _)), Some(far)) if far - near <= PRECISION * length => return best,
                (Some((near, _)), Some(far)) => near.midpoint(far),
                (Some(_), None) => (from.place + length * stride).min(self.end.place),
                (None, _) => (from.place + length / stride).max(least),
            };
            if next == place || best.is_some_and(|(near, _)| next == near) {
                return best;
            }
            place = next;
            stride = (stride * stride).min(2.0);
        }
    }

    /// A pair of arcs that follows the track from a node to `place`.
    fn pair(&self, from: Node, place: f64, tilt: f64) -> Option<[Bow; 2]> {
        let track = &self.track;
        let to = match place == self.end.place {
            true => self.end,
            false => Node { place, tangent: track.tangent(place), play: MOST_TILT },
        };
        let start = track.point(from.place);
        let end = track.point(place);
        let chord = end - start;
        unit(chord)?;
        let [leaving, arriving] = [from, to].map(|node| {
            let best = || self.best_tilt(node.place, (place - from.place) / 4.0);
            let wanted = if node.play == 0.0 { 0.0 } else { tilt * best() };
            turn(chord, node.tangent) + wanted.clamp(-node.play, node.play)
        });
        // The angle between the two chords is the same wherever the arcs meet.
        let bend = (leaving - arriving) / 2.0;
        JOINTS.into_iter().find_map(|share| {
            let reach = if bend.abs() < 1e-8 { share } else { (bend * share).sin() / bend.sin() };
            let aside = bend * (1.0 - share);
            let joint = start + rotated(chord, aside) * reach;
            let first = Bow::new([start, joint], 2.0 * (aside - leaving))?;
            let second = Bow::new([joint, end], 2.0 * (arriving + bend * share))?;
            let ahead = |place: f64| (track.point(place) - joint).dot(&second.tangents[0]);
            let bracket = [from.place, place].map(|place| (place, ahead(place)));
            let middle = root(bracket, track.speck() / 10.0, ahead);
            (track.follows([from.place, middle], &first) && track.follows([middle, place], &second))
                .then_some([first, second])
        })
    }

    /// The formula's tilt at `place`, judged by the track within `reach` of it.
    fn best_tilt(&self, place: f64, reach: f64) -> f64 {
        let track = &self.track;
        let from = (place - reach).max(self.start);
        let to = (place + reach).min(self.end.place);
        let chord = track.point(to) - track.point(from);
        // These two angles add up to `κ' l² / 6`.
        let skew = turn(chord, track.tangent(from)) + turn(chord, track.tangent_before(to));
        let cube = 6.0 * skew * (125.0 * track.tolerance / chord.norm()).powi(2);
        if cube.is_finite() { -cube.cbrt() / 12.0 } else { 0.0 }
    }
}
