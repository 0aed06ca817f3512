//! What the other wiredraft crates share with this one. It may change in any release.

pub use crate::boxes::Boxes;
pub use crate::fit::{Slack, arcs_among, nearest_arc};
pub use crate::groups::Groups;
pub use crate::plane::{angle_of, distance_to_segment, heading, left};
pub use crate::validity::rule::{BasisValidity, basis_validity, is_set_element};
pub use crate::validity::warning::defining_only;

/// One plain curve for each entity that a bounded curve runs through, in order and in its direction.
///
/// # Errors
///
/// One of them would be past the limits.
pub fn spans(curve: &crate::Curve) -> crate::Result<Vec<crate::Curve>> {
    curve.parts(curve.domain().start, curve.domain().end)
}

/// A chain of curves that are known to follow on from each other.
///
/// # Errors
///
/// There are none, or one is endless.
pub fn connected(curves: Vec<crate::Curve>, is_closed: bool) -> crate::Result<crate::Curve> {
    crate::Curve::connected(curves, is_closed)
}

/// The arc between two points whose sweep is four times the arc tangent of `bulge`, or the line if that is 0.
///
/// # Errors
///
/// The points are the same, or a number is not finite.
pub fn bulged(start: crate::Point, end: crate::Point, bulge: f64) -> crate::Result<crate::Curve> {
    crate::Curve::bulged(start, end, bulge)
}
