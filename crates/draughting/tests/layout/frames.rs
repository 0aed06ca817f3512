//! Tolerance frames and datum features.

use approx::assert_abs_diff_eq;
use wiredraft_draughting::{
    Characteristic, DatumFeature, Dimension, Role, Standard, ToleranceFrame,
};
use wiredraft_geometry::{Curve, Vector};

use crate::support::{assert_near, drawn, plate, refusal, with};

#[test]
fn a_frame_is_two_heights_high_and_its_arrow_is_square_to_the_surface() {
    let (model, edge) = plate(100.0);
    let frame =
        ToleranceFrame::parallelism(0.05).datums(["A", "B-C"]).on(edge.top()).at([60.0, 55.0]);
    let frame = with(&model, frame, Standard::iso());
    assert_eq!(frame.texts(), ["0,05", "A", "B-C"]);
    assert_near(frame.arrows()[0].0, [60.0, 40.0]);
    assert_eq!(frame.arrows()[0].1, -Vector::y());
    let cells = frame.boxes();
    assert_near(frame.lines(Role::LeaderLine)[0][1], [cells[0].x0, 55.0]);
    assert_abs_diff_eq!(
        &[cells[0].width(), cells[2].width(), cells[1].width()][..],
        &[7.0, 7.0, frame.text_box("0,05").width() + 3.5][..],
        epsilon = 1e-9
    );
    cells.iter().for_each(|cell| assert_near([cell.y0, cell.y1], [51.5, 58.5]));
}

#[test]
fn every_characteristic_has_its_own_symbol_inside_its_cell() {
    let (model, edge) = plate(100.0);
    assert_eq!(Characteristic::ALL.len(), 14);
    for &characteristic in Characteristic::ALL {
        let bare = ToleranceFrame::new(characteristic, 0.1).on(edge.top());
        let legal = if bare.validate(&Standard::iso()).is_ok() { bare } else { bare.datums(["A"]) };
        let frame = with(&model, legal, Standard::iso());
        let symbol = frame.marks.marks.iter().find_map(|mark| match &mark.figure {
            wiredraft_draughting::Figure::Symbol(symbol)
                if symbol.name == characteristic.name() =>
            {
                Some(symbol)
            }
            _ => None,
        });
        let symbol = symbol.unwrap();
        for point in symbol
            .strokes
            .iter()
            .chain(&symbol.fills)
            .flat_map(|curve| curve.flatten(0.01).unwrap().concat())
        {
            assert!((point - symbol.placement.location()).amax() < 3.1, "{characteristic:?}");
        }
    }
}

#[test]
fn a_datum_triangle_stands_on_its_surface_and_rows_give_way() {
    let (mut model, edge) = plate(100.0);
    let width = model.annotate(Dimension::horizontal(edge.left(), edge.right()));
    let datum = model.annotate(DatumFeature::new("A", edge.bottom()));
    let (width, datum) = (drawn(&model, width), drawn(&model, datum));
    let (name, base, into_part) = datum.symbols()[0];
    assert_eq!((name, into_part), ("filled datum reference", Vector::y()));
    assert_abs_diff_eq!(base.y, 0.0, epsilon = 1e-9);
    assert_near([datum.boxes()[0].y0, datum.boxes()[0].y1], [-14.0, -7.0]);
    assert!(width.arrows()[0].0.y < -15.0);
}

#[test]
fn what_applies_to_a_median_plane_is_in_line_with_the_dimension() {
    let (mut model, edge) = plate(100.0);
    let width = model.annotate(Dimension::horizontal(edge.left(), edge.right()));
    let datum = model.annotate(DatumFeature::new("B", width));
    let frame = model.annotate(ToleranceFrame::perpendicularity(0.1).datums(["A"]).on(width));
    assert_near(drawn(&model, frame).arrows()[0].0, [0.0, -10.0]);
    assert_near(drawn(&model, datum).symbols()[0].1, [100.0, -10.0]);
}

#[test]
fn a_frame_for_a_hole_hangs_under_its_diameter() {
    let (mut model, _) = plate(100.0);
    let hole = model.add(Curve::circle([80.0, 30.0], 4.0).unwrap());
    let frame = model.annotate(
        ToleranceFrame::position(0.1).diametral().maximum_material().datums(["A", "B(M)"]).on(hole),
    );
    let diameter = model.annotate(Dimension::diameter(hole));
    let (frame, diameter) = (drawn(&model, frame), drawn(&model, diameter));
    assert_eq!(frame.texts(), ["⌀0,1", "M", "A", "B", "M"]);
    assert_abs_diff_eq!(
        frame.boxes()[0].y1,
        diameter.lines(Role::DimensionLine)[0][1].y - 1.0,
        epsilon = 1e-9
    );
}

#[test]
fn illegal_frames_are_refused_with_the_reason() {
    let (model, edge) = plate(100.0);
    let cases = [
        (ToleranceFrame::flatness(0.1).datums(["A"]), "flatness takes no datum"),
        (ToleranceFrame::parallelism(0.1), "parallelism needs a datum"),
        (ToleranceFrame::circularity(0.1).diametral(), "cannot have a diametral zone"),
        (
            ToleranceFrame::total_runout(0.1).maximum_material().datums(["A"]),
            "cannot take a material condition",
        ),
        (ToleranceFrame::circular_runout(0.1).datums(["A(M)"]), "material condition on a datum"),
        (ToleranceFrame::position(0.0), "zero only at a material condition"),
        (ToleranceFrame::position(f64::NAN), "finite width"),
        (ToleranceFrame::position(0.1).datums(["A", "B-A"]), "names datum A twice"),
        (ToleranceFrame::position(0.1).datums(["A", "B", "C", "D"]), "at most three"),
        (ToleranceFrame::position(0.1).datums(["O"]), "avoid I, O and Q"),
        (ToleranceFrame::flatness(0.1).projected(5.0), "projected zone"),
        (ToleranceFrame::flatness(0.1).all_around(), "only a profile"),
        (ToleranceFrame::position(0.5).refined(0.1), "no composite frames"),
    ];
    for (frame, reason) in cases {
        let message = refusal(&model, frame.on(edge.top()));
        assert!(message.contains(reason), "{message}");
    }
    assert!(refusal(&model, ToleranceFrame::flatness(0.1)).contains("applies to nothing"));
    assert!(refusal(&model, DatumFeature::new("a", edge.top())).contains("capital letters"));
}
