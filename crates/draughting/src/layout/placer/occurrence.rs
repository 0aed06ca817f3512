//! The callouts that a view shows, with what each is attached to.

use std::cell::OnceCell;
use std::collections::{HashMap, HashSet};

use wiredraft_geometry::{Transform, Vector};

use crate::callout::MeasuredCallout;
use crate::callout::contract::{Carrier, Pens, Phase, Placing};
use crate::document::dangling::dangling;
use crate::document::model::Annotations;
use crate::draw::{Inks, Scene, Surroundings};
use crate::position::Position;
use crate::{
    Callout, CalloutId, CalloutKind, Diagnostic, DimensionPair, Error, ErrorKind, Model, Pen,
    Result, Shape, Standard,
};

/// One callout where it appears: a model that is placed twice gives two of each.
pub(super) struct Occurrence<'a> {
    /// What its anchors refer to.
    model: &'a Model,
    number: usize,
    to_paper: Transform,
    pub(super) id: CalloutId,
    pub(super) callout: &'a Callout,
    pub(super) placing: Placing<'a>,
    pub(super) pen: Pen,
    pub(super) rank: u32,
    pub(super) is_stale: bool,
    /// The occurrence that it is attached to.
    pub(super) carrier: Option<usize>,
    /// Those that are attached to it, in the order of drawing, and how far they reach out.
    pub(super) attached: Vec<usize>,
    reaches: Vec<Vector>,
    /// Why the callout that it is attached to is not there, if so.
    lost_carrier: Option<Error>,
    measured: OnceCell<MeasuredCallout<'a>>,
}

impl<'a> Occurrence<'a> {
    pub(super) fn blame(&self, cause: Error) -> Error {
        Error::Callout {
            model: self.model.name().to_owned(),
            callout: self.name(),
            cause: Box::new(cause),
        }
    }

    pub(super) fn name(&self) -> String {
        format!("{} {}", self.callout.kind(), self.number)
    }

    pub(super) fn scene<'s>(&'s self, surroundings: &'s Surroundings<'s>) -> Scene<'s> {
        Scene {
            surroundings,
            standard: surroundings.standard,
            model: self.model,
            to_paper: self.to_paper,
            pen: &self.pen,
            attached: &self.reaches,
            candidate: None,
        }
    }

    /// It is measured when it is first needed, and never again.
    pub(super) fn measured(&self, surroundings: &Surroundings) -> Result<&MeasuredCallout<'a>> {
        if let Some(measured) = self.measured.get() {
            return Ok(measured);
        }
        let measured = match &self.lost_carrier {
            Some(cause) => Err(cause.clone()),
            None => self.callout.measure(&self.scene(surroundings)),
        };
        let measured = measured.map_err(|cause| self.blame(cause))?;
        Ok(self.measured.get_or_init(|| measured))
    }

    pub(super) fn is_open(&self) -> bool {
        self.placing.position == Some(Position::Open)
    }

    pub(super) fn phase(&self) -> Phase {
        match self.placing.phase {
            // These go with their like, wherever they were put.
            phase @ (Phase::CenterLines | Phase::Rows | Phase::Ordinates) => phase,
            _ if self.carrier.is_some() => Phase::Attached,
            _ if !self.is_open() => Phase::Fixed,
            phase => phase,
        }
    }
}

/// All of one view.
pub(in crate::layout) struct Occurrences<'a> {
    standard: &'a Standard,
    inks: Inks<'a>,
    pub(super) all: Vec<Occurrence<'a>>,
    /// The pairs that their models state.
    pub(super) pairs: Vec<DimensionPair>,
}

impl<'a> Occurrences<'a> {
    pub(in crate::layout) fn new(standard: &'a Standard, inks: Inks<'a>) -> Self {
        Self { standard, inks, all: Vec::new(), pairs: Vec::new() }
    }

    /// Whether any of them looks at what is around it. Those of a file do not, which spares indexing it.
    pub(in crate::layout) fn need_obstacles(&self) -> bool {
        self.all.iter().any(|occurrence| occurrence.placing.position.is_some())
    }

    pub(in crate::layout) fn has(&self, kind: CalloutKind) -> bool {
        self.all.iter().any(|occurrence| occurrence.callout.kind() == kind)
    }

    pub(in crate::layout) fn has_drawn_dimensions(&self) -> bool {
        let is_one = |callout: &Callout| {
            matches!(callout, Callout::DrawnCallout(_)) && callout.kind().is_dimension()
        };
        self.all.iter().any(|occurrence| is_one(occurrence.callout))
    }

