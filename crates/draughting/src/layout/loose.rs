//! A model without a sheet: at true size if at all possible, on a page that just holds it.

use kurbo::Rect;
use wiredraft_geometry::{Transform, Vector};

use super::extent::extent;
use super::geometry::Geometry;
use super::inks::Inks;
use super::view::Subject;
use crate::{Document, Model, Page, Result};

/// Past this size the model is reduced: few programs open a larger page.
const LARGEST_PAGE: f64 = 5000.0;
/// The sizes of drawing that the standard's line widths suit.
const USUAL_SIZES: [f64; 2] = [100.0, 600.0];
const MARGIN: f64 = 5.0;

pub(crate) fn loose_page(document: &Document, model: &Model) -> Result<Page> {
    let plain = Inks::new(document, 1.0);
    let bounds = extent(&Geometry::new(&plain).marks(model, &plain.root()), &Transform::identity())
        .unwrap_or(Rect::ZERO);
    let size = bounds.size().max_side();
    let scale = if size > LARGEST_PAGE {
        10_f64.powf(-(2.0 * size / LARGEST_PAGE).log10().ceil())
    } else {
        1.0
    };
    let on_paper = size * scale;
    let is_bare = !model.is_annotated() && on_paper > 0.0;
    let factor =
        if is_bare { on_paper / on_paper.clamp(USUAL_SIZES[0], USUAL_SIZES[1]) } else { 1.0 };

    let inks = Inks::new(document, factor);
    let mut geometry = Geometry::new(&inks);
    let subject = Subject {
        standard: document.standard(),
        inks: &inks,
        model,
        geometry: geometry.marks(model, &inks.root()),
        bounds,
        own: None,
        detail: None,
    };
    let to_origin =
        Transform::translation([-bounds.x0, -bounds.y0])?.then(&Transform::scaling(scale)?);
    // The first layout only shows how much room the annotation takes.
    let reach = subject.lay_out(to_origin)?.reach().inflate(MARGIN * factor, MARGIN * factor);
    let laid = subject.lay_out(to_origin.then(&Transform::translation([-reach.x0, -reach.y0])?))?;
    Ok(Page {
        name: model.name().to_owned(),
        size: Vector::new(reach.width(), reach.height()),
        views: vec![laid.marks],
        furniture: Vec::new(),
        diagnostics: geometry.diagnostic().into_iter().chain(laid.diagnostics).collect(),
    })
}
