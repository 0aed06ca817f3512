//! Strokes, and offsets of seeded regions.

use std::f64::consts::PI;

use approx::assert_abs_diff_eq;
use wiredraft_geometry::{Cap, Corner, Curve, Error, Placement, Point, Region, Sense};

use crate::brute;
use crate::workshop::{Workshop, area, assert_sound, clearance, covers, for_rounds};
use crate::zoo::Random;

const MITRE: Corner = Corner::Mitre { limit: 4.0 };

fn stroked(curve: &Curve, width: f64, corner: Corner, cap: Cap) -> f64 {
    area(&Region::stroke(curve, width, corner, cap).unwrap())
}

#[test]
fn strokes_have_the_areas_of_their_caps_and_corners() {
    let bend = Curve::polyline(&[[0.0, 0.0], [10.0, 0.0], [10.0, 10.0]]).unwrap();
    assert_abs_diff_eq!(stroked(&bend, 2.0, MITRE, Cap::Butt), 40.0, epsilon = 1e-12);
    assert_abs_diff_eq!(stroked(&bend, 2.0, MITRE, Cap::Square), 44.0, epsilon = 1e-12);
    assert_abs_diff_eq!(
        stroked(&bend, 2.0, Corner::Round, Cap::Round),
        39.0 + 1.25 * PI,
        epsilon = 1e-12
    );
    let circle = Curve::circle([0.0, 0.0], 3.0).unwrap();
    for (width, expected) in [(2.0, 12.0 * PI), (6.0, 36.0 * PI), (10.0, 64.0 * PI)] {
        assert_abs_diff_eq!(
            stroked(&circle, width, Corner::Round, Cap::Butt),
            expected,
            epsilon = 1e-9
        );
    }
    // The pen ends at the centre of a bend that is tighter than it is wide.
    let quarter = Curve::arc([0.0, 0.0], 1.0, 0.0, PI / 2.0).unwrap();
    for curve in [quarter.clone(), quarter.to_b_spline(1e-9).unwrap()] {
        assert_abs_diff_eq!(
            stroked(&curve, 6.0, Corner::Round, Cap::Butt),
            4.0 * PI,
            epsilon = 1e-7
        );
    }
    let oval = Curve::ellipse(Placement::default(), 10.0, 4.0)
        .unwrap()
        .trimmed(0.3, 4.0, Sense::Same)
        .unwrap();
    assert_abs_diff_eq!(
        stroked(&oval, 2.0, MITRE, Cap::Butt),
        2.0 * oval.length(0.0),
        epsilon = 1e-9
    );
    let dot = Curve::polyline(&[[1.0, 1.0]; 2]).unwrap();
    assert_abs_diff_eq!(stroked(&dot, 2.0, MITRE, Cap::Round), PI, epsilon = 1e-12);
}

#[test]
fn a_stroke_refuses_what_has_no_width_or_no_end() {
    let refusal =
        |curve: &Curve, width| Region::stroke(curve, width, MITRE, Cap::Butt).unwrap_err();
    let side = Curve::segment([0.0, 0.0], [9.0, 0.0]).unwrap();
    assert!(matches!(refusal(&side, 0.0), Error::NotPositive { .. }));
    assert!(matches!(refusal(&side, f64::NAN), Error::NotFinite { .. }));
    assert!(matches!(refusal(&side, 1e-12), Error::TooSmall { .. }));
    assert!(matches!(
        refusal(&Curve::line([0.0, 0.0], [1.0, 0.0]).unwrap(), 1.0),
        Error::Unbounded { .. }
    ));
}

#[test]
fn a_hole_that_touches_the_wall_survives_shrinking() {
    // The grown hole is cut by the chord through its centre.
    for x in 10..50 {
        let loops =
            [Curve::rectangle([0.0, 0.0], [60.0, 40.0]), Curve::circle([f64::from(x), 3.0], 3.0)];
        let plate = Region::nest(loops.map(Result::unwrap), 0.0).unwrap();
        let shrunk = Region::offset_all(&plate, -3.0, Corner::Round).unwrap();
        assert_abs_diff_eq!(area(&shrunk), 54.0 * 34.0 - 18.0 * PI, epsilon = 1e-9);
    }
}

