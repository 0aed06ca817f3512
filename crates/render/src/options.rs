//! Choices about a picture.

use wiredraft_geometry::Vector;

/// How to draw.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Options {
    tolerance: Option<f64>,
    pub(crate) polylines: bool,
}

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

    pub(crate) fn tolerance(&self, page: Vector) -> f64 {
        self.tolerance.unwrap_or((page.max() * 2e-5).min(0.002))
    }
}
