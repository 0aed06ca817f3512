//! The arc or segment that cuts across a corner.

use crate::error::positive;
use crate::plane::{left, turn};
use crate::{Curve, CurvePoint, Error, Intersection, Point, Result};

/// The two sides of a corner, each leading away from it. A path comes in by the first, backward.
pub(crate) struct Legs(pub(crate) [Curve; 2]);

/// A curve from the first leg to the second.
pub(crate) struct Bridge {
    /// The parameters of its ends on the legs.
    pub(crate) cuts: [f64; 2],
    pub(crate) curve: Curve,
}

impl Legs {
    pub(crate) fn points(&self, cuts: [f64; 2]) -> [Point; 2] {
        [0, 1].map(|side| self.0[side].point(cuts[side]))
    }

    /// The centres of the circles that touch both legs, `inward` to the left of the path.
    pub(crate) fn fillet_centers(&self, inward: f64) -> Result<Vec<Intersection>> {
        self.0[0].offset(-inward)?.intersections(&self.0[1].offset(inward)?, 0.0)
    }

    /// Half the signed sweep of the [`arc`](Self::arc).
    pub(crate) fn half_sweep(&self, cuts: [f64; 2]) -> f64 {
        let [start, end] = self.points(cuts);
        turn(-self.0[0].tangent(cuts[0]).unwrap_or_default(), end - start)
    }

    /// The arc that leaves the first leg along its tangent.
    pub(crate) fn arc(&self, cuts: [f64; 2]) -> Result<Bridge> {
        let [start, end] = self.points(cuts);
        Ok(Bridge { cuts, curve: Curve::bulged(start, end, (self.half_sweep(cuts) / 2.0).tan())? })
    }

    /// The segment between the places at two distances along the legs.
    pub(crate) fn chamfer(&self, distances: [f64; 2]) -> Result<Bridge> {
        let start = self.set_back(0, distances[0])?;
        let end = self.set_back(1, distances[1])?;
        let curve = Curve::segment(start.point, end.point)?;
        Ok(Bridge { cuts: [start.parameter, end.parameter], curve })
    }

    /// The shortest segment that turns off the first leg by `angle`, `distance` before the corner.
    pub(crate) fn chamfer_at_angle(&self, distance: f64, angle: f64) -> Result<Bridge> {
        let start = self.set_back(0, distance)?;
        let ahead = -self.0[0].tangent(start.parameter).unwrap_or_default();
        // The turn is toward the second leg, which at a cusp could be either way.
        let [first, second] = self.0.each_ref().map(|leg| leg.tangent(0.0).unwrap_or_default());
        let opening = second.perp(&first);
        let mut ends = Vec::new();
        for side in [1.0, -1.0].into_iter().filter(|side| side * opening > -1e-6) {
            let ray =
                Curve::line(start.point, ahead * angle.cos() + left(ahead) * side * angle.sin())?;
            ends.extend(ray.intersections(&self.0[1], 0.0)?.iter().map(Intersection::meeting));
        }
        ends.retain(|end| end.parameters[0] > self.0[0].resolution());
        let end = ends.into_iter().min_by(|a, b| a.parameters[0].total_cmp(&b.parameters[0]));
        let cuts = [start.parameter, end.ok_or(self.no_room(distance))?.parameters[1]];
        Ok(Bridge { cuts, curve: Curve::segment(start.point, self.0[1].point(cuts[1]))? })
    }

    fn set_back(&self, side: usize, distance: f64) -> Result<CurvePoint> {
        let distance = positive("a chamfer distance", distance)?;
        self.0[side].at_length(distance, 0.0).map_err(|_| self.no_room(distance))
    }

    fn no_room(&self, size: f64) -> Error {
        Error::NoRoom { what: "a chamfer", size, point: self.0[1].point(0.0) }
    }
}
