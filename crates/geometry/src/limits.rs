//! The sizes past which a constructor or an approximation refuses, so that no input can exhaust
//! the stack, the memory or the range of `f64`.

/// The largest coordinate, length, weight or parameter. Its cube is still finite.
pub const MAGNITUDE: f64 = 1e100;
/// The highest degree of a B-spline.
pub const DEGREE: usize = 64;
/// How deeply curves may wrap curves, and wireframes map wireframes.
pub const DEPTH: usize = 64;
/// The largest [`Curve::complexity`](crate::Curve::complexity).
pub const COMPLEXITY: usize = 1 << 22;
/// The most vertices or path segments that one approximation produces.
pub const OUTPUT: usize = 1 << 24;
/// The most spans of a spline that is fitted to a function.
pub const FITTED_SPANS: usize = 1 << 16;
/// The most places where parts of curves may meet in one intersection, boolean, offset or join.
pub const CONTACTS: usize = 1 << 22;
/// The most pairs or triples of stretches that one search for tangent lines or circles tries.
pub const COMBINATIONS: usize = 1 << 22;
/// How far a construction follows an extension, a parabola or a hyperbola, in sizes of what it is given.
pub const REACH: f64 = 16384.0;
