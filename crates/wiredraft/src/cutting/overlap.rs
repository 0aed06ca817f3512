//! What is drawn twice.

use wiredraft_geometry::Result;

use super::edge::{Edge, Index, distance, edges, middle};
use crate::{Curve, Point};

/// Where a stretch is compared with another curve. They are uneven, so that no wave slips through.
const PROBES: [f64; 7] = [0.0, 0.13, 0.34, 0.5, 0.71, 0.9, 1.0];
/// A stretch runs along another only if it is this many times as long as they are apart.
const SLENDERNESS: f64 = 4.0;

/// Each stretch once: the longer edge stays whole. Notes a point of each stretch that goes.
pub(super) fn once(
    edges: Vec<Edge>,
    tolerance: f64,
    doubled: &mut Vec<Point>,
) -> Result<Vec<Edge>> {
    let index = Index::of_curves(edges.iter().map(|edge| &edge.curve));
    let mut order = Vec::from_iter(0..edges.len());
    order.sort_by(|&a, &b| edges[b].length.total_cmp(&edges[a].length));
    let mut kept = vec![Vec::new(); edges.len()];
    for number in order {
        let near = index.near_curve(&edges[number].curve, tolerance)?;
        let longer =
            near.into_iter().filter(|&other| !kept[other].is_empty()).map(|other| &edges[other]);
        kept[number] = uncovered(&edges[number], longer, tolerance, doubled)?;
    }
    Ok(kept.concat())
}

/// What of the edges does not lie on the contours.
pub(super) fn beside<'a>(
    loose: Vec<Edge>,
    contours: impl Iterator<Item = &'a Curve>,
    tolerance: f64,
    doubled: &mut Vec<Point>,
) -> Result<Vec<Edge>> {
    if loose.is_empty() {
        return Ok(loose);
    }
    let fixed = contours.map(edges).collect::<Result<Vec<_>>>()?.concat();
    let fixed = Vec::from_iter(fixed.into_iter().map(|curve| Edge::new(curve, 0)));
    let index = Index::of_curves(fixed.iter().map(|edge| &edge.curve));
    let mut kept = Vec::new();
    for edge in loose {
        let near = index.near_curve(&edge.curve, tolerance)?;
        let near = near.iter().map(|&other| &fixed[other]);
        let touches = |other: &Edge| {
            distance(middle(&edge.curve), &other.curve).is_ok_and(|gap| gap <= tolerance)
        };
        if edge.length <= tolerance && near.clone().any(touches) {
            doubled.push(edge.ends[0]);
        } else {
            kept.extend(uncovered(&edge, near, tolerance, doubled)?);
        }
    }
    Ok(kept)
}

fn uncovered<'a>(
    edge: &Edge,
    others: impl Iterator<Item = &'a Edge>,
    tolerance: f64,
    doubled: &mut Vec<Point>,
) -> Result<Vec<Edge>> {
    let mut covered = Vec::new();
    for other in others {
        covered.extend(shared(edge, other, tolerance)?);
    }
    covered.sort_by(|a, b| a[0].total_cmp(&b[0]));
    let Some(&[from, to]) = covered.first() else { return Ok(vec![edge.clone()]) };
    doubled.push(edge.curve.point(from.midpoint(to)));
    let domain = edge.curve.domain();
    let mut rest = Vec::new();
    let mut reached = domain.start;
    for [from, to] in covered.into_iter().chain([[domain.end; 2]]) {
        if from - reached > 1e-9 * domain.width() {
            rest.push(edge.stretch([reached, from])?);
        }
        reached = reached.max(to);
    }
    // A copy that is slightly displaced sticks out by so much.
    rest.retain(|stretch| stretch.length > tolerance / 2.0);
    Ok(rest)
}

/// The ranges of an edge's parameter over which it runs along another. Each starts and ends at an end of either.
fn shared(edge: &Edge, other: &Edge, tolerance: f64) -> Result<Vec<[f64; 2]>> {
    let domain = edge.curve.domain();
    let mut cuts = Vec::new();
    for (end, parameter) in edge.ends.into_iter().zip([domain.start, domain.end]) {
        cuts.extend((distance(end, &other.curve)? <= tolerance).then_some(parameter));
    }
    for end in other.ends {
        let foot = edge.curve.closest(end)?;
        cuts.extend(((foot.point - end).norm() <= tolerance).then_some(foot.parameter));
    }
    cuts.sort_by(f64::total_cmp);
    cuts.dedup();
    let length =
        |points: &[Point]| points.windows(2).map(|pair| (pair[1] - pair[0]).norm()).sum::<f64>();
    let mut ranges = Vec::new();
    for pair in cuts.windows(2) {
        let points = PROBES.map(|share| edge.curve.point(pair[0] + share * (pair[1] - pair[0])));
        let feet = points
            .iter()
            .map(|&point| Ok(other.curve.closest(point)?.point))
            .collect::<Result<Vec<_>>>()?;
        let apart =
            points.iter().zip(&feet).map(|(point, foot)| (point - foot).norm()).fold(0.0, f64::max);
        // Neighbours that overlap by less than the tolerance only meet.
        let least = (SLENDERNESS * apart).max(tolerance.min(edge.length / 2.0));
        if apart <= tolerance && length(&points).min(length(&feet)) > least {
            ranges.push([pair[0], pair[1]]);
        }
    }
    Ok(ranges)
}

/// For each closed curve, the first earlier one that it repeats.
pub(super) fn repeats(contours: &[&Curve], tolerance: f64) -> Result<Vec<Option<usize>>> {
    let corners = |curve: &Curve| {
        let bounds = curve.bounds().unwrap_or_default();
        [Point::new(bounds.x0, bounds.y0), Point::new(bounds.x1, bounds.y1)]
    };
    let corners = Vec::from_iter(contours.iter().map(|curve| corners(curve)));
    let index = Index::of_points(corners.iter().map(|[low, _]| *low));
    let mut originals = vec![None; contours.len()];
    for (number, curve) in contours.iter().enumerate() {
        for other in index.near_point(corners[number][0], tolerance)? {
            if other < number
                && originals[other].is_none()
                && (corners[other][1] - corners[number][1]).amax() <= tolerance
                && lies_on(curve, contours[other], tolerance)?
                && lies_on(contours[other], curve, tolerance)?
            {
                originals[number] = Some(other);
                break;
            }
        }
    }
    Ok(originals)
}

fn lies_on(curve: &Curve, other: &Curve, tolerance: f64) -> Result<bool> {
    for edge in edges(curve)? {
        for share in PROBES {
            if distance(edge.point(edge.domain().at(share)), other)? > tolerance {
                return Ok(false);
            }
        }
    }
    Ok(true)
}
