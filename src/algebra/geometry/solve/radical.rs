//! The radical of a zero-dimensional ideal, by Seidenberg's lemma: an ideal is radical if it holds a
//! squarefree polynomial in each variable alone.
//!
//! Sources: Sei74.

use std::sync::Arc;

use num_bigint::BigInt;

use super::rur::System;
use super::scaled::line;
use crate::algebra::Result;
use crate::algebra::bases::groebner::{Engine, MAX_DIMENSION};
use crate::algebra::bases::ideal::{Ideal, Operations};

impl Ideal {
    /// The radical, or `None` if that is the ideal itself. Requires finitely many zeros.
    pub fn radical_if_larger(&self, engine: &Engine) -> Result<Option<Arc<Ideal>>> {
        let (ring, control, basis) = (self.ring(), &engine.control, self.any_basis(engine)?);
        let is_small = self.count_with_multiplicity(engine)? <= MAX_DIMENSION.into();
        if basis.is_unit()
            || (ring.field.is_rationals()
                && is_small
                && System::new(ring, basis.polynomials(), engine).separation(false)?.is_some())
        {
            return Ok(None);
        }
        let mut generators = self.generators().to_vec();
        for variable in 0..ring.variables {
            let Some(minimal) =
                (Operations { ring, engine }).minimal_polynomial(&ring.variable(variable), self)?
            else {
                continue;
            };
            let squarefree = line(ring.field.clone()).squarefree_part(&minimal, control)?;
            if ring.field.has_parameters() {
                // Where this vanishes, zeros merge.
                let line = line(ring.field.clone());
                let merging =
                    line.resultant(&squarefree, &line.derivative(&squarefree, 0), 0, control)?;
                engine.assume_nonzero(&ring.field, merging.coefficients())?;
                engine.assume_defined(&ring.field, squarefree.coefficients())?;
            }
            if squarefree.degree() < minimal.degree() {
                generators.push(ring.embed(&squarefree, &[Some(variable)]));
            }
        }
        Ok((generators.len() > self.generators().len())
            .then(|| Arc::new(Ideal::new(ring.clone(), generators))))
    }

    /// The number of distinct zeros in the algebraic closure, if it is finite.
    pub fn count_distinct(&self, engine: &Engine) -> Result<Option<BigInt>> {
        let leading = self.any_basis(engine)?.leading_ideal();
        if !leading.is_unit() && !leading.is_zero_dimensional() {
            return Ok(None);
        }
        let radical = self.radical_if_larger(engine)?;
        radical.as_deref().unwrap_or(self).count_with_multiplicity(engine).map(Some)
    }

    pub(super) fn count_with_multiplicity(&self, engine: &Engine) -> Result<BigInt> {
        Ok(self
            .any_basis(engine)?
            .size(&engine.control)?
            .map(|size| size.degree)
            .unwrap_or_default())
    }
}
