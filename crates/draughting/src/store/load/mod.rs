//! From the stored form to a document. Everything goes through the checks that building it would.

mod callouts;

use std::collections::HashMap;
use std::sync::Arc;

use serde_json::value::RawValue;
use wiredraft_geometry::{Curve, Transform};

use super::parse::Parser;
use super::{malformed, records};
use crate::document::sheet::Framing;
use crate::error::require;
use crate::handle::Serial;
use crate::ornament::Ornament;
use crate::record::{Handles, Stored};
use crate::{
    Document, DrawnCallout, ElementId, Error, ErrorKind, Hatch, Model, Pen, Result, Sheet, View,
};
pub(super) use callouts::{CalloutList, CalloutPlace, Flaw, Listed, Owner};

/// What becomes of each lost callout: one as drawn, or nothing.
pub(super) type Replacements = HashMap<CalloutPlace, Option<DrawnCallout>>;

pub(super) struct Loader<'a> {
    json: &'a str,
    curves: &'a [Curve],
    handles: Handles<'static>,
    parser: Parser,
    replacements: Replacements,
    unreadable: usize,
    pub(super) pens: Vec<Pen>,
    pub(super) models: Vec<Arc<Model>>,
    /// The callouts of each model, and then those of each view.
    pub(super) lists: Vec<CalloutList>,
}

fn pick<T>(table: &[T], number: usize) -> Result<&T> {
    let missing = || {
        Error::unsuitable(
            ErrorKind::BadStoredDocument,
            format!("it refers to entry {number} of {}", table.len()),
        )
    };
    table.get(number).ok_or_else(missing)
}

impl<'a> Loader<'a> {
    pub(super) fn new(json: &'a str, curves: &'a [Curve]) -> Self {
        // Handles count from 0 and each takes up text, so this many serials are enough.
        let count = json.len() as u64;
        Self {
            json,
            curves,
            handles: Handles { first: Serial::reserve(count).0, count, carrier: None },
            parser: Parser::default(),
            replacements: Replacements::new(),
            unreadable: 0,
            pens: Vec::new(),
            models: Vec::new(),
            lists: Vec::new(),
        }
    }

    pub(super) fn replacing(self, replacements: Replacements) -> Self {
        Self { replacements, ..self }
    }

    /// An unreadable callout without a replacement is an empty drawn one in it.
    pub(super) fn document(&mut self) -> Result<Document> {
        let record = self.parser.parse(self.json, &"").map_err(malformed)?;
        self.build(record).map_err(malformed)
    }

    pub(super) fn unknown_fields(&self) -> Vec<String> {
        self.parser.unknown_fields()
    }

    fn live<T: Stored>(&self, record: T::Record) -> Result<T> {
        T::from_record(record, self.handles)
    }

    fn curves(&self, numbers: Vec<usize>) -> Result<Vec<Curve>> {
        numbers.into_iter().map(|number| pick(self.curves, number).cloned()).collect()
    }

    fn build(&mut self, record: records::Document<&RawValue>) -> Result<Document> {
        let records::Document {
            standard,
            layers,
            pens,
            models,
            added,
            sheets,
            default,
            collections,
            values,
            parts,
            ornaments,
        } = record;
        let ornaments: Vec<(Arc<str>, Vec<Ornament>)> = self.live(ornaments)?;
        self.pens = self.live(pens)?;
        for record in models {
            let model = self.model(record)?;
            self.models.push(model.into());
        }
        let sheets = sheets.into_iter().enumerate().map(|(index, sheet)| self.sheet(sheet, index));
        let sheets = sheets.collect::<Result<_>>()?;
        let models = added.into_iter().map(|number| pick(&self.models, number).cloned());
        Ok(Document {
            origin: None,
            leaves_out_dangling: false,
            standard: self.live(standard)?,
            models: models.collect::<Result<_>>()?,
            sheets,
            layers: layers.into_iter().map(|layer| self.live(layer)).collect::<Result<_>>()?,
            ornaments: ornaments.into_iter().map(|(name, list)| (name, list.into())).collect(),
            default,
            collections: self.live(collections)?,
            values: self.live(values)?,
            parts: self.live(parts)?,
        })
    }

