//! What every type of callout must say about itself. Nothing has a default, so a type that forgets
//! something does not compile.

use wiredraft_geometry::{Point, Vector};

use crate::draw::{AttachmentPoint, Candidates, Canvas, Scene};
use crate::position::Position;
use crate::{Anchor, CalloutId, CalloutKind, DefinitionPoints, Mark, Result, Standard};

pub(crate) trait CalloutType {
    /// Its features on paper and its texts: all that is the same wherever it is put.
    type Measured;

    const PENS: Pens;

    fn kind(&self) -> CalloutKind;

    /// Every anchor that it holds.
    fn anchors_mut(&mut self) -> Vec<&mut Anchor>;

    fn placing(&self, standard: &Standard) -> Placing<'_>;

    /// Looks up its anchors and words its texts. This happens once in a layout.
    fn measure(&self, scene: &Scene) -> Result<Self::Measured>;

    /// Where else it could go. `carrier` is the callout that it is attached to, if any.
    fn candidates(
        &self,
        measured: &Self::Measured,
        scene: &Scene,
        carrier: Option<&AttachmentPoint>,
    ) -> Result<Candidates>;

    /// Draws it where it was asked to be, or at the scene's candidate, or else in its usual place.
    /// The placer calls this for each candidate that it weighs.
    fn draw(
        &self,
        measured: &Self::Measured,
        scene: &Scene,
        carrier: Option<&mut AttachmentPoint>,
        canvas: &mut Canvas,
    ) -> Result<Outcome>;

    /// The size that it states, for the writers and the checker, once it has been drawn as `marks`.
    fn measurement(
        &self,
        measured: &Self::Measured,
        scene: &Scene,
        marks: &[Mark],
    ) -> Option<Measurement>;
}

/// Where its look comes from, as far as its own pen leaves that open.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Pens {
    /// The layer `annotation`, alike in every instance.
    Annotation,
    /// The layer `center`, alike in every instance.
    CenterLines,
    /// The instance around it, as in the file that it came from.
    Inherited,
}

/// How it takes part in the placing of its view.
#[derive(Clone, Copy)]
pub(crate) struct Placing<'a> {
    /// When it goes, unless it is given a position or attached to another callout.
    pub(crate) phase: Phase,
    /// Where it was asked to sit, or `None` if it cannot be moved.
    pub(crate) position: Option<Position>,
    pub(crate) preference: Preference,
    pub(crate) leader: LeaderAngle,
    pub(crate) attachment: Option<Attachment<'a>>,
}

impl Placing<'_> {
    /// For a callout that its anchors alone put in place.
    pub(crate) fn immovable(phase: Phase) -> Self {
        Self {
            position: None,
            leader: LeaderAngle::Any,
            ..Self::on_a_leader(phase, Position::Open)
        }
    }

    /// For a callout on a slanted leader.
    pub(crate) fn on_a_leader(phase: Phase, position: Position) -> Self {
        Self {
            phase,
            position: Some(position),
            preference: Preference::UsualPlace,
            leader: LeaderAngle::Slanted,
            attachment: None,
        }
    }
}

/// The order in which callouts are placed. Later ones give way to earlier ones.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Phase {
    /// Extension lines continue them.
    CenterLines,
    /// What was given a position, or cannot move.
    Fixed,
    /// Signs on a surface, which can only slide along it. The rows make room for them.
    OnSurfaces,
    Ordinates,
    /// Linear dimensions. Those that have their place go before the signs.
    Rows,
    /// Angles and lengths along curves.
    Arcs,
    Leaders,
    /// They line up outside everything else.
    Balloons,
    /// Frames and datums on another callout go when that does.
    Attached,
}

/// What the placer tries first.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Preference {
    /// The place that it draws itself in unasked, which is kept unless another is clearly better.
    UsualPlace,
    /// The candidates right beside its feature, which may lie on the part.
    Beside,
    /// Where its rays meet the lines along which balloons stand.
    InLine,
}

/// How its leader should run.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum LeaderAngle {
    /// Neither level nor upright.
    Slanted,
    /// Square to its surface, and so not in line with a dimension, where it would mean the axis.
    Square,
    Any,
}

/// How a frame or a datum goes with another callout.
#[derive(Clone, Copy)]
pub(crate) struct Attachment<'a> {
    pub(crate) carrier: Carrier<'a>,
    /// Whether it goes after the others on the same carrier.
    pub(crate) is_last: bool,
    /// How far it reaches out from a dimension line along x and along y, so that the next row can clear it.
    pub(crate) reach: Vector,
}

#[derive(Clone, Copy)]
pub(crate) enum Carrier<'a> {
    Callout(CalloutId),
    /// The diameter dimension of this circle, if it has one.
    DiameterOf(&'a Anchor),
}

/// What drawing a callout leaves for those that come later.
#[derive(Default)]
pub(crate) struct Outcome {
    /// Where frames and datums can attach to it.
    pub(crate) attachment_point: Option<AttachmentPoint>,
    /// Its straight centre lines, whole, which extension lines continue.
    pub(crate) center_lines: Vec<[Point; 2]>,
}

impl From<AttachmentPoint> for Outcome {
    fn from(point: AttachmentPoint) -> Self {
        Self { attachment_point: Some(point), ..Self::default() }
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Measurement {
    pub(crate) definition_points: Option<DefinitionPoints>,
    /// In the unit of its text, unrounded.
    pub(crate) value: Option<f64>,
    /// Whether its text was given rather than measured.
    pub(crate) is_stated: bool,
    /// The number that the given text stands for, if that is known without reading the marks.
    pub(crate) stated_number: Option<f64>,
    /// The step to which a given text may round the value.
    pub(crate) rounding: Option<f64>,
}
