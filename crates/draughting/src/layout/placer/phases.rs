//! The callouts of one view, placed in the order in which they give way to each other.

use std::ops::Range;

use wiredraft_geometry::internal::distance_to_segment;
use wiredraft_geometry::{Point, Vector};

use super::leaders::place_leaders;
use super::occurrence::{Occurrence, Occurrences};
use super::search::{Placed, Search};
use super::trial::Trial;
use crate::callout::MeasuredCallout;
use crate::callout::contract::Phase;
use crate::callout::dimension::linear::{self, Linear};
use crate::callout::dimension::ordinate::{self, Ordinate};
use crate::callout::dimension::rows;
use crate::draw::{AttachmentPoint, Surroundings};
use crate::limits::INSPECTED;
use crate::obstacles::{LineUse, Obstacle};
use crate::{
    CalloutMarks, Diagnostic, DiagnosticKind, DimensionPair, Error, ErrorKind, Figure, Mark,
    Result, Severity,
};

/// How far past the part the way of a future extension line is kept free, in text heights.
const RESERVED: f64 = 60.0;

pub(in crate::layout) struct PlacedCallouts {
    pub(in crate::layout) marks: Vec<CalloutMarks>,
    pub(in crate::layout) pairs: Vec<DimensionPair>,
    pub(in crate::layout) diagnostics: Vec<Diagnostic>,
}

pub(in crate::layout) fn place_all(
    surroundings: Surroundings,
    occurrences: &Occurrences,
) -> Result<PlacedCallouts> {
    let count = occurrences.all.len();
    let mut placer = Placer {
        surroundings,
        occurrences: &occurrences.all,
        has_obstacles: occurrences.need_obstacles(),
        marks: vec![None; count],
        attachment_points: vec![None; count],
        pairs: occurrences.pairs.clone(),
        diagnostics: Vec::new(),
    };
    placer.run()?;
    placer.finish()
}

struct Placer<'s, 'a> {
    surroundings: Surroundings<'s>,
    occurrences: &'s [Occurrence<'a>],
    has_obstacles: bool,
    /// For each occurrence that has its place.
    marks: Vec<Option<Vec<Mark>>>,
    attachment_points: Vec<Option<AttachmentPoint>>,
    pairs: Vec<DimensionPair>,
    diagnostics: Vec<Diagnostic>,
}

/// Dimensions that line up, and the index of each among the occurrences.
type Set<T> = (Vec<usize>, Vec<T>);

impl<'s, 'a> Placer<'s, 'a> {
    fn run(&mut self) -> Result<()> {
        for index in [self.of(Phase::CenterLines), self.of(Phase::Fixed)].concat() {
            for trial in
                Trial::with_attached(&self.surroundings, self.occurrences, index, None, None)?
            {
                self.commit(trial);
            }
        }

        let (ordinate_indices, mut ordinates) = self.ordinates()?;
        self.surroundings.ordinate_sides = ordinates.iter().map(|one| one.outward).collect();
        self.surroundings.ordinate_sides.dedup();
        let [(pinned_indices, pinned), (row_indices, in_rows)] = self.linears()?;
        self.place_rows(&pinned_indices, pinned)?;

        let feet = in_rows.iter().flat_map(|one| one.feet().map(|foot| (foot, one.outward)));
        let feet = Vec::from_iter(feet.chain(ordinates.iter().map(|one| (one.foot, one.outward))));
        let signs = [self.attached_to(&pinned_indices), self.of(Phase::OnSurfaces)].concat();
        let waiting = self.place_between_extension_lines(&signs, &feet)?;

        self.place_ordinates(&ordinate_indices, &mut ordinates)?;
        self.place_rows(&row_indices, in_rows)?;
        self.place_each(&self.attached_to(&[ordinate_indices, row_indices].concat()))?;
        self.place_each(&waiting)?;
        self.place_each(&self.of(Phase::Arcs))?;

        let leaders = self.of(Phase::Leaders);
        for placed in place_leaders(&mut self.surroundings, self.occurrences, &leaders)? {
            self.settle(placed);
        }
        let Surroundings { taken, rails, .. } = &mut self.surroundings;
        *rails = taken.iter().fold(*rails, |all, one| all.union(*one));
        self.place_each(&self.of(Phase::Balloons))
    }

    fn of(&self, phase: Phase) -> Vec<usize> {
        (0..self.occurrences.len())
            .filter(|&index| self.occurrences[index].phase() == phase)
            .collect()
    }

    fn attached_to(&self, carriers: &[usize]) -> Vec<usize> {
        carriers.iter().flat_map(|&carrier| &self.occurrences[carrier].attached).copied().collect()
    }

    fn is_shown(&self, index: usize) -> bool {
        !self.surroundings.inks.hides(&self.occurrences[index].pen)
    }

