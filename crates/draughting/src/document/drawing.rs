//! One thing in a document that can be drawn.

use wiredraft_geometry::Transform;

use super::Document;
use crate::layout::Wishes;
use crate::{
    Diagnostic, Error, Model, Page, PaperSize, Result, Scale, Sheet, Summary, check, layout,
};

/// A sheet or a model of a [`Document`], seen as something to draw.
#[derive(Clone, Copy, Debug)]
pub struct Drawing<'a> {
    pub(super) document: &'a Document,
    pub(super) source: Source<'a>,
    pub(super) wishes: Wishes,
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

    /// The model, unless it is a sheet.
    pub fn model(&self) -> Option<&'a Model> {
        if let Source::Model(model) = self.source { Some(model) } else { None }
    }

    /// The sheet, unless it is a model.
    pub fn sheet(&self) -> Option<&'a Sheet> {
        if let Source::Sheet(sheet, _) = self.source { Some(sheet) } else { None }
    }

    /// Lays a model out in the middle of this paper, turned to suit it, and as large as fits. A sheet keeps its own.
    #[must_use]
    pub fn on_paper(mut self, paper: PaperSize) -> Self {
        self.wishes.paper = Some(paper);
        self
    }

    /// Lays a model out at this scale. A sheet keeps its own.
    #[must_use]
    pub fn at_scale(mut self, scale: Scale) -> Self {
        self.wishes.scale = Some(scale);
        self
    }

    /// Lays out what is invisible too, and says so in its [`Ink`](crate::Ink).
    #[must_use]
    #[doc(hidden)]
    pub fn revealed(mut self) -> Self {
        self.wishes.is_revealed = true;
        self
    }

    /// Measures and places every callout. The same document always gives the same marks.
    pub fn layout(&self) -> Result<Page> {
        self.document.standard().validate()?;
        let mut page = match self.source {
            Source::Model(model) => layout::loose_page(self.document, model, self.wishes),
            Source::Sheet(sheet, number) => {
                layout::sheet_page(self.document, sheet, number, self.wishes.is_revealed)
            }
        }?;
        page.diagnostics = self.placed(&page, page.diagnostics.clone());
        Ok(page)
    }

    /// What a checker would object to, and what layout could not do well. All are warnings with a position,
    /// but for a callout that cannot be laid out at all.
    pub fn check(&self) -> Vec<Diagnostic> {
        match self.layout() {
            Ok(page) => {
                let found = self.placed(&page, check::page(&page, self.document));
                page.diagnostics
                    .into_iter()
                    .filter(|own| own.code() != "crowded")
                    .chain(found)
                    .collect()
            }
            Err(cause) => {
                let is_frame = matches!(&cause, Error::Callout { cause, .. } if matches!(**cause, Error::IllegalFrame(_)));
                vec![
                    Diagnostic::error(
                        if is_frame { "illegal-frame" } else { "no-layout" },
                        cause.to_string(),
                    )
                    .in_drawing(self.id(), &Transform::identity()),
                ]
            }
        }
    }

    fn placed(&self, page: &Page, diagnostics: Vec<Diagnostic>) -> Vec<Diagnostic> {
        let to_drawing = self
            .model()
            .and(page.views.first())
            .map_or(Transform::identity(), |view| view.transform.inverse());
        diagnostics.into_iter().map(|own| own.in_drawing(self.id(), &to_drawing)).collect()
    }

    /// Its counts, length and bounds. A sheet is measured on paper, without its border and details;
    /// that takes a layout if it leaves a scale or a place open.
    pub fn summary(&self) -> Result<Summary> {
        let (sheet, number) = match self.source {
            Source::Model(model) => return Ok(model.summary()),
            Source::Sheet(sheet, number) => (sheet, number),
        };
        let mut total = Summary::default();
        for (view, transform) in
            sheet.views.iter().zip(layout::view_transforms(self.document, sheet, number)?)
        {
            let shown = if view.is_detail() {
                Summary::default()
            } else {
                view.model.placed_summary(&transform)
            };
            total.add(Summary {
                dimensions: shown.dimensions + view.annotations.dimensions(),
                ..shown
            });
        }
        Ok(total)
    }
}
