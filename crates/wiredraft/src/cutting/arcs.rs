//! Free curves and runs of chords into lines and arcs.

use wiredraft_geometry::Result;

use super::edge::{edges, is_free, widest_gap};
use super::weld::{SPECK, welded};
use crate::Curve;

/// The curve in lines and arcs, unless it is as good already.
pub(super) fn in_arcs(curve: &Curve, tolerance: f64) -> Result<Option<Curve>> {
    if !edges(curve)?.iter().any(is_free) {
        return Ok(None);
    }
    let fitted = curve.to_arcs(tolerance)?;
    let edges = edges(&fitted)?;
    let is_whole = widest_gap(&edges, fitted.is_closed()) <= SPECK;
    Ok(Some(if is_whole { welded(edges, fitted.is_closed())? } else { fitted }))
}
