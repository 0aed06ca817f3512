//! Bad data gets a typed error that says what to change.

use std::fmt::Debug;

use wiredraft_geometry::{
    Curve, Domain, Error, Knots, Placement, Point, Result, Segment, Sense, Transform, Transition,
};

const FOUR: [[f64; 2]; 4] = [[0.0, 0.0], [1.0, 1.0], [2.0, 0.0], [3.0, 1.0]];

#[track_caller]
fn refused<T: Debug>(result: Result<T>, words: &str) {
    let message = result.unwrap_err().to_string();
    assert!(message.contains(words), "{message:?} lacks {words:?}");
}

#[test]
fn a_segment_cannot_be_run_through_in_no_parameter_at_all() {
    use wiredraft_geometry::{Segment, Transition};
    let side =
        Segment::new(Curve::segment([0.0, 0.0], [1.0, 0.0]).unwrap(), Transition::Discontinuous);
    assert!(matches!(
        Curve::composite([side.with_parameter_length(5e-324)]),
        Err(Error::NotFinite { .. })
    ));
}

#[test]
fn numbers_that_are_no_use() {
    refused(Curve::circle([0.0, 0.0], 0.0), "the radius is 0.0: it must be greater than zero");
    refused(Curve::circle([f64::NAN, 0.0], 1.0), "a coordinate of the location is NaN");
    refused(Curve::ellipse(Placement::default(), 1.0, -2.0), "semi-axis 2 is -2.0");
    refused(Curve::parabola(Placement::default(), 0.0), "the focal distance is zero");
    refused(Curve::line([0.0, 0.0], [0.0, 0.0]), "the line's vector is zero");
    refused(Curve::segment([1.0, 1.0], [1.0, 1.0]), "the distance from start to end is zero");
    refused(Curve::polyline(&[[0.0, 0.0], [1.0, f64::INFINITY]]), "point 1 holds inf");
    refused(Curve::polyline(&[[0.0, 0.0]]), "found 1, but at least 2");
    refused(
        Curve::rounded_rectangle([0.0, 0.0], [9.0, 4.0], 3.0),
        "a corner radius of 3.0 does not fit: use at most 2.0",
    );
    refused(Placement::new([0.0, 0.0], [0.0, 0.0]), "the x direction is zero");
    refused(Transform::scaling(-1.0), "the scale is -1.0");
    refused(Curve::polyline(&FOUR).unwrap().offset(f64::NAN), "the offset distance is NaN");
    refused(Curve::polyline(&FOUR).unwrap().closest([f64::NAN, 0.0]), "NaN");
}

#[test]
fn bad_knots_and_weights() {
    let with = |degree, knots: &[f64]| Curve::b_spline(degree, &FOUR, Knots::Full(knots));
    refused(with(2, &[0.0, 0.0, 0.0, 1.0, 1.0, 1.0]), "found 6, but exactly 7");
    refused(with(2, &[0.0, 0.0, 0.0, 2.0, 1.0, 3.0, 3.0]), "knot 4 (1.0) does not follow");
    refused(with(2, &[0.0, 0.0, 0.0, f64::NAN, 1.0, 1.0, 1.0]), "knot 3 holds NaN");
    refused(
        with(2, &[0.0, 0.0, 0.0, 0.0, 1.0, 1.0, 1.0]),
        "the knot 0.0 has multiplicity 4: use 1 to 3",
    );
    refused(
        with(1, &[0.0, 0.0, 1.0, 1.0, 2.0, 2.0]),
        "the knot 1.0 has multiplicity 2: use 1 to 1",
    );
    refused(with(0, &[0.0; 5]), "the degree is 0");
    refused(with(4, &[0.0; 9]), "found 4, but at least 5");
    refused(Curve::b_spline(2, &FOUR, Knots::Bezier), "whole Bézier segments");
    let distinct = |multiplicities| Knots::Distinct { values: &[0.0, 1.0, 2.0], multiplicities };
    refused(
        Curve::b_spline(2, &FOUR[..3], distinct(&[2, 2, 2])),
        "starts and ends at the parameter 1.0",
    );
    refused(Curve::b_spline(2, &FOUR, distinct(&[3, usize::MAX, 3])), "use 1 to 2");
    refused(
        Curve::rational_b_spline(3, &FOUR, &[1.0; 3], Knots::Bezier),
        "wrong number of weights",
    );
    let zero_weight = Curve::rational_b_spline(3, &FOUR, &[1.0, 1.0, 0.0, 1.0], Knots::Bezier);
    assert_eq!(zero_weight, Err(Error::Weight { index: 2, value: 0.0 }));
}

