//! Stretches of a curve as plain curves of their own, free of the nesting that they came from.

use crate::conic::{Conic, Family};
use crate::error::finite;
use crate::piece::{Edge, Piece, SMOOTH};
use crate::plane::{left, turn, unit};
use crate::span::{Leaf, Span};
use crate::spline::Side;
use crate::{Curve, CurveKind, Error, Placement, Point, Result, Sense, Transition, Vector};

/// A stretch of one span without a corner or cusp.
pub(crate) struct Run {
    pub(crate) curve: Curve,
    pub(crate) ends: [Point; 2],
    pub(crate) tangents: [Vector; 2],
}

impl Curve {
    /// The stretches of a bounded curve before and after `parameter`.
    ///
    /// They are trimmed curves; [`to_b_spline`](Self::to_b_spline) gives each its own control points.
    ///
    /// ```
    /// # use wiredraft_geometry::Curve;
    /// let [first, second] = Curve::segment([0.0, 0.0], [8.0, 0.0])?.split(0.25)?;
    /// assert_eq!([first.length(0.0), second.length(0.0)], [2.0, 6.0]);
    /// # Ok::<(), wiredraft_geometry::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the curve is endless, or `parameter` does not lie strictly inside its domain.
    pub fn split(&self, parameter: f64) -> Result<[Self; 2]> {
        let domain = self.bounded_domain("the curve to split")?;
        if !domain.contains(finite("the parameter", parameter)?) {
            return Err(Error::OutsideDomain { parameter, domain });
        }
        let part = |from: f64, to: f64| match self.kind() {
            // Trimming the basis instead keeps repeated splits from nesting ever deeper.
            CurveKind::Trimmed(trimmed) if from < to => {
                let at = |t: f64| trimmed.parameters()[0] + t * trimmed.sense().sign();
                trimmed.basis().trimmed(at(from), at(to), trimmed.sense())
            }
            _ => self.stretch(from, to, 0.0),
        };
        Ok([part(domain.start, parameter)?, part(parameter, domain.end)?])
    }

    /// One curve for each span between two rising parameters, without those that are only points.
    pub(crate) fn parts(&self, from: f64, to: f64) -> Result<Vec<Self>> {
        let mut parts = Vec::new();
        let spans = self.spans();
        let first = spans.partition_point(|span| span.domain.end <= from);
        for span in spans[first..].iter().take_while(|span| span.domain.start < to) {
            let range = [from, to].map(|t| span.domain.clamp(t));
            if range[1] - range[0] > 1e-13 * range[0].abs().max(range[1].abs()) {
                parts.extend(span.to_curve(range, self.magnitude())?);
            }
        }
        Ok(parts)
    }

    /// A bounded curve, cut at its corners and wherever one entity gives way to another.
    pub(crate) fn smooth_runs(&self) -> Result<Vec<Run>> {
        let mut runs = Vec::new();
        for span in self.spans().iter() {
            let mut pieces = Vec::new();
            span.for_each_piece(&mut |piece| pieces.push(piece));
            let is_smooth = |a: &Piece, b: &Piece| {
                turn(a.tangent(1.0), b.tangent(0.0)).abs() <= SMOOTH && a.progress() == b.progress()
            };
            for run in pieces.chunk_by(is_smooth) {
                let first = &run[0];
                let last = &run[run.len() - 1];
                let curve =
                    span.to_curve([first.domain.start, last.domain.end], self.magnitude())?;
                runs.extend(curve.map(|curve| Run {
                    curve,
                    ends: [first.ends()[0], last.ends()[1]],
                    tangents: [first.tangent(0.0), last.tangent(1.0)],
                }));
            }
        }
        Ok(runs)
    }

    /// The offset of one of the [`smooth_runs`](Self::smooth_runs). A run goes one way throughout, though
    /// rounding may show a cusp in it, where [`offset`](Self::offset) would change sides.
    pub(crate) fn offset_of_run(&self, distance: f64) -> Result<Option<Self>> {
        let [span] = &*self.spans() else { return self.offset(distance).map(Some) };
        let travel = |piece: &Piece| (piece.ends()[1] - piece.ends()[0]).norm() * piece.progress();
        let progress: f64 = self.pieces().list.iter().map(travel).sum();
        let side = (span.scale * progress).signum();
        let moved = Span { offset: span.offset + distance * side, ..span.clone() };
        moved.to_curve([span.domain.start, span.domain.end], self.magnitude())
    }

