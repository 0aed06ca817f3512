//! A place where two strands meet.

use smallvec::SmallVec;

use super::Strand;
use crate::Point;

/// A place on each of two strands, within the tolerance of each other.
#[derive(Clone, Copy)]
pub(crate) struct Event {
    pub(crate) s: [f64; 2],
    pub(crate) point: Point,
    /// Which strand ends here, and whether at its start (0) or its end (1).
    pub(crate) end: Option<[u8; 2]>,
}

impl Event {
    /// Of the angle from the first tangent to the second.
    #[inline]
    pub(crate) fn sine(&self, [a, b]: [&Strand; 2]) -> f64 {
        a.tangent(self.s[0]).perp(&b.tangent(self.s[1]))
    }

    pub(crate) fn gap(&self, [a, b]: [&Strand; 2]) -> f64 {
        (a.point(self.s[0]) - b.point(self.s[1])).norm()
    }
}

pub(crate) type Events = SmallVec<[Event; 4]>;
