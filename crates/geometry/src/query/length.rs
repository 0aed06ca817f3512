//! Arc length, by Gauss-Legendre quadrature of each piece's speed.

use std::f64::consts::PI;
use std::sync::LazyLock;

use fearless_simd::Level;
use fearless_simd::prelude::*;
use smallvec::{SmallVec, smallvec};

use crate::piece::polynomial::value;
use crate::piece::{Bezier, Piece, Shape};
use crate::simd::{Lanes, Real, dispatch};
use crate::{Curve, Domain};

const MAX_HALVINGS: u32 = 16;

pub(crate) static COARSE: LazyLock<Rule<16>> = LazyLock::new(Rule::new);
static FINE: LazyLock<Rule<24>> = LazyLock::new(Rule::new);

impl Curve {
    /// The length, infinite for an endless curve. Gaps do not count.
    ///
    /// `accuracy` is the absolute error allowed; 0 asks for all the digits that rounding leaves.
    /// Lines and arcs are exact. Elsewhere the error is estimated from two rules of different order.
    ///
    /// ```
    /// # use std::f64::consts::PI;
    /// # use wiredraft_geometry::Curve;
    /// let circle = Curve::circle([0.0, 0.0], 5.0)?;
    /// assert!((circle.length(1e-9) - 10.0 * PI).abs() < 1e-9);
    /// # Ok::<(), wiredraft_geometry::Error>(())
    /// ```
    pub fn length(&self, accuracy: f64) -> f64 {
        if !self.is_bounded() {
            return f64::INFINITY;
        }
        self.with_pieces(|pieces| {
            let share = accuracy / pieces.len() as f64;
            dispatch!(Level::new(), simd => total_length(simd, pieces, share))
        })
    }
}

#[inline(always)]
fn total_length<S: Simd>(simd: S, pieces: &[Piece], accuracy: f64) -> f64 {
    // Compensated, because a million plain additions would lose more than the accuracy asked for.
    let (mut sum, mut lost) = (0.0, 0.0);
    for piece in pieces {
        let term = piece.length_to(simd, 1.0, accuracy) + lost;
        let next = sum + term;
        (sum, lost) = (next, term - (next - sum));
    }
    sum
}

impl Piece {
    /// The length from the start to `s`.
    #[inline(always)]
    pub(crate) fn length_to<S: Simd>(&self, simd: S, s: f64, accuracy: f64) -> f64 {
        match &self.shape {
            Shape::Segment([start, end]) => (end - start).norm() * s,
            Shape::Arc(arc) => arc.radius * arc.sweep.abs() * s,
            Shape::Bezier(bezier) if bezier.offset == 0.0 => {
                basis_length(simd, bezier, s, accuracy)
            }
            // Between cusps, an offset differs from its basis by the distance times the turn.
            Shape::Bezier(bezier) => (basis_length(simd, bezier, s, accuracy)
                - bezier.offset * bezier.turning(0.0, s))
            .abs(),
        }
    }
}

#[inline(always)]
fn basis_length<S: Simd>(simd: S, bezier: &Bezier, end: f64, accuracy: f64) -> f64 {
    let (length, is_settled) = estimate(simd, bezier, 0.0, end, accuracy);
    if is_settled { length } else { length_by_halves(simd, bezier, end, accuracy) }
}

/// Out of line, or its state would push the usual case out of the registers.
#[inline(never)]
fn length_by_halves<S: Simd>(simd: S, bezier: &Bezier, end: f64, accuracy: f64) -> f64 {
    let half = end / 2.0;
    let mut pending: SmallVec<[(f64, f64, u32); 8]> = smallvec![(half, half, 1), (0.0, half, 1)];
    let mut sum = 0.0;
    while let Some((start, width, halvings)) = pending.pop() {
        let (length, is_settled) = simd.vectorize(
            #[inline(always)]
            || estimate(simd, bezier, start, width, accuracy),
        );
        if is_settled || halvings == MAX_HALVINGS {
            sum += length;
        } else {
            let half = width / 2.0;
            pending.extend([(start + half, half, halvings + 1), (start, half, halvings + 1)]);
        }
    }
    sum
}

