//! Segments near points, and the picker against closed forms and a search of every curve.

use std::sync::Arc;

use wiredraft_draughting::{Anchor, Dimension, ErrorKind, Model, Note, Pen, Snap, Standard};
use wiredraft_geometry::{Curve, Placement, Point, Sense, Transform};

use crate::support::{assert_near, drawn, plate, refusal, with};

fn circle(center: [f64; 2], radius: f64) -> Curve {
    Curve::circle(center, radius).unwrap()
}

fn segment(start: [f64; 2], end: [f64; 2]) -> Curve {
    Curve::segment(start, end).unwrap()
}

#[track_caller]
fn assert_ends(model: &Model, anchor: &Anchor, [start, end]: [[f64; 2]; 2]) {
    assert_near(model.point_of(anchor.start()).unwrap(), start);
    assert_near(model.point_of(anchor.end()).unwrap(), end);
}

#[test]
fn a_callout_stays_with_the_segment_that_was_near() {
    let (mut model, edge) = plate(100.0);
    let right = edge.segment_near([98.0, 20.0]);
    let width = model.annotate(Dimension::horizontal(edge.vertex_near([1.0, 1.0]), right));
    // The top is now nearer to the point than the right side is.
    model.replace(edge, Curve::rectangle([0.0, 0.0], [300.0, 21.0]).unwrap()).unwrap();
    assert_eq!(drawn(&model, width).texts(), ["300"]);
    model.replace(edge, Curve::polygon(&[[0.0, 0.0], [9.0, 0.0], [0.0, 9.0]]).unwrap()).unwrap();
    assert!(refusal(&model, Note::new("A", [0.0, 0.0])).contains("now has 3"));
}

#[test]
fn segments_are_found_through_every_wrapper() {
    let steps = Curve::polyline(&[[0.0, 0.0], [10.0, 0.0], [10.0, 0.0], [10.0, 10.0]]).unwrap();
    let chain = Curve::chain([segment([-10.0, 5.0], [0.0, 0.0]), steps.clone()]).unwrap();
    let square = Curve::rectangle([0.0, 0.0], [10.0, 10.0]).unwrap();
    let over_seam = square.trimmed([0.0, 4.0], [10.0, 6.0], Sense::Same).unwrap();
    let mirror = Transform::mirror([0.0, 5.0], [1.0, 0.0]).unwrap();
    for (curve, ends) in [
        (steps.clone(), [[10.0, 0.0], [10.0, 10.0]]),
        (chain.clone(), [[10.0, 0.0], [10.0, 10.0]]),
        (chain.reversed().unwrap(), [[10.0, 10.0], [10.0, 0.0]]),
        (chain.replica(mirror).unwrap(), [[10.0, 10.0], [10.0, 0.0]]),
        (square.offset(-1.0).unwrap(), [[11.0, 0.0], [11.0, 10.0]]),
        (over_seam.clone(), [[10.0, 0.0], [10.0, 6.0]]),
        (over_seam.reversed().unwrap(), [[10.0, 6.0], [10.0, 0.0]]),
        (
            over_seam.trimmed([5.0, 0.0], [10.0, 5.0], Sense::Same).unwrap(),
            [[10.0, 0.0], [10.0, 5.0]],
        ),
        (segment([3.0, 0.0], [3.0, 7.0]), [[3.0, 0.0], [3.0, 7.0]]),
    ] {
        let mut model = Model::new("wrapped");
        let curve = model.add(curve);
        let side = curve.segment_near([12.0, 4.0]);
        assert_ends(&model, &side, ends);
        let picked = model.picker().unwrap().nearest_segment([12.0, 4.0], 10.0).unwrap().unwrap();
        assert_ends(&model, &picked, ends);
        let length = (ends[1][1] - ends[0][1]).abs().to_string();
        assert_eq!(with(&model, Dimension::length(side), Standard::iso()).texts(), [length]);
    }
}

#[test]
fn an_anchor_gives_its_point_or_says_why_not() {
    let (mut model, edge) = plate(100.0);
    let hole = model.add(circle([30.0, 20.0], 5.0));
    assert_near(model.point_of(hole).unwrap(), [30.0, 20.0]);
    assert_near(model.point_of(hole.vertex_near([0.0, 0.0])).unwrap(), [35.0, 20.0]);
    assert_near(model.point_of(edge.right()).unwrap(), [100.0, 20.0]);
    assert_near(model.point_of(edge.vertex_near([80.0, 39.0])).unwrap(), [100.0, 40.0]);
    assert_eq!(model.point_of(edge).unwrap_err().kind(), ErrorKind::PointNeeded);
    assert_eq!(model.point_of(edge.vertex_near([f64::NAN, 0.0])).unwrap_err().code(), "not-finite");
    let nested = (0..60).fold(Anchor::from(edge), |inner, _| inner.segment_near([99.0, 9.0]));
    assert_near(model.point_of(nested).unwrap(), [100.0, 20.0]);
    let foreign = plate(5.0).1.segment_near([0.0, 0.0]);
    assert!(refusal(&model, Dimension::length(foreign)).contains("another model"));
}

