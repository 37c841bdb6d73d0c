//! The image of a generator of the resolution, as terms on a table of monomials.

use rustc_hash::FxHashMap;

use crate::algebra::IntoVec;
use crate::algebra::polynomials::poly::{Exponent, Monomial};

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
    variables: usize,
    /// One monomial after another.
    exponents: Vec<Exponent>,
    /// They add as the monomials multiply.
    hashes: Vec<u64>,
    /// By hash, or by one of the next few where that is taken.
    ids: FxHashMap<u64, u32>,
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
        let ids = (0..others.monomials.hashes.len() as u32)
            .map(|id| self.monomials.copy(&others.monomials, id))
            .into_vec();
        for (&index, mut image) in indices.iter().zip(others.all) {
            image.terms.iter_mut().for_each(|term| term.monomial = ids[term.monomial as usize]);
            self.all[index as usize] = image;
        }
    }
}

impl Monomials {
    pub const ONE: u32 = 0;

    pub fn new(variables: usize) -> Self {
        let mut monomials = Self {
            variables,
            exponents: vec![0; variables],
            hashes: Vec::new(),
            ids: FxHashMap::default(),
        };
        monomials.keep_last(0);
        monomials
    }

    pub fn variables(&self) -> usize {
        self.variables
    }

    pub fn get(&self, id: u32) -> &Monomial {
        Monomial::new(&self.exponents[id as usize * self.variables..][..self.variables])
    }

    pub fn intern(&mut self, monomial: &Monomial) -> u32 {
        self.exponents.extend_from_slice(monomial.exponents());
        self.keep_last(hash(monomial))
    }

    /// The id here of a monomial of another table.
    pub fn copy(&mut self, other: &Self, id: u32) -> u32 {
        self.exponents.extend_from_slice(other.get(id).exponents());
        self.keep_last(other.hashes[id as usize])
    }

    /// Of a monomial of this table and one of another. No degree in the frame is too high for an exponent.
    pub fn product(&mut self, own: u32, other: &Self, id: u32) -> u32 {
        self.push_copy(own)
            .iter_mut()
            .zip(other.get(id).exponents())
            .for_each(|(sum, e)| *sum += e);
        self.keep_last(self.hashes[own as usize].wrapping_add(other.hashes[id as usize]))
    }

    pub fn quotient(&mut self, own: u32, divisor: &Monomial) -> u32 {
        self.push_copy(own).iter_mut().zip(divisor.exponents()).for_each(|(rest, e)| *rest -= e);
        self.keep_last(self.hashes[own as usize].wrapping_sub(hash(divisor)))
    }

    fn push_copy(&mut self, id: u32) -> &mut [Exponent] {
        let (start, end) = (id as usize * self.variables, self.exponents.len());
        self.exponents.extend_from_within(start..start + self.variables);
        &mut self.exponents[end..]
    }

    /// The id of the exponents that have just been pushed.
    fn keep_last(&mut self, hash: u64) -> u32 {
        let (new, mut key) = (self.hashes.len() as u32, hash);
        loop {
            let id = *self.ids.entry(key).or_insert(new);
            match id {
                id if id == new => break self.hashes.push(hash),
                id if self.get(id) == self.get(new) => {
                    self.exponents.truncate(new as usize * self.variables);
                    return id;
                }
                _ => key = key.wrapping_add(1),
            }
        }
        new
    }
}

/// The exponents as the coefficients of a polynomial, at a fixed odd point.
fn hash(monomial: &Monomial) -> u64 {
    monomial
        .exponents()
        .iter()
        .fold(0, |sum: u64, &e| (sum.wrapping_add(e.into())).wrapping_mul(0x9e37_79b9_7f4a_7c15))
}