#[test]
fn bad_trims_and_segments() {
    let open = Curve::polyline(&FOUR).unwrap();
    let line = Curve::line([0.0, 0.0], [1.0, 0.0]).unwrap();
    assert_eq!(open.trimmed(2.0, 1.0, Sense::Same), Err(Error::TrimSense { from: 2.0, to: 1.0 }));
    refused(
        open.trimmed(1.0, 4.0, Sense::Same),
        "the parameter 4.0 is off the curve: use one from 0.0 to 3.0",
    );
    refused(open.trimmed(1.0, 1.0, Sense::Same), "move its trims apart");
    refused(
        Curve::hyperbola(Placement::default(), 1.0, 1.0).unwrap().trimmed(0.0, 800.0, Sense::Same),
        "a trimmed end",
    );
    refused(Curve::chain([line.clone()]), "is endless: trim it first");
    refused(line.flatten(0.1), "is endless");
    refused(Curve::composite([]), "too few segments");
    refused(
        Curve::composite([Segment::new(open, Transition::Continuous).with_parameter_length(0.0)]),
        "parameter length",
    );
}

#[test]
fn runaway_nesting_and_output() {
    let circle = Curve::circle([0.0, 0.0], 1.0).unwrap();
    assert_eq!(
        (0..100).try_fold(circle.clone(), |curve, _| curve.offset(0.0)),
        Err(Error::TooDeep)
    );
    let doubled = |curve: Curve, _| {
        Curve::composite([0; 2].map(|_| Segment::new(curve.clone(), Transition::Continuous)))
    };
    assert_eq!((0..40).try_fold(circle.clone(), doubled), Err(Error::TooComplex));
    let growth = Transform::scaling(1e60).unwrap();
    refused(circle.replica(growth).unwrap().replica(growth), "farthest coordinate");
    refused(circle.flatten(0.0), "the tolerance is 0.0");
    refused(circle.flatten(1e-14), "too fine");
    refused(circle.to_bez_path(1e-300), "too fine");
    refused(circle.points(&[0.0, 1.0], &mut [Point::origin()]), "found 1, but exactly 2");
}

/// Programs compare these strings, so none may change.
#[test]
fn codes_are_stable() {
    let what = "a size";
    let value = 0.0;
    let index = 0;
    let point = Point::origin();
    let domain = Domain { start: 0.0, end: 1.0 };
    for (error, code) in [
        (Error::NotFinite { what, value }, "not-finite"),
        (Error::EntryNotFinite { what, index, value }, "entry-not-finite"),
        (Error::NotPositive { what, value }, "not-positive"),
        (Error::Zero { what }, "zero-size"),
        (Error::TooFew { what, found: 1, needed: 2 }, "too-few"),
        (Error::Count { what, found: 1, needed: 2 }, "wrong-count"),
        (Error::Degree { degree: 0 }, "bad-degree"),
        (Error::Weight { index, value }, "bad-weight"),
        (Error::KnotOrder { index, value, previous: 1.0 }, "knot-order"),
        (Error::KnotMultiplicity { value, found: 5, most: 4 }, "knot-multiplicity"),
        (Error::BezierPoints { degree: 3, points: 5 }, "bezier-points"),
        (Error::EmptyDomain { what, parameter: 0.0 }, "empty-domain"),
        (Error::OutsideDomain { parameter: 2.0, domain }, "outside-domain"),
        (Error::TrimSense { from: 1.0, to: 0.0 }, "trim-sense"),
        (Error::Unbounded { what }, "unbounded-curve"),
        (Error::DoesNotFit { what, value, most: 1.0 }, "does-not-fit"),
        (Error::TooDeep, "too-deep"),
        (Error::TooComplex, "too-complex"),
        (Error::ToleranceTooFine { tolerance: 1e-20 }, "tolerance-too-fine"),
        (Error::TooSmall { what, value, least: 1.0 }, "too-small"),
        (Error::OutsideLength { length: 2.0, total: 1.0 }, "outside-length"),
        (Error::Gap { point, width: 2.0, most: 1.0 }, "gap-in-curve"),
        (Error::Open { index }, "loop-not-closed"),
        (Error::LoopsCross { first: 0, second: 1, point }, "loops-cross"),
        (Error::LoopsCoincide { first: 0, second: 1 }, "loops-coincide"),
        (Error::NoRoom { what, size: 1.0, point }, "no-room-at-corner"),
        (Error::InfinitelyMany { what, point }, "infinitely-many"),
        (Error::NoMeeting { point }, "no-meeting"),
        (Error::Unresolved { point }, "unresolved-contact"),
        (Error::Collinear, "collinear-points"),
        (Error::TooManyContacts, "too-many-contacts"),
    ] {
        assert_eq!(error.code(), code);
    }
}
