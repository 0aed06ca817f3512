//! A composite of segments and arcs, kept as a flat list until its entities are asked for.

use std::f64::consts::TAU;
use std::sync::OnceLock;

use super::{Composite, Curve, CurveKind, Segment, Transition};
use crate::error::{at_least, finite};
use crate::piece::Edge;
use crate::plane::larger;
use crate::{Domain, Placement, Point, Result, Vector, limits};

/// Sizes between this and its inverse are safe in any entity.
const SAFE_SIZE: f64 = limits::MAGNITUDE / 4.0;

#[derive(Clone)]
pub(crate) struct Contour {
    pub(crate) edges: Box<[Edge]>,
    pub(crate) is_closed: bool,
    /// Those that the edges were made from, if any. They fix the entities to the last bit.
    bulges: Box<[f64]>,
}

impl Contour {
    /// Each edge with its share of the composite's parameter.
    pub(crate) fn domains(&self) -> impl Iterator<Item = (&Edge, Domain)> {
        self.edges.iter().scan(0.0, |end, edge| {
            let start = *end;
            *end += edge.width();
            Some((edge, Domain::new(start, *end)))
        })
    }

    pub(super) fn to_segments(&self) -> Result<Box<[Segment]>> {
        let curve = |(index, edge): (usize, &Edge)| match self.bulges.get(index) {
            Some(&bulge) => Curve::bulged(edge.ends[0], edge.ends[1], bulge),
            None => edge.to_curve(),
        };
        let curves = self.edges.iter().enumerate().map(curve).collect::<Result<_>>()?;
        let mut segments = Curve::measured_segments(curves, f64::INFINITY)?;
        if let (Some(last), false) = (segments.last_mut(), self.is_closed) {
            last.transition = Transition::Discontinuous;
        }
        Ok(segments.into())
    }
}

impl Edge {
    /// The parameters of its line or circle at its ends.
    #[inline]
    fn trims(&self) -> [f64; 2] {
        match self.sweep {
            0.0 => [0.0, 1.0],
            sweep if sweep > 0.0 => [0.0, sweep],
            sweep => [TAU, TAU + sweep],
        }
    }

    #[inline]
    fn width(&self) -> f64 {
        let [from, to] = self.trims();
        (to - from).abs()
    }

    /// A trimmed line or circle.
    pub(crate) fn to_curve(self) -> Result<Curve> {
        self.to_curve_with(self.ends[0] - self.center)
    }

    /// `spoke` leads from the centre of an arc to its start.
    fn to_curve_with(self, spoke: Vector) -> Result<Curve> {
        if self.is_straight() {
            return Curve::segment(self.ends[0], self.ends[1]);
        }
        let [from, to] = self.trims();
        Curve::circle_in(Placement::new(self.center, spoke)?, self.radius)?.stretch(from, to, 0.0)
    }

    /// Whether [`to_curve`](Self::to_curve) is sure to succeed. NaN fails every comparison.
    #[inline]
    fn is_sound(&self) -> bool {
        let [start, end] = self.ends;
        let is_in_range = [start.x, start.y, end.x, end.y, self.center.x, self.center.y]
            .iter()
            .fold(self.radius < SAFE_SIZE, |all, value| all & (value.abs() < SAFE_SIZE));
        let is_arc = self.radius > 0.0 && self.width() > 0.0 && start != self.center;
        is_in_range && if self.is_straight() { start != end } else { is_arc }
    }
}

impl Curve {
    pub(crate) fn bulged(start: Point, end: Point, bulge: f64) -> Result<Self> {
        let ends = [start, end];
        Edge::bulged(ends, finite("a bulge", bulge)?).to_curve_with(-Edge::to_center(ends, bulge))
    }

    /// A composite of edges that are known to follow on from each other.
    pub(crate) fn from_edges(edges: Vec<Edge>, is_closed: bool) -> Result<Self> {
        Self::from_bulged_edges(edges, Vec::new(), is_closed)
    }

    /// The same for edges that were made from these bulges.
    pub(crate) fn from_bulged_edges(
        edges: Vec<Edge>,
        bulges: Vec<f64>,
        is_closed: bool,
    ) -> Result<Self> {
        at_least("segments", edges.len(), 1)?;
        let mut width = 0.0;
        let mut magnitude = 0.0_f64;
        let mut is_sound = true;
        for edge in &edges {
            width += edge.width();
            magnitude = larger(magnitude, edge.magnitude());
            is_sound &= edge.is_sound();
        }
        let count = edges.len();
        let contour = Contour { edges: edges.into(), is_closed, bulges: bulges.into() };
        if !is_sound {
            return Self::composite(contour.to_segments()?);
        }
        let kind =
            CurveKind::Composite(Composite { segments: OnceLock::new(), contour: Some(contour) });
        // Each edge stands for a trimmed curve and its basis.
        Self::with_size(kind, Domain::new(0.0, width), 2, count, magnitude)
    }

    /// The flat list of a composite that has one.
    #[inline]
    pub(crate) fn contour(&self) -> Option<&Contour> {
        match self.kind() {
            CurveKind::Composite(composite) => composite.contour.as_ref(),
            _ => None,
        }
    }
}
