//! The factors of polynomials, remembered, since branches share many equations.

use rustc_hash::FxHashMap;

use super::{Decomposer, Polynomials};
use crate::algebra::polynomials::domain::Domain;
use crate::algebra::polynomials::poly::Poly;
use crate::algebra::{IntoVec, Result, tuning};

pub struct Factors<'a> {
    decomposer: &'a Decomposer<'a>,
    known: FxHashMap<Poly<Domain>, Polynomials>,
}

/// Each gives the distinct monic factors of a polynomial that is not zero.
impl<'a> Factors<'a> {
    pub fn new(decomposer: &'a Decomposer) -> Self {
        Self { decomposer, known: FxHashMap::default() }
    }

    pub fn irreducible(&mut self, f: &Poly<Domain>) -> Result<Polynomials> {
        let ring = &self.decomposer.ring;
        if f.degree() == 1 {
            return Ok(vec![ring.monic(f)]);
        } else if let Some(known) = self.known.get(f) {
            return Ok(known.clone());
        }
        let factors = ring
            .factor(f, self.decomposer.control())?
            .into_iter()
            .map(|(factor, _)| factor)
            .into_vec();
        self.known.extend(factors.iter().map(|factor| (factor.clone(), vec![factor.clone()])));
        self.known.insert(f.clone(), factors.clone());
        Ok(factors)
    }

    /// Irreducible ones, unless `f` is long.
    pub fn cheap(&mut self, f: &Poly<Domain>) -> Result<Polynomials> {
        if f.len() <= tuning::FACTORED_TERMS { self.irreducible(f) } else { Ok(self.plain(f)) }
    }

    /// The variables that divide `f`, and the rest.
    pub fn plain(&self, f: &Poly<Domain>) -> Polynomials {
        let (ring, content) = (&self.decomposer.ring, f.monomial_content());
        let rest = Some(ring.monic(&f.divided_by(&content))).filter(|rest| !rest.is_constant());
        content.support().map(|variable| ring.variable(variable)).chain(rest).into_vec()
    }
}
