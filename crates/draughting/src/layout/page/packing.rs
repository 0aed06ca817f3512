//! Finds the groups of views on a sheet their places: in one row if they fit, and else in several.

use kurbo::{Rect, Vec2};

use super::furniture::Furniture;
use super::group::{Group, Member};

/// The least space around a view.
pub(super) const GAP: f64 = 8.0;

pub(super) struct Packing {
    /// Of each group's origin, on paper.
    pub(super) places: Vec<Vec2>,
    /// The least space around any group that had no place. It is negative if they overlap.
    pub(super) spare: f64,
    pub(super) fits: bool,
}

/// Groups side by side, each with its index among those of the sheet.
struct Row<'a>(&'a [(usize, &'a Group)]);

impl Row<'_> {
    fn level(&self) -> Rect {
        self.0
            .iter()
            .filter(|(_, group)| group.is_level)
            .map(|(_, group)| group.reach)
            .reduce(|a, b| a.union(b))
            .unwrap_or_default()
    }

    fn height(&self) -> f64 {
        self.0.iter().map(|(_, group)| group.reach.height()).fold(self.level().height(), f64::max)
    }

    fn gap(&self, area: Rect) -> f64 {
        (area.width() - self.0.iter().map(|(_, group)| group.reach.width()).sum::<f64>())
            / (self.0.len() + 1) as f64
    }

    /// The least space that any group would have around it.
    fn spare(&self, area: Rect) -> f64 {
        self.gap(area).min((area.height() - self.height()) / 2.0)
    }

    fn spread(&self, area: Rect, places: &mut [Vec2]) {
        let mut x = area.x0 + self.gap(area);
        let level = self.level();
        for &(index, group) in self.0 {
            places[index] = Vec2::new(
                x - group.reach.x0,
                area.center().y - if group.is_level { level } else { group.reach }.center().y,
            );
            x += group.reach.width() + self.gap(area);
        }
    }
}

/// The largest boxes within `frame` that meet none of `taken`.
fn free_areas(frame: Rect, taken: &[Rect]) -> Vec<Rect> {
    taken.iter().take(12).fold(vec![frame], |areas, obstacle| {
        let split = |area: Rect| match area.intersect(*obstacle).area() > 0.0 {
            true => vec![
                Rect { y0: obstacle.y1, ..area },
                Rect { x1: obstacle.x0, ..area },
                Rect { y1: obstacle.y0, ..area },
                Rect { x0: obstacle.x1, ..area },
            ],
            false => vec![area],
        };
        let all: Vec<Rect> = areas
            .into_iter()
            .flat_map(split)
            .filter(|area| area.width() > 0.0 && area.height() > 0.0)
            .collect();
        all.iter()
            .copied()
            .filter(|area| !all.iter().any(|other| other != area && other.contains_rect(*area)))
            .collect()
    })
}

/// An area for each row, from the top down with `margin` around all but the last, and the least space anywhere.
fn stack(frame: Rect, mut taken: Vec<Rect>, rows: &[Row], margin: f64) -> (f64, Vec<Rect>) {
    let mut spare = f64::INFINITY;
    let mut areas = Vec::new();
    for (number, row) in rows.iter().enumerate() {
        let strip = |area: Rect| {
            if number + 1 < rows.len() {
                Rect { y0: area.y0.max(area.y1 - row.height() - 2.0 * margin), ..area }
            } else {
                area
            }
        };
        let roomiest = free_areas(frame, &taken)
            .into_iter()
            .map(strip)
            .reduce(|a, b| if row.spare(b) > row.spare(a) + 1e-6 { b } else { a });
        let area = roomiest.unwrap_or(Rect::from_center_size(frame.center(), (0.0, 0.0)));
        spare = spare.min(row.spare(area));
        taken.push(Rect { y0: area.y0 + margin / 2.0, ..area });
        areas.push(area);
    }
    (spare, areas)
}

/// Places the groups that are `kept` within `frame`, as if there were no others.
pub(super) fn pack(furniture: &Furniture, frame: Rect, groups: &[Group], kept: &[bool]) -> Packing {
    let kept = groups.iter().enumerate().filter(|&(index, _)| kept[index]);
    let mut open = Vec::from_iter(kept.clone().filter(|(_, group)| group.at.is_none()));
    let mut places = Vec::from_iter(groups.iter().map(|group| group.at.unwrap_or_default()));
    let placed = kept.filter_map(|(_, group)| Some((group, group.at?))).flat_map(|(group, at)| {
        group.members.iter().map(move |member| (member, member.reach + at))
    });
    let reserved = furniture.reserved.iter().copied();
    let taken = Vec::from_iter(reserved.chain(placed.clone().map(|(_, reach)| reach)));
    let (mut spare, areas) = stack(frame, taken.clone(), &[Row(&open)], 0.0);
    Row(&open).spread(areas[0], &mut places);
    if spare < 2.0 * GAP && open.len() > 1 {
        open.sort_by_key(|(_, group)| group.is_named);
        let principal = open.iter().filter(|(_, group)| !group.is_named).count();
        // Views that stand in line are parted only if nothing else fits.
        let apart = [open.split_at(principal)]
            .into_iter()
            .filter(|(a, b)| !a.is_empty() && !b.is_empty())
            .map(|(a, b)| (vec![Row(a), Row(b)], f64::INFINITY));
        let wrapped =
            (1..open.len()).rev().take(8).map(|width| (open.chunks(width).map(Row).collect(), GAP));
        for (rows, worth_it) in apart.chain(wrapped) {
            for margin in [GAP, 2.0 * GAP, 3.0 * GAP, 4.0 * GAP].into_iter().filter({
                let tight = spare < worth_it;
                move |_| tight
            }) {
                let (room, areas) = stack(frame, taken.clone(), &rows, margin);
                if room > spare + 1e-6 {
                    spare = room;
                    rows.iter().zip(areas).for_each(|(row, area)| row.spread(area, &mut places));
                }
            }
        }
    }
    let is_held = |(member, reach): (&Member, Rect)| {
        let is_clear = || furniture.reserved.iter().all(|area| area.intersect(reach).area() <= 0.0);
        member.is_settled || (frame.contains_rect(reach) && (member.has_given_place || is_clear()))
    };
    let spare = if open.is_empty() { f64::INFINITY } else { spare };
    Packing { places, spare, fits: spare >= GAP - 1e-6 && placed.clone().all(is_held) }
}
