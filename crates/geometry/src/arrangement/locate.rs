//! Where each connected part of the graph lies, by casting rays.

use std::ops::Range;

use kurbo::Rect;

use super::graph::Graph;
use crate::groups::Groups;
use crate::plane::lerp;
use crate::{Error, Point, Result, Vector};

/// In tolerances: a ray is cast again if it passes this near to a node, or meets two links this close.
const DOUBT: f64 = 3.0;
const ATTEMPTS: u32 = 40;
/// The golden ratio spreads the rays, and keeps them off round numbers.
const STRIDE: f64 = 0.618_033_988_749_895;

/// A connected part of the graph.
pub(super) struct Component {
    /// A side that has the outside on its left.
    pub(super) outside: u32,
    /// A side of another part with the same face on its left, unless that face is the endless one.
    pub(super) host: Option<u32>,
}

pub(super) fn components(graph: &Graph, groups: &mut Groups) -> Result<Vec<Component>> {
    let cuts = &graph.cuts;
    let has_links =
        |range: &Range<usize>| graph.first_links[range.start] < graph.first_links[range.end];
    let mut loops: Vec<(usize, Range<usize>)> = (cuts.ranges.iter().cloned().enumerate())
        .filter(|(_, range)| has_links(range))
        .map(|(index, range)| (groups.find(index), range))
        .collect();
    loops.sort_by_key(|one| one.0);
    let parts: Vec<_> = loops.chunk_by(|a, b| a.0 == b.0).collect();
    let strands = |part: usize| parts[part].iter().flat_map(|one| one.1.clone());
    let bounds = (0..parts.len()).map(|part| {
        let mut points = strands(part).map(|strand| cuts.strands.list[strand].ends[0]);
        let first = points.next().unwrap_or_default();
        points.fold([first; 2], |[low, high], point| [low.inf(&point), high.sup(&point)])
    });
    let bounds: Vec<[Point; 2]> = bounds.collect();
    // What lies around a part starts farther left. Asking only those keeps hosts from forming a cycle.
    let mut lefts = vec![f64::INFINITY; if parts.len() > 1 { cuts.strands.list.len() } else { 0 }];
    if parts.len() > 1 {
        (0..parts.len())
            .for_each(|part| strands(part).for_each(|one| lefts[one] = bounds[part][0].x));
    }
    let locate = |part: usize, attempt: u32| {
        let [low, high] = bounds[part];
        let axis = (attempt % 2) as usize;
        let share = (STRIDE * f64::from(attempt + 1)).fract();
        let level = lerp(low[1 - axis], high[1 - axis], share);
        let mut inward = Ray::new(graph, axis, level, low[axis] - cuts.tolerance, 1.0);
        strands(part).for_each(|strand| inward.meet(strand));
        let outside = inward.facing()??;
        let mut outward = Ray::new(graph, axis, level, inward.start + inward.distance, -1.0);
        if parts.len() > 1 {
            cuts.boxes.narrowing(outward.reach(), &mut |strand, query| {
                if lefts[strand] < low.x {
                    outward.meet(strand);
                    *query = outward.reach();
                }
            });
        }
        Some(Component { outside, host: outward.facing()? })
    };
    let component = |part: usize| {
        let found = (0..ATTEMPTS).find_map(|attempt| locate(part, attempt));
        found.ok_or(Error::Unresolved { point: bounds[part][0] })
    };
    (0..parts.len()).map(component).collect()
}

/// A ray along x (`axis` 0) or y, which keeps the first link that it meets.
struct Ray<'a> {
    graph: &'a Graph<'a>,
    axis: usize,
    level: f64,
    start: f64,
    sign: f64,
    /// The side that faces the start, and how far off it is.
    nearest: Option<u32>,
    distance: f64,
    /// How far along the ray the tolerance reaches there.
    blur: f64,
    /// The distance of the nearest thing that might be met instead.
    rival: f64,
}

impl<'a> Ray<'a> {
    fn new(graph: &'a Graph, axis: usize, level: f64, start: f64, sign: f64) -> Self {
        let far = f64::INFINITY;
        Self {
            graph,
            axis,
            level,
            start,
            sign,
            nearest: None,
            distance: far,
            blur: 0.0,
            rival: far,
        }
    }

    /// The part of it that can still matter.
    fn reach(&self) -> Rect {
        let end = self.start + self.sign * (self.distance + self.blur);
        let doubt = DOUBT * self.graph.cuts.tolerance;
        let along = [self.start.min(end), self.start.max(end)];
        let across = [self.level - doubt, self.level + doubt];
        let [x, y] = if self.axis == 0 { [along, across] } else { [across, along] };
        Rect::new(x[0], y[0], x[1], y[1])
    }

    /// `None` if it is in doubt.
    fn facing(&self) -> Option<Option<u32>> {
        (self.rival == f64::INFINITY || self.rival > self.distance + self.blur)
            .then_some(self.nearest)
    }

    #[inline]
    fn meet(&mut self, index: usize) {
        let doubt = DOUBT * self.graph.cuts.tolerance;
        let strand = &self.graph.cuts.strands.list[index];
        let [from, to] = strand.ends.map(|end| end[1 - self.axis] - self.level);
        if !((from > doubt) & (to > doubt) | (from < -doubt) & (to < -doubt)) {
            self.meet_near(index, doubt);
        }
    }

    fn meet_near(&mut self, index: usize, doubt: f64) {
        let graph = self.graph;
        let strand = &graph.cuts.strands.list[index];
        let across = 1 - self.axis;
        let ahead = |point: Point| (point[self.axis] - self.start) * self.sign;
        let [first, last] = strand.ends.map(ahead);
        if first.max(last) < 0.0 || first.min(last) > self.distance + self.blur {
            return;
        }
        let s = strand.reaching(Point::origin(), Vector::ith(across, 1.0), self.level);
        let links = graph.first_links[index] as usize..graph.first_links[index + 1] as usize;
        let link =
            links.start + graph.links[links.clone()].partition_point(|link| link.range[1] < s);
        let is_clear =
            |end: u32| (graph.point(2 * link as u32 + end)[across] - self.level).abs() > doubt;
        if link == links.end || !is_clear(0) || !is_clear(1) {
            self.rival = self.rival.min(first.min(last));
            return;
        }
        let distance = ahead(strand.point(s));
        let blur = doubt / strand.tangent(s)[across].abs();
        // A link that rises has lesser x on its left, and one that runs to the right has greater y there.
        let is_left = (strand.chord()[across] * self.sign > 0.0) == (self.axis == 0);
        let side = 2 * link as u32 + u32::from(!is_left);
        let side = graph.like(side, graph.links[link].leader);
        if distance < 0.0 || self.nearest == Some(side) {
            return;
        }
        if distance < self.distance {
            self.rival = self.rival.min(self.distance);
            (self.nearest, self.distance, self.blur) = (Some(side), distance, blur);
        } else {
            self.rival = self.rival.min(distance);
        }
    }
}
