//! Questions about a curve as a whole.

mod area;
mod closest;
mod extent;
mod flatten;
mod flatten_bezier;
mod length;
mod path;
mod proximity;
mod recognise;
mod spacing;

pub use path::PathSegment;
pub(crate) use proximity::Proximity;

use crate::error::positive;
use crate::{Curve, Error, Point, Result};

/// A place on a curve.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct CurvePoint {
    /// The curve's parameter there.
    pub parameter: f64,
    /// The position.
    pub point: Point,
}

impl Curve {
    /// Checks that the curve can be approximated within `tolerance` at all.
    pub(crate) fn approximable(&self, tolerance: f64) -> Result<()> {
        self.bounded_domain("the curve to approximate")?;
        if positive("the tolerance", tolerance)? < 1e-14 * self.magnitude() {
            return Err(Error::ToleranceTooFine { tolerance });
        }
        Ok(())
    }
}
