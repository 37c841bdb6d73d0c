//! The minimal primes, by splitting a variety until each branch is irreducible or lies in one that is.
//!
//! Branches of the highest dimension come first, so a prime is minimal unless it contains an
//! earlier one. The cheapest means that applies splits a branch: its equations, the factors of its
//! basis, or its generic fibre.

use std::sync::Arc;

use itertools::Itertools;

use super::branch::{Branch, Solved, Substitution};
use super::elements::{Elements, Verdict};
use super::factors::Factors;
use super::fibre::Fibre;
use super::{Decomposer, Event, Observer, Part, Polynomials};
use crate::algebra::domain::Domain;
use crate::algebra::groebner::Engine;
use crate::algebra::poly::{Poly, Polynomial, Size};
use crate::algebra::{Control, Result};

/// So many of the shortest elements of a basis are factored.
const FACTORED: usize = 60;

/// The work of a try at showing that a branch with solved variables lies in a component.
const COVERING_BUDGET: u64 = 1_000_000;

/// The work that each form of a branch's equations gets at first.
const FIRST_BUDGET: u64 = 30_000_000;

pub struct Search<'a> {
    decomposer: &'a Decomposer<'a>,
    observe: Observer<'a>,
    /// No prime of a lower dimension is wanted.
    floor: usize,
    waiting: Vec<Branch>,
    primes: Vec<Part>,
    factors: Factors<'a>,
}

