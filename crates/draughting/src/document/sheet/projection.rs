//! Which views of a sheet are projected from which, and the scales that follow from that.

use super::Sheet;
use crate::{Error, ErrorKind, Result, Scale};

impl Sheet {
    /// For each view, the index of its front view. That is its own unless it is projected.
    pub(crate) fn fronts(&self) -> Result<Vec<usize>> {
        let mut last_front = None;
        let mut fronts = Vec::new();
        for (index, view) in self.views.iter().enumerate() {
            let refused = |cause: &str| {
                let message = format!("view {} ({:?}) {cause}", index + 1, view.model.name());
                Error::unsuitable(ErrorKind::BadProjection, message)
            };
            fronts.push(match (view.viewpoint, view.is_detail()) {
                (None, true) => index,
                (None, false) => *last_front.insert(index),
                (Some(_), true) => return Err(refused("is a detail, which cannot be projected")),
                (Some(_), false) => last_front.ok_or_else(|| {
                    refused("is projected, but has no front view: add that one before it")
                })?,
            });
        }
        Ok(fronts)
    }

    /// For each view, its own scale, or else the first that is given to a view with the same front view.
    pub(crate) fn given_scales(&self) -> Result<Vec<Option<Scale>>> {
        let fronts = self.fronts()?;
        let mut shared = vec![None; fronts.len()];
        for (index, (view, &front)) in self.views.iter().zip(&fronts).enumerate() {
            // A label lets a projected view have a scale to itself.
            if index == front || view.label.is_none() {
                shared[front] = shared[front].or(view.scale);
            }
        }
        Ok(self
            .views
            .iter()
            .zip(fronts)
            .map(|(view, front)| view.scale.or(shared[front]))
            .collect())
    }
}
