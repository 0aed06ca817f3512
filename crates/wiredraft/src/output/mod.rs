//! Writing documents, and the options of doing so.

mod crop;
mod format;
mod layers;
mod pages;
mod replace;
mod write;

use std::path::Path;
use std::sync::Arc;

use wiredraft_render::{FontSource, Resolution};

pub use crop::Crop;
pub use format::OutputFormat;

use crate::{Color, Diagnostic, Document, PaperSize, Result, Scale};

/// Writes the format that the extension names: a picture of the default drawing, or STEP or DXF with the whole
/// document. Returns what could not be written well. An existing file is replaced only once the new one is whole.
///
/// ```
/// # use wiredraft::*;
/// # let mut disc = Model::new("Disc").with_id("disc");
/// # disc.add(Curve::circle([0.0, 0.0], 60.0)?);
/// # let document = Document::single_sheet(disc, Standard::iso());
/// # let folder = tempfile::tempdir()?;
/// # let folder = folder.path();
/// for name in ["disc.svg", "disc.stp"] {
///     let warnings = wiredraft::save(&document, folder.join(name))?;
///     assert!(warnings.is_empty());
/// }
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// As for [`Export::save`].
pub fn save(document: &Document, path: impl AsRef<Path>) -> Result<Vec<Diagnostic>> {
    Export::new().save(document, path)
}

/// [`save`] with options.
///
/// Apart from [`drawing`](Self::drawing) and [`schema`](Self::schema), they concern pictures: SVG, PDF and PNG.
///
/// ```
/// # use wiredraft::*;
/// # let mut disc = Model::new("Disc").with_id("disc");
/// # disc.add(Curve::circle([0.0, 0.0], 60.0)?);
/// # let document = Document::single_sheet(disc, Standard::iso());
/// # let folder = tempfile::tempdir()?;
/// # let folder = folder.path();
/// let proof = Export::new().monochrome(true).paper(PaperSize::A4);
/// proof.save(&document, folder.join("proof.svg"))?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Export {
    drawing: Option<String>,
    is_all: bool,
    crop: Option<Crop>,
    scale: Option<Scale>,
    picture: wiredraft_render::Choices,
    schema: wiredraft_step::Schema,
    #[cfg(feature = "dxf")]
    dxf_unit_mm: Option<f64>,
    #[cfg(feature = "dxf")]
    is_dxf_anew: bool,
    #[cfg(feature = "dxf")]
    dxf_version: Option<crate::dxf::Version>,
}

impl Export {
    /// The options that [`save`] uses.
    pub fn new() -> Self {
        Self::default()
    }

    /// Draws the model or sheet with this id instead of the default one, or puts it in DXF's model space.
    ///
    /// ```
    /// # use wiredraft::*;
    /// # let mut disc = Model::new("Disc").with_id("disc");
    /// # disc.add(Curve::circle([0.0, 0.0], 60.0)?);
    /// # let document = Document::single_sheet(disc, Standard::iso());
    /// # let folder = tempfile::tempdir()?;
    /// # let folder = folder.path();
    /// // The model alone, without the sheet that shows it.
    /// Export::new().drawing("disc").save(&document, folder.join("disc.svg"))?;
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[must_use]
    pub fn drawing(self, id: impl Into<String>) -> Self {
        Self { drawing: Some(id.into()), ..self }
    }

    /// Draws the default drawing and every sheet; or, in a document without sheets, every model that no other places.
    ///
    /// They are the pages of a PDF. As SVG or PNG they are saved as `NAME.svg`, `NAME-2.svg` and so on. A
    /// [scale](Self::scale) then applies to the models alone.
    ///
    /// ```
    /// # use wiredraft::*;
    /// # let folder = tempfile::tempdir()?;
    /// # let folder = folder.path();
    /// let mut document = Document::new();
    /// for title in ["Plan", "Section"] {
    ///     document.add_sheet(Sheet::new(title));
    /// }
    /// Export::new().all(true).save(&document, folder.join("house.svg"))?;
    /// assert!(folder.join("house-2.svg").exists());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[must_use]
    pub fn all(self, all: bool) -> Self {
        Self { is_all: all, ..self }
    }

    /// Draws only a part of each drawing.
    ///
    /// ```
    /// # use wiredraft::*;
    /// # let mut disc = Model::new("Disc").with_id("disc");
    /// # disc.add(Curve::circle([0.0, 0.0], 60.0)?);
    /// # let document = Document::single_sheet(disc, Standard::iso());
    /// let quarter = Export::new().drawing("disc").crop(Crop::between([0.0, 0.0], [100.0, 100.0])?);
    /// quarter.write(&document, OutputFormat::Svg, std::io::sink())?;
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[must_use]
    pub fn crop(self, crop: Crop) -> Self {
        Self { crop: Some(crop), ..self }
    }

