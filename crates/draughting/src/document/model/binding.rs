//! What becomes of hatches when the curves around them are edited.
//!
//! A bound hatch takes the new curve for its boundary. Any hatch that still runs along the old curve notes a point
//! there, and is stale while no shape holds that point.

use wiredraft_geometry::{Curve, Point};

use super::{Hatch, Model, Pattern, Shape};
use crate::handle::Serial;
use crate::{CurveId, Result};

/// How far a boundary may lie from the curve that it runs along, as a share of its size. Files round both.
const SLACK: f64 = 1e-4;
/// Of each curve, only so many stretches are compared with another.
const STRETCHES: usize = 64;

impl Hatch {
    /// As [`new`](Self::new), but bound to closed curves of a model: once it is added to that model, it follows
    /// when they are [replaced](Model::replace), and fills a hole that is [removed](Model::remove).
    ///
    /// ```
    /// # use wiredraft_draughting::*;
    /// # use wiredraft_geometry::Curve;
    /// let mut tube = Model::new("Tube");
    /// let rim = tube.add(Curve::circle([0.0, 0.0], 20.0)?);
    /// let bore = tube.add(Curve::circle([0.0, 0.0], 14.0)?);
    /// tube.add_hatch(Hatch::bound_to(&tube, [rim, bore])?.crossed());
    ///
    /// tube.replace(bore, Curve::circle([0.0, 0.0], 16.0)?)?;
    /// assert_eq!(Document::single_sheet(tube, Standard::iso()).check(), []);
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// There is no curve, or one is not closed, has been removed or belongs to another model.
    pub fn bound_to(model: &Model, curves: impl IntoIterator<Item = CurveId>) -> Result<Self> {
        let bound = Vec::from_iter(curves);
        let boundaries = bound.iter().map(|&id| model.curve(id).cloned());
        Ok(Self { bound: bound.clone(), ..Self::new(boundaries.collect::<Result<Vec<_>>>()?)? })
    }

    /// Whether a boundary lies within another, and has none within itself.
    fn is_hole(&self, index: usize) -> bool {
        let encloses = |outer: usize, inner: usize| {
            let bounds = self.boundaries[outer].bounds().zip(self.boundaries[inner].bounds());
            outer != inner && bounds.is_some_and(|(outer, inner)| outer.contains_rect(inner))
        };
        let mut others = 0..self.boundaries.len();
        others.clone().any(|other| encloses(other, index))
            && !others.any(|other| encloses(index, other))
    }
}

impl Model {
    /// A point at which a hatch of this model runs along a curve that an edit has taken away.
    pub(crate) fn stale_point(&self, hatch: &Hatch) -> Option<Point> {
        hatch.loosened.iter().copied().find(|&point| {
            hatch.boundaries.iter().any(|boundary| {
                let slack = slack(boundary);
                lies_on(point, boundary, slack) && !self.has_geometry_at(point, slack)
            })
        })
    }

    /// A hatch with the present version of each curve that it is bound to, as far as that can bound it.
    pub(super) fn followed(&self, mut hatch: Hatch) -> Hatch {
        for index in (0..hatch.bound.len()).rev() {
            match self.curve(hatch.bound[index]) {
                Ok(curve) if curve.is_closed() => hatch.boundaries[index] = curve.clone(),
                Err(crate::Error::Removed(_)) if hatch.is_hole(index) => {
                    hatch.bound.remove(index);
                    hatch.boundaries.remove(index);
                }
                _ => {}
            }
        }
        hatch
    }

    /// After the shape `old` behind a handle has been replaced or removed.
    pub(super) fn update_hatches(&mut self, edited: Serial, old: &Shape) -> Result<()> {
        let Shape::Curve(old) = old else { return Ok(()) };
        for number in 0..self.hatch_slots.len() {
            let Some((serial, element)) = self.elements.at(self.hatch_slots[number]) else {
                continue;
            };
            let Shape::Hatch(hatch) = &element.shape else { continue };
            let followed =
                hatch.bound.contains(&CurveId(edited)).then(|| self.followed((**hatch).clone()));
            let loose = self.loose_point(followed.as_ref().unwrap_or(hatch), old);
            if followed.is_some() || loose.is_some() {
                let mut hatch = followed.unwrap_or_else(|| (**hatch).clone());
                hatch.loosened.extend(loose.filter(|point| !hatch.loosened.contains(point)));
                self.reshape(serial, "hatch", Shape::Hatch(hatch.into()))?;
            }
        }
        Ok(())
    }

    /// Where a boundary runs along `old`, and along no shape that the model has now.
    fn loose_point(&self, hatch: &Hatch, old: &Curve) -> Option<Point> {
        // A mask shows no edge of its own.
        let reach = old.bounds().filter(|_| hatch.pattern != Pattern::Mask)?;
        hatch.boundaries.iter().find_map(|boundary| {
            let slack = slack(boundary);
            boundary.bounds().filter(|bounds| bounds.inflate(slack, slack).overlaps(reach))?;
            // Either may be the longer, so each is looked for on the other.
            let mut shared =
                shared_points(old, boundary, slack).chain(shared_points(boundary, old, slack));
            shared.find(|&point| !self.has_geometry_at(point, slack))
        })
    }
}

fn slack(boundary: &Curve) -> f64 {
    SLACK * boundary.bounds().map_or(0.0, |bounds| bounds.size().max_side())
}

fn lies_on(point: Point, curve: &Curve, slack: f64) -> bool {
    curve.closest(point).is_ok_and(|foot| (foot.point - point).norm() <= slack)
}

/// Points of the stretches of `curve` that run along `other`. One point alone would be a mere crossing.
fn shared_points(curve: &Curve, other: &Curve, slack: f64) -> impl Iterator<Item = Point> {
    let runs = curve.flatten(100.0 * self::slack(curve)).unwrap_or_default();
    let chords =
        Vec::from_iter(runs.iter().flat_map(|run| run.windows(2)).map(|ends| [ends[0], ends[1]]));
    let step = chords.len().div_ceil(STRETCHES).max(1);
    chords.into_iter().step_by(step).flat_map(move |[start, end]| {
        let feet = [0.5, 0.01, 0.99].map(|share| curve.closest(start.lerp(&end, share)));
        let points = feet.into_iter().flatten().map(|foot| foot.point);
        let mut shared = Vec::from_iter(points.filter(|&point| lies_on(point, other, slack)));
        if shared.len() < 3 {
            shared.clear();
        }
        shared
    })
}
