//! A sheet: its views, and the furniture around them.

use kurbo::Rect;
use wiredraft_geometry::{Transform, Vector};

use super::arrangement::{self, Arrangement};
use super::furniture::Furniture;
use super::{empty, labels, wrapped};
use crate::draw::{Canvas, Inks};
use crate::layout::view::{LaidOutView, PreparedView};
use crate::{
    Diagnostic, DiagnosticKind, Document, Error, Page, Pen, Result, Severity, Sheet, View,
    Viewpoint, limits,
};

pub(crate) fn sheet_page(
    document: &Document,
    sheet: &Sheet,
    number: usize,
    is_revealed: bool,
) -> Result<Page> {
    let inks = Inks::new(&document.standard, &document.layers);
    let prepared_views = prepared_views(document, sheet, is_revealed)?;
    let Arrangement { furniture, scales, transforms } =
        arrangement::arrange(document, sheet, number, &prepared_views)?;
    let mut views = prepared_views
        .iter()
        .zip(transforms)
        .map(|(prepared, transform)| prepared.lay_out(transform))
        .collect::<Result<Vec<_>>>()?;
    for (view, rank) in views.iter_mut().zip(viewport_ranks(&sheet.views)) {
        view.marks.rank = rank;
    }
    for ((laid, view), front) in views.iter_mut().zip(&sheet.views).zip(sheet.fronts()?) {
        let viewpoint = view.viewpoint.filter(|_| view.label.is_none());
        laid.marks.projected_from = viewpoint.map(|viewpoint| (front, viewpoint));
    }

    let pen = inks.complete(Some(&Pen::new().layer("sheet")), &Pen::new());
    let mut canvas = Canvas::new(document.standard(), &inks, &pen);
    furniture.draw(&mut canvas, scales.first().copied())?;
    labels::draw(&mut canvas, sheet, &prepared_views, &views, &scales);
    let mut diagnostics: Vec<Diagnostic> = Vec::new();
    let paper = Rect::new(0.0, 0.0, furniture.size().width, furniture.size().height);
    for ((laid, view), number) in views.iter().zip(&sheet.views).zip(1..) {
        diagnostics.extend(laid.diagnostics.iter().cloned());
        diagnostics.extend(trespass(&furniture, laid, number, view));
        diagnostics.extend(empty::diagnostic(view, &laid.marks, number, paper));
    }
    diagnostics.extend(wrapped::diagnostics(sheet, &prepared_views, &views));
    Ok(Page {
        name: sheet.title.title.clone(),
        size: Vector::new(furniture.size().width, furniture.size().height),
        content: views.iter().map(LaidOutView::reach).reduce(|a, b| a.union(b)).unwrap_or_default(),
        pen_scale: 1.0,
        views: views.into_iter().map(|view| view.marks).collect(),
        furniture: canvas.finish()?,
        corner: Default::default(),
        diagnostics,
    })
}

/// Where each viewport lies among the elements of its paper space, which is the next view that is none.
fn viewport_ranks(views: &[View]) -> Vec<Option<u32>> {
    let mut paper_space: Option<&View> = None;
    let mut ranks = Vec::from_iter(views.iter().rev().map(|view| {
        let Some(serial) = view.framing.opened_at else {
            paper_space = Some(view);
            return None;
        };
        paper_space?.model.ranks_at(std::iter::once(serial)).next()
    }));
    ranks.reverse();
    ranks
}

/// From each view's model to the paper.
pub(crate) fn view_transforms(
    document: &Document,
    sheet: &Sheet,
    number: usize,
) -> Result<Vec<Transform>> {
    let prepared_views = prepared_views(document, sheet, false)?;
    Ok(arrangement::arrange(document, sheet, number, &prepared_views)?.transforms)
}

fn prepared_views<'a>(
    document: &'a Document,
    sheet: &'a Sheet,
    is_revealed: bool,
) -> Result<Vec<PreparedView<'a>>> {
    let weights = sheet.views.iter().map(|view| view.model.tally.weight);
    if weights.clone().sum::<usize>() - weights.max().unwrap_or(0) > 4 * limits::EXPANSION {
        return Err(Error::TooLarge);
    }
    let prepared_views = sheet
        .views
        .iter()
        .map(|view| PreparedView::new(document, &view.model, Some(view), is_revealed));
    let mut prepared_views = prepared_views.collect::<Result<Vec<_>>>()?;
    let scales = sheet.given_scales()?;
    let is_in_row = |&index: &usize| {
        let view = &sheet.views[index];
        let is_level = !matches!(view.viewpoint, Some(Viewpoint::Above | Viewpoint::Below));
        is_level && view.at.is_none() && view.label.is_none() && scales[index] == scales[0]
    };
    let in_row = (0..scales.len()).filter(is_in_row);
    let row = in_row.clone().map(|index| prepared_views[index].bounds).reduce(|a, b| a.union(b));
    for index in in_row {
        prepared_views[index].row_reach = row.map(|row| [row.y0, row.y1]);
    }
    for (index, view) in sheet.views.iter().enumerate() {
        if let Some((circle, parent)) =
            prepared_views[index].detail.zip(labels::parent(sheet, view))
        {
            prepared_views[parent].marked.push(circle);
        }
    }
    Ok(prepared_views)
}

fn trespass(
    furniture: &Furniture,
    laid: &LaidOutView,
    number: usize,
    view: &View,
) -> Option<Diagnostic> {
    // Files draw their own border right on the edge of the paper.
    let frame =
        if furniture.is_bordered() { furniture.frame } else { furniture.frame.inflate(1.0, 1.0) };
    let strays = |extent: &&Rect| {
        !frame.contains_rect(**extent)
            || furniture.reserved.iter().any(|reserved| reserved.intersect(**extent).area() > 0.0)
    };
    let message = format!(
        "view {number} ({:?}) runs into the border or the title block: move it, or take a smaller scale or a larger sheet",
        view.model.name()
    );
    let stray =
        laid.extents.iter().rev().filter(|extent| extent.size().max_side() > 0.0).find(strays)?;
    Some(
        Diagnostic::of(Severity::Warning, DiagnosticKind::OffSheet, message)
            .with_position(wiredraft_geometry::from_kurbo(stray.center())),
    )
}
