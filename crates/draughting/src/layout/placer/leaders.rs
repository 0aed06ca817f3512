//! Leaders, in their order. One that earlier ones have boxed in takes its turn before its neighbours.

use std::ops::Range;

use wiredraft_geometry::Point;

use super::{Placed, place};
use crate::Result;
use crate::field::{Body, footprint};
use crate::layout::entry::Entry;
use crate::layout::scene::Stage;

/// How many of the nearest give way, and from how far, in text heights.
const NEIGHBOURS: usize = 5;
const NEAR: f64 = 25.0;
/// After so many failures the view is taken to be full.
const FAILURES: usize = 8;

struct Tenant {
    placed: Placed,
    bodies: Vec<Body>,
    /// Of its bodies, in the field.
    numbers: Range<usize>,
}

impl Tenant {
    fn new(stage: &mut Stage, entries: &[Entry], index: usize) -> Result<Self> {
        let placed = place(stage, entries, index, None)?;
        let shown =
            placed.family.iter().filter(|drawn| !stage.inks.hides(&entries[drawn.index].pen));
        let bodies =
            shown.flat_map(|drawn| footprint(entries[drawn.index].callout.kind(), &drawn.marks));
        let mut tenant =
            Self { bodies: bodies.map(|(body, _)| body).collect(), placed, numbers: 0..0 };
        tenant.enter(stage);
        Ok(tenant)
    }

    fn enter(&mut self, stage: &mut Stage) {
        let first = stage.field.len();
        self.bodies.iter().for_each(|&body| stage.field.add(body, ()));
        self.numbers = first..stage.field.len();
    }

    fn leave(&self, stage: &mut Stage) {
        stage.field.remove(self.numbers.clone());
    }

    fn distance(&self, point: Point) -> f64 {
        self.bodies
            .iter()
            .flat_map(Body::points)
            .map(|own| (own - point).norm())
            .fold(f64::INFINITY, f64::min)
    }
}

/// The field is left as it was found.
pub(in crate::layout) fn place_leaders(
    stage: &mut Stage,
    entries: &[Entry],
    indices: &[usize],
) -> Result<Vec<Placed>> {
    let (mut tenants, mut failures) = (Vec::<Tenant>::new(), 0);
    for (newest, &index) in indices.iter().enumerate() {
        tenants.push(Tenant::new(stage, entries, index)?);
        let Some(clash) = tenants[newest].placed.cost.clash.filter(|_| failures < FAILURES) else {
            continue;
        };
        let mut near: Vec<(f64, usize)> = tenants[..newest]
            .iter()
            .map(|other| other.distance(clash))
            .zip(0..)
            .filter(|own| own.0 < NEAR * stage.standard.text.height)
            .collect();
        near.sort_by(|a, b| a.0.total_cmp(&b.0));
        let order = Vec::from_iter(
            [newest].into_iter().chain(near.iter().take(NEIGHBOURS).map(|own| own.1)),
        );
        order.iter().for_each(|&old| tenants[old].leave(stage));
        let anew = order
            .iter()
            .map(|&old| Tenant::new(stage, entries, indices[old]))
            .collect::<Result<Vec<_>>>()?;
        if anew.iter().all(|tenant| tenant.placed.is_clean()) {
            order.into_iter().zip(anew).for_each(|(old, tenant)| tenants[old] = tenant);
        } else {
            failures += 1;
            anew.iter().for_each(|tenant| tenant.leave(stage));
            order.iter().for_each(|&old| tenants[old].enter(stage));
        }
    }
    tenants.iter().for_each(|tenant| tenant.leave(stage));
    Ok(tenants.into_iter().map(|tenant| tenant.placed).collect())
}
