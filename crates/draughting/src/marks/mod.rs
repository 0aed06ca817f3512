//! The result of layout: all that a renderer or a writer needs to draw a page.
//!
//! Coordinates are millimetres on paper, with the origin at the lower left and y upward.

mod area;
mod definition_points;
pub(crate) mod extent;
mod kind;

use std::sync::Arc;

use wiredraft_geometry::{Curve, Placement, Point, Transform, Vector};

pub(crate) use area::Area;
pub use definition_points::DefinitionPoints;
pub use kind::CalloutKind;
pub(crate) use kind::{Look, with_callout_kinds};

use crate::letterform::Letterform;
use crate::ornament::Ornament;
use crate::{CalloutId, Color, Cover, Diagnostic, Viewpoint, lettering};

/// One laid-out sheet, or one model with a margin.
///
/// ```
/// # use wiredraft_draughting::*;
/// # use wiredraft_geometry::Curve;
/// # let mut plate = Model::new("Plate");
/// # let edge = plate.add(Curve::rectangle([0.0, 0.0], [100.0, 60.0])?);
/// # let hole = plate.add(Curve::circle([30.0, 20.0], 5.0)?);
/// plate.annotate(Dimension::diameter(hole));
/// let page = Document::single_sheet(plate, Standard::iso()).default_drawing().unwrap().layout()?;
/// for callout in page.callouts() {
///     assert!(callout.marks.iter().any(|mark| matches!(mark.figure, Figure::Text(_))));
///     assert!(callout.entities().contains(&"diameter_dimension"));
/// }
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Page {
    /// The name of the sheet or model.
    pub name: String,
    /// The paper's width and height.
    pub size: Vector,
    /// The box around what its views draw.
    pub content: kurbo::Rect,
    /// By how much its line widths differ from those of the pens, to suit a very small or large model.
    pub pen_scale: f64,
    /// What is on it, from the back to the front.
    pub views: Vec<ViewMarks>,
    /// The border, the title block, notes and the labels of views.
    pub furniture: Vec<Mark>,
    /// The lower left corner of the paper, which moves if a sheet is cropped.
    pub(crate) corner: Point,
    pub(crate) diagnostics: Vec<Diagnostic>,
}

impl Page {
    /// What layout could not do well, or left out.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    /// The callouts of all views.
    pub fn callouts(&self) -> impl Iterator<Item = &CalloutMarks> {
        self.views.iter().flat_map(|view| &view.callouts)
    }
}

/// One model as it appears on a page.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ViewMarks {
    /// From the model to the paper.
    pub transform: Transform,
    /// The geometry, **in the model's coordinates**, so that no curve is copied.
    pub geometry: Arc<[Mark]>,
    /// The model's tinted areas and masks, on paper. Unless they [cover](Ink::cover), they lie under everything else.
    pub tints: Vec<Mark>,
    /// The model's hatching and texts, on paper.
    pub overlay: Vec<Mark>,
    /// The closed curve on paper outside which geometry and overlay are cut off.
    pub clip: Option<Curve>,
    /// Whether that curve cuts off the callouts too.
    pub clips_callouts: bool,
    /// The callouts, on paper.
    pub callouts: Vec<CalloutMarks>,
    /// The dimensions among them that are chained or parallel.
    pub pairs: Vec<DimensionPair>,
    /// For a viewport, its [rank](Mark::rank) among the marks of the next view that has none.
    pub rank: Option<u32>,
    /// The hatched areas, if the view has a surface sign that must keep out of them.
    pub(crate) sections: Vec<Area>,
    /// For a view that only its place tells a reader about, the index of its front view and where it is seen from.
    pub(crate) projected_from: Option<(usize, Viewpoint)>,
}

/// Two dimensions that share a projection line: a `Dimension_sequence_pair`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct DimensionPair {
    /// Whether the successor starts where the predecessor ends, rather than where it starts.
    pub chained: bool,
    /// An index into the view's callouts.
    pub predecessor: usize,
    /// Another.
    pub successor: usize,
}