#[test]
fn each_snap_is_found_through_instances_and_follows_them() {
    let mut part = Model::new("part");
    part.add(Curve::rounded_rectangle([0.0, 0.0], [40.0, 20.0], 4.0).unwrap());
    part.add(circle([20.0, 10.0], 5.0));
    part.add(segment([8.0, 13.0], [30.0, 13.0]));
    let mut group = Model::new("group");
    group.place(part, Transform::mirror([0.0, 0.0], [1.0, 0.0]).unwrap()).unwrap();
    let group = Arc::new(group);
    for (near, kind, [x, y]) in [
        ([4.3, 0.2], Snap::End, [4.0, 0.0]),
        ([20.4, 0.3], Snap::Middle, [20.0, 0.0]),
        ([35.8, 15.9], Snap::Center, [36.0, 16.0]),
        ([24.2, 13.3], Snap::Crossing, [24.0, 13.0]),
        ([20.0, 4.5], Snap::OnCurve, [20.0, 5.0]),
    ] {
        let mut model = Model::new("host");
        let placed = model.place(group.clone(), Placement::at([1e6, 0.0]).unwrap()).unwrap();
        let found = model.picker().unwrap().snap([1e6 + near[0], -near[1]], 1.0, Snap::ALL);
        let (found, anchor) = found.unwrap().unwrap();
        assert_eq!(found, kind);
        assert_near(model.point_of(&anchor).unwrap(), [1e6 + x, -y]);
        model.move_instance(placed, Placement::at([2e6, 7.0]).unwrap()).unwrap();
        assert_near(model.point_of(&anchor).unwrap(), [2e6 + x, 7.0 - y]);
        let size = with(&model, Dimension::horizontal([2e6, 0.0], anchor), Standard::iso());
        assert_eq!(size.texts(), [x.to_string()]);
    }
}

#[test]
fn crossings_are_real_ones_and_follow_edits() {
    let (mut model, _) = plate(100.0);
    let cut = model.add(segment([30.0, -5.0], [30.0, 30.0]));
    model.add(segment([30.0, 30.0], [30.0, 35.0]));
    model.add(Curve::line([0.0, 70.0], [1.0, 0.0]).unwrap());
    model.add(Curve::line([60.0, 0.0], [0.0, 1.0]).unwrap());
    let picker = model.picker().unwrap();
    let crossing = |near| picker.snap(near, 6.0, &[Snap::Crossing]).unwrap().map(|found| found.1);
    // A corner, edges in line, and an edge that would have to be prolonged.
    assert_eq!([[1.0, 1.0], [30.0, 30.0], [30.0, 39.0]].map(crossing), [None, None, None]);
    for [x, y] in [[30.0, 0.0], [60.0, 40.0], [60.0, 70.0]] {
        let anchor = crossing([x + 1.0, y - 2.0]).unwrap();
        assert_near(model.point_of(&anchor).unwrap(), [x, y]);
        let size = with(&model, Dimension::horizontal([0.0, 0.0], anchor), Standard::iso());
        assert_eq!(size.texts(), [x.to_string()]);
    }
    model.replace(cut, segment([44.0, -5.0], [44.0, 30.0])).unwrap();
    assert_near(model.point_of(crossing([30.0, 0.0]).unwrap()).unwrap(), [44.0, 0.0]);
}

