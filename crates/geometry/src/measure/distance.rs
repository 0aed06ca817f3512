//! The distance between two curves.
//!
//! If they do not meet, the nearest points are an end of a bend and its foot on the other curve, or
//! the feet of a common normal. Runs of bends lie in capsules, by which most pairs are passed over.
//! A capsule fits four times as closely when its run is halved, so even curves that keep their
//! distance all along take a time that grows about in step with their length.

use std::f64::consts::PI;

use super::bend::{Bend, NOISE, steps, zeros};
use crate::plane::{distance_to_segment, heading, left};
use crate::{Curve, Error, Point, Result, from_kurbo};

/// Where two curves come nearest to each other.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Separation {
    /// Zero if they meet.
    pub distance: f64,
    /// On the first curve and on the second.
    pub points: [Point; 2],
    /// Those of the points, each on its curve.
    pub parameters: [f64; 2],
}

impl Curve {
    /// The least distance to another curve and where it is: the global minimum, and one of them in
    /// a tie. One of the curves may be endless. A curve inside a loop is measured to that loop.
    ///
    /// ```
    /// # use wiredraft_geometry::{Curve, Point};
    /// let edge = Curve::rectangle([0.0, 0.0], [60.0, 40.0])?;
    /// let wall = Curve::circle([20.0, 8.0], 5.0)?.distance_to(&edge)?;
    /// assert!((wall.distance - 3.0).abs() < 1e-12);
    /// assert!((wall.points[1] - Point::new(20.0, 0.0)).norm() < 1e-12);
    /// # Ok::<(), wiredraft_geometry::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If both curves are endless, or there are [too many contacts](Error::TooManyContacts).
    pub fn distance_to(&self, other: &Self) -> Result<Separation> {
        if !self.is_bounded() && !other.is_bounded() {
            return Err(Error::Unbounded { what: "each of the curves to measure between" });
        }
        if let Some(found) = self.intersections(other, 0.0)?.first() {
            let meeting = found.meeting();
            let points = [meeting.point; 2];
            return Ok(Separation { distance: 0.0, points, parameters: meeting.parameters });
        }
        let (first, first_shift) = self.stretch_near(other)?;
        let (second, second_shift) = other.stretch_near(self)?;
        let noise = NOISE * self.magnitude().max(other.magnitude());
        let mut nearest = first.with_pieces(|pieces| {
            second.with_pieces(|others| {
                let trees = [pieces, others]
                    .map(|list| Tree::new(list.iter().flat_map(Bend::all).collect()));
                let none = Separation {
                    distance: f64::INFINITY,
                    points: [Point::origin(); 2],
                    parameters: [0.0; 2],
                };
                let mut search = Search { trees: &trees, noise, nearest: none };
                search.descend(trees.each_ref().map(Tree::root));
                search.nearest
            })
        });
        nearest.parameters[0] += first_shift;
        nearest.parameters[1] += second_shift;
        Ok(nearest)
    }

    /// A bounded stretch with all that can be nearest to `other`, and the parameter at its start.
    fn stretch_near(&self, other: &Self) -> Result<(Self, f64)> {
        let Some(bounds) = (!self.is_bounded()).then(|| other.bounds()).flatten() else {
            return Ok((self.clone(), 0.0));
        };
        let center = from_kurbo(bounds.center());
        let clearance = (self.closest(center)?.point - center).norm();
        self.bounded_within(center, 2.0 * (clearance + bounds.size().max_side()))
    }
}

/// Everything within `radius` of a segment.
#[derive(Clone, Copy)]
struct Capsule {
    axis: [Point; 2],
    radius: f64,
}

impl Capsule {
    fn around(bends: &[Bend]) -> Self {
        let in_order = |bend: &Bend| usize::from(bend.range[0] > bend.range[1]);
        let first = &bends[0];
        let last = &bends[bends.len() - 1];
        let axis = [first.ends[in_order(first)], last.ends[1 - in_order(last)]];
        let reach = |bend: &Bend| {
            let [start, end] = bend.ends.map(|end| distance_to_segment(axis, end));
            start.max(end) + bend.thickness()
        };
        Self { axis, radius: bends.iter().map(reach).fold(0.0, f64::max) }
    }

    fn size(&self) -> f64 {
        (self.axis[1] - self.axis[0]).norm() + 2.0 * self.radius
    }