/// The length of a stretch, and whether halving it would gain nothing.
#[inline(always)]
fn estimate<S: Simd>(
    simd: S,
    bezier: &Bezier,
    start: f64,
    width: f64,
    accuracy: f64,
) -> (f64, bool) {
    let length = FINE.integrate(simd, bezier, start, width);
    let error = (length - COARSE.integrate(simd, bezier, start, width)).abs();
    (length, error <= (accuracy * width).max(1e-14 * length) || error.is_nan())
}

/// Nodes and weights on `0..=1`. `N` is a multiple of every lane count.
#[repr(align(64))]
pub(crate) struct Rule<const N: usize> {
    nodes: [f64; N],
    weights: [f64; N],
}

impl<const N: usize> Rule<N> {
    /// The nodes are the roots of the Legendre polynomial, found by Newton's method.
    fn new() -> Self {
        let order = N as f64;
        let legendre = |x: f64| {
            let (mut lower, mut value) = (1.0, x);
            for k in (2..=N).map(|k| k as f64) {
                (lower, value) = (value, ((2.0 * k - 1.0) * x * value - (k - 1.0) * lower) / k);
            }
            (value, order * (lower - x * value) / (1.0 - x * x))
        };
        let roots: [f64; N] = std::array::from_fn(|i| {
            let guess = (PI * (i as f64 + 0.75) / (order + 0.5)).cos();
            (0..6).fold(guess, |x, _| x - legendre(x).0 / legendre(x).1)
        });
        Self {
            nodes: roots.map(|x| (1.0 - x) / 2.0),
            weights: roots.map(|x| ((1.0 - x * x) * legendre(x).1.powi(2)).recip()),
        }
    }

    /// Each node with its weight.
    pub(crate) fn samples(&self, over: Domain) -> impl Iterator<Item = (f64, f64)> {
        let pairs = self.nodes.iter().zip(&self.weights);
        pairs.map(move |(&node, weight)| (over.at(node), weight * over.width()))
    }

    pub(super) fn sum(&self, over: Domain, function: impl Fn(f64) -> f64) -> f64 {
        let terms = self
            .nodes
            .iter()
            .zip(&self.weights)
            .map(|(&node, weight)| weight * function(over.at(node)));
        terms.sum::<f64>() * over.width()
    }

    #[inline(always)]
    fn integrate<S: Simd>(&self, simd: S, bezier: &Bezier, start: f64, width: f64) -> f64 {
        let [x, y] = &bezier.hodograph;
        let weight = &bezier.weight;
        // Known lengths unroll the sums for cubics.
        match (x.len(), weight.len()) {
            (3, 1) => self.integrate_speed(simd, [&x[..3], &y[..3], &weight[..1]], start, width),
            (5, 4) => self.integrate_speed(simd, [&x[..5], &y[..5], &weight[..4]], start, width),
            _ => self.integrate_speed(simd, [x, y, weight], start, width),
        }
    }

    #[inline(always)]
    fn integrate_speed<S: Simd>(
        &self,
        simd: S,
        [x, y, weight]: [&[f64]; 3],
        start: f64,
        width: f64,
    ) -> f64 {
        let mut sum = Lanes::splat(simd, 0.0);
        for at in (0..N).step_by(Lanes::<S>::COUNT) {
            let s = Lanes::load(simd, &self.nodes[at..]).mul_add(sum.like(width), sum.like(start));
            let (x, y) = (value(x, s), value(y, s));
            let mut speed = x.mul_add(x, y * y).sqrt();
            if weight.len() > 1 {
                let weight = value(weight, s);
                speed = speed / (weight * weight);
            }
            sum = speed.mul_add(Lanes::load(simd, &self.weights[at..]), sum);
        }
        sum.0.reduce_sum() * width
    }
}
