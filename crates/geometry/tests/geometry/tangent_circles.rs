//! Circles that touch three things, or two with a radius.

use std::f64::consts::{PI, SQRT_2, TAU};

use approx::{assert_abs_diff_eq, assert_relative_eq};
use wiredraft_geometry::{
    Curve, Error, Placement, Point, PointOrCurve, Result, TangentCircle, Transform, Vector,
};

use crate::tangent_lines::{beside, laid_at};
use crate::zoo::{Random, bezier, moves, zoo};

fn point(x: f64, y: f64) -> PointOrCurve {
    [x, y].into()
}

fn circle(x: f64, y: f64, radius: f64) -> PointOrCurve {
    Curve::circle([x, y], radius).unwrap().into()
}

fn line(origin: [f64; 2], direction: [f64; 2]) -> PointOrCurve {
    Curve::line(origin, direction).unwrap().into()
}

fn level(y: f64) -> PointOrCurve {
    line([0.0, y], [1.0, 0.0])
}

fn segment(start: [f64; 2], end: [f64; 2]) -> PointOrCurve {
    Curve::segment(start, end).unwrap().into()
}

fn moved(thing: &PointOrCurve, by: Transform) -> PointOrCurve {
    match thing {
        PointOrCurve::Point(point) => by.point(*point).into(),
        PointOrCurve::Curve(curve) => curve.replica(by).unwrap().into(),
        _ => unreachable!(),
    }
}

/// Checks each contact by evaluating the given curve.
fn assert_touches(circle: &TangentCircle, things: &[PointOrCurve], scale: f64) {
    assert_eq!(circle.contacts.len(), things.len());
    let slack = 1e-7 * scale.max(circle.radius) + 1e-11 * circle.center.coords.amax();
    for (thing, &contact) in things.iter().zip(&circle.contacts) {
        let spoke = contact.point - circle.center;
        assert!((spoke.norm() - circle.radius).abs() <= slack, "{circle:?}");
        match thing {
            PointOrCurve::Curve(curve) => {
                assert!((curve.point(contact.parameter) - contact.point).norm() <= slack);
                let slip = beside(curve, contact, Vector::new(-spoke.y, spoke.x));
                assert!(slip <= 100.0 * slack, "{circle:?}: {slip}");
            }
            _ => assert_eq!(*thing, contact.point.into()),
        }
    }
}

fn solve(things: &[PointOrCurve; 3], by: Transform) -> Result<Vec<TangentCircle>> {
    let things = things.each_ref().map(|thing| moved(thing, by));
    let [first, second, third] = things.clone();
    let found = Curve::tangent_circles(first, second, third)?;
    found.iter().for_each(|circle| assert_touches(circle, &things, by.scale()));
    Ok(found)
}

/// Calls `check` with the things in each order and each place.
fn in_every_way(things: &[PointOrCurve; 3], check: impl Fn(Result<Vec<f64>>, String)) {
    for order in [[0, 1, 2], [1, 2, 0], [2, 0, 1], [2, 1, 0]] {
        for (name, by) in moves() {
            let turned = Transform::rotation(order[0] as f64).unwrap().then(&by);
            let found = solve(&order.map(|i| things[i].clone()), turned);
            let radii = found.map(|all| all.iter().map(|one| one.radius / by.scale()).collect());
            check(radii, format!("{name} {order:?} {things:?}"));
        }
    }
}

