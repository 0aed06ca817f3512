//! 2D representations as models, and their mapped items as instances.

use foldhash::HashMap;
use wiredraft_draughting::Model;
use wiredraft_geometry::limits;

use super::curve::Curves;
use super::library::{Key, Library};
use super::omissions::has_no_shape;
use super::units::Units;
use super::{Mapping, Reader};
use crate::budget::{self, Budget};
use crate::fault::{Fault, Outcome};
use crate::schema::Entity::*;
use crate::schema::Instance;

pub(super) struct Wireframes<'r, 'g> {
    reader: &'r Reader<'g>,
    /// Instances take no time to read but must be drawn, so they have a budget of their own.
    expansion: Budget,
    /// By units, since many contexts are alike and may share curves.
    curves: HashMap<[u64; 3], Curves<'g>>,
    done: HashMap<Instance<'g>, Key>,
    /// The representations being read, each with the mapped item that is being followed.
    open: Vec<(Instance<'g>, Instance<'g>)>,
}

pub(super) fn lists_curves(shape: Instance<'_>) -> bool {
    shape
        .get("items")
        .is_ok_and(|items| items.instances().any(|item| item.is_any(&[geometric_set, curve])))
}

impl<'r, 'g> Wireframes<'r, 'g> {
    pub(super) fn new(reader: &'r Reader<'g>) -> Self {
        let expansion = Budget::new(reader.graph);
        Self {
            reader,
            expansion,
            curves: HashMap::default(),
            done: HashMap::default(),
            open: Vec::new(),
        }
    }

    pub(super) fn read(
        &mut self,
        shapes: impl IntoIterator<Item = Instance<'g>>,
        library: &mut Library,
    ) {
        for shape in shapes {
            self.model(shape, library);
        }
    }

    fn model(&mut self, shape: Instance<'g>, library: &mut Library) -> Key {
        if let Some(&key) = self.done.get(&shape) {
            return key;
        }
        let (reader, units) = (self.reader, self.reader.units(shape));
        let (mut model, mut parts) =
            (Model::new(shape.name()).with_id(shape.to_string()), Vec::new());
        for item in reader.report.members(shape, "items") {
            if reader.report.keep(reader.budget.spend(1, item)).is_none() {
                break;
            }
            reader.account_for(item);
            match item.first_of(&[geometric_set, mapped_item, curve, point]) {
                Some(geometric_set) => reader.add_elements(
                    &mut model,
                    self.curves(units),
                    reader.report.members(item, "elements"),
                ),
                Some(mapped_item) => {
                    self.open.push((shape, item));
                    match self.instance(item, units, &mut model, library) {
                        Ok(part) => parts.push(part),
                        Err(fault) => reader.skip(item, fault),
                    }
                    self.open.pop();
                }
                Some(_) => reader.add_elements(&mut model, self.curves(units), [item].into_iter()),
                None if has_no_shape(item) => {}
                None => reader.leave_out(item),
            }
        }
        let key = library.add(model, shape, units.length, &parts);
        self.done.insert(shape, key);
        key
    }

    fn instance(
        &mut self,
        item: Instance<'g>,
        units: Units,
        host: &mut Model,
        library: &mut Library,
    ) -> Outcome<Key> {
        let Mapping { representation: shape, origin, target } = Mapping::read(item)?;
        if !shape.is(representation) || shape.dimension() == Some(3) {
            return Err(Fault::unsupported(shape));
        }
        if let Some(at) = self.open.iter().position(|&(open, _)| open == shape) {
            let cycle: Vec<_> = self.open[at..].iter().map(|&(_, item)| item).collect();
            return Err(Fault::cycle("mapped_item.WR1", &cycle));
        }
        if self.open.len() >= limits::DEPTH {
            return Err(Fault::too_deep(item));
        }
        let origin = self.curves(self.reader.units(shape)).transform(origin)?;
        let transform = origin.inverse().then(&self.curves(units).transform(target)?);
        let part = self.model(shape, library);
        self.expansion.spend(library.complexity(part) + budget::ITEM, item)?;
        library.place(part, transform, host, item).map(|()| part)
    }

    fn curves(&mut self, units: Units) -> &mut Curves<'g> {
        self.curves.entry(units.key()).or_insert_with(|| self.reader.curves(units))
    }
}
