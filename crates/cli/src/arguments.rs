//! The command line.

use std::path::PathBuf;

use clap::{Args, Parser};
use wiredraft::{Color, Crop, PaperSize, Scale};

const EXAMPLES: &str = "\
Examples:
  wiredraft render part.stp -o part.svg
  wiredraft render *.stp -o pictures
  wiredraft convert sheet.p21 sheet.stp
  wiredraft annotate part.dxf -o part.pdf
  wiredraft info board.stp --json
  wiredraft check part.stp

Exit status: 0 done (warnings allowed), 1 `check` found a broken rule, 2 could not do it.";

/// Draws, dimensions, converts and checks 2D CAD files. The input format is recognised by content.
#[derive(Parser)]
#[command(name = "wiredraft", version, after_help = EXAMPLES)]
pub(crate) enum Command {
    /// Draw files as SVG, PDF or PNG
    Render(Render),
    /// Write a file as STEP or DXF
    Convert(Convert),
    /// List what a file holds
    Info(Info),
    /// Report every broken rule of the standard, and what a drawing checker would
    Check(Check),
    /// Turn a bare flat part into a dimensioned sheet
    Annotate(Annotate),
    /// Print a script that completes these commands in a shell
    #[command(after_help = "\
Examples:
  wiredraft completions bash > ~/.local/share/bash-completion/completions/wiredraft
  wiredraft completions fish > ~/.config/fish/completions/wiredraft.fish")]
    Completions {
        /// The shell to write it for
        shell: clap_complete::Shell,
    },
}

