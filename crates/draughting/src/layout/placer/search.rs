//! The cheapest place for one callout.

use wiredraft_geometry::Point;

use super::cost::{Cost, seems_in_line};
use super::occurrence::Occurrence;
use super::shortlist::{between, on_rails, shortlist};
use super::trial::Trial;
use super::weights::{
    CLASH, GOOD_ENOUGH, HABIT, LAST_RESORT, NOTICEABLE, ON_THE_PART, SEEMS_IN_LINE, UNSLANTED,
};
use crate::Result;
use crate::callout::contract::{LeaderAngle, Preference};
use crate::callout::dimension::linear::Linear;
use crate::draw::{AttachmentPoint, Candidate, Candidates, Ray, SurfaceSign, Surroundings};
use crate::marks::Look;
use crate::obstacles::{LineUse, Obstacle, core, crossed_text};
use crate::plane::{around, best};

// In text heights.
/// The places at which a leader may end are one spot if they are this near to each other.
const ONE_SPOT: f64 = 0.5;
/// How much of the way to such a spot is kept free.
const APPROACH: f64 = 5.0;

pub(super) struct Placed {
    /// The callout, and those that are attached to it.
    pub(super) trials: Vec<Trial>,
    /// What is left of its carrier's attachment point, once it has taken its place there.
    pub(super) carrier: Option<AttachmentPoint>,
    pub(super) cost: Cost,
}

impl Placed {
    pub(super) fn is_clean(&self) -> bool {
        self.cost.clash.is_none()
    }
}

pub(super) struct Search<'s, 'a> {
    pub(super) surroundings: &'s Surroundings<'s>,
    pub(super) occurrences: &'s [Occurrence<'a>],
    pub(super) index: usize,
    pub(super) carrier: Option<&'s AttachmentPoint>,
}

impl Search<'_, '_> {
    pub(super) fn place(&self) -> Result<Placed> {
        let occurrence = &self.occurrences[self.index];
        let preference = occurrence.placing.preference;
        let height = self.surroundings.standard.text.height;
        let mut best = self.assess(None, f64::INFINITY)?;
        if !occurrence.is_open() || matches!(self.carrier, Some(AttachmentPoint::Under { .. })) {
            // What was asked for stands, and what hangs under a text is meant to touch it.
            best.cost.clash = None;
            return Ok(best);
        }
        best.cost.total += match preference {
            Preference::UsualPlace if best.cost.total < GOOD_ENOUGH * height => return Ok(best),
            Preference::UsualPlace => -HABIT * height,
            Preference::Beside | Preference::InLine => LAST_RESORT,
        };

        let Candidates { mut places, rays } = self.candidates()?;
        places.sort_by(|a, b| a.penalty.total_cmp(&b.penalty));
        let is_in_line = preference == Preference::InLine;
        self.improve(
            &mut best,
            if is_in_line { on_rails(self.surroundings, &rays) } else { places },
        );
        if !is_in_line || best.cost.total >= LAST_RESORT {
            let promising = self.promising(&rays, best.cost.total.min(CLASH));
            self.improve(&mut best, promising);
        }
        if !best.is_clean() {
            self.improve(&mut best, self.promising(&between(&rays), CLASH));
        }
        Ok(best)
    }

    /// The start of the best way of a leader that has only one spot to end on, such as a chamfer.
    pub(super) fn only_approach(&self) -> Result<Option<[Point; 2]>> {
        let height = self.surroundings.standard.text.height;
        let rays = self.candidates()?.rays;
        let way = best(&rays, |ray| -ray.penalty)
            .filter(|way| rays.iter().all(|ray| (ray.tip - way.tip).norm() < ONE_SPOT * height));
        Ok(way.map(|way| [way.tip, way.tip + way.direction * APPROACH * height]))
    }

    fn candidates(&self) -> Result<Candidates> {
        let occurrence = &self.occurrences[self.index];
        occurrence
            .measured(self.surroundings)?
            .candidates(&occurrence.scene(self.surroundings), self.carrier)
            .map_err(|cause| occurrence.blame(cause))
    }

