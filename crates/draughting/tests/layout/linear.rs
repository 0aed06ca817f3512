//! Linear dimensions.

use approx::assert_abs_diff_eq;
use wiredraft_draughting::{CenterLine, Dimension, Model, Role, Standard};
use wiredraft_geometry::{Curve, Vector};

use crate::support::{assert_near, drawn, plate, refusal, with};

#[test]
fn the_first_row_is_ten_from_the_part_with_its_value_above() {
    let (model, edge) = plate(100.0);
    let width = with(&model, Dimension::horizontal(edge.left(), edge.right()), Standard::iso());
    let [(left, leftward), (right, rightward)] = width.arrows()[..] else { panic!("two arrows") };
    assert_near(left, [0.0, -10.0]);
    assert_near(right, [100.0, -10.0]);
    assert_eq!([leftward, rightward], [-Vector::x(), Vector::x()]);
    let [[from, to], _] = width.lines(Role::ProjectionLine)[..] else {
        panic!("two extension lines")
    };
    assert_near(from, [0.0, 0.0]);
    assert_near(to, [0.0, -12.0]);
    // One clear of a line that is 0.25 wide.
    assert_near(width.foot("100"), [50.0, -8.875]);
}

#[test]
fn text_reads_from_below_or_from_the_right_at_every_angle() {
    for degrees in (0..360).step_by(15) {
        let along = Vector::new(
            f64::from(degrees).to_radians().cos(),
            f64::from(degrees).to_radians().sin(),
        );
        let mut model = Model::new("edge");
        let edge = model.add(Curve::segment([0.0, 0.0], along * 50.0).unwrap());
        let length = with(&model, Dimension::length(edge), Standard::iso());
        let writing = length.label("50").placement.x_axis();
        assert!(writing.x > 1e-9 || writing.y > 0.999, "{degrees}°");
        assert_abs_diff_eq!(writing.perp(&along), 0.0, epsilon = 1e-9);
        assert_abs_diff_eq!(
            writing.perp(&(length.foot("50") - length.arrows()[0].0)),
            1.125,
            epsilon = 1e-6
        );
    }
}

#[test]
fn what_does_not_fit_moves_out_in_the_usual_order() {
    // The value is about 7 wide with its clearances, and an arrow is 3.5 long.
    for (length, suffix, arrows_inside, text_inside) in [
        (20.0, "", true, true),
        (10.0, "", false, true),
        (10.0, " LONG TEXT", true, false),
        (1.0, "", false, false),
    ] {
        let (model, edge) = plate(length);
        let size = with(
            &model,
            Dimension::horizontal(edge.left(), edge.right()).suffix(suffix),
            Standard::iso(),
        );
        let text = size.text_box(&length.to_string());
        assert_eq!(size.arrows()[0].1.x < 0.0, arrows_inside, "{length}{suffix}");
        assert_eq!(text.x1 < length, text_inside, "{length}{suffix}");
        if !text_inside {
            assert!(
                text.x0 > length + if arrows_inside { 0.0 } else { 3.5 },
                "the text is right of the arrow"
            );
            assert!(size.lines(Role::DimensionLine)[0][1].x > text.x1, "the line runs under it");
        }
    }
}

#[test]
fn rows_are_evenly_spaced_with_the_shortest_inside_and_chains_in_line() {
    let (mut model, edge) = plate(100.0);
    let ids = [(0.0, 100.0), (0.0, 70.0), (0.0, 30.0), (30.0, 60.0)].map(|(from, to)| {
        model.annotate(Dimension::horizontal(edge.segment(0).along(from / 100.0), [to, 0.0]))
    });
    let levels = ids.map(|id| drawn(&model, id).arrows()[0].0.y);
    assert_abs_diff_eq!(&levels[..], &[-24.0, -17.0, -10.0, -10.0][..], epsilon = 1e-9);
}

#[test]
fn a_tight_chain_has_dots_inside_and_arrows_at_its_ends() {
    let (mut model, _) = plate(100.0);
    let links = [[10.0, 13.0], [13.0, 16.0], [16.0, 19.0]]
        .map(|[from, to]| model.annotate(Dimension::horizontal([from, 0.0], [to, 0.0])));
    let [first, middle, last] = links.map(|id| drawn(&model, id));
    let names = |link: &crate::support::Drawn| {
        link.symbols().iter().map(|symbol| symbol.0).collect::<Vec<_>>()
    };
    assert_eq!(
        [names(&first), names(&last)],
        [["filled arrow", "filled dot"], ["filled dot", "filled arrow"]]
    );
    assert!(first.text_box("3").x1 < 6.5 && last.text_box("3").x0 > 22.5);
    // The middle value has no room at all, so a leader points at its line.
    assert_near(middle.lines(Role::LeaderLine)[0][0], [14.5, -10.0]);
}

#[test]
fn an_extension_line_takes_over_where_a_centre_line_ends() {
    let (mut model, edge) = plate(100.0);
    let hole = model.add(Curve::circle([30.0, 20.0], 8.0).unwrap());
    model.annotate(CenterLine::mark(hole));
    let place = with(&model, Dimension::horizontal(edge.left(), hole).below(), Standard::iso());
    assert_near(place.lines(Role::ProjectionLine)[1][0], [30.0, 9.0]);
}

#[test]
fn a_position_is_kept() {
    let (model, edge) = plate(100.0);
    let height = with(
        &model,
        Dimension::vertical(edge.bottom(), edge.top()).at([-23.0, 12.0]),
        Standard::iso(),
    );
    assert_near(height.arrows()[0].0, [-23.0, 0.0]);
    assert_near(height.foot("40"), [-24.125, 12.0]);
}

#[test]
fn an_aligned_dimension_is_square_to_an_edge() {
    let mut model = Model::new("wedge");
    let wedge =
        model.add(Curve::polyline(&[[0.0, 0.0], [40.0, 0.0], [0.0, 30.0], [0.0, 0.0]]).unwrap());
    assert_eq!(
        with(&model, Dimension::aligned(wedge.start(), wedge.segment(1)), Standard::iso()).texts(),
        ["24"]
    );
}

#[test]
fn senseless_dimensions_are_refused_by_name() {
    let (model, edge) = plate(100.0);
    assert_eq!(
        refusal(&model, Dimension::horizontal(edge.left(), edge.left())),
        "linear dimension 1 of model \"plate\": the two anchors are no distance apart"
    );
    assert!(
        refusal(&model, Dimension::horizontal(edge.left(), edge.top()))
            .contains("not square to the dimension")
    );
    assert!(
        refusal(&model, Dimension::horizontal(edge, edge.right())).contains("names a whole curve")
    );
    assert!(
        refusal(&model, Dimension::horizontal(edge.left(), edge.right()).at([f64::NAN, 0.0]))
            .contains("NaN")
    );
    assert!(refusal(&model, Dimension::diameter(edge)).contains("no circle or arc"));
}
