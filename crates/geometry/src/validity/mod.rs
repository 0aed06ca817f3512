//! The rules of ISO 10303-503, and warnings of what no formal rule catches.
//!
//! [`Wireframe::check`](crate::Wireframe::check) runs them all. The predicates are public so that a
//! checker of files, which can hold what these types rule out, gives the same verdicts.

mod check;
mod finding;
mod rule;
mod warning;

pub use finding::Finding;
pub use rule::{BasisValidity, Rule};
pub use warning::{defining_only, warnings};
