//! The minimal primes, by splitting a variety until each branch is irreducible or lies in one that is.
//!
//! Branches of the highest dimension come first, so a prime is minimal unless it contains an
//! earlier one. The cheapest means that applies splits a branch: its equations, the factors of its
//! basis, or its generic fibre.

mod basis;
mod equations;

use std::sync::Arc;

use itertools::Itertools;

use super::factors::Factors;
use super::{Branch, Decomposer, Part, Polynomials, Solved};
use crate::algebra::{Control, Gauge, Result, tuning};

pub struct Search<'a> {
    decomposer: &'a Decomposer<'a>,
    /// No prime of a lower dimension is wanted.
    floor: usize,
    waiting: Vec<Branch>,
    primes: Vec<Part>,
    factors: Factors<'a>,
}

impl<'a> Search<'a> {
    pub fn run(decomposer: &'a Decomposer, root: Branch, floor: usize) -> Result<Vec<Part>> {
        let (waiting, primes, factors) = (vec![root], Vec::new(), Factors::new(decomposer));
        let mut search = Self { decomposer, floor, waiting, primes, factors };
        while let Some(next) = search.waiting.iter().position_max_by_key(|branch| branch.dimension)
        {
            let mut branch = search.waiting.remove(next);
            match branch.part.take() {
                None => search.split_equations(branch)?,
                Some(part) => search.split_basis(branch, &part)?,
            }
        }
        Ok(search.primes)
    }

    /// A branch for each factor, on which it is the first to vanish.
    fn push_each(&mut self, mut branch: Branch, factors: Polynomials) {
        let first = self.waiting.len();
        for factor in factors {
            self.waiting.insert(
                first,
                branch.with_equations(
                    [&branch.equations[..], std::slice::from_ref(&factor)].concat(),
                ),
            );
            branch.nonzero.push(factor);
        }
    }

    fn push(&mut self, branch: Branch) -> Result<()> {
        let free = branch.free.iter().flatten().filter(|&&is_free| is_free).count();
        if branch.dimension >= self.floor.max(free)
            && branch.part.as_ref().map_or(Ok(true), |part| self.meets_conditions(&branch, part))?
        {
            self.waiting.push(branch);
        }
        Ok(())
    }

    fn record(&mut self, branch: &Branch, prime: Part) -> Result<()> {
        if self.meets_conditions(branch, &prime)?
            && let Some(prime) = self.decomposer.with_solved_variables(branch, prime)?
            && !self.is_covered(&[], &prime)?
        {
            self.primes.push(prime);
            self.decomposer.control().report(Gauge::Components, self.primes.len());
        }
        Ok(())
    }

    fn meets_conditions(&self, branch: &Branch, part: &Part) -> Result<bool> {
        for f in &branch.nonzero {
            if part.contains(std::slice::from_ref(f), self.decomposer.control())? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Whether a prime that was found vanishes on it. With solved variables this may be overlooked.
    fn is_covered(&mut self, solved: &[Arc<Solved>], part: &Part) -> Result<bool> {
        let (ring, control) = (&self.decomposer.ring, self.decomposer.control());
        let budget = if solved.is_empty() { u64::MAX } else { tuning::COVERED_BRANCH_WORK };
        let vanishes = |prime: &Part, control: &Control| {
            for g in prime.polynomials().iter().rev() {
                let value = solved.iter().try_fold(g.clone(), |mut g, own| {
                    own.put_into(ring, &mut g, control).map(|()| g)
                })?;
                if !value.is_zero() && !part.contains(&[value], control)? {
                    return Ok(false);
                }
            }
            Ok(true)
        };
        for prime in &self.primes {
            if control.attempt(budget, |control| vanishes(prime, control))? == Some(true) {
                return Ok(true);
            }
        }
        Ok(false)
    }
}
