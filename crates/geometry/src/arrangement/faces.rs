//! The faces, and a tour that tells which loops lie around each.

use super::graph::Graph;
use super::locate::components;
use super::{Arrangement, NONE, Source};
use crate::{Error, Point, Result};

/// Face 0 is the endless one. The others are numbered depth first, each entered from an earlier one.
pub(super) struct Faces {
    /// For each side of a leader, the face on its left.
    pub(super) on_left: Vec<u32>,
    /// For each face but the first, a side of its outer boundary whose other side is that earlier face's.
    entries: Vec<u32>,
}

impl Faces {
    pub(super) fn new(graph: &Graph) -> Result<Self> {
        let components = components(graph, &mut graph.cuts.components.clone())?;
        let mut guests: Vec<[u32; 2]> =
            components.iter().filter_map(|one| Some([one.host?, one.outside])).collect();
        guests.sort_unstable();
        let mut is_host = vec![false; if guests.is_empty() { 0 } else { graph.next.len() }];
        guests.iter().for_each(|&[host, _]| is_host[host as usize] = true);

        // Each is a side, and its face unless that is a new one.
        let free = components.iter().filter(|one| one.host.is_none());
        let mut waiting: Vec<[u32; 2]> = free.map(|one| [one.outside, 0]).collect();
        let mut faces = Self { on_left: vec![NONE; graph.next.len()], entries: vec![NONE] };
        let mut cycles = 0;
        while let Some([first, mut face]) = waiting.pop() {
            if faces.on_left[first as usize] != NONE {
                continue;
            }
            if face == NONE {
                face = faces.entries.len() as u32;
                faces.entries.push(first);
            }
            cycles += 1;
            let mut side = first;
            let mut is_at_junction = true;
            while faces.on_left[side as usize] == NONE {
                faces.on_left[side as usize] = face;
                if is_at_junction && faces.on_left[side as usize ^ 1] == NONE {
                    waiting.push([side ^ 1, NONE]);
                }
                if is_host.get(side as usize) == Some(&true) {
                    let hosted = guests[guests.partition_point(|guest| guest[0] < side)..].iter();
                    waiting.extend(
                        hosted.take_while(|guest| guest[0] == side).map(|guest| [guest[1], face]),
                    );
                }
                let next = graph.next[side as usize];
                is_at_junction = graph.next[next as usize ^ 1] != side ^ 1;
                side = next;
            }
        }
        if graph.nodes_less_links + cycles == 2 * components.len() as isize {
            Ok(faces)
        } else {
            Err(Error::Unresolved { point: graph.most_crowded() })
        }
    }

    pub(super) fn count(&self) -> usize {
        self.entries.len()
    }
}

impl Graph<'_> {
    /// Where the shortest link is, as the likeliest place of a contradiction.
    pub(super) fn most_crowded(&self) -> Point {
        let length = |&side: &u32| (self.point(side) - self.point(side ^ 1)).norm();
        let sides = (0..self.links.len() as u32).map(|link| 2 * link);
        sides
            .min_by(|a, b| length(a).total_cmp(&length(b)))
            .map_or(Point::origin(), |side| self.point(side))
    }
}

/// What happens on a tour.
pub(crate) enum Step<'a> {
    /// It passes to the left of a source (1) or to its right (-1), so that the winding number of that
    /// loop changes by so much.
    Across(&'a Source, i32),
    /// It is in the face of this number, for the first time.
    Into(usize),
}

