//! Fillets and chamfers at the corners of one curve.

use super::bridge::{Bridge, Legs};
use crate::curve::Kink;
use crate::error::{finite_point, positive};
use crate::{Curve, CurvePoint, Error, Point, Result, Sense};

/// A corner, with the smooth stretches on both sides of it.
struct Site {
    kink: Kink,
    legs: Legs,
}

impl Curve {
    /// Where the tangent jumps, in order. The seam of a closed curve comes last.
    ///
    /// ```
    /// # use wiredraft_geometry::{Curve, Point};
    /// let step = Curve::polyline(&[[0.0, 0.0], [10.0, 0.0], [10.0, 4.0]])?;
    /// assert_eq!(step.corners()[0].point, Point::new(10.0, 0.0));
    /// # Ok::<(), wiredraft_geometry::Error>(())
    /// ```
    pub fn corners(&self) -> Vec<CurvePoint> {
        self.kinks().into_iter().map(|kink| kink.place).collect()
    }

    /// The curve with its corner nearest to `near` rounded by an arc that is tangent to both sides,
    /// whatever their kind. The arc may reach as far as the next corners.
    ///
    /// ```
    /// # use std::f64::consts::PI;
    /// # use wiredraft_geometry::Curve;
    /// let rounded = Curve::rectangle([0.0, 0.0], [10.0, 10.0])?.fillet([10.0, 10.0], 2.0)?;
    /// assert!((rounded.signed_area()? - (96.0 + PI)).abs() < 1e-9);
    /// # Ok::<(), wiredraft_geometry::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the curve is endless or has no corner, a number is out of range, `radius` is not
    /// positive, or there is [no room](Error::NoRoom) for the arc.
    pub fn fillet(&self, near: impl Into<Point>, radius: f64) -> Result<Self> {
        let radius = positive("the fillet radius", radius)?;
        let site = self.site(near)?;
        let inward = radius.copysign(site.kink.angle);
        let centers = site.legs.fillet_centers(inward)?;
        let fits = |parameters: &[f64; 2]| {
            let bends =
                |side: usize| site.legs.0[side].curvature(parameters[side]).unwrap_or(0.0) * inward;
            (-bends(0)).max(bends(1)) <= 1.0 + 1e-9
        };
        let cuts = centers.iter().map(|center| center.meeting().parameters).find(fits);
        let cuts = cuts.ok_or(Error::NoRoom {
            what: "a fillet",
            size: radius,
            point: site.kink.place.point,
        })?;
        self.bridged(&site, site.legs.arc(cuts)?)
    }

    /// The curve with its corner nearest to `near` cut off by a segment, which starts and ends at the two
    /// `distances` along the curve: before the corner, and after it.
    ///
    /// ```
    /// # use wiredraft_geometry::Curve;
    /// let cut = Curve::rectangle([0.0, 0.0], [10.0, 10.0])?.chamfer([10.0, 10.0], [2.0, 3.0])?;
    /// assert!((cut.signed_area()? - 97.0).abs() < 1e-9);
    /// # Ok::<(), wiredraft_geometry::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the curve is endless or has no corner, a number is out of range, a distance is not
    /// positive, or there is [no room](Error::NoRoom) for it.
    pub fn chamfer(&self, near: impl Into<Point>, distances: [f64; 2]) -> Result<Self> {
        let site = self.site(near)?;
        self.bridged(&site, site.legs.chamfer(distances)?)
    }

    fn site(&self, near: impl Into<Point>) -> Result<Site> {
        let domain = self.bounded_domain("the curve with the corner")?;
        let near = finite_point("a coordinate of the point", near)?;
        let kinks = self.kinks();
        let distance = |&index: &usize| (kinks[index].place.point - near).norm();
        let index = (0..kinks.len()).min_by(|a, b| distance(a).total_cmp(&distance(b)));
        let index = index.ok_or(Error::TooFew { what: "corners", found: 0, needed: 1 })?;
        let at = |index: usize| kinks[index % kinks.len()].place.parameter;
        let limits = match (self.is_closed(), kinks.len()) {
            (true, 1) => [at(0) + domain.width() / 2.0; 2],
            (true, count) => [at(index + count - 1), at(index + 1)],
            (false, count) => [
                if index > 0 { at(index - 1) } else { domain.start },
                if index + 1 < count { at(index + 1) } else { domain.end },
            ],
        };
        let legs = Legs([
            self.trimmed(at(index), limits[0], Sense::Reversed)?,
            self.trimmed(at(index), limits[1], Sense::Same)?,
        ]);
        Ok(Site { kink: kinks[index], legs })
    }

    /// Replaces the stretch between the ends of the bridge.
    fn bridged(&self, site: &Site, bridge: Bridge) -> Result<Self> {
        let domain = self.domain();
        let corner = site.kink.place.parameter;
        let leave = corner - bridge.cuts[0];
        let rejoin = corner + bridge.cuts[1];
        // Past the seam of a closed curve, the bridge also takes from the other end.
        let start = (rejoin - domain.width()).max(domain.start);
        let end = (leave + domain.width()).min(domain.end);
        let mut curves =
            [self.parts(start, leave)?, vec![bridge.curve], self.parts(rejoin, end)?].concat();
        curves.retain(|curve| curve.length(0.0) > self.resolution());
        Self::connected(curves, self.is_closed())
    }
}
