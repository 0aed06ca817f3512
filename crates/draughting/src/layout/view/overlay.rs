//! A model's texts and hatches, which have a size on paper.

use std::f64::consts::FRAC_PI_2;

use kurbo::Rect;
use wiredraft_geometry::{Curve, Point, Transform};

use super::rulings::ruled_lines;
use crate::document::model::Pattern;
use crate::draw::{Canvas, Clearing, Family, Inks, hatch_lines, letter};
use crate::error::require;
use crate::marks::Area;
use crate::marks::extent::reaches_into;
use crate::plane::{angle_of, heading};
use crate::{
    Cover, Diagnostic, DiagnosticKind, ErrorKind, Fallback, Figure, Hatch, LineType, LineWidth,
    Mark, Model, Pen, Result, Role, Ruling, Severity, Shape, Standard, limits,
};

/// The texts as marks, and the hatches, which must wait until every text has its place.
#[derive(Default)]
pub(super) struct Overlay<'a> {
    pub(super) texts: Vec<Mark>,
    hatches: Vec<(&'a Hatch, Transform, Pen, u32)>,
    /// Where hatches have been left behind by edits.
    stale: Vec<Point>,
}

impl<'a> Overlay<'a> {
    pub(super) fn collect(
        &mut self,
        standard: &Standard,
        inks: &Inks,
        model: &'a Model,
        to_paper: Transform,
        (inherited, first_rank): (&Pen, u32),
    ) -> Result<()> {
        for (rank, element) in model.ranked().take_while(|_| model.is_annotated()) {
            if matches!(element.shape(), Shape::Curve(_) | Shape::Point(_)) {
                continue;
            }
            let rank = first_rank.saturating_add(rank);
            let pen = match element.shape() {
                Shape::Instance(_) => inks.complete_instance(element.pen(), inherited),
                _ => inks.complete(element.pen(), inherited),
            };
            match element.shape() {
                _ if inks.hides(&pen) => {}
                Shape::Instance(instance) => self.collect(
                    standard,
                    inks,
                    instance.model(),
                    instance.transform().then(&to_paper),
                    (&pen, rank),
                )?,
                Shape::Text(text) => {
                    let marks = letter(text, &to_paper, Canvas::new(standard, inks, &pen))?;
                    self.texts.extend(marks.into_iter().map(|mark| Mark { rank, ..mark }));
                }
                Shape::Hatch(hatch) => {
                    let stated = element.pen().filter(|stated| {
                        stated.width.is_some() || stated.width_from != Fallback::Either
                    });
                    let width = stated.and(pen.width).unwrap_or(LineWidth::Thin);
                    self.stale.extend(model.stale_point(hatch).map(|point| to_paper.point(point)));
                    self.hatches.push((hatch, to_paper, pen.width(width), rank));
                }
                _ => {}
            }
        }
        Ok(())
    }

    /// The boxes around the hatches. A mask shows nothing, so it needs no room.
    pub(super) fn hatch_extents(&self) -> impl Iterator<Item = Rect> {
        let inked = self.hatches.iter().filter(|(hatch, ..)| hatch.pattern != Pattern::Mask);
        inked.filter_map(|(hatch, to_paper, ..)| hatch_extent(hatch, to_paper))
    }

    /// The areas that are hatched with lines, which is how cut material is shown.
    pub(super) fn sections(&self) -> Result<Vec<Area>> {
        let mut sections = Vec::new();
        for (hatch, to_paper, ..) in &self.hatches {
            if matches!(hatch.pattern, Pattern::Section { .. } | Pattern::Ruled(_)) {
                let loops = hatch.boundaries.iter().map(|curve| curve.replica(*to_paper));
                sections
                    .push(Area::inside(&loops.collect::<wiredraft_geometry::Result<Vec<_>>>()?));
            }
        }
        Ok(sections)
    }

    /// Drops what lies wholly outside a box.
    pub(super) fn crop(&mut self, window: Rect) {
        self.texts.retain(|mark| reaches_into(mark, &Transform::identity(), window));
        self.stale.retain(|point| window.contains((point.x, point.y)));
        self.hatches.retain(|(hatch, to_paper, ..)| {
            hatch_extent(hatch, to_paper).is_some_and(|extent| extent.overlaps(window))
        });
    }

