use wiredraft_draughting::Opened;
use wiredraft_draughting::{Document, Figure, Label, Mark, Model, Page, Summary};
use wiredraft_geometry::{Curve, Point, Transform};

/// Tags written as `code=value`, with `|` or a line break between them. A bare word starts a record.
pub(crate) fn tags(short: &str) -> String {
    let words = short.split(['|', '\n']).map(str::trim).filter(|word| !word.is_empty());
    words
        .map(|word| word.split_once('=').unwrap_or(("0", word)))
        .map(|(code, value)| format!("{code}\n{value}\n"))
        .collect()
}

pub(crate) fn file(header: &str, tables: &str, blocks: &str, entities: &str) -> String {
    tags(&format!(
        "SECTION|2=HEADER|{header}|ENDSEC|SECTION|2=TABLES|{tables}|ENDSEC|SECTION|2=BLOCKS|{blocks}|ENDSEC|SECTION|2=ENTITIES|{entities}|ENDSEC|EOF"
    ))
}

pub(crate) fn bare(entities: &str) -> String {
    file("", "", "", entities)
}

pub(crate) fn read(file: impl AsRef<[u8]>) -> Opened {
    wiredraft_dxf::read(file.as_ref()).unwrap()
}

/// Read without any complaint.
#[track_caller]
pub(crate) fn document(file: impl AsRef<[u8]>) -> Document {
    let reading = read(file);
    assert_eq!(reading.diagnostics, []);
    reading.document
}

pub(crate) fn model(document: &Document) -> &Model {
    document.default_drawing().unwrap().model().unwrap()
}

pub(crate) fn summary(file: impl AsRef<[u8]>) -> Summary {
    model(&document(file)).summary()
}

pub(crate) fn curve(entity: &str) -> Curve {
    model(&document(bare(entity))).curves().next().unwrap().1.clone()
}

pub(crate) fn page(file: impl AsRef<[u8]>) -> Page {
    document(file).default_drawing().unwrap().layout().unwrap()
}

/// The free texts, each with the start of its baseline in the model.
pub(crate) fn labels(page: &Page) -> Vec<(Label, Point)> {
    let view = &page.views[0];
    let placed =
        |label: &Label| (label.clone(), view.transform.inverse().point(label.placement.location()));
    view.overlay
        .iter()
        .filter_map(
            |mark| if let Figure::Text(label) = &mark.figure { Some(placed(label)) } else { None },
        )
        .collect()
}

pub(crate) fn words(page: &Page) -> Vec<String> {
    labels(page).into_iter().map(|(label, _)| label.text).collect()
}

/// The first view's geometry with its blocks expanded.
pub(crate) fn strokes(page: &Page) -> Vec<Mark> {
    fn expand(marks: &[Mark], transform: Transform) -> Vec<Mark> {
        let placed = |mark: &Mark| match &mark.figure {
            Figure::Block(block) => expand(&block.0, block.1.then(&transform)),
            Figure::Curve(curve) => {
                let mut own = mark.clone();
                own.figure = Figure::Curve(curve.replica(transform).unwrap());
                vec![own]
            }
            _ => Vec::new(),
        };
        marks.iter().flat_map(placed).collect()
    }
    expand(&page.views[0].geometry, Transform::identity())
}

#[track_caller]
pub(crate) fn assert_near(found: impl Into<Point>, expected: [f64; 2]) {
    let found = found.into();
    assert!((found - Point::from(expected)).norm() < 1e-5, "{found} is not {expected:?}");
}

#[track_caller]
pub(crate) fn assert_bounds(summary: Summary, [x0, y0, x1, y1]: [f64; 4]) {
    let bounds = summary.bounds.unwrap();
    assert_near([bounds.x0, bounds.y0], [x0, y0]);
    assert_near([bounds.x1, bounds.y1], [x1, y1]);
}
