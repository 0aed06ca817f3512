//! Where a callout holds on to the geometry.

mod crossing;
mod feature;
mod near;
mod resolve;
mod segments;

use wiredraft_geometry::{Point, Vector};

pub(crate) use crossing::{TOUCHING, meeting_of_lines};
pub(crate) use feature::{Feature, conic_center};
pub(crate) use resolve::Geometry;
pub(crate) use segments::{Step, for_each_innermost};

use crate::{CurveId, InstanceId};

/// A curve, or a place on one, named so that it survives edits.
///
/// An anchor starts from a [`CurveId`] and narrows down: `outline.segment_near([9.0, 4.0]).end()`. To reach into a
/// placed model, wrap an anchor of that model with [`InstanceId::of`]. A plain `[x, y]` is an anchor
/// too, but follows nothing.
///
/// Where a point is needed, a whole circle or arc stands for its centre, and a straight edge for
/// whichever of its ends is nearer to the callout.
///
/// ```
/// # use wiredraft_draughting::*;
/// # use wiredraft_geometry::Curve;
/// # let texts = |model: Model| -> Result<Vec<String>> {
/// #     let page = Document::single_sheet(model, Standard::iso()).default_drawing().unwrap().layout()?;
/// #     Ok(page.callouts().flat_map(|callout| callout.labels()).map(|label| label.text.clone()).collect())
/// # };
/// # let mut plate = Model::new("Plate");
/// # let edge = plate.add(Curve::rectangle([0.0, 0.0], [100.0, 60.0])?);
/// # let hole = plate.add(Curve::circle([30.0, 20.0], 5.0)?);
/// // From the end of the bottom side to the nearest point of the hole.
/// plate.annotate(Dimension::horizontal(edge.segment_near([50.0, 0.0]).end(), hole.right()));
/// assert_eq!(texts(plate)?, ["65"]);
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Anchor(pub(crate) Node);

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Node {
    Fixed(Point),
    Curve(CurveId),
    Within(InstanceId, Box<Anchor>),
    Segment {
        whole: Box<Anchor>,
        index: usize,
        /// How many there were when the callout was added. With any other number, the index would
        /// name a different segment.
        count: Option<usize>,
    },
    Place(Box<Anchor>, Place),
    /// Of several crossings, the one nearest to the point.
    Crossing(Box<[Anchor; 2]>, Option<Point>),
    /// This and the next become a `Segment` or its end when the callout is added.
    SegmentNear(Box<Anchor>, Point),
    VertexNear(Box<Anchor>, Point),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Place {
    /// A share of the domain.
    Along(f64),
    Center,
    Extreme(Vector),
}

/// The same methods on a curve's handle and on an anchor.
macro_rules! places {
    ($type:ty) => {
        impl $type {
            /// Where the curve starts.
            pub fn start(&self) -> Anchor {
                self.along(0.0)
            }

            /// Where the curve ends.
            pub fn end(&self) -> Anchor {
                self.along(1.0)
            }

            /// The middle of its domain, which is the midpoint of a segment or an arc.
            pub fn middle(&self) -> Anchor {
                self.along(0.5)
            }

            /// The place at a share of its domain, from 0 to 1.
            pub fn along(&self, share: f64) -> Anchor {
                Anchor::from(self).place(Place::Along(share))
            }

            /// The centre of a circle, an arc or an ellipse, or else of the curve's bounds.
            pub fn center(&self) -> Anchor {
                Anchor::from(self).place(Place::Center)
            }

            /// The point or straight side that lies farthest in `direction`.
            pub fn extreme(&self, direction: impl Into<Vector>) -> Anchor {
                Anchor::from(self).place(Place::Extreme(direction.into()))
            }

            /// The point or straight side with the least x.
            pub fn left(&self) -> Anchor {
                self.extreme([-1.0, 0.0])
            }

            /// The point or straight side with the greatest x.
            pub fn right(&self) -> Anchor {
                self.extreme([1.0, 0.0])
            }

            /// The point or straight side with the least y.
            pub fn bottom(&self) -> Anchor {
                self.extreme([0.0, -1.0])
            }

            /// The point or straight side with the greatest y.
            pub fn top(&self) -> Anchor {
                self.extreme([0.0, 1.0])
            }

            /// Where it meets another curve. Two straight edges are prolonged until they do, which
            /// names the sharp corner that a fillet or a chamfer has cut away.
            pub fn crossing(&self, other: impl Into<Anchor>) -> Anchor {
                Anchor(Node::Crossing(Box::new([Anchor::from(self), other.into()]), None))
            }

            /// Of several places where it meets another curve, the one nearest to `point`.
            pub fn crossing_near(
                &self,
                other: impl Into<Anchor>,
                point: impl Into<Point>,
            ) -> Anchor {
                Anchor(Node::Crossing(
                    Box::new([Anchor::from(self), other.into()]),
                    Some(point.into()),
                ))
            }

            /// One segment of a composite curve or a polyline, counting from 0. If the curve is later
            /// replaced by one with more or fewer segments, layout fails rather than guess.
            pub fn segment(&self, index: usize) -> Anchor {
                Anchor(Node::Segment { whole: Box::new(Anchor::from(self)), index, count: None })
            }

            /// The segment nearest to `point`, or the curve itself if it has none. Of nested
            /// segments it is the innermost.
            ///
            /// The choice is made when the callout is added. From then on the anchor is as
            /// [`segment`](Self::segment), and stays with that segment wherever edits move it.
            pub fn segment_near(&self, point: impl Into<Point>) -> Anchor {
                Anchor(Node::SegmentNear(Box::new(Anchor::from(self)), point.into()))
            }

            /// The end of a segment, or of the curve, that is nearest to `point`. It is chosen as
            /// by [`segment_near`](Self::segment_near).
            pub fn vertex_near(&self, point: impl Into<Point>) -> Anchor {
                Anchor(Node::VertexNear(Box::new(Anchor::from(self)), point.into()))
            }
        }
    };
}

places!(CurveId);
places!(Anchor);

impl Anchor {
    /// The handle of the curve that it starts from, in the model that holds that curve. A crossing
    /// gives its first curve, and a plain point none.
    pub fn curve_id(&self) -> Option<CurveId> {
        match &self.0 {
            Node::Fixed(_) => None,
            Node::Curve(id) => Some(*id),
            Node::Within(_, inner)
            | Node::Segment { whole: inner, .. }
            | Node::Place(inner, _)
            | Node::SegmentNear(inner, _)
            | Node::VertexNear(inner, _) => inner.curve_id(),
            Node::Crossing(curves, _) => curves[0].curve_id(),
        }
    }

    pub(crate) fn narrowed(self, path: &[Step]) -> Self {
        path.iter().fold(self, |whole, &Step { index, count }| {
            Self(Node::Segment { whole: Box::new(whole), index, count: Some(count) })
        })
    }

    fn place(self, place: Place) -> Self {
        Self(Node::Place(Box::new(self), place))
    }
}

impl InstanceId {
    /// An anchor of the placed model, as seen from the model that holds this instance.
    ///
    /// `instance.of(slot.left())` is the slot's own left end however it is turned, while
    /// `instance.of(slot).left()` is whatever lies leftmost after placing.
    pub fn of(&self, inner: impl Into<Anchor>) -> Anchor {
        Anchor(Node::Within(*self, Box::new(inner.into())))
    }
}

impl From<CurveId> for Anchor {
    fn from(curve: CurveId) -> Self {
        Self(Node::Curve(curve))
    }
}

impl From<&CurveId> for Anchor {
    fn from(curve: &CurveId) -> Self {
        Self::from(*curve)
    }
}

impl From<&Self> for Anchor {
    fn from(anchor: &Self) -> Self {
        anchor.clone()
    }
}

impl From<Point> for Anchor {
    fn from(point: Point) -> Self {
        Self(Node::Fixed(point))
    }
}

impl From<[f64; 2]> for Anchor {
    fn from(point: [f64; 2]) -> Self {
        Self(Node::Fixed(point.into()))
    }
}
