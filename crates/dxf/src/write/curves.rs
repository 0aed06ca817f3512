//! Curves as the simplest entities that hold them exactly.

use std::f64::consts::{PI, TAU};

use acadrust::entities::{EntityType, LwVertex};
use acadrust::{Arc, Circle, Ellipse, Line, LwPolyline, Spline, Vector2, Vector3};
use wiredraft_geometry::{
    Curve, CurveKind, PathSegment, Segment, Transform, Transition, from_kurbo,
};

use super::{Result, spatial};

/// Of a curve's size, where it has no exact form.
const TOLERANCE: f64 = 1e-7;
/// Of the longest segment of a contour: a gap that is only rounding, and one that is a break whatever the curve says.
const NARROW_GAP: f64 = 1e-4;
const WIDE_GAP: f64 = 5e-3;
/// AutoCAD refuses more.
const DEGREE: usize = 11;

fn tolerance(curve: &Curve) -> f64 {
    let bounds = curve.bounds().unwrap_or_default();
    (TOLERANCE * bounds.size().max_side()).max(1e-12 * bounds.origin().to_vec2().length())
}

pub(super) fn entities(curve: &Curve, transform: &Transform) -> Result<Vec<EntityType>> {
    let placed = if *transform == Transform::identity() {
        curve.clone()
    } else {
        curve.replica(*transform)?
    };
    let segments = match curve.kind() {
        CurveKind::BSpline(_) => Vec::new(),
        _ => placed.to_path_segments(1e4 * tolerance(&placed))?,
    };
    if let Some(entity) = single(&segments)
        .or_else(|| polyline(&segments, Joints::of(curve)).map(EntityType::LwPolyline))
    {
        return Ok(vec![entity]);
    }
    let parts = match curve.kind() {
        CurveKind::Replica(replica) => {
            return entities(replica.parent(), &replica.transform().then(transform));
        }
        CurveKind::Composite(composite) => composite
            .segments()
            .iter()
            .map(|segment| entities(segment.parent(), transform))
            .collect::<Result<Vec<_>>>()?,
        _ => match spline(&placed) {
            Some(own) => return Ok(vec![EntityType::Spline(own)]),
            None => {
                let pieces = placed
                    .to_path_segments(tolerance(&placed))?
                    .into_iter()
                    .filter_map(|segment| Curve::try_from(segment).ok());
                pieces
                    .map(|piece| entities(&piece, &Transform::identity()))
                    .collect::<Result<_>>()?
            }
        },
    };
    Ok(parts.concat())
}

/// One line, or one arc of a circle or an ellipse.
fn single(segments: &[PathSegment]) -> Option<EntityType> {
    let arc = match segments {
        [PathSegment::Line(line)] => {
            return Some(EntityType::Line(Line::from_points(
                spatial(from_kurbo(line.p0)),
                spatial(from_kurbo(line.p1)),
            )));
        }
        [PathSegment::Arc(first), rest @ ..] => {
            rest.iter().try_fold(*first, |all, next| match next {
                PathSegment::Arc(own)
                    if (own.center, own.radii, own.x_rotation)
                        == (all.center, all.radii, all.x_rotation)
                        && own.sweep_angle * all.sweep_angle > 0.0
                        && next.start().distance(PathSegment::Arc(all).end())
                            <= 1e-9 * all.radii.x =>
                {
                    Some(kurbo::Arc { sweep_angle: all.sweep_angle + own.sweep_angle, ..all })
                }
                _ => None,
            })?
        }
        _ => return None,
    };
    let center = spatial(from_kurbo(arc.center));
    let sweep = arc.sweep_angle.abs();
    let start = arc.start_angle + arc.sweep_angle.min(0.0);
    let is_whole = (sweep - TAU).abs() < 1e-8;
    if !(is_whole || (1e-8..TAU).contains(&sweep)) {
        return None;
    }
    if arc.radii.x == arc.radii.y {
        let [from, to] =
            [start, start + sweep].map(|angle| (angle + arc.x_rotation).rem_euclid(TAU));
        return Some(match is_whole {
            true => EntityType::Circle(Circle::from_center_radius(center, arc.radii.x)),
            false => EntityType::Arc(Arc::from_center_radius_angles(center, arc.radii.x, from, to)),
        });
    }
    // The first axis must be the longer.
    let quarter = if arc.radii.x < arc.radii.y { PI / 2.0 } else { 0.0 };
    let long = arc.radii.x.max(arc.radii.y);
    let (sin, cos) = (arc.x_rotation + quarter).sin_cos();
    let mut own = Ellipse::from_center_axes(
        center,
        Vector3::new(cos, sin, 0.0) * long,
        arc.radii.x.min(arc.radii.y) / long,
    );
    [own.start_parameter, own.end_parameter] = if is_whole {
        [0.0, TAU]
    } else {
        [start, start + sweep].map(|angle| (angle - quarter).rem_euclid(TAU))
    };
    Some(EntityType::Ellipse(own))
}

