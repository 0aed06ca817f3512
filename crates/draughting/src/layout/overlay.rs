//! A model's texts and hatches, which have a size on paper.

use std::f64::consts::FRAC_PI_2;

use wiredraft_geometry::{Curve, Transform, Vector};

use super::canvas::Canvas;
use super::hatching::{Clearing, Family, hatch_lines};
use super::inks::Inks;
use super::plane::{angle_of, heading, left, readable};
use crate::error::require;
use crate::model::Pattern;
use crate::text::Block;
use crate::{
    Diagnostic, Figure, Hatch, LineWidth, Mark, Model, Pen, Result, Role, Shape, Standard, Text,
    limits,
};

/// The texts as marks, and the hatches, which must wait until every text has its place.
#[derive(Default)]
pub(super) struct Overlay<'a> {
    pub(super) texts: Vec<Mark>,
    hatches: Vec<(&'a Hatch, Transform, Pen)>,
}

impl<'a> Overlay<'a> {
    pub(super) fn collect(
        &mut self,
        standard: &Standard,
        inks: &Inks,
        model: &'a Model,
        to_paper: Transform,
        inherited: &Pen,
    ) -> Result<()> {
        for (_, element) in model.elements().filter(|_| model.is_annotated()) {
            if matches!(element.shape(), Shape::Curve(_) | Shape::Point(_)) {
                continue;
            }
            let pen = inks.complete(element.pen(), inherited);
            match element.shape() {
                _ if pen.invisible => {}
                Shape::Instance(instance) => self.collect(
                    standard,
                    inks,
                    instance.model(),
                    instance.transform().then(&to_paper),
                    &pen,
                )?,
                Shape::Text(text) => {
                    self.texts.extend(letter(text, &to_paper, Canvas::new(standard, inks, &pen))?)
                }
                Shape::Hatch(hatch) => {
                    let width = element.pen().and_then(|own| own.width).unwrap_or(LineWidth::Thin);
                    self.hatches.push((hatch, to_paper, pen.width(width)));
                }
                _ => {}
            }
        }
        Ok(())
    }

    /// The hatches and then the texts. `origin` is a point on paper that moves with the view.
    pub(super) fn finish(
        self,
        standard: &Standard,
        inks: &Inks,
        view: &Transform,
        clearings: &[Clearing],
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Result<Vec<Mark>> {
        let (mut marks, mut room) = (Vec::new(), limits::HATCH_LINES);
        for (hatch, to_paper, pen) in self.hatches {
            let boundaries = hatch
                .boundaries
                .iter()
                .map(|curve| curve.replica(to_paper))
                .collect::<wiredraft_geometry::Result<Vec<Curve>>>()?;
            let mut add =
                |figure| marks.push(Mark { figure, role: Role::Plain, ink: inks.ink(&pen) });
            let Pattern::Section { angle, pitch, crossed } = hatch.pattern else {
                add(Figure::Fill(boundaries.into()));
                continue;
            };
            let pitch = pitch.unwrap_or(standard.lines.hatch_pitch);
            let (origin, angle) = match hatch.origin {
                Some(origin) => (to_paper.point(origin), angle_of(to_paper.vector(heading(angle)))),
                None => (view.origin(), angle),
            };
            require(
                pitch > 0.0 && (pitch + angle).is_finite(),
                "a hatch needs a finite angle and a pitch greater than zero",
            )?;
            for angle in [angle].into_iter().chain(crossed.then_some(angle + FRAC_PI_2)) {
                match hatch_lines(&boundaries, &Family { origin, angle, pitch }, clearings, room)? {
                    Some(lines) => {
                        room = room.saturating_sub(lines.len());
                        add(Figure::Lines(lines.into()));
                    }
                    None => diagnostics.push(too_dense()),
                }
            }
        }
        marks.extend(self.texts);
        Ok(marks)
    }
}

fn too_dense() -> Diagnostic {
    Diagnostic::warning(
        "hatch-too-dense",
        format!(
            "a hatch is left out: the view would have more than {} hatch lines",
            limits::HATCH_LINES
        ),
    )
}

/// In a mirrored instance the text is not mirrored, and reads from below or from the right.
pub(super) fn letter(text: &Text, to_paper: &Transform, mut canvas: Canvas) -> Result<Vec<Mark>> {
    let style = &canvas.standard.text;
    let scale = if text.is_in_model { to_paper.scale() } else { 1.0 };
    let (height, slant) =
        (text.height.unwrap_or(style.height) * scale, text.slant.unwrap_or(style.slant));
    require(
        height > 0.0
            && height <= 1e100
            && slant.abs() < 1.5
            && text.width.is_none_or(|width| width > 0.0 && width <= 1e100),
        "a text needs a size greater than zero, and a slant of less than a right angle",
    )?;
    let block = Block::paragraph(&text.text, height, style.line_pitch, text.horizontal.share());
    let stretch =
        text.width.filter(|_| block.width > 0.0).map_or(1.0, |width| width * scale / block.width);
    let block = block.squeezed(stretch);
    let own: Vector = to_paper.vector(heading(text.angle)) / to_paper.scale();
    let direction = if to_paper.is_mirrored() { readable(own) } else { own };
    let share =
        if direction == own { text.horizontal.share() } else { 1.0 - text.horizontal.share() };
    let rise = text
        .vertical
        .map_or(0.0, |align| block.body[0] + (block.body[1] - block.body[0]) * align.share());
    canvas.slanted_text(
        &block,
        to_paper.point(text.at) - direction * block.width * share - left(direction) * rise,
        direction,
        slant,
    );
    canvas.finish()
}
