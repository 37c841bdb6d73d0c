//! Splits a branch by the factors of its basis, or else by its generic fibre.

use super::Search;
use crate::algebra::geometry::components::elements::{Elements, Verdict};
use crate::algebra::geometry::components::{Branch, Fibre, Part, Polynomials};
use crate::algebra::polynomials::domain::Domain;
use crate::algebra::polynomials::poly::{Poly, Size};
use crate::algebra::{IntoVec, Ordered, Result, tuning};

impl Search<'_> {
    pub(super) fn split_basis(&mut self, mut branch: Branch, part: &Part) -> Result<()> {
        let decomposer = self.decomposer;
        if part.size == (Size { dimension: 0, degree: branch.least_degree.into() }) {
            return self.record(&branch, part.clone());
        } else if self.is_covered(&branch.solved, part)? || self.split_by_factors(&branch, part)? {
            return Ok(());
        } else if is_hypersurface(part) {
            return self.record(&branch, part.clone());
        }
        let free = branch.free.clone().map_or_else(|| decomposer.free_variables(part), Ok)?;
        let Some(fibre) = decomposer.fibre(part, free)? else { return Ok(()) };
        let closure = decomposer.closure(part, &fibre)?;
        if branch.free.is_none() {
            self.push_rest(&branch, part.clone(), &closure)?;
        }
        if closure != *part {
            branch = branch.with_part(closure.clone());
        }
        branch.free = Some(fibre.free.clone());
        self.split_closure(&branch, closure, &fibre)
    }

    /// Says whether some element of the basis factors.
    fn split_by_factors(&mut self, branch: &Branch, part: &Part) -> Result<bool> {
        let members = part.polynomials().iter().filter(|g| g.degree() > 1);
        let mut splits: Vec<(&Poly<Domain>, Polynomials)> = Vec::new();
        for (rank, g) in members.ordered_by_key(|g| (g.len(), g.degree())).enumerate() {
            let mut factors = match rank {
                0 if is_hypersurface(part) => self.factors.irreducible(g)?,
                ..tuning::FACTORED_ELEMENTS if splits.is_empty() => self.factors.cheap(g)?,
                _ => self.factors.plain(g),
            };
            if factors[0] != *g {
                factors.retain(|factor| branch.allows(factor));
                splits.push((g, factors));
            }
        }
        let Some(fewest) = splits.iter().map(|(_, factors)| factors.len()).min() else {
            return Ok(false);
        };
        splits.retain(|(_, factors)| factors.len() == fewest);
        // What leaves no choice is taken all at once.
        splits.truncate(if fewest == 1 { usize::MAX } else { 1 });
        let linear = branch.without_solved(part).into_iter().filter(|g| g.degree() == 1);
        let mut next = branch
            .with_equations(branch.equations.iter().cloned().chain(linear).distinct().into_vec());
        let factors = splits.into_iter().flat_map(|(_, factors)| factors).distinct().into_vec();
        if fewest == 1 {
            next.equations.extend(factors);
            self.push(next)?;
        } else {
            self.push_each(next, factors);
        }
        Ok(true)
    }

    fn split_closure(&mut self, branch: &Branch, closure: Part, fibre: &Fibre) -> Result<()> {
        let mut elements = Elements::new(self.decomposer, &closure, &branch.equations, fibre);
        if self.is_covered(&branch.solved, &closure)? {
            return Ok(());
        } else if fibre.degree == branch.least_degree.into() || elements.is_plainly_prime()? {
            return self.record(branch, closure);
        } else if self.split_by_factors(branch, &closure)? {
            return Ok(());
        }
        match elements.verdict()? {
            Verdict::Prime => self.record(branch, closure),
            Verdict::Splits(element, factors) => {
                for (index, (factor, _)) in factors.iter().enumerate().rev() {
                    let part = elements.restricted(&element, &factors, index)?;
                    let least_degree = factor.degree_in(self.decomposer.ring.variables);
                    part.into_iter().try_for_each(|part| {
                        self.push(Branch { least_degree, ..branch.with_part(part) })
                    })?;
                }
                Ok(())
            }
            Verdict::Inseparable => {
                let primes = self.decomposer.inseparable_primes(&closure, &fibre.free)?;
                primes.into_iter().try_for_each(|prime| self.record(branch, prime))
            }
        }
    }

    /// On each component outside the `closure`, one of its polynomials is the first not to vanish.
    fn push_rest(&mut self, branch: &Branch, mut part: Part, closure: &Part) -> Result<()> {
        let decomposer = self.decomposer;
        for g in closure.polynomials().iter().ordered_by_key(|g| (g.degree(), g.len())) {
            if part == *closure || (part.size == closure.size && part.size.dimension == self.floor)
            {
                break;
            }
            let alone = std::slice::from_ref(g);
            if !part.contains(alone, decomposer.control())? {
                if let Some(mut rest) =
                    decomposer.saturated(&part, g)?.map(|rest| branch.with_part(rest))
                {
                    rest.nonzero.push(g.clone());
                    self.push(rest)?;
                }
                part = decomposer.sum(&part, alone)?.expect("it lies in the closure");
            }
        }
        Ok(())
    }
}

/// Whether it has one equation at most, beside linear ones.
fn is_hypersurface(part: &Part) -> bool {
    part.polynomials().iter().filter(|g| g.degree() > 1).count() <= 1
}
