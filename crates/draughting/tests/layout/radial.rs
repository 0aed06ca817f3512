//! Radii and diameters.

use approx::assert_abs_diff_eq;
use wiredraft_draughting::{Dimension, Model, Role, Standard};
use wiredraft_geometry::{Curve, Point};

use crate::support::{assert_near, plate, with};

#[test]
fn a_large_diameter_goes_through_the_centre_with_its_value_to_one_side() {
    let (mut model, _) = plate(100.0);
    let bore = model.add(Curve::circle([50.0, 20.0], 18.0).unwrap());
    let diameter = with(&model, Dimension::diameter(bore), Standard::iso());
    let [(first, _), (second, _)] = diameter.arrows()[..] else { panic!("two arrows") };
    assert_near(first.lerp(&second, 0.5), [50.0, 20.0]);
    assert_abs_diff_eq!((second - first).norm(), 36.0, epsilon = 1e-9);
    assert!(!diameter.text_box("⌀36").contains((50.0, 20.0)));
}

#[test]
fn a_small_diameter_gets_a_radial_leader_with_its_value_on_the_shelf() {
    let (mut model, _) = plate(100.0);
    let hole = model.add(Curve::circle([80.0, 30.0], 2.5).unwrap());
    let diameter =
        with(&model, Dimension::diameter(hole).count(4).shifted([12.0, 16.0]), Standard::iso());
    let [(tip, way)] = diameter.arrows()[..] else { panic!("one arrow") };
    assert_near(tip, [81.5, 32.0]);
    assert_near(way, [-0.6, -0.8]);
    assert_eq!(diameter.texts(), ["4×", "⌀5"]);
    let shelf_end = diameter.lines(Role::DimensionLine)[0][1];
    assert_abs_diff_eq!(shelf_end.y, 48.0, epsilon = 1e-9);
    assert_abs_diff_eq!(diameter.text_box("⌀5").x1 + 1.0, shelf_end.x, epsilon = 1e-9);
}

#[test]
fn a_radius_has_one_arrow_that_comes_from_outside_the_material() {
    let quarter = std::f64::consts::FRAC_PI_8.tan();
    let corners = [
        [0.0, 0.0],
        [60.0, 0.0],
        [60.0, 15.0],
        [55.0, 20.0],
        [25.0, 20.0],
        [20.0, 25.0],
        [20.0, 60.0],
        [0.0, 60.0],
    ];
    let vertices: Vec<_> =
        corners.into_iter().zip([0.0, 0.0, quarter, 0.0, -quarter, 0.0, 0.0, 0.0]).collect();
    let mut model = Model::new("angle");
    let outline = model.add(Curve::bulged_polyline(&vertices, true).unwrap());
    for (segment, center) in [(2, [55.0, 15.0]), (4, [25.0, 25.0])] {
        let radius = with(&model, Dimension::radius(outline.segment(segment)), Standard::iso());
        let [(tip, way)] = radius.arrows()[..] else { panic!("one arrow") };
        assert_eq!(radius.texts(), ["R5"]);
        assert_abs_diff_eq!((tip - Point::from(center)).norm(), 5.0, epsilon = 1e-9);
        assert_near(way, [-std::f64::consts::FRAC_1_SQRT_2; 2]);
    }
}

#[test]
fn an_arc_is_prolonged_to_an_arrow_that_misses_it() {
    let mut model = Model::new("arc");
    let arc = model.add(Curve::arc([0.0, 0.0], 30.0, 0.0, 0.5).unwrap());
    let radius = with(&model, Dimension::radius(arc).at([30.0, 40.0]), Standard::iso());
    assert_near(radius.arrows()[0].0, [18.0, 24.0]);
    let prolonged = &radius.curves(Role::ProjectionLine)[0];
    assert_near(prolonged.start().unwrap(), [30.0 * 0.5_f64.cos(), 30.0 * 0.5_f64.sin()]);
    assert_near(prolonged.closest([18.0, 24.0]).unwrap().point, [18.0, 24.0]);
}
