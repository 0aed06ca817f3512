//! The notable places near a point.

use std::collections::BTreeSet;

use wiredraft_geometry::limits::CONTACTS;
use wiredraft_geometry::{Error as GeometryError, Intersection, Point};

use super::{Picker, Segment, checked, within};
use crate::anchor::{TOUCHING, meeting_of_lines};
use crate::{Anchor, Result};

/// A kind of place that [`Picker::snap`] finds. Where places coincide, the earlier kind wins.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Snap {
    /// An end of a segment or of an open curve.
    End,
    /// The [middle](Anchor::middle) of one.
    Middle,
    /// The centre of a circle or an ellipse, or of an arc of one.
    Center,
    /// Where two segments cross or touch, other than at a joint of one curve.
    Crossing,
    /// The nearest place on a curve that is not endless, if no other kind is within reach.
    OnCurve,
}

impl Snap {
    /// Every kind.
    pub const ALL: &[Self] =
        &[Self::End, Self::Middle, Self::Center, Self::Crossing, Self::OnCurve];
}

/// The best place so far.
struct Best {
    point: Point,
    reach: f64,
    found: Option<(Snap, Anchor)>,
}

impl Best {
    fn offer(&mut self, kind: Snap, place: Point, anchor: impl FnOnce() -> Anchor) {
        let distance = (place - self.point).norm();
        if distance <= self.reach {
            // The next one must be nearer by more than rounding.
            self.reach = distance - TOUCHING;
            self.found = Some((kind, anchor()));
        }
    }
}

impl Picker {
    /// The place of one of these kinds that is nearest to `point`, if there is one within `reach`.
    ///
    /// # Errors
    ///
    /// A coordinate is out of range, `reach` is negative or not a number, or more than
    /// [`CONTACTS`] pairs of segments would have to be tried for a crossing.
    pub fn snap(
        &self,
        point: impl Into<Point>,
        reach: f64,
        kinds: &[Snap],
    ) -> Result<Option<(Snap, Anchor)>> {
        let mut best = Best { point: checked(point, reach)?, reach, found: None };
        for &kind in Snap::ALL.iter().filter(|kind| kinds.contains(kind)) {
            match kind {
                Snap::End => self.offer_shares(kind, &[0.0, 1.0], &mut best),
                Snap::Middle => self.offer_shares(kind, &[0.5], &mut best),
                Snap::Center => self.offer_center(&mut best),
                Snap::Crossing => self.offer_crossings(&mut best)?,
                Snap::OnCurve if best.found.is_none() => self.offer_foot(&mut best)?,
                Snap::OnCurve => {}
            }
        }
        Ok(best.found)
    }

    fn offer_shares(&self, kind: Snap, shares: &[f64], best: &mut Best) {
        for (number, clearance) in self.boxes.by_distance(best.point) {
            if clearance > best.reach {
                break;
            }
            let segment = &self.segments[number];
            for &share in shares.iter().filter(|_| !segment.curve.is_closed()) {
                let place = segment.curve.point(segment.curve.domain().at(share));
                best.offer(kind, place, || self.anchor(segment, 0).along(share));
            }
        }
    }

    fn offer_center(&self, best: &mut Best) {
        if let Some((nearest, _)) = self.center_boxes.by_distance(best.point).next() {
            let (center, number) = self.centers[nearest];
            best.offer(Snap::Center, center, || self.anchor(&self.segments[number], 0).center());
        }
    }

    fn offer_foot(&self, best: &mut Best) -> Result<()> {
        for (number, clearance) in self.boxes.by_distance(best.point) {
            if clearance > best.reach {
                break;
            }
            let segment = &self.segments[number];
            let foot = segment.curve.closest(best.point)?;
            let domain = segment.curve.domain();
            let share = ((foot.parameter - domain.start) / domain.width()).clamp(0.0, 1.0);
            best.offer(Snap::OnCurve, foot.point, || self.anchor(segment, 0).along(share));
        }
        Ok(())
    }

    /// Tries each segment within reach against those that were met before it.
    fn offer_crossings(&self, best: &mut Best) -> Result<()> {
        let mut met = BTreeSet::new();
        let mut tried = 0;
        for (number, clearance) in self.by_distance(best.point) {
            if clearance > best.reach {
                break;
            }
            let segment = &self.segments[number];
            if (segment.curve.closest(best.point)?.point - best.point).norm() > best.reach {
                continue;
            }
            let others = match segment.bounds {
                Some(bounds) => self.around(bounds.inflate(TOUCHING, TOUCHING))?,
                None => met.iter().copied().collect(),
            };
            for other in others.into_iter().filter(|other| met.contains(other)) {
                tried += 1;
                if tried > CONTACTS {
                    return Err(GeometryError::TooManyContacts.into());
                }
                let pair = [other.min(number), other.max(number)].map(|one| &self.segments[one]);
                for place in crossings(pair)? {
                    best.offer(Snap::Crossing, place, || self.crossing(pair, place));
                }
            }
            met.insert(number);
        }
        Ok(())
    }

    /// It is made in the innermost model that holds both, so that it moves with their instance.
    fn crossing(&self, pair: [&Segment; 2], place: Point) -> Anchor {
        let [first, second] = pair.map(|segment| &*self.curves[segment.whole].instances);
        let depth = first.iter().zip(second).take_while(|(a, b)| a.0 == b.0).count();
        let shared = &first[..depth];
        let near = shared.iter().fold(place, |outer, (_, placing)| placing.inverse().point(outer));
        within(shared, self.anchor(pair[0], depth).crossing_near(self.anchor(pair[1], depth), near))
    }
}

fn crossings([first, second]: [&Segment; 2]) -> Result<Vec<Point>> {
    if let (Some(a), Some(b)) = (first.curve.as_segment(), second.curve.as_segment())
        && meeting_of_lines(a, b).is_none()
    {
        return Ok(Vec::new());
    }
    let meetings = match first.curve.intersections(&second.curve, TOUCHING) {
        // Of two endless curves, only lines that differ can be intersected.
        Err(GeometryError::Unbounded { .. }) => Vec::new(),
        other => other?,
    };
    let ends_at = |segment: &Segment, place: Point| {
        let mut ends = [segment.curve.start(), segment.curve.end()].into_iter().flatten();
        ends.any(|end| (end - place).norm() <= 10.0 * TOUCHING)
    };
    let is_joint = |place: Point| {
        first.whole == second.whole && ends_at(first, place) && ends_at(second, place)
    };
    let places = meetings.iter().filter(|one| !matches!(one, Intersection::Overlap(..)));
    Ok(places.map(|one| one.meeting().point).filter(|&place| !is_joint(place)).collect())
}
