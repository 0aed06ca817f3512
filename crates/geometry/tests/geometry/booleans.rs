//! Booleans and fills.

use std::f64::consts::{PI, TAU};

use approx::assert_abs_diff_eq;
use wiredraft_geometry::{
    Boolean, Curve, CurveClass, CurveKind, Ends, Error, FillRule, Placement, Point, Region,
    Transform,
};

use crate::workshop::{Workshop, area, assert_sound, clearance, covers, for_rounds};
use crate::zoo::moves;

const ALL: [Boolean; 4] =
    [Boolean::Union, Boolean::Intersection, Boolean::Difference, Boolean::Xor];

fn disc(x: f64, radius: f64) -> Curve {
    Curve::circle([x, 0.0], radius).unwrap()
}

fn square(x: f64, y: f64, side: f64) -> Curve {
    Curve::rectangle([x, y], [x + side, y + side]).unwrap()
}

fn region(outline: Curve) -> Region {
    Region::new(outline).unwrap()
}

fn segments(curve: &Curve) -> Vec<Curve> {
    match curve.kind() {
        CurveKind::Composite(chain) => {
            chain.segments().iter().map(|one| one.parent().clone()).collect()
        }
        CurveKind::Polyline(polyline) => {
            polyline.points().windows(2).map(|side| Curve::polyline(side).unwrap()).collect()
        }
        CurveKind::Replica(replica) => {
            let moved = |part: &Curve| part.replica(*replica.transform()).unwrap();
            segments(replica.parent()).iter().map(moved).collect()
        }
        _ => vec![curve.clone()],
    }
}

fn basis(curve: &Curve) -> &Curve {
    curve.kind().parents().next().map_or(curve, basis)
}

/// Checks each region's area and the number of segments in each of its loops, in every disguise.
#[track_caller]
fn assert_gives(operation: Boolean, outlines: &[Curve], expected: &[(f64, &[usize])]) {
    for (name, transform) in moves() {
        let operands = outlines.iter().map(|one| region(one.replica(transform).unwrap()));
        let found = Region::combine(operation, operands).unwrap();
        assert_eq!(found.len(), expected.len(), "{name}");
        for (found, &(area, counts)) in found.iter().zip(expected) {
            let scaled = found.area() / transform.scale().powi(2);
            assert!((scaled - area).abs() < 1e-6, "{name}: {scaled}");
            assert!(
                found.loops().iter().map(|one| segments(one).len()).eq(counts.iter().copied()),
                "{name}: {found:#?}"
            );
        }
    }
}

#[test]
fn circles_give_lenses_of_two_arcs() {
    let pair = [disc(0.0, 1.0), disc(1.0, 1.0)];
    let lens = TAU / 3.0 - 3_f64.sqrt() / 2.0;
    assert_gives(Boolean::Intersection, &pair, &[(lens, &[2])]);
    assert_gives(Boolean::Union, &pair, &[(TAU - lens, &[2])]);
    assert_gives(Boolean::Difference, &pair, &[(PI - lens, &[2])]);
    assert_gives(Boolean::Xor, &pair, &[(PI - lens, &[2]), (PI - lens, &[2])]);
}

#[test]
fn crossed_ellipses_give_four_elliptic_arcs() {
    let oval =
        |angle| Curve::ellipse(Placement::rotated([0.0, 0.0], angle).unwrap(), 10.0, 4.0).unwrap();
    let pair = [oval(0.0), oval(PI / 2.0)];
    let common = 160.0 * 0.4_f64.atan();
    assert_gives(Boolean::Intersection, &pair, &[(common, &[4])]);
    assert_gives(Boolean::Union, &pair, &[(80.0 * PI - common, &[4])]);
    let cross = Region::combine(Boolean::Union, pair.map(region)).unwrap();
    assert!(segments(cross[0].outer()).iter().all(|arc| basis(arc).class() == CurveClass::Ellipse));
    assert_sound(&cross, 1e-9, "cross");
}

