//! Rotating calipers: jaws at equal angles that close on a convex hull and turn round it.

use std::f64::consts::{PI, TAU};

use super::bend::{PROBE_ANGLE, steps, zeros};
use super::envelope::{Envelope, Support};
use crate::plane::heading;
use crate::{Point, Vector};

/// Where `N` jaws touch the hull, in anticlockwise order.
#[derive(Clone, Copy)]
pub(super) struct Grip<const N: usize> {
    /// The outward normal of the first jaw.
    pub(super) normal: Vector,
    pub(super) points: [Point; N],
}

impl Envelope<'_> {
    /// The grip with the highest score, and of equals the first from the x axis.
    ///
    /// `score` gives a length, and how fast it grows as the jaws turn anticlockwise.
    pub(super) fn best_grip<const N: usize>(
        &self,
        score: impl Fn(&Grip<N>) -> (f64, f64),
    ) -> Grip<N> {
        let pitch = TAU / N as f64;
        let mut changes: Vec<f64> =
            self.sectors.iter().map(|sector| sector.angles[0].rem_euclid(pitch)).collect();
        changes.extend([0.0, pitch]);
        changes.sort_unstable_by(f64::total_cmp);
        changes.dedup();
        let mut best =
            (f64::NEG_INFINITY, Grip { normal: Vector::x(), points: [Point::origin(); N] });
        for pair in changes.windows(2) {
            let angles = [pair[0], pair[1]];
            let middle = pair[0].midpoint(pair[1]);
            let supports: [Support; N] =
                std::array::from_fn(|jaw| self.support(middle + jaw as f64 * pitch));
            let grip = |angle: f64| Grip {
                normal: heading(angle),
                points: std::array::from_fn(|jaw| supports[jaw].point(angle + jaw as f64 * pitch)),
            };
            let steps = steps(angles, supports.iter().any(Support::is_free))
                .max(((pair[1] - pair[0]) / PROBE_ANGLE).ceil());
            let level = zeros(angles, steps, self.noise, |angle| score(&grip(angle)).1);
            for candidate in [pair[0]].into_iter().chain(level).map(grip) {
                let (value, _) = score(&candidate);
                if value > best.0 + self.noise {
                    best = (value, candidate);
                }
            }
        }
        best.1
    }

    /// For an angle from 0 to 2π.
    fn support(&self, angle: f64) -> Support<'_> {
        let angle = if angle > PI { angle - TAU } else { angle };
        let passed = self.sectors.partition_point(|sector| sector.angles[1] < angle);
        self.sectors[passed.min(self.sectors.len() - 1)].support
    }
}
