//! A cubic spline within a tolerance of a function.

use super::cubic::Cubic;
use super::survey::{LEAST_CORNER, Sample, Survey};
use crate::error::{finite, positive};
use crate::plane::{lerp, turn, unit};
use crate::{Curve, Domain, Error, Knots, Point, Result, Vector, limits};

/// Each span is compared with the function at the ends of this many steps.
const PROBES: usize = 16;
/// The share of the tolerance that probes may miss by. The rest is for what lies between them.
const ACCEPTED: f64 = 0.95;
/// The share of the tolerance at which knots are aimed.
const AIMED: f64 = 0.8;
/// So often are all knots laid out afresh. After that, spans that miss are halved.
const LAYOUTS: usize = 10;
/// The finest tolerance, as a share of the largest coordinate.
const FINEST: f64 = 1e-13;

impl Curve {
    /// A cubic B-spline with few control points that follows `function` from `range[0]` to `range[1]`.
    ///
    /// It has the function's parameter, so `curve.point(t)` is within `tolerance` of `function(t)`.
    /// It has the function's ends and its directions there, even where the speed is zero. Corners and
    /// cusps are found and kept; between them it has two continuous derivatives.
    ///
    /// The bound is estimated, as it must be for a function that can only be sampled. Detail
    /// narrower than a thousandth of the range may be missed.
    ///
    /// ```
    /// # use wiredraft_geometry::{Curve, Point};
    /// let involute = |roll: f64| {
    ///     let (sin, cos) = roll.sin_cos();
    ///     Point::new(cos + roll * sin, sin - roll * cos) * 20.0
    /// };
    /// let flank = Curve::from_function(involute, [0.0, 0.6], 1e-4)?;
    /// assert!((flank.point(0.45) - involute(0.45)).norm() < 1e-4);
    /// assert!(flank.as_b_spline().unwrap().control_points().len() < 10);
    /// # Ok::<(), wiredraft_geometry::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the function is [not finite](Error::FunctionNotFinite) or [jumps](Error::FunctionJumps),
    /// a number is out of range, or the range does not rise. Also if `tolerance` is not positive, or
    /// is [too fine](Error::ToleranceTooFine): below 1e-13 of the largest coordinate, or in need of
    /// more than [`limits::FITTED_SPANS`].
    pub fn from_function<P: Into<Point>>(
        function: impl Fn(f64) -> P,
        range: [f64; 2],
        tolerance: f64,
    ) -> Result<Self> {
        let range = Domain::new(
            finite("the start of the range", range[0])?,
            finite("the end of the range", range[1])?,
        );
        positive("the width of the range", range.width())?;
        let function = |t: f64| function(t).into();
        fitted(&Survey::new(&function, range, positive("the tolerance", tolerance)?)?, range)
    }
}

fn fitted(survey: &Survey, range: Domain) -> Result<Curve> {
    if survey.tolerance < FINEST * survey.magnitude {
        return Err(Error::ToleranceTooFine { tolerance: survey.tolerance });
    }
    survey.samples.windows(2).try_for_each(|step| survey.check_continuous([step[0], step[1]]))?;
    let mut knots = vec![range.start; 4];
    let mut points = vec![survey.samples[0].1];
    for section in sections(survey, range)? {
        let cubic = section.fit(limits::FITTED_SPANS.saturating_sub(points.len()))?;
        knots.extend(&cubic.knots[4..cubic.knots.len() - 1]);
        let [start, end] = section.ends.map(|end| end.1);
        let last = cubic.controls[cubic.controls.len() - 1];
        // Points that repeat an end must do so exactly, or they would give it a direction.
        let placed = |&control: &Vector| if control == last { end } else { start + control };
        points.extend(cubic.controls[1..].iter().map(placed));
    }
    knots.push(range.end);
    Curve::b_spline(3, &points, Knots::Full(&knots))
}

/// A stretch of the function without a corner.
struct Section<'a> {
    survey: &'a Survey<'a>,
    ends: [Sample; 2],
    /// At each end, into the section.
    directions: [Option<Vector>; 2],
}

fn sections<'a>(survey: &'a Survey, range: Domain) -> Result<Vec<Section<'a>>> {
    let cuts = [vec![range.start], survey.corners()?, vec![range.end]].concat();
    let section = |pair: &[f64]| {
        let ends = [survey.sample(pair[0])?, survey.sample(pair[1])?];
        let directions = [survey.direction(ends[0], pair[1])?, survey.direction(ends[1], pair[0])?];
        Ok(Section { survey, ends, directions })
    };
    let mut sections = cuts.windows(2).map(section).collect::<Result<Vec<_>>>()?;
    // The seam of a smooth loop gets one direction, where two estimates would leave a kink.
    let last = sections.len() - 1;
    if let (Some(leaving), Some(back)) = (sections[0].directions[0], sections[last].directions[1])
        && (sections[last].ends[1].1 - sections[0].ends[0].1).norm() <= 1e-11 * survey.magnitude
        && turn(-back, leaving).abs() < LEAST_CORNER
    {
        sections[0].directions[0] = unit(leaving - back);
        sections[last].directions[1] = unit(back - leaving);
    }
    Ok(sections)
}

