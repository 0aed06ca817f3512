//! A curve's pieces, and the corners between them.

use super::Curve;
use crate::piece::{CurvePoint, Piece, Pieces, SMOOTH, Shape};
use crate::plane::turn;

/// A place where the tangent jumps.
#[derive(Clone, Copy)]
pub(crate) struct Kink {
    pub(crate) place: CurvePoint,
    /// In radians, to the left.
    pub(crate) angle: f64,
}

impl Curve {
    /// The pieces of a bounded curve, which are kept for the next query.
    pub(crate) fn pieces(&self) -> &Pieces {
        self.0.pieces.get_or_init(|| {
            let mut list = Vec::new();
            self.cut_into_pieces(&mut |piece| list.push(piece));
            Box::new(Pieces::new(list))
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
        if let Some(contour) = self.contour() {
            return contour.domains().for_each(|(edge, domain)| emit(edge.to_piece(domain)));
        }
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
