//! A model's callouts.

use super::{Model, Shape};
use crate::{Callout, CalloutId, Pen, Result};

#[derive(Clone, Debug)]
pub(super) struct Annotation {
    callout: Callout,
    pen: Option<Pen>,
}

impl Model {
    /// Adds a callout. Its anchors are looked up, and its value measured, at each layout.
    pub fn annotate(&mut self, callout: impl Into<Callout>) -> CalloutId {
        self.add_annotation(callout.into(), None)
    }

    /// Adds a callout on the layer and in the colour of `pen`.
    pub fn annotate_with(&mut self, callout: impl Into<Callout>, pen: &Pen) -> CalloutId {
        self.add_annotation(callout.into(), Some(pen.clone()))
    }

    /// The callout behind a handle.
    pub fn callout(&self, id: CalloutId) -> Result<&Callout> {
        Ok(&self.annotations.get(id.0, "callout")?.callout)
    }

    /// The model's own callouts, in the order of adding.
    pub fn callouts(&self) -> impl Iterator<Item = (CalloutId, &Callout)> {
        self.annotations().map(|(id, callout, _)| (id, callout))
    }

    /// Puts another callout in the place of one. What is attached to it stays attached.
    pub fn replace_callout(&mut self, id: CalloutId, callout: impl Into<Callout>) -> Result<()> {
        let callout = self.pinned(callout.into());
        self.annotations.get_mut(id.0, "callout")?.callout = callout;
        self.summary.take();
        Ok(())
    }

    /// Removes a callout.
    pub fn remove_callout(&mut self, id: CalloutId) -> Result<Callout> {
        let removed = self.annotations.remove(id.0, "callout")?;
        self.complexity -= CALLOUT_COMPLEXITY;
        self.summary.take();
        Ok(removed.callout)
    }

    pub(crate) fn annotations(&self) -> impl Iterator<Item = (CalloutId, &Callout, Option<&Pen>)> {
        self.annotations
            .iter()
            .map(|(serial, own)| (CalloutId(serial), &own.callout, own.pen.as_ref()))
    }

    /// Counts from 1, in the order of adding.
    pub(crate) fn callout_number(&self, id: CalloutId) -> usize {
        self.annotations
            .index(id.0, "callout")
            .map_or(0, |index| index + 1)
    }

    /// Whether it or any model placed in it has a callout.
    pub(crate) fn has_callouts(&self) -> bool {
        self.annotations.iter().next().is_some() || self.places_callouts
    }

    pub(super) fn note_placed(&mut self, shape: &Shape) {
        self.places_callouts |=
            matches!(shape, Shape::Instance(instance) if instance.model.has_callouts());
    }

    fn add_annotation(&mut self, callout: Callout, pen: Option<Pen>) -> CalloutId {
        let callout = self.pinned(callout);
        self.complexity += CALLOUT_COMPLEXITY;
        self.summary.take();
        CalloutId(self.annotations.add(Annotation { callout, pen }))
    }

    fn pinned(&self, mut callout: Callout) -> Callout {
        callout
            .anchors_mut()
            .into_iter()
            .for_each(|anchor| anchor.pin(self));
        callout
    }
}

/// A callout is laid out afresh wherever its model is placed, which costs as much as many curves.
const CALLOUT_COMPLEXITY: usize = 512;
