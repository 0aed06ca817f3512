//! Moments, hulls, enclosing shapes and distances, against closed forms and dense polylines.

use std::f64::consts::{FRAC_PI_2, PI, TAU};

use approx::{assert_abs_diff_eq, assert_relative_eq};
use wiredraft_geometry::{
    Curve, CurveKind, Error, Knots, Placement, Point, Region, Transform, Vector,
};

use crate::brute;
use crate::zoo::{Random, bezier, disguises, zoo};

fn region(loops: impl IntoIterator<Item = Curve>) -> Region {
    Region::nest(loops, 0.0).unwrap().remove(0)
}

fn circle(center: impl Into<Point>, radius: f64) -> Curve {
    Curve::circle(center, radius).unwrap()
}

fn heading(angle: f64) -> Vector {
    Vector::new(angle.cos(), angle.sin())
}

fn sides(hull: &Curve) -> Vec<Curve> {
    match hull.kind() {
        CurveKind::Composite(chain) => {
            chain.segments().iter().map(|segment| segment.parent().clone()).collect()
        }
        _ => vec![hull.clone()],
    }
}

#[test]
fn the_angle_section_has_its_tabled_figures_anywhere() {
    let corners = [[0.0, 0.0], [60.0, 0.0], [60.0, 10.0], [10.0, 10.0], [10.0, 40.0], [0.0, 40.0]];
    for far in [0.0, 1e6, -1e9] {
        let angle = region([Curve::polygon(&corners.map(|[x, y]| [x + far, y - far])).unwrap()]);
        let found = angle.moments().unwrap();
        assert_eq!(angle.perimeter(), 200.0);
        assert_relative_eq!(found.area, 900.0, max_relative = 1e-14);
        let centroid = Point::new(65.0 / 3.0 + far, 35.0 / 3.0 - far);
        assert_relative_eq!(found.centroid, centroid, max_relative = 1e-14);
        assert_relative_eq!(found.ixx, 107_500.0, max_relative = 1e-14);
        assert_relative_eq!(found.iyy, 307_500.0, max_relative = 1e-14);
        assert_relative_eq!(found.ixy, -100_000.0, max_relative = 1e-14);
        // Mohr's circle has its centre at 207,500 and a radius of 100,000 √2.
        let radius = 100_000.0 * 2.0_f64.sqrt();
        assert_relative_eq!(found.principal[0], 207_500.0 + radius, max_relative = 1e-14);
        assert_relative_eq!(found.principal[1], 207_500.0 - radius, max_relative = 1e-14);
        assert_abs_diff_eq!(
            found.principal_axes.x_axis(),
            heading(3.0 * PI / 8.0),
            epsilon = 1e-14
        );
    }
}

#[test]
fn round_sections_have_their_closed_forms() {
    for far in [0.0, 1e6] {
        let tube = region([circle([far, far], 30.0), circle([far, far], 28.0)]);
        let found = tube.moments().unwrap();
        assert_relative_eq!(tube.perimeter(), TAU * 58.0, max_relative = 1e-14);
        let moment = PI / 4.0 * (30.0_f64.powi(4) - 28.0_f64.powi(4));
        assert_relative_eq!(found.ixx, moment, max_relative = 1e-13);
        assert_relative_eq!(found.principal[1], moment, max_relative = 1e-13);
        assert_eq!(found.principal_axes.x_axis(), Vector::x());
    }
    let half = Curve::bulged_polyline(&[([3.0, 0.0], 1.0), ([-3.0, 0.0], 0.0)], true).unwrap();
    let found = region([half]).moments().unwrap();
    assert_abs_diff_eq!(found.centroid, Point::new(0.0, 4.0 / PI), epsilon = 1e-14);
    assert_relative_eq!(found.ixx, 81.0 * (PI / 8.0 - 8.0 / (9.0 * PI)), max_relative = 1e-14);

    let ellipse = Curve::ellipse(Placement::rotated([3.0, 4.0], 2.0).unwrap(), 10.0, 4.0).unwrap();
    let found = region([ellipse]).moments().unwrap();
    assert_relative_eq!(found.principal[0], PI * 1000.0, max_relative = 1e-14);
    assert_relative_eq!(found.principal[1], PI * 160.0, max_relative = 1e-14);
    assert_abs_diff_eq!(found.principal_axes.y_axis(), heading(2.0), epsilon = 1e-14);
}

