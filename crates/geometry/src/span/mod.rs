//! The normal form of a curve: a list of spans, with every wrapper resolved.
//!
//! Trims and composites only change the parameter linearly, a replica can be applied to the leaf's
//! own data, and offsets add up. So any nesting comes down to stretches of plain leaves, each with
//! one parameter map and one offset, and costs no more to evaluate than those leaves.

mod build;
mod conic;
mod spline;

use std::sync::Arc;

pub(crate) use conic::{Conic, Family};
pub(crate) use spline::{Homogeneous, Net, Spline};

use crate::eval::Jet;
use crate::plane::{left, unit};
use crate::{Domain, Point, Vector};

/// A speed below this share of the usual one is rounding noise, and gives no direction.
pub(crate) const STALLED: f64 = 1e-11;

/// Which one-sided limit is meant at a corner.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Side {
    Before,
    After,
}

impl Side {
    fn opposite(self) -> Self {
        match self {
            Self::Before => Self::After,
            Self::After => Self::Before,
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) enum Leaf {
    Conic(Conic),
    Spline(Arc<Spline>),
}

/// A stretch of one leaf, whose parameter is `scale * t + shift` for the curve's `t`.
#[derive(Clone, Debug)]
pub(crate) struct Span {
    pub(crate) domain: Domain,
    pub(crate) leaf: Leaf,
    pub(crate) leaf_domain: Domain,
    pub(crate) scale: f64,
    pub(crate) shift: f64,
    /// To the left of the leaf as its own parameter rises. Lines and circles absorb theirs.
    pub(crate) offset: f64,
    /// A whole circle or ellipse, which may be evaluated outside its domain.
    pub(crate) periodic: bool,
}

/// The geometry at one parameter, free of the parameterisation.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Place {
    pub(crate) point: Point,
    pub(crate) tangent: Option<Vector>,
    pub(crate) curvature: Option<f64>,
}

impl Place {
    /// As seen when travelling forward (1) or backward (-1).
    pub(crate) fn travelled(self, sign: f64) -> Self {
        Self {
            point: self.point,
            tangent: self.tangent.map(|tangent| tangent * sign),
            curvature: self.curvature.map(|curvature| curvature * sign),
        }
    }
}

impl Span {
    /// The leaf's parameter at `t`, exact at the ends and clamped beyond them.
    #[inline]
    pub(crate) fn leaf_parameter(&self, t: f64) -> f64 {
        let Domain { start: low, end: high } = self.leaf_domain;
        let inside = self.scale * t + self.shift;
        if self.periodic {
            inside
        } else if t <= self.domain.start || t >= self.domain.end {
            if (t <= self.domain.start) == (self.scale > 0.0) { low } else { high }
        } else {
            inside.clamp(low, high)
        }
    }

    /// The inverse of [`Self::leaf_parameter`].
    pub(crate) fn parameter(&self, leaf_parameter: f64) -> f64 {
        let Domain { start: low, end: high } = self.leaf_domain;
        if self.leaf_domain.has_inside(leaf_parameter) {
            self.domain.clamp((leaf_parameter - self.shift) / self.scale)
        } else if (leaf_parameter < high || leaf_parameter == low) == (self.scale > 0.0) {
            self.domain.start
        } else {
            self.domain.end
        }
    }

    pub(crate) fn place(&self, t: f64, side: Side) -> Place {
        let (jet, tangent, moving) = self.resolve(t, side);
        let (velocity, acceleration) = (jet.vector(1), jet.vector(2));
        let curvature =
            unit(velocity).map(|ahead| ahead.perp(&acceleration) / velocity.norm_squared());
        let curvature = curvature.filter(|curvature| moving && curvature.is_finite());
        Place { point: jet.point(), tangent, curvature }.travelled(self.scale.signum())
    }

    /// The point and two derivatives, right at ends, corners and stationary points. Needs no cache.
    #[cold]
    pub(crate) fn careful_jet(&self, t: f64, side: Side) -> Jet<f64> {
        self.resolve(t, side).0.reparametrised(self.scale, 2)
    }

    /// The jet and tangent for the leaf's parameter, and whether the leaf moves there.
    fn resolve(&self, t: f64, side: Side) -> (Jet<f64>, Option<Vector>, bool) {
        let at = self.leaf_parameter(t);
        let side = match at {
            _ if at <= self.leaf_domain.start => Side::After,
            _ if at >= self.leaf_domain.end => Side::Before,
            _ if self.scale < 0.0 => side.opposite(),
            _ => side,
        };
        let basis = match &self.leaf {
            Leaf::Conic(conic) => conic.jet(at, 3),
            Leaf::Spline(spline) => {
                let cell = spline.cell_at(at, side);
                let basis = spline.exact_jet(cell, at, 3);
                if basis.vector(1).amax() <= STALLED * spline.usual_speed(cell) {
                    return self.resolve_stalled(spline, cell, at, side, basis);
                }
                basis
            }
        };
        let ahead = unit(basis.vector(1));
        if self.offset == 0.0 {
            return (basis, ahead, true);
        }
        let jet = basis.offset(self.offset, 2);
        (jet, ahead.map(|ahead| agreeing(ahead, jet.vector(1))), true)
    }

    fn resolve_stalled(
        &self,
        spline: &Spline,
        cell: usize,
        at: f64,
        side: Side,
        basis: Jet<f64>,
    ) -> (Jet<f64>, Option<Vector>, bool) {
        let Some(ahead) = spline.limit_tangent(cell, at, side) else {
            return (basis, None, false);
        };
        if self.offset == 0.0 {
            return (basis, Some(ahead), false);
        }
        // The offset's derivatives are 0/0 here, but have a limit.
        let step =
            spline.cell_domain(cell).width() * if side == Side::After { 1e-6 } else { -1e-6 };
        let mut jet = spline.exact_jet(cell, at + step, 3).offset(self.offset, 2);
        jet.0 =
            jet.0.map(|row| if row.iter().all(|value| value.is_finite()) { row } else { [0.0; 2] });
        jet.0[0] = (basis.point() + left(ahead) * self.offset).into();
        (jet, Some(agreeing(ahead, jet.vector(1))), false)
    }
}

/// Between two cusps an offset runs against its basis.
fn agreeing(tangent: Vector, velocity: Vector) -> Vector {
    if tangent.dot(&velocity) < 0.0 { -tangent } else { tangent }
}

/// The span that holds `t`, or the nearest. There is always at least one.
#[inline]
pub(crate) fn span_at(spans: &[Span], t: f64, side: Side) -> &Span {
    let passed = |span: &Span| span.domain.end < t || (span.domain.end == t && side == Side::After);
    &spans[spans[..spans.len() - 1].partition_point(passed)]
}
