//! Joining, nesting, area and containment.

use std::f64::consts::PI;

use approx::{assert_abs_diff_eq, assert_relative_eq};
use wiredraft_geometry::{Curve, Error, Placement, Point, Region, Vector};

use crate::brute;
use crate::workshop::{Workshop, area, clearance, for_rounds};
use crate::zoo::{Random, for_all};

fn circle(x: f64, radius: f64) -> Curve {
    Curve::circle([x, 0.0], radius).unwrap()
}

#[test]
fn areas_match_closed_forms() {
    let ellipse = Curve::ellipse(Placement::rotated([1e6, 4.0], 0.3).unwrap(), 10.0, 4.0).unwrap();
    assert_relative_eq!(ellipse.signed_area().unwrap(), 40.0 * PI, max_relative = 1e-10);
    // Steiner's formula.
    let grown = 40.0 * PI + 2.0 * ellipse.length(0.0) + 4.0 * PI;
    assert_relative_eq!(
        ellipse.offset(-2.0).unwrap().reversed().unwrap().signed_area().unwrap(),
        -grown,
        max_relative = 1e-10
    );
    assert_relative_eq!(
        Curve::arc([0.0, 0.0], 1e3, 0.3, 0.05).unwrap().signed_area().unwrap(),
        5e5 * (0.05 - 0.05_f64.sin()),
        max_relative = 1e-10
    );
}

#[test]
fn area_and_winding_agree_with_dense_chords() {
    let mut random = Random(2);
    for_all(|name, curve, scale| {
        let mut chords = brute::trace(curve, 1e-5 * scale);
        chords.push(chords[0]);
        let sweep = |about: Point, measure: fn(f64, f64) -> f64| {
            chords
                .windows(2)
                .map(|pair| (pair[0] - about, pair[1] - about))
                .map(|(a, b)| measure(a.perp(&b), a.dot(&b)))
                .sum::<f64>()
        };
        assert!(
            (curve.signed_area().unwrap() - sweep(chords[0], |cross, _| cross / 2.0)).abs()
                < 2e-3 * scale * scale,
            "{name}"
        );
        for step in 0..12 {
            // Level with a vertex, where counting crossings goes wrong most easily.
            let point = chords[chords.len() * step / 12]
                + random
                    .point(9.0 * scale)
                    .coords
                    .component_mul(&Vector::new(1.0, (step % 2) as f64));
            if brute::distance(point, &chords) > 1e-4 * scale {
                assert_eq!(
                    curve.winding_number(point).unwrap(),
                    (sweep(point, f64::atan2) / (2.0 * PI)).round() as i32,
                    "{name}"
                );
            }
        }
    });
}

#[test]
fn loops_nest_into_regions_whichever_way_they_run() {
    let loops = [
        circle(0.0, 2.0),
        circle(30.0, 3.0).reversed().unwrap(),
        circle(0.0, 10.0),
        circle(0.0, 4.0),
        circle(9.0, 1.0),
    ];
    let regions = Region::nest(loops, 0.0).unwrap();
    let areas: Vec<f64> = regions.iter().map(|region| region.area() / PI).collect();
    assert_abs_diff_eq!(&areas[..], &[83.0, 9.0, 4.0][..], epsilon = 1e-12);
    assert!(regions.iter().all(|region| region.outer().signed_area().unwrap() > 0.0));
    assert!(regions[0].holes().iter().all(|hole| hole.signed_area().unwrap() < 0.0));
    assert_eq!(
        [0.0, 3.0, 5.0, 9.0, 11.0].map(|x| regions[0].contains([x, 0.0])),
        [false, false, true, false, false]
    );
}

#[test]
fn loops_that_bound_no_region_are_refused_by_number() {
    let refusal = |second: Curve| Region::nest([circle(0.0, 2.0), second], 1e-9).unwrap_err();
    assert!(matches!(refusal(circle(1.0, 2.0)), Error::LoopsCross { first: 0, second: 1, .. }));
    assert_eq!(refusal(circle(0.0, 2.0)), Error::LoopsCoincide { first: 0, second: 1 });
    assert_eq!(refusal(Curve::arc([9.0, 0.0], 1.0, 0.0, 6.0).unwrap()), Error::Open { index: 1 });
    let bow_tie = Curve::polygon(&[[5.0, 0.0], [7.0, 2.0], [7.0, 0.0], [5.0, 2.0]]).unwrap();
    assert_eq!(
        refusal(bow_tie),
        Error::LoopsCross { first: 1, second: 1, point: Point::new(6.0, 1.0) }
    );
}

