//! Raw outlines: loops whose winding numbers tell what lies within a distance of some curves.
//!
//! Offset every run of a region's boundary outward, go round each outside corner, and go back at each
//! inside one. The winding number about a point is then the number of parts that the region has within
//! the distance of that point, less their holes (Guibas, Ramshaw and Stolfi, "A kinetic framework for
//! computational geometry", 1983). A hole that fits there would close anyway and is left out, so the
//! number is positive just in the grown region. Shrinking is growing what lies outside.
//!
//! Whatever adds to the number within the distance of the curves changes nothing. That frees us to go
//! back by a chord or through the corner itself, instead of by an arc that grazes both its neighbours.

use std::f64::consts::{PI, TAU};

use kurbo::Rect;

use super::runs::{Run, Shape, runs};
use super::{Cap, Corner, Flank};
use crate::arrangement::{Course, Loops};
use crate::error::finite;
use crate::piece::Edge;
use crate::plane::{angle_of, arc_tangent, left, turn};
use crate::{Curve, Error, Point, Result, Vector, to_kurbo};

/// A turn this near to a half turn may be to either side.
const HAIRPIN: f64 = 1e-6;
/// Radians. Ways back through the centres of many slight turns would all cross each other.
const SLIGHT_TURN: f64 = 0.3;

pub(crate) struct RawOutline {
    pub(crate) loops: Loops,
    /// Runs shorter than this are flaws of the data.
    pub(crate) flaw: f64,
    /// To the left.
    distance: f64,
    corner: Corner,
    /// Whether there is a flat end, at which the count of parts fails and that of normals must serve.
    has_flat_end: bool,
}

/// The way that one side of a curve is offset.
#[derive(Clone, Copy)]
struct Pass {
    flank: Flank,
    corner: Corner,
    /// Ends this near are one.
    tolerance: f64,
}

impl RawOutline {
    pub(crate) fn new(distance: f64, corner: Corner) -> Result<Self> {
        if let Corner::Mitre { limit } = corner
            && finite("the mitre limit", limit)? < 1.0
        {
            return Err(Error::TooSmall { what: "the mitre limit", value: limit, least: 1.0 });
        }
        Ok(Self { loops: Loops::default(), flaw: 0.0, distance, corner, has_flat_end: false })
    }

    /// The least distance that rounding does not swallow.
    pub(crate) fn least_distance(curve: &Curve) -> f64 {
        100.0 * curve.resolution()
    }

    pub(crate) fn is_lost_beside(&self, curve: &Curve) -> bool {
        self.distance.abs() <= Self::least_distance(curve)
    }

    /// Adds one side of a loop that does not cross itself, unless the offset goes `inward` and the loop
    /// is too narrow for anything to be left. Says whether it did.
    pub(crate) fn add_boundary(&mut self, curve: &Curve, inward: bool) -> Result<bool> {
        let (runs, tolerance) = self.runs(curve)?;
        let is_narrow =
            |size: kurbo::Size| size.min_side() <= 2.0 * self.distance.abs() + tolerance;
        if runs.is_empty() || (inward && is_small(curve, &runs, is_narrow)) {
            return Ok(false);
        }
        self.add_side(&runs, true, Pass { flank: Flank::Wanted, corner: self.corner, tolerance })?;
        self.loops.close_joined(tolerance)?;
        Ok(true)
    }

    /// Adds both sides of any bounded curve. `other_corner` is for the side away from the distance.
    pub(crate) fn add_both_sides(
        &mut self,
        curve: &Curve,
        other_corner: Corner,
        cap: Cap,
    ) -> Result<()> {
        let (runs, tolerance) = self.runs(curve)?;
        let back = runs.iter().rev().map(Run::reversed).collect::<Result<Vec<_>>>()?;
        let is_closed = curve.is_closed() && !runs.is_empty();
        self.has_flat_end = !is_closed && cap != Cap::Round;
        let start = curve.start().unwrap_or_default();
        let sides = [(&runs, Flank::Wanted, self.corner), (&back, Flank::Other, other_corner)];
        for ((runs, flank, corner), ahead) in sides.into_iter().zip([1.0, -1.0]) {
            self.add_side(runs, is_closed, Pass { flank, corner, tolerance })?;
            match runs.last() {
                _ if is_closed => self.loops.close_joined(tolerance)?,
                Some(last) => self.add_cap(last.ends[1], last.tangents[1], cap),
                None => self.add_cap(start, Vector::x() * ahead, cap),
            }
        }
        // A loop that fits in the pen leaves no ends there to count.
        let fits = |size: kurbo::Size| size.max_side() <= 2.0 * self.distance.abs();
        let needs_disc = is_closed && is_small(curve, &runs, fits);
        if needs_disc {
            [1.0, -1.0]
                .into_iter()
                .for_each(|ahead| self.add_cap(start, Vector::x() * ahead, Cap::Round));
        }
        if needs_disc || !is_closed {
            self.loops.close_joined(tolerance)?;
        }
        Ok(())
    }