/// What ISO 10303-1312 calls a callout's contents.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct CalloutMarks {
    /// The callout that was laid out.
    pub id: CalloutId,
    /// Its kind.
    pub kind: CalloutKind,
    /// The id that it was [given](crate::Dimension::with_id), which is not drawn.
    pub given_id: Option<String>,
    /// Its curves, symbols and texts.
    pub marks: Vec<Mark>,
    /// What it measures, if it is a dimension and that is known.
    pub definition_points: Option<DefinitionPoints>,
    /// What that comes to in the unit of its text, unrounded.
    pub value: Option<f64>,
    /// Its [rank](Mark::rank) in its view. It comes before the marks of the same rank.
    pub rank: u32,
    /// Whether its text was given rather than measured.
    pub(crate) is_stated: bool,
    /// The number that the given text stands for, if that is known without reading the marks.
    pub(crate) stated_number: Option<f64>,
    /// The step to which a given text may round the value.
    pub(crate) rounding: Option<f64>,
}

impl CalloutMarks {
    /// Its texts, in reading order.
    pub fn labels(&self) -> impl Iterator<Item = &Label> {
        self.marks.iter().filter_map(|mark| match &mark.figure {
            Figure::Text(label) => Some(&**label),
            _ => None,
        })
    }

    /// The entities of ISO 10303-1312 that it is an instance of, besides `draughting_callout`.
    ///
    /// They follow from its contents, so that part's rules hold whatever the layout came to be.
    pub fn entities(&self) -> Vec<&'static str> {
        let has = |role| self.with_role(role).next().is_some();
        let measured = has(Role::DimensionLine);
        let projected = has(Role::ProjectionLine);
        let led = has(Role::LeaderLine);
        let of_kind = self.kind.step_entity().filter(|_| self.kind.required_line().is_none_or(has));
        let entities = [
            (true, "draughting_elements"),
            (measured, "dimension_curve_directed_callout"),
            (
                projected && (!measured || self.kind == CalloutKind::Ordinate),
                "projection_directed_callout",
            ),
            (led, "leader_directed_callout"),
        ];
        entities
            .into_iter()
            .filter_map(|(applies, entity)| applies.then_some(entity))
            .chain(of_kind)
            .collect()
    }

    /// Its marks of one role.
    pub fn with_role(&self, role: Role) -> impl Iterator<Item = &Mark> {
        self.marks.iter().filter(move |mark| mark.role == role)
    }
}

/// One thing to draw.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Mark {
    /// Its shape.
    pub figure: Figure,
    /// Its part in a callout.
    pub role: Role,
    /// Its look.
    pub ink: Arc<Ink>,
    /// Its place in the order of its view's model, by which a [cover](Ink::cover) tells what it hides.
    ///
    /// In a block it counts from the rank of the block. The marks of a callout have none, and keep the order of their list.
    pub rank: u32,
}

/// The shape of a [`Mark`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Figure {
    /// A bounded curve to stroke.
    Curve(Curve),
    /// A point, drawn as a small cross.
    Point(Point),
    /// Separate straight lines, as of hatching.
    Lines(Box<[[Point; 2]]>),
    /// The area inside an odd number of closed curves.
    Fill(Box<[Curve]>),
    /// One line of text.
    Text(Box<Label>),
    /// A named symbol.
    Symbol(Box<Symbol>),
    /// Shared marks, and the transform from their coordinates to those of this mark.
    Block(Box<(Arc<[Mark]>, Transform)>),
}