#[test]
fn a_slender_slanting_strip_keeps_its_lesser_moment() {
    // 5,000,000 long and 5 wide.
    let strip = Curve::polygon(&[[0.0, 0.0], [4e6, 3e6], [4e6 - 3.0, 3e6 + 4.0], [-3.0, 4.0]]);
    let found = region([strip.unwrap()]).moments().unwrap();
    assert_relative_eq!(found.principal[1], 5e6 * 125.0 / 12.0, max_relative = 1e-9);
}

#[test]
fn several_regions_add_up_by_parallel_axes() {
    let bars = Region::nest([circle([0.0, 0.0], 2.0), circle([0.0, 50.0], 1.0)], 0.0).unwrap();
    let found = Region::moments_all(&bars).unwrap();
    assert_abs_diff_eq!(found.centroid, Point::new(0.0, 10.0), epsilon = 1e-13);
    assert_relative_eq!(found.iyy, PI * 17.0 / 4.0, max_relative = 1e-14);
    assert_relative_eq!(found.ixx, PI * (17.0 / 4.0 + 400.0 + 1600.0), max_relative = 1e-14);
}

#[test]
fn moments_of_every_kind_of_edge_match_a_dense_polygon() {
    for (name, curve) in zoo() {
        // The hull is a simple loop that keeps stretches of the curve.
        let hull = Curve::convex_hull([curve, Curve::segment([0.0, 1.0], [1.0, 0.0]).unwrap()]);
        let hull = hull.unwrap();
        let points = brute::trace(&hull, 1e-5);
        let [mut area, mut first, mut second] = [0.0; 3];
        for pair in points.windows(2) {
            let [a, b] = [pair[0].y, pair[1].y];
            let run = pair[0].x - pair[1].x;
            area += run * (a + b) / 2.0;
            first += run * (a * a + a * b + b * b) / 6.0;
            second += run * (a + b) * (a * a + b * b) / 12.0;
        }
        let found = region([hull]).moments().unwrap();
        assert!((found.area / area - 1.0).abs() < 1e-4, "{name}");
        assert!((found.centroid.y - first / area).abs() < 1e-3, "{name}");
        assert!((found.ixx / (second - first * first / area) - 1.0).abs() < 1e-4, "{name}");
    }
}

#[test]
fn a_belt_is_two_arcs_and_two_tangents() {
    for far in [0.0, 1e6] {
        let idle = [circle([far + 10.0, 1.0], 2.0), circle([far - 6.0, 0.0], 4.0)];
        let pulleys = [circle([far, 0.0], 10.0), circle([far + 50.0, 0.0], 3.0)];
        let belt = Curve::convex_hull(idle.into_iter().chain(pulleys.clone()).chain(pulleys));
        let belt = belt.unwrap();
        let slope = (7.0_f64 / 50.0).asin();
        let length = 100.0 * slope.cos() + 10.0 * (PI + 2.0 * slope) + 3.0 * (PI - 2.0 * slope);
        assert_abs_diff_eq!(belt.length(0.0), length, epsilon = 1e-12 + 1e-14 * far);
        let sides = sides(&belt);
        assert_eq!(sides.len(), 4);
        assert_eq!(sides.iter().filter_map(Curve::as_arc).count(), 2);
    }
}