#[test]
fn loops_that_cross_along_edges_or_tangents_are_refused_too() {
    let rectangle = |x0, x1| Curve::rectangle([x0, 0.0], [x1, 20.0]).unwrap();
    let slot = |x0, x1| Curve::slot([x0, 0.0], [x1, 0.0], 4.0).unwrap();
    let oval = |x, y| Curve::ellipse(Placement::default(), x, y).unwrap();
    let notched = Curve::polygon(&[[0.0, 0.0], [10.0, -5.0], [20.0, 0.0], [10.0, 5.0]]).unwrap();
    for pair in [
        [rectangle(0.0, 20.0), rectangle(5.0, 25.0)],
        [slot(0.0, 10.0), slot(5.0, 15.0)],
        [oval(5.0, 2.0), oval(4.0, 3.0)],
        [rectangle(0.0, 20.0), notched],
    ] {
        let Err(Error::LoopsCross { first: 0, second: 1, point }) =
            Region::nest(pair.clone(), 1e-6)
        else {
            panic!("{pair:?}")
        };
        assert!(pair.iter().all(|one| (one.closest(point).unwrap().point - point).norm() < 1e-9));
    }
    let areas = |loops: [Curve; 2], tolerance| {
        Region::nest(loops, tolerance)
            .map(|all| all.iter().map(|one| one.area().round()).collect::<Vec<_>>())
    };
    assert_eq!(areas([rectangle(0.0, 20.0), rectangle(20.0, 25.0)], 0.0), Ok(vec![400.0, 100.0]));
    assert_eq!(areas([rectangle(0.0, 20.0), rectangle(15.0, 20.0)], 0.0), Ok(vec![300.0]));
    assert_eq!(
        areas([rectangle(0.0, 20.0), rectangle(19.999, 25.0)], 0.01),
        Ok(vec![400.0, 100.0])
    );
    assert!(areas([rectangle(0.0, 20.0), rectangle(19.9, 25.0)], 0.01).is_err());
    let twice = Curve::chain([circle(0.0, 2.0), circle(0.0, 2.0)]).unwrap();
    assert!(matches!(Region::new(twice), Err(Error::LoopsCross { first: 0, second: 0, .. })));
}

/// Circles nest or cross as their centres and radii say, and whole numbers make many of them touch.
#[test]
fn seeded_circles_nest_as_their_distances_say() {
    for_rounds(300, |round| {
        let mut workshop = Workshop::new(round);
        let mut circles: Vec<(Vector, f64)> = Vec::new();
        let crosses = |(a, r): (Vector, f64), (b, s): (Vector, f64)| {
            ((r - s).abs() < (a - b).norm() && (a - b).norm() < r + s) || (a, r) == (b, s)
        };
        let mut crossing = None;
        for _ in 0..60 {
            let next = (
                Vector::new(workshop.whole(-8, 8), workshop.whole(-8, 8)),
                workshop.whole(1, 3).powi(2),
            );
            match circles.iter().any(|&other| crosses(other, next)) {
                true => crossing = Some(next),
                false => circles.push(next),
            }
        }
        let curve = |&(center, radius): &(Vector, f64)| {
            Curve::circle(center, radius).unwrap().replica(workshop.transform).unwrap()
        };
        let signed = |&(a, r): &(Vector, f64)| {
            let depth = circles.iter().filter(|&&(b, s)| s > r && (a - b).norm() <= s - r).count();
            PI * r * r * [1.0, -1.0][depth % 2]
        };
        let regions = Region::nest(circles.iter().map(curve), 0.0).unwrap();
        assert_abs_diff_eq!(
            area(&regions),
            circles.iter().map(signed).sum::<f64>(),
            epsilon = 1e-6
        );
        assert_eq!(regions.len(), circles.iter().filter(|one| signed(one) > 0.0).count());
        assert!(Region::nest(circles.iter().chain(&crossing).map(curve), 0.0).is_err());
    });
}

#[test]
fn seeded_clips_keep_the_points_that_are_inside() {
    for_rounds(200, |round| {
        let mut workshop = Workshop::new(round);
        let curve = workshop.outline();
        let slack = 1e-7 + 1e-9 * workshop.probe(0.0).x.abs();
        for region in workshop.part().chunks(1) {
            let kept = region[0].clip(&curve).unwrap();
            for _ in 0..20 {
                let t = curve.domain().at(workshop.random.between(0.0, 1.0));
                // A side without length is no stretch, even on the boundary.
                if curve.derivative(t) == Vector::zeros() {
                    continue;
                }
                let point = curve.point(t);
                let is_kept = kept
                    .iter()
                    .any(|part| (part.closest(point).unwrap().point - point).norm() < slack / 1e3);
                let clearance = clearance(region, point);
                let is_wanted = region[0].contains(point) || clearance < slack / 1e6;
                assert!(
                    is_kept == is_wanted || (slack / 1e6..slack).contains(&clearance),
                    "round {round}: {point}"
                );
            }
        }
    });
}

