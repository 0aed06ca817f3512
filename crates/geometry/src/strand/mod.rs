//! Strands: stretches of curves that bend one way only and never turn back in x or in y.
//!
//! A strand lies in the box of its ends, and in the triangle of its chord and its end tangents. So
//! does each part of it. Intersections and arrangements both work on strands.

mod circline;
mod event;
mod meet;
mod search;
mod split;

use kurbo::Rect;

pub(crate) use event::{Event, Events};
pub(crate) use meet::{meet, together};
pub(crate) use split::Strands;

use crate::piece::{Piece, Shape, angle_less_sine};
use crate::plane::{arc_tangent, larger, lerp, smaller};
use crate::solve::root;
use crate::{Domain, Point, Vector};
use circline::Circline;

#[derive(Clone, Copy)]
pub(crate) struct Strand<'a> {
    pub(crate) ends: [Point; 2],
    /// The unit directions of travel at the ends.
    pub(crate) tangents: [Vector; 2],
    /// Its own parameter `s` at the ends. It rises.
    pub(crate) range: [f64; 2],
    pub(crate) path: Path<'a>,
    /// The number that the caller gave to what it is a part of.
    pub(crate) source: u32,
}

#[derive(Clone, Copy)]
pub(crate) enum Path<'a> {
    /// A line or a circle, whose `s` is that of a [`Circline`] from the strand's start.
    Circline {
        curvature: f64,
        /// How far it turns to the left, in radians.
        sweep: f64,
        /// The curve's parameters at the ends.
        parameters: [f64; 2],
    },
    /// Any other curve, whose `s` is that of the piece.
    Free(&'a Piece),
}

