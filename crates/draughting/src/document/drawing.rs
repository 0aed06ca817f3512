//! One thing in a document that can be drawn.

use super::Document;
use crate::{Model, Page, Result, Sheet, Summary, layout};

/// A sheet or a model of a [`Document`], seen as something to draw.
#[derive(Clone, Copy, Debug)]
pub struct Drawing<'a> {
    pub(super) document: &'a Document,
    pub(super) source: Source<'a>,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Source<'a> {
    Model(&'a Model),
    /// With its number, from 1.
    Sheet(&'a Sheet, usize),
}

impl<'a> Drawing<'a> {
    /// The id by which the document knows it.
    pub fn id(&self) -> &'a str {
        match self.source {
            Source::Model(model) => model.id(),
            Source::Sheet(sheet, _) => sheet.id.as_deref().unwrap_or_default(),
        }
    }

    /// A model's name, or a sheet's title.
    pub fn name(&self) -> &'a str {
        match self.source {
            Source::Model(model) => model.name(),
            Source::Sheet(sheet, _) => &sheet.title.title,
        }
    }

    /// `"sheet"`, `"draughting"` for a model with annotation, or `"wireframe"` for bare geometry.
    pub fn kind(&self) -> &'static str {
        match self.source {
            Source::Sheet(..) => "sheet",
            Source::Model(model) if model.is_annotated() => "draughting",
            Source::Model(_) => "wireframe",
        }
    }

    /// Measures and places every callout. The same document always gives the same marks.
    pub fn layout(&self) -> Result<Page> {
        self.document.standard().validate()?;
        match self.source {
            Source::Model(model) => layout::loose_page(self.document, model),
            Source::Sheet(sheet, number) => layout::sheet_page(self.document, sheet, number),
        }
    }

    /// Its counts, length and bounds. A sheet is measured on paper, without its border; that takes a
    /// layout if it leaves a scale or a place open.
    pub fn summary(&self) -> Result<Summary> {
        let (sheet, number) = match self.source {
            Source::Model(model) => return Ok(model.summary()),
            Source::Sheet(sheet, number) => (sheet, number),
        };
        let mut total = Summary::default();
        for (view, transform) in
            sheet.views.iter().zip(layout::view_transforms(self.document, sheet, number)?)
        {
            let shown = view.model.placed_summary(&transform);
            let inherited = if view.detail.is_some() { 0 } else { shown.dimensions };
            total.add(Summary { dimensions: inherited + view.annotations.dimensions(), ..shown });
        }
        Ok(total)
    }
}