    fn search(&self, index: usize) -> Search<'_, 'a> {
        let carrier = self.occurrences[index].carrier;
        Search {
            surroundings: &self.surroundings,
            occurrences: self.occurrences,
            index,
            carrier: carrier.and_then(|carrier| self.attachment_points[carrier].as_ref()),
        }
    }

    fn place_each(&mut self, indices: &[usize]) -> Result<()> {
        for &index in indices {
            self.settle(self.search(index).place()?);
        }
        Ok(())
    }

    /// Keeps the signs out of the way of the extension lines that will start at `feet`, and of leaders that have
    /// only one approach. Returns those that find no such place: they may find room beyond the rows.
    fn place_between_extension_lines(
        &mut self,
        signs: &[usize],
        feet: &[(Point, Vector)],
    ) -> Result<Vec<usize>> {
        if signs.is_empty() {
            return Ok(Vec::new());
        }
        let mut ways = Vec::new();
        for index in self.of(Phase::Leaders).into_iter().filter(|&index| self.is_shown(index)) {
            ways.extend(self.search(index).only_approach()?);
        }
        let Surroundings { obstacles, outline, standard, .. } = &mut self.surroundings;
        for &(foot, outward) in feet {
            let length = outline.reach(outward) - foot.coords.dot(&outward)
                + RESERVED * standard.text.height;
            ways.push([foot, foot + outward * length]);
        }
        let first = obstacles.len();
        for way in ways {
            obstacles.add(Obstacle::Line(way, LineUse::Projection), ());
        }
        let reserved = first..obstacles.len();
        let mut waiting = Vec::new();
        for &index in signs {
            match self.search(index).place()? {
                placed if placed.is_clean() || reserved.is_empty() => self.settle(placed),
                _ => waiting.push(index),
            }
        }
        self.surroundings.obstacles.remove(reserved);
        Ok(waiting)
    }

    fn ordinates(&self) -> Result<Set<Ordinate>> {
        let mut set = Set::default();
        for index in self.of(Phase::Ordinates) {
            let occurrence = &self.occurrences[index];
            if let MeasuredCallout::Dimension(dimension, measured) =
                occurrence.measured(&self.surroundings)?
            {
                let ordinate =
                    dimension.in_ordinate_set(measured, &occurrence.scene(&self.surroundings));
                set.extend(
                    ordinate.map_err(|cause| occurrence.blame(cause))?.map(|one| (index, one)),
                );
            }
        }
        Ok(set)
    }

    /// Those that have their place, and those that go in rows.
    fn linears(&self) -> Result<[Set<Linear<'s>>; 2]> {
        let mut sets = [Set::default(), Set::default()];
        for index in self.of(Phase::Rows) {
            let occurrence = &self.occurrences[index];
            if let MeasuredCallout::Dimension(dimension, measured) =
                occurrence.measured(&self.surroundings)?
            {
                let scene = occurrence.scene(&self.surroundings);
                let linear = dimension.in_row(measured, &scene, self.surroundings.standard);
                if let Some(linear) = linear.map_err(|cause| occurrence.blame(cause))? {
                    sets[usize::from(!linear.is_pinned)].extend([(index, linear)]);
                }
            }
        }
        Ok(sets)
    }

    fn place_ordinates(&mut self, indices: &[usize], ordinates: &mut [Ordinate]) -> Result<()> {
        ordinate::arrange(&self.surroundings, ordinates);
        for (&index, ordinate) in indices.iter().zip(ordinates) {
            self.commit(Trial::new(&self.surroundings, self.occurrences, index, |canvas| {
                Ok(ordinate.draw(&self.surroundings, canvas).into())
            })?);
        }
        Ok(())
    }

    /// All go in first, so that each can then move its text clear of every line and of the other texts.
    fn place_rows(&mut self, indices: &[usize], mut dimensions: Vec<Linear>) -> Result<()> {
        rows::arrange(&self.surroundings, &mut dimensions);
        self.pairs.extend(linear::pairs(&dimensions).into_iter().map(|pair| DimensionPair {
            predecessor: indices[pair.predecessor],
            successor: indices[pair.successor],
            ..pair
        }));
        let mut numbers = Vec::new();
        for (&index, dimension) in indices.iter().zip(&dimensions) {
            numbers.push(self.commit(self.search(index).draw_in_row(dimension)?));
        }
        for ((&index, dimension), numbers) in indices.iter().zip(&mut dimensions).zip(numbers) {
            if !dimension.is_pinned {
                self.surroundings.obstacles.remove(numbers);
                let (mut trial, clash) = self.search(index).clear_text(dimension)?;
                self.complain(index, clash);
                trial.taken.clear();
                self.commit(trial);
            }
        }
        Ok(())
    }

