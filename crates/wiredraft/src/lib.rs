//! Exact 2D curves and engineering drawings after ISO 10303 (STEP).
//!
//! Build a [`Model`] from [`Curve`]s, annotate it, and [`save`] the [`Document`]; or [`open`] a file.
//!
//! ```
//! use wiredraft::{Curve, DatumFeature, Dimension, Document, Model, Standard, ToleranceFrame};
//!
//! let mut plate = Model::new("Plate");
//! let edge = plate.add(Curve::rounded_rectangle([0.0, 0.0], [120.0, 80.0], 8.0)?);
//! let bore = plate.add(Curve::circle([60.0, 40.0], 15.0)?);
//! plate.annotate(Dimension::horizontal(edge.left(), edge.right()).plus_minus(0.1));
//! plate.annotate(Dimension::diameter(bore));
//! plate.annotate(DatumFeature::new("A", edge.bottom()));
//! plate.annotate(ToleranceFrame::position(0.05).diametral().datums(["A"]).on(bore));
//! # let folder = tempfile::tempdir().unwrap();
//! # let path = folder.path().join("plate.svg");
//! wiredraft::save(&Document::single_sheet(plate, Standard::iso()), path)?;
//! # Ok::<(), wiredraft::Error>(())
//! ```

mod error;
mod input;
mod layers;
mod output;
mod replace;

pub use wiredraft_annotate::{Annotated, Annotator, Feature, FeatureKind};
pub use wiredraft_draughting::*;
pub use wiredraft_geometry as geometry;
pub use wiredraft_geometry::{Corner, Curve, Placement, Point, Region, Transform, Vector};
pub use wiredraft_product as product;
pub use wiredraft_product::{INCH, Part, PropertyValues, Unit, Value};
#[cfg(feature = "mesh")]
pub use wiredraft_render::{Error as MeshError, Mesh};
pub use wiredraft_step::Schema;

pub use error::{Error, Result};
pub use input::{InputFormat, Opened, check, open, read};
pub use output::{Export, OutputFormat, save};
/// Why a model or a layout was refused. It converts into [`Error`].
pub use wiredraft_draughting::Error as DraughtingError;
