//! DIMENSION, ARC_DIMENSION and LARGE_RADIAL_DIMENSION.

mod blockless;
mod decimal_sign;
mod number;
mod style;
mod wording;

use acadrust::entities::Dimension;
use kurbo::Affine;
use wiredraft_draughting::{
    CalloutKind, DefinitionPoints, DrawnCallout, Model, Role, Shape, internal,
};
use wiredraft_geometry::{Curve, Point, Vector};

pub(super) use decimal_sign::DecimalSigns;
pub(super) use style::Style;

use super::plane::{Unit, heading, object_axes};
use super::report::{Fault, Outcome};
use super::{Reader, Sink, is_empty};
use crate::extension;
use blockless::Measured;

impl Reader<'_> {
    pub(super) fn dimension(&mut self, own: &Dimension, sink: &mut Sink) -> Outcome {
        let base = own.base();
        let (kind, points) = definition_points(self.unit, own);
        let elevation = (object_axes(base.normal).transpose() * base.definition_point).z;
        let plane = self.unit.plane(base.normal, elevation);
        let definition_points = points.map(|point| plane.point(point));
        let style = Style::new(self.cad, &base.style_name, &base.common);
        let kind = extension::kind(&base.common).filter(|kind| kind.is_dimension()).unwrap_or(kind);
        // A negative factor holds in paper space alone.
        let is_on_paper = self.depth == 0
            && self
                .block_record(Some(base.common.owner_handle))
                .is_some_and(|owner| owner.is_paper_space());
        let factor = if style.dimlfac > 0.0 || style.dimlfac < 0.0 && is_on_paper {
            style.dimlfac.abs()
        } else {
            1.0
        };
        let value = if matches!(definition_points, DefinitionPoints::Angle { .. }) {
            points.size().to_degrees()
        } else {
            points.size() / self.unit.0 * factor
        };
        let mut callout = DrawnCallout::new(kind);
        let is_flat = (plane.0.determinant().abs() - 1.0).abs() < 1e-12;
        if value.is_finite() && is_flat && !extension::has(&base.common, extension::UNMEASURED) {
            let is_decimal = if matches!(definition_points, DefinitionPoints::Angle { .. }) {
                style.dimaunit <= 1
            } else {
                style.dimlunit != 1
            };
            callout = callout.measuring(definition_points, Some(value).filter(|_| is_decimal));
            if kind != CalloutKind::Angular {
                internal::set_rounding(&mut callout, style.dimrnd);
            }
        }
        let block = self
            .cad
            .block_records
            .get(&base.block_name)
            .map(|record| self.block(record))
            .transpose()?;
        self.decimal_signs.count(style.dimdsep, block.as_ref().map(|(block, _)| &**block));
        let given = base.text_override().unwrap_or_default();
        let is_radial =
            matches!(points, DefinitionPoints::Radius { .. } | DefinitionPoints::Diameter { .. });
        let is_sound = |block: &Model| {
            !(is_empty(block) || is_radial && wording::repeats_sign(given, &words(block)))
        };
        let outcome = match block.filter(|(block, _)| is_sound(block)) {
            _ if plane.is_edge_on() => return Err(Fault::Degenerate),
            Some((block, _)) => {
                let shift = self.unit.in_plane(base.insertion_point);
                let frame = self.unit.plane(base.normal, base.text_middle_point.z).0
                    * Affine::translate((shift.x, shift.y));
                let left_out =
                    self.absorb(&mut callout, &block, frame, sink, &|shape, is_placed| {
                        role(definition_points, shape, is_placed)
                    });
                left_out.and_then(|count| {
                    if count == 0 {
                        Ok(())
                    } else {
                        Err(Fault::Undrawn("a hatch or a callout in its block is not drawn"))
                    }
                })
            }
            None => self.looking(self.unit.seen_from_above(), |reader| {
                reader.lay_out(
                    own,
                    &style,
                    Measured { plane, points, value },
                    &mut callout,
                    sink.pen,
                )
            }),
        };
        if matches!(outcome, Ok(()) | Err(Fault::Undrawn(_))) {
            sink.model.annotate_with(callout, sink.pen);
        }
        outcome
    }
}

/// The texts of a block, run together.
fn words(block: &Model) -> String {
    let texts = block.elements().filter_map(|(_, element)| match element.shape() {
        Shape::Text(text) => Some(text.text()),
        _ => None,
    });
    texts.collect()
}