    fn draw(&self, candidate: Option<Candidate>) -> Result<(Vec<Trial>, Option<AttachmentPoint>)> {
        let mut carrier = self.carrier.cloned();
        let trials = Trial::with_attached(
            self.surroundings,
            self.occurrences,
            self.index,
            candidate,
            carrier.as_mut(),
        )?;
        Ok((trials, carrier))
    }

    fn footprint(&self, trials: &[Trial]) -> Vec<Obstacle> {
        trials.iter().flat_map(|trial| trial.footprint(self.occurrences)).collect()
    }

    /// Stops counting once the cost passes `limit`.
    fn assess(&self, candidate: Option<Candidate>, limit: f64) -> Result<Placed> {
        let (trials, carrier) = self.draw(candidate)?;
        let footprints = Vec::from_iter(trials.iter().map(|one| one.footprint(self.occurrences)));
        let footprint = footprints.concat();
        let mut cost = Cost::new(self.cost_in_itself(candidate, &footprint));
        for part in &footprint {
            if cost.total <= limit {
                cost.count(self.surroundings, part, limit);
            }
        }
        if cost.total <= limit
            && let Some(at) =
                self.misplaced_sign(&trials[0]).or_else(|| crosses_itself(&trials, &footprints))
        {
            cost.add(CLASH, at);
        }
        Ok(Placed { trials, carrier, cost })
    }

    /// The tip of a surface sign that is in the material or on another face.
    fn misplaced_sign(&self, trial: &Trial) -> Option<Point> {
        let sign = SurfaceSign::of(self.occurrences[trial.index].callout.kind(), &trial.marks)?;
        let material = self.surroundings.material();
        (sign.is_on_another_face(&material) || sign.is_in(&material)).then(|| sign.tip())
    }

    /// What a place costs even if it meets nothing.
    fn cost_in_itself(&self, candidate: Option<Candidate>, footprint: &[Obstacle]) -> f64 {
        let placing = &self.occurrences[self.index].placing;
        let height = self.surroundings.standard.text.height;
        // A leader's first stretch: its shelf is as long wherever it is.
        let leader = footprint.iter().find_map(|part| match *part {
            Obstacle::Line(ends, LineUse::Leader) => Some(ends),
            _ => None,
        });
        let label = footprint.iter().find(|part| matches!(part, Obstacle::Label(_)));
        let is_beside = leader.is_none() && placing.preference == Preference::Beside;
        let on_the_part = label
            .filter(|_| candidate.is_some() && !is_beside)
            .map_or(0.0, |label| self.on_the_part(label.middle()));
        let length = leader.map_or(0.0, |[start, end]| (end - start).norm());
        let is_level_or_upright = |[start, end]: [Point; 2]| (end - start).normalize().amin() < 0.1;
        let badly_angled = match (placing.leader, leader) {
            (LeaderAngle::Square, Some(ends))
                if self.carrier.is_none() && seems_in_line(self.surroundings, ends) =>
            {
                SEEMS_IN_LINE
            }
            // The penalties of candidates count their slant already.
            (LeaderAngle::Slanted, Some(ends))
                if candidate.is_none() && is_level_or_upright(ends) =>
            {
                UNSLANTED * height
            }
            _ => 0.0,
        };
        candidate.map_or(0.0, |candidate| candidate.penalty) + (length + on_the_part) + badly_angled
    }

    fn is_sign(&self) -> bool {
        self.occurrences[self.index].callout.kind().look() == Look::Sign
    }

    /// What it costs that the text has its middle at a point. Each frame or datum that hangs on it costs as
    /// much again. A sign is judged by the material instead, so that it may stay in its window.
    fn on_the_part(&self, middle: Point) -> f64 {
        let height = self.surroundings.standard.text.height;
        let count = 1.0 + self.occurrences[self.index].attached.len() as f64;
        let is_on = !self.is_sign() && self.surroundings.outline.surrounds(middle);
        if is_on { count * ON_THE_PART * height } else { 0.0 }
    }

