//! Splines fitted to functions, against the functions themselves.

use std::f64::consts::{PI, TAU};

use wiredraft_geometry::{Curve, Error, Point, Vector};

use crate::zoo::{Random, zoo};

type Graph = fn(f64) -> f64;

/// The fit, once it is known to hold at far more parameters than it has looked at.
fn checked(name: &str, function: impl Fn(f64) -> Point, range: [f64; 2], tolerance: f64) -> Curve {
    let curve = Curve::from_function(&function, range, tolerance).expect(name);
    assert_eq!([curve.domain().start, curve.domain().end], range);
    let near_ends = (1..50).flat_map(|power| [0.5f64.powi(power), 1.0 - 0.5f64.powi(power)]);
    for share in (0..=5003).map(|step| f64::from(step) / 5003.0).chain(near_ends) {
        let t = curve.domain().at(share).clamp(range[0], range[1]);
        let miss = (curve.point(t) - function(t)).norm();
        assert!(miss <= tolerance, "{name}: {miss} at {t} is over {tolerance}");
    }
    curve
}

fn count(curve: &Curve) -> usize {
    curve.as_b_spline().unwrap().control_points().len()
}

fn involute(roll: f64) -> Point {
    let (sin, cos) = roll.sin_cos();
    Point::new(cos + roll * sin, sin - roll * cos) * 20.0
}

#[test]
fn an_involute_leaves_its_base_circle_squarely() {
    for power in 1..=10 {
        let tolerance = 10f64.powi(-power);
        let flank = checked("involute", involute, [0.0, 0.8], tolerance);
        let back = checked("backwards", |t| involute(-t), [-0.8, 0.0], tolerance);
        // The direction is radial at the start, and turns steadily from there: there is no hook.
        for roll in [0.0, 1e-9, 1e-6, 1e-3, 0.1, 0.8_f64] {
            let expected = Vector::new(roll.cos(), roll.sin());
            let slack = 1e-4 + 2.0 * tolerance.cbrt().min(0.02);
            assert!((flank.tangent(roll).unwrap() - expected).norm() < slack, "{power} {roll}");
            assert!((back.tangent(-roll).unwrap() + expected).norm() < slack, "{power} {roll}");
        }
        assert!((flank.length(1e-12) - 20.0 * 0.8 * 0.8 / 2.0).abs() < tolerance);
        assert!(flank.corners().is_empty());
        // The best cubic spline misses by h⁴ |f⁗| / 720 or so, and here |f⁗| is about 61.
        let least = 0.8 * (61.0 / (720.0 * tolerance)).powf(0.25) + 3.0;
        assert!((count(&flank) as f64) < 1.25 * least + 2.0, "{} for {least}", count(&flank));
    }
}

#[test]
fn a_cubic_needs_one_span() {
    assert_eq!(count(&checked("cubic", |t| Point::new(t, t * t * t - t), [-2.0, 3.0], 1e-9)), 4);
}

#[test]
fn corners_and_cusps_are_kept() {
    let arches = checked("arches", |t| Point::new(t, t.sin().abs()), [0.5, 8.0], 1e-5);
    let cycloid = checked("cycloid", |t| Point::new(t - t.sin(), 1.0 - t.cos()), [-1.0, 9.0], 1e-5);
    for (curve, places) in [(arches, [PI, TAU]), (cycloid, [0.0, TAU])] {
        let corners = curve.corners();
        assert_eq!(corners.len(), 2);
        for (corner, x) in corners.iter().zip(places) {
            assert!((corner.point - Point::new(x, 0.0)).norm() < 1e-9, "{corner:?}");
        }
        assert!(count(&curve) < 80);
    }
}

#[test]
fn a_smooth_loop_closes_without_a_corner() {
    let cam = |t: f64| Point::new(t.cos(), t.sin()) * (30.0 + 5.0 * (3.0 * t + 1.0).sin());
    let curve = checked("cam", cam, [0.0, TAU], 1e-3);
    assert!(curve.is_closed() && curve.corners().is_empty());
}

#[test]
fn awkward_functions_are_followed() {
    let graphs: [(&str, Graph); 6] = [
        ("upright ends", |x| (1.0 - x * x).sqrt()),
        ("narrow bump", |x| (-((x - 0.3137) / 0.003).powi(2)).exp()),
        ("fast wave", |x| (256.0 * PI * x).sin()),
        ("slight corner", |x| 1e-4 * (x - 0.2).abs()),
        ("curvature jumps", |x| x * x.abs()),
        ("single precision", |x| f64::from((x as f32).sin())),
    ];
    for (name, graph) in graphs {
        for tolerance in [1e-2, 1e-5] {
            checked(name, |x| Point::new(x, graph(x)), [-1.0, 1.0], tolerance);
        }
    }
    checked("standing", |_| Point::new(1.0, 2.0), [0.0, 1.0], 1e-6);
    checked("dwelling", |t| involute(t.clamp(0.3, 0.6)), [0.0, 1.0], 1e-4);
}

#[test]
fn every_curve_is_a_function() {
    for (name, curve) in zoo() {
        checked(name, |t| curve.point(t), [curve.domain().start, curve.domain().end], 1e-3);
    }
}

#[test]
fn random_waves_are_followed_anywhere() {
    let mut random = Random(21);
    for case in 0..30 {
        let center = random.point(if case % 2 == 0 { 1e6 } else { 10.0 });
        let terms = [(); 3].map(|()| (random.point(10.0).coords, random.between(0.2, 6.0)));
        let wave =
            |t: f64| terms.iter().fold(center, |sum, (arm, rate)| sum + arm * (rate * t).sin());
        let start = random.between(-100.0, 100.0);
        let range = [start, start + random.between(0.1, 6.0)];
        checked(&format!("case {case}"), wave, range, 10f64.powf(random.between(-6.0, 0.0)));
    }
}

#[test]
fn a_bad_function_is_refused_with_the_place() {
    let refusal =
        |graph: Graph| Curve::from_function(|x| [x, graph(x)], [0.0, 2.0], 1e-6).unwrap_err();
    let Error::FunctionNotFinite { parameter, value } = refusal(|x| (1.5 - x).sqrt()) else {
        panic!()
    };
    assert!(value.is_nan() && (1.5..1.51).contains(&parameter));
    let jumps: [(Graph, f64); 3] = [
        (|x| (x + 0.3).floor().min(1.0), 0.7),
        (|x| x * x + if x > 1.234 { -1e-5 } else { 0.0 }, 1.234),
        (f64::tan, PI / 2.0),
    ];
    for (graph, place) in jumps {
        let Error::FunctionJumps { parameter, .. } = refusal(graph) else { panic!("{place}") };
        assert!((parameter - place).abs() < 1e-9, "{parameter} for {place}");
    }
    let code =
        |range, tolerance| Curve::from_function(involute, range, tolerance).unwrap_err().code();
    assert_eq!(code([1.0, 0.0], 0.1), "not-positive");
    assert_eq!(code([0.0, f64::INFINITY], 0.1), "not-finite");
    assert_eq!(code([0.0, 1.0], 0.0), "not-positive");
    assert_eq!(code([0.0, 1.0], 1e-15), "tolerance-too-fine");
}
