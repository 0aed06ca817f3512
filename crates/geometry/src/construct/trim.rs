//! Taking out or keeping the stretch between two cutting curves.

use crate::error::not_negative;
use crate::{Curve, Error, Intersection, Point, Result};

impl Curve {
    /// What is left, in order, without the stretch nearest to `near` between two cuts.
    ///
    /// The curve is cut where it comes within `tolerance` of one of the `cutters`, and at both ends
    /// of an overlap. Its own ends count as cuts, so nothing is left of a curve that nothing cuts.
    /// The curve itself may be among the cutters, and is passed over.
    ///
    /// ```
    /// # use wiredraft_geometry::{Curve, Point};
    /// let boss = Curve::circle([0.0, 0.0], 5.0)?;
    /// let edge = Curve::segment([-10.0, 3.0], [10.0, 3.0])?;
    /// let rest = edge.trim_away([0.0, 3.0], [&boss], 0.0)?;
    /// assert!((rest[1].start().unwrap() - Point::new(4.0, 3.0)).norm() < 1e-9);
    /// # Ok::<(), wiredraft_geometry::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the curve is endless, a number is out of range, `tolerance` is negative, or there are
    /// [too many contacts](Error::TooManyContacts).
    pub fn trim_away<'a>(
        &self,
        near: impl Into<Point>,
        cutters: impl IntoIterator<Item = &'a Self>,
        tolerance: f64,
    ) -> Result<Vec<Self>> {
        let domain = self.bounded_domain("the curve to trim a stretch from")?;
        let rest = match self.cuts_around(near.into(), cutters, tolerance)? {
            [None, None] => vec![],
            [Some(from), Some(to)] if self.is_closed() => vec![self.round_from(to, from)],
            [before, after] => {
                let head = before.map(|cut| [domain.start, cut]);
                head.into_iter().chain(after.map(|cut| [cut, domain.end])).collect()
            }
        };
        rest.into_iter().filter_map(|[from, to]| self.portion(from, to).transpose()).collect()
    }

    /// The stretch that [`trim_away`](Self::trim_away) takes out. The curve may be endless.
    ///
    /// ```
    /// # use wiredraft_geometry::Curve;
    /// let boss = Curve::circle([0.0, 0.0], 5.0)?;
    /// let chord = Curve::line([0.0, 3.0], [1.0, 0.0])?.trim_to([0.0, 3.0], [&boss], 0.0)?;
    /// assert!((chord.length(0.0) - 8.0).abs() < 1e-9);
    /// # Ok::<(), wiredraft_geometry::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the stretch is endless, or the curve and a cutter both are and they are not two lines.
    /// Otherwise as for [`trim_away`](Self::trim_away).
    pub fn trim_to<'a>(
        &self,
        near: impl Into<Point>,
        cutters: impl IntoIterator<Item = &'a Self>,
        tolerance: f64,
    ) -> Result<Self> {
        let domain = self.domain();
        let [from, to] = match self.cuts_around(near.into(), cutters, tolerance)? {
            [None, None] if self.is_bounded() => return Ok(self.clone()),
            [Some(from), Some(to)] if self.is_closed() => self.round_from(from, to),
            [before, after] => [before.unwrap_or(domain.start), after.unwrap_or(domain.end)],
        };
        if !(to - from).is_finite() {
            return Err(Error::Unbounded { what: "the stretch to keep" });
        }
        self.portion(from, to)?.ok_or(Error::EmptyDomain { what: "cuts", parameter: from })
    }

    /// The cuts before and after the place nearest to `near`. A closed curve has two, or none.
    fn cuts_around<'a>(
        &self,
        near: Point,
        cutters: impl IntoIterator<Item = &'a Self>,
        tolerance: f64,
    ) -> Result<[Option<f64>; 2]> {
        let tolerance = not_negative("the tolerance", tolerance)?;
        let pick = self.closest(near)?.parameter;
        let cuts = self.cuts(cutters, tolerance)?;
        let count = cuts.partition_point(|&cut| cut <= pick);
        let before = cuts[..count].last().copied();
        let after = cuts.get(count).copied();
        Ok(match cuts[..] {
            [first, .., last] if self.is_closed() => [before.or(Some(last)), after.or(Some(first))],
            _ if self.is_closed() => [None; 2],
            _ => [before, after],
        })
    }

    /// The distinct parameters at which the curve is cut, in order, without its ends.
    fn cuts<'a>(
        &self,
        cutters: impl IntoIterator<Item = &'a Self>,
        tolerance: f64,
    ) -> Result<Vec<f64>> {
        let domain = self.domain();
        let mut cuts = Vec::new();
        for cutter in cutters.into_iter().filter(|cutter| cutter.id() != self.id()) {
            let mut overlap_ends = Vec::new();
            for crossing in self.intersections(cutter, tolerance)? {
                match crossing {
                    Intersection::Overlap(start, end) => {
                        overlap_ends.extend([start.parameters[0], end.parameters[0]]);
                    }
                    _ => cuts.push(crossing.meeting().parameters[0]),
                }
            }
            // An overlap across the seam comes in two parts, but does not end there.
            if let [first, ref inner @ .., last] = overlap_ends[..]
                && self.is_closed()
                && self.stays_put(domain.start, first, tolerance)
                && self.stays_put(last, domain.end, tolerance)
            {
                overlap_ends = inner.to_vec();
            }
            cuts.extend(overlap_ends);
        }
        cuts.sort_by(f64::total_cmp);
        cuts.dedup_by(|later, earlier| self.stays_put(*earlier, *later, tolerance));
        let at_start = |cut: f64| self.stays_put(domain.start, cut, tolerance);
        let at_end = |cut: f64| self.stays_put(cut, domain.end, tolerance);
        if self.is_closed() {
            let has_seam = cuts.len() > 1 && at_start(cuts[0]) && at_end(cuts[cuts.len() - 1]);
            cuts.truncate(cuts.len() - usize::from(has_seam));
        } else if self.is_bounded() {
            cuts.retain(|&cut| !at_start(cut) && !at_end(cut));
        }
        Ok(cuts)
    }

    /// Whether the curve moves no farther than `tolerance` between two parameters.
    fn stays_put(&self, from: f64, to: f64, tolerance: f64) -> bool {
        let start = self.point(from);
        let reach = tolerance.max(self.resolution());
        [0.37, 0.71, 1.0]
            .iter()
            .all(|share| (self.point(from + (to - from) * share) - start).norm() <= reach)
    }

    /// Rising parameters for the way forward between two places of a closed curve.
    fn round_from(&self, from: f64, to: f64) -> [f64; 2] {
        [from, if to > from { to } else { to + self.domain().width() }]
    }
}