    /// A chain of curves that are known to follow on from each other.
    pub(crate) fn connected(curves: Vec<Self>, is_closed: bool) -> Result<Self> {
        if let [only] = &curves[..]
            && only.is_closed() == is_closed
        {
            return Ok(only.clone());
        }
        let mut segments = Self::measured_segments(curves, f64::INFINITY)?;
        if let (Some(last), false) = (segments.last_mut(), is_closed) {
            last.transition = Transition::Discontinuous;
        }
        Self::composite(segments)
    }

    /// As [`reversed`](Self::reversed), but a chain stays a chain, and closed even if it has small gaps.
    pub(crate) fn turned_round(&self) -> Result<Self> {
        if let Some(contour) = self.contour() {
            let edges = contour.edges.iter().rev().map(Edge::reversed);
            return Self::from_edges(edges.collect(), contour.is_closed);
        }
        let composite = match self.kind() {
            CurveKind::Composite(composite) => composite,
            CurveKind::Polyline(polyline) => {
                return Self::polyline(
                    &polyline.points().iter().rev().copied().collect::<Vec<_>>(),
                );
            }
            _ => return self.reversed(),
        };
        let curves = composite.segments().iter().rev().map(|segment| match segment.sense() {
            Sense::Same => segment.parent().reversed(),
            Sense::Reversed => Ok(segment.parent().clone()),
        });
        Self::connected(curves.collect::<Result<_>>()?, self.is_closed())
    }
}

impl Span {
    /// The stretch from one parameter to another, unless it is only a point.
    pub(crate) fn to_curve(&self, range: [f64; 2], magnitude: f64) -> Result<Option<Curve>> {
        let [from, to] = range.map(|t| self.leaf_parameter(t));
        let segment = || {
            let [start, end] =
                [self.place(range[0], Side::After), self.place(range[1], Side::Before)];
            (start.point != end.point).then(|| Curve::segment(start.point, end.point)).transpose()
        };
        let (leaf, sign, [from, to]) = match &self.leaf {
            Leaf::Conic(conic) if conic.family == Family::Line || conic.u == Vector::zeros() => {
                return segment();
            }
            Leaf::Conic(conic) => (conic.to_curve()?, conic.handedness(), [from, to]),
            Leaf::Spline(spline) => {
                let [from, to] = [from, to].map(|t| spline.snapped(t));
                let cell = spline.cell_at(from.min(to), Side::After);
                if spline.degree == 1 && from.max(to) <= spline.knots[cell + 1] {
                    let ends = [from, to].map(|t| spline.exact_jet(cell, t, 0).point());
                    let shift =
                        unit(spline.points[cell] - spline.points[cell - 1]).unwrap_or_default();
                    let [start, end] = ends.map(|end| end + left(shift) * self.offset);
                    return (start != end).then(|| Curve::segment(start, end)).transpose();
                }
                (Curve::sharing(spline, magnitude)?, 1.0, [from, to])
            }
        };
        if from == to {
            return Ok(None);
        }
        let basis = if self.offset == 0.0 { leaf } else { leaf.offset(self.offset * sign)? };
        basis.trimmed(from * sign, to * sign, Sense::from(from * sign < to * sign)).map(Some)
    }
}

impl Conic {
    /// The entity of this shape. Its parameter is the negative of ours if our axes are mirrored.
    fn to_curve(self) -> Result<Curve> {
        let placement = Placement::new(self.origin, self.u)?;
        let along = self.u.norm();
        let across = self.v.norm();
        match self.family {
            Family::Line => Curve::line(self.origin, self.u),
            Family::Circle => Curve::circle_in(placement, along),
            Family::Ellipse => Curve::ellipse(placement, along, across),
            Family::Parabola => Curve::parabola(placement, along),
            Family::Hyperbola => Curve::hyperbola(placement, along, across),
        }
    }
}
