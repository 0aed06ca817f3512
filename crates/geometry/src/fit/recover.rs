//! Runs of short chords back to the lines and arcs that they came from.

use std::ops::Range;

use super::chords::{self, Slack};
use super::circle::nearest_arc;
use super::{breaks, flat_chain};
use crate::piece::Shape;
use crate::{CircularArc, Curve, Point, Result};

enum Stretch {
    /// The vertices of connected segments. No two in a row are the same.
    Chords(Vec<Point>),
    Other(Curve),
}

impl Curve {
    /// The curve with its runs of short chords turned back into the lines and arcs that they stand for.
    ///
    /// Every vertex stays within `tolerance` of the result, so that should be a few times the
    /// rounding of the coordinates. An arc bulges beyond its chords, as the original did.
    ///
    /// Chords make an arc if there are four or more, of like length, and each spans at most 23°. So
    /// a regular polygon needs 16 sides to be a circle, and a flat stays a flat. Chords that are
    /// themselves within `tolerance` of the arc need only be two, and may span 43°.
    ///
    /// Edges meet at vertices of the source, and gaps within `tolerance` between chords are closed.
    /// All that is not straight is kept. The result is a flat [`Composite`](crate::Composite).
    /// A closed curve stays closed, but may start at another vertex.
    ///
    /// ```
    /// # use wiredraft_geometry::{Curve, CurveKind};
    /// let slot = Curve::slot([0.0, 0.0], [20.0, 0.0], 6.0)?;
    /// let chords = Curve::polyline(&slot.flatten(0.01)?[0])?;
    /// let recovered = chords.recover_arcs(0.001)?;
    /// let CurveKind::Composite(chain) = recovered.kind() else { unreachable!() };
    /// assert_eq!(chain.segments().len(), 4);
    /// assert!((chain.segments()[1].parent().as_arc().unwrap().radius - 3.0).abs() < 1e-9);
    /// # Ok::<(), wiredraft_geometry::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the curve is endless or only a point, or `tolerance` is out of range, not positive, or
    /// [too fine](crate::Error::ToleranceTooFine).
    pub fn recover_arcs(&self, tolerance: f64) -> Result<Self> {
        self.approximable(tolerance)?;
        let is_closed = self.is_closed();
        let mut stretches = self.stretches(tolerance)?;
        if let ([Stretch::Chords(first), .., Stretch::Chords(last)], true) =
            (&mut stretches[..], is_closed)
            && first.windows(2).all(|chord| prolong(last, [chord[0], chord[1]], tolerance))
        {
            stretches.remove(0);
        }
        let is_loop = is_closed && stretches.len() == 1;
        let mut edges = Vec::new();
        for stretch in stretches {
            match stretch {
                Stretch::Chords(vertices) => edges.extend(recovered(vertices, is_loop, tolerance)?),
                Stretch::Other(curve) => edges.push(curve),
            }
        }
        flat_chain(edges, is_closed, tolerance)
    }

    fn stretches(&self, tolerance: f64) -> Result<Vec<Stretch>> {
        let mut stretches = Vec::new();
        for span in self.spans().iter() {
            let mut chords = Vec::new();
            let mut is_straight = true;
            span.for_each_piece(&mut |piece| match piece.shape {
                Shape::Segment(ends) => chords.push(ends),
                _ => is_straight = false,
            });
            if !is_straight {
                let curve =
                    span.to_curve([span.domain.start, span.domain.end], self.magnitude())?;
                stretches.extend(curve.map(Stretch::Other));
                continue;
            }
            for chord in chords.into_iter().filter(|[start, end]| start != end) {
                let is_added = match stretches.last_mut() {
                    Some(Stretch::Chords(vertices)) => prolong(vertices, chord, tolerance),
                    _ => false,
                };
                if !is_added {
                    stretches.push(Stretch::Chords(chord.to_vec()));
                }
            }
        }
        Ok(stretches)
    }
}

/// Adds a chord to a run, if it starts where that ends.
fn prolong(vertices: &mut Vec<Point>, [start, end]: [Point; 2], tolerance: f64) -> bool {
    let last = vertices[vertices.len() - 1];
    let follows = (start - last).norm() <= tolerance;
    vertices.extend((follows && end != last).then_some(end));
    follows
}

fn recovered(mut vertices: Vec<Point>, is_loop: bool, tolerance: f64) -> Result<Vec<Curve>> {
    let last = vertices.len() - 1;
    let is_loop = is_loop && last > 2 && (vertices[last] - vertices[0]).norm() <= tolerance;
    let slack = Slack { tolerance, roundness: 0.0 };
    if is_loop {
        vertices[last] = vertices[0];
        vertices.dedup();
        if let Some(arc) = chords::circle(&vertices, slack) {
            return Ok(vec![Curve::arc(arc.center, arc.radius, arc.start_angle, arc.sweep)?]);
        }
    }
    let edges = breaks::edges(&vertices, is_loop, slack);
    edges.into_iter().map(|(_, bow)| bow.to_curve()).collect()
}

/// The arcs that [`Curve::recover_arcs`] finds among chords, each with the numbers of its chords.
///
/// They are for measuring: each fits its vertices as well as it can, and so may miss its ends.
/// A loop repeats its first vertex, and the numbers of its last arc may go on past the seam.
pub fn arcs_among(vertices: &[Point], slack: Slack) -> Vec<(Range<usize>, CircularArc)> {
    let count = vertices.len().saturating_sub(1);
    if count < 2 {
        return Vec::new();
    }
    let is_loop = vertices[0] == vertices[count];
    if let Some(circle) = is_loop.then(|| chords::circle(vertices, slack)).flatten() {
        return vec![(0..count, circle)];
    }
    let measured = |chords: Range<usize>| {
        let vertex = |index: usize| vertices[if index > count { index - count } else { index }];
        let own: Vec<Point> = (chords.start..=chords.end).map(vertex).collect();
        Some((chords, nearest_arc(&own)?))
    };
    let edges = breaks::edges(vertices, is_loop, slack).into_iter();
    edges.filter(|(_, bow)| bow.sweep != 0.0).filter_map(|(chords, _)| measured(chords)).collect()
}
