//! The closest point.
//!
//! It is an end of a piece, or a foot of the perpendicular on it. A Bézier's feet are the roots of
//! a polynomial, and all of them are isolated, so the minimum is the global one.

use crate::error::finite_point;
use crate::piece::polynomial::Polynomial;
use crate::piece::{Bezier, Piece, Shape};
use crate::plane::fraction_along;
use crate::span::{Family, Leaf, Side, Span};
use crate::{Curve, CurvePoint, Point, Result};

use super::Proximity;

impl Curve {
    /// The place on the curve nearest to `point`: the global minimum, and one of them in a tie.
    ///
    /// The first call on a curve builds an index for the next ones.
    pub fn closest(&self, point: impl Into<Point>) -> Result<CurvePoint> {
        let query = finite_point("a coordinate of the point", point)?;
        if !self.is_bounded() {
            let spans = self.spans();
            return Ok(nearest_of(spans.iter().map(|span| span.closest_endless(query)), query));
        }
        if let Some(piece) = self.simple_piece() {
            return Ok(piece.closest(query));
        }
        let pieces = self.pieces();
        Ok(pieces
            .proximity
            .get_or_init(|| Proximity::new(&pieces.list))
            .closest(&pieces.list, query))
    }
}

fn nearest_of(places: impl IntoIterator<Item = CurvePoint>, query: Point) -> CurvePoint {
    let distance = |place: &CurvePoint| (place.point - query).norm_squared();
    let nearest = places.into_iter().min_by(|a, b| distance(a).total_cmp(&distance(b)));
    nearest.unwrap_or(CurvePoint { parameter: 0.0, point: query })
}

impl Span {
    fn closest_endless(&self, query: Point) -> CurvePoint {
        let at =
            |parameter| CurvePoint { parameter, point: self.place(parameter, Side::After).point };
        let known = at(self.parameter(self.leaf_domain.clamp(0.0)));
        let Leaf::Conic(conic) = &self.leaf else {
            return known;
        };
        if conic.family == Family::Line {
            return at(
                self.parameter((query - conic.origin).dot(&conic.u) / conic.u.norm_squared())
            );
        }
        // Anything nearer than the known place lies within this distance of the axis.
        let across =
            (query - conic.origin).norm() + (known.point - query).norm() + self.offset.abs();
        let reach = across / conic.v.norm();
        let reach =
            if conic.family == Family::Hyperbola { reach.min(1e200).asinh() } else { reach };
        let mut places = vec![known];
        self.near_apex(reach.min(1e50))
            .for_each_piece(&mut |piece| places.push(piece.closest(query)));
        nearest_of(places, query)
    }
}

/// The nearest place found so far on some piece.
#[derive(Clone, Copy)]
pub(super) struct Foot {
    pub(super) distance_squared: f64,
    pub(super) s: f64,
    pub(super) point: Point,
}

impl Foot {
    #[inline(always)]
    fn new(s: f64, point: Point, query: Point) -> Self {
        Self { distance_squared: (point - query).norm_squared(), s, point }
    }

    #[inline(always)]
    fn or_nearer(self, other: Self) -> Self {
        if other.distance_squared < self.distance_squared { other } else { self }
    }
}

impl Piece {
    pub(crate) fn closest(&self, query: Point) -> CurvePoint {
        let foot = self.foot(query, |bezier| Perpendiculars::new(bezier).through(bezier, query));
        CurvePoint { parameter: self.parameter(foot.s), point: foot.point }
    }

    /// `equation` supplies [`Perpendiculars::through`], which a caller may have prepared.
    #[inline(always)]
    pub(super) fn foot(&self, query: Point, equation: impl FnOnce(&Bezier) -> Polynomial) -> Foot {
        let at = |s| Foot::new(s, self.point(s), query);
        match &self.shape {
            Shape::Segment(ends) => at(fraction_along(*ends, query)),
            Shape::Arc(arc) => match arc.fraction_towards(query - arc.center) {
                Some(s) => at(s),
                None => at(0.0).or_nearer(at(1.0)),
            },
            Shape::Bezier(bezier) => {
                let ends = Foot::new(0.0, bezier.ends[0], query).or_nearer(Foot::new(
                    1.0,
                    bezier.ends[1],
                    query,
                ));
                // Rounding can make an end look nearer than a foot beside it, so a foot wins ties.
                equation(bezier).roots().into_iter().fold(ends, |best, s| at(s).or_nearer(best))
            }
        }
    }
}

/// `(position - q weight) · hodograph` for any `q`, as `constant - q.x along_x - q.y along_y`.
///
/// An offset has the same normals as its basis, and so the same feet.
pub(super) struct Perpendiculars([Polynomial; 3]);

impl Perpendiculars {
    pub(super) fn new(bezier: &Bezier) -> Self {
        let [x, y] = bezier.direction().map(|axis| axis.iter().copied().collect::<Polynomial>());
        let constant = &bezier.position[0] * &x + &bezier.position[1] * &y;
        let [along_x, along_y] =
            [x, y].map(|axis| (&axis * &bezier.weight).raised(constant.degree()));
        Self([constant, along_x, along_y])
    }

    #[inline(always)]
    pub(super) fn through(&self, bezier: &Bezier, query: Point) -> Polynomial {
        let [constant, along_x, along_y] = &self.0;
        let q = query - bezier.origin;
        let mut equation = constant.clone();
        for (sum, (x, y)) in equation.iter_mut().zip(along_x.iter().zip(along_y.iter())) {
            *sum -= q.x * x + q.y * y;
        }
        equation
    }
}
