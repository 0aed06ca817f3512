//! Conversion to B-splines, refinement and interpolation.

use approx::assert_abs_diff_eq;
use wiredraft_geometry::{Curve, Ends, Error, Knots, Point, Vector};

use crate::brute;
use crate::zoo::{Random, bezier, for_all};

#[test]
fn a_trimmed_spline_gets_its_own_control_points() {
    let arch = bezier(&[[0.0, 0.0], [5.0, 10.0], [10.0, 0.0]]);
    let cut = arch.intersections(&Curve::line([5.0, 0.0], [0.0, 1.0]).unwrap(), 0.0).unwrap()[0]
        .meeting();
    let half = arch.split(cut.parameters[0]).unwrap()[0].to_b_spline(1e-9).unwrap();
    assert_abs_diff_eq!(
        half.as_b_spline().unwrap().control_points(),
        &[[0.0, 0.0], [2.5, 5.0], [5.0, 5.0]].map(Point::from)[..],
        epsilon = 1e-14
    );
}

#[test]
fn every_curve_becomes_a_spline_exactly_or_within_the_tolerance() {
    for_all(|name, curve, scale| {
        let spline =
            curve.to_b_spline(1e-3 * scale).unwrap_or_else(|error| panic!("{name}: {error}"));
        let is_exact = !name.starts_with("offset") || name.starts_with("offset outline");
        assert_eq!(spline.domain(), curve.domain(), "{name}");
        assert!(
            brute::separation(curve, &spline) <= if is_exact { 1e-8 } else { 1e-3 } * scale,
            "{name}"
        );
    });
    let jumping = Curve::rectangle([0.0, 0.0], [4.0, 4.0]).unwrap().offset(-1.0).unwrap();
    assert!(matches!(jumping.to_b_spline(1e-3), Err(Error::Gap { .. })));
}

#[test]
fn refinement_changes_no_point() {
    let mut random = Random(6);
    let clustered = [0.0, 0.0, 0.0, 0.0, 1e-9, 0.5, 0.5, 0.500_001, 1.0, 1.0, 1.0, 1.0];
    for (degree, count, spread, knots) in [
        (1, 4, 3.0, Knots::Uniform),
        (3, 9, 1.0, Knots::Uniform),
        (3, 8, 5.0, Knots::Full(&clustered)),
        (2, 7, 2.0, Knots::Bezier),
        (9, 14, 9.0, Knots::QuasiUniform),
    ] {
        let curve = random.spline(degree, count, spread, knots);
        let (spline, domain) = (curve.as_b_spline().unwrap(), curve.domain());
        let (refined, raised) = (
            spline.insert_knots(&[domain.at(0.7), domain.at(0.21)]).unwrap(),
            spline.elevate_degree(degree + 3).unwrap(),
        );
        assert_eq!(
            (
                refined.as_b_spline().unwrap().control_points().len(),
                raised.as_b_spline().unwrap().degree()
            ),
            (count + 2, degree + 3)
        );
        let segments = spline.bezier_segments().unwrap();
        assert!(
            segments
                .iter()
                .all(|segment| segment.as_b_spline().unwrap().control_points().len() == degree + 1)
        );
        assert_abs_diff_eq!(
            segments.iter().map(|segment| segment.domain().width()).sum::<f64>(),
            domain.width(),
            epsilon = 1e-14
        );
        for copy in segments.iter().chain([&refined, &raised]) {
            for t in (0..=40).map(|step| copy.domain().at(f64::from(step) / 40.0)) {
                assert_abs_diff_eq!(copy.point(t), curve.point(t), epsilon = 1e-12);
            }
        }
    }
    let line = bezier(&[[0.0, 0.0], [3.0, 6.0]]);
    let spline = line.as_b_spline().unwrap();
    assert_abs_diff_eq!(
        spline.elevate_degree(3).unwrap().as_b_spline().unwrap().control_points()[1],
        Point::new(1.0, 2.0),
        epsilon = 1e-15
    );
    assert!(matches!(spline.insert_knots(&[0.5, 0.5]), Err(Error::KnotMultiplicity { .. })));
    assert!(matches!(spline.insert_knots(&[2.0]), Err(Error::OutsideDomain { .. })));
}

#[test]
fn an_interpolated_curve_passes_its_points_and_meets_its_end_conditions() {
    let points = [[0.0, 0.0], [10.0, 10.0], [11.0, 0.0], [11.0, 0.0], [11.001, 0.0], [30.0, 5.0]]
        .map(Point::from);
    for ends in [
        Ends::Free,
        Ends::Tangents(Some(Vector::new(0.0, 7.0)), None),
        Ends::Tangents(Some(Vector::x()), Some(-Vector::y())),
        Ends::Closed,
    ] {
        let curve = Curve::interpolate(&points, ends).unwrap();
        for count in 1..=points.len() {
            assert_abs_diff_eq!(
                curve.point(brute::length(&points[..count])),
                points[count - 1],
                epsilon = 1e-12
            );
        }
        let [start, end] =
            [0.0, curve.domain().end].map(|t| (curve.derivative(t), curve.second_derivative(t)));
        let misses = match ends {
            Ends::Free => [start.1, end.1],
            Ends::Tangents(_, None) => [start.0 - Vector::y(), end.1],
            Ends::Tangents(..) => [start.0 - Vector::x(), end.0 + Vector::y()],
            _ => [start.0 - end.0, start.1 - end.1],
        };
        assert!(
            misses.iter().all(|miss| miss.norm() < 1e-12)
                && curve.is_closed() == (ends == Ends::Closed),
            "{ends:?}"
        );
    }
    assert!(matches!(Curve::interpolate(&[[1.0, 1.0]; 3], Ends::Free), Err(Error::TooFew { .. })));
    assert!(matches!(Curve::interpolate::<Point>(&[], Ends::Closed), Err(Error::TooFew { .. })));
}
