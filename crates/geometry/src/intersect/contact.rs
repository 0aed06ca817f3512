//! The contacts between the strands of two curves, or of one.

use crate::strand::{Event, Events, Strand, Strands, meet, together};
use crate::{Error, Result, limits};

/// Events between which two strands never part, in order along the first.
pub(super) struct Contact {
    pub(super) strands: [usize; 2],
    pub(super) events: Events,
}

impl Contact {
    /// Two smooth curves can only start or cease to coincide where a strand ends. A tangency can also
    /// hold two such ends, but there the directions differ too much for the strands to stay together.
    pub(super) fn overlap(&self, pair: [&Strand; 2], tolerance: f64) -> Option<[Event; 2]> {
        let mut ends = self.events.iter().filter(|event| event.end.is_some());
        let first = *ends.next()?;
        let last = *ends.next_back()?;
        let reach = pair[0].chord().norm().min(pair[1].chord().norm());
        let drift = first.sine(pair).abs().max(last.sine(pair).abs()) * reach;
        ((last.point - first.point).norm() > 4.0 * tolerance && drift <= 16.0 * tolerance)
            .then_some([first, last])
    }
}

/// Visits the contacts of each strand with each of `others`, or else with each later strand.
pub(super) fn for_each_contact(
    strands: &Strands,
    others: Option<&Strands>,
    tolerance: f64,
    mut visit: impl FnMut([usize; 2], &[Event]),
) -> Result<()> {
    let partners = others.unwrap_or(strands);
    let mut events = Events::new();
    let mut count = 0;
    let mut test = |i: usize, j: usize| {
        let [i, j] = if others.is_none() && j < i { [j, i] } else { [i, j] };
        let pair = [&strands.list[i], &partners.list[j]];
        meet(pair, tolerance, &mut events);
        for run in events.chunk_by(|from, to| together(pair, from, to, tolerance)) {
            visit([i, j], run);
            count += 1;
        }
        if count > limits::CONTACTS { Err(Error::TooManyContacts) } else { Ok(()) }
    };
    let boxes = |strands: &Strands| strands.boxes([strands.list.len()].into_iter(), tolerance);
    boxes(strands).pairs(others.map(boxes).as_ref(), &mut test)
}