impl Arrangement<'_> {
    /// Goes to every face in the order of their numbers.
    #[inline]
    pub(crate) fn tour(&self, mut visit: impl FnMut(Step)) {
        let Faces { on_left, entries } = &self.faces;
        visit(Step::Into(0));
        let mut here = 0;
        for (face, &entry) in entries.iter().enumerate().skip(1) {
            while here != on_left[entry as usize ^ 1] {
                let back = entries[here as usize] ^ 1;
                self.cross(back, &mut visit);
                here = on_left[back as usize];
            }
            self.cross(entry, &mut visit);
            here = face as u32;
            visit(Step::Into(face));
        }
    }

    #[inline]
    fn cross(&self, side: u32, visit: &mut impl FnMut(Step)) {
        for member in self.graph.bundle(side) {
            visit(Step::Across(self.source(member), 1 - 2 * (member % 2) as i32));
        }
    }

    #[inline]
    pub(super) fn source(&self, side: u32) -> &Source {
        &self.loops.sources[self.graph.strand(side).source as usize]
    }

    /// For each face, whether `rule` holds for the sum of all winding numbers there.
    pub(crate) fn faces_where(&self, rule: impl Fn(i32) -> bool) -> Vec<bool> {
        let mut winding = 0;
        let mut is_inside = Vec::with_capacity(self.faces.count());
        self.tour(|step| match step {
            Step::Across(_, change) => winding += change,
            Step::Into(_) => is_inside.push(rule(winding)),
        });
        is_inside
    }

    /// For each loop, the lowest of those that it is connected to.
    pub(crate) fn components(&self) -> Vec<usize> {
        let mut groups = self.graph.cuts.components.clone();
        (0..self.loops.list.len()).map(|index| groups.find(index)).collect()
    }

    /// Whether no loop touches itself or another.
    pub(crate) fn is_uncut(&self) -> bool {
        self.graph.cuts.list.is_empty()
    }

    /// The sides round the outside of a face other than the first.
    fn around(&self, face: usize) -> impl Iterator<Item = u32> + Clone {
        let first = self.faces.entries[face];
        let next =
            move |&side: &u32| Some(self.graph.next[side as usize]).filter(|&next| next != first);
        std::iter::successors(Some(first), next)
    }

    /// A loop that bounds a face other than the first on the outside.
    pub(crate) fn loop_around(&self, face: usize) -> usize {
        self.source(self.faces.entries[face]).owner as usize
    }

    /// About the width of a face other than the first, whatever lies inside it.
    pub(crate) fn width(&self, face: usize) -> f64 {
        let graph = &self.graph;
        let origin = graph.point(self.faces.entries[face]);
        let (mut area, mut perimeter) = (0.0, 0.0);
        for side in self.around(face) {
            let [start, end] = [side, side ^ 1].map(|side| graph.point(side) - origin);
            let bulge = graph.strand(side).area_beyond_chord(graph.link(side).range);
            area += start.perp(&end) / 2.0 + if side % 2 == 0 { bulge } else { -bulge };
            perimeter += (end - start).norm();
        }
        2.0 * area / perimeter
    }

    /// A node at which two loops, or two stretches of one, meet: the nearest to a face.
    pub(crate) fn meeting_near(&self, face: usize, owners: [usize; 2]) -> Point {
        let graph = &self.graph;
        let nodes_of = |owner: usize| {
            let sides = (0..graph.links.len() as u32).map(|link| 2 * link);
            let owned = sides.filter(|&side| self.source(side).owner as usize == owner);
            let mut nodes: Vec<u32> = owned.map(|side| graph.node(side)).collect();
            nodes.sort_unstable();
            nodes
        };
        let [first, second] = owners.map(nodes_of);
        let shared: Vec<u32> = match owners[0] == owners[1] {
            true => {
                first.windows(2).filter(|pair| pair[0] == pair[1]).map(|pair| pair[0]).collect()
            }
            false => first.into_iter().filter(|node| second.binary_search(node).is_ok()).collect(),
        };
        let near = graph.point(self.faces.entries[face]);
        let on_face = self.around(face).map(|side| graph.node(side));
        let on_face = on_face.clone().find(|node| shared.binary_search(node).is_ok());
        let points =
            on_face.into_iter().chain(shared.iter().copied()).map(|node| graph.cuts.point(node));
        let nearer = |a: &Point, b: &Point| (a - near).norm().total_cmp(&(b - near).norm());
        points.take(if on_face.is_some() { 1 } else { usize::MAX }).min_by(nearer).unwrap_or(near)
    }
}
