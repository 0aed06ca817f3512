//! Integers and reals.

use super::issue::Leniency;
use super::scanner::{Scan, Scanner, Stop};
use super::value::Word;

impl Scanner<'_> {
    /// The number that starts here, correctly rounded.
    #[inline(always)]
    pub(super) fn number(&mut self) -> Scan<Word> {
        let rest = self.rest();
        if let Ok((value, length)) = fast_float2::parse_partial::<f64, _>(rest)
            && value.is_finite()
            && matches!(rest.get(length), Some(b',' | b')' | b' '))
        {
            let text = &rest[..length];
            match Form::of(text) {
                form @ (Form::Integer | Form::Real) => {
                    self.at += length;
                    return Ok(form.word(value));
                }
                Form::Lenient(_) => {}
            }
        }
        self.irregular_number()
    }

    #[cold]
    fn irregular_number(&mut self) -> Scan<Word> {
        let start = self.at;
        let text = self.gather(|byte| byte.is_ascii_digit() || b"+-.Ee".contains(&byte));
        let parsed = fast_float2::parse::<f64, _>(&text);
        let Some(value) = parsed.ok().filter(|value| value.is_finite()) else {
            self.at = start;
            return Err(if parsed.is_ok() {
                Stop::NumberTooLarge
            } else {
                Stop::Expected(&"a number")
            });
        };
        let form = Form::of(&text);
        if let Form::Lenient(leniency) = form {
            self.issues.tolerate(leniency, start);
        }
        Ok(form.word(value))
    }
}

#[derive(Clone, Copy)]
enum Form {
    Integer,
    Real,
    Lenient(Leniency),
}

impl Form {
    /// `text` is known to be a number of some form.
    #[inline(always)]
    fn of(text: &[u8]) -> Self {
        let unsigned = &text[usize::from(matches!(text[0], b'+' | b'-'))..];
        let digits = unsigned.iter().take_while(|byte| byte.is_ascii_digit()).count();
        // An exponent that a finite number can have lies within the last five bytes.
        let tail = &text[text.len().saturating_sub(5)..];
        match unsigned.get(digits) {
            None => Self::Integer,
            Some(b'.') if digits > 0 && tail.iter().all(|&byte| byte != b'e') => Self::Real,
            Some(b'.') if digits > 0 => Self::Lenient(Leniency::LowerCase),
            Some(_) => Self::Lenient(Leniency::LooseReal),
        }
    }

    #[inline(always)]
    fn word(self, value: f64) -> Word {
        match self {
            Self::Integer => Word::integer(value),
            Self::Real | Self::Lenient(_) => Word::real(value),
        }
    }
}
