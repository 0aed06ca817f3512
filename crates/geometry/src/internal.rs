//! What the other wiredraft crates share with this one. It may change in any release.

pub use crate::boxes::Boxes;
pub use crate::groups::Groups;
pub use crate::plane::{angle_of, distance_to_segment, heading, left};
pub use crate::validity::rule::{BasisValidity, basis_validity, is_set_element};
pub use crate::validity::warning::defining_only;
