//! The tasks, done by wiredraft.

mod regions;

use wiredraft_geometry::{Curve, Knots, Placement, Point, Vector};

use crate::Contender;
use crate::data::{
    BEZIER, ELLIPSE_CENTER, ELLIPSE_RADII, ELLIPSE_ROTATION, Parameters, Spline, polyline_length,
};
use crate::kinds::{Kind, spline};
use crate::task::{ACCURACY, FLATNESS, Shape, Start, Task};

const NAME: &str = "wiredraft";

pub(crate) fn contender(task: &Task) -> Contender {
    match task {
        Task::Points(shape, parameters) => points(curve(shape), parameters.clone()),
        Task::Derivatives(data, parameters) => derivatives(spline(data), parameters.clone()),
        Task::Singles(data, parameters) => singles(spline(data), parameters.clone()),
        Task::Crowd(curves, parameters) => {
            crowd(curves.iter().map(spline).collect(), parameters.clone())
        }
        Task::Flatten(data, start) => Contender::asking(
            NAME,
            (data, *start),
            spline,
            |curve| curve.flatten(FLATNESS).expect("a bounded curve"),
            |runs| vec![polyline_length(runs[0].iter().map(|&point| point.into()))],
        ),
        Task::Closest(data, queries) => {
            let queries = queries.clone();
            let distance = |curve: &Curve, query: Point| {
                (curve.closest(query).expect("a finite query").point - query).norm()
            };
            let distances = move |curve: &Curve| {
                queries.iter().map(|&query| distance(curve, query.into())).collect()
            };
            Contender::asking(NAME, (data, Start::Cold), spline, distances, Vec::clone)
        }
        Task::Length(data, start) => Contender::asking(
            NAME,
            (data, *start),
            spline,
            |curve| curve.length(ACCURACY),
            |&length| vec![length],
        ),
        Task::Construct(data) => {
            let data = data.clone();
            Contender::giving(NAME, move || spline(&data), |curve| coordinates(&[curve.point(0.5)]))
        }
        Task::Region(job) => job.ours(),
        Task::Parse => Contender::giving(
            NAME,
            || {
                wiredraft_step::internal::count_instances(crate::step_file::text().as_bytes())
                    .expect("the workload is a valid file")
            },
            |&count| vec![count as f64],
        ),
    }
}

/// What a wrapper's cost is held against: the bare curve, with its derivative for an offset.
pub(crate) fn basis(kind: Kind, parameters: &Parameters) -> Option<Contender> {
    let (curve, parameters) = (spline(&Spline::rational(3)), parameters.clone());
    let mut contender = match kind {
        Kind::Trimmed | Kind::Replica | Kind::Composite => points(curve, parameters),
        Kind::Offset => derivatives(curve, parameters),
        _ => return None,
    };
    contender.name = "its basis";
    Some(contender)
}

fn curve(shape: &Shape) -> Curve {
    match shape {
        Shape::Spline(data) => return spline(data),
        Shape::Unrivalled(kind) => return kind.curve().0,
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

fn crowd(curves: Vec<Curve>, parameters: Parameters) -> Contender {
    Contender::new(
        NAME,
        vec![Point::origin(); curves.len() * parameters.count()],
        move |points, round| {
            for (curve, points) in curves.iter().zip(points.chunks_mut(parameters.count())) {
                curve.points(parameters.of_round(round), points).expect("equal lengths");
            }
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
        assert!(spline(&Spline::rational(3)).flatten(FLATNESS).unwrap()[0].len() <= 1351);
        assert_eq!(Parameters::random().of_round(0)[0], 0.566_561_575_172_280_9);
    }
}
