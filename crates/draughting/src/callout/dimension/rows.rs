//! Linear dimensions without a position go in rows around the part: evenly spaced, the shortest
//! innermost, and chains in line.

use kurbo::Rect;
use wiredraft_geometry::Vector;

use super::line::{End, TextPlace};
use super::linear::Linear;
use crate::draw::Surroundings;
use crate::plane::{HAIR, clip, corners, overlap, range, shadow};

/// Ends nearer than this on paper are one.
const SAME_END: f64 = 1e-4;

/// How many other rows and extension lines a text minds. The placer checks the result against all.
const NEIGHBOURS: usize = 24;

/// Gives every dimension its row, and its text a place in it.
pub(crate) fn arrange(surroundings: &Surroundings, dimensions: &mut [Linear]) {
    let mut sides: Vec<Vec<&mut Linear>> = Vec::new();
    for dimension in dimensions.iter_mut().filter(|dimension| !dimension.is_pinned) {
        match sides.iter_mut().find(|side| shares_rows(side, dimension)) {
            Some(side) => side.push(dimension),
            None => sides.push(vec![dimension]),
        }
    }
    for side in &mut sides {
        arrange_side(surroundings, side);
    }
}

/// Upright dimensions share the rows of their side; slanted ones only if they meet.
fn shares_rows(side: &[&mut Linear], dimension: &Linear) -> bool {
    let meets = |other: &&mut Linear| {
        overlap(other.span, [dimension.span[0] - 1.0, dimension.span[1] + 1.0])
    };
    (side[0].outward - dimension.outward).norm() < HAIR
        && side[0].part == dimension.part
        && (dimension.along.amin() < HAIR || side.iter().any(meets))
}

/// Dimensions that were added one after the other and lie end to end, or just one.
struct Chain {
    /// Indices into the side, in order along it.
    links: Vec<usize>,
    span: [f64; 2],
    reach: [f64; 2],
    row: usize,
}

fn chains(side: &[&mut Linear]) -> Vec<Chain> {
    let mut chains: Vec<Chain> = Vec::new();
    for (index, dimension) in side.iter().enumerate() {
        let [start, end] = dimension.span;
        match chains.last_mut().filter(|chain| side[chain.links[0]].row == dimension.row) {
            Some(chain) if (chain.span[1] - start).abs() < SAME_END => {
                chain.links.push(index);
                chain.span[1] = end;
            }
            Some(chain) if (chain.span[0] - end).abs() < SAME_END => {
                chain.links.insert(0, index);
                chain.span[0] = start;
            }
            _ => chains.push(Chain {
                links: vec![index],
                span: [start, end],
                reach: [start, end],
                row: 0,
            }),
        }
    }
    chains
}

fn arrange_side(surroundings: &Surroundings, side: &mut [&mut Linear]) {
    let mut chains = chains(side);
    // A chain as long as the overall size goes inside it.
    let order = |chain: &Chain| {
        (
            side[chain.links[0]].row.is_none(),
            chain.span[1] - chain.span[0] - SAME_END * chain.links.len() as f64,
        )
    };
    chains.sort_by(|a, b| order(a).partial_cmp(&order(b)).unwrap_or(std::cmp::Ordering::Equal));
    for index in 0..chains.len() {
        let (placed, rest) = chains.split_at_mut(index);
        let outer_ends: Vec<f64> = rest[1..]
            .iter()
            .flat_map(|chain| &chain.links)
            .flat_map(|&link| side[link].span)
            .collect();
        let inner = placed.iter().filter(|inner| overlap(inner.reach, rest[0].span));
        // Only the rows just inside can crowd a text.
        let inner =
            inner.rev().take(NEIGHBOURS).flat_map(|inner| &inner.links).map(|&link| &*side[link]);
        let overshoots =
            inner.clone().flat_map(|one| one.span).map(|end| [end - 2.0 * HAIR, end + 2.0 * HAIR]);
        let texts: Vec<[f64; 2]> = inner.filter_map(text_range).chain(overshoots).collect();
        let chain = &mut rest[0];
        settle_texts(side, chain, &outer_ends, &texts);
        chain.reach = range(
            chain
                .links
                .iter()
                .flat_map(|&link| side[link].line.reach().map(|at| at + side[link].span[0])),
        );
        let below = placed
            .iter()
            .filter(|other| overlap(other.reach, chain.reach))
            .map(|other| other.row + 1)
            .max();
        chain.row = side[chain.links[0]].row.map_or(below.unwrap_or(0), |row| usize::from(row) - 1);
    }
    let levels = levels(surroundings, side, &chains);
    for chain in &chains {
        chain.links.iter().for_each(|&link| side[link].move_to(levels[chain.row]));
    }
}

fn text_range(dimension: &Linear) -> Option<[f64; 2]> {
    dimension.line.text_range().map(|range| range.map(|at| at + dimension.span[0]))
}

