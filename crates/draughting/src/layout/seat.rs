//! Where a frame or a datum can attach to a callout that is already laid out.

use kurbo::Rect;
use wiredraft_geometry::{Point, Vector};

#[derive(Clone, Debug)]
pub(super) enum Seat {
    /// The ends of a dimension line, each with the direction away from the other, in the order in
    /// which they are handed out. A frame goes to `side` where it has the choice.
    InLine { tips: [(Point, Vector); 2], used: usize, side: Vector },
    /// Under a text or a frame. What hangs there lines up with the side that the leader comes from:
    /// the left if `run` is 1.
    Under { above: Rect, run: f64, touching: bool },
}
