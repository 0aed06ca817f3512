//! Loose paths into contours and chains.

use std::collections::HashMap;

use wiredraft_geometry::Result;

use super::edge::{Edge, Index, edges, widest_gap};
use super::network::{End, Network};
use super::overlap;
use super::path::{Path, Purpose, Tool, warning};
use super::weld::welded;
use crate::{Curve, Diagnostic, DiagnosticKind, Point};

/// Joins the paths of each tool that is wanted, and keeps the others.
pub(super) fn joined(
    paths: Vec<Path>,
    tolerance: f64,
    is_wanted: fn(&Tool) -> bool,
    diagnostics: &mut Vec<Diagnostic>,
) -> Result<Vec<Path>> {
    let (wanted, mut all): (Vec<_>, Vec<_>) =
        paths.into_iter().partition(|path| is_wanted(&path.tool));
    let mut by_tool = HashMap::<Tool, Vec<Path>>::new();
    for path in wanted {
        by_tool.entry(path.tool.clone()).or_default().push(path);
    }
    let mut groups = Vec::from_iter(by_tool.into_values());
    groups.sort_by_key(|group| group[0].source);
    for group in groups {
        let farthest = group.iter().map(|path| path.start().coords.amax()).fold(0.0, f64::max);
        let mut doubled = Vec::new();
        all.extend(of_one_tool(&group, tolerance.max(1e-11 * farthest), &mut doubled)?);
        if let Some(&first) = doubled.first() {
            let message = format!(
                "{} edge(s) or contour(s) on layer {:?} lie on others, and are left out",
                doubled.len(),
                group[0].tool.layer
            );
            diagnostics.push(warning(DiagnosticKind::DuplicateEdges, message, first));
        }
    }
    all.sort_by_key(|path| path.source);
    Ok(all)
}

fn of_one_tool(paths: &[Path], tolerance: f64, doubled: &mut Vec<Point>) -> Result<Vec<Path>> {
    let mut contours = Vec::new();
    let mut others = Vec::new();
    let mut loose = Vec::new();
    let mut edge_counts = Vec::new();
    for (number, path) in paths.iter().enumerate() {
        let edges = edges(&path.curve)?;
        edge_counts.push(edges.len());
        match path.curve.is_closed() {
            _ if edges.is_empty() => others.push(path.clone()),
            // What is closed already stays whole, whatever it shares with its neighbours.
            true if encloses(&path.curve)?
                && (path.is_unclosed || widest_gap(&edges, true) > 1e-9) =>
            {
                contours.push(path.reshaped(welded(edges, true)?))
            }
            true if encloses(&path.curve)? => contours.push(path.clone()),
            _ => loose.extend(edges.into_iter().map(|curve| Edge::new(curve, number))),
        }
    }

    let path_of = |network: &Network, walk: &[End], is_closed: bool| {
        let edges = || walk.iter().map(|entry| &network.edges[entry / 2]);
        let first = edges().map(|edge| edge.path).min().unwrap_or_default();
        let is_whole = walk.len() == edge_counts[first]
            && edges().all(|edge| edge.path == first && !edge.is_trimmed);
        match is_whole && !is_closed {
            true => Ok(paths[first].clone()),
            false => Ok(paths[first].reshaped(welded(network.curves(walk)?, is_closed)?)),
        }
    };
    let mut network = Network::new(overlap::once(loose, tolerance, doubled)?, tolerance)?;
    for walk in network.take_loops() {
        contours.push(path_of(&network, &walk, true)?);
    }
    // Only what is still open is cut where an edge ends on it, so a line that ends on a contour leaves that alone.
    let (mut cut, parents) = cut_at_loose_ends(&network, tolerance)?;
    for walk in cut.take_loops() {
        walk.iter().for_each(|entry| network.is_used[parents[entry / 2]] = true);
        contours.push(path_of(&cut, &walk, true)?);
    }
    let overshoots =
        (0..parents.len()).filter(|&piece| !cut.is_used[piece] && network.is_used[parents[piece]]);
    let unused = (0..network.edges.len()).filter(|&edge| !network.is_used[edge]);
    let rest =
        unused.map(|edge| &network.edges[edge]).chain(overshoots.map(|piece| &cut.edges[piece]));

    let rest = overlap::beside(
        rest.cloned().collect(),
        contours.iter().map(|path| &path.curve),
        tolerance,
        doubled,
    )?;
    let mut network = Network::new(rest, tolerance)?;
    for walk in network.take_chains() {
        others.push(path_of(&network, &walk, false)?);
    }
    let repeats =
        overlap::repeats(&Vec::from_iter(contours.iter().map(|path| &path.curve)), tolerance)?;
    for (contour, original) in contours.into_iter().zip(repeats) {
        match original {
            Some(_) => doubled.push(contour.start()),
            None => others.push(contour),
        }
    }
    Ok(others)
}

