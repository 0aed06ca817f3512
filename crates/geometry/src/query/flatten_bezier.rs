//! Flattening one Bézier piece.
//!
//! A short chord strays by `curvature * length² / 8`, so vertices at equal steps of the integral of
//! `sqrt(curvature)` share the error evenly. Each chord is then bounded, and halved if it fails.

use fearless_simd::Level;
use fearless_simd::prelude::*;
use smallvec::SmallVec;

use crate::eval::{Lanes, Real, dispatch};
use crate::piece::Bezier;
use crate::piece::polynomial::binomials;
use crate::{Error, Point, Result};

const SAMPLES: usize = 16;
/// Spare chords, so that few fail for the roughness of the sampled integral.
const SLACK: f64 = 1.01;
const MAX_ROUNDS: usize = 40;
/// Lets a whole vector be read or written at the last chord.
const PADDING: usize = 8;

pub(super) struct Flattener {
    tolerance: f64,
    /// The parameters of the vertices, ends included.
    cuts: Vec<f64>,
    failing: Vec<usize>,
}

impl Flattener {
    pub(super) fn new(tolerance: f64) -> Self {
        Self { tolerance, cuts: Vec::new(), failing: Vec::new() }
    }

    /// Adds the vertices between the piece's ends, of which there may be `room`.
    pub(super) fn add_inside(
        &mut self,
        bezier: &Bezier,
        room: usize,
        run: &mut Vec<Point>,
    ) -> Result<()> {
        dispatch!(Level::new(), simd => self.add_with(simd, bezier, room, run))
            .ok_or(Error::ToleranceTooFine { tolerance: self.tolerance })
    }

    #[inline(always)]
    fn add_with<S: Simd>(
        &mut self,
        simd: S,
        bezier: &Bezier,
        room: usize,
        run: &mut Vec<Point>,
    ) -> Option<()> {
        self.place_cuts(simd, bezier, room)?;
        let first = run.len();
        for _ in 0..MAX_ROUNDS {
            let chords = self.cuts.len() - 1;
            if chords > room {
                return None;
            }
            self.failing.clear();
            run.resize(first + chords + PADDING, Point::origin());
            if bezier.offset == 0.0 {
                self.try_plain(simd, bezier, bytemuck::cast_slice_mut(&mut run[first..]));
            } else {
                self.try_offset(bezier, &mut run[first..]);
            }
            run.truncate(first + chords - 1);
            if self.failing.is_empty() {
                return Some(());
            }
            self.halve_failing();
        }
        None
    }

    #[inline(always)]
    fn place_cuts<S: Simd>(&mut self, simd: S, bezier: &Bezier, room: usize) -> Option<()> {
        let middles: [f64; SAMPLES] = std::array::from_fn(|i| (i as f64 + 0.5) / SAMPLES as f64);
        let mut densities = [0.0; SAMPLES];
        for at in (0..SAMPLES).step_by(Lanes::<S>::COUNT) {
            let (speed, spin) = bezier.speed_and_spin(Lanes::load(simd, &middles[at..]));
            let speed = spin.mul_add(spin.like(-bezier.offset), speed);
            (speed * spin).abs().sqrt().store(&mut densities[at..]);
        }
        let total: f64 = densities.iter().sum();
        let chords =
            (SLACK * total / (SAMPLES as f64 * (8.0 * self.tolerance).sqrt())).ceil().max(1.0);
        if chords > room as f64 {
            return None;
        }
        self.cuts.clear();
        self.cuts.push(0.0);
        let (step, mut passed, mut wanted) = (total / chords, 0.0, total / chords);
        for (sample, density) in densities.into_iter().enumerate() {
            let pace = (density * SAMPLES as f64).recip();
            while wanted < passed + density && (self.cuts.len() as f64) < chords {
                self.cuts.push(sample as f64 / SAMPLES as f64 + (wanted - passed) * pace);
                wanted += step;
            }
            passed += density;
        }
        self.cuts.push(1.0);
        Some(())
    }

    fn halve_failing(&mut self) {
        let halves: Vec<f64> =
            self.failing.iter().map(|&i| self.cuts[i].midpoint(self.cuts[i + 1])).collect();
        self.cuts.extend(halves);
        self.cuts.sort_by(f64::total_cmp);
    }

