//! Dimensions whose text disagrees with what they measure.

use wiredraft_geometry::{Point, Transform};
use wiredraft_product::INCH;

use super::Findings;
use super::stated::{Reading, readings};
use crate::{CalloutKind, CalloutMarks, DiagnosticKind, Figure, Label, Page, Role, ViewMarks};

/// A factor between text and size is taken for the drawing's unit or scale if this many dimensions share it.
const AGREEING: usize = 3;
/// The share by which those may miss it.
const CLOSE: f64 = 0.005;
/// Of the dimensions that disagree, only so many are compared with each other.
const COMPARED: usize = 2000;
/// The factors between usual units and scales are these times a power of ten.
const FACTORS: [f64; 7] = [1.0, 2.0, 2.5, 4.0, 5.0, INCH, 1.0 / INCH];
/// The share by which a nominal size that is not known may lie outside its limits.
const PAST_LIMITS: f64 = 0.01;
/// A number of the text that is further than this share from the stated one is something else, such as a count.
const RELATED: f64 = 0.1;

/// A dimension whose text was given rather than measured.
struct Claim<'a> {
    callout: &'a CalloutMarks,
    /// What it measures, in the unit of its style.
    value: f64,
    /// The same in millimetres of the model.
    length: Option<f64>,
    readings: Vec<Reading>,
}

impl<'a> Claim<'a> {
    fn new(view: &ViewMarks, callout: &'a CalloutMarks) -> Option<Self> {
        let value = callout.value.filter(|_| callout.is_stated && !is_not_to_scale(callout))?;
        let length = callout.definition_points.map(|points| points.size() / view.transform.scale());
        Some(Self { callout, value, length, readings: sizes_read(callout) })
    }

    fn is_angle(&self) -> bool {
        self.callout.kind == CalloutKind::Angular
    }

    /// Whether its text states the value times a factor, as it is or as its style rounds it.
    fn states(&self, factor: f64) -> bool {
        let value = self.value * factor;
        let is_rounded = |reading: &Reading, step: f64| {
            // A value halfway between two steps may go to either.
            [-1e-9, 1e-9].iter().any(|nudge| reading.allows((value / step + nudge).round() * step))
        };
        self.readings.iter().any(|reading| {
            reading.allows(value)
                || self.callout.rounding.is_some_and(|step| is_rounded(reading, step))
        })
    }

    /// A number of few digits fits some scale by chance, so all but a power of ten must fit closely.
    fn bears_out(&self, factor: f64) -> bool {
        let is_close = |reading: &Reading| {
            (reading.value - self.value * factor).abs() <= CLOSE * reading.value
        };
        self.states(factor) && self.readings.iter().any(is_close)
    }

    fn holds(&self) -> bool {
        let in_other_terms = |reading: &Reading| match reading.unit {
            _ if self.is_angle() => reading.allows(360.0 - self.value),
            // A file that names no unit may be drawn in feet.
            Some(unit) => {
                self.length.is_some_and(|length| reading.allows(length / unit))
                    || unit == INCH && reading.allows(12.0 * self.value)
            }
            None => false,
        };
        self.readings.is_empty() || self.states(1.0) || self.readings.iter().any(in_other_terms)
    }
}

fn sizes_read(callout: &CalloutMarks) -> Vec<Reading> {
    let Some(stated) = callout.stated_number else {
        return readings(&callout.words(), PAST_LIMITS);
    };
    let mut sizes = readings(&callout.words(), 0.0);
    if !sizes.is_empty() {
        sizes.retain(|size| (size.value - stated).abs() <= RELATED * stated);
        sizes.push(Reading { value: stated, slack: 1e-6 * stated, unit: None });
    }
    sizes
}

/// Whether its value is underlined, or says `NTS`.
fn is_not_to_scale(callout: &CalloutMarks) -> bool {
    let lines = Vec::from_iter(callout.marks.iter().filter_map(|mark| match &mark.figure {
        Figure::Curve(curve) => Some((mark.role, [curve.start()?, curve.end()?])),
        _ => None,
    }));
    let is_underlined = |label: &Label| {
        let local = |point: Point| Transform::from(label.placement).inverse().point(point);
        // A shelf lies under its text too, but hangs on a leader.
        let is_free = |end: &Point| {
            let ends = lines.iter().flat_map(|(_, ends)| ends);
            ends.filter(|other| (*other - end).norm() < 0.01 * label.height).count() == 1
        };
        lines.iter().any(|(role, ends)| {
            let [start, end] = ends.map(local);
            *role != Role::DimensionLine
                && (-0.7 * label.height..0.0).contains(&start.y)
                && (start.y - end.y).abs() < 0.01 * label.height
                && start.x.min(end.x) < 0.3 * label.height
                && (start.x.max(end.x) - label.width).abs() < 0.3 * label.height
                && ends.iter().all(is_free)
        })
    };
    let words = callout.words().replace('.', "");
    words.split(|letter: char| !letter.is_alphabetic()).any(|word| word == "NTS")
        || callout.labels().any(is_underlined)
}

pub(super) fn check(page: &Page, findings: &mut Findings) {
    let claims = page
        .views
        .iter()
        .flat_map(|view| view.callouts.iter().filter_map(move |callout| Claim::new(view, callout)));
    let wrong: Vec<Claim> = claims.filter(|claim| !claim.holds()).take(COMPARED).collect();
    for claim in &wrong {
        let is_shared = |reading: &Reading| {
            FACTORS.iter().any(|digits| {
                let power = (reading.value / claim.value / digits).log10().round();
                let factor = digits * 10_f64.powf(power);
                let mut sharing = wrong.iter().filter(|other| {
                    if *digits == 1.0 { other.states(factor) } else { other.bears_out(factor) }
                });
                reading.value > 0.0 && claim.states(factor) && sharing.nth(AGREEING - 1).is_some()
            })
        };
        let is_scaled = !claim.is_angle() && claim.readings.iter().any(is_shared);
        if let Some(at) = claim.callout.place().filter(|_| !is_scaled) {
            findings.add(DiagnosticKind::WrongValue, at, || {
                let value = format!("{:.4}", claim.value);
                let value = value.trim_end_matches('0').trim_end_matches('.');
                format!("{} measures {value}", claim.callout.described())
            });
        }
    }
}
