//! geomcore.

use geomcore::{BSplineCurve2D, Ellipse2D, ParametricCurve2D, Point2D, Vector2D};

use super::pointwise;
use crate::Contender;
use crate::data::{ELLIPSE_CENTER, ELLIPSE_RADII, ELLIPSE_ROTATION, Parameters, Spline};
use crate::workload::{Shape, Task};

const NAME: &str = "geomcore";

pub(super) fn contenders(task: &Task) -> Vec<Contender> {
    match task {
        Task::Points(Shape::Spline(data), parameters) => batch_and_loop(spline(data), parameters),
        Task::Points(Shape::Bezier, _) => Vec::new(),
        Task::Points(Shape::Ellipse, parameters) => {
            let axis = Vector2D::new(ELLIPSE_ROTATION.cos(), ELLIPSE_ROTATION.sin());
            let ellipse =
                Ellipse2D::new(point(ELLIPSE_CENTER), axis, ELLIPSE_RADII[0], ELLIPSE_RADII[1]);
            batch_and_loop(ellipse.expect("the workload is a valid ellipse"), parameters)
        }
        Task::Derivatives(data, parameters) => {
            let curve = spline(data);
            vec![pointwise(NAME, parameters, move |t| {
                let (point, derivative) = curve.eval_d1(t);
                [point.x, point.y, derivative.x, derivative.y]
            })]
        }
        Task::Singles(data, parameters) => {
            #[inline(never)]
            fn evaluate(curve: &BSplineCurve2D, t: f64) -> Point2D {
                curve.eval_point(t)
            }
            let curve = spline(data);
            vec![pointwise(NAME, parameters, move |t| pair(evaluate(&curve, t)))]
        }
    }
}

fn point([x, y]: [f64; 2]) -> Point2D {
    Point2D::new(x, y)
}

fn pair(point: Point2D) -> [f64; 2] {
    [point.x, point.y]
}

fn spline(data: &Spline) -> BSplineCurve2D {
    let poles = data.points.iter().copied().map(point).collect();
    let (knots, counts) =
        data.knots.chunk_by(|a, b| a == b).map(|run| (run[0], run.len() as u32)).unzip();
    match &data.weights {
        Some(weights) => {
            BSplineCurve2D::new_rational(data.degree, poles, weights.clone(), knots, counts, false)
        }
        None => BSplineCurve2D::new(data.degree, poles, knots, counts, false),
    }
    .expect("the workload is a valid B-spline")
}

/// Both its ways, so that the faster counts.
fn batch_and_loop(
    curve: impl ParametricCurve2D + Clone + 'static,
    parameters: &Parameters,
) -> Vec<Contender> {
    let (copy, lists) = (curve.clone(), parameters.clone());
    let batch = Contender::new(
        NAME,
        Vec::new(),
        move |points, round| *points = copy.eval_points(lists.of_round(round)),
        |points| points.iter().copied().flat_map(pair).collect(),
    );
    vec![batch, pointwise(NAME, parameters, move |t| pair(curve.eval_point(t)))]
}
