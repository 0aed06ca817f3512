//! Each entity's parameterisation, against ISO 10303-42.

use std::f64::consts::{FRAC_1_SQRT_2, FRAC_PI_2, PI, TAU};
use std::sync::Arc;

use approx::assert_abs_diff_eq;
use wiredraft_geometry::{
    Curve, CurveKind, Domain, Knots, MappedItem, Master, Placement, Point, PointOnCurve, Segment,
    Sense, Transform, Transition, Trim, Vector, Wireframe,
};

use crate::brute;
use crate::zoo::bezier;

#[track_caller]
fn assert_at(curve: &Curve, t: f64, expected: [f64; 2]) {
    assert_abs_diff_eq!(curve.point(t), Point::from(expected), epsilon = 1e-12);
}

fn unit_circle() -> Curve {
    Curve::circle([0.0, 0.0], 1.0).unwrap()
}

#[test]
fn conics_lie_in_their_placements() {
    let upright = Placement::new([1.0, 2.0], [0.0, 7.0]).unwrap();
    assert_at(&Curve::circle_in(upright, 3.0).unwrap(), FRAC_PI_2, [-2.0, 2.0]);
    assert_at(&Curve::ellipse(upright, 2.0, 5.0).unwrap(), PI, [1.0, 0.0]);
    assert_at(&Curve::parabola(upright, -2.0).unwrap(), 3.0, [13.0, -16.0]);
    assert_at(&Curve::hyperbola(upright, 4.0, 8.0).unwrap(), 2_f64.ln(), [-5.0, 7.0]);
}

#[test]
fn the_knot_forms_have_the_standard_knots() {
    let knots = |degree, count: u8, form| {
        let points: Vec<_> = (0..count).map(|i| [f64::from(i), f64::from(i * i)]).collect();
        let curve = Curve::b_spline(degree, &points, form).unwrap();
        let CurveKind::BSpline(spline) = curve.kind() else { panic!("not a B-spline") };
        (spline.distinct_knots().collect::<Vec<_>>(), curve.domain().end)
    };
    assert_eq!(knots(3, 7, Knots::Bezier), (vec![(0.0, 4), (1.0, 3), (2.0, 4)], 2.0));
    assert_eq!(knots(2, 4, Knots::QuasiUniform), (vec![(0.0, 3), (1.0, 1), (2.0, 3)], 2.0));
    assert_eq!(
        knots(2, 3, Knots::Uniform),
        ((-2..=3).map(|knot| (f64::from(knot), 1)).collect(), 1.0)
    );
}

#[test]
fn an_unclamped_closed_spline_runs_between_its_inner_knots() {
    let points =
        [[0.0, 0.0], [6.0, 0.0], [6.0, 6.0], [0.0, 6.0], [0.0, 0.0], [6.0, 0.0], [6.0, 6.0]];
    let knots: Vec<f64> = (0..=10).map(f64::from).collect();
    let curve = Curve::b_spline(3, &points, Knots::Full(&knots)).unwrap();
    assert_eq!(curve.domain(), Domain { start: 3.0, end: 7.0 });
    assert_at(&curve, 3.0, [5.0, 1.0]);
    assert_abs_diff_eq!(curve.length(1e-9), 17.52344, epsilon = 1e-5);
    assert!(curve.is_closed());
    // A closed B-spline is cyclic too, so a trim may cross its seam.
    let across = curve.trimmed(6.0, 4.0, Sense::Same).unwrap();
    assert_at(&across, 1.0, [5.0, 1.0]);
    assert_at(&across, 2.0, [5.0, 5.0]);
    assert_at(&curve, 8.0, [5.0, 5.0]);
}

#[test]
fn a_rational_quadratic_is_a_circle_and_hits_its_ends_exactly() {
    let points = [[0.1, 0.0], [0.1, 0.1], [0.0, 0.1]];
    let arc =
        Curve::rational_b_spline(2, &points, &[1.0, FRAC_1_SQRT_2, 1.0], Knots::Bezier).unwrap();
    let samples = brute::samples(&arc, 100);
    samples.iter().for_each(|point| assert_abs_diff_eq!(point.coords.norm(), 0.1, epsilon = 1e-16));
    assert_eq!(
        [samples[0], samples[100], arc.point(-3.0)],
        [points[0], points[2], points[0]].map(Point::from)
    );
    assert_abs_diff_eq!(arc.curvature(0.3).unwrap(), 10.0, epsilon = 1e-12);
}

#[test]
fn trims_of_a_circle_go_the_way_that_the_sense_says() {
    let cases: [(f64, f64, bool, f64, f64); 7] = [
        (30.0, 120.0, true, 75.0, 90.0),
        (30.0, 120.0, false, 255.0, 270.0),
        (350.0, 10.0, true, 0.0, 20.0),
        (350.0, 10.0, false, 180.0, 340.0),
        (0.0, 360.0, true, 180.0, 360.0),
        (0.0, 360.0, false, 180.0, 360.0),
        (-710.0, 400.0, true, 25.0, 30.0),
    ];
    for (from, to, same, middle, sweep) in cases {
        let arc = unit_circle().trimmed(from.to_radians(), to.to_radians(), same.into()).unwrap();
        assert_abs_diff_eq!(arc.domain().end, sweep.to_radians(), epsilon = 1e-12);
        assert_at(
            &arc,
            arc.domain().at(0.5),
            [middle.to_radians().cos(), middle.to_radians().sin()],
        );
    }
}

