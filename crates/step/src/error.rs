//! Why a file gave no result at all.

use wiredraft_draughting::Diagnostic;

/// Why a file could not be read, checked or written.
#[derive(Clone, Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The bytes are no exchange file.
    #[error("this is not a STEP file: it does not start with `ISO-10303-21;`")]
    NotStep,
    /// The file is past the limit of 2 GiB.
    #[error("the file has {bytes} bytes, but a STEP file may have at most 2 GiB")]
    TooLarge {
        /// Its size.
        bytes: usize,
    },
    /// The document cannot be written, for the reason given.
    #[error("{0}")]
    Unwritable(String),
    /// What the file shares expands past a limit.
    #[error("the file expands to more than the limit for shared geometry")]
    TooComplex {
        /// Those with the code `too-complex` say where.
        diagnostics: Vec<Diagnostic>,
    },
    /// The file has no 2D model and nothing flat.
    #[error("nothing to draw: the file holds {holds}")]
    NothingToDraw {
        /// What it has instead, as a phrase.
        holds: String,
        /// What was found on the way.
        diagnostics: Vec<Diagnostic>,
    },
}

impl Error {
    /// What was found before giving up, which may be the cause.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        match self {
            Self::NothingToDraw { diagnostics, .. } | Self::TooComplex { diagnostics } => {
                diagnostics
            }
            Self::NotStep | Self::TooLarge { .. } | Self::Unwritable(_) => &[],
        }
    }
}

impl From<wiredraft_draughting::Error> for Error {
    fn from(error: wiredraft_draughting::Error) -> Self {
        Self::Unwritable(error.to_string())
    }
}

impl From<wiredraft_geometry::Error> for Error {
    fn from(error: wiredraft_geometry::Error) -> Self {
        Self::Unwritable(error.to_string())
    }
}
