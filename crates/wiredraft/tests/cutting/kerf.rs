//! Offsetting contours.

use std::f64::consts::PI;
use std::sync::Arc;

use wiredraft::{
    Color, Curve, Cutting, Dimension, Document, Error, Fallback, Model, Pen, Placement, Standard,
    Text, Transform, geometry,
};

use crate::{Outcome, circle, curves, document, line, model, on, rectangle, sides};

fn offset(by: f64, curves: impl IntoIterator<Item = Curve>) -> Outcome {
    Outcome::of(Cutting::new().offset(by), model(curves))
}

/// Steiner's formula for a rectangle.
fn grown(width: f64, height: f64, by: f64) -> f64 {
    width * height + 2.0 * (width + height) * by + PI * by * by
}

#[test]
fn outlines_and_islands_grow_and_holes_shrink() {
    let part = [
        circle([20.0, 20.0], 2.0),
        rectangle([10.0, 10.0], [30.0, 30.0]),
        rectangle([0.0, 0.0], [60.0, 40.0]),
    ];
    let outward = offset(0.5, part.clone());
    outward.assert_has(&[6.25 * PI, 19.0 * 19.0, grown(60.0, 40.0, 0.5)], &[], 1e-9);
    assert_eq!(outward.codes(), [""; 0]);
    offset(-0.5, part).assert_has(&[2.25 * PI, grown(20.0, 20.0, 0.5), 59.0 * 39.0], &[], 1e-9);
}

#[test]
fn contours_nest_across_layers_and_marks_stay() {
    let mut part = model([]);
    for side in sides(&[[0.0, 0.0], [60.0, 0.0], [60.0, 40.0], [0.0, 40.0]]) {
        part.add_with(side, &on("OUTER"));
    }
    part.add_with(circle([20.0, 20.0], 5.0), &on("HOLES"));
    part.add_with(circle([20.0, 20.0], 5.0), &on("second pass"));
    part.add_with(circle([20.0, 20.0], 8.0), &on("Laser_Engraving"));
    part.add_with(line([40.0, 0.0], [40.0, 40.0]), &on("IV_BEND_DOWN"));
    part.add_with(circle([20.0, 20.0], 30.0), &Pen::phantom().layer("OUTER"));
    part.add_with(circle([0.0, 0.0], 1.0), &on("OUTER").invisible());
    let outcome = Outcome::of(Cutting::new().offset(1.0), part.clone());
    outcome.assert_has(
        &[PI, 16.0 * PI, 16.0 * PI, 64.0 * PI, grown(60.0, 40.0, 1.0), 900.0 * PI],
        &[40.0],
        1e-9,
    );
    assert_eq!(outcome.codes(), ["not-offset"; 2]);
    let layers = outcome.document.models()[0].all_curves().map(|curve| curve.layer()).take(3);
    assert_eq!(Vec::from_iter(layers), ["OUTER", "HOLES", "second pass"]);

    let named =
        Outcome::of(Cutting::new().offset(1.0).cut_layers(["laser_engraving", "nothing"]), part);
    assert_eq!(named.codes()[0], "unknown-layer");
    named.assert_has(
        &[PI, 25.0 * PI, 25.0 * PI, 81.0 * PI, 900.0 * PI],
        &[40.0, 40.0, 40.0, 60.0, 60.0],
        1e-9,
    );
}

#[test]
fn what_the_offset_spoils_is_reported_where_it_is() {
    let plate = || rectangle([0.0, 0.0], [60.0, 40.0]);
    let polygon = |corners: &[[i8; 2]]| {
        Curve::polygon(&Vec::from_iter(corners.iter().map(|at| at.map(f64::from)))).unwrap()
    };
    let slit = polygon(&[[0, 0], [30, 0], [30, 20], [31, 20], [31, 0], [60, 0], [60, 40], [0, 40]]);
    let keyhole = polygon(&[
        [10, 10],
        [29, 10],
        [29, 20],
        [31, 20],
        [31, 10],
        [50, 10],
        [50, 30],
        [31, 30],
        [31, 21],
        [29, 21],
        [29, 30],
        [10, 30],
    ]);
    let cases = [
        ("contour-vanishes", vec![plate(), circle([30.0, 20.0], 0.9)], 1, 1.0),
        (
            "contours-merge",
            vec![rectangle([0.0, 0.0], [29.5, 20.0]), rectangle([30.5, 19.0], [60.0, 40.0])],
            1,
            0.5_f64.hypot(2.0) + 1e-9,
        ),
        ("too-narrow", vec![slit], 1, 1.0),
        ("contour-splits", vec![plate(), keyhole], 3, 1.5),
        ("open-contour", vec![plate(), line([30.0, 20.0], [40.0, 20.0])], 2, 0.0),
        ("no-contours", vec![], 0, 37.0),
    ];
    for (code, part, count, reach) in cases {
        let outcome = offset(1.0, part);
        assert_eq!((outcome.codes(), outcome.curves().len()), (vec![code], count));
        let at = outcome.warnings[0].position().unwrap();
        assert!(
            outcome.warnings[0].kind().is_some() && (at.x - 30.0).hypot(at.y - 20.0) <= reach,
            "{code} at {at}"
        );
    }
}

