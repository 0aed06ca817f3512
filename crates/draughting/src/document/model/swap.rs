//! Exchanging what one record of a file gave a model for what it gives once it is edited.

use std::ops::Range;

use super::Model;
use crate::{CalloutId, ElementId, Result};

impl Model {
    /// See [`swap_parts`](crate::document::origin::swap_parts).
    pub(crate) fn swap_parts(
        &mut self,
        old: &[Range<u64>],
        donor: &Self,
        new: &[Range<u64>],
    ) -> Result<()> {
        for serials in old {
            for serial in Vec::from_iter(self.elements.within(serials).map(|(serial, _)| serial)) {
                self.remove(ElementId(serial))?;
            }
            for serial in
                Vec::from_iter(self.annotations.0.within(serials).map(|(serial, _)| serial))
            {
                self.remove_callout(CalloutId(serial))?;
            }
        }
        for serials in new {
            for (serial, element) in donor.elements.within(serials) {
                self.push(element.shape.clone(), element.pen.clone());
                self.elements.rename_last(serial)?;
            }
            for (serial, (callout, pen)) in donor.annotations.0.within(serials) {
                self.add_annotation(callout.clone(), pen.clone());
                self.annotations.0.rename_last(serial)?;
            }
        }
        Ok(())
    }
}
