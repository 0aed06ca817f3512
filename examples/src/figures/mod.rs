//! The manual's pictures of operations on curves: rows of captioned panels, in `assets/operations`.
//!
//! A picture is a function that returns a [`Figure`], and a line in [`ALL`]. To redraw one, with a PNG
//! of it in `target/figures` to look at:
//!
//! ```text
//! cargo run -p wiredraft-examples --example figures -- NAME...
//! ```

mod constructions;
mod cutting;
mod fitting;
mod measures;
mod picking;
mod regions;

use wiredraft::geometry::kurbo::Rect;
use wiredraft::geometry::to_kurbo;
use wiredraft::{
    Align, Color, Curve, Document, Hatch, LineType, Model, Pen, Point, Region, Result, Text,
    Transform,
};

/// Makes a picture.
pub type Draw = fn() -> Result<Figure>;

/// Each with the name of its file.
#[rustfmt::skip]
pub const ALL: &[(&str, Draw)] = &[
    ("intersections", regions::intersections),
    ("nesting", regions::nesting),
    ("booleans", regions::booleans),
    ("fill_rules", regions::fill_rules),
    ("offsets", regions::offsets),
    ("strokes", regions::strokes),
    ("to_arcs", fitting::to_arcs),
    ("recover_arcs", fitting::recover_arcs),
    ("from_function", fitting::from_function),
    ("corners", constructions::corners),
    ("extending", constructions::extending),
    ("fillets", constructions::fillets),
    ("lever", constructions::lever),
    ("tangent_circles", constructions::tangent_circles),
    ("tangents", constructions::tangents),
    ("trimming", constructions::trimming),
    ("moments", measures::moments),
    ("enclosures", measures::enclosures),
    ("distances", measures::distances),
    ("segment_near", picking::segment_near),
    ("picker", picking::picker),
    ("snaps", picking::snaps),
    ("cut_file", cutting::cut_file),
];

// Sizes on paper, in millimetres.
const PANEL_WIDTH: f64 = 52.0;
const PANEL_HEIGHT: f64 = 44.0;
const GUTTER: f64 = 9.0;
const CAPTION_HEIGHT: f64 = 2.5;
const CAPTION_GAP: f64 = 4.0;
const DOT_RADIUS: f64 = 0.6;
const CROSS_ARM: f64 = 1.0;

const GREY: Color = Color(120, 120, 120);
const PALE_GREY: Color = Color(232, 232, 232);
const BLUE: Color = Color(0, 90, 190);
const PALE_BLUE: Color = Color(205, 225, 248);
const RED: Color = Color(205, 45, 30);

/// One scene and its caption. It is scaled to fit its place, and later things lie over earlier ones.
/// Its curves must be bounded.
#[derive(Clone)]
pub struct Panel {
    caption: String,
    items: Vec<(Item, Pen)>,
}

#[derive(Clone)]
enum Item {
    Curve(Curve),
    Fill(Vec<Curve>),
    Dot(Point),
    Cross(Point),
    Label(String, Point),
}

impl Panel {
    /// An empty panel. About 26 letters fit a line of the caption, and `\n` starts a second.
    pub fn new(caption: impl Into<String>) -> Self {
        Self { caption: caption.into(), items: Vec::new() }
    }

