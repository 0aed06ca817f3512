//! Cutting edges and pieces into strands.

use std::f64::consts::{FRAC_PI_2, PI};

use super::{Path, Strand};
use crate::boxes::Boxes;
use crate::piece::{Edge, Piece, Shape};
use crate::plane::{angle_of, left};
use crate::{Curve, Domain, Point, Vector};

/// The strands of some curves, in order.
pub(crate) struct Strands<'a> {
    pub(crate) list: Vec<Strand<'a>>,
    /// A strand may turn back by so much, where that saves a sliver.
    slack: f64,
}

impl<'a> Strands<'a> {
    pub(crate) fn new(capacity: usize, tolerance: f64) -> Self {
        Self { list: Vec::with_capacity(capacity), slack: tolerance / 8.0 }
    }

    /// Those of a bounded curve, with its parameters.
    pub(crate) fn of(curve: &'a Curve, tolerance: f64) -> Self {
        // A coarse tolerance would let strands turn through much more than a right angle.
        let tolerance = tolerance.min(curve.resolution());
        if let Some(contour) = curve.contour() {
            let mut strands = Self::new(contour.edges.len() * 9 / 8 + 4, tolerance);
            contour.domains().for_each(|(edge, domain)| strands.add_edge(edge, domain, 0));
            return strands;
        }
        let mut strands = Self::new(4, tolerance);
        match curve.simple_piece() {
            Some(piece) => strands.add_simple(&piece, 0),
            None => curve.pieces().list.iter().for_each(|piece| strands.add_piece(piece, 0)),
        }
        strands
    }

    /// A tree in which strands within the tolerance of each other overlap. `ends` has the number after
    /// the last strand of each curve.
    pub(crate) fn boxes(&self, ends: impl Iterator<Item = usize>, tolerance: f64) -> Boxes {
        Boxes::in_runs(ends, |index| self.list[index].bounds(tolerance))
    }

    fn add_simple(&mut self, piece: &Piece, source: u32) {
        Edge::of(piece).inspect(|edge| self.add_edge(edge, piece.domain, source));
    }

    #[inline(always)]
    pub(crate) fn add_edge(&mut self, edge: &Edge, domain: Domain, source: u32) {
        let parameters = [domain.start, domain.end];
        if edge.is_straight() {
            let chord = edge.ends[1] - edge.ends[0];
            let length = chord.norm();
            let tangents = [if length > 0.0 { chord / length } else { Vector::x() }; 2];
            let path = Path::Circline { curvature: 0.0, sweep: 0.0, parameters };
            let range = [0.0, length];
            return self.list.push(Strand { ends: edge.ends, tangents, range, path, source });
        }
        let curvature = edge.curvature();
        let tangents = edge.tangents();
        let turns = tangents[0].component_mul(&tangents[1]);
        if edge.sweep.abs() < PI && turns.x >= 0.0 && turns.y >= 0.0 {
            let path = Path::Circline { curvature, sweep: edge.sweep, parameters };
            self.add_arc(edge.ends, tangents, path, source);
        } else {
            self.add_quadrants(edge, tangents, domain, source);
        }
    }

    #[inline(always)]
    fn add_arc(&mut self, ends: [Point; 2], tangents: [Vector; 2], path: Path<'a>, source: u32) {
        let chord = ends[1] - ends[0];
        let along = chord.dot(&tangents[0]);
        let range = [0.0, if along > 0.0 { chord.norm_squared() / along } else { 0.0 }];
        self.list.push(Strand { ends, tangents, range, path, source });
    }

    #[inline(never)]
    fn add_quadrants(&mut self, edge: &Edge, tangents: [Vector; 2], domain: Domain, source: u32) {
        let curvature = edge.curvature();
        let sign = edge.sweep.signum();
        let sweep = edge.sweep.abs();
        let margin = (2.0 * self.slack / edge.radius).sqrt().min(0.1);
        // As if the arc were mirrored to run anticlockwise.
        let spoke = edge.ends[0] - edge.center;
        let start = angle_of(Vector::new(spoke.x, spoke.y * sign));
        let mut quadrant = ((start + margin) / FRAC_PI_2 + 4.0) as i32 - 3;
        let mut last = (0.0, edge.ends[0], tangents[0], domain.start);
        while last.0 < sweep {
            let turned = f64::from(quadrant) * FRAC_PI_2 - start;
            let next = if turned < sweep - margin {
                let [x, y] =
                    [[1.0, 0.0], [0.0, 1.0], [-1.0, 0.0], [0.0, -1.0]][quadrant as usize % 4];
                let outward = Vector::new(x, y * sign);
                let point = edge.center + outward * edge.radius;
                (turned, point, left(outward) * sign, domain.at(turned / sweep))
            } else {
                (sweep, edge.ends[1], tangents[1], domain.end)
            };
            let sweep = (next.0 - last.0) * sign;
            let path = Path::Circline { curvature, sweep, parameters: [last.3, next.3] };
            self.add_arc([last.1, next.1], [last.2, next.2], path, source);
            last = next;
            quadrant += 1;
        }
    }

    pub(crate) fn add_piece(&mut self, piece: &'a Piece, source: u32) {
        let Shape::Bezier(bezier) = &piece.shape else {
            return self.add_simple(piece, source);
        };
        let mut cuts: smallvec::SmallVec<[(f64, Option<usize>); 4]> = Default::default();
        cuts.extend(piece.bend_cuts(FRAC_PI_2).into_iter().map(|s| (s, None)));
        for (axis, direction) in [Vector::x(), Vector::y()].into_iter().enumerate() {
            cuts.extend(piece.turning_points(direction).into_iter().map(|s| (s, Some(axis))));
        }
        cuts.sort_by(|a, b| a.0.total_cmp(&b.0));
        let mut last = (0.0, bezier.ends[0], piece.tangent(0.0));
        let mut add = |last: &mut (f64, Point, Vector), s: f64, point: Point| {
            let tangent = piece.tangent(s);
            self.list.push(Strand {
                ends: [last.1, point],
                tangents: [last.2, tangent],
                range: [last.0, s],
                path: Path::Free(piece),
                source,
            });
            *last = (s, point, tangent);
        };
        let slack = self.slack;
        for (index, &(s, axis)) in cuts.iter().enumerate() {
            let point = piece.point(s);
            let is_near = |other: Point| match axis {
                Some(axis) => (point[axis] - other[axis]).abs() <= slack,
                None => (point - other).amax() <= slack,
            };
            if !is_near(last.1) && (index + 1 < cuts.len() || !is_near(bezier.ends[1])) {
                add(&mut last, s, point);
            }
        }
        add(&mut last, 1.0, bezier.ends[1]);
    }
}
