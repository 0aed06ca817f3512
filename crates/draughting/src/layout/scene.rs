//! What the layout of one callout may know.

use kurbo::Rect;
use wiredraft_geometry::{Placement, Point, Transform, Vector};

use super::canvas::Canvas;
use super::inks::Inks;
use super::outline::Outline;
use super::plane::around;
use crate::anchor::Feature;
use crate::callout::Position;
use crate::field::{Field, Stroke};
use crate::text::{Block, Size, dimension_lines};
use crate::{Anchor, Dimension, Model, Pen, Result, Standard};

/// The view, and what has been laid out in it so far.
pub(super) struct Stage<'a> {
    pub(super) standard: &'a Standard,
    pub(super) inks: &'a Inks<'a>,
    pub(super) outline: Outline<'a>,
    /// Millimetres on paper for one in the view's model.
    pub(super) scale: f64,
    /// The centre and radius of the circle that a detail shows.
    pub(super) window: Option<(Point, f64)>,
    /// The geometry that shows, and the callouts so far.
    pub(super) field: Field<()>,
    /// The box on whose sides balloons line up, before any dimensions widen it.
    pub(super) rails: Rect,
    /// The directions in which ordinates stand off the part.
    pub(super) ordinate_sides: Vec<Vector>,
    /// Boxes and texts that rows of dimensions must keep clear of.
    pub(super) taken: Vec<Rect>,
}

impl Stage<'_> {
    /// The lines of some kinds that may come within `reach` of the box around two points.
    pub(super) fn lines_near(
        &self,
        ends: [Point; 2],
        reach: f64,
        kinds: &[Stroke],
    ) -> impl Iterator<Item = [Point; 2]> {
        let lines = self.field.lines_in(around(ends).unwrap_or_default().inflate(reach, reach));
        lines.into_iter().filter(|(_, stroke)| kinds.contains(stroke)).map(|(ends, _)| ends)
    }
}

/// A place that the placer tries for a callout that was given none.
#[derive(Clone, Copy, Debug)]
pub(super) struct Found {
    /// On paper. It means what a given position would.
    pub(super) point: Point,
    /// How far along its surface a leader ends.
    pub(super) share: f64,
    /// Whether a frame runs to the left from an upright leader, or a tag goes without any.
    pub(super) is_flipped: bool,
}

impl Found {
    pub(super) fn at(point: Point) -> Self {
        Self { point, share: 0.5, is_flipped: false }
    }
}

/// A stage, as seen from the model that holds a callout.
#[derive(Clone, Copy)]
pub(super) struct Scene<'a> {
    pub(super) stage: &'a Stage<'a>,
    pub(super) standard: &'a Standard,
    pub(super) model: &'a Model,
    pub(super) to_paper: Transform,
    pub(super) pen: &'a Pen,
    pub(super) found: Option<Found>,
}

impl<'a> Scene<'a> {
    pub(super) fn canvas(&self) -> Canvas<'a> {
        Canvas::new(self.standard, self.stage.inks, self.pen)
    }

    /// The same scene without the place that is being tried.
    pub(super) fn unplaced(&self) -> Self {
        Self { found: None, ..*self }
    }

    /// How far along its surface a leader ends.
    pub(super) fn share(&self) -> f64 {
        self.found.map_or(0.5, |found| found.share)
    }

    pub(super) fn is_flipped(&self) -> bool {
        self.found.is_some_and(|found| found.is_flipped)
    }

    /// The text height, which is the unit of most proportions.
    pub(super) fn height(&self) -> f64 {
        self.standard.text.height
    }

    pub(super) fn feature(&self, anchor: &Anchor) -> Result<Feature> {
        anchor.resolve(self.model)?.transformed(&self.to_paper)
    }

    /// A direction of the model as a unit vector on paper.
    pub(super) fn direction(&self, direction: Vector) -> Result<Vector> {
        Ok(Placement::new(Point::origin(), self.to_paper.vector(direction))?.x_axis())
    }

    /// The place on paper that a callout asks for, if it does. `feature` is what a shift starts from.
    pub(super) fn wanted(&self, position: Position, feature: Point) -> Result<Option<Point>> {
        let point = match position {
            Position::Open => return Ok(self.found.map(|found| found.point)),
            Position::At(point) => self.to_paper.point(point),
            Position::Shifted(by) => feature + by,
        };
        Ok(Some(Placement::at(point)?.location()))
    }

    pub(super) fn text(&self, dimension: &Dimension, size: Size) -> Result<Vec<Block>> {
        dimension_lines(&dimension.wording, size, self.standard)
    }

    /// The text of a dimension that is `length` long on paper.
    pub(super) fn length_text(&self, dimension: &Dimension, length: f64) -> Result<Vec<Block>> {
        self.text(dimension, Size::Length(length / self.stage.scale))
    }
}
