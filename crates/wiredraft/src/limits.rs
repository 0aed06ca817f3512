//! The sizes past which wiredraft refuses, so that no input can exhaust time or memory. Later versions may raise them.

pub use wiredraft_annotate::EDGES;
pub use wiredraft_draughting::limits::*;
pub use wiredraft_geometry::limits::*;
pub use wiredraft_render::limits::*;

/// The most bytes of an input, before and after unpacking.
pub const FILE_BYTES: usize = 1_000_000_000;
/// The most curves and control points in a model that is prepared for [cutting](crate::Cutting), with its instances expanded.
pub const CUTTING: usize = 1 << 21;
