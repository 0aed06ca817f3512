//! Reading a layout back in the model's coordinates.

use wiredraft_draughting::{
    Callout, CalloutId, CalloutMarks, CurveId, Document, Figure, Label, Model, Page, Role, Sheet,
    Standard,
};
use wiredraft_geometry::kurbo::Rect;
use wiredraft_geometry::{Curve, Point, Transform, Vector, to_kurbo};

/// A plate from (0, 0) to (`width`, 40), and its outline.
pub(crate) fn plate(width: f64) -> (Model, CurveId) {
    let mut model = Model::new("plate");
    let edge = model.add(Curve::rectangle([0.0, 0.0], [width, 40.0]).unwrap());
    (model, edge)
}

/// A bare rectangle from (0, 0).
pub(crate) fn block(width: f64, height: f64) -> Model {
    let mut model = Model::new("block");
    model.add(Curve::rectangle([0.0, 0.0], [width, height]).unwrap());
    model
}

pub(crate) fn sheet_page(sheet: Sheet, standard: &Standard) -> Page {
    Document::single_sheet(sheet, standard.clone()).default_drawing().unwrap().layout().unwrap()
}

/// The box on paper around the first curve of a view.
pub(crate) fn on_paper(page: &Page, index: usize) -> Rect {
    let view = &page.views[index];
    let Figure::Curve(curve) = &view.geometry[0].figure else { panic!("a curve") };
    view.transform.to_affine().transform_rect_bbox(curve.bounds().unwrap())
}

pub(crate) fn try_page(model: &Model, standard: Standard) -> wiredraft_draughting::Result<Page> {
    let mut document = Document::new();
    document.set_standard(standard);
    document.add_model(model.clone());
    document.default_drawing().unwrap().layout()
}

/// Why the model cannot be laid out with one more callout.
pub(crate) fn refusal(model: &Model, callout: impl Into<Callout>) -> String {
    let mut model = model.clone();
    model.annotate(callout);
    try_page(&model, Standard::iso()).unwrap_err().to_string()
}

/// One callout's marks, and the way back from the paper.
pub(crate) struct Drawn {
    pub(crate) marks: CalloutMarks,
    back: Transform,
}

pub(crate) fn drawn(model: &Model, id: CalloutId) -> Drawn {
    drawn_in(model, id, Standard::iso())
}

pub(crate) fn drawn_in(model: &Model, id: CalloutId, standard: Standard) -> Drawn {
    let page = try_page(model, standard).unwrap();
    let marks = page.callouts().find(|marks| marks.id == id).unwrap().clone();
    Drawn { marks, back: page.views[0].transform.inverse() }
}

/// The model with one more callout, which is laid out.
pub(crate) fn with(model: &Model, callout: impl Into<Callout>, standard: Standard) -> Drawn {
    let mut model = model.clone();
    let id = model.annotate(callout);
    drawn_in(&model, id, standard)
}

impl Drawn {
    pub(crate) fn texts(&self) -> Vec<&str> {
        self.marks.labels().map(|label| label.text.as_str()).collect()
    }

    pub(crate) fn label(&self, text: &str) -> &Label {
        self.marks
            .labels()
            .find(|label| label.text == text)
            .unwrap_or_else(|| panic!("no {text:?} in {:?}", self.texts()))
    }

    /// The middle of a label's baseline.
    pub(crate) fn foot(&self, text: &str) -> Point {
        let label = self.label(text);
        self.back.point(label.placement.location() + label.placement.x_axis() * label.width / 2.0)
    }

    pub(crate) fn text_box(&self, text: &str) -> Rect {
        let corners = self.label(text).corners().map(|corner| to_kurbo(self.back.point(corner)));
        corners
            .iter()
            .fold(Rect::from_points(corners[0], corners[0]), |rect, &corner| rect.union_pt(corner))
    }

    pub(crate) fn curves(&self, role: Role) -> Vec<Curve> {
        let curves = self.marks.with_role(role).filter_map(|mark| match &mark.figure {
            Figure::Curve(curve) => Some(curve.replica(self.back).unwrap()),
            _ => None,
        });
        curves.collect()
    }

    /// The ends of each curve of a role.
    pub(crate) fn lines(&self, role: Role) -> Vec<[Point; 2]> {
        self.curves(role)
            .iter()
            .map(|curve| [curve.start().unwrap(), curve.end().unwrap()])
            .collect()
    }

    /// Each symbol's name, place and direction.
    pub(crate) fn symbols(&self) -> Vec<(&'static str, Point, Vector)> {
        let symbols = self.marks.marks.iter().filter_map(|mark| match &mark.figure {
            Figure::Symbol(symbol) => Some((
                symbol.name,
                self.back.point(symbol.placement.location()),
                symbol.placement.x_axis(),
            )),
            _ => None,
        });
        symbols.collect()
    }

    /// The tip and direction of each arrow.
    pub(crate) fn arrows(&self) -> Vec<(Point, Vector)> {
        self.symbols()
            .into_iter()
            .filter(|symbol| symbol.0 == "filled arrow")
            .map(|(_, tip, way)| (tip, way))
            .collect()
    }

    /// The closed plain curves, such as a frame's cells.
    pub(crate) fn boxes(&self) -> Vec<Rect> {
        self.curves(Role::Plain)
            .iter()
            .filter(|curve| curve.is_closed())
            .map(|curve| curve.bounds().unwrap())
            .collect()
    }
}

#[track_caller]
pub(crate) fn assert_near(found: impl Into<Point>, expected: [f64; 2]) {
    approx::assert_abs_diff_eq!(found.into(), Point::from(expected), epsilon = 1e-6);
}
