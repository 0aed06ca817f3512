//! Drawn dimensions that edits have left behind.
//!
//! A dimension from a file is tied to nothing, but its definition points lie on what it measures. An edit notes
//! how firmly the old shape held each such point. The dimension is stale while no shape holds it as firmly.

use std::cell::LazyCell;

use kurbo::Rect;
use wiredraft_geometry::{Curve, CurveKind, Point, to_kurbo};

use super::{Model, Shape};
use crate::{Callout, CalloutId, DefinitionPoints};

/// How far a definition point may lie from the geometry, as a share of the dimension's size. Files round them.
const SLACK: f64 = 1e-4;

/// A definition point from under which an edit has taken the geometry.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Loosened {
    pub(crate) callout: CalloutId,
    pub(crate) point: Point,
    pub(crate) slack: f64,
    /// Whether it lay on an end, a corner or a centre, rather than anywhere on a curve.
    pub(crate) is_key: bool,
    /// The other definition point, if the dimension gave a size of the one curve that was reshaped. One shape must
    /// then hold both, since the neighbours of a lengthened edge still end where it did.
    pub(crate) partner: Option<Point>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Hold {
    None,
    OnCurve,
    KeyPoint,
}

impl Model {
    /// The [drawn](crate::DrawnCallout) dimensions that no longer meet the geometry, since that was replaced,
    /// moved or removed. Layout and the checker warn of them as `stale-dimension`.
    ///
    /// ```
    /// # use wiredraft_draughting::*;
    /// # use wiredraft_geometry::Curve;
    /// let mut disc = Model::new("Disc");
    /// let rim = disc.add(Curve::circle([0.0, 0.0], 5.0)?);
    /// let points = DefinitionPoints::Diameter { tips: [[-5.0, 0.0].into(), [5.0, 0.0].into()] };
    /// let size = disc.annotate(DrawnCallout::new(CalloutKind::Diameter).measuring(points, Some(10.0)));
    ///
    /// disc.replace(rim, Curve::circle([0.0, 0.0], 6.0)?)?;
    /// assert_eq!(disc.stale_dimensions(), [size]);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn stale_dimensions(&self) -> Vec<CalloutId> {
        let is_loose = |loosened: &&Loosened| {
            let needed = if loosened.is_key { Hold::KeyPoint } else { Hold::OnCurve };
            self.hold(loosened.point, loosened.partner, loosened.slack) < needed
        };
        let mut stale =
            Vec::from_iter(self.loosened.iter().filter(is_loose).map(|loosened| loosened.callout));
        stale.sort_by_key(|id| id.0);
        stale.dedup();
        stale
    }

    /// Notes the definition points that have lost their hold, since a shape has just been changed or removed.
    pub(super) fn note_loosened(&mut self, old: &Shape, is_reshaped: bool) {
        let bounds = LazyCell::new(|| reach(old));
        let mut newly = Vec::new();
        for (callout, content, _) in self.annotations.iter() {
            let Callout::DrawnCallout(drawn) = content else { continue };
            let Some(points) = drawn.definition_points else { continue };
            let (feet, size, most) = feet(points);
            let slack = SLACK * size;
            let is_near = |foot: &Point| {
                bounds.is_some_and(|bounds| bounds.inflate(slack, slack).contains(to_kurbo(*foot)))
            };
            let is_its_size = is_reshaped
                && matches!((old, most), (Shape::Curve(_), Hold::KeyPoint))
                && feet.iter().all(|foot| is_near(foot) && hold(old, *foot, slack) == most);
            let partner = is_its_size.then_some(feet[1]);
            for point in feet.into_iter().filter(is_near) {
                let hold = hold(old, point, slack).min(most);
                let loosened =
                    Loosened { callout, point, slack, is_key: hold == Hold::KeyPoint, partner };
                if hold > Hold::None
                    && self.hold(point, partner, slack) < hold
                    && !newly.contains(&loosened)
                {
                    newly.push(loosened);
                }
            }
        }
        self.loosened.extend(newly);
    }

    pub(super) fn has_geometry_at(&self, point: Point, slack: f64) -> bool {
        self.hold(point, None, slack) > Hold::None
    }

    fn hold(&self, point: Point, partner: Option<Point>, slack: f64) -> Hold {
        let is_near = |shape: &&Shape| {
            reach(shape)
                .is_some_and(|bounds| bounds.inflate(slack, slack).contains(to_kurbo(point)))
        };
        let shapes = self.geometry().map(|element| element.shape()).filter(is_near);
        let of_both = |shape| {
            let held = hold(shape, point, slack);
            partner.map_or(held, |partner| held.min(hold(shape, partner, slack)))
        };
        shapes.map(of_both).max().unwrap_or(Hold::None)
    }
}

/// The points that should lie on the geometry, a length that is typical of them, and the firmest hold that matters.
fn feet(points: DefinitionPoints) -> ([Point; 2], f64, Hold) {
    let (feet, from, most) = match points {
        DefinitionPoints::Linear { feet, .. } | DefinitionPoints::Arc { feet, .. } => {
            (feet, feet[1], Hold::KeyPoint)
        }
        DefinitionPoints::Ordinate { foot, tip, .. } => ([foot; 2], tip, Hold::KeyPoint),
        DefinitionPoints::Radius { center, tip } => ([tip; 2], center, Hold::OnCurve),
        DefinitionPoints::Diameter { tips } => (tips, tips[1], Hold::OnCurve),
        DefinitionPoints::Angle { vertex, feet, .. } => (feet, vertex, Hold::OnCurve),
    };
    (feet, (feet[0] - from).norm(), most)
}

/// A box around all of a shape that can hold a point.
fn reach(shape: &Shape) -> Option<Rect> {
    match shape {
        Shape::Curve(curve) => {
            let bounds = curve.bounds()?;
            Some(curve.as_arc().map_or(bounds, |arc| bounds.union_pt(to_kurbo(arc.center))))
        }
        Shape::Instance(instance) => Some(
            instance.transform.to_affine().transform_rect_bbox(instance.model.summary().bounds?),
        ),
        _ => None,
    }
}

fn hold(shape: &Shape, point: Point, slack: f64) -> Hold {
    match shape {
        Shape::Curve(curve) if has_key_point(curve, point, slack) => Hold::KeyPoint,
        Shape::Curve(curve)
            if curve.closest(point).is_ok_and(|foot| (foot.point - point).norm() <= slack) =>
        {
            Hold::OnCurve
        }
        Shape::Instance(instance) => {
            let inverse = instance.transform.inverse();
            instance.model.hold(inverse.point(point), None, slack * inverse.scale())
        }
        _ => Hold::None,
    }
}

fn has_key_point(curve: &Curve, point: Point, slack: f64) -> bool {
    let is_here = |key: Point| (key - point).norm() <= slack;
    match curve.kind() {
        CurveKind::Polyline(polyline) => polyline.points().iter().copied().any(is_here),
        CurveKind::Composite(composite) => {
            composite.segments().iter().any(|segment| has_key_point(segment.parent(), point, slack))
        }
        CurveKind::Replica(replica) => {
            let inverse = replica.transform().inverse();
            has_key_point(replica.parent(), inverse.point(point), slack * inverse.scale())
        }
        _ => {
            let ends =
                [curve.start(), curve.end()].into_iter().flatten().filter(|_| !curve.is_closed());
            ends.chain(curve.as_arc().map(|arc| arc.center)).any(is_here)
        }
    }
}
