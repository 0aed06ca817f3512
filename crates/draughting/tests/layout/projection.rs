//! Projected views, judged by where their outlines land on paper.

use std::sync::Arc;

use approx::assert_abs_diff_eq;
use wiredraft_draughting::Viewpoint::{Above, Behind, Below, Left, Right};
use wiredraft_draughting::{
    Dimension, Document, ErrorKind, Model, PaperSize, Sheet, Standard, View, Viewpoint,
};
use wiredraft_geometry::Curve;

use crate::support::{block, on_paper, sheet_page};

/// A face of a box, with its two sizes.
fn face(width: f64, height: f64) -> View {
    let mut model = Model::new("face");
    let edge = model.add(Curve::rectangle([0.0, 0.0], [width, height]).unwrap());
    model.annotate(Dimension::horizontal(edge.left(), edge.right()));
    model.annotate(Dimension::vertical(edge.bottom(), edge.top()));
    View::new(model)
}

/// The front view of a box, and then the others in the given order.
fn box_views([width, height, depth]: [f64; 3], viewpoints: &[Viewpoint]) -> Sheet {
    let seen = |&viewpoint| match viewpoint {
        Left | Right => face(depth, height).seen_from(viewpoint),
        Above | Below => face(width, depth).seen_from(viewpoint),
        _ => face(width, height).seen_from(viewpoint),
    };
    viewpoints.iter().map(seen).fold(Sheet::new("Box").view(face(width, height)), Sheet::view)
}

fn codes(sheet: Sheet, standard: Standard) -> Vec<String> {
    let found = Document::single_sheet(sheet, standard).check();
    found.iter().map(|found| found.code().to_owned()).collect()
}

#[test]
fn six_views_unfold_as_each_projection_wants() {
    // From left to right and from the bottom up, as indices into the views below.
    let first_angle = ([3, 0, 2, 1], [4, 0, 5]);
    let third_angle = ([1, 2, 0, 3], [5, 0, 4]);
    for (standard, (row, column)) in [
        (Standard::iso(), first_angle),
        (Standard::eskd(), first_angle),
        (Standard::asme(), third_angle),
    ] {
        let sheet = box_views([90.0, 50.0, 30.0], &[Behind, Left, Right, Above, Below]);
        let page = sheet_page(sheet.clone(), &standard);
        for pair in row.map(|index| on_paper(&page, index)).windows(2) {
            assert!(pair[0].x1 < pair[1].x0);
            assert_eq!([pair[0].y0, pair[0].y1], [pair[1].y0, pair[1].y1]);
        }
        for pair in column.map(|index| on_paper(&page, index)).windows(2) {
            assert!(pair[0].y1 < pair[1].y0);
            assert_eq!([pair[0].x0, pair[0].x1], [pair[1].x0, pair[1].x1]);
        }
        assert_eq!(codes(sheet, standard), [""; 0]);
    }
}

#[test]
fn the_scale_or_the_paper_gives_way_where_other_views_would_wrap() {
    let side = || face(200.0, 20.0).seen_from(Left);
    let sheet = Sheet::new("Strip").size(PaperSize::A4).view(face(200.0, 20.0)).view(side());
    let page = sheet_page(sheet, &Standard::iso());
    assert_eq!(page.diagnostics(), []);
    assert_eq!([0, 1].map(|index| page.views[index].transform.scale()), [0.5; 2]);
    assert_eq!(on_paper(&page, 0).y0, on_paper(&page, 1).y0);

    // 400 of geometry is more than the 390 within the border of A3. Either view may state the scale.
    let sheet = Sheet::new("Strip").view(face(200.0, 20.0)).view(side().scale((1, 1)));
    let page = sheet_page(sheet, &Standard::iso());
    assert_eq!((page.size.x, page.views[0].transform.scale()), (594.0, 1.0));
    assert_eq!(on_paper(&page, 0).y0, on_paper(&page, 1).y0);
}

#[test]
fn boxes_of_any_proportions_stay_in_line_and_on_the_sheet() {
    let mut seed = 14_u64;
    let mut random = |count: u64| {
        seed = seed.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (seed >> 33) % count
    };
    for round in 0..45 {
        let sizes = [0; 3].map(|_| [20.0, 75.0, 140.0, 260.0, 900.0][random(5) as usize]);
        let all = [Above, Behind, Left, Below, Right];
        let viewpoints = Vec::from_iter(all.into_iter().filter(|_| random(3) > 0));
        let standard = [Standard::iso, Standard::asme_metric, Standard::eskd][round % 3]();
        let sheet = box_views(sizes, &viewpoints).view(face(30.0, 30.0).label("B"));
        let page =
            sheet_page(if round % 2 == 0 { sheet.size(PaperSize::A3) } else { sheet }, &standard);
        let trespass = page.diagnostics().iter().find(|found| found.code() == "off-sheet");
        assert_eq!(trespass, None, "{round}");
        let boxes = Vec::from_iter((0..page.views.len()).map(|index| on_paper(&page, index)));
        for (index, shown) in boxes.iter().enumerate() {
            assert!(boxes[..index].iter().all(|other| !other.overlaps(*shown)), "{round}");
        }
        let front = boxes[0];
        for (shown, viewpoint) in boxes[1..].iter().zip(viewpoints) {
            match viewpoint {
                Above | Below => assert_eq!([shown.x0, shown.x1], [front.x0, front.x1]),
                _ => assert_eq!([shown.y0, shown.y1], [front.y0, front.y1]),
            }
        }
    }
}

