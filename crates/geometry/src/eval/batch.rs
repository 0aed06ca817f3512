//! Evaluation at many parameters, with the CPU's vector instructions.

use fearless_simd::{Level, Simd};

use super::functions::{ANGLE_LIMIT, EXPONENT_LIMIT};
use super::run::{Batch, Formula, Window, run};
use super::spline_batch::spline_runs;
use super::{Jet, Lanes, Real, WIDEST, dispatch};
use crate::error::exactly;
use crate::span::{Conic, Family, Leaf, Side, Span, span_at};
use crate::{Curve, CurveKind, Domain, Point, Result, Vector};

impl Curve {
    /// The [`point`](Self::point) at each parameter, written to `points`, which must be as long.
    ///
    /// Any order works; rising or falling is fastest. The vector instructions are chosen at run
    /// time, so results may differ in their last bits between CPUs, and from single calls.
    pub fn points(&self, parameters: &[f64], points: &mut [Point]) -> Result<()> {
        exactly("points to fill", points.len(), parameters.len())?;
        self.fill::<0>(Level::new(), parameters, points, &mut []);
        Ok(())
    }

    /// As [`points`](Self::points), with the first derivatives too.
    pub fn points_and_derivatives(
        &self,
        parameters: &[f64],
        points: &mut [Point],
        derivatives: &mut [Vector],
    ) -> Result<()> {
        exactly("points to fill", points.len(), parameters.len())?;
        exactly("derivatives to fill", derivatives.len(), parameters.len())?;
        self.fill::<1>(Level::new(), parameters, points, derivatives);
        Ok(())
    }

    pub(super) fn fill<const ORDER: usize>(
        &self,
        level: Level,
        parameters: &[f64],
        points: &mut [Point],
        derivatives: &mut [Vector],
    ) {
        let (points, derivatives) =
            (bytemuck::cast_slice_mut(points), bytemuck::cast_slice_mut(derivatives));
        if let CurveKind::BSpline(curve) = self.kind()
            && ORDER == 0
            && curve.spline.is_brief(parameters)
        {
            return dispatch!(level, simd => curve.spline.fill_brief(simd, parameters, points));
        }
        let mut batch = Batch { parameters, points, derivatives };
        dispatch!(level, simd => self.fill_with::<_, ORDER>(simd, &mut batch));
    }

    #[inline(always)]
    fn fill_with<S: Simd, const ORDER: usize>(&self, simd: S, batch: &mut Batch) {
        let spans = self.kept_spans();
        let mut at = 0;
        while let Some(&t) = batch.parameters.get(at) {
            let span = span_at(spans, t, Side::After);
            let next = match (&span.leaf, span.offset != 0.0) {
                (Leaf::Conic(conic), false) => {
                    conic_runs::<S, ORDER, false>(simd, conic, span, batch, at)
                }
                (Leaf::Conic(conic), true) => {
                    conic_runs::<S, ORDER, true>(simd, conic, span, batch, at)
                }
                (Leaf::Spline(spline), false) => {
                    spline_runs::<S, ORDER, false>(simd, spline, span, batch, at)
                }
                (Leaf::Spline(spline), true) => {
                    spline_runs::<S, ORDER, true>(simd, spline, span, batch, at)
                }
            };
            if next == at {
                batch.put::<ORDER>(at, self.jet(t, ORDER));
            }
            at = next.max(at + 1);
        }
    }
}

impl Formula for Conic {
    #[inline(always)]
    fn jet<T: Real>(&self, t: T, order: usize) -> Jet<T> {
        self.jet(t, order)
    }
}

/// As [`run`], but it also does the last few parameters, through a padded copy.
#[inline(always)]
fn conic_runs<S: Simd, const ORDER: usize, const OFFSET: bool>(
    simd: S,
    conic: &Conic,
    span: &Span,
    batch: &mut Batch,
    at: usize,
) -> usize {
    let rest = &batch.parameters[at..];
    if rest.len() >= Lanes::<S>::COUNT {
        return conic_run::<S, ORDER, OFFSET>(simd, conic, span, batch, at);
    }
    let parameters: [f64; WIDEST] =
        std::array::from_fn(|i| rest.get(i).copied().unwrap_or(f64::NAN));
    let (mut points, mut derivatives) = ([0.0; 2 * WIDEST], [0.0; 2 * WIDEST]);
    let mut padded =
        Batch { parameters: &parameters, points: &mut points, derivatives: &mut derivatives };
    let done = conic_run::<S, ORDER, OFFSET>(simd, conic, span, &mut padded, 0);
    batch.points[2 * at..][..2 * done].copy_from_slice(&points[..2 * done]);
    if ORDER > 0 {
        batch.derivatives[2 * at..][..2 * done].copy_from_slice(&derivatives[..2 * done]);
    }
    at + done
}

#[inline(never)]
fn conic_run<S: Simd, const ORDER: usize, const OFFSET: bool>(
    simd: S,
    conic: &Conic,
    span: &Span,
    batch: &mut Batch,
    at: usize,
) -> usize {
    let Domain { start, end } = if span.periodic { Domain::ENDLESS } else { span.leaf_domain };
    // One loop for each family, so that none of them branches on it.
    macro_rules! run_as {
        ($family:expr, $limit:expr) => {{
            let window = Window {
                range: Domain::new(start.next_down().max(-$limit), end.next_up().min($limit)),
                stall: 0.0,
            };
            run::<S, ORDER, OFFSET>(
                simd,
                &Conic { family: $family, ..*conic },
                span.into(),
                window,
                batch,
                at,
            )
        }};
    }
    simd.vectorize(
        #[inline(always)]
        || match conic.family {
            Family::Line if OFFSET => at,
            Family::Line => run_as!(Family::Line, f64::MAX),
            Family::Circle | Family::Ellipse => run_as!(Family::Ellipse, ANGLE_LIMIT),
            Family::Parabola => run_as!(Family::Parabola, f64::MAX),
            Family::Hyperbola => run_as!(Family::Hyperbola, EXPONENT_LIMIT),
        },
    )
}
