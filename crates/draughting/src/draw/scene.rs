//! What the layout of one callout may know.

use kurbo::Rect;
use wiredraft_geometry::{Placement, Point, Transform, Vector, from_kurbo};

use super::inks::Inks;
use super::material::Material;
use super::outline::Outline;
use crate::anchor::{Feature, Geometry};
use crate::marks::Area;
use crate::obstacles::{LineUse, Obstacles};
use crate::plane::{HAIR, around};
use crate::position::Position;
use crate::{Anchor, Pen, Result, Standard};

/// The view, and what has been laid out in it so far.
pub(crate) struct Surroundings<'a> {
    pub(crate) standard: &'a Standard,
    pub(crate) inks: &'a Inks<'a>,
    pub(crate) outline: Outline<'a>,
    /// The hatched areas and what the view is cut off to, if it has a surface sign.
    pub(crate) sections: &'a [Area],
    pub(crate) shown: Option<Area>,
    /// Millimetres on paper for one in the view's model.
    pub(crate) scale: f64,
    /// The centre and radius of the circle that a detail shows.
    pub(crate) window: Option<(Point, f64)>,
    /// The geometry that shows, and the callouts so far.
    pub(crate) obstacles: Obstacles<()>,
    /// The box on whose sides balloons line up, before any dimensions widen it.
    pub(crate) rails: Rect,
    /// The directions in which ordinates stand off the part.
    pub(crate) ordinate_sides: Vec<Vector>,
    /// Boxes and texts that rows of dimensions must keep clear of.
    pub(crate) taken: Vec<Rect>,
}

impl Surroundings<'_> {
    pub(crate) fn material(&self) -> Material<'_> {
        Material { outline: &self.outline, sections: self.sections, window: self.shown.as_ref() }
    }

    /// The lines of some kinds that may come within `reach` of the box around two points.
    pub(crate) fn lines_near(
        &self,
        ends: [Point; 2],
        reach: f64,
        kinds: &[LineUse],
    ) -> impl Iterator<Item = [Point; 2]> {
        let lines = self.obstacles.lines_in(around(ends).unwrap_or_default().inflate(reach, reach));
        lines.into_iter().filter(|(_, line_use)| kinds.contains(line_use)).map(|(ends, _)| ends)
    }
}

/// A place that the placer tries for a callout that was given none.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Candidate {
    /// On paper. It means what a given position would.
    pub(crate) point: Point,
    /// How much worse it is than the best, whatever is around, in millimetres of leader.
    pub(crate) penalty: f64,
    /// How far along its surface a leader ends.
    pub(crate) share: f64,
    /// Whether a frame runs to the left from an upright leader.
    pub(crate) is_flipped: bool,
    /// Whether a tag stands beside its hole, without a leader.
    pub(crate) is_beside: bool,
}

impl Candidate {
    pub(crate) fn at(point: Point, penalty: f64) -> Self {
        Self { point, penalty, share: 0.5, is_flipped: false, is_beside: false }
    }
}

/// The surroundings, as seen from the model that holds a callout.
#[derive(Clone, Copy)]
pub(crate) struct Scene<'a> {
    pub(crate) surroundings: &'a Surroundings<'a>,
    pub(crate) standard: &'a Standard,
    pub(crate) model: &'a dyn Geometry,
    pub(crate) to_paper: Transform,
    pub(crate) pen: &'a Pen,
    /// How far each frame or datum that is attached to the callout reaches out, along x and along y.
    pub(crate) attached: &'a [Vector],
    /// The place that is being tried.
    pub(crate) candidate: Option<Candidate>,
}

impl<'a> Scene<'a> {
    /// The same scene without the place that is being tried.
    pub(crate) fn unplaced(&self) -> Self {
        Self { candidate: None, ..*self }
    }

    /// How far along its surface a leader ends.
    pub(crate) fn share(&self) -> f64 {
        self.candidate.map_or(0.5, |candidate| candidate.share)
    }

    pub(crate) fn is_flipped(&self) -> bool {
        self.candidate.is_some_and(|candidate| candidate.is_flipped)
    }

    /// The text height, which is the unit of most proportions.
    pub(crate) fn height(&self) -> f64 {
        self.standard.text.height
    }

    pub(crate) fn feature(&self, anchor: &Anchor) -> Result<Feature> {
        anchor.resolve(self.model)?.transformed(&self.to_paper)
    }

    /// A direction of the model as a unit vector on paper.
    pub(crate) fn direction(&self, direction: Vector) -> Result<Vector> {
        Ok(Placement::new(Point::origin(), self.to_paper.vector(direction))?.x_axis())
    }

    /// The place on paper that a callout asks for, if it does. `feature` is what a shift starts from.
    pub(crate) fn wanted(&self, position: Position, feature: Point) -> Result<Option<Point>> {
        let point = match position {
            Position::Open => return Ok(self.candidate.map(|candidate| candidate.point)),
            Position::At(point) => self.to_paper.point(point),
            Position::Shifted(by) => feature + by,
        };
        Ok(Some(Placement::at(point)?.location()))
    }

    /// The diagonal that leads away from the middle of the part.
    pub(crate) fn diagonal_away(&self, point: Point) -> Vector {
        let away = point - from_kurbo(self.surroundings.outline.part_at(&[point]).center());
        away.map(|part| if part < -HAIR { -1.0 } else { 1.0 }).normalize()
    }

    /// Where a leader that leaves `tip` in `direction` bends: clear of the part, and not too short.
    pub(crate) fn knee(&self, tip: Point, direction: Vector) -> Point {
        let last_edge = self.surroundings.outline.crossings(tip, direction).fold(0.0, f64::max);
        tip + direction * (last_edge + 2.5 * self.height()).max(3.0 * self.standard.arrows.length)
    }
}
