//! A sheet that cannot hold all its views: those that fit keep their room, and the rest run off its edge.

use kurbo::{Rect, Vec2};

use super::furniture::Furniture;
use super::group::Group;
use super::packing::{GAP, Packing, pack};

/// No more groups than this are tried for a place, as each try packs the sheet afresh.
const TRIED: usize = 100;
/// The space that the kept groups retain, which holds the letter of a detail at their edge.
const MARGIN: f64 = 3.0 * GAP;
/// How often the search for the narrowest room halves its range.
const HALVINGS: usize = 10;

/// Which groups keep their room, the earlier before the later. That is all of them, unless leaving some out
/// would keep another on the paper.
pub(super) fn kept(furniture: &Furniture, groups: &[Group]) -> Vec<bool> {
    let frame = furniture.frame;
    let everything = vec![true; groups.len()];
    let holds = |packing: &Packing, kept: &[bool]| {
        let placed = groups.iter().zip(&packing.places).zip(kept);
        placed
            .filter(|(_, kept)| **kept)
            .all(|((group, &at), _)| frame.contains_rect(group.reach + at))
    };
    let crowded = pack(furniture, frame, groups, &everything);
    if crowded.spare >= 0.0 || holds(&crowded, &everything) {
        return everything;
    }
    let is_placed_well =
        |group: &Group| group.at.is_some_and(|at| frame.contains_rect(group.reach + at));
    let mut kept = Vec::from_iter(groups.iter().map(is_placed_well));
    let mut has_helped = false;
    for index in (0..groups.len()).filter(|&index| groups[index].at.is_none()).take(TRIED) {
        kept[index] = true;
        kept[index] = holds(&pack(furniture, frame, groups, &kept), &kept);
        has_helped |= kept[index];
    }
    if has_helped { kept } else { everything }
}

/// The place of each group. Those that are not kept follow the others on the right.
pub(super) fn places(furniture: &Furniture, groups: &[Group], kept: &[bool]) -> Vec<Vec2> {
    let frame = furniture.frame;
    let is_left_over = |&index: &usize| !kept[index] && groups[index].at.is_none();
    let left_over = Vec::from_iter((0..groups.len()).filter(is_left_over));
    if left_over.is_empty() {
        let mut places = pack(furniture, frame, groups, kept).places;
        if let Some(first) = groups.iter().position(|group| group.at.is_none()) {
            places[first] = showing_front(&groups[first], places[first], frame);
        }
        return places;
    }
    let mut places = narrowest(furniture, groups, kept).places;
    let edges = (0..groups.len()).filter(|&index| kept[index]);
    let mut edge =
        edges.map(|index| groups[index].reach.x1 + places[index].x).fold(frame.x0, f64::max);
    let middle = furniture.reserved[0].y1.midpoint(frame.y1);
    for index in left_over {
        let reach = groups[index].reach;
        places[index] = Vec2::new(edge + GAP - reach.x0, middle - reach.center().y);
        edge += GAP + reach.width();
    }
    places
}

/// The kept groups, as far to the left as they go.
fn narrowest(furniture: &Furniture, groups: &[Group], kept: &[bool]) -> Packing {
    let frame = furniture.frame;
    let mut best = pack(furniture, frame, groups, kept);
    let needed = best.spare.clamp(0.0, MARGIN);
    let [mut too_narrow, mut wide_enough] = [frame.x0, frame.x1];
    for _ in 0..HALVINGS {
        let x1 = too_narrow.midpoint(wide_enough);
        let packing = pack(furniture, Rect { x1, ..frame }, groups, kept);
        if packing.spare >= needed {
            wide_enough = x1;
            best = packing;
        } else {
            too_narrow = x1;
        }
    }
    best
}

/// The nearest place at which projected views do not push their front view out of the frame.
fn showing_front(group: &Group, place: Vec2, frame: Rect) -> Vec2 {
    if group.members.len() == 1 {
        return place;
    }
    let front = group.members[0].reach + place;
    let inward = |low: f64, high: f64| if low <= high { 0_f64.max(low).min(high) } else { 0.0 };
    let room = frame.inflate(-1.0, -1.0);
    place
        + Vec2::new(
            inward(room.x0 - front.x0, room.x1 - front.x1),
            inward(room.y0 - front.y0, room.y1 - front.y1),
        )
}
