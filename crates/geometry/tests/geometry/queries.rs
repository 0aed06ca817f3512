//! Each query on the whole zoo against brute force, and on known cases against their answers.

use std::f64::consts::{PI, TAU};

use approx::{assert_abs_diff_eq, assert_relative_eq};
use wiredraft_geometry::kurbo::{self, ParamCurve};
use wiredraft_geometry::{Curve, Knots, PathSegment, Placement, Point, Sense, Vector, from_kurbo};

use crate::brute;
use crate::zoo::{Random, bezier, for_all, zoo};

#[test]
fn derivatives_tangents_and_curvatures_match_differences() {
    for (name, curve) in zoo() {
        let step = 1e-6;
        for share in [0.0731, 0.2913, 0.5377, 0.7219, 0.9443] {
            let t = curve.domain().at(share);
            let first = (curve.point(t + step) - curve.point(t - step)) / (2.0 * step);
            let second = (curve.derivative(t + step) - curve.derivative(t - step)) / (2.0 * step);
            assert!(
                (curve.derivative(t) - first).norm() < 1e-6 * (1.0 + first.norm()),
                "{name} {t}"
            );
            assert!(
                (curve.second_derivative(t) - second).norm() < 1e-6 * (1.0 + second.norm()),
                "{name} {t}"
            );
            if first.norm() > 1e-3 {
                let curvature = first.perp(&second) / first.norm().powi(3);
                assert!(
                    (curve.tangent(t).unwrap() - first.normalize()).norm() < 1e-5,
                    "{name} {t}"
                );
                assert!(
                    (curve.curvature(t).unwrap() - curvature).abs()
                        < 1e-4 * (1.0 + curvature.abs()),
                    "{name} {t}"
                );
            }
        }
    }
}

#[test]
fn bounds_length_and_closest_points_match_brute_force() {
    let mut random = Random(11);
    for_all(|name, curve, scale| {
        let trace = brute::trace(curve, 1e-6 * scale);
        let (low, high) =
            trace.iter().fold((trace[0], trace[0]), |(low, high), p| (low.inf(p), high.sup(p)));
        let bounds = curve.bounds().unwrap();
        let excess = [low.x - bounds.x0, low.y - bounds.y0, bounds.x1 - high.x, bounds.y1 - high.y];
        assert!(
            excess.iter().all(|excess| (-1e-8..3e-6).contains(&(excess / scale))),
            "{name}: {excess:?}"
        );

        let surplus = (curve.length(1e-9 * scale) - brute::length(&trace)) / scale;
        assert!((-1e-6..3e-5).contains(&surplus), "{name}: length is {surplus} over");

        for round in 0..12 {
            let near = trace[random.between(0.0, trace.len() as f64) as usize];
            let query = near + random.point([0.01, 3.0, 30.0][round % 3] * scale).coords;
            let found = curve.closest(query).unwrap();
            let error = ((found.point - query).norm() - brute::distance(query, &trace)) / scale;
            assert!(error.abs() < 3e-6, "{name}: {query} is off by {error}");
            assert!(
                (curve.point(found.parameter) - found.point).norm() < 1e-7 * scale,
                "{name}: {query}"
            );
        }
    });
}

#[test]
fn flattening_stays_within_its_tolerance() {
    for_all(|name, curve, scale| {
        let trace = brute::trace(curve, 1e-6 * scale);
        for tolerance in [2.0, 0.05, 1e-3, 5e-5].map(|tolerance| tolerance * scale) {
            let runs = curve.flatten(tolerance).unwrap();
            assert_eq!(runs.len(), 1, "{name}");
            assert_eq!(
                brute::first_stray(&trace, &runs[0], tolerance * 1.0001),
                None,
                "{name} at {tolerance}"
            );
            assert_eq!(
                brute::first_stray(&runs[0], &trace, 3e-6 * scale),
                None,
                "{name} at {tolerance}"
            );
        }
    });
}

#[test]
fn flattening_wastes_few_chords() {
    // The fewest chords for a circle are π / acos(1 - tolerance / r).
    let fewest = PI / (1.0_f64 - 1e-4 / 10.0).acos();
    let as_ellipse = Curve::ellipse(Placement::default(), 10.0, 10.0).unwrap();
    for curve in
        [Curve::circle([0.0, 0.0], 10.0).unwrap(), as_ellipse.offset(0.001).unwrap(), as_ellipse]
    {
        let points = &curve.flatten(1e-4).unwrap()[0];
        assert!(
            (fewest..1.05 * fewest).contains(&(points.len() as f64)),
            "{} for {fewest}",
            points.len()
        );
        assert_eq!(points.first(), points.last());
    }
}

