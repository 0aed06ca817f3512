//! Collects the marks of one callout.

use std::sync::Arc;

use kurbo::Rect;
use wiredraft_geometry::{Curve, Placement, Point, Transform, Vector};

use super::inks::Inks;
use super::sketch::Sketch;
use crate::plane::{HAIR, around, corners};
use crate::text::Block;
use crate::{
    Error, Figure, Ink, Label, LineType, LineWidth, Mark, Pen, Result, Role, Standard, Terminator,
    lettering,
};

/// Drawing cannot fail step by step: the first error is kept for [`Self::finish`].
pub(crate) struct Canvas<'a> {
    pub(crate) standard: &'a Standard,
    inks: &'a Inks<'a>,
    pen: &'a Pen,
    thin: Arc<Ink>,
    marks: Vec<Mark>,
    /// Around the texts and boxes.
    pub(crate) taken: Vec<Rect>,
    error: Option<Error>,
}

impl<'a> Canvas<'a> {
    pub(crate) fn new(standard: &'a Standard, inks: &'a Inks<'a>, pen: &'a Pen) -> Self {
        let thin = inks.ink(&pen.clone().width(LineWidth::Thin).line_type(LineType::Continuous));
        Self { standard, inks, pen, thin, marks: Vec::new(), taken: Vec::new(), error: None }
    }

    pub(crate) fn finish(self) -> Result<Vec<Mark>> {
        self.error.map_or(Ok(self.marks), Err)
    }

    pub(crate) fn ink(&self, width: impl Into<LineWidth>, line_type: LineType) -> Arc<Ink> {
        self.inks.ink(&self.pen.clone().width(width).line_type(line_type))
    }

    /// As wide as the strokes of the lettering.
    pub(crate) fn lettering_ink(&self) -> Arc<Ink> {
        self.ink(
            self.standard.text.height * lettering::STROKE / lettering::HEIGHT,
            LineType::Continuous,
        )
    }

    pub(crate) fn box_ink(&self) -> Arc<Ink> {
        if self.standard.frames.thin_boxes { self.thin.clone() } else { self.lettering_ink() }
    }

    fn add(&mut self, role: Role, ink: Arc<Ink>, figure: wiredraft_geometry::Result<Figure>) {
        match figure {
            Ok(figure) => self.marks.push(Mark { figure, role, ink, rank: 0 }),
            Err(error) => self.error = self.error.take().or(Some(error.into())),
        }
    }

    pub(crate) fn push(&mut self, mark: Mark) {
        self.marks.push(mark);
    }

    pub(crate) fn stroke(
        &mut self,
        role: Role,
        ink: Arc<Ink>,
        curve: wiredraft_geometry::Result<Curve>,
    ) {
        self.add(role, ink, curve.map(Figure::Curve));
    }

    /// Many short thin lines.
    pub(crate) fn hatching(&mut self, lines: Vec<[Point; 2]>) {
        self.add(Role::Plain, self.thin.clone(), Ok(Figure::Lines(lines.into())));
    }

    /// A polyline of any width.
    pub(crate) fn wide_line(&mut self, width: f64, points: &[[f64; 2]]) {
        self.stroke(Role::Plain, self.ink(width, LineType::Continuous), Curve::polyline(points));
    }

    pub(crate) fn fill(&mut self, boundary: wiredraft_geometry::Result<Curve>) {
        self.add(
            Role::Plain,
            self.thin.clone(),
            boundary.map(|boundary| Figure::Fill([boundary].into())),
        );
    }

    /// A thin curve.
    pub(crate) fn curve(&mut self, role: Role, curve: wiredraft_geometry::Result<Curve>) {
        self.stroke(role, self.thin.clone(), curve);
    }

    /// A thin polyline, unless it has no length.
    pub(crate) fn line(&mut self, role: Role, points: &[Point]) {
        let mut points = points.to_vec();
        points.dedup_by(|a, b| (*a - *b).norm() < HAIR);
        if points.len() > 1 {
            self.curve(role, Curve::polyline(&points));
        }
    }

    pub(crate) fn frame(&mut self, rect: Rect) {
        self.taken.push(rect);
        self.stroke(
            Role::Plain,
            self.box_ink(),
            Curve::rectangle([rect.x0, rect.y0], [rect.x1, rect.y1]),
        );
    }

    /// A thin circle that holds text.
    pub(crate) fn ring(&mut self, center: Point, diameter: f64) {
        self.curve(Role::Plain, Curve::circle(center, diameter / 2.0));
        self.taken.push(Rect::from_center_size((center.x, center.y), (diameter, diameter)));
    }