#[test]
fn special_positions_give_the_radii_of_their_closed_forms() {
    let upright = || line([0.0, 0.0], [0.0, 1.0]);
    let inscribed = 2.0 / (3.0 + 2.0 * SQRT_2);
    let cases: Vec<([PointOrCurve; 3], Vec<f64>)> = vec![
        // Descartes' theorem, also with a line for one circle and for two.
        (
            [circle(0.0, 0.0, 1.0), circle(3.0, 0.0, 2.0), circle(0.0, 4.0, 3.0)],
            vec![6.0 / 23.0, 6.0],
        ),
        (
            [circle(0.0, 0.0, 2.0), circle(1.0, 0.0, 1.0), circle(-1.0, 0.0, 1.0)],
            vec![2.0 / 3.0; 2],
        ),
        ([circle(0.0, 1.0, 1.0), circle(4.0, 4.0, 4.0), level(0.0)], vec![4.0 / 9.0, 4.0]),
        ([circle(0.0, 1.0, 1.0), circle(2.0, 1.0, 1.0), level(0.0)], vec![0.25]),
        ([circle(0.0, 1.0, 1.0), level(0.0), level(2.0)], vec![1.0; 2]),
        // Points and lines.
        ([point(0.0, 0.0), point(8.0, 0.0), point(0.0, 6.0)], vec![5.0]),
        ([point(0.0, 0.0), point(1.0, 2.0), point(3.0, 6.0)], vec![]),
        ([level(0.0), upright(), line([4.0, 0.0], [-4.0, 3.0])], vec![1.0, 2.0, 3.0, 6.0]),
        ([level(0.0), upright(), line([0.0, 0.0], [1.0, 1.0])], vec![]),
        ([level(0.0), level(4.0), line([0.0, 0.0], [1.0, 1.0])], vec![2.0; 2]),
        ([level(0.0), level(4.0), level(9.0)], vec![]),
        ([level(0.0), level(4.0), point(1.0, 1.0)], vec![2.0; 2]),
        ([level(0.0), level(4.0), point(1.0, 4.0)], vec![2.0]),
        ([level(0.0), level(4.0), point(1.0, 5.0)], vec![]),
        ([level(0.0), level(4.0), circle(0.0, 2.0, 1.0)], vec![2.0; 4]),
        ([level(0.0), upright(), point(1.0, 2.0)], vec![1.0, 5.0]),
        ([level(0.0), upright(), point(3.0, 0.0)], vec![3.0; 2]),
        ([level(0.0), upright(), point(0.0, 0.0)], vec![]),
        ([level(0.0), point(-4.0, 2.0), point(4.0, 2.0)], vec![5.0]),
        ([level(0.0), point(0.0, 0.0), point(4.0, 2.0)], vec![5.0]),
        ([level(0.0), point(0.0, -1.0), point(4.0, 2.0)], vec![]),
        (
            [level(0.0), upright(), circle(2.0, 2.0, 2.0)],
            vec![inscribed, 2.0, 2.0, 4.0 / inscribed],
        ),
        // Centres in a row, and concentric circles.
        (
            [circle(-4.0, 0.0, 1.0), circle(0.0, 0.0, 1.0), circle(4.0, 0.0, 1.0)],
            vec![4.0, 4.0, 8.0, 8.0, 8.0, 8.0],
        ),
        ([circle(0.0, 0.0, 1.0), circle(0.0, 0.0, 5.0), point(3.0, 0.0)], vec![2.0, 2.0, 3.0, 3.0]),
        ([circle(0.0, 0.0, 1.0), circle(0.0, 0.0, 5.0), circle(0.0, 0.0, 3.0)], vec![]),
        ([circle(0.0, 0.0, 1.0), point(1.0, 0.0), point(0.0, 1.0)], vec![]),
        // Bounded stretches.
        (
            [
                segment([0.0, 0.0], [4.0, 0.0]),
                segment([0.0, 0.0], [0.0, 3.0]),
                segment([4.0, 0.0], [0.0, 3.0]),
            ],
            vec![1.0],
        ),
        (
            [segment([-3.0, 0.0], [0.0, 0.0]), segment([0.0, 0.0], [5.0, 0.0]), point(4.0, 2.0)],
            vec![5.0],
        ),
        (
            [segment([-3.0, 0.0], [0.0, 0.0]), segment([1.0, 0.0], [5.0, 0.0]), point(4.0, 2.0)],
            vec![],
        ),
    ];
    for (things, expected) in cases {
        in_every_way(&things, |radii, name| {
            let radii = radii.unwrap();
            let agree = radii.iter().zip(&expected).all(|(a, b)| (a - b).abs() < 1e-7);
            assert!(agree && radii.len() == expected.len(), "{radii:?} for {expected:?}: {name}");
        });
    }
}

#[test]
fn infinitely_many_circles_are_an_error() {
    let wave = || bezier(&[[0.0, 0.0], [10.0, 0.0], [20.0, 9.0], [30.0, 0.0]]).into();
    for things in [
        [circle(1.0, 0.0, 1.0), circle(2.0, 0.0, 2.0), circle(-3.0, 0.0, 3.0)],
        [circle(0.0, 1.0, 1.0), level(0.0), point(0.0, 0.0)],
        [circle(0.0, 1.0, 1.0), level(0.0), wave()],
        [circle(0.0, 1.0, 1.0), circle(0.0, 1.0, 1.0), point(5.0, 0.0)],
        [level(1.0), line([3.0, 1.0], [-2.0, 0.0]), point(5.0, 0.0)],
        [point(1.0, 1.0), point(1.0, 1.0), level(0.0)],
        [wave(), wave(), point(5.0, 9.0)],
    ] {
        in_every_way(&things, |radii, name| {
            assert!(matches!(radii, Err(Error::InfinitelyMany { .. })), "{radii:?}: {name}");
        });
    }
}

