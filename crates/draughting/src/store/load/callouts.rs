//! The callouts of one model or view. Each is read by itself, so that one which fails costs no other.

use std::cell::Cell;
use std::collections::BTreeMap;

use serde_json::value::RawValue;
use wiredraft_geometry::Placement;

use super::{Loader, pick};
use crate::anchor::Node;
use crate::callout::contract::Pens;
use crate::callout::drawn::Part;
use crate::document::model::Annotations;
use crate::handle::Serial;
use crate::record::{Handles, Stored};
use crate::store::parse::{cause, shortened};
use crate::store::records::{Annotation, CalloutEntry, Piece};
use crate::{Anchor, Callout, CalloutKind, DrawnCallout, Error, ErrorKind, Model, Result};

/// Past this many, the text is no document with some damage, and their stand-ins would far outweigh it.
const MOST_UNREADABLE: usize = 10_000;

/// What holds a list of callouts.
#[derive(Clone, Copy)]
pub(in crate::store) enum Owner {
    Model,
    View { sheet: usize, view: usize },
}

/// Says which callout is meant. A handle cannot, as the clones of a model share theirs.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(in crate::store) struct CalloutPlace {
    /// Among the loader's lists.
    pub(in crate::store) list: usize,
    pub(in crate::store) index: usize,
}

pub(in crate::store) struct CalloutList {
    pub(in crate::store) owner: Owner,
    /// The number of the model that the anchors refer to.
    pub(in crate::store) model: usize,
    pub(in crate::store) callouts: Vec<Listed>,
}

/// What is known of a stored callout, even of one that could not be read.
pub(in crate::store) struct Listed {
    pub(in crate::store) serial: Option<Serial>,
    pub(in crate::store) kind: Option<CalloutKind>,
    pub(in crate::store) pens: Option<Pens>,
    pub(in crate::store) pen: Option<usize>,
    /// The callout that it is attached to.
    pub(in crate::store) carrier: Option<Serial>,
    pub(in crate::store) flaw: Option<Flaw>,
}

pub(in crate::store) enum Flaw {
    /// `variant` is the name that it is stored under, if it has one.
    Unreadable { variant: Option<String>, cause: String },
    /// An anchor names something that its model does not have.
    Dangling,
}

impl CalloutList {
    /// The path of one of its callouts in the JSON.
    pub(in crate::store) fn path(&self, index: usize) -> impl std::fmt::Display + use<> {
        let (owner, model) = (self.owner, self.model);
        std::fmt::from_fn(move |f| match owner {
            Owner::Model => write!(f, "models[{model}].callouts[{index}]"),
            Owner::View { sheet, view } => {
                write!(f, "sheets[{sheet}].views[{view}].callouts[{index}]")
            }
        })
    }
}