#[test]
fn a_thin_ring_far_from_the_origin_is_left_by_shrinking() {
    let ring =
        Region::nest([30.0, 28.0].map(|radius| Curve::circle([1e6, 1e6], radius).unwrap()), 0.0);
    let shrunk = ring.unwrap()[0].offset(-0.99998, Corner::Round).unwrap();
    assert_abs_diff_eq!(area(&shrunk), 2.0 * PI * 29.0 * 4e-5, epsilon = 1e-8);
}

#[test]
fn a_tiny_loop_in_an_outline_leaves_no_hole_in_its_offset() {
    let corners = [
        [0.0, 0.0],
        [5.001, 0.0],
        [5.0, 0.001],
        [4.999, -0.001],
        [10.0, 0.0],
        [10.0, 10.0],
        [0.0, 10.0],
    ];
    for outline in [corners, corners.map(|[x, y]| [x, if y < 1.0 { -y } else { y }])] {
        let square = Region::nest([Curve::polygon(&outline).unwrap()], 0.01).unwrap();
        for (distance, expected) in [(1.0, 140.0 + PI), (-1.0, 64.0)] {
            let [offset] = &square[0].offset(distance, Corner::Round).unwrap()[..] else {
                panic!("one part")
            };
            assert!(offset.holes().is_empty() && (offset.area() - expected).abs() < 0.01);
        }
    }
}

#[test]
fn an_ellipse_that_is_shrunk_to_its_tightest_bend_grows_back() {
    let oval = Region::new(
        Curve::ellipse(Placement::rotated([0.0, 0.0], PI / 4.0).unwrap(), 2.0, 4.0).unwrap(),
    );
    let shrunk = oval.unwrap().offset(-1.0, Corner::Round).unwrap();
    assert_abs_diff_eq!(
        area(&Region::offset_all(&shrunk, 1.0, Corner::Round).unwrap()),
        8.0 * PI,
        epsilon = 1e-7
    );
}

#[test]
fn lines_that_overshoot_their_corner_keep_their_mitre() {
    let sides = [
        [[0.0, 0.0], [100.004, 0.0]],
        [[100.0, -0.004], [100.0, 50.0]],
        [[100.0, 50.0], [0.0, 50.0]],
        [[0.0, 50.0], [0.0, 0.0]],
    ];
    let outline = Curve::join(sides.map(|[start, end]| Curve::segment(start, end).unwrap()), 0.01)
        .unwrap()
        .remove(0);
    let grown = Region::new(outline.clone()).unwrap().offset(1.0, MITRE).unwrap();
    assert_abs_diff_eq!(area(&grown), 102.0 * 52.0, epsilon = 1e-9);
    assert_abs_diff_eq!(
        outline.clean_offset(-1.0, MITRE).unwrap()[0].length(0.0),
        308.0,
        epsilon = 1e-9
    );
}

/// As from a file: arcs, splines and stray specks, whose ends miss each other.
#[test]
fn seeded_flaws_in_a_circle_stay_small_in_its_offsets() {
    for_rounds(200, |round| {
        let mut random = Random(round);
        let flaw = 10_f64.powf(random.between(-7.0, -2.7));
        let mut parts = Vec::new();
        for step in 0..8 {
            let arc =
                Curve::arc(random.point(flaw), 2.0, f64::from(step) * PI / 4.0, PI / 4.0).unwrap();
            let end = arc.end().unwrap();
            parts.push(if round % 2 == 0 { arc } else { arc.to_b_spline(1e-9).unwrap() });
            if round % 4 > 1 && step % 3 == 0 {
                parts.push(Curve::segment(end, end + random.point(flaw).coords).unwrap());
            }
        }
        let disc = Region::nest(Curve::join(parts, 6.0 * flaw).unwrap(), 6.0 * flaw).unwrap();
        for (distance, corner) in
            [(0.3, MITRE), (-0.3, MITRE), (0.1, Corner::Round), (-0.01, Corner::Round)]
        {
            let offset = Region::offset_all(&disc, distance, corner)
                .unwrap_or_else(|error| panic!("round {round}: {error}"));
            assert!(
                offset.len() == 1 && offset[0].holes().is_empty(),
                "round {round} by {distance}"
            );
            for point in brute::samples(offset[0].outer(), 500) {
                let miss = point.coords.norm() - 2.0 - distance;
                assert!(
                    miss.abs() < 8.0 * flaw + 0.012 * distance.abs(),
                    "round {round} by {distance}: {miss} at {point}"
                );
            }
            if round % 2 == 0 {
                assert_sound(
                    &offset,
                    1e-9 + if round % 4 == 0 { 0.0 } else { 20.0 * flaw },
                    &format!("round {round}"),
                );
            }
        }
    });
}

