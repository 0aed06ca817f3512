//! Exact 2D curves after ISO 10303-42 and -503.

pub use kurbo;
pub use nalgebra;

/// A position in the plane.
pub type Point = nalgebra::Point2<f64>;
/// A displacement or direction in the plane.
pub type Vector = nalgebra::Vector2<f64>;
