//! geomcore.

use geomcore::{
    BSplineCurve2D, DiscretizationCriteria, Discretize2D, Ellipse2D, ParametricCurve2D, Point2D,
    PointExtrema2D, Tolerance, Vector2D,
};

use super::pointwise;
use crate::Contender;
use crate::data::{
    ELLIPSE_CENTER, ELLIPSE_RADII, ELLIPSE_ROTATION, Parameters, Spline, polyline_length,
};
use crate::task::{ACCURACY, FLATNESS, Shape, Start, Task};

const NAME: &str = "geomcore";

pub(super) fn contenders(task: &Task) -> Vec<Contender> {
    match task {
        Task::Points(Shape::Spline(data), parameters) => batch_and_loop(spline(data), parameters),
        Task::Points(Shape::Bezier | Shape::Unrivalled(_), _) | Task::Parse | Task::Region(_) => {
            Vec::new()
        }
        Task::Crowd(curves, parameters) => {
            vec![crowd(curves.iter().map(spline).collect(), parameters.clone())]
        }
        Task::Flatten(data, start) => {
            let criteria = DiscretizationCriteria::new(FLATNESS).expect("a positive tolerance");
            vec![Contender::asking(
                NAME,
                (data, *start),
                spline,
                move |curve| curve.discretize(criteria),
                |chords| vec![polyline_length(chords.points.iter().copied().map(pair))],
            )]
        }
        Task::Closest(data, queries) => {
            let queries: Vec<_> = queries.iter().copied().map(point).collect();
            vec![Contender::asking(
                NAME,
                (data, Start::Cold),
                spline,
                move |curve| curve.project_points(&queries, Tolerance::DEFAULT),
                |feet| feet.iter().map(|foot| foot.distance).collect(),
            )]
        }
        Task::Length(data, start) => vec![Contender::asking(
            NAME,
            (data, *start),
            spline,
            |curve| curve.length(ACCURACY),
            |&length| vec![length],
        )],
        Task::Construct(data) => {
            let data = data.clone();
            vec![Contender::giving(
                NAME,
                move || spline(&data),
                |curve| pair(curve.eval_point(0.5)).into(),
            )]
        }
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

fn crowd(curves: Vec<BSplineCurve2D>, parameters: Parameters) -> Contender {
    Contender::new(
        NAME,
        vec![[0.0; 2]; curves.len() * parameters.count()],
        move |points, round| {
            for (curve, points) in curves.iter().zip(points.chunks_mut(parameters.count())) {
                for (out, &t) in points.iter_mut().zip(parameters.of_round(round)) {
                    *out = pair(curve.eval_point(t));
                }
            }
        },
        |points| points.concat(),
    )
}
