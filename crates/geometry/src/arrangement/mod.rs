//! The arrangement of some loops: the plane, cut into faces along them.
//!
//! Booleans, fills, offsets and nesting differ only in the loops that they put in and the faces that
//! they want. The stages are:
//!
//! 1. `loops` lists the edges and Bézier pieces, and settles the tolerance.
//! 2. `cuts` makes strands of them and finds a node wherever strands come within the tolerance.
//! 3. `graph` joins the nodes by links, bundles links that coincide, and orders them round each node.
//! 4. `locate` finds what lies around each connected part, and `faces` numbers the faces.
//! 5. `boundary` traces the wanted faces, and `legs` makes exact curves of that.
//!
//! Clipping, in `inside`, needs the strands but no faces.
//!
//! Only features about as small as the tolerance can make these decisions contradict each other. The
//! graph is then not planar, which Euler's formula shows, and the work is done again with a tolerance
//! that swallows the feature.

mod boundary;
mod cuts;
mod faces;
mod graph;
mod inside;
mod legs;
mod locate;
mod loops;

pub(crate) use boundary::Ring;
pub(crate) use faces::Step;
pub(crate) use legs::Leg;
pub(crate) use loops::{Course, Key, Loops, Source};

use crate::{Error, Result};
use cuts::Cuts;
use faces::Faces;
use graph::Graph;

/// Marks the end of a list, or a missing number.
const NONE: u32 = u32::MAX;

/// The tolerances that are tried in turn, as multiples of the loops' own.
const COARSENING: [f64; 6] = [1.0, 3.7, 14.0, 52.0, 190.0, 710.0];

pub(crate) struct Arrangement<'a> {
    pub(crate) loops: &'a Loops,
    graph: Graph<'a>,
    faces: Faces,
}

impl Loops {
    /// Does `work` on the arrangement, and again on a coarser one while it is [unresolved](Error::Unresolved).
    pub(crate) fn arranged<T>(&self, work: impl Fn(&Arrangement) -> Result<T>) -> Result<T> {
        let attempt = |factor: f64| {
            let graph = Graph::new(Cuts::new(self, self.tolerance() * factor)?)?;
            let faces = Faces::new(&graph)?;
            work(&Arrangement { loops: self, graph, faces })
        };
        let mut outcome = attempt(COARSENING[0]);
        for &factor in &COARSENING[1..] {
            if matches!(outcome, Err(Error::Unresolved { .. })) {
                outcome = attempt(factor);
            }
        }
        outcome
    }

    /// Whether no loop touches itself or another. This needs only the cuts.
    pub(crate) fn are_apart(&self) -> Result<bool> {
        let cuts = Cuts::new(self, self.tolerance())?;
        Ok(cuts.list.is_empty() && !cuts.strands.list.is_empty())
    }
}
