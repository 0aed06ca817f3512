//! The sizes that the text of a dimension could be stating.

use wiredraft_product::INCH;

/// How far off, as a share, a size may be that is said to be approximate.
const ROUGHLY: f64 = 0.05;
const APPROXIMATE: [&str; 6] = ["~", "≈", "CA.", "APPROX", "ABOUT", "+/-"];
/// A number after one of these words points to something else on the sheet.
const POINTERS: [&str; 6] = ["NOTE", "DETAIL", "TABLE", "SHEET", "ITEM", "TYPE"];
/// A number before a word that starts so is a count.
const COUNTED: [&str; 7] = ["EQ", "PL", "HOLE", "SPACE", "BAY", "RISER", "TREAD"];
const VULGAR: [(char, &str); 7] = [
    ('¼', " 1/4"),
    ('½', " 1/2"),
    ('¾', " 3/4"),
    ('⅛', " 1/8"),
    ('⅜', " 3/8"),
    ('⅝', " 5/8"),
    ('⅞', " 7/8"),
];

/// A size in a text, and how far the truth may lie from it.
#[derive(Clone, Copy)]
pub(super) struct Reading {
    pub(super) value: f64,
    pub(super) slack: f64,
    /// The millimetres in its unit, if the text names that.
    pub(super) unit: Option<f64>,
}

impl Reading {
    pub(super) fn allows(self, value: f64) -> bool {
        (self.value - value).abs() <= self.slack * 1.001 + 1e-9 * value
    }

    fn times(self, factor: f64) -> Self {
        let unit = self.unit.map(|unit| unit / factor);
        Self { value: self.value * factor, slack: self.slack * factor, unit }
    }
}

/// A run of digits, with what lies between it and its neighbours.
struct Number<'a> {
    before: &'a str,
    digits: &'a str,
    after: &'a str,
}

impl Number<'_> {
    fn reading(&self) -> Option<Reading> {
        let word = self.after.trim_start().split(|letter: char| !letter.is_alphabetic()).next();
        let unit = match word.unwrap_or_default().to_lowercase().as_str() {
            _ if self.is_feet() => Some(12.0 * INCH),
            _ if self.after.trim_start().starts_with('"') => Some(INCH),
            "in" => Some(INCH),
            "mm" | "мм" => Some(1.0),
            "cm" | "см" => Some(10.0),
            "m" | "м" => Some(1000.0),
            _ => None,
        };
        decimal(self.digits).map(|reading| Reading { unit, ..reading })
    }

    fn whole(&self) -> Option<f64> {
        self.digits.parse::<u32>().ok().map(f64::from)
    }

    fn is_feet(&self) -> bool {
        let after = self.after.trim_start().to_lowercase();
        after.starts_with('\'') || after.starts_with("ft")
    }

    fn is_deviation(&self) -> bool {
        self.before.trim_end().ends_with(['±', '+', '-'])
    }

    fn is_size(&self) -> bool {
        let before = self.before.trim_end().to_uppercase();
        let after = self.after.trim_start().to_uppercase();
        let ends_a_name = self
            .before
            .ends_with(|letter: char| letter.is_ascii_alphabetic() && !"RrXxCcDd".contains(letter));
        let is_aside = before.strip_suffix('(').is_some_and(|words| {
            self.whole().is_some() && words.trim_end().ends_with(char::is_alphabetic)
        });
        let points = POINTERS.iter().any(|word| before.ends_with(word));
        let counts = self.whole().is_some() && COUNTED.iter().any(|word| after.starts_with(word));
        !(ends_a_name || is_aside || points || counts)
    }
}

