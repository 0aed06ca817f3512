//! Offsets contours away from the material, and tells what that does to them.

use std::collections::BTreeMap;

use wiredraft_geometry::Result;

use super::edge::{Index, distance, edges, middle};
use super::overlap;
use super::path::{Path, Purpose, warning};
use super::weld::welded;
use crate::{Corner, Curve, Diagnostic, DiagnosticKind, Point, Region};

/// A point of a contour is out of the cut's reach at this many times the offset. The tip of a notch of 39° just is.
const REACH: f64 = 3.0;

/// Contours nest across layers, since many programs put outlines on one and holes on another.
pub(super) fn offset(
    paths: Vec<Path>,
    by: f64,
    tolerance: f64,
    diagnostics: &mut Vec<Diagnostic>,
) -> Result<Vec<Path>> {
    let (contours, mut all): (Vec<_>, Vec<_>) = paths.into_iter().partition(Path::is_contour);
    diagnostics.extend(not_offset(&all));
    if contours.is_empty() {
        let found = warning(
            DiagnosticKind::NoContours,
            "there is no closed contour to offset",
            all.first().map_or(Point::origin(), Path::start),
        );
        diagnostics.push(found);
        return Ok(all);
    }
    // A contour that is on two layers is cut twice, perhaps to two depths. It has one side of material all the same.
    let originals =
        overlap::repeats(&Vec::from_iter(contours.iter().map(|path| &path.curve)), tolerance)?;
    let distinct =
        Vec::from_iter((0..contours.len()).filter(|&number| originals[number].is_none()));
    let loops = Vec::from_iter(distinct.iter().map(|&number| &contours[number].curve));
    let regions = Region::nest(loops.iter().copied().cloned(), tolerance)?;
    diagnostics.extend(concentric_islands(&regions, tolerance)?);
    let moved = Region::offset_all(&regions, by, Corner::Round)?;

    let index = Index::of_curves(loops.iter().copied());
    let mut cuts: Vec<Vec<Curve>> = vec![Vec::new(); contours.len()];
    let mut is_merged = vec![false; contours.len()];
    for curve in moved.iter().flat_map(Region::loops) {
        let edges = edges(curve)?;
        let mut sources = Vec::new();
        for edge in &edges {
            sources.push(distinct[nearest(middle(edge), &loops, &index, by.abs() + tolerance)?]);
        }
        if let Some(change) = sources.windows(2).position(|pair| pair[0] != pair[1]) {
            sources.iter().for_each(|&source| is_merged[source] = true);
            let message = format!(
                "contours are within {} mm of each other, so their cuts merge",
                2.0 * by.abs()
            );
            diagnostics.push(warning(
                DiagnosticKind::ContoursMerge,
                message,
                edges[change].end().unwrap_or_default(),
            ));
        }
        if let Some(&first) = sources.iter().min() {
            cuts[first].push(welded(edges, true)?);
        }
    }
    for &number in distinct.iter().filter(|&&number| !is_merged[number]) {
        diagnostics.extend(fate(&contours[number], &cuts[number], by)?);
    }
    for (number, contour) in contours.iter().enumerate() {
        all.extend(
            cuts[originals[number].unwrap_or(number)]
                .iter()
                .map(|cut| contour.reshaped(cut.clone())),
        );
    }
    Ok(all)
}

/// A countersink is drawn as one circle in another, which nest as a hole with a part in it.
fn concentric_islands(regions: &[Region], tolerance: f64) -> Result<Option<Diagnostic>> {
    let holes = Vec::from_iter(regions.iter().flat_map(Region::holes).filter_map(Curve::as_arc));
    let index = Index::of_points(holes.iter().map(|hole| hole.center));
    let mut centers = Vec::new();
    for disc in regions.iter().filter_map(|region| region.outer().as_arc()) {
        let around = index.near_point(disc.center, tolerance)?;
        centers.extend(
            around.iter().any(|&hole| holes[hole].radius > disc.radius).then_some(disc.center),
        );
    }
    Ok(centers.first().map(|&first| {
        let message = format!(
            "{} circle(s) in the middle of a round hole are offset as parts: if they are countersunk holes, \
             put the outer circles on a layer that is not cut",
            centers.len()
        );
        warning(DiagnosticKind::ConcentricIsland, message, first)
    }))
}

fn nearest(point: Point, loops: &[&Curve], index: &Index, reach: f64) -> Result<usize> {
    let mut best = (f64::INFINITY, 0);
    for number in index.near_point(point, reach)? {
        let apart = distance(point, loops[number])?;
        best = if apart < best.0 { (apart, number) } else { best };
    }
    Ok(best.1)
}

/// What there is to say of a contour that has become these cuts.
fn fate(contour: &Path, cuts: &[Curve], by: f64) -> Result<Option<Diagnostic>> {
    let layer = &contour.tool.layer;
    let what = if by > 0.0 { "opening" } else { "piece" };
    if cuts.is_empty() {
        let size = contour.curve.bounds().unwrap_or_default().size();
        let message = format!(
            "an offset of {by} mm swallows this contour of {:.3} × {:.3} mm on layer {layer:?}, so it is not cut",
            size.width, size.height
        );
        return Ok(Some(warning(DiagnosticKind::ContourVanishes, message, contour.start())));
    }
    let mut farthest = (0.0, contour.start());
    for edge in edges(&contour.curve)? {
        for point in [middle(&edge), edge.start().unwrap_or_default()] {
            let apart = cuts.iter().try_fold(f64::INFINITY, |least, cut| {
                distance(point, cut).map(|to| least.min(to))
            })?;
            farthest = if apart > farthest.0 { (apart, point) } else { farthest };
        }
    }
    let (apart, point) = farthest;
    Ok(if cuts.len() > 1 {
        let message = format!(
            "a neck is too narrow for an offset of {by} mm, so a contour on layer {layer:?} parts into {}",
            cuts.len()
        );
        Some(warning(DiagnosticKind::ContourSplits, message, point))
    } else {
        (apart > REACH * by.abs()).then(|| {
            let message = format!(
                "this {what} on layer {layer:?} is too narrow for an offset of {by} mm: the cut stays {apart:.3} mm away"
            );
            warning(DiagnosticKind::TooNarrow, message, point)
        })
    })
}

/// For each layer with closed curves that are shown but not cut, since their being so is a guess.
fn not_offset(others: &[Path]) -> impl Iterator<Item = Diagnostic> {
    let mut groups = BTreeMap::<_, Vec<Point>>::new();
    for path in others.iter().filter(|path| path.tool.is_shown && path.curve.is_closed()) {
        groups
            .entry((&*path.tool.layer, path.tool.purpose == Purpose::Mark))
            .or_default()
            .push(path.start());
    }
    groups.into_iter().map(|((layer, is_mark), places)| {
        let why = match is_mark {
            true => "it is not taken for a layer to cut; `--cut-layers` or `Cutting::cut_layers` names those",
            false => "they are dashed",
        };
        let message = format!("{} closed curve(s) on layer {layer:?} are not offset, since {why}", places.len());
        warning(DiagnosticKind::NotOffset, message, places[0])
    })
}
