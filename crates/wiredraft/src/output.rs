//! Writing documents.

use std::io::Write;
use std::path::Path;

use crate::replace::replace;
use crate::{Diagnostic, Document, DraughtingError, Error, Result};

/// A format that can be written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum OutputFormat {
    /// Scalable Vector Graphics, at true size.
    Svg,
}

impl OutputFormat {
    /// The format that a file's extension asks for.
    pub fn of_path(path: impl AsRef<Path>) -> Result<Self> {
        let extension = path.as_ref().extension().unwrap_or_default().to_ascii_lowercase();
        match extension.to_str() {
            Some("svg") => Ok(Self::Svg),
            _ => Err(Error::Unwritable(format!(
                "{}: the name must end in .svg",
                path.as_ref().display()
            ))),
        }
    }
}

/// Writes the document's default drawing in the format that the extension names, and returns what
/// could not be drawn well. An existing file is replaced only once the new one is whole.
pub fn save(document: &Document, path: impl AsRef<Path>) -> Result<Vec<Diagnostic>> {
    Export::new().save(document, path)
}

/// [`save`] with options.
#[derive(Clone, Debug, Default)]
pub struct Export {
    drawing: Option<String>,
    picture: wiredraft_render::Options,
}

impl Export {
    /// The options that [`save`] uses.
    pub fn new() -> Self {
        Self::default()
    }

    /// Draws the model or sheet with this id instead of the default one.
    #[must_use]
    pub fn drawing(self, id: impl Into<String>) -> Self {
        Self { drawing: Some(id.into()), ..self }
    }

    /// How far a drawn curve may stray from the true one, in millimetres on paper. The default is
    /// 0.002, or a fifty-thousandth of the page if that is less.
    #[must_use]
    pub fn tolerance(self, millimetres: f64) -> Self {
        Self { picture: self.picture.with_tolerance(millimetres), ..self }
    }

    /// Draws every curve as straight segments, for programs that know no others.
    #[must_use]
    pub fn polylines(self, polylines: bool) -> Self {
        Self { picture: self.picture.with_polylines(polylines), ..self }
    }

    /// Writes a file, as [`save`] does.
    pub fn save(&self, document: &Document, path: impl AsRef<Path>) -> Result<Vec<Diagnostic>> {
        let format = OutputFormat::of_path(&path)?;
        replace(path.as_ref(), |file| self.write(document, format, file))
    }

    /// Writes to a stream.
    pub fn write(
        &self,
        document: &Document,
        format: OutputFormat,
        output: impl Write,
    ) -> Result<Vec<Diagnostic>> {
        let drawing = match &self.drawing {
            Some(id) => {
                document.drawing(id).ok_or_else(|| DraughtingError::UnknownId(id.clone()))?
            }
            None => document
                .default_drawing()
                .ok_or_else(|| Error::Unwritable("the document is empty: add a model".into()))?,
        };
        let page = drawing.layout()?;
        let shortfalls = match format {
            OutputFormat::Svg => wiredraft_render::write_svg(&page, &self.picture, output)?,
        };
        Ok([page.diagnostics(), &shortfalls].concat())
    }
}
