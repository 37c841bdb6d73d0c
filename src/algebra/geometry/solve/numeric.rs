//! All solutions of a system over QQ, perhaps with roots, from the ideal to the digits.

use super::{Embedding, Representation, Solution};
use crate::algebra::bases::groebner::Engine;
use crate::algebra::bases::ideal::Ideal;
use crate::algebra::{IntoVec, Ordered, Result};

impl Ideal {
    /// None if there are finitely many solutions. That answer decides only how to go on, and what
    /// follows may yet be proved; any other is a finding.
    pub fn independent_variables(&self, engine: &Engine) -> Result<Vec<usize>> {
        if self.seems_zero_dimensional(engine)? {
            return Ok(Vec::new());
        }
        let own = if engine.certify { engine.apart() } else { engine.scout() };
        let independent = self.any_basis(&own)?.leading_ideal().independent_set(&engine.control)?;
        if !independent.is_empty() {
            engine.caveats().join(&own.into_caveats());
        }
        Ok(independent)
    }

    /// The number of distinct solutions; `None` if they are infinitely many.
    pub fn count_solutions(&self, engine: &Engine) -> Result<Option<num_bigint::BigInt>> {
        if !self.independent_variables(engine)?.is_empty() {
            return Ok(None);
        }
        self.proved_if_cheap(engine, |engine| self.count_distinct(engine))
    }

    /// What `job` makes of the representation over QQ; `None` if there is no solution.
    pub fn represented<T>(
        &self,
        engine: &Engine,
        job: impl Fn(Representation, &Engine) -> Result<T>,
    ) -> Result<Option<T>> {
        self.proved_if_cheap(engine, |engine| {
            let has_zeros =
                self.seems_zero_dimensional(engine)? || !self.any_basis(engine)?.is_unit();
            has_zeros.then(|| job(Representation::of(self, engine)?, engine)).transpose()
        })
    }

    /// Requires finitely many.
    pub fn solutions(
        &self,
        embedding: &Embedding,
        only_real: bool,
        digits: usize,
        engine: &Engine,
    ) -> Result<Vec<Solution>> {
        if self.ring().field.is_rationals() {
            let all =
                self.represented(engine, |own, engine| own.solutions(only_real, digits, engine));
            return Ok(all?.unwrap_or_default());
        }
        let over_rationals = self.with_roots_as_unknowns(&engine.control)?;
        let all =
            over_rationals.solutions(embedding, only_real && embedding.is_real, digits, engine)?;
        let own =
            all.into_iter().map(|own| own.at(embedding, self.ring().variables, &engine.control));
        let own = own.try_vec()?.into_iter().flatten();
        Ok(own
            .filter(|own| own.is_real || !only_real)
            .ordered_by_key(|own| !own.is_real)
            .into_vec())
    }

    /// Like [`Ideal::solutions`].
    pub fn count_real(&self, embedding: &Embedding, engine: &Engine) -> Result<usize> {
        if !self.ring().field.is_rationals() {
            return Ok(self.solutions(embedding, true, 1, engine)?.len());
        }
        Ok(self.represented(engine, |own, engine| own.count_real(&engine.control))?.unwrap_or(0))
    }
}
