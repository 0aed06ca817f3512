//! Reading and checking files, whose format is recognised by content.

use std::fmt;
use std::path::Path;

use crate::{Diagnostic, Document, Error, Result};

/// How files start that are often mistaken for ours.
const OTHER_FORMATS: [(&[u8], &str); 7] = [
    (b"\x1f\x8b", "a gzip archive; unpack it first"),
    (b"PK\x03\x04", "a ZIP archive; unpack it first"),
    (b"%PDF-", "a PDF"),
    (b"AC10", "a DWG drawing, which needs the feature `dxf`"),
    (b"<?xml", "XML"),
    (b"<svg", "an SVG picture"),
    (b"version https://git-lfs", "a Git LFS pointer; fetch the file that it stands for"),
];

/// A format that can be read. It displays in lower case: `step`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum InputFormat {
    /// An ISO 10303-21 exchange file.
    Step,
    /// DXF, as text or binary. It needs the feature `dxf`.
    Dxf,
    /// DWG. It needs the feature `dxf`.
    Dwg,
}

impl InputFormat {
    fn of(bytes: &[u8]) -> Result<Self> {
        if wiredraft_step::looks_like_step(bytes) {
            return Ok(Self::Step);
        }
        #[cfg(feature = "dxf")]
        if wiredraft_dxf::looks_like_dwg(bytes) {
            return Ok(Self::Dwg);
        } else if wiredraft_dxf::looks_like_dxf(bytes) {
            return Ok(Self::Dxf);
        }
        let other = OTHER_FORMATS.iter().find(|(start, _)| bytes.starts_with(start));
        let reason = match (bytes.trim_ascii(), other) {
            ([], _) => "the file is empty".to_owned(),
            (_, Some((_, kind))) => format!("the format is not recognised: it looks like {kind}"),
            _ => "the format is not recognised: STEP starts with `ISO-10303-21;`, DXF with `0` and `SECTION`, and DWG with `AC10`".to_owned(),
        };
        Err(Error::Unreadable { reason, diagnostics: Vec::new() })
    }
}

impl fmt::Display for InputFormat {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Step => "step",
            Self::Dxf => "dxf",
            Self::Dwg => "dwg",
        })
    }
}

/// What could be understood of a file.
#[derive(Debug)]
#[non_exhaustive]
pub struct Opened {
    /// Its contents, in millimetres and radians.
    pub document: Document,
    /// What was wrong, assumed or left out.
    pub diagnostics: Vec<Diagnostic>,
    /// The format that it is in.
    pub format: InputFormat,
    /// The size that was taken for its unit of length, in millimetres.
    pub unit_mm: f64,
}

/// Reads a file, whatever its name. A fault costs only what depends on it, and is reported.
pub fn open(path: impl AsRef<Path>) -> Result<Opened> {
    let path = path.as_ref();
    let mut outcome = read(&std::fs::read(path).map_err(Error::file(path))?);
    if let Err(Error::Unreadable { reason, .. }) = &mut outcome {
        *reason = format!("{}: {reason}", path.display());
    }
    outcome
}

/// As [`open`], for the contents of a file.
pub fn read(bytes: &[u8]) -> Result<Opened> {
    let format = InputFormat::of(bytes)?;
    #[cfg(feature = "dxf")]
    if format != InputFormat::Step {
        let wiredraft_dxf::Reading { document, diagnostics, unit_mm, .. } =
            wiredraft_dxf::read(bytes)?;
        return Ok(Opened { document, diagnostics, format, unit_mm });
    }
    let wiredraft_step::Reading { document, diagnostics, unit_mm, .. } =
        wiredraft_step::read(bytes)?;
    Ok(Opened { document, diagnostics, format, unit_mm })
}

/// Everything that [`read`] reports, every broken rule by its name in the standard, and what the
/// [drawing checker](crate::Drawing::check) finds on each sheet and in each model that no sheet shows.
pub fn check(bytes: &[u8]) -> Result<Vec<Diagnostic>> {
    let (mut diagnostics, document) = match InputFormat::of(bytes)? {
        InputFormat::Step => wiredraft_step::read_and_check(bytes)?,
        _ => read(bytes).map(|opened| (opened.diagnostics, Some(opened.document)))?,
    };
    diagnostics.extend(document.iter().flat_map(Document::check));
    Ok(diagnostics)
}
