//! The curves of a model as paths in its own coordinates, and the way back.

use std::collections::{HashMap, HashSet};

use wiredraft_draughting::internal::{complexity, explode, flat, look, unsuitable};
use wiredraft_geometry::{CurveIdentity, CurveKind};

use super::path::{Path, Tool};
use crate::{
    Callout, CurveId, Diagnostic, Document, ElementId, ErrorKind, InstanceId, Model, Pen, Result,
    limits,
};

pub(super) struct Stock {
    /// The model itself, and then what each of its instances draws.
    parts: Vec<Part>,
    sources: Vec<Source>,
}

struct Part {
    model: Model,
    instance: Option<InstanceId>,
    /// The anchored callouts within the instance, which `model` lacks.
    callouts_left_out: usize,
    is_changed: bool,
}

struct Source {
    part: usize,
    id: CurveId,
    pen: Pen,
}

impl Stock {
    /// `unclosed` are curves that their file states to be open.
    pub(super) fn of(
        document: &Document,
        model: &Model,
        cut_layers: &[String],
        unclosed: &HashSet<CurveIdentity>,
    ) -> Result<(Self, Vec<Path>)> {
        if complexity(model) > limits::CUTTING {
            let message = format!(
                "a drawing to cut may have at most {} curves and control points",
                limits::CUTTING
            );
            return Err(unsuitable(ErrorKind::TooLarge, message).into());
        }
        let part = |model, instance, callouts_left_out| Part {
            model,
            instance,
            callouts_left_out,
            is_changed: false,
        };
        let mut parts = vec![part(model.clone(), None, 0)];
        let elements: HashMap<ElementId, _> = model.elements().collect();
        for (id, _) in model.instances() {
            let (drawn, left_out) = flat(document, elements[&id.into()])?;
            parts.push(part(drawn, Some(id), left_out));
        }

        let mut sources = Vec::new();
        let mut paths = Vec::new();
        for (index, part) in parts.iter().enumerate() {
            let pens: HashMap<ElementId, _> =
                part.model.elements().map(|(id, element)| (id, element.pen())).collect();
            for (id, curve) in part.model.curves().filter(|(_, curve)| curve.is_bounded()) {
                let pen = pens[&id.into()];
                let look = look(document, pen);
                // What is hidden in a block is no reason to explode that.
                if look.decorative || look.invisible && index > 0 {
                    continue;
                }
                let unplaced = match curve.kind() {
                    CurveKind::Replica(placed) if index > 0 => placed.parent(),
                    _ => curve,
                };
                paths.push(Path {
                    curve: curve.clone(),
                    tool: Tool::of(&look, document.standard(), cut_layers),
                    source: sources.len(),
                    is_new: false,
                    is_unclosed: curve.is_closed() && unclosed.contains(&unplaced.id()),
                });
                sources.push(Source { part: index, id, pen: pen.cloned().unwrap_or_default() });
            }
        }
        Ok((Self { parts, sources }, paths))
    }

    /// The model with these paths for those that it had, unless they are the same. Only the instances in which one has
    /// changed are exploded.
    pub(super) fn with(
        mut self,
        paths: Vec<Path>,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Result<Option<Model>> {
        let mut successors = vec![Vec::new(); self.sources.len()];
        for path in paths {
            successors[path.source].push(path);
        }
        for (source, successors) in self.sources.iter().zip(successors) {
            if matches!(&successors[..], [only] if !only.is_new) {
                continue;
            }
            let part = &mut self.parts[source.part];
            part.is_changed = true;
            let mut curves = successors.into_iter().map(|path| path.curve);
            match curves.next() {
                Some(first) => part.model.replace(source.id, first)?,
                None => part.model.remove(source.id)?,
            }
            curves.for_each(|curve| _ = part.model.add_with(curve, &source.pen));
        }
        if !self.parts.iter().any(|part| part.is_changed) {
            return Ok(None);
        }

        let mut model = self.parts.remove(0).model;
        let mut left_out = remove_anchored_callouts(&mut model)?;
        for part in self.parts.iter().filter(|part| part.is_changed) {
            if let Some(instance) = part.instance {
                explode(&mut model, instance, &part.model)?;
                left_out += part.callouts_left_out;
            }
        }
        if left_out > 0 {
            let message = format!(
                "{left_out} callout(s) of {:?} are left out, since they would follow the cut and not the part",
                model.name()
            );
            diagnostics.push(Diagnostic::warning("not-kept", message));
        }
        Ok(Some(model))
    }
}

fn remove_anchored_callouts(model: &mut Model) -> Result<usize> {
    let anchored =
        model.callouts().filter(|(_, callout)| !matches!(callout, Callout::DrawnCallout(_)));
    let anchored = Vec::from_iter(anchored.map(|(id, _)| id));
    for &id in anchored.iter().rev() {
        model.remove_callout(id)?;
    }
    Ok(anchored.len())
}
