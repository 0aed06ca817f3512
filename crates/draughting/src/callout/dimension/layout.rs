//! Which way of drawing each dimension takes.

use super::linear::Linear;
use super::measure::{Measurand, Measured};
use super::ordinate::Ordinate;
use super::size::StatedSize;
use super::{Dimension, Measure, RadiusLine, Sign, curve_length, radial};
use crate::callout::contract::{
    CalloutType, LeaderAngle, Measurement, Outcome, Pens, Phase, Placing,
};
use crate::draw::{AttachmentPoint, Candidates, Canvas, Scene};
use crate::{Anchor, CalloutKind, Error, ErrorKind, Mark, Result, Standard};

impl CalloutType for Dimension {
    type Measured = Measured;

    const PENS: Pens = Pens::Annotation;

    fn kind(&self) -> CalloutKind {
        match self.measure {
            _ if self.leader.is_some() => CalloutKind::LeaderDirected,
            Measure::Linear(..) if matches!(self.wording.sign, Sign::Diameter | Sign::Thread) => {
                CalloutKind::Diameter
            }
            Measure::Linear(..) => CalloutKind::Linear,
            Measure::Radius(..) => CalloutKind::Radius,
            Measure::Diameter(_) | Measure::BoltCircle(_) => CalloutKind::Diameter,
            Measure::Angle(_) | Measure::Corner(_) => CalloutKind::Angular,
            Measure::Curve(_) => CalloutKind::Curve,
            Measure::Ordinate(..) => CalloutKind::Ordinate,
            Measure::Chamfer(_) => CalloutKind::LeaderDirected,
        }
    }

    fn anchors_mut(&mut self) -> Vec<&mut Anchor> {
        let measured = match &mut self.measure {
            Measure::Linear(anchors, _)
            | Measure::Angle(anchors)
            | Measure::Ordinate(anchors, _) => &mut anchors[..],
            Measure::Corner(anchors) => anchors,
            Measure::BoltCircle(anchors) => anchors,
            Measure::Radius(anchor, _)
            | Measure::Diameter(anchor)
            | Measure::Curve(anchor)
            | Measure::Chamfer(anchor) => std::slice::from_mut(anchor),
        };
        measured.iter_mut().chain(&mut self.leader).collect()
    }

    fn placing(&self, _: &Standard) -> Placing<'_> {
        let phase = match self.measure {
            _ if self.leader.is_some() => Phase::Leaders,
            Measure::Linear(..) => Phase::Rows,
            Measure::Ordinate(..) => Phase::Ordinates,
            Measure::Angle(_) | Measure::Corner(_) | Measure::Curve(_) => Phase::Arcs,
            Measure::Radius(..)
            | Measure::Diameter(_)
            | Measure::BoltCircle(_)
            | Measure::Chamfer(_) => Phase::Leaders,
        };
        // A radius that runs towards its centre is no leader, and may be level or upright.
        let is_long_radius =
            matches!(self.measure, Measure::Radius(_, line) if line != RadiusLine::Usual);
        let leader = if is_long_radius { LeaderAngle::Any } else { LeaderAngle::Slanted };
        Placing { leader, ..Placing::on_a_leader(phase, self.position) }
    }

    fn measure(&self, scene: &Scene) -> Result<Measured> {
        Measured::new(self, scene)
    }

    fn candidates(
        &self,
        measured: &Measured,
        scene: &Scene,
        _: Option<&AttachmentPoint>,
    ) -> Result<Candidates> {
        if let Some(target) = &measured.target {
            return target.rays(scene).map(Candidates::of_rays);
        }
        match &measured.measurand {
            Measurand::Radius(arc, RadiusLine::Usual) => radial::candidates(scene, self, arc, true),
            Measurand::Radius(arc, _) => Ok(radial::shortened_candidates(arc)),
            Measurand::Diameter(circle) => radial::candidates(scene, self, circle, false),
            Measurand::Angle(angle) => Ok(angle.candidates(scene, &measured.lines)),
            Measurand::Curve(surface) => curve_length::candidates(scene, self, surface),
            Measurand::Distance(_) | Measurand::Ordinate(_) | Measurand::Chamfer(_) => {
                Ok(Candidates::default())
            }
        }
    }

    fn draw(
        &self,
        measured: &Measured,
        scene: &Scene,
        _: Option<&mut AttachmentPoint>,
        canvas: &mut Canvas,
    ) -> Result<Outcome> {
        let lines = &measured.lines;
        if let Some(target) = &measured.target {
            return Ok(target.leader(scene, self.position)?.draw_with_text(canvas, lines).into());
        }
        match &measured.measurand {
            &Measurand::Radius(arc, line) => radial::radius(scene, self, arc, line, lines, canvas),
            &Measurand::Diameter(circle) => radial::diameter(scene, self, circle, lines, canvas),
            Measurand::Angle(angle) => angle.draw(scene, self, lines, canvas),
            Measurand::Curve(surface) => {
                curve_length::draw(scene, self, &surface.curve, lines, canvas)
            }
            Measurand::Distance(_) | Measurand::Ordinate(_) | Measurand::Chamfer(_) => {
                Err(Error::unsuitable(ErrorKind::BadPosition, "it needs a leader or a row"))
            }
        }
        .map(Outcome::from)
    }

    fn measurement(
        &self,
        measured: &Measured,
        scene: &Scene,
        marks: &[Mark],
    ) -> Option<Measurement> {
        Some(Measurement {
            definition_points: measured.measurand.definition_points(marks),
            value: measured
                .value(self.wording.unit.as_ref().unwrap_or(&scene.standard.numbers.unit)),
            is_stated: self.wording.stated.is_some(),
            stated_number: StatedSize::of(&self.wording, measured.size, &scene.standard.numbers)
                .map(|stated| stated.number),
            rounding: None,
        })
    }
}

/// Linear dimensions and ordinates line up with their like, so the placer arranges them in sets before it draws any.
impl Dimension {
    pub(crate) fn in_row<'a>(
        &self,
        measured: &'a Measured,
        scene: &Scene,
        standard: &'a Standard,
    ) -> Result<Option<Linear<'a>>> {
        let Measurand::Distance(span) = &measured.measurand else { return Ok(None) };
        Linear::new(scene, standard, self, span, &measured.lines).map(Some)
    }

    pub(crate) fn in_ordinate_set(
        &self,
        measured: &Measured,
        scene: &Scene,
    ) -> Result<Option<Ordinate>> {
        let Measurand::Ordinate(stations) = &measured.measurand else { return Ok(None) };
        Ordinate::new(scene, self, stations, &measured.lines).map(Some)
    }
}
