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
//!
//! | Feature | Adds | Default |
//! |---|---|---|
//! | `dxf` | reading DXF and DWG and writing DXF, through acadrust (MPL-2.0) | on |
//! | `pdf`, `png` | those outputs | on |
//! | `mesh` | triangle meshes of strokes and fills, through lyon | off |

// `input` unpacks a file and hands it to the reader of its format. `output` hands a document to a
// writer, or lays it out for a renderer. `cutting` changes a document for a machine. The errors of all crates end in `error`.
mod cutting;
mod error;
mod input;
pub mod limits;
mod output;

pub use wiredraft_annotate::{Annotated, Annotator, FeatureKind, FoundFeature};
/// Why a model or a layout was refused. It converts into [`Error`].
pub use wiredraft_draughting::Error as DraughtingError;
pub use wiredraft_draughting::callout::*;
pub use wiredraft_draughting::{
    Align, Anchor, CalloutId, CalloutKind, Color, Cover, CurveId, DefinitionPoints, Diagnostic,
    DiagnosticKind, Document, Drawing, Element, ElementId, ErrorKind, Fallback, FeatureUse, Fit,
    FitForm, Font, GeneralTolerance, Hatch, HoleTable, InputFormat, Instance, InstanceId, LineType,
    LineWidth, Model, Opened, Pairing, PaperSize, Pen, Picker, PlacedCurve, Ruling, Scale,
    Severity, Shape, Sheet, Snap, Standard, Summary, Text, TitleBlock, ToleranceClass, View,
    Viewpoint, lettering,
};
pub use wiredraft_geometry::{
    Boolean, Cap, Corner, Curve, FillRule, Placement, Point, Region, Transform, Vector,
};
pub use wiredraft_product as product;
pub use wiredraft_product::{INCH, Part, PropertyValues, Unit, Value};
#[cfg(feature = "mesh")]
pub use wiredraft_render::{Error as MeshError, Mesh};
pub use wiredraft_step::Schema;

pub use cutting::Cutting;
pub use error::{Error, Result};
pub use input::{check, open, read, unpack};
pub use output::{Crop, Export, OutputFormat, save};

/// Exact 2D curves, regions and wireframes: the crate [`wiredraft_geometry`].
pub mod geometry {
    pub use wiredraft_geometry::*;

    #[expect(hidden_glob_reexports, reason = "it keeps the module of that name from users")]
    mod internal {}
}

/// What [`Drawing::layout`] gives: curves, symbols and texts on paper, for a renderer of your own.
pub mod marks {
    pub use wiredraft_draughting::{
        CalloutMarks, DimensionPair, Figure, Ink, Label, Mark, Page, Role, Symbol, ViewMarks,
    };
}

/// The texts and attributes of an opened DXF or DWG file.
///
/// ```
/// # let file = "0\nSECTION\n2\nENTITIES\n0\nTEXT\n10\n0\n20\n0\n40\n5\n1\nRev A\n0\nENDSEC\n0\nEOF\n";
/// let mut document = wiredraft::read(file.as_bytes())?.document;
/// wiredraft::dxf::edit_texts(&mut document, |text| text.replace("Rev A", "Rev B"))?;
/// assert_eq!(wiredraft::dxf::texts(&document)[0].value(), "Rev B");
/// # Ok::<(), wiredraft::Error>(())
/// ```
#[cfg(feature = "dxf")]
pub mod dxf {
    pub use wiredraft_dxf::{FileText, Version, texts};

    /// Lets `change` change each of the [`texts`]. They are lettered anew in the document, and saved in their places in
    /// a DXF. Returns how many were changed. Each call reads the file once more, so make all changes in one.
    ///
    /// # Errors
    ///
    /// The document was not opened from DXF or DWG, or a text of one line is longer than the format allows. The
    /// document then stays as it was.
    pub fn edit_texts(
        document: &mut crate::Document,
        change: impl FnMut(&mut FileText),
    ) -> crate::Result<usize> {
        Ok(wiredraft_dxf::edit_texts(document, change)?)
    }
}

/// The parts of a [`Standard`], for adjusting one.
pub mod style {
    pub use wiredraft_draughting::{
        ArrowStyle, CuttingLine, DimensionStyle, FrameStyle, LineStyle, NumberStyle, OrdinateForm,
        Projection, Rounding, SheetForm, SheetStyle, SymbolSet, SymbolStyle, Terminator,
        TextPlacement, TextStyle, ZeroDeviation,
    };
}
