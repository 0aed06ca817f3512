//! Clean offsets: the outline of everything within a distance of some curves.
//!
//! A raw outline is arranged, and its winding numbers tell which faces are within the distance. Nothing
//! is approximated: each part of the result is a stretch of a raw offset, or goes round a corner.

mod raw;
mod runs;

pub(crate) use raw::RawOutline;

use crate::arrangement::{Key, Leg, Loops};
use crate::error::finite;
use crate::{Curve, Result};

/// How an offset goes round the outside of a corner.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Corner {
    /// On an arc about the corner.
    Round,
    /// Along both tangents until they meet.
    Mitre {
        /// The tip is cut off at this many times the distance from the corner. At least 1.
        limit: f64,
    },
}

/// How a [stroke](crate::Region::stroke) ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Cap {
    /// Square to the curve, at its end.
    Butt,
    /// On a half circle about its end.
    Round,
    /// Square to the curve, half the width beyond its end.
    Square,
}

/// Which side of its curve a part of a raw outline is on. It is the label of a source.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Flank {
    /// The side that the distance is measured to.
    Wanted,
    /// The other side, or round an end.
    Other,
    /// Round a cusp: it goes with its neighbours.
    Either,
}

impl Curve {
    /// The points exactly `distance` to the **left** of a bounded curve and no nearer to any of it.
    ///
    /// Unlike [`offset`](Self::offset), this goes round corners and has no loops, so it may part into
    /// several curves or vanish. They run the way this curve does. Nothing is approximated: lines give
    /// lines, arcs give arcs, and other curves give stretches of their raw offsets.
    ///
    /// ```
    /// # use std::f64::consts::PI;
    /// # use wiredraft_geometry::{Corner, Curve};
    /// let square = Curve::rectangle([0.0, 0.0], [10.0, 10.0])?;
    /// let outside = square.clean_offset(-1.0, Corner::Round)?;
    /// assert!((outside[0].length(0.0) - (40.0 + 2.0 * PI)).abs() < 1e-9);
    /// assert!(square.clean_offset(6.0, Corner::Round)?.is_empty());
    /// # Ok::<(), wiredraft_geometry::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the curve is endless or has a gap wider than a quarter of the distance, a number is out of
    /// range, the mitre limit is below 1, or there are [too many contacts](crate::Error::TooManyContacts).
    pub fn clean_offset(&self, distance: f64, corner: Corner) -> Result<Vec<Self>> {
        self.bounded_domain("the curve to offset")?;
        let mut raw = RawOutline::new(finite("the offset distance", distance)?, corner)?;
        if raw.is_lost_beside(self) {
            return Ok(vec![self.clone()]);
        }
        // What lies to the left of the result has at least this winding number.
        let least = match self.simple_orientation()? {
            Some(is_anticlockwise) => {
                raw.add_boundary(self, is_anticlockwise == (distance > 0.0))?;
                i32::from(is_anticlockwise)
            }
            None => {
                raw.add_both_sides(self, Corner::Round, Cap::Round)?;
                i32::from(distance < 0.0)
            }
        };
        raw.loops.arranged(|arrangement| {
            let is_on = |leg: &Leg, flank: Flank| leg.source.label == flank as u32;
            let mut offsets = Vec::new();
            for mut ring in arrangement.rings(&arrangement.faces_where(|winding| winding >= least))
            {
                let mut legs = arrangement.legs(&mut ring, |a, b| {
                    (a.label == Flank::Other as u32) == (b.label == Flank::Other as u32)
                });
                let first_unwanted = legs.iter().position(|leg| is_on(leg, Flank::Other));
                legs.rotate_left(first_unwanted.unwrap_or(0));
                for run in legs.split(|leg| is_on(leg, Flank::Other)) {
                    if run.iter().any(|leg| is_on(leg, Flank::Wanted)) {
                        offsets.push(Leg::curve(run, first_unwanted.is_none(), |_, _| {})?);
                    }
                }
            }
            Ok(offsets)
        })
    }

    /// Whether it runs anticlockwise, if it is closed and does not touch itself.
    fn simple_orientation(&self) -> Result<Option<bool>> {
        if !self.is_closed() {
            return Ok(None);
        }
        let mut loops = Loops::default();
        loops.add(self, Key::default());
        loops.are_apart()?.then(|| Ok(self.signed_area()? > 0.0)).transpose()
    }
}