impl Strand<'_> {
    #[inline(always)]
    fn circline(&self) -> Option<Circline> {
        let Path::Circline { curvature, .. } = self.path else { return None };
        Some(Circline { origin: self.ends[0], tangent: self.tangents[0], curvature })
    }

    /// Exact at the ends.
    #[inline]
    pub(crate) fn point(&self, s: f64) -> Point {
        match self.path {
            _ if s == self.range[0] => self.ends[0],
            _ if s == self.range[1] => self.ends[1],
            Path::Circline { curvature, .. } => {
                Circline { origin: self.ends[0], tangent: self.tangents[0], curvature }.point(s)
            }
            Path::Free(piece) => piece.point(s),
        }
    }

    #[inline]
    pub(crate) fn tangent(&self, s: f64) -> Vector {
        match self.path {
            Path::Circline { curvature, .. } => {
                Circline { origin: self.ends[0], tangent: self.tangents[0], curvature }
                    .tangent_at(s)
            }
            Path::Free(piece) => piece.tangent(s),
        }
    }

    /// The curve's parameter at `s`.
    #[inline]
    pub(crate) fn parameter(&self, s: f64) -> f64 {
        match self.path {
            Path::Circline { parameters, .. } if s == 0.0 => parameters[0],
            Path::Circline { parameters, .. } if s == self.range[1] => parameters[1],
            Path::Circline { curvature: 0.0, parameters: [from, to], .. } => {
                lerp(from, to, s / self.range[1])
            }
            Path::Circline { curvature, sweep, parameters: [from, to] } => {
                lerp(from, to, smaller(2.0 * arc_tangent(curvature * s / 2.0) / sweep, 1.0))
            }
            Path::Free(piece) => piece.parameter(s),
        }
    }

    #[inline]
    pub(crate) fn chord(&self) -> Vector {
        self.ends[1] - self.ends[0]
    }

    #[inline]
    pub(crate) fn bounds(&self, margin: f64) -> Rect {
        let [a, b] = self.ends;
        Rect::new(
            smaller(a.x, b.x) - margin,
            smaller(a.y, b.y) - margin,
            larger(a.x, b.x) + margin,
            larger(a.y, b.y) + margin,
        )
    }

    /// The rounding error of its points.
    fn noise(&self) -> f64 {
        f64::EPSILON * self.ends[0].coords.amax().max(self.ends[1].coords.amax())
    }

    /// Whether the square of the distance between two places is at most `square`.
    #[inline]
    pub(crate) fn is_within(&self, from: f64, to: f64, square: f64) -> bool {
        // A circline moves at between half and all of the pace of its parameter.
        let is_far =
            matches!(self.path, Path::Circline { .. }) && (to - from).powi(2) > 9.0 * square;
        !is_far && (self.point(to) - self.point(from)).norm_squared() <= square
    }

    /// Between a part of the strand and the chord of that part, positive where it bends to the left.
    pub(crate) fn area_beyond_chord(&self, [from, to]: [f64; 2]) -> f64 {
        match self.path {
            Path::Circline { curvature: 0.0, .. } => 0.0,
            Path::Circline { curvature, .. } => {
                let [start, end] = [from, to].map(|s| 2.0 * arc_tangent(curvature * s / 2.0));
                angle_less_sine(end - start) / (2.0 * curvature * curvature)
            }
            Path::Free(Piece { shape: Shape::Bezier(bezier), .. }) => {
                bezier.area_beyond_chord(Domain::new(from, to), [from, to].map(|s| self.point(s)))
            }
            Path::Free(_) => unreachable!("segments and arcs become circlines"),
        }
    }

    /// Where the strand passes within `tolerance` of `point`, if it does.
    #[inline]
    pub(crate) fn passing(&self, point: Point, tolerance: f64) -> Option<f64> {
        let bounds = self.bounds(2.0 * tolerance);
        if point.x < bounds.x0 || point.x > bounds.x1 || point.y < bounds.y0 || point.y > bounds.y1
        {
            return None;
        }
        let s = match self.circline() {
            _ if point == self.ends[0] => self.range[0],
            _ if point == self.ends[1] => self.range[1],
            Some(circline) => smaller(larger(circline.foot(point), 0.0), self.range[1]),
            None => self.free_foot(point, tolerance)?,
        };
        ((self.point(s) - point).norm_squared() <= tolerance * tolerance).then_some(s)
    }

    fn free_foot(&self, point: Point, tolerance: f64) -> Option<f64> {
        if !search::Wedge::new(self).may_pass(point, tolerance) {
            return None;
        }
        let bracket =
            [0, 1].map(|end| (self.range[end], (self.ends[end] - point).dot(&self.tangents[end])));
        Some(root(bracket, self.noise(), |s| (self.point(s) - point).dot(&self.tangent(s))))
    }

    /// Where it is `x` along `axis` from `origin`, or else its nearer end. It must run along the axis
    /// without turning back.
    pub(crate) fn reaching(&self, origin: Point, axis: Vector, x: f64) -> f64 {
        let past = |point: Point| (point - origin).dot(&axis) - x;
        let bracket = [0, 1].map(|end| (self.range[end], past(self.ends[end])));
        match self.circline() {
            Some(circline) if bracket[0].1 * bracket[1].1 < 0.0 => {
                circline.reaching(axis, -bracket[0].1).clamp(0.0, self.range[1])
            }
            _ => root(bracket, self.noise(), |s| past(self.point(s))),
        }
    }

    /// Positive if `point` is to the left of the strand. It must lie between the two lines that pass
    /// through the strand's ends square to the diagonal of its quadrant.
    #[inline]
    pub(crate) fn side(&self, point: Point) -> f64 {
        if let Some(circline) = self.circline() {
            // Beyond the chord, the rest of the circle could mislead.
            let is_inward = self.chord().perp(&(point - self.ends[0])) * circline.curvature > 0.0;
            return if is_inward { circline.curvature } else { circline.height(point) };
        }
        let diagonal = self.chord().map(f64::signum);
        diagonal.perp(&(point - self.point(self.reaching(point, diagonal, 0.0))))
    }
}
