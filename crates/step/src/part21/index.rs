//! From an instance name to its record.

use foldhash::HashMap;

use super::Record;

/// Names up to this many times the number of records go in the table. Some writers count in tens.
const SPREAD: u64 = 12;
const VACANT: u32 = u32::MAX;

/// A table for the usual, nearly consecutive names, and a map for those far beyond them.
pub(super) struct NameIndex {
    dense: Vec<u32>,
    sparse: HashMap<u64, u32>,
}

impl NameIndex {
    /// Indexes `records`, after taking out and reporting each that repeats an earlier name.
    pub(super) fn new(records: &mut Vec<Record>, mut repeated: impl FnMut(Record)) -> Self {
        let limit = SPREAD * records.len() as u64 + 1024;
        let names = records.iter().map(|record| record.name);
        let highest = names.filter(|&name| name < limit).max().unwrap_or(0);
        let mut index =
            Self { dense: vec![VACANT; highest as usize + 1], sparse: HashMap::default() };
        let mut kept = 0;
        records.retain(|&record| {
            let slot = match record.name <= highest {
                true => &mut index.dense[record.name as usize],
                false => index.sparse.entry(record.name).or_insert(VACANT),
            };
            if *slot != VACANT {
                repeated(record);
                return false;
            }
            *slot = kept;
            kept += 1;
            true
        });
        index
    }

    #[inline]
    pub(super) fn get(&self, name: u64) -> Option<u32> {
        let dense = usize::try_from(name).ok().and_then(|name| self.dense.get(name));
        dense.or_else(|| self.sparse.get(&name)).copied().filter(|&at| at != VACANT)
    }
}
