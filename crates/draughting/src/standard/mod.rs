//! The look of a drawing as one adjustable value. Layout reads its fields, never a standard's name.

pub(crate) mod form;
mod lines;
mod numbers;
mod paper;
mod presets;
mod sheets;
mod symbols;

pub use lines::{
    ArrowStyle, CuttingLine, DimensionStyle, LineStyle, OrdinateForm, Terminator, TextPlacement,
    TextStyle,
};
pub use numbers::{FitForm, NumberStyle, Rounding, ZeroDeviation};
pub use paper::{PaperSize, Scale};
pub use sheets::{Projection, SheetForm, SheetStyle, Viewpoint};
pub use symbols::{FrameStyle, SymbolSet, SymbolStyle};

use crate::error::require;
use crate::{ErrorKind, Result};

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
    /// Surface texture, datum targets and balloons.
    pub symbols: SymbolStyle,
    /// Sheets, their borders and title blocks.
    pub sheets: SheetStyle,
}

impl Default for Standard {
    fn default() -> Self {
        Self::iso()
    }
}

impl Standard {
    pub(crate) fn validate(&self) -> Result<()> {
        let Self { lines, text, arrows, dimensions, numbers, symbols, .. } = self;
        let sizes = [
            ("lines.thick", lines.thick),
            ("lines.thin", lines.thin),
            ("lines.hatch_pitch", lines.hatch_pitch),
            ("symbols.target_diameter", symbols.target_diameter),
            ("symbols.short_leg", symbols.short_leg),
            ("symbols.long_leg", symbols.long_leg),
            ("symbols.balloon_diameter", symbols.balloon_diameter.unwrap_or(1.0)),
            ("symbols.item_height", symbols.item_height),
            ("arrows.dot", arrows.dot),
            ("dimensions.jog_angle", dimensions.jog_angle),
            ("sheets.border", self.sheets.border),
            ("text.height", text.height),
            ("text.line_pitch", text.line_pitch),
            ("arrows.length", arrows.length),
            ("arrows.angle", arrows.angle),
            ("dimensions.row_pitch", dimensions.row_pitch),
            ("numbers.deviation_height", numbers.deviation_height),
            ("lines.center_cross", lines.center_cross.unwrap_or(1.0)),
            ("dimensions.leader_shoulder", dimensions.leader_shoulder.unwrap_or(1.0)),
        ];
        let spaces = [
            ("lines.center_overrun", lines.center_overrun),
            ("lines.small_circle", lines.small_circle),
            ("text.clearance", text.clearance),
            ("dimensions.extension_gap", dimensions.extension_gap),
            ("dimensions.extension_overshoot", dimensions.extension_overshoot),
            ("dimensions.first_row", dimensions.first_row),
        ];
        for (least, fields) in [(0.001, &sizes[..]), (0.0, &spaces[..])] {
            for (name, value) in fields {
                let demand = format!("the standard's {name} is {value}: use {least} to 1000");
                require((least..=1e3).contains(value), ErrorKind::BadStandard, &demand)?;
            }
        }
        require(
            text.slant.abs() < 1.0,
            ErrorKind::BadStandard,
            "the standard's text.slant must be less than 1 radian",
        )?;
        require(
            arrows.angle <= 2.0,
            ErrorKind::BadStandard,
            "the standard's arrows.angle must be at most 2 radians",
        )?;
        require(
            numbers.places <= 9,
            ErrorKind::BadStandard,
            "the standard's numbers.places must be at most 9",
        )
    }
}
