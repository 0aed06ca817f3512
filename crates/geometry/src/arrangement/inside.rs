//! The loops as a window: which stretches of another curve lie inside them.
//!
//! That curve need not be closed and may be a tangle, so it is cut by the loops but not by itself.

use kurbo::Rect;

use super::Loops;
use super::cuts::strands;
use crate::boxes::Boxes;
use crate::intersect::between;
use crate::plane::lerp;
use crate::strand::Strands;
use crate::{Curve, Intersection, Point, Result, Vector};

struct Window<'a> {
    strands: Strands<'a>,
    successors: Vec<u32>,
    boxes: Boxes,
    tolerance: f64,
}

impl Loops {
    /// The parameters of the stretches of a bounded curve that are inside the loops or run along them.
    pub(crate) fn stretches_inside(&self, curve: &Curve) -> Result<Vec<[f64; 2]>> {
        let tolerance = self.tolerance().max(curve.precision());
        let (strands, ranges, successors) = strands(self, tolerance);
        let boxes = strands.boxes(ranges.iter().map(|range| range.end), tolerance);
        let domain = curve.domain();
        let mut cuts = vec![domain.start, domain.end];
        let mut shared = Vec::new();
        for found in between([&Strands::of(curve, tolerance), &strands], tolerance)? {
            cuts.push(found.meeting().parameters[0]);
            if let Intersection::Overlap(start, end) = found {
                cuts.push(end.parameters[0]);
                shared.push(start.parameters[0]..end.parameters[0]);
            }
        }
        cuts.sort_by(f64::total_cmp);
        cuts.dedup_by(|a, b| *a - *b <= 1e-12 * domain.width());
        let window = Window { strands, successors, boxes, tolerance };
        let mut shared = shared.into_iter().peekable();
        let mut kept: Vec<[f64; 2]> = Vec::new();
        for pair in cuts.windows(2) {
            let middle = pair[0].midpoint(pair[1]);
            while shared.next_if(|range| range.end < middle).is_some() {}
            let is_shared = shared.peek().is_some_and(|range| range.start < middle);
            match kept.last_mut() {
                _ if !is_shared
                    && window.winding(probe(curve, [pair[0], pair[1]], tolerance)) <= 0 => {}
                Some(last) if last[1] == pair[0] => last[1] = pair[1],
                _ => kept.push([pair[0], pair[1]]),
            }
        }
        Ok(kept)
    }
}

/// A point of a stretch that is not at its ends, where a polyline may rest for a while.
fn probe(curve: &Curve, [from, to]: [f64; 2], tolerance: f64) -> Point {
    let at = |share: f64| curve.point(lerp(from, to, share));
    let ends = [at(0.0), at(1.0)];
    let mut points = [0.5, 0.1, 0.9, 1e-3, 0.999].into_iter().map(at);
    points.find(|point| ends.iter().all(|end| (point - end).norm() > tolerance)).unwrap_or(ends[0])
}

impl Window<'_> {
    /// From the strands that pass to the right of the point.
    fn winding(&self, point: Point) -> i32 {
        let mut winding = 0;
        let ray =
            Rect::new(point.x, point.y - self.tolerance, f64::INFINITY, point.y + self.tolerance);
        self.boxes.narrowing(ray, &mut |index, _| {
            let strand = &self.strands.list[index];
            // The next one's start stands for the end, so that no ray slips through a gap.
            let next = &self.strands.list[self.successors[index] as usize];
            let rise = i32::from(strand.ends[0].y < point.y) - i32::from(next.ends[0].y < point.y);
            if rise != 0 && strand.point(strand.reaching(point, Vector::y(), 0.0)).x > point.x {
                winding += rise;
            }
        });
        winding
    }
}
