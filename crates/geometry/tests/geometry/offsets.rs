//! Clean offsets of chains and regions.

use std::f64::consts::{PI, SQRT_2};

use approx::assert_abs_diff_eq;
use wiredraft_geometry::{
    Corner, Curve, CurveKind, Ends, Error, Knots, Placement, Point, Region, Transform, Vector,
};

use crate::brute;
use crate::zoo::{Random, bezier, for_all, moves};

const MITRE: Corner = Corner::Mitre { limit: 4.0 };

fn regions(loops: &[Curve]) -> Vec<Region> {
    Region::nest(loops.to_vec(), 1e-9).unwrap()
}

/// Checks the area and the number of holes of each part, in every disguise.
#[track_caller]
fn assert_parts(loops: &[Curve], distance: f64, corner: Corner, expected: &[(f64, usize)]) {
    for (name, transform) in moves() {
        let (scale, loops) =
            (transform.scale(), loops.iter().map(|curve| curve.replica(transform).unwrap()));
        let parts =
            Region::offset_all(&regions(&loops.collect::<Vec<_>>()), distance * scale, corner)
                .unwrap();
        let found: Vec<_> =
            parts.iter().map(|part| (part.area() / (scale * scale), part.holes().len())).collect();
        let agree = found.iter().zip(expected).all(|(a, b)| (a.0 - b.0).abs() < 1e-5 && a.1 == b.1);
        assert!(agree && found.len() == expected.len(), "{name}: {found:?}");
    }
}

fn dumbbell(half_bar: f64) -> Curve {
    let half = [
        [-5.0, -5.0],
        [5.0, -5.0],
        [5.0, -half_bar],
        [15.0, -half_bar],
        [15.0, -5.0],
        [25.0, -5.0],
    ];
    Curve::polygon(&[half, half.map(|[x, y]| [20.0 - x, -y])].concat()).unwrap()
}

fn square(low: f64, high: f64) -> Curve {
    Curve::rectangle([low, low], [high, high]).unwrap()
}

#[test]
fn an_inward_offset_parts_a_shape_at_its_neck() {
    assert_parts(&[dumbbell(1.0)], -2.0, Corner::Round, &[(36.17355, 0); 2]);
    assert_parts(&[dumbbell(1.0)], -2.0, MITRE, &[(36.0, 0); 2]);
    // A neck that is used up exactly leaves no thread behind.
    assert_parts(&[dumbbell(2.0)], -2.0, Corner::Round, &[(44.0 - 2.0 * PI, 0); 2]);
    let loops = dumbbell(1.0).clean_offset(2.0, Corner::Round).unwrap();
    assert!(
        loops
            .iter()
            .flat_map(Curve::corners)
            .any(|corner| (corner.point - Point::new(5.0 - 3_f64.sqrt(), 0.0)).norm() < 1e-12)
    );
}

#[test]
fn parts_merge_and_vanish_and_holes_open_and_close() {
    let frame = [square(0.0, 10.0), square(4.0, 6.0)];
    assert_parts(&frame, 0.5, MITRE, &[(120.0, 1)]);
    assert_parts(&frame, 1.0, Corner::Round, &[(140.0 + PI, 0)]);
    assert_parts(&frame, -1.0, Corner::Round, &[(52.0 - PI, 1)]);
    assert_parts(&frame, -2.0, Corner::Round, &[(4.0 - PI, 0); 4]);
    assert_parts(&frame, -2.0, MITRE, &[]);
    assert_parts(&[square(0.0, 10.0), square(11.0, 21.0)], 1.0, MITRE, &[(287.0, 0)]);
    let pair = [square(0.0, 10.0), Curve::rectangle([12.0, 0.0], [22.0, 10.0]).unwrap()];
    assert_parts(&pair, 1.0, MITRE, &[(288.0, 0)]);
    assert_parts(&pair, 2.0, MITRE, &[(364.0, 0)]);
    let horseshoe = [
        [0.0, 0.0],
        [10.0, 0.0],
        [10.0, 10.0],
        [5.5, 10.0],
        [5.5, 8.0],
        [8.0, 8.0],
        [8.0, 2.0],
        [2.0, 2.0],
        [2.0, 8.0],
        [4.5, 8.0],
        [4.5, 10.0],
        [0.0, 10.0],
    ];
    assert_parts(&[Curve::polygon(&horseshoe).unwrap()], 1.0, MITRE, &[(128.0, 1)]);
    let disc = [Curve::circle([0.0, 0.0], 3.0).unwrap()];
    assert_parts(&disc, -1.0, Corner::Round, &[(4.0 * PI, 0)]);
    [-3.0, -4.0, -7.0]
        .into_iter()
        .for_each(|distance| assert_parts(&disc, distance, Corner::Round, &[]));
    let rounded = [Curve::rounded_rectangle([0.0, 0.0], [20.0, 10.0], 2.0).unwrap()];
    assert_parts(&rounded, -2.0, Corner::Round, &[(96.0, 0)]);
    assert_parts(&rounded, -3.0, Corner::Round, &[(56.0, 0)]);
    assert_parts(&[Curve::slot([0.0, 0.0], [9.0, 0.0], 4.0).unwrap()], -2.0, Corner::Round, &[]);
}