    /// How far a drawn curve may stray from the true one, in millimetres on paper. The default is
    /// 0.002, or a fifty-thousandth of the page if that is less.
    ///
    /// ```
    /// # use wiredraft::*;
    /// # let mut disc = Model::new("Disc").with_id("disc");
    /// # disc.add(Curve::circle([0.0, 0.0], 60.0)?);
    /// # let document = Document::single_sheet(disc, Standard::iso());
    /// let [mut fine, mut coarse] = [Vec::new(), Vec::new()];
    /// let for_a_plotter = Export::new().polylines(true);
    /// for_a_plotter.write(&document, OutputFormat::Svg, &mut fine)?;
    /// for_a_plotter.tolerance(0.1).write(&document, OutputFormat::Svg, &mut coarse)?;
    /// assert!(coarse.len() < fine.len());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[must_use]
    pub fn tolerance(mut self, millimetres: f64) -> Self {
        self.picture.tolerance = Some(millimetres);
        self
    }

    /// Draws every curve as straight segments, for programs that know no others. A DXF is then written anew, with
    /// chords within the [tolerance](Self::tolerance), or else 0.001, of its own millimetres. STEP keeps its curves.
    #[must_use]
    pub fn polylines(mut self, polylines: bool) -> Self {
        self.picture.polylines = polylines;
        self
    }

    /// Sets a PNG's pixels to an inch of paper. By default its longer side has 3000.
    #[must_use]
    pub fn dpi(mut self, dpi: f64) -> Self {
        self.picture.resolution = Some(Resolution::Dpi(dpi));
        self
    }

    /// Sets a PNG's width instead.
    ///
    /// ```
    /// # use wiredraft::*;
    /// # let mut disc = Model::new("Disc").with_id("disc");
    /// # disc.add(Curve::circle([0.0, 0.0], 60.0)?);
    /// # let document = Document::single_sheet(disc, Standard::iso());
    /// # let folder = tempfile::tempdir()?;
    /// # let folder = folder.path();
    /// # #[cfg(feature = "png")]
    /// Export::new().width(400).background(None).save(&document, folder.join("thumbnail.png"))?;
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[must_use]
    pub fn width(mut self, pixels: u32) -> Self {
        self.picture.resolution = Some(Resolution::Width(pixels));
        self
    }

    /// Fits the picture to this paper, which is turned to suit it.
    ///
    /// ```
    /// # use wiredraft::*;
    /// # let mut disc = Model::new("Disc").with_id("disc");
    /// # disc.add(Curve::circle([0.0, 0.0], 60.0)?);
    /// # let document = Document::single_sheet(disc, Standard::iso());
    /// let mut svg = Vec::new();
    /// Export::new().paper(PaperSize::A3).write(&document, OutputFormat::Svg, &mut svg)?;
    /// assert!(String::from_utf8(svg)?.contains(r#""420mm""#));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[must_use]
    pub fn paper(mut self, paper: PaperSize) -> Self {
        self.picture.paper = Some(paper);
        self
    }

    /// Draws a model at this scale. A sheet has its own, and is refused.
    ///
    /// ```
    /// # use wiredraft::*;
    /// # let mut disc = Model::new("Disc").with_id("disc");
    /// # disc.add(Curve::circle([0.0, 0.0], 60.0)?);
    /// # let document = Document::single_sheet(disc, Standard::iso());
    /// # let folder = tempfile::tempdir()?;
    /// # let folder = folder.path();
    /// let twice = Export::new().scale("2:1".parse::<Scale>()?);
    /// assert!(twice.save(&document, folder.join("sheet.svg")).is_err());
    /// twice.drawing("disc").save(&document, folder.join("model.svg"))?;
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[must_use]
    pub fn scale(self, scale: impl Into<Scale>) -> Self {
        Self { scale: Some(scale.into()), ..self }
    }

    /// Draws every line and text in one ink, and tints in grey.
    #[must_use]
    pub fn monochrome(mut self, monochrome: bool) -> Self {
        self.picture.is_monochrome = monochrome;
        self
    }

    /// Draws every colour as the document states it, as for a laser cutter that picks its power by the colour.
    ///
    /// Otherwise the light colours of a file are darkened to show on white, and dark ones lightened on a dark background.
    ///
    /// ```
    /// # use wiredraft::*;
    /// let mut disc = Model::new("Disc");
    /// disc.add_with(Curve::circle([0.0, 0.0], 60.0)?, &Pen::new().color(Color(0, 0, 255)));
    /// let document = Document::single_sheet(disc, Standard::iso());
    /// let mut svg = Vec::new();
    /// let export = Export::new().background(Some(Color::BLACK)).exact_colors(true);
    /// export.write(&document, OutputFormat::Svg, &mut svg)?;
    /// assert!(String::from_utf8(svg)?.contains("#0000ff"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[must_use]
    pub fn exact_colors(mut self, exact: bool) -> Self {
        self.picture.has_exact_colors = exact;
        self
    }

