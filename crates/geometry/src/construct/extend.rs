//! Making a curve longer at one end.

use super::prolong::{Prolonged, widening};
use super::scene::{PointOrCurve, Scene};
use crate::error::{finite_point, not_negative, positive};
use crate::{Curve, Error, Intersection, Point, Result, Sense};

impl Curve {
    /// The curve made `length` longer at its end that is nearer to `near`. It keeps its direction.
    ///
    /// A straight end goes on straight. An arc or a conic, or an offset of one, goes on along its
    /// basis, up to a full turn. A spline gets a segment along its tangent.
    ///
    /// ```
    /// # use std::f64::consts::PI;
    /// # use wiredraft_geometry::Curve;
    /// let longer = Curve::arc([0.0, 0.0], 2.0, 0.0, PI / 2.0)?.extend_by([0.0, 2.0], PI)?;
    /// assert!((longer.as_arc().unwrap().sweep - PI).abs() < 1e-12);
    /// # Ok::<(), wiredraft_geometry::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the curve is endless, closed or only a point, a number is out of range, `length` is not
    /// positive, or an arc would pass a full turn.
    pub fn extend_by(&self, near: impl Into<Point>, length: f64) -> Result<Self> {
        let length = positive("the length to add", length)?;
        let sense = self.towards_end(near)?;
        let prolonged = self.in_sense(sense)?.prolonged(2.0 * length, 1.0)?;
        let too_long = |most| Error::DoesNotFit { what: "an extension", value: length, most };
        let added = prolonged.added().ok_or(too_long(0.0))?;
        let end = added.at_length(length, 0.0).map_err(|_| too_long(added.length(0.0)))?;
        prolonged.ending_at(end.parameter)?.in_sense(sense)
    }

    /// The curve continued, as by [`extend_by`](Self::extend_by), until it first comes within
    /// `tolerance` of one of the `boundaries`. An end that is on a boundary goes on to the next.
    ///
    /// ```
    /// # use wiredraft_geometry::{Curve, Point};
    /// let rim = Curve::circle([0.0, 0.0], 5.0)?;
    /// let rib = Curve::segment([0.0, 3.0], [1.0, 3.0])?.extend_to([1.0, 3.0], [&rim], 0.0)?;
    /// assert!((rib.end().unwrap() - Point::new(4.0, 3.0)).norm() < 1e-9);
    /// # Ok::<(), wiredraft_geometry::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the curve is endless, closed or only a point, a number is out of range, `tolerance` is
    /// negative, or it [meets no boundary](Error::NoMeeting).
    pub fn extend_to<'a>(
        &self,
        near: impl Into<Point>,
        boundaries: impl IntoIterator<Item = &'a Self>,
        tolerance: f64,
    ) -> Result<Self> {
        let tolerance = not_negative("the tolerance", tolerance)?;
        let sense = self.towards_end(near)?;
        let curve = self.in_sense(sense)?;
        let boundaries: Vec<&Self> = boundaries.into_iter().collect();
        let mut things: Vec<PointOrCurve> = boundaries.iter().map(|&one| one.into()).collect();
        things.push(self.into());
        let scene = Scene::of(&things, 0.0)?;
        let miss = Error::NoMeeting { point: curve.point(curve.domain().end) };
        widening(&scene, |reach| {
            let prolonged = curve.prolonged(reach, 1.0)?;
            let added = prolonged.added().ok_or(miss.clone())?;
            let mut stops = Vec::new();
            for boundary in &boundaries {
                stops.extend(first_stop(&added, boundary, tolerance.max(scene.noise))?);
            }
            let stop = stops.into_iter().min_by(f64::total_cmp).ok_or(miss.clone())?;
            prolonged.ending_at(stop)?.in_sense(sense)
        })
    }

    /// The way to run so as to finish at the end that is nearer to `near`.
    fn towards_end(&self, near: impl Into<Point>) -> Result<Sense> {
        let near = finite_point("a coordinate of the point", near)?;
        let [start, end] = self.ends().ok_or(Error::Unbounded { what: "the curve to extend" })?;
        if self.is_closed() {
            return Err(Error::TooFew { what: "free ends", found: 0, needed: 1 });
        }
        Ok(Sense::from((end - near).norm() <= (start - near).norm()))
    }
}

impl Prolonged {
    fn added(&self) -> Option<Curve> {
        let end = self.curve.domain().end;
        self.curve.stretch(self.tip.min(end), end, 0.0).ok()
    }

    /// `parameter` is one of the [added](Self::added) stretch.
    fn ending_at(&self, parameter: f64) -> Result<Curve> {
        let end = self.curve.domain().clamp(self.tip + parameter);
        self.curve.portion(0.0, end)?.ok_or(Error::Zero { what: "the length of the curve" })
    }
}

/// The first parameter at which `added` meets the boundary, other than where it starts.
fn first_stop(added: &Curve, boundary: &Curve, tolerance: f64) -> Result<Option<f64>> {
    for crossing in added.intersections(boundary, tolerance)? {
        let parameter = crossing.meeting().parameters[0];
        let halfway = added.point(parameter / 2.0);
        let has_left = (boundary.closest(halfway)?.point - halfway).norm() > tolerance;
        let started_off = || -> Result<bool> {
            let start = added.point(0.0);
            Ok((boundary.closest(start)?.point - start).norm() > tolerance)
        };
        if has_left || started_off()? {
            return Ok(Some(parameter));
        }
        if let Intersection::Overlap(_, end) = crossing {
            return Ok(Some(end.parameters[0]));
        }
    }
    Ok(None)
}
