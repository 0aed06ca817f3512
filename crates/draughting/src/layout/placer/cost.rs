//! What a part of a callout meets, and how bad that is.

use wiredraft_geometry::Point;
use wiredraft_geometry::internal::distance_to_segment;

use super::weights::{
    AXIS_CROSSED, CLASH, CRAMPED, DIMENSION_LINE_CROSSED, HUGGING, LEADER_OVER_EDGE, ON_AN_AXIS,
    SIGN_CROSSED, USUAL_CROSSING,
};
use crate::draw::Surroundings;
use crate::obstacles::{LineUse, Obstacle, crossing, grown};

/// A line may touch another this near to its own end, in millimetres.
pub(super) const TOUCH: f64 = 0.3;

// In clearances. They are odd, so that no distance that layout itself makes lies right on them.
const TEXT_FROM_TEXT: f64 = 1.13;
const TEXT_FROM_LINE: f64 = 0.63;
const LINE_FROM_TEXT: f64 = 0.43;
const LINE_FROM_LINE: f64 = 1.47;

// In text heights.
/// A text with less room than this around it is cramped.
const ELBOW_ROOM: f64 = 0.83;
/// A leader that ends this near to a dimension line seems to be in line with it.
const NEAR_A_DIMENSION: f64 = 2.7;

#[derive(Clone, Copy)]
pub(super) struct Cost {
    pub(super) total: f64,
    /// Where it first meets something that it must not.
    pub(super) clash: Option<Point>,
}

impl Cost {
    pub(super) fn new(total: f64) -> Self {
        Self { total, clash: None }
    }

    pub(super) fn add(&mut self, cost: f64, at: Point) {
        self.total += cost;
        self.clash = self.clash.or((cost >= CLASH).then_some(at));
    }

    /// Adds what one part of a callout meets, and gives up once the total passes `limit`.
    pub(super) fn count(&mut self, surroundings: &Surroundings, part: &Obstacle, limit: f64) {
        match *part {
            Obstacle::Label(corners) => self.count_label(surroundings, corners, limit),
            Obstacle::Line(ends, line_use) => self.count_line(surroundings, ends, line_use, limit),
        }
    }

    fn count_label(&mut self, surroundings: &Surroundings, corners: [Point; 4], limit: f64) {
        let text = &surroundings.standard.text;
        let margins = [
            TEXT_FROM_TEXT * text.clearance,
            TEXT_FROM_LINE * text.clearance,
            ELBOW_ROOM * text.height,
        ];
        let [from_texts, from_lines, room] =
            margins.map(|margin| Obstacle::Label(grown(corners, margin)));
        let mut is_cramped = false;
        surroundings.obstacles.near(&room, |other, ()| {
            match *other {
                Obstacle::Label(_) if from_texts.covers(other) => {
                    self.add(CLASH, from_texts.middle())
                }
                Obstacle::Line(_, line_use) if from_lines.covers(other) => {
                    let cost = if line_use == LineUse::Axis { ON_AN_AXIS } else { CLASH };
                    self.add(cost, from_texts.middle());
                }
                Obstacle::Label(_)
                | Obstacle::Line(_, LineUse::Edge | LineUse::Leader | LineUse::Sign) => {
                    is_cramped = is_cramped || room.covers(other);
                }
                Obstacle::Line(..) => {}
            }
            self.total <= limit
        });
        if is_cramped {
            self.total += CRAMPED * text.height;
        }
    }

    fn count_line(
        &mut self,
        surroundings: &Surroundings,
        ends: [Point; 2],
        line_use: LineUse,
        limit: f64,
    ) {
        let clearance = surroundings.standard.text.clearance;
        let line = Obstacle::Line(ends, line_use);
        surroundings.obstacles.near(&line, |other, ()| {
            match *other {
                Obstacle::Label(corners) => {
                    let text = || Obstacle::Label(grown(corners, LINE_FROM_TEXT * clearance));
                    if line_use != LineUse::Axis && line.covers(&text()) {
                        self.add(CLASH, other.middle());
                    }
                }
                Obstacle::Line(other, other_use) => {
                    let must_stand_apart = line_use == LineUse::Leader
                        || [line_use, other_use] == [LineUse::Dimension; 2];
                    if let Some(at) = crossing(ends, other, TOUCH) {
                        self.add(crossing_cost(line_use, other_use), at);
                    } else if must_stand_apart && hugs(ends, other, other_use, clearance) {
                        self.add(HUGGING, ends[0]);
                    }
                }
            }
            self.total <= limit
        });
    }
}

fn crossing_cost(line: LineUse, crossed: LineUse) -> f64 {
    use LineUse::{Axis, Dimension, Edge, Leader, Projection, Sign};
    match (line, crossed) {
        (Leader, Leader) => CLASH,
        (Sign, Axis) => ON_AN_AXIS,
        (Sign, _) | (_, Sign) => SIGN_CROSSED,
        (Leader | Dimension, Leader | Dimension) => DIMENSION_LINE_CROSSED,
        (Leader, Edge) => LEADER_OVER_EDGE,
        (Leader | Dimension, Edge | Projection) | (Projection, Leader | Dimension) => {
            USUAL_CROSSING
        }
        (Leader | Dimension, Axis) => AXIS_CROSSED,
        _ => 0.0,
    }
}

/// Whether a line runs along another, or a leader grazes another leader, so that the two cannot be told apart.
fn hugs([start, end]: [Point; 2], other: [Point; 2], other_use: LineUse, clearance: f64) -> bool {
    let along = end - start;
    let theirs = other[1] - other[0];
    let is_parallel = along.perp(&theirs).abs() < 0.2 * along.norm() * theirs.norm()
        && theirs.norm() > 2.0 * clearance;
    let is_near = |point| distance_to_segment(other, point) < LINE_FROM_LINE * clearance;
    is_parallel && is_near(start.lerp(&end, 0.5)) || other_use == LineUse::Leader && is_near(end)
}

/// Whether a leader ends so near to a dimension line that runs its way that it seems to mean the axis.
pub(super) fn seems_in_line(surroundings: &Surroundings, [tip, knee]: [Point; 2]) -> bool {
    let reach = NEAR_A_DIMENSION * surroundings.standard.text.height;
    let is_parallel = |[start, end]: &[Point; 2]| {
        (knee - tip).perp(&(end - start)).abs() < 0.1 * (knee - tip).norm() * (end - start).norm()
    };
    surroundings
        .lines_near([tip, tip], reach, &[LineUse::Dimension])
        .filter(is_parallel)
        .any(|ends| distance_to_segment(ends, tip) < reach)
}
