//! Turns a part that lies askew, so that its positions run along its edges.

use std::f64::consts::{FRAC_PI_2, FRAC_PI_4};

use wiredraft_draughting::{Diagnostic, Result};
use wiredraft_geometry::Transform;

use crate::edges::{Edge, angle_of, clusters};
use crate::loops::Part;

/// Lines whose directions differ by less than this are parallel.
const PARALLEL: f64 = 1e-3;
/// The share of the outline that must run along one pair of axes, and the most that may be level or upright already.
const ASKEW: f64 = 0.55;
const LEVEL: f64 = 0.05;

/// Returns the way back to the file's coordinates.
pub(crate) fn square_up(part: &mut Part, diagnostics: &mut Vec<Diagnostic>) -> Result<Transform> {
    let Some(tilt) = tilt(&part.outline) else { return Ok(Transform::identity()) };
    let turn = Transform::rotation(-tilt)?;
    let all = [&mut part.outline].into_iter().chain(&mut part.cut_outs).chain(&mut part.open);
    for edge in all.flatten() {
        match edge {
            Edge::Line(ends) => *ends = ends.map(|end| turn.point(end)),
            Edge::Arc(arc) => (arc.center, arc.start) = (turn.point(arc.center), arc.start - tilt),
            Edge::Free(curve) => *curve = curve.replica(turn)?,
        }
    }
    let message = format!("the part is turned by {:.2}° to stand square", -tilt.to_degrees());
    diagnostics.push(Diagnostic::warning("part-turned", message));
    Ok(turn.inverse())
}

fn tilt(outline: &[Edge]) -> Option<f64> {
    // The cut between the two ends of the range is clear of 45°, which is common.
    let least = FRAC_PI_4 - 0.01;
    let lines = outline.iter().filter(|edge| matches!(edge, Edge::Line(_))).map(|line| {
        ((angle_of(line.direction(0.0)) + least).rem_euclid(FRAC_PI_2) - least, line.length())
    });
    let whole: f64 = outline.iter().map(Edge::length).sum();
    let level: f64 = lines.clone().filter(|line| line.0.abs() < PARALLEL).map(|line| line.1).sum();
    let most = clusters(lines.collect(), |line| line.0, PARALLEL)
        .into_iter()
        .find(|group| group.iter().map(|line| line.1).sum::<f64>() > ASKEW * whole)?;
    let longest = most.into_iter().max_by(|a, b| a.1.total_cmp(&b.1))?;
    (level < LEVEL * whole && longest.1 > LEVEL * whole).then_some(longest.0)
}
