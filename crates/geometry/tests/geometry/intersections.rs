//! Where curves meet.

use std::f64::consts::{PI, TAU};

use approx::assert_abs_diff_eq;
use wiredraft_geometry::{Curve, Error, Intersection, Knots, Placement, Point, Sense, Transform};

use crate::brute;
use crate::zoo::{Random, bezier, for_all, moves, zoo};

/// A letter for each: Crossing, tanGent, Touch or Overlap.
fn kinds(found: &[Intersection]) -> String {
    let letter = |one: &Intersection| match one {
        Intersection::Crossing(_) => 'C',
        Intersection::Tangent(_) => 'G',
        Intersection::Touch(_) => 'T',
        _ => 'O',
    };
    found.iter().map(letter).collect()
}

/// Checks the kinds and the first point, in every disguise and with either curve first.
#[track_caller]
fn assert_meets(first: &Curve, second: &Curve, expected: &str, point: [f64; 2]) {
    let sorted = |text: &str| {
        let mut letters: Vec<char> = text.chars().collect();
        letters.sort_unstable();
        letters
    };
    for (name, transform) in moves() {
        let [a, b] = [first, second].map(|curve| curve.replica(transform).unwrap());
        let found = a.intersections(&b, 0.0).unwrap();
        assert_eq!(kinds(&found), expected, "{name}");
        assert_eq!(
            sorted(&kinds(&b.intersections(&a, 0.0).unwrap())),
            sorted(expected),
            "{name}, swapped"
        );
        if let Some(meeting) = found.first().map(Intersection::meeting) {
            let slack = 1e-7 * transform.scale();
            assert_abs_diff_eq!(meeting.point, transform.point(point), epsilon = slack);
            assert_abs_diff_eq!(
                a.point(meeting.parameters[0]),
                b.point(meeting.parameters[1]),
                epsilon = slack
            );
        }
    }
}

#[test]
fn tangent_circles_meet_once_wherever_they_touch() {
    let small = Curve::circle([0.0, 0.0], 0.1).unwrap();
    assert_meets(&small, &Curve::circle([0.3, 0.4], 0.4).unwrap(), "G", [0.06, 0.08]);
    for step in 0..48 {
        let (sin, cos) = (TAU * f64::from(step) / 48.0).sin_cos();
        for (distance, radius) in [(0.5, 0.4), (-0.3, 0.4), (0.06, 0.04)] {
            let other = Curve::circle([distance * cos, distance * sin], radius).unwrap();
            assert_meets(&small, &other, "G", [0.1 * cos, 0.1 * sin]);
        }
    }
}

#[test]
fn crossings_tangents_and_touches_are_told_apart() {
    let floor = Curve::segment([-10.0, 0.0], [10.0, 0.0]).unwrap();
    let line = |points: &[[f64; 2]]| Curve::polyline(points).unwrap();
    assert_meets(&floor, &line(&[[1.0, -1.0], [3.0, 1.0]]), "C", [2.0, 0.0]);
    assert_meets(&floor, &line(&[[1.0, -1.0], [2.0, 0.0], [1.0, 5.0]]), "C", [2.0, 0.0]);
    assert_meets(&floor, &line(&[[1.0, 1.0], [2.0, 0.0], [4.0, 1.0]]), "T", [2.0, 0.0]);
    assert_meets(&floor, &line(&[[2.0, 0.0], [4.0, 1.0]]), "T", [2.0, 0.0]);
    assert_meets(&floor, &line(&[[10.0, 0.0], [14.0, 0.0]]), "G", [10.0, 0.0]);
    assert_meets(&floor, &line(&[[4.0, 0.0], [14.0, 0.0]]), "O", [4.0, 0.0]);
    assert_meets(&floor, &line(&[[4.0, 0.01], [14.0, 0.01]]), "", [0.0; 2]);
    assert_meets(&floor, &bezier(&[[-1.0, 1.0], [0.5, -2.0], [2.0, 4.0]]), "G", [0.0, 0.0]);
    let ellipse = Curve::ellipse(Placement::at([0.0, 0.0]).unwrap(), 5.0, 3.0).unwrap();
    assert_meets(
        &ellipse,
        &Curve::circle([0.0, 0.0], 4.0).unwrap(),
        "CCCC",
        [175_f64.sqrt() / 4.0, 81_f64.sqrt() / 4.0],
    );
    assert_meets(&Curve::arc([0.0, 0.0], 3.0, 0.5, 6.0).unwrap(), &ellipse, "GG", [0.0, 3.0]);
    assert_meets(
        &ellipse.offset(-1.0).unwrap(),
        &line(&[[-3.0, 4.0], [5.0, 4.0]]),
        "G",
        [0.0, 4.0],
    );
}