    fn runs(&mut self, curve: &Curve) -> Result<(Vec<Run>, f64)> {
        let (runs, tolerance) = runs(curve, self.distance.abs())?;
        self.loops.allow_gap(tolerance / 2.0);
        Ok((runs, tolerance))
    }

    fn add_side(&mut self, runs: &[Run], is_closed: bool, pass: Pass) -> Result<()> {
        let Some((first, last)) = runs.first().zip(runs.last()) else { return Ok(()) };
        self.loops.sources.reserve(2 * runs.len());
        let seam = is_closed.then(|| self.meeting(last, first, pass)).flatten();
        let mut start = seam;
        for (index, run) in runs.iter().enumerate() {
            let next = runs.get(index + 1);
            let end = next.map_or(seam, |next| self.meeting(run, next, pass));
            self.add_run(run, [start, end], pass.flank)?;
            if let (None, Some(next)) = (end, next.or(is_closed.then_some(first))) {
                self.add_join([run, next], pass);
            }
            start = end;
        }
        Ok(())
    }

    /// Where the offsets of two edges meet, if both can simply be cut short or drawn out to there.
    #[inline]
    fn meeting(&self, before: &Run, after: &Run, pass: Pass) -> Option<Point> {
        let (Shape::Edge(first), Shape::Edge(second)) = (&before.shape, &after.shape) else {
            return None;
        };
        let [arriving, leaving] = [before.tangents[1], after.tangents[0]];
        let cosine = arriving.dot(&leaving);
        // How much each is cut short.
        let setback = self.distance * arriving.perp(&leaving) / (1.0 + cosine);
        let allowed = pass.tolerance / 2.0;
        let has_room = |edge: &Edge| {
            let bend = edge.curvature();
            let pace = 1.0 - bend * self.distance;
            let is_straight_enough = setback * setback * bend.abs() <= allowed * pace;
            is_straight_enough && 4.0 * setback.abs() + pass.tolerance < edge.length() * pace
        };
        let is_true = setback > 0.0 || setback * setback <= allowed * self.distance.abs();
        (cosine > -0.9 && is_true && has_room(first) && has_room(second))
            .then(|| before.ends[1] + left(arriving + leaving) * (self.distance / (1.0 + cosine)))
    }

    /// Adds the offset of a run, from and to the meetings if there are any.
    #[inline]
    fn add_run(&mut self, run: &Run, meetings: [Option<Point>; 2], flank: Flank) -> Result<()> {
        let edge = match &run.shape {
            Shape::Edge(edge) => edge,
            Shape::Free(curve) => return self.add_free(curve, flank),
        };
        let mut ends = self.beside(run.ends, run.tangents);
        if edge.is_straight() {
            self.add_line([0, 1].map(|end| meetings[end].unwrap_or(ends[end])), flank);
            return Ok(());
        }
        let radius = edge.radius - self.distance * edge.sweep.signum();
        if radius <= 0.0 {
            self.add_way_back(ends, edge.center, edge.sweep.abs() > SLIGHT_TURN, flank);
            return Ok(());
        }
        let mut sweep = edge.sweep;
        for end in 0..2 {
            if let Some(meeting) = meetings[end] {
                let slide = (meeting - ends[end]).dot(&run.tangents[end]) / radius;
                let angle = arc_tangent(slide);
                sweep += [-angle, angle][end] * edge.sweep.signum();
                ends[end] = edge.center + (meeting - edge.center).normalize() * radius;
            }
        }
        self.loops
            .push(Course::Edge(Edge { ends, center: edge.center, radius, sweep }), flank as u32);
        Ok(())
    }

    fn add_free(&mut self, curve: &Curve, flank: Flank) -> Result<()> {
        let Some(offset) = curve.offset_of_run(self.distance)? else { return Ok(()) };
        for (index, piece) in offset.pieces().list.iter().enumerate() {
            let forward = || curve.tangent(piece.parameter(0.5)).unwrap_or_default();
            if self.has_flat_end && piece.tangent(0.5).dot(&forward()) < 0.0 {
                // Normals end at the centres of curvature, or those beyond would count against others.
                let center = |step: u32| {
                    let t = piece.parameter(f64::from(step) / 8.0);
                    let radius = curve.curvature(t).map_or(0.0, f64::recip) / self.distance;
                    curve.point(t).lerp(&offset.point(t), radius.clamp(0.0, 1.0))
                };
                let [start, end] = piece.ends();
                let points: Vec<Point> =
                    [start].into_iter().chain((0..=8).map(center)).chain([end]).collect();
                points.windows(2).for_each(|side| self.add_line([side[0], side[1]], flank));
            } else {
                let course = Edge::of(piece)
                    .map_or_else(|| Course::Free(offset.clone(), index), Course::Edge);
                self.loops.push(course, flank as u32);
            }
        }
        Ok(())
    }

