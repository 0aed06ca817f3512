//! Where a symbol or an arrow meets a surface.

use wiredraft_geometry::{CircularArc, Curve, Point, Vector};

use super::canvas::Canvas;
use super::extension::extension_line;
use super::scene::Scene;
use crate::anchor::Feature;
use crate::plane::{best, facing, left, unit};
use crate::position::Position;
use crate::{Error, ErrorKind, Result};

/// A surface seen edge on, on paper.
pub(crate) struct Surface {
    pub(crate) curve: Curve,
    /// Its ends, if it is straight.
    pub(super) edge: Option<[Point; 2]>,
    /// The one place on the curve that was named, if it was not named whole.
    place: Option<Point>,
    /// The direction in which that place is an extreme.
    outward: Option<Vector>,
    /// Whether it must be met from outside the material, even in a window or a bore.
    is_met_from_the_air: bool,
}

pub(crate) struct SurfacePoint {
    /// On the surface, or on its extension.
    pub(crate) point: Point,
    /// Square to the surface, towards the callout.
    pub(crate) normal: Vector,
    /// How far from the surface the callout is asked to be.
    pub(crate) distance: Option<f64>,
    /// The end of the edge, if the point lies beyond it.
    edge_end: Option<Point>,
}

impl Surface {
    pub(crate) fn new(feature: &Feature) -> Result<Self> {
        let Some(curve) = feature.as_curve().ok().or(feature.curve.clone()) else {
            return Err(Error::unsuitable(
                ErrorKind::CurveNeeded,
                "the anchor is a bare point, but a surface is needed: name a curve or a place on one",
            ));
        };
        let place = if feature.is_whole() { None } else { Some(feature.points()?[0]) };
        Ok(Self {
            curve,
            edge: feature.edge(),
            place,
            outward: feature.outward(),
            is_met_from_the_air: false,
        })
    }

    pub(crate) fn met_from_the_air(self) -> Self {
        Self { is_met_from_the_air: true, ..self }
    }

    /// The full circle that it is, unless one place on that was named.
    pub(crate) fn circle(&self) -> Option<CircularArc> {
        self.curve.as_arc().filter(|_| self.place.is_none() && self.curve.is_closed())
    }

    /// `normal` or its opposite, whichever leads to the side on which a callout stands unasked.
    pub(crate) fn free_side(&self, scene: &Scene, point: Point, normal: Vector) -> Vector {
        let material = self.is_met_from_the_air.then(|| scene.surroundings.material());
        material
            .and_then(|material| material.outward(point, normal))
            .or(self.outward.map(|outward| facing(normal, outward)))
            .unwrap_or_else(|| scene.surroundings.outline.outward(point, normal))
    }

    /// Unless `position` says otherwise, the point lies `share` of the way along the surface.
    pub(crate) fn point(
        &self,
        scene: &Scene,
        position: Position,
        share: f64,
    ) -> Result<SurfacePoint> {
        let Self { ref curve, edge, place, .. } = *self;
        let usual = match (edge, place) {
            (Some([start, end]), _) => start.lerp(&end, share),
            (None, Some(place)) => place,
            (None, None) => curve.point(curve.domain().at(share)),
        };
        let wanted = scene.wanted(position, usual)?;
        let (point, along, edge_end) = match edge {
            Some(ends) => {
                let along = (ends[1] - ends[0]).normalize();
                let point = ends[0] + along * (wanted.unwrap_or(usual) - ends[0]).dot(&along);
                let beyond = (point - ends[0]).dot(&(point - ends[1])) > 0.0;
                (point, along, best(ends, |end| -(end - point).norm()).filter(|_| beyond))
            }
            None => {
                let foot = curve.closest(place.or(wanted).unwrap_or(usual))?;
                (foot.point, curve.tangent(foot.parameter).unwrap_or(Vector::x()), None)
            }
        };
        let towards =
            wanted.and_then(|wanted| unit(left(along) * (wanted - point).dot(&left(along))));
        let normal = towards.unwrap_or_else(|| {
            let on_edge = if edge.is_some() { usual } else { point };
            self.free_side(scene, on_edge, left(along))
        });
        Ok(SurfacePoint {
            point,
            normal,
            distance: towards.and(wanted).map(|wanted| (wanted - point).dot(&normal)),
            edge_end,
        })
    }
}

impl SurfacePoint {
    /// Draws the extension of the edge, if one is needed, to `half_width` past the point.
    pub(crate) fn extend(&self, scene: &Scene, canvas: &mut Canvas, half_width: f64) {
        if let Some(end) = self.edge_end {
            let onward = unit(self.point - end).unwrap_or_default();
            extension_line(scene.surroundings, canvas, end, self.point + onward * half_width);
        }
    }
}
