//! Questions about a curve as a whole.

mod area;
mod extent;
mod flatten;
mod flatten_bezier;
mod length;
mod path;
mod recognise;
mod spacing;

pub(crate) use area::enclosed;
pub(crate) use length::COARSE;
pub use path::PathSegment;

use crate::error::positive;
use crate::{Curve, Error, Result};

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