#[test]
fn a_rounded_turn_or_coincident_points_make_a_whole_circle() {
    let rounded = unit_circle().trimmed(0.0, TAU + 4e-13, Sense::Same).unwrap();
    let by_points = unit_circle().trimmed([0.6, 0.8], [0.6, 0.8 + 1e-15], Sense::Same).unwrap();
    for whole in [rounded, by_points] {
        assert_abs_diff_eq!(whole.length(0.0), TAU, epsilon = 1e-12);
        assert!(whole.is_closed());
    }
}

#[test]
fn a_trim_of_a_trim_counts_from_zero() {
    let line = Curve::line([180.0, 0.0], [2.0, 0.0]).unwrap();
    let twice =
        line.trimmed(25.0, 5.0, Sense::Reversed).unwrap().trimmed(2.0, 10.0, Sense::Same).unwrap();
    assert_eq!([twice.start(), twice.end()], [226.0, 210.0].map(|x| Some(Point::new(x, 0.0))));
    assert_eq!(twice.derivative(1.0), Vector::new(-2.0, 0.0));
}

#[test]
fn the_master_chooses_between_a_point_and_a_parameter() {
    let line = Curve::line([0.0, 0.0], [1.0, 0.0]).unwrap();
    for (master, end) in [(Master::Parameter, 5.0), (Master::Point, 7.0)] {
        let trimmed =
            line.trimmed([1.0, 0.3], Trim::both(5.0, [7.0, 0.0], master), Sense::Same).unwrap();
        assert_eq!(trimmed.as_segment(), Some([Point::new(1.0, 0.0), Point::new(end, 0.0)]));
    }
}

#[test]
fn a_master_point_overrules_a_parameter_that_is_off_the_curve() {
    let side = Curve::polyline(&[[0.0, 0.0], [4.0, 0.0]]).unwrap();
    let end = Trim::both(7.0, [4.0, 0.0], Master::Point);
    assert_eq!(side.trimmed(0.5, end, Sense::Same).unwrap().length(0.0), 2.0);
}

#[test]
fn a_trim_at_a_corner_ends_with_the_inner_tangent() {
    let corner = Curve::polyline(&[[0.0, 0.0], [1.0, 0.0], [1.0, 1.0]]).unwrap();
    let first = corner
        .trimmed(0.1, 1.7, Sense::Same)
        .unwrap()
        .trimmed(0.0, 0.9_f64.next_up(), Sense::Same)
        .unwrap();
    assert_eq!(first.tangent(first.domain().end), Some(Vector::x()));
    assert_eq!(first.derivative(first.domain().end), Vector::x());
}

#[test]
fn a_composite_adds_up_its_segments_parameters() {
    let legs = Curve::polyline(&[[0.0, -1.0], [0.0, -3.0], [4.0, -3.0]]).unwrap();
    let quarter = unit_circle().trimmed(-FRAC_PI_2, 0.0, Sense::Same).unwrap();
    let composite = Curve::composite([
        Segment::new(legs, Transition::Continuous).with_sense(Sense::Reversed),
        Segment::new(quarter, Transition::Discontinuous).with_parameter_length(90.0),
    ])
    .unwrap();
    assert_eq!(composite.domain(), Domain { start: 0.0, end: 92.0 });
    assert_at(&composite, 0.25, [3.0, -3.0]);
    assert_at(&composite, 62.0, [0.75_f64.sqrt(), -0.5]);
    assert!(!composite.is_closed());
}

#[test]
fn a_chain_measures_its_transitions() {
    let chain = Curve::chain([
        Curve::segment([-1.0, -2.0], [-1.0, -1.0]).unwrap(),
        Curve::segment([-1.0, -1.0], [0.0, -1.0]).unwrap(),
        Curve::arc([0.0, 0.0], 1.0, -FRAC_PI_2, FRAC_PI_2).unwrap(),
        unit_circle(),
    ])
    .unwrap();
    let CurveKind::Composite(composite) = chain.kind() else { panic!("not a composite") };
    let codes: Vec<_> = composite.segments().iter().map(Segment::transition).collect();
    use Transition::{Continuous, Discontinuous, SameCurvature, SameGradient};
    assert_eq!(codes, [Continuous, SameGradient, SameCurvature, Discontinuous]);
    assert!(composite.segments().iter().all(|segment| segment.parent().class().is_bounded_curve()));
}

