//! From a document to its records.

use std::collections::HashMap;

use wiredraft_geometry::{Curve, CurveIdentity};

use super::records::{self, Annotation, CalloutEntry, Piece};
use crate::callout::drawn::Part;
use crate::document::model::Annotations;
use crate::document::sheet::Framing;
use crate::record::Stored;
use crate::{
    Callout, Document, DrawnCallout, Element, Hatch, Instance, Model, Pen, Shape, Sheet, View,
};

/// The record, and the curves that it refers to by number.
pub(super) fn record(document: &Document) -> (records::Document<CalloutEntry>, Vec<Curve>) {
    let Document {
        standard,
        models,
        sheets,
        layers,
        ornaments,
        default,
        collections,
        values,
        origin: _,
        leaves_out_dangling: _,
        parts,
    } = document;
    let mut saver = Saver::default();
    let added = models.iter().map(|model| saver.model(model)).collect();
    let sheets = sheets.iter().map(|sheet| saver.sheet(sheet)).collect();
    let record = records::Document {
        standard: standard.to_record(),
        layers: layers.iter().map(|(name, pen)| (name.to_record(), pen.to_record())).collect(),
        pens: saver.pens,
        models: saver.models,
        added,
        sheets,
        default: default.clone(),
        collections: collections.to_record(),
        values: values.to_record(),
        parts: parts.to_record(),
        ornaments: Vec::from_iter(
            ornaments.iter().map(|(name, list)| (name.to_record(), list.to_vec().to_record())),
        ),
    };
    (record, saver.curves)
}

/// Curves, pens and models are numbered in the order in which they are met, which is thus part of the bytes.
#[derive(Default)]
struct Saver {
    curves: Vec<Curve>,
    curve_numbers: HashMap<CurveIdentity, usize>,
    pens: Vec<records::Pen>,
    /// By their JSON.
    pen_numbers: HashMap<String, usize>,
    /// Neighbouring elements mostly share one pen, which spares spelling it again.
    last_pen: Option<(*const Pen, usize)>,
    models: Vec<records::Model<CalloutEntry>>,
    model_numbers: HashMap<*const Model, usize>,
}

impl Saver {
    fn curve(&mut self, curve: &Curve) -> usize {
        *self.curve_numbers.entry(curve.id()).or_insert_with(|| {
            self.curves.push(curve.clone());
            self.curves.len() - 1
        })
    }

    fn curves(&mut self, curves: &[Curve]) -> Vec<usize> {
        curves.iter().map(|curve| self.curve(curve)).collect()
    }

    fn pen(&mut self, pen: &Pen) -> usize {
        if let Some((_, number)) = self.last_pen.filter(|&(last, _)| std::ptr::eq(last, pen)) {
            return number;
        }
        let record = pen.to_record();
        let json = serde_json::to_string(&record).unwrap_or_default();
        let number = *self.pen_numbers.entry(json).or_insert_with(|| {
            self.pens.push(record);
            self.pens.len() - 1
        });
        self.last_pen = Some((pen, number));
        number
    }

    fn model(&mut self, model: &Model) -> usize {
        if let Some(&number) = self.model_numbers.get(&std::ptr::from_ref(model)) {
            return number;
        }
        // What is passed over follows from the rest.
        let Model {
            lineage,
            name,
            id,
            elements,
            values,
            annotations,
            loosened,
            hatch_slots: _,
            exploded: _,
            part,
            pairs,
            holds_annotation: _,
            tally: _,
            depth: _,
            summary: _,
        } = model;
        let elements = elements.iter().map(|(serial, Element { shape, pen })| {
            (serial.to_record(), self.shape(shape), pen.as_ref().map(|pen| self.pen(pen)))
        });
        let record = records::Model {
            lineage: lineage.to_record(),
            name: name.clone(),
            id: id.clone(),
            elements: elements.collect(),
            callouts: self.callouts(annotations),
            values: values.to_record(),
            loosened: loosened.to_record(),
            part: part.to_record(),
            pairs: pairs.to_record(),
        };
        self.model_numbers.insert(model, self.models.len());
        self.models.push(record);
        self.models.len() - 1
    }

