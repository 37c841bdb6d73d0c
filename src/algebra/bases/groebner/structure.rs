//! What shows in the generators before any pair is formed: that they are a basis, or how to rank the variables.
//!
//! Some equations give a variable in terms of others, as the gates of a circuit and the rounds of a cipher do.
//! If such variables rank first, in lex and in the right sequence, their equations have no pairs, and
//! reduction substitutes them. That is open to whoever does not mind how those variables rank.

use super::buchberger::{interreduced, minimal};
use super::task::Task;
use crate::algebra::numbers::field::Field;
use crate::algebra::polynomials::poly::{Block, Order, Poly, Polynomial, SolvedVariable};
use crate::algebra::{Control, Error, IntoVec, Result, tuning};

impl<F: Field> Task<F> {
    /// The reduced basis, if the generators are monomials, or have coprime leading monomials and tails that reduce at once.
    pub(super) fn evident_basis(&self, control: &Control) -> Result<Option<Vec<Poly<F>>>> {
        let (ring, generators) = (&self.ring, &self.generators);
        if generators.len() < tuning::EVIDENT_BASIS_GENERATORS || !ring.limits.is_empty() {
            return Ok(None);
        }
        if generators.iter().all(|f| f.len() == 1) {
            let mut basis = minimal(generators).iter().map(|f| ring.monic(f)).into_vec();
            ring.sort_by_leading_monomial(&mut basis);
            return Ok(Some(basis));
        }
        let mut is_taken = vec![false; ring.variables];
        let mut variables = generators.iter().flat_map(|f| f.leading_monomial().support());
        if variables.any(|own| std::mem::replace(&mut is_taken[own], true)) {
            return Ok(None);
        }
        let terms: usize = generators.iter().map(Polynomial::len).sum();
        control.try_method(
            "interreduction of coprime generators",
            (terms * (2000 + 100 * ring.variables)) as u64,
            |control| interreduced(ring, generators, control),
        )
    }

    /// One with the same answer that suits Buchberger's algorithm.
    pub(super) fn prepared(&self, control: &Control) -> Result<Self> {
        let ranked = self.rearranged();
        if ranked.ring.order.grading(ranked.ring.variables).is_some() {
            return Ok(ranked);
        }
        match control.try_method(
            "substitution of solved variables",
            tuning::SUBSTITUTION_WORK,
            |control| ranked.substituted(control),
        ) {
            Err(Error::ExponentOverflow) => Ok(ranked),
            outcome => Ok(outcome?.unwrap_or(ranked)),
        }
    }

    /// Puts in values that are polynomials in one smaller variable, where fast products beat reduction.
    /// It stops at a variable with an equation of its own, by which reduction keeps the degrees low.
    fn substituted(&self, control: &Control) -> Result<Self> {
        let (ring, mut open, mut done) = (&self.ring, self.generators.clone(), Vec::new());
        loop {
            let supports = open.iter().map(|f| f.support().take(3).into_vec()).into_vec();
            control.spend(open.iter().map(|f| 50 + f.len() * ring.variables).sum())?;
            let gives = |(f, support): (&Poly<F>, &Vec<usize>)| {
                let is_free = |v: &usize| !supports.iter().any(|own| own[..] == [*v]);
                f.leading_monomial().degree() == 1
                    && (support.len() == 1 || (support.len() == 2 && support.iter().all(is_free)))
            };
            let Some(next) = open.iter().zip(&supports).position(gives) else { break };
            let f = ring.monic(&open.remove(next));
            let variable = f.leading_monomial().support().next().expect("its degree is 1");
            SolvedVariable::whole(ring, &f, variable).eliminate_from(ring, &mut open, control)?;
            done.push(f);
        }
        Ok(self.with_generators([done, open].concat()))
    }

    /// One with the same answer, in which the variables that go rank as their equations suggest:
    /// the solved ones in lex, and then the others in grevlex.
    fn rearranged(&self) -> Self {
        let (open, variables) = (self.eliminated, self.ring.variables);
        if open == 0 || !self.ring.limits.is_empty() {
            return self.clone();
        }
        let solved = solved_variables(&self.generators, open);
        let free = (0..open).filter(|own| !solved.contains(own));
        let mut places = (0..variables).map(Some).into_vec();
        for (place, variable) in solved.iter().copied().rev().chain(free).enumerate() {
            places[variable] = Some(place);
        }
        let is_kept = (0..variables).map(|own| own >= open).into_vec();
        let parts = [
            (solved.len(), Order::LEX),
            (open - solved.len(), Order::GREVLEX),
            (variables - open, self.ring.order.restricted(&is_kept)),
        ];
        let blocks = parts.into_iter().filter(|part| part.0 > 0);
        let blocks = blocks.map(|(variables, order)| Block { variables, order }).into_vec();
        let ring = self.ring.with_order(Order::Blocks(blocks));
        let generators = self.generators.iter().map(|f| ring.embed(f, &places)).into_vec();
        Self { ring, generators, eliminated: open }
    }
}

/// Each is given in terms of those before it and of variables that are not listed.
fn solved_variables<E>(generators: &[Polynomial<E>], open: usize) -> Vec<usize> {
    // For each generator, its open variables, with whether it gives them.
    let mut unknown = Vec::new();
    for f in generators {
        let mut gives = vec![None; open];
        for monomial in f.monomials() {
            for variable in monomial.support().take_while(|&own| own < open) {
                gives[variable] = Some(gives[variable].is_none() && monomial.degree() == 1);
            }
        }
        unknown.push((0..open).filter_map(|own| Some((own, gives[own]?))).into_vec());
    }
    let mut solved = Vec::new();
    loop {
        let mut is_known = vec![true; open];
        unknown.iter().flatten().filter(|own| own.1).for_each(|own| is_known[own.0] = false);
        unknown.iter_mut().for_each(|own| own.retain(|&(variable, _)| !is_known[variable]));
        unknown.retain(|own| own.iter().any(|&(_, gives)| gives));
        let next = unknown.iter().find_map(|own| (own.len() == 1).then_some(own[0].0));
        solved.extend(next);
        // Where all depend on each other, the last is left free.
        let Some(done) = next.or_else(|| is_known.iter().rposition(|own| !own)) else {
            return solved;
        };
        unknown.iter_mut().for_each(|own| own.retain(|&(variable, _)| variable != done));
    }
}
