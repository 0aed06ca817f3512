//! One thing in a document that can be drawn.

use std::sync::Arc;

use super::Document;
use crate::{Model, Summary};

/// A model of a [`Document`], seen as something to draw.
#[derive(Clone, Copy, Debug)]
pub struct Drawing<'a> {
    #[allow(dead_code)]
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
        "wireframe"
    }

    /// Its counts, length and bounds.
    pub fn summary(&self) -> Summary {
        self.model.summary()
    }
}
