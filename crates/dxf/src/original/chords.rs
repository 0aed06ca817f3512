//! Entities as straight segments, for versions and programs that know no curves.

use acadrust::entities::{EntityType, LwVertex};
use acadrust::{LwPolyline, Vector2};
use wiredraft_geometry::{Curve, Result};

use crate::read::free_curves;

/// How far chords may stray unless told otherwise, in millimetres.
pub const FLATNESS: f64 = 0.001;

/// Polylines for one of our own entities. `None` if it is no curve, or straight already.
pub(super) fn straightened(entity: &EntityType, flatness: f64) -> Result<Option<Vec<EntityType>>> {
    let mut template = LwPolyline::new();
    template.common = entity.common().clone();
    let curves = match entity {
        EntityType::Circle(circle) => {
            vec![Curve::circle([circle.center.x, circle.center.y], circle.radius)?]
        }
        EntityType::Arc(arc) => {
            let sweep = (arc.end_angle - arc.start_angle).rem_euclid(std::f64::consts::TAU);
            vec![Curve::arc([arc.center.x, arc.center.y], arc.radius, arc.start_angle, sweep)?]
        }
        EntityType::LwPolyline(polyline)
            if polyline.vertices.iter().any(|one| one.bulge != 0.0) =>
        {
            template.clone_from(polyline);
            let vertices =
                polyline.vertices.iter().map(|one| ([one.location.x, one.location.y], one.bulge));
            vec![Curve::bulged_polyline(&Vec::from_iter(vertices), polyline.is_closed)?]
        }
        EntityType::Ellipse(_) | EntityType::Spline(_) => free_curves(entity),
        _ => return Ok(None),
    };
    let polyline = |curve: &Curve| {
        let mut points = curve.flatten(flatness)?.concat();
        points.truncate(points.len() - usize::from(curve.is_closed()));
        let vertices =
            points.iter().map(|point| LwVertex::with_bulge(Vector2::new(point.x, point.y), 0.0));
        let is_closed = curve.is_closed();
        Ok(EntityType::LwPolyline(LwPolyline {
            vertices: vertices.collect(),
            is_closed,
            ..template.clone()
        }))
    };
    curves.iter().map(polyline).collect::<Result<_>>().map(Some)
}
