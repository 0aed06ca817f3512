//! Choices about a picture.

use std::sync::Arc;

use wiredraft_draughting::{Color, PaperSize};
use wiredraft_geometry::Vector;

use crate::fonts::FontSource;

/// How to draw.
#[derive(Clone, Debug, Default)]
pub struct Options {
    tolerance: Option<f64>,
    pub(crate) polylines: bool,
    resolution: Option<Resolution>,
    pub(crate) paper: Option<PaperSize>,
    is_monochrome: bool,
    background: Option<Color>,
    pub(crate) is_transparent: bool,
    only_layers: Vec<String>,
    hidden_layers: Vec<String>,
    pub(crate) fonts: FontSource,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Resolution {
    Dpi(f64),
    Width(u32),
}

/// The longer side of a PNG for which no resolution is given, in pixels.
const USUAL_PIXELS: f64 = 3000.0;

impl Options {
    /// How far a drawn curve may stray from the true one, in millimetres on paper.
    ///
    /// The default is 0.002, or a fifty-thousandth of the page if that is less.
    #[must_use]
    pub fn with_tolerance(self, millimetres: f64) -> Self {
        Self { tolerance: Some(millimetres), ..self }
    }

    /// Draws every curve, lettering included, as straight segments, for programs that know no others.
    #[must_use]
    pub fn with_polylines(self, polylines: bool) -> Self {
        Self { polylines, ..self }
    }

    /// Sets a PNG's pixels to an inch of paper. By default its longer side has 3000.
    #[must_use]
    pub fn with_dpi(self, dpi: f64) -> Self {
        Self { resolution: Some(Resolution::Dpi(dpi)), ..self }
    }

    /// Sets a PNG's width instead.
    #[must_use]
    pub fn with_width(self, pixels: u32) -> Self {
        Self { resolution: Some(Resolution::Width(pixels)), ..self }
    }

    /// Scales the page, lines and all, to fit this paper, turned to suit it.
    #[must_use]
    pub fn with_paper(self, paper: PaperSize) -> Self {
        Self { paper: Some(paper), ..self }
    }

    /// Draws in one ink, and tints in grey.
    #[must_use]
    pub fn with_monochrome(self, is_monochrome: bool) -> Self {
        Self { is_monochrome, ..self }
    }

    /// Sets the paper's colour, or leaves it transparent. On a dark one, dark inks are drawn light.
    #[must_use]
    pub fn with_background(self, background: Option<Color>) -> Self {
        Self { background, is_transparent: background.is_none(), ..self }
    }

    /// Draws only these layers, or all if there are none.
    #[must_use]
    pub fn with_only_layers(self, only_layers: Vec<String>) -> Self {
        Self { only_layers, ..self }
    }

    /// Leaves out these layers.
    #[must_use]
    pub fn with_hidden_layers(self, hidden_layers: Vec<String>) -> Self {
        Self { hidden_layers, ..self }
    }

    /// Gives PDF and PNG a way to a font file for each character that the stroke font lacks.
    #[must_use]
    pub fn with_fonts(
        self,
        find: impl Fn(char) -> Option<Arc<[u8]>> + Send + Sync + 'static,
    ) -> Self {
        Self { fonts: FontSource::new(find), ..self }
    }

    /// The layers that it names.
    pub fn layers(&self) -> [&[String]; 2] {
        [&self.only_layers, &self.hidden_layers]
    }

    /// Whether light inks show better on its background than dark ones.
    pub fn is_dark(&self) -> bool {
        lightness(self.background()) < 100.0
    }

    pub(crate) fn background(&self) -> Color {
        self.background.unwrap_or(Color::WHITE)
    }

    pub(crate) fn shows(&self, layer: &str) -> bool {
        let names = |list: &[String]| list.iter().any(|name| name == layer);
        (self.only_layers.is_empty() || names(&self.only_layers)) && !names(&self.hidden_layers)
    }

    /// The colour in which an ink is drawn.
    pub(crate) fn ink(&self, color: Color) -> Color {
        const DARKEST: f64 = 110.0;
        let Color(red, green, blue) = if self.is_monochrome { Color::BLACK } else { color };
        let own = lightness(Color(red, green, blue));
        if !self.is_dark() || own >= DARKEST {
            return Color(red, green, blue);
        }
        let is_grey = red.abs_diff(green).max(green.abs_diff(blue)) < 16;
        let wanted = if is_grey { 255.0 - own } else { DARKEST };
        let [red, green, blue] = [red, green, blue].map(|channel| {
            (f64::from(channel) + f64::from(255 - channel) * (wanted - own) / (255.0 - own)).round()
                as u8
        });
        Color(red, green, blue)
    }

    /// The same for a tint, which must not swallow the text on it.
    pub(crate) fn tint(&self, color: Color) -> Color {
        let grey = lightness(color) as u8;
        match color {
            Color::BLACK => self.ink(color),
            _ if self.is_monochrome => Color(grey, grey, grey),
            _ => color,
        }
    }

    pub(crate) fn pixels_per_mm(&self, page: Vector) -> f64 {
        match self.resolution {
            Some(Resolution::Dpi(dpi)) => dpi / 25.4,
            Some(Resolution::Width(pixels)) => f64::from(pixels) / page.x,
            None => USUAL_PIXELS / page.max(),
        }
    }

    pub(crate) fn tolerance(&self, page: Vector) -> f64 {
        self.tolerance.unwrap_or((page.max() * 2e-5).min(0.002))
    }
}

fn lightness(Color(red, green, blue): Color) -> f64 {
    0.299 * f64::from(red) + 0.587 * f64::from(green) + 0.114 * f64::from(blue)
}