#[test]
fn shared_edges_vanish_and_shared_corners_part_regions() {
    assert_gives(
        Boolean::Union,
        &[square(0.0, 0.0, 10.0), square(10.0, 0.0, 10.0)],
        &[(200.0, &[4])],
    );
    assert_gives(Boolean::Intersection, &[square(0.0, 0.0, 10.0), square(10.0, 0.0, 10.0)], &[]);
    let cornered = [square(0.0, 0.0, 10.0), square(10.0, 10.0, 10.0)];
    assert_gives(Boolean::Union, &cornered, &[(100.0, &[4]), (100.0, &[4])]);
    let ring = [[1.0, 0.0], [2.0, 1.0], [1.0, 2.0], [0.0, 1.0]].map(|[x, y]| square(x, y, 1.0));
    assert_gives(Boolean::Union, &ring, &[(1.0, &[4][..]); 4]);
    let halves = [1.0, -1.0]
        .map(|x| Curve::bulged_polyline(&[([x, 0.0], 1.0), ([-x, 0.0], 0.0)], true).unwrap());
    assert_gives(Boolean::Union, &halves, &[(PI, &[1])]);
}

#[test]
fn tangent_contacts_make_cusps_and_touching_holes() {
    let slot = Curve::slot([0.0, 0.0], [20.0, 0.0], 10.0).unwrap();
    assert_gives(Boolean::Difference, &[slot.clone(), disc(20.0, 5.0)], &[(200.0, &[4])]);
    let left = region(slot).difference(region(disc(20.0, 5.0))).unwrap();
    assert_eq!(left[0].outer().corners().len(), 2);
    assert_gives(Boolean::Difference, &[disc(0.0, 5.0), disc(3.0, 2.0)], &[(21.0 * PI, &[1, 1])]);
    assert_gives(
        Boolean::Union,
        &[disc(0.0, 5.0), disc(7.0, 2.0)],
        &[(25.0 * PI, &[1]), (4.0 * PI, &[1])],
    );
    assert_gives(
        Boolean::Difference,
        &[square(-1.0, -1.0, 2.0), disc(0.0, 1.0)],
        &[(1.0 - PI / 4.0, &[3][..]); 4],
    );
}

#[test]
fn a_region_with_itself_is_itself_or_nothing() {
    let blob = Curve::interpolate(
        &[[0.0, 0.0], [9.0, 1.0], [7.0, 8.0], [4.0, 5.0], [-1.0, 7.0]],
        Ends::Closed,
    );
    let plate =
        Region::nest([blob.unwrap(), Curve::circle([3.0, 2.0], 1.0).unwrap()], 0.0).unwrap();
    assert_eq!(plate[0].union(&plate).unwrap(), plate);
    assert_eq!(plate[0].intersection(&plate).unwrap(), plate);
    assert_eq!(plate[0].difference(&plate).unwrap(), []);
    assert_eq!(plate[0].xor(&plate).unwrap(), []);
    assert_eq!(plate[0].union([]).unwrap(), plate);
    assert_eq!(plate[0].intersection([]).unwrap(), []);
    assert_eq!(Region::combine(Boolean::Intersection, [&plate; 0]).unwrap(), []);
}

#[test]
fn many_operands_may_coincide_or_meet_in_one_point() {
    let copies = vec![region(disc(0.0, 2.0)); 301];
    assert_eq!(Region::combine(Boolean::Xor, &copies).unwrap(), copies[..1]);
    let rim = |step: u32| {
        Point::new((f64::from(step) * TAU / 360.0).cos(), (f64::from(step) * TAU / 360.0).sin())
    };
    let slice =
        |step| [(Point::origin(), 0.0), (rim(step), (TAU / 1440.0).tan()), (rim(step + 1), 0.0)];
    let slices = (0..360).map(|step| region(Curve::bulged_polyline(&slice(step), true).unwrap()));
    let pie = Region::combine(Boolean::Union, slices).unwrap();
    assert!(pie.len() == 1 && pie[0].outer().class() == CurveClass::Circle);
    assert_abs_diff_eq!(pie[0].area(), PI, epsilon = 1e-12);
}

#[test]
fn gaps_in_an_operand_are_welded_or_bridged() {
    for gap in [1e-9, 1e-6, 1e-4, 1e-2] {
        let corners =
            [[0.0, 0.0], [10.0, 0.0], [10.0, 10.0], [0.0, 10.0], [0.0, 0.0]].map(Point::from);
        let sides = corners
            .windows(2)
            .map(|side| Curve::segment(side[0].lerp(&side[1], gap / 10.0), side[1]).unwrap());
        let gappy = region(Curve::join(sides, 2.0 * gap).unwrap().remove(0));
        let rest = gappy.difference(region(disc(0.0, 5.0))).unwrap();
        assert_abs_diff_eq!(area(&rest), 100.0 - 6.25 * PI, epsilon = 20.0 * gap);
        assert_eq!((rest.len(), segments(rest[0].outer()).len()), (1, 5));
    }
}

