//! What a construction is given, and how large and how exact that is.

use kurbo::Rect;

use crate::error::finite_point;
use crate::solve::root;
use crate::{Curve, Error, Point, Result, from_kurbo, limits, to_kurbo};

/// Something for a circle to touch. Arguments take `&Curve`, `Curve`, `Point` and `[x, y]`.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum PointOrCurve {
    /// To be passed through.
    Point(Point),
    /// To be tangent to.
    Curve(Curve),
}

impl From<Point> for PointOrCurve {
    fn from(point: Point) -> Self {
        Self::Point(point)
    }
}

impl From<[f64; 2]> for PointOrCurve {
    fn from(point: [f64; 2]) -> Self {
        Self::Point(point.into())
    }
}

impl From<Curve> for PointOrCurve {
    fn from(curve: Curve) -> Self {
        Self::Curve(curve)
    }
}

impl From<&Curve> for PointOrCurve {
    fn from(curve: &Curve) -> Self {
        Self::Curve(curve.clone())
    }
}

/// The extent of the given things.
#[derive(Clone, Copy)]
pub(super) struct Scene {
    pub(super) center: Point,
    /// Greater than zero.
    pub(super) size: f64,
    /// Things this near each other touch. It is what a tolerance of 0 means to `intersections`.
    pub(super) noise: f64,
}

impl Scene {
    /// `margin` is a radius or a distance that the construction adds.
    pub(super) fn of(things: &[PointOrCurve], margin: f64) -> Result<Self> {
        let spot = |point| Rect::from_points(to_kurbo(point), to_kurbo(point));
        let mut boxes = Vec::new();
        let mut magnitude = 0.0_f64;
        for thing in things {
            match thing {
                PointOrCurve::Point(point) => {
                    magnitude = magnitude.max(point.coords.amax());
                    boxes.push(spot(finite_point("a coordinate of a point", *point)?));
                }
                PointOrCurve::Curve(curve) => {
                    magnitude = magnitude.max(curve.magnitude());
                    match curve.bounds() {
                        Some(bounds) => boxes.push(bounds),
                        None if is_line(curve) => boxes.push(spot(curve.point(0.0))),
                        None => boxes.extend([-1.0, 0.0, 1.0].map(|t| spot(curve.point(t)))),
                    }
                }
            }
        }
        let bounds = boxes.into_iter().reduce(|a, b| a.union(b)).unwrap_or_default();
        let extent = bounds.size().max_side() + margin;
        let size = if extent > 0.0 { extent } else { magnitude.max(1.0) };
        Ok(Self { center: from_kurbo(bounds.center()), size, noise: 1e-12 * magnitude.max(size) })
    }

    /// How far a computed point may lie from where it should.
    pub(super) fn slack(&self, point: Point) -> f64 {
        10.0 * self.noise.max(1e-13 * point.coords.amax())
    }

    /// Results this near each other are one.
    pub(super) fn blur(&self) -> f64 {
        (1e-8 * self.size).max(100.0 * self.noise)
    }

    /// Ever wider distances to look along endless curves. Starting near keeps near results exact.
    pub(super) fn reaches(&self) -> impl Iterator<Item = f64> {
        let size = self.size;
        let factors = std::iter::successors(Some(4.0), |factor| Some(factor * 8.0));
        factors.take_while(|&factor| factor <= limits::REACH).map(move |factor| factor * size)
    }

    /// The curve as stretches that can be searched, each with the curve's parameter at its own 0.
    /// Only a parabola or a hyperbola is cut.
    pub(super) fn stretches(&self, curve: &Curve) -> Result<Vec<(Curve, f64)>> {
        if curve.is_bounded() || is_line(curve) {
            return Ok(vec![(curve.clone(), 0.0)]);
        }
        let both_ways = |reach: f64| [-reach, reach].map(|reach| parameter_away(curve, 0.0, reach));
        let mut cuts: Vec<f64> = self.reaches().flat_map(both_ways).collect();
        cuts.sort_by(f64::total_cmp);
        cuts.windows(2).map(|cut| Ok((curve.stretch(cut[0], cut[1], 0.0)?, cut[0]))).collect()
    }
}

/// Whether the curve is endless and straight.
pub(super) fn is_line(curve: &Curve) -> bool {
    !curve.is_bounded() && curve.curvature(0.0) == Some(0.0)
}

/// A parameter at which an endless curve is a little more than `reach` from its point at `from`:
/// a higher one if `reach` is positive.
pub(super) fn parameter_away(curve: &Curve, from: f64, reach: f64) -> f64 {
    let start = curve.point(from);
    let excess = |step: f64| (curve.point(from + step) - start).norm() - 1.2 * reach.abs();
    // A hyperbola would overflow on a long first step.
    let mut step = (reach / curve.derivative(from).norm()).clamp(-1.0, 1.0);
    while excess(step) < 0.0 && step != 0.0 && step.abs() < limits::MAGNITUDE {
        step *= 2.0;
    }
    from + root([(0.0, excess(0.0)), (step, excess(step))], 0.1 * reach.abs(), excess)
}

/// Refuses to try each of so many stretches with each of so many others.
pub(super) fn few_enough(counts: &[usize]) -> Result<()> {
    let value = counts.iter().map(|&count| count as f64).product();
    let most = limits::COMBINATIONS as f64;
    if value > most {
        return Err(Error::DoesNotFit { what: "a number of stretches to combine", value, most });
    }
    Ok(())
}
