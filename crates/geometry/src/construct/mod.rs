//! The draughter's constructions: tangents, tangent circles, fillets, trimming and extending.

// `scene` and `part` prepare what is given, and `cycle` is the closed form for three circles.
// `tangent_line`, `tangent_circle` and `three` find what touches; `prolong` continues a curve
// beyond its end for `extend` and `connect`.
mod connect;
mod cycle;
mod extend;
mod order;
mod part;
mod prolong;
mod scene;
mod tangent_circle;
mod tangent_line;
mod three;
mod trim;

pub use connect::Connection;
pub use scene::PointOrCurve;
pub use tangent_circle::TangentCircle;
