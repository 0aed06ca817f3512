//! Sorting loops that do not cross into regions.

use super::Region;
use crate::arrangement::{Arrangement, Loops, Step};
use crate::error::not_negative;
use crate::{Curve, Error, Result};

impl Region {
    /// The inside of one closed curve, which may run either way.
    ///
    /// ```
    /// # use wiredraft_geometry::{Curve, Region};
    /// let plate = Region::new(Curve::rectangle([0.0, 0.0], [40.0, 20.0])?)?;
    /// assert_eq!(plate.area(), 800.0);
    /// # Ok::<(), wiredraft_geometry::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the curve is [open](Error::Open) or [crosses itself](Error::LoopsCross), which
    /// [`fill`](Self::fill) allows.
    pub fn new(outline: Curve) -> Result<Self> {
        Ok(Self::nest([outline], 0.0)?.swap_remove(0))
    }

    /// Sorts closed curves into regions, the largest first. A loop inside a region is a hole, and one
    /// inside a hole starts a new region.
    ///
    /// The loops may run either way and may touch. They must not cross by more than `tolerance`.
    ///
    /// ```
    /// # use wiredraft_geometry::{Curve, Region};
    /// let ring = |radius| Curve::circle([0.0, 0.0], radius);
    /// let regions = Region::nest([ring(1.0)?, ring(2.0)?, ring(3.0)?], 0.0)?;
    /// assert_eq!([regions[0].holes().len(), regions[1].holes().len()], [1, 0]);
    /// # Ok::<(), wiredraft_geometry::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If `tolerance` is negative or out of range, a loop is [open](Error::Open), loops
    /// [cross](Error::LoopsCross) or [coincide](Error::LoopsCoincide), or there are [too many
    /// contacts](Error::TooManyContacts).
    pub fn nest(loops: impl IntoIterator<Item = Curve>, tolerance: f64) -> Result<Vec<Self>> {
        let curves: Vec<Curve> = loops.into_iter().collect();
        let tolerance = not_negative("the tolerance", tolerance)?;
        let loops = Loops::of_closed(&curves)?;
        let areas = curves.iter().map(Curve::signed_area).collect::<Result<Vec<_>>>()?;
        let mut order: Vec<usize> = (0..curves.len()).collect();
        order.sort_by(|&a, &b| areas[b].abs().total_cmp(&areas[a].abs()));
        let (places, is_uncut) = match &curves[..] {
            [only] if only.simple_piece().is_some() || loops.are_apart()? => {
                (vec![Some(None)], true)
            }
            _ => loops.arranged(|arrangement| {
                Ok((
                    Nesting::new(&areas, &order).survey(arrangement, tolerance)?,
                    arrangement.is_uncut(),
                ))
            })?,
        };
        let flaw = (!is_uncut || loops.has_mended).then_some(tolerance);

        let mut regions = Vec::<Self>::new();
        // For each loop so far, the region that it is the outer loop of.
        let mut owned = vec![None; curves.len()];
        for (rank, &index) in order.iter().enumerate() {
            // A loop around no face is too thin to arrange, so any point of it tells where it is.
            let parent = places[index].unwrap_or_else(|| {
                let point = curves[index].point(curves[index].domain().at(0.43));
                order[..rank].iter().copied().rfind(|&other| curves[other].winds_round(point))
            });
            let host: Option<usize> = parent.and_then(|parent| owned[parent]);
            let area = areas[index].abs();
            let curve = match (areas[index] > 0.0) == host.is_none() {
                true => curves[index].clone(),
                false => curves[index].turned_round()?,
            };
            if let Some(host) = host {
                regions[host].loops.push(curve);
                regions[host].area -= area;
            } else {
                owned[index] = Some(regions.len());
                regions.push(Self { loops: vec![curve], area, origins: Vec::new(), flaw });
            }
        }
        Ok(regions)
    }
}

/// What a face says about the loop that lies next outside a loop.
#[derive(Clone, Copy)]
struct Witness {
    parent: Option<usize>,
    face: usize,
    width: f64,
}

/// Loops nest if every face within a loop names the same parent for it. Faces no wider than the
/// tolerance are overruled.
struct Nesting<'a> {
    areas: &'a [f64],
    /// The place of each loop in the order of falling size.
    ranks: Vec<usize>,
    witnesses: Vec<Option<Witness>>,
    /// Whether a loop is the innermost around some face that counts.
    has_room: Vec<bool>,
}

