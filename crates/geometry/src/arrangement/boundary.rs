//! The rings of sides that part the wanted faces from the others.

use super::{Arrangement, NONE};
use crate::Error;
use crate::groups::Groups;

/// A closed run of sides that passes no node twice, with wanted faces on its left.
pub(crate) struct Ring {
    pub(super) sides: Vec<u32>,
    /// Rings with the same number bound the same connected area.
    pub(crate) region: usize,
}

impl Arrangement<'_> {
    /// `is_inside` has an entry for each face. Areas that touch only at nodes are not connected.
    pub(crate) fn rings(&self, is_inside: &[bool]) -> Vec<Ring> {
        let graph = &self.graph;
        let on_left = &self.faces.on_left;
        let mut regions = Groups::new(self.faces.count());
        let mut is_boundary = vec![false; on_left.len()];
        for (faces, is_boundary) in on_left.chunks_exact(2).zip(is_boundary.chunks_exact_mut(2)) {
            if faces[0] != NONE {
                let [left, right] = [faces[0] as usize, faces[1] as usize];
                is_boundary[0] = is_inside[left] & !is_inside[right];
                is_boundary[1] = is_inside[right] & !is_inside[left];
                if is_inside[left] & is_inside[right] {
                    regions.unite(left, right);
                }
            }
        }
        let mut rings = Vec::new();
        let mut path: Vec<u32> = Vec::new();
        // For each node on the path, the place of the side that leaves it.
        let mut places = vec![NONE; graph.cuts.strands.list.len() + graph.cuts.crossings.len()];
        for first in 0..on_left.len() {
            let mut side = first as u32;
            while std::mem::take(&mut is_boundary[side as usize]) {
                places[graph.node(side) as usize] = path.len() as u32;
                path.push(side);
                let place = places[graph.node(side ^ 1) as usize];
                if place != NONE {
                    let sides = path.split_off(place as usize);
                    sides.iter().for_each(|&side| places[graph.node(side) as usize] = NONE);
                    let region = regions.find(on_left[side as usize] as usize);
                    rings.push(Ring { sides, region });
                }
                side = graph.next[side as usize];
                while is_inside[on_left[side as usize ^ 1] as usize] {
                    side = graph.next[side as usize ^ 1];
                }
            }
        }
        rings
    }

    /// The error that asks for a coarser arrangement, since a ring makes no sense.
    pub(crate) fn unresolved(&self, ring: &Ring) -> Error {
        Error::Unresolved { point: self.graph.point(ring.sides[0]) }
    }
}