#[test]
fn boxes_hold_curves_and_not_their_bounds() {
    let (mut model, edge) = plate(100.0);
    let hole = Anchor::from(model.add(circle([30.0, 20.0], 10.0)));
    let line = Anchor::from(model.add(Curve::line([70.0, 0.0], [0.0, 1.0]).unwrap()));
    let picker = model.picker().unwrap();
    assert_eq!(picker.touching([20.0, 10.0], [22.0, 12.0]).unwrap(), []);
    assert_eq!(picker.touching([28.0, 18.0], [32.0, 22.0]).unwrap(), []);
    assert_eq!(picker.touching([30.0, 30.0], [30.0, 30.0]).unwrap(), std::slice::from_ref(&hole));
    assert_eq!(picker.touching([75.0, 25.0], [35.0, 24.0]).unwrap(), [hole.clone(), line.clone()]);
    assert_eq!(picker.inside([20.0, 10.0], [40.0, 45.0]).unwrap(), std::slice::from_ref(&hole));
    assert_eq!(picker.inside([-1e9, -1e9], [1e9, 1e9]).unwrap(), [edge.into(), hole.clone()]);
    assert_eq!(picker.touching([-1e9, -1e9], [1e9, 1e9]).unwrap(), [edge.into(), hole, line]);
}

#[test]
fn the_picker_agrees_with_a_search_of_every_curve() {
    // Multiples of an irrational number scatter evenly.
    let scattered = |step: u32, by: f64| (f64::from(step) * by.sqrt()).fract() * 100.0;
    let place = |step| Point::new(scattered(step, 2.0), scattered(step, 3.0));
    let mut model = Model::new("heap");
    for step in 0..60 {
        let frame = Placement::rotated(place(step), scattered(step, 5.0)).unwrap();
        let shape = match step % 3 {
            0 => Curve::slot([0.0, 0.0], [9.0, 0.0], 4.0),
            1 => Curve::ellipse(Placement::default(), 8.0, 3.0),
            _ => Curve::polyline(&[[0.0, 0.0], [12.0, 0.0], [12.0, 7.0]]),
        };
        model.add(shape.unwrap().replica(frame).unwrap());
    }
    let curves: Vec<_> = model.curves().collect();
    let mut crossings = Vec::new();
    for (index, (_, curve)) in curves.iter().enumerate() {
        for (_, other) in &curves[..index] {
            crossings.extend(
                curve.intersections(other, 0.0).unwrap().iter().map(|one| one.meeting().point),
            );
        }
    }
    let picker = model.picker().unwrap();
    for query in (100..140).map(place) {
        let away = |point: Point| (point - query).norm();
        let distance = |curve: &Curve| away(curve.closest(query).unwrap().point);
        let nearest = curves.iter().min_by(|a, b| distance(a.1).total_cmp(&distance(b.1))).unwrap();
        assert_eq!(picker.nearest_curve(query, f64::INFINITY).unwrap(), Some(nearest.0.into()));
        assert_eq!(picker.nearest_curve(query, 0.99 * distance(nearest.1)).unwrap(), None);

        let (_, crossing) = picker.snap(query, f64::INFINITY, &[Snap::Crossing]).unwrap().unwrap();
        let expected = crossings.iter().min_by(|a, b| away(**a).total_cmp(&away(**b))).unwrap();
        assert_near(model.point_of(crossing).unwrap(), (*expected).into());

        let opposite = [query.x + 15.0, query.y + 9.0];
        let window = Curve::rectangle(query, opposite).unwrap();
        let touches = |curve: &Curve| {
            window.winding_number(curve.start().unwrap()).unwrap() != 0
                || !window.intersections(curve, 0.0).unwrap().is_empty()
        };
        let touching = curves.iter().filter(|one| touches(one.1)).map(|one| Anchor::from(one.0));
        assert_eq!(picker.touching(query, opposite).unwrap(), Vec::from_iter(touching));
    }
}

#[test]
fn the_picker_leaves_out_what_is_unseen_and_refuses_bad_numbers() {
    let (mut model, edge) = plate(100.0);
    let path =
        model.add_with(segment([0.0, -1.0], [9.0, -1.0]), &Pen::new().layer("path").invisible());
    let nearest = |picker: &wiredraft_draughting::Picker| {
        picker.nearest_segment([5.0, -1.0], 3.0).unwrap().and_then(|anchor| anchor.curve_id())
    };
    let picker = model.picker().unwrap();
    assert_eq!(nearest(&picker), Some(edge));
    assert_eq!(nearest(&model.picker_where(|curve| curve.layer() == "path").unwrap()), Some(path));
    assert_eq!(nearest(&Model::new("empty").picker().unwrap()), None);
    assert_eq!(picker.nearest_curve([0.0, 0.0], f64::NAN).unwrap_err().code(), "bad-number");
    assert_eq!(picker.snap([0.0, 0.0], -1.0, Snap::ALL).unwrap_err().code(), "bad-number");
    assert_eq!(picker.inside([0.0, 0.0], [f64::INFINITY, 1.0]).unwrap_err().code(), "not-finite");
}
