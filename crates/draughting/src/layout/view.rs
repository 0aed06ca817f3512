//! The callouts of one view, laid out in the order in which they depend on each other.

use std::collections::HashMap;
use std::sync::Arc;

use kurbo::Rect;
use wiredraft_geometry::Transform;

use super::canvas::Canvas;
use super::inks::Inks;
use super::linear::Linear;
use super::outline::Outline;
use super::scene::{Scene, Stage};
use super::seat::Seat;
use super::{center, datum_feature, frame, radial, rows};
use crate::callout::Hold;
use crate::callout::dimension::Measure;
use crate::{
    Anchor, Callout, CalloutId, CalloutMarks, Document, Error, Mark, Model, Pen, Result, Shape,
    ViewMarks,
};

/// One callout where it appears: a model that is placed twice gives two of each.
struct Entry<'a> {
    model: &'a Model,
    to_paper: Transform,
    id: CalloutId,
    callout: &'a Callout,
    pen: Pen,
    /// The entry that it is attached to.
    host: Option<usize>,
    attachments: usize,
}

pub(super) fn lay_out(
    document: &Document,
    inks: &Inks,
    model: &Model,
    geometry: Arc<[Mark]>,
    to_paper: Transform,
    bounds: Rect,
) -> Result<ViewMarks> {
    let standard = document.standard();
    let mut entries = Vec::new();
    collect(inks, model, to_paper, &mut entries)?;
    let outline = Outline::new(&geometry, to_paper, bounds, standard.lines.thin);
    let stage = Stage {
        standard,
        inks,
        outline,
        scale: to_paper.scale(),
        center_lines: Vec::new(),
        taken: Vec::new(),
    };
    let mut progress = Progress {
        stage,
        entries: &entries,
        marks: vec![Vec::new(); entries.len()],
        seats: vec![None; entries.len()],
    };
    progress.run()?;
    let shown = entries
        .iter()
        .zip(progress.marks)
        .filter(|(entry, _)| !entry.pen.invisible);
    let callouts = shown
        .map(|(entry, marks)| CalloutMarks {
            id: entry.id,
            kind: entry.callout.kind(),
            marks,
        })
        .collect();
    Ok(ViewMarks {
        transform: to_paper,
        geometry: geometry.clone(),
        callouts,
    })
}

fn collect<'a>(
    inks: &Inks,
    model: &'a Model,
    to_paper: Transform,
    entries: &mut Vec<Entry<'a>>,
) -> Result<()> {
    let first = entries.len();
    for (id, callout, pen) in model.annotations() {
        let layer = if matches!(callout, Callout::CenterLine(_)) {
            "center"
        } else {
            "annotation"
        };
        let pen = inks.complete(
            Some(
                &pen.cloned()
                    .unwrap_or_default()
                    .or(&Pen::new().layer(layer)),
            ),
            &Pen::new(),
        );
        entries.push(Entry {
            model,
            to_paper,
            id,
            callout,
            pen,
            host: None,
            attachments: 0,
        });
    }
    let indices: HashMap<CalloutId, usize> = (first..entries.len())
        .map(|index| (entries[index].id, index))
        .collect();
    for index in first..entries.len() {
        if let Some(host) =
            host(model, entries[index].callout).map_err(|cause| entries[index].blame(cause))?
        {
            entries[index].host = Some(indices[&host]);
            entries[indices[&host]].attachments += 1;
        }
    }
    for (_, element) in model.elements() {
        if let Shape::Instance(instance) = element.shape()
            && instance.model().has_callouts()
            && !inks.complete(element.pen(), &Pen::new()).invisible
        {
            collect(
                inks,
                instance.model(),
                instance.transform().then(&to_paper),
                entries,
            )?;
        }
    }
    Ok(())
}

/// The callout that a frame or a datum is attached to.
fn host(model: &Model, callout: &Callout) -> Result<Option<CalloutId>> {
    let diameter_of = |circle: &Anchor| {
        let measures = |callout: &Callout| matches!(callout, Callout::Dimension(dimension) if matches!(&dimension.measure, Measure::Diameter(own) if own == circle));
        model
            .callouts()
            .find(|(_, callout)| measures(callout))
            .map(|(id, _)| id)
    };
    match (callout, callout.subject().map(|subject| &subject.0)) {
        (_, Some(Hold::Callout(id))) => model.callout(*id).map(|_| Some(*id)),
        (Callout::ToleranceFrame(frame), Some(Hold::Surface(anchor)))
            if frame.controls_size_feature() =>
        {
            Ok(diameter_of(anchor))
        }
        (Callout::ToleranceFrame(_), None) => Err(Error::unsuitable(
            "the frame applies to nothing: say what with `on`",
        )),
        _ => Ok(None),
    }
}

impl<'a> Entry<'a> {
    fn blame(&self, cause: Error) -> Error {
        let callout = format!(
            "{} {}",
            self.callout.kind(),
            self.model.callout_number(self.id)
        );
        Error::Callout {
            model: self.model.name().to_owned(),
            callout,
            cause: Box::new(cause),
        }
    }

    fn scene(&'a self, stage: &'a Stage<'a>) -> Scene<'a> {
        Scene {
            stage,
            standard: stage.standard,
            model: self.model,
            to_paper: self.to_paper,
            pen: &self.pen,
        }
    }

    fn is_linear(&self) -> bool {
        matches!(self.callout, Callout::Dimension(dimension) if matches!(dimension.measure, Measure::Linear(..)))
    }
}

struct Progress<'a> {
    stage: Stage<'a>,
    entries: &'a [Entry<'a>],
    marks: Vec<Vec<Mark>>,
    seats: Vec<Option<Seat>>,
}

