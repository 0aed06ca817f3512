//! Where curves meet each other and themselves.

mod classify;
mod contact;
mod cubics;

use crate::conic::Family;
use crate::error::not_negative;
use crate::span::Leaf;
use crate::strand::Strands;
use crate::{Curve, Error, Point, Result, from_kurbo};
use classify::Pairing;

/// A point that two curves share.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Meeting {
    /// On the first curve, and within the tolerance of the second.
    pub point: Point,
    /// On the first curve and on the second.
    pub parameters: [f64; 2],
}

/// One place or stretch over which two curves stay within the tolerance of each other.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Intersection {
    /// They pass through each other at an angle.
    Crossing(Meeting),
    /// They are parallel there, whether or not they change sides.
    Tangent(Meeting),
    /// An end or a corner of one rests on the other, at an angle.
    Touch(Meeting),
    /// They run together from one meeting to the other, along the first curve. A stretch over the seam
    /// of a closed curve comes in two parts.
    Overlap(Meeting, Meeting),
}

impl Intersection {
    /// Where it is, or where an overlap starts.
    pub fn meeting(&self) -> Meeting {
        let (Self::Crossing(meeting)
        | Self::Tangent(meeting)
        | Self::Touch(meeting)
        | Self::Overlap(meeting, _)) = self;
        *meeting
    }

    fn shift(&mut self, by: [f64; 2]) {
        let shift = |meeting: &mut Meeting| {
            meeting.parameters = [0, 1].map(|i| meeting.parameters[i] + by[i])
        };
        match self {
            Self::Crossing(meeting) | Self::Tangent(meeting) | Self::Touch(meeting) => {
                shift(meeting)
            }
            Self::Overlap(start, end) => [start, end].into_iter().for_each(shift),
        }
    }
}

impl Curve {
    /// Where the two curves come within `tolerance` of each other, in order along this one.
    ///
    /// A tolerance of 0 allows for rounding only. One curve may be endless, or both if they are lines
    /// that do not coincide.
    ///
    /// ```
    /// # use wiredraft_geometry::{Curve, Intersection, Point};
    /// let line = Curve::line([0.0, 3.0], [1.0, 0.0])?;
    /// let found = line.intersections(&Curve::circle([0.0, 0.0], 5.0)?, 0.0)?;
    /// assert!(matches!(found[..], [Intersection::Crossing(_), Intersection::Crossing(_)]));
    /// assert!((found[1].meeting().point - Point::new(4.0, 3.0)).norm() < 1e-9);
    /// # Ok::<(), wiredraft_geometry::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If `tolerance` is negative or out of range, if both curves are endless and not two distinct
    /// lines, or if there are [too many contacts](Error::TooManyContacts).
    pub fn intersections(&self, other: &Self, tolerance: f64) -> Result<Vec<Intersection>> {
        let tolerance = not_negative("the tolerance", tolerance)?;
        let rounding = self.precision().max(other.precision());
        if let Some(found) = cubics::plain_crossings([self, other], tolerance.max(rounding)) {
            return Ok(in_order(found));
        }
        let Some((center, radius)) = common_disc([self, other], tolerance)? else {
            return Ok(Vec::new());
        };
        let (first, first_shift) = self.bounded_within(center, radius)?;
        let (second, second_shift) = other.bounded_within(center, radius)?;
        let tolerance = tolerance.max(first.precision()).max(second.precision());
        let strands = [&first, &second].map(|curve| Strands::of(curve, tolerance));
        let mut found = between(strands.each_ref(), tolerance)?;
        found.iter_mut().for_each(|one| one.shift([first_shift, second_shift]));
        Ok(found)
    }

