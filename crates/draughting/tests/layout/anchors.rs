//! Anchors through edits, segments and instances.

use wiredraft_draughting::{Dimension, Error, Model, Standard};
use wiredraft_geometry::{Curve, Placement, Transform};

use crate::support::{drawn, plate, refusal, try_page, with};

#[test]
fn a_value_follows_its_curve_and_never_another() {
    let mut model = Model::new("part");
    let earlier = model.add(Curve::segment([0.0, 9.0], [77.0, 9.0]).unwrap());
    let edge = model.add(Curve::segment([0.0, 0.0], [40.0, 0.0]).unwrap());
    let length = model.annotate(Dimension::length(edge));
    model.remove(earlier).unwrap();
    model.replace(edge, Curve::segment([0.0, 0.0], [55.0, 0.0]).unwrap()).unwrap();
    assert_eq!(drawn(&model, length).texts(), ["55"]);

    model.remove(edge).unwrap();
    model.add(Curve::segment([0.0, 0.0], [66.0, 0.0]).unwrap());
    let Err(Error::Callout { callout, cause, .. }) = try_page(&model, Standard::iso()) else {
        panic!("a named error")
    };
    assert_eq!((callout.as_str(), *cause), ("linear dimension 1", Error::Removed("curve")));
}

#[test]
fn a_handle_of_another_model_is_refused() {
    let ((model, _), (_, foreign)) = (plate(10.0), plate(20.0));
    assert!(
        refusal(&model, Dimension::horizontal(foreign.left(), foreign.right()))
            .contains("belongs to another model")
    );
}

#[test]
fn a_segment_is_followed_until_the_count_changes() {
    let (mut model, edge) = plate(100.0);
    let side = model.annotate(Dimension::length(edge.segment(1)));
    model.replace(edge, Curve::rectangle([0.0, 0.0], [100.0, 45.0]).unwrap()).unwrap();
    assert_eq!(drawn(&model, side).texts(), ["45"]);
    model.replace(edge, Curve::rounded_rectangle([0.0, 0.0], [100.0, 45.0], 5.0).unwrap()).unwrap();
    assert!(
        try_page(&model, Standard::iso())
            .unwrap_err()
            .to_string()
            .contains("segment 1 of 4, but the curve now has 8")
    );
}

#[test]
fn anchors_reach_into_nested_instances() {
    let mut slot = Model::new("slot");
    let outline = slot.add(Curve::slot([0.0, 0.0], [10.0, 0.0], 4.0).unwrap());
    let mut pattern = Model::new("pattern");
    let upright = pattern.place(slot, Placement::new([20.0, 5.0], [0.0, 1.0]).unwrap()).unwrap();
    let (mut host, edge) = plate(100.0);
    let doubled = host.place(pattern, Transform::scaling(2.0).unwrap()).unwrap();
    let value = |dimension| with(&host, dimension, Standard::iso()).texts().concat();
    let placed = doubled.of(upright.of(outline));
    assert_eq!(value(Dimension::horizontal(edge.left(), placed.right())), "44");
    assert_eq!(
        value(Dimension::vertical(edge.bottom(), doubled.of(upright.of(outline.right())))),
        "34"
    );
    assert_eq!(value(Dimension::radius(placed.segment(1))), "R4");
}

#[test]
fn callouts_of_a_mirrored_instance_stay_readable() {
    let (mut part, edge) = plate(50.0);
    let width = part.annotate(Dimension::horizontal(edge.left(), edge.right()));
    let mut host = Model::new("pair");
    host.place(part, Transform::mirror([0.0, 0.0], [0.0, 1.0]).unwrap()).unwrap();
    assert!(drawn(&host, width).label("50").placement.x_axis().x > 0.99);
    assert_eq!(host.summary().dimensions, 1);
}