    fn settle(&mut self, placed: Placed) {
        let index = placed.trials[0].index;
        self.complain(index, placed.cost.clash);
        if let Some(carrier) = self.occurrences[index].carrier {
            self.attachment_points[carrier] = placed.carrier;
        }
        placed.trials.into_iter().for_each(|trial| _ = self.commit(trial));
    }

    fn complain(&mut self, index: usize, clash: Option<Point>) {
        if let Some(at) = clash.filter(|_| self.is_shown(index)) {
            let message = format!(
                "there is no clear place for {}: take a larger scale, or give it a position",
                self.occurrences[index].name()
            );
            self.diagnostics.push(crowded(message).with_position(at));
        }
    }

    /// Returns the numbers of the obstacles that it adds.
    fn commit(&mut self, trial: Trial) -> Range<usize> {
        let first = self.surroundings.obstacles.len();
        if self.has_obstacles && self.is_shown(trial.index) {
            // Centre lines count whole, also where they are drawn in pieces.
            let axes = &trial.outcome.center_lines;
            let is_on_an_axis = |part: &Obstacle| {
                let is_on = |ends| {
                    part.points().iter().all(|&point| distance_to_segment(ends, point) < 1e-6)
                };
                axes.iter().copied().any(is_on)
            };
            let others =
                trial.footprint(self.occurrences).into_iter().filter(|part| !is_on_an_axis(part));
            for part in others.chain(axes.iter().map(|&ends| Obstacle::Line(ends, LineUse::Axis))) {
                self.surroundings.obstacles.add(part, ());
            }
            self.surroundings.taken.extend(trial.taken);
        }
        self.marks[trial.index] = Some(trial.marks);
        self.attachment_points[trial.index] = trial.outcome.attachment_point;
        first..self.surroundings.obstacles.len()
    }

    fn finish(mut self) -> Result<PlacedCallouts> {
        if self.surroundings.outline.is_partial() {
            let message = format!("callouts avoid only the first {INSPECTED} lines of the view");
            self.diagnostics.push(crowded(message));
        }
        let shown =
            Vec::from_iter((0..self.occurrences.len()).filter(|&index| self.is_shown(index)));
        let renumbered = |pair: &DimensionPair| {
            Some(DimensionPair {
                predecessor: shown.binary_search(&pair.predecessor).ok()?,
                successor: shown.binary_search(&pair.successor).ok()?,
                ..*pair
            })
        };
        // What a model states about two dimensions comes first, and stands.
        let mut paired = std::collections::HashSet::new();
        self.pairs.retain(|pair| {
            paired.insert([
                pair.predecessor.min(pair.successor),
                pair.predecessor.max(pair.successor),
            ])
        });
        Ok(PlacedCallouts {
            pairs: self.pairs.iter().filter_map(renumbered).collect(),
            marks: shown.iter().map(|&index| self.finished(index)).collect::<Result<_>>()?,
            diagnostics: self.diagnostics,
        })
    }

    fn finished(&mut self, index: usize) -> Result<CalloutMarks> {
        let occurrence = &self.occurrences[index];
        let marks = self.marks[index].take().ok_or_else(|| {
            let message = "only a dimension, a note or a frame can carry it";
            occurrence.blame(Error::unsuitable(ErrorKind::CannotAttach, message))
        })?;
        if occurrence.is_stale {
            self.diagnostics.push(stale(occurrence, &marks));
        }
        let scene = occurrence.scene(&self.surroundings);
        let measurement = occurrence.measured(&self.surroundings)?.measurement(&scene, &marks);
        Ok(CalloutMarks {
            id: occurrence.id,
            kind: occurrence.callout.kind(),
            given_id: occurrence.callout.given_id().map(str::to_owned),
            marks,
            rank: occurrence.rank,
            definition_points: measurement.and_then(|measurement| measurement.definition_points),
            value: measurement.and_then(|measurement| measurement.value),
            is_stated: measurement.is_none_or(|measurement| measurement.is_stated),
            stated_number: measurement.and_then(|measurement| measurement.stated_number),
            rounding: measurement.and_then(|measurement| measurement.rounding),
        })
    }
}

fn crowded(message: String) -> Diagnostic {
    Diagnostic::of(Severity::Warning, DiagnosticKind::Crowded, message)
}

fn stale(occurrence: &Occurrence, marks: &[Mark]) -> Diagnostic {
    let label = marks.iter().find_map(|mark| match &mark.figure {
        Figure::Text(label) => Some(label),
        _ => None,
    });
    let message = format!(
        "the {} {:?} no longer meets the geometry, which has been edited: replace or remove it",
        occurrence.callout.kind(),
        label.map_or("", |label| &label.text),
    );
    let warning = Diagnostic::of(Severity::Warning, DiagnosticKind::StaleDimension, message);
    match label {
        Some(label) => warning.with_position(label.placement.location()),
        None => warning,
    }
}