#[test]
fn mitres_stop_at_their_limit_and_lines_and_arcs_stay_plain() {
    assert_parts(
        &[square(0.0, 10.0)],
        1.0,
        Corner::Mitre { limit: 1.0 },
        &[(144.0 - 4.0 * (SQRT_2 - 1.0).powi(2), 0)],
    );
    for (corner, segments, arcs) in [(MITRE, 4, 0), (Corner::Round, 4, 4)] {
        let grown = square(0.0, 10.0).clean_offset(-1.0, corner).unwrap().remove(0);
        let CurveKind::Composite(chain) = grown.kind() else { panic!("a chain") };
        let count = |is: fn(&Curve) -> bool| {
            chain.segments().iter().filter(|segment| is(segment.parent())).count()
        };
        assert_eq!(
            [count(|part| part.as_segment().is_some()), count(|part| part.as_arc().is_some())],
            [segments, arcs]
        );
        assert!(grown.is_closed() && grown.signed_area().unwrap() > 0.0);
    }
    assert!(matches!(
        square(0.0, 1.0).clean_offset(1.0, Corner::Mitre { limit: 0.5 }),
        Err(Error::TooSmall { .. })
    ));
}

#[test]
fn a_tiny_offset_of_an_open_chain_has_both_sides() {
    let chain = Curve::polyline(&[[0.0, 0.0], [10.0, 0.0], [10.0, 10.0]]).unwrap();
    for (distance, length) in [(0.001, 19.998), (-0.001, 20.0 + 0.0005 * PI)] {
        let [offset] = &chain.clean_offset(distance, Corner::Round).unwrap()[..] else {
            panic!("one curve")
        };
        assert_abs_diff_eq!(offset.length(0.0), length, epsilon = 1e-12);
        assert_abs_diff_eq!(offset.start().unwrap(), Point::new(0.0, distance), epsilon = 1e-12);
    }
}

#[test]
fn an_ellipse_loses_its_loops_and_a_repeated_point_does_no_harm() {
    let ellipse = Curve::ellipse(Placement::at([0.0, 0.0]).unwrap(), 10.0, 4.0).unwrap();
    let only = |curve: &Curve, distance| {
        <[Curve; 1]>::try_from(curve.clean_offset(distance, Corner::Round).unwrap()).unwrap()
    };
    let ([outer], [inner]) = (only(&ellipse, -3.0), only(&ellipse, 3.0));
    assert_abs_diff_eq!(outer.length(1e-9), 64.87578, epsilon = 1e-5);
    assert_abs_diff_eq!(inner.length(1e-9), 24.71954, epsilon = 1e-5);
    let corners: Vec<f64> =
        inner.corners().iter().flat_map(|corner| [corner.point.x.abs(), corner.point.y]).collect();
    assert_abs_diff_eq!(&corners[..], &[6.06218, 0.0, 6.06218, 0.0][..], epsilon = 1e-5);
    let [side] = only(&bezier(&[[0.0, 0.0], [10.0, 0.0], [20.0, 10.0], [20.0, 10.0]]), -1.0);
    assert_abs_diff_eq!(side.start().unwrap(), Point::new(0.0, -1.0), epsilon = 1e-9);
    assert_abs_diff_eq!(side.end().unwrap(), Point::new(20.70711, 9.29289), epsilon = 1e-5);
}

