//! Seeing a plain segment or arc through any wrappers.

use std::f64::consts::TAU;

use crate::piece::Shape;
use crate::span::{Leaf, Span};
use crate::{CircularArc, Curve, Point};

impl Curve {
    /// The ends, if the curve is one stretch of a line, or of one segment of a polyline.
    ///
    /// ```
    /// # use wiredraft_geometry::{Curve, Point};
    /// let moved = Curve::segment([0.0, 0.0], [8.0, 0.0])?.offset(2.0)?;
    /// assert_eq!(moved.as_segment(), Some([Point::new(0.0, 2.0), Point::new(8.0, 2.0)]));
    /// # Ok::<(), wiredraft_geometry::Error>(())
    /// ```
    pub fn as_segment(&self) -> Option<[Point; 2]> {
        let (mut count, mut ends) = (0, None);
        if self.is_bounded() {
            self.for_each_piece(&mut |piece| {
                count += 1;
                if let Shape::Segment(segment) = piece.shape {
                    ends = Some(segment);
                }
            });
        }
        ends.filter(|[start, end]| count == 1 && start != end)
    }

    /// Whether it is one whole turn of an ellipse, or of its offset.
    pub(crate) fn is_whole_ellipse(&self) -> bool {
        matches!(&*self.spans(), [Span { leaf: Leaf::Conic(conic), leaf_domain, .. }]
            if conic.is_periodic() && (leaf_domain.width() - TAU).abs() < 1e-12)
    }

    /// The arc, if the curve runs along one circle without a break, in however many segments.
    ///
    /// ```
    /// # use wiredraft_geometry::{Curve, Transform};
    /// let enlarged = Curve::arc([0.0, 0.0], 5.0, 0.0, 1.5)?.replica(Transform::scaling(2.0)?)?;
    /// let arc = enlarged.as_arc().unwrap();
    /// assert_eq!((arc.radius, arc.sweep), (10.0, 1.5));
    /// # Ok::<(), wiredraft_geometry::Error>(())
    /// ```
    pub fn as_arc(&self) -> Option<CircularArc> {
        let mut whole: Option<CircularArc> = None;
        for span in self.is_bounded().then(|| self.spans())?.iter() {
            let Shape::Arc(next) = span.simple_piece()?.shape else {
                return None;
            };
            let Some(arc) = &mut whole else {
                whole = Some(next);
                continue;
            };
            let apart =
                (next.center - arc.center).norm().max((next.point(0.0) - arc.point(1.0)).norm());
            if apart > self.resolution() || next.sweep * arc.sweep < 0.0 {
                return None;
            }
            arc.sweep += next.sweep;
        }
        whole.filter(|arc| arc.sweep.abs() <= TAU * (1.0 + 1e-9))
    }
}
