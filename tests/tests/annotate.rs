//! Bare parts as files have them, and what their sheets say.

use std::f64::consts::{PI, TAU};

use wiredraft::geometry::{
    Ends,
    kurbo::{Circle, Shape},
};
use wiredraft::marks::Figure;
use wiredraft::{
    Annotated, Annotator, Curve, Document, Export, FeatureKind, Model, OutputFormat, Transform,
};
use wiredraft_tests::rendered::Rendered;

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

/// The texts of the callouts of one kind.
fn texts(done: &Annotated, kind: &str) -> Vec<String> {
    let mut texts = Rendered::new(&svg(&done.document)).unwrap().callouts(kind);
    texts.sort();
    texts
}

fn codes(done: &Annotated) -> Vec<&str> {
    done.diagnostics.iter().map(|own| own.code()).collect()
}

/// Whether an extension line or a centre line passes through a point of the part.
fn is_reached_upright(done: &Annotated, point: [f64; 2]) -> bool {
    let page = done.document.default_drawing().unwrap().layout().unwrap();
    let point = page.views[0].transform.point(point);
    page.callouts().flat_map(|callout| &callout.marks).any(|mark| {
        matches!(&mark.figure, Figure::Curve(line) if line.closest(point).is_ok_and(|foot| {
            (foot.point - point).norm() < 1e-6 && line.tangent(foot.parameter).unwrap().x.abs() < 1e-6
        }))
    })
}

#[test]
fn a_position_reaches_every_feature_that_shares_it() {
    let holes = [[20.0, 15.0], [70.0, 30.0]].map(|at| Curve::circle(at, 3.0).unwrap());
    let slot = Curve::slot([20.0, 65.0], [70.0, 65.0], 8.0).unwrap();
    let windows = [10.0, 50.0].map(|y| Curve::rectangle([90.0, y], [110.0, y + 15.0]).unwrap());
    let done = annotate([outline(), slot].into_iter().chain(holes).chain(windows));
    for point in [[20.0, 65.0], [70.0, 65.0], [90.0, 40.0], [110.0, 40.0]] {
        assert!(is_reached_upright(&done, point), "{point:?}");
    }
}

#[test]
fn a_part_that_lies_askew_is_squared_up() {
    let turn = Transform::rotation(0.5).unwrap();
    let curves = [outline(), Curve::circle([30.0, 25.0], 4.0).unwrap()];
    let done = annotate(curves.map(|curve| curve.replica(turn).unwrap()));
    assert_eq!(texts(&done, "linear"), ["120", "25", "30", "80"]);
    assert_eq!(codes(&done), ["part-turned"]);
    let hole = done.features.iter().find(|own| own.kind == FeatureKind::Hole).unwrap();
    assert!((hole.places[0] - turn.point([30.0, 25.0])).norm() < 1e-9);
}

#[test]
fn a_gasket_is_given_by_its_lugs() {
    // The sides touch circles of 32 and 12 that are 48 apart.
    let lean = (20.0_f64 / 48.0).acos();
    let ends =
        [(48.0, 12.0, -lean), (0.0, 32.0, lean), (-48.0, 12.0, PI - lean), (0.0, 32.0, PI + lean)];
    let arcs = ends.map(|(x, radius, start)| {
        let sweep = if x == 0.0 { PI - 2.0 * lean } else { 2.0 * lean };
        Curve::arc([x, 0.0], radius, start, sweep).unwrap()
    });
    let sides = [0, 1, 2, 3].map(|at| {
        segment(arcs[at].end().unwrap().into(), arcs[(at + 1) % 4].start().unwrap().into())
    });
    let holes =
        [(-48.0, 4.5), (0.0, 22.0), (48.0, 4.5)].map(|(x, r)| Curve::circle([x, 0.0], r).unwrap());
    let done = annotate(arcs.into_iter().chain(sides).chain(holes));
    let sizes: Vec<String> =
        texts(&done, "linear").iter().map(|text| text.replace(' ', "")).collect();
    assert_eq!(sizes, ["(120)", "(64)", "96"]);
}

#[test]
fn a_keyed_bore_has_a_diameter_and_a_width() {
    let start = (6.0_f64 / 20.0).asin();
    let (bore, y) =
        (Curve::arc([0.0; 2], 20.0, TAU / 4.0 + start, TAU - 2.0 * start), 20.0 * start.cos());
    let key = Curve::polyline(&[[6.0, y], [6.0, 23.3], [-6.0, 23.3], [-6.0, y]]);
    let done = annotate([bore, key, Curve::circle([0.0; 2], 70.0)].map(Result::unwrap));
    assert_eq!(texts(&done, "diameter"), ["⌀140", "⌀40"]);
    assert_eq!(texts(&done, "linear"), ["12", "23,3"]);
}

#[test]
fn a_small_part_has_thousandths_and_a_shallow_arc_no_centre() {
    let sides = Curve::polyline(&[[0.0, 3.125], [0.0, 0.0], [5.0, 0.0], [5.0, 3.125]]);
    let arc = Curve::arc_through([5.0, 3.125], [2.5, 3.8], [0.0, 3.125]);
    let sizes = texts(&annotate([sides, arc].map(Result::unwrap)), "linear");
    assert_eq!(sizes[1..], ["3,125", "5"]);
}

#[test]
fn a_border_around_the_part_is_suspected() {
    let border = Curve::rectangle([-100.0, -100.0], [320.0, 197.0]);
    let curves = [border, Curve::circle([30.0, 25.0], 4.0)].map(Result::unwrap);
    assert_eq!(codes(&annotate(curves.into_iter().chain([outline()]))), ["inside-a-cut-out"]);
}

#[test]
fn a_hole_comes_back_from_chords_with_rounded_coordinates() {
    // A thousandth of an inch is far coarser than the tolerance of so small a part.
    let chords = |curve: Curve| {
        let mut vertices = curve.flatten(0.05).unwrap().remove(0);
        vertices.iter_mut().for_each(|at| *at = at.map(|value| (value / 0.0254).round() * 0.0254));
        Curve::polyline(&vertices).unwrap()
    };
    let done = annotate([
        Curve::rectangle([0.0, 0.0], [80.0, 50.0]).unwrap(),
        chords(Curve::circle([25.4, 25.4], 6.35).unwrap()),
    ]);
    assert_eq!(found(&done, FeatureKind::Hole), [(1, vec![12.7])]);
}

#[test]
fn a_flattened_ellipse_gets_no_radii() {
    let placement = wiredraft::Placement::rotated([40.0, 25.0], 0.3).unwrap();
    let vertices = Curve::ellipse(placement, 20.0, 12.0).unwrap().flatten(0.002).unwrap().remove(0);
    let done = annotate([
        Curve::rectangle([0.0, 0.0], [80.0, 50.0]).unwrap(),
        Curve::polyline(&vertices).unwrap(),
    ]);
    assert_eq!(found(&done, FeatureKind::Arc), []);
    assert_eq!(found(&done, FeatureKind::FreeForm).len(), 1);
}
