//! From the faces of an arrangement to regions.

use super::{Origin, Region};
use crate::arrangement::{Arrangement, Leg, Ring, Source};
use crate::{Curve, Error, Result};

/// One loop of a result.
struct Traced {
    region: usize,
    area: f64,
    curve: Curve,
    origins: Vec<Origin>,
    refusal: Error,
}

impl Region {
    /// The regions that the faces make up, the largest first. The endless face must not be among them.
    pub(super) fn traced(
        arrangement: &Arrangement,
        is_inside: &[bool],
        has_origins: bool,
    ) -> Result<Vec<Self>> {
        let rings = arrangement.rings(is_inside).into_iter();
        let mut loops: Vec<Traced> =
            rings.map(|ring| Traced::new(arrangement, ring, has_origins)).collect::<Result<_>>()?;
        loops.sort_by(|a, b| {
            let outer_first = (b.area > 0.0).cmp(&(a.area > 0.0));
            a.region.cmp(&b.region).then(outer_first).then(b.area.abs().total_cmp(&a.area.abs()))
        });
        let mut regions: Vec<(f64, Self)> = Vec::new();
        let mut last = None;
        for Traced { region, area, curve, mut origins, refusal } in loops {
            let is_first = last.replace(region) != Some(region);
            match regions.last_mut() {
                _ if is_first != (area > 0.0) => return Err(refusal),
                Some((_, host)) if !is_first => {
                    origins.iter_mut().for_each(|origin| origin.boundary = host.loops.len());
                    host.origins.append(&mut origins);
                    host.loops.push(curve);
                    host.area += area;
                }
                _ => regions.push((area, Self { loops: vec![curve], area, origins, flaw: None })),
            }
        }
        regions.sort_by(|a, b| b.0.total_cmp(&a.0));
        Ok(regions.into_iter().map(|(_, region)| region).collect())
    }
}

impl Traced {
    fn new(arrangement: &Arrangement, mut ring: Ring, has_origins: bool) -> Result<Self> {
        let legs = arrangement.legs(&mut ring, |_, _| true);
        let mut origins = Vec::with_capacity(if has_origins { legs.len() } else { 0 });
        let mut note = |segment: usize, leg: usize| {
            if has_origins {
                for source in arrangement.sources_of(&ring, &legs[leg]) {
                    let origin = origin(arrangement, segment, source);
                    if origins.last() != Some(&origin) {
                        origins.push(origin);
                    }
                }
            }
        };
        let curve = match arrangement.unchanged(&ring, &legs) {
            Some(curve) => {
                (0..legs.len()).for_each(|leg| note(legs[leg].source.label as usize, leg));
                curve.clone()
            }
            None => Leg::curve(&legs, true, note)?,
        };
        origins.sort();
        origins.dedup();
        let refusal = arrangement.unresolved(&ring);
        Ok(Self { region: ring.region, area: Leg::area(&legs), curve, origins, refusal })
    }
}

#[inline]
fn origin(arrangement: &Arrangement, segment: usize, source: &Source) -> Origin {
    let key = arrangement.loops.list[source.owner as usize].key;
    Origin {
        boundary: 0,
        segment,
        operand: key.operand,
        source_region: key.region,
        source_boundary: key.boundary,
        source_segment: source.label as usize,
    }
}