    #[inline(always)]
    fn beside(&self, points: [Point; 2], tangents: [Vector; 2]) -> [Point; 2] {
        [
            points[0] + left(tangents[0]) * self.distance,
            points[1] + left(tangents[1]) * self.distance,
        ]
    }

    #[inline]
    fn add_line(&mut self, ends: [Point; 2], flank: Flank) {
        if ends[0] != ends[1] {
            self.loops.push(Course::Edge(Edge::straight(ends)), flank as u32);
        }
    }

    #[inline]
    fn add_way_back(
        &mut self,
        [from, to]: [Point; 2],
        pivot: Point,
        through_pivot: bool,
        flank: Flank,
    ) {
        if through_pivot || self.has_flat_end {
            self.add_line([from, pivot], flank);
            self.add_line([pivot, to], flank);
        } else {
            self.add_line([from, to], flank);
        }
    }

    #[inline]
    fn add_join(&mut self, [before, after]: [&Run; 2], pass: Pass) {
        let pivot = before.ends[1];
        let tangents = [before.tangents[1], after.tangents[0]];
        let ends = self.beside([pivot; 2], tangents);
        if (ends[1] - ends[0]).norm_squared() <= (pass.tolerance / 2.0).powi(2) {
            return;
        }
        let inward = tangents[0].perp(&tangents[1]) * self.distance.signum();
        let cosine = tangents[0].dot(&tangents[1]);
        let flaw = self.flaw.max(4.0 * pass.tolerance);
        let is_flaw =
            |run: &Run| run.is_bridge || (run.ends[1] - run.ends[0]).norm_squared() < flaw * flaw;
        let is_at_flaw = cosine < SLIGHT_TURN.cos() && (is_flaw(before) || is_flaw(after));
        // A mitre would blow a flaw up to the size of the offset.
        let corner = if is_at_flaw { Corner::Round } else { pass.corner };
        if inward.abs() < HAIRPIN && cosine < 0.0 {
            // Going round the tip of a slit does no harm, unless a mitre would stick out.
            let is_slit = (before.curvature(1) + after.curvature(0)) * self.distance < 0.0;
            let sweep = (-turn(tangents[0], tangents[1]) * self.distance.signum()).rem_euclid(TAU);
            self.add_corner(
                pivot,
                tangents,
                sweep,
                if is_slit { Corner::Round } else { corner },
                Flank::Either,
            );
        } else if inward > 0.0 && is_at_flaw && !self.has_flat_end {
            // A flaw may be a tiny loop, which takes a whole disc from the count. This gives it back.
            let long_way = TAU - angle_of(Vector::new(cosine, inward));
            self.add_corner(pivot, tangents, long_way, corner, pass.flank);
        } else if inward > 0.0 {
            self.add_way_back(ends, pivot, false, pass.flank);
        } else {
            self.add_corner(
                pivot,
                tangents,
                angle_of(Vector::new(cosine, -inward)),
                corner,
                pass.flank,
            );
        }
    }

    /// Goes round the outside of a corner. The sweep is positive.
    #[inline]
    fn add_corner(
        &mut self,
        pivot: Point,
        tangents: [Vector; 2],
        sweep: f64,
        corner: Corner,
        flank: Flank,
    ) {
        let ends = self.beside([pivot; 2], tangents);
        let radius = self.distance.abs();
        let Corner::Mitre { limit } = corner else {
            let arc = Edge { ends, center: pivot, radius, sweep: sweep.copysign(-self.distance) };
            return self.loops.push(Course::Edge(arc), flank as u32);
        };
        let (sin, cos) = (sweep / 2.0).sin_cos();
        let is_cut_off = limit * cos < 1.0;
        let reach = radius * if is_cut_off { (limit - cos) / sin } else { sin / cos };
        let first = ends[0] + tangents[0] * reach;
        let second = if is_cut_off { ends[1] - tangents[1] * reach } else { first };
        [[ends[0], first], [first, second], [second, ends[1]]]
            .into_iter()
            .for_each(|side| self.add_line(side, flank));
    }

    fn add_cap(&mut self, end: Point, tangent: Vector, cap: Cap) {
        let tangents = [tangent, -tangent];
        match cap {
            Cap::Round => self.add_corner(end, tangents, PI, Corner::Round, Flank::Other),
            Cap::Square => {
                self.add_corner(end, tangents, PI, Corner::Mitre { limit: 1.0 }, Flank::Other)
            }
            Cap::Butt => self.add_line(self.beside([end; 2], tangents), Flank::Other),
        }
    }
}

/// Whether the size of a curve's box passes a test that all smaller sizes pass too.
fn is_small(curve: &Curve, runs: &[Run], test: impl Fn(kurbo::Size) -> bool) -> bool {
    let first = Rect::from_origin_size(to_kurbo(runs[0].ends[0]), (0.0, 0.0));
    let mut growing = runs.iter().scan(first, |bounds, run| {
        *bounds = bounds.union_pt(to_kurbo(run.ends[0]));
        Some(bounds.size())
    });
    growing.all(&test) && test(curve.bounds().unwrap_or_default().size())
}
