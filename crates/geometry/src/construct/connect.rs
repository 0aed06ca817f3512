//! Fillets and chamfers between two separate curves.
//!
//! Either end of a curve may be the one that moves, so each curve gives two legs. Every pair of
//! legs is tried, and of the results that keep the picked sides, the nearest to the picks wins.

use std::f64::consts::{FRAC_PI_2, PI};

use super::prolong::widening;
use super::scene::{Scene, parameter_away};
use crate::edit::{Bridge, Legs};
use crate::error::{finite_point, not_negative, positive};
use crate::piece::SMOOTH;
use crate::{Curve, Error, Intersection, Point, Result, Sense};

/// Two curves, trimmed or extended to meet a fillet or a chamfer.
///
/// Each keeps its direction. One that is closed or endless stays whole.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Connection {
    /// The first curve, unless the bridge uses it up exactly.
    pub first: Option<Curve>,
    /// The arc or segment from the first curve to the second. A sharp corner has none.
    pub bridge: Option<Curve>,
    /// The second curve, unless the bridge uses it up exactly.
    pub second: Option<Curve>,
    /// Where the bridge leaves the first curve, and where it meets the second.
    pub contacts: [Point; 2],
}

impl Connection {
    /// The first curve, the bridge and the second curve, ready for [`Curve::join`].
    pub fn curves(&self) -> Vec<Curve> {
        [&self.first, &self.bridge, &self.second].into_iter().flatten().cloned().collect()
    }
}

impl Curve {
    /// An arc that is tangent to both curves, which are trimmed or [extended](Self::extend_by) to it.
    /// A radius of 0 makes them meet in a sharp corner.
    ///
    /// `near` holds a point by each curve, on the side of the corner that is to stay. Of the arcs up
    /// to a half turn that suit those, the one with its ends nearest to them is taken. Parallel
    /// curves that are a diameter apart get a half circle at an end of this one.
    ///
    /// ```
    /// # use wiredraft_geometry::{Curve, Point};
    /// let floor = Curve::segment([0.0, 0.0], [6.0, 0.0])?;
    /// let wall = Curve::segment([10.0, -3.0], [10.0, 9.0])?;
    /// let rounded = floor.fillet_with(&wall, [[1.0, 0.0], [10.0, 8.0]], 2.0)?;
    /// assert!((rounded.contacts[0] - Point::new(8.0, 0.0)).norm() < 1e-9);
    /// assert_eq!(Curve::join(rounded.curves(), 1e-9)?.len(), 1);
    /// # Ok::<(), wiredraft_geometry::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If a number is out of range, `radius` is negative, a curve is only a point, or there is [no
    /// room](Error::NoRoom) for the arc. With a radius of 0, if the curves [never meet](Error::NoMeeting).
    pub fn fillet_with(
        &self,
        other: &Self,
        near: [impl Into<Point>; 2],
        radius: f64,
    ) -> Result<Connection> {
        let radius = not_negative("the fillet radius", radius)?;
        let picks = Picks::new([self, other], near, radius)?;
        if radius == 0.0 {
            return picks.at_corner(|_| Ok(None));
        }
        widening(&picks.scene, |reach| {
            let mut choices = Vec::new();
            for pair in picks.pairs(reach)? {
                choices.extend(pair.fillets(radius)?.into_iter().map(|cuts| (pair.clone(), cuts)));
            }
            let no_room = Error::NoRoom { what: "a fillet", size: radius, point: picks.feet[0] };
            let (pair, cuts) = nearest(choices).ok_or(no_room)?;
            pair.connection(cuts, Some(pair.legs().arc(cuts)?.curve))
        })
    }

    /// A segment across the corner of two curves, which are trimmed or [extended](Self::extend_by) to
    /// it. It starts and ends at the `distances` from the corner, along this curve and along the other.
    ///
    /// `near` holds a point by each curve, on the side of the corner that is to stay. The corner is
    /// where the curves meet nearest to those, or would if they were longer.
    ///
    /// ```
    /// # use wiredraft_geometry::{Curve, Point};
    /// let floor = Curve::segment([0.0, 0.0], [6.0, 0.0])?;
    /// let wall = Curve::segment([10.0, -3.0], [10.0, 9.0])?;
    /// let cut = floor.chamfer_with(&wall, [[1.0, 0.0], [10.0, 8.0]], [3.0, 4.0])?;
    /// assert!((cut.bridge.unwrap().length(0.0) - 5.0).abs() < 1e-9);
    /// # Ok::<(), wiredraft_geometry::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If a number is out of range, a distance is not positive, a curve is only a point, the curves
    /// [never meet](Error::NoMeeting), or there is [no room](Error::NoRoom) for a distance.
    pub fn chamfer_with(
        &self,
        other: &Self,
        near: [impl Into<Point>; 2],
        distances: [f64; 2],
    ) -> Result<Connection> {
        let what = "a chamfer distance";
        let longer = positive(what, distances[0])?.max(positive(what, distances[1])?);
        Picks::new([self, other], near, longer)?.at_corner(|legs| legs.chamfer(distances).map(Some))
    }