#[test]
fn paths_stay_within_their_tolerance() {
    for_all(|name, curve, scale| {
        let trace = brute::trace(curve, 1e-6 * scale);
        for tolerance in [0.1, 1e-4].map(|tolerance| tolerance * scale) {
            let path = curve.to_bez_path(tolerance).unwrap();
            let dense = path
                .segments()
                .flat_map(|segment| (0..=24).map(move |i| segment.eval(f64::from(i) / 24.0)));
            let dense: Vec<Point> = dense.map(from_kurbo).collect();
            assert_eq!(
                brute::first_stray(&dense, &trace, tolerance + 2e-6 * scale),
                None,
                "{name} at {tolerance}"
            );
            let shortfall = (brute::length(&trace) - brute::length(&dense)) / brute::length(&trace);
            assert!(shortfall.abs() < 0.02, "{name} at {tolerance} is {shortfall} short");
            assert_eq!(
                path.elements().iter().filter(|e| matches!(e, kurbo::PathEl::MoveTo(_))).count(),
                1,
                "{name}"
            );
        }
    });
}

#[test]
fn lines_arcs_and_cubics_become_paths_exactly() {
    let cubic = bezier(&[[0.0, 0.0], [1.0, 2.0], [3.0, 2.0], [4.0, 0.0]]);
    let reversed = kurbo::CubicBez::new((4.0, 0.0), (3.0, 2.0), (1.0, 2.0), (0.0, 0.0));
    assert_eq!(
        cubic.reversed().unwrap().to_path_segments(1.0).unwrap(),
        [PathSegment::Cubic(reversed)]
    );
    let slot = Curve::slot([0.0, 0.0], [10.0, 0.0], 4.0).unwrap().offset(-1.0).unwrap();
    let [PathSegment::Line(side), PathSegment::Arc(end), PathSegment::Line(_), PathSegment::Arc(_)] =
        slot.to_path_segments(1.0).unwrap()[..]
    else {
        panic!("a slot is two lines and two arcs");
    };
    assert_eq!(side, kurbo::Line::new((0.0, -3.0), (10.0, -3.0)));
    assert_abs_diff_eq!(
        &[end.center.x, end.radii.y, end.sweep_angle][..],
        &[10.0, 3.0, PI][..],
        epsilon = 1e-14
    );
}

#[test]
fn length_meets_each_accuracy() {
    let parabola = Curve::parabola(Placement::default(), 1.0)
        .unwrap()
        .trimmed(0.0, 30.0, Sense::Same)
        .unwrap();
    // (s², s³) for s from -1 to 2 has a cusp inside.
    let cusp = bezier(&[[1.0, -1.0], [-1.0, 2.0], [0.0, -4.0], [4.0, 8.0]]);
    let branch = |s: f64| ((4.0 + 9.0 * s * s).powf(1.5) - 8.0) / 27.0;
    let cases =
        [(parabola, 30.0 * 901_f64.sqrt() + 30_f64.asinh()), (cusp, branch(1.0) + branch(2.0))];
    for (curve, exact) in cases {
        for accuracy in (0..12).map(|digits| 10_f64.powi(-digits)) {
            assert_abs_diff_eq!(curve.length(accuracy), exact, epsilon = accuracy);
        }
        assert_relative_eq!(curve.length(0.0), exact, max_relative = 1e-14);
    }
}

#[test]
fn an_outward_offset_of_an_ellipse_is_one_circle_longer() {
    let ellipse = Curve::ellipse(Placement::default(), 10.0, 4.0).unwrap();
    assert_abs_diff_eq!(ellipse.offset(-3.0).unwrap().length(1e-9), 64.87578, epsilon = 1e-5);
    assert_abs_diff_eq!(ellipse.length(1e-9), 64.87578 - 3.0 * TAU, epsilon = 1e-5);
}

#[test]
fn closest_point_on_a_cubic_with_doubled_ends() {
    let found = bezier(&[[0.0, 0.0], [0.0, 0.0], [30.0, 40.0], [30.0, 40.0]])
        .closest([11.0, 23.0])
        .unwrap();
    assert_abs_diff_eq!(found.point, Point::new(15.0, 20.0), epsilon = 1e-12);
    assert_abs_diff_eq!(found.parameter, 0.5, epsilon = 1e-12);
}

