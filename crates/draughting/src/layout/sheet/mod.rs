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

use super::inks::Inks;
use super::view::{Laid, Subject};

use crate::{Diagnostic, Document, Page, Pen, Result, Sheet, View};
use arrangement::Arrangement;
use form::Form;

pub(crate) fn sheet_page(
    document: &Document,
    sheet: &Sheet,
    number: usize,
    is_revealed: bool,
) -> Result<Page> {
    let (inks, subjects) = (Inks::new(document), subjects(document, sheet, is_revealed)?);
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
    let mut diagnostics: Vec<Diagnostic> = Vec::new();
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
        content: views.iter().map(Laid::reach).reduce(|a, b| a.union(b)).unwrap_or_default(),
        pen_scale: 1.0,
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
    let subjects = subjects(document, sheet, false)?;
    Ok(arrangement::arrange(document, sheet, number, &subjects)?.transforms)
}

fn subjects<'a>(
    document: &'a Document,
    sheet: &'a Sheet,
    is_revealed: bool,
) -> Result<Vec<Subject<'a>>> {
    sheet
        .views
        .iter()
        .map(|view| Subject::new(document, &view.model, Some(view), is_revealed))
        .collect()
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