#[test]
fn a_convex_outline_is_its_own_hull() {
    let outline = Curve::rounded_rectangle([0.0, 0.0], [30.0, 12.0], 3.0).unwrap();
    let ellipse = Curve::ellipse(Placement::default(), 10.0, 4.0).unwrap();
    let square = Curve::polygon(&[[0.0, 0.0], [1.0, 0.0], [2.0, 0.0], [2.0, 2.0], [0.0, 2.0]]);
    for (curve, count) in
        [(outline, 8), (ellipse, 1), (circle([1.0, 2.0], 3.0), 1), (square.unwrap(), 4)]
    {
        for (name, curve, _) in disguises(&curve) {
            let hull = Curve::convex_hull([curve.clone()]).unwrap();
            assert_eq!(sides(&hull).len(), count, "{name}");
            let area = curve.signed_area().unwrap().abs();
            assert_relative_eq!(hull.signed_area().unwrap(), area, max_relative = 1e-9);
        }
    }
    let row = [0.0, 10.0, 20.0].map(|x| circle([x, x], 2.0));
    assert_eq!(sides(&Curve::convex_hull(row).unwrap()).len(), 4);
}

/// How far the curves reach from `origin` in a direction, by the query for extremes.
fn reach(curves: &[Curve], origin: Point, direction: Vector) -> f64 {
    let extremes = curves.iter().flat_map(|curve| curve.extremes(direction));
    extremes.map(|place| (place.point - origin).dot(&direction)).fold(f64::MIN, f64::max)
}

fn check_enclosures(name: &str, curves: &[Curve], scale: f64) {
    let origin = curves[0].start().unwrap();
    let slack = 1e-9 * scale + 1e-13 * origin.coords.amax();
    let hull = Curve::convex_hull(curves.to_vec()).unwrap();
    assert!(hull.is_closed(), "{name}");
    let sides = sides(&hull);
    for (side, next) in sides.iter().zip(sides.iter().cycle().skip(1)) {
        assert!((side.end().unwrap() - next.start().unwrap()).norm() <= 2.0 * slack, "{name}");
    }
    let directions: Vec<Vector> =
        (0..48).map(|step| heading(TAU * f64::from(step) / 48.0)).collect();
    let reaches: Vec<f64> = directions.iter().map(|&way| reach(curves, origin, way)).collect();
    let traced = brute::samples(&hull, 400);
    for (&way, &expected) in directions.iter().zip(&reaches) {
        let found = reach(std::slice::from_ref(&hull), origin, way);
        assert!((found - expected).abs() <= slack, "{name}: {found} for {expected}");
    }
    for corner in traced.windows(3) {
        let [before, after] = [corner[1] - corner[0], corner[2] - corner[1]];
        assert!(before.perp(&after) >= -slack * (before.norm() + after.norm()), "{name}: a dent");
    }

    let blank = Curve::smallest_rectangle(curves.to_vec()).unwrap();
    let frame = blank.placement;
    for (axis, side) in [(frame.x_axis(), blank.length), (frame.y_axis(), blank.width)] {
        for way in [axis, -axis] {
            assert!((reach(curves, frame.location(), way) - side / 2.0).abs() <= slack, "{name}");
        }
    }
    for step in 0..12 {
        let area = (reaches[step] + reaches[step + 24]) * (reaches[step + 12] + reaches[step + 36]);
        assert!(blank.length * blank.width <= area + slack * blank.length, "{name}");
    }

    // A circle is the smallest if no half of it is free of the points that it touches.
    let bar = Curve::smallest_circle(curves.to_vec()).unwrap();
    let flatness = 1e-4 * scale;
    let points = curves.iter().flat_map(|curve| brute::trace(curve, flatness));
    let mut touched = Vec::new();
    for away in points.map(|point| point - bar.center) {
        assert!(away.norm() <= bar.radius + slack, "{name}: outside the circle");
        touched.extend((away.norm() > bar.radius - 2.0 * flatness).then(|| away.y.atan2(away.x)));
    }
    touched.sort_by(f64::total_cmp);
    touched.push(touched[0] + TAU);
    assert!(touched.windows(2).all(|pair| pair[1] - pair[0] < PI + 0.01), "{name}: a loose circle");
}

