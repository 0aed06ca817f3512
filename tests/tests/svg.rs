//! Our SVG, as resvg and an XML parser see it.

use std::sync::Arc;

use resvg::tiny_skia::Pixmap;
use resvg::usvg;
use wiredraft::geometry::{Knots, Sense};
use wiredraft::{
    Curve, DatumFeature, Dimension, Document, Export, Model, OutputFormat, Placement, Point,
    Transform,
};

const PIXELS_PER_MM: f64 = 10.0;

fn document(model: Model) -> Document {
    let mut document = Document::new();
    document.add_model(model);
    document
}

fn svg(document: &Document, export: &Export) -> String {
    let mut bytes = Vec::new();
    export.write(document, OutputFormat::Svg, &mut bytes).unwrap();
    String::from_utf8(bytes).unwrap()
}

fn tree(svg: &str) -> usvg::Tree {
    usvg::Tree::from_str(
        svg,
        &usvg::Options { dpi: (25.4 * PIXELS_PER_MM) as f32, ..Default::default() },
        &Default::default(),
    )
    .unwrap()
}

/// The middle of each dark pixel, on paper.
fn ink(svg: &str) -> Vec<Point> {
    let tree = tree(svg);
    let (width, height) = (tree.size().width().ceil() as u32, tree.size().height().ceil() as u32);
    let mut pixels = Pixmap::new(width, height).unwrap();
    resvg::render(&tree, usvg::Transform::identity(), &mut pixels.as_mut());
    let dark = (0..width * height)
        .zip(pixels.pixels())
        .filter(|(_, pixel)| pixel.alpha() == 255 && pixel.red() < 128);
    let top = f64::from(tree.size().height());
    dark.map(|(at, _)| {
        Point::new(f64::from(at % width) + 0.5, top - f64::from(at / width) - 0.5) / PIXELS_PER_MM
    })
    .collect()
}

fn sampler() -> wiredraft::Result<Vec<Curve>> {
    let tilted = Placement::rotated([30.0, 20.0], 0.4)?;
    let points = [[0.0, 50.0], [15.0, 80.0], [30.0, 40.0], [45.0, 75.0], [60.0, 55.0]];
    Ok(vec![
        Curve::circle([0.0, 0.0], 8.0)?,
        Curve::arc([60.0, 0.0], 9.0, 1.0, -4.0)?,
        Curve::ellipse(tilted, 20.0, 7.0)?.trimmed(5.0, 3.5, Sense::Same)?,
        Curve::hyperbola(tilted, 25.0, 6.0)?.trimmed(-0.7, 0.8, Sense::Same)?,
        Curve::b_spline(3, &points, Knots::QuasiUniform)?,
        Curve::rational_b_spline(2, &points, &[1.0, 3.0, 0.5, 2.0, 1.0], Knots::Uniform)?
            .offset(-4.0)?,
    ])
}

#[test]
fn the_picture_is_the_curves_however_they_are_placed_or_written() {
    let mut part = Model::new("part");
    sampler().unwrap().into_iter().for_each(|curve| _ = part.add(curve));
    let part = Arc::new(part);
    let far = Transform::translation([1e6, -1e6]).unwrap();
    let placings = [
        Transform::identity(),
        Transform::mirror([75.0, 0.0], [0.3, 1.0]).unwrap(),
        Transform::scaling(0.5)
            .unwrap()
            .then(&Placement::rotated([40.0, -20.0], 3.5).unwrap().into()),
    ]
    .map(|placing| placing.then(&far));
    let mut host = Model::new("host");
    placings.iter().for_each(|&placing| _ = host.place(part.clone(), placing).unwrap());
    let document = document(host);
    let to_paper = document.default_drawing().unwrap().layout().unwrap().views[0].transform;
    let placed = placings.iter().flat_map(|placing| {
        part.curves().map(|(_, curve)| curve.replica(placing.then(&to_paper)).unwrap())
    });
    let curves: Vec<Curve> = placed.collect();
    let length: f64 = curves.iter().map(|curve| curve.length(1e-6)).sum();
    for polylines in [false, true] {
        let svg = svg(&document, &Export::new().polylines(polylines));
        let ink = ink(&svg);
        let is_on_a_curve = |&pixel: &Point| {
            curves.iter().any(|curve| (curve.closest(pixel).unwrap().point - pixel).norm() < 0.35)
        };
        assert!(ink.iter().step_by(7).all(is_on_a_curve), "ink where there is no curve");
        let coverage = ink.len() as f64 / PIXELS_PER_MM.powi(2) / (0.5 * length);
        assert!((0.95..1.05).contains(&coverage), "{coverage} of the expected ink");
        let xml = roxmltree::Document::parse(&svg).unwrap();
        let is_curved = xml
            .descendants()
            .filter_map(|node| node.attribute("d"))
            .any(|data| data.contains(['A', 'C']));
        assert_eq!(is_curved, !polylines);
    }
}

