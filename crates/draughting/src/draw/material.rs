//! Where a view shows material, as far as its edges and its hatching tell.

use std::f64::consts::TAU;

use wiredraft_geometry::{Point, Vector};

use super::outline::{Hit, Outline};
use crate::marks::Area;
use crate::plane::heading;

/// How far from an edge, on paper, its two sides are looked at: clear of the error of its chords.
pub(super) const BESIDE: f64 = 0.15;
/// In how many directions the way out of the part is sought.
const RAYS: u8 = 16;
/// The angle of the first, which keeps them all off the usual directions of edges.
const ASKEW: f64 = 0.0137;

/// What a view shows at a point.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Matter {
    Air,
    /// A ring around a hole, which may be a boss as well as a counterbore.
    Unclear,
    /// A face of the part.
    Face,
    Hatched,
}

#[derive(Clone, Copy)]
pub(crate) struct Material<'a> {
    pub(crate) outline: &'a Outline<'a>,
    /// The hatched areas.
    pub(crate) sections: &'a [Area],
    /// What a detail or a cropped view shows. Beyond it is bare paper.
    pub(crate) window: Option<&'a Area>,
}

impl Material<'_> {
    pub(crate) fn contains(&self, point: Point) -> bool {
        matches!(self.at(point), Matter::Face | Matter::Hatched)
    }

    /// `normal` or its opposite, whichever leads out of the material from a point on an edge, if the view tells.
    pub(super) fn outward(&self, point: Point, normal: Vector) -> Option<Vector> {
        match [normal, -normal].map(|side| self.at(point + side * BESIDE)) {
            [ahead, behind] if ahead == behind => None,
            [Matter::Air, _] | [_, Matter::Hatched] => Some(normal),
            [_, Matter::Air] | [Matter::Hatched, _] => Some(-normal),
            _ => None,
        }
    }

    /// Without hatching, a point is in the material if the way out that crosses the fewest edges crosses an odd
    /// number. For closed loops that is the even-odd rule, and it also bears lines across a face, as on a shaft.
    pub(super) fn at(&self, point: Point) -> Matter {
        if self.window.is_some_and(|window| !window.contains(point)) {
            return Matter::Air;
        }
        if self.is_hatched(point) {
            return Matter::Hatched;
        }
        let mut ways = Vec::new();
        for ray in 0..RAYS {
            let direction = heading(ASKEW + TAU * f64::from(ray) / f64::from(RAYS));
            let hits = self.outline.hits(point, direction);
            // What borders on a section is a cavity, though edges behind it close it off.
            let is_cut = |hit: &Hit| self.is_hatched(point + direction * (hit.distance + BESIDE));
            if hits.first().is_none_or(is_cut) {
                return Matter::Air;
            }
            ways.push(hits);
        }
        let is_inner = |hits: &[Hit]| hits[0].curve != hits[hits.len() - 1].curve;
        let is_in_a_hole =
            ways.iter().all(|hits| hits[0].curve == ways[0][0].curve && is_inner(hits));
        let passes_a_hole = |hits: &Vec<Hit>| {
            is_inner(hits) && hits.iter().filter(|hit| hit.curve == hits[0].curve).count() % 2 == 0
        };
        match ways.iter().map(Vec::len).min().unwrap_or(0) {
            1 => Matter::Face,
            _ if is_in_a_hole => Matter::Air,
            fewest if fewest % 2 == 1 => Matter::Face,
            _ if ways.iter().any(passes_a_hole) => Matter::Unclear,
            _ => Matter::Air,
        }
    }

    fn is_hatched(&self, point: Point) -> bool {
        self.sections.iter().any(|section| section.contains(point))
    }
}