impl Loader<'_> {
    /// The cause and the place, if any callout could not be read.
    pub(in crate::store) fn first_unreadable(&self) -> Option<String> {
        self.lists.iter().find_map(|list| {
            list.callouts.iter().enumerate().find_map(|(index, listed)| match &listed.flaw {
                Some(Flaw::Unreadable { cause, .. }) => {
                    Some(format!("{cause}, at {}", list.path(index)))
                }
                _ => None,
            })
        })
    }

    /// `number` is that of `model`, which the anchors refer to.
    pub(super) fn callouts(
        &mut self,
        entries: &[&RawValue],
        owner: Owner,
        number: usize,
        model: &Model,
    ) -> Result<Annotations> {
        let mut list = CalloutList { owner, model: number, callouts: Vec::new() };
        let mut callouts = Vec::new();
        for (index, entry) in entries.iter().enumerate() {
            let parsed = self.parser.parse(entry.get(), &list.path(index));
            let read = parsed
                .map_err(|error| cause(&error))
                .and_then(|entry| self.entry(entry, model).map_err(|error| error.to_string()));
            let (listed, callout) = read.unwrap_or_else(|cause| self.remains(entry, &cause));
            if self.unreadable > MOST_UNREADABLE {
                return Err(Error::unsuitable(
                    ErrorKind::BadStoredDocument,
                    format!("more than {MOST_UNREADABLE} of its callouts cannot be understood"),
                ));
            }
            list.callouts.push(listed);
            callouts.push(callout);
        }
        disown_disordered_handles(&mut list.callouts);

        let mut annotations = Annotations::default();
        let mut without_handles = Vec::new();
        for (index, (listed, callout)) in list.callouts.iter().zip(callouts).enumerate() {
            let callout =
                match self.replacements.remove(&CalloutPlace { list: self.lists.len(), index }) {
                    Some(Some(drawn)) => drawn.into(),
                    Some(None) => continue,
                    None => callout,
                };
            let annotation = (callout, listed.pen.map(|pen| self.pens[pen].clone()));
            match listed.serial {
                Some(serial) => {
                    annotations.0.add(annotation);
                    annotations.0.rename_last(serial)?;
                }
                None => without_handles.push(annotation),
            }
        }
        // New handles are the greatest, so these go last.
        without_handles.into_iter().for_each(|annotation| _ = annotations.0.add(annotation));
        self.lists.push(list);
        Ok(annotations)
    }

    fn entry(&self, entry: CalloutEntry, model: &Model) -> Result<(Listed, Callout)> {
        let (handle, annotation, pen) = entry;
        pen.map(|number| pick(&self.pens, number)).transpose()?;
        let carrier = Cell::new(None);
        let mut callout =
            self.callout(annotation, Handles { carrier: Some(&carrier), ..self.handles })?;
        let holds = callout.anchors_mut().into_iter().all(|anchor| holds(anchor, model));
        let listed = Listed {
            serial: Some(self.live(handle)?),
            kind: Some(callout.kind()),
            pens: Some(callout.pens()),
            pen,
            carrier: carrier.get(),
            flaw: (!holds).then_some(Flaw::Dangling),
        };
        Ok((listed, callout))
    }

    fn callout(&self, annotation: Annotation, handles: Handles) -> Result<Callout> {
        let (kind, parts, gauge, true_value, rounding, id) = match annotation {
            Annotation::Anchored(callout) => return Callout::from_record(callout, handles),
            Annotation::Drawn { kind, parts, gauge, true_value, rounding, id } => {
                (kind, parts, gauge, true_value, rounding, id)
            }
        };
        let mut drawn = DrawnCallout {
            kind: self.live(kind)?,
            parts: Vec::with_capacity(parts.len()),
            definition_points: self.live(gauge)?,
            true_value,
            rounding,
            id,
        };
        for (role, piece, pen) in parts {
            let role = self.live(role)?;
            let pen = pick(&self.pens, pen)?;
            match piece {
                Piece::Curve(number) => {
                    drawn.add_curve(role, pick(self.curves, number)?.clone(), pen)
                }
                Piece::Fill(boundaries) => drawn.add_fill(role, self.curves(boundaries)?, pen),
                Piece::Cover(boundaries, cover) => {
                    let ground = Part::Cover(self.curves(boundaries)?, self.live(cover)?);
                    drawn.parts.push((role, ground, pen.clone()))
                }
                Piece::Text(text) => drawn.add_text(role, self.live(text)?, pen),
                Piece::Symbol { name, at, axis, size } => {
                    drawn.add_symbol(role, &name, Placement::new(at, axis)?, size, pen)?
                }
            }
        }
        Ok(drawn.into())
    }

    /// What can still be read of an unreadable entry, and a stand-in that keeps its model an annotated one.
    fn remains(&mut self, entry: &RawValue, cause: &str) -> (Listed, Callout) {
        self.unreadable += 1;
        let members: Vec<&RawValue> = read(entry).unwrap_or_default();
        let annotation = members.get(1).copied().and_then(variant);
        let is_drawn = annotation.as_ref().is_some_and(|(name, _)| name == "Drawn");
        let callout = annotation.filter(|_| !is_drawn).and_then(|(_, callout)| variant(callout));
        let listed = Listed {
            serial: members.first().and_then(|handle| self.live(read(handle)?).ok()),
            kind: None,
            pens: is_drawn.then_some(Pens::Inherited),
            pen: members.get(2).and_then(|pen| read(pen)).filter(|&pen| pen < self.pens.len()),
            carrier: None,
            flaw: Some(Flaw::Unreadable {
                variant: callout.map(|(name, _)| shortened(&name)),
                cause: shortened(cause),
            }),
        };
        (listed, DrawnCallout::new(CalloutKind::Note).into())
    }
}

fn read<'a, T: serde::Deserialize<'a>>(text: &'a RawValue) -> Option<T> {
    serde_json::from_str(text.get()).ok()
}

/// The name and the contents of whatever variant this is.
fn variant(text: &RawValue) -> Option<(String, &RawValue)> {
    read::<BTreeMap<String, &RawValue>>(text)?.pop_first()
}

/// Handles must rise. Where they do not, the one that sticks out is taken for damaged, not all that follow it.
fn disown_disordered_handles(callouts: &mut [Listed]) {
    let mut previous = None;
    for index in 0..callouts.len() {
        let [next, after_next] = [1, 2].map(|ahead| callouts.get(index + ahead)?.serial);
        let listed = &mut callouts[index];
        let is_too_high = next > previous && listed.serial > next && listed.serial >= after_next;
        if listed.serial > previous && !is_too_high {
            previous = listed.serial;
        } else if listed.serial.take().is_some() {
            let cause = "its handle is out of order".to_owned();
            listed.flaw = Some(Flaw::Unreadable { variant: None, cause });
        }
    }
}

/// Whether every handle in an anchor names what it should. The geometry is not looked at.
fn holds(anchor: &Anchor, model: &Model) -> bool {
    match &anchor.0 {
        Node::Fixed(_) => true,
        Node::Curve(curve) => model.curve(*curve).is_ok(),
        Node::Within(instance, inner) => {
            model.instance(*instance).is_ok_and(|instance| holds(inner, instance.model()))
        }
        Node::Segment { whole: curve, .. }
        | Node::Place(curve, _)
        | Node::SegmentNear(curve, _)
        | Node::VertexNear(curve, _) => holds(curve, model),
        Node::Crossing(curves, _) => curves.iter().all(|curve| holds(curve, model)),
    }
}
