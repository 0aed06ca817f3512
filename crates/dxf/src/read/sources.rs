//! Which record each element and callout of a document came from.

use std::ops::Range;

use acadrust::Handle;
use wiredraft_draughting::{Model, internal};

/// Model space, a paper space or a block, as it was read.
#[derive(Clone, Debug)]
pub(crate) struct Space {
    /// The name of its block in the file.
    pub(crate) block: String,
    /// That of its model.
    pub(crate) lineage: u64,
    pub(crate) sources: Vec<Source>,
}

/// An entity, or one attribute of an insert.
#[derive(Clone, Debug)]
pub(crate) struct Source {
    /// The one that it was read under, which is made up if it had none of its own.
    pub(crate) handle: u64,
    /// Of what it added to the model.
    pub(crate) serials: Range<u64>,
    /// For an attribute, the handle of its insert.
    pub(crate) insert: Option<u64>,
}

#[derive(Default)]
pub(super) struct Sources {
    pub(super) finished: Vec<Space>,
    /// A block is read in the middle of the insert that first needs it. Each has the serial at which its next source starts.
    open: Vec<(Space, u64)>,
}

impl Sources {
    pub(super) fn begin(&mut self, block: &str, model: &Model) {
        let space = Space {
            block: block.to_owned(),
            lineage: internal::lineage(model),
            sources: Vec::new(),
        };
        self.open.push((space, internal::serial_now()));
    }

    /// All that was added to the model since the last call came from this record.
    pub(super) fn credit(&mut self, handle: Handle, insert: Option<Handle>) {
        if let Some((space, start)) = self.open.last_mut() {
            let end = internal::serial_now();
            space.sources.push(Source {
                handle: handle.value(),
                serials: *start..end,
                insert: insert.map(|insert| insert.value()),
            });
            *start = end;
        }
    }

    pub(super) fn end(&mut self) {
        self.finished.extend(self.open.pop().map(|(space, _)| space));
    }
}
