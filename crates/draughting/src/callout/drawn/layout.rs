//! A drawn callout on paper.

use wiredraft_geometry::{Curve, Placement};

use super::markers::marker;
use super::{DrawnCallout, Part};
use crate::callout::contract::{CalloutType, Measurement, Outcome, Pens, Phase, Placing};
use crate::draw::{AttachmentPoint, Candidates, Canvas, Scene, letter};
use crate::error::require;
use crate::plane::around;
use crate::{Anchor, CalloutKind, ErrorKind, Figure, LineWidth, Mark, Pen, Result, Role, Standard};

impl CalloutType for DrawnCallout {
    type Measured = ();

    const PENS: Pens = Pens::Inherited;

    fn kind(&self) -> CalloutKind {
        self.kind
    }

    fn anchors_mut(&mut self) -> Vec<&mut Anchor> {
        Vec::new()
    }

    fn placing(&self, _: &Standard) -> Placing<'_> {
        Placing::immovable(Phase::Fixed)
    }

    fn measure(&self, _: &Scene) -> Result<()> {
        Ok(())
    }

    fn candidates(&self, _: &(), _: &Scene, _: Option<&AttachmentPoint>) -> Result<Candidates> {
        Ok(Candidates::default())
    }

    fn draw(
        &self,
        _: &(),
        scene: &Scene,
        _: Option<&mut AttachmentPoint>,
        canvas: &mut Canvas,
    ) -> Result<Outcome> {
        draw(scene, self, canvas).map(|()| Outcome::default())
    }

    fn measurement(&self, _: &(), scene: &Scene, marks: &[Mark]) -> Option<Measurement> {
        let definition_points =
            self.definition_points.map(|points| points.map(|point| scene.to_paper.point(point)));
        let value = if definition_points.is_none() && self.kind == CalloutKind::Linear {
            // A file that names no points has still drawn its line between them.
            between_terminators(marks).map(|length| length / scene.to_paper.scale())
        } else {
            self.true_value
        };
        Some(Measurement {
            definition_points,
            value,
            is_stated: true,
            stated_number: None,
            rounding: self.rounding,
        })
    }
}

fn between_terminators(marks: &[Mark]) -> Option<f64> {
    let tip = |role| {
        marks.iter().find_map(|mark| match &mark.figure {
            Figure::Symbol(symbol) if mark.role == role => Some(symbol.placement.location()),
            _ => None,
        })
    };
    Some((tip(Role::TargetTerminator)? - tip(Role::OriginTerminator)?).norm())
}

fn draw(scene: &Scene, callout: &DrawnCallout, canvas: &mut Canvas) -> Result<()> {
    let inks = scene.surroundings.inks;
    let to_paper = scene.to_paper;
    let inherited = Pen { width: scene.pen.width.or(Some(LineWidth::Thin)), ..scene.pen.clone() };
    for (role, part, pen) in &callout.parts {
        let pen = inks.complete(Some(pen), &inherited);
        let figures = match part {
            _ if inks.hides(&pen) => Vec::new(),
            Part::Curve(curve) => {
                require(
                    curve.is_bounded(),
                    ErrorKind::EndlessCurve,
                    "one of its curves is endless: trim it",
                )?;
                vec![Figure::Curve(curve.replica(to_paper)?)]
            }
            Part::Fill(boundaries) | Part::Cover(boundaries, _) => {
                let placed = boundaries.iter().map(|curve| curve.replica(to_paper));
                vec![Figure::Fill(placed.collect::<wiredraft_geometry::Result<Box<[Curve]>>>()?)]
            }
            Part::Text(text) => {
                let marks = letter(text, &to_paper, Canvas::new(scene.standard, inks, &pen))?;
                marks.into_iter().map(|mark| mark.figure).collect()
            }
            Part::Symbol(name, at, size) => {
                let at =
                    Placement::new(to_paper.point(at.location()), to_paper.vector(at.x_axis()))?;
                let symbol = marker(name).map(|sketch| sketch.placed(at, *size)).transpose()?;
                Vec::from_iter(symbol.map(|symbol| Figure::Symbol(Box::new(symbol))))
            }
        };
        let ink = match part {
            Part::Cover(_, cover) => inks.covering(&pen, *cover),
            _ => inks.ink(&pen),
        };
        // Rows of new dimensions keep clear of the file's own.
        canvas.taken.extend(figures.iter().filter_map(|figure| match figure {
            Figure::Text(label) => around(label.corners()),
            Figure::Curve(line)
                if *role == Role::DimensionLine && callout.kind == CalloutKind::Linear =>
            {
                let clearance = scene.standard.text.clearance;
                line.bounds().map(|bounds| bounds.inflate(clearance, clearance))
            }
            _ => None,
        }));
        figures.into_iter().for_each(|figure| {
            canvas.push(Mark { figure, role: *role, ink: ink.clone(), rank: 0 })
        });
    }
    Ok(())
}
