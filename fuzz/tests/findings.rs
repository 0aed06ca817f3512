//! The smallest case of each kind of fault that the fuzzer has found.

use wiredraft::geometry::Knots;
use wiredraft::{Curve, Placement, Result};

#[test]
fn the_closest_point_on_a_hyperbola_of_no_width() -> Result<()> {
    let nearest = Curve::hyperbola(Placement::default(), 2.0, 1e-300)?.closest([0.0, 0.0])?;
    assert!((nearest.point.x - 2.0).abs() < 1e-9);
    Ok(())
}

#[test]
fn the_highest_degree_in_one_step() -> Result<()> {
    let points: Vec<[f64; 2]> = (0..12).map(|x| [f64::from(x), f64::from(x * x % 7)]).collect();
    let knots =
        [0.0, 0.0, 0.0, 0.0, 0.0, 0.001, 0.3, 0.3, 2.0, 2.1, 7.0, 8.0, 9.0, 9.0, 9.0, 9.0, 9.0];
    let curve = Curve::b_spline(4, &points, Knots::Full(&knots))?;
    let raised = curve.as_b_spline().unwrap().elevate_degree(64)?;
    for t in (0..=900).map(|step| f64::from(step) / 100.0).chain([0.0005]) {
        assert!((raised.point(t) - curve.point(t)).norm() < 1e-11, "{t}");
    }
    Ok(())
}