#[test]
fn every_curve_is_enclosed_tightly() {
    for (index, (name, curve)) in zoo().into_iter().enumerate() {
        let mut disguises = disguises(&curve);
        let far = disguises.remove(5);
        for (disguise, curve, scale) in [disguises.remove(index % 5), far] {
            check_enclosures(&format!("{name}, {disguise}"), &[curve], scale);
        }
    }
}

#[test]
fn heaps_of_curves_are_enclosed_tightly() {
    let zoo = zoo();
    let mut random = Random(13);
    for round in 0..24 {
        let mut heap = Vec::new();
        for _ in 0..3 {
            // On a coarse grid, curves coincide and share tangents.
            let shift = random.point(1.5).coords.map(f64::round) * 10.0;
            let curve = &zoo[random.between(0.0, zoo.len() as f64) as usize].1;
            heap.push(curve.replica(Transform::translation(shift).unwrap()).unwrap());
            heap.push(circle(Point::from(shift), random.between(1.0, 3.0).round() * 5.0));
        }
        heap.push(heap[0].reversed().unwrap());
        check_enclosures(&format!("round {round}"), &heap, 1.0);
    }
}

#[test]
fn enclosing_shapes_have_their_closed_forms() {
    let ellipse = Curve::ellipse(Placement::rotated([3.0, 4.0], 0.3).unwrap(), 10.0, 4.0).unwrap();
    let blank = Curve::smallest_rectangle([ellipse.clone()]).unwrap();
    assert_abs_diff_eq!(blank.placement.x_axis(), heading(0.3), epsilon = 1e-12);
    assert_abs_diff_eq!(blank.length, 20.0, epsilon = 1e-12);
    assert_abs_diff_eq!(blank.width, 8.0, epsilon = 1e-12);
    let bar = Curve::smallest_circle([ellipse]).unwrap();
    assert_abs_diff_eq!(bar.center, Point::new(3.0, 4.0), epsilon = 1e-12);

    let square = Curve::smallest_rectangle([circle([1.0, 1.0], 2.0)]).unwrap();
    assert_abs_diff_eq!(square.corners()[0], Point::new(-1.0, -1.0), epsilon = 1e-12);

    let pair = Curve::smallest_circle([circle([0.0, 0.0], 3.0), circle([6.0, 8.0], 1.0)]).unwrap();
    assert_abs_diff_eq!(pair.center, Point::new(2.4, 3.2), epsilon = 1e-12);
    assert_abs_diff_eq!(pair.radius, 7.0, epsilon = 1e-12);
    // Three circles that lie inside the one of radius 10 about the origin, and touch it.
    let inside = [(0.2, 1.0), (2.0, 4.0), (4.4, 2.5)];
    let three = inside.map(|(angle, radius)| circle(heading(angle) * (10.0 - radius), radius));
    let around = Curve::smallest_circle(three).unwrap();
    assert_abs_diff_eq!(around.center, Point::origin(), epsilon = 1e-12);
    assert_abs_diff_eq!(around.radius, 10.0, epsilon = 1e-12);
}

