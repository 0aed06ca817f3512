//! Disjoint sets of numbered things.

/// A union-find over the numbers from 0.
#[derive(Clone, Debug, Default)]
pub struct Groups(Vec<usize>);

impl Groups {
    /// So many things, each in a group of its own.
    pub fn new(count: usize) -> Self {
        Self((0..count).collect())
    }

    /// A new thing, in a group of its own.
    pub fn add(&mut self) -> usize {
        self.0.push(self.0.len());
        self.0.len() - 1
    }

    /// The lowest member of the thing's group.
    #[inline]
    pub fn find(&mut self, mut thing: usize) -> usize {
        while self.0[thing] != thing {
            self.0[thing] = self.0[self.0[thing]];
            thing = self.0[thing];
        }
        thing
    }

    /// Makes one group of the groups of two things.
    pub fn unite(&mut self, first: usize, second: usize) {
        let first = self.find(first);
        let second = self.find(second);
        self.0[first.max(second)] = first.min(second);
    }
}
