//! The search for circles that touch three things.
//!
//! Each part is tried with each pair of others, in closed form. A free part is first cut into cells
//! that their circles of curvature follow closely. A circle that touches near the cells is then
//! solved for again, with the circles of curvature at its contacts, until those stay where they are.

use super::cycle::{Cycle, SignedCircle, touching};
use super::part::Part;
use super::scene::{Scene, few_enough};
use crate::piece::Shape;
use crate::plane::turn;
use crate::{CurvePoint, Point, Result};

/// The most that a cell turns, in radians.
const CELL_TURN: f64 = 0.4;
/// The most that its ends turn away from its circle of curvature.
const CELL_STRAY: f64 = 0.015;
const MAX_HALVINGS: u32 = 8;
/// Each step triples the digits, but only adds half as many again where two given things touch.
const MAX_STEPS: usize = 16;

/// A circle, and where it touches the three things.
pub(super) type Solution = (SignedCircle, [CurvePoint; 3]);

/// A stretch of a part, and the cycle that stands for it.
#[derive(Clone, Copy)]
struct Cell<'a> {
    part: &'a Part,
    s: f64,
    cycle: Cycle,
    /// A contact farther than this from the cycle's point is another cell's to find.
    reach: f64,
}

/// In no order, and some more than once.
pub(super) fn search(things: &[Vec<Part>; 3], scene: &Scene) -> Result<Vec<Solution>> {
    let cells = things.each_ref().map(|parts| cells(parts));
    few_enough(&cells.each_ref().map(Vec::len))?;
    let mut found = Vec::new();
    for &first in &cells[0] {
        for &second in &cells[1] {
            for &third in &cells[2] {
                try_cells([first, second, third], scene, &mut found);
            }
        }
    }
    Ok(found)
}

fn cells(parts: &[Part]) -> Vec<Cell<'_>> {
    let mut cells = Vec::new();
    for part in parts {
        let reach = match part.shape() {
            Some(Shape::Bezier(_)) => {
                halve(part, [0.0, 1.0], 0, &mut cells);
                continue;
            }
            Some(Shape::Segment([start, end])) => (end - start).norm(),
            Some(Shape::Arc(arc)) => arc.radius * arc.sweep.abs(),
            None => f64::INFINITY,
        };
        cells.push(Cell { part, s: 0.5, cycle: part.cycle(0.5), reach });
    }
    cells
}

fn halve<'a>(part: &'a Part, range: [f64; 2], halvings: u32, cells: &mut Vec<Cell<'a>>) {
    let s = range[0].midpoint(range[1]);
    let cycle = part.cycle(s);
    let arms = range.map(|end| (part.point(end) - cycle.point).norm());
    let turns = range.map(|end| turn(part.tangent(s), part.tangent(end)));
    let strays = [turns[0] + cycle.curvature * arms[0], turns[1] - cycle.curvature * arms[1]];
    let is_close = strays.iter().all(|stray| stray.abs() <= CELL_STRAY);
    if halvings == MAX_HALVINGS || (is_close && turns[0].abs() + turns[1].abs() <= CELL_TURN) {
        cells.push(Cell { part, s, cycle, reach: 2.5 * arms[0].max(arms[1]) });
    } else {
        halve(part, [range[0], s], halvings + 1, cells);
        halve(part, [s, range[1]], halvings + 1, cells);
    }
}

fn try_cells(cells: [Cell; 3], scene: &Scene, found: &mut Vec<Solution>) {
    // The radius has a sign, so the first side need not change.
    for sides in [[1.0, 1.0, 1.0], [1.0, 1.0, -1.0], [1.0, -1.0, 1.0], [1.0, -1.0, -1.0]] {
        if (0..3).any(|i| sides[i] < 0.0 && cells[i].cycle.is_point()) {
            continue;
        }
        let mut cycles = [0, 1, 2].map(|i| cells[i].cycle.sided(sides[i]));
        for (a, b) in [(0, 1), (0, 2), (1, 2)] {
            // Two stretches of one line or circle can only be touched at an end that they share.
            if cycles[a].coincides(&cycles[b], scene) {
                let mut ends = [0.0, 1.0].map(|s| cells[a].part.point(s)).into_iter();
                match ends.find(|&end| cells[b].part.through(end, scene).is_some()) {
                    Some(end) => cycles[b] = Cycle::of_point(end),
                    None => return,
                }
            }
        }
        for circle in touching(&cycles, scene).into_iter().flatten() {
            let is_near = |i: usize| {
                (cycles[i].contact(circle) - cells[i].cycle.point).norm() <= cells[i].reach
            };
            if (0..3).all(is_near) {
                found.extend(settle(cells, sides, cycles, circle, scene));
            }
        }
    }
}

/// Follows a circle until it touches the parts themselves, if it comes to.
fn settle(
    mut cells: [Cell; 3],
    sides: [f64; 3],
    mut cycles: [Cycle; 3],
    mut circle: SignedCircle,
    scene: &Scene,
) -> Option<Solution> {
    let mut contacts = cycles.map(|cycle| cycle.contact(circle));
    for _ in 0..MAX_STEPS {
        let mut moved = 0.0_f64;
        for (i, cell) in cells.iter_mut().enumerate() {
            if let Some(Shape::Bezier(bezier)) = cell.part.shape() {
                let before = cycles[i].point;
                let velocity = bezier.velocity(cell.s);
                let step = (contacts[i] - before).dot(&velocity) / velocity.norm_squared();
                cell.s = (cell.s + step).clamp(0.0, 1.0);
                cycles[i] = cell.part.cycle(cell.s).sided(sides[i]);
                moved = moved.max((cycles[i].point - before).norm());
            }
        }
        if moved <= 1e-3 * scene.noise {
            break;
        }
        let shift = |next: &SignedCircle| -> f64 {
            (0..3).map(|i| (cycles[i].contact(*next) - contacts[i]).norm()).sum()
        };
        let roots = touching(&cycles, scene).into_iter().flatten();
        circle = roots.min_by(|a, b| shift(a).total_cmp(&shift(b)))?;
        contacts = cycles.map(|cycle| cycle.contact(circle));
    }
    let [first, second, third] = [0, 1, 2].map(|i| confirm(&cells[i], circle, contacts[i], scene));
    Some((circle, [first?, second?, third?]))
}

/// The place where the circle touches the cell's part, if that is at `contact`.
fn confirm(cell: &Cell, circle: SignedCircle, contact: Point, scene: &Scene) -> Option<CurvePoint> {
    let part = cell.part;
    let place = if part.is_free() { part.locate(cell.s) } else { part.closest(contact) };
    let slack = scene.slack(circle.center);
    let spoke = place.point - circle.center;
    let gap = spoke.norm() - circle.radius.abs();
    // Along the curve a contact is less sharply defined than across it.
    let slip = (place.point - contact).norm();
    // By a cusp, the least slip turns the tangent a long way.
    let slant = if part.is_free() { spoke.dot(&part.tangent(cell.s)) } else { 0.0 };
    let is_square = slant.abs() <= slack.max(1e-7 * circle.radius.abs());
    (gap.abs() <= slack && slip <= slack.max(0.1 * scene.blur()) && is_square).then_some(place)
}