    /// The tints, and the other hatches followed by the texts. `view` leads from the view's model to the paper.
    pub(super) fn finish(
        self,
        standard: &Standard,
        inks: &Inks,
        view: &Transform,
        clearings: &[Clearing],
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Result<[Vec<Mark>; 2]> {
        let mut tints = Vec::new();
        let mut marks = Vec::new();
        let mut room = limits::HATCH_LINES;
        let mut refusal = None;
        for (hatch, to_paper, pen, rank) in self.hatches {
            let boundaries = hatch.boundaries.iter().map(|curve| curve.replica(to_paper));
            let boundaries = boundaries.collect::<wiredraft_geometry::Result<Vec<Curve>>>()?;
            let ink = inks.ink(&if matches!(hatch.pattern, Pattern::Ruled(_)) {
                pen.clone().line_type(LineType::Continuous)
            } else {
                pen.clone()
            });
            let mark = |figure, ink| Mark { figure, role: Role::Plain, ink, rank };
            let fill = || Figure::Fill(boundaries.clone().into());
            let mut add = |lines: Option<Vec<[Point; 2]>>, room: &mut usize| match lines {
                Some(lines) => {
                    *room = room.saturating_sub(lines.len());
                    marks.push(mark(Figure::Lines(lines.into()), ink.clone()));
                }
                None => {
                    // With no room, the hatches that follow give up at once.
                    *room = 0;
                    refusal.get_or_insert_with(|| too_dense(&ink.layer));
                }
            };
            match hatch.pattern {
                Pattern::Solid if hatch.covers => {
                    marks.push(mark(fill(), inks.covering(&pen, Cover::Ink)))
                }
                Pattern::Solid => marks.push(mark(fill(), ink)),
                Pattern::Tint if hatch.covers => {
                    tints.push(mark(fill(), inks.covering(&pen, Cover::Tint)))
                }
                Pattern::Tint => tints.push(mark(fill(), inks.tint(&pen).into())),
                Pattern::Mask => tints.push(mark(fill(), inks.covering(&pen, Cover::Mask))),
                Pattern::Ruled(ref rulings) => {
                    let rulings = rulings
                        .iter()
                        .map(|ruling| on_paper(ruling, &to_paper))
                        .collect::<Result<Vec<_>>>()?;
                    // Lines this close would merge.
                    if rulings.iter().any(|ruling| {
                        heading(ruling.angle).perp(&ruling.step).abs() < ink.width / 4.0
                    }) {
                        tints.push(mark(fill(), ink));
                        continue;
                    }
                    for ruling in &rulings {
                        add(ruled_lines(&boundaries, ruling, ink.width / 2.0, room)?, &mut room);
                    }
                }
                Pattern::Section { angle, pitch, crossed } => {
                    let pitch = pitch.unwrap_or(standard.lines.hatch_pitch);
                    let (origin, angle) = match hatch.origin {
                        Some(origin) => {
                            (to_paper.point(origin), angle_of(to_paper.vector(heading(angle))))
                        }
                        None => (view.origin(), angle),
                    };
                    require(
                        pitch > 0.0 && (pitch + angle).is_finite(),
                        ErrorKind::BadNumber,
                        "a hatch needs a finite angle and a pitch greater than zero",
                    )?;
                    for angle in [angle].into_iter().chain(crossed.then_some(angle + FRAC_PI_2)) {
                        add(
                            hatch_lines(
                                &boundaries,
                                &Family { origin, angle, pitch },
                                clearings,
                                room,
                            )?,
                            &mut room,
                        );
                    }
                }
            }
        }
        diagnostics.extend(refusal);
        diagnostics.extend(self.stale.into_iter().map(stale));
        marks.extend(self.texts);
        Ok([tints, marks])
    }
}

fn hatch_extent(hatch: &Hatch, to_paper: &Transform) -> Option<Rect> {
    hatch
        .boundaries
        .iter()
        .filter_map(|curve| curve.replica(*to_paper).ok()?.bounds())
        .reduce(|a, b| a.union(b))
}

fn on_paper(ruling: &Ruling, to_paper: &Transform) -> Result<Ruling> {
    let total = ruling.origin.coords.norm()
        + ruling.step.norm()
        + ruling.angle
        + ruling.dashes.iter().sum::<f64>();
    require(total.is_finite(), ErrorKind::BadNumber, "a hatch pattern needs finite numbers")?;
    let dashes = ruling.dashes.iter().map(|length| length * to_paper.scale()).collect();
    Ok(Ruling::new(
        to_paper.point(ruling.origin),
        angle_of(to_paper.vector(heading(ruling.angle))),
        to_paper.vector(ruling.step),
        dashes,
    ))
}

fn stale(at: Point) -> Diagnostic {
    let message = "a hatch still runs along a curve that has been replaced or removed: hatch the region anew, and bind that hatch to its curves";
    Diagnostic::of(Severity::Warning, DiagnosticKind::StaleHatch, message).with_position(at)
}

fn too_dense(layer: &str) -> Diagnostic {
    Diagnostic::of(
        Severity::Warning,
        DiagnosticKind::HatchTooDense,
        format!(
            "a hatch on layer {layer:?} takes its view past the limit of {} hatch lines: widen its pattern, or hide the layer",
            limits::HATCH_LINES
        ),
    )
}