#[test]
fn a_mirrored_copy_still_lies_to_the_left_of_its_loops() {
    let washer = Region::nest([square(1.0, -3.0, 6.0), disc(4.0, 1.0)], 0.0).unwrap().remove(0);
    let mirror =
        Transform::from_axes([0.0, 0.0], Some([-1.0, 0.0].into()), Some([0.0, 1.0].into()), 2.0)
            .unwrap();
    let both = washer.union(washer.replica(mirror).unwrap()).unwrap();
    assert_abs_diff_eq!(area(&both), 5.0 * (36.0 - PI), epsilon = 1e-9);
    assert_sound(&[washer.replica(mirror).unwrap()], 1e-9, "copy");
}

#[test]
fn a_cut_spline_is_a_stretch_of_the_same_spline() {
    let blob = Curve::interpolate(&[[0.0, 0.0], [9.0, 1.0], [7.0, 8.0], [-1.0, 7.0]], Ends::Closed)
        .unwrap();
    let cut = region(blob.clone()).intersection(region(square(5.0, -9.0, 30.0))).unwrap();
    let [stretch, side] = &segments(cut[0].outer())[..] else { panic!("two segments") };
    assert_eq!(
        basis(stretch).as_b_spline().unwrap().control_points(),
        blob.as_b_spline().unwrap().control_points()
    );
    assert!(side.as_segment().unwrap().iter().all(|end| end.x == 5.0));
}

#[test]
fn fill_rules_tell_the_parts_of_a_pentagram_apart() {
    let tips: Vec<Point> =
        (0..5).map(|i| f64::from(i) * 0.4 * TAU).map(|a| Point::new(a.cos(), a.sin())).collect();
    let star = Curve::polygon(&tips).unwrap();
    let inner = (0.2 * TAU).cos() / (0.1 * TAU).cos();
    let pentagon = 2.5 * inner * inner * (0.2 * TAU).sin();
    let whole = 5.0 * inner * (0.1 * TAU).sin();
    let fill = |curve: &Curve, rule| Region::fill([curve.clone()], rule).unwrap();
    assert_abs_diff_eq!(area(&fill(&star, FillRule::NonZero)), whole, epsilon = 1e-12);
    assert_abs_diff_eq!(area(&fill(&star, FillRule::EvenOdd)), whole - pentagon, epsilon = 1e-12);
    let counts = |curve: &Curve| {
        [FillRule::EvenOdd, FillRule::NonZero, FillRule::Positive, FillRule::Negative]
            .map(|rule| fill(curve, rule).len())
    };
    assert_eq!(counts(&star), [5, 1, 1, 0]);
    assert_eq!(counts(&star.reversed().unwrap()), [5, 1, 0, 1]);
    let open = Curve::polyline(&tips).unwrap();
    assert_eq!(Region::fill([star, open], FillRule::NonZero), Err(Error::Open { index: 1 }));
}

#[test]
fn a_merged_edge_names_each_of_its_origins() {
    let [left, right] = [0.0, 10.0].map(|x| region(square(x, 0.0, 10.0)));
    let both = left.union(right).unwrap();
    let found: Vec<_> = both[0]
        .origins()
        .iter()
        .map(|one| [one.segment, one.operand, one.source_segment])
        .collect();
    assert_eq!(found, [[0, 0, 0], [0, 1, 0], [1, 1, 1], [2, 0, 2], [2, 1, 2], [3, 0, 3]]);
}

/// Each segment of the result has an origin, and lies on those that it names.
fn assert_origins(result: &[Region], operands: &[Vec<Region>], slack: f64, name: &str) {
    for region in result {
        for (boundary, curve) in region.loops().iter().enumerate() {
            for (segment, part) in segments(curve).iter().enumerate() {
                let point = part.point(part.domain().at(0.37));
                let named = region
                    .origins()
                    .iter()
                    .filter(|one| (one.boundary, one.segment) == (boundary, segment));
                let mut sources = named.map(|one| {
                    let source =
                        &operands[one.operand][one.source_region].loops()[one.source_boundary];
                    segments(source).swap_remove(one.source_segment)
                });
                assert!(sources.any(|source| (source.closest(point).unwrap().point - point).norm() < slack), "{name}: loop {boundary}, segment {segment}");
            }
        }
    }
}

