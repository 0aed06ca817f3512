//! Bare parts as files have them, and what their sheets say.

use std::f64::consts::TAU;

use wiredraft::geometry::{
    Ends,
    kurbo::{Circle, Shape},
};
use wiredraft::{Annotated, Annotator, Curve, Document, Export, FeatureKind, Model, OutputFormat};

fn try_annotate(curves: impl IntoIterator<Item = Curve>) -> Result<Annotated, String> {
    let (mut model, mut document) = (Model::new("Part"), Document::new());
    for curve in curves {
        model.add(curve);
    }
    document.add_model(model);
    Annotator::new().source("part.dxf").annotate(&document).map_err(|error| error.to_string())
}

#[track_caller]
fn annotate(curves: impl IntoIterator<Item = Curve>) -> Annotated {
    let done = try_annotate(curves).unwrap();
    assert_eq!(done.document.check(), []);
    done
}

/// The count and the sizes, to a hundredth, of each feature of a kind.
fn found(done: &Annotated, kind: FeatureKind) -> Vec<(usize, Vec<f64>)> {
    let rounded = |sizes: &[f64]| sizes.iter().map(|size| (size * 100.0).round() / 100.0).collect();
    done.features
        .iter()
        .filter(|own| own.kind == kind)
        .map(|own| (own.places.len(), rounded(&own.sizes)))
        .collect()
}

fn svg(document: &Document) -> String {
    let mut bytes = Vec::new();
    Export::new().write(document, OutputFormat::Svg, &mut bytes).unwrap();
    String::from_utf8(bytes).unwrap()
}

fn segment(start: [f64; 2], end: [f64; 2]) -> Curve {
    Curve::segment(start, end).unwrap()
}

fn outline() -> Curve {
    Curve::rectangle([0.0, 0.0], [120.0, 80.0]).unwrap()
}

#[test]
fn loose_doubled_and_gapped_lines_are_one_outline() {
    let done = annotate([
        segment([120.0, 0.0], [0.0, 0.0]),
        segment([0.0, 80.0], [70.0, 80.0]),
        segment([120.0, 0.0], [120.0, 79.95]),
        segment([50.0, 80.0], [120.0, 80.0]),
        segment([0.0, 0.0], [0.0, 80.0]),
        segment([0.0, 0.0], [120.0, 0.0]),
    ]);
    assert_eq!(found(&done, FeatureKind::Outline), [(1, vec![120.0, 80.0])]);
    assert_eq!(done.diagnostics.iter().map(|own| own.code()).collect::<Vec<_>>(), ["gap-closed"]);
}

#[test]
fn a_loop_that_does_not_close_is_reported_with_its_place() {
    let open = Curve::polyline(&[[20.0, 20.0], [40.0, 20.0], [40.0, 40.0], [20.0, 22.0]]).unwrap();
    let done = annotate([outline(), open]);
    let gap = done.diagnostics.iter().find(|own| own.code() == "open-loop").unwrap();
    assert!((gap.position().unwrap() - wiredraft::Point::new(20.0, 21.0)).norm() < 1.1, "{gap}");
    assert!(done.features.iter().any(|own| own.kind == FeatureKind::Open && !own.is_dimensioned));
    assert!(try_annotate([]).is_err());
}

#[test]
fn circles_are_known_as_arcs_splines_and_polygons() {
    let halves =
        [0.0, TAU / 2.0].map(|start| Curve::arc([20.0, 20.0], 4.0, start, TAU / 2.0).unwrap());
    let cubics = Curve::from_bez_path(&Circle::new((50.0, 60.0), 4.0).to_path(0.01)).unwrap();
    let rational = Curve::circle([75.0, 30.0], 4.0).unwrap().to_b_spline(1e-6).unwrap();
    let polygon = Curve::regular_polygon([100.0, 50.0], [104.0, 50.0], 48).unwrap();
    let hexagon = Curve::regular_polygon([20.0, 60.0], [24.0, 60.0], 6).unwrap();
    let done =
        annotate([outline(), rational, polygon, hexagon].into_iter().chain(halves).chain(cubics));
    assert_eq!(found(&done, FeatureKind::Hole), [(4, vec![8.0])]);
    assert_eq!(found(&done, FeatureKind::CutOut).len(), 1);
}

#[test]
fn a_flange_has_a_bolt_circle_a_counterbore_and_symmetry() {
    let bolts = (0..6)
        .map(|index| (TAU * f64::from(index) / 6.0).sin_cos())
        .map(|(y, x)| ([40.0 * x, 40.0 * y], 3.5));
    let circles = bolts.chain([50.0, 10.0, 15.0].map(|radius| ([0.0; 2], radius)));
    let done = annotate(circles.map(|(at, radius)| Curve::circle(at, radius).unwrap()));
    assert_eq!(found(&done, FeatureKind::BoltCircle), [(6, vec![80.0])]);
    assert!(found(&done, FeatureKind::Hole).contains(&(1, vec![20.0, 30.0])));
    assert_eq!(found(&done, FeatureKind::Symmetry).len(), 2);
}

#[test]
fn a_free_form_edge_gets_a_note_and_no_numbers() {
    let wave = [[0.0, 50.0], [30.0, 63.0], [55.0, 48.0], [85.0, 70.0], [120.0, 50.0]];
    let sides = Curve::polyline(&[[0.0, 50.0], [0.0, 0.0], [120.0, 0.0], [120.0, 50.0]]).unwrap();
    let done = annotate([sides, Curve::interpolate(&wave, Ends::Free).unwrap()]);
    assert!(
        done.features.iter().any(|own| own.kind == FeatureKind::FreeForm && !own.is_dimensioned)
    );
    assert!(svg(&done.document).contains("part.dxf"));
    assert!(done.document.drawing("part").unwrap().summary().unwrap().dimensions <= 4);
}

#[test]
fn a_hole_table_follows_an_edit_after_saving() {
    let holes =
        (0..24).map(|index| [7.0 + 4.5 * f64::from(index), 8.0 + f64::from(index * 37 % 64)]);
    let done = annotate(holes.map(|at| Curve::circle(at, 1.5).unwrap()).chain([outline()]));
    let mut bytes = Vec::new();
    Export::new().write(&done.document, OutputFormat::Step, &mut bytes).unwrap();
    let mut document = wiredraft::read(&bytes).unwrap().document;
    assert_eq!(svg(&document), svg(&done.document));
    assert!(!svg(&document).contains("\"7,25\""));
    let moved = document.edit("part", |part| {
        let is_first =
            |curve: &Curve| curve.as_arc().is_some_and(|arc| (arc.center.x - 7.0).abs() < 1e-6);
        let (id, _) = part.curves().find(|(_, curve)| is_first(curve)).unwrap();
        part.replace(id, Curve::circle([7.25, 8.0], 1.5)?)
    });
    moved.unwrap();
    assert!(svg(&document).contains("\"7,25\""));
}