    /// A place in which the callout cannot be drawn at all is passed over.
    fn improve(&self, best: &mut Placed, candidates: Vec<Candidate>) {
        for candidate in candidates {
            if candidate.penalty < best.cost.total
                && let Ok(placed) = self.assess(Some(candidate), best.cost.total)
                && placed.cost.total < best.cost.total - NOTICEABLE
            {
                *best = placed;
            }
        }
    }

    fn promising(&self, rays: &[Ray], limit: f64) -> Vec<Candidate> {
        let is_sign = self.is_sign();
        let takes_room = |part: &&Obstacle| match part {
            Obstacle::Label(_) => true,
            Obstacle::Line(_, line_use) => is_sign && *line_use == LineUse::Sign,
        };
        let ground = |middle: Point| match is_sign && self.surroundings.material().contains(middle)
        {
            true => CLASH,
            false => self.on_the_part(middle),
        };
        shortlist(self.surroundings, rays, limit, ground, |candidate| {
            let footprint = self.footprint(&self.draw(Some(candidate)).ok()?.0);
            let points = footprint.iter().filter(takes_room).flat_map(Obstacle::points);
            around(points.map(|point| Point::from(point - candidate.point)))
        })
    }

    pub(super) fn draw_in_row(&self, dimension: &Linear) -> Result<Trial> {
        Trial::new(self.surroundings, self.occurrences, self.index, |canvas| {
            Ok(dimension.draw(self.surroundings, canvas).into())
        })
    }

    /// Moves the text of a dimension in a row, if it clashes where it is. Also says where, if it still does.
    pub(super) fn clear_text(&self, dimension: &mut Linear) -> Result<(Trial, Option<Point>)> {
        let assess = |dimension: &Linear, penalty: f64, limit: f64| -> Result<(Trial, Cost)> {
            let trial = self.draw_in_row(dimension)?;
            let mut cost = Cost::new(penalty);
            for part in trial.footprint(self.occurrences) {
                if let Some(at) = crossed_text(&trial.marks, &part) {
                    cost.add(CLASH, at);
                }
                // Extension lines stay where they are: a text in their way must move instead.
                if !matches!(part, Obstacle::Line(_, LineUse::Projection)) {
                    cost.count(self.surroundings, &part, limit);
                }
            }
            Ok((trial, cost))
        };
        let (mut best, mut least) = assess(dimension, 0.0, f64::INFINITY)?;
        if least.clash.is_some() {
            for (place, penalty) in dimension.text_places() {
                dimension.move_text(place);
                if penalty < least.total
                    && let (trial, cost) = assess(dimension, penalty, least.total)?
                    && cost.total < least.total - NOTICEABLE
                {
                    best = trial;
                    least = cost;
                }
            }
        }
        Ok((best, least.clash))
    }
}

/// Where a line of a callout, or of what is attached to it, runs through a text or a box of theirs.
fn crosses_itself(trials: &[Trial], footprints: &[Vec<Obstacle>]) -> Option<Point> {
    let crossed = |owner: usize, line: &Obstacle| {
        let others = footprints.iter().enumerate().filter(|&(other, _)| other != owner);
        let mut labels = others.flat_map(|(_, parts)| parts).filter_map(|part| match *part {
            Obstacle::Label(corners) => Some(Obstacle::Label(core(corners))),
            Obstacle::Line(..) => None,
        });
        crossed_text(&trials[owner].marks, line)
            .or_else(|| labels.find(|label| label.covers(line)).map(|label| label.middle()))
    };
    footprints.iter().enumerate().find_map(|(owner, parts)| {
        let mut lines = parts.iter().filter(|part| matches!(part, Obstacle::Line(..)));
        lines.find_map(|line| crossed(owner, line))
    })
}
