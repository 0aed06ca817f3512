//! One thing in a document that can be drawn.

use std::sync::Arc;

use super::Document;
use crate::{Model, Page, Result, Summary, layout};

/// A model of a [`Document`], seen as something to draw.
#[derive(Clone, Copy, Debug)]
pub struct Drawing<'a> {
    document: &'a Document,
    model: &'a Arc<Model>,
}

impl<'a> Drawing<'a> {
    pub(super) fn of_model(document: &'a Document, model: &'a Arc<Model>) -> Self {
        Self { document, model }
    }

    /// The id by which the document knows it.
    pub fn id(&self) -> &'a str {
        self.model.id()
    }

    /// Its name.
    pub fn name(&self) -> &'a str {
        self.model.name()
    }

    /// `"wireframe"` for bare geometry, `"draughting"` for a model with annotation.
    pub fn kind(&self) -> &'static str {
        if self.model.has_callouts() {
            "draughting"
        } else {
            "wireframe"
        }
    }

    /// Measures and places every callout. The same document always gives the same marks.
    pub fn layout(&self) -> Result<Page> {
        layout::loose_page(self.document, self.model)
    }

    /// Its counts, length and bounds.
    pub fn summary(&self) -> Summary {
        self.model.summary()
    }
}
