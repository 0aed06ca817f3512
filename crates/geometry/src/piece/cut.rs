//! Cutting a Bézier into gentle pieces.
//!
//! A gentle piece stops only at its ends, turns through less than a right angle, and has weights of
//! like size. With an offset it also has no inflection and no cusp inside, so it is convex.

use super::polynomial::{Polynomial, binomials, value};
use super::{Bezier, Piece, Shape};
use crate::plane::unit;
use crate::{Domain, Vector};

/// The cosine of the widest angle between a piece's tangents and their mean: 41°.
const CONE: f64 = 0.75;
const MAX_WEIGHT_RATIO: f64 = 16.0;
const MAX_HALVINGS: u32 = 48;
/// A cut nearer to an end than this would leave a piece of pure noise.
const MARGIN: f64 = 1e-10;

type Emit<'a> = &'a mut dyn FnMut(Piece);

impl Bezier {
    /// Emits the gentle pieces of the stretch `part`, without those that are only points.
    pub(super) fn cut(mut self, part: Domain, emit: Emit) {
        if part.end < 1.0 {
            [self, _] = self.split(part.end);
        }
        if part.start > 0.0 {
            [_, self] = self.split(part.start / part.end);
        }
        self.cut_by_weight(0, emit);
    }

    fn cut_by_weight(mut self, halvings: u32, emit: Emit) {
        if self.is_rational() && halvings < MAX_HALVINGS && !self.has_even_weights() {
            for half in self.split(0.5) {
                // The noise level follows the weights, so each half starts afresh.
                let scale = half.weight.size().recip();
                let position = half.position.each_ref().map(|axis| axis * scale);
                let fresh = Self::from_position(
                    half.origin,
                    position,
                    &half.weight * scale,
                    half.offset,
                    half.map,
                );
                fresh.cut_by_weight(halvings + 1, emit);
            }
        } else if self.settle() && self.is_gentle() {
            self.finish(emit);
        } else {
            let stops = self.stops();
            self.split_at_each(&stops, &mut |part| part.cut_by_turning(0, emit));
        }
    }

    fn cut_by_turning(mut self, halvings: u32, emit: Emit) {
        if !self.settle() {
            return;
        }
        if halvings == MAX_HALVINGS || self.is_gentle() {
            return self.finish(emit);
        }
        for half in self.split(0.5) {
            half.cut_by_turning(halvings + 1, emit);
        }
    }

    fn finish(self, emit: Emit) {
        if self.offset == 0.0 {
            return self.emit(emit);
        }
        let cuts = self.inflections_and_cusps();
        self.split_at_each(&cuts, &mut |mut part| {
            if part.settle() {
                let (speed, spin) = part.speed_and_spin(0.5);
                part.progress = if part.offset * spin > speed { -1.0 } else { 1.0 };
                part.emit(emit);
            }
        });
    }

    fn emit(mut self, emit: Emit) {
        self.ends = [self.point(0.0), self.point(1.0)];
        let domain = Domain::new(self.parameter(0.0), self.parameter(1.0));
        emit(Piece { domain, shape: Shape::Bezier(Box::new(self)) });
    }

    fn split_at_each(mut self, cuts: &[f64], visit: &mut dyn FnMut(Self)) {
        let mut done = 0.0;
        for &cut in cuts {
            if cut > done + MARGIN && cut < 1.0 - MARGIN {
                let [before, after] = self.split((cut - done) / (1.0 - done));
                visit(before);
                (self, done) = (after, cut);
            }
        }
        visit(self);
    }

    /// Clears the noise from the hodograph, and says whether any movement is left.
    fn settle(&mut self) -> bool {
        let [x, y] = &mut self.hodograph;
        let mut moving = x.len()..0;
        for (i, binomial) in binomials(x.degree()).iter().enumerate() {
            if x[i].abs().max(y[i].abs()) > self.noise * binomial {
                moving = moving.start.min(i)..i + 1;
            } else {
                (x[i], y[i]) = (0.0, 0.0);
            }
        }
        self.moving = moving;
        !self.moving.is_empty()
    }

    fn has_even_weights(&self) -> bool {
        let [lightest, heaviest] = self.weight.range();
        heaviest <= MAX_WEIGHT_RATIO * lightest
    }

    fn is_gentle(&self) -> bool {
        let [x, y] = self.direction();
        let heading = |i: usize| unit(Vector::new(x[i], y[i])).unwrap_or_default();
        let mean = heading(0) + heading(x.len() - 1);
        let limit = CONE * CONE * mean.norm_squared();
        limit > 0.0
            && x.iter().zip(y).map(|(&x, &y)| Vector::new(x, y)).all(|control| {
                let along = control.dot(&mean);
                along >= 0.0 && along * along >= limit * control.norm_squared()
            })
    }

    /// The hodograph scaled to about 1, which keeps its powers in range, and the scale.
    fn unit_hodograph(&self) -> ([Polynomial; 2], f64) {
        let size = self.hodograph[0].size().max(self.hodograph[1].size());
        (self.hodograph.each_ref().map(|axis| axis * size.recip()), size)
    }

    /// Where the speed all but vanishes. Halving would only creep up on these.
    fn stops(&self) -> Vec<f64> {
        let ([x, y], _) = self.unit_hodograph();
        let extremes = (&x * &x.derivative() + &y * &y.derivative()).roots();
        extremes.into_iter().filter(|&s| value(&x, s).hypot(value(&y, s)) < 1e-3).collect()
    }

    /// The curvature is `w² (H × H') / |H|³`, and the offset has a cusp where that is `1 / offset`.
    pub(crate) fn inflections_and_cusps(&self) -> Vec<f64> {
        let ([x, y], size) = self.unit_hodograph();
        let bend = &x * &y.derivative() - &y * &x.derivative();
        if bend.size() < 1e-11 {
            return Vec::new();
        }
        let mut cuts = bend.roots().to_vec();
        let pull = &(&(&self.weight * &self.weight) * &bend) * (self.offset / size);
        if pull.iter().any(|&coefficient| coefficient > 0.0) {
            let square = &x * &x + &y * &y;
            let cusps = (&(&square * &square) * &square - &pull * &pull).roots();
            cuts.extend(cusps.into_iter().filter(|&s| value(&pull, s) > 0.0));
        }
        cuts.sort_by(f64::total_cmp);
        cuts
    }
}
