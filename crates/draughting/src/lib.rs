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

// Each module uses only those below it in this list, and `tests/tests/layers` holds them to that:
//
//   internal, opened, drawing          what users and the other crates call
//   store, check                       saving intent, and inspecting marks
//   layout                             pages, views and the placer
//   picking                            finding what lies where in a model
//   document                           models, sheets and views: what the user said
//   callout                            a folder for each type of callout
//   draw                               the leaders, arrows and candidates that callouts share
//   obstacles, text, marks             what lies where, measured text, and the result of layout
//   anchor, position, pen, standard    the parts of intent, with `letterform`, `align` and `ornament`
//   and the rest, which are small and know nothing of drawings
mod align;
mod anchor;
pub mod callout;
mod check;
mod diagnostic;
mod document;
mod draw;
mod drawing;
mod error;

mod fits;
mod handle;
#[doc(hidden)]
pub mod internal;
mod layout;
mod letterform;
pub mod lettering;
pub mod limits;
mod marks;
mod obstacles;
mod opened;
mod ornament;
mod pen;
mod picking;
mod plane;
mod position;
mod record;
mod standard;
mod store;
mod text;

pub use align::Align;
pub use anchor::Anchor;
pub use callout::*;
pub use diagnostic::{Diagnostic, DiagnosticKind, Severity};
pub use document::Document;
pub use document::model::{
    Element, FeatureUse, Hatch, Instance, Model, Pairing, PlacedCurve, Ruling, Shape, Summary,
};
pub use document::sheet::{HoleTable, Sheet, TitleBlock, View};
pub use drawing::Drawing;
pub use error::{Error, ErrorKind, Result};
pub use fits::{Fit, GeneralTolerance, ToleranceClass};
pub use handle::{CalloutId, CurveId, ElementId, InstanceId};
pub use letterform::Font;
pub use marks::{
    CalloutKind, CalloutMarks, DefinitionPoints, DimensionPair, Figure, Ink, Label, Mark, Page,
    Role, Symbol, ViewMarks,
};
pub use opened::{InputFormat, Opened};
pub use pen::{Color, Cover, Fallback, LineType, LineWidth, Pen};
pub use picking::{Picker, Snap};
pub use standard::{
    ArrowStyle, CuttingLine, DimensionStyle, FitForm, FrameStyle, LineStyle, NumberStyle,
    OrdinateForm, PaperSize, Projection, Rounding, Scale, SheetForm, SheetStyle, Standard,
    SymbolSet, SymbolStyle, Terminator, TextPlacement, TextStyle, Viewpoint, ZeroDeviation,
};
pub use text::Text;
