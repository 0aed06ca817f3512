//! Fillets and chamfers between separate curves, trimming and extending.

use std::f64::consts::{FRAC_PI_2, PI, TAU};

use approx::assert_abs_diff_eq;
use wiredraft_geometry::{Connection, Curve, Error, Placement, Point, Sense, Transform, Vector};

use crate::zoo::{Random, bezier, for_all, moves, zoo};

fn segment(start: [f64; 2], end: [f64; 2]) -> Curve {
    Curve::segment(start, end).unwrap()
}

fn assert_ends(curve: &Curve, ends: [[f64; 2]; 2]) {
    assert_abs_diff_eq!(curve.start().unwrap(), ends[0].into(), epsilon = 1e-9);
    assert_abs_diff_eq!(curve.end().unwrap(), ends[1].into(), epsilon = 1e-9);
}

fn joined(connection: &Connection, tolerance: f64) -> Curve {
    let chains = Curve::join(connection.curves(), tolerance).unwrap();
    assert_eq!(chains.len(), 1);
    chains[0].clone()
}

#[test]
fn the_picks_choose_the_corner_of_two_lines_at_any_angle() {
    let mut random = Random(9);
    for round in 0..150 {
        let (name, by) = moves()[round % 5];
        let by = Transform::rotation(random.between(0.0, TAU)).unwrap().then(&by);
        let opening = random.between(0.15, PI - 0.15);
        let way = random.between(-1.0, 1.0).signum();
        let rays = [Vector::x(), Vector::new(opening.cos(), way * opening.sin())];
        let at = |side: usize, distance: f64| by.point(rays[side] * distance);
        // Each stops short of the corner or runs past it, and in either direction.
        let starts = [(); 2].map(|()| random.between(-60.0, 10.0));
        let is_outward = [(); 2].map(|()| random.between(0.0, 1.0) < 0.5);
        let [first, second] = [0, 1].map(|side| {
            let outward = Curve::segment(at(side, starts[side]), at(side, 50.0)).unwrap();
            if is_outward[side] { outward } else { outward.reversed().unwrap() }
        });
        let near = [0, 1].map(|side| at(side, random.between(0.1, 50.0)));
        let size = random.between(0.1, 3.0);
        let angle = random.between(0.05, 0.8) * (PI - opening);
        let scaled = size * by.scale();
        for (found, distances) in [
            (first.fillet_with(&second, near, scaled), [size / (opening / 2.0).tan(); 2]),
            (first.fillet_with(&second, near, 0.0), [0.0; 2]),
            (first.chamfer_with(&second, near, [scaled, 2.0 * scaled]), [size, 2.0 * size]),
            (
                first.chamfer_at_angle_with(&second, near, scaled, angle),
                [size, size * angle.sin() / (opening + angle).sin()],
            ),
        ] {
            let found = found.unwrap_or_else(|error| panic!("{name} {round}: {error}"));
            for (side, curve) in [&found.first, &found.second].into_iter().enumerate() {
                let mut ends = curve.as_ref().unwrap().as_segment().unwrap();
                ends.rotate_left(usize::from(!is_outward[side]));
                let epsilon = 1e-7 * by.scale();
                assert_abs_diff_eq!(ends[0], at(side, distances[side]), epsilon = epsilon);
                assert_abs_diff_eq!(ends[0], found.contacts[side], epsilon = epsilon);
                assert_abs_diff_eq!(ends[1], at(side, 50.0), epsilon = epsilon);
            }
            joined(&found, 1e-7 * by.scale());
        }
    }
}

#[test]
fn an_arc_grows_along_its_circle_to_a_fillet_on_either_side() {
    let arc = Curve::arc([0.0, 0.0], 4.0, FRAC_PI_2, -0.3).unwrap();
    let floor = segment([-2.0, 0.0], [12.0, 0.0]);
    for (pick, center) in [(9.0, 24_f64.sqrt()), (1.0, 8_f64.sqrt())] {
        let found = arc.fillet_with(&floor, [[1.0, 4.0], [pick, 0.0]], 1.0).unwrap();
        let fillet = found.bridge.as_ref().unwrap().as_arc().unwrap();
        assert_abs_diff_eq!(fillet.center, Point::new(center, 1.0), epsilon = 1e-9);
        let grown = found.first.as_ref().unwrap().as_arc().unwrap();
        assert_abs_diff_eq!(grown.sweep, 1_f64.atan2(center) - FRAC_PI_2, epsilon = 1e-9);
        assert!(joined(&found, 1e-9).corners().is_empty());
    }
}