#[test]
fn shuffled_and_reversed_curves_join_into_their_chains() {
    let mut random = Random(8);
    let mut loose = vec![circle(50.0, 1.0)];
    for (corners, closed) in [
        ([[0.0, 0.0], [9.0, 0.0], [9.0, 1e-4], [9.0, 6.0], [0.0, 6.0]], true),
        ([[20.0, 0.0], [22.0, 0.0], [22.0, 3.0], [25.0, 3.0], [25.0, 9.0]], false),
    ] {
        for side in 0..4 + usize::from(closed) {
            let start = Point::from(corners[side]) + random.point(1e-6).coords;
            let curve = Curve::segment(start, corners[(side + 1) % 5]).unwrap();
            let curve =
                if random.between(0.0, 1.0) < 0.5 { curve.reversed().unwrap() } else { curve };
            loose.insert(random.between(0.0, loose.len() as f64) as usize, curve);
        }
    }
    let mut found: Vec<_> = Curve::join(loose.clone(), 1e-3)
        .unwrap()
        .iter()
        .map(|chain| {
            (
                chain.length(0.0).round() as u32,
                chain.is_closed(),
                chain.flatten(1e-3).unwrap().len(),
            )
        })
        .collect();
    found.sort_unstable();
    assert_eq!(found, [(6, true, 1), (14, false, 1), (30, true, 1)]);
    assert_eq!(Curve::join(loose.clone(), 1e-8).unwrap().len(), loose.len());
}

#[test]
fn an_edge_shorter_than_the_tolerance_is_a_link_of_its_joint() {
    let edges = [
        [[0.0, 0.0], [10.0, 0.0]],
        [[10.001, 0.0], [10.001, 0.001]],
        [[10.0, 0.0005], [0.0, 10.0]],
        [[0.0, 10.0], [0.0, 0.0]],
    ];
    let chains = Curve::join(edges.map(|[a, b]| Curve::segment(a, b).unwrap()), 0.01).unwrap();
    assert!(chains.len() == 1 && chains[0].is_closed());

    // Only the end that lies nearer to the first edge reaches the third.
    let edges = [[[-5.0, 0.0], [0.0, 0.0]], [[0.4, 0.0], [-0.1, 0.5]], [[1.3, 0.0], [6.0, 0.0]]];
    assert_eq!(
        Curve::join(edges.map(|[a, b]| Curve::segment(a, b).unwrap()), 1.0).unwrap().len(),
        1
    );
}

#[test]
fn scraps_at_the_corners_of_a_loop_are_never_stranded() {
    for seed in 0..300 {
        let mut random = Random(seed);
        let center = Vector::repeat(if seed % 2 == 0 { 0.0 } else { 1e6 });
        let corners = [[0.0, 0.0], [9.0, 0.0], [9.0, 6.0], [4.0, 8.0], [0.0, 6.0]];
        let mut loose = Vec::new();
        for side in 0..5 {
            let scraps = random.between(0.0, 7.0) as usize;
            for next in std::iter::repeat_n(side, scraps).chain([(side + 1) % 5]) {
                let [start, end] = [side, next]
                    .map(|at| Point::from(corners[at]) + center + random.point(0.003).coords);
                let place = random.between(0.0, loose.len() as f64) as usize;
                loose.insert(place, Curve::segment(start, end).unwrap());
            }
        }
        let total: f64 = loose.iter().map(|curve| curve.length(0.0)).sum();
        let chains = Curve::join(loose, 0.01).unwrap();
        assert!(chains.len() == 1 && chains[0].is_closed(), "seed {seed}: {} chains", chains.len());
        assert_relative_eq!(chains[0].length(0.0), total, max_relative = 1e-9);
    }
}

#[test]
fn at_a_junction_a_chain_goes_straight_on() {
    let spokes =
        [[0.0, 2.0], [5.0, 0.0], [-4.0, 0.0]].map(|end| Curve::segment([0.0, 0.0], end).unwrap());
    assert!(Curve::join(spokes, 0.0).unwrap().iter().map(|chain| chain.length(0.0)).eq([2.0, 9.0]));
}

#[test]
fn clipping_keeps_what_is_inside_or_on_the_boundary() {
    let region =
        &Region::nest([Curve::rectangle([-5.0, -5.0], [5.0, 5.0]).unwrap(), circle(0.0, 2.0)], 0.0)
            .unwrap()[0];
    let path = Curve::polyline(&[[-9.0, 0.0], [9.0, 0.0], [9.0, 5.0], [1.0, 5.0]]).unwrap();
    let lengths: Vec<f64> =
        region.clip(&path).unwrap().iter().map(|part| part.length(0.0)).collect();
    assert_abs_diff_eq!(&lengths[..], &[3.0, 3.0, 4.0][..], epsilon = 1e-12);
}