/// Every value that the text could be stating. None, if it names a size rather than states it.
///
/// The part may be drawn beyond a pair of limits by the share `past_limits`, since they do not show its nominal size.
pub(super) fn readings(text: &str, past_limits: f64) -> Vec<Reading> {
    let text = normalised(text);
    let numbers = numbers(&text);
    // A thread is named after another circle than the one that is drawn.
    let is_thread = numbers.iter().any(|number| number.before.ends_with(['M', 'М', 'G']));
    let is_multiple_of_a_name = numbers.last().is_some_and(
        |last| matches!(last.after.as_bytes(), [name] if name.is_ascii_uppercase() && *name != b'X'),
    );
    if is_thread || is_multiple_of_a_name || text.contains(['<', '>', '≤', '≥', '≦', '≧']) {
        return Vec::new();
    }
    let mut sizes: Vec<Reading> = Vec::new();
    let mut others = Vec::new();
    let mut is_stated = false;
    let mut at = 0;
    while let Some(number) = numbers.get(at) {
        let Some((size, length)) = size(&numbers[at..]) else {
            others.extend(grouped(number.digits));
            is_stated |= !others.is_empty();
            at += 1;
            continue;
        };
        let joint = number.before.trim();
        match sizes.last_mut() {
            // The part may be drawn anywhere within its tolerance.
            Some(nominal) if number.is_deviation() && size.value < 0.5 * nominal.value => {
                nominal.slack = nominal.slack.max(size.value);
            }
            // A raised 5 is one more place.
            Some(nominal)
                if joint.is_empty() && number.digits == "5" && number.after.is_empty() =>
            {
                others.push(Reading { value: nominal.value + nominal.slack, ..*nominal });
            }
            Some(&mut last) => {
                if joint.ends_with(['x', 'X', '×', '@']) {
                    others.push(size.times(last.value));
                } else if joint == "/" && size.value > 0.0 {
                    let slack = 0.05 / size.value;
                    others.push(Reading { value: last.value / size.value, slack, unit: size.unit });
                } else if (last.value - size.value).abs() < 0.1 * last.value {
                    // A pair of limits.
                    let slack = (last.value - size.value).abs() / 2.0 + past_limits * last.value;
                    others.push(Reading { value: last.value.midpoint(size.value), slack, ..size });
                }
                sizes.push(size);
            }
            None => sizes.push(size),
        }
        is_stated |= number.is_size();
        others.extend(grouped(number.digits));
        at += length;
    }
    let words = text.to_uppercase();
    let is_rough = APPROXIMATE.iter().any(|word| words.starts_with(word) || words.ends_with(word))
        || words.ends_with('±');
    let widened = |reading: Reading| match is_rough {
        true => Reading { slack: reading.slack.max(ROUGHLY * reading.value), ..reading },
        false => reading,
    };
    sizes.into_iter().chain(others).filter(|_| is_stated).map(widened).collect()
}

/// With one way to write each digit, fraction and mark.
fn normalised(text: &str) -> String {
    let mut plain = String::new();
    for character in text.trim().chars() {
        match (character, VULGAR.iter().find(|(sign, _)| *sign == character)) {
            (_, Some((_, fraction))) => plain += fraction,
            ('！'..='～', _) => plain.push(char::from((character as u32 - 0xfee0) as u8)),
            ('′' | '’', _) => plain.push('\''),
            ('″' | '”', _) => plain.push('"'),
            ('−' | '–', _) => plain.push('-'),
            ('⁄', _) => plain.push('/'),
            _ => plain.push(character),
        }
    }
    plain.replace("''", "\"")
}

fn numbers(text: &str) -> Vec<Number<'_>> {
    let bytes = text.as_bytes();
    let is_digit = |at: usize| bytes.get(at).is_some_and(u8::is_ascii_digit);
    let is_numeric =
        |at: usize| is_digit(at) || matches!(bytes[at], b'.' | b',') && is_digit(at + 1);
    let mut edges = vec![0];
    for at in 0..=bytes.len() {
        let is_in_number = edges.len() % 2 == 0;
        if (at < bytes.len() && is_numeric(at)) != is_in_number {
            edges.push(at);
        }
    }
    edges.push(bytes.len());
    let number = |edges: &[usize]| Number {
        before: &text[edges[0]..edges[1]],
        digits: &text[edges[1]..edges[2]],
        after: &text[edges[2]..edges[3]],
    };
    edges.windows(4).step_by(2).map(number).collect()
}

