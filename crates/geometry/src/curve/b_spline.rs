//! B-splines, and polylines, which are B-splines of degree 1 inside.

use std::sync::Arc;

use super::knots::distinct;
use super::{Curve, CurveKind, KnotForm, Knots};
use crate::error::{all_finite, at_least, exactly};
use crate::span::Spline;
use crate::{Error, Point, Result, limits};

/// A B-spline of any form, rational or not, clamped or not.
#[derive(Clone, Debug, PartialEq)]
pub struct BSpline {
    pub(crate) spline: Arc<Spline>,
    form: KnotForm,
}

impl BSpline {
    /// The degree of each polynomial stretch.
    pub fn degree(&self) -> usize {
        self.spline.degree
    }

    /// The control points, not multiplied by their weights.
    pub fn control_points(&self) -> &[Point] {
        &self.spline.points
    }

    /// The weights, if the curve is rational.
    pub fn weights(&self) -> Option<&[f64]> {
        self.spline.weights.as_deref()
    }

    /// Every knot, repeated as often as its multiplicity.
    pub fn knots(&self) -> &[f64] {
        &self.spline.knots
    }

    /// Each knot once, with its multiplicity.
    pub fn distinct_knots(&self) -> impl Iterator<Item = (f64, usize)> {
        distinct(self.knots())
    }

    /// How the knots were given.
    pub fn form(&self) -> KnotForm {
        self.form
    }
}

/// Straight segments through points. Point `i` has the parameter `i`.
#[derive(Clone, Debug, PartialEq)]
pub struct Polyline {
    pub(crate) spline: Arc<Spline>,
}

impl Polyline {
    /// The points, in order.
    pub fn points(&self) -> &[Point] {
        &self.spline.points
    }
}

impl Curve {
    /// A [`Polyline`] through two or more points. Repeat the first to close it.
    pub fn polyline<P: Into<Point> + Copy>(points: &[P]) -> Result<Self> {
        at_least("points", points.len(), 2)?;
        let spline = checked_spline("point", 1, points, None, Knots::QuasiUniform)?;
        Self::from_spline(spline, |spline| CurveKind::Polyline(Polyline { spline }))
    }

    /// A polynomial [`BSpline`]. It runs from knot number `degree` to knot number `points.len()`,
    /// counting from 0.
    pub fn b_spline<P: Into<Point> + Copy>(
        degree: usize,
        points: &[P],
        knots: Knots,
    ) -> Result<Self> {
        Self::any_b_spline(degree, points, None, knots)
    }

    /// A rational [`BSpline`] (NURBS), with one weight above zero for each point.
    pub fn rational_b_spline<P: Into<Point> + Copy>(
        degree: usize,
        points: &[P],
        weights: &[f64],
        knots: Knots,
    ) -> Result<Self> {
        Self::any_b_spline(degree, points, Some(weights), knots)
    }

    pub(crate) fn any_b_spline<P: Into<Point> + Copy>(
        degree: usize,
        points: &[P],
        weights: Option<&[f64]>,
        knots: Knots,
    ) -> Result<Self> {
        if !(1..=limits::DEGREE).contains(&degree) {
            return Err(Error::Degree { degree });
        }
        at_least("control points for this degree", points.len(), degree + 1)?;
        let spline = checked_spline("control point", degree, points, weights, knots)?;
        Self::from_spline(spline, |spline| {
            CurveKind::BSpline(BSpline { spline, form: knots.form() })
        })
    }

    /// A curve on data that another curve of this magnitude already holds.
    pub(crate) fn sharing(spline: &Arc<Spline>, magnitude: f64) -> Result<Self> {
        let kind = CurveKind::BSpline(BSpline { spline: spline.clone(), form: KnotForm::Explicit });
        Self::new(kind, spline.domain(), spline.points.len(), magnitude)
    }

    fn from_spline(spline: Spline, kind: impl FnOnce(Arc<Spline>) -> CurveKind) -> Result<Self> {
        let (domain, size) = (spline.domain(), spline.points.len());
        let magnitude = largest(bytemuck::cast_slice(&spline.points));
        Self::new(kind(Arc::new(spline)), domain, size, magnitude)
    }
}

fn checked_spline<P: Into<Point> + Copy>(
    what: &'static str,
    degree: usize,
    points: &[P],
    weights: Option<&[f64]>,
    knots: Knots,
) -> Result<Spline> {
    let points: Box<[Point]> = points.iter().map(|&point| point.into()).collect();
    all_finite(what, bytemuck::cast_slice(&points), 2)?;
    if let Some(weights) = weights {
        exactly("weights", weights.len(), points.len())?;
        check_weights(weights)?;
    }
    let knots = knots.expand(degree, points.len())?;
    Ok(Spline::new(degree, knots, points, weights.map(Box::from)))
}

fn check_weights(weights: &[f64]) -> Result<()> {
    all_finite("weight", weights, 1)?;
    match weights.iter().position(|&weight| weight <= 0.0) {
        Some(index) => Err(Error::Weight { index, value: weights[index] }),
        None => Ok(()),
    }
}

fn largest(values: &[f64]) -> f64 {
    values.iter().fold(0.0, |most, value| value.abs().max(most))
}
