//! lyon_geom, in `f64`, and kurbo. Neither has B-splines, so they are given Bézier segments for free.

use lyon_geom::{Angle, Arc, CubicBezierSegment};
use wiredraft_geometry::PathSegment;
use wiredraft_geometry::kurbo::{CubicBez, ParamCurveArclen};

use super::pointwise;
use crate::Contender;
use crate::data::{
    BEZIER, ELLIPSE_CENTER, ELLIPSE_RADII, ELLIPSE_ROTATION, Spline, polyline_length,
};
use crate::task::{ACCURACY, FLATNESS, Shape, Task};

pub(super) const LYON: &str = "lyon_geom";

pub(super) fn contender(task: &Task) -> Option<Contender> {
    Some(match task {
        Task::Points(Shape::Bezier, parameters) => {
            let cubic = lyon_cubic(BEZIER);
            pointwise(LYON, parameters, move |t| cubic.sample(t).to_array())
        }
        Task::Points(Shape::Ellipse, parameters) => {
            let arc = Arc {
                center: ELLIPSE_CENTER.into(),
                radii: ELLIPSE_RADII.into(),
                start_angle: Angle::zero(),
                sweep_angle: Angle::radians(1.0),
                x_rotation: Angle::radians(ELLIPSE_ROTATION),
            };
            pointwise(LYON, parameters, move |t| arc.sample(t).to_array())
        }
        Task::Flatten(data, _) => {
            let controls = |cubic: CubicBez| {
                [cubic.p0, cubic.p1, cubic.p2, cubic.p3].map(|point| [point.x, point.y])
            };
            let cubics: Vec<_> = cubics(data)?.into_iter().map(controls).map(lyon_cubic).collect();
            let flatten = move || {
                let mut points = vec![cubics[0].from.to_array()];
                for cubic in &cubics {
                    cubic.for_each_flattened(FLATNESS, &mut |chord| {
                        points.push(chord.to.to_array())
                    });
                }
                points
            };
            Contender::giving(LYON, flatten, |points| vec![polyline_length(points.iter().copied())])
        }
        Task::Length(data, _) => {
            let cubics = cubics(data)?;
            let length = move || {
                cubics.iter().map(|cubic| cubic.arclen(ACCURACY / cubics.len() as f64)).sum()
            };
            Contender::giving("kurbo", length, |&length| vec![length])
        }
        _ => return None,
    })
}

pub(super) fn lyon_cubic(controls: [[f64; 2]; 4]) -> CubicBezierSegment<f64> {
    let [from, ctrl1, ctrl2, to] = controls.map(Into::into);
    CubicBezierSegment { from, ctrl1, ctrl2, to }
}

fn cubics(data: &Spline) -> Option<Vec<CubicBez>> {
    let cubic = |segment| if let PathSegment::Cubic(cubic) = segment { Some(cubic) } else { None };
    let segments = crate::kinds::spline(data)
        .to_path_segments(FLATNESS)
        .ok()
        .filter(|_| data.weights.is_none())?;
    segments.into_iter().map(cubic).collect()
}
