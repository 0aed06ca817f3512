//! Which layers a document uses.

use std::collections::{BTreeSet, HashSet};

use super::Document;
use crate::{Callout, Model, Pen};

/// Where geometry, callouts, centre lines and the sheet's form go unless their pens say otherwise.
const USUAL: [&str; 4] = ["geometry", "annotation", "center", "sheet"];

impl Document {
    /// The layers that were given a look or that a pen names, and those that things go on unasked. In order.
    pub fn layer_names(&self) -> Vec<String> {
        let (mut names, mut seen): (BTreeSet<&str>, _) =
            (self.layers().map(|(name, _)| name).chain(USUAL).collect(), HashSet::new());
        let mut waiting: Vec<&Model> = self.models.iter().map(|model| &**model).collect();
        while let Some(model) = waiting.pop() {
            let of_callouts = model.annotations.iter().flat_map(|(_, callout, pen)| {
                let parts =
                    if let Callout::DrawnCallout(drawn) = callout { &drawn.parts[..] } else { &[] };
                parts.iter().map(|(.., pen)| pen).chain(pen)
            });
            let pens = model.elements().filter_map(|(_, element)| element.pen()).chain(of_callouts);
            names.extend(pens.filter_map(|pen: &Pen| pen.layer.as_deref()));
            waiting.extend(
                model
                    .instances()
                    .map(|(_, instance)| &**instance.model())
                    .filter(|inner| seen.insert(std::ptr::from_ref(*inner))),
            );
        }
        names.into_iter().map(str::to_owned).collect()
    }
}