impl<'a> Search<'a> {
    pub fn run(
        decomposer: &'a Decomposer,
        root: Branch,
        floor: usize,
        observe: Observer<'a>,
    ) -> Result<Vec<Part>> {
        let (waiting, primes, factors) = (vec![root], Vec::new(), Factors::new(decomposer));
        let mut search = Self { decomposer, observe, floor, waiting, primes, factors };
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

    fn split_equations(&mut self, mut branch: Branch) -> Result<()> {
        let Decomposer { ring, .. } = self.decomposer;
        (self.observe)(Event::Branch(&branch));
        let mut options = Vec::new();
        for f in std::mem::take(&mut branch.equations) {
            let mut factors = self.factors.cheap(&f)?;
            factors.retain(|factor| branch.allows(factor));
            if factors.is_empty() {
                (self.observe)(Event::Factors(&f, &factors));
                return Ok(());
            } else if factors.len() == 1 && factors[0] != f {
                (self.observe)(Event::Factors(&f, &factors));
            }
            options.push((f, factors));
        }
        let (certain, mut options): (Vec<_>, Vec<_>) =
            options.into_iter().partition(|(_, factors)| factors.len() == 1);
        branch.equations = certain.into_iter().flat_map(|(_, factors)| factors).unique().collect();
        options
            .retain(|(_, factors)| !factors.iter().any(|factor| branch.equations.contains(factor)));
        branch.equations.extend(options.iter().map(|(f, _)| f.clone()));

        if let Some(pivot) = branch.linear_pivot() {
            return self.solve(branch, pivot);
        } else if let Some((f, factors)) =
            options.into_iter().min_by_key(|(f, factors)| (factors.len(), f.len()))
        {
            (self.observe)(Event::Factors(&f, &factors));
            branch.equations.retain(|other| *other != f);
            self.push_each(branch, factors);
            return Ok(());
        } else if let Some(pivot) = branch.pivot(ring) {
            let is_shared =
                branch.equations.iter().filter(|f| f.degree_in(pivot.1) > 0).count() > 1;
            if is_shared && matches!(branch.substitution, Substitution::Allowed) {
                branch.substitution = Substitution::Begun(branch.clone().into());
            }
            return self.solve(branch, pivot);
        }
        self.compute_basis(branch)
    }

    /// After substitutions, the equations from before them take turns with the present ones.
    fn compute_basis(&mut self, branch: Branch) -> Result<()> {
        let Decomposer { ring, engine } = self.decomposer;
        let part_of = |branch: &Branch, engine: &Engine| {
            let solved = branch.solved.iter().map(|solved| ring.variable(solved.variable));
            Decomposer::new(ring, engine)
                .generated(branch.equations.iter().cloned().chain(solved).collect())
        };
        let Substitution::Begun(earlier) = branch.substitution.clone() else {
            return self.push_with_basis(part_of(&branch, engine)?, branch);
        };
        let mut budget = FIRST_BUDGET;
        loop {
            if let Some(part) = engine.attempt(budget, |engine| part_of(&branch, engine))? {
                return self.push_with_basis(part, branch);
            } else if let Some(part) = engine.attempt(budget, |engine| part_of(&earlier, engine))? {
                (self.observe)(Event::Undone);
                self.waiting.retain(|own| !matches!(&own.substitution, Substitution::Begun(start) if Arc::ptr_eq(start, &earlier)));
                return self.push_with_basis(
                    part,
                    Branch { substitution: Substitution::Forbidden, ..Branch::clone(&earlier) },
                );
            }
            budget = budget.saturating_mul(4);
        }
    }

    /// Short equations stay, for the branches to come.
    fn push_with_basis(&mut self, part: Option<Part>, branch: Branch) -> Result<()> {
        let Some(mut next) = part.map(|part| branch.with_part(part)) else {
            (self.observe)(Event::Negligible);
            return Ok(());
        };
        if terms(&branch.equations) < terms(&next.equations) {
            next.equations = branch.equations;
        }
        self.push(next)
    }

    /// Where the coefficient of the variable vanishes, so does the rest of the equation.
    fn solve(&mut self, mut branch: Branch, (index, variable): (usize, usize)) -> Result<()> {
        let (ring, control) = (&self.decomposer.ring, self.decomposer.control());
        let solved = Solved::new(ring, &branch.equations.remove(index), variable);
        let mut factors = self.factors.cheap(&solved.denominator)?;
        factors.retain(|factor| branch.allows(factor));
        (self.observe)(Event::Solved(&solved, &factors));
        let mut degenerate = branch.clone();
        degenerate
            .equations
            .extend((!solved.numerator.is_zero()).then(|| ring.monic(&solved.numerator)));
        self.push_each(degenerate, factors.clone());

        let put_in = |polynomials: Polynomials| -> Result<Polynomials> {
            polynomials
                .into_iter()
                .map(|f| Ok(ring.monic(&solved.put_into(ring, f, control)?)))
                .collect()
        };
        branch.equations =
            put_in(branch.equations)?.into_iter().filter(|f| !f.is_zero()).unique().collect();
        for f in put_in(std::mem::take(&mut branch.nonzero))? {
            if f.is_zero() {
                return Ok(());
            }
            factors.extend(self.factors.cheap(&f)?);
        }
        branch.nonzero = factors.into_iter().unique().collect();
        branch.solved.push(solved.into());
        branch.dimension = branch.dimension.min(ring.variables - branch.solved.len());
        self.push(branch)
    }

    fn split_basis(&mut self, mut branch: Branch, part: &Part) -> Result<()> {
        let decomposer = self.decomposer;
        (self.observe)(Event::Basis(&branch, part));
        if part.size == (Size { dimension: 0, degree: branch.least_degree.into() }) {
            return self.record(&branch, part.clone());
        } else if self.is_covered(&branch, part)? || self.split_by_factors(&branch, part)? {
            return Ok(());
        } else if is_hypersurface(part) {
            return self.record(&branch, part.clone());
        }
        let free = branch.free.clone().map_or_else(|| decomposer.free_variables(part), Ok)?;
        let Some(fibre) = decomposer.fibre(part, free)? else { return Ok(()) };
        let closure = decomposer.closure(part, &fibre)?;
        (self.observe)(Event::Fibre {
            branch: &branch,
            fibre: &fibre,
            closure: Some(&closure).filter(|own| *own != part),
        });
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
        for (rank, g) in members.sorted_by_key(|g| (g.len(), g.degree())).enumerate() {
            let mut factors = match rank {
                0 if is_hypersurface(part) => self.factors.irreducible(g)?,
                ..FACTORED if splits.is_empty() => self.factors.cheap(g)?,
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
        splits.iter().for_each(|(g, factors)| (self.observe)(Event::Factors(g, factors)));
        let linear = branch.without_solved(part).into_iter().filter(|g| g.degree() == 1);
        let mut next = branch
            .with_equations(branch.equations.iter().cloned().chain(linear).unique().collect());
        let factors = splits.into_iter().flat_map(|(_, factors)| factors).unique().collect_vec();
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
        if self.is_covered(branch, &closure)? {
            return Ok(());
        } else if fibre.degree == branch.least_degree.into() || elements.is_plainly_prime()? {
            return self.record(branch, closure);
        } else if self.split_by_factors(branch, &closure)? {
            return Ok(());
        }
        match elements.verdict()? {
            Verdict::Prime => self.record(branch, closure),
            Verdict::Splits(element, factors) => {
                (self.observe)(Event::Element(&element, &factors));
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
                (self.observe)(Event::Inseparable);
                let primes = self.decomposer.inseparable_primes(&closure, &fibre.free)?;
                primes.into_iter().try_for_each(|prime| self.record(branch, prime))
            }
        }
    }

    /// On each component outside the `closure`, one of its polynomials is the first not to vanish.
    fn push_rest(&mut self, branch: &Branch, mut part: Part, closure: &Part) -> Result<()> {
        let decomposer = self.decomposer;
        for g in closure.polynomials().iter().sorted_by_key(|g| (g.degree(), g.len())) {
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
        } else {
            (self.observe)(Event::Negligible);
        }
        Ok(())
    }

    fn record(&mut self, branch: &Branch, prime: Part) -> Result<()> {
        if self.meets_conditions(branch, &prime)?
            && let Some(prime) = self.decomposer.with_solved_variables(branch, prime)?
            && !self.is_covered(&Branch::new(Vec::new(), 0), &prime)?
        {
            (self.observe)(Event::Prime(&prime));
            self.primes.push(prime);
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
    fn is_covered(&mut self, branch: &Branch, part: &Part) -> Result<bool> {
        let (ring, control) = (&self.decomposer.ring, self.decomposer.control());
        let budget = if branch.solved.is_empty() { u64::MAX } else { COVERING_BUDGET };
        let vanishes = |prime: &Part, control: &Control| {
            for g in prime.polynomials().iter().rev() {
                let value = branch.substituted(ring, g, control)?;
                if !value.is_zero() && !part.contains(&[value], control)? {
                    return Ok(false);
                }
            }
            Ok(true)
        };
        for (index, prime) in self.primes.iter().enumerate() {
            if control.attempt(budget, |control| vanishes(prime, control))? == Some(true) {
                (self.observe)(Event::Covered(index));
                return Ok(true);
            }
        }
        Ok(false)
    }
}

/// Whether it has one equation at most, beside linear ones.
fn is_hypersurface(part: &Part) -> bool {
    part.polynomials().iter().filter(|g| g.degree() > 1).count() <= 1
}

fn terms(polynomials: &[Poly<Domain>]) -> usize {
    polynomials.iter().map(Polynomial::len).sum()
}