/// Each choice of sides has two circles if the squared lengths of the three common tangents have a
/// positive product, and else none.
#[test]
fn random_circles_have_as_many_solutions_as_their_common_tangents_say() {
    let mut random = Random(5);
    let mut seen = [false; 9];
    for round in 0..400 {
        let given = [(); 3].map(|()| (random.point(10.0), random.between(0.2, 9.0)));
        let is_solvable = |sides: &[f64; 3]| {
            let square = |a: usize, b: usize| {
                (given[a].0 - given[b].0).norm_squared()
                    - (given[a].1 * sides[a] - given[b].1 * sides[b]).powi(2)
            };
            square(0, 1) * square(0, 2) * square(1, 2) > 0.0
        };
        let sides = [[1.0, 1.0, 1.0], [1.0, 1.0, -1.0], [1.0, -1.0, 1.0], [1.0, -1.0, -1.0]];
        let count = 2 * sides.into_iter().filter(is_solvable).count();
        let things = given.map(|(center, radius)| circle(center.x, center.y, radius));
        let found = solve(&things, moves()[round % 5].1).unwrap();
        assert_eq!(found.len(), count, "{round} {given:?}");
        assert!(found.is_sorted_by_key(|one| one.radius));
        seen[count] = true;
    }
    assert!(seen[0] && seen[4] && seen[8]);
}

/// On a small grid things often touch, and the closed form must agree with the search.
#[test]
fn circles_as_splines_give_the_same_answers() {
    let mut random = Random(6);
    for round in 0..60 {
        let mut whole = |low: f64, high: f64| random.between(low, high).floor();
        let things = [(); 3].map(|()| {
            let [x, y] = [whole(-3.0, 4.0), whole(-3.0, 4.0)];
            match whole(0.0, 5.0) {
                0.0 => point(x, y),
                4.0 => level(y),
                radius => circle(x, y, radius),
            }
        });
        let splines = things.clone().map(|thing| match thing {
            PointOrCurve::Curve(curve) if curve.is_bounded() => {
                curve.to_b_spline(1e-3).unwrap().into()
            }
            other => other,
        });
        let by = moves()[round % 5].1;
        let [exact, searched] = [&things, &splines].map(|things| {
            solve(things, by).ok().map(|all| all.iter().map(|one| one.radius).collect::<Vec<_>>())
        });
        assert_eq!(
            exact.as_ref().map(Vec::len),
            searched.as_ref().map(Vec::len),
            "{round} {things:?} {exact:?} {searched:?}"
        );
        for (a, b) in exact.iter().flatten().zip(searched.iter().flatten()) {
            assert_relative_eq!(a, b, max_relative = 1e-6);
        }
    }
}

/// A place on the circle of `radius` about the origin, heading either way along it.
fn on_circle(radius: f64, angle: f64, random: &mut Random) -> Placement {
    let way = random.between(-1.0, 1.0).signum();
    Placement::rotated([radius * angle.cos(), radius * angle.sin()], angle + way * PI / 2.0)
        .unwrap()
}

#[test]
fn a_circle_that_curves_were_laid_against_is_found() {
    let mut random = Random(8);
    let curves = zoo();
    let wave = bezier(&[[0.0, 0.0], [10.0, 5.0], [20.0, -5.0], [30.0, 0.0]]);
    let arc = Curve::arc([0.0, 0.0], 7.0, 0.0, 2.0).unwrap();
    let stub = Curve::segment([0.0, 0.0], [9.0, 0.0]).unwrap();
    for (round, (name, curve)) in curves.iter().enumerate() {
        let (disguise, by) = moves()[round % 5];
        let radius = random.between(1.0, 20.0);
        let mut angle = 0.0;
        let things = [curve, &wave, [&arc, &stub][round % 2]].map(|curve| {
            angle += random.between(0.5, TAU / 3.0);
            laid_at(curve, on_circle(radius, angle, &mut random), &mut random).into()
        });
        let is_planted = |one: &TangentCircle| {
            let center = by.inverse().point(one.center);
            center.coords.norm().max((one.radius / by.scale() - radius).abs()) < 1e-5
        };
        assert!(solve(&things, by).unwrap().iter().any(is_planted), "{name}, {disguise}");

        let pair = [0, 1].map(|i| moved(&things[i], by));
        let [first, second] = pair.clone();
        let found = Curve::tangent_circles_of_radius(first, second, radius * by.scale()).unwrap();
        found.iter().for_each(|circle| assert_touches(circle, &pair, by.scale()));
        assert!(found.iter().any(is_planted), "{name}, {disguise}, with the radius");
    }
}