    /// Where a bounded curve meets itself, other than at its joints, its cusps and its seam.
    ///
    /// The first parameter of each meeting is the lower. `tolerance` should exceed any gaps.
    ///
    /// ```
    /// # use wiredraft_geometry::{Curve, Point};
    /// let bow_tie = Curve::polygon(&[[0.0, 0.0], [4.0, 4.0], [4.0, 0.0], [0.0, 4.0]])?;
    /// let found = bow_tie.self_intersections(0.0)?;
    /// assert!((found[0].meeting().point - Point::new(2.0, 2.0)).norm() < 1e-9);
    /// # Ok::<(), wiredraft_geometry::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the curve is endless, `tolerance` is negative or out of range, or there are [too many
    /// contacts](Error::TooManyContacts).
    pub fn self_intersections(&self, tolerance: f64) -> Result<Vec<Intersection>> {
        self.bounded_domain("the curve to intersect with itself")?;
        let tolerance = not_negative("the tolerance", tolerance)?.max(self.precision());
        let strands = Strands::of(self, tolerance);
        Pairing { strands: [&strands; 2], is_one_curve: true, tolerance }
            .intersections()
            .map(in_order)
    }

    /// Two ways to compute a point of the curve agree to this.
    pub(crate) fn precision(&self) -> f64 {
        self.resolution() / 10.0
    }

    /// A bounded stretch with all that lies in a disc, and this curve's parameter at its start.
    pub(crate) fn bounded_within(&self, center: Point, radius: f64) -> Result<(Self, f64)> {
        if self.is_bounded() {
            return Ok((self.clone(), 0.0));
        }
        let span = &self.spans()[0];
        let Leaf::Conic(conic) = &span.leaf else {
            return Ok((self.clone(), 0.0));
        };
        let away = center - conic.origin;
        let axis = if conic.family == Family::Line { conic.u } else { conic.v };
        let [from, to] = [-1.0, 1.0].map(|side| {
            let across =
                (away.dot(&axis.normalize()) + side * (radius + span.offset.abs())) / axis.norm();
            span.parameter(if conic.family == Family::Hyperbola { across.asinh() } else { across })
        });
        Ok((self.stretch(from.min(to), from.max(to), 0.0)?, from.min(to)))
    }

    fn is_endless_line(&self) -> bool {
        matches!(&self.spans()[0].leaf, Leaf::Conic(conic) if conic.family == Family::Line)
    }
}

/// A disc with every common point well inside it, unless there can be none.
fn common_disc([first, second]: [&Curve; 2], tolerance: f64) -> Result<Option<(Point, f64)>> {
    let margin = 2.0 * tolerance + 1e-3 * first.magnitude().max(second.magnitude());
    if first.is_bounded() && second.is_bounded() {
        return Ok(Some((Point::origin(), f64::INFINITY)));
    }
    if let Some(bounds) = first.bounds().or_else(|| second.bounds()) {
        return Ok(Some((from_kurbo(bounds.center()), bounds.size().max_side() + margin)));
    }
    if first.is_endless_line() && second.is_endless_line() {
        let [a, b] = [first, second].map(|line| line.derivative(0.0).normalize());
        let apart = (second.point(0.0) - first.point(0.0)).perp(&b);
        if a.perp(&b).abs() > 1e-14 {
            let center = first.point(0.0) + a * apart / a.perp(&b);
            return Ok(Some((center, center.coords.amax() + margin + 1.0)));
        }
        if apart.abs() > tolerance.max(first.precision()).max(second.precision()) {
            return Ok(None);
        }
    }
    Err(Error::Unbounded { what: "each of the curves to intersect" })
}

/// In order along the first strands.
pub(crate) fn between(strands: [&Strands; 2], tolerance: f64) -> Result<Vec<Intersection>> {
    Pairing { strands, is_one_curve: false, tolerance }.intersections().map(in_order)
}

fn in_order(mut found: Vec<Intersection>) -> Vec<Intersection> {
    found.sort_by(|a, b| {
        let [a, b] = [a, b].map(|one| one.meeting().parameters);
        a[0].total_cmp(&b[0]).then(a[1].total_cmp(&b[1]))
    });
    found
}
