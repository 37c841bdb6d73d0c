//! The radical: the intersection of the minimal primes, unless a basis of the ideal shows a shorter way.

use std::sync::Arc;

use num_bigint::BigInt;

use super::{Decomposer, Part};
use crate::algebra::bases::ideal::Ideal;
use crate::algebra::polynomials::poly::Order;
use crate::algebra::{Error, Result, tuning};

impl Decomposer<'_> {
    /// It may be the very ideal that was given.
    pub fn radical(&self, ideal: &Arc<Ideal>) -> Result<Arc<Ideal>> {
        let budget = if self.may_come_apart(ideal) { tuning::RADICAL_BASIS_WORK } else { u64::MAX };
        let basis =
            self.engine.scout().try_method("a basis before splitting", budget, |engine| {
                ideal.basis(&Order::GREVLEX, engine)
            })?;
        if basis.as_ref().is_some_and(|basis| basis.leading_ideal().is_zero_dimensional()) {
            match ideal.radical_if_larger(self.engine) {
                // Seidenberg's lemma fails for inseparable polynomials.
                Err(Error::Unsupported(_)) if self.ring.field.has_parameters() => {}
                finished => return Ok(finished?.unwrap_or_else(|| Arc::clone(ideal))),
            }
        }
        let radical = match basis {
            Some(_) => {
                self.part(ideal)?.map(|whole| self.radical_of(ideal, whole)).transpose()?.flatten()
            }
            None => self.intersection(&self.minimal_primes(ideal)?)?,
        };
        Ok(radical.map_or_else(|| Arc::clone(ideal), |radical| Arc::new(radical.ideal())))
    }

    pub fn is_radical(&self, ideal: &Arc<Ideal>) -> Result<bool> {
        ideal.basis(&Order::GREVLEX, &self.engine.scout())?;
        let radical = self.radical(ideal)?;
        Ok(Arc::ptr_eq(&radical, ideal) || ideal.contains(radical.generators(), self.engine)?)
    }

    fn radical_of(&self, ideal: &Ideal, whole: Part) -> Result<Option<Part>> {
        if whole.is_plainly_radical() {
            return Ok(Some(whole));
        } else if let Some(monomials) = self.as_monomials(whole.polynomials()) {
            return self.of_monomials(&monomials.radical());
        } else if let [only] = whole.polynomials()
            && !self.ring.field.has_parameters()
        {
            return self.generated(vec![self.ring.squarefree_part(only, self.control())?]);
        }
        let primes = self.minimal_primes(ideal)?;
        let degree: BigInt = primes.iter().map(|prime| &prime.size.degree).sum();
        if degree == whole.size.degree && self.is_plainly_unmixed(ideal, &whole)? {
            return Ok(Some(whole));
        }
        self.intersection(&primes)
    }

    /// Whether there are few equations, or a variable divides one.
    fn may_come_apart(&self, ideal: &Ideal) -> bool {
        let generators = self.generators(ideal);
        let has_factor =
            generators.iter().any(|f| f.degree() > 1 && !f.monomial_content().is_one());
        generators.len() < self.ring.variables || has_factor
    }
}
