//! The one line, arc or circle that a run of chords stands for.

use std::f64::consts::{PI, TAU};

use super::bow::Bow;
use super::circle::nearest_arc;
use crate::plane::{left, unit};
use crate::{CircularArc, Point};

/// The widest angle of a chord that stands clear of its arc: sixteen such chords make a circle.
const FACET: f64 = 0.4;
/// The same for a chord within the tolerance of its arc. An octagon's are wider.
const CLOSE_FACET: f64 = 0.75;
/// The fewest chords that stand clear of their arc. Three could be any symmetric trapezium.
pub(super) const FEWEST_FACETS: usize = 4;
/// A chord this many times as long as most is a flat, such as that of a D-shaped hole.
/// Flattening by halves gives some chords that are twice as long as others.
const FLAT: f64 = 2.25;
/// Any two chords have an arc, so they must at least be as long as each other, within this share.
const TWINS: f64 = 0.05;

/// How far a vertex may be from its edge.
#[derive(Clone, Copy)]
pub struct Slack {
    /// From any edge.
    pub tolerance: f64,
    /// From an arc of a quarter turn or more, as a share of its radius, if that is farther.
    pub roundness: f64,
}

impl Slack {
    /// From an arc of this radius and sweep.
    pub fn of_arc(self, radius: f64, sweep: f64) -> f64 {
        // Any short stretch is nearly round, so a flat one must be so more exactly.
        let share = (sweep.abs() / (PI / 2.0)).min(1.0).powi(4);
        self.tolerance.max(self.roundness * radius * share)
    }
}

/// An edge, and the sum of the squares of the vertices' distances from it.
#[derive(Clone, Copy)]
pub(super) struct Match {
    pub(super) bow: Bow,
    pub(super) misfit: f64,
}

/// The line, or else the arc, from the first vertex to the last that passes all within the slack.
pub(super) fn edge(vertices: &[Point], slack: Slack) -> Option<Match> {
    let found = through(vertices, slack)?;
    (found.bow.sweep == 0.0 || are_facets(vertices, found.bow.curvature, slack)).then_some(found)
}

/// As [`edge`], but it does not ask whether the chords look like those of an arc.
pub(super) fn through(vertices: &[Point], slack: Slack) -> Option<Match> {
    let ends = [vertices[0], vertices[vertices.len() - 1]];
    let with = |sweep: f64| {
        let bow = Bow::new(ends, sweep)?;
        if vertices.len() == 2 {
            return Some(Match { bow, misfit: 0.0 });
        }
        Some(Match { bow, misfit: misfit(vertices, &bow, bow.length(), slack)? })
    };
    with(0.0).or_else(|| with(best_sweep(vertices, ends)?))
}

/// The circle that a loop of chords stands for. The last vertex repeats the first.
pub(super) fn circle(vertices: &[Point], slack: Slack) -> Option<CircularArc> {
    let arc = nearest_arc(vertices)?;
    let arc = CircularArc { sweep: TAU.copysign(arc.sweep), ..arc };
    let half = Bow::new([arc.point(0.0), arc.point(0.5)], arc.sweep / 2.0)?;
    misfit(vertices, &half, TAU * arc.radius, slack)?;
    are_facets(vertices, half.curvature, slack).then_some(arc)
}

/// The sweep of the arc between `ends` that fits the vertices best.
///
/// A point near the arc of sweep `2 φ` is `power sin φ + height cos φ` from it, so the sum of
/// squares is a quadratic form whose least direction has a closed form.
fn best_sweep(vertices: &[Point], [start, end]: [Point; 2]) -> Option<f64> {
    let across = left(unit(end - start)?);
    let chord = (end - start).norm();
    let mut difference = 0.0;
    let mut product = 0.0;
    let mut heights = 0.0;
    for vertex in vertices {
        let power = (vertex - start).dot(&(end - vertex)) / chord;
        let height = (vertex - start).dot(&across);
        difference += power * power - height * height;
        product += power * height;
        heights += height;
    }
    // The circle has two arcs, and one that turns left lies to the right of its chord.
    let minor = (-2.0 * product).atan2(difference);
    Some(if minor * heights > 0.0 { minor - TAU.copysign(minor) } else { minor })
}

/// `None` unless the vertices are near the bow's line or circle, and go `length` along it in order.
fn misfit(vertices: &[Point], bow: &Bow, length: f64, slack: Slack) -> Option<f64> {
    let allowed = match bow.sweep == 0.0 {
        true => slack.tolerance,
        false => slack.of_arc(bow.curvature.abs().recip(), bow.sweep),
    } - bow.rounding();
    let mut sum = 0.0;
    let mut travelled = 0.0;
    let mut farthest = 0.0_f64;
    let mut aside = 0.0_f64;
    let mut back = 0.0_f64;
    for pair in vertices.windows(2) {
        let chord = pair[1] - pair[0];
        let side = bow.side(pair[1]);
        travelled += chord.perp(&bow.towards_center(pair[0] + chord / 2.0));
        farthest = farthest.max(travelled);
        aside = aside.max(side.abs());
        back = back.max(farthest - travelled);
        // A vertex beyond an end shows as a step back, so the two share the tolerance.
        if allowed <= 0.0 || aside * aside + back * back > allowed * allowed {
            return None;
        }
        sum += side * side;
    }
    ((travelled - length).abs() <= length / 4.0).then_some(sum)
}

/// Whether chords on a circle look like a flattened arc, and not like sides of a polygon.
fn are_facets(vertices: &[Point], curvature: f64, slack: Slack) -> bool {
    let mut lengths: Vec<f64> =
        vertices.windows(2).map(|pair| (pair[1] - pair[0]).norm()).collect();
    let count = lengths.len();
    let longest = lengths.iter().copied().fold(0.0, f64::max);
    let angle = 2.0 * (longest * curvature.abs() / 2.0).min(1.0).asin();
    let sagitta = longest / 2.0 * (angle / 4.0).tan();
    let (_, &mut usual, _) = lengths.select_nth_unstable_by((count - 1) / 2, f64::total_cmp);
    let is_close = sagitta <= slack.tolerance && angle <= CLOSE_FACET;
    match count {
        2 => is_close && longest <= (1.0 + TWINS) * usual,
        _ => is_close || (count >= FEWEST_FACETS && angle <= FACET && longest <= FLAT * usual),
    }
}
