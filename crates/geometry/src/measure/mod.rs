//! The figures of a shape: its moments, what encloses it, and how far it is from another.

mod bend;
mod calipers;
mod distance;
mod enclose;
mod envelope;
mod hull;
mod moments;

pub use distance::Separation;
pub use enclose::Rectangle;
pub use moments::Moments;
