//! The inputs of the workloads, as plain numbers that any library can take.

use std::f64::consts::TAU;
use std::iter::{repeat_n, repeat_with};

pub(crate) const BATCH: usize = 4096;
pub(crate) const BEZIER: [[f64; 2]; 4] = [[0.0, 0.0], [30.0, 80.0], [70.0, -40.0], [100.0, 20.0]];
pub(crate) const ELLIPSE_CENTER: [f64; 2] = [3.0, 4.0];
pub(crate) const ELLIPSE_RADII: [f64; 2] = [50.0, 20.0];
pub(crate) const ELLIPSE_ROTATION: f64 = 0.3;

/// A clamped B-spline on `0..=1`: a wavy ring of 64 control points, with uneven knots.
#[derive(Clone)]
pub(crate) struct Spline {
    pub(crate) degree: usize,
    pub(crate) points: Vec<[f64; 2]>,
    pub(crate) weights: Option<Vec<f64>>,
    pub(crate) knots: Vec<f64>,
}

impl Spline {
    pub(crate) fn polynomial(degree: usize) -> Self {
        let point = |i: f64| {
            [(0.09 * i).cos(), (0.09 * i).sin()].map(|c| c * (40.0 + 10.0 * (0.9 * i).sin()))
        };
        let gaps =
            (1..=64 - degree).map(|j| 0.25 + 1.5 * (j as f64 * 0.618_033_988_749_894_9).fract());
        let sums: Vec<f64> = gaps
            .scan(0.0, |sum, gap| {
                *sum += gap;
                Some(*sum)
            })
            .collect();
        let inner = sums.iter().map(|sum| sum / sums[sums.len() - 1]);
        Self {
            degree,
            points: (0..64).map(f64::from).map(point).collect(),
            weights: None,
            knots: repeat_n(0.0, degree + 1).chain(inner).chain(repeat_n(1.0, degree)).collect(),
        }
    }

    pub(crate) fn rational(degree: usize) -> Self {
        let weights = (0..64).map(|i| 1.0 + 0.5 * (1.7 * f64::from(i)).sin()).collect();
        Self { weights: Some(weights), ..Self::polynomial(degree) }
    }

    /// Most knots crowd near the start.
    pub(crate) fn clustered(self) -> Self {
        Self { knots: self.knots.iter().map(crowded).collect(), ..self }
    }

    /// Twenty thousand rational cubics of six control points.
    pub(crate) fn crowd() -> Vec<Self> {
        let (ring, knots) =
            (Self::rational(3), vec![0.0, 0.0, 0.0, 0.0, 0.3, 0.6, 1.0, 1.0, 1.0, 1.0]);
        let part = |first: usize| Self {
            degree: 3,
            points: ring.points[first..][..6].to_vec(),
            weights: ring.weights.as_ref().map(|weights| weights[first..][..6].to_vec()),
            knots: knots.clone(),
        };
        (0..20_000).map(|number| part(number % 58)).collect()
    }
}

/// Lists of parameters that take turns, round by round.
#[derive(Clone)]
pub(crate) struct Parameters(Vec<Vec<f64>>);

impl Parameters {
    /// Evenly spread over `0..end`.
    pub(crate) fn sorted(count: usize, end: f64) -> Self {
        Self(vec![(0..count).map(|k| (k as f64 + 0.5) / count as f64 * end).collect()])
    }

    pub(crate) fn angles() -> Self {
        Self::sorted(BATCH, TAU)
    }

    /// Sixteen lists, which is more than a branch predictor can learn.
    pub(crate) fn random() -> Self {
        let mut numbers = uniform(1);
        Self(repeat_with(|| numbers.by_ref().take(BATCH).collect()).take(16).collect())
    }

    /// Most crowd near the start, as [`Spline::clustered`] knots do.
    pub(crate) fn clustered(self) -> Self {
        Self(self.0.iter().map(|list| list.iter().map(crowded).collect()).collect())
    }

    pub(crate) fn count(&self) -> usize {
        self.0[0].len()
    }

    pub(crate) fn of_round(&self, round: usize) -> &[f64] {
        // The number of lists is a power of two, which spares short batches a division.
        &self.0[round & (self.0.len() - 1)]
    }
}

fn crowded(t: &f64) -> f64 {
    t.powi(6)
}

/// A thousand points in and around the ring.
pub(crate) fn queries() -> Vec<[f64; 2]> {
    uniform(2)
        .map(|share| 120.0 * share - 60.0)
        .take(2000)
        .collect::<Vec<_>>()
        .as_chunks()
        .0
        .to_vec()
}

pub(crate) fn polyline_length(points: impl Iterator<Item = [f64; 2]>) -> f64 {
    let points: Vec<_> = points.collect();
    points.windows(2).map(|pair| (pair[1][0] - pair[0][0]).hypot(pair[1][1] - pair[0][1])).sum()
}

/// SplitMix64, scaled to `0..1`.
pub(crate) fn uniform(mut seed: u64) -> impl Iterator<Item = f64> {
    repeat_with(move || {
        seed = seed.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let z = (seed ^ (seed >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let z = (z ^ (z >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        ((z ^ (z >> 31)) >> 11) as f64 / (1u64 << 53) as f64
    })
}
