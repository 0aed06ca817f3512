//! A curve continued beyond its end, and cut back to where it is wanted.

use super::scene::{Scene, parameter_away};
use crate::piece::Shape;
use crate::{Curve, CurveClass, CurveKind, Error, Result, Sense};

/// A curve with more added at its end.
pub(super) struct Prolonged {
    pub(super) curve: Curve,
    /// The parameter where it used to end.
    pub(super) tip: f64,
}

impl Curve {
    /// Continues a bounded, open curve: a line or a conic along its basis, a spline along its tangent.
    ///
    /// A circle or an ellipse gains `share` of what it lacks of a full turn, and all else at least `reach`.
    pub(super) fn prolonged(&self, reach: f64, share: f64) -> Result<Prolonged> {
        let domain = self.domain();
        // The last side of a polyline grows, and gets no joint.
        let last_side = self.with_pieces(|pieces| match pieces.last() {
            Some(piece) if matches!(piece.shape, Shape::Segment(_)) => piece.domain.start,
            _ => domain.end,
        });
        let mut parts = self.parts(domain.start, last_side)?;
        parts.extend(self.parts(last_side, domain.end)?);
        let tip = parts.iter().map(|part| part.domain().width()).sum();
        let pointlike = Error::Zero { what: "the length of the curve" };
        let last = parts.pop().ok_or(pointlike.clone())?;
        match last.kind() {
            CurveKind::Trimmed(trimmed) if goes_on(trimmed.basis()) => {
                let basis = trimmed.basis();
                let [from, to] = trimmed.parameters();
                let sign = trimmed.sense().sign();
                let end = match basis.is_closed() {
                    true => {
                        to + sign * share * (basis.domain().width() - (to - from).abs()).max(0.0)
                    }
                    false => parameter_away(basis, to, sign * reach),
                };
                parts.push(basis.stretch(from, end, 0.0)?);
            }
            _ => {
                let end = last.domain().end;
                let start = last.point(end);
                let ahead = last.tangent(end).ok_or(pointlike)?;
                parts.extend([last, Self::segment(start, start + ahead * reach)?]);
            }
        }
        Ok(Prolonged { curve: Self::connected(parts, false)?, tip })
    }

    /// What lies between two parameters, free of nesting, unless that is only a point. On a closed
    /// curve `to` may lie past the end.
    pub(super) fn portion(&self, from: f64, to: f64) -> Result<Option<Self>> {
        let domain = self.domain();
        let mut parts = self.parts(from, to)?;
        if to > domain.end {
            // Trimming first keeps an arc across the seam of a circle in one piece.
            let across = self.trimmed(from, to, Sense::Same)?;
            parts = across.parts(0.0, across.domain().end)?;
        }
        parts.retain(|part| part.length(self.resolution()) > self.resolution());
        match &parts[..] {
            [] => Ok(None),
            [only] => Ok(Some(only.clone())),
            _ => Self::connected(parts, false).map(Some),
        }
    }

    /// The curve itself, or turned round.
    pub(super) fn in_sense(&self, sense: Sense) -> Result<Self> {
        match sense {
            Sense::Same => Ok(self.clone()),
            Sense::Reversed => self.turned_round(),
        }
    }
}

/// Whether a plain curve, or an offset of one, has a course of its own beyond any trim.
fn goes_on(basis: &Curve) -> bool {
    match basis.kind() {
        CurveKind::Offset(offset) => goes_on(offset.basis()),
        _ => !matches!(basis.class(), CurveClass::BSpline | CurveClass::Polyline),
    }
}

/// Tries ever wider reaches for as long as more length might help.
pub(super) fn widening<T>(scene: &Scene, attempt: impl Fn(f64) -> Result<T>) -> Result<T> {
    let mut outcome = Err(Error::NoMeeting { point: scene.center });
    for reach in scene.reaches() {
        outcome = attempt(reach);
        if !matches!(outcome, Err(Error::NoMeeting { .. } | Error::NoRoom { .. })) {
            break;
        }
    }
    outcome
}