#[test]
fn closed_and_endless_curves_stay_whole_and_need_not_meet() {
    let [left, right] = [-4.0, 4.0].map(|x| Curve::circle([x, 0.0], 3.0).unwrap());
    for y in [3.0, -3.0] {
        let found = left.fillet_with(&right, [[-2.0, y], [2.0, y]], 2.0).unwrap();
        let center = found.bridge.unwrap().as_arc().unwrap().center;
        assert_abs_diff_eq!(center, Point::new(0.0, y), epsilon = 1e-9);
        assert_eq!([found.first.unwrap(), found.second.unwrap()], [left.clone(), right.clone()]);
    }
    let [level, upright] =
        [[1.0, 0.0], [0.0, 1.0]].map(|way| Curve::line([0.0, 0.0], way).unwrap());
    let near = [[-1.0, 0.0], [0.0, 1.0]];
    assert_ends(
        &level.fillet_with(&upright, near, 5.0).unwrap().bridge.unwrap(),
        [[-5.0, 0.0], [0.0, 5.0]],
    );
    let steep = level.chamfer_at_angle_with(&upright, near, 1.0, 50_f64.atan()).unwrap();
    assert_ends(&steep.bridge.unwrap(), [[-1.0, 0.0], [0.0, 50.0]]);
}

#[test]
fn parallels_get_a_half_circle_and_a_used_up_side_vanishes() {
    let [lower, upper] = [segment([0.0, 0.0], [10.0, 0.0]), segment([0.0, 4.0], [7.0, 4.0])];
    let found = lower.fillet_with(&upper, [[8.0, 0.0], [6.0, 4.0]], 2.0).unwrap();
    assert_ends(found.second.as_ref().unwrap(), [[0.0, 4.0], [10.0, 4.0]]);
    assert_abs_diff_eq!(joined(&found, 1e-9).length(0.0), 20.0 + TAU, epsilon = 1e-9);

    let wall = segment([10.0, 0.0], [10.0, 3.0]);
    let found = lower.fillet_with(&wall, [[8.0, 0.0], [10.0, 2.0]], 3.0).unwrap();
    assert!(found.second.is_none());
    assert_ends(&found.bridge.unwrap(), [[7.0, 0.0], [10.0, 3.0]]);
}

#[test]
fn what_cannot_be_connected_says_why() {
    let floor = segment([0.0, 0.0], [10.0, 0.0]);
    let wall = segment([10.0, 0.0], [10.0, 3.0]);
    let ceiling = segment([0.0, 4.0], [7.0, 4.0]);
    let near = [[8.0, 0.0], [10.0, 2.0]];
    for (found, code) in [
        (floor.fillet_with(&wall, near, 4.0), "no-room-at-corner"),
        (floor.fillet_with(&ceiling, near, 1.0), "no-room-at-corner"),
        (floor.fillet_with(&floor, near, 1.0), "no-room-at-corner"),
        (floor.fillet_with(&ceiling, near, 0.0), "no-meeting"),
        (floor.fillet_with(&wall, near, -1.0), "too-small"),
        (floor.fillet_with(&wall, [[f64::NAN, 0.0]; 2], 1.0), "not-finite"),
        (floor.chamfer_with(&wall, near, [1.0, 4.0]), "no-room-at-corner"),
        (floor.chamfer_with(&wall, near, [1.0, 0.0]), "not-positive"),
        (floor.chamfer_with(&ceiling, near, [1.0, 1.0]), "no-meeting"),
        (floor.chamfer_at_angle_with(&wall, near, 1.0, 2.0), "no-room-at-corner"),
        (floor.chamfer_at_angle_with(&wall, near, 1.0, 45.0), "does-not-fit"),
    ] {
        assert_eq!(found.unwrap_err().code(), code);
    }
}

