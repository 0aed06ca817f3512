//! Limits and fits after ISO 286, and general tolerances after ISO 2768-1.

mod class;
mod general;
mod tables;

pub use class::{Fit, ToleranceClass};
pub use general::GeneralTolerance;
