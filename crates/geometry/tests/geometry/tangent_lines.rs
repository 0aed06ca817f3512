//! Tangents from a point, and common tangents.

use std::f64::consts::{PI, TAU};

use approx::assert_abs_diff_eq;
use wiredraft_geometry::{Curve, CurvePoint, Error, Placement, Point, Transform, Vector};

use crate::zoo::{Random, bezier, moves, zoo};

/// The cross product of `direction` and the tangent at a contact. At a corner or a cusp either side will do.
pub(crate) fn beside(curve: &Curve, contact: CurvePoint, direction: Vector) -> f64 {
    let domain = curve.domain();
    let step = 1e-11 * domain.width().min(10.0);
    let tangents = [-step, 0.0, step].map(|step| curve.tangent(contact.parameter + step).unwrap());
    tangents.iter().map(|tangent| tangent.perp(&direction).abs()).fold(f64::INFINITY, f64::min)
}

#[test]
fn a_point_has_two_tangents_to_a_circle_or_one_or_none() {
    for (name, by) in moves() {
        let circle = Curve::circle([0.0, 0.0], 3.0).unwrap().replica(by).unwrap();
        let from = |point: [f64; 2]| circle.tangents_from(by.point(point)).unwrap();
        let found = from([5.0, 0.0]);
        assert_eq!(found.len(), 2, "{name}");
        for (contact, y) in found.iter().zip([2.4, -2.4]) {
            assert_abs_diff_eq!(contact.point, by.point([1.8, y]), epsilon = 1e-9 * by.scale());
        }
        let counts = [[3.0, 0.0], [1.8, -2.4], [1.0, 1.0], [0.0, 0.0]].map(|at| from(at).len());
        assert_eq!(counts, [1, 1, 0, 0], "{name}");
    }
}

#[test]
fn contacts_lie_on_the_stretch_and_a_straight_side_counts_once() {
    let upper = Curve::arc([0.0, 0.0], 3.0, 0.0, PI).unwrap();
    assert_eq!(upper.tangents_from([5.0, 0.0]).unwrap().len(), 1);
    let square = Curve::rectangle([0.0, 0.0], [4.0, 4.0]).unwrap();
    assert_eq!(square.tangents_from([9.0, 1.0]).unwrap(), []);
    assert_eq!(square.tangents_from([9.0, 0.0]).unwrap()[0].point, Point::new(4.0, 0.0));
    let line = Curve::line([0.0, 3.0], [2.0, 0.0]).unwrap();
    assert_eq!(line.tangents_from([8.0, 3.0]).unwrap()[0].parameter, 4.0);
    assert_eq!(line.common_tangents(&upper).unwrap().len(), 1);
    let [left, right] = [0.0, 20.0].map(|x| Curve::slot([x, 0.0], [x + 5.0, 0.0], 4.0).unwrap());
    let lines = left.common_tangents(&right).unwrap();
    assert_eq!(lines.len(), 4);
    assert_abs_diff_eq!((lines[0][1].point - lines[0][0].point).norm(), 15.0, epsilon = 1e-9);
}

#[test]
fn tangents_to_endless_conics_match_their_equations() {
    // The tangent to (t², 2t) is t² - y t + x = 0.
    let parabola = Curve::parabola(Placement::default(), 1.0).unwrap();
    let found = parabola.tangents_from([-60.0, 17.0]).unwrap();
    assert_eq!(found.len(), 2);
    assert_abs_diff_eq!(found[0].parameter, -3.0, epsilon = 1e-9);
    assert_abs_diff_eq!(found[1].parameter, 20.0, epsilon = 1e-9);
    let counts = [[4.0, 4.0], [4.0, 1.0]].map(|at| parabola.tangents_from(at).unwrap().len());
    assert_eq!(counts, [1, 0]);
    // The tangent to (cosh t, sinh t) meets the axis at 1 / cosh t.
    let hyperbola = Curve::hyperbola(Placement::default(), 1.0, 1.0).unwrap();
    let found = hyperbola.tangents_from([0.01, 0.0]).unwrap();
    assert_abs_diff_eq!(found[1].point.x, 100.0, epsilon = 1e-7);
    assert_eq!(hyperbola.tangents_from([0.0, 0.0]).unwrap(), []);
}

#[test]
fn circles_have_as_many_common_tangents_as_their_distance_says() {
    let mut random = Random(1);
    for round in 0..60 {
        let [large, small] = [random.between(5.0, 9.0), random.between(1.0, 4.0)];
        let gap = large - small;
        let distances = [gap / 2.0, gap, large, large + small, 2.0 * large];
        let (name, by) = moves()[round % 5];
        let by = Transform::rotation(random.between(0.0, TAU)).unwrap().then(&by);
        for (count, distance) in distances.into_iter().enumerate() {
            let circles = [(0.0, large), (distance, small)]
                .map(|(x, radius)| Curve::circle([x, 0.0], radius).unwrap().replica(by).unwrap());
            let splines = circles.each_ref().map(|circle| circle.to_b_spline(1e-3).unwrap());
            for [first, second] in [&circles, &splines] {
                let lines = first.common_tangents(second).unwrap();
                assert_eq!(lines.len(), count, "{name} {round}");
                for [here, there] in lines {
                    let length = (there.point - here.point).norm() / by.scale();
                    let misses = [gap, large + small]
                        .map(|step| (distance * distance - step * step - length * length).abs());
                    assert!(misses[0].min(misses[1]) < 1e-4, "{name} {round} {misses:?}");
                }
            }
        }
    }
}

