//! The segments of composites and polylines, seen through the curves that wrap them.

use wiredraft_geometry::{Curve, CurveKind, Sense, Trimmed};

use crate::Result;

/// A trim this near to a joint, as a share of the whole domain, is at the joint.
const AT_JOINT: f64 = 1e-12;

/// One segment, and how many there are.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Step {
    pub(super) index: usize,
    pub(super) count: usize,
}

/// How many segments the curve has, if it is of a kind that has any.
pub(super) fn count(curve: &Curve) -> Option<usize> {
    match curve.kind() {
        CurveKind::Composite(composite) => Some(composite.segments().len()),
        CurveKind::Polyline(polyline) => Some(polyline.points().len() - 1),
        CurveKind::Replica(replica) => count(replica.parent()),
        CurveKind::Offset(offset) => count(offset.basis()),
        CurveKind::Trimmed(trimmed) => Some(kept(trimmed).len()).filter(|&count| count > 0),
        _ => None,
    }
}

/// The segments with these indices, which are less than the [`count`].
pub(super) fn select(curve: &Curve, indices: &[usize]) -> Result<Vec<Curve>> {
    let directed = |segment: Curve, sense| match sense {
        Sense::Same => Ok(segment),
        Sense::Reversed => segment.reversed(),
    };
    let selected: wiredraft_geometry::Result<Vec<Curve>> = match curve.kind() {
        CurveKind::Composite(composite) => {
            let segments = indices.iter().map(|&index| &composite.segments()[index]);
            segments.map(|segment| directed(segment.parent().clone(), segment.sense())).collect()
        }
        CurveKind::Polyline(polyline) => {
            let sides = indices.iter().map(|&index| &polyline.points()[index..=index + 1]);
            sides.map(Curve::polyline).collect()
        }
        CurveKind::Replica(replica) => {
            let segments = select(replica.parent(), indices)?;
            segments.iter().map(|segment| segment.replica(*replica.transform())).collect()
        }
        CurveKind::Offset(offset) => {
            let segments = select(offset.basis(), indices)?;
            segments.iter().map(|segment| segment.offset(offset.distance())).collect()
        }
        CurveKind::Trimmed(trimmed) => {
            let kept = kept(trimmed);
            let of_basis: Vec<usize> = indices.iter().map(|&index| kept[index].index).collect();
            let cut = |(segment, &index): (Curve, &usize)| {
                let [from, to] = kept[index].shares.map(|share| segment.domain().at(share));
                let is_whole = kept[index].shares == [0.0, 1.0];
                let part =
                    if is_whole { segment } else { segment.trimmed(from, to, Sense::Same)? };
                directed(part, trimmed.sense())
            };
            select(trimmed.basis(), &of_basis)?.into_iter().zip(indices).map(cut).collect()
        }
        _ => Ok(Vec::new()),
    };
    Ok(selected?)
}

/// Visits the segments that have none of their own, each with the way to it, or else the curve
/// itself. A polyline's repeated point makes no segment here.
pub(crate) fn for_each_innermost(
    curve: &Curve,
    visit: &mut dyn FnMut(&[Step], Curve) -> Result<()>,
) -> Result<()> {
    descend(curve.clone(), &mut Vec::new(), visit)
}

fn descend(
    curve: Curve,
    path: &mut Vec<Step>,
    visit: &mut dyn FnMut(&[Step], Curve) -> Result<()>,
) -> Result<()> {
    let count = match (unwrapped(&curve).kind(), count(&curve)) {
        (CurveKind::Polyline(side), _) if side.points().len() == 2 => {
            let is_point = side.points()[0] == side.points()[1];
            return if is_point && !path.is_empty() { Ok(()) } else { visit(path, curve) };
        }
        (_, None) => return visit(path, curve),
        (_, Some(count)) => count,
    };
    for (index, segment) in select(&curve, &Vec::from_iter(0..count))?.into_iter().enumerate() {
        path.push(Step { index, count });
        descend(segment, path, visit)?;
        path.pop();
    }
    Ok(())
}

fn unwrapped(curve: &Curve) -> &Curve {
    match curve.kind() {
        CurveKind::Replica(replica) => unwrapped(replica.parent()),
        CurveKind::Offset(offset) => unwrapped(offset.basis()),
        CurveKind::Trimmed(trimmed) => unwrapped(trimmed.basis()),
        _ => curve,
    }
}

/// What a trim leaves of one segment of its basis.
struct Kept {
    index: usize,
    /// Of the segment's domain, rising.
    shares: [f64; 2],
    width: f64,
}

/// In the order of travel. The trim of a closed curve may run over its seam.
fn kept(trimmed: &Trimmed) -> Vec<Kept> {
    let widths = widths(trimmed.basis());
    let domain = trimmed.basis().domain();
    let [from, to] = trimmed.parameters();
    let slack = AT_JOINT * domain.width();
    let mut kept = Vec::new();
    for lap in [-1.0, 0.0, 1.0] {
        let mut start = domain.start + lap * domain.width();
        for (index, &width) in widths.iter().enumerate() {
            let [low, high] = [from.min(to), from.max(to)].map(|trim| match trim - start {
                along if along <= slack => 0.0,
                along if along >= width - slack => width,
                along => along,
            });
            if low < high {
                kept.push(Kept { index, shares: [low / width, high / width], width: high - low });
            }
            start += width;
        }
    }
    if trimmed.sense() == Sense::Reversed {
        kept.reverse();
    }
    kept
}

/// How much of the curve's domain each segment takes.
fn widths(curve: &Curve) -> Vec<f64> {
    match curve.kind() {
        CurveKind::Composite(composite) => (composite.segments().iter())
            .map(|one| one.parameter_length().unwrap_or_else(|| one.parent().domain().width()))
            .collect(),
        CurveKind::Polyline(polyline) => vec![1.0; polyline.points().len() - 1],
        CurveKind::Replica(replica) => widths(replica.parent()),
        CurveKind::Offset(offset) => widths(offset.basis()),
        CurveKind::Trimmed(trimmed) => kept(trimmed).iter().map(|one| one.width).collect(),
        _ => Vec::new(),
    }
}
