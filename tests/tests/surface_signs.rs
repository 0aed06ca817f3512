//! Surface signs keep out of the material and off other faces. `Region::contains` is the judge.

use wiredraft::marks::{Figure, Role};
use wiredraft::{
    Anchor, Curve, CurveId, DatumFeature, DiagnosticKind, Document, Hatch, Model, Point, Region,
    Sheet, Standard, SurfaceTexture, Vector, View,
};
use wiredraft_tests::plates::Random;

fn on_a_sheet(part: &Model, standard: Standard) -> Document {
    Document::single_sheet(Sheet::new("Part").view(View::new(part.clone()).scale((1, 1))), standard)
}

fn standards() -> [Standard; 3] {
    [Standard::iso(), Standard::asme(), Standard::eskd()]
}

fn findings(part: &Model, sign: SurfaceTexture) -> Vec<DiagnosticKind> {
    let mut part = part.clone();
    part.annotate(sign);
    on_a_sheet(&part, Standard::iso()).check().iter().filter_map(|found| found.kind()).collect()
}

/// A sign in the model's coordinates.
struct Sign {
    /// Where it, or its arrow, touches.
    tip: Point,
    /// From there towards the sign.
    back: Vector,
    /// On its strokes, and the corners of its texts.
    body: Vec<Point>,
}

fn sign_on(part: &Model, surface: impl Into<Anchor>, standard: Standard) -> Sign {
    let mut part = part.clone();
    let id = part.annotate(SurfaceTexture::ra(1.6).machined().on(surface));
    let document = on_a_sheet(&part, standard);
    assert_eq!(document.check(), []);
    let page = document.default_drawing().unwrap().layout().unwrap();
    let mut touch = None;
    let mut body = Vec::new();
    for mark in &page.callouts().find(|callout| callout.id == id).unwrap().marks {
        match &mark.figure {
            Figure::Symbol(arrow) if mark.role == Role::LeaderTerminator => {
                touch = Some((arrow.placement.location(), -arrow.placement.x_axis()));
            }
            Figure::Symbol(vee) => {
                touch.get_or_insert((vee.placement.location(), vee.placement.y_axis()));
                let points = vee.strokes.iter().flat_map(|stroke| {
                    (0..=20).map(|step| stroke.point(stroke.domain().at(f64::from(step) / 20.0)))
                });
                body.extend(points.filter(|at| (at - vee.placement.location()).norm() > 0.1));
            }
            Figure::Text(label) => body.extend(label.corners()),
            _ => {}
        }
    }
    let (tip, back) = touch.unwrap();
    let to_model = page.views[0].transform.inverse();
    let body = body.into_iter().map(|at| to_model.point(at)).collect();
    Sign { tip: to_model.point(tip), back, body }
}

#[track_caller]
fn assert_outside(sign: &Sign, material: &[Region], case: &str) {
    let near_the_tip = sign.tip + sign.back * 0.05;
    for at in sign.body.iter().chain([&near_the_tip]) {
        assert!(!material.iter().any(|region| region.contains(*at)), "{case}: {at} is inside");
    }
}

/// 120 by 80, with a slot from the top whose floor is segment 4, and whose lands are 2 and 6.
fn slotted(left: f64, width: f64, depth: f64) -> Curve {
    let right = left + width;
    let floor = 80.0 - depth;
    let outer = [[0.0, 0.0], [120.0, 0.0], [120.0, 80.0]];
    let slot = [[right, 80.0], [right, floor], [left, floor], [left, 80.0], [0.0, 80.0]];
    Curve::polygon(&[&outer[..], &slot].concat()).unwrap()
}

#[test]
fn signs_on_seeded_slots_windows_and_bores_are_outside_the_material() {
    for seed in 0..12 {
        let mut random = Random(seed);
        let mut size = |low, high| random.whole(low, high) as f64;
        let outer = slotted(size(10, 60), size(3, 45), size(3, 25));
        let window = Curve::rectangle([8.0, 8.0], [size(14, 60), size(12, 48)]).unwrap();
        let bore = Curve::circle([90.0, 27.0], size(2, 22)).unwrap();
        let loops = [outer, window, bore];
        let material = Region::nest(loops.clone(), 1e-6).unwrap();
        let mut part = Model::new("Part");
        if seed % 4 == 3 {
            part.add_hatch(Hatch::new(loops.clone()).unwrap());
        }
        let [outer, window, bore] = loops.map(|curve| part.add(curve));
        let walls = (2..7).map(|index| outer.segment(index));
        let sides = [window.top(), window.bottom(), window.left(), window.right()];
        for (index, surface) in walls.chain(sides).chain([bore.into(), bore.top()]).enumerate() {
            let sign = sign_on(&part, surface, standards()[seed as usize % 3].clone());
            assert_outside(&sign, &material, &format!("seed {seed}, surface {index}"));
        }
    }
}

/// A bush in section, whose bore is closed off by the edges behind it, and its upper and lower wall.
fn bush(radius: f64) -> (Model, [CurveId; 2], Vec<Region>) {
    let mut part = Model::new("Bush");
    let walls = [1.0, -1.0]
        .map(|side| Curve::rectangle([0.0, side * radius], [60.0, side * 45.0]).unwrap());
    part.add_hatch(Hatch::new(walls.clone()).unwrap());
    for x in [0.0, 60.0] {
        part.add(Curve::segment([x, -radius], [x, radius]).unwrap());
    }
    let material = Region::nest(walls.clone(), 1e-6).unwrap();
    let walls = walls.map(|wall| part.add(wall));
    (part, walls, material)
}

