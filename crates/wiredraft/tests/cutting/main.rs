//! Preparing a cut file.

mod contours;
#[cfg(feature = "dxf")]
mod files;
mod kerf;
#[cfg(feature = "dxf")]
mod versions;

use wiredraft::{Curve, Cutting, Diagnostic, Document, Model, Pen};

fn on(layer: &str) -> Pen {
    Pen::new().layer(layer)
}

fn line(start: [f64; 2], end: [f64; 2]) -> Curve {
    Curve::segment(start, end).unwrap()
}

fn rectangle(corner: [f64; 2], opposite: [f64; 2]) -> Curve {
    Curve::rectangle(corner, opposite).unwrap()
}

fn circle(center: [f64; 2], radius: f64) -> Curve {
    Curve::circle(center, radius).unwrap()
}

/// Of a polygon, each by itself.
fn sides(corners: &[[f64; 2]]) -> Vec<Curve> {
    (0..corners.len()).map(|at| line(corners[at], corners[(at + 1) % corners.len()])).collect()
}

fn model(curves: impl IntoIterator<Item = Curve>) -> Model {
    let mut model = Model::new("Part");
    curves.into_iter().for_each(|curve| _ = model.add(curve));
    model
}

fn document(model: Model) -> Document {
    let mut document = Document::new();
    document.add_model(model);
    document
}

struct Outcome {
    document: Document,
    warnings: Vec<Diagnostic>,
}

impl Outcome {
    #[track_caller]
    fn of(cutting: Cutting, model: Model) -> Self {
        let mut document = document(model);
        Self { warnings: cutting.apply(&mut document).unwrap(), document }
    }

    fn codes(&self) -> Vec<&str> {
        self.warnings.iter().map(Diagnostic::code).collect()
    }

    fn curves(&self) -> Vec<Curve> {
        curves(&self.document)
    }

    /// The areas within the closed curves, and the lengths of the others, each from the smallest.
    #[track_caller]
    fn assert_has(&self, areas: &[f64], lengths: &[f64], slack: f64) {
        let (closed, open): (Vec<_>, Vec<_>) =
            self.curves().into_iter().partition(Curve::is_closed);
        assert_near(closed.iter().map(|curve| curve.signed_area().unwrap().abs()), areas, slack);
        assert_near(open.iter().map(|curve| curve.length(1e-9)), lengths, slack);
    }
}

fn curves(document: &Document) -> Vec<Curve> {
    document.models()[0].all_curves().map(|placed| placed.curve().unwrap()).collect()
}

#[track_caller]
fn assert_near(found: impl Iterator<Item = f64>, expected: &[f64], slack: f64) {
    let mut found = Vec::from_iter(found);
    found.sort_by(f64::total_cmp);
    let is_near =
        found.iter().zip(expected).all(|(found, expected)| (found - expected).abs() <= slack);
    assert!(found.len() == expected.len() && is_near, "{found:?} is not {expected:?}");
}

/// A linear congruential generator.
struct Random(u64);

impl Random {
    fn between(&mut self, low: f64, high: f64) -> f64 {
        self.0 =
            self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        low + (high - low) * (self.0 >> 11) as f64 / (1_u64 << 53) as f64
    }
}