/// `outer_ends` are the extension lines that will cross the chain's row. Where they can, texts keep clear
/// of `inner_texts`, which also holds the ends of inner extension lines.
fn settle_texts(
    side: &mut [&mut Linear],
    chain: &Chain,
    outer_ends: &[f64],
    inner_texts: &[[f64; 2]],
) {
    let last = chain.links.len() - 1;
    let mut led = Vec::new();
    for (place, &link) in chain.links.iter().enumerate() {
        let dimension = &mut side[link];
        for end in (0..2).filter(|&end| place != end * last) {
            dimension.line.ends[end] = End::Linked { roomy: false };
        }
        let start = dimension.span[0];
        let mut nearest = Vec::from_iter(outer_ends.iter().map(|at| at - start));
        let length = dimension.line.length;
        if nearest.len() > NEIGHBOURS {
            nearest.sort_by(|a, b| (a - length / 2.0).abs().total_cmp(&(b - length / 2.0).abs()));
            nearest.dedup();
            nearest.truncate(NEIGHBOURS);
        }
        let blocked: Vec<[f64; 2]> =
            nearest.into_iter().map(|at| [at - 2.0 * HAIR, at + 2.0 * HAIR]).collect();
        let crowded: Vec<[f64; 2]> =
            inner_texts.iter().map(|text| text.map(|at| at - start)).collect();
        dimension.line.settle(&blocked, &crowded, dimension.outward);
        if matches!(dimension.line.text_place, TextPlace::Led { .. }) {
            led.push(link);
        }
    }
    // Shelves run the same way, each above the next, so that no leader crosses another's text.
    for (level, &link) in led.iter().rev().enumerate() {
        side[link].line.text_place =
            TextPlace::Led { side: side[link].outward, run: 1.0, level: level.min(255) as u8 };
    }
    for pair in chain.links.windows(2) {
        let roomy = [pair[0], pair[1]].map(|link| side[link].line.arrows_inside());
        side[pair[0]].line.ends[1] = End::Linked { roomy: roomy[1] };
        side[pair[1]].line.ends[0] = End::Linked { roomy: roomy[0] };
    }
}

/// How far outward each row lies.
fn levels(surroundings: &Surroundings, side: &[&mut Linear], chains: &[Chain]) -> Vec<f64> {
    let style = &surroundings.standard.dimensions;
    let outward = side[0].outward;
    let along = side[0].along;
    let gap = 1.5 * surroundings.standard.text.clearance;
    let mut rows: Vec<Vec<&Linear>> =
        vec![Vec::new(); chains.iter().map(|chain| chain.row + 1).max().unwrap_or(0)];
    for chain in chains {
        rows[chain.row].extend(chain.links.iter().map(|&link| &*side[link]));
    }
    let band =
        |row: &[&Linear]| range(row.iter().flat_map(|one| one.line.band(outward)).chain([0.0]));
    let pitch = rows.windows(2).map(|pair| {
        let beside = |a: &Linear, b: &Linear| {
            text_range(a).zip(text_range(b)).is_some_and(|(a, b)| overlap(a, b))
        };
        let meet = pair[0].iter().any(|inner| pair[1].iter().any(|outer| beside(inner, outer)));
        let out = band(&pair[0])[1];
        let back = -band(&pair[1])[0];
        gap + if meet { out + back } else { out.max(back) }
    });
    let pitch = pitch.fold(style.row_pitch, f64::max);
    let reach = range(chains.iter().flat_map(|chain| chain.reach));
    let base = side
        .iter()
        .map(|one| one.foothold())
        .fold(part_reach(surroundings, side[0].part, outward, along, reach), f64::max);
    // Text that reaches back from the first row also clears the ends of centre lines.
    let clear = surroundings.standard.lines.center_overrun + 1.5 * gap;
    let mut level = base + style.first_row.max(clear - band(&rows[0])[0]);
    let mut levels = Vec::new();
    for (number, row) in rows.iter().enumerate() {
        let reaches: Vec<[f64; 2]> =
            chains.iter().filter(|chain| chain.row == number).map(|chain| chain.reach).collect();
        let [inner, outer] = band(row);
        level = clear_of_taken(
            surroundings,
            level,
            [inner - gap, outer + gap],
            &reaches,
            [outward, along],
        );
        levels.push(level);
        level += row
            .iter()
            .map(|one| one.line.leader_reach().max(one.frame_reach - pitch / 2.0))
            .filter(|&reach| reach > 0.0)
            .map(|reach| reach + pitch)
            .fold(pitch, f64::max);
    }
    levels
}

/// How far the part reaches outward: as a whole on an upright side, else just beside the dimensions.
fn part_reach(
    surroundings: &Surroundings,
    part: Rect,
    outward: Vector,
    along: Vector,
    within: [f64; 2],
) -> f64 {
    if along.amin() < HAIR {
        return shadow(corners(part), outward)[1];
    }
    let outline = &surroundings.outline;
    let is_whole_view = part == outline.bounds;
    let near = part.inflate(HAIR, HAIR);
    let lines =
        outline.lines().filter(|ends| is_whole_view || near.contains((ends[0].x, ends[0].y)));
    shadow(lines.filter_map(|ends| clip(ends, along, within)).flatten(), outward)[1]
}

/// Moves a row outward until its band meets no box or text.
fn clear_of_taken(
    surroundings: &Surroundings,
    mut level: f64,
    band: [f64; 2],
    reaches: &[[f64; 2]],
    [outward, along]: [Vector; 2],
) -> f64 {
    let beside = surroundings
        .taken
        .iter()
        .filter(|&&rect| reaches.iter().any(|&reach| overlap(reach, shadow(corners(rect), along))));
    let mut depths: Vec<[f64; 2]> = beside.map(|&rect| shadow(corners(rect), outward)).collect();
    depths.sort_by(|a, b| a[0].total_cmp(&b[0]));
    for depth in depths {
        if overlap(depth, band.map(|edge| edge + level)) {
            level = depth[1] - band[0];
        }
    }
    level
}
