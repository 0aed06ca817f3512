//! The tasks, done by wiredraft.

use wiredraft_geometry::{Curve, Knots, Placement, Point, Vector};

use crate::Contender;
use crate::data::{BEZIER, ELLIPSE_CENTER, ELLIPSE_RADII, ELLIPSE_ROTATION, Parameters, Spline};
use crate::workload::{Shape, Task};

const NAME: &str = "wiredraft";

pub(crate) fn contender(task: &Task) -> Contender {
    match task {
        Task::Points(shape, parameters) => points(curve(shape), parameters.clone()),
        Task::Derivatives(data, parameters) => derivatives(spline(data), parameters.clone()),
        Task::Singles(data, parameters) => singles(spline(data), parameters.clone()),
    }
}

fn spline(Spline { degree, points, weights, knots }: &Spline) -> Curve {
    match weights {
        Some(weights) => Curve::rational_b_spline(*degree, points, weights, Knots::Full(knots)),
        None => Curve::b_spline(*degree, points, Knots::Full(knots)),
    }
    .expect("the workload is a valid B-spline")
}

fn curve(shape: &Shape) -> Curve {
    match shape {
        Shape::Spline(data) => return spline(data),
        Shape::Bezier => Curve::b_spline(3, &BEZIER, Knots::Bezier),
        Shape::Ellipse => Placement::rotated(ELLIPSE_CENTER, ELLIPSE_ROTATION)
            .and_then(|placement| Curve::ellipse(placement, ELLIPSE_RADII[0], ELLIPSE_RADII[1])),
    }
    .expect("the workload is a valid curve")
}

fn coordinates(points: &[Point]) -> Vec<f64> {
    points.iter().flat_map(|point| [point.x, point.y]).collect()
}

fn points(curve: Curve, parameters: Parameters) -> Contender {
    Contender::new(
        NAME,
        vec![Point::origin(); parameters.count()],
        move |points, round| {
            curve.points(parameters.of_round(round), points).expect("equal lengths")
        },
        |points| coordinates(points),
    )
}

fn derivatives(curve: Curve, parameters: Parameters) -> Contender {
    Contender::new(
        NAME,
        (vec![Point::origin(); parameters.count()], vec![Vector::zeros(); parameters.count()]),
        move |(points, derivatives), round| {
            curve
                .points_and_derivatives(parameters.of_round(round), points, derivatives)
                .expect("equal lengths");
        },
        |(points, derivatives)| {
            points.iter().zip(derivatives).flat_map(|(p, d)| [p.x, p.y, d.x, d.y]).collect()
        },
    )
}

fn singles(curve: Curve, parameters: Parameters) -> Contender {
    #[inline(never)]
    fn point(curve: &Curve, t: f64) -> Point {
        curve.point(t)
    }
    Contender::new(
        NAME,
        vec![Point::origin(); parameters.count()],
        move |points, round| {
            for (out, &t) in points.iter_mut().zip(parameters.of_round(round)) {
                *out = point(&curve, t);
            }
        },
        |points| coordinates(points),
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_workload_curves_have_their_reference_values() {
        let cases = [
            (
                Spline::rational(3),
                [-39.990_075_931_007_645, 14.312_927_229_817_156],
                399.588_495_617_350_25,
            ),
            (
                Spline::polynomial(3),
                [-38.949_164_534_705_59, 13.427_903_981_964_01],
                400.424_561_705_762_76,
            ),
        ];
        for (data, middle, length) in cases {
            assert!((spline(&data).point(0.5) - Point::from(middle)).norm() < 1e-12);
            assert!((spline(&data).length(1e-9) - length).abs() < 1e-9);
        }
        assert_eq!(Parameters::random().of_round(0)[0], 0.566_561_575_172_280_9);
    }
}