    /// Adds callouts on one model, which may attach to each other. `instance` is the pen around the model.
    pub(in crate::layout) fn add(
        &mut self,
        model: &'a Model,
        lists: &[&'a Annotations],
        to_paper: Transform,
        (instance, first_rank): (&Pen, u32),
    ) {
        let first = self.all.len();
        let stale = model.stale_dimensions();
        for list in lists {
            let ranks = model.ranks_at(list.iter().map(|(id, ..)| id.0));
            for ((id, callout, pen), rank) in list.iter().zip(ranks) {
                self.all.push(Occurrence {
                    model,
                    number: list.number(id),
                    to_paper,
                    id,
                    callout,
                    placing: callout.placing(self.standard),
                    pen: self.pen(callout.pens(), pen, instance),
                    rank: first_rank.saturating_add(rank),
                    is_stale: stale.contains(&id),
                    carrier: None,
                    attached: Vec::new(),
                    reaches: Vec::new(),
                    lost_carrier: None,
                    measured: OnceCell::new(),
                });
            }
        }
        let indices: HashMap<CalloutId, usize> =
            (first..self.all.len()).map(|index| (self.all[index].id, index)).collect();
        self.pairs.extend(model.pairs.iter().filter_map(|pair| {
            Some(DimensionPair {
                chained: pair.chained,
                predecessor: *indices.get(&pair.predecessor)?,
                successor: *indices.get(&pair.successor)?,
            })
        }));
        self.attach(first, &indices);
    }

    /// Adds the callouts of every model that is placed in this one.
    pub(in crate::layout) fn add_placed(
        &mut self,
        model: &'a Model,
        to_paper: Transform,
        (inherited, first_rank): (&Pen, u32),
    ) {
        for (rank, element) in model.ranked().take_while(|_| model.is_annotated()) {
            let Shape::Instance(instance) = element.shape() else { continue };
            let inner = instance.model();
            let pen = self.inks.complete_instance(element.pen(), inherited);
            if inner.is_annotated() && !self.inks.hides(&pen) {
                let to_paper = instance.transform().then(&to_paper);
                let instance = (&pen, first_rank.saturating_add(rank));
                self.add(inner, &[&inner.annotations], to_paper, instance);
                self.add_placed(inner, to_paper, instance);
            }
        }
    }

    /// Takes out those that have lost their geometry, with all that is attached to them, and warns of each.
    pub(in crate::layout) fn leave_out_dangling(
        &mut self,
        surroundings: &Surroundings,
    ) -> Vec<Diagnostic> {
        let fault = |one: &Occurrence| one.measured(surroundings).err().filter(Error::is_dangling);
        let mut faults = Vec::from_iter(self.all.iter().map(fault));
        let mut carriers =
            Vec::from_iter((0..faults.len()).filter(|&index| faults[index].is_some()));
        while let Some(carrier) = carriers.pop() {
            for &index in &self.all[carrier].attached {
                if faults[index].is_none() {
                    let message = format!(
                        "it is attached to {}, which has lost its geometry",
                        self.all[carrier].name()
                    );
                    faults[index] = Some(
                        self.all[index].blame(Error::unsuitable(ErrorKind::CannotAttach, message)),
                    );
                    carriers.push(index);
                }
            }
        }
        let kept = Vec::from_iter((0..faults.len()).filter(|&index| faults[index].is_none()));
        let renumbered = |index: usize| kept.binary_search(&index).ok();
        let mut is_kept = faults.iter().map(Option::is_none);
        self.all.retain(|_| is_kept.next() == Some(true));
        for one in &mut self.all {
            one.carrier = one.carrier.and_then(renumbered);
            let attached = one.attached.iter().zip(&one.reaches);
            (one.attached, one.reaches) =
                attached.filter_map(|(&index, &reach)| Some((renumbered(index)?, reach))).unzip();
        }
        self.pairs = Vec::from_iter(self.pairs.iter().filter_map(|pair| {
            let predecessor = renumbered(pair.predecessor)?;
            Some(DimensionPair { predecessor, successor: renumbered(pair.successor)?, ..*pair })
        }));
        // A model that is placed many times has the same fault in each place.
        let mut told = HashSet::new();
        let messages = faults.iter().flatten().map(Error::to_string);
        messages.filter(|message| told.insert(message.clone())).map(dangling).collect()
    }

    fn pen(&self, pens: Pens, given: Option<&Pen>, instance: &Pen) -> Pen {
        let alike = || Pen { invisible: instance.invisible, ..Pen::new() };
        let (layer, inherited) = match pens {
            Pens::Annotation => ("annotation", alike()),
            Pens::CenterLines => ("center", alike()),
            Pens::Inherited => ("annotation", instance.clone()),
        };
        let mut pen = given.cloned().unwrap_or_default();
        pen.layer = pen.layer.or(inherited.layer.is_none().then(|| layer.into()));
        self.inks.complete(Some(&pen), &inherited)
    }

    /// Links the occurrences from `first` on to their carriers among them.
    fn attach(&mut self, first: usize, indices: &HashMap<CalloutId, usize>) {
        let all = &mut self.all;
        let mut links = Vec::new();
        for index in first..all.len() {
            let Some(attachment) = all[index].placing.attachment else { continue };
            let carrier = match attachment.carrier {
                Carrier::Callout(id) => {
                    if !indices.contains_key(&id) {
                        let cause = all[index].model.callout(id).err();
                        all[index].lost_carrier = cause.or(Some(Error::Foreign("callout")));
                    }
                    indices.get(&id).copied()
                }
                Carrier::DiameterOf(circle) => (first..all.len()).find(|&other| {
                    matches!(all[other].callout, Callout::Dimension(dimension) if dimension.is_diameter_of(circle))
                }),
            };
            links.extend(carrier.map(|carrier| (index, carrier, attachment)));
        }
        links.sort_by_key(|(.., attachment)| attachment.is_last);
        for (index, carrier, attachment) in links {
            all[index].carrier = Some(carrier);
            all[carrier].attached.push(index);
            all[carrier].reaches.push(attachment.reach);
        }
    }
}
