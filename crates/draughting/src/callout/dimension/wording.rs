//! What a dimension says besides its measured value.

use super::Dimension;

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Wording {
    pub(crate) count: Option<u32>,
    pub(crate) prefix: String,
    pub(crate) sign: Sign,
    pub(crate) spherical: bool,
    pub(crate) places: Option<u8>,
    pub(crate) tolerance: Tolerance,
    pub(crate) suffix: String,
}

/// The shape sign, which is written as part of the value.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Sign {
    #[default]
    None,
    Diameter,
    Radius,
    Square,
    Thread,
}

/// One of these at most, so a basic or reference dimension can never have a tolerance.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) enum Tolerance {
    #[default]
    General,
    Symmetric(f64),
    Deviations([f64; 2]),
    /// Deviations that are shown as the two limits.
    Limits([f64; 2]),
    Basic,
    Reference,
    Minimum,
    Maximum,
}

/// The forms of tolerance exclude each other: the last one given counts.
impl Dimension {
    /// A symmetric tolerance: `32 ±0,1`.
    #[must_use]
    pub fn plus_minus(self, deviation: f64) -> Self {
        self.toleranced(Tolerance::Symmetric(deviation))
    }

    /// Two signed deviations, stacked with the greater on top.
    #[must_use]
    pub fn deviations(self, upper: f64, lower: f64) -> Self {
        self.toleranced(Tolerance::Deviations([upper, lower]))
    }

    /// The two limits of size that these signed deviations give, in place of the value.
    #[must_use]
    pub fn limits(self, upper: f64, lower: f64) -> Self {
        self.toleranced(Tolerance::Limits([upper, lower]))
    }

    /// Theoretically exact: the value in a box.
    #[must_use]
    pub fn basic(self) -> Self {
        self.toleranced(Tolerance::Basic)
    }

    /// For information only: `(32)`.
    #[must_use]
    pub fn reference(self) -> Self {
        self.toleranced(Tolerance::Reference)
    }

    /// A lower limit alone: `32 min.`
    #[must_use]
    pub fn minimum(self) -> Self {
        self.toleranced(Tolerance::Minimum)
    }

    /// An upper limit alone: `32 max.`
    #[must_use]
    pub fn maximum(self) -> Self {
        self.toleranced(Tolerance::Maximum)
    }

    /// Says that this many features are alike: `4× ⌀8`.
    #[must_use]
    pub fn count(self, count: u32) -> Self {
        self.worded(|wording| wording.count = Some(count))
    }

    /// Marks a distance as a diameter, as in the side view of a shaft: `⌀20`.
    #[must_use]
    pub fn diametral(self) -> Self {
        self.worded(|wording| wording.sign = Sign::Diameter)
    }

    /// Marks a distance as the side of a square: `□20`.
    #[must_use]
    pub fn square(self) -> Self {
        self.worded(|wording| wording.sign = Sign::Square)
    }

    /// Marks a size as that of a metric thread: `M20`. Give a pitch or a class as the suffix.
    #[must_use]
    pub fn thread(self) -> Self {
        self.worded(|wording| wording.sign = Sign::Thread)
    }

    /// Marks a radius or a diameter as that of a sphere: `SR10`.
    #[must_use]
    pub fn spherical(self) -> Self {
        self.worded(|wording| wording.spherical = true)
    }

    /// Text before the value. End it with a space to have one.
    #[must_use]
    pub fn prefix(self, text: impl Into<String>) -> Self {
        self.worded(|wording| wording.prefix = text.into())
    }

    /// Text after the value and its tolerance. Start it with a space to have one, and with `\n` to
    /// start a line below.
    #[must_use]
    pub fn suffix(self, text: impl Into<String>) -> Self {
        self.worded(|wording| wording.suffix = text.into())
    }

    /// Rounds the value to this many decimal places, up to 9.
    #[must_use]
    pub fn places(self, places: u8) -> Self {
        self.worded(|wording| wording.places = Some(places))
    }

    fn toleranced(self, tolerance: Tolerance) -> Self {
        self.worded(|wording| wording.tolerance = tolerance)
    }

    fn worded(mut self, change: impl FnOnce(&mut Wording)) -> Self {
        change(&mut self.wording);
        self
    }
}
