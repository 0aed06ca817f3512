//! A sheet: its views, and the furniture around them.

mod arrangement;
mod border;
mod fields;
mod form;
mod labels;
mod notes;
mod parts_list;
mod title_asme;
mod title_eskd;
mod title_iso;

use kurbo::Rect;
use wiredraft_geometry::{Transform, Vector};

use super::canvas::Canvas;
use super::extent::extent;
use super::geometry::Geometry;
use super::inks::Inks;
use super::view::{Laid, Subject};
use crate::error::require;
use crate::{Diagnostic, Document, Page, Pen, Result, Sheet, View};
use arrangement::Arrangement;
use form::Form;

pub(crate) fn sheet_page(document: &Document, sheet: &Sheet, number: usize) -> Result<Page> {
    let inks = Inks::new(document, 1.0);
    let mut geometry = Geometry::new(&inks);
    let subjects = subjects(document, sheet, &inks, &mut geometry)?;
    let Arrangement { form, scales, transforms } =
        arrangement::arrange(document, sheet, number, &subjects)?;
    let views = subjects
        .iter()
        .zip(transforms)
        .map(|(subject, transform)| subject.lay_out(transform))
        .collect::<Result<Vec<_>>>()?;

    let pen = inks.complete(Some(&Pen::new().layer("sheet")), &Pen::new());
    let mut canvas = Canvas::new(document.standard(), &inks, &pen);
    form.draw(&mut canvas, scales.first().copied())?;
    labels::draw(&mut canvas, sheet, &subjects, &views, &scales);
    let mut diagnostics: Vec<Diagnostic> = geometry.diagnostic().into_iter().collect();
    for (index, view) in views.iter().enumerate() {
        diagnostics.extend(view.diagnostics.iter().cloned().chain(trespass(
            &form,
            view,
            index + 1,
            &sheet.views[index],
        )));
    }
    Ok(Page {
        name: sheet.title.title.clone(),
        size: Vector::new(form.size.width, form.size.height),
        views: views.into_iter().map(|view| view.marks).collect(),
        furniture: canvas.finish()?,
        diagnostics,
    })
}

/// From each view's model to the paper.
pub(crate) fn view_transforms(
    document: &Document,
    sheet: &Sheet,
    number: usize,
) -> Result<Vec<Transform>> {
    let inks = Inks::new(document, 1.0);
    let subjects = subjects(document, sheet, &inks, &mut Geometry::new(&inks))?;
    Ok(arrangement::arrange(document, sheet, number, &subjects)?.transforms)
}

fn subjects<'a>(
    document: &'a Document,
    sheet: &'a Sheet,
    inks: &'a Inks<'a>,
    geometry: &mut Geometry,
) -> Result<Vec<Subject<'a>>> {
    let mut subject = |view: &'a View| {
        let marks = geometry.marks(&view.model, &inks.root());
        let (bounds, detail) = match &view.detail {
            None => (extent(&marks, &Transform::identity()).unwrap_or(Rect::ZERO), None),
            Some((center, radius)) => {
                require(
                    *radius > 0.0 && radius.is_finite(),
                    "the radius of a detail must be greater than zero",
                )?;
                let points = center.resolve(&view.model)?.points()?;
                let center = points[0].lerp(&points[points.len() - 1], 0.5);
                (
                    Rect::from_center_size((center.x, center.y), (2.0 * radius, 2.0 * radius)),
                    Some((center, *radius)),
                )
            }
        };
        Ok(Subject {
            standard: document.standard(),
            inks,
            model: &view.model,
            geometry: marks,
            bounds,
            own: Some(&view.annotations),
            detail,
        })
    };
    sheet.views.iter().map(&mut subject).collect()
}

fn trespass(form: &Form, laid: &Laid, number: usize, view: &View) -> Option<Diagnostic> {
    let strays = |extent: &Rect| {
        !form.frame.contains_rect(*extent)
            || form.reserved.iter().any(|reserved| reserved.intersect(*extent).area() > 0.0)
    };
    let message = format!(
        "view {number} ({:?}) runs into the border or the title block: move it, or take a smaller scale or a larger sheet",
        view.model.name()
    );
    laid.extents
        .iter()
        .filter(|extent| **extent != Rect::from_points(extent.origin(), extent.origin()))
        .any(strays)
        .then(|| Diagnostic::warning("off-sheet", message))
}
