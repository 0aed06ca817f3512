//! Callouts that come ready drawn, as files hold them.

use wiredraft_geometry::{Curve, Placement};

use super::CalloutKind;
use crate::model::Pattern;
use crate::{Anchor, Error, Gauge, Model, Pen, Result, Role, Shape, Text, layout};

/// A callout given as lines, texts and symbols in its model's coordinates.
///
/// It is tied to no geometry, so it is drawn as it is and does not follow edits.
#[derive(Clone, Debug, PartialEq)]
pub struct DrawnCallout {
    pub(crate) kind: CalloutKind,
    pub(crate) parts: Vec<(Role, Part, Pen)>,
    pub(crate) gauge: Option<Gauge>,
    pub(crate) true_value: Option<f64>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Part {
    Curve(Curve),
    Fill(Vec<Curve>),
    Text(Text),
    /// With its name, and its size on paper.
    Symbol(&'static str, Placement, f64),
}

impl DrawnCallout {
    /// One without any parts.
    #[doc(hidden)]
    pub fn new(kind: CalloutKind) -> Self {
        Self { kind, parts: Vec::new(), gauge: None, true_value: None }
    }

    /// Says what a dimension measures, and which number its text should therefore state.
    #[must_use]
    #[doc(hidden)]
    pub fn measuring(self, gauge: Gauge, value: Option<f64>) -> Self {
        Self { gauge: Some(gauge), true_value: value, ..self }
    }

    /// Adds the curves, texts and filled regions of a model, and of those that it places, under an affine map.
    ///
    /// `role` is asked about each, and told whether it lies in a placed model. Returns how many patterned
    /// hatches and callouts were left out.
    #[doc(hidden)]
    pub fn add_model(
        &mut self,
        model: &Model,
        affine: kurbo::Affine,
        pen: &Pen,
        role: &dyn Fn(&Shape, bool) -> Role,
    ) -> Result<usize> {
        Ok(self.absorb(&model.stretched(affine)?, pen, false, role))
    }

    fn absorb(
        &mut self,
        model: &Model,
        outer: &Pen,
        is_placed: bool,
        role: &dyn Fn(&Shape, bool) -> Role,
    ) -> usize {
        let mut left_out = model.callouts().count();
        for (_, element) in model.elements() {
            let pen = element.pen().map_or_else(|| outer.clone(), |own| own.within(outer));
            let part = match element.shape() {
                Shape::Curve(curve) if curve.is_bounded() => Part::Curve(curve.clone()),
                Shape::Text(text) => Part::Text((**text).clone()),
                Shape::Hatch(hatch) if matches!(hatch.pattern, Pattern::Solid | Pattern::Tint) => {
                    Part::Fill(hatch.boundaries.clone())
                }
                Shape::Instance(instance) => {
                    left_out += self.absorb(instance.model(), &pen, true, role);
                    continue;
                }
                // Files mark a dimension's defining points with these.
                Shape::Point(_) => continue,
                Shape::Curve(_) | Shape::Hatch(_) => {
                    left_out += 1;
                    continue;
                }
            };
            self.parts.push((role(element.shape(), is_placed), part, pen));
        }
        left_out
    }

    /// Adds a bounded curve.
    #[doc(hidden)]
    pub fn add_curve(&mut self, role: Role, curve: Curve, pen: &Pen) {
        self.parts.push((role, Part::Curve(curve), pen.clone()));
    }

    /// Adds the area inside an odd number of closed curves.
    #[doc(hidden)]
    pub fn add_fill(&mut self, role: Role, boundaries: Vec<Curve>, pen: &Pen) {
        self.parts.push((role, Part::Fill(boundaries), pen.clone()));
    }

    /// Adds text.
    #[doc(hidden)]
    pub fn add_text(&mut self, role: Role, text: Text, pen: &Pen) {
        self.parts.push((role, Part::Text(text), pen.clone()));
    }

    /// Adds a terminator or point marker that ISO 10303-101 names, such as `open arrow` or `plus`.
    ///
    /// An arrow has its tip at the placement and points along its x axis. `size` is in millimetres on paper.
    #[doc(hidden)]
    pub fn add_symbol(
        &mut self,
        role: Role,
        name: &str,
        at: Placement,
        size: f64,
        pen: &Pen,
    ) -> Result<()> {
        let known = layout::marker_name(name)
            .ok_or_else(|| Error::unsuitable(format!("no symbol is named {name:?}")))?;
        crate::error::require(
            size > 0.0 && size <= 1e4,
            "a symbol's size must be above zero and at most 10 m",
        )?;
        self.parts.push((role, Part::Symbol(known, at, size), pen.clone()));
        Ok(())
    }

    /// Its texts, with the role of each.
    pub fn texts(&self) -> impl Iterator<Item = (Role, &str)> {
        self.parts.iter().filter_map(|(role, part, _)| {
            if let Part::Text(text) = part { Some((*role, text.text())) } else { None }
        })
    }

    /// Whether it has no parts.
    #[doc(hidden)]
    pub fn is_empty(&self) -> bool {
        self.parts.is_empty()
    }

    pub(super) fn kind(&self) -> CalloutKind {
        self.kind
    }

    pub(super) fn anchors_mut(&mut self) -> Vec<&mut Anchor> {
        Vec::new()
    }
}
