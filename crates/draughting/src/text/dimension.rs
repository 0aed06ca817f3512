//! The text of a dimension.

use super::{Block, Decimal};
use crate::callout::dimension::{Sign, Tolerance, Wording};
use crate::error::require;
use crate::{NumberStyle, Result, Role, Standard, ZeroDeviation, lettering};

// In text heights.
const LETTER_GAP: f64 = 0.2;
const WORD_GAP: f64 = 0.6;
/// Between the bodies of stacked numbers.
const STACK_GAP: f64 = 0.4;

/// The line with the value, then any lines of the suffix below it.
pub(crate) fn dimension_lines(
    wording: &Wording,
    size: f64,
    standard: &Standard,
) -> Result<Vec<Block>> {
    require(
        wording.places.is_none_or(|places| places <= 9),
        "a dimension can have at most 9 places",
    )?;
    let writer = Writer {
        height: standard.text.height,
        style: &standard.numbers,
        wording,
    };
    let mut suffix = wording.suffix.split('\n');
    let first = suffix.next().unwrap_or_default();
    let line = writer.prefix().then(
        writer.gap(wording.prefix.is_empty() || wording.prefix.ends_with(' ')),
        writer.size(size)?,
    );
    let line = line.then(
        writer.gap(first.starts_with(' ')),
        writer.text(first.trim(), Role::Suffix),
    );
    Ok([line]
        .into_iter()
        .chain(suffix.map(|line| writer.text(line.trim(), Role::Suffix)))
        .collect())
}

struct Writer<'a> {
    height: f64,
    style: &'a NumberStyle,
    wording: &'a Wording,
}

impl Writer<'_> {
    fn text(&self, text: impl Into<String>, role: Role) -> Block {
        Block::text(text, self.height, role)
    }

    fn gap(&self, spaced: bool) -> f64 {
        self.height * if spaced { WORD_GAP } else { LETTER_GAP }
    }

    fn prefix(&self) -> Block {
        let word = if self.wording.sign == Sign::Diameter {
            &self.style.holes
        } else {
            &self.style.times
        };
        let count = self
            .wording
            .count
            .map(|count| format!("{count}{word} "))
            .unwrap_or_default();
        self.text((count + &self.wording.prefix).trim(), Role::Prefix)
    }

    fn sign(&self) -> String {
        let sign = match self.wording.sign {
            Sign::None => "",
            Sign::Diameter => "⌀",
            Sign::Radius => "R",
            Sign::Square => "□",
            Sign::Thread => "M",
        };
        format!("{}{sign}", if self.wording.spherical { "S" } else { "" })
    }

    /// The value with its sign and its tolerance.
    fn size(&self, size: f64) -> Result<Block> {
        let (style, tolerance) = (self.style, &self.wording.tolerance);
        let [upper, lower] = deviations(tolerance)?;
        let fine = upper.places().max(lower.places());
        let places = self.wording.places.unwrap_or(style.places.max(fine));
        let nominal = Decimal::new(size)?.rounded(places, style.rounding);
        let padding = if style.trailing_zeros {
            places.max(fine)
        } else {
            0
        };
        let written = self.sign() + &nominal.written(padding, style);
        let value = self.text(&written, Role::Value);
        let gap = self.gap(style.spaced_tolerance);
        Ok(match tolerance {
            Tolerance::General => value,
            Tolerance::Basic => value.boxed(self.height),
            Tolerance::Reference => self.text(
                format!("{}{written}{}", style.reference[0], style.reference[1]),
                Role::Value,
            ),
            Tolerance::Minimum => {
                value.then(self.gap(true), self.text(&style.minimum, Role::Tolerance))
            }
            Tolerance::Maximum => {
                value.then(self.gap(true), self.text(&style.maximum, Role::Tolerance))
            }
            Tolerance::Limits(_) => self.limits([nominal + upper, nominal + lower], padding),
            _ if upper == -lower => value.then(
                gap,
                self.text(
                    format!("±{}", upper.written(padding, style)),
                    Role::Tolerance,
                ),
            ),
            _ => value.then(
                gap,
                self.stacked_deviations([upper, lower], padding.max(fine)),
            ),
        })
    }

    fn limits(&self, limits: [Decimal; 2], padding: u8) -> Block {
        let places = padding.max(limits[0].places()).max(limits[1].places());
        let [upper, lower] =
            limits.map(|limit| self.text(limit.written(places, self.style), Role::Value));
        let stack = Block::column(&[upper, lower], STACK_GAP * self.height, 1.0);
        let lift = self.height / 2.0 - stack.middle();
        self.text(self.sign(), Role::Value)
            .then(self.gap(false), Block::default().with(stack, 0.0, lift))
    }

    fn stacked_deviations(&self, deviations: [Decimal; 2], places: u8) -> Block {
        let height = self.height * self.style.deviation_height;
        let pitch = height * (1.0 + STACK_GAP);
        let bottom = if self.style.centered_deviations {
            (self.height - height - pitch) / 2.0
        } else {
            0.0
        };
        let rows = deviations
            .into_iter()
            .zip([("+", bottom + pitch), ("−", bottom)]);
        rows.fold(Block::default(), |stack, (deviation, (zero_sign, y))| {
            let (text, x) = match self.style.zero_deviation {
                _ if deviation != Decimal::ZERO => (deviation.signed(places, self.style), 0.0),
                ZeroDeviation::Padded => (
                    format!("{zero_sign}{}", deviation.written(places, self.style)),
                    0.0,
                ),
                ZeroDeviation::Bare => (
                    "0".to_owned(),
                    lettering::width("+0", height) - lettering::width("0", height),
                ),
                ZeroDeviation::Omitted => (String::new(), 0.0),
            };
            stack.with(Block::text(text, height, Role::Tolerance), x, y)
        })
    }
}

/// The upper and the lower deviation, or zeros.
fn deviations(tolerance: &Tolerance) -> Result<[Decimal; 2]> {
    let [a, b] = match *tolerance {
        Tolerance::Symmetric(deviation) => {
            require(
                deviation >= 0.0,
                "a symmetric tolerance must be a positive number",
            )?;
            [deviation, -deviation]
        }
        Tolerance::Deviations(pair) | Tolerance::Limits(pair) => pair,
        _ => return Ok([Decimal::ZERO; 2]),
    };
    let (a, b) = (Decimal::new(a)?, Decimal::new(b)?);
    require(
        a != b,
        "the tolerance has no width: use `basic` for an exact size",
    )?;
    Ok([a.max(b), a.min(b)])
}