#[test]
fn a_sign_in_a_sectioned_bore_keeps_out_of_the_hatching() {
    for standard in standards() {
        for radius in [2.0, 15.0] {
            let (part, [upper, lower], material) = bush(radius);
            for surface in [upper.bottom(), lower.top()] {
                let sign = sign_on(&part, surface, standard.clone());
                assert_outside(&sign, &material, &format!("radius {radius}"));
            }
        }
    }
    let (part, [_, lower], _) = bush(15.0);
    let roomy = sign_on(&part, lower.top(), Standard::iso());
    assert!((roomy.tip - Point::new(30.0, -15.0)).norm() < 1e-6 && roomy.back == Vector::y());
}

#[test]
fn a_sign_stays_in_a_window_that_has_room_for_it() {
    let mut part = Model::new("Frame");
    part.add(Curve::rectangle([0.0, 0.0], [80.0, 60.0]).unwrap());
    let opening = Curve::rectangle([10.0, 10.0], [70.0, 50.0]).unwrap();
    let air = Region::new(opening.clone()).unwrap();
    let window = part.add(opening);
    for surface in [window.top(), window.bottom(), window.left(), window.right()] {
        assert!(sign_on(&part, surface, Standard::iso()).body.iter().all(|&at| air.contains(at)));
    }
}

#[test]
fn the_bore_of_a_hub_is_a_hole_and_its_rim_is_met_from_outside() {
    let mut part = Model::new("Wheel");
    let [_, hub, bore] =
        [70.0, 35.0, 20.0].map(|radius| part.add(Curve::circle([0.0, 0.0], radius).unwrap()));
    for (surface, outward) in [(hub.top(), true), (bore.top(), false), (bore.into(), false)] {
        let sign = sign_on(&part, surface, Standard::iso());
        assert_eq!(sign.back.dot(&sign.tip.coords) > 0.0, outward);
    }
}

#[test]
fn a_crowded_sign_does_not_move_to_the_face_across_a_slot() {
    for standard in standards() {
        for land in [4.0, 7.0, 10.0] {
            let mut part = Model::new("Fork");
            let edge = part.add(slotted(land, 3.0, 20.0));
            // Posts on either side leave the short land no room, nor its extension to the left.
            for x in [-1.0, -9.0, -17.0, -25.0, -33.0, -41.0, land + 1.0] {
                let post = Curve::segment([x, 81.0], [x, 92.0]).unwrap();
                part.add_with(post, &wiredraft::Pen::hidden());
            }
            let sign = sign_on(&part, edge.segment(6), standard.clone());
            assert!(sign.tip.x < land + 3.0, "{} is on the other land", sign.tip);
        }
    }
}

#[test]
fn nor_does_a_datum() {
    let mut part = Model::new("Fork");
    let edge = part.add(slotted(4.0, 2.0, 20.0));
    part.annotate_all(["A", "B", "C"].map(|letter| DatumFeature::new(letter, edge.segment(6))));
    let page = on_a_sheet(&part, Standard::iso()).default_drawing().unwrap().layout().unwrap();
    let to_model = page.views[0].transform.inverse();
    let feet = page.callouts().flat_map(|datum| datum.with_role(Role::LeaderTerminator));
    let feet = Vec::from_iter(feet.filter_map(|mark| match &mark.figure {
        Figure::Symbol(triangle) => Some(to_model.point(triangle.placement.location()).x),
        _ => None,
    }));
    assert!(feet.len() == 3 && feet.iter().all(|&x| x < 6.0), "{feet:?}");
}

#[test]
fn the_checker_finds_a_sign_that_was_put_in_the_material() {
    let mut part = Model::new("Part");
    let edge = part.add(slotted(40.0, 8.0, 20.0));
    let bore = part.add(Curve::circle([100.0, 20.0], 5.0).unwrap());
    let on = |surface| SurfaceTexture::ra(1.6).on(surface);
    let wrong = [
        on(edge.segment(4)).at([70.0, 60.0]),
        on(edge.bottom()).at([30.0, 20.0]),
        // The sign is clear of the part, but its arrow arrives from within.
        on(edge.bottom()).at([140.0, 70.0]),
    ];
    for sign in wrong {
        assert_eq!(findings(&part, sign), [DiagnosticKind::SignInMaterial]);
    }
    for sign in [on(edge.bottom()).at([70.0, -20.0]), on(bore.into()).at([135.0, 50.0])] {
        assert_eq!(findings(&part, sign), []);
    }
    let (part, [_, lower], _) = bush(15.0);
    let in_the_hatching = on(lower.top()).at([33.0, -38.0]);
    assert!(findings(&part, in_the_hatching).contains(&DiagnosticKind::SignInMaterial));
}

#[test]
fn the_checker_finds_a_sign_that_was_put_on_a_face_in_line() {
    let mut part = Model::new("Part");
    let edge = part.add(slotted(20.0, 40.0, 20.0));
    let at = |x| SurfaceTexture::ra(1.6).on(edge.segment(6)).at([x, 80.0]);
    assert_eq!(findings(&part, at(80.0)), [DiagnosticKind::SignOnOtherFace]);
    for x in [10.0, 30.0, -15.0] {
        assert_eq!(findings(&part, at(x)), [], "at {x}");
    }
}