fn decimal(digits: &str) -> Option<Reading> {
    let places = digits.rsplit_once(['.', ',']).map_or(0, |(_, places)| places.len());
    let value = digits.replace(',', ".").parse().ok()?;
    Some(Reading { value, slack: 0.5 * 0.1_f64.powi(places as i32), unit: None })
}

/// With a sign between the thousands, as in 1,200.5 and 1.200,5.
fn grouped(digits: &str) -> impl Iterator<Item = Reading> {
    [(',', '.'), ('.', ',')].into_iter().filter_map(move |(between, decimal_sign)| {
        let whole = digits.split(decimal_sign).next()?;
        let (first, rest) = whole.split_once(between)?;
        let is_grouped = !first.trim_start_matches('0').is_empty()
            && rest.split(between).all(|group| group.len() == 3);
        decimal(&digits.replace(between, "")).filter(|_| is_grouped)
    })
}

/// The size that the numbers start with, and how many of them it takes.
fn size(numbers: &[Number]) -> Option<(Reading, usize)> {
    let (first, rest) = numbers.split_first()?;
    let reading = first.reading()?;
    // A second number of degrees is a limit or a deviation, and no minutes.
    if first.after.trim() == "°" && rest.first().is_some_and(|next| !next.after.starts_with('°'))
    {
        let has_seconds = rest[0].after.trim() == "'" && rest.len() > 1;
        let mut angle = reading;
        for (part, share) in rest.iter().zip([60.0, 3600.0]).take(1 + usize::from(has_seconds)) {
            let part = decimal(part.digits)?.times(1.0 / share);
            // Some programs cut minutes and seconds off rather than round them.
            angle =
                Reading { value: angle.value + part.value, slack: 2.0 * part.slack, unit: None };
        }
        return Some((angle, 2 + usize::from(has_seconds)));
    }
    if !first.is_feet() {
        return mixed_number(numbers);
    }
    let joint = first.after.trim_start_matches([' ', '\'', 'f', 't', 'F', 'T', '.']).trim_end();
    let inches = mixed_number(rest).filter(|_| matches!(joint, "" | "-"));
    Some(match inches {
        Some((inches, length)) => {
            let value = 12.0 * reading.value + inches.value;
            (Reading { value, slack: inches.slack, unit: Some(INCH) }, 1 + length)
        }
        // A style leaves out inches that round to zero, so whole feet are exact to the inch.
        None if first.whole().is_some() => (Reading { slack: 0.5, ..reading.times(12.0) }, 1),
        None => (reading.times(12.0), 1),
    })
}

/// A number, a binary fraction, or both.
fn mixed_number(numbers: &[Number]) -> Option<(Reading, usize)> {
    let first = numbers.first()?;
    if let Some(fraction) = fraction(numbers).filter(|_| fraction(&numbers[1..]).is_none()) {
        return Some((fraction, 2));
    }
    match first.whole().zip(fraction(&numbers[1..])) {
        Some((whole, part)) if matches!(first.after.trim(), "" | "-") => {
            Some((Reading { value: whole + part.value, ..part }, 3))
        }
        _ => Some((first.reading()?, 1)),
    }
}

/// A stacked one has no slash.
fn fraction(numbers: &[Number]) -> Option<Reading> {
    let [top, bottom] = numbers.first_chunk()?;
    let halvings = bottom.whole()?.log2();
    let value = top.whole()? / bottom.whole()?;
    let is_fraction =
        matches!(top.after.trim(), "" | "/") && halvings.fract() == 0.0 && value < 1.0;
    let unit = bottom.reading()?.unit;
    is_fraction.then_some(Reading { value, slack: 0.5 / bottom.whole()?, unit })
}
