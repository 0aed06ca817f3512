//! lyon_geom, in `f64`. It has no B-splines.

use lyon_geom::{Angle, Arc, CubicBezierSegment};

use super::pointwise;
use crate::Contender;
use crate::data::{BEZIER, ELLIPSE_CENTER, ELLIPSE_RADII, ELLIPSE_ROTATION};
use crate::workload::{Shape, Task};

const NAME: &str = "lyon_geom";

pub(super) fn contenders(task: &Task) -> Vec<Contender> {
    match task {
        Task::Points(Shape::Bezier, parameters) => {
            let [from, ctrl1, ctrl2, to] = BEZIER.map(Into::into);
            let cubic = CubicBezierSegment { from, ctrl1, ctrl2, to };
            vec![pointwise(NAME, parameters, move |t| cubic.sample(t).to_array())]
        }
        Task::Points(Shape::Ellipse, parameters) => {
            let arc = Arc {
                center: ELLIPSE_CENTER.into(),
                radii: ELLIPSE_RADII.into(),
                start_angle: Angle::zero(),
                sweep_angle: Angle::radians(1.0),
                x_rotation: Angle::radians(ELLIPSE_ROTATION),
            };
            vec![pointwise(NAME, parameters, move |t| arc.sample(t).to_array())]
        }
        _ => Vec::new(),
    }
}
