//! What the layout of one callout may know.

use kurbo::Rect;
use wiredraft_geometry::{Placement, Point, Transform, Vector};

use super::canvas::Canvas;
use super::inks::Inks;
use super::outline::Outline;
use crate::anchor::Feature;
use crate::callout::Position;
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
    pub(super) center_lines: Vec<[Point; 2]>,
    /// Boxes and texts that rows of dimensions must keep clear of.
    pub(super) taken: Vec<Rect>,
}

impl Stage<'_> {
    /// The geometry and the centre lines.
    pub(super) fn lines(&self) -> impl Iterator<Item = [Point; 2]> {
        self.outline.lines().chain(self.center_lines.iter().copied())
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
}

impl<'a> Scene<'a> {
    pub(super) fn canvas(&self) -> Canvas<'a> {
        Canvas::new(self.standard, self.stage.inks, self.pen)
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
            Position::Open => return Ok(None),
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
