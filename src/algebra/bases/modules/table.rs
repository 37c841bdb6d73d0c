//! A table of Betti numbers, however they were counted.

use std::collections::BTreeMap;

/// The numbers that are not zero, by level and degree.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Betti(pub BTreeMap<(usize, u64), usize>);

impl Betti {
    pub fn count(&self, level: usize, degree: u64) -> usize {
        self.0.get(&(level, degree)).copied().unwrap_or(0)
    }

    pub fn degrees(&self, level: usize) -> impl Iterator<Item = u64> {
        self.0.range((level, 0)..(level + 1, 0)).map(|(&(_, degree), _)| degree)
    }

    /// `None` for the zero module, as for the next.
    pub fn length(&self) -> Option<usize> {
        self.0.keys().last().map(|&(level, _)| level)
    }

    pub fn regularity(&self) -> Option<u64> {
        self.0.keys().map(|&(level, degree)| degree - level as u64).max()
    }
}