#[test]
fn every_curve_takes_a_fillet_to_a_segment_across_it() {
    let mut random = Random(10);
    for (round, (name, plain)) in zoo().into_iter().enumerate() {
        let by = moves()[round % 5].1;
        let curve = plain.replica(by).unwrap();
        let radius = 1e-3 * by.scale();
        let place = curve.at_length(curve.length(0.0) * random.between(0.05, 0.1), 0.0).unwrap();
        let ahead = curve.tangent(place.parameter).unwrap();
        let aside = Vector::new(-ahead.y, ahead.x) * 10.0 * radius;
        let stub = Curve::segment(place.point + aside / 2.0, place.point + aside).unwrap();
        let near = [place.point + ahead * 3.0 * radius, place.point + aside];
        let found = curve.fillet_with(&stub, near, radius).unwrap();
        let bridge = found.bridge.unwrap();
        let arc = bridge.as_arc().unwrap();
        assert_abs_diff_eq!(arc.radius, radius, epsilon = 1e-4 * radius);
        let expected = place.point + ahead * radius + aside / 10.0;
        assert!((arc.center - expected).norm() < 0.05 * radius, "{name}");
        for side in [&curve, &found.second.unwrap()] {
            let distance = (side.closest(arc.center).unwrap().point - arc.center).norm();
            assert_abs_diff_eq!(distance, radius, epsilon = 1e-4 * radius);
        }
        if !curve.is_closed() && !name.starts_with("straight") {
            let first = found.first.unwrap();
            assert_abs_diff_eq!(first.start().unwrap(), found.contacts[0], epsilon = 1e-4 * radius);
            assert_abs_diff_eq!(
                first.end().unwrap(),
                curve.end().unwrap(),
                epsilon = 1e-4 * radius
            );
        }
    }
}

#[test]
fn every_open_curve_extends_smoothly_by_a_length_and_to_a_boundary() {
    let mut round = 0;
    for_all(|name, curve, scale| {
        round += 1;
        if curve.is_closed() {
            assert!(matches!(curve.extend_by([0.0, 0.0], 1.0), Err(Error::TooFew { .. })));
            return;
        }
        let at_end = round % 7 < 3;
        let ends = |curve: &Curve| {
            let [start, end] = [curve.start().unwrap(), curve.end().unwrap()];
            if at_end { [start, end] } else { [end, start] }
        };
        let [fixed, tip] = ends(curve);
        let longer = curve.extend_by(tip, 0.5 * scale).unwrap();
        let epsilon = 1e-7 * scale;
        assert_abs_diff_eq!(longer.length(0.0), curve.length(0.0) + 0.5 * scale, epsilon = epsilon);
        assert_abs_diff_eq!(ends(&longer)[0], fixed, epsilon = epsilon);
        assert!(longer.corners().iter().all(|one| (one.point - tip).norm() > epsilon), "{name}");

        let reach = (ends(&longer)[1] - tip).norm();
        let boundary = Curve::circle(tip, reach).unwrap();
        let stopped = curve.extend_to(tip, [&boundary], 0.0).unwrap();
        assert_abs_diff_eq!(ends(&stopped)[1], ends(&longer)[1], epsilon = epsilon);
    });
}

#[test]
fn conics_extend_along_their_basis_and_splines_along_their_tangent() {
    let wall = Curve::line([9.0, 0.0], [0.0, 1.0]).unwrap();
    let parabola = Curve::parabola(Placement::default(), 1.0).unwrap();
    let stretch = parabola.trimmed(0.0, 1.0, Sense::Same).unwrap();
    assert_ends(&stretch.extend_to([1.0, 2.0], [&wall], 0.0).unwrap(), [[0.0, 0.0], [9.0, 6.0]]);
    assert_ends(&stretch.extend_to([0.0, 0.0], [&wall], 0.0).unwrap(), [[9.0, -6.0], [1.0, 2.0]]);
    let spline = bezier(&[[0.0, 0.0], [0.0, 1.0], [2.0, 2.0]]);
    assert_ends(&spline.extend_to([2.0, 2.0], [&wall], 0.0).unwrap(), [[0.0, 0.0], [9.0, 5.5]]);
    let arc = Curve::arc([0.0, 0.0], 1.0, 0.0, PI).unwrap();
    assert!(arc.extend_by([1.0, 0.0], PI).unwrap().is_closed());
    assert!(matches!(arc.extend_by([1.0, 0.0], 4.0), Err(Error::DoesNotFit { .. })));
    assert!(matches!(arc.extend_to([1.0, 0.0], [&wall], 0.0), Err(Error::NoMeeting { .. })));
    assert!(matches!(parabola.extend_by([0.0, 0.0], 1.0), Err(Error::Unbounded { .. })));
}