#[test]
fn one_given_place_holds_the_whole_group() {
    for placed in 0..2 {
        let mut views =
            [face(80.0, 40.0), face(30.0, 40.0).seen_from(Left), face(80.0, 30.0).seen_from(Above)];
        views[placed] = views[placed].clone().at([200.0, 200.0]);
        let sheet = views.into_iter().fold(Sheet::new("Box").size(PaperSize::A3), Sheet::view);
        let page = sheet_page(sheet.clone(), &Standard::iso());
        let [front, side, top] = [0, 1, 2].map(|index| on_paper(&page, index));
        assert_eq!(on_paper(&page, placed).origin(), (200.0, 200.0).into());
        assert_abs_diff_eq!(front.y0, side.y0, epsilon = 1e-9);
        assert_abs_diff_eq!(front.x0, top.x0, epsilon = 1e-9);
        assert_eq!(codes(sheet, Standard::iso()), [""; 0]);
    }
}

#[test]
fn each_projected_view_belongs_to_the_last_whole_view_before_it() {
    let second = Arc::new(block(60.0, 25.0));
    let sheet = box_views([50.0, 40.0, 20.0], &[Above])
        .view(View::new(second.clone()).scale((2, 1)))
        .view(View::detail("A", second, [0.0, 0.0], 4.0))
        .view(View::new(block(60.0, 10.0)).seen_from(Above));
    let page = sheet_page(sheet, &Standard::iso());
    assert_eq!([0, 1, 2, 4].map(|index| page.views[index].transform.scale()), [1.0, 1.0, 2.0, 2.0]);
    assert_eq!(on_paper(&page, 4).x0, on_paper(&page, 2).x0);
    assert_eq!(page.diagnostics(), []);
}

#[test]
fn the_checker_finds_views_that_were_put_wrong() {
    let side = || View::new(block(30.0, 40.0)).seen_from(Left);
    let top = || View::new(block(80.0, 30.0)).seen_from(Above);
    let drawn_between = |low: f64, high: f64| {
        let mut model = Model::new("side");
        model.add(Curve::rectangle([0.0, low], [30.0, high]).unwrap());
        View::new(model).seen_from(Left)
    };
    let rear = View::new(block(20.0, 40.0)).seen_from(Behind);
    let cases: [(Vec<View>, &[&str]); 14] = [
        (vec![side().at([280.0, 150.0]), top().at([150.0, 90.0])], &[]),
        (vec![side().at([280.0, 151.0])], &["view-out-of-line"]),
        (vec![top().at([149.0, 90.0])], &["view-out-of-line"]),
        (vec![side().at([60.0, 150.0])], &["view-on-wrong-side"]),
        (vec![top().at([150.0, 220.0])], &["view-on-wrong-side"]),
        (vec![side().at([60.0, 220.0])], &["view-out-of-line", "view-on-wrong-side"]),
        (vec![rear.clone().at([250.0, 150.0]), side().at([300.0, 150.0])], &["view-on-wrong-side"]),
        (vec![rear.at([60.0, 150.0]), side().at([300.0, 150.0])], &[]),
        (vec![side().scale((2, 1))], &["view-scale-differs"]),
        (vec![side().scale((2, 1)).at([60.0, 70.0]).label("B")], &[]),
        // Drawn from another origin, and then the same put right by hand.
        (vec![drawn_between(-20.0, 20.0)], &["view-out-of-line"]),
        (vec![drawn_between(-20.0, 20.0).at([280.0, 170.0])], &[]),
        // A partial view.
        (vec![drawn_between(10.0, 30.0)], &[]),
        (vec![drawn_between(10.0, 30.0).at([280.0, 153.0])], &["view-out-of-line"]),
    ];
    let sheet = Sheet::new("Box").size(PaperSize::A3);
    let sheet = sheet.view(View::new(block(80.0, 40.0)).scale((1, 1)).at([150.0, 150.0]));
    for (case, (views, expected)) in cases.into_iter().enumerate() {
        let sheet = views.into_iter().fold(sheet.clone(), Sheet::view);
        assert_eq!(codes(sheet, Standard::iso()), expected, "{case}");
    }
    let first_angle = sheet.view(side().at([280.0, 150.0]));
    assert_eq!(codes(first_angle.clone(), Standard::eskd()), [""; 0]);
    assert_eq!(codes(first_angle, Standard::asme()), ["view-on-wrong-side"]);
}

#[test]
fn a_projected_view_needs_a_front_view_and_is_no_detail() {
    let model = Arc::new(block(30.0, 40.0));
    let detail = View::detail("A", model.clone(), [0.0, 0.0], 5.0);
    let orphan =
        Sheet::new("Box").view(detail.clone()).view(View::new(model.clone()).seen_from(Left));
    for sheet in [orphan, Sheet::new("Box").view(model).view(detail.seen_from(Left))] {
        let document = Document::single_sheet(sheet, Standard::iso());
        let error = document.default_drawing().unwrap().layout().unwrap_err();
        assert_eq!(error.kind(), ErrorKind::BadProjection);
        assert!(error.to_string().starts_with("view 2 (\"block\")"), "{error}");
    }
}

#[test]
fn an_undeclared_side_view_is_reported_if_its_row_wraps() {
    let with = |second: View| {
        let sheet = Sheet::new("Strip").size(PaperSize::A4).view(block(200.0, 20.0));
        codes(sheet.view(second), Standard::iso())
    };
    assert_eq!(with(block(150.0, 20.0).into()), ["view-out-of-line"]);
    let sound = [
        View::new(block(150.0, 20.0)).seen_from(Left),
        View::new(block(150.0, 20.0)).label("B"),
        // It fits in the row, it has another height, or it lands in line below.
        View::new(block(20.0, 20.0)),
        View::new(block(150.0, 25.0)),
        View::new(block(200.0, 20.0)),
    ];
    for (case, second) in sound.into_iter().enumerate() {
        assert_eq!(with(second), [""; 0], "{case}");
    }
}
