//! Triangle meshes, near the origin and far from it.

use std::f64::consts::PI;

use wiredraft::geometry::Knots;
use wiredraft::{Curve, Mesh, Point, Region, Transform, Vector};

fn triangles(mesh: &Mesh) -> impl Iterator<Item = [Point; 3]> {
    let vertex =
        |index: u32| mesh.origin + Vector::from(mesh.vertices[index as usize].map(f64::from));
    mesh.triangles.iter().map(move |triangle| triangle.map(vertex))
}

fn placements() -> [Transform; 4] {
    [
        Ok(Transform::identity()),
        Transform::translation([1e7, -1e7]),
        Transform::scaling(1e-3),
        Transform::scaling(1e3),
    ]
    .map(Result::unwrap)
}

#[test]
fn a_fill_has_the_area_of_its_region() {
    for placement in placements() {
        let loops = [5.0, 2.0]
            .map(|radius| Curve::circle([0.0, 0.0], radius).unwrap().replica(placement).unwrap());
        let mesh =
            Mesh::fill(&Region::nest(loops, 0.0).unwrap()[0], 1e-4 * placement.scale()).unwrap();
        let area: f64 = triangles(&mesh).map(|[a, b, c]| (b - a).perp(&(c - a)).abs() / 2.0).sum();
        assert!((area / placement.scale().powi(2) - 21.0 * PI).abs() < 1e-4 * 14.0 * PI);
    }
}

#[test]
fn a_stroke_covers_what_is_within_half_its_width() {
    let loop_and_corner =
        [[0.0, 0.0], [14.0, 9.0], [-5.0, 9.0], [9.0, 0.0], [9.0, 3.0], [9.0, 5.0], [11.0, 8.0]];
    for placement in placements() {
        let (curve, scale) = (
            Curve::b_spline(3, &loop_and_corner, Knots::Bezier)
                .unwrap()
                .replica(placement)
                .unwrap(),
            placement.scale(),
        );
        let mesh = Mesh::stroke(&curve, 1.4 * scale, 0.002 * scale).unwrap();
        for point in (0..3600).map(|i| {
            placement.point([f64::from(i % 60) * 0.23 - 1.0, f64::from(i / 60) * 0.17 - 1.0])
        }) {
            let holds = |corners: [Point; 3]| {
                let sides = [0, 1, 2]
                    .map(|i| (corners[(i + 1) % 3] - corners[i]).perp(&(point - corners[i])));
                sides.iter().all(|&side| side > 0.0) || sides.iter().all(|&side| side < 0.0)
            };
            let beyond = (curve.closest(point).unwrap().point - point).norm() / scale - 0.7;
            assert!(
                beyond.abs() < 0.002 || triangles(&mesh).any(holds) == (beyond < 0.0),
                "{point}: {beyond}"
            );
        }
    }
}

#[test]
fn what_single_precision_cannot_hold_is_refused() {
    let segment = Curve::segment([0.0, 0.0], [1e3, 0.0]).unwrap();
    assert!(Mesh::stroke(&segment, 1.0, 1e-5).unwrap_err().to_string().contains("too fine"));
    assert!(Mesh::stroke(&segment, f64::NAN, 0.1).unwrap_err().to_string().contains("width"));
    assert!(
        Mesh::stroke(&Curve::line([0.0, 0.0], [1.0, 0.0]).unwrap(), 1.0, 0.1)
            .unwrap_err()
            .to_string()
            .contains("endless")
    );
}