    fn shape(&mut self, shape: &Shape) -> records::Shape {
        match shape {
            Shape::Curve(curve) => records::Shape::Curve(self.curve(curve)),
            Shape::Point(point) => records::Shape::Point(point.to_record()),
            Shape::Text(text) => records::Shape::Text((**text).to_record()),
            Shape::Hatch(hatch) => {
                let Hatch { boundaries, pattern, origin, covers, bound, loosened } = &**hatch;
                records::Shape::Hatch {
                    boundaries: self.curves(boundaries),
                    pattern: pattern.to_record(),
                    origin: origin.to_record(),
                    covers: *covers,
                    bound: bound.to_record(),
                    loosened: loosened.to_record(),
                }
            }
            Shape::Instance(instance) => {
                let Instance { model, transform, usage } = &**instance;
                records::Shape::Instance {
                    model: self.model(model),
                    origin: transform.origin().to_record(),
                    axes: [transform.x_axis(), transform.y_axis()].to_record(),
                    scale: transform.scale(),
                    usage: usage.clone(),
                }
            }
        }
    }

    fn callouts(&mut self, annotations: &Annotations) -> Vec<CalloutEntry> {
        let entries = annotations.iter().map(|(id, callout, pen)| {
            (id.0.to_record(), self.callout(callout), pen.map(|pen| self.pen(pen)))
        });
        entries.collect()
    }

    fn callout(&mut self, callout: &Callout) -> Annotation {
        let Callout::DrawnCallout(drawn) = callout else {
            return Annotation::Anchored(callout.to_record());
        };
        let DrawnCallout { kind, parts, definition_points, true_value, rounding, id } = &**drawn;
        let parts = parts.iter().map(|(role, part, pen)| {
            let piece = match part {
                Part::Curve(curve) => Piece::Curve(self.curve(curve)),
                Part::Fill(boundaries) => Piece::Fill(self.curves(boundaries)),
                Part::Cover(boundaries, cover) => {
                    Piece::Cover(self.curves(boundaries), cover.to_record())
                }
                Part::Text(text) => Piece::Text(text.to_record()),
                Part::Symbol(name, at, size) => Piece::Symbol {
                    name: (*name).to_owned(),
                    at: at.location().to_record(),
                    axis: at.x_axis().to_record(),
                    size: *size,
                },
            };
            (role.to_record(), piece, self.pen(pen))
        });
        Annotation::Drawn {
            kind: kind.to_record(),
            parts: parts.collect(),
            gauge: definition_points.to_record(),
            true_value: *true_value,
            rounding: *rounding,
            id: id.clone(),
        }
    }

    fn sheet(&mut self, sheet: &Sheet) -> records::Sheet<CalloutEntry> {
        let Sheet { id, size, title, views, notes, texture, bordered, listed, holes } = sheet;
        records::Sheet {
            id: id.clone(),
            size: size.to_record(),
            title: title.to_record(),
            views: views.iter().map(|view| self.view(view)).collect(),
            notes: notes.clone(),
            texture: texture.to_record(),
            bordered: *bordered,
            listed: listed.to_record(),
            holes: holes.to_record(),
        }
    }

    fn view(&mut self, view: &View) -> records::View<CalloutEntry> {
        let View { model, scale, at, label, detail, viewpoint, annotations, framing } = view;
        let Framing { angle, window, hidden_layers, dash_scale, opened_at } = framing;
        records::View {
            model: self.model(model),
            scale: scale.to_record(),
            at: at.to_record(),
            label: label.clone(),
            detail: detail.to_record(),
            angle: *angle,
            window: window.as_ref().map(|window| self.curve(window)),
            hidden_layers: hidden_layers.to_record(),
            dash_scale: *dash_scale,
            opened_at: opened_at.to_record(),
            seen_from: viewpoint.to_record(),
            callouts: self.callouts(annotations),
        }
    }
}
