//! A first look at a function: whether it is finite and continuous, and where its corners are.

use crate::error::in_range;
use crate::plane::{turn, unit};
use crate::{Domain, Error, Point, Result, Vector};

/// The function is looked at in this many equal steps. A prime keeps them out of step with its period.
const STEPS: usize = 1021;
/// In radians. A smaller corner is rounded off within the tolerance.
pub(super) const LEAST_CORNER: f64 = 1e-3;

/// A parameter and the function's point there.
pub(super) type Sample = (f64, Point);

pub(super) struct Survey<'a> {
    function: &'a dyn Fn(f64) -> Point,
    pub(super) tolerance: f64,
    /// In equal steps over the whole range.
    pub(super) samples: Vec<Sample>,
    /// The largest coordinate.
    pub(super) magnitude: f64,
    /// Parameters nearer than this cannot be told apart.
    pub(super) resolution: f64,
}

impl<'a> Survey<'a> {
    pub(super) fn new(
        function: &'a dyn Fn(f64) -> Point,
        range: Domain,
        tolerance: f64,
    ) -> Result<Self> {
        let resolution = f64::EPSILON * range.start.abs().max(range.end.abs());
        let mut survey =
            Self { function, tolerance, samples: Vec::new(), magnitude: 0.0, resolution };
        survey.samples = survey.steps(range, STEPS)?;
        survey.magnitude = survey.samples.iter().map(|own| own.1.coords.amax()).fold(0.0, f64::max);
        Ok(survey)
    }

    pub(super) fn sample(&self, parameter: f64) -> Result<Sample> {
        let point = (self.function)(parameter);
        match point.iter().find(|&&value| !in_range(value)) {
            Some(&value) => Err(Error::FunctionNotFinite { parameter, value }),
            None => Ok((parameter, point)),
        }
    }

    /// The samples at both ends of `count` equal steps.
    pub(super) fn steps(&self, range: Domain, count: usize) -> Result<Vec<Sample>> {
        (0..=count)
            .map(|step| self.sample(range.clamp(range.at(step as f64 / count as f64))))
            .collect()
    }

    /// Follows the longer half of a step down to the tolerance, and refuses if it never gets there.
    pub(super) fn check_continuous(&self, [mut from, mut to]: [Sample; 2]) -> Result<()> {
        while (to.1 - from.1).norm() > self.tolerance {
            let parameter = from.0.midpoint(to.0);
            if to.0 - from.0 <= self.resolution || parameter == from.0 || parameter == to.0 {
                return Err(Error::FunctionJumps { parameter, width: (to.1 - from.1).norm() });
            }
            let middle = self.sample(parameter)?;
            let is_first = (middle.1 - from.1).norm() > (to.1 - middle.1).norm();
            *(if is_first { &mut to } else { &mut from }) = middle;
        }
        Ok(())
    }

    /// The parameters of corners and cusps, rising.
    pub(super) fn corners(&self) -> Result<Vec<f64>> {
        let bends = bends(&self.samples);
        let mut corners: Vec<f64> = Vec::new();
        for (index, &bend) in bends.iter().enumerate() {
            let neighbours = &bends[index.saturating_sub(1)..bends.len().min(index + 2)];
            let around = Domain::new(self.samples[index].0, self.samples[index + 3].0);
            let is_new = corners.last().is_none_or(|&last| last < around.start);
            if bend > LEAST_CORNER && is_new && neighbours.iter().all(|&other| other <= bend) {
                corners.extend(self.corner_within(around)?);
            }
        }
        Ok(corners)
    }

    /// Closes in on the sharpest bend. That of a smooth curve fades away, and a corner's does not.
    fn corner_within(&self, mut range: Domain) -> Result<Option<f64>> {
        let mut corner = None;
        while range.width() > 1e4 * self.resolution {
            let samples = self.steps(range, 9)?;
            let sharpest =
                bends(&samples).into_iter().enumerate().max_by(|a, b| a.1.total_cmp(&b.1));
            let Some((index, _)) = sharpest.filter(|&(_, bend)| bend > LEAST_CORNER) else {
                return Ok(None);
            };
            let is_noise = |step: usize| {
                (samples[step + 1].1 - samples[step].1).norm() < 1e4 * f64::EPSILON * self.magnitude
            };
            if is_noise(index) || is_noise(index + 2) {
                break;
            }
            range = Domain::new(samples[index].0, samples[index + 3].0);
            corner = Some(range.at(0.5));
        }
        Ok(corner)
    }

    /// The direction in which the function leaves `from` on its way to `to`, even from a standstill.
    pub(super) fn direction(&self, from: Sample, to: f64) -> Result<Option<Vector>> {
        let enough = (1e-10 * self.magnitude).max(self.tolerance / 1000.0);
        let mut chord = Vector::zeros();
        for halvings in (1..50).rev() {
            chord = self.sample(from.0 + (to - from.0) * 0.5f64.powi(halvings))?.1 - from.1;
            if chord.norm() >= enough {
                break;
            }
        }
        Ok(unit(chord))
    }
}

/// For each three steps in a row, the angle between the first and the third.
fn bends(samples: &[Sample]) -> Vec<f64> {
    let bend = |four: &[Sample]| {
        Some(turn(unit(four[1].1 - four[0].1)?, unit(four[3].1 - four[2].1)?).abs())
    };
    samples.windows(4).map(|four| bend(four).unwrap_or(0.0)).collect()
}
