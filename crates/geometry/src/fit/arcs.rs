//! Any curve as lines and arcs.

use std::f64::consts::{PI, TAU};

use super::biarcs::{self, MOST_TILT, Node};
use super::bow::Bow;
use super::flat_chain;
use super::track::Track;
use crate::piece::{Piece, SMOOTH, Shape};
use crate::plane::{angle_of, turn};
use crate::{CircularArc, Curve, Error, Result, Vector};

/// A kink of less than this, in radians, between free curves comes from a file's rounding.
const SLIGHT: f64 = 1e-4;
/// A turn of more than this, in radians, within a speck is a corner.
const HAIRPIN: f64 = 0.5;
/// The finest tolerance for a free curve, as a share of its largest coordinate.
const FINEST: f64 = 1e-12;

impl Curve {
    /// A bounded curve as a chain of few lines and circular arcs, for a machine that knows no others.
    ///
    /// No point of either is farther than `tolerance` from the other; that is proved, not sampled.
    /// Where the curve is smooth the edges have common tangents. Its ends, corners, cusps and gaps
    /// stay where they are, and so do its lines and arcs, even those that are part of a spline.
    /// A bend whose radius is far below the tolerance may become a corner.
    ///
    /// The result is a [`Composite`](crate::Composite), closed if the curve is. Each segment runs
    /// with its parent, which answers [`as_segment`](Self::as_segment) or [`as_arc`](Self::as_arc).
    ///
    /// ```
    /// # use wiredraft_geometry::{Curve, CurveKind, Placement};
    /// let ellipse = Curve::ellipse(Placement::rotated([0.0, 0.0], 0.0)?, 60.0, 40.0)?;
    /// let path = ellipse.to_arcs(0.01)?;
    /// let CurveKind::Composite(chain) = path.kind() else { unreachable!() };
    /// assert!(path.is_closed() && chain.segments().len() < 30);
    /// assert!(chain.segments().iter().all(|edge| edge.parent().as_arc().is_some()));
    /// # Ok::<(), wiredraft_geometry::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the curve is endless or only a point, or `tolerance` is out of range, not positive, or
    /// [too fine](Error::ToleranceTooFine). A free curve needs 1e-12 of its largest coordinate.
    pub fn to_arcs(&self, tolerance: f64) -> Result<Self> {
        self.approximable(tolerance)?;
        let pieces = self.with_pieces(|pieces| with_plain_stretches(pieces, tolerance));
        let is_free = |piece: &Piece| matches!(piece.shape, Shape::Bezier(_));
        if tolerance < FINEST * self.magnitude() && pieces.iter().any(is_free) {
            return Err(Error::ToleranceTooFine { tolerance });
        }
        let is_closed = self.is_closed();
        let is_joined = |a: &Piece, b: &Piece| {
            is_free(a) && is_free(b) && (b.ends()[0] - a.ends()[1]).norm() <= tolerance / 1000.0
        };
        let mut edges = Vec::new();
        let mut first = 0;
        for group in pieces.chunk_by(is_joined) {
            let next = first + group.len();
            if is_free(&group[0]) {
                let before = pieces[..first].last().or(pieces.last().filter(|_| is_closed));
                let after = pieces.get(next).or(pieces.first().filter(|_| is_closed));
                let beyond =
                    [before.map(|own| own.tangent(1.0)), after.map(|own| own.tangent(0.0))];
                for bow in along(Track { pieces: group, tolerance }, beyond)? {
                    edges.push(bow.to_curve()?);
                }
            } else {
                edges.extend(plain_curve(&group[0])?);
            }
            first = next;
        }
        flat_chain(edges, is_closed, tolerance)
    }
}

/// A segment or an arc as a curve of its own, unless it is only a point.
fn plain_curve(piece: &Piece) -> Result<Option<Curve>> {
    let [start, end] = piece.ends();
    match piece.shape {
        Shape::Arc(arc) if arc.sweep.abs() > SMOOTH => {
            Curve::arc(arc.center, arc.radius, arc.start_angle, arc.sweep).map(Some)
        }
        _ => (start != end).then(|| Curve::segment(start, end)).transpose(),
    }
}

/// Fits a track from corner to corner. `beyond` holds the tangents of what it joins at its ends.
fn along(track: Track, beyond: [Option<Vector>; 2]) -> Result<Vec<Bow>> {
    // A corner may change by a little of what tells it from a smooth joint, or from a cusp.
    let node = |place: f64, limit: f64, other: Option<Vector>| {
        let tangent = track.course(place, limit);
        let angle = other.map_or(PI / 2.0, |other| turn(other, tangent).abs());
        Node { place, tangent, play: (angle.min(PI - angle) / 4.0).min(MOST_TILT) }
    };
    let mut bows = Vec::new();
    let mut start = node(0.0, track.end(), beyond[0]);
    for place in corners(track) {
        let end = node(place, start.place, Some(track.course(place, track.end())));
        bows.extend(biarcs::fit(track, start, end)?);
        start = node(place, track.end(), Some(end.tangent));
    }
    bows.extend(biarcs::fit(track, start, node(track.end(), start.place, beyond[1]))?);
    Ok(bows)
}

