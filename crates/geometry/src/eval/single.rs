//! Evaluation at one parameter. It is not dispatched: choosing the CPU costs more than it gains.

use super::Jet;
use crate::span::{Conic, Leaf, Place, Side, Span, span_at};
use crate::{Curve, CurveKind, Point, Vector};

impl Curve {
    /// The point at `t`. For many parameters, [`points`](Self::points) is several times faster.
    pub fn point(&self, t: f64) -> Point {
        self.jet(t, 0).point()
    }

    /// The first derivative with respect to `t`.
    pub fn derivative(&self, t: f64) -> Vector {
        self.jet(t, 1).vector(1)
    }

    /// The second derivative with respect to `t`.
    pub fn second_derivative(&self, t: f64) -> Vector {
        self.jet(t, 2).vector(2)
    }

    /// The unit direction of travel, also where the derivative vanishes, as at a repeated control
    /// point. `None` only if the curve is a single point there, or `t` is NaN.
    pub fn tangent(&self, t: f64) -> Option<Vector> {
        self.place_at(t)?.tangent
    }

    /// The curvature, positive where the curve turns left. `None` where the derivative vanishes.
    pub fn curvature(&self, t: f64) -> Option<f64> {
        self.place_at(t)?.curvature
    }

    fn place_at(&self, t: f64) -> Option<Place> {
        (!t.is_nan()).then(|| self.place(self.repeated(t), Side::After))
    }

    #[inline(always)]
    pub(super) fn jet(&self, t: f64, order: usize) -> Jet<f64> {
        match self.kind() {
            CurveKind::BSpline(curve) if self.domain().has_inside(t) => {
                curve.spline.jet(curve.spline.table(), t, order)
            }
            _ if order == 0 => self.general_jet::<0>(t),
            _ => self.general_jet::<2>(t),
        }
    }

    #[inline(never)]
    fn general_jet<const ORDER: usize>(&self, t: f64) -> Jet<f64> {
        if t.is_nan() {
            return Jet([[f64::NAN; 2]; 4]);
        }
        if let Some(conic) = Conic::of(self.kind()) {
            return conic.jet(t, ORDER);
        }
        let t = self.repeated(t);
        let span = span_at(self.kept_spans(), t, Side::After);
        span.quick_jet(t, ORDER).unwrap_or_else(|| span.careful_jet(t, Side::After))
    }

    /// Brings a parameter beyond the ends of a closed curve back into its domain.
    #[inline]
    fn repeated(&self, t: f64) -> f64 {
        let domain = self.domain();
        let stays = domain.contains(t) || !self.is_closed() || self.spans()[0].periodic;
        if stays { t } else { domain.wrap(t) }
    }
}

impl Span {
    /// The jet, except at the ends of a spline and where an offset one stalls.
    #[inline(always)]
    fn quick_jet(&self, t: f64, order: usize) -> Option<Jet<f64>> {
        let at = self.leaf_parameter(t);
        let needed = order + usize::from(self.offset != 0.0);
        let (jet, stall) = match &self.leaf {
            Leaf::Conic(conic) => (conic.jet(at, order + 1), 0.0),
            Leaf::Spline(spline) if self.leaf_domain.has_inside(at) => {
                let table = spline.table();
                let jet = if needed > order {
                    spline.jet(table, at, order + 1)
                } else {
                    spline.jet(table, at, order)
                };
                (jet, table.stall)
            }
            Leaf::Spline(_) => return None,
        };
        if needed == order {
            return Some(jet.reparametrised(self.scale, order));
        }
        (jet.speed_squared() > stall)
            .then(|| jet.offset(self.offset, order).reparametrised(self.scale, order))
    }
}
