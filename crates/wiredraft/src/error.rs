//! One error for everything, so that `?` works throughout a program.

use std::path::{Path, PathBuf};
use std::{fmt, io};

use crate::{Diagnostic, DraughtingError};

/// The result of anything that wiredraft does.
pub type Result<T> = std::result::Result<T, Error>;

/// What went wrong. Returned from `main`, it prints as its message.
#[derive(thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// Bad geometry.
    #[error(transparent)]
    Geometry(#[from] wiredraft_geometry::Error),
    /// Bad units, values or product data.
    #[error(transparent)]
    Product(#[from] wiredraft_product::Error),
    /// A bad model, anchor or callout.
    #[error(transparent)]
    Draughting(#[from] DraughtingError),
    /// A file could not be read or written.
    #[error("{}: {cause}", path.display())]
    #[non_exhaustive]
    File {
        /// The file.
        path: PathBuf,
        /// What the system said.
        cause: io::Error,
    },
    /// A stream refused its bytes.
    #[error(transparent)]
    Io(#[from] io::Error),
    /// The input is in no known format, or holds nothing to draw.
    #[error("{reason}")]
    #[non_exhaustive]
    Unreadable {
        /// What it is or holds instead.
        reason: String,
        /// What was found wrong on the way.
        diagnostics: Vec<Diagnostic>,
    },
    /// The document cannot be written as asked.
    #[error("{0}")]
    Unwritable(String),
}

impl Error {
    pub(crate) fn unreadable(reason: String) -> Self {
        Self::Unreadable { reason, diagnostics: Vec::new() }
    }

    pub(crate) fn file(path: &Path) -> impl FnOnce(io::Error) -> Self {
        move |cause| Self::File { path: path.to_owned(), cause }
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl From<wiredraft_step::Error> for Error {
    fn from(error: wiredraft_step::Error) -> Self {
        if let wiredraft_step::Error::Unwritable(reason) = error {
            return Self::Unwritable(reason);
        }
        Self::Unreadable { reason: error.to_string(), diagnostics: error.diagnostics().to_vec() }
    }
}

impl From<wiredraft_render::Error> for Error {
    fn from(error: wiredraft_render::Error) -> Self {
        match error {
            wiredraft_render::Error::Io(error) => error.into(),
            wiredraft_render::Error::Geometry(error) => error.into(),
            other => Self::Unwritable(other.to_string()),
        }
    }
}

#[cfg(feature = "dxf")]
impl From<wiredraft_dxf::Error> for Error {
    fn from(error: wiredraft_dxf::Error) -> Self {
        match error {
            wiredraft_dxf::Error::Unreadable { reason, diagnostics } => {
                Self::Unreadable { reason, diagnostics }
            }
            other => Self::Unwritable(other.to_string()),
        }
    }
}
