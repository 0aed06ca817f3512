//! Curves as lines and arcs, against dense sampling and the theory of the least count.

use std::f64::consts::{PI, TAU};

use wiredraft_geometry::{Curve, CurveKind, Ends, Knots, Placement, Point, Sense, Vector};

use crate::brute::{first_stray, trace};
use crate::zoo::{Random, bezier, for_all};

/// The edges of a flat chain of lines and arcs.
pub(crate) fn edges(chain: &Curve) -> Vec<Curve> {
    let CurveKind::Composite(composite) = chain.kind() else { panic!("not a chain: {chain:?}") };
    let edges = composite.segments().iter().map(|segment| {
        let edge = segment.parent();
        assert_eq!(segment.sense(), Sense::Same);
        assert!(edge.as_segment().is_some() || edge.as_arc().is_some());
        edge.clone()
    });
    edges.collect()
}

/// Points on lines and arcs whose chords are within `flatness` of them.
fn trace_edges(chain: &Curve, flatness: f64) -> Vec<Point> {
    let points = |edge: Curve| {
        let steps = |radius: f64, sweep: f64| sweep.abs() * (radius / (8.0 * flatness)).sqrt();
        let count = edge.as_arc().map_or(0.0, |arc| steps(arc.radius, arc.sweep)) as u32 + 8;
        (0..=count).map(move |i| edge.point(edge.domain().at(f64::from(i) / f64::from(count))))
    };
    edges(chain).into_iter().flat_map(points).collect()
}

pub(crate) fn assert_within(name: &str, source: &Curve, chain: &Curve, tolerance: f64) {
    let given = trace(source, tolerance / 100.0);
    let fitted = trace_edges(chain, tolerance / 100.0);
    assert_eq!(first_stray(&given, &fitted, 1.01 * tolerance), None, "{name}: from the source");
    assert_eq!(first_stray(&fitted, &given, 1.01 * tolerance), None, "{name}: from the result");
    assert_eq!(chain.is_closed(), source.is_closed(), "{name}");
}

/// The gap and the angle at each joint, with its place.
fn joints(chain: &Curve) -> Vec<(Point, f64, f64)> {
    let edges = edges(chain);
    let next = edges[1..].iter().chain(chain.is_closed().then_some(&edges[0]));
    let joint = |(a, b): (&Curve, &Curve)| {
        let from: Vector = a.tangent(a.domain().end).unwrap();
        let to = b.tangent(b.domain().start).unwrap();
        let point = a.end().unwrap();
        (point, (b.start().unwrap() - point).norm(), from.perp(&to).atan2(from.dot(&to)).abs())
    };
    edges.iter().zip(next).map(joint).collect()
}

/// No chain with common tangents has fewer arcs, as the tolerance tends to zero.
fn least_count(curve: &Curve, tolerance: f64) -> f64 {
    let at = |i: u32| curve.domain().at(f64::from(i) / 4000.0);
    let share = |i: u32| {
        let length = (curve.point(at(i + 1)) - curve.point(at(i))).norm();
        let change = curve.curvature(at(i + 1)).unwrap() - curve.curvature(at(i)).unwrap();
        (change.abs() * length * length / (72.0 * 3f64.sqrt() * tolerance)).cbrt()
    };
    (0..4000).map(share).sum()
}

#[test]
fn every_curve_is_followed_and_keeps_its_corners() {
    for_all(|name, curve, scale| {
        let tolerance = 0.01 * scale;
        let chain = curve.to_arcs(tolerance).unwrap();
        assert_within(name, curve, &chain, tolerance);
        assert!((chain.start().unwrap() - curve.start().unwrap()).norm() < 1e-8 * scale, "{name}");
        assert!((chain.end().unwrap() - curve.end().unwrap()).norm() < 1e-8 * scale, "{name}");
        let corners: Vec<Point> = curve.corners().iter().map(|corner| corner.point).collect();
        let joints = joints(&chain);
        let is_near = |a: &Point, b: &Point| (a - b).norm() <= tolerance / 50.0;
        for (point, gap, angle) in &joints {
            assert!(*gap < 1e-8 * scale, "{name}: a gap of {gap}");
            let is_corner = corners.iter().any(|corner| is_near(corner, point));
            let is_tip = name.starts_with("near cusp") && *angle > 3.0;
            assert!(*angle < 1e-7 || is_corner || is_tip, "{name}: {angle} at {point}");
        }
        if name.ends_with("plain") {
            for corner in &corners {
                assert!(joints.iter().any(|joint| is_near(&joint.0, corner)), "{name}: {corner}");
            }
        }
    });
}

