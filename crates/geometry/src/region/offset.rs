//! Growing and shrinking regions, and the region along a curve.

use std::borrow::Cow;

use super::{Boolean, Region};
use crate::error::{finite, positive};
use crate::outline::RawOutline;
use crate::{Cap, Corner, Curve, Error, Result};

impl Region {
    /// The region grown by `distance`, or shrunk if that is negative. Holes may close, and parts may
    /// separate or vanish. It is as exact as [`Curve::clean_offset`].
    ///
    /// ```
    /// # use wiredraft_geometry::{Corner, Curve, Region};
    /// let square = &Region::nest([Curve::rectangle([0.0, 0.0], [10.0, 10.0])?], 0.0)?[0];
    /// let grown = square.offset(1.0, Corner::Mitre { limit: 2.0 })?;
    /// assert!((grown[0].area() - 144.0).abs() < 1e-9);
    /// # Ok::<(), wiredraft_geometry::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`Curve::clean_offset`].
    pub fn offset(&self, distance: f64, corner: Corner) -> Result<Vec<Self>> {
        Self::offset_all(std::slice::from_ref(self), distance, corner)
    }

    /// As [`offset`](Self::offset), for regions that do not overlap. Those that grow together merge.
    ///
    /// # Errors
    ///
    /// As for [`Curve::clean_offset`].
    pub fn offset_all(regions: &[Self], distance: f64, corner: Corner) -> Result<Vec<Self>> {
        let mut raw = RawOutline::new(-finite("the offset distance", distance)?, corner)?;
        if regions.iter().flat_map(Self::loops).all(|curve| raw.is_lost_beside(curve)) {
            return Ok(regions.to_vec());
        }
        for given in regions {
            raw.flaw = given.flaw.unwrap_or_default();
            for region in given.without_flaws()?.iter() {
                // A shrinking region's holes vanish with it.
                if raw.add_boundary(region.outer(), distance < 0.0)? {
                    for hole in region.holes() {
                        raw.add_boundary(hole, distance > 0.0)?;
                    }
                }
            }
        }
        Self::within(&raw)
    }

    /// The region that a pen of this width covers along a bounded curve, which may cross itself. It is
    /// as exact as [`Curve::clean_offset`].
    ///
    /// ```
    /// # use std::f64::consts::PI;
    /// # use wiredraft_geometry::{Cap, Corner, Curve, Region};
    /// let path = Curve::segment([0.0, 0.0], [20.0, 0.0])?;
    /// let slot = Region::stroke(&path, 6.0, Corner::Round, Cap::Round)?;
    /// assert!((slot[0].area() - (120.0 + 9.0 * PI)).abs() < 1e-9);
    /// # Ok::<(), wiredraft_geometry::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If `width` is not positive or is lost in rounding, and as for [`Curve::clean_offset`].
    pub fn stroke(curve: &Curve, width: f64, corner: Corner, cap: Cap) -> Result<Vec<Self>> {
        curve.bounded_domain("the curve to stroke")?;
        let mut raw = RawOutline::new(-positive("the width", width)? / 2.0, corner)?;
        if raw.is_lost_beside(curve) {
            let least = 2.0 * RawOutline::least_distance(curve);
            return Err(Error::TooSmall { what: "the width", value: width, least });
        }
        raw.add_both_sides(curve, corner, cap)?;
        Self::within(&raw)
    }

    /// A raw outline needs loops that do not cross at all, since the least loop counts as a whole part.
    fn without_flaws(&self) -> Result<Cow<'_, [Self]>> {
        let Some(flaw) = self.flaw else { return Ok(Cow::Borrowed(self.as_ref())) };
        let is_speck =
            |curve: &Curve| curve.bounds().unwrap_or_default().size().max_side() <= 2.0 * flaw;
        let mut parts = Self::combine(Boolean::Union, [self])?;
        if !self.loops.iter().any(is_speck) {
            parts.iter_mut().for_each(|part| part.loops.retain(|curve| !is_speck(curve)));
            parts.retain(|part| !part.loops.is_empty());
        }
        Ok(Cow::Owned(parts))
    }

    fn within(raw: &RawOutline) -> Result<Vec<Self>> {
        raw.loops.arranged(|arrangement| {
            Self::traced(arrangement, &arrangement.faces_where(|winding| winding > 0), false)
        })
    }
}