/// Every point of the result is at the distance, and every point of the raw offset that is has been kept.
fn assert_clean(name: &str, curve: &Curve, distance: f64, scale: f64) {
    let offsets = curve
        .clean_offset(distance, Corner::Round)
        .unwrap_or_else(|error| panic!("{name}: {error}"));
    let clearance =
        |curve: &Curve, point: Point| (curve.closest(point).unwrap().point - point).norm();
    for point in offsets.iter().flat_map(|offset| brute::samples(offset, 101)) {
        assert!(
            (clearance(curve, point) - distance.abs()).abs() < 1e-4 * scale,
            "{name} by {distance}: {point} is astray"
        );
    }
    for t in (0..97).map(|step| curve.domain().at((f64::from(step) + 0.37) / 97.0)) {
        let Some(ahead) = curve.tangent(t) else { continue };
        // A little farther out, so that places where two sides only just meet are not asked for.
        let [point, beyond] = [1.0, 1.001]
            .map(|factor| curve.point(t) + Vector::new(-ahead.y, ahead.x) * distance * factor);
        let is_nearest = (curve.closest(beyond).unwrap().parameter - t).abs() < 1e-6;
        if is_nearest {
            assert!(
                offsets.iter().any(|offset| clearance(offset, point) < 1e-3 * scale),
                "{name} by {distance}: {point} is missing"
            );
        }
    }
}

#[test]
fn offsets_of_every_kind_of_curve_keep_their_distance_and_miss_nothing() {
    for_all(|name, curve, scale| {
        [0.3, -0.3, 2.5, -2.5, 11.0]
            .into_iter()
            .for_each(|distance| assert_clean(name, curve, distance * scale, scale))
    });
}

#[test]
fn offsets_of_random_tangles_keep_their_distance_and_miss_nothing() {
    let mut random = Random(3);
    for round in 0..120 {
        let bulged: Vec<(Point, f64)> =
            (0..8).map(|_| (random.point(20.0), random.between(-1.0, 1.0).max(0.0))).collect();
        // Whole numbers make sides that coincide, and corners that land on sides.
        let grid: Vec<Point> =
            (0..8).map(|_| random.point(3.0).map(|value| value.round() * 2.0)).collect();
        let curves = [
            random.spline(2 + round % 4, 9, 2.0, Knots::QuasiUniform),
            Curve::bulged_polyline(&bulged, round % 2 == 0).unwrap(),
        ];
        for curve in curves {
            assert_clean(&format!("round {round}"), &curve, random.between(-5.0, 5.0), 1.0);
        }
        assert_clean(&format!("grid {round}"), &Curve::polyline(&grid).unwrap(), 1.0, 1.0);
    }
}

#[test]
fn an_offset_region_holds_the_points_that_brute_force_says() {
    let mut random = Random(9);
    for round in 0..60 {
        let count = 7 + round % 9;
        let spokes: Vec<Point> = (0..count)
            .map(|i| {
                Transform::rotation(2.0 * PI * f64::from(i) / f64::from(count))
                    .unwrap()
                    .point([random.between(7.0, 20.0), 0.0])
            })
            .collect();
        let outer = if round % 2 == 0 {
            Curve::interpolate(&spokes, Ends::Closed)
        } else {
            Curve::polygon(&spokes)
        };
        let hole = Curve::ellipse(
            Placement::rotated(random.point(1.0), f64::from(round)).unwrap(),
            3.0,
            1.0,
        );
        let region = regions(&[outer.unwrap(), hole.unwrap()]).remove(0);
        let (distance, chords) = (
            random.between(-4.0, 4.0),
            region.loops().iter().map(|curve| brute::trace(curve, 1e-4)).collect::<Vec<_>>(),
        );
        let parts = region.offset(distance, Corner::Round).unwrap();
        for point in (0..150).map(|_| random.point(22.0)) {
            let depth = chords
                .iter()
                .map(|chords| brute::distance(point, chords))
                .fold(f64::INFINITY, f64::min);
            let height = if region.contains(point) { -depth } else { depth } - distance;
            assert!(
                height.abs() < 1e-3
                    || parts.iter().any(|part| part.contains(point)) == (height < 0.0),
                "round {round}: {point}"
            );
        }
        // Offsetting the result again adds up, when growing.
        if distance > 0.0 {
            let areas = [
                Region::offset_all(&parts, 1.0, Corner::Round),
                region.offset(distance + 1.0, Corner::Round),
            ];
            let [twice, once] =
                areas.map(|parts| parts.unwrap().iter().map(Region::area).sum::<f64>());
            assert_abs_diff_eq!(twice, once, epsilon = 1e-6);
        }
    }
}

