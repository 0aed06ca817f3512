//! The places and the ways of leaders that callouts suggest to the placer.
//!
//! A penalty is the length of leader that one would spend to avoid something. Those named here are in text heights.

use std::f64::consts::TAU;

use wiredraft_geometry::{CircularArc, Point, Vector};

use super::arcs::{covers, miss};
use super::attachment::AttachmentPoint;
use super::scene::{Candidate, Scene};
use super::surface::Surface;
use crate::Result;
use crate::plane::{heading, left};
use crate::position::Position;

/// The slants of a leader in degrees, each with its penalty: the nearer to 45° the better.
const SLANTS: [(f64, f64); 7] =
    [(45.0, 0.0), (60.0, 0.4), (30.0, 0.5), (52.5, 0.9), (37.5, 1.0), (75.0, 3.5), (15.0, 4.0)];
/// The shares of a surface at which a callout may stand, best first.
const SHARES: [f64; 9] = [0.5, 0.25, 0.75, 0.375, 0.625, 0.125, 0.875, 0.06, 0.94];
/// Places on a surface that are nearer to each other than this count as one.
const SAME_PLACE: f64 = 0.4;
/// How far beyond the end of a straight surface a callout may stand.
const EXTENSIONS: [f64; 5] = [2.0, 4.0, 7.0, 10.0, 14.0];
/// How far it then keeps from the next face.
const SHORT_OF_A_FACE: f64 = 1.0;

/// For each whole length of a surface by which a callout is off its middle.
const OFF_THE_MIDDLE: f64 = 2.0;
/// For standing on an extension, besides its length.
const ON_AN_EXTENSION: f64 = 2.0;
/// For a frame that runs to the left from an upright leader.
const FLIPPED: f64 = 0.5;
/// For a leader that reaches an edge through the material.
const THROUGH_MATERIAL: f64 = 12.0;
/// For a leader that runs along a curved surface, and in proportion for one that is not square to it.
const NOT_SQUARE: f64 = 8.0;
/// For a leader to the middle of an arc, if that way is slanted and if it is not.
const TO_THE_MIDDLE: f64 = 1.0;
const TO_THE_MIDDLE_UNSLANTED: f64 = 7.0;
/// For an arrow that misses its arc, besides twice the length by which the arc is prolonged.
const OFF_THE_ARC: f64 = 6.0;
/// For a radius that comes from the side of the material.
const RADIUS_IN_MATERIAL: f64 = 5.0;

/// An arc is prolonged by at most this angle, in radians.
const LONGEST_MISS: f64 = 0.8;
/// An arrow keeps this angle from the ends of its arc.
const ARC_MARGIN: f64 = 0.05;

/// The way of a leader, which may be of any length.
pub(crate) struct Ray {
    pub(crate) tip: Point,
    pub(crate) direction: Vector,
    /// How far along its surface the tip lies.
    pub(crate) share: f64,
    /// In millimetres.
    pub(crate) penalty: f64,
}

impl Ray {
    pub(crate) fn new(tip: Point, direction: Vector, penalty: f64) -> Self {
        Self { tip, direction, share: 0.5, penalty }
    }

    pub(crate) fn candidate(&self, length: f64) -> Candidate {
        Candidate {
            share: self.share,
            ..Candidate::at(self.tip + self.direction * length, self.penalty)
        }
    }
}

/// Where a callout could go.
#[derive(Default)]
pub(crate) struct Candidates {
    pub(crate) places: Vec<Candidate>,
    pub(crate) rays: Vec<Ray>,
}

impl Candidates {
    pub(crate) fn of_places(places: impl IntoIterator<Item = Candidate>) -> Self {
        Self { places: places.into_iter().collect(), rays: Vec::new() }
    }

    pub(crate) fn of_rays(rays: Vec<Ray>) -> Self {
        Self { places: Vec::new(), rays }
    }

    /// For a box on a leader that is square to its surface, or in line with the dimension that carries it.
    /// `distances` are in text heights, best first.
    pub(crate) fn standing_off(
        scene: &Scene,
        surface: Option<&Surface>,
        carrier: Option<&AttachmentPoint>,
        distances: &[f64],
        may_flip: bool,
    ) -> Result<Self> {
        let rays = match (carrier, surface) {
            (Some(AttachmentPoint::InLine { tips, used, .. }), _) => {
                Vec::from_iter(tips.get(*used).map(|&(tip, away)| Ray::new(tip, away, 0.0)))
            }
            (None, Some(surface)) => normals(scene, surface)?,
            (Some(AttachmentPoint::Under { .. }), _) | (None, None) => Vec::new(),
        };
        let height = scene.height();
        let mut places = Vec::new();
        for ray in &rays {
            for &distance in distances {
                let point = ray.tip + ray.direction * distance * height;
                let extra = distance - distances[0];
                places.push(Candidate::at(point, ray.penalty + extra * height));
                if may_flip && ray.direction.x.abs() < 1e-6 {
                    let penalty = ray.penalty + (extra + FLIPPED) * height;
                    places.push(Candidate { is_flipped: true, ..Candidate::at(point, penalty) });
                }
            }
        }
        Ok(Self::of_places(places))
    }
}

