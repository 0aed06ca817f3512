//! Connected pieces under one parameter, and the proof that an arc follows them.

use std::f64::consts::PI;

use super::bow::Bow;
use crate::piece::polynomial::Polynomial;
use crate::piece::{Bezier, Piece, Shape};
use crate::plane::{turn, unit};
use crate::solve::root;
use crate::{Point, Vector};

/// A place on a track is the index of a piece plus that piece's own parameter.
#[derive(Clone, Copy)]
pub(super) struct Track<'a> {
    pub(super) pieces: &'a [Piece],
    pub(super) tolerance: f64,
}

impl Track<'_> {
    /// Detail smaller than this is not worth an edge of its own.
    pub(super) fn speck(&self) -> f64 {
        self.tolerance / 100.0
    }

    pub(super) fn end(&self) -> f64 {
        self.pieces.len() as f64
    }

    fn locate(&self, place: f64) -> (&Piece, f64) {
        let index = (place as usize).min(self.pieces.len() - 1);
        (&self.pieces[index], place - index as f64)
    }

    pub(super) fn point(&self, place: f64) -> Point {
        let (piece, s) = self.locate(place);
        piece.point(s)
    }

    pub(super) fn tangent(&self, place: f64) -> Vector {
        let (piece, s) = self.locate(place);
        piece.tangent(s)
    }

    /// Differs from [`Self::tangent`] at a corner.
    pub(super) fn tangent_before(&self, place: f64) -> Vector {
        let index = (place.ceil() as usize).max(1) - 1;
        self.pieces[index].tangent(place - index as f64)
    }

    pub(super) fn past_speck(&self, from: f64, limit: f64) -> f64 {
        self.past(self.speck(), from, limit)
    }

    /// The first place on the way to `limit` that is about `distance` away, or else `limit`.
    pub(super) fn past(&self, distance: f64, from: f64, limit: f64) -> f64 {
        let origin = self.point(from);
        let excess = |place: f64| (self.point(place) - origin).norm() - distance;
        let mut near = (from, -distance);
        while near.0 != limit {
            let next = match limit > from {
                true => (near.0.floor() + 1.0).min(limit),
                false => (near.0.ceil() - 1.0).max(limit),
            };
            let far = (next, excess(next));
            if far.1 > 0.0 {
                return root([near, far], distance / 10.0, excess);
            }
            near = far;
        }
        limit
    }

    /// The direction of travel at `place`, on the side towards `limit`, ignoring a hook within a speck.
    pub(super) fn course(&self, place: f64, limit: f64) -> Vector {
        const HOOK: f64 = 0.1;
        let tangent = if limit < place { self.tangent_before(place) } else { self.tangent(place) };
        let chord = self.point(self.past_speck(place, limit)) - self.point(place);
        unit(chord * (limit - place).signum())
            .filter(|&secant| turn(tangent, secant).abs() > HOOK)
            .unwrap_or(tangent)
    }

    /// Whether the stretch between two places and `bow` are within the tolerance of each other.
    ///
    /// The stretch must run from one end of the bow to the other, between the normals there and
    /// within the tolerance of its circle. It then passes every normal of the bow, which bounds the
    /// distance both ways. Each condition is tested at all its extremes, which are roots of polynomials.
    pub(super) fn follows(&self, [from, to]: [f64; 2], bow: &Bow) -> bool {
        // What is held back covers a point that lies a little beyond an end, as a hairpin's tip may.
        let allowed = 0.99 * self.tolerance - bow.rounding();
        let overhang = 3.0 * self.speck();
        let is_near = |point: Point| {
            bow.side(point).abs() <= allowed
                && (bow.ends[0] - point).dot(&bow.tangents[0]) <= overhang
                && (point - bow.ends[1]).dot(&bow.tangents[1]) <= overhang
        };
        let is_at = |place: f64, end: Point| (self.point(place) - end).norm() <= allowed;
        // Most failures show at one of a few points, which is quicker than the proof.
        let is_likely = |share: f64| is_near(self.point(from + (to - from) * share));
        let is_proved = |index: usize| {
            let piece = &self.pieces[index];
            let range = (from - index as f64).max(0.0)..(to - index as f64).min(1.0);
            let extremes = match &piece.shape {
                Shape::Bezier(bezier) => extremes(bezier, bow),
                _ => Vec::new(),
            };
            let inside = extremes.into_iter().filter(|s| range.contains(s));
            inside.chain([range.start, range.end]).all(|s| is_near(piece.point(s)))
        };
        bow.sweep.abs() <= PI
            && [0.3, 0.7, 0.5].into_iter().all(is_likely)
            && is_at(from, bow.ends[0])
            && is_at(to, bow.ends[1])
            && (from as usize..to.ceil() as usize).all(is_proved)
    }
}

/// Where `bezier` runs parallel to the bow's circle, or to the normal at either end.
///
/// An offset has the normals of its basis, and so the same extremes.
fn extremes(bezier: &Bezier, bow: &Bow) -> Vec<f64> {
    let [x, y] = bezier.direction().map(|axis| axis.iter().copied().collect::<Polynomial>());
    let inward = bow.towards_center(bezier.origin);
    let radial = |axis: usize| {
        let position = &bezier.position[axis];
        &bezier.weight.raised(position.degree()) * inward[axis] - position * bow.curvature
    };
    let mut places = (&radial(0) * &x + &radial(1) * &y).roots().to_vec();
    for tangent in bow.tangents {
        places.extend((&x * tangent.x + &y * tangent.y).roots());
    }
    places
}
