//! The basis so far, and the choice of an element to reduce a monomial by.

use std::sync::OnceLock;

use super::store::{Store, Stored};
use crate::algebra::polynomials::poly::{DivisorIndex, Monomial};
use crate::algebra::{IntoVec, order_by_key};

#[derive(Default)]
pub struct Reducers {
    /// In the sequence of insertion, with whether each is still in use.
    elements: Vec<(Stored, bool)>,
    ranking: OnceLock<Ranking>,
}

/// The elements in use, the best first. A short support brings few new columns. Among those of
/// about one length the oldest is preferred, which makes long bundles.
pub struct Ranking {
    elements: Vec<Stored>,
    leading: DivisorIndex,
}

impl Reducers {
    /// Adds a monic polynomial, and returns its number.
    pub fn push(&mut self, f: Stored) -> usize {
        self.ranking.take();
        self.elements.push((f, true));
        self.elements.len() - 1
    }

    pub fn retire(&mut self, element: usize) {
        self.ranking.take();
        self.elements[element].1 = false;
    }

    pub fn get(&self, element: usize) -> Stored {
        self.elements[element].0
    }

    pub fn ranking(&self, store: &Store) -> &Ranking {
        self.ranking.get_or_init(|| {
            let in_use = self.elements.iter().filter(|(_, is_used)| *is_used);
            let mut elements = in_use.map(|&(g, _)| g).into_vec();
            order_by_key(&mut elements, |g| store.supports[g.support].len().checked_ilog2());
            let leading = elements.iter().map(|&g| store.unpack(store.first(g))).collect();
            Ranking { elements, leading }
        })
    }
}

impl Ranking {
    pub fn best_for(&self, monomial: &Monomial) -> Option<&Stored> {
        self.leading.first_divisor(monomial).map(|element| &self.elements[element])
    }
}