#[test]
fn seeded_offsets_hold_the_points_at_the_right_distance() {
    for_rounds(300, |round| {
        let name = format!("round {round}");
        let mut workshop = Workshop::new(round);
        let part = workshop.part();
        let size = if round % 4 == 0 {
            workshop.random.between(0.05, 3.0)
        } else {
            workshop.whole(1, 6) / 2.0
        };
        let distance = size * [1.0, -0.5][workshop.whole(0, 1) as usize];
        let slack = 1e-6 + 1e-9 * workshop.probe(0.0).x.abs();
        let offset = Region::offset_all(&part, distance, Corner::Round)
            .unwrap_or_else(|error| panic!("{name}: {error}"));
        assert_sound(&offset, slack, &name);
        for point in (0..40).map(|_| workshop.probe(8.0)) {
            let height =
                clearance(&part, point) * if covers(&part, point) { -1.0 } else { 1.0 } - distance;
            assert!(
                height.abs() < slack || covers(&offset, point) == (height < 0.0),
                "{name}: {point}"
            );
        }
        for curve in offset.iter().flat_map(Region::loops) {
            let point = curve.point(curve.domain().at(workshop.random.between(0.0, 1.0)));
            assert!((clearance(&part, point) - distance.abs()).abs() < slack, "{name}: {point}");
        }
    });
}

#[test]
fn seeded_round_strokes_hold_the_points_within_half_the_width() {
    for_rounds(200, |round| {
        let name = format!("round {round}");
        let mut workshop = Workshop::new(round);
        let outline = workshop.outline();
        let end = outline.domain().at(workshop.whole(2, 5).min(4.0) / 4.0);
        let curve = outline.split(end).map_or(outline, |[first, _]| first);
        let width = workshop.whole(1, 8);
        let slack = 1e-6 + 1e-9 * workshop.probe(0.0).x.abs();
        let stroke = Region::stroke(&curve, width, Corner::Round, Cap::Round)
            .unwrap_or_else(|error| panic!("{name}: {error}"));
        assert_sound(&stroke, slack, &name);
        for point in (0..40).map(|_| workshop.probe(9.0)) {
            let height = (curve.closest(point).unwrap().point - point).norm() - width / 2.0;
            assert!(
                height.abs() < slack || covers(&stroke, point) == (height < 0.0),
                "{name}: {point}"
            );
        }
    });
}

#[test]
fn a_butt_stroke_of_a_polyline_is_its_rectangles_and_the_sectors_between() {
    let mut random = Random(5);
    for round in 0..100 {
        let points: Vec<Point> = (0..6).map(|_| random.point(5.0)).collect();
        let half = random.between(0.2, 4.0);
        let stroke = Region::stroke(
            &Curve::polyline(&points).unwrap(),
            2.0 * half,
            Corner::Round,
            Cap::Butt,
        )
        .unwrap();
        for point in (0..100).map(|_| random.point(9.0)) {
            let past = |from: Point, to: Point| (point - to).dot(&(to - from)) > 0.0;
            let is_beside = points.windows(2).any(|side| {
                let across = (side[1] - side[0]).normalize().perp(&(point - side[0]));
                across.abs() < half && !past(side[0], side[1]) && !past(side[1], side[0])
            });
            let is_round = points.windows(3).any(|corner| {
                (point - corner[1]).norm() < half
                    && past(corner[0], corner[1])
                    && past(corner[2], corner[1])
            });
            assert_eq!(covers(&stroke, point), is_beside || is_round, "round {round}: {point}");
        }
    }
}
