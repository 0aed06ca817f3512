//! The look of a drawing as one adjustable value. Layout reads its fields, never a standard's name.

mod presets;

use crate::Result;
use crate::error::require;

/// Every convention of a drawing. Start from a preset and change what the house style changes.
///
/// Sizes are millimetres on paper, whatever a view's scale, and angles are radians.
///
/// ```
/// let mut house = wiredraft_draughting::Standard::iso();
/// house.numbers.decimal_sign = '.';
/// house.text.height = 2.5;
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Standard {
    /// Line widths and dashes.
    pub lines: LineStyle,
    /// Lettering.
    pub text: TextStyle,
    /// Arrowheads.
    pub arrows: ArrowStyle,
    /// Dimension, extension and leader lines.
    pub dimensions: DimensionStyle,
    /// How values and tolerances are written.
    pub numbers: NumberStyle,
    /// Tolerance frames and datums.
    pub frames: FrameStyle,
}

/// Line widths and dashes.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct LineStyle {
    /// The width of visible edges.
    pub thick: f64,
    /// The width of everything else.
    pub thin: f64,
    /// Dash and gap of hidden edges.
    pub hidden: Vec<f64>,
    /// Dashes and gaps of centre lines, the long dash first.
    pub center: Vec<f64>,
    /// The same for phantom lines.
    pub phantom: Vec<f64>,
    /// How far centre lines run past the outline.
    pub center_overrun: f64,
    /// The size of the small cross where centre lines meet, or `None` to cross on long dashes.
    pub center_cross: Option<f64>,
    /// Circles of a smaller diameter get unbroken centre lines.
    pub small_circle: f64,
}

/// Lettering.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct TextStyle {
    /// The height of capitals. Symbols are drawn in proportion to it.
    pub height: f64,
    /// How far letters lean to the right.
    pub slant: f64,
    /// From baseline to baseline, in heights.
    pub line_pitch: f64,
    /// The space between a text and a line beside it.
    pub clearance: f64,
}

/// Arrowheads.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct ArrowStyle {
    /// What ends a dimension line.
    pub shape: Terminator,
    /// What replaces two arrows that meet in a tight chain.
    pub crowded: Terminator,
    /// From the tip to the base.
    pub length: f64,
    /// The angle at the tip.
    pub angle: f64,
}

/// What a line ends in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Terminator {
    /// A solid arrowhead.
    FilledArrow,
    /// A closed outline of one.
    BlankArrow,
    /// Two strokes.
    OpenArrow,
    /// A stroke at 45°.
    Tick,
    /// A solid dot.
    Dot,
    /// A small open circle, which marks an origin.
    Origin,
    /// Nothing.
    None,
}

/// Dimension, extension and leader lines.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct DimensionStyle {
    /// The gap between a feature and its extension line.
    pub extension_gap: f64,
    /// How far an extension line runs past the dimension line.
    pub extension_overshoot: f64,
    /// From the outline to the first row of dimensions.
    pub first_row: f64,
    /// The least distance between rows.
    pub row_pitch: f64,
    /// Where a value stands.
    pub text_placement: TextPlacement,
    /// Whether the line between the extension lines is kept when the arrows are outside.
    pub inner_line: bool,
    /// The length of the shoulder by which a leader meets its text at mid-height, or `None` for a
    /// shelf under the text.
    pub leader_shoulder: Option<f64>,
}

/// Where a dimension's value stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum TextPlacement {
    /// Along the unbroken line and above it, to be read from below or from the right.
    Above,
    /// Level, in a gap in the line.
    InGap,
}

