//! Bends: stretches of pieces that turn left only, through at most a right angle.
//!
//! A bend has one point for each direction of its outward normal. Hulls and distances both compare
//! the points at which two curves face the same way, so they are searches over that direction.

use std::f64::consts::{FRAC_PI_2, PI};

use crate::piece::{Piece, Shape};
use crate::plane::{angle_of, heading, left, lerp, turn};
use crate::solve::root;
use crate::{Point, Vector};

/// The rounding error of a length, as a share of the largest coordinate.
pub(super) const NOISE: f64 = 8.0 * f64::EPSILON;
/// The rounding error of a direction, in radians.
const ANGLE_NOISE: f64 = 1e-14;
/// A range of directions is probed at least this often where a free curve takes part.
const FREE_PROBES: f64 = 12.0;
/// And then at least once for each such angle, in radians.
pub(super) const PROBE_ANGLE: f64 = 0.02;

#[derive(Clone, Copy)]
pub(super) struct Bend<'a> {
    pub(super) piece: &'a Piece,
    /// In the piece's own parameter. It falls where the piece turns right.
    pub(super) range: [f64; 2],
    pub(super) ends: [Point; 2],
    /// The outward normal at the start.
    normal: Vector,
    /// In radians, and never negative.
    pub(super) turn: f64,
}

impl<'a> Bend<'a> {
    /// The bends of a piece, in its order.
    pub(super) fn all(piece: &'a Piece) -> impl Iterator<Item = Self> {
        piece
            .bend_cuts(FRAC_PI_2)
            .into_iter()
            .chain([1.0])
            .scan(0.0, |start, end| Some(Self::new(piece, [std::mem::replace(start, end), end])))
    }

    fn new(piece: &'a Piece, [from, to]: [f64; 2]) -> Self {
        let turn = turn(piece.tangent(from), piece.tangent(to));
        let (range, sense) = if turn < 0.0 { ([to, from], -1.0) } else { ([from, to], 1.0) };
        let normal = -left(piece.tangent(range[0])) * sense;
        Self { piece, range, ends: range.map(|s| piece.point(s)), normal, turn: turn.abs() }
    }

    pub(super) fn is_straight(&self) -> bool {
        self.turn <= 4.0 * ANGLE_NOISE
    }

    pub(super) fn is_free(&self) -> bool {
        matches!(self.piece.shape, Shape::Bezier(_))
    }

    /// The direction of the outward normal at the start, in `-π..=π`.
    pub(super) fn first_angle(&self) -> f64 {
        angle_of(self.normal)
    }

    /// The piece's parameter where the outward normal is `normal`, or else at the nearer end.
    pub(super) fn facing(&self, normal: Vector) -> f64 {
        let [from, to] = self.range;
        let angle = turn(self.normal, normal);
        if angle <= ANGLE_NOISE {
            from
        } else if angle >= self.turn - ANGLE_NOISE {
            to
        } else if self.is_free() {
            let sense = (to - from).signum();
            let bracket = [(from, angle.sin()), (to, (angle - self.turn).sin())];
            root(bracket, f64::EPSILON, |s| self.piece.tangent(s).dot(&normal) * sense)
        } else {
            lerp(from, to, angle / self.turn)
        }
    }

    pub(super) fn point_facing(&self, angle: f64) -> Point {
        self.piece.point(self.facing(heading(angle)))
    }

    /// How far it can be from its chord: it lies in the triangle of that and its end tangents.
    pub(super) fn thickness(&self) -> f64 {
        (self.ends[1] - self.ends[0]).norm() / 2.0 * (self.turn / 2.0).tan()
    }
}

/// How many steps to search a range of directions in. Between points and arcs, what is sought
/// varies as a sine, which changes its sign at most once along a bend.
pub(super) fn steps([from, to]: [f64; 2], is_free: bool) -> f64 {
    if is_free { ((to - from) / PROBE_ANGLE).ceil().max(FREE_PROBES) } else { 1.0 }
}

/// The directions in a range at which `function` changes its sign by more than `noise`, in order.
///
/// The steps are shortest at the ends, where a bend may have an inflection and hardly turn.
pub(super) fn zeros(
    [from, to]: [f64; 2],
    steps: f64,
    noise: f64,
    function: impl Fn(f64) -> f64,
) -> Vec<f64> {
    let mut found = Vec::new();
    let mut last = (from, function(from));
    for step in 1..=steps as u32 {
        let angle = lerp(from, to, (1.0 - (PI * f64::from(step) / steps).cos()) / 2.0);
        let next = (angle, function(angle));
        if (last.1 < 0.0) != (next.1 < 0.0) && (next.1 - last.1).abs() > noise {
            found.push(root([last, next], noise / 16.0, &function));
        }
        last = next;
    }
    found
}
