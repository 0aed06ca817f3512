//! What a dimension says besides its measured value.

use wiredraft_product::Unit;

use super::Dimension;
use crate::{Fit, FitForm, Result, ToleranceClass};

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Wording {
    pub(crate) count: Option<u32>,
    pub(crate) prefix: String,
    pub(crate) sign: Sign,
    pub(crate) spherical: bool,
    pub(crate) places: Option<u8>,
    pub(crate) tolerance: Tolerance,
    pub(crate) suffix: String,
    pub(crate) unit: Option<Unit>,
    pub(crate) secondary_unit: Option<Unit>,
    pub(crate) fit_form: Option<FitForm>,
    pub(crate) sexagesimal: bool,
    pub(crate) stated: Option<String>,
    pub(crate) is_not_to_scale: bool,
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
    Class(ToleranceClass),
    Fit(Fit),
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
    ///
    /// ```
    /// # use wiredraft_draughting::*;
    /// # use wiredraft_geometry::Curve;
    /// # let texts = |model: Model| -> Result<Vec<String>> {
    /// #     let page = Document::single_sheet(model, Standard::iso()).default_drawing().unwrap().layout()?;
    /// #     Ok(page.callouts().flat_map(|callout| callout.labels()).map(|label| label.text.clone()).collect())
    /// # };
    /// # let mut plate = Model::new("Plate");
    /// # let edge = plate.add(Curve::rectangle([0.0, 0.0], [100.0, 60.0])?);
    /// # let hole = plate.add(Curve::circle([30.0, 20.0], 5.0)?);
    /// plate.annotate(Dimension::diameter(hole).limits(0.2, -0.1));
    /// assert_eq!(texts(plate)?, ["⌀", "10,2", "9,9"]);
    /// # Ok::<(), Error>(())
    /// ```
    #[must_use]
    pub fn limits(self, upper: f64, lower: f64) -> Self {
        self.toleranced(Tolerance::Limits([upper, lower]))
    }

    /// An ISO 286 class such as `"H7"` or `"g6"`, or a fit of two such as `"H7/g6"`.
    ///
    /// # Errors
    ///
    /// The text is no class or fit. Whether the class exists at the measured size is found out at layout.
    pub fn fit(self, text: &str) -> Result<Self> {
        let tolerance = if text.contains('/') {
            Tolerance::Fit(text.parse()?)
        } else {
            Tolerance::Class(text.parse()?)
        };
        Ok(self.toleranced(tolerance))
    }

    /// Shows the class of [`fit`](Self::fit) in another form than the standard's.
    #[must_use]
    pub fn fit_form(self, form: FitForm) -> Self {
        self.worded(|wording| wording.fit_form = Some(form))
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

    /// Writes this in place of the sign and the measured value, as for a part that is drawn broken.
    ///
    /// If the text is one number in the dimension's unit, perhaps after a sign such as `⌀`, then limits, fits and a
    /// second unit are worked out from that. With any other text, layout refuses them as
    /// [`NumberNeeded`](crate::ErrorKind::NumberNeeded).
    #[must_use]
    pub fn stating(self, text: impl Into<String>) -> Self {
        self.worded(|wording| wording.stated = Some(text.into()))
    }

    /// Underlines the value, which says that the part is not drawn at that size. The checker then accepts a
    /// [stated](Self::stating) number that differs from the measured one.
    ///
    /// ```
    /// # use wiredraft_draughting::*;
    /// # use wiredraft_geometry::Curve;
    /// let mut bar = Model::new("Bar");
    /// let edge = bar.add(Curve::rectangle([0.0, 0.0], [100.0, 20.0])?);
    /// bar.annotate(Dimension::length(edge.top()).stating("340").not_to_scale());
    /// assert_eq!(Document::single_sheet(bar, Standard::iso()).check(), []);
    /// # Ok::<(), Error>(())
    /// ```
    #[must_use]
    pub fn not_to_scale(self) -> Self {
        self.worded(|wording| wording.is_not_to_scale = true)
    }

    /// Rounds the value to this many decimal places, up to 9.
    #[must_use]
    pub fn places(self, places: u8) -> Self {
        self.worded(|wording| wording.places = Some(places))
    }

    /// Shows the value in another unit than the drawing's, followed by that unit.
    #[must_use]
    pub fn unit(self, unit: Unit) -> Self {
        self.worded(|wording| wording.unit = Some(unit))
    }

    /// Repeats the value in a second unit, in square brackets. Its limits are rounded inward.
    #[must_use]
    pub fn dual(self, unit: Unit) -> Self {
        self.worded(|wording| wording.secondary_unit = Some(unit))
    }

    /// Writes an angle in degrees, minutes and seconds. `places` of 0 or 1 then stop at degrees or minutes.
    #[must_use]
    pub fn sexagesimal(self) -> Self {
        self.worded(|wording| wording.sexagesimal = true)
    }

    fn toleranced(self, tolerance: Tolerance) -> Self {
        self.worded(|wording| wording.tolerance = tolerance)
    }

    fn worded(mut self, change: impl FnOnce(&mut Wording)) -> Self {
        change(&mut self.wording);
        self
    }
}
