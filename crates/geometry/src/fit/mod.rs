//! Curves that stand for other things within a tolerance.

mod arcs;
mod biarcs;
mod bow;
mod breaks;
mod chords;
mod circle;
mod cubic;
mod function;
mod recover;
mod survey;
mod track;

pub use chords::Slack;
pub use circle::nearest_arc;
pub use recover::arcs_among;

use crate::{Curve, Error, Result, Transition};

/// One composite, even of a single edge, that is closed if its source was.
fn flat_chain(edges: Vec<Curve>, is_closed: bool, tolerance: f64) -> Result<Curve> {
    let mut segments = Curve::measured_segments(edges, tolerance)?;
    let last = segments.last_mut().ok_or(Error::Zero { what: "the length of the curve" })?;
    last.transition = match is_closed {
        true => last.transition.max(Transition::Continuous),
        false => Transition::Discontinuous,
    };
    Curve::composite(segments)
}
