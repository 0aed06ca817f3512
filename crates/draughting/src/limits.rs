//! The sizes past which a model or a layout refuses, so that no input can exhaust time or memory.

/// The largest [`Model::complexity`](crate::Model::complexity) that placing an instance may reach.
pub const EXPANSION: usize = 1 << 26;
