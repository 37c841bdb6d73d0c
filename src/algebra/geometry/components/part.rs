//! Proper ideals by their grevlex bases, and the few operations that decompositions are made of.

use std::cmp::{Ordering, Reverse};
use std::sync::Arc;

use super::{Decomposer, Polynomials};
use crate::algebra::bases::ideal::{Basis, Ideal, Operations};
use crate::algebra::polynomials::domain::Domain;
use crate::algebra::polynomials::poly::{Order, Poly, Size};
use crate::algebra::{Control, IntoVec, Result};

#[derive(Clone, Debug)]
pub struct Part {
    pub basis: Arc<Basis>,
    pub size: Size,
}

impl Part {
    pub fn polynomials(&self) -> &[Poly<Domain>] {
        self.basis.polynomials()
    }

    pub fn ideal(&self) -> Ideal {
        Ideal::from_basis(Arc::clone(&self.basis))
    }

    pub fn contains(&self, polynomials: &[Poly<Domain>], control: &Control) -> Result<bool> {
        let leads_a_member = |f: &Poly<Domain>| {
            self.polynomials().iter().any(|g| g.leading_monomial().divides(f.leading_monomial()))
        };
        if !polynomials.iter().all(leads_a_member) {
            return Ok(false);
        }
        for f in polynomials.iter().rev() {
            if !self.basis.reducer(control)?.reduces_to_zero(f, control)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// An ideal is radical if its leading ideal is.
    pub fn is_plainly_radical(&self) -> bool {
        self.polynomials().iter().all(|g| g.leading_monomial().exponents().iter().all(|&e| e <= 1))
    }

    /// The sequence of components: by descending dimension, ascending degree, and then their bases.
    pub fn compare(&self, other: &Self) -> Ordering {
        let ring = self.basis.ring();
        let size = |part: &Self| (Reverse(part.size.dimension), part.size.degree.clone());
        let by_monomials = || {
            let [own, others] = [self, other].map(|part| part.polynomials().iter());
            let leading = own
                .clone()
                .zip(others.clone())
                .map(|(f, g)| (f.leading_monomial(), g.leading_monomial()));
            let all = own.flat_map(|f| f.monomials()).zip(others.flat_map(|g| g.monomials()));
            let mut orderings = leading.chain(all).map(|(a, b)| ring.order.compare(b, a));
            orderings.find(|ordering| ordering.is_ne()).unwrap_or(Ordering::Equal)
        };
        let coefficients = |part: &Self| {
            let keys = |f: &Poly<Domain>| {
                f.coefficients().iter().map(|c| ring.field.sort_key(c)).into_vec()
            };
            part.polynomials().iter().map(keys).into_vec()
        };
        size(self)
            .cmp(&size(other))
            .then_with(by_monomials)
            .then_with(|| coefficients(self).cmp(&coefficients(other)))
    }
}

impl PartialEq for Part {
    fn eq(&self, other: &Self) -> bool {
        self.polynomials() == other.polynomials()
    }
}

/// Each gives `None` for the unit ideal.
impl Decomposer<'_> {
    pub fn part(&self, ideal: &Ideal) -> Result<Option<Part>> {
        self.with_basis(ideal.basis(&Order::GREVLEX, self.engine)?)
    }

    pub(super) fn with_basis(&self, basis: Arc<Basis>) -> Result<Option<Part>> {
        Ok(basis.size(self.control())?.map(|size| Part { basis, size }))
    }

    pub fn generated(&self, generators: Polynomials) -> Result<Option<Part>> {
        self.part(&Ideal::new(self.ring.clone(), generators))
    }

    pub(super) fn sum(&self, part: &Part, further: &[Poly<Domain>]) -> Result<Option<Part>> {
        self.generated([part.polynomials(), further].concat())
    }

    /// From a reduced basis in any sequence.
    pub fn known(&self, mut basis: Polynomials) -> Result<Option<Part>> {
        self.ring.sort_by_leading_monomial(&mut basis);
        self.with_basis(Arc::new(Basis::new(self.ring.clone(), basis)))
    }

    /// Without the components on which `f` vanishes.
    pub(super) fn saturated(&self, part: &Part, f: &Poly<Domain>) -> Result<Option<Part>> {
        self.part(&self.operations().away_from(part.polynomials().to_vec(), f)?)
    }

    /// In halves, so that large ideals meet only a few times.
    pub(super) fn intersection(&self, parts: &[Part]) -> Result<Option<Part>> {
        if parts.len() < 2 {
            return Ok(parts.first().cloned());
        }
        let (first, second) = parts.split_at(parts.len() / 2);
        match [self.intersection(first)?, self.intersection(second)?] {
            [Some(first), Some(second)] => {
                let [first, second] = [first, second].map(|own| Ideal::from_basis(own.basis));
                self.with_basis(first.intersection(&second, &Order::GREVLEX, self.engine)?)
            }
            [first, second] => Ok(first.or(second)),
        }
    }

    pub(super) fn operations(&self) -> Operations<'_> {
        Operations { ring: &self.ring, engine: self.engine }
    }

    pub(super) fn control(&self) -> &Control {
        &self.engine.control
    }
}
