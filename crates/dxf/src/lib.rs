//! Reads DXF (R12 to 2018, text or binary) and DWG, and writes DXF.
//!
//! This crate is a part of `wiredraft`. Depend on that one: only what it re-exports stays the same between releases.
//!
//! ```
//! let file = "0\nSECTION\n2\nENTITIES\n0\nCIRCLE\n10\n0\n20\n0\n40\n5\n0\nENDSEC\n0\nEOF\n";
//! let reading = wiredraft_dxf::read(file.as_bytes())?;
//! assert_eq!(reading.document.models()[0].summary().curves, 1);
//! # Ok::<(), wiredraft_dxf::Error>(())
//! ```

// Data flows one way: `records` checks the bytes and has acadrust parse them, and `read` gives the
// records their meaning. `write` fills acadrust's records from a document. Both know the
// `extension` data by which our files say more than DXF can. `original` keeps the file of a document, and
// gives it back with the changes.
mod error;
mod extension;
mod original;
mod patterns;
mod read;
mod records;
mod shapes;
mod write;

use wiredraft_draughting::{Diagnostic, Document, InputFormat, Opened};

pub use error::Error;
pub use original::{FileText, Version, edit_texts, texts};

/// Whether the bytes start as a DXF file does.
pub fn looks_like_dxf(bytes: &[u8]) -> bool {
    records::Tags::new(bytes).is_some()
}

/// Whether the bytes start as a DWG file does.
pub fn looks_like_dwg(bytes: &[u8]) -> bool {
    let is_numbered = matches!(bytes, [b'A', b'C', b'1', b'0', a, b, ..] if a.is_ascii_digit() && b.is_ascii_digit());
    (is_numbered || records::early_release(bytes).is_some()) && !looks_like_dxf(bytes)
}

/// Reads all that can be drawn of a DXF or DWG file. A faulty entity costs only itself.
///
/// # Errors
///
/// If the bytes are neither format or a DWG from before R11, are damaged as a whole or cut off within a section, are past a limit, or
/// hold nothing to draw.
pub fn read(bytes: &[u8]) -> Result<Opened, Error> {
    let (records, format) = match looks_like_dwg(bytes) {
        true => (records::of_dwg(bytes)?, InputFormat::Dwg),
        false => (records::of_dxf(bytes)?, InputFormat::Dxf),
    };
    let (mut opened, spaces) = read::document(&records, format)?;
    original::keep(&mut opened, bytes, spaces, { records }.damage);
    Ok(opened)
}

/// The document as DXF in millimetres, and what could not be written well.
///
/// One that was read from DXF or DWG is given back in that file, with its changes. Any other becomes DXF 2010, with
/// the default drawing as model space and every other sheet as a layout.
///
/// # Errors
///
/// If the document is empty, a drawing cannot be laid out, a curve cannot be approximated, or a view that is
/// written as lines is past the limit of hatch lines.
pub fn write(document: &Document) -> Result<(Vec<u8>, Vec<Diagnostic>), Error> {
    original::write(document, 1.0, false, None, None)
}

/// What only the crate `wiredraft` needs. It may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::original::{FLATNESS, losses, open_polylines, write};
}