    /// The colour of the paper, or `None` to leave it transparent. On a dark one, dark inks are drawn light.
    ///
    /// ```
    /// # use wiredraft::*;
    /// # let mut disc = Model::new("Disc").with_id("disc");
    /// # disc.add(Curve::circle([0.0, 0.0], 60.0)?);
    /// # let document = Document::single_sheet(disc, Standard::iso());
    /// let mut svg = Vec::new();
    /// Export::new().background(Some(Color(0, 0, 64))).write(&document, OutputFormat::Svg, &mut svg)?;
    /// assert!(String::from_utf8(svg)?.contains("#000040"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[must_use]
    pub fn background(mut self, color: Option<Color>) -> Self {
        (self.picture.background, self.picture.is_transparent) = (color, color.is_none());
        self
    }

    /// Draws only these layers, even if the document has them switched off.
    #[must_use]
    pub fn only_layers(mut self, names: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.picture.only_layers = names.into_iter().map(Into::into).collect();
        self
    }

    /// Leaves out these layers.
    ///
    /// A name that the document lacks gives a warning, here and in [`only_layers`](Self::only_layers).
    ///
    /// ```
    /// # use wiredraft::*;
    /// # let mut disc = Model::new("Disc").with_id("disc");
    /// # disc.add(Curve::circle([0.0, 0.0], 60.0)?);
    /// # let document = Document::single_sheet(disc, Standard::iso());
    /// let export = Export::new().without_layers(["notes"]);
    /// let warnings = export.write(&document, OutputFormat::Svg, std::io::sink())?;
    /// assert_eq!(warnings[0].code(), "unknown-layer");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[must_use]
    pub fn without_layers(mut self, names: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.picture.hidden_layers = names.into_iter().map(Into::into).collect();
        self
    }

    /// For PDF and PNG: gives the contents of a font file that has a character which the stroke font lacks.
    ///
    /// ```no_run
    /// let font: std::sync::Arc<[u8]> = std::fs::read("NotoSansJP.ttf")?.into();
    /// let export = wiredraft::Export::new().fonts(move |_| Some(font.clone()));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[must_use]
    pub fn fonts(
        mut self,
        find: impl Fn(char) -> Option<Arc<[u8]>> + Send + Sync + 'static,
    ) -> Self {
        self.picture.fonts = FontSource::new(find);
        self
    }

    /// Writes DXF in the unit that is this many millimetres long, rather than in millimetres. Pass
    /// [`Opened::unit_mm`](crate::Opened::unit_mm) to keep the unit of a file.
    #[cfg(feature = "dxf")]
    #[must_use]
    pub fn dxf_unit(self, millimetres: f64) -> Self {
        Self { dxf_unit_mm: Some(millimetres), ..self }
    }

    /// Writes a document from DXF or DWG as a plain new DXF 2010, rather than within the file that it came from.
    #[cfg(feature = "dxf")]
    #[must_use]
    pub fn dxf_anew(self, anew: bool) -> Self {
        Self { is_dxf_anew: anew, ..self }
    }

    /// Writes this version of DXF. A document whose file is of another one is written [anew](Self::dxf_anew), and
    /// warnings say what the version cannot hold.
    ///
    /// ```
    /// # use wiredraft::*;
    /// # let mut disc = Model::new("Disc");
    /// # disc.add(Curve::circle([0.0, 0.0], 60.0)?);
    /// # let mut document = Document::new();
    /// # document.add_model(disc);
    /// let mut file = Vec::new();
    /// Export::new().dxf_version(dxf::Version::R12).write(&document, OutputFormat::Dxf, &mut file)?;
    /// assert!(String::from_utf8(file)?.contains("AC1009"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[cfg(feature = "dxf")]
    #[must_use]
    pub fn dxf_version(self, version: crate::dxf::Version) -> Self {
        Self { dxf_version: Some(version), ..self }
    }

    /// Sets text in the TrueType fonts that its file names. `find` gives the contents of a font's file.
    ///
    /// Text whose font it does not give stays in the stroke font, and the warning `font-not-found` names the font.
    ///
    /// ```no_run
    /// let arial: std::sync::Arc<[u8]> = std::fs::read("arial.ttf")?.into();
    /// let export = wiredraft::Export::new()
    ///     .file_fonts(move |font| font.name.to_lowercase().starts_with("arial").then(|| arial.clone()));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[cfg(any(feature = "pdf", feature = "png"))]
    #[must_use]
    pub fn file_fonts(
        mut self,
        find: impl Fn(&crate::Font) -> Option<Arc<[u8]>> + Send + Sync + 'static,
    ) -> Self {
        self.picture.file_fonts = wiredraft_render::FileFonts::new(find);
        self
    }

    /// The application protocol of a STEP file. The default is AP242.
    ///
    /// ```
    /// # use wiredraft::*;
    /// # let mut disc = Model::new("Disc").with_id("disc");
    /// # disc.add(Curve::circle([0.0, 0.0], 60.0)?);
    /// # let document = Document::single_sheet(disc, Standard::iso());
    /// let mut step = Vec::new();
    /// Export::new().schema(Schema::Ap210).write(&document, OutputFormat::Step, &mut step)?;
    /// assert!(String::from_utf8(step)?.contains("AP210_ELECTRONIC_ASSEMBLY"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[must_use]
    pub fn schema(self, schema: crate::Schema) -> Self {
        Self { schema, ..self }
    }
}