/// A polyline that only goes there and back does not.
fn encloses(closed: &Curve) -> Result<bool> {
    let size = closed.bounds().unwrap_or_default().size().max_side();
    Ok(closed.signed_area()?.abs() > 1e-10 * size * size)
}

/// The unused edges, parted where another one ends on them, and the number of the edge that each part is from.
fn cut_at_loose_ends(network: &Network, tolerance: f64) -> Result<(Network, Vec<usize>)> {
    let open = Vec::from_iter((0..network.edges.len()).filter(|&edge| !network.is_used[edge]));
    let index = Index::of_curves(open.iter().map(|&edge| &network.edges[edge].curve));
    let mut cuts = vec![Vec::new(); open.len()];
    for (own, point) in network.loose_ends() {
        for near in
            index.near_point(point, tolerance)?.into_iter().filter(|&near| open[near] != own)
        {
            let edge = &network.edges[open[near]];
            let foot = edge.curve.closest(point)?;
            let is_inside = edge.ends.iter().all(|end| (end - foot.point).norm() > tolerance / 2.0);
            cuts[near]
                .extend((is_inside && (foot.point - point).norm() <= tolerance).then_some(foot));
        }
    }
    let mut pieces = Vec::new();
    let mut parents = Vec::new();
    for (parent, mut cuts) in open.into_iter().zip(cuts) {
        let edge = &network.edges[parent];
        cuts.sort_by(|a, b| a.parameter.total_cmp(&b.parameter));
        cuts.dedup_by(|a, b| (a.point - b.point).norm() <= tolerance);
        let domain = edge.curve.domain();
        let inner = cuts.iter().map(|cut| cut.parameter);
        let parameters =
            Vec::from_iter([domain.start].into_iter().chain(inner).chain([domain.end]));
        for pair in parameters.windows(2) {
            pieces.push(if cuts.is_empty() {
                edge.clone()
            } else {
                edge.stretch([pair[0], pair[1]])?
            });
            parents.push(parent);
        }
    }
    Ok((Network::new(pieces, tolerance)?, parents))
}

/// A single straight line may be meant as a slit, so it is reported only where it was to be offset.
pub(super) fn open_contours(paths: &[Path], is_offset: bool) -> Vec<Diagnostic> {
    let is_open = |path: &&Path| path.tool.purpose == Purpose::Cut && !path.curve.is_closed();
    let open =
        paths.iter().filter(is_open).filter(|path| is_offset || path.curve.as_segment().is_none());
    let mut open =
        Vec::from_iter(open.map(|path| (path.curve.bounds().unwrap_or_default().area(), path)));
    // The largest is likeliest to be an outline.
    open.sort_by(|a, b| b.0.total_cmp(&a.0));
    let fate =
        if is_offset { "; it is not offset, and any holes in it are taken for parts" } else { "" };
    let report = |(_, path): (f64, &Path)| {
        let end = path.curve.end().unwrap_or_default();
        let message = format!(
            "a contour on layer {:?} is open: its other end is {:.3} mm away, at ({:.2}, {:.2}){fate}",
            path.tool.layer,
            (end - path.start()).norm(),
            end.x,
            end.y
        );
        warning(DiagnosticKind::OpenContour, message, path.start())
    };
    open.into_iter().map(report).collect()
}
