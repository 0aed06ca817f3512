//! Layout: a pure function from a drawing's intent to its marks.

mod canvas;
mod center;
mod datum_feature;
mod dimension_line;
mod extent;
mod footing;
mod frame;
mod frame_symbols;
mod geometry;
mod inks;
mod leader;
mod linear;
mod outline;
mod plane;
mod radial;
mod rows;
mod scene;
mod seat;
mod sketch;
mod track;
mod view;

use kurbo::Rect;
use wiredraft_geometry::{Transform, Vector};

use crate::{Document, Model, Page, Result};
use extent::extent;
use geometry::Geometry;
use inks::Inks;

/// Past this size a bare model is reduced: few programs open a larger page.
const LARGEST_PAGE: f64 = 5000.0;
/// The sizes of drawing that the standard's line widths suit.
const USUAL_SIZES: [f64; 2] = [100.0, 600.0];
const MARGIN: f64 = 5.0;

/// A model without a sheet: at true size if at all possible, on a page that just holds it.
pub(crate) fn loose_page(document: &Document, model: &Model) -> Result<Page> {
    document.standard().validate()?;
    let plain = Inks::new(document, 1.0);
    let bounds = extent(
        &Geometry::new(&plain).marks(model, &plain.root()),
        &Transform::identity(),
    )
    .unwrap_or(Rect::ZERO);
    let size = bounds.size().max_side();
    let scale = if size > LARGEST_PAGE {
        10_f64.powf(-(2.0 * size / LARGEST_PAGE).log10().ceil())
    } else {
        1.0
    };
    let on_paper = size * scale;
    let bare = !model.has_callouts() && on_paper > 0.0;
    let factor = if bare {
        on_paper / on_paper.clamp(USUAL_SIZES[0], USUAL_SIZES[1])
    } else {
        1.0
    };

    let inks = Inks::new(document, factor);
    let mut geometry = Geometry::new(&inks);
    let marks = geometry.marks(model, &inks.root());
    let place = |offset: Vector| -> Result<_> {
        let to_origin =
            Transform::translation([-bounds.x0, -bounds.y0])?.then(&Transform::scaling(scale)?);
        let outline = Rect::from_origin_size((offset.x, offset.y), bounds.size() * scale);
        let view = view::lay_out(
            document,
            &inks,
            model,
            marks.clone(),
            to_origin.then(&Transform::translation(offset)?),
            outline,
        )?;
        let reaches = view
            .callouts
            .iter()
            .filter_map(|callout| extent(&callout.marks, &Transform::identity()));
        let reach = reaches.fold(outline, |all, one| all.union(one));
        Ok((view, reach.inflate(MARGIN * factor, MARGIN * factor)))
    };
    // The first layout only shows how much room the callouts take.
    let (_, reach) = place(Vector::zeros())?;
    let (view, _) = place(Vector::new(-reach.x0, -reach.y0))?;
    let size = Vector::new(reach.width(), reach.height());
    Ok(Page {
        name: model.name().to_owned(),
        size,
        views: vec![view],
        diagnostics: geometry.diagnostic().into_iter().collect(),
    })
}
