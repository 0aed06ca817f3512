//! Keywords and enumeration values, each stored once.

use foldhash::HashMap;

/// Stands for one spelling within one file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Symbol(pub(super) u32);

impl Symbol {
    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Default)]
pub(super) struct Symbols {
    known: HashMap<Box<[u8]>, Symbol>,
    spellings: Vec<Box<str>>,
}

impl Symbols {
    #[inline]
    pub(super) fn intern(&mut self, spelling: &[u8]) -> Symbol {
        self.known.get(spelling).copied().unwrap_or_else(|| self.add(spelling))
    }

    pub(super) fn spellings(&self) -> &[Box<str>] {
        &self.spellings
    }

    #[cold]
    fn add(&mut self, spelling: &[u8]) -> Symbol {
        let symbol = Symbol(self.spellings.len() as u32);
        self.spellings.push(String::from_utf8_lossy(spelling).into());
        self.known.insert(spelling.into(), symbol);
        symbol
    }
}
