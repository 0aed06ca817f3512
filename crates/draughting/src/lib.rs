//! Engineering drawings from intent.
//!
//! A [`Model`] holds exact geometry and callouts that are anchored to it. [`Drawing::layout`]
//! measures and places those in the [`Standard`] of the [`Document`], and gives a [`Page`] of marks
//! for a renderer or a writer.
//!
//! This crate is a part of `wiredraft`. Depend on that one: only what it re-exports stays the same between releases.
//!
//! ```
//! use wiredraft_draughting::{Dimension, Document, Model, Standard};
//! use wiredraft_geometry::Curve;
//!
//! let mut plate = Model::new("Plate");
//! let edge = plate.add(Curve::rectangle([0.0, 0.0], [120.0, 80.0])?);
//! let width = plate.annotate(Dimension::horizontal(edge.left(), edge.right()).plus_minus(0.1));
//!
//! let document = Document::single_sheet(plate, Standard::iso());
//! let page = document.default_drawing().unwrap().layout()?;
//! let marks = page.callouts().find(|marks| marks.id == width).unwrap();
//! assert!(marks.labels().map(|label| &label.text).eq(["120", "±0,1"]));
//! # Ok::<(), wiredraft_draughting::Error>(())
//! ```

// Data flows one way: `document`, `model`, `anchor` and `callout` hold intent, `text` words it, and
// `layout` turns it into `marks`, which `check` inspects.
mod anchor;
mod callout;
mod check;
mod diagnostic;
mod document;
mod error;
mod field;
mod fits;
mod gauge;
mod layout;
pub mod lettering;
pub mod limits;
mod marks;
mod model;
mod opened;
mod pen;
mod sheet;
mod standard;
mod store;
mod text;

pub use anchor::Anchor;
pub use callout::{
    Balloon, Callout, CalloutId, CalloutKind, CenterLine, Characteristic, CuttingPlane,
    DatumFeature, DatumTarget, Dimension, DrawnCallout, Lay, Note, Subject, SurfaceTexture,
    ToleranceFrame,
};
pub use diagnostic::{Diagnostic, Severity};
pub use document::{Document, Drawing};
pub use error::{Error, Result};
pub use fits::{Fit, GeneralTolerance, ToleranceClass};
pub use gauge::Gauge;
pub use marks::{
    CalloutMarks, DimensionPair, Figure, Ink, Label, Mark, Page, Role, Symbol, ViewMarks,
};
pub use model::{
    Align, CurveId, Element, ElementId, FeatureUse, Hatch, Instance, InstanceId, Model, Ruling,
    Shape, Summary, Text,
};
pub use opened::{InputFormat, Opened};
pub use pen::{Color, Fallback, LineType, LineWidth, Pen};
pub use sheet::{HoleTable, PaperSize, Scale, Sheet, TitleBlock, View};
pub use standard::{
    ArrowStyle, CuttingLine, DimensionStyle, FitForm, FrameStyle, LineStyle, NumberStyle,
    OrdinateForm, Projection, Rounding, SheetForm, SheetStyle, Standard, SymbolSet, SymbolStyle,
    Terminator, TextPlacement, TextStyle, ZeroDeviation,
};