#[test]
fn the_tolerance_decides_between_a_miss_a_tangent_and_two_crossings() {
    let circle = Curve::circle([0.0, 0.0], 10.0).unwrap();
    for (height, tolerance, expected) in [
        (1e-6, 0.0, ""),
        (1e-6, 1e-5, "G"),
        (-1e-6, 1e-5, "G"),
        (-1e-6, 0.0, "CC"),
        (-1e-9, 0.0, "CC"),
    ] {
        let level = Curve::segment([-7.0, 10.0 + height], [3.0, 10.0 + height]).unwrap();
        assert_eq!(kinds(&circle.intersections(&level, tolerance).unwrap()), expected, "{height}");
    }
    // y = x³ is parallel to the axis as it crosses.
    let cubic = bezier(&[[-1.0, -1.0], [0.0, 2.0], [1.0, -4.0], [2.0, 8.0]]);
    assert_eq!(
        kinds(
            &cubic.intersections(&Curve::segment([-3.0, 0.0], [3.0, 0.0]).unwrap(), 0.0).unwrap()
        ),
        "G"
    );
}

#[test]
fn endless_curves_are_met_at_their_own_parameters() {
    let (line, origin) =
        (Curve::line([-50.0, 4.0], [2.0, 0.0]).unwrap(), Placement::at([0.0, 0.0]).unwrap());
    let parameters = |a: &Curve, b: &Curve| -> Vec<f64> {
        a.intersections(b, 0.0).unwrap().iter().map(|one| one.meeting().parameters[0]).collect()
    };
    assert_abs_diff_eq!(
        &parameters(&line, &Curve::circle([0.0, 0.0], 5.0).unwrap())[..],
        &[23.5, 26.5][..],
        epsilon = 1e-12
    );
    assert_abs_diff_eq!(
        &parameters(&line, &Curve::line([1e4, 0.0], [0.0, 1.0]).unwrap())[..],
        &[5025.0][..],
        epsilon = 1e-9
    );
    let wall = Curve::segment([9.0, -99.0], [9.0, 99.0]).unwrap();
    assert_abs_diff_eq!(
        &parameters(&Curve::parabola(origin, 1.0).unwrap(), &wall)[..],
        &[-3.0, 3.0][..],
        epsilon = 1e-12
    );
    let reach = 4.5_f64.acosh();
    assert_abs_diff_eq!(
        &parameters(&Curve::hyperbola(origin, 2.0, 1.0).unwrap(), &wall)[..],
        &[-reach, reach][..],
        epsilon = 1e-12
    );
    assert_eq!(line.intersections(&line.offset(1.0).unwrap(), 0.0), Ok(Vec::new()));
    assert!(matches!(line.intersections(&line, 0.0), Err(Error::Unbounded { .. })));
}

#[test]
fn a_curve_overlaps_a_stretch_of_itself_from_end_to_end() {
    for_all(|name, curve, scale| {
        let [from, to] = [0.23, 0.71].map(|share| curve.domain().at(share));
        let stretch = curve.trimmed(to, from, Sense::Reversed).unwrap();
        let found = curve.intersections(&stretch, 1e-8 * scale).unwrap();
        let is_whole = |one: &Intersection| {
            matches!(one, Intersection::Overlap(start, end)
            if (start.point - curve.point(from)).norm() + (end.point - curve.point(to)).norm() < 1e-5 * scale)
        };
        assert!(found.iter().any(is_whole), "{name}: {found:?}");
    });
}

#[test]
fn overlaps_are_found_between_different_forms_of_a_shape() {
    let (circle, arc) =
        (Curve::circle([1.0, 2.0], 5.0).unwrap(), Curve::arc([1.0, 2.0], 5.0, 1.0, 3.0).unwrap());
    assert_meets(
        &circle,
        &arc.to_b_spline(1e-9).unwrap(),
        "O",
        [1.0 + 5.0 * 1_f64.cos(), 2.0 + 5.0 * 1_f64.sin()],
    );
    assert_meets(&circle, &Curve::arc([1.0, 2.0], 5.0, -1.0, 2.0).unwrap(), "OO", [6.0, 2.0]);
    let chords = Curve::polyline(&arc.flatten(1e-3).unwrap()[0]).unwrap();
    assert_eq!(kinds(&arc.intersections(&chords, 2e-3).unwrap()), "O");
}

fn chord_crossings(first: &[Point], second: &[Point], is_one_curve: bool) -> Vec<Point> {
    let mut points = Vec::new();
    for (i, a) in first.windows(2).enumerate() {
        for b in second.windows(2).skip(if is_one_curve { i + 2 } else { 0 }) {
            let (along, other, apart) = (a[1] - a[0], b[1] - b[0], b[0] - a[0]);
            let [s, t] = [other, along].map(|chord| apart.perp(&chord) / along.perp(&other));
            if (0.0..1.0).contains(&s) && (0.0..1.0).contains(&t) {
                points.push(a[0] + along * s);
            }
        }
    }
    points
}