/// In the dimension's own plane.
fn definition_points(unit: Unit, own: &Dimension) -> (CalloutKind, DefinitionPoints) {
    let at = |point| unit.onto_plane(own.base().normal, point);
    let linear = |feet: [Point; 2], along: Vector, through: Point| {
        let along = along.try_normalize(0.0).unwrap_or(Vector::x());
        (
            CalloutKind::Linear,
            DefinitionPoints::Linear {
                feet,
                tips: feet.map(|foot| through + along * (foot - through).dot(&along)),
            },
        )
    };
    match own {
        Dimension::Linear(own) => linear(
            [own.first_point, own.second_point].map(at),
            heading(own.rotation),
            at(own.definition_point),
        ),
        Dimension::Aligned(own) => linear(
            [own.first_point, own.second_point].map(at),
            at(own.second_point) - at(own.first_point),
            at(own.definition_point),
        ),
        Dimension::Radius(own) => (
            CalloutKind::Radius,
            DefinitionPoints::Radius {
                center: at(own.angle_vertex),
                tip: at(own.definition_point),
            },
        ),
        Dimension::LargeRadial(own) => (
            CalloutKind::Radius,
            DefinitionPoints::Radius { center: at(own.definition_point), tip: at(own.chord_point) },
        ),
        Dimension::Diameter(own) => (
            CalloutKind::Diameter,
            DefinitionPoints::Diameter { tips: [own.angle_vertex, own.definition_point].map(at) },
        ),
        Dimension::Angular3Pt(own) => (
            CalloutKind::Angular,
            DefinitionPoints::Angle {
                vertex: at(own.angle_vertex),
                feet: [own.first_point, own.second_point].map(at),
                through: at(own.definition_point),
            },
        ),
        Dimension::Angular2Ln(own) => {
            let lines =
                [[own.first_point, own.second_point], [own.angle_vertex, own.definition_point]];
            (
                CalloutKind::Angular,
                between(lines.map(|ends| ends.map(at)), unit.in_plane(own.dimension_arc)),
            )
        }
        Dimension::Arc(own) => {
            let feet = [own.first_extension_point, own.second_extension_point].map(at);
            (
                CalloutKind::Curve,
                DefinitionPoints::Arc {
                    center: at(own.center_point),
                    feet,
                    through: at(own.definition_point),
                },
            )
        }
        Dimension::Ordinate(own) => {
            let quarter = if own.is_ordinate_type_x { 0.0 } else { std::f64::consts::FRAC_PI_2 };
            let axis = [
                at(own.definition_point),
                at(own.definition_point)
                    + heading(quarter - own.base.horizontal_direction) * unit.0,
            ];
            (
                CalloutKind::Ordinate,
                DefinitionPoints::Ordinate {
                    axis,
                    foot: at(own.feature_location),
                    tip: at(own.leader_endpoint),
                },
            )
        }
    }
}

/// Of the four angles between two lines, the one that holds a point.
fn between(lines: [[Point; 2]; 2], through: Point) -> DefinitionPoints {
    let [first, second] = lines.map(|[start, end]| end - start);
    let vertex =
        lines[0][0] + first * (lines[1][0] - lines[0][0]).perp(&second) / first.perp(&second);
    let foot = |[start, end]: [Point; 2], other: Vector| {
        let far = if (start - vertex).norm() > (end - vertex).norm() {
            start - vertex
        } else {
            end - vertex
        };
        vertex + far * (other.perp(&far) * other.perp(&(through - vertex))).signum()
    };
    DefinitionPoints::Angle {
        vertex,
        feet: [foot(lines[0], second), foot(lines[1], first)],
        through,
    }
}

/// The part that something in a dimension's block plays.
fn role(definition_points: DefinitionPoints, shape: &Shape, is_placed: bool) -> Role {
    let terminator = |curve: &Curve| {
        let ends = match definition_points {
            DefinitionPoints::Linear { tips, .. } | DefinitionPoints::Diameter { tips } => tips,
            DefinitionPoints::Angle { feet, .. } | DefinitionPoints::Arc { feet, .. } => feet,
            _ => return Role::TargetTerminator,
        };
        let [to_origin, to_target] =
            ends.map(|end| (curve.start().unwrap_or_default() - end).norm());
        if to_origin < to_target { Role::OriginTerminator } else { Role::TargetTerminator }
    };
    let curve = match shape {
        Shape::Text(_) => return Role::Value,
        Shape::Hatch(hatch) => return terminator(&hatch.boundaries()[0]),
        Shape::Curve(curve) if is_placed => return terminator(curve),
        Shape::Curve(curve) => curve,
        _ => return Role::Plain,
    };
    let lies_on = |from: Point, along: Vector| {
        let along = along.normalize();
        let slack = 1e-3 * curve.bounds().unwrap_or_default().size().max_side();
        curve
            .as_segment()
            .is_some_and(|ends| ends.iter().all(|end| along.perp(&(end - from)).abs() <= slack))
    };
    match definition_points {
        DefinitionPoints::Linear { tips: [a, b], .. }
        | DefinitionPoints::Diameter { tips: [a, b] }
        | DefinitionPoints::Radius { center: a, tip: b }
            if lies_on(a, b - a) =>
        {
            Role::DimensionLine
        }
        DefinitionPoints::Linear { tips, .. }
            if tips.iter().any(|&tip| lies_on(tip, super::plane::left(tips[1] - tips[0]))) =>
        {
            Role::ProjectionLine
        }
        DefinitionPoints::Angle { .. } | DefinitionPoints::Arc { .. }
            if curve.as_arc().is_some() =>
        {
            Role::DimensionLine
        }
        DefinitionPoints::Angle { .. }
        | DefinitionPoints::Arc { .. }
        | DefinitionPoints::Ordinate { .. } => Role::ProjectionLine,
        _ => Role::Plain,
    }
}
