//! Flattened lines and arcs must come back as they were.

use std::f64::consts::{PI, TAU};

use wiredraft_geometry::{Curve, CurveKind, Placement, Point, Transform};

use crate::brute::{separation, trace};
use crate::fit_arcs::edges;
use crate::zoo::{Random, bezier, for_all};

/// The vertices of a flattened loop, rounded, and from a random start.
fn flattened(shape: &Curve, sagitta: f64, decimals: i32, random: &mut Random) -> Vec<Point> {
    let scale = 10f64.powi(decimals);
    let mut vertices = shape.flatten(sagitta).unwrap().remove(0);
    vertices.pop();
    let seam = random.between(0.0, vertices.len() as f64) as usize;
    vertices.rotate_left(seam);
    vertices.iter().map(|vertex| vertex.map(|value| (value * scale).round() / scale)).collect()
}

/// Rising, with 0 for each line.
fn radii(chain: &Curve) -> Vec<f64> {
    let radius = |edge: &Curve| edge.as_arc().map_or(0.0, |arc| arc.radius);
    let mut radii: Vec<f64> = edges(chain).iter().map(radius).collect();
    radii.sort_by(f64::total_cmp);
    radii
}

fn assert_radii(name: &str, chain: &Curve, expected: &[f64], within: f64) {
    let found = radii(chain);
    let agree = found.iter().zip(expected).all(|(a, b)| (a - b).abs() <= within);
    assert!(found.len() == expected.len() && agree, "{name}: {found:?}, not {expected:?}");
}

fn assert_passes(name: &str, chain: &Curve, vertices: &[Point], tolerance: f64) {
    for &vertex in vertices {
        let distance = (chain.closest(vertex).unwrap().point - vertex).norm();
        assert!(distance <= tolerance, "{name}: {vertex} is {distance} away");
    }
}

/// Straight flanks between round tips and hollow roots.
fn gear(teeth: u32, radius: f64) -> Curve {
    let at = |step: u32, radius: f64| {
        let angle = TAU * f64::from(step) / f64::from(4 * teeth);
        Point::new(angle.cos(), angle.sin()) * radius
    };
    let tooth = |n: u32| {
        [(0, 0.8, 0.0), (1, 1.0, 0.45), (2, 1.0, 0.0), (3, 0.8, -0.5)]
            .map(|(step, share, bulge)| (at(4 * n + step, radius * share), bulge))
    };
    Curve::bulged_polyline(&(0..teeth).flat_map(tooth).collect::<Vec<_>>(), true).unwrap()
}

fn shape(case: usize, random: &mut Random) -> Curve {
    let size = random.between(20.0, 80.0);
    let radius = size * random.between(0.1, 0.25);
    let shape = match case % 6 {
        0 => Curve::rounded_rectangle([0.0, 0.0], [size * 1.5, size], radius),
        1 => Curve::slot([0.0, 0.0], [size, 0.0], 2.0 * radius),
        2 => Ok(gear(7 + case as u32 % 11, size)),
        3 => Curve::arc([0.0, 0.0], radius, 0.0, TAU).and_then(|circle| Curve::chain([circle])),
        // A D-shaped hole, whose flat has both ends on the circle.
        4 => Curve::bulged_polyline(&[([radius, 0.0], 0.0), ([0.0, radius], 2.4)], true),
        // An oval of four tangent arcs.
        _ => {
            let bulge = (PI / 8.0).tan();
            let corners = [[1.0, -0.4], [1.0, 0.4], [-1.0, 0.4], [-1.0, -0.4]];
            Curve::bulged_polyline(&corners.map(|[x, y]| ([x * size, y * size], bulge)), true)
        }
    };
    shape.unwrap()
}

#[test]
fn flattened_shapes_come_back_with_their_edges_and_radii() {
    let mut random = Random(5);
    for case in 0..360 {
        let shape = shape(case, &mut random);
        let reach = if case % 7 == 0 { 1e6 } else { 100.0 };
        let moved = Transform::rotation(random.between(0.0, TAU))
            .unwrap()
            .then(&Transform::translation(random.point(reach).coords).unwrap());
        let sagitta = 10f64.powf(random.between(-4.0, -1.7));
        let decimals = [3, 4, 9][case / 6 % 3];
        let rounding = 10f64.powi(-decimals);
        // The tolerance may be just above the rounding, or far above it.
        let tolerance = [3.0 * rounding, 0.005, 0.02][case / 18 % 3];
        let mut vertices =
            flattened(&shape.replica(moved).unwrap(), sagitta, decimals, &mut random);
        if case % 5 == 0 {
            vertices.reverse();
        }
        let name = format!("case {case}, {sagitta} {decimals} {tolerance}");
        let chain = Curve::polygon(&vertices).unwrap().recover_arcs(tolerance.max(1e-7)).unwrap();
        assert!(chain.is_closed(), "{name}");
        assert_radii(&name, &chain, &radii(&shape), 10.0 * rounding + 1e-8);
        assert_passes(&name, &chain, &vertices, tolerance.max(1e-7));
    }
}

#[test]
fn lines_in_short_pieces_come_back_too() {
    let plate = Curve::rounded_rectangle([0.0, 0.0], [60.0, 40.0], 8.0).unwrap();
    for count in [500, 3000, 20_000] {
        let places = plate.divide(count, 1e-9).unwrap();
        let vertices: Vec<Point> = places.iter().map(|place| place.point).take(count).collect();
        let chain = Curve::polygon(&vertices).unwrap().recover_arcs(0.01).unwrap();
        assert_radii(&format!("{count}"), &chain, &radii(&plate), 0.02);
    }
}

