//! Joining, and making arcs.

use std::f64::consts::{FRAC_PI_2, PI, TAU};

use wiredraft::geometry::CurveKind;
use wiredraft::{Color, Curve, Cutting, ErrorKind, Placement, Transform};

use crate::{Outcome, Random, circle, document, line, model, on, rectangle, sides};

const SQUARE: [[f64; 2]; 4] = [[0.0, 0.0], [10.0, 0.0], [10.0, 10.0], [0.0, 10.0]];

fn joined(curves: impl IntoIterator<Item = Curve>) -> Outcome {
    Outcome::of(Cutting::new().join(0.01), model(curves))
}

fn edges(curve: &Curve) -> Vec<Curve> {
    let CurveKind::Composite(chain) = curve.kind() else { panic!("{curve:?} is no chain") };
    chain.segments().iter().map(|segment| segment.parent().clone()).collect()
}

#[test]
fn shuffled_displaced_and_overlapping_edges_make_one_contour_without_gaps() {
    for seed in 0..150 {
        let mut random = Random(seed);
        let far = if seed % 3 == 0 { 1e6 } else { 0.0 };
        let place =
            Transform::from(Placement::rotated([far, -far], random.between(0.0, TAU)).unwrap());
        let mut loose = Vec::new();
        for edge in edges(&Curve::rounded_rectangle([0.0, 0.0], [60.0, 40.0], 5.0).unwrap()) {
            // Two stretches that overlap, and at times the whole edge as well.
            let [from, to] = [random.between(0.1, 0.45), random.between(0.55, 0.9)]
                .map(|at| edge.domain().at(at));
            let [head, _] = edge.split(to).unwrap();
            let [_, tail] = edge.split(from).unwrap();
            let whole = (random.between(0.0, 1.0) < 0.3).then_some(edge);
            for copy in [head, tail].into_iter().chain(whole) {
                let shift =
                    Transform::translation([0; 2].map(|_| random.between(-0.002, 0.002))).unwrap();
                let copy =
                    if random.between(0.0, 1.0) < 0.5 { copy.reversed().unwrap() } else { copy };
                let at = random.between(0.0, loose.len() as f64) as usize;
                loose.insert(at, copy.replica(shift.then(&place)).unwrap());
            }
        }
        let outcome = joined(loose);
        assert_eq!(outcome.codes(), ["duplicate-edges"], "seed {seed}");
        outcome.assert_has(&[2400.0 - (4.0 - PI) * 25.0], &[], 200.0 * 0.004);
        let edges = edges(&outcome.curves()[0]);
        for (before, after) in edges.iter().zip(edges.iter().cycle().skip(1)) {
            assert!((before.end().unwrap() - after.start().unwrap()).norm() < 1e-8, "seed {seed}");
        }
    }
}

#[test]
fn a_line_across_a_part_or_a_spur_on_it_does_not_lead_its_contour_astray() {
    let extra = [
        line([0.0, 0.0], [10.0, 10.0]),
        line([10.0, 0.0], [13.0, 0.0]),
        line([5.0, 10.0], [5.0, 12.0]),
    ];
    joined(extra.into_iter().chain(sides(&SQUARE))).assert_has(
        &[100.0],
        &[2.0, 3.0, 200_f64.sqrt()],
        1e-9,
    );
}

#[test]
fn an_edge_that_overshoots_its_corner_is_parted_there() {
    let outcome = joined(sides(&SQUARE).into_iter().chain([line([-2.0, 0.0], [13.0, 0.0])]));
    outcome.assert_has(&[100.0], &[2.0, 3.0], 1e-9);
}

#[test]
fn parts_that_touch_stay_two() {
    let moved = |x: f64, y: f64| sides(&SQUARE.map(|corner| [corner[0] + x, corner[1] + y]));
    joined([moved(0.0, 0.0), moved(10.0, 10.0)].concat()).assert_has(&[100.0; 2], &[], 1e-9);
    let beside = moved(10.0, 0.0).into_iter().chain([rectangle([0.0, 0.0], [10.0, 10.0])]);
    joined(beside).assert_has(&[100.0; 2], &[], 1e-9);
}

#[test]
fn what_lies_on_a_closed_curve_is_left_out() {
    let arc = Curve::arc([0.0, 0.0], 5.0, 5.0, 3.0).unwrap();
    let outcome =
        joined([arc, circle([0.0, 0.0], 5.0), circle([0.002, 0.0], 5.0), circle([0.0, 0.0], 5.1)]);
    outcome.assert_has(&[25.0 * PI, 5.1 * 5.1 * PI], &[], 1e-9);
    assert!(outcome.warnings[0].message().starts_with("2 edge(s)"));
}

