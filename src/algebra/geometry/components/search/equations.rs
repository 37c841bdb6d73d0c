//! Splits a branch by its equations, and computes its basis once they give no more.

use itertools::Either;

use super::Search;
use crate::algebra::bases::groebner::Engine;
use crate::algebra::geometry::components::branch::{Branch, Solved, Substitution};
use crate::algebra::geometry::components::{Decomposer, Part, Polynomials};
use crate::algebra::polynomials::domain::Domain;
use crate::algebra::polynomials::poly::{Poly, Polynomial};
use crate::algebra::{IntoVec, Result, tuning};

impl Search<'_> {
    pub(super) fn split_equations(&mut self, mut branch: Branch) -> Result<()> {
        let Decomposer { ring, .. } = self.decomposer;
        let mut options = Vec::new();
        for f in std::mem::take(&mut branch.equations) {
            let mut factors = self.factors.cheap(&f)?;
            factors.retain(|factor| branch.allows(factor));
            if factors.is_empty() {
                return Ok(());
            }
            options.push((f, factors));
        }
        let (certain, mut options): (Vec<_>, Vec<_>) =
            options.into_iter().partition(|(_, factors)| factors.len() == 1);
        branch.equations =
            certain.into_iter().flat_map(|(_, factors)| factors).distinct().into_vec();
        options
            .retain(|(_, factors)| !factors.iter().any(|factor| branch.equations.contains(factor)));
        branch.equations.extend(options.iter().map(|(f, _)| f.clone()));

        if let Some(pivot) = branch.linear_pivot() {
            return self.solve(branch, pivot);
        } else if let Some((f, factors)) =
            options.into_iter().min_by_key(|(f, factors)| (factors.len(), f.len()))
        {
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
                .generated(branch.equations.iter().cloned().chain(solved).into_vec())
        };
        let Substitution::Begun(earlier) = branch.substitution.clone() else {
            return self.push_with_basis(part_of(&branch, engine)?, branch);
        };
        let (present, former) =
            (|own: &Engine| part_of(&branch, own), |own: &Engine| part_of(&earlier, own));
        match engine.by_turns(
            ["a basis after substitution", "a basis before substitution"],
            tuning::BRANCH_TURN_WORK,
            present,
            former,
        )? {
            Either::Left(part) => self.push_with_basis(part, branch),
            Either::Right(part) => {
                self.waiting.retain(|own| !own.descends_from(&earlier));
                let substitution = Substitution::Forbidden;
                self.push_with_basis(part, Branch { substitution, ..Branch::clone(&earlier) })
            }
        }
    }

    /// Short equations stay, for the branches to come.
    fn push_with_basis(&mut self, part: Option<Part>, branch: Branch) -> Result<()> {
        let Some(mut next) = part.map(|part| branch.with_part(part)) else {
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
        let mut degenerate = branch.clone();
        degenerate
            .equations
            .extend((!solved.numerator.is_zero()).then(|| ring.monic(&solved.numerator)));
        self.push_each(degenerate, factors.clone());

        let put_in = |polynomials: Polynomials| -> Result<Polynomials> {
            polynomials
                .into_iter()
                .map(|mut f| solved.put_into(ring, &mut f, control).map(|()| ring.monic(&f)))
                .try_vec()
        };
        branch.equations =
            put_in(branch.equations)?.into_iter().filter(|f| !f.is_zero()).distinct().into_vec();
        for f in put_in(std::mem::take(&mut branch.nonzero))? {
            if f.is_zero() {
                return Ok(());
            }
            factors.extend(self.factors.cheap(&f)?);
        }
        branch.nonzero = factors.into_iter().distinct().into_vec();
        branch.solved.push(solved.into());
        branch.dimension = branch.dimension.min(ring.variables - branch.solved.len());
        self.push(branch)
    }
}

fn terms(polynomials: &[Poly<Domain>]) -> usize {
    polynomials.iter().map(Polynomial::len).sum()
}
