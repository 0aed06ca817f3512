//! Follows an anchor into the geometry.

use wiredraft_geometry::{Curve, Placement, Transform};

use super::crossing::crossing;
use super::feature::{Feature, Portion};
use super::near::Choice;
use super::{Anchor, Node, Place};
use crate::handle::Serial;
use crate::{CurveId, InstanceId, Result};

/// What anchors are looked up in. It is always a model, which lies above anchors since it holds callouts.
pub(crate) trait Geometry {
    fn curve(&self, id: CurveId) -> Result<&Curve>;
    fn placed(&self, id: InstanceId) -> Result<(&dyn Geometry, Transform)>;
}

impl Anchor {
    pub(crate) fn resolve(&self, model: &dyn Geometry) -> Result<Feature> {
        match &self.0 {
            Node::Fixed(point) => Ok(Feature {
                curve: None,
                portion: Portion::Point(Placement::at(*point)?.location()),
            }),
            Node::Curve(id) => Ok(Feature::whole(model.curve(*id)?.clone())),
            Node::Within(id, inner) => {
                let (placed, transform) = model.placed(*id)?;
                inner.resolve(placed)?.transformed(&transform)
            }
            Node::Segment { whole, index, count } => whole.resolve(model)?.segment(*index, *count),
            Node::Place(curve, place) => curve.resolve(model)?.place(*place),
            Node::Crossing(curves, near) => {
                crossing(&curves[0].resolve(model)?, &curves[1].resolve(model)?, *near)
            }
            Node::SegmentNear(whole, point) | Node::VertexNear(whole, point) => {
                let whole = whole.resolve(model)?;
                let Choice { path, end } =
                    Choice::new(&whole, *point, matches!(self.0, Node::VertexNear(..)))?;
                let segment =
                    path.iter().try_fold(whole, |outer, step| outer.segment(step.index, None))?;
                match end {
                    Some(share) => segment.place(Place::Along(share)),
                    None => Ok(segment),
                }
            }
        }
    }

    /// Records how many segments each curve on the way has now, and which of them lie near points.
    pub(crate) fn pin(&mut self, model: &dyn Geometry) {
        let is_vertex = matches!(self.0, Node::VertexNear(..));
        match &mut self.0 {
            Node::Fixed(_) | Node::Curve(_) => {}
            Node::Within(instance, inner) => {
                if let Ok((placed, _)) = model.placed(*instance) {
                    inner.pin(placed);
                }
            }
            Node::Segment { whole, count, .. } => {
                whole.pin(model);
                *count = count.or_else(|| whole.resolve(model).ok()?.segment_count());
            }
            Node::Place(curve, _) => curve.pin(model),
            Node::Crossing(curves, _) => curves.iter_mut().for_each(|curve| curve.pin(model)),
            Node::SegmentNear(whole, point) | Node::VertexNear(whole, point) => {
                whole.pin(model);
                let choice =
                    whole.resolve(model).and_then(|found| Choice::new(&found, *point, is_vertex));
                // Otherwise it stays as it is, and layout says what is wrong with it.
                if let Ok(Choice { path, end }) = choice {
                    let segment = whole.clone().narrowed(&path);
                    *self = end.map(|share| segment.along(share)).unwrap_or(segment);
                }
            }
        }
    }

    /// Visits the handle of each curve and instance on its way.
    pub(crate) fn for_each_handle(&self, visit: &mut dyn FnMut(Serial)) {
        match &self.0 {
            Node::Fixed(_) => {}
            Node::Curve(id) => visit(id.0),
            Node::Within(id, inner) => {
                visit(id.0);
                inner.for_each_handle(visit);
            }
            Node::Segment { whole: curve, .. }
            | Node::Place(curve, _)
            | Node::SegmentNear(curve, _)
            | Node::VertexNear(curve, _) => curve.for_each_handle(visit),
            Node::Crossing(curves, _) => {
                curves.iter().for_each(|curve| curve.for_each_handle(visit))
            }
        }
    }
}