    /// As [`chamfer_with`](Self::chamfer_with), but the segment leaves this curve at `distance` from
    /// the corner, turning by `angle` radians from its tangent toward the other curve.
    ///
    /// ```
    /// # use wiredraft_geometry::{Curve, Point};
    /// let floor = Curve::segment([0.0, 0.0], [6.0, 0.0])?;
    /// let wall = Curve::segment([10.0, -3.0], [10.0, 9.0])?;
    /// let near = [[1.0, 0.0], [10.0, 8.0]];
    /// let cut = floor.chamfer_at_angle_with(&wall, near, 3.0, 60_f64.to_radians())?;
    /// assert!((cut.bridge.unwrap().length(0.0) - 6.0).abs() < 1e-9);
    /// # Ok::<(), wiredraft_geometry::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`chamfer_with`](Self::chamfer_with), and if `angle` is not between 0 and π. There is
    /// no room if the segment misses the other curve.
    pub fn chamfer_at_angle_with(
        &self,
        other: &Self,
        near: [impl Into<Point>; 2],
        distance: f64,
        angle: f64,
    ) -> Result<Connection> {
        let distance = positive("a chamfer distance", distance)?;
        if positive("the chamfer angle", angle)? > PI {
            return Err(Error::DoesNotFit { what: "a chamfer angle", value: angle, most: PI });
        }
        let picks = Picks::new([self, other], near, distance)?;
        picks.at_corner(|legs| legs.chamfer_at_angle(distance, angle).map(Some))
    }
}

/// The two curves, and the point that was picked on each.
struct Picks<'a> {
    curves: [&'a Curve; 2],
    feet: [Point; 2],
    scene: Scene,
}

impl<'a> Picks<'a> {
    fn new(curves: [&'a Curve; 2], near: [impl Into<Point>; 2], size: f64) -> Result<Self> {
        let [first, second] = near.map(|point| finite_point("a coordinate of a point", point));
        let feet = [curves[0].closest(first?)?.point, curves[1].closest(second?)?.point];
        let things = [curves[0].into(), curves[1].into(), feet[0].into(), feet[1].into()];
        Ok(Self { curves, feet, scene: Scene::of(&things, size)? })
    }

    fn pairs(&self, reach: f64) -> Result<Vec<Pair>> {
        let leg = |side: usize, sense| Leg::new(self.curves[side], self.feet[side], sense, reach);
        let firsts = [leg(0, Sense::Same)?, leg(0, Sense::Reversed)?];
        let seconds = [leg(1, Sense::Same)?, leg(1, Sense::Reversed)?];
        let pair = |i: usize| Pair([firsts[i / 2].clone(), seconds[i % 2].clone()]);
        Ok((0..4).map(pair).collect())
    }

    /// Finds the corner, and lets `bridge` cut across the legs that leave it.
    fn at_corner(&self, bridge: impl Fn(&Legs) -> Result<Option<Bridge>>) -> Result<Connection> {
        widening(&self.scene, |reach| {
            let mut choices = Vec::new();
            for pair in self.pairs(reach)? {
                choices.extend(pair.corners()?.into_iter().map(|corner| (pair.clone(), corner)));
            }
            let (pair, corner) =
                nearest(choices).ok_or(Error::NoMeeting { point: self.feet[0] })?;
            let from_corner = |side: usize| {
                let curve = &pair.0[side].curve;
                curve.stretch(corner[side], curve.domain().end, 0.0)
            };
            match bridge(&Legs([from_corner(0)?, from_corner(1)?]))? {
                Some(Bridge { cuts, curve }) => {
                    pair.connection([corner[0] + cuts[0], corner[1] + cuts[1]], Some(curve))
                }
                None => pair.connection(corner, None),
            }
        })
    }
}

/// A given curve as it leads away from a corner: from beyond the end that moves to the one that stays.
#[derive(Clone)]
struct Leg {
    given: Curve,
    /// Whether it runs as the given curve does.
    sense: Sense,
    curve: Curve,
    /// The parameters of the pick, and of the end that moves.
    pick: f64,
    tip: f64,
}

impl Leg {
    fn new(given: &Curve, foot: Point, sense: Sense, reach: f64) -> Result<Self> {
        let at = given.closest(foot)?.parameter;
        let mut tip = None;
        let curve = if given.is_closed() {
            let opposite = at + given.domain().width() / 2.0;
            given.trimmed(opposite, opposite, sense)?
        } else if given.is_bounded() {
            let inward = given.in_sense(Sense::from(sense == Sense::Reversed))?;
            // Each end of an arc may grow over half of the gap, so that it never grows over the other.
            let prolonged = inward.prolonged(reach, 0.5)?;
            let end = prolonged.curve.domain().end;
            tip = Some(end - prolonged.tip);
            prolonged.curve.stretch(end, 0.0, 0.0)?
        } else {
            let [from, to] =
                [-reach, reach].map(|way| parameter_away(given, at, way * sense.sign()));
            given.stretch(from, to, 0.0)?
        };
        let pick = curve.closest(foot)?.parameter;
        Ok(Self { given: given.clone(), sense, curve, pick, tip: tip.unwrap_or(pick) })
    }

