//! The sizes past which a model or a layout refuses, so that no input can exhaust time or memory.

/// The largest [`Model::complexity`](crate::Model::complexity) that placing an instance may reach.
pub const EXPANSION: usize = 1 << 26;
/// The most hatch lines in one view. A hatch that needs more is left out, with a diagnostic.
pub const HATCH_LINES: usize = 1 << 21;
