//! The convex hull as a curve.

use super::envelope::{Envelope, Sector, Support};
use crate::plane::{distance_to_segment, heading};
use crate::span::Span;
use crate::{Curve, Error, Point, Result};

/// Stretches, bridges and bulges up to this many rounding errors are left out.
const NEGLIGIBLE: f64 = 64.0;

impl Curve {
    /// The smallest convex loop around some bounded curves, running anticlockwise.
    ///
    /// It is made of stretches of the curves and straight bridges between them, so arcs stay arcs.
    /// Around curves that lie in one line it runs there and back.
    ///
    /// ```
    /// # use std::f64::consts::PI;
    /// # use wiredraft_geometry::Curve;
    /// let pulleys = [Curve::circle([0.0, 0.0], 5.0)?, Curve::circle([40.0, 0.0], 5.0)?];
    /// let belt = Curve::convex_hull(pulleys)?;
    /// assert!((belt.length(0.0) - (80.0 + 10.0 * PI)).abs() < 1e-9);
    /// # Ok::<(), wiredraft_geometry::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If there is no curve, one is endless, or all lie in one point.
    pub fn convex_hull(curves: impl IntoIterator<Item = Self>) -> Result<Self> {
        Envelope::of(curves, |envelope| {
            let tolerance = NEGLIGIBLE * envelope.noise;
            let contacts = contacts(&envelope.sectors, tolerance);
            let mut sides = Vec::new();
            for (contact, next) in contacts.iter().zip(contacts.iter().cycle().skip(1)) {
                if let Some((span, range)) = contact.stretch {
                    sides.extend(span.to_curve(range, envelope.magnitude)?);
                }
                if (next.ends[0] - contact.ends[1]).norm() > tolerance {
                    sides.push(Self::segment(contact.ends[1], next.ends[0])?);
                }
            }
            if sides.is_empty() {
                return Err(Error::Zero { what: "the extent of the curves to enclose" });
            }
            Self::connected(sides, true)
        })
    }
}

/// A corner or a stretch over which the hull lies on a curve.
#[derive(Clone, Copy)]
struct Contact<'a> {
    ends: [Point; 2],
    /// The parameters fall where the hull runs against the curve.
    stretch: Option<(&'a Span, [f64; 2])>,
}

impl<'a> Contact<'a> {
    fn new(sector: &Sector<'a>, tolerance: f64) -> Self {
        let ends = sector.angles.map(|angle| sector.support.point(angle));
        match sector.support {
            Support::Bend(bend, span) if (ends[1] - ends[0]).norm() > tolerance => {
                let range =
                    sector.angles.map(|end| bend.piece.parameter(bend.facing(heading(end))));
                Self { ends, stretch: Some((span, range)) }
            }
            _ => Self { ends: [ends[0]; 2], stretch: None },
        }
    }

    /// The two as one stretch, if `next` runs on along the same span.
    fn joined(&self, next: &Self, tolerance: f64) -> Option<Self> {
        let (span, [from, to]) = self.stretch?;
        let (next_span, [next_from, next_to]) = next.stretch?;
        let period = span.domain.width();
        let laps = if span.periodic { ((to - next_from) / period).round() } else { 0.0 };
        let runs_on = std::ptr::eq(span, next_span)
            && (from < to) == (next_from < next_to)
            && (next_from + laps * period - to).abs() <= 1e-9 * period
            && (next.ends[0] - self.ends[1]).norm() <= tolerance;
        let stretch = Some((span, [from, next_to + laps * period]));
        runs_on.then_some(Self { ends: [self.ends[0], next.ends[1]], stretch })
    }

    /// Whether it is a corner that lies on the bridge between its neighbours.
    fn is_passed(&self, before: &Self, after: &Self, tolerance: f64) -> bool {
        self.stretch.is_none()
            && distance_to_segment([before.ends[1], after.ends[0]], self.ends[0]) <= tolerance
    }
}

/// As few as describe the hull, in order.
fn contacts<'a>(sectors: &[Sector<'a>], tolerance: f64) -> Vec<Contact<'a>> {
    let add = |kept: &mut Vec<Contact<'a>>, mut next: Contact<'a>| {
        while let [.., before, last] = &kept[..]
            && last.is_passed(before, &next, tolerance)
        {
            kept.pop();
        }
        if let Some(joined) = kept.last().and_then(|last| last.joined(&next, tolerance)) {
            kept.pop();
            next = joined;
        }
        kept.push(next);
    };
    let mut kept = Vec::new();
    sectors.iter().for_each(|sector| add(&mut kept, Contact::new(sector, tolerance)));
    // The first few go round again, so that the seam is tidied like any other place.
    for _ in 0..3 {
        if kept.len() > 1 {
            let first = kept.remove(0);
            add(&mut kept, first);
        }
    }
    // A whole circle or ellipse starts where it was given to, or rounding could close it to nothing.
    if let [Contact { stretch: Some((span, range)), ends }] = &mut kept[..]
        && span.periodic
        && (ends[1] - ends[0]).norm() <= tolerance
    {
        let whole = [span.domain.start, span.domain.end];
        *range = if range[0] < range[1] { whole } else { [whole[1], whole[0]] };
    }
    kept
}
