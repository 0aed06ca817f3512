//! Sheets, views and title blocks.

use std::sync::Arc;

use approx::assert_abs_diff_eq;
use wiredraft_draughting::{
    Dimension, Document, Figure, Page, PaperSize, Role, Sheet, Standard, TitleBlock, View,
};
use wiredraft_geometry::Curve;
use wiredraft_geometry::kurbo::Rect;

use crate::support::{assert_near, plate};

fn page(sheet: impl Into<Sheet>, standard: Standard) -> Page {
    Document::single_sheet(sheet, standard).default_drawing().unwrap().layout().unwrap()
}

fn texts(page: &Page) -> Vec<&str> {
    let labels = page
        .furniture
        .iter()
        .filter_map(|mark| if let Figure::Text(label) = &mark.figure { Some(label) } else { None });
    labels.map(|label| label.text.as_str()).collect()
}

fn has_box(page: &Page, [x0, y0, x1, y1]: [f64; 4]) -> bool {
    let is_it = |bounds: Rect| {
        [bounds.x0 - x0, bounds.y0 - y0, bounds.x1 - x1, bounds.y1 - y1]
            .iter()
            .all(|error| error.abs() < 1e-9)
    };
    page.furniture
        .iter()
        .any(|mark| matches!(&mark.figure, Figure::Curve(curve) if is_it(curve.bounds().unwrap())))
}

#[test]
fn each_form_has_its_margins_and_title_block() {
    let blank = |size, standard| page(Sheet::new("Title").size(size), standard);
    let (iso, eskd, asme) = (
        blank(PaperSize::A3, Standard::iso()),
        blank(PaperSize::A4, Standard::eskd()),
        blank(PaperSize::ASME_B, Standard::asme()),
    );
    assert!(has_box(&iso, [20.0, 10.0, 410.0, 287.0]) && has_box(&iso, [230.0, 10.0, 410.0, 58.0]));
    assert!(has_box(&eskd, [20.0, 5.0, 205.0, 292.0]) && has_box(&eskd, [85.0, 45.0, 205.0, 60.0]));
    assert!(has_box(&asme, [0.62, 0.38, 16.38, 10.62].map(|inches| inches * 25.4)));
    for (size, columns, last_row) in
        [(PaperSize::A4, "6", "D"), (PaperSize::A2, "12", "H"), (PaperSize::A0, "24", "R")]
    {
        let page = blank(size, Standard::iso());
        let zones = texts(&page).into_iter().take_while(|&text| text != "Material");
        let (numbers, letters): (Vec<_>, Vec<_>) =
            zones.partition(|text| text.parse::<u8>().is_ok());
        assert_eq!([numbers.last(), letters.last()], [Some(&columns), Some(&last_row)]);
    }
}

#[test]
fn the_sheet_and_the_scale_suit_the_part() {
    for (width, size, scale) in
        [(100.0, "A4", "1:1"), (330.0, "A3", "1:1"), (2000.0, "A2", "1:5"), (9e4, "A2", "1:200")]
    {
        let page = page(plate(width).0, Standard::iso());
        assert!(
            texts(&page).contains(&size) && texts(&page).contains(&scale),
            "{width}: {:?}",
            texts(&page)
        );
        assert_eq!(page.diagnostics(), []);
    }
}

#[test]
fn annotation_keeps_its_paper_size_at_any_scale() {
    let (mut model, edge) = plate(100.0);
    model.annotate(Dimension::horizontal(edge.left(), edge.right()));
    let model = Arc::new(model);
    let views = [(2, 1), (1, 5)].map(|scale| View::new(model.clone()).scale(scale));
    let page = page(views.into_iter().fold(Sheet::new("Two"), Sheet::view), Standard::iso());
    for view in &page.views {
        let label = view.callouts[0].labels().next().unwrap();
        assert_eq!((label.text.as_str(), label.height), ("100", 3.5));
        let Figure::Curve(line) =
            &view.callouts[0].with_role(Role::ProjectionLine).next().unwrap().figure
        else {
            panic!("a curve")
        };
        assert_abs_diff_eq!(line.length(0.0), 12.0, epsilon = 1e-9);
    }
    assert_abs_diff_eq!(
        page.views[0].transform.origin().y,
        page.views[1].transform.origin().y,
        epsilon = 1e-9
    );
    assert!(texts(&page).contains(&"(1:5)"));
}

#[test]
fn a_detail_is_clipped_labelled_and_marked_and_follows_edits() {
    let (mut model, edge) = plate(100.0);
    model.annotate(Dimension::horizontal(edge.left(), edge.right()));
    let model = Arc::new(model);
    let mut detail = View::detail("A", model.clone(), edge.segment(1).end(), 6.0)
        .scale((5, 1))
        .at([300.0, 200.0]);
    detail.annotate(Dimension::horizontal([97.0, 40.0], edge.right()));
    let sheet = Sheet::new("Detail")
        .size(PaperSize::A3)
        .view(View::new(model).at([50.0, 150.0]))
        .view(detail);
    let mut document = Document::single_sheet(sheet, Standard::iso());
    document
        .edit("plate", |model| model.replace(edge, Curve::rectangle([0.0, 0.0], [101.0, 40.0])?))
        .unwrap();
    let drawing = document.default_drawing().unwrap();
    let page = drawing.layout().unwrap();
    assert_near(page.views[1].transform.point([101.0, 40.0]), [300.0, 200.0]);
    assert_eq!(page.views[1].clip.as_ref().unwrap().as_arc().unwrap().radius, 30.0);
    assert!(
        page.callouts()
            .flat_map(|callout| callout.labels())
            .map(|label| &label.text)
            .eq(["101", "4"])
    );
    assert!(texts(&page).contains(&"A (5:1)"), "{:?}", texts(&page));
    assert!(has_box(&page, [145.0, 184.0, 157.0, 196.0]));
    assert_eq!(drawing.summary().unwrap().dimensions, 2);
    assert_eq!(page.diagnostics(), []);
}

#[test]
fn later_sheets_are_numbered_and_take_the_short_form() {
    let mut document = Document::single_sheet(plate(100.0).0, Standard::eskd());
    document.add_sheet(Sheet::new(TitleBlock::new("Plate").number("P-2")));
    let [first, second] =
        ["sheet 1", "sheet 2"].map(|id| document.drawing(id).unwrap().layout().unwrap());
    assert!(texts(&first).contains(&"Листов 2"));
    assert!(texts(&second).contains(&"2") && !texts(&second).contains(&"Масштаб"));
}

#[test]
fn a_view_off_the_sheet_is_reported_and_a_long_title_stays_in_its_cell() {
    let title =
        "A very long title that goes on and on, far past what the field was ever meant to hold";
    let page = page(
        Sheet::new(title).size(PaperSize::A4).view(View::new(plate(100.0).0).at([150.0, 30.0])),
        Standard::iso(),
    );
    assert_eq!(page.diagnostics()[0].code(), "off-sheet");
    let lines = page
        .furniture
        .iter()
        .filter_map(|mark| if let Figure::Text(label) = &mark.figure { Some(label) } else { None });
    let lines: Vec<_> =
        lines.filter(|label| label.text.contains(' ') && title.contains(&label.text)).collect();
    assert_eq!(lines.iter().map(|label| label.text.as_str()).collect::<Vec<_>>().join(" "), title);
    assert!(
        lines
            .iter()
            .flat_map(|label| label.corners())
            .all(|corner| Rect::new(152.0, 10.0, 237.0, 34.0).contains((corner.x, corner.y)))
    );
}
