//! Hands a document to the writer of a format, or its pages to a renderer.

use std::borrow::Cow;
use std::io::Write;
use std::path::{Path, PathBuf};

use super::replace::replace;
use super::{Export, OutputFormat, layers};
use crate::marks::Page;
use crate::{Diagnostic, Document, Error, ErrorKind, Result};

impl Export {
    /// Writes a file, as [`save`](crate::save) does.
    ///
    /// # Errors
    ///
    /// [`Error::Unwritable`] if the extension names no [format](OutputFormat::of_path), [`Error::File`] if the file
    /// cannot be written, and otherwise as for [`write`](Self::write). An existing file is then left as it was.
    pub fn save(&self, document: &Document, path: impl AsRef<Path>) -> Result<Vec<Diagnostic>> {
        let format = OutputFormat::of_path(&path)?;
        let path = path.as_ref();
        if !matches!(format, OutputFormat::Svg | OutputFormat::Png) {
            return replace(path, |file| self.write(document, format, file));
        }
        let (pages, mut diagnostics) = self.prepared_pages(document, format)?;
        for (index, page) in pages.chunks(1).enumerate() {
            diagnostics.extend(replace(&numbered(path, index + 1), |file| {
                self.render(page, format, file)
            })?);
        }
        Ok(diagnostics)
    }

    /// Writes to a stream.
    ///
    /// ```
    /// # use wiredraft::*;
    /// # let mut disc = Model::new("Disc").with_id("disc");
    /// # disc.add(Curve::circle([0.0, 0.0], 60.0)?);
    /// # let document = Document::single_sheet(disc, Standard::iso());
    /// let mut svg = Vec::new();
    /// Export::new().write(&document, OutputFormat::Svg, &mut svg)?;
    /// assert!(String::from_utf8(svg)?.contains("<svg"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Io`] if the stream refuses the bytes. Otherwise its [kind](Error::kind) tells the cause:
    ///
    /// - The document has no such drawing, or none at all for a picture or DXF.
    /// - The picture would be blank, or [several](Self::all) SVGs or PNGs are to go to the one stream.
    /// - A drawing cannot be laid out, for example because a callout has lost its curve.
    /// - An option does not suit: a scale for a sheet, a tolerance or a resolution that is not positive, or AP210 for a B-spline.
    /// - The output is past one of the [limits](crate::limits).
    /// - The format's feature is switched off.
    pub fn write(
        &self,
        document: &Document,
        format: OutputFormat,
        mut output: impl Write,
    ) -> Result<Vec<Diagnostic>> {
        let (bytes, diagnostics) = match format {
            OutputFormat::Step => {
                let (text, diagnostics) = wiredraft_step::write(document, self.schema)?;
                #[cfg(feature = "dxf")]
                let diagnostics = [diagnostics, wiredraft_dxf::internal::losses(document)].concat();
                (text.into_bytes(), diagnostics)
            }
            #[cfg(feature = "dxf")]
            OutputFormat::Dxf => wiredraft_dxf::internal::write(
                &*self.with_default(document)?,
                self.dxf_unit_mm.unwrap_or(1.0),
                self.is_dxf_anew,
                self.dxf_version,
                self.picture
                    .polylines
                    .then(|| self.picture.tolerance.unwrap_or(wiredraft_dxf::internal::FLATNESS)),
            )?,
            _ => {
                let (pages, mut diagnostics) = self.prepared_pages(document, format)?;
                diagnostics.extend(self.render(&pages, format, output)?);
                return Ok(diagnostics);
            }
        };
        output.write_all(&bytes)?;
        Ok(diagnostics)
    }

    fn with_default<'a>(&self, document: &'a Document) -> Result<Cow<'a, Document>> {
        let mut document = Cow::Borrowed(document);
        if let Some(id) = &self.drawing {
            document.to_mut().set_default(id)?;
        }
        Ok(document)
    }

    fn prepared_pages(
        &self,
        document: &Document,
        format: OutputFormat,
    ) -> Result<(Vec<Page>, Vec<Diagnostic>)> {
        let mut document = self.with_default(document)?;
        let unknown = layers::prepare(&mut document, &self.picture);
        let (pages, mut diagnostics) =
            self.pages(&document, format).map_err(|error| match &unknown {
                Some(unknown) if error.kind() == ErrorKind::Empty => {
                    Error::unwritable(ErrorKind::Empty, format!("{error}; {}", unknown.message()))
                }
                _ => error,
            })?;
        diagnostics.extend(unknown);
        Ok((pages, diagnostics))
    }

    fn render(
        &self,
        pages: &[Page],
        format: OutputFormat,
        output: impl Write,
    ) -> Result<Vec<Diagnostic>> {
        Ok(match (format, pages) {
            (OutputFormat::Svg, [page]) => self.picture.write_svg(page, output)?,
            #[cfg(feature = "pdf")]
            (OutputFormat::Pdf, _) => self.picture.write_pdf(pages, output)?,
            #[cfg(feature = "png")]
            (OutputFormat::Png, [page]) => self.picture.write_png(page, output)?,
            (OutputFormat::Svg | OutputFormat::Png, [_, _, ..]) => {
                return Err(Error::unwritable(
                    ErrorKind::SeveralDrawings,
                    format!(
                        "{} pictures cannot share one stream: write them to files, or as a PDF",
                        pages.len()
                    ),
                ));
            }
            _ => {
                let feature = format!("{format:?}").to_lowercase();
                return Err(Error::unwritable(
                    ErrorKind::MissingFeature,
                    format!("this format needs wiredraft's feature `{feature}`"),
                ));
            }
        })
    }
}

/// The first picture has the name as it is, and the second has `-2` before the extension.
fn numbered(path: &Path, number: usize) -> PathBuf {
    let mut name = path.file_stem().unwrap_or_default().to_owned();
    name.push(format!("-{number}."));
    name.push(path.extension().unwrap_or_default());
    if number > 1 { path.with_file_name(name) } else { path.to_owned() }
}