#[test]
fn seeded_booleans_keep_the_area_identities_and_the_sampled_points() {
    for_rounds(400, |round| {
        let name = format!("round {round}");
        let mut workshop = Workshop::new(round);
        let operands: Vec<_> = (0..2 + round % 7 / 5).map(|_| workshop.part()).collect();
        let slack = 1e-7 + 1e-9 * workshop.probe(0.0).x.abs();
        let results = ALL.map(|operation| {
            Region::combine(operation, &operands).unwrap_or_else(|error| panic!("{name}: {error}"))
        });
        for result in &results {
            assert_sound(result, slack, &name);
        }
        assert_origins(&results[round as usize % 4], &operands, slack, &name);
        let [union, common, rest, either] = results.each_ref().map(|result| area(result));
        let others = area(&Region::combine(Boolean::Union, &operands[1..]).unwrap());
        let mut misses = vec![rest + others - union];
        if let [first, second] = &operands[..] {
            misses.extend([union + common - area(first) - area(second), either + common - union]);
        }
        assert!(misses.iter().all(|miss| miss.abs() < slack), "{name}: {misses:?}");
        for point in (0..24).map(|_| workshop.probe(7.0)) {
            let count = operands.iter().filter(|operand| covers(operand, point)).count();
            let is_alone = count == 1 && covers(&operands[0], point);
            let expected = [count > 0, count == operands.len(), is_alone, count % 2 == 1];
            let found = results.each_ref().map(|result| covers(result, point));
            let is_on_edge = || operands.iter().any(|operand| clearance(operand, point) < slack);
            assert!(found == expected || is_on_edge(), "{name}: {point}");
        }
    });
}

#[test]
fn seeded_fills_agree_with_winding_numbers() {
    for_rounds(300, |round| {
        let name = format!("round {round}");
        let mut workshop = Workshop::new(round);
        let loops: Vec<Curve> = (0..1 + round % 7)
            .map(|index| {
                if index % 3 == 1 {
                    workshop.outline().reversed().unwrap()
                } else {
                    workshop.outline()
                }
            })
            .collect();
        let slack = 1e-7 + 1e-9 * workshop.probe(0.0).x.abs();
        let results =
            [FillRule::EvenOdd, FillRule::NonZero, FillRule::Positive, FillRule::Negative].map(
                |rule| {
                    Region::fill(loops.clone(), rule)
                        .unwrap_or_else(|error| panic!("{name}: {error}"))
                },
            );
        assert_sound(&results[round as usize % 4], slack, &name);
        assert!(
            (area(&results[1]) - area(&results[2]) - area(&results[3])).abs() < slack,
            "{name}"
        );
        for point in (0..24).map(|_| workshop.probe(7.0)) {
            let winding: i32 = loops.iter().map(|one| one.winding_number(point).unwrap()).sum();
            let found = results.each_ref().map(|result| covers(result, point));
            let is_on_edge = || {
                loops.iter().any(|one| (one.closest(point).unwrap().point - point).norm() < slack)
            };
            assert!(
                found == [winding % 2 != 0, winding != 0, winding > 0, winding < 0] || is_on_edge(),
                "{name}: {point}"
            );
        }
    });
}

/// Shifts of about the tolerance are where decisions can contradict each other.
#[test]
fn seeded_near_misses_of_every_size_give_the_right_areas() {
    for_rounds(300, |round| {
        let name = format!("round {round}");
        let mut workshop = Workshop::new(round);
        let far = 10.0 + workshop.probe(0.0).x.abs();
        let size = far * 10_f64.powf(workshop.random.between(-14.0, -9.0));
        let outlines: Vec<Curve> = (0..3).map(|_| workshop.outline()).collect();
        let exact = [0, 1, 2, 0]
            .map(|index| Region::fill([outlines[index].clone()], FillRule::NonZero).unwrap());
        let shaken = [0, 1, 2, 0].map(|index| {
            let shift = Placement::at(workshop.random.point(size)).unwrap();
            Region::fill([outlines[index].replica(shift).unwrap()], FillRule::NonZero).unwrap()
        });
        for operation in ALL {
            let [exact, shaken] = [&exact, &shaken].map(|operands| {
                area(
                    &Region::combine(operation, operands)
                        .unwrap_or_else(|error| panic!("{name}: {error}")),
                )
            });
            assert!((exact - shaken).abs() < 400.0 * size + 1e-8 * far, "{name}: {exact} {shaken}");
        }
    });
}
