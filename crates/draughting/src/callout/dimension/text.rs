//! The text of a dimension.

use super::size::{Size, StatedSize};
use super::wording::{Sign, Tolerance, Wording};
use crate::error::require;
use crate::text::{Block, Decimal, Figures, Notation};
use crate::{
    Error, ErrorKind, FitForm, Result, Role, Standard, ToleranceClass, ZeroDeviation, lettering,
};

// In text heights.
const LETTER_GAP: f64 = 0.2;
const WORD_GAP: f64 = 0.6;
/// Between the bodies of stacked numbers.
const STACK_GAP: f64 = 0.4;

/// The line with the value, then any below it: a second unit, and further lines of the suffix.
pub(crate) fn dimension_lines(
    wording: &Wording,
    size: Size,
    standard: &Standard,
) -> Result<Vec<Block>> {
    require(
        wording.places.is_none_or(|places| places <= 9),
        ErrorKind::BadNumber,
        "a dimension can have at most 9 places",
    )?;
    let numbers = &standard.numbers;
    let notation = match (size, &wording.unit) {
        (Size::Angle(_), Some(_)) => {
            return Err(Error::unsuitable(
                ErrorKind::BadUnit,
                "an angle is always shown in degrees",
            ));
        }
        (Size::Angle(_), None) => Notation::of_angle(numbers, wording.sexagesimal),
        (_, unit) => {
            Notation::of_length(numbers.in_unit(unit.clone().unwrap_or(numbers.unit.clone())))
        }
    };
    let stated = StatedSize::of(wording, size, numbers);
    let writer = Writer { standard, wording, size, stated, notation, is_secondary: false };
    let spaced = wording.prefix.is_empty() || wording.prefix.ends_with(' ');
    let mut lines = vec![writer.prefix().then(writer.gap(spaced), writer.value()?)];
    let is_thread = wording.sign == Sign::Thread || stated.is_some_and(|stated| stated.sign == "M");
    let convertible = !matches!(size, Size::Angle(_) | Size::Chamfer(_)) && !is_thread;
    // A name such as `L` reads the same in any unit, so the standard's second unit passes it over.
    let usual_unit = numbers.secondary_unit.as_ref().filter(|_| writer.amount().is_some());
    if let Some(unit) = wording.secondary_unit.as_ref().or(usual_unit).filter(|_| convertible) {
        writer.amount_for("a second unit")?;
        let second = Writer {
            notation: Notation::of_length(numbers.in_unit(unit.clone())),
            is_secondary: true,
            ..writer
        };
        let second = second.bracketed(second.value()?, ["[", "]"]);
        match numbers.secondary_below {
            true => lines.push(second),
            false => lines[0] = lines[0].clone().then(writer.gap(true), second),
        }
    }
    let mut suffix = wording.suffix.split('\n');
    let first = suffix.next().unwrap_or_default();
    lines[0] = lines[0]
        .clone()
        .then(writer.gap(first.starts_with(' ')), writer.text(first.trim(), Role::Suffix));
    lines.extend(suffix.map(|line| writer.text(line.trim(), Role::Suffix)));
    Ok(lines)
}

struct Writer<'a> {
    standard: &'a Standard,
    wording: &'a Wording,
    size: Size,
    stated: Option<StatedSize<'a>>,
    notation: Notation,
    is_secondary: bool,
}

