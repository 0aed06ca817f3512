//! The single lines, arcs and free curves that paths consist of.

use std::cell::Cell;

use wiredraft_geometry::internal::{Boxes, spans};
use wiredraft_geometry::kurbo::Rect;
use wiredraft_geometry::{Error, PathSegment, Result, Sense, to_kurbo};

use crate::{Curve, Point, limits};

#[derive(Clone, Debug)]
pub(super) struct Edge {
    pub(super) curve: Curve,
    pub(super) ends: [Point; 2],
    pub(super) length: f64,
    /// The number of the path that it is from.
    pub(super) path: usize,
    pub(super) is_trimmed: bool,
}

impl Edge {
    pub(super) fn new(curve: Curve, path: usize) -> Self {
        let ends = [curve.start(), curve.end()].map(Option::unwrap_or_default);
        let size = curve.bounds().unwrap_or_default().size().max_side();
        Self { length: curve.length(1e-6 * size), curve, ends, path, is_trimmed: false }
    }

    /// Between two rising parameters.
    pub(super) fn stretch(&self, [from, to]: [f64; 2]) -> Result<Self> {
        Ok(Self {
            is_trimmed: true,
            ..Self::new(self.curve.trimmed(from, to, Sense::Same)?, self.path)
        })
    }
}

/// In order, and without those that are only points.
pub(super) fn edges(curve: &Curve) -> Result<Vec<Curve>> {
    let is_simple = |segment: &PathSegment| match segment {
        PathSegment::Line(_) => true,
        PathSegment::Arc(arc) => arc.radii.x == arc.radii.y,
        PathSegment::Cubic(_) => false,
    };
    let mut edges = Vec::new();
    for span in spans(curve)? {
        if !is_free(&span) {
            edges.push(span);
            continue;
        }
        // No fit is kept, so the coarsest will do.
        let segments = span.to_path_segments(limits::MAGNITUDE)?;
        if segments.iter().all(is_simple) {
            edges.extend(segments.into_iter().filter_map(|segment| Curve::try_from(segment).ok()));
        } else {
            edges.push(span);
        }
    }
    Ok(edges)
}

pub(super) fn is_free(edge: &Curve) -> bool {
    edge.as_segment().is_none() && edge.as_arc().is_none()
}

pub(super) fn middle(curve: &Curve) -> Point {
    curve.point(curve.domain().at(0.5))
}

pub(super) fn distance(point: Point, curve: &Curve) -> Result<f64> {
    Ok((curve.closest(point)?.point - point).norm())
}

/// The widest between one edge and the next, and if they are closed, between the last and the first.
pub(super) fn widest_gap(edges: &[Curve], is_closed: bool) -> f64 {
    let next = edges.iter().skip(1).chain(edges.first().filter(|_| is_closed));
    let gaps = edges
        .iter()
        .zip(next)
        .filter_map(|(before, after)| Some((before.end()? - after.start()?).norm()));
    gaps.fold(0.0, f64::max)
}

/// Finds things by their bounds, until the searches together have met too many.
pub(super) struct Index {
    boxes: Boxes,
    met: Cell<usize>,
}

impl Index {
    pub(super) fn of_curves<'a>(curves: impl IntoIterator<Item = &'a Curve>) -> Self {
        Self::new(curves.into_iter().map(|curve| curve.bounds().unwrap_or_default()))
    }

    pub(super) fn of_points(points: impl IntoIterator<Item = Point>) -> Self {
        Self::new(points.into_iter().map(spot))
    }

    fn new(boxes: impl Iterator<Item = Rect>) -> Self {
        Self { boxes: Boxes::new(boxes), met: Cell::new(0) }
    }

    /// In rising order.
    pub(super) fn near_curve(&self, curve: &Curve, reach: f64) -> Result<Vec<usize>> {
        self.near(curve.bounds().unwrap_or_default(), reach)
    }

    pub(super) fn near_point(&self, point: Point, reach: f64) -> Result<Vec<usize>> {
        self.near(spot(point), reach)
    }

    fn near(&self, bounds: Rect, reach: f64) -> Result<Vec<usize>> {
        let mut found = Vec::new();
        self.boxes.overlapping(bounds.inflate(reach, reach), &mut |number| {
            found.push(number);
            Ok(())
        })?;
        self.met.set(self.met.get() + found.len());
        found.sort_unstable();
        if self.met.get() > 4 * limits::CONTACTS { Err(Error::TooManyContacts) } else { Ok(found) }
    }
}

fn spot(point: Point) -> Rect {
    Rect::from_points(to_kurbo(point), to_kurbo(point))
}
