//! Extension lines, which all kinds of dimension and some signs have.

use wiredraft_geometry::{Point, Vector};

use super::canvas::Canvas;
use super::plane::{HAIR, shadow, unit};
use super::scene::Stage;
use crate::Role;
use crate::field::Stroke;

/// A line from a feature to just past `tip`.
pub(super) fn extension_line(stage: &Stage, canvas: &mut Canvas, foot: Point, tip: Point) {
    let Some(direction) = unit(tip - foot) else {
        return;
    };
    let (start, overshoot) =
        (extension_start(stage, foot, direction), stage.standard.dimensions.extension_overshoot);
    if start < (tip - foot).norm() + overshoot {
        canvas.line(Role::ProjectionLine, &[foot + direction * start, tip + direction * overshoot]);
    }
}

/// How far from its foot an extension line starts: after the gap, and after any centre line that
/// runs its way.
pub(super) fn extension_start(stage: &Stage, foot: Point, direction: Vector) -> f64 {
    let in_line =
        |ends: &[Point; 2]| ends.iter().all(|end| direction.perp(&(end - foot)).abs() < 1e-3);
    let stretches = stage
        .lines_near([foot, foot], 1e-3, &[Stroke::Axis])
        .filter(in_line)
        .map(|ends| shadow(ends, direction).map(|at| at - foot.coords.dot(&direction)));
    stretches.filter(|[low, _]| *low < HAIR).map(|[_, high]| high).fold(0.0, f64::max)
        + stage.standard.dimensions.extension_gap
}
