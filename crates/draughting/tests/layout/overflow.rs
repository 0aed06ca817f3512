//! Views that are too large for their sheet, and views that show nothing.

use std::sync::Arc;

use wiredraft_draughting::{
    DiagnosticKind, Document, Hatch, Model, Page, PaperSize, Sheet, Standard, Text, View, Viewpoint,
};
use wiredraft_geometry::{Curve, Placement};

use crate::support::{block, on_paper, plate, sheet_page};

fn numbers_of(page: &Page, kind: DiagnosticKind) -> Vec<&str> {
    let found = page.diagnostics().iter().filter(|found| found.kind() == Some(kind));
    found.map(|found| found.message().split(' ').nth(1).unwrap()).collect()
}

#[test]
fn a_view_that_is_too_large_costs_the_others_neither_place_nor_scale() {
    let model = Arc::new(plate(100.0).0);
    let detail = View::detail("A", model.clone(), [100.0, 40.0], 25.0).scale((20, 1));
    let oversized = [
        detail.clone(),
        detail.at([150.0, 100.0]),
        View::new(block(3000.0, 10.0)).scale((1, 1)),
        View::new(block(10.0, 3000.0)).scale((1, 1)),
        View::new(block(3000.0, 40.0)).scale((2, 1)).seen_from(Viewpoint::Right),
    ];
    for standard in [Standard::iso(), Standard::asme(), Standard::eskd()] {
        for (case, large) in oversized.iter().enumerate() {
            let sheet = Sheet::new("Plate").size(PaperSize::A4);
            let main = View::new(model.clone());
            let main = if case == 4 { main.scale((1, 1)) } else { main };
            let page = sheet_page(sheet.view(main).view(large.clone()), &standard);
            assert_eq!(numbers_of(&page, DiagnosticKind::OffSheet), ["2"], "{case}");
            assert_eq!(page.views[0].transform.scale(), 1.0, "{case}");
        }
    }
}

#[test]
fn a_first_view_that_is_too_large_follows_the_others_without_covering_them() {
    let sheet = Sheet::new("Three").size(PaperSize::A4);
    let views = [900.0, 60.0, 50.0].map(|width| View::new(block(width, 30.0)).scale((1, 1)));
    let page = sheet_page(views.into_iter().fold(sheet, Sheet::view), &Standard::iso());
    assert_eq!(numbers_of(&page, DiagnosticKind::OffSheet), ["1"]);
    let [large, second, third] = [0, 1, 2].map(|index| on_paper(&page, index));
    assert!(second.x1.max(third.x1) < large.x0 && large.x0 < 200.0, "{large:?}");
    assert!(!second.overlaps(third));
}

#[test]
fn of_two_views_that_fit_only_singly_the_first_is_whole() {
    let views = [0, 1].map(|_| View::new(block(220.0, 110.0)).scale((1, 1)));
    let sheet = views.into_iter().fold(Sheet::new("Two").size(PaperSize::A4), Sheet::view);
    let page = sheet_page(sheet, &Standard::iso());
    assert_eq!(numbers_of(&page, DiagnosticKind::OffSheet), ["2"]);
}

#[test]
fn a_side_view_that_is_too_long_leaves_its_front_view_on_the_sheet() {
    for viewpoint in [Viewpoint::Left, Viewpoint::Right] {
        let sheet = Sheet::new("Bar").size(PaperSize::A4);
        let sheet = sheet.view(View::new(block(40.0, 40.0)).scale((1, 1)));
        let sheet = sheet.view(View::new(block(2000.0, 40.0)).seen_from(viewpoint));
        let page = sheet_page(sheet, &Standard::iso());
        assert_eq!(numbers_of(&page, DiagnosticKind::OffSheet), ["2"]);
        assert_eq!(on_paper(&page, 0).y0, on_paper(&page, 1).y0);
    }
}

/// Whether a detail of radius 5 about (50, 20), and a view cropped to the same circle, are reported.
fn is_empty(fill: impl Fn(&mut Model)) -> bool {
    let mut model = plate(100.0).0;
    fill(&mut model);
    let model = Arc::new(model);
    let detail = View::detail("A", model.clone(), [50.0, 20.0], 5.0);
    let cropped = View::new(model.clone()).cropped(Curve::circle([50.0, 20.0], 5.0).unwrap());
    let [of_detail, of_cropped] = [detail, cropped].map(|view| {
        let sheet = Sheet::new("Plate").view(model.clone()).view(view);
        let found = Document::single_sheet(sheet, Standard::iso()).check();
        found.iter().any(|found| found.kind() == Some(DiagnosticKind::EmptyView))
    });
    assert_eq!(of_detail, of_cropped);
    of_detail
}

#[test]
fn a_view_is_empty_unless_something_lies_within_its_rim() {
    let line = |from: [f64; 2], to: [f64; 2]| Curve::segment(from, to).unwrap();
    let around = || Curve::circle([50.0, 20.0], 15.0).unwrap();
    assert!(is_empty(|_| ()));
    assert!(is_empty(|model| _ = model.add(around())));
    // These pass the centre at 7.2 / √2 = 5.09 and 7 / √2 = 4.95.
    assert!(is_empty(|model| _ = model.add(line([47.2, 30.0], [67.2, 10.0]))));
    assert!(!is_empty(|model| _ = model.add(line([47.0, 30.0], [67.0, 10.0]))));
    assert!(!is_empty(|model| _ = model.add(line([49.0, 20.0], [51.0, 20.0]))));
    assert!(!is_empty(|model| _ = model.add_hatch(Hatch::new([around()]).unwrap())));
    assert!(!is_empty(|model| _ = model.add_hatch(Hatch::new([around()]).unwrap().solid())));
    assert!(!is_empty(|model| _ = model.add_text(Text::new("8", [50.0, 20.0]))));
    assert!(!is_empty(|model| {
        model.place(block(1.0, 1.0), Placement::at([50.0, 20.0]).unwrap()).unwrap();
    }));
}

#[test]
fn a_detail_whose_contents_are_off_the_paper_shows_nothing() {
    let model = Arc::new(plate(100.0).0);
    // The plate's edges are 20 from the centre, which is 400 on paper.
    let detail = View::detail("A", model.clone(), [50.0, 20.0], 25.0).scale((20, 1));
    let sheet = Sheet::new("Plate").size(PaperSize::A4).view(model).view(detail);
    let page = sheet_page(sheet, &Standard::iso());
    assert_eq!(numbers_of(&page, DiagnosticKind::EmptyView), ["2"]);
    assert!(page.diagnostics().last().unwrap().message().contains("off the paper"));
}