#[test]
fn extending_again_goes_on_to_the_next_boundary() {
    let frame = Curve::rectangle([3.0, -1.0], [5.0, 1.0]).unwrap();
    let slope = Curve::line([0.0, 1.0], [1000.0, -1.0]).unwrap();
    let along = segment([7.0, 0.0], [8.0, 0.0]);
    let mut curve = segment([0.0, 0.0], [1.0, 0.0]);
    for x in [3.0, 5.0, 7.0, 8.0, 1000.0] {
        curve = curve.extend_to([2000.0, 0.0], [&slope, &frame, &along], 0.0).unwrap();
        assert_abs_diff_eq!(curve.as_segment().unwrap()[1].x, x, epsilon = 1e-6);
    }
}

#[test]
fn trimming_parts_every_curve_into_the_picked_stretch_and_the_rest() {
    let mut random = Random(11);
    for_all(|name, curve, scale| {
        let pick = curve.point(curve.domain().at(random.between(0.0, 1.0)));
        let radius = random.between(0.5, 3.0) * scale;
        let cutter = Curve::circle(pick, radius).unwrap();
        let kept = curve.trim_to(pick, [&cutter, curve], 0.0).unwrap();
        let rest = curve.trim_away(pick, [&cutter], 0.0).unwrap();
        let total: f64 = rest.iter().chain([&kept]).map(|part| part.length(0.0)).sum();
        let epsilon = 1e-6 * scale;
        assert_abs_diff_eq!(total, curve.length(0.0), epsilon = epsilon);
        assert!((kept.closest(pick).unwrap().point - pick).norm() < epsilon, "{name}");
        let is_inside = |t: f64| (kept.point(kept.domain().at(t)) - pick).norm() < radius + epsilon;
        assert!((0..=20).all(|step| is_inside(f64::from(step) / 20.0)), "{name}");
        for end in [kept.start().unwrap(), kept.end().unwrap()] {
            let is_own = [curve.start(), curve.end()]
                .iter()
                .any(|own| (own.unwrap() - end).norm() < epsilon);
            assert!(((end - pick).norm() - radius).abs() < epsilon || is_own, "{name}");
        }
    });
}

#[test]
fn the_seam_of_a_closed_curve_is_no_cut() {
    let circle = Curve::circle([0.0, 0.0], 5.0).unwrap();
    let upright = segment([3.0, -9.0], [3.0, 9.0]);
    let cap = circle.trim_to([6.0, -1.0], [&upright], 0.0).unwrap();
    assert_ends(&cap, [[3.0, -4.0], [3.0, 4.0]]);
    assert_eq!(cap.kind().parents().count(), 1);
    let overlapping = Curve::arc([0.0, 0.0], 5.0, -1.0, 2.0).unwrap();
    let shared = circle.trim_to([6.0, 1.0], [&overlapping], 0.0).unwrap();
    assert_abs_diff_eq!(shared.length(0.0), 10.0, epsilon = 1e-9);
    let level = segment([-9.0, 0.0], [9.0, 0.0]);
    assert_ends(
        &circle.trim_away([0.0, 6.0], [&level], 0.0).unwrap()[0],
        [[-5.0, 0.0], [5.0, 0.0]],
    );
    let once = segment([0.0, 0.0], [0.0, 9.0]);
    assert_eq!(circle.trim_to([6.0, 1.0], [&once], 0.0).unwrap(), circle);
}

