//! What a dimension measures, apart from how it is drawn.

use wiredraft_geometry::{CircularArc, Point};
use wiredraft_product::Unit;

use super::angular::Angle;
use super::linear::Span;
use super::ordinate::Stations;
use super::size::Size;
use super::text::dimension_lines;
use super::{Dimension, Measure, RadiusLine};
use crate::draw::arcs::pitch_circle;
use crate::draw::{Scene, Surface, Target};
use crate::error::require;
use crate::plane::{heading, unit};
use crate::text::Block;
use crate::{DefinitionPoints, Error, ErrorKind, Figure, Mark, Result, Role};

pub(crate) struct Measured {
    pub(super) measurand: Measurand,
    pub(super) size: Size,
    /// The line with the value, and any below it.
    pub(super) lines: Vec<Block>,
    /// What it points at, if it is leader-directed.
    pub(super) target: Option<Target>,
}

/// The geometry that is measured, on paper.
pub(super) enum Measurand {
    Distance(Span),
    Radius(CircularArc, RadiusLine),
    Diameter(CircularArc),
    Angle(Angle),
    Curve(Surface),
    Ordinate(Stations),
    Chamfer([Point; 2]),
}

impl Measured {
    pub(super) fn new(dimension: &Dimension, scene: &Scene) -> Result<Self> {
        let measurand = Measurand::new(dimension, scene)?;
        let size = measurand.size(scene)?;
        let lines = dimension_lines(&dimension.wording, size, scene.standard)?;
        let target = dimension.leader.as_ref().map(|target| Target::new(&scene.feature(target)?));
        Ok(Self { measurand, size, lines, target: target.transpose()? })
    }

    /// In degrees, or in `unit`.
    pub(super) fn value(&self, unit: &Unit) -> Option<f64> {
        match self.size {
            Size::Angle(angle) => Some(angle.to_degrees()),
            Size::Length(length) | Size::Arc(length) | Size::Chamfer(length) => {
                Unit::millimetre().convert(length, unit).ok()
            }
        }
    }
}

impl Measurand {
    fn new(dimension: &Dimension, scene: &Scene) -> Result<Self> {
        Ok(match &dimension.measure {
            Measure::Linear(anchors, direction) => {
                Self::Distance(Span::measure(scene, anchors, *direction)?)
            }
            Measure::Radius(arc, line) => Self::Radius(scene.feature(arc)?.as_arc()?, *line),
            Measure::Diameter(circle) => Self::Diameter(scene.feature(circle)?.as_arc()?),
            Measure::BoltCircle(holes) => Self::Diameter(pitch_circle(scene, holes)?.0),
            Measure::Angle(edges) => Self::Angle(Angle::of_edges(scene, dimension, edges)?),
            Measure::Corner(points) => Self::Angle(Angle::of_points(scene, points)?),
            Measure::Curve(curve) => {
                let feature = scene.feature(curve)?;
                // A surface may be a mere place on a curve, which has no length.
                feature.as_curve()?;
                Self::Curve(Surface::new(&feature)?)
            }
            Measure::Ordinate(anchors, direction) => {
                Self::Ordinate(Stations::measure(scene, anchors, *direction)?)
            }
            Measure::Chamfer(edge) => {
                Self::Chamfer(scene.feature(edge)?.edge().ok_or_else(|| {
                    Error::unsuitable(ErrorKind::EdgeNeeded, "the anchor names no straight edge")
                })?)
            }
        })
    }

    fn size(&self, scene: &Scene) -> Result<Size> {
        let scale = scene.surroundings.scale;
        Ok(match self {
            Self::Distance(span) => Size::Length(span.length() / scale),
            Self::Radius(arc, _) => Size::Length(arc.radius / scale),
            Self::Diameter(circle) => Size::Length(2.0 * circle.radius / scale),
            Self::Angle(angle) => Size::Angle(angle.sweep),
            Self::Curve(surface) => Size::Arc(surface.curve.length(1e-10) / scale),
            Self::Ordinate(stations) => Size::Length(stations.length / scale),
            Self::Chamfer([start, end]) => {
                let legs = scene.to_paper.inverse().vector(end - start).abs()
                    * scene.to_paper.scale()
                    / scale;
                require(
                    (legs.x - legs.y).abs() <= 1e-4 * legs.max(),
                    ErrorKind::NotAChamfer,
                    "the edge is not at 45°: give it a length and an angle instead",
                )?;
                Size::Chamfer(legs.x)
            }
        })
    }

    /// For the dimension as it has been drawn.
    pub(super) fn definition_points(&self, marks: &[Mark]) -> Option<DefinitionPoints> {
        let place = |role: Role| {
            marks.iter().filter(|mark| mark.role == role).find_map(|mark| match &mark.figure {
                Figure::Curve(curve) => curve.end(),
                Figure::Symbol(symbol) => Some(symbol.placement.location()),
                Figure::Text(label) => Some(label.placement.location()),
                _ => None,
            })
        };
        let roles =
            [Role::TargetTerminator, Role::DimensionLine, Role::LeaderTerminator, Role::Value];
        let on_line = roles.into_iter().find_map(place)?;
        let tip = |arc: &CircularArc| Some(arc.center + unit(on_line - arc.center)? * arc.radius);
        Some(match self {
            Self::Distance(span) => span.definition_points(on_line),
            Self::Radius(arc, _) => DefinitionPoints::Radius { center: arc.center, tip: tip(arc)? },
            Self::Diameter(circle) => {
                let tip = tip(circle)?;
                DefinitionPoints::Diameter { tips: [tip, circle.center + (circle.center - tip)] }
            }
            Self::Angle(angle) => angle.definition_points(on_line),
            Self::Curve(surface) => {
                let CircularArc { center, radius, start_angle, sweep, .. } =
                    surface.curve.as_arc()?;
                let at = |share: f64, radius: f64| {
                    center + heading(start_angle + sweep * share) * radius
                };
                DefinitionPoints::Arc {
                    center,
                    feet: [at(0.0, radius), at(1.0, radius)],
                    through: at(0.5, (on_line - center).norm()),
                }
            }
            Self::Ordinate(stations) => {
                stations.definition_points(place(Role::ProjectionLine).unwrap_or(on_line))?
            }
            &Self::Chamfer(feet) => DefinitionPoints::Linear {
                feet,
                tips: feet.map(|foot| Point::new(foot.x, on_line.y)),
            },
        })
    }
}