    fn model(&mut self, record: records::Model<&RawValue>) -> Result<Model> {
        let records::Model { lineage, name, id, elements, callouts, values, loosened, part, pairs } =
            record;
        let mut model = Model::new(name);
        model.lineage = self.live(lineage)?;
        model.id = id;
        model.part = self.live(part)?;
        model.values = self.live(values)?;
        for (handle, shape, pen) in elements {
            let serial = self.live(handle)?;
            self.add(&mut model, shape)?;
            model.elements.rename_last(serial)?;
            if let Some(pen) = pen {
                model.set_pen(ElementId(serial), pick(&self.pens, pen)?)?;
            }
        }
        let annotations = self.callouts(&callouts, Owner::Model, self.models.len(), &model)?;
        model.set_annotations(annotations);
        model.loosened = self.live(loosened)?;
        model.pairs = self.live(pairs)?;
        // A lost callout takes its pairs with it.
        model.drop_broken_pairs();
        Ok(model)
    }

    fn add(&self, model: &mut Model, shape: records::Shape) -> Result<()> {
        match shape {
            records::Shape::Curve(number) => _ = model.add(pick(self.curves, number)?.clone()),
            records::Shape::Point(point) => _ = model.add_point(point),
            records::Shape::Text(text) => _ = model.add_text(self.live(text)?),
            records::Shape::Hatch { boundaries, pattern, origin, covers, bound, loosened } => {
                require(
                    bound.is_empty() || bound.len() == boundaries.len(),
                    ErrorKind::BadStoredDocument,
                    "a hatch is bound to more or fewer curves than it has boundaries",
                )?;
                model.add_hatch(Hatch {
                    pattern: self.live(pattern)?,
                    origin: self.live(origin)?,
                    covers,
                    bound: self.live(bound)?,
                    loosened: self.live(loosened)?,
                    ..Hatch::new(self.curves(boundaries)?)?
                });
            }
            records::Shape::Instance { model: placed, origin, axes: [x, y], scale, usage } => {
                let id = model.place(
                    pick(&self.models, placed)?.clone(),
                    Transform::from_axes(origin, Some(x.into()), Some(y.into()), scale)?,
                )?;
                usage.into_iter().try_for_each(|usage| model.name_usage(id, usage))?;
            }
        }
        Ok(())
    }

    fn sheet(&mut self, record: records::Sheet<&RawValue>, sheet: usize) -> Result<Sheet> {
        let records::Sheet { id, size, title, views, notes, texture, bordered, listed, holes } =
            record;
        let views = views.into_iter().enumerate();
        let views = views.map(|(view, record)| self.view(record, Owner::View { sheet, view }));
        Ok(Sheet {
            views: views.collect::<Result<_>>()?,
            id,
            size: self.live(size)?,
            title: self.live(title)?,
            notes,
            texture: self.live(texture)?,
            bordered,
            listed: self.live(listed)?,
            holes: self.live(holes)?,
        })
    }

    fn view(&mut self, record: records::View<&RawValue>, owner: Owner) -> Result<View> {
        let records::View {
            model: number,
            scale,
            at,
            label,
            detail,
            angle,
            window,
            hidden_layers,
            dash_scale,
            opened_at,
            seen_from,
            callouts,
        } = record;
        let model = pick(&self.models, number)?.clone();
        let window = window.map(|number| pick(self.curves, number).cloned()).transpose()?;
        Ok(View {
            annotations: self.callouts(&callouts, owner, number, &model)?,
            model,
            scale: self.live(scale)?,
            at: self.live(at)?,
            label,
            detail: self.live(detail)?,
            viewpoint: self.live(seen_from)?,
            framing: Framing {
                angle,
                window,
                hidden_layers: self.live(hidden_layers)?,
                dash_scale,
                opened_at: self.live(opened_at)?,
            },
        })
    }
}