impl<'a> Nesting<'a> {
    fn new(areas: &'a [f64], order: &[usize]) -> Self {
        let mut ranks = vec![0; order.len()];
        order.iter().enumerate().for_each(|(rank, &index)| ranks[index] = rank);
        Self {
            areas,
            ranks,
            witnesses: vec![None; order.len()],
            has_room: vec![false; order.len()],
        }
    }

    /// For each loop that is around some face, its parent.
    fn survey(
        mut self,
        arrangement: &Arrangement,
        tolerance: f64,
    ) -> Result<Vec<Option<Option<usize>>>> {
        let tolerance = tolerance.max(arrangement.loops.tolerance());
        let components = arrangement.components();
        let mut windings = vec![0; self.areas.len()];
        // The loops around the present face. A tour enters those of its own component last.
        let mut around: Vec<usize> = Vec::new();
        let mut outcome = Ok(());
        arrangement.tour(|step| match step {
            Step::Across(source, change) => {
                let index = source.owner as usize;
                windings[index] += change;
                if windings[index] == change {
                    let is_outside = |&other: &usize| {
                        components[other] != components[index]
                            || self.ranks[other] < self.ranks[index]
                    };
                    around
                        .insert(around.iter().rposition(is_outside).map_or(0, |at| at + 1), index);
                } else if windings[index] == 0 {
                    around.iter().rposition(|&other| other == index).map(|at| around.remove(at));
                }
            }
            Step::Into(face) if face > 0 && outcome.is_ok() => {
                let component = components[arrangement.loop_around(face)];
                let count =
                    around.iter().rev().take_while(|&&one| components[one] == component).count();
                let width =
                    if arrangement.is_uncut() { f64::INFINITY } else { arrangement.width(face) };
                for at in around.len() - count..around.len() {
                    let witness =
                        Witness { parent: at.checked_sub(1).map(|at| around[at]), face, width };
                    let heard = self.hear(around[at], windings[around[at]], witness, tolerance);
                    if let Err((pair, face)) = heard {
                        let point = arrangement.meeting_near(face, pair);
                        let [first, second] = [pair[0].min(pair[1]), pair[0].max(pair[1])];
                        return outcome = Err(Error::LoopsCross { first, second, point });
                    }
                }
                if let Some(&innermost) = around.last().filter(|_| count > 0) {
                    self.has_room[innermost] |= width > tolerance;
                }
            }
            Step::Into(_) => {}
        });
        outcome?;
        self.refuse_doubles(&components, tolerance)?;
        Ok(self.witnesses.iter().map(|witness| witness.map(|witness| witness.parent)).collect())
    }

    /// Fails with the loops that cross, and a face by the place.
    fn hear(
        &mut self,
        index: usize,
        winding: i32,
        witness: Witness,
        tolerance: f64,
    ) -> std::result::Result<(), ([usize; 2], usize)> {
        let counts = witness.width > tolerance;
        if counts && f64::from(winding) != self.areas[index].signum() {
            return Err(([index; 2], witness.face));
        }
        let known = self.witnesses[index].get_or_insert(witness);
        if counts && known.width > tolerance && known.parent != witness.parent {
            // The smaller of the two parents is around one of the faces only.
            let rank = |one: &Witness| one.parent.map(|parent| self.ranks[parent]);
            let inner = if rank(known) > rank(&witness) { *known } else { witness };
            return Err(([index, inner.parent.unwrap_or(index)], inner.face));
        }
        if witness.width > known.width {
            *known = witness;
        }
        Ok(())
    }

    /// A loop that its only child fills is that child over again.
    fn refuse_doubles(&self, components: &[usize], tolerance: f64) -> Result<()> {
        let mut children = vec![0; self.areas.len()];
        self.witnesses
            .iter()
            .flatten()
            .filter_map(|one| one.parent)
            .for_each(|parent| children[parent] += 1);
        for (index, witness) in self.witnesses.iter().enumerate() {
            if let Some(Witness { parent: Some(parent), width, .. }) = *witness
                && components[parent] == components[index]
                && !self.has_room[parent]
                && children[parent] == 1
                && width > tolerance
            {
                return Err(Error::LoopsCoincide {
                    first: index.min(parent),
                    second: index.max(parent),
                });
            }
        }
        Ok(())
    }
}
