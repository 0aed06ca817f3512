//! Sheets, their borders and title blocks.

use kurbo::Vec2;

use crate::{PaperSize, Scale};

/// Sheets, their borders and title blocks.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct SheetStyle {
    /// The margins, zones and title block.
    pub form: SheetForm,
    /// The line width of the border.
    pub border: f64,
    /// The sizes to choose from, smallest first.
    pub sizes: Vec<PaperSize>,
    /// The scales to choose from, largest first.
    pub scales: Vec<Scale>,
    /// The projection that arranges projected views, and that the sheet shows a symbol for. Without one they
    /// are in first angle.
    pub projection: Option<Projection>,
    /// Whether a view's label stands below it and is spelt out, as `DETAIL A` over `SCALE 2:1`, rather
    /// than above it as `A (2:1)`.
    pub spelt_labels: bool,
    /// The note that a sheet gets if it has a reference dimension.
    pub reference_note: Option<String>,
}

impl SheetStyle {
    pub(crate) fn projection_in_force(&self) -> Projection {
        self.projection.unwrap_or(Projection::FirstAngle)
    }
}

/// A printed form: margins, zones and title block.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum SheetForm {
    /// ISO 5457, with the title block of ISO 7200.
    Iso5457,
    /// ASME Y14.1.
    Y14_1,
    /// GOST 2.104: form 1, and form 2a on later sheets.
    Gost2_104,
}

/// How views are arranged.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Projection {
    /// The view from the left lies on the right.
    FirstAngle,
    /// The view from the left lies on the left.
    ThirdAngle,
}

impl Projection {
    /// The way on paper from a front view to one that is projected from it. A rear view may end the row on either side.
    pub(crate) fn direction(self, viewpoint: Viewpoint) -> Vec2 {
        let towards_viewer = match viewpoint {
            Viewpoint::Left | Viewpoint::Behind => Vec2::new(-1.0, 0.0),
            Viewpoint::Right => Vec2::new(1.0, 0.0),
            Viewpoint::Above => Vec2::new(0.0, 1.0),
            Viewpoint::Below => Vec2::new(0.0, -1.0),
        };
        match self {
            Self::FirstAngle => -towards_viewer,
            Self::ThirdAngle => towards_viewer,
        }
    }

    pub(crate) fn phrase(self) -> &'static str {
        match self {
            Self::FirstAngle => "first-angle projection",
            Self::ThirdAngle => "third-angle projection",
        }
    }
}

/// Where a projected view is seen from, as one faces its front view on the paper.
///
/// ```
/// # use wiredraft_draughting::*;
/// # let top = Model::new("Top");
/// let plan = View::new(top).seen_from(Viewpoint::Above);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Viewpoint {
    /// It stands right of the front view in first angle, and left of it in third.
    Left,
    /// It stands left of the front view in first angle, and right of it in third.
    Right,
    /// It stands below the front view in first angle, and above it in third.
    Above,
    /// It stands above the front view in first angle, and below it in third.
    Below,
    /// It ends the row of the front view and the side views.
    Behind,
}

impl Viewpoint {
    /// What follows "seen from".
    pub(crate) fn phrase(self) -> &'static str {
        match self {
            Self::Left => "the left",
            Self::Right => "the right",
            Self::Above => "above",
            Self::Below => "below",
            Self::Behind => "behind",
        }
    }
}