#[test]
fn distances_have_their_closed_forms() {
    let hole = circle([0.0, 0.0], 3.0);
    let parabola = Curve::parabola(Placement::default(), 1.0).unwrap();
    let hyperbola = Curve::hyperbola(Placement::default(), 4.0, 3.0).unwrap();
    let ellipse = Curve::ellipse(Placement::rotated([0.0, 0.0], 0.4).unwrap(), 10.0, 4.0).unwrap();
    let wave = bezier(&[[0.0, 0.0], [10.0, 25.0], [20.0, -15.0], [30.0, 5.0]]);
    let level = |y| Curve::line([1e3, y], [-2.0, 0.0]).unwrap();
    for (first, second, distance) in [
        (&hole, circle([6.0, 8.0], 1.0), 6.0),
        (&hole, circle([0.6, 0.8], 10.0), 6.0),
        (&hole, circle([0.0, 0.0], 10.0), 7.0),
        (&hole, circle([3.0, 4.0], 2.0), 0.0),
        (&hole, Curve::arc([0.0, 4.0], 3.0, 0.0, FRAC_PI_2).unwrap(), 2.0),
        (&hole, Curve::segment([-1.0, 7.0], [7.0, 1.0]).unwrap(), 2.0),
        (&hole, level(5.0), 2.0),
        (&hole, level(1.0), 0.0),
        (&hole, ellipse.clone(), 1.0),
        (&hole, hyperbola, 1.0),
        (&parabola, circle([10.0, 0.0], 1.0), 5.0),
        (&ellipse, level(9.0), 9.0 - (10.0 * 0.4_f64.sin()).hypot(4.0 * 0.4_f64.cos())),
        (&ellipse, ellipse.offset(-2.0).unwrap(), 2.0),
        (&wave, wave.offset(0.5).unwrap(), 0.5),
        (&wave, wave.clone(), 0.0),
    ] {
        for pair in [[first, &second], [&second, first]] {
            let found = pair[0].distance_to(pair[1]).unwrap();
            assert_abs_diff_eq!(found.distance, distance, epsilon = 1e-12);
            let [a, b] = [0, 1].map(|side| pair[side].point(found.parameters[side]));
            assert_abs_diff_eq!(a, found.points[0], epsilon = 1e-9);
            assert_abs_diff_eq!(b, found.points[1], epsilon = 1e-9);
            assert_abs_diff_eq!((b - a).norm(), distance, epsilon = 1e-9);
        }
    }
}

#[test]
fn no_sample_is_nearer_than_the_distance() {
    let zoo = zoo();
    let mut random = Random(5);
    for (round, (name, first)) in zoo.iter().cycle().take(4 * zoo.len()).enumerate() {
        let (other, second) = &zoo[random.between(0.0, zoo.len() as f64) as usize];
        let moved = Placement::rotated(random.point(35.0), random.between(0.0, TAU)).unwrap();
        let far = Transform::translation([1e6 * (round % 2) as f64, 0.0]).unwrap();
        let pair =
            [first.clone(), second.replica(moved).unwrap()].map(|one| one.replica(far).unwrap());
        let found = pair[0].distance_to(&pair[1]).unwrap();
        let [a, b] = [0, 1].map(|side| pair[side].point(found.parameters[side]));
        assert!(((b - a).norm() - found.distance).abs() < 1e-6, "{name} and {other}");
        for point in brute::samples(&pair[0], 300) {
            let distance = (pair[1].closest(point).unwrap().point - point).norm();
            assert!(distance >= found.distance - 1e-8, "{name} and {other}");
        }
    }
}

#[test]
fn long_curves_that_keep_their_distance_are_measured() {
    let ring = |radius| Curve::regular_polygon([0.0, 0.0], [radius, 0.0], 4000).unwrap();
    let found = ring(100.0).distance_to(&ring(70.0)).unwrap();
    assert_abs_diff_eq!(found.distance, 30.0 * (PI / 4000.0).cos(), epsilon = 1e-10);
}

#[test]
fn figures_refuse_what_has_none() {
    let line = Curve::line([0.0, 0.0], [1.0, 0.0]).unwrap();
    assert!(matches!(line.distance_to(&line), Err(Error::Unbounded { .. })));
    assert!(matches!(Curve::convex_hull([line]), Err(Error::Unbounded { .. })));
    assert!(matches!(Curve::smallest_rectangle([]), Err(Error::TooFew { .. })));
    assert!(matches!(Region::moments_all(&[]), Err(Error::TooFew { .. })));
    let dot = Curve::b_spline(2, &[[1.0, 2.0]; 3], Knots::Bezier).unwrap();
    assert!(matches!(Curve::convex_hull([dot.clone()]), Err(Error::Zero { .. })));
    assert!(matches!(Curve::smallest_circle([dot.clone()]), Err(Error::Zero { .. })));
    assert_eq!(Curve::smallest_rectangle([dot]).unwrap().corners(), [Point::new(1.0, 2.0); 4]);
    assert!(matches!(region([circle([0.0, 0.0], 1e90)]).moments(), Err(Error::NotFinite { .. })));
}