#[test]
fn polygons_stay_polygons() {
    for sides in 3..16 {
        let polygon = Curve::regular_polygon([3.0, 4.0], [13.0, 5.0], sides).unwrap();
        let chain = polygon.recover_arcs(0.01).unwrap();
        assert_radii("regular", &chain, &vec![0.0; sides], 0.0);
        assert_eq!(chain.start(), polygon.start());
    }
    let hexagon = Curve::regular_polygon([0.0, 0.0], [1.0, 0.0], 6).unwrap();
    assert_radii("coarse", &hexagon.recover_arcs(0.2).unwrap(), &[0.0; 6], 0.0);
    let round = Curve::regular_polygon([0.0, 0.0], [10.0, 0.0], 16).unwrap();
    assert_radii("round", &round.recover_arcs(0.001).unwrap(), &[10.0], 1e-12);
    let spike = Curve::polyline(&[[0.0, 0.0], [9.0, 0.0], [4.0, 0.0], [6.0, 0.0]]).unwrap();
    assert_radii("doubling back", &spike.recover_arcs(0.01).unwrap(), &[0.0; 3], 0.0);
}

#[test]
fn a_circle_drawn_twice_keeps_both_laps() {
    let at =
        |step: u32| [(f64::from(step) * TAU / 40.0).cos(), (f64::from(step) * TAU / 40.0).sin()];
    let laps = Curve::polyline(&(0..=80).map(at).collect::<Vec<_>>()).unwrap();
    assert!((laps.recover_arcs(1e-6).unwrap().length(1e-9) - 2.0 * TAU).abs() < 1e-6);
}

#[test]
fn chords_across_the_seam_of_a_mixed_loop_are_one_arc() {
    let chords = |start: f64| {
        let quarter = Curve::arc([0.0, 0.0], 10.0, start, PI / 2.0).unwrap();
        Curve::polyline(&quarter.flatten(0.01).unwrap()[0]).unwrap()
    };
    let free = bezier(&[[-10.0, 0.0], [-5.0, -9.0], [3.0, -2.0], [10.0, 0.0]]);
    let mixed = Curve::chain([chords(PI / 2.0), free.clone(), chords(0.0)]).unwrap();
    let chain = mixed.recover_arcs(1e-4).unwrap();
    let CurveKind::Composite(composite) = chain.kind() else { panic!("not a chain") };
    let [kept, arc] = composite.segments() else { panic!("not two edges") };
    assert!(chain.is_closed() && separation(kept.parent(), &free) < 1e-12);
    assert!((arc.parent().as_arc().unwrap().sweep - PI).abs() < 1e-9);
}

#[test]
fn every_curve_is_kept_and_its_chords_are_followed() {
    for_all(|name, curve, scale| {
        let tolerance = 0.01 * scale;
        let kept = curve.recover_arcs(tolerance).unwrap();
        assert!(separation(curve, &kept) < 1e-6 * scale, "{name}");
        assert_eq!(kept.is_closed(), curve.is_closed(), "{name}");

        let vertices = curve.flatten(tolerance / 4.0).unwrap().remove(0);
        let chain = Curve::polyline(&vertices).unwrap().recover_arcs(tolerance).unwrap();
        assert_passes(name, &chain, &vertices, tolerance);
        assert!(separation(curve, &chain) < 2.5 * tolerance, "{name}");
    });
}

#[test]
fn random_scribbles_keep_their_vertices() {
    let mut random = Random(3);
    for case in 0..600 {
        let mut vertices = vec![Point::origin()];
        let mut angle = 0.0_f64;
        let wildness = random.between(0.0, 1.5).powi(3);
        for _ in 0..3 + case % 40 {
            angle += 0.2 + random.between(-wildness, wildness);
            let step =
                Point::new(angle.cos(), angle.sin()) * random.between(0.0, 1.0).powf(wildness);
            vertices.push(vertices[vertices.len() - 1] + step.coords);
        }
        let source =
            if case % 2 == 0 { Curve::polygon(&vertices) } else { Curve::polyline(&vertices) };
        let tolerance = 10f64.powf(random.between(-3.0, 1.0));
        let chain = source.unwrap().recover_arcs(tolerance).unwrap();
        assert_passes(&format!("case {case}"), &chain, &vertices, tolerance);
        assert_eq!(chain.is_closed(), case % 2 == 0);
        let edges = edges(&chain);
        let next = edges[1..].iter().chain(chain.is_closed().then_some(&edges[0]));
        for (a, b) in edges.iter().zip(next) {
            assert!((a.end().unwrap() - b.start().unwrap()).norm() < 1e-9, "case {case}");
        }
    }
}

#[test]
fn a_flattened_ellipse_becomes_a_few_arcs() {
    let ellipse = Curve::ellipse(Placement::rotated([0.0, 0.0], 0.3).unwrap(), 60.0, 40.0).unwrap();
    let chain = Curve::polyline(&trace(&ellipse, 1e-4)).unwrap().recover_arcs(0.01).unwrap();
    assert!(edges(&chain).len() < 30 && separation(&ellipse, &chain) < 0.0102);
}

#[test]
fn what_cannot_be_recovered_is_refused() {
    let square = Curve::rectangle([0.0, 0.0], [1.0, 1.0]).unwrap();
    let code = |curve: &Curve, tolerance| curve.recover_arcs(tolerance).unwrap_err().code();
    assert_eq!(code(&square, -1.0), "not-positive");
    assert_eq!(code(&square, 1e-20), "tolerance-too-fine");
    assert_eq!(code(&Curve::line([0.0, 0.0], [1.0, 0.0]).unwrap(), 0.1), "unbounded-curve");
    assert_eq!(code(&bezier(&[[1.0, 1.0]; 4]), 0.1), "zero-size");
}