/// How values and tolerances are written.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct NumberStyle {
    /// `,` or `.`.
    pub decimal_sign: char,
    /// The decimal places of a length that states none. A finer tolerance adds to them.
    pub places: u8,
    /// `0.5` rather than `.5`.
    pub leading_zero: bool,
    /// `1.250` rather than `1.25`, with as many places as the tolerance.
    pub trailing_zeros: bool,
    /// Where an exact half goes.
    pub rounding: Rounding,
    /// How a deviation of zero is written.
    pub zero_deviation: ZeroDeviation,
    /// The height of stacked deviations, in text heights.
    pub deviation_height: f64,
    /// Whether stacked deviations are centred on the value, rather than standing on its baseline.
    pub centered_deviations: bool,
    /// Whether a space parts a value from its tolerance.
    pub spaced_tolerance: bool,
    /// What follows a lower limit that stands alone.
    pub minimum: String,
    /// What follows an upper limit that stands alone.
    pub maximum: String,
    /// What follows a count of like features.
    pub times: String,
    /// What follows a count of like holes.
    pub holes: String,
    /// What stands before and after a reference dimension.
    pub reference: [String; 2],
}

/// Where an exact half goes when a number is rounded.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Rounding {
    /// 1.425 becomes 1.42, and 1.435 becomes 1.44.
    HalfToEven,
    /// 1.425 becomes 1.43.
    HalfAwayFromZero,
}

/// How a deviation of zero is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ZeroDeviation {
    /// `0`, in the units column.
    Bare,
    /// `+.000` or `−.000`.
    Padded,
    /// Not at all.
    Omitted,
}

/// Tolerance frames and datums.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct FrameStyle {
    /// The proportions of the symbols.
    pub symbols: SymbolSet,
    /// Whether boxes are thin lines, rather than as wide as the lettering's strokes.
    pub thin_boxes: bool,
    /// Whether composite frames are allowed.
    pub composite: bool,
    /// Whether concentricity and symmetry may take material conditions.
    pub modified_coaxiality: bool,
    /// What stands before a symmetry or position value whose zone is not round.
    pub planar_zone_sign: String,
}

/// The proportions and spellings of geometric tolerance symbols.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum SymbolSet {
    /// The grid of ISO 7083: all fit a square cell.
    Iso7083,
    /// The wider ones of ASME Y14.5.
    Y14_5,
}

impl Default for Standard {
    fn default() -> Self {
        Self::iso()
    }
}

impl Standard {
    pub(crate) fn validate(&self) -> Result<()> {
        let Self {
            lines,
            text,
            arrows,
            dimensions,
            numbers,
            ..
        } = self;
        let sizes = [
            ("lines.thick", lines.thick),
            ("lines.thin", lines.thin),
            ("text.height", text.height),
            ("text.line_pitch", text.line_pitch),
            ("arrows.length", arrows.length),
            ("arrows.angle", arrows.angle),
            ("dimensions.row_pitch", dimensions.row_pitch),
            ("numbers.deviation_height", numbers.deviation_height),
            ("lines.center_cross", lines.center_cross.unwrap_or(1.0)),
            (
                "dimensions.leader_shoulder",
                dimensions.leader_shoulder.unwrap_or(1.0),
            ),
        ];
        let spaces = [
            ("lines.center_overrun", lines.center_overrun),
            ("lines.small_circle", lines.small_circle),
            ("text.clearance", text.clearance),
            ("dimensions.extension_gap", dimensions.extension_gap),
            (
                "dimensions.extension_overshoot",
                dimensions.extension_overshoot,
            ),
            ("dimensions.first_row", dimensions.first_row),
        ];
        for (least, fields) in [(0.001, &sizes[..]), (0.0, &spaces[..])] {
            for (name, value) in fields {
                let demand = format!("the standard's {name} is {value}: use {least} to 1000");
                require((least..=1e3).contains(value), &demand)?;
            }
        }
        require(
            text.slant.abs() < 1.0,
            "the standard's text.slant must be less than 1 radian",
        )?;
        require(
            arrows.angle <= 2.0,
            "the standard's arrows.angle must be at most 2 radians",
        )?;
        require(
            numbers.places <= 9,
            "the standard's numbers.places must be at most 9",
        )
    }
}
