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
    /// PDF at true size. Unless a drawing is chosen, it has a page for each sheet.
    Pdf,
    /// PNG on white.
    Png,
    /// ISO 10303-21, with the whole document: the format to save work in.
    Step,
}

impl OutputFormat {
    /// The format that a file's extension asks for.
    pub fn of_path(path: impl AsRef<Path>) -> Result<Self> {
        let extension = path.as_ref().extension().unwrap_or_default().to_ascii_lowercase();
        match extension.to_str() {
            Some("svg") => Ok(Self::Svg),
            Some("pdf") => Ok(Self::Pdf),
            Some("png") => Ok(Self::Png),
            Some("stp" | "step" | "p21") => Ok(Self::Step),
            _ => Err(Error::Unwritable(format!(
                "{}: the name must end in .svg, .pdf, .png, .stp, .step or .p21",
                path.as_ref().display()
            ))),
        }
    }
}

/// Writes the format that the extension names: a picture of the default drawing, or STEP with the whole
/// document. Returns what could not be written well. An existing file is replaced only once the new one is whole.
pub fn save(document: &Document, path: impl AsRef<Path>) -> Result<Vec<Diagnostic>> {
    Export::new().save(document, path)
}

/// [`save`] with options.
#[derive(Clone, Debug, Default)]
pub struct Export {
    drawing: Option<String>,
    picture: wiredraft_render::Options,
    schema: wiredraft_step::Schema,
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

    /// Sets a PNG's pixels to an inch of paper. By default its longer side has 3000.
    #[must_use]
    pub fn dpi(self, dpi: f64) -> Self {
        Self { picture: self.picture.with_dpi(dpi), ..self }
    }

    /// Sets a PNG's width instead.
    #[must_use]
    pub fn width(self, pixels: u32) -> Self {
        Self { picture: self.picture.with_width(pixels), ..self }
    }

    /// The application protocol of a STEP file. The default is AP242.
    #[must_use]
    pub fn schema(self, schema: crate::Schema) -> Self {
        Self { schema, ..self }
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
        mut output: impl Write,
    ) -> Result<Vec<Diagnostic>> {
        if format == OutputFormat::Step {
            let (text, diagnostics) = wiredraft_step::write(document, self.schema)?;
            output.write_all(text.as_bytes())?;
            return Ok(diagnostics);
        }
        let drawing = match &self.drawing {
            Some(id) => {
                document.drawing(id).ok_or_else(|| DraughtingError::UnknownId(id.clone()))?
            }
            None => document.default_drawing().ok_or_else(|| {
                Error::Unwritable("the document has no model or sheet to draw".into())
            })?,
        };
        let is_whole_set =
            format == OutputFormat::Pdf && self.drawing.is_none() && drawing.kind() == "sheet";
        let drawings = if is_whole_set {
            document.drawings().take(document.sheets().len()).collect()
        } else {
            vec![drawing]
        };
        let pages =
            drawings.iter().map(|drawing| Ok(drawing.layout()?)).collect::<Result<Vec<_>>>()?;
        let shortfalls = match format {
            OutputFormat::Pdf => wiredraft_render::write_pdf(&pages, &self.picture, output)?,
            OutputFormat::Png => wiredraft_render::write_png(&pages[0], &self.picture, output)?,
            _ => wiredraft_render::write_svg(&pages[0], &self.picture, output)?,
        };
        Ok(pages.iter().flat_map(|page| page.diagnostics()).cloned().chain(shortfalls).collect())
    }
}
