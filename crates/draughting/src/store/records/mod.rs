//! The records of the stored document. docs/stored-document.md describes them, and how to add to them.
//!
//! What was released is frozen: the names of types, fields and variants, and the order of those. The same records
//! are the serde form of the public types, where formats other than JSON see the order too.

mod anchors;
mod callouts;
mod dimensions;
mod elements;
mod plain;
mod product;
mod sheets;
mod standard;
#[cfg(test)]
mod tests;

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::kinds::{Callout, CalloutKind};
use crate::record::{Record, added, record};
use anchors::Anchor;
pub(super) use anchors::Handle;
use callouts::SurfaceTexture;
use dimensions::{Gauge, Pairing};
pub(super) use elements::Pen;
use elements::{Cover, Ornament, Pattern, Role, Text};
use plain::{Point, Vector};
use product::{Part, PropertyValues};
use sheets::{HoleTable, PaperSize, Scale, TitleBlock, Viewpoint};
use standard::Standard;

/// `C` is a [`CalloutEntry`], or its text, so that each can be read, and can fail, by itself.
#[derive(Serialize, Deserialize)]
pub(super) struct Document<C> {
    pub(super) standard: Standard,
    pub(super) layers: BTreeMap<String, Pen>,
    pub(super) pens: Vec<Pen>,
    /// Each after those that it places.
    pub(super) models: Vec<Model<C>>,
    /// The models that were added to the document itself.
    pub(super) added: Vec<usize>,
    pub(super) sheets: Vec<Sheet<C>>,
    pub(super) default: Option<String>,
    pub(super) collections: Vec<Part>,
    pub(super) values: Vec<PropertyValues>,
    /// Under the names of their line types.
    #[serde(default, skip_serializing_if = "added::is_unused", with = "added")]
    pub(super) ornaments: Vec<(String, Vec<Ornament>)>,
    #[serde(default, skip_serializing_if = "added::is_unused", with = "added")]
    pub(super) parts: Vec<Part>,
}

#[derive(Serialize, Deserialize)]
pub(super) struct Model<C> {
    pub(super) lineage: Handle,
    pub(super) name: String,
    pub(super) id: Option<String>,
    /// Each with its pen.
    pub(super) elements: Vec<(Handle, Shape, Option<usize>)>,
    pub(super) callouts: Vec<C>,
    pub(super) values: Vec<PropertyValues>,
    #[serde(default, skip_serializing_if = "added::is_unused", with = "added")]
    pub(super) part: Option<Part>,
    #[serde(default, skip_serializing_if = "added::is_unused", with = "added")]
    pub(super) pairs: Vec<Pairing>,
    #[serde(default, skip_serializing_if = "added::is_unused", with = "added")]
    pub(super) loosened: Vec<Loosened>,
}

record! {
    struct Loosened for crate::document::model::stale::Loosened {
        callout: Record<crate::CalloutId>,
        point: Point,
        slack: f64,
        is_key: bool,
        partner: Option<Point>,
    }
}

#[derive(Serialize, Deserialize)]
pub(super) enum Shape {
    Curve(usize),
    Point(Point),
    Instance {
        model: usize,
        origin: Point,
        axes: [Vector; 2],
        scale: f64,
        usage: Option<String>,
    },
    Text(Text),
    Hatch {
        boundaries: Vec<usize>,
        pattern: Pattern,
        origin: Option<Point>,
        #[serde(default, skip_serializing_if = "added::is_unused", with = "added")]
        covers: bool,
        #[serde(default, skip_serializing_if = "added::is_unused", with = "added")]
        bound: Vec<Record<crate::CurveId>>,
        #[serde(default, skip_serializing_if = "added::is_unused", with = "added")]
        loosened: Vec<Point>,
    },
}

/// A callout with its pen.
pub(super) type CalloutEntry = (Handle, Annotation, Option<usize>);

#[derive(Serialize, Deserialize)]
pub(super) enum Annotation {
    Anchored(Callout),
    Drawn {
        kind: CalloutKind,
        parts: Vec<(Role, Piece, usize)>,
        gauge: Option<Gauge>,
        true_value: Option<f64>,
        #[serde(default, skip_serializing_if = "added::is_unused", with = "added")]
        rounding: Option<f64>,
        #[serde(default, skip_serializing_if = "added::is_unused", with = "added")]
        id: Option<String>,
    },
}

#[derive(Serialize, Deserialize)]
pub(super) enum Piece {
    Curve(usize),
    Fill(Vec<usize>),
    Text(Text),
    Symbol { name: String, at: Point, axis: Vector, size: f64 },
    Cover(Vec<usize>, Cover),
}

#[derive(Serialize, Deserialize)]
pub(super) struct Sheet<C> {
    pub(super) id: Option<String>,
    pub(super) size: Option<PaperSize>,
    pub(super) title: TitleBlock,
    pub(super) views: Vec<View<C>>,
    pub(super) notes: Vec<String>,
    pub(super) texture: Option<SurfaceTexture>,
    pub(super) bordered: bool,
    pub(super) listed: Option<Part>,
    pub(super) holes: Option<HoleTable>,
}

#[derive(Serialize, Deserialize)]
pub(super) struct View<C> {
    pub(super) model: usize,
    pub(super) scale: Option<Scale>,
    pub(super) at: Option<Point>,
    pub(super) label: Option<String>,
    pub(super) detail: Option<(Anchor, f64)>,
    pub(super) angle: f64,
    pub(super) window: Option<usize>,
    pub(super) hidden_layers: Vec<String>,
    pub(super) dash_scale: Option<f64>,
    #[serde(default, skip_serializing_if = "added::is_unused", with = "added")]
    pub(super) opened_at: Option<Handle>,
    #[serde(default, skip_serializing_if = "added::is_unused", with = "added")]
    pub(super) seen_from: Option<Viewpoint>,
    pub(super) callouts: Vec<C>,
}
