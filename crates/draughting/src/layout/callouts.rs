//! The callouts of one view, laid out in the order in which they depend on each other.

use wiredraft_geometry::Point;

use super::angular::Angle;
use super::canvas::Canvas;
use super::entry::Entry;
use super::linear::Linear;
use super::ordinate::Ordinate;
use super::scene::{Scene, Stage};
use super::seat::Seat;
use super::{
    center, curve_length, cutting_plane, datum_feature, datum_target, drawn, frame, gauging,
    linear, ordinate, pointer, radial, rows, texture,
};
use crate::callout::dimension::Measure;
use crate::callout::{Hold, Position};

use crate::{Callout, CalloutMarks, Dimension, DimensionPair, Error, Mark, Result};

pub(super) fn lay_out(
    stage: Stage,
    entries: &[Entry],
) -> Result<(Vec<CalloutMarks>, Vec<DimensionPair>)> {
    let count = entries.len();
    let mut progress = Progress {
        stage,
        entries,
        marks: vec![Vec::new(); count],
        seats: vec![None; count],
        pairs: Vec::new(),
    };
    progress.run()?;
    let shown: Vec<usize> =
        (0..count).filter(|&index| !progress.stage.inks.hides(&entries[index].pen)).collect();
    let renumbered = |pair: &DimensionPair| {
        Some(DimensionPair {
            predecessor: shown.binary_search(&pair.predecessor).ok()?,
            successor: shown.binary_search(&pair.successor).ok()?,
            ..*pair
        })
    };
    let pairs = progress.pairs.iter().filter_map(renumbered).collect();
    let marks = |&index: &usize| {
        let (entry, marks) = (&entries[index], std::mem::take(&mut progress.marks[index]));
        let is_stated =
            !matches!(entry.callout, Callout::Dimension(own) if own.wording.stated.is_none());
        let (gauge, value) = gauging::of(&entry.scene(&progress.stage), entry.callout, &marks);
        CalloutMarks { id: entry.id, kind: entry.callout.kind(), marks, gauge, value, is_stated }
    };
    Ok((shown.iter().map(marks).collect(), pairs))
}

/// Centre lines come first, as extension lines continue them. Rows come last, as they can give way.
#[derive(Clone, Copy, PartialEq)]
enum Turn {
    CenterLines,
    Free,
    /// Linear dimensions that were given a position.
    Pinned,
    Attached,
    Ordinates,
    Rows,
}

fn turn(entry: &Entry) -> Turn {
    match (entry.callout, entry.lined_dimension().map(|dimension| &dimension.measure)) {
        (Callout::CenterLine(_), _) => Turn::CenterLines,
        (Callout::Dimension(own), Some(Measure::Linear(..))) if own.position != Position::Open => {
            Turn::Pinned
        }
        (_, Some(Measure::Linear(..))) => Turn::Rows,
        (_, Some(Measure::Ordinate(..))) => Turn::Ordinates,
        _ if entry.host.is_some() => Turn::Attached,
        _ => Turn::Free,
    }
}

struct Progress<'a> {
    stage: Stage<'a>,
    entries: &'a [Entry<'a>],
    marks: Vec<Vec<Mark>>,
    seats: Vec<Option<Seat>>,
    pairs: Vec<DimensionPair>,
}

/// What drawing a callout leaves for those that come later.
#[derive(Default)]
struct Outcome {
    seat: Option<Seat>,
    center_lines: Vec<[Point; 2]>,
}

impl From<Seat> for Outcome {
    fn from(seat: Seat) -> Self {
        Self { seat: Some(seat), ..Self::default() }
    }
}

impl From<()> for Outcome {
    fn from((): ()) -> Self {
        Self::default()
    }
}

