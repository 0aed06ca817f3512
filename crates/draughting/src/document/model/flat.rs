//! An instance as the loose elements that it draws.

use wiredraft_geometry::Transform;

use super::copy::Change;
use super::{Element, Model, Shape};
use crate::pen::DEFAULT_LAYER;
use crate::{Callout, ElementId, InstanceId, Pen, Result};

impl Model {
    /// Adds all that `element` draws, with no instance among it. Anchored callouts are left out, and counted.
    pub(crate) fn add_flat(
        &mut self,
        element: &Element,
        transform: &Transform,
        outer: &Pen,
        layers: &dyn Fn(&str) -> Option<Pen>,
    ) -> Result<usize> {
        let pen = loose(element.pen().unwrap_or(&Pen::new()), outer, layers);
        let instance = match element.shape() {
            Shape::Instance(instance) => instance,
            Shape::Curve(curve) => {
                self.add_with(curve.replica(*transform)?, &pen);
                return Ok(0);
            }
            other => {
                for shape in Change::Stretch(transform.to_affine()).shapes(other)? {
                    self.push(shape, self.shared(&pen));
                }
                return Ok(0);
            }
        };
        let transform = instance.transform.then(transform);
        let layer = pen.layer.as_deref().and_then(layers);
        let is_frozen = layer.is_some_and(|layer| layer.invisible && !layer.shows_other_layers);
        let pen = Pen { invisible: pen.invisible || is_frozen, ..pen };
        let mut left_out = 0;
        for (_, inner) in instance.model.elements() {
            left_out += self.add_flat(inner, &transform, &pen, layers)?;
        }
        for (_, callout, inner) in instance.model.annotations.iter() {
            if let Callout::DrawnCallout(drawn) = callout {
                let placed = Change::Stretch(transform.to_affine()).callout(drawn)?;
                self.annotate_with(placed, &loose(inner.unwrap_or(&Pen::new()), &pen, layers));
            } else {
                left_out += 1;
            }
        }
        Ok(left_out)
    }

    /// Puts the contents of a model without instances in the place of an instance.
    pub(crate) fn explode(&mut self, id: InstanceId, flat: &Self) -> Result<()> {
        for (_, element) in flat.elements() {
            self.push(element.shape.clone(), element.pen.clone());
        }
        for (_, callout, pen) in flat.annotations.iter() {
            self.annotate_with(callout.clone(), pen.unwrap_or(&Pen::new()));
        }
        self.remove(id)?;
        self.exploded.insert(ElementId::from(id).0);
        Ok(())
    }
}

/// A pen that looks by itself as `pen` did within an instance.
fn loose(pen: &Pen, outer: &Pen, layers: &dyn Fn(&str) -> Option<Pen>) -> Pen {
    let layer = |pen: &Pen| layers(pen.layer.as_deref().unwrap_or(DEFAULT_LAYER));
    let mut loose = pen.within(outer);
    if loose.layer != outer.layer {
        // What it took from the layer of the instance cannot come from its own.
        let wanted = pen.completed(
            layer(&loose).as_ref(),
            &outer.completed(layer(outer).as_ref(), &Pen::new()),
        );
        let found = loose.completed(layer(&loose).as_ref(), &Pen::new());
        loose.color = loose.color.or(wanted.color.filter(|_| wanted.color != found.color));
        if wanted.line_type != found.line_type {
            loose.line_type = wanted.line_type;
        }
    }
    loose
}
