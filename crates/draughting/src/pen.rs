//! How elements look: layers, colours, line widths and dashes.

use std::sync::Arc;

/// An opaque sRGB colour.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, serde::Serialize, serde::Deserialize)]
pub struct Color(pub u8, pub u8, pub u8);

impl Color {
    /// The usual ink.
    pub const BLACK: Self = Self(0, 0, 0);
    /// The usual paper.
    pub const WHITE: Self = Self(255, 255, 255);
}

/// The width of a line on paper, whatever the view's scale.
#[derive(Clone, Copy, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
#[non_exhaustive]
pub enum LineWidth {
    /// The standard's width for visible edges.
    Thick,
    /// The standard's width for everything else.
    Thin,
    /// Millimetres.
    Exact(f64),
}

impl From<f64> for LineWidth {
    fn from(millimetres: f64) -> Self {
        Self::Exact(millimetres)
    }
}

/// The dashes of a line. They are stretched so that a line starts and ends on one.
#[derive(Clone, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
#[non_exhaustive]
pub enum LineType {
    /// Unbroken.
    Continuous,
    /// The standard's dashes for hidden edges.
    Hidden,
    /// The standard's long and short dashes for axes.
    Center,
    /// The standard's long and two short dashes for neighbouring parts and other positions.
    Phantom,
    /// Dash, gap, dash, gap and so on, in millimetres on paper. A dash of 0 is a dot.
    Pattern(Arc<[f64]>),
}

/// How an element looks.
///
/// What a pen leaves open comes from the element's layer, then from the instance that places its
/// model, and last from the standard: a thick, unbroken black line.
#[derive(Clone, Debug, Default, PartialEq, serde::Serialize, serde::Deserialize)]
#[non_exhaustive]
pub struct Pen {
    /// The name of the layer. [`Document::set_layer`](crate::Document::set_layer) gives it a look.
    pub layer: Option<Arc<str>>,
    /// The colour.
    pub color: Option<Color>,
    /// The line width.
    pub width: Option<LineWidth>,
    /// The dashes.
    pub line_type: Option<LineType>,
    /// Whether the element is left out of pictures. It is still measured.
    pub invisible: bool,
}

impl Pen {
    /// A pen that leaves everything open.
    pub fn new() -> Self {
        Self::default()
    }

    /// A thin unbroken line, as for thread roots and tangent edges.
    pub fn thin() -> Self {
        Self::new().width(LineWidth::Thin)
    }

    /// A hidden edge.
    pub fn hidden() -> Self {
        Self::thin().line_type(LineType::Hidden).layer("hidden")
    }

    /// An axis or a pitch circle.
    pub fn center() -> Self {
        Self::thin().line_type(LineType::Center).layer("center")
    }

    /// A neighbouring part or another position.
    pub fn phantom() -> Self {
        Self::thin().line_type(LineType::Phantom).layer("phantom")
    }

    /// Puts the element on a layer.
    #[must_use]
    pub fn layer(self, name: impl Into<Arc<str>>) -> Self {
        Self { layer: Some(name.into()), ..self }
    }

    /// Sets the colour.
    #[must_use]
    pub fn color(self, color: Color) -> Self {
        Self { color: Some(color), ..self }
    }

    /// Sets the line width.
    #[must_use]
    pub fn width(self, width: impl Into<LineWidth>) -> Self {
        Self { width: Some(width.into()), ..self }
    }

    /// Sets the dashes.
    #[must_use]
    pub fn line_type(self, line_type: LineType) -> Self {
        Self { line_type: Some(line_type), ..self }
    }

    /// Leaves the element out of pictures.
    #[must_use]
    pub fn invisible(self) -> Self {
        Self { invisible: true, ..self }
    }

    /// This pen, with what it leaves open taken from `other`.
    pub(crate) fn or(&self, other: &Self) -> Self {
        Self {
            layer: self.layer.clone().or_else(|| other.layer.clone()),
            color: self.color.or(other.color),
            width: self.width.or(other.width),
            line_type: self.line_type.clone().or_else(|| other.line_type.clone()),
            invisible: self.invisible || other.invisible,
        }
    }
}