#[test]
fn contours_that_cross_are_refused_and_nothing_changes() {
    let given = [rectangle([0.0, 0.0], [10.0, 10.0]), circle([10.0, 5.0], 2.0)];
    let mut document = document(model(given.clone()));
    let refusal = Cutting::new().offset(0.1).apply(&mut document).unwrap_err();
    let Error::Geometry(geometry::Error::LoopsCross { point, .. }) = refusal else {
        panic!("{refusal}")
    };
    assert!((point.x - 10.0).abs() < 1e-9 && ((point.y - 5.0).abs() - 2.0).abs() < 1e-9);
    assert_eq!(curves(&document), given);
}

#[test]
fn a_contour_may_run_through_scaled_and_mirrored_instances() {
    let by_block = {
        let mut pen = on("cut");
        pen.color_from = Fallback::Instance;
        pen
    };
    let mut half = Model::new("Half");
    half.add_with(
        Curve::polyline(&[[0.0, 0.0], [15.0, 0.0], [15.0, 20.0], [0.0, 20.0]]).unwrap(),
        &by_block,
    );
    half.add_with(circle([8.0, 10.0], 2.0), &by_block);
    half.add_text(Text::new("L", [2.0, 2.0]));
    let half = Arc::new(half);
    let mut logo = Model::new("Logo");
    logo.add_with(circle([0.0, 30.0], 1.0), &on("etch"));

    let mut part = model([]);
    for x in [1.0, -1.0] {
        let axes =
            Transform::from_axes([0.0, 0.0], Some([x, 0.0].into()), Some([0.0, 1.0].into()), 2.0)
                .unwrap();
        let placed = part.place(half.clone(), axes).unwrap();
        part.set_pen(placed, &on("red")).unwrap();
    }
    part.place(logo, Placement::at([0.0, 0.0]).unwrap()).unwrap();
    let mut document = document(part);
    document.set_layer("red", Pen::new().color(Color(255, 0, 0)));
    let outcome =
        Outcome { warnings: Cutting::new().offset(0.5).apply(&mut document).unwrap(), document };

    outcome.assert_has(&[PI, 12.25 * PI, 12.25 * PI, grown(60.0, 40.0, 0.5)], &[], 1e-9);
    let part = &outcome.document.models()[0];
    assert_eq!((part.instances().count(), part.summary().texts), (1, 2));
    assert!(
        part.elements().skip(1).filter_map(|(_, element)| element.pen()).all(|pen| {
            pen.layer.as_deref() == Some("red") || pen.color == Some(Color(255, 0, 0))
        })
    );
}

#[test]
fn neither_a_sheet_nor_its_dimensions_follow_the_cut() {
    let mut disc = Model::new("Disc");
    let rim = disc.add(circle([0.0, 0.0], 10.0));
    disc.annotate(Dimension::diameter(rim));
    let mut document = Document::single_sheet(disc, Standard::iso());
    let warnings = Cutting::new().offset(0.5).apply(&mut document).unwrap();
    assert!(
        warnings[0].message().starts_with("1 sheet")
            && warnings[1].message().starts_with("1 callout")
    );
    let shown = document.default_drawing().unwrap().model().unwrap().summary();
    assert!(shown.dimensions == 0 && (shown.length - 21.0 * PI).abs() < 1e-9);
}

#[test]
fn a_circle_in_the_middle_of_a_round_hole_may_be_a_countersink() {
    let plate = rectangle([0.0, 0.0], [60.0, 40.0]);
    let outcome = offset(0.1, [plate, circle([20.0, 20.0], 5.0), circle([20.0, 20.0], 3.0)]);
    assert_eq!(
        (outcome.codes(), outcome.warnings[0].position()),
        (vec!["concentric-island"], Some([20.0, 20.0].into()))
    );
    assert_eq!(
        offset(0.1, [circle([20.0, 20.0], 5.0), circle([20.0, 20.0], 3.0)]).codes(),
        [""; 0]
    );
}