impl<'a> Progress<'a> {
    fn run(&mut self) -> Result<()> {
        let entries = self.entries;
        let at =
            |wanted: Turn| (0..entries.len()).filter(move |&index| turn(&entries[index]) == wanted);
        for index in at(Turn::CenterLines).chain(at(Turn::Free)) {
            self.draw(index, |scene, _, canvas| draw_free(scene, &entries[index], canvas))?;
        }
        self.draw_rows(&at(Turn::Pinned).collect::<Vec<_>>())?;
        let waiting = self.draw_attached(at(Turn::Attached).collect())?;
        self.draw_ordinates(&at(Turn::Ordinates).collect::<Vec<_>>())?;
        self.draw_rows(&at(Turn::Rows).collect::<Vec<_>>())?;
        match self.draw_attached(waiting)?.first() {
            Some(&index) => Err(entries[index]
                .blame(Error::unsuitable("only a dimension, a note or a frame can carry it"))),
            None => Ok(()),
        }
    }

    /// `work` also gets the seat of the callout's host.
    fn draw(
        &mut self,
        index: usize,
        work: impl FnOnce(&Scene, Option<&mut Seat>, &mut Canvas) -> Result<Outcome>,
    ) -> Result<()> {
        let entry = &self.entries[index];
        let scene = entry.scene(&self.stage);
        let mut canvas = scene.canvas();
        let outcome =
            work(&scene, entry.host.and_then(|host| self.seats[host].as_mut()), &mut canvas)
                .map_err(|cause| entry.blame(cause))?;
        let taken = std::mem::take(&mut canvas.taken);
        self.marks[index] = canvas.finish().map_err(|cause| entry.blame(cause))?;
        self.seats[index] = outcome.seat;
        self.stage.taken.extend(taken);
        self.stage.center_lines.extend(outcome.center_lines);
        Ok(())
    }

    /// Draws those whose hosts are there, frames before datums, and returns the rest.
    fn draw_attached(&mut self, mut waiting: Vec<usize>) -> Result<Vec<usize>> {
        let entries = self.entries;
        waiting.sort_by_key(|&index| matches!(entries[index].callout, Callout::DatumFeature(_)));
        loop {
            let is_ready =
                |index: &usize| entries[*index].host.is_some_and(|host| self.seats[host].is_some());
            let (ready, rest): (Vec<usize>, Vec<usize>) = waiting.into_iter().partition(is_ready);
            if ready.is_empty() {
                return Ok(rest);
            }
            for index in ready {
                self.draw(index, |scene, seat, canvas| match (entries[index].callout, seat) {
                    (Callout::ToleranceFrame(own), Some(seat)) => {
                        frame::on_callout(scene, own, seat, canvas).map(Outcome::from)
                    }
                    (Callout::DatumFeature(own), Some(seat)) => {
                        datum_feature::on_callout(scene, own, seat, canvas).map(Outcome::from)
                    }
                    _ => Ok(Outcome::default()),
                })?;
            }
            waiting = rest;
        }
    }

    /// What `measure` makes of each of these dimensions.
    fn measure<T>(
        &self,
        indices: &[usize],
        measure: impl Fn(&Scene, &Entry, &Dimension) -> Option<Result<T>>,
    ) -> Result<Vec<T>> {
        let entries = indices.iter().map(|&index| &self.entries[index]);
        let measured = entries.filter_map(|entry| {
            Some(
                measure(&entry.scene(&self.stage), entry, entry.lined_dimension()?)?
                    .map_err(|cause| entry.blame(cause)),
            )
        });
        measured.collect()
    }

    fn draw_ordinates(&mut self, indices: &[usize]) -> Result<()> {
        let mut measured =
            self.measure(indices, |scene, _, dimension| match &dimension.measure {
                Measure::Ordinate(anchors, direction) => {
                    Some(Ordinate::measure(scene, dimension, anchors, *direction))
                }
                _ => None,
            })?;
        ordinate::arrange(&self.stage, &mut measured);
        indices.iter().zip(&measured).try_for_each(|(&index, one)| {
            self.draw(index, |scene, _, canvas| Ok(one.draw(scene.stage, canvas).into()))
        })
    }