#[test]
fn crossings_agree_with_those_of_dense_chords() {
    let mut random = Random(11);
    let mut total = 0;
    for (name, curve) in zoo() {
        let other = random.spline(3, 12, 2.0, Knots::QuasiUniform);
        let expected =
            chord_crossings(&brute::trace(&curve, 1e-4), &brute::trace(&other, 1e-4), false);
        for (disguise, transform) in moves() {
            let [a, b] = [&curve, &other].map(|curve| curve.replica(transform).unwrap());
            let found = a.intersections(&b, 0.0).unwrap();
            assert_eq!(kinds(&found), "C".repeat(expected.len()), "{name}, {disguise}");
            for (one, expected) in found.iter().zip(&expected) {
                let meeting = one.meeting();
                assert!(
                    (meeting.point - transform.point(*expected)).norm() < 0.01 * transform.scale(),
                    "{name}, {disguise}"
                );
                assert!(
                    (a.point(meeting.parameters[0]) - b.point(meeting.parameters[1])).norm()
                        < 1e-8 * transform.scale(),
                    "{name}, {disguise}"
                );
            }
        }
        total += expected.len();
    }
    assert!(total > 80);
}

#[test]
fn self_intersections_leave_out_joints_cusps_and_seams() {
    let expected = [
        ("loop", "C"),
        ("cusp", ""),
        ("circle", ""),
        ("thin ellipse", ""),
        ("offset outline", ""),
        ("cornered spline", ""),
        ("offset ellipse with cusps", "CC"),
        ("straight, pausing", ""),
        ("composite", ""),
    ];
    for_all(|name, curve, _| {
        if let Some((_, expected)) =
            expected.iter().find(|(wanted, _)| name.rsplit_once(", ").unwrap().0 == *wanted)
        {
            assert_eq!(&kinds(&curve.self_intersections(0.0).unwrap()), expected, "{name}");
        }
    });
    let back = Curve::polyline(&[[0.0, 0.0], [9.0, 0.0], [4.0, 0.0]]).unwrap();
    assert_eq!(kinds(&back.self_intersections(0.0).unwrap()), "O");
    let star: Vec<Point> = (0..5)
        .map(|i| Transform::rotation(0.8 * PI * f64::from(i)).unwrap().point([9.0, 0.0]))
        .collect();
    assert_eq!(kinds(&Curve::polygon(&star).unwrap().self_intersections(0.0).unwrap()), "CCCCC");
    let mut random = Random(5);
    for _ in 0..12 {
        let tangle = random.spline(3, 14, 2.0, Knots::QuasiUniform);
        let chords = brute::trace(&tangle, 1e-4);
        assert_eq!(
            kinds(&tangle.self_intersections(0.0).unwrap()),
            "C".repeat(chord_crossings(&chords, &chords, true).len())
        );
    }
}

/// A cubic that is wrapped takes the general way, and a bare one its own.
#[test]
fn seeded_bare_cubics_meet_where_wrapped_ones_do() {
    crate::workshop::for_rounds(600, |round| {
        let mut random = Random(round);
        let mut control = |_| {
            let point = random.point(4.0);
            (if round % 2 == 0 { point } else { point.map(f64::round) })
                .map(|value| value + (round % 3) as f64 * 1e3)
        };
        let bare = [0, 1]
            .map(|_| Curve::b_spline(3, &[0, 1, 2, 3].map(&mut control), Knots::Bezier).unwrap());
        let found = bare[0].intersections(&bare[1], 0.0).unwrap();
        let expected =
            Curve::chain([bare[0].clone()]).unwrap().intersections(&bare[1], 0.0).unwrap();
        assert_eq!(found.len(), expected.len());
        for (found, expected) in found.iter().zip(&expected) {
            assert_eq!(std::mem::discriminant(found), std::mem::discriminant(expected));
            let [found, expected] = [found, expected].map(Intersection::meeting);
            assert!((found.point - expected.point).norm() < 1e-8);
            assert!(
                (0..2).all(|i| (bare[i].point(found.parameters[i]) - found.point).norm() < 1e-8)
            );
        }
    });
}

#[test]
fn a_curve_that_comes_back_to_a_point_meets_there_twice() {
    let lens = [
        ([-3.0, -2.0], 0.0),
        ([0.0, 0.0], 0.3),
        ([2.0, 2.0], 0.3),
        ([0.0, 0.0], 0.0),
        ([1.0, -2.0], 0.0),
    ];
    let lens = Curve::bulged_polyline(&lens, false).unwrap();
    let level = Curve::segment([-5.0, 0.0], [5.0, 0.0]).unwrap();
    assert_eq!(kinds(&lens.intersections(&level, 0.0).unwrap()), "CC");
}
