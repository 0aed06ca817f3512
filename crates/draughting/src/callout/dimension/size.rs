//! The size that a dimension gives: the one that it measures, or the one that its text states instead.

use wiredraft_product::Unit;

use super::wording::Wording;
use crate::NumberStyle;

/// The signs that may stand before a stated number.
const SIGNS: [char; 8] = ['S', '⌀', 'Ø', '∅', 'R', '□', '⌒', 'M'];

/// In millimetres or radians.
#[derive(Clone, Copy)]
pub(crate) enum Size {
    Length(f64),
    /// Along a curve.
    Arc(f64),
    /// A leg of a 45° chamfer.
    Chamfer(f64),
    Angle(f64),
}

impl Size {
    pub(super) fn amount(self) -> f64 {
        let (Self::Length(size) | Self::Arc(size) | Self::Chamfer(size) | Self::Angle(size)) = self;
        size
    }
}

/// A stated text that is one number, perhaps after a sign.
#[derive(Clone, Copy)]
pub(super) struct StatedSize<'a> {
    pub(super) sign: &'a str,
    /// As it is written: in degrees, or in the unit of the dimension.
    pub(super) number: f64,
    /// The same in millimetres or radians.
    pub(super) amount: f64,
}

impl<'a> StatedSize<'a> {
    pub(super) fn of(wording: &'a Wording, measured: Size, style: &NumberStyle) -> Option<Self> {
        let text = wording.stated.as_deref()?.trim();
        let digits = text.trim_start_matches(SIGNS);
        let sign = &text[..text.len() - digits.len()];
        if let Size::Angle(_) = measured {
            let number = degrees(text, style.decimal_sign)?;
            return Some(Self { sign, number, amount: number.to_radians() });
        }
        let digits = match measured {
            Size::Chamfer(_) => {
                digits.trim_end_matches("45°").trim_end_matches([' ', '×', 'x', 'X'])
            }
            _ => digits,
        };
        let unit = wording.unit.as_ref().unwrap_or(&style.unit);
        let number = decimal(digits, style.in_unit(unit.clone()).decimal_sign)?;
        Some(Self { sign, number, amount: unit.convert(number, &Unit::millimetre()).ok()? })
    }
}

/// With a point or a comma. `1,200` is no number where the decimal sign is a point, as it could be either of two.
fn decimal(text: &str, decimal_sign: char) -> Option<f64> {
    let text = text.trim();
    let (whole, fraction) = text.split_once(['.', ',']).unwrap_or((text, ""));
    let may_be_thousands = fraction.len() == 3
        && (1..=3).contains(&whole.trim_start_matches('0').len())
        && !text.contains(decimal_sign);
    let is_digits = whole.chars().chain(fraction.chars()).all(|digit| digit.is_ascii_digit());
    let number: f64 = text.replace(',', ".").parse().ok()?;
    // Drawings hold no larger numbers.
    (is_digits && !may_be_thousands && number < 1e15).then_some(number)
}

/// As in `30`, `22,5°` and `25°30′45″`.
fn degrees(text: &str, decimal_sign: char) -> Option<f64> {
    let (degrees, mut rest) = text.split_once('°').unwrap_or((text, ""));
    let mut angle = decimal(degrees, decimal_sign)?;
    for (marks, per_degree) in [(['′', '\''], 60.0), (['″', '"'], 3600.0)] {
        if let Some((part, after)) = rest.split_once(marks) {
            angle += decimal(part, decimal_sign)? / per_degree;
            rest = after;
        }
    }
    rest.is_empty().then_some(angle)
}
