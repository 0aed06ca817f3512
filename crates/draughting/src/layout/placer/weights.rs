//! What the placer pays to avoid each fault. The unit is the millimetre of leader: a fault of 25 is worth a
//! leader that is 25 mm longer.

/// For what a checker would reject: a text on a text or on a line, two leaders that cross, or a surface
/// sign in the material or on the wrong face.
pub(super) const CLASH: f64 = 2000.0;
/// For the usual place of a callout that prefers another, so that it is taken only if all those clash.
pub(super) const LAST_RESORT: f64 = CLASH / 2.0;
/// For a symbol that a line crosses, which is then hard to read.
pub(super) const SIGN_CROSSED: f64 = 90.0;
/// For a frame's or a datum's leader that seems to be in line with a dimension, and so to mean the axis.
pub(super) const SEEMS_IN_LINE: f64 = 40.0;
/// For a line that runs so close to another that the two cannot be told apart.
pub(super) const HUGGING: f64 = 30.0;
/// For a dimension line that crosses another, or a leader.
pub(super) const DIMENSION_LINE_CROSSED: f64 = 25.0;
/// For a text or a symbol on a centre line, which has to be broken there.
pub(super) const ON_AN_AXIS: f64 = 14.0;
/// For a leader that crosses an edge.
pub(super) const LEADER_OVER_EDGE: f64 = 5.0;
/// For the crossings that every drawing has: over extension lines, and dimension lines over edges.
pub(super) const USUAL_CROSSING: f64 = 4.0;
/// For a line that crosses a centre line.
pub(super) const AXIS_CROSSED: f64 = 1.0;
/// A candidate must be this much cheaper to count as better, so that rounding decides nothing.
pub(super) const NOTICEABLE: f64 = 1e-6;

// The rest are in text heights.

/// For a text on the part rather than beside it.
pub(super) const ON_THE_PART: f64 = 9.0;
/// For a leader that should slant, but is level or upright.
pub(super) const UNSLANTED: f64 = 7.0;
/// For a text that is clear of its neighbours, but only just.
pub(super) const CRAMPED: f64 = 2.5;
/// The usual place is kept unless another is this much better.
pub(super) const HABIT: f64 = 2.0;
/// No other place is tried if the usual one costs less than this.
pub(super) const GOOD_ENOUGH: f64 = 7.0;
/// A leader is not worth drawing if it seems this much worse than the best.
pub(super) const OUT_OF_THE_RUNNING: f64 = 6.0;
/// For a balloon above the part, to its right, to its left and below it.
pub(super) const BALLOON_SIDES: [f64; 4] = [0.0, 12.0, 13.0, 14.0];
/// For a balloon in the second line.
pub(super) const OUTER_BALLOONS: f64 = 16.0;
