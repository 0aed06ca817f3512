//! The rules of ISO 10303-503, and warnings of what no formal rule catches.
//!
//! [`Wireframe::check`](crate::Wireframe::check) runs them all.

// The hidden predicates are for the checker of files, which can hold what these types rule out.

mod check;
mod finding;
mod rule;
mod warning;

pub use finding::Finding;
pub use rule::{BasisValidity, Rule};
pub use warning::{defining_only, warnings};
