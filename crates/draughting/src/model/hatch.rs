//! Hatched and filled regions.

use std::f64::consts::FRAC_PI_4;

use wiredraft_geometry::{Curve, Point};

use crate::Result;
use crate::error::require;

/// The region inside an odd number of closed curves, so a curve within another is a hole.
///
/// Hatch lines keep their pitch on paper at any scale, run on from one region to the next, and stay
/// clear of text.
#[derive(Clone, Debug, PartialEq)]
pub struct Hatch {
    pub(crate) boundaries: Vec<Curve>,
    pub(crate) pattern: Pattern,
    pub(crate) origin: Option<Point>,
}

#[derive(Clone, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
pub(crate) enum Pattern {
    Solid,
    Section { angle: f64, pitch: Option<f64>, crossed: bool },
}

impl Hatch {
    /// Thin lines at 45°, at the standard's pitch.
    pub fn new(boundaries: impl IntoIterator<Item = Curve>) -> Result<Self> {
        let boundaries: Vec<Curve> = boundaries.into_iter().collect();
        require(!boundaries.is_empty(), "a hatch needs at least one boundary")?;
        for (index, boundary) in boundaries.iter().enumerate() {
            require(boundary.is_closed(), &format!("boundary {index} of the hatch is not closed"))?;
        }
        Ok(Self {
            boundaries,
            origin: None,
            pattern: Pattern::Section { angle: FRAC_PI_4, pitch: None, crossed: false },
        })
    }

    /// The curves around the region.
    pub fn boundaries(&self) -> &[Curve] {
        &self.boundaries
    }

    /// Fills the region instead, as for a narrow section.
    #[must_use]
    pub fn solid(self) -> Self {
        Self { pattern: Pattern::Solid, ..self }
    }

    /// Sets the angle of the lines on paper, in radians.
    #[must_use]
    pub fn angle(self, to: f64) -> Self {
        self.with_section(|angle, _, _| *angle = to)
    }

    /// Sets the distance between the lines, in millimetres on paper.
    #[must_use]
    pub fn pitch(self, to: f64) -> Self {
        self.with_section(|_, pitch, _| *pitch = Some(to))
    }

    /// Makes a line pass through this point of the model, and the angle turn with the model.
    #[must_use]
    pub fn through(self, point: impl Into<Point>) -> Self {
        Self { origin: Some(point.into()), ..self }
    }

    /// Adds a second set of lines at right angles, as for materials other than metal.
    #[must_use]
    pub fn crossed(self) -> Self {
        self.with_section(|_, _, crossed| *crossed = true)
    }

    fn with_section(mut self, change: impl FnOnce(&mut f64, &mut Option<f64>, &mut bool)) -> Self {
        if let Pattern::Section { angle, pitch, crossed } = &mut self.pattern {
            change(angle, pitch, crossed);
        }
        self
    }
}