    fn draw_rows(&mut self, indices: &[usize]) -> Result<()> {
        let standard = self.stage.standard;
        let mut measured =
            self.measure(indices, |scene, entry, dimension| match &dimension.measure {
                Measure::Linear(anchors, direction) => Some(Linear::measure(
                    scene,
                    standard,
                    dimension,
                    (anchors, *direction),
                    &entry.attachments,
                )),
                _ => None,
            })?;
        rows::arrange(&self.stage, &mut measured);
        let pairs = linear::pairs(&measured).into_iter();
        self.pairs.extend(pairs.map(|pair| DimensionPair {
            predecessor: indices[pair.predecessor],
            successor: indices[pair.successor],
            ..pair
        }));
        indices.iter().zip(&measured).try_for_each(|(&index, one)| {
            self.draw(index, |scene, _, canvas| Ok(one.draw(scene.stage, canvas).into()))
        })
    }
}

/// A callout that depends on no other.
fn draw_free(scene: &Scene, entry: &Entry, canvas: &mut Canvas) -> Result<Outcome> {
    let surface = || match entry.callout.subject().map(|subject| &subject.0) {
        Some(Hold::Surface(anchor)) => Ok(anchor),
        _ => Err(Error::unsuitable("it applies to nothing: say what with `on`")),
    };
    Ok(match entry.callout {
        Callout::CenterLine(own) => {
            Outcome { center_lines: center::draw(scene, own, canvas)?, seat: None }
        }
        Callout::Dimension(own) => {
            draw_dimension(scene, own, entry.attachments.len(), canvas)?.into()
        }
        Callout::ToleranceFrame(own) => frame::on_surface(scene, own, surface()?, canvas)?.into(),
        Callout::DatumFeature(own) => {
            datum_feature::on_surface(scene, own, surface()?, canvas)?.into()
        }
        Callout::DatumTarget(own) => datum_target::draw(scene, own, canvas)?.into(),
        Callout::SurfaceTexture(own) => texture::draw(scene, own, canvas)?.into(),
        Callout::CuttingPlane(own) => cutting_plane::draw(scene, own, canvas)?.into(),
        Callout::DrawnCallout(own) => drawn::draw(scene, own, canvas)?.into(),
        Callout::Note(own) => pointer::note(scene, own, canvas)?.into(),
        Callout::Balloon(own) => pointer::balloon(scene, own, canvas)?.into(),
    })
}

fn draw_dimension(
    scene: &Scene,
    dimension: &Dimension,
    attachments: usize,
    canvas: &mut Canvas,
) -> Result<Seat> {
    if let Some(target) = &dimension.leader {
        return pointer::with_text(
            scene,
            target,
            dimension.position,
            &scene.text(dimension, gauging::size(scene, dimension)?)?,
            canvas,
        );
    }
    match &dimension.measure {
        Measure::Radius(arc, form) => {
            radial::radius(scene, dimension, scene.feature(arc)?.as_arc()?, *form, canvas)
        }
        Measure::Diameter(circle) => radial::diameter(
            scene,
            dimension,
            scene.feature(circle)?.as_arc()?,
            attachments,
            canvas,
        ),
        Measure::BoltCircle(holes) => radial::diameter(
            scene,
            dimension,
            center::pitch_circle(scene, holes)?.0,
            attachments,
            canvas,
        ),
        Measure::Angle(edges) => {
            Angle::of_edges(scene, dimension, edges)?.draw(scene, dimension, canvas)
        }
        Measure::Corner(points) => Angle::of_points(scene, points)?.draw(scene, dimension, canvas),
        Measure::Curve(curve) => {
            curve_length::draw(scene, dimension, &scene.feature(curve)?.as_curve()?, canvas)
        }
        Measure::Linear(..) | Measure::Ordinate(..) | Measure::Chamfer(_) => {
            Err(Error::unsuitable("it needs a leader or a row"))
        }
    }
}
