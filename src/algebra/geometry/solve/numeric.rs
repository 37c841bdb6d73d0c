//! All solutions of a system over QQ, perhaps with roots, from the ideal to the digits.

use itertools::Itertools;
use num_bigint::BigInt;

use super::pieces::{Block, Structure};
use super::{Embedding, Representation, Solution};
use crate::algebra::bases::groebner::Engine;
use crate::algebra::bases::ideal::Ideal;
use crate::algebra::{IntoVec, Ordered, Result, order_by_key};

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
    pub fn count_solutions(&self, engine: &Engine) -> Result<Option<BigInt>> {
        self.invariant(engine, |ideal, engine| {
            if !ideal.independent_variables(engine)?.is_empty() {
                return Ok(None);
            }
            ideal.proved_if_cheap(engine, |engine| ideal.count_distinct(engine))
        })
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

    /// Requires finitely many. They are in the sequence of [`Solution::sort_key`].
    pub fn solutions(
        &self,
        embedding: &Embedding,
        only_real: bool,
        digits: usize,
        engine: &Engine,
    ) -> Result<Vec<Solution>> {
        if self.ring().field.is_rationals() {
            let mut all = self.solutions_by_pieces(only_real, digits, engine)?;
            order_by_key(&mut all, Solution::sort_key);
            return Ok(all);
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
    pub fn count_real(&self, embedding: &Embedding, engine: &Engine) -> Result<BigInt> {
        if !self.ring().field.is_rationals() {
            return Ok(self.solutions(embedding, true, 1, engine)?.len().into());
        }
        match self.structure(engine)? {
            Structure::Whole => {
                let count = self.represented(engine, |own, engine| own.count_real(&engine.control));
                Ok(count?.unwrap_or(0).into())
            }
            Structure::Union(all) => all.iter().map(|own| own.count_real(embedding, engine)).sum(),
            Structure::Product(all) => {
                all.iter().map(|own| own.ideal.count_real(embedding, engine)).product()
            }
        }
    }

    fn solutions_by_pieces(
        &self,
        only_real: bool,
        digits: usize,
        engine: &Engine,
    ) -> Result<Vec<Solution>> {
        let of = |own: &Self| own.solutions_by_pieces(only_real, digits, engine);
        match self.structure(engine)? {
            Structure::Whole => {
                let job =
                    |own: Representation, engine: &_| own.solutions(only_real, digits, engine);
                Ok(self.represented(engine, job)?.unwrap_or_default())
            }
            Structure::Union(all) => all.iter().map(of).flatten_ok().try_vec(),
            Structure::Product(blocks) => {
                let each = blocks.iter().map(|own| of(&own.ideal)).try_vec()?;
                Block::combined(&blocks, &each, &engine.control)
            }
        }
    }
}
