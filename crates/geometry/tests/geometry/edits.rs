//! Measuring along, splitting, transforming, and everyday constructions.

use std::f64::consts::{FRAC_PI_2, PI, SQRT_2};

use approx::assert_abs_diff_eq;
use wiredraft_geometry::kurbo::{Affine, BezPath, Shape};
use wiredraft_geometry::{
    Corner, Curve, Error, Intersection, Point, Region, Wireframe, from_kurbo, to_kurbo,
};

use crate::brute;
use crate::zoo::{bezier, for_all};

#[test]
fn equal_divisions_and_splits_have_the_lengths_of_dense_chords() {
    for_all(|name, curve, scale| {
        let (places, total) = (
            curve.divide(7, 1e-9 * scale).unwrap(),
            brute::length(&brute::trace(curve, 1e-6 * scale)),
        );
        assert_abs_diff_eq!(places[7].point, curve.end().unwrap(), epsilon = 1e-8 * scale);
        for part in [2, 5] {
            let [before, after] = curve.split(places[part].parameter).unwrap();
            let length = brute::length(&brute::trace(&before, 1e-6 * scale));
            assert!((length - total * part as f64 / 7.0).abs() < 1e-4 * scale, "{name}");
            assert!((after.start().unwrap() - places[part].point).norm() < 1e-7 * scale, "{name}");
            assert!(
                (curve.at_length(before.length(0.0), 0.0).unwrap().point - places[part].point)
                    .norm()
                    < 1e-7 * scale,
                "{name}"
            );
        }
    });
    let segment = Curve::segment([0.0, 0.0], [3.0, 4.0]).unwrap();
    assert_eq!(segment.at_length(6.0, 0.0), Err(Error::OutsideLength { length: 6.0, total: 5.0 }));
    assert!(matches!(segment.split(1.0), Err(Error::EmptyDomain { .. })));
    let rest = (0..200).fold(segment, |rest, _| rest.split(0.001).unwrap()[1].clone());
    assert_abs_diff_eq!(rest.length(0.0), 4.0, epsilon = 1e-12);
}

#[test]
fn a_shear_moves_every_point() {
    let shear = Affine::new([2.0, 0.5, 0.7, -1.0, 3.0, 4.0]);
    for_all(|name, curve, scale| {
        let image = curve.transformed(shear, 1e-4 * scale).unwrap();
        let moved = |map: Affine, from: &Curve, onto: &Curve| {
            let points =
                brute::samples(from, 60).into_iter().map(|point| from_kurbo(map * to_kurbo(point)));
            points
                .map(|point| (onto.closest(point).unwrap().point - point).norm())
                .fold(0.0, f64::max)
        };
        let limit = if name.starts_with("offset") { 1e-4 } else { 1e-8 } * scale;
        assert!(
            moved(shear, curve, &image).max(moved(shear.inverse(), &image, curve)) <= limit,
            "{name}"
        );
        assert!(
            (image.start().unwrap() - from_kurbo(shear * to_kurbo(curve.start().unwrap()))).norm()
                <= limit,
            "{name}"
        );
        assert_eq!(image.is_closed(), curve.is_closed(), "{name}");
    });
}

#[test]
fn arcs_and_polygons_pass_their_points() {
    let arc = Curve::arc_through([6.0, 2.0], [-2.0, -2.0], [1.0, 7.0]).unwrap().as_arc().unwrap();
    assert_abs_diff_eq!(
        &[arc.center.x, arc.center.y, arc.radius, arc.sweep][..],
        &[1.0, 2.0, 5.0, -1.5 * PI][..],
        epsilon = 1e-14
    );
    for middle in [[1.0, 1.0], [5.0, 5.0], [0.0, 0.0]] {
        assert_eq!(Curve::arc_through([0.0, 0.0], middle, [2.0, 2.0]), Err(Error::Collinear));
    }
    assert_abs_diff_eq!(
        Curve::regular_polygon([1.0, 1.0], [1.0, 3.0], 6).unwrap().signed_area().unwrap(),
        6.0 * 3_f64.sqrt(),
        epsilon = 1e-14
    );
    let rounded = Curve::rounded_polygon(&[
        ([0.0, 0.0], 2.0),
        ([8.0, 0.0], 0.0),
        ([8.0, 5.0], 5.0),
        ([0.0, 5.0], 3.0),
    ]);
    assert_abs_diff_eq!(
        rounded.unwrap().signed_area().unwrap(),
        40.0 - 38.0 * (1.0 - PI / 4.0),
        epsilon = 1e-13
    );
}