#[test]
fn small_gaps_and_nearly_straight_corners_do_not_break_an_offset() {
    let mut random = Random(4);
    for exponent in 2..13 {
        let size = 10_f64.powi(-exponent);
        let corners = [
            [0.0, 0.0],
            [5.0, size],
            [10.0, 0.0],
            [10.0, 10.0],
            [5.0, 10.0 + size],
            [0.0, 10.0],
            [0.0, 0.0],
        ]
        .map(Point::from);
        let sides = corners
            .windows(2)
            .map(|side| Curve::segment(side[0] + random.point(size).coords, side[1]).unwrap());
        for outline in
            [Curve::polyline(&corners).unwrap(), Curve::join(sides, 2.0 * size).unwrap().remove(0)]
        {
            let region = Region::nest([outline], 2.0 * size).unwrap().remove(0);
            for (distance, area) in [(1.0, 140.0 + PI), (-1.0, 64.0)] {
                let parts = region.offset(distance, Corner::Round).unwrap();
                assert!(
                    parts.len() == 1 && (parts[0].area() - area).abs() < 60.0 * size + 1e-7,
                    "{size} {distance}: {:?}",
                    parts.iter().map(Region::area).collect::<Vec<_>>()
                );
            }
        }
    }
    let broken = Curve::chain(
        [[0.0, 0.0], [6.0, 0.0]].map(|[x, y]| Curve::segment([x, y], [x + 5.0, y]).unwrap()),
    )
    .unwrap();
    assert!(matches!(broken.clean_offset(1.0, Corner::Round), Err(Error::Gap { width: 1.0, .. })));
}

#[test]
fn a_finely_flattened_outline_offsets_like_the_curve() {
    let ellipse = Curve::ellipse(Placement::at([0.0, 0.0]).unwrap(), 10.0, 4.0).unwrap();
    let chords = Curve::polyline(&ellipse.flatten(1e-5).unwrap()[0]).unwrap();
    for (distance, length) in [(-3.0, 64.87578), (3.0, 24.71954)] {
        let [offset] = &chords.clean_offset(distance, Corner::Round).unwrap()[..] else {
            panic!("one curve")
        };
        assert_abs_diff_eq!(offset.length(0.0), length, epsilon = 1e-3);
    }
}

/// Mitred offsets of shapes made of unit squares are the shape under a square brush.
#[test]
fn mitred_offsets_of_pixel_shapes_match_a_square_brush() {
    let mut random = Random(12);
    for round in 0..60 {
        let cells: Vec<[f64; 2]> = (0..49)
            .map(|i| [f64::from(i % 7), f64::from(i / 7)])
            .filter(|_| random.between(0.0, 1.0) < 0.4)
            .collect();
        let squares: Vec<Curve> = cells
            .iter()
            .map(|&[x, y]| Curve::rectangle([x + 0.25, y + 0.25], [x + 0.75, y + 0.75]).unwrap())
            .collect();
        // Growing by 0.25 makes neighbours just touch; after that, sides collapse exactly too.
        let (grow, shrink) = ([0.25, 0.5, 0.75][round % 3], [0.25, 0.5, 0.75, 1.0][round % 4]);
        let grown = Region::offset_all(&regions(&squares), grow, MITRE).unwrap();
        let shrunk = Region::offset_all(&grown, -shrink, MITRE).unwrap();
        let is_grown = |point: Point| {
            cells.iter().any(|&[x, y]| (point - Point::new(x + 0.5, y + 0.5)).amax() < 0.25 + grow)
        };
        let steps = (4.0 * shrink) as i32;
        for point in
            (0..1296).map(|i| Point::new(f64::from(i % 36) - 3.5, f64::from(i / 36) - 3.5) / 4.0)
        {
            let mut brush = (-steps..=steps).flat_map(|x| {
                (-steps..=steps).map(move |y| Vector::new(f64::from(x), f64::from(y)) / 4.0)
            });
            let found =
                [&grown, &shrunk].map(|parts| parts.iter().any(|part| part.contains(point)));
            assert_eq!(
                found,
                [is_grown(point), brush.all(|by| is_grown(point + by))],
                "round {round}: {point}"
            );
        }
    }
}