    /// A rectangle of any line width.
    pub(crate) fn outline(&mut self, rect: Rect, width: impl Into<LineWidth>) {
        self.stroke(
            Role::Plain,
            self.ink(width, LineType::Continuous),
            Curve::rectangle([rect.x0, rect.y0], [rect.x1, rect.y1]),
        );
    }

    pub(crate) fn symbol(
        &mut self,
        role: Role,
        ink: Arc<Ink>,
        sketch: Sketch,
        at: (Point, Vector),
        size: f64,
    ) {
        let symbol =
            Placement::new(at.0, at.1).and_then(|placement| sketch.placed(placement, size));
        self.add(role, ink, symbol.map(|symbol| Figure::Symbol(Box::new(symbol))));
    }

    /// A terminator at `tip`, on a line that arrives in `direction`.
    pub(crate) fn terminator(
        &mut self,
        role: Role,
        shape: Terminator,
        tip: Point,
        direction: Vector,
    ) {
        let arrows = &self.standard.arrows;
        let thin = self.standard.lines.thin;
        let half = (arrows.angle / 2.0).tan();
        let head = [[-1.0, half], [0.0, 0.0], [-1.0, -half]];
        let (sketch, size) = match shape {
            Terminator::FilledArrow => (Sketch::new("filled arrow").solid(&head), arrows.length),
            Terminator::BlankArrow => (Sketch::new("blanked arrow").polygon(&head), arrows.length),
            Terminator::OpenArrow => (Sketch::new("open arrow").line(&head), arrows.length),
            Terminator::Tick => {
                (Sketch::new("slash").line(&[[-0.354, -0.354], [0.354, 0.354]]), 10.0 * thin)
            }
            Terminator::Dot => (Sketch::new("filled dot").dot([0.0, 0.0], 1.0), arrows.dot),
            Terminator::Origin => {
                (Sketch::new("dimension origin").circle([0.0, 0.0], 1.0), 0.8 * arrows.length)
            }
            Terminator::None => return,
        };
        self.symbol(role, self.thin.clone(), sketch, (tip, direction), size);
    }

    /// How far short of a terminator's tip its line stops, which keeps the tip sharp.
    pub(crate) fn inset(&self, shape: Terminator) -> f64 {
        self.standard.arrows.length
            * match shape {
                Terminator::FilledArrow => 0.7,
                Terminator::BlankArrow => 1.0,
                Terminator::Origin => 0.4,
                _ => 0.0,
            }
    }

    /// A block with the left end of its baseline at `origin`. Returns the box around it.
    pub(crate) fn text(&mut self, block: &Block, origin: Point, direction: Vector) -> Rect {
        self.slanted_text(block, origin, direction, self.standard.text.slant)
    }

    pub(crate) fn slanted_text(
        &mut self,
        block: &Block,
        origin: Point,
        direction: Vector,
        slant: f64,
    ) -> Rect {
        let to_paper = Transform::from(Placement::new(origin, direction).unwrap_or_else(|error| {
            self.error.get_or_insert(error.into());
            Placement::default()
        }));
        for run in &block.runs {
            let label = |placement| Label {
                text: run.text.clone(),
                placement,
                height: run.height,
                slant,
                width: run.width,
                is_mirrored: false,
                letterform: None,
            };
            let placement = Placement::new(to_paper.point([run.offset.x, run.offset.y]), direction);
            self.add(
                run.role,
                self.thin.clone(),
                placement.map(|placement| Figure::Text(Box::new(label(placement)))),
            );
        }
        for &frame in &block.boxes {
            let [a, b, c, d] = corners(frame).map(|corner| to_paper.point(corner));
            let outline = [a, b, c, d, a];
            self.line(Role::Plain, if frame.height() > 0.0 { &outline } else { &outline[..2] });
        }
        let inked = Rect::new(0.0, block.ink[0], block.width, block.ink[1]);
        let rect = around(corners(inked).map(|corner| to_paper.point(corner))).unwrap_or_default();
        self.taken.push(rect);
        rect
    }

    /// A level block with the middle of its body at `center`.
    pub(crate) fn centered_text(&mut self, block: &Block, center: Point) -> Rect {
        self.text(block, center - Vector::new(block.width / 2.0, block.middle()), Vector::x())
    }

    /// How high a block's baseline stands above a line that runs under it.
    pub(crate) fn lift(&self, block: &Block) -> f64 {
        lift(block, self.standard)
    }
}

/// Descenders may use up half the clearance.
pub(crate) fn lift(block: &Block, standard: &Standard) -> f64 {
    let clearance = standard.text.clearance;
    (clearance - block.body[0]).max(clearance / 2.0 - block.ink[0]) + standard.lines.thin / 2.0
}