impl Progress<'_> {
    /// Centre lines come first, as extension lines continue them. Rows of dimensions come late, as
    /// they can give way to the rest.
    fn run(&mut self) -> Result<()> {
        let entries = self.entries;
        let is_center = |index: &usize| matches!(entries[*index].callout, Callout::CenterLine(_));
        let (centers, others): (Vec<usize>, Vec<usize>) = (0..entries.len()).partition(is_center);
        let (linear, others): (Vec<usize>, Vec<usize>) = others
            .into_iter()
            .partition(|&index| entries[index].is_linear());
        let (attached, free): (Vec<usize>, Vec<usize>) = others
            .into_iter()
            .partition(|&index| entries[index].host.is_some());
        centers
            .into_iter()
            .chain(free)
            .try_for_each(|index| self.draw(index))?;
        let waiting = self.draw_attached(attached)?;
        self.draw_rows(&linear)?;
        match self.draw_attached(waiting)?.first() {
            Some(&index) => Err(entries[index].blame(Error::unsuitable(
                "only a dimension or a frame can carry it",
            ))),
            None => Ok(()),
        }
    }

    /// Draws those whose hosts are there, frames before datums, and returns the rest.
    fn draw_attached(&mut self, mut waiting: Vec<usize>) -> Result<Vec<usize>> {
        waiting
            .sort_by_key(|&index| matches!(self.entries[index].callout, Callout::DatumFeature(_)));
        loop {
            let is_ready = |index: &usize| {
                self.entries[*index]
                    .host
                    .is_some_and(|host| self.seats[host].is_some())
            };
            let (ready, rest): (Vec<usize>, Vec<usize>) = waiting.into_iter().partition(is_ready);
            if ready.is_empty() {
                return Ok(rest);
            }
            ready.into_iter().try_for_each(|index| self.draw(index))?;
            waiting = rest;
        }
    }

    fn draw(&mut self, index: usize) -> Result<()> {
        let entry = &self.entries[index];
        let scene = entry.scene(&self.stage);
        let (mut canvas, mut center_lines) = (scene.canvas(), Vec::new());
        let host = entry.host.and_then(|host| self.seats[host].as_mut());
        let seat = match entry.callout {
            Callout::CenterLine(line) => center::draw(&scene, line, &mut canvas)
                .map(|lines| center_lines = lines)
                .map(|()| None),
            _ => draw_callout(&scene, entry, host, &mut canvas),
        };
        self.seats[index] = seat.map_err(|cause| entry.blame(cause))?;
        let taken = std::mem::take(&mut canvas.taken);
        self.marks[index] = canvas.finish().map_err(|cause| entry.blame(cause))?;
        self.stage.taken.extend(taken);
        self.stage.center_lines.extend(center_lines);
        Ok(())
    }

    fn draw_rows(&mut self, indices: &[usize]) -> Result<()> {
        let mut measured = Vec::new();
        for &index in indices {
            let entry = &self.entries[index];
            if let Callout::Dimension(dimension) = entry.callout
                && let Measure::Linear(anchors, direction) = &dimension.measure
            {
                let linear = Linear::measure(
                    &entry.scene(&self.stage),
                    dimension,
                    anchors,
                    *direction,
                    entry.attachments,
                );
                measured.push(linear.map_err(|cause| entry.blame(cause))?);
            }
        }
        rows::arrange(&self.stage, &mut measured.iter_mut().collect::<Vec<_>>());
        for (&index, linear) in indices.iter().zip(&measured) {
            let mut canvas = self.entries[index].scene(&self.stage).canvas();
            self.seats[index] = Some(linear.draw(&self.stage, &mut canvas));
            self.marks[index] = canvas
                .finish()
                .map_err(|cause| self.entries[index].blame(cause))?;
        }
        Ok(())
    }
}

/// Any callout but centre lines and linear dimensions. Returns where others can attach to it.
fn draw_callout(
    scene: &Scene,
    entry: &Entry,
    host: Option<&mut Seat>,
    canvas: &mut Canvas,
) -> Result<Option<Seat>> {
    match (
        entry.callout,
        host,
        entry.callout.subject().map(|subject| &subject.0),
    ) {
        (Callout::Dimension(dimension), ..) => match &dimension.measure {
            Measure::Radius(arc) => radial::radius(scene, dimension, arc, canvas).map(Some),
            Measure::Diameter(circle) => {
                radial::diameter(scene, dimension, circle, entry.attachments, canvas).map(Some)
            }
            Measure::Linear(..) => Ok(None),
        },
        (Callout::ToleranceFrame(own), Some(seat), _) => {
            frame::on_callout(scene, own, seat, canvas).map(Some)
        }
        (Callout::ToleranceFrame(own), _, Some(Hold::Surface(anchor))) => {
            frame::on_surface(scene, own, anchor, canvas).map(Some)
        }
        (Callout::DatumFeature(own), Some(seat), _) => {
            datum_feature::on_callout(scene, own, seat, canvas).map(|()| None)
        }
        (Callout::DatumFeature(own), _, Some(Hold::Surface(anchor))) => {
            datum_feature::on_surface(scene, own, anchor, canvas).map(|()| None)
        }
        _ => Ok(None),
    }
}
