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
            color: pen.color.map_or(Color::BLACK, |color| {
                if lines.darken_colors { for_paper(color) } else { color }
            }),
            width: width * self.factor,
            dashes: dashes.iter().map(|length| length * self.factor).collect(),
        })
    }
}

/// The same hue, dark enough to read on white. The lighter a grey, the darker it becomes.
fn for_paper(Color(red, green, blue): Color) -> Color {
    const LIGHTEST: f64 = 110.0;
    let channels = [red, green, blue].map(f64::from);
    let lightness = 0.299 * channels[0] + 0.587 * channels[1] + 0.114 * channels[2];
    let is_grey = red.abs_diff(green).max(green.abs_diff(blue)) < 16;
    let wanted = if is_grey { LIGHTEST.min(255.0 - lightness) } else { LIGHTEST };
    let [red, green, blue] =
        channels.map(|channel| (channel * (wanted / lightness).min(1.0)) as u8);
    Color(red, green, blue)
}