#[test]
fn ellipses_have_a_common_tangent_wherever_their_support_functions_agree() {
    let mut random = Random(2);
    for _ in 0..40 {
        let shapes = [(); 2].map(|()| {
            let axes = [random.between(1.0, 12.0), random.between(1.0, 12.0)];
            (random.point(8.0), random.between(0.0, PI), axes)
        });
        let [first, second] = shapes.map(|(center, tilt, [a, b])| {
            Curve::ellipse(Placement::rotated(center, tilt).unwrap(), a, b).unwrap()
        });
        let support = |side: usize, angle: f64| {
            let (center, tilt, [a, b]) = shapes[side];
            let own = (a * (angle - tilt).cos()).hypot(b * (angle - tilt).sin());
            center.x * angle.cos() + center.y * angle.sin() + own
        };
        let signs = |step: i32| {
            let angle = TAU * f64::from(step) / 4000.0;
            [support(1, angle), -support(1, angle + PI)].map(|other| support(0, angle) < other)
        };
        let changes =
            |kind: usize| (0..4000).filter(|&i| signs(i)[kind] != signs(i + 1)[kind]).count();
        let lines = first.common_tangents(&second).unwrap();
        assert_eq!(lines.len(), changes(0) + changes(1), "{shapes:?}");
        assert!(lines.is_sorted_by_key(|line| line[0].parameter));
    }
}

#[test]
fn every_curve_gives_the_tangents_that_sampling_finds() {
    let mut random = Random(3);
    for (round, (name, plain)) in zoo().into_iter().enumerate() {
        for by in [moves()[0].1, moves()[1 + round % 4].1] {
            let curve = plain.replica(by).unwrap();
            let point = by.point(random.point(30.0));
            let found = curve.tangents_from(point).unwrap();
            for &contact in &found {
                assert!(
                    (curve.point(contact.parameter) - contact.point).norm() < 1e-8 * by.scale()
                );
                let direction = (point - contact.point).normalize();
                assert!(beside(&curve, contact, direction) < 1e-6, "{name}");
            }
            let samples: Vec<_> = (0..=1500)
                .map(|step| curve.domain().at(f64::from(step) / 1500.0))
                .map(|t| (t, curve.tangent(t).unwrap(), point - curve.point(t)))
                .collect();
            for pair in samples.windows(2).filter(|pair| pair[0].1.dot(&pair[1].1) > 0.999) {
                if pair[0].1.perp(&pair[0].2) * pair[1].1.perp(&pair[1].2) < 0.0 {
                    let is_here =
                        |one: &CurvePoint| (pair[0].0..=pair[1].0).contains(&one.parameter);
                    assert!(found.iter().any(is_here), "{name} at {}", pair[0].0);
                }
            }
        }
    }
}

#[test]
fn a_line_that_two_curves_were_laid_against_is_found() {
    let mut random = Random(4);
    let curves = zoo();
    for round in 0..2 * curves.len() {
        let (disguise, by) = moves()[round % 5];
        let other = random.between(0.0, curves.len() as f64) as usize;
        let names = [curves[round / 2].0, curves[other].0];
        let [first, second] = [(round / 2, -30.0), (other, 30.0)].map(|(index, x)| {
            let target = Placement::at([x, 0.0]).unwrap();
            laid_at(&curves[index].1, target, &mut random).replica(by).unwrap()
        });
        let lines = first.common_tangents(&second).unwrap();
        let height = |contact: &CurvePoint| by.inverse().point(contact.point).y.abs();
        assert!(
            lines.iter().any(|line| line.iter().all(|one| height(one) < 1e-4)),
            "{names:?} {disguise}"
        );
        for [here, there] in lines {
            let apart = (there.point - here.point) / by.scale();
            let miss = beside(&first, here, apart).max(beside(&second, there, apart));
            assert!(miss < 1e-3, "{names:?} {disguise}: {miss}");
        }
    }
}

/// The curve moved so that a random place of it lies at `target`, along its x axis.
pub(crate) fn laid_at(curve: &Curve, target: Placement, random: &mut Random) -> Curve {
    let t = curve.domain().at(random.between(0.02, 0.98));
    let own = Placement::new(curve.point(t), curve.tangent(t).unwrap()).unwrap();
    curve.replica(Transform::from(own).inverse().then(&target.into())).unwrap()
}

#[test]
fn a_point_on_a_free_curve_gives_its_own_place_once() {
    let wave = bezier(&[[0.0, 0.0], [10.0, 20.0], [20.0, -20.0], [30.0, 0.0]]);
    // The middle is the inflection.
    for t in [0.0, 0.13, 0.5, 0.77, 1.0] {
        let found = wave.tangents_from(wave.point(t)).unwrap();
        assert_eq!(found.iter().filter(|one| (one.parameter - t).abs() < 1e-4).count(), 1, "{t}");
    }
}

#[test]
fn shared_bends_and_bad_points_are_refused() {
    let circle = Curve::circle([0.0, 0.0], 3.0).unwrap();
    let arc = Curve::arc([0.0, 0.0], 3.0, 1.0, 0.5).unwrap();
    let wave = bezier(&[[0.0, 0.0], [10.0, 20.0], [20.0, -20.0], [30.0, 0.0]]);
    for [first, second] in [[&circle, &arc], [&wave, &wave.reversed().unwrap()]] {
        assert!(matches!(first.common_tangents(second), Err(Error::InfinitelyMany { .. })));
    }
    let opposite = Curve::arc([0.0, 0.0], 3.0, 1.0 + PI, 0.5).unwrap();
    assert_eq!(arc.common_tangents(&opposite).unwrap().len(), 0);
    assert!(matches!(circle.tangents_from([f64::NAN, 0.0]), Err(Error::NotFinite { .. })));
}