    /// Writes each chord's end to `ends`, and notes the chords that may stray too far.
    #[inline(always)]
    fn try_plain<S: Simd>(&mut self, simd: S, bezier: &Bezier, ends: &mut [f64]) {
        let chords = self.cuts.len() - 1;
        self.cuts.extend([1.0; PADDING]);
        let [x, y] = &bezier.position;
        let (x, y, weight) =
            (x.controls(), y.controls(), bezier.weight.raised(x.degree()).controls());
        let mut net: SmallVec<[[Lanes<S>; 3]; 4]> = SmallVec::new();
        for at in (0..chords).step_by(Lanes::<S>::COUNT) {
            let (from, to) =
                (Lanes::load(simd, &self.cuts[at..]), Lanes::load(simd, &self.cuts[at + 1..]));
            net.clear();
            for i in 0..x.len() {
                net.push([from.like(x[i]), from.like(y[i]), from.like(weight[i])]);
            }
            restrict(&mut net, from, to);
            let (end, strays) = judge(&net, self.tolerance);
            let end = [end[0] + from.like(bezier.origin.x), end[1] + from.like(bezier.origin.y)];
            Lanes::store_pairs(end, &mut ends[2 * at..]);
            if strays != 0 {
                let lanes = 0..Lanes::<S>::COUNT.min(chords - at);
                self.failing
                    .extend(lanes.filter(|lane| strays >> lane & 1 == 1).map(|lane| at + lane));
            }
        }
        self.cuts.truncate(chords + 1);
    }

    /// The same for an offset piece. It is convex, so it stays under its tangent at the middle.
    fn try_offset(&mut self, bezier: &Bezier, ends: &mut [Point]) {
        let mut start = bezier.ends[0];
        for (index, (cuts, end)) in self.cuts.windows(2).zip(ends).enumerate() {
            *end = bezier.point(cuts[1]);
            let middle = cuts[0].midpoint(cuts[1]);
            let (chord, apex, ahead) =
                (*end - start, bezier.point(middle), bezier.basis_tangent(middle));
            let slope = (chord.perp(&ahead) / chord.dot(&ahead)).abs();
            let reach = (apex - start).norm().max((apex - *end).norm());
            let bound = chord.perp(&(apex - start)).abs() / chord.norm() + slope * reach;
            if bound > self.tolerance && chord.norm() > self.tolerance {
                self.failing.push(index);
            }
            start = *end;
        }
    }
}

/// Turns a Bézier net into that of the stretch between two parameters.
#[inline(always)]
fn restrict<T: Real>(net: &mut [[T; 3]], from: T, to: T) {
    let degree = net.len() - 1;
    for level in 1..=degree {
        for i in (level..=degree).rev() {
            for axis in 0..3 {
                net[i][axis] = (net[i][axis] - net[i - 1][axis]).mul_add(to, net[i - 1][axis]);
            }
        }
    }
    let share = from / to;
    for level in 1..=degree {
        for i in 0..=degree - level {
            for axis in 0..3 {
                net[i][axis] = (net[i + 1][axis] - net[i][axis]).mul_add(share, net[i][axis]);
            }
        }
    }
}

/// The chord's end, and a bit for each lane where the curve may stray by more than `tolerance`.
///
/// The distance from the chord is `s (1 - s) g(s) / w(s)`. With `x = 2s - 1`, `g` is a line
/// `m + e x` plus a rest, and `(1 - x²)(m + e x)` is at most `m + min(0.385 e, e² / 4m)`.
#[inline(always)]
fn judge<S: Simd>(net: &[[Lanes<S>; 3]], tolerance: f64) -> ([Lanes<S>; 2], u64) {
    let degree = net.len() - 1;
    let (first, last) = (net[0], net[degree]);
    let inverse = first[2].like(1.0) / (first[2] * last[2]);
    let start = [first[0] * last[2] * inverse, first[1] * last[2] * inverse];
    let end = [last[0] * first[2] * inverse, last[1] * first[2] * inverse];
    if degree == 1 {
        return (end, 0);
    }
    let chord = [end[0] - start[0], end[1] - start[1]];
    let (outer, inner) = (binomials(degree), binomials(degree - 2));
    // The control values of g, times the chord's length.
    macro_rules! height {
        ($i:expr) => {{
            let [x, y, w] = net[$i];
            (chord[0] * (y - start[1] * w) - chord[1] * (x - start[0] * w))
                * w.like(outer[$i] / inner[$i - 1])
        }};
    }
    let (near, far) = (height!(1), height!(degree - 1));
    let (mut rest, mut lightest) = (near.like(0.0), first[2]);
    for i in 2..degree - 1 {
        let on_line = (far - near).mul_add(near.like((i - 1) as f64 / (degree - 2) as f64), near);
        rest = rest.max((height!(i) - on_line).abs());
    }
    for control in &net[1..] {
        lightest = lightest.min(control[2]);
    }
    let (mean, tilt) =
        (((near + far) * near.like(0.5)).abs(), ((near - far) * near.like(0.5)).abs());
    let length = chord[0].mul_add(chord[0], chord[1] * chord[1]).sqrt();
    let spare = length * lightest * near.like(4.0 * tolerance) - mean - rest;
    let within = (tilt * near.like(0.385)).0.simd_le(spare.0)
        | ((tilt * tilt).0.simd_lt((mean * spare * near.like(4.0)).0));
    (end, (!within).to_bitmask())
}
