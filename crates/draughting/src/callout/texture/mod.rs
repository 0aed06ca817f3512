//! Surface texture.

mod layout;
pub(crate) mod sign;

use crate::Anchor;
use crate::position::{Position, positioned};

/// A surface texture requirement after ISO 1302, ASME Y14.36 or GOST 2.309.
///
/// The symbol stands outside the material: on the surface if it has room and can be read there, and else on a leader.
///
/// ```
/// # use wiredraft_draughting::*;
/// # use wiredraft_geometry::Curve;
/// # let texts = |model: Model| -> Result<Vec<String>> {
/// #     let page = Document::single_sheet(model, Standard::iso()).default_drawing().unwrap().layout()?;
/// #     Ok(page.callouts().flat_map(|callout| callout.labels()).map(|label| label.text.clone()).collect())
/// # };
/// # let mut plate = Model::new("Plate");
/// # let edge = plate.add(Curve::rectangle([0.0, 0.0], [100.0, 60.0])?);
/// plate.annotate(SurfaceTexture::ra(1.6).machined().on(edge.top()));
/// assert_eq!(texts(plate)?, ["Ra 1,6"]);
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
pub struct SurfaceTexture {
    pub(crate) surface: Option<Anchor>,
    /// Whether material must be removed, or must not be.
    pub(crate) removal: Option<bool>,
    pub(crate) requirements: Vec<(String, f64)>,
    pub(crate) process: String,
    pub(crate) lay: Option<Lay>,
    pub(crate) allowance: Option<f64>,
    pub(crate) all_around: bool,
    pub(crate) position: Position,
}

/// The direction of the marks that machining leaves.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Lay {
    /// `=`: along the plane of the view.
    Parallel,
    /// `⊥`: square to it.
    Perpendicular,
    /// `X`: in two slanted directions.
    Crossed,
    /// `M`: in many directions.
    Multidirectional,
    /// `C`: about the centre.
    Circular,
    /// `R`: from the centre.
    Radial,
    /// `P`: in no direction.
    Particulate,
}

impl Lay {
    pub(crate) fn sign(self) -> &'static str {
        ["=", "⊥", "X", "M", "C", "R", "P"][self as usize]
    }
}

positioned!(
    SurfaceTexture,
    "the symbol's tip, or the bend of its leader if that is off the surface,"
);

impl SurfaceTexture {
    /// The bare symbol, for any process.
    pub fn new() -> Self {
        Self::default()
    }

    /// An upper limit on the mean roughness, in micrometres.
    pub fn ra(limit: f64) -> Self {
        Self::new().and("Ra", limit)
    }

    /// An upper limit on the height of the profile, in micrometres.
    pub fn rz(limit: f64) -> Self {
        Self::new().and("Rz", limit)
    }

    /// Adds a requirement in the next row. `parameter` may hold all that goes before the limit, such
    /// as `"L -0,8/Rz max"`.
    #[must_use]
    pub fn and(mut self, parameter: impl Into<String>, limit: f64) -> Self {
        self.requirements.push((parameter.into(), limit));
        self
    }

    /// Says which surface it applies to. Only a sheet's general requirement goes without.
    #[must_use]
    pub fn on(self, surface: impl Into<Anchor>) -> Self {
        Self { surface: Some(surface.into()), ..self }
    }

    /// Demands that material is removed.
    #[must_use]
    pub fn machined(self) -> Self {
        Self { removal: Some(true), ..self }
    }

    /// Forbids the removal of material.
    #[must_use]
    pub fn unmachined(self) -> Self {
        Self { removal: Some(false), ..self }
    }

    /// Names the process, treatment or coating.
    #[must_use]
    pub fn process(self, process: impl Into<String>) -> Self {
        Self { process: process.into(), ..self }
    }

    /// Sets the lay.
    #[must_use]
    pub fn lay(self, lay: Lay) -> Self {
        Self { lay: Some(lay), ..self }
    }

    /// Sets the machining allowance, in millimetres.
    #[must_use]
    pub fn allowance(self, allowance: f64) -> Self {
        Self { allowance: Some(allowance), ..self }
    }

    /// Applies it all around the outline.
    #[must_use]
    pub fn all_around(self) -> Self {
        Self { all_around: true, ..self }
    }
}
