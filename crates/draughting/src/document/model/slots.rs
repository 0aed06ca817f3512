//! Lists whose entries keep their handles through every edit.

use std::ops::Range;

use crate::handle::Serial;
use crate::{Error, ErrorKind, Result};

/// In the order of adding, which is also that of the serials. A removed entry leaves its serial.
#[derive(Clone, Debug)]
pub(crate) struct Slots<T>(Vec<(Serial, Option<T>)>);

impl<T> Default for Slots<T> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<T> Slots<T> {
    pub(crate) fn add(&mut self, value: T) -> Serial {
        let serial = Serial::next();
        self.0.push((serial, Some(value)));
        serial
    }

    /// Gives the last entry the serial that it was stored with, which must follow the one before.
    pub(crate) fn rename_last(&mut self, serial: Serial) -> Result<()> {
        let follows = self.0.iter().rev().nth(1).is_none_or(|before| before.0 < serial);
        crate::error::require(
            follows,
            ErrorKind::BadStoredDocument,
            "the handles are out of order",
        )?;
        self.0.last_mut().into_iter().for_each(|last| last.0 = serial);
        Ok(())
    }

    /// The place in the order of adding. `what` names the kind of entry in errors.
    pub(crate) fn index(&self, serial: Serial, what: &'static str) -> Result<usize> {
        self.0
            .binary_search_by_key(&serial, |&(serial, _)| serial)
            .map_err(|_| Error::Foreign(what))
    }

    /// How many entries there have been.
    pub(crate) fn len(&self) -> usize {
        self.0.len()
    }

    /// The entry at a place in the order of adding, unless it has been removed.
    pub(crate) fn at(&self, index: usize) -> Option<(Serial, &T)> {
        let (serial, value) = self.0.get(index)?;
        Some((*serial, value.as_ref()?))
    }

    pub(crate) fn get(&self, serial: Serial, what: &'static str) -> Result<&T> {
        self.0[self.index(serial, what)?].1.as_ref().ok_or(Error::Removed(what))
    }

    pub(crate) fn get_mut(&mut self, serial: Serial, what: &'static str) -> Result<&mut T> {
        let index = self.index(serial, what)?;
        self.0[index].1.as_mut().ok_or(Error::Removed(what))
    }

    pub(crate) fn remove(&mut self, serial: Serial, what: &'static str) -> Result<T> {
        let index = self.index(serial, what)?;
        self.0[index].1.take().ok_or(Error::Removed(what))
    }

    pub(crate) fn iter(&self) -> impl DoubleEndedIterator<Item = (Serial, &T)> {
        self.0.iter().filter_map(|(serial, value)| Some((*serial, value.as_ref()?)))
    }

    /// The entries whose serials lie in a range.
    pub(crate) fn within(&self, serials: &Range<u64>) -> impl Iterator<Item = (Serial, &T)> {
        let [start, end] = [serials.start, serials.end]
            .map(|limit| self.0.partition_point(|(serial, _)| serial.0 < limit));
        self.0[start..end].iter().filter_map(|(serial, value)| Some((*serial, value.as_ref()?)))
    }

    pub(crate) fn values_mut(&mut self) -> impl Iterator<Item = &mut T> {
        self.0.iter_mut().filter_map(|(_, value)| value.as_mut())
    }
}
