//! Reading and checking files, whose format is recognised by content.

use std::fmt;
use std::path::Path;

use crate::{Diagnostic, Document, Error, Result};

/// A format that can be read. It displays in lower case: `step`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum InputFormat {
    /// An ISO 10303-21 exchange file.
    Step,
}

impl InputFormat {
    fn of(bytes: &[u8]) -> Result<Self> {
        if wiredraft_step::looks_like_step(bytes) {
            return Ok(Self::Step);
        }
        let reason = match bytes.trim_ascii() {
            [] => "the file is empty",
            _ => "the format is not recognised: a STEP file starts with `ISO-10303-21;`",
        };
        Err(Error::Unreadable {
            reason: reason.to_owned(),
            diagnostics: Vec::new(),
        })
    }
}

impl fmt::Display for InputFormat {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Step => "step",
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
    read(&std::fs::read(&path).map_err(Error::file(path.as_ref()))?)
}

/// As [`open`], for the contents of a file.
pub fn read(bytes: &[u8]) -> Result<Opened> {
    let format = InputFormat::of(bytes)?;
    let wiredraft_step::Reading {
        document,
        diagnostics,
        unit_mm,
        ..
    } = wiredraft_step::read(bytes)?;
    Ok(Opened {
        document,
        diagnostics,
        format,
        unit_mm,
    })
}

/// Everything that [`read`] reports, and every broken rule by its name in the standard.
pub fn check(bytes: &[u8]) -> Result<Vec<Diagnostic>> {
    match InputFormat::of(bytes)? {
        InputFormat::Step => Ok(wiredraft_step::check(bytes)?),
    }
}
