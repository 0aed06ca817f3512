//! The display list: paths, fills and lettering in millimetres on paper, with y upward.
//!
//! Everything is settled here, so that all back ends draw the same picture and none knows what a
//! dimension is.

use std::sync::Arc;

use kurbo::Affine;
use wiredraft_draughting::Color;
use wiredraft_geometry::{PathSegment, Vector};

use crate::fonts::FontSource;

pub(crate) struct DisplayList {
    pub(crate) name: String,
    pub(crate) size: Vector,
    /// `None` is transparent.
    pub(crate) background: Option<Color>,
    pub(crate) fonts: FontSource,
    /// How far coordinates may be rounded.
    pub(crate) precision: f64,
    /// If set, lettering is to be flattened within this.
    pub(crate) flatness: Option<f64>,
    /// From the back to the front. A layer with tints comes first with those alone.
    pub(crate) layers: Vec<Layer>,
    /// Items that are drawn in several places. A block refers only to earlier ones.
    pub(crate) blocks: Vec<Vec<Item>>,
}

pub(crate) struct Layer {
    pub(crate) name: Arc<str>,
    pub(crate) groups: Vec<Group>,
}

/// One callout, or one view's geometry.
pub(crate) struct Group {
    /// `view`, `sheet`, or `callout` and its kind.
    pub(crate) class: &'static str,
    /// The closed path outside which nothing is drawn.
    pub(crate) clip: Option<Vec<PathSegment>>,
    pub(crate) items: Vec<Item>,
}

pub(crate) enum Item {
    /// With round caps and joins. A segment that does not start at the last one's end starts afresh.
    Stroke(Vec<PathSegment>, Stroke),
    /// By the even-odd rule.
    Fill(Vec<PathSegment>, Color),
    Text(Lettering),
    /// A block, moved, turned or mirrored but never scaled, so that lines keep their widths.
    Block(usize, Affine),
}

#[derive(Clone, PartialEq)]
pub(crate) struct Stroke {
    pub(crate) color: Color,
    pub(crate) width: f64,
    pub(crate) dashes: Option<Dashes>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Dashes {
    pub(crate) lengths: Vec<f64>,
    /// How far into the pattern the path starts.
    pub(crate) phase: f64,
}

pub(crate) struct Lettering {
    pub(crate) text: String,
    /// From the font's grid.
    pub(crate) transform: Affine,
    pub(crate) color: Color,
}
