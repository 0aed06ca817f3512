//! Paper sizes and scales.

use std::fmt;
use std::str::FromStr;

use wiredraft_product::INCH;

use crate::{Error, ErrorKind, Result};

/// The size of a sheet in millimetres. The named ones lie on their long side.
///
/// ```
/// # use wiredraft_draughting::*;
/// assert_eq!("a3".parse::<PaperSize>()?, PaperSize::A3);
/// assert_eq!(PaperSize::A4.portrait().width(), 210.0);
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct PaperSize {
    pub(crate) width: f64,
    pub(crate) height: f64,
}

macro_rules! sizes {
    ($($constant:ident $name:literal $width:expr, $height:expr;)*) => {
        impl PaperSize {
            $(
                #[doc = concat!("Size ", $name, ".")]
                pub const $constant: Self = Self::new($width, $height);
            )*

            /// Its name, such as `"A3"` or `"B"`, whichever way it lies.
            pub fn name(self) -> Option<&'static str> {
                Self::NAMED.iter().find(|(size, _)| size.portrait() == self.portrait()).map(|(_, name)| *name)
            }

            const NAMED: &[(Self, &str)] = &[$((Self::$constant, $name)),*];
        }
    };
}

sizes! {
    A0 "A0" 1189.0, 841.0;
    A1 "A1" 841.0, 594.0;
    A2 "A2" 594.0, 420.0;
    A3 "A3" 420.0, 297.0;
    A4 "A4" 297.0, 210.0;
    ASME_A "A" 11.0 * INCH, 8.5 * INCH;
    ASME_B "B" 17.0 * INCH, 11.0 * INCH;
    ASME_C "C" 22.0 * INCH, 17.0 * INCH;
    ASME_D "D" 34.0 * INCH, 22.0 * INCH;
    ASME_E "E" 44.0 * INCH, 34.0 * INCH;
}

impl PaperSize {
    /// Any size.
    pub const fn new(width: f64, height: f64) -> Self {
        Self { width, height }
    }

    /// The same paper, standing on its short side.
    #[must_use]
    pub fn portrait(self) -> Self {
        Self::new(self.width.min(self.height), self.width.max(self.height))
    }

    /// From left to right.
    pub fn width(self) -> f64 {
        self.width
    }

    /// From bottom to top.
    pub fn height(self) -> f64 {
        self.height
    }
}

/// The size on paper against the true size. It displays as `2:1` or `1:2.5`.
///
/// ```
/// # use wiredraft_draughting::*;
/// assert_eq!("1:50".parse::<Scale>()?.factor(), 0.02);
/// assert_eq!(Scale::from((2, 1)).to_string(), "2:1");
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Scale {
    pub(crate) paper: f64,
    pub(crate) model: f64,
}

impl Scale {
    /// Full size.
    pub const FULL: Self = Self::new(1.0, 1.0);

    /// `paper : model`.
    pub const fn new(paper: f64, model: f64) -> Self {
        Self { paper, model }
    }

    /// Millimetres on paper for one of the model.
    pub fn factor(self) -> f64 {
        self.paper / self.model
    }

    /// Whether two factors are the same but for rounding.
    pub(crate) fn agree(first: f64, second: f64) -> bool {
        (first / second - 1.0).abs() < 1e-9
    }

    pub(crate) fn series(enlargements: &[f64], reductions: &[f64]) -> Vec<Self> {
        let larger = enlargements.iter().map(|&times| Self::new(times, 1.0));
        larger
            .chain([Self::FULL])
            .chain(reductions.iter().map(|&times| Self::new(1.0, times)))
            .collect()
    }
}

/// From `(paper, model)`, so that `(2, 1)` is 2:1.
impl From<(u32, u32)> for Scale {
    fn from((paper, model): (u32, u32)) -> Self {
        Self::new(paper.into(), model.into())
    }
}

impl fmt::Display for Scale {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.paper, self.model)
    }
}

/// From `1:50`, or from a factor such as `0.02`.
impl FromStr for Scale {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let [paper, model] =
            sizes(text.split_once(':').unwrap_or((text, "1"))).ok_or_else(|| {
                Error::unsuitable(
                    ErrorKind::BadScale,
                    format!("{text:?} is no scale: write 1:50, 2:1 or 0.5"),
                )
            })?;
        Ok(Self::new(paper, model))
    }
}

/// From a name such as `A3`, `B` or `letter`, or from millimetres such as `600x400`.
impl FromStr for PaperSize {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let name = text.to_ascii_uppercase().replace("LETTER", "A").replace("TABLOID", "B");
        let named = Self::NAMED.iter().find(|(_, known)| *known == name).map(|(size, _)| *size);
        let measured =
            || sizes(name.split_once(['X', '×'])?).map(|[width, height]| Self::new(width, height));
        named.or_else(measured).ok_or_else(|| {
            Error::unsuitable(
                ErrorKind::BadPaper,
                format!(
                    "{text:?} is no paper size: write A0 to A4, A to E, or millimetres as 600x400"
                ),
            )
        })
    }
}

fn sizes((first, second): (&str, &str)) -> Option<[f64; 2]> {
    let size =
        |text: &str| text.trim().parse().ok().filter(|size: &f64| (1e-30..1e30).contains(size));
    Some([size(first)?, size(second)?])
}