#[test]
fn a_cutter_that_stops_short_cuts_within_the_tolerance() {
    let floor = segment([0.0, 0.0], [10.0, 0.0]);
    let post = segment([4.0, 0.001], [4.0, 5.0]);
    assert_eq!(floor.trim_away([9.0, 0.0], [&post], 0.0).unwrap(), []);
    assert_ends(&floor.trim_away([9.0, 0.0], [&post], 0.01).unwrap()[0], [[0.0, 0.0], [4.0, 0.0]]);
    let line = Curve::line([0.0, 1.0], [1.0, 0.0]).unwrap();
    assert!(matches!(line.trim_to([9.0, 0.0], [&post], 0.0), Err(Error::Unbounded { .. })));
    assert!(matches!(floor.trim_to([9.0, 0.0], [&post], -1.0), Err(Error::TooSmall { .. })));
}

#[test]
fn a_fillet_that_curves_were_laid_against_is_found_from_picks_beside_it() {
    let mut random = Random(12);
    for round in 0..100 {
        let (name, by) = moves()[round % 5];
        let radius = random.between(0.5, 4.0);
        let sweep = random.between(0.3, 2.8);
        // Each leaves an end of the fillet, and either stops short of it or runs past it.
        let sides = [(0.0, -FRAC_PI_2), (sweep, FRAC_PI_2)].map(|(angle, turn): (f64, f64)| {
            let end = [radius * angle.cos(), radius * angle.sin()];
            let place = Transform::from(Placement::rotated(end, angle + turn).unwrap()).then(&by);
            let start = random.between(-3.0, 0.2);
            let bend = random.between(5.0, 30.0) * random.between(-1.0, 1.0).signum();
            let local = match random.between(0.0, 3.0) {
                ..1.0 => segment([start, 0.0], [8.0, 0.0]),
                ..2.0 => {
                    let foot = -FRAC_PI_2 * bend.signum();
                    Curve::arc([0.0, bend], bend.abs(), foot + start / bend, 8.0 / bend).unwrap()
                }
                _ => bezier(&[[-4.0, 8.0 / bend], [0.0, -8.0 / bend], [4.0, 8.0 / bend]]),
            };
            (local.replica(place).unwrap(), place.point([0.25, 0.0]))
        });
        let near = [sides[0].1, sides[1].1];
        let found = sides[0].0.fillet_with(&sides[1].0, near, radius * by.scale()).unwrap();
        let arc = found.bridge.as_ref().unwrap().as_arc().unwrap();
        assert!(by.inverse().point(arc.center).coords.norm() < 1e-6, "{name} {round}");
        assert_abs_diff_eq!(arc.sweep, sweep, epsilon = 1e-6);
        joined(&found, 1e-7 * by.scale());
    }
}

#[test]
fn circles_trimmed_at_the_ends_of_their_tangents_close_up_into_a_belt() {
    let mut random = Random(13);
    for round in 0..25 {
        let (name, by) = moves()[round % 5];
        let [large, small] = [random.between(5.0, 9.0), random.between(1.0, 4.0)];
        let distance = random.between(14.0, 40.0);
        let [wheel, pulley] = [(0.0, large), (distance, small)]
            .map(|(x, radius)| Curve::circle([x, 0.0], radius).unwrap().replica(by).unwrap());
        let lines = wheel.common_tangents(&pulley).unwrap();
        let runs = [1, 2].map(|i| Curve::segment(lines[i][0].point, lines[i][1].point).unwrap());
        let wraps = [(wheel, -large), (pulley, distance + small)]
            .map(|(circle, x)| circle.trim_to(by.point([x, 0.0]), &runs, 0.0).unwrap());
        let belts = Curve::join([runs, wraps].concat(), 1e-8 * by.scale()).unwrap();
        assert!(belts.len() == 1 && belts[0].is_closed(), "{name} {round}");
        let slant = ((large - small) / distance).asin();
        let length =
            2.0 * distance * slant.cos() + PI * (large + small) + 2.0 * slant * (large - small);
        assert_abs_diff_eq!(belts[0].length(0.0) / by.scale(), length, epsilon = 1e-7);
    }
}