#[test]
fn offsets_go_to_the_left_of_travel() {
    let circle = Curve::circle([0.0, 0.0], 5.0).unwrap();
    let mirrored = circle.replica(Transform::mirror([0.0, 0.0], [1.0, 0.0]).unwrap()).unwrap();
    assert_at(&circle.offset(1.0).unwrap(), 0.0, [4.0, 0.0]);
    assert_at(&circle.reversed().unwrap().offset(1.0).unwrap(), 0.0, [6.0, 0.0]);
    assert_at(&mirrored.offset(1.0).unwrap(), FRAC_PI_2, [0.0, -6.0]);
    assert_at(&Curve::line([0.0, 0.0], [3.0, 0.0]).unwrap().offset(2.0).unwrap(), 1.0, [3.0, 2.0]);
}

#[test]
fn an_offset_of_an_offset_follows_the_first_ones_own_tangent() {
    let first = Curve::ellipse(Placement::default(), 10.0, 4.0).unwrap().offset(3.0).unwrap();
    let second = first.offset(0.5).unwrap();
    for t in (0..60).map(|i| 0.05 + f64::from(i) / 10.0) {
        let ahead = (first.point(t + 1e-6) - first.point(t - 1e-6)).normalize();
        assert_abs_diff_eq!(
            second.point(t),
            first.point(t) + Vector::new(-ahead.y, ahead.x) * 0.5,
            epsilon = 1e-6
        );
    }
}

#[test]
fn an_offset_is_finite_at_a_repeated_control_point() {
    let offset =
        bezier(&[[0.0, 0.0], [10.0, 0.0], [20.0, 10.0], [20.0, 10.0]]).offset(-1.0).unwrap();
    assert_at(&offset, 0.0, [0.0, -1.0]);
    assert_at(&offset, 1.0, [20.0 + FRAC_1_SQRT_2, 10.0 - FRAC_1_SQRT_2]);
    assert!(offset.derivative(1.0).norm().is_finite());
}

#[test]
fn the_operator_mirrors_only_when_both_axes_say_so() {
    let (up, down, right) = (Some(Vector::y() * 3.0), Some(-Vector::y()), Some(Vector::x()));
    let cases = [
        (None, None, [2.0, 4.0]),
        (up, None, [-4.0, 2.0]),
        (None, down, [-2.0, -4.0]),
        (right, Some(Vector::new(5.0, -0.1)), [2.0, -4.0]),
        (right, right, [2.0, 4.0]),
    ];
    for (axis1, axis2, image) in cases {
        let operator = Transform::from_axes([10.0, 0.0], axis1, axis2, 2.0).unwrap();
        assert_eq!(operator.point([1.0, 2.0]), Point::new(10.0, 0.0) + Vector::from(image));
        assert_abs_diff_eq!(
            operator.then(&operator.inverse()),
            Transform::identity(),
            epsilon = 1e-14
        );
    }
}

#[test]
fn a_mapped_item_lands_its_origin_on_its_target() {
    let (origin, target) =
        (Placement::at([5.0, 0.0]).unwrap(), Placement::new([32.0, 15.0], [0.0, 1.0]).unwrap());
    let item = MappedItem::new(Arc::new(Wireframe::new("slot")), origin, target).unwrap();
    assert_eq!(item.transform().point([10.0, 2.0]), Point::new(30.0, 20.0));
}

#[test]
fn a_point_on_a_trimmed_curve_uses_the_trims_own_parameter() {
    let arc = unit_circle().trimmed(PI, 0.0, Sense::Reversed).unwrap();
    assert_abs_diff_eq!(
        PointOnCurve::new(arc.clone(), FRAC_PI_2).unwrap().point(),
        Point::new(0.0, 1.0),
        epsilon = 1e-15
    );
    assert!(PointOnCurve::new(arc, 4.0).is_err());
}

#[test]
fn shapes_have_their_closed_form_lengths() {
    let bulged =
        Curve::bulged_polyline(&[([10.0, 0.0], 0.414_213_56), ([0.0, 10.0], 0.0)], false).unwrap();
    assert_abs_diff_eq!(
        bulged.point(bulged.domain().at(0.5)),
        Point::new(7.07107, 7.07107),
        epsilon = 1e-5
    );
    let cases = [
        (Curve::rounded_rectangle([0.1, 0.1], [0.7, 0.3], 0.1), 0.8 + 0.2 * PI),
        (Curve::rounded_rectangle([0.0, 0.0], [12.0, 8.0], 1.0), 32.0 + TAU),
        (Curve::slot([0.0, 0.0], [3.0, 4.0], 2.0), 10.0 + TAU),
        (Curve::rectangle([0.0, 0.0], [3.0, -4.0]), 14.0),
    ];
    for (shape, length) in cases {
        let shape = shape.unwrap();
        assert_abs_diff_eq!(shape.length(0.0), length, epsilon = 1e-13);
        assert!(shape.is_closed());
    }
}

#[test]
fn the_types_cross_threads() {
    fn shared<T: Send + Sync>(value: T) -> T {
        value
    }
    let curve = shared(bezier(&[[0.0, 0.0], [3.0, 4.0], [6.0, 8.0]]));
    shared(Wireframe::new("any"));
    let lengths = std::thread::scope(|scope| {
        [0; 2].map(|_| scope.spawn(|| curve.length(0.0))).map(|h| h.join().unwrap())
    });
    assert_abs_diff_eq!(&lengths[..], &[10.0; 2][..], epsilon = 1e-13);
}