/// Places along a surface, each with the normal there.
fn normals_within(scene: &Scene, surface: &Surface) -> Result<Vec<Ray>> {
    let height = scene.height();
    let mut rays = Vec::<Ray>::new();
    for share in SHARES {
        let on = surface.point(scene, Position::Open, share)?;
        if rays.iter().all(|ray| (ray.tip - on.point).norm() > SAME_PLACE * height) {
            let penalty = (share - 0.5).abs() * OFF_THE_MIDDLE * height;
            rays.push(Ray { tip: on.point, direction: on.normal, share, penalty });
        }
    }
    Ok(rays)
}

/// The same, and on the extensions of a straight surface, short of any other face that is in line with it.
pub(crate) fn normals(scene: &Scene, surface: &Surface) -> Result<Vec<Ray>> {
    let height = scene.height();
    let mut rays = normals_within(scene, surface)?;
    if let Some([start, end]) = surface.edge {
        let along = (end - start).normalize();
        let direction = rays[0].direction;
        for beyond in EXTENSIONS.map(|heights| heights * height) {
            for (from, onward) in [(end, along), (start, -along)] {
                let extension = [from, from + onward * (beyond + SHORT_OF_A_FACE * height)];
                if !scene.surroundings.outline.has_edge_along(extension) {
                    let penalty = beyond + ON_AN_EXTENSION * height;
                    rays.push(Ray::new(from + onward * beyond, direction, penalty));
                }
            }
        }
    }
    Ok(rays)
}

/// Every slant in every quadrant.
pub(crate) fn fan(tip: Point, height: f64) -> impl Iterator<Item = Ray> {
    let quadrants = [[1.0, 1.0], [-1.0, 1.0], [1.0, -1.0], [-1.0, -1.0]];
    SLANTS.into_iter().flat_map(move |(degrees, penalty)| {
        quadrants.map(|signs| {
            let direction = heading(degrees.to_radians()).component_mul(&Vector::from(signs));
            Ray::new(tip, direction, penalty * height)
        })
    })
}

/// The slanted leaders to one place, but none that runs nearly along the surface.
fn slanted_to(normal: &Ray, height: f64) -> impl Iterator<Item = Ray> {
    fan(normal.tip, height)
        .filter(|ray| ray.direction.dot(&left(normal.direction)).abs() < 0.9)
        .map(|ray| Ray { share: normal.share, penalty: ray.penalty + normal.penalty, ..ray })
}

/// Slanted leaders that reach a surface from its free side only.
pub(crate) fn rays_from_the_air(scene: &Scene, surface: &Surface) -> Result<Vec<Ray>> {
    let height = scene.height();
    let not_square = if surface.edge.is_some() { 0.0 } else { NOT_SQUARE * height };
    let mut rays = Vec::new();
    for normal in normals_within(scene, surface)? {
        for ray in slanted_to(&normal, height) {
            if ray.direction.dot(&normal.direction) > 0.0 {
                let askew = ray.direction.perp(&normal.direction).abs();
                rays.push(Ray { penalty: ray.penalty + askew * not_square, ..ray });
            }
        }
    }
    Ok(rays)
}

/// Slanted leaders to the three best places on a surface, from either side.
pub(super) fn slanted_rays(scene: &Scene, surface: &Surface) -> Result<Vec<Ray>> {
    let height = scene.height();
    let mut rays = Vec::new();
    for normal in normals_within(scene, surface)?.iter().take(3) {
        rays.extend(slanted_to(normal, height).map(|ray| {
            let is_through = ray.direction.dot(&normal.direction) < 0.0;
            let through = if is_through { THROUGH_MATERIAL * height } else { 0.0 };
            Ray { penalty: ray.penalty + through, ..ray }
        }));
    }
    Ok(rays)
}

/// Radial lines that leave an arc outward, and for the radius of at most a half circle also inward.
pub(crate) fn radial_rays(scene: &Scene, arc: &CircularArc, is_radius: bool) -> Vec<Ray> {
    let height = scene.height();
    let middle = heading(arc.start_angle + arc.sweep / 2.0);
    let may_go_inward = is_radius && arc.sweep.abs() < 0.51 * TAU;
    let is_hollow = may_go_inward
        && scene.surroundings.outline.outward(arc.center + middle * arc.radius, middle) != middle;
    let in_material = |is_in: bool| if is_in { RADIUS_IN_MATERIAL * height } else { 0.0 };
    let to_middle = if middle.amin() > 0.2 { TO_THE_MIDDLE } else { TO_THE_MIDDLE_UNSLANTED };

    let mut rays = Vec::new();
    for ray in fan(arc.center, height).chain([Ray::new(arc.center, middle, to_middle * height)]) {
        let miss = miss(arc, ray.direction, ARC_MARGIN).abs();
        if miss < LONGEST_MISS {
            let tip = arc.center + ray.direction * arc.radius;
            let prolonged = OFF_THE_ARC * height + 2.0 * miss * arc.radius;
            let penalty = ray.penalty + if miss > 0.0 { prolonged } else { 0.0 };
            rays.push(Ray::new(tip, ray.direction, penalty + in_material(is_hollow)));
            if may_go_inward && covers(arc, ray.direction) {
                rays.push(Ray::new(tip, -ray.direction, penalty + in_material(!is_hollow)));
            }
        }
    }
    rays
}
