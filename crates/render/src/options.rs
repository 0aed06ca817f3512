//! Choices about a picture.

use wiredraft_geometry::Vector;

/// How to draw.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Options {
    tolerance: Option<f64>,
    pub(crate) polylines: bool,
    resolution: Option<Resolution>,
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