#[test]
fn random_splines_are_followed_at_any_tolerance() {
    let mut random = Random(13);
    for case in 0..60 {
        let spline = random.spline(2 + case % 4, 7, 1.0 + (case % 3) as f64, Knots::QuasiUniform);
        let curve = if case % 5 == 0 { spline.offset(1.5).unwrap() } else { spline };
        let tolerance = 10f64.powf(random.between(-4.0, 1.5));
        let chain = curve.to_arcs(tolerance).unwrap();
        assert_within(&format!("case {case}"), &curve, &chain, tolerance);
    }
}

#[test]
fn the_count_is_near_the_least_possible() {
    let points = [[0.0, 0.0], [90.0, 10.0], [120.0, 80.0], [50.0, 60.0], [-20.0, 90.0]];
    let curves = [
        Curve::ellipse(Placement::rotated([0.0, 0.0], 0.4).unwrap(), 600.0, 400.0).unwrap(),
        Curve::interpolate(&points, Ends::Closed).unwrap(),
        bezier(&[[0.0, 0.0], [100.0, 250.0], [200.0, -150.0], [300.0, 50.0]]),
    ];
    for curve in curves {
        for tolerance in [1e-1, 1e-2, 1e-3, 1e-5] {
            let count = edges(&curve.to_arcs(tolerance).unwrap()).len() as f64;
            let least = least_count(&curve, tolerance);
            assert!(count <= 1.15 * least + 6.0, "{count} arcs at {tolerance}, not {least}");
        }
    }
}

#[test]
fn lines_and_arcs_are_kept_even_inside_a_spline() {
    let plate = Curve::rounded_rectangle([0.0, 0.0], [30.0, 12.0], 3.0).unwrap();
    for source in [plate.clone(), plate.to_b_spline(1e-9).unwrap()] {
        let edges = edges(&source.to_arcs(0.01).unwrap());
        assert_eq!(edges.len(), 8);
        for pair in edges.chunks(2) {
            let arc = pair[1].as_arc().unwrap();
            assert!(pair[0].as_segment().is_some());
            assert!((arc.radius - 3.0).abs() < 1e-12 && (arc.sweep - PI / 2.0).abs() < 1e-12);
        }
    }
    let circle = Curve::circle([4.0, 1.0], 5.0).unwrap();
    for source in [circle.clone(), circle.to_b_spline(1e-9).unwrap()] {
        let chain = source.to_arcs(0.01).unwrap();
        assert!(chain.is_closed() && edges(&chain).len() == 1);
        assert!((chain.as_arc().unwrap().sweep - TAU).abs() < 1e-12);
    }
}

#[test]
fn a_cubic_that_is_straight_but_for_rounding_is_one_line() {
    let cubic = bezier(&[[0.0, 0.0], [3.3333, 1.0], [6.6667, 2.0], [10.0, 3.0]]);
    let chain = cubic.to_arcs(0.01).unwrap();
    assert_eq!(chain.as_segment(), Some([Point::origin(), Point::new(10.0, 3.0)]));
}

#[test]
fn what_cannot_be_fitted_is_refused() {
    let wave = bezier(&[[0.0, 0.0], [10.0, 25.0], [20.0, -15.0], [30.0, 5.0]]);
    let code = |curve: &Curve, tolerance| curve.to_arcs(tolerance).unwrap_err().code();
    assert_eq!(code(&wave, 0.0), "not-positive");
    assert_eq!(code(&wave, f64::NAN), "not-finite");
    assert_eq!(code(&wave, 1e-12), "tolerance-too-fine");
    assert_eq!(code(&Curve::line([0.0, 0.0], [1.0, 0.0]).unwrap(), 0.1), "unbounded-curve");
    assert_eq!(code(&bezier(&[[1.0, 1.0]; 4]), 0.1), "zero-size");
}
