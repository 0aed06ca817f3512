//! Hatched and filled regions.

use std::f64::consts::{FRAC_PI_2, FRAC_PI_4};

use wiredraft_geometry::{Curve, Point, Vector};

use crate::error::require;
use crate::{Cover, CurveId, ErrorKind, Result, Standard};

/// The region inside an odd number of closed curves, so a curve within another is a hole.
///
/// Hatch lines keep their pitch on paper at any scale, run on from one region to the next, and stay
/// clear of text.
///
/// ```
/// # use wiredraft_draughting::*;
/// # use wiredraft_geometry::Curve;
/// let wall = [Curve::circle([0.0, 0.0], 20.0)?, Curve::circle([0.0, 0.0], 14.0)?];
/// let hatch = Hatch::new(wall)?.pitch(2.0).crossed();
/// assert_eq!(hatch.rulings(&Standard::iso(), 1.0).len(), 2);
/// Model::new("Tube").add_hatch(hatch);
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Hatch {
    pub(crate) boundaries: Vec<Curve>,
    pub(crate) pattern: Pattern,
    pub(crate) origin: Option<Point>,
    pub(crate) covers: bool,
    /// The curve of its model behind each boundary, or none at all.
    pub(crate) bound: Vec<CurveId>,
    /// Points of its boundaries from under which an edit has taken the curve.
    pub(crate) loosened: Vec<Point>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Pattern {
    Solid,
    Tint,
    Section { angle: f64, pitch: Option<f64>, crossed: bool },
    Ruled(Vec<Ruling>),
    Mask,
}

/// One family of parallel lines in a hatch pattern, in the model's lengths.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Ruling {
    /// Where one of the lines starts its dashes.
    pub origin: Point,
    /// The direction of the lines, in radians.
    pub angle: f64,
    /// From the origin of one line to that of the next.
    pub step: Vector,
    /// Dashes as positive lengths, gaps as negative ones and dots as zeros. Empty for unbroken lines.
    pub dashes: Vec<f64>,
}

impl Ruling {
    /// A family with these fields.
    pub fn new(origin: Point, angle: f64, step: Vector, dashes: Vec<f64>) -> Self {
        Self { origin, angle, step, dashes }
    }
}

impl Hatch {
    /// Thin lines at 45°, at the standard's pitch. It keeps these boundaries through any edit; see
    /// [`bound_to`](Self::bound_to) for one that follows.
    ///
    /// # Errors
    ///
    /// There is no boundary, or one is not closed.
    pub fn new(boundaries: impl IntoIterator<Item = Curve>) -> Result<Self> {
        let boundaries: Vec<Curve> = boundaries.into_iter().collect();
        require(
            !boundaries.is_empty(),
            ErrorKind::OpenBoundary,
            "a hatch needs at least one boundary",
        )?;
        for (index, boundary) in boundaries.iter().enumerate() {
            require(
                boundary.is_closed(),
                ErrorKind::OpenBoundary,
                format_args!("boundary {index} of the hatch is not closed"),
            )?;
        }
        Ok(Self {
            boundaries,
            origin: None,
            covers: false,
            bound: Vec::new(),
            loosened: Vec::new(),
            pattern: Pattern::Section { angle: FRAC_PI_4, pitch: None, crossed: false },
        })
    }

    /// The curves around the region.
    pub fn boundaries(&self) -> &[Curve] {
        &self.boundaries
    }

    /// Whether it is [tinted](Self::tinted).
    pub fn is_tint(&self) -> bool {
        self.pattern == Pattern::Tint
    }

    /// Fills the region instead, as for a narrow section.
    #[must_use]
    pub fn solid(self) -> Self {
        Self { pattern: Pattern::Solid, ..self }
    }

    /// Colours the region instead, as a ground under all lines and text.
    #[must_use]
    pub fn tinted(self) -> Self {
        Self { pattern: Pattern::Tint, ..self }
    }

    /// Makes a [solid](Self::solid) or [tinted](Self::tinted) region lie over all that was added to the model before it,
    /// and under all that is added later.
    ///
    /// ```
    /// # use wiredraft_draughting::*;
    /// # use wiredraft_geometry::Curve;
    /// let sticker = Hatch::new([Curve::circle([0.0, 0.0], 20.0)?])?.tinted().covering();
    /// assert_eq!(sticker.cover(), Some(Cover::Tint));
    /// # Ok::<(), Error>(())
    /// ```
    #[must_use]
    pub fn covering(self) -> Self {
        Self { covers: true, ..self }
    }

    /// Makes the region bare paper instead, which hides all that was added to the model before it.
    ///
    /// ```
    /// # use wiredraft_draughting::*;
    /// # use wiredraft_geometry::Curve;
    /// let mut plan = Model::new("Plan");
    /// plan.add(Curve::segment([0.0, 0.0], [100.0, 0.0])?);
    /// // The line is still measured whole.
    /// plan.add_hatch(Hatch::new([Curve::circle([50.0, 0.0], 10.0)?])?.masking());
    /// # Ok::<(), Error>(())
    /// ```
    #[must_use]
    pub fn masking(self) -> Self {
        Self { pattern: Pattern::Mask, ..self }
    }

    /// How it hides what was added before it, if it does.
    pub fn cover(&self) -> Option<Cover> {
        match self.pattern {
            Pattern::Mask => Some(Cover::Mask),
            Pattern::Solid if self.covers => Some(Cover::Ink),
            Pattern::Tint if self.covers => Some(Cover::Tint),
            _ => None,
        }
    }

    /// Gives it a pattern that is part of the model: it scales with the view, and runs through text.
    #[must_use]
    pub fn ruled(self, rulings: impl IntoIterator<Item = Ruling>) -> Self {
        Self { pattern: Pattern::Ruled(rulings.into_iter().collect()), ..self }
    }

    /// Its lines as they lie in the model, when that is drawn at `scale`. A filled region has none.
    pub fn rulings(&self, standard: &Standard, scale: f64) -> Vec<Ruling> {
        match self.pattern {
            Pattern::Solid | Pattern::Tint | Pattern::Mask => Vec::new(),
            Pattern::Ruled(ref rulings) => rulings.clone(),
            Pattern::Section { angle, pitch, crossed } => {
                let pitch = pitch.unwrap_or(standard.lines.hatch_pitch) / scale;
                let ruling = |angle: f64| {
                    Ruling::new(
                        self.origin.unwrap_or_default(),
                        angle,
                        Vector::new(-angle.sin(), angle.cos()) * pitch,
                        Vec::new(),
                    )
                };
                [angle]
                    .into_iter()
                    .chain(crossed.then_some(angle + FRAC_PI_2))
                    .map(ruling)
                    .collect()
            }
        }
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