/// What a curve says of its joints, whatever gaps there are.
#[derive(Clone, Copy)]
struct Joints {
    are_continuous: bool,
    is_closed: bool,
}

impl Joints {
    fn of(curve: &Curve) -> Self {
        let are_continuous = match curve.kind() {
            CurveKind::Replica(replica) => return Self::of(replica.parent()),
            CurveKind::Composite(composite) => {
                let inner = composite.segments().iter().rev().skip(1);
                inner.map(Segment::transition).all(|joint| joint != Transition::Discontinuous)
            }
            _ => false,
        };
        Self { are_continuous, is_closed: are_continuous && curve.is_closed() }
    }
}

/// If there are only lines and circular arcs, end to end. Where a joint has a gap, a line gives way to its neighbour
/// if the gap is narrow, and a side bridges it if not.
fn polyline(segments: &[PathSegment], joints: Joints) -> Option<LwPolyline> {
    let size =
        segments.iter().map(|segment| segment.start().distance(segment.end())).fold(0.0, f64::max);
    // The end of an arc is only as exact as its centre and its radius.
    let magnitude = |segment: &PathSegment| match segment {
        PathSegment::Arc(arc) => arc.center.to_vec2().length() + arc.radii.x,
        other => other.start().to_vec2().length(),
    };
    let slack = 1e-9 * size + 1e-14 * segments.iter().map(magnitude).fold(0.0, f64::max);
    let meet = |a: &PathSegment, b: &PathSegment| a.end().distance(b.start()) <= slack;
    let are_near =
        |a: &PathSegment, b: &PathSegment| a.end().distance(b.start()) <= WIDE_GAP * size;
    let last = segments.last()?;
    let mut own = LwPolyline::new();
    let mut push = |point: kurbo::Point, bulge: f64| {
        own.vertices.push(LwVertex::with_bulge(Vector2::new(point.x, point.y), bulge))
    };
    let is_closed = (joints.is_closed && are_near(last, &segments[0]))
        || meet(last, &segments[0])
        || matches!(segments, [PathSegment::Arc(arc)] if arc.sweep_angle.abs() >= TAU - 1e-8);
    let mut before = is_closed.then_some(last);
    for segment in segments {
        let mut start = segment.start();
        if let Some(before) = before.replace(segment).filter(|before| !meet(before, segment)) {
            match (before, segment) {
                _ if before.end().distance(start) > NARROW_GAP * size => push(before.end(), 0.0),
                (PathSegment::Arc(_), PathSegment::Line(_)) => start = before.end(),
                _ => {}
            }
        }
        match *segment {
            PathSegment::Line(_) => push(start, 0.0),
            PathSegment::Arc(arc) if arc.radii.x == arc.radii.y => {
                let parts = (arc.sweep_angle.abs() / (PI + 1e-9)).ceil().max(1.0);
                for part in 0..parts as u32 {
                    let start = PathSegment::Arc(kurbo::Arc {
                        start_angle: arc.start_angle + arc.sweep_angle * f64::from(part) / parts,
                        ..arc
                    })
                    .start();
                    push(start, (arc.sweep_angle / parts / 4.0).tan());
                }
            }
            _ => return None,
        }
    }
    if !is_closed {
        push(last.end(), 0.0);
    }
    own.is_closed = is_closed;
    let is_joined = |pair: &[PathSegment]| {
        meet(&pair[0], &pair[1]) || (joints.are_continuous && are_near(&pair[0], &pair[1]))
    };
    segments.windows(2).all(is_joined).then_some(own)
}

fn spline(curve: &Curve) -> Option<Spline> {
    let converted = curve.to_b_spline(tolerance(curve)).ok()?;
    let source = converted.as_b_spline().filter(|source| source.degree() <= DEGREE)?;
    let mut own = Spline::new();
    (own.degree, own.knots, own.weights) = (
        source.degree() as i32,
        source.knots().to_vec(),
        source.weights().unwrap_or_default().to_vec(),
    );
    own.control_points = source.control_points().iter().copied().map(spatial).collect();
    (own.flags.rational, own.flags.planar) = (!own.weights.is_empty(), true);
    Some(own)
}

/// A closed curve as the edge of a hatch.
pub(super) fn boundary(curve: &Curve) -> Result<acadrust::entities::BoundaryEdge> {
    use acadrust::entities::{BoundaryEdge, PolylineEdge};
    let through =
        |vertices: Vec<Vector3>| BoundaryEdge::Polyline(PolylineEdge { vertices, is_closed: true });
    if let Some(own) = polyline(&curve.to_path_segments(1e4 * tolerance(curve))?, Joints::of(curve))
    {
        return Ok(through(
            own.vertices
                .iter()
                .map(|vertex| Vector3::new(vertex.location.x, vertex.location.y, vertex.bulge))
                .collect(),
        ));
    }
    // Several readers, LibreCAD among them, lose a hatch that has a spline for an edge.
    let corners = curve.flatten(1e2 * tolerance(curve))?.concat();
    Ok(through(corners[..corners.len().saturating_sub(1)].iter().copied().map(spatial).collect()))
}
