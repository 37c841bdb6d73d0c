//! A part of a variety, by short equations, and what can be done with those before any basis.
//!
//! An equation of degree 1 in a variable gives that variable, wherever its coefficient is not zero.
//! This keeps components apart and irreducible, and leaves a system with a variable fewer.

use std::sync::Arc;

use itertools::Itertools;

use super::{Decomposer, Part, Polynomials};
use crate::algebra::polynomials::domain::Domain;
use crate::algebra::polynomials::poly::{Exponent, Poly, PolyRing, SolvedVariable};
use crate::algebra::{IntoVec, Result, tuning};

/// The components that are sought in it are those on which its conditions hold. The others are
/// found in other branches.
#[derive(Clone)]
pub struct Branch {
    /// No later value, equation or condition has the variable of an earlier one.
    pub solved: Vec<Arc<Solved>>,
    /// Monic and distinct.
    pub equations: Polynomials,
    /// None of these vanishes.
    pub nonzero: Polynomials,
    /// If given, these variables are a transcendence basis.
    pub free: Option<Vec<bool>>,
    /// Once it is computed, the ideal of the equations and the solved variables themselves.
    pub part: Option<Part>,
    /// Until then, only a bound.
    pub dimension: usize,
    /// With free variables, no component has fewer zeros in the generic fibre.
    pub least_degree: Exponent,
    pub substitution: Substitution,
}

/// Whether values other than linear ones are put into equations. That mostly leaves little for a
/// basis to do, but can make a basis far harder.
#[derive(Clone, Default)]
pub enum Substitution {
    #[default]
    Allowed,
    /// With the branch as it was before.
    Begun(Arc<Branch>),
    Forbidden,
}

pub type Solved = SolvedVariable<Domain>;

impl Branch {
    pub fn new(equations: Polynomials, dimension: usize) -> Self {
        Self {
            solved: Vec::new(),
            equations,
            nonzero: Vec::new(),
            free: None,
            part: None,
            dimension,
            least_degree: 1,
            substitution: Substitution::Allowed,
        }
    }

    /// With the same conditions.
    pub fn with_equations(&self, equations: Polynomials) -> Self {
        let (solved, nonzero, free) =
            (self.solved.clone(), self.nonzero.clone(), self.free.clone());
        let substitution = self.substitution.clone();
        Self { solved, equations, nonzero, free, part: None, substitution, ..*self }
    }

    /// With the same conditions.
    pub fn with_part(&self, part: Part) -> Self {
        let (equations, dimension) = (self.without_solved(&part), part.size.dimension);
        Self { part: Some(part), dimension, ..self.with_equations(equations) }
    }

    pub fn without_solved(&self, part: &Part) -> Polynomials {
        let is_open = |g: &&Poly<Domain>| {
            self.solved.iter().all(|own| g.leading_monomial()[own.variable] == 0)
        };
        part.polynomials().iter().filter(is_open).cloned().into_vec()
    }

    /// Whether its substitutions began at this very branch.
    pub fn descends_from(&self, start: &Arc<Self>) -> bool {
        matches!(&self.substitution, Substitution::Begun(own) if Arc::ptr_eq(own, start))
    }

    /// Whether a factor may vanish.
    pub fn allows(&self, f: &Poly<Domain>) -> bool {
        let is_bound = |free: &Vec<bool>| f.support().any(|variable| !free[variable]);
        !self.nonzero.contains(f) && self.free.as_ref().is_none_or(is_bound)
    }

    /// A linear equation, solved for its leading variable.
    pub fn linear_pivot(&self) -> Option<(usize, usize)> {
        let linear =
            self.equations.iter().positions(|f| f.degree() == 1).filter(|_| self.free.is_none());
        let index = linear.min_by_key(|&index| self.equations[index].len())?;
        Some((index, self.equations[index].leading_monomial().pure_power_of()?))
    }

    /// An equation, and a variable that is worth solving it for. With finitely many solutions
    /// in sight, a basis does better than the high degrees that substitution leaves.
    pub fn pivot(&self, ring: &PolyRing<Domain>) -> Option<(usize, usize)> {
        let degrees = self.equations.iter().map(|f| f.degrees()).into_vec();
        let occurring = (0..ring.variables).filter(|&v| degrees.iter().any(|own| own[v] > 0));
        let is_cautious = self.equations.len() >= occurring.count()
            || matches!(self.substitution, Substitution::Forbidden);
        if self.free.is_some() || self.equations.len() < 2 {
            return None;
        }
        let cost = |(index, variable): (usize, usize)| {
            let (f, coefficient) =
                (&self.equations[index], ring.leading_in(&self.equations[index], variable));
            let terms = coefficient.len().max(f.len() - coefficient.len()) as f64;
            let others =
                (0..degrees.len()).filter(|&own| own != index && degrees[own][variable] > 0);
            let swell: f64 = others
                .map(|own| {
                    self.equations[own].len() as f64 * terms.powf(degrees[own][variable].into())
                })
                .sum();
            let is_worthwhile = swell <= tuning::SUBSTITUTED_TERMS
                && (!is_cautious || (swell == 0.0 && coefficient.is_constant()));
            let is_safe =
                coefficient.is_constant() || self.nonzero.contains(&ring.monic(&coefficient));
            let risk = if is_safe { 0 } else { coefficient.len() * coefficient.degree() as usize };
            is_worthwhile.then_some(((1 + risk).pow(2) * (10 + swell as usize), (index, variable)))
        };
        let linear = degrees.iter().enumerate().flat_map(|(index, own)| {
            own.support().filter(|&v| own[v] == 1).map(move |v| (index, v))
        });
        linear.filter_map(cost).min().map(|(_, pivot)| pivot)
    }
}

impl Decomposer<'_> {
    /// The prime in all variables that a prime of a branch stands for, if no denominator vanishes there.
    pub(super) fn with_solved_variables(
        &self,
        branch: &Branch,
        prime: Part,
    ) -> Result<Option<Part>> {
        let (ring, control) = (&self.ring, self.control());
        if branch.solved.is_empty() {
            return Ok(Some(prime));
        }
        let mut current = self.known(branch.without_solved(&prime))?;
        for solved in branch.solved.iter().rev() {
            let Some(part) = current else { break };
            let reduced = |f| part.basis.reducer(control)?.remainder(f, control);
            let (numerator, denominator) =
                (reduced(&solved.numerator)?, reduced(&solved.denominator)?);
            if denominator.is_zero() {
                return Ok(None);
            }
            let variable = ring.variable(solved.variable);
            let equation =
                ring.monic(&ring.sub(&ring.mul(&denominator, &variable, control)?, &numerator));
            current = match equation.leading_monomial() == variable.leading_monomial() {
                true => self.known([part.polynomials(), &[equation]].concat())?,
                false => self.sum(&part, &[equation])?,
            };
            for (factor, _) in ring.factor(&denominator, control)? {
                current = current.map(|part| self.saturated(&part, &factor)).transpose()?.flatten();
            }
        }
        Ok(current)
    }
}