#[test]
fn chords_shorter_than_the_tolerance_keep_their_vertices() {
    let corners =
        Vec::from_iter((0..200).map(|step| (f64::from(step) * TAU / 200.0).sin_cos().into()));
    let outcome = Outcome::of(Cutting::new().join(0.1), model(sides(&corners)));
    outcome.assert_has(&[100.0 * (TAU / 200.0).sin()], &[], 1e-12);
    assert_eq!(outcome.codes(), [""; 0]);
}

#[test]
fn a_gap_at_a_corner_is_closed_where_the_lines_cross() {
    let mut loose = sides(&SQUARE);
    loose[0] = line([0.007, 0.0], [9.995, 0.0]);
    loose.push(line([10.001, 0.0], [10.001, 0.001]));
    joined(loose).assert_has(&[100.0], &[], 1e-12);
}

#[test]
fn an_open_contour_is_reported_at_its_gap() {
    let mut loose = sides(&SQUARE);
    loose[0] = line([0.3, 0.0], [10.0, 0.0]);
    let outcome = joined(loose);
    outcome.assert_has(&[], &[39.7], 1e-9);
    assert_eq!(outcome.codes(), ["open-contour"]);
    assert!(outcome.warnings[0].message().contains("0.300 mm"));
    assert!(outcome.warnings[0].position().unwrap().coords.norm() <= 0.3);
}

#[test]
fn only_one_layer_and_colour_is_joined_and_nothing_dashed() {
    for other in [on("b"), on("a").color(Color(255, 0, 0)), wiredraft::Pen::center().layer("a")] {
        let mut part = model([]);
        for (number, side) in sides(&SQUARE).into_iter().enumerate() {
            part.add_with(side, &if number == 0 { other.clone() } else { on("a") });
        }
        let outcome = Outcome::of(Cutting::new().join(0.01), part);
        outcome.assert_has(&[], &[10.0, 30.0], 1e-9);
        let pens =
            outcome.document.models()[0].elements().map(|(_, element)| element.pen().unwrap());
        assert_eq!(Vec::from_iter(pens), [&other, &on("a")]);
    }
}

#[test]
fn a_free_curve_stays_exact_unless_arcs_are_asked_for() {
    let ellipse =
        Curve::ellipse(Placement::rotated([0.0, 0.0], FRAC_PI_2).unwrap(), 30.0, 20.0).unwrap();
    let [half, _] = ellipse.split(PI).unwrap();
    let loose = [half.clone(), line([0.0, -29.997], [0.0, 30.0]), half.reversed().unwrap()];
    let exact = joined(loose.clone());
    exact.assert_has(&[300.0 * PI], &[], 1e-6);
    assert_eq!(exact.codes(), ["duplicate-edges", "free-contour"]);

    let fitted = Outcome::of(Cutting::new().join(0.01).arcs(0.001), model(loose));
    fitted.assert_has(&[300.0 * PI], &[], 80.0 * 0.001);
    assert_eq!(fitted.codes(), ["duplicate-edges"]);
    assert!(
        edges(&fitted.curves()[0])
            .iter()
            .all(|edge| edge.as_arc().is_some() || edge.as_segment().is_some())
    );
}

#[test]
fn chords_become_arcs_only_within_the_tolerance() {
    // Their middles are 0.012 mm from a circle of radius 10, and a tenth of that from one of radius 1.
    let chords = |x: f64, radius: f64| {
        let corner = |step: u8| {
            let (sin, cos) = (f64::from(step) * TAU / 64.0).sin_cos();
            [x + radius * cos, radius * sin]
        };
        Vec::from_iter((0..=32).map(corner))
    };
    let outline = [chords(0.0, 10.0), chords(-9.0, -1.0)[1..].to_vec()].concat();
    let with =
        |tolerance| Outcome::of(Cutting::new().join(0.001).arcs(tolerance), model(sides(&outline)));

    let round = with(0.02);
    round.assert_has(&[50.5 * PI], &[], 1e-9);
    assert_eq!((edges(&round.curves()[0]).len(), round.codes()), (3, vec![]));

    let faceted = with(0.01);
    faceted.assert_has(&[1600.0 * (TAU / 64.0).sin() + 0.5 * PI], &[], 1e-9);
    assert_eq!((edges(&faceted.curves()[0]).len(), faceted.codes()), (34, vec!["coarse-chords"]));
    assert!(faceted.warnings[0].message().contains("0.012 mm"));
}

#[test]
fn bad_numbers_are_refused() {
    let new = Cutting::new;
    for cutting in
        [new().join(-1.0), new().join(f64::NAN), new().arcs(0.0), new().offset(f64::INFINITY)]
    {
        let refusal = cutting.apply(&mut document(model(sides(&SQUARE)))).unwrap_err();
        assert_eq!(refusal.kind(), ErrorKind::BadNumber);
    }
}