/// The part that a [`Mark`] plays, in the terms of ISO 10303-1312 where it has one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Role {
    /// Geometry, a box, or any other line, symbol or text.
    Plain,
    /// A `dimension_curve`.
    DimensionLine,
    /// A `projection_curve`, which draughters call an extension line.
    ProjectionLine,
    /// A `leader_curve`.
    LeaderLine,
    /// The terminator at the start of a dimension line.
    OriginTerminator,
    /// The terminator at its end.
    TargetTerminator,
    /// The terminator of a leader.
    LeaderTerminator,
    /// `'prefix text'`.
    Prefix,
    /// `'dimension value'`.
    Value,
    /// `'tolerance value'`.
    Tolerance,
    /// `'unit text'`.
    Unit,
    /// `'suffix text'`.
    Suffix,
    /// The `'dimension value'` in a second unit.
    SecondaryValue,
    /// The `'tolerance value'` in a second unit.
    SecondaryTolerance,
    /// The `'unit text'` of that value.
    SecondaryUnit,
    /// Its `'prefix text'`.
    SecondaryPrefix,
    /// Its `'suffix text'`.
    SecondarySuffix,
}

/// A resolved [`Pen`](crate::Pen). Sizes are on paper, whatever the mark's coordinates.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Ink {
    /// The layer's name.
    pub layer: Arc<str>,
    /// The colour.
    pub color: Color,
    /// The line width. Text has strokes of a tenth of its height instead.
    pub width: f64,
    /// Dash, gap, dash, gap and so on; empty for an unbroken line.
    pub dashes: Arc<[f64]>,
    /// Whether it is there only because the drawing was [revealed](crate::Drawing::revealed).
    pub invisible: bool,
    /// From 0 for clear to 1 for opaque.
    pub opacity: f64,
    /// Whether, and how, a fill hides the marks of lower [rank](Mark::rank).
    pub cover: Option<Cover>,
    pub(crate) ornaments: Option<Arc<[Ornament]>>,
}

/// One line of text in the stroke font.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Label {
    /// The characters.
    pub text: String,
    /// The left end of the baseline, and the direction of writing.
    pub placement: Placement,
    /// The height of capitals.
    pub height: f64,
    /// How far the letters lean to the right, in radians.
    pub slant: f64,
    /// The length of the baseline. The letters are stretched or squeezed to fill it.
    pub width: f64,
    /// Whether the line is flipped from left to right within its box.
    pub is_mirrored: bool,
    pub(crate) letterform: Option<Box<Letterform>>,
}

impl Label {
    /// From the font's grid to the label's coordinates.
    pub fn grid_transform(&self) -> kurbo::Affine {
        let size = self.height / lettering::HEIGHT;
        let natural = lettering::width(&self.text, self.height);
        let stretch = if natural > 0.0 { self.width / natural } else { 1.0 };
        let lean = self.slant.tan();
        // Leaning about mid-height keeps slanted text centred on its box.
        let shape = kurbo::Affine::new([
            size * stretch,
            0.0,
            size * lean,
            size,
            -lean * self.height / 2.0,
            0.0,
        ]);
        let readable = Transform::from(self.placement).to_affine() * shape;
        if !self.is_mirrored {
            return readable;
        }
        readable * kurbo::Affine::new([-1.0, 0.0, 0.0, 1.0, natural / size, 0.0])
    }

    /// The corners of a box around the ink, anticlockwise from the lower left.
    pub fn corners(&self) -> [Point; 4] {
        let [low, high] = lettering::reach(&self.text, self.height);
        let lean = |y: f64| self.slant.tan() * (y - self.height / 2.0);
        let corners = [[0.0, low], [self.width, low], [self.width, high], [0.0, high]];
        corners.map(|[x, y]| Transform::from(self.placement).point([x + lean(y), y]))
    }
}

/// A sign that is drawn as geometry.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Symbol {
    /// What it means: the pre-defined name of ISO 10303 where there is one, such as `"position"`.
    pub name: &'static str,
    /// Its reference point and direction. An arrow has its tip there, and points along the x axis.
    pub placement: Placement,
    /// The size that its proportions refer to: an arrow's length, or the text height.
    pub size: f64,
    /// Lines to stroke, already in place.
    pub strokes: Vec<Curve>,
    /// Closed curves to fill, already in place.
    pub fills: Vec<Curve>,
}
