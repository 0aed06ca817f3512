//! From pens to inks.

use std::sync::Arc;

use crate::{Color, Document, Ink, LineType, LineWidth, Pen};

const DEFAULT_LAYER: &str = "geometry";

pub(super) struct Inks<'a> {
    document: &'a Document,
    /// On every line width and dash, for a bare model that is far smaller or larger than a sheet.
    factor: f64,
}

impl<'a> Inks<'a> {
    pub(super) fn new(document: &'a Document, factor: f64) -> Self {
        Self { document, factor }
    }

    /// An element's pen, completed from its layer and then from the pen that it inherits.
    pub(super) fn complete(&self, own: Option<&Pen>, inherited: &Pen) -> Pen {
        let Some(own) = own else {
            return inherited.clone();
        };
        match own.layer.as_ref().and_then(|name| self.document.layer(name)) {
            Some(layer) => own.or(layer).or(inherited),
            None => own.or(inherited),
        }
    }

    /// The pen of elements that state nothing.
    pub(super) fn root(&self) -> Pen {
        self.complete(Some(&Pen::new().layer(DEFAULT_LAYER)), &Pen::new())
    }

    pub(super) fn ink(&self, pen: &Pen) -> Arc<Ink> {
        let lines = &self.document.standard().lines;
        let width = match pen.width {
            Some(LineWidth::Exact(width)) if width > 0.0 && width <= 1e3 => width,
            Some(LineWidth::Thick) | None => lines.thick,
            Some(_) => lines.thin,
        };
        let dashes: &[f64] = match &pen.line_type {
            Some(LineType::Continuous) | None => &[],
            Some(LineType::Hidden) => &lines.hidden,
            Some(LineType::Center) => &lines.center,
            Some(LineType::Phantom) => &lines.phantom,
            Some(LineType::Pattern(pattern)) => pattern,
        };
        Arc::new(Ink {
            layer: pen.layer.clone().unwrap_or_else(|| DEFAULT_LAYER.into()),
            color: pen.color.unwrap_or(Color::BLACK),
            width: width * self.factor,
            dashes: dashes.iter().map(|length| length * self.factor).collect(),
        })
    }
}
