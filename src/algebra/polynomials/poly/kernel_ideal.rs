//! The kernel of a linear map on polynomials, where that is an ideal of finite codimension.
//!
//! Monomials are tried in ascending order. One whose image depends on those of the smaller ones
//! gives an element of the reduced basis, and any other is standard. With normal forms as images
//! this is FGLM, and with values at points the algorithm of Buchberger and Möller.
//!
//! Sources: FGLM93, MB82.

use super::{DivisorIndex, MonomialBuf, PolyRing, Polynomial};
use crate::algebra::Result;
use crate::algebra::numbers::field::Field;

/// The images of monomials, and the linear relations among them.
pub trait Images<F: Field> {
    type Vector;

    fn of_one(&self) -> Self::Vector;

    /// The image of a monomial times the variable with this index among those that are tried.
    fn times(&self, image: &Self::Vector, variable: usize) -> Self::Vector;

    /// The `c` with `image + Σ c[i] * kept[i] = 0`; or `None`, and then `image` is kept.
    fn relation(&mut self, image: &Self::Vector) -> Result<Option<Vec<F::Element>>>;
}

#[derive(Clone, Debug, PartialEq)]
pub enum Trial<E> {
    Standard(MonomialBuf),
    /// Monic, and led by the monomial that was tried.
    Relation(Polynomial<E>),
}

/// An iterator over the trials.
pub struct KernelIdeal<'a, F: Field, I: Images<F>> {
    ring: &'a PolyRing<F>,
    variables: Vec<usize>,
    images: I,
    standard: Vec<(MonomialBuf, I::Vector)>,
    leading: DivisorIndex,
    /// Descending, so that the next to try is the last.
    candidates: Vec<Candidate>,
}

struct Candidate {
    monomial: MonomialBuf,
    /// It is a standard monomial times a variable, each given by its index, unless it is 1.
    factors: Option<(usize, usize)>,
}

impl<'a, F: Field, I: Images<F>> KernelIdeal<'a, F, I> {
    /// Tries the monomials in these variables.
    pub fn new(ring: &'a PolyRing<F>, variables: Vec<usize>, images: I) -> Self {
        let one = Candidate { monomial: MonomialBuf::one(ring.variables), factors: None };
        let (standard, leading) = Default::default();
        Self { ring, variables, images, standard, leading, candidates: vec![one] }
    }

    fn try_out(&mut self, Candidate { monomial, factors }: Candidate) -> Result<Trial<F::Element>> {
        let image = match factors {
            None => self.images.of_one(),
            Some((parent, variable)) => self.images.times(&self.standard[parent].1, variable),
        };
        if let Some(relation) = self.images.relation(&image)? {
            let mut element = self.ring.monomial(&monomial);
            for (coefficient, (smaller, _)) in relation.into_iter().zip(&self.standard).rev() {
                if !self.ring.field.is_zero(&coefficient) {
                    element.push(coefficient, smaller);
                }
            }
            self.leading.push(&monomial);
            return Ok(Trial::Relation(element));
        }
        for (index, &variable) in self.variables.iter().enumerate() {
            let multiple = monomial.times_variable(variable)?;
            let compare = |other: &Candidate| self.ring.order.compare(&multiple, &other.monomial);
            if let Err(place) = self.candidates.binary_search_by(compare) {
                let factors = Some((self.standard.len(), index));
                self.candidates.insert(place, Candidate { monomial: multiple, factors });
            }
        }
        self.standard.push((monomial.clone(), image));
        Ok(Trial::Standard(monomial))
    }
}

impl<F: Field, I: Images<F>> Iterator for KernelIdeal<'_, F, I> {
    type Item = Result<Trial<F::Element>>;

    fn next(&mut self) -> Option<Self::Item> {
        let candidate = std::iter::from_fn(|| self.candidates.pop())
            .find(|candidate| !self.leading.has_divisor_of(&candidate.monomial))?;
        Some(self.try_out(candidate))
    }
}

impl<E> Trial<E> {
    pub fn into_relation(self) -> Option<Polynomial<E>> {
        match self {
            Self::Standard(_) => None,
            Self::Relation(relation) => Some(relation),
        }
    }
}
