//! How far a curve reaches.

use kurbo::Rect;

use crate::piece::polynomial::{Polynomial, Roots};
use crate::piece::{Piece, Shape};
use crate::plane::unit;
use crate::{Curve, CurvePoint, Vector, to_kurbo};

impl Curve {
    /// The smallest upright rectangle around the curve, exact but for rounding. `None` if the curve
    /// is endless.
    ///
    /// ```
    /// # use wiredraft_geometry::Curve;
    /// let bounds = Curve::circle([10.0, 20.0], 5.0)?.bounds().unwrap();
    /// assert_eq!((bounds.x0, bounds.y1), (5.0, 25.0));
    /// # Ok::<(), wiredraft_geometry::Error>(())
    /// ```
    pub fn bounds(&self) -> Option<Rect> {
        let mut bounds: Option<Rect> = None;
        if self.is_bounded() {
            self.for_each_piece(&mut |piece| {
                let of_piece = piece.bounds();
                bounds = Some(bounds.map_or(of_piece, |so_far| so_far.union(of_piece)));
            });
        }
        bounds
    }

    /// The places that lie farthest in `direction`, in order along the curve. A straight side gives
    /// both its ends. Empty if the curve is endless or the direction is zero.
    ///
    /// ```
    /// # use wiredraft_geometry::{Curve, Point};
    /// let top = Curve::rectangle([0.0, 0.0], [8.0, 5.0])?.extremes([0.0, 1.0]);
    /// assert_eq!([top[0].point, top[1].point], [Point::new(8.0, 5.0), Point::new(0.0, 5.0)]);
    /// # Ok::<(), wiredraft_geometry::Error>(())
    /// ```
    pub fn extremes(&self, direction: impl Into<Vector>) -> Vec<CurvePoint> {
        let (Some(direction), Some(bounds)) = (unit(direction.into()), self.bounds()) else {
            return Vec::new();
        };
        let mut places = Vec::new();
        self.for_each_piece(&mut |piece| {
            let inner = piece.turning_points(direction);
            places.extend([0.0].into_iter().chain(inner).chain([1.0]).map(|s| piece.locate(s)));
        });
        let reach = |place: &CurvePoint| place.point.coords.dot(&direction);
        let slack = (1e-12 * bounds.size().max_side()).max(1e-14 * self.magnitude());
        let farthest = places.iter().map(reach).fold(f64::NEG_INFINITY, f64::max);
        places.retain(|place| reach(place) >= farthest - slack);
        let same = |a: &CurvePoint, b: &CurvePoint| (a.point - b.point).norm() <= self.resolution();
        places.dedup_by(|a, b| same(a, b));
        if places.len() > 1 && same(&places[0], &places[places.len() - 1]) {
            places.pop();
        }
        places
    }
}

impl Piece {
    pub(crate) fn bounds(&self) -> Rect {
        let [start, end] = self.ends().map(to_kurbo);
        let inner =
            [Vector::x(), Vector::y()].into_iter().flat_map(|axis| self.turning_points(axis));
        inner.fold(Rect::from_points(start, end), |bounds, s| {
            bounds.union_pt(to_kurbo(self.point(s)))
        })
    }

    /// Where the tangent is square to `direction`. An offset shares these with its basis.
    pub(crate) fn turning_points(&self, direction: Vector) -> Roots {
        match &self.shape {
            Shape::Segment(_) => Roots::new(),
            Shape::Arc(arc) => [direction, -direction]
                .into_iter()
                .filter_map(|d| arc.fraction_towards(d))
                .collect(),
            Shape::Bezier(bezier) => {
                let [x, y] = bezier.direction();
                x.iter()
                    .zip(y)
                    .map(|(x, y)| x * direction.x + y * direction.y)
                    .collect::<Polynomial>()
                    .roots()
            }
        }
    }
}
