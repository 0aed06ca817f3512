//! What stands for a hatch in R12, which has none. Its outline would not do: a cutter would follow that.

use acadrust::entities::{BoundaryEdge, EntityType, Hatch, HatchPatternLine, LwVertex, Solid};
use acadrust::{Line, LwPolyline, Vector2, Vector3};
use wiredraft_draughting::internal::ruled_lines;
use wiredraft_geometry::internal::heading;
use wiredraft_geometry::{Curve, Point, Vector};

/// How far the edge of a fill may stray, as a share of its size.
const FILL_FLATNESS: f64 = 1e-3;

/// The vertices of each, with the bulge as their z.
pub(super) fn outlines(hatch: &Hatch) -> impl Iterator<Item = &[Vector3]> {
    hatch.paths.iter().flat_map(|path| &path.edges).filter_map(|edge| match edge {
        BoundaryEdge::Polyline(polyline) => Some(&polyline.vertices[..]),
        _ => None,
    })
}

fn closed(corners: &[Vector3], width: f64) -> EntityType {
    let mut polyline = LwPolyline::new();
    polyline.vertices = corners
        .iter()
        .map(|corner| LwVertex::with_bulge(Vector2::new(corner.x, corner.y), corner.z))
        .collect();
    polyline.is_closed = true;
    polyline.constant_width = width;
    EntityType::LwPolyline(polyline)
}

/// An arrowhead or a dot.
pub(super) fn fill(hatch: &Hatch) -> Option<EntityType> {
    let is_half_circle = |corner: Vector3| (corner.z.abs() - 1.0).abs() < 1e-9;
    match *outlines(hatch).next().filter(|_| hatch.is_solid && hatch.paths.len() == 1)? {
        [a, b, c] if [a.z, b.z, c.z] == [0.0; 3] => Some(EntityType::Solid(Solid::new(a, b, c, c))),
        [a, b] if is_half_circle(a) && is_half_circle(b) => {
            let inward = Vector3::new(b.x - a.x, b.y - a.y, 0.0) / 4.0;
            Some(closed(&[a + inward, b - inward], 2.0 * inward.length()))
        }
        _ => None,
    }
}

fn boundaries(hatch: &Hatch) -> Vec<Curve> {
    let boundary = |corners: &[Vector3]| {
        let vertices = corners.iter().map(|corner| ([corner.x, corner.y], corner.z));
        Curve::bulged_polyline(&Vec::from_iter(vertices), true).ok()
    };
    outlines(hatch).filter_map(boundary).collect()
}

/// A fill as trapeziums between the levels of its vertices, if they fit in `room`, from which they are taken.
pub(super) fn solids(hatch: &Hatch, room: &mut usize) -> Option<Vec<EntityType>> {
    let mut sides = Vec::new();
    for boundary in boundaries(hatch) {
        let ring =
            boundary.flatten(FILL_FLATNESS * boundary.bounds()?.size().max_side()).ok()?.concat();
        let rising = |pair: &[Point]| {
            if pair[0].y < pair[1].y { [pair[0], pair[1]] } else { [pair[1], pair[0]] }
        };
        sides.extend(ring.windows(2).map(rising));
    }
    // Ends that differ only by rounding must be on one level, or a side would be missing from a thin strip.
    let rounding = 1e-12 * sides.iter().flatten().map(|end| end.coords.amax()).fold(0.0, f64::max);
    let mut levels = Vec::from_iter(sides.iter().flatten().map(|end| end.y));
    levels.sort_by(f64::total_cmp);
    levels.dedup_by(|above, below| *above - *below <= rounding);
    sides.sort_by(|a, b| b[0].y.total_cmp(&a[0].y));
    let mut crossed = Vec::new();
    let mut solids = Vec::new();
    for strip in levels.windows(2) {
        let middle = strip[0].midpoint(strip[1]);
        crossed.extend(std::iter::from_fn(|| sides.pop_if(|side| side[0].y < middle)));
        crossed.retain(|side| side[1].y > middle);
        let at = |[low, high]: [Point; 2], y: f64| {
            Vector3::new(low.x + (high.x - low.x) * (y - low.y) / (high.y - low.y), y, 0.0)
        };
        crossed.sort_by(|a, b| at(*a, middle).x.total_cmp(&at(*b, middle).x));
        *room = room.checked_sub(crossed.len() / 2)?;
        for &[left, right] in crossed.as_chunks::<2>().0 {
            let solid = Solid::new(
                at(left, strip[0]),
                at(right, strip[0]),
                at(left, strip[1]),
                at(right, strip[1]),
            );
            solids.push(EntityType::Solid(solid));
        }
    }
    Some(solids)
}

/// The lines and dashes of its pattern, if they fit in `room`, from which they are taken.
pub(super) fn pattern(hatch: &Hatch, room: &mut usize) -> Option<Vec<EntityType>> {
    let boundaries = boundaries(hatch);
    let mut strokes = Vec::new();
    for family in &hatch.pattern.lines {
        let origin = Point::new(family.base_point.x, family.base_point.y);
        let pitch = heading(family.angle).perp(&Vector::new(family.offset.x, family.offset.y));
        for line in ruled_lines(&boundaries, origin, family.angle, pitch.abs(), *room)? {
            let dashes = dashes(family, line, *room)?;
            *room = room.checked_sub(dashes.len())?;
            strokes.extend(dashes);
        }
    }
    let entity = |ends: [Point; 2]| {
        let [start, end] = ends.map(|end| Vector3::new(end.x, end.y, 0.0));
        match start == end {
            true => EntityType::Point(acadrust::Point::at(start)),
            false => EntityType::Line(Line::from_points(start, end)),
        }
    };
    Some(strokes.into_iter().map(entity).collect())
}

/// Those on one stretch of a line of the family, unless there are more than `room`.
fn dashes(family: &HatchPatternLine, line: [Point; 2], room: usize) -> Option<Vec<[Point; 2]>> {
    let period: f64 = family.dash_lengths.iter().map(|length| length.abs()).sum();
    if period == 0.0 {
        return Some(vec![line]);
    }
    let along = heading(family.angle);
    let step = Vector::new(family.offset.x, family.offset.y);
    let base = Point::new(family.base_point.x, family.base_point.y);
    let origin = base + step * (along.perp(&(line[0] - base)) / along.perp(&step)).round();
    let [from, to] = line.map(|end| (end - origin).dot(&along));
    let periods = ((to - from) / period).ceil() + 1.0;
    let count =
        Some(periods * family.dash_lengths.len() as f64).filter(|&all| all <= room as f64)?;
    let mut dashes = Vec::new();
    let mut at = (from / period).floor() * period;
    for length in family.dash_lengths.iter().cycle().take(count as usize) {
        let shown = [at.max(from), (at + length).min(to)];
        if *length >= 0.0 && shown[0] <= shown[1] {
            dashes.push(shown.map(|at| origin + along * at));
        }
        at += length.abs();
    }
    Some(dashes)
}
