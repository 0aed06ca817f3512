//! How a document differs from what was read.

use std::sync::Arc;

use foldhash::{HashMap, HashSet};
use wiredraft_draughting::{CalloutId, Element, ElementId, Model, Pen, Shape, internal};
use wiredraft_geometry::Transform;

use crate::read::{Source, Space};

/// What is to be done with one record.
pub(super) enum Edit<'a> {
    Drop,
    /// It is dropped, and what is left of its elements is written as new entities.
    Rewrite,
    /// One element takes its place, and keeps what it can of the record.
    Reshape {
        element: &'a Element,
        keeps_pen: bool,
    },
    Restyle(Pen),
    /// For an insert: from where it was to where it is.
    Move(Transform),
}

/// The changes to model space, a paper space or a block.
pub(super) struct SpaceChanges<'a> {
    pub(super) space: &'a Space,
    pub(super) model: &'a Model,
    /// By the handle of the record.
    pub(super) edits: Vec<(u64, Edit<'a>)>,
    pub(super) added: Vec<&'a Element>,
}

#[derive(Default)]
pub(super) struct Changes<'a> {
    by_lineage: HashMap<u64, &'a Space>,
    /// The handles of the records that can be moved in place.
    movable: HashSet<u64>,
    pub(super) spaces: Vec<SpaceChanges<'a>>,
    /// The present version of each block that is still inserted as it was.
    pub(super) blocks: Vec<(&'a Model, &'a Space)>,
    /// The callouts that the file holds, and goes on holding.
    pub(super) kept_callouts: HashSet<CalloutId>,
    /// For each pair of an old and a new model, whether the file's block can stand for the new one.
    compared: HashMap<[*const Model; 2], bool>,
}

impl<'a> Changes<'a> {
    pub(super) fn new(spaces: &'a [Space], movable: HashSet<u64>) -> Self {
        Self {
            movable,
            by_lineage: spaces.iter().map(|space| (space.lineage, space)).collect(),
            ..Self::default()
        }
    }

    /// Notes what differs. Returns false if the old model has no block of its own that could be changed to suit,
    /// as with the copies that the reader makes of a stretched or clipped one.
    pub(super) fn compare(&mut self, old: &'a Arc<Model>, new: &'a Arc<Model>) -> bool {
        let pair = [old, new].map(Arc::as_ptr);
        if let Some(&known) = self.compared.get(&pair) {
            return known;
        }
        let space = self.by_lineage.get(&internal::lineage(old)).copied();
        self.blocks.extend(space.map(|space| (&**new, space)));
        let sources = space.map_or(&[][..], |space| &space.sources);
        let (edits, added, is_same_besides) = self.differences(old, new, sources);
        let can_stand = match space {
            Some(space) => {
                if !Arc::ptr_eq(old, new) {
                    self.spaces.push(SpaceChanges { space, model: new, edits, added });
                }
                true
            }
            None => is_same_besides && added.is_empty(),
        };
        self.compared.insert(pair, can_stand);
        can_stand
    }

    /// The edits, the new elements, and whether all that has no source is as it was.
    fn differences(
        &mut self,
        old: &'a Model,
        new: &'a Model,
        sources: &[Source],
    ) -> (Vec<(u64, Edit<'a>)>, Vec<&'a Element>, bool) {
        let mut sources = Vec::from_iter(sources);
        sources.sort_by_key(|source| source.serials.start);
        let source_of = |serial: u64| {
            let index = sources.partition_point(|source| source.serials.end <= serial);
            sources
                .get(index)
                .filter(|source| source.serials.contains(&serial))
                .map(|source| source.handle)
        };

        let mut altered_callouts = HashSet::default();
        for (id, callout) in old.callouts() {
            if std::ptr::eq(old, new) || new.callout(id).is_ok_and(|now| now == callout) {
                self.kept_callouts.insert(id);
            } else {
                altered_callouts.insert(source_of(internal::callout_serial(id)));
            }
        }
        let mut is_same_besides = !altered_callouts.remove(&None);
        let mut edits = Vec::from_iter(
            altered_callouts.into_iter().flatten().map(|handle| (handle, Edit::Drop)),
        );

        let mut present: HashMap<ElementId, &Element> = new.elements().collect();
        let before = Vec::from_iter(
            old.elements()
                .map(|(id, element)| (source_of(internal::element_serial(id)), id, element)),
        );
        let inserts: HashMap<u64, u64> =
            sources.iter().filter_map(|source| Some((source.handle, source.insert?))).collect();
        let mut rewritten = HashSet::default();
        for parts in before.chunk_by(|a, b| a.0.is_some() && a.0 == b.0) {
            let pairs =
                Vec::from_iter(parts.iter().map(|&(_, id, old)| (old, present.get(&id).copied())));
            let is_movable = parts[0].0.is_some_and(|handle| self.movable.contains(&handle));
            // An attribute cannot stay without its insert, but its words can.
            let insert = parts[0].0.and_then(|handle| inserts.get(&handle));
            let must_go = insert.is_some_and(|insert| rewritten.contains(insert))
                || parts.iter().any(|&(_, id, _)| internal::is_exploded(new, id));
            let of_source =
                if must_go { vec![Edit::Rewrite] } else { self.edits(&pairs, is_movable) };
            let is_rewritten = matches!(of_source[..], [Edit::Rewrite]);
            rewritten.extend(parts[0].0.filter(|_| is_rewritten));
            match parts[0].0 {
                Some(handle) => edits.extend(of_source.into_iter().map(|edit| (handle, edit))),
                None if of_source.is_empty() => {}
                None => {
                    is_same_besides = false;
                    continue;
                }
            }
            if !is_rewritten {
                parts.iter().for_each(|(_, id, _)| _ = present.remove(id));
            }
        }
        let added =
            new.elements().filter(|(id, _)| present.contains_key(id)).map(|(_, element)| element);
        (edits, added.collect(), is_same_besides)
    }

    /// For the elements of one record, each with its present version.
    fn edits(
        &mut self,
        pairs: &[(&'a Element, Option<&'a Element>)],
        is_movable: bool,
    ) -> Vec<Edit<'a>> {
        if pairs.iter().all(|(_, new)| new.is_none()) {
            return vec![Edit::Drop];
        }
        let mut edits = Vec::new();
        let mut is_reshaped = false;
        let mut pens = Vec::new();
        for &(old, new) in pairs {
            let Some(new) = new else { return vec![Edit::Rewrite] };
            // Only curves and instances can be changed in place.
            match (old.shape(), new.shape()) {
                (Shape::Curve(old), Shape::Curve(new)) => is_reshaped |= old.id() != new.id(),
                (Shape::Instance(old), Shape::Instance(new)) => {
                    let is_moved = old.transform() != new.transform();
                    if !self.compare(old.model(), new.model()) || is_moved && !is_movable {
                        return vec![Edit::Rewrite];
                    }
                    if is_moved {
                        edits.push(Edit::Move(old.transform().inverse().then(&new.transform())));
                    }
                }
                _ => {}
            }
            if old.pen() != new.pen() {
                pens.push(new.pen());
            }
        }
        match (pairs, is_reshaped) {
            (&[(_, Some(element))], true) => {
                vec![Edit::Reshape { element, keeps_pen: pens.is_empty() }]
            }
            (_, true) => vec![Edit::Rewrite],
            _ if pens.is_empty() => edits,
            _ if pens.len() < pairs.len() || pens.iter().any(|pen| *pen != pens[0]) => {
                vec![Edit::Rewrite]
            }
            _ => {
                edits.push(Edit::Restyle(pens[0].cloned().unwrap_or_default()));
                edits
            }
        }
    }
}