    /// What the operation starts from, thin and grey.
    pub fn given<'a>(self, curves: impl IntoIterator<Item = &'a Curve>) -> Self {
        self.curves(curves, Pen::new().color(GREY).width(0.25))
    }

    /// Construction lines, thin and dashed.
    pub fn guides<'a>(self, curves: impl IntoIterator<Item = &'a Curve>) -> Self {
        let dashes = LineType::Pattern([1.2, 0.9].into());
        self.curves(curves, Pen::new().color(GREY).width(0.18).line_type(dashes))
    }

    /// What the operation gives, bold and blue.
    pub fn result<'a>(self, curves: impl IntoIterator<Item = &'a Curve>) -> Self {
        self.curves(curves, Pen::new().color(BLUE).width(0.5))
    }

    /// A second result, or a part of one, in red.
    pub fn accent<'a>(self, curves: impl IntoIterator<Item = &'a Curve>) -> Self {
        self.curves(curves, Pen::new().color(RED).width(0.5))
    }

    /// As [`given`](Self::given), and filled.
    pub fn given_regions<'a>(self, regions: impl IntoIterator<Item = &'a Region>) -> Self {
        regions.into_iter().fold(self, |all, one| all.filled(one, PALE_GREY).given(one.loops()))
    }

    /// As [`result`](Self::result), and filled.
    pub fn result_regions<'a>(self, regions: impl IntoIterator<Item = &'a Region>) -> Self {
        regions.into_iter().fold(self, |all, one| all.filled(one, PALE_BLUE).result(one.loops()))
    }

    /// Points that were found, as red dots.
    pub fn dots(self, points: impl IntoIterator<Item = impl Into<Point>>) -> Self {
        self.with(points.into_iter().map(|point| Item::Dot(point.into())), Pen::new().color(RED))
    }

    /// Points that were given, as black crosses.
    pub fn crosses(self, points: impl IntoIterator<Item = impl Into<Point>>) -> Self {
        let pen = Pen::new().color(Color::BLACK).width(0.3);
        self.with(points.into_iter().map(|point| Item::Cross(point.into())), pen)
    }

    /// A word, centred on a point.
    pub fn label(self, text: impl Into<String>, at: impl Into<Point>) -> Self {
        self.with([Item::Label(text.into(), at.into())], Pen::new())
    }

    fn curves<'a>(self, curves: impl IntoIterator<Item = &'a Curve>, pen: Pen) -> Self {
        self.with(curves.into_iter().cloned().map(Item::Curve), pen)
    }

    fn filled(self, region: &Region, color: Color) -> Self {
        self.with([Item::Fill(region.loops().to_vec())], Pen::new().color(color))
    }

    fn with(mut self, items: impl IntoIterator<Item = Item>, pen: Pen) -> Self {
        self.items.extend(items.into_iter().map(|item| (item, pen.clone())));
        self
    }

    fn bounds(&self) -> Rect {
        let boxes = self.items.iter().filter_map(|(item, _)| match item {
            Item::Curve(curve) => curve.bounds(),
            Item::Fill(_) => None,
            Item::Dot(point) | Item::Cross(point) | Item::Label(_, point) => {
                Some(Rect::from_points(to_kurbo(*point), to_kurbo(*point)))
            }
        });
        boxes.reduce(|a, b| a.union(b)).unwrap_or_default()
    }

    fn scale(&self) -> f64 {
        let bounds = self.bounds();
        (PANEL_WIDTH / bounds.width()).min(PANEL_HEIGHT / bounds.height())
    }

    fn draw(&self, model: &mut Model, center: Point) -> Result<()> {
        let middle = self.bounds().center();
        let to_paper = Transform::translation([-middle.x, -middle.y])?
            .then(&Transform::scaling(self.scale())?)
            .then(&Transform::translation(center.coords)?);
        for (item, pen) in &self.items {
            let element = match item {
                Item::Curve(curve) => model.add(curve.replica(to_paper)?).into(),
                Item::Fill(loops) => {
                    let loops = loops.iter().map(|curve| Ok(curve.replica(to_paper)?));
                    model.add_hatch(Hatch::new(loops.collect::<Result<Vec<_>>>()?)?.tinted())
                }
                Item::Dot(point) => {
                    let dot = Curve::circle(to_paper.point(*point), DOT_RADIUS)?;
                    model.add_hatch(Hatch::new([dot])?.solid().covering())
                }
                Item::Cross(point) => model.add(cross(to_paper.point(*point))?).into(),
                Item::Label(text, point) => {
                    let text = Text::new(text, to_paper.point(*point));
                    model.add_text(text.height(CAPTION_HEIGHT).centered())
                }
            };
            model.set_pen(element, pen)?;
        }
        Ok(())
    }
}

fn cross(center: Point) -> Result<Curve> {
    let arms = [[-1.0, -1.0], [1.0, 1.0], [0.0, 0.0], [-1.0, 1.0], [1.0, -1.0]];
    Ok(Curve::polyline(&arms.map(|[x, y]| [center.x + x * CROSS_ARM, center.y + y * CROSS_ARM]))?)
}

/// Panels in rows.
pub struct Figure {
    columns: usize,
    panels: Vec<Panel>,
}

impl Figure {
    /// All side by side. Three or four fit a page.
    pub fn row(panels: impl IntoIterator<Item = Panel>) -> Self {
        Self::grid(usize::MAX, panels)
    }

    /// In rows of `columns`, from the top left.
    pub fn grid(columns: usize, panels: impl IntoIterator<Item = Panel>) -> Self {
        Self { columns, panels: panels.into_iter().collect() }
    }

    /// The picture as a document without a sheet.
    ///
    /// # Errors
    ///
    /// A panel is empty, or holds only one point.
    pub fn document(&self, name: &str) -> Result<Document> {
        let mut model = Model::new(name);
        let mut top = 0.0;
        for row in self.panels.chunks(self.columns) {
            let heights = row.iter().map(|panel| panel.bounds().height() * panel.scale());
            let height = heights.fold(0.0, f64::max);
            for (column, panel) in row.iter().enumerate() {
                let x = column as f64 * (PANEL_WIDTH + GUTTER);
                panel.draw(&mut model, Point::new(x, top - height / 2.0))?;
                let caption = Text::new(&panel.caption, [x, top - height - CAPTION_GAP]);
                model.add_text(caption.height(CAPTION_HEIGHT).align(Align::Middle, Align::End));
            }
            top -= height + CAPTION_GAP + CAPTION_HEIGHT + GUTTER;
        }
        let mut document = Document::new();
        document.add_model(model);
        Ok(document)
    }
}