#[test]
fn fillets_and_chamfers_take_off_what_they_should_at_any_corner() {
    let square = Curve::rectangle([0.0, 0.0], [10.0, 10.0]).unwrap();
    let (mut rounded, mut cut) = (square.clone(), square.clone());
    for (count, corner) in (1..).map(f64::from).zip(square.corners().iter().rev()) {
        (rounded, cut) = (
            rounded.fillet(corner.point, 5.0).unwrap(),
            cut.chamfer(corner.point, [1.0, 3.0]).unwrap(),
        );
        assert_abs_diff_eq!(
            rounded.signed_area().unwrap(),
            100.0 - count * 25.0 * (1.0 - PI / 4.0),
            epsilon = 1e-11
        );
        assert_abs_diff_eq!(cut.signed_area().unwrap(), 100.0 - count * 1.5, epsilon = 1e-11);
    }
    assert!(rounded.as_arc().is_some() && rounded.is_closed() && cut.corners().len() == 8);
    assert!(matches!(square.fillet([0.0, 0.0], 11.0), Err(Error::NoRoom { .. })));
    assert!(matches!(square.chamfer([0.0, 0.0], [1.0, 11.0]), Err(Error::NoRoom { .. })));
    assert!(matches!(rounded.fillet([0.0, 0.0], 1.0), Err(Error::TooFew { .. })));
}

#[test]
fn a_fillet_is_tangent_to_curved_sides() {
    let half_disc = Curve::bulged_polyline(&[([-4.0, 0.0], 0.0), ([4.0, 0.0], 1.0)], true).unwrap();
    let center = Point::new(2.0 * SQRT_2, 1.0);
    assert_abs_diff_eq!(
        (half_disc
            .fillet([4.0, 0.0], 1.0)
            .unwrap()
            .closest(center + (center - Point::new(0.0, 2.0)))
            .unwrap()
            .point
            - center)
            .norm(),
        1.0,
        epsilon = 1e-12
    );
    let sides = [
        bezier(&[[0.0, 0.0], [5.0, 9.0], [9.0, -2.0], [15.0, 5.0]]),
        Curve::arc([15.0, -5.0], 10.0, FRAC_PI_2, -2.0).unwrap(),
    ];
    let teardrop = bezier(&[[0.0, 0.0], [30.0, 20.0], [-30.0, 20.0], [0.0, 0.0]]);
    for curve in [Curve::chain(sides).unwrap(), teardrop] {
        let smooth = curve.fillet(curve.corners()[0].point, 1.5).unwrap();
        assert!(
            smooth.corners().is_empty()
                && smooth.flatten(1e-6).unwrap().len() == 1
                && smooth.is_closed() == curve.is_closed()
        );
    }
}

#[test]
fn kurbo_paths_come_in_and_go_out_unchanged() {
    let path = BezPath::from_svg("M0 0L9 0L9 0Q12 4 9 8C6 9 2 12 0 8ZM20 20M30 0L31 1").unwrap();
    let [closed, open] = &Curve::from_bez_path(&path).unwrap()[..] else { panic!("two curves") };
    assert!(closed.is_closed() && open.as_segment().is_some());
    assert_abs_diff_eq!(closed.length(1e-12) + SQRT_2, path.perimeter(1e-12), epsilon = 1e-9);
    for_all(|name, curve, scale| {
        let parts = curve
            .to_path_segments(1e-4 * scale)
            .unwrap()
            .into_iter()
            .filter_map(|segment| Curve::try_from(segment).ok());
        assert!(brute::separation(curve, &Curve::chain(parts).unwrap()) <= 1e-4 * scale, "{name}");
    });
}

/// Compiles only if that holds.
const _: fn() = || {
    fn shareable<T: Send + Sync>() {}
    shareable::<(Curve, Region, Wireframe, Intersection, Corner, Error)>();
};
