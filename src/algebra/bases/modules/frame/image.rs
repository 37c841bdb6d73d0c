//! The image of a generator of the resolution, as terms on a table of monomials.

use rustc_hash::FxHashMap;

use crate::algebra::IntoVec;
use crate::algebra::polynomials::poly::{Monomial, MonomialBuf};

/// A monomial, by its id, times a generator.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Term {
    pub monomial: u32,
    pub generator: u32,
}

/// It is monic, and only its leading term has a fixed place: the first.
#[derive(Clone)]
pub struct Image<E> {
    pub terms: Vec<Term>,
    pub coefficients: Vec<E>,
}

/// Those of a list of generators.
pub struct Images<E> {
    pub all: Vec<Image<E>>,
    pub monomials: Monomials,
}

/// Monomials with ids that count up from that of 1.
pub struct Monomials {
    by_id: Vec<MonomialBuf>,
    ids: FxHashMap<MonomialBuf, u32>,
}

impl<E> Default for Image<E> {
    fn default() -> Self {
        Self { terms: Vec::new(), coefficients: Vec::new() }
    }
}

impl<E> Image<E> {
    pub fn terms(&self) -> impl Iterator<Item = (&Term, &E)> {
        self.terms.iter().zip(&self.coefficients)
    }
}

impl<E> Images<E> {
    /// Puts others at these indices.
    pub fn place(&mut self, indices: &[u32], others: Self) {
        let ids = others.monomials.by_id.iter().map(|own| self.monomials.intern(own)).into_vec();
        for (&index, mut image) in indices.iter().zip(others.all) {
            image.terms.iter_mut().for_each(|term| term.monomial = ids[term.monomial as usize]);
            self.all[index as usize] = image;
        }
    }
}

impl Monomials {
    pub const ONE: u32 = 0;

    pub fn new(variables: usize) -> Self {
        let mut monomials = Self { by_id: Vec::new(), ids: FxHashMap::default() };
        monomials.intern(&MonomialBuf::one(variables));
        monomials
    }

    pub fn variables(&self) -> usize {
        self.by_id[0].exponents().len()
    }

    pub fn get(&self, id: u32) -> &Monomial {
        &self.by_id[id as usize]
    }

    pub fn intern(&mut self, monomial: &Monomial) -> u32 {
        self.ids.get(monomial).copied().unwrap_or_else(|| {
            self.ids.insert(monomial.to_owned(), self.by_id.len() as u32);
            self.by_id.push(monomial.to_owned());
            self.by_id.len() as u32 - 1
        })
    }
}