#[test]
fn a_point_on_a_free_curve_fixes_the_contact() {
    // The normal of (t², 2t) at (4, 4) meets the axis at (6, 0).
    let parabola: PointOrCurve = Curve::parabola(Placement::default(), 1.0).unwrap().into();
    let radius = 20_f64.sqrt();
    let things = [parabola.clone(), point(4.0, 4.0), point(6.0 + radius, 0.0)];
    let found = solve(&things, Transform::identity()).unwrap();
    assert_abs_diff_eq!(found[0].center, Point::new(6.0, 0.0), epsilon = 1e-7);
    let found = Curve::tangent_circles_of_radius(parabola, [4.0, 4.0], radius).unwrap();
    assert!(found.iter().any(|one| (one.center - Point::new(2.0, 8.0)).norm() < 1e-5));
}

#[test]
fn a_radius_gives_as_many_circles_as_there_is_room_for() {
    let upright = line([0.0, 0.0], [0.0, 1.0]);
    for (things, radius, count) in [
        ([point(0.0, 0.0), point(6.0, 0.0)], 5.0, Some(2)),
        ([point(0.0, 0.0), point(6.0, 0.0)], 3.0, Some(1)),
        ([point(0.0, 0.0), point(6.0, 0.0)], 2.0, Some(0)),
        ([point(1.0, 1.0), point(1.0, 1.0)], 2.0, None),
        ([level(0.0), upright], 2.0, Some(4)),
        ([level(0.0), level(4.0)], 1.0, Some(0)),
        ([level(0.0), level(4.0)], 2.0, None),
        ([level(0.0), point(3.0, 0.0)], 2.0, Some(2)),
        ([level(0.0), circle(0.0, 0.0, 5.0)], 1.0, Some(8)),
        ([level(0.0), circle(0.0, 2.0, 2.0)], 2.0, Some(3)),
        ([circle(0.0, 0.0, 1.0), circle(4.0, 0.0, 1.0)], 9.0, Some(8)),
        ([circle(0.0, 0.0, 1.0), circle(4.0, 0.0, 1.0)], 1.0, Some(1)),
        ([circle(0.0, 0.0, 1.0), circle(0.0, 0.0, 5.0)], 2.0, None),
    ] {
        for (name, by) in moves() {
            let pair = things.each_ref().map(|thing| moved(thing, by));
            let [first, second] = pair.clone();
            let found = Curve::tangent_circles_of_radius(first, second, radius * by.scale());
            assert_eq!(found.as_ref().ok().map(Vec::len), count, "{name} {things:?} {found:?}");
            match found {
                Ok(all) => all.iter().for_each(|one| assert_touches(one, &pair, by.scale())),
                Err(error) => assert!(matches!(error, Error::InfinitelyMany { .. })),
            }
        }
    }
}

#[test]
fn bad_numbers_and_too_much_work_are_refused() {
    let refused = Curve::tangent_circles([0.0, f64::INFINITY], [1.0, 0.0], [0.0, 1.0]);
    assert!(matches!(refused, Err(Error::NotFinite { .. })));
    let refused = Curve::tangent_circles_of_radius([0.0, 0.0], [1.0, 0.0], 0.0);
    assert!(matches!(refused, Err(Error::NotPositive { .. })));
    let [a, b, c] =
        [0.0, 5.0, 9.0].map(|x| Curve::regular_polygon([x, 0.0], [x, 1.0], 200).unwrap());
    assert!(matches!(Curve::tangent_circles(a, b, c), Err(Error::DoesNotFit { .. })));
}

#[test]
fn passing_through_a_near_cusp_at_a_slant_is_not_touching() {
    let cusp = bezier(&[[0.0, 0.0], [20.001, 20.0], [0.0, 20.0], [20.0, 0.0]]);
    let wave = bezier(&[[0.0, 0.0], [10.0, 5.0], [20.0, -5.0], [30.0, 0.0]]);
    let stub = Curve::segment([0.0, 0.0], [9.0, 0.0]).unwrap();
    let things = [
        (cusp, [18.525795, 9.962764], [-0.039585, 0.999216]),
        (wave, [-24.751502, -22.699794], [0.162713, 0.986673]),
        (stub, [-5.02597, -18.867718], [-0.929497, 0.368829]),
    ]
    .map(|(curve, at, axis)| curve.replica(Placement::new(at, axis).unwrap()).unwrap().into());
    assert!(!solve(&things, Transform::identity()).unwrap().is_empty());
}