impl Writer<'_> {
    fn height(&self) -> f64 {
        self.standard.text.height
    }

    fn sized_text(&self, text: impl Into<String>, role: Role, height: f64) -> Block {
        let role = match role {
            Role::Value if self.is_secondary => Role::SecondaryValue,
            Role::Tolerance if self.is_secondary => Role::SecondaryTolerance,
            role => role,
        };
        Block::text(text, height, role)
    }

    fn text(&self, text: impl Into<String>, role: Role) -> Block {
        self.sized_text(text, role, self.height())
    }

    fn gap(&self, spaced: bool) -> f64 {
        self.height() * if spaced { WORD_GAP } else { LETTER_GAP }
    }

    fn prefix(&self) -> Block {
        let style = &self.standard.numbers;
        let word = if self.wording.sign == Sign::Diameter { &style.holes } else { &style.times };
        let count = self.wording.count.map(|count| format!("{count}{word} ")).unwrap_or_default();
        self.text((count + &self.wording.prefix).trim(), Role::Prefix)
    }

    fn sign(&self) -> String {
        let stated = self.stated.map_or("", |stated| stated.sign);
        let sign = match self.wording.sign {
            _ if self.is_secondary => return String::new(),
            _ if !stated.is_empty() => return stated.to_owned(),
            Sign::None
                if matches!(self.size, Size::Arc(_))
                    && !self.standard.dimensions.arc_sign_above =>
            {
                "⌒"
            }
            Sign::None => "",
            Sign::Diameter => "⌀",
            Sign::Radius => "R",
            Sign::Square => "□",
            Sign::Thread => "M",
        };
        format!("{}{sign}", if self.wording.spherical { "S" } else { "" })
    }

    /// The size that tolerances apply to, unless the text is stated and is no number.
    fn amount(&self) -> Option<f64> {
        match self.wording.stated {
            Some(_) => self.stated.map(|stated| stated.amount),
            None => Some(self.size.amount()),
        }
    }

    fn amount_for(&self, purpose: &str) -> Result<f64> {
        self.amount().ok_or_else(|| {
            let text = self.wording.stated.as_deref().unwrap_or_default();
            let message = format!(
                "{purpose} cannot be worked out from the stated text {text:?}: state one plain number, and give any words as a prefix or a suffix"
            );
            Error::unsuitable(ErrorKind::NumberNeeded, message)
        })
    }

    fn figures(&self, deviations: [f64; 2]) -> Result<Figures> {
        // Deviations from a name need no size.
        let amount = self.amount().unwrap_or(0.0);
        let places = self.wording.places.filter(|_| !self.is_secondary);
        let figures = self.notation.figures(amount, deviations, places)?;
        let Some(stated) = self.stated.filter(|_| !self.is_secondary) else { return Ok(figures) };
        // A stated number is never rounded.
        let exact = self.notation.figures(amount, deviations, Some(9))?;
        if exact.nominal == figures.nominal {
            return Ok(figures);
        }
        self.notation.figures(
            amount,
            deviations,
            Some(Decimal::new(stated.number)?.places().max(2)),
        )
    }

    fn nominal(&self, figures: &Figures) -> String {
        if let Some(stated) = self.wording.stated.as_ref().filter(|_| !self.is_secondary) {
            return stated.clone();
        }
        let angle = if matches!(self.size, Size::Chamfer(_)) {
            format!("{}45°", self.standard.numbers.chamfer)
        } else {
            String::new()
        };
        format!("{}{}{angle}", self.sign(), self.notation.write(figures.nominal, figures.padding))
    }

    /// The value with its sign, its tolerance and its unit.
    fn value(&self) -> Result<Block> {
        let style = &self.notation.style;
        let plain = || Ok::<_, Error>(self.nominal(&self.figures([0.0; 2])?));
        let with_word = |word: &str, spaced| {
            Ok(self.marked(plain()?).then(self.gap(spaced), self.text(word, Role::Tolerance)))
        };
        let value = match self.wording.tolerance {
            Tolerance::General => Ok(self.marked(plain()?)),
            Tolerance::Basic if self.is_secondary => Ok(self.marked(plain()?)),
            Tolerance::Basic => Ok(self.marked(plain()?).boxed(self.height())),
            Tolerance::Reference => {
                Ok(self.marked(format!("{}{}{}", style.reference[0], plain()?, style.reference[1])))
            }
            Tolerance::Minimum => with_word(&style.minimum, true),
            Tolerance::Maximum => with_word(&style.maximum, true),
            Tolerance::Symmetric(deviation) => {
                require(
                    deviation >= 0.0,
                    ErrorKind::BadTolerance,
                    "a symmetric tolerance must be a positive number",
                )?;
                self.with_deviations(ordered([deviation, -deviation])?)
            }
            Tolerance::Deviations(pair) => self.with_deviations(ordered(pair)?),
            Tolerance::Limits(pair) => self.limits(ordered(pair)?),
            Tolerance::Class(class) => self.with_class(class),
            Tolerance::Fit(fit) if self.amount().is_none() => {
                with_word(&fit.to_string(), style.spaced_tolerance)
            }
            Tolerance::Fit(fit) if self.is_secondary => self
                .class_size()
                .and_then(|size| fit.clearance(size))
                .and(plain())
                .map(|text| self.marked(text)),
            Tolerance::Fit(fit) => fit
                .clearance(self.class_size()?)
                .and_then(|_| with_word(&fit.to_string(), style.spaced_tolerance)),
        }?;
        let unit = self
            .wording
            .unit
            .as_ref()
            .filter(|&unit| !self.is_secondary && *unit != self.standard.numbers.unit);
        Ok(value.then(
            self.gap(true),
            self.text(unit.map(ToString::to_string).unwrap_or_default(), Role::Unit),
        ))
    }

    fn underlined(&self, value: Block) -> Block {
        if self.wording.is_not_to_scale { value.underlined(self.height()) } else { value }
    }

    /// The value, with the sign of an arc above it if that is where it goes.
    fn marked(&self, value: String) -> Block {
        let value = self.underlined(self.text(value, Role::Value));
        if !(matches!(self.size, Size::Arc(_)) && self.standard.dimensions.arc_sign_above)
            || self.is_secondary
        {
            return value;
        }
        let sign = self.text("⌒", Role::Value);
        let low = lettering::reach("⌒", self.height())[0];
        let indent = (value.width - sign.width) / 2.0;
        let top = 1.2 * self.height() - low + lettering::reach("⌒", self.height())[1];
        let marked = Block::default().with(value, (-indent).max(0.0), 0.0).with(
            sign,
            indent.max(0.0),
            1.2 * self.height() - low,
        );
        Block { body: [0.0, top], ink: [marked.ink[0], top], ..marked }
    }

    fn with_deviations(&self, deviations: [f64; 2]) -> Result<Block> {
        let figures = self.figures(deviations)?;
        Ok(self
            .marked(self.nominal(&figures))
            .then(self.gap(self.notation.style.spaced_tolerance), self.deviations(&figures)))
    }

    /// The size by which a class is looked up: 30.0000001 is 30, not the next range.
    fn class_size(&self) -> Result<f64> {
        require(
            !matches!(self.size, Size::Angle(_)),
            ErrorKind::NoSuchFit,
            "an angle cannot have an ISO 286 class",
        )?;
        Ok((self.amount_for("the limits of a class")? * 1e6).round() / 1e6)
    }

    fn with_class(&self, class: ToleranceClass) -> Result<Block> {
        let gap = self.gap(self.notation.style.spaced_tolerance);
        let named = self
            .marked(self.nominal(&self.figures([0.0; 2])?))
            .then(gap, self.text(class.to_string(), Role::Tolerance));
        let form = self.wording.fit_form.unwrap_or(self.standard.numbers.fit_form);
        if form == FitForm::Class && self.amount().is_none() {
            return Ok(named);
        }
        let deviations = class.deviations(self.class_size()?)?;
        let figures = self.figures(deviations)?;
        let micrometres = Figures { padding: figures.padding.max(3), ..figures };
        match form {
            _ if self.is_secondary => self.limits(deviations),
            FitForm::Class => Ok(named),
            FitForm::ClassAndDeviations => {
                Ok(named.then(gap, self.bracketed(self.deviations(&micrometres), ["(", ")"])))
            }
            FitForm::Limits => self.limits(deviations),
            FitForm::LimitsAndClass => {
                Ok(self.limits(deviations)?.then(self.gap(true), self.bracketed(named, ["(", ")"])))
            }
        }
    }

    /// Brackets as tall as what they hold.
    fn bracketed(&self, inner: Block, brackets: [&str; 2]) -> Block {
        let [low, high] = inner.body;
        let [open, close] = brackets.map(|bracket| {
            self.text(bracket, Role::Tolerance).stretched((high - low) / self.height())
        });
        let gap = self.gap(false);
        let left = open.width + gap;
        let right = open.width + inner.width + 2.0 * gap;
        Block::default().with(open, 0.0, low).with(inner, left, 0.0).with(close, right, low)
    }

    fn limits(&self, deviations: [f64; 2]) -> Result<Block> {
        self.amount_for("limits")?;
        let figures = self.figures(deviations)?;
        let limits = figures.deviations.map(|deviation| figures.nominal + deviation);
        let places = figures.padding.max(limits[0].places()).max(limits[1].places());
        let stack = Block::column(
            &limits.map(|limit| self.text(self.notation.write(limit, places), Role::Value)),
            STACK_GAP * self.height(),
            1.0,
        );
        let lift = self.height() / 2.0 - stack.middle();
        Ok(self
            .text(self.sign(), Role::Value)
            .then(self.gap(false), Block::default().with(self.underlined(stack), 0.0, lift)))
    }

    fn deviations(&self, &Figures { deviations: [upper, lower], padding, .. }: &Figures) -> Block {
        let style = &self.notation.style;
        if upper == -lower {
            return self.text(format!("±{}", self.notation.write(upper, padding)), Role::Tolerance);
        }
        let places = padding.max(upper.places()).max(lower.places());
        let height = self.height() * style.deviation_height;
        let pitch = height * (1.0 + STACK_GAP);
        let bottom =
            if style.centered_deviations { (self.height() - height - pitch) / 2.0 } else { 0.0 };
        [(upper, "+", bottom + pitch), (lower, "−", bottom)].into_iter().fold(
            Block::default(),
            |stack, (deviation, zero_sign, y)| {
                let (text, x) = match style.zero_deviation {
                    _ if deviation != Decimal::ZERO => {
                        (self.notation.signed(deviation, places), 0.0)
                    }
                    ZeroDeviation::Padded => {
                        (format!("{zero_sign}{}", self.notation.write(deviation, places)), 0.0)
                    }
                    ZeroDeviation::Bare => (
                        self.notation.write(deviation, 0),
                        lettering::width("+0", height) - lettering::width("0", height),
                    ),
                    ZeroDeviation::Omitted => (String::new(), 0.0),
                };
                stack.with(self.sized_text(text, Role::Tolerance, height), x, y)
            },
        )
    }
}

/// The greater first.
fn ordered([a, b]: [f64; 2]) -> Result<[f64; 2]> {
    require(
        Decimal::new(a)? != Decimal::new(b)?,
        ErrorKind::BadTolerance,
        "the tolerance has no width: use `basic` for an exact size",
    )?;
    Ok([a.max(b), a.min(b)])
}