/// The places of a track's corners, at least a speck from each other and from its ends.
fn corners(track: Track) -> Vec<f64> {
    let is_speck = |piece: &Piece| (piece.ends()[1] - piece.ends()[0]).norm() < track.speck();
    let mut corners = Vec::new();
    let mut clear = track.past_speck(0.0, track.end());
    let last = track.past_speck(track.end(), 0.0);
    for (pair, index) in track.pieces.windows(2).zip(1..) {
        let place = f64::from(index);
        let is_kink = || turn(pair[0].tangent(1.0), pair[1].tangent(0.0)).abs() > SLIGHT;
        let is_hairpin = || {
            pair.iter().any(is_speck)
                && turn(track.course(place, 0.0), track.course(place, track.end())).abs() > HAIRPIN
        };
        if (clear..last).contains(&place) && (is_kink() || is_hairpin()) {
            corners.push(place);
            clear = track.past_speck(place, track.end());
        }
    }
    corners
}

/// The pieces, with each stretch of Béziers that is exactly a line or an arc replaced by that.
fn with_plain_stretches(pieces: &[Piece], tolerance: f64) -> Vec<Piece> {
    let bows: Vec<Option<Bow>> = pieces.iter().map(|piece| exact_bow(piece, tolerance)).collect();
    let is_same = |a: &Option<Bow>, b: &Option<Bow>| {
        a.zip(*b).is_some_and(|(a, b)| {
            (b.ends[0] - a.ends[1]).norm() <= tolerance / 1000.0
                && turn(a.tangents[1], b.tangents[0]).abs() <= 10.0 * SMOOTH
                && (a.curvature - b.curvature).abs() * a.chord().min(b.chord()) <= 10.0 * SMOOTH
        })
    };
    let mut result = Vec::with_capacity(pieces.len());
    let mut rest = pieces;
    for same in bows.chunk_by(is_same) {
        let stretch;
        (stretch, rest) = rest.split_at(same.len());
        match merged(stretch, same, tolerance) {
            Some(shape) => result.push(Piece { shape, ..stretch[0] }),
            None => result.extend_from_slice(stretch),
        }
    }
    result
}

/// The line or arc that a Bézier is, but for rounding.
fn exact_bow(piece: &Piece, tolerance: f64) -> Option<Bow> {
    let Shape::Bezier(bezier) = &piece.shape else { return None };
    let bow = Bow::new(bezier.ends, turn(piece.tangent(0.0), piece.tangent(1.0)))?;
    let exactly = (SMOOTH * bow.chord() + 4.0 * bow.rounding()).min(tolerance / 4.0);
    let is_near = |s: f64| bow.side(piece.point(s)).abs() <= exactly;
    let track = Track { pieces: std::slice::from_ref(piece), tolerance: tolerance / 4.0 };
    ([0.2, 0.5, 0.8].into_iter().all(is_near) && track.follows([0.0, 1.0], &bow)).then_some(bow)
}

/// One shape for pieces that have these bows, if it is large enough to be more than chance.
fn merged(pieces: &[Piece], bows: &[Option<Bow>], tolerance: f64) -> Option<Shape> {
    let bows: Vec<Bow> = bows.iter().copied().collect::<Option<_>>()?;
    let ends = [bows[0].ends[0], bows[bows.len() - 1].ends[1]];
    let sweep: f64 = bows.iter().map(|bow| bow.sweep).sum();
    let length: f64 = bows.iter().map(Bow::chord).sum();
    let points = || pieces.iter().flat_map(|piece| [0.5, 1.0].map(|s| piece.point(s)));
    if sweep == 0.0 {
        let line = Bow::new(ends, 0.0)?;
        let is_straight = points().all(|point| line.side(point).abs() <= tolerance / 4.0);
        return (is_straight && length > tolerance).then_some(Shape::Segment(ends));
    }
    let longest = bows.iter().max_by(|a, b| a.chord().total_cmp(&b.chord()))?;
    let center = longest.ends[0] + longest.towards_center(longest.ends[0]) / longest.curvature;
    let radius = (ends[0] - center).norm();
    let start_angle = angle_of(ends[0] - center);
    let arc = CircularArc { center, radius, start_angle, sweep: sweep.clamp(-TAU, TAU) };
    let resolution = 1e-11 * ends[1].coords.amax().max(length);
    let is_round = points().all(|point| longest.side(point).abs() <= tolerance / 8.0)
        && (arc.point(1.0) - ends[1]).norm() <= resolution.min(tolerance / 8.0);
    // Any short piece of a free curve is round, but not one that stands clear of its chord.
    (is_round && sweep.abs() * length / 8.0 > tolerance).then_some(Shape::Arc(arc))
}
