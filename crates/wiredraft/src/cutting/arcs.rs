//! Free curves and runs of chords into lines and arcs.

use wiredraft_geometry::Result;
use wiredraft_geometry::internal::connected;

use super::edge::{distance, edges, is_free, middle, widest_gap};
use super::path::{Path, warning};
use super::weld::{SPECK, welded};
use crate::{Curve, Diagnostic, DiagnosticKind, Point};

/// How often the chords between those that are too coarse are tried again.
const RETRIES: u32 = 2;

/// The middle of a chord, and how far that is from the arc that the chord stands for.
type Facet = (Point, f64);

/// Returns a warning of the chords that stay, because their arcs would be farther from them than the tolerance.
pub(super) fn make_arcs(paths: &mut [Path], tolerance: f64) -> Result<Option<Diagnostic>> {
    let mut coarse = Vec::new();
    for path in paths {
        if let Some(curve) = in_arcs(&path.curve, tolerance, &mut coarse)? {
            *path = path.reshaped(curve);
        }
    }
    Ok(coarse.iter().max_by(|a, b| a.1.total_cmp(&b.1)).map(|&(point, apart)| {
        let message = format!(
            "{} chords seem to stand for arcs, but stay as they are: they are up to {apart:.3} mm from those, which is past the tolerance",
            coarse.len()
        );
        warning(DiagnosticKind::CoarseChords, message, point)
    }))
}

/// The curve in lines and arcs, unless it is as good already.
fn in_arcs(curve: &Curve, tolerance: f64, coarse: &mut Vec<Facet>) -> Result<Option<Curve>> {
    let given = edges(curve)?;
    let is_closed = curve.is_closed();
    let has_free = given.iter().any(is_free);
    if widest_gap(&given, is_closed) > SPECK {
        return has_free.then(|| curve.to_arcs(tolerance)).transpose();
    }
    let fewer = recovered(&given, is_closed, tolerance, RETRIES, coarse)?;
    if has_free {
        return welded(edges(&connected(fewer, is_closed)?.to_arcs(tolerance)?)?, is_closed)
            .map(Some);
    }
    (fewer.len() < given.len()).then(|| welded(fewer, is_closed)).transpose()
}

/// A polygon of many sides may be meant as one, so the middle of each chord must keep the tolerance too.
fn recovered(
    given: &[Curve],
    is_closed: bool,
    tolerance: f64,
    retries: u32,
    coarse: &mut Vec<Facet>,
) -> Result<Vec<Curve>> {
    let is_chord = |edge: &Curve| edge.as_segment().is_some();
    if !given.windows(2).any(|pair| pair.iter().all(is_chord)) {
        return Ok(given.to_vec());
    }
    let whole = connected(given.to_vec(), is_closed)?.recover_arcs(tolerance)?;
    let mut measured = Vec::new();
    for edge in given {
        measured.push((edge, if is_chord(edge) { distance(middle(edge), &whole)? } else { 0.0 }));
    }
    if measured.iter().all(|&(_, apart)| apart <= tolerance) {
        return edges(&whole);
    }
    let mut all = Vec::new();
    for run in measured.chunk_by(|a, b| (a.1 > tolerance) == (b.1 > tolerance)) {
        let edges = Vec::from_iter(run.iter().map(|&(edge, _)| edge.clone()));
        if run[0].1 > tolerance {
            coarse.extend(run.iter().map(|&(edge, apart)| (middle(edge), apart)));
        } else if retries > 0 {
            all.extend(recovered(&edges, false, tolerance, retries - 1, coarse)?);
            continue;
        }
        all.extend(edges);
    }
    Ok(all)
}