#[test]
fn a_capital_is_as_high_as_the_standard_says_and_centred_in_its_box() {
    let mut model = Model::new("part");
    let edge = model.add(Curve::rectangle([0.0, 0.0], [40.0, 20.0]).unwrap());
    model.annotate(DatumFeature::new("H", edge.top()).at([20.0, 35.0]));
    let document = document(model);
    let center = document.default_drawing().unwrap().layout().unwrap().views[0]
        .transform
        .point([20.0, 35.0]);
    let letter: Vec<_> = ink(&svg(&document, &Export::new()))
        .into_iter()
        .map(|pixel| pixel - center)
        .filter(|at| at.amax() < 3.0)
        .collect();
    let (low, high) =
        letter.iter().fold((letter[0], letter[0]), |(low, high), at| (low.inf(at), high.sup(at)));
    assert!(
        (high.y - low.y + 0.1 - 3.5).abs() < 0.11 && (high + low).amax() < 0.11,
        "{low} to {high}"
    );
}

#[test]
fn text_stays_text_whatever_it_holds() {
    let hostile = "<script>&amp;\"'</g>]]> 軸\u{0}\u{1b}\u{ffff}";
    let mut model = Model::new(hostile);
    let edge = model.add_with(
        Curve::rectangle([0.0, 0.0], [140.0, 20.0]).unwrap(),
        &wiredraft::Pen::new().layer(hostile),
    );
    model.annotate(Dimension::horizontal(edge.left(), edge.right()).suffix(hostile));
    let mut bytes = Vec::new();
    let diagnostics = Export::new().write(&document(model), OutputFormat::Svg, &mut bytes).unwrap();
    assert!(diagnostics[0].code() == "font-fallback" && diagnostics[0].message().contains('軸'));
    let svg = String::from_utf8(bytes).unwrap();
    let xml = roxmltree::Document::parse(&svg).unwrap();
    let callout =
        xml.descendants().find(|node| node.attribute("class") == Some("callout linear")).unwrap();
    let labels: Vec<_> = callout
        .descendants()
        .filter(|node| node.attribute("class") == Some("text"))
        .map(|node| node.attribute("aria-label").unwrap())
        .collect();
    assert_eq!(labels, ["140", "<script>&amp;\"'</g>]]> 軸\u{fffd}\u{fffd}\u{fffd}"]);
    assert!(xml.descendants().all(|node| !node.has_tag_name("script")));
    assert!(
        callout
            .descendants()
            .any(|node| node.has_tag_name("text") && node.text().unwrap().trim() == "軸")
    );
}

#[test]
fn the_same_drawing_gives_the_same_bytes() {
    let draw = || {
        let mut model = Model::new("part");
        let hole = model.add(Curve::circle([0.0, 0.0], 9.0).unwrap());
        model.annotate(Dimension::diameter(hole).plus_minus(0.1));
        svg(&document(model), &Export::new())
    };
    assert_eq!(draw(), draw());
}
