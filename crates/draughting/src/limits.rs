//! The sizes past which a model or a layout refuses, so that no input can exhaust time or memory.

/// The most that the instances in one model may expand to, in curves and control points. An instance or a text
/// counts for 8 more, a hatch for 64 and a callout for 256. All views of a sheet may show four times as much.
pub const EXPANSION: usize = 1 << 24;
/// The most straight pieces on a page that the placer avoids and the checker inspects. Both say if there are more.
pub const INSPECTED: usize = 1 << 22;
/// The most hatch lines in one view. Past it, a layout stops hatching and reports `hatch-too-dense`, and
/// any output that would draw the lines is refused.
pub const HATCH_LINES: usize = 1 << 21;
/// The most segments that a [`Picker`](crate::Picker) holds, with instances expanded.
pub const PICKABLE: usize = 1 << 21;
