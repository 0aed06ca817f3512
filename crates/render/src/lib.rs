//! Pictures of laid-out drawings.
//!
//! This crate is a part of `wiredraft`. Depend on that one: only what it re-exports stays the same between releases.
//!
//! ```
//! use wiredraft_draughting::{Document, Model};
//! use wiredraft_geometry::Curve;
//!
//! let mut model = Model::new("Disc");
//! model.add(Curve::circle([0.0, 0.0], 60.0)?);
//! let mut document = Document::new();
//! document.add_model(model);
//! let page = document.default_drawing().unwrap().layout()?;
//!
//! let mut svg = Vec::new();
//! wiredraft_render::write_svg(&page, &Default::default(), &mut svg)?;
//! assert!(String::from_utf8(svg)?.contains(r#"width="130mm""#));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

#![cfg_attr(
    not(feature = "print"),
    allow(dead_code, reason = "SVG uses only part of the display list")
)]

// Data flows one way: `lower` turns a page's marks into a `display` list, and a back end writes that.
mod dashes;
mod display;
mod fonts;
pub mod limits;
mod lower;
#[cfg(feature = "mesh")]
mod mesh;
mod options;
#[cfg(feature = "print")]
mod outlines;
mod path;
#[cfg(feature = "print")]
mod pdf;
#[cfg(feature = "print")]
mod png;
#[cfg(feature = "print")]
mod surface;
mod svg;

use std::io;
use std::sync::Arc;

use wiredraft_draughting::{Diagnostic, Page};

pub use fonts::FontSource;
#[cfg(feature = "mesh")]
pub use mesh::Mesh;
pub use options::{Options, Resolution};

/// Why a picture could not be made.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The output refused the bytes.
    #[error(transparent)]
    Io(#[from] io::Error),
    /// A curve cannot be approximated as finely as was asked.
    #[error(transparent)]
    Geometry(#[from] wiredraft_geometry::Error),
    /// More than [`limits::SEGMENTS`].
    #[error(
        "the picture needs more than the limit of {} segments: take a larger tolerance, or draw less",
        limits::SEGMENTS
    )]
    TooLarge,
    /// More than [`limits::DASHES`].
    #[error(
        "a line on layer {layer:?} repeats its dashes more than the limit of {} times: lengthen them, or hide the layer",
        limits::DASHES
    )]
    #[doc(hidden)]
    TooManyDashes {
        /// Where the line is.
        layer: Arc<str>,
    },
    /// The picture could not be made of pixels.
    #[error("{0}")]
    Raster(String),
    /// The shape could not be cut into triangles.
    #[error("the shape could not be meshed: {0}")]
    Mesh(String),
}

/// Writes a page as SVG at true size, one element at a time, and returns what it could not draw well.
pub fn write_svg(
    page: &Page,
    options: &Options,
    output: impl io::Write,
) -> Result<Vec<Diagnostic>, Error> {
    let list = lower::lower(page, options)?;
    Ok(svg::write(&list, io::BufWriter::new(output))?)
}

/// Writes a PDF with each page at true size, and returns what it could not draw well.
#[cfg(feature = "print")]
pub fn write_pdf(
    pages: &[Page],
    options: &Options,
    mut output: impl io::Write,
) -> Result<Vec<Diagnostic>, Error> {
    let lists =
        pages.iter().map(|page| lower::lower(page, options)).collect::<Result<Vec<_>, _>>()?;
    let (bytes, diagnostics) = pdf::encode(&lists);
    output.write_all(&bytes)?;
    Ok(diagnostics)
}

/// Writes a page as PNG, and returns what it could not draw well.
#[cfg(feature = "print")]
pub fn write_png(
    page: &Page,
    options: &Options,
    mut output: impl io::Write,
) -> Result<Vec<Diagnostic>, Error> {
    let list = lower::lower(page, options)?;
    let (bytes, diagnostic) = png::encode(&list, options.pixels_per_mm(list.size))?;
    output.write_all(&bytes)?;
    Ok(diagnostic.into_iter().collect())
}