impl Section<'_> {
    /// The spline with the fewest spans that was found, which may be at most `room`.
    fn fit(&self, room: usize) -> Result<Cubic> {
        let tolerance = self.survey.tolerance;
        let mut breaks = self.ends.map(|end| end.0).to_vec();
        let mut best: Option<Cubic> = None;
        let mut layouts = 0;
        while breaks.len() <= room {
            let (cubic, misses) = self.attempt(&breaks)?;
            let is_smaller = |best: &Cubic| cubic.controls.len() < best.controls.len();
            if misses.iter().all(|&miss| miss <= ACCEPTED) && best.as_ref().is_none_or(is_smaller) {
                best = Some(cubic);
            }
            layouts += 1;
            if best.is_some() && (layouts > LAYOUTS || breaks.len() == 2) {
                break;
            }
            breaks = match layouts <= LAYOUTS {
                true => evened(&breaks, &misses),
                false => halved(&breaks, &misses),
            };
            let is_narrow = |span: &&[f64]| span[1] - span[0] < 4.0 * self.survey.resolution;
            if let (Some(span), None) = (breaks.windows(2).find(is_narrow), &best) {
                let margin = 64.0 * self.survey.resolution;
                let from = self.survey.sample((span[0] - margin).max(self.ends[0].0))?;
                let to = self.survey.sample((span[1] + margin).min(self.ends[1].0))?;
                self.survey.check_continuous([from, to])?;
                break;
            }
        }
        best.ok_or(Error::ToleranceTooFine { tolerance })
    }

    /// The nearest spline on these knots, and how far each span misses, as a share of the tolerance.
    fn attempt(&self, breaks: &[f64]) -> Result<(Cubic, Vec<f64>)> {
        let survey = self.survey;
        let probe = |span: &[f64]| survey.steps(Domain::new(span[0], span[1]), PROBES);
        let probes = breaks.windows(2).map(probe).collect::<Result<Vec<_>>>()?;
        let mut cubic = Cubic::new(breaks, self.ends[0].1);
        cubic.controls[breaks.len() + 1] = self.ends[1].1 - cubic.origin;
        cubic.fit(&probes, [1, 1]);
        let held = [0, 1].map(|end| self.aim(&mut cubic.controls, end));
        if held[0] + held[1] > cubic.controls.len() {
            return Ok((cubic, vec![2.0; probes.len()]));
        }
        cubic.fit(&probes, held);
        let miss = |(span, probes): (usize, &Vec<Sample>)| {
            let index = |t: f64| survey.samples.partition_point(|sample| sample.0 < t);
            let surveyed = &survey.samples[index(breaks[span])..index(breaks[span + 1])];
            let misses = probes.iter().chain(surveyed).map(|&own| cubic.miss(span, own).norm());
            let worst = misses.max_by(f64::total_cmp).filter(|worst| worst.is_finite());
            worst.unwrap_or(f64::INFINITY) / survey.tolerance
        };
        let misses = probes.iter().enumerate().map(miss).collect();
        Ok((cubic, misses))
    }

    /// Gives the spline the function's direction at one end, and says how many control points that takes.
    fn aim(&self, controls: &mut [Vector], end: usize) -> usize {
        let Some(direction) = self.directions[end] else { return 1 };
        let [tip, next, third] =
            [0, 1, 2].map(|n| if end == 0 { n } else { controls.len() - 1 - n });
        let [near, far] = [next, third].map(|n| (controls[n] - controls[tip]).dot(&direction));
        // At a standstill the first handle is mere error, and would make a hook.
        if near > (4.0 * self.survey.tolerance).min(far / 10.0).max(0.0) {
            controls[next] = controls[tip] + direction * near;
            return 2;
        }
        controls[next] = controls[tip];
        controls[third] = controls[tip] + direction * far.max(0.0);
        3
    }
}

/// New knots with which all spans should miss alike. A miss goes as the fourth power of the width.
fn evened(breaks: &[f64], misses: &[f64]) -> Vec<f64> {
    // How many spans each should become. Far from the answer the power is no guide.
    let needs: Vec<f64> =
        misses.iter().map(|miss| (miss / AIMED).powf(0.25).clamp(0.4, 3.0)).collect();
    let total: f64 = needs.iter().sum();
    let count = total.ceil() as usize;
    let mut evened = vec![breaks[0]];
    let mut passed = 0.0;
    for (span, need) in breaks.windows(2).zip(needs) {
        while evened.len() < count {
            let share = (total * evened.len() as f64 / count as f64 - passed) / need;
            if share >= 1.0 {
                break;
            }
            evened.push(lerp(span[0], span[1], share));
        }
        passed += need;
    }
    evened.push(breaks[breaks.len() - 1]);
    evened
}

/// The knots, and one more in the middle of each span that misses.
fn halved(breaks: &[f64], misses: &[f64]) -> Vec<f64> {
    let mut halved = vec![breaks[0]];
    for (span, &miss) in breaks.windows(2).zip(misses) {
        halved.extend((miss > ACCEPTED).then(|| span[0].midpoint(span[1])));
        halved.push(span[1]);
    }
    halved
}
