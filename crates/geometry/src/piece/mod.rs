//! A bounded curve cut into pieces that every query knows how to handle: segments, circular arcs,
//! and gently turning Béziers with an offset.
//!
//! Each piece has its own parameter `s` from 0 to 1, along the curve's direction of travel.

mod arc;
mod bezier;
mod build;
mod cut;
pub(crate) mod polynomial;

use std::sync::OnceLock;

pub use arc::CircularArc;
pub(crate) use bezier::Bezier;

use crate::plane::{turn, unit};
use crate::query::Proximity;
use crate::{Curve, CurvePoint, Domain, Point, Vector};

/// Tangents that differ by no more than this, in radians, are the same.
pub(crate) const SMOOTH: f64 = 1e-9;

#[derive(Clone, Debug)]
pub(crate) struct Piece {
    /// The curve's parameters that the piece covers.
    pub(crate) domain: Domain,
    pub(crate) shape: Shape,
}

#[derive(Clone, Debug)]
pub(crate) enum Shape {
    Segment([Point; 2]),
    Arc(CircularArc),
    Bezier(Box<Bezier>),
}

impl Piece {
    pub(crate) fn point(&self, s: f64) -> Point {
        match &self.shape {
            Shape::Segment([_, end]) if s == 1.0 => *end,
            Shape::Segment([start, end]) => start + (end - start) * s,
            Shape::Arc(arc) => arc.point(s),
            Shape::Bezier(bezier) => bezier.point(s),
        }
    }

    pub(crate) fn ends(&self) -> [Point; 2] {
        match &self.shape {
            Shape::Bezier(bezier) => bezier.ends,
            _ => [self.point(0.0), self.point(1.0)],
        }
    }

    /// The unit direction of travel, or zero on a piece that is only a point.
    pub(crate) fn tangent(&self, s: f64) -> Vector {
        match &self.shape {
            Shape::Segment([start, end]) => unit(end - start).unwrap_or_default(),
            Shape::Arc(arc) => arc.tangent(s),
            Shape::Bezier(bezier) => bezier.basis_tangent(s) * bezier.progress,
        }
    }

    /// -1 where an offset runs against its basis, else 1.
    pub(crate) fn progress(&self) -> f64 {
        match &self.shape {
            Shape::Bezier(bezier) => bezier.progress,
            _ => 1.0,
        }
    }

    /// The curve's parameter at `s`.
    pub(crate) fn parameter(&self, s: f64) -> f64 {
        match &self.shape {
            Shape::Bezier(bezier) => bezier.parameter(s),
            _ => self.domain.at(s),
        }
    }

    pub(crate) fn locate(&self, s: f64) -> CurvePoint {
        CurvePoint { parameter: self.parameter(s), point: self.point(s) }
    }
}

/// A place where the tangent jumps.
#[derive(Clone, Copy)]
pub(crate) struct Kink {
    pub(crate) place: CurvePoint,
    /// In radians, to the left.
    pub(crate) angle: f64,
}

/// All pieces of a curve, in order. Never empty.
pub(crate) struct Pieces {
    pub(crate) list: Box<[Piece]>,
    pub(crate) proximity: OnceLock<Proximity>,
}

impl Curve {
    /// The pieces of a bounded curve, which are kept for the next query.
    pub(crate) fn pieces(&self) -> &Pieces {
        self.0.pieces.get_or_init(|| {
            let mut list = Vec::new();
            self.cut_into_pieces(&mut |piece| list.push(piece));
            Box::new(Pieces { list: list.into(), proximity: OnceLock::new() })
        })
    }

    /// Visits the pieces of a bounded curve without keeping them.
    pub(crate) fn for_each_piece(&self, visit: &mut dyn FnMut(&Piece)) {
        match self.0.pieces.get() {
            Some(pieces) => pieces.list.iter().for_each(visit),
            None => self.cut_into_pieces(&mut |piece| visit(&piece)),
        }
    }

    /// Calls `work` with the pieces, and keeps them unless the curve is a mere segment or arc.
    #[inline]
    pub(crate) fn with_pieces<R>(&self, work: impl FnOnce(&[Piece]) -> R) -> R {
        match self.simple_piece() {
            Some(piece) => work(&[piece]),
            None => work(&self.pieces().list),
        }
    }

    /// The one piece of a curve that is a stretch of one line or circle.
    #[inline]
    pub(crate) fn simple_piece(&self) -> Option<Piece> {
        if self.complexity() > 1 {
            return None;
        }
        match &*self.spans() {
            [span] if span.domain.is_bounded() => span.simple_piece(),
            _ => None,
        }
    }

    fn cut_into_pieces(&self, emit: &mut dyn FnMut(Piece)) {
        let mut empty = true;
        for span in self.spans().iter() {
            span.for_each_piece(&mut |piece| {
                empty = false;
                emit(piece);
            });
        }
        if empty && let Some(ends) = self.ends() {
            emit(Piece { domain: self.domain(), shape: Shape::Segment(ends) });
        }
    }

    /// A closed curve's seam comes last.
    pub(crate) fn kinks(&self) -> Vec<Kink> {
        let mut kinks = Vec::new();
        if !self.is_bounded() {
            return kinks;
        }
        let mut note = |place, from, to| {
            let angle = turn(from, to);
            if angle.abs() > SMOOTH {
                kinks.push(Kink { place, angle });
            }
        };
        let (mut first, mut previous) = (None, None);
        self.for_each_piece(&mut |piece| {
            let entry = (piece.locate(0.0), piece.tangent(0.0));
            first.get_or_insert(entry);
            if let Some(exit) = previous.replace(piece.tangent(1.0)) {
                note(entry.0, exit, entry.1);
            }
        });
        if let (Some((place, entry)), Some(exit), true) = (first, previous, self.is_closed()) {
            note(CurvePoint { parameter: self.domain().end, ..place }, exit, entry);
        }
        kinks
    }
}