    /// Their contents are at least this far apart.
    fn clearance(&self, other: &Self) -> f64 {
        let straddles = |[a, b]: [Point; 2], [c, d]: [Point; 2]| {
            ((b - a).perp(&(c - a)) < 0.0) != ((b - a).perp(&(d - a)) < 0.0)
        };
        let nearest_end = |axis, [start, end]: [Point; 2]| {
            distance_to_segment(axis, start).min(distance_to_segment(axis, end))
        };
        let cross = straddles(self.axis, other.axis) && straddles(other.axis, self.axis);
        let apart = nearest_end(self.axis, other.axis).min(nearest_end(other.axis, self.axis));
        (if cross { 0.0 } else { apart }) - self.radius - other.radius
    }
}

/// Level `k` has a capsule for each run of `2^k` bends.
struct Tree<'a> {
    bends: Vec<Bend<'a>>,
    levels: Vec<Vec<Capsule>>,
}

#[derive(Clone, Copy)]
struct Run {
    level: usize,
    index: usize,
}

impl<'a> Tree<'a> {
    fn new(bends: Vec<Bend<'a>>) -> Self {
        let levels = (0..=bends.len().next_power_of_two().ilog2())
            .map(|level| bends.chunks(1 << level).map(Capsule::around).collect())
            .collect();
        Self { bends, levels }
    }

    fn root(&self) -> Run {
        Run { level: self.levels.len() - 1, index: 0 }
    }

    fn capsule(&self, run: Run) -> Option<&Capsule> {
        self.levels[run.level].get(run.index)
    }
}

struct Search<'a> {
    trees: &'a [Tree<'a>; 2],
    noise: f64,
    nearest: Separation,
}

impl Search<'_> {
    /// Halves the larger of two runs, and searches the more promising half first.
    fn descend(&mut self, runs: [Run; 2]) {
        let trees = self.trees;
        if runs.iter().all(|run| run.level == 0) {
            return self.compare([0, 1].map(|side| &trees[side].bends[runs[side].index]));
        }
        let size = |side: usize| trees[side].capsule(runs[side]).map_or(0.0, Capsule::size);
        let side = usize::from(runs[0].level == 0 || (runs[1].level > 0 && size(1) > size(0)));
        let mut halves = [0, 1].map(|half| {
            let mut pair = runs;
            pair[side] = Run { level: runs[side].level - 1, index: 2 * runs[side].index + half };
            let capsules = trees[0].capsule(pair[0]).zip(trees[1].capsule(pair[1]));
            (capsules.map_or(f64::INFINITY, |(first, second)| first.clearance(second)), pair)
        });
        halves.sort_by(|a, b| a.0.total_cmp(&b.0));
        for (clearance, pair) in halves {
            if clearance < self.nearest.distance - self.noise {
                self.descend(pair);
            }
        }
    }

    fn compare(&mut self, bends: [&Bend; 2]) {
        for side in 0..2 {
            bends[side].range.into_iter().for_each(|s| self.try_foot(bends, side, s));
        }
        let [a, b] = bends;
        if a.is_straight() && b.is_straight() {
            return;
        }
        // Along a common normal the two face the same way, or each other.
        for half_turns in -3..=3 {
            let shift = f64::from(half_turns) * PI;
            let from = a.first_angle().max(b.first_angle() + shift);
            let to = (a.first_angle() + a.turn).min(b.first_angle() + shift + b.turn);
            if from > to {
                continue;
            }
            let askew = |angle: f64| {
                (b.point_facing(angle - shift) - a.point_facing(angle)).dot(&left(heading(angle)))
            };
            let normals = match a.is_straight() || b.is_straight() {
                true => vec![from],
                false => {
                    let steps = steps([from, to], a.is_free() || b.is_free());
                    zeros([from, to], steps, self.noise, askew)
                }
            };
            for angle in normals {
                self.try_foot(bends, 0, a.facing(heading(angle)));
                self.try_foot(bends, 1, b.facing(heading(angle - shift)));
            }
        }
    }

    /// Tries a place on one bend with its foot on the piece of the other.
    fn try_foot(&mut self, bends: [&Bend; 2], side: usize, s: f64) {
        let mut places = [bends[side].piece.locate(s); 2];
        places[1 - side] = bends[1 - side].piece.closest(places[side].point);
        let distance = (places[1].point - places[0].point).norm();
        if distance < self.nearest.distance {
            let points = places.map(|place| place.point);
            let parameters = places.map(|place| place.parameter);
            self.nearest = Separation { distance, points, parameters };
        }
    }
}