    /// Whether the leg reaches `earlier` first, and by more than rounding.
    fn is_before(&self, earlier: f64, later: f64) -> bool {
        earlier < later && self.length(earlier, later) > self.curve.resolution()
    }

    fn length(&self, from: f64, to: f64) -> f64 {
        let stretch = self.curve.stretch(from, to, 0.0);
        stretch.map_or(0.0, |stretch| stretch.length(stretch.resolution()))
    }

    /// What becomes of the given curve when the leg starts at `cut`.
    fn rest(&self, cut: f64) -> Result<Option<Curve>> {
        if self.given.is_closed() || !self.given.is_bounded() {
            return Ok(Some(self.given.clone()));
        }
        let rest = self.curve.portion(cut, self.curve.domain().end)?;
        rest.map(|rest| rest.in_sense(self.sense)).transpose()
    }
}

/// A leg of each curve.
#[derive(Clone)]
struct Pair([Leg; 2]);

impl Pair {
    fn legs(&self) -> Legs {
        Legs(self.0.each_ref().map(|leg| leg.curve.clone()))
    }

    fn meetings(&self) -> Result<Vec<[f64; 2]>> {
        let found = self.0[0].curve.intersections(&self.0[1].curve, 0.0)?;
        let points = found.iter().filter(|one| !matches!(one, Intersection::Overlap(..)));
        Ok(points.map(|one| one.meeting().parameters).collect())
    }

    /// The meetings from which both legs lead on to their picks.
    fn corners(&self) -> Result<Vec<[f64; 2]>> {
        let mut corners = self.meetings()?;
        corners.retain(|corner| {
            self.0.iter().zip(corner).all(|(leg, &at)| {
                !leg.is_before(leg.pick, at) && leg.is_before(at, leg.curve.domain().end)
            })
        });
        Ok(corners)
    }

    /// The parameters of the ends of each fillet that leaves the picks on its side of the corner.
    fn fillets(&self, radius: f64) -> Result<Vec<[f64; 2]>> {
        let legs = self.legs();
        let mut fillets = Vec::new();
        for inward in [radius, -radius] {
            for center in legs.fillet_centers(inward)? {
                fillets.push(match center {
                    Intersection::Overlap(start, end) => {
                        let cut = self.0[0].tip.max(start.parameters[0]).min(end.parameters[0]);
                        let center = legs.0[0].offset(-inward)?.point(cut);
                        [cut, legs.0[1].offset(inward)?.closest(center)?.parameter]
                    }
                    _ => center.meeting().parameters,
                });
            }
        }
        let meetings = self.meetings()?;
        // A pick may lie in the stretch that the fillet cuts off, but not beyond the corner.
        let is_beyond = |side: usize, cut: f64| {
            let leg = &self.0[side];
            meetings.iter().any(|at| at[side] <= cut && leg.is_before(leg.pick, at[side]))
        };
        fillets.retain(|&cuts| {
            let [start, end] = legs.points(cuts);
            (end - start).norm() > 1e-6 * radius
                && legs.half_sweep(cuts).abs() <= FRAC_PI_2 + 1e3 * SMOOTH
                && !is_beyond(0, cuts[0])
                && !is_beyond(1, cuts[1])
        });
        Ok(fillets)
    }

    fn connection(&self, cuts: [f64; 2], bridge: Option<Curve>) -> Result<Connection> {
        Ok(Connection {
            first: self.0[0].rest(cuts[0])?,
            bridge,
            second: self.0[1].rest(cuts[1])?,
            contacts: self.legs().points(cuts),
        })
    }
}

/// The choice whose parameters are nearest to the picks, along the legs.
fn nearest(choices: Vec<(Pair, [f64; 2])>) -> Option<(Pair, [f64; 2])> {
    let measured = choices.into_iter().map(|(pair, cuts)| {
        let length: f64 = pair.0.iter().zip(cuts).map(|(leg, cut)| leg.length(leg.pick, cut)).sum();
        (length, (pair, cuts))
    });
    measured.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, choice)| choice)
}