#[derive(Args)]
#[command(after_help = "\
Examples:
  wiredraft render flange.stp -o flange.svg
  wiredraft render flange.stp -o outline.svg --model '#120'
  wiredraft render flange.stp -o cut.svg --polylines --tolerance 0.01
  wiredraft render panel.dxf -o laser.svg --colours exact --file-fonts
  wiredraft render plan.dwg -o plan.pdf --paper A3 --scale 1:100 --monochrome
  wiredraft render plan.dwg -o plan.pdf --all --crop auto
  wiredraft render parts/*.dxf -o pictures/ --format png --hide-layers notes
  cat flange.stpZ | wiredraft render - -o - > flange.svg")]
pub(crate) struct Render {
    /// The files to draw; `-` is standard input
    #[arg(required = true, value_name = "IN")]
    pub(crate) inputs: Vec<PathBuf>,
    /// An .svg, .pdf or .png file, `-` for standard output, or a folder for a picture of each input
    #[arg(short, long, value_name = "OUT")]
    pub(crate) output: PathBuf,
    /// The format for a folder or for standard output [default: svg]
    #[arg(long, value_parser = ["svg", "pdf", "png"])]
    pub(crate) format: Option<String>,
    /// The model or layout to draw, as `info` lists it; a # may be left out [default: the file's main one]
    #[arg(long, value_name = "ID")]
    pub(crate) model: Option<String>,
    /// Draw every layout or sheet: as the pages of a PDF, or as OUT.svg, OUT-2.svg and so on
    #[arg(long, conflicts_with = "model")]
    pub(crate) all: bool,
    /// Draw only this box, in millimetres; `auto` leaves out far-off strays
    #[arg(long, value_name = "X0,Y0,X1,Y1|auto", allow_hyphen_values = true)]
    pub(crate) crop: Option<Crop>,
    /// Fit the picture to this paper: A0 to A4, A to E, or millimetres as 600x400
    #[arg(long, value_name = "SIZE")]
    pub(crate) paper: Option<PaperSize>,
    /// Draw a model at this scale, such as 1:50 [default: to fit --paper, else true size]
    #[arg(long)]
    pub(crate) scale: Option<Scale>,
    /// Draw only these layers, even if they are switched off
    #[arg(long, value_name = "NAMES", value_delimiter = ',')]
    pub(crate) layers: Vec<String>,
    /// Leave out these layers
    #[arg(long, value_name = "NAMES", value_delimiter = ',')]
    pub(crate) hide_layers: Vec<String>,
    /// Draw in one ink
    #[arg(long)]
    pub(crate) monochrome: bool,
    /// `exact` keeps every colour as the file states it, as laser cutters need; `legible` adapts them to the background
    #[arg(long, alias = "colors", value_parser = ["legible", "exact"], default_value = "legible")]
    pub(crate) colours: String,
    /// white, black, none, or #rrggbb
    #[arg(long, value_name = "COLOR", value_parser = background, default_value = "white")]
    pub(crate) background: Background,
    /// Set text in the TrueType fonts that the file names, where the machine or --font has them
    #[arg(long)]
    pub(crate) file_fonts: bool,
    /// Draw every curve as straight segments
    #[arg(long)]
    pub(crate) polylines: bool,
    /// How far a drawn curve may stray, in millimetres on paper [default: at most 0.002]
    #[arg(long, value_name = "MM", value_parser = positive, allow_negative_numbers = true)]
    pub(crate) tolerance: Option<f64>,
    #[command(flatten)]
    pub(crate) pixels: Pixels,
}

#[derive(Args)]
pub(crate) struct Pixels {
    /// A PNG's pixels to an inch of paper [default: 3000 pixels on the longer side]
    #[arg(long, value_parser = clap::value_parser!(u32).range(1..), conflicts_with = "width")]
    pub(crate) dpi: Option<u32>,
    /// A PNG's width
    #[arg(long, value_name = "PIXELS", value_parser = clap::value_parser!(u32).range(1..))]
    pub(crate) width: Option<u32>,
    /// A font file for the characters that the stroke font lacks, in PDF and PNG, and for --file-fonts; may be repeated [default: the system's fonts]
    #[arg(long, value_name = "FILE")]
    pub(crate) font: Vec<PathBuf>,
}

/// `None` is transparent.
#[derive(Clone, Copy)]
pub(crate) struct Background(pub(crate) Option<Color>);

#[derive(Args)]
#[command(after_help = "\
Examples:
  wiredraft info flange.stp
  wiredraft info flange.stp --json | jq '.models[].length'")]
pub(crate) struct Info {
    /// The file to describe; `-` is standard input
    #[arg(value_name = "IN")]
    pub(crate) input: PathBuf,
    /// Print JSON
    #[arg(long)]
    pub(crate) json: bool,
}

#[derive(Args)]
#[command(after_help = "\
Examples:
  wiredraft check flange.stp
  wiredraft check parts/*.stp --json | jq -r '.diagnostics[].code'

Exits with 1 if a rule is broken, and with 2 if a file could not be checked.")]
pub(crate) struct Check {
    /// The files to check; `-` is standard input
    #[arg(required = true, value_name = "IN")]
    pub(crate) inputs: Vec<PathBuf>,
    /// Print JSON
    #[arg(long)]
    pub(crate) json: bool,
}

#[derive(Args)]
#[command(after_help = "\
Examples:
  wiredraft convert sheet.p21 sheet.stp
  wiredraft convert plan.dwg plan.dxf
  wiredraft convert part.dxf cut.dxf --join 0.01 --arcs 0.01 --offset 0.1 --dxf-version r12
  wiredraft convert board.stp outline.stp --ap210")]
pub(crate) struct Convert {
    /// The file to convert; `-` is standard input
    #[arg(value_name = "IN")]
    pub(crate) input: PathBuf,
    /// A .stp, .step, .p21 or .dxf file, or `-` for STEP on standard output
    #[arg(value_name = "OUT")]
    pub(crate) output: PathBuf,
    /// Write AP210 instead of AP242; it cannot hold B-splines
    #[arg(long)]
    pub(crate) ap210: bool,
    /// The unit of a DXF output
    #[arg(long, value_enum, default_value = "mm")]
    pub(crate) units: OutputUnit,
    /// Write a DXF or DWG input as a plain new DXF 2010, instead of giving its records back
    #[arg(long)]
    pub(crate) anew: bool,
    /// The version of a DXF output [default: that of a DXF or DWG input, else 2010]
    #[arg(long, value_enum, ignore_case = true, value_name = "VERSION")]
    pub(crate) dxf_version: Option<DxfVersion>,
    /// Join edges whose ends are within TOL mm into contours, and leave out doubled ones
    #[arg(long, value_name = "TOL", allow_negative_numbers = true)]
    pub(crate) join: Option<f64>,
    /// Replace splines, ellipses and runs of chords by lines and arcs within TOL mm
    #[arg(long, value_name = "TOL", allow_negative_numbers = true)]
    pub(crate) arcs: Option<f64>,
    /// Move closed contours away from the material by MM, which is half of the kerf
    #[arg(long, value_name = "MM", allow_negative_numbers = true)]
    pub(crate) offset: Option<f64>,
    /// The layers that are cut [default: all but those with names such as etch and bend]
    #[arg(long, value_name = "NAMES", value_delimiter = ',')]
    pub(crate) cut_layers: Vec<String>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
pub(crate) enum DxfVersion {
    R12,
    #[value(name = "2000")]
    R2000,
    #[value(name = "2010")]
    R2010,
}

impl From<DxfVersion> for wiredraft::dxf::Version {
    fn from(version: DxfVersion) -> Self {
        match version {
            DxfVersion::R12 => Self::R12,
            DxfVersion::R2000 => Self::R2000,
            DxfVersion::R2010 => Self::R2010,
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum OutputUnit {
    /// Millimetres
    Mm,
    /// That of the input
    File,
}

#[derive(Args)]
#[command(after_help = "\
Examples:
  wiredraft annotate part.dxf -o part.pdf
  wiredraft annotate part.dxf -o part.pdf --material 'S235JR, 3 mm' --tolerance 'ISO 2768-m'
  wiredraft annotate part.stp -o part.dxf --standard asme --units inch --json")]
pub(crate) struct Annotate {
    /// The part; `-` is standard input
    #[arg(value_name = "IN")]
    pub(crate) input: PathBuf,
    /// A .pdf, .svg, .png, .dxf or .stp file, or `-` for SVG on standard output
    #[arg(short, long, value_name = "OUT")]
    pub(crate) output: PathBuf,
    /// The drawing standard
    #[arg(long, value_parser = ["iso", "asme", "eskd"], default_value = "iso")]
    pub(crate) standard: String,
    /// The unit of the dimensions [default: inch if the file is in inches or feet, else mm]
    #[arg(long, value_parser = ["mm", "inch"])]
    pub(crate) units: Option<String>,
    /// The unit of the file's coordinates, in place of what it says or leaves unsaid
    #[arg(long, value_parser = ["mm", "cm", "m", "inch"])]
    pub(crate) input_units: Option<String>,
    /// The title [default: the file's name]
    #[arg(long)]
    pub(crate) title: Option<String>,
    /// The drawing number
    #[arg(long, default_value = "", hide_default_value = true)]
    pub(crate) number: String,
    /// The material, and the thickness if you like
    #[arg(long, default_value = "", hide_default_value = true)]
    pub(crate) material: String,
    /// The general tolerance: f, m, c or v of ISO 2768, or any text
    #[arg(long, value_name = "CLASS|TEXT", default_value = "", hide_default_value = true)]
    pub(crate) tolerance: String,
    /// The company that owns the drawing
    #[arg(long, default_value = "", hide_default_value = true)]
    pub(crate) owner: String,
    /// The date of issue [default: today, or the day of SOURCE_DATE_EPOCH]
    #[arg(long)]
    pub(crate) date: Option<String>,
    /// The model that holds the part, as `info` lists it [default: the file's main one]
    #[arg(long, value_name = "ID")]
    pub(crate) model: Option<String>,
    /// The widest gap between two ends to take as closed [default: 0.02 to 0.3, by the part's size]
    #[arg(long, value_name = "MM", value_parser = positive, allow_negative_numbers = true)]
    pub(crate) gap: Option<f64>,
    /// List what was and was not dimensioned
    #[arg(long)]
    pub(crate) json: bool,
    #[command(flatten)]
    pub(crate) pixels: Pixels,
}

fn positive(text: &str) -> Result<f64, &'static str> {
    let number = text.parse().ok().filter(|mm: &f64| *mm > 0.0 && mm.is_finite());
    number.ok_or("give a number of millimetres greater than zero, such as 0.01")
}

fn background(text: &str) -> Result<Background, &'static str> {
    let digits = text.trim_start_matches('#');
    match (
        text.to_ascii_lowercase().as_str(),
        u32::from_str_radix(digits, 16).map(u32::to_be_bytes),
    ) {
        ("white", _) => Ok(Background(Some(Color::WHITE))),
        ("black", _) => Ok(Background(Some(Color::BLACK))),
        ("none" | "transparent", _) => Ok(Background(None)),
        (_, Ok([_, red, green, blue])) if digits.len() == 6 => {
            Ok(Background(Some(Color(red, green, blue))))
        }
        _ => Err("give white, black, none, or a colour such as #202830"),
    }
}