#[test]
fn closest_points_on_endless_curves() {
    let placement = Placement::rotated([1.0, 2.0], 0.7).unwrap();
    let (parabola, hyperbola) =
        (Curve::parabola(placement, 0.5).unwrap(), Curve::hyperbola(placement, 2.0, 1.0).unwrap());
    let twice = parabola.offset(-4.0).unwrap().offset(1.0).unwrap();
    let mut random = Random(5);
    for (curve, reach) in [
        (Curve::line([1.0, 2.0], [3.0, 1.0]).unwrap(), 30.0),
        (twice, 15.0),
        (parabola, 15.0),
        (hyperbola, 5.0),
    ] {
        let samples = brute::samples(&curve.trimmed(-reach, reach, Sense::Same).unwrap(), 200_000);
        for _ in 0..20 {
            let query = random.point(30.0);
            let nearest =
                samples.iter().map(|point| (point - query).norm()).fold(f64::INFINITY, f64::min);
            assert_abs_diff_eq!(
                (curve.closest(query).unwrap().point - query).norm(),
                nearest,
                epsilon = 1e-3
            );
        }
        assert_eq!((curve.bounds(), curve.length(1.0)), (None, f64::INFINITY));
    }
}

#[test]
fn closest_point_on_a_curve_of_many_pieces() {
    let mut random = Random(6);
    let mut walker = Point::origin();
    let points: Vec<Point> = std::iter::repeat_with(|| {
        walker += random.point(1.0).coords;
        walker
    })
    .take(9000)
    .collect();
    let walk = Curve::polyline(&points).unwrap();
    for _ in 0..200 {
        let query = random.point(60.0);
        assert_abs_diff_eq!(
            (walk.closest(query).unwrap().point - query).norm(),
            brute::distance(query, &points),
            epsilon = 1e-12
        );
    }
}

#[test]
fn a_curve_that_is_one_point_still_answers() {
    let here = Point::new(2.0, 3.0);
    let collapsed = Curve::circle(here, 1.0).unwrap().offset(1.0).unwrap();
    let still = Curve::b_spline(3, &[here; 4], Knots::Bezier).unwrap();
    for curve in
        [collapsed, still.offset(2.0).unwrap(), still, Curve::polyline(&[here; 3]).unwrap()]
    {
        assert_eq!((curve.length(0.0), curve.tangent(0.5)), (0.0, None));
        assert_eq!(curve.closest([9.0, 9.0]).unwrap().point, here);
        assert_eq!(curve.bounds(), Some(kurbo::Rect::new(2.0, 3.0, 2.0, 3.0)));
        assert_eq!(curve.flatten(0.1).unwrap(), [[here, here]]);
    }
}

#[test]
fn gaps_are_not_bridged() {
    let offset =
        Curve::polyline(&[[0.0, 0.0], [10.0, 0.0], [10.0, 10.0]]).unwrap().offset(-1.0).unwrap();
    let expected = [[[0.0, -1.0], [10.0, -1.0]], [[11.0, 0.0], [11.0, 10.0]]];
    assert_eq!(offset.flatten(0.1).unwrap(), expected.map(|run| run.map(Point::from)));
    assert_eq!(offset.length(0.0), 20.0);
}

#[test]
fn extremes_give_both_ends_of_a_straight_side() {
    let outline = Curve::rounded_rectangle([0.0, 0.0], [30.0, 12.0], 3.0).unwrap();
    let points = |direction: Vector| {
        outline.extremes(direction).iter().map(|place| place.point).collect::<Vec<_>>()
    };
    assert_abs_diff_eq!(
        &points(-Vector::y())[..],
        &[Point::new(3.0, 0.0), Point::new(27.0, 0.0)][..],
        epsilon = 1e-12
    );
    assert_abs_diff_eq!(
        &points(Vector::new(3.0, 4.0))[..],
        &[Point::new(28.8, 11.4)][..],
        epsilon = 1e-12
    );
}

#[test]
fn segments_and_arcs_are_recognised_through_wrappers() {
    let halves = [0.0, PI].map(|start| Curve::arc([1.0, 2.0], 5.0, start, PI).unwrap());
    let arc =
        Curve::chain(halves).unwrap().offset(1.0).unwrap().reversed().unwrap().as_arc().unwrap();
    assert_eq!((arc.center, arc.radius, arc.sweep), (Point::new(1.0, 2.0), 4.0, -TAU));
    let rectangle = Curve::rectangle([4.0, 3.0], [0.0, 0.0]).unwrap();
    let side = rectangle.trimmed(1.0, 2.0, Sense::Same).unwrap();
    assert_eq!(side.as_segment(), Some([Point::new(4.0, 0.0), Point::new(4.0, 3.0)]));
    assert_eq!((rectangle.as_segment(), rectangle.as_arc(), side.as_arc()), (None, None, None));
}
