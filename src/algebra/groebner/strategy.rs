//! The one place that chooses how a basis is computed.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use super::certify::Certifier;
use super::f4::Mode;
use super::route::Route;
use super::{Task, buchberger, rational};
use crate::algebra::domain::{Domain, Scalar};
use crate::algebra::field::{Field, PrimeField, Rationals};
use crate::algebra::linalg::{InstructionSet, Kernel};
use crate::algebra::modular::random_primes;
use crate::algebra::poly::{Poly, Polynomial};
use crate::algebra::{Control, Result};

/// The work that the exact algorithm gets before the fast ones take over: a few milliseconds.
const EXACT_BUDGET: u64 = 3_000_000;

/// The same where a proof is wanted, which the exact algorithm gives for nothing.
const EXACT_BUDGET_FOR_PROOF: u64 = 100_000_000;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Algorithm {
    #[default]
    Auto,
    Buchberger,
    F4,
}

/// The settings of one request, and whether its answers so far are proved.
#[derive(Debug, Default)]
pub struct Engine {
    pub algorithm: Algorithm,
    pub certify: bool,
    pub instructions: InstructionSet,
    pub control: Control,
    relied_on_chance: AtomicBool,
}

/// A reduced basis, largest leading monomial first.
pub struct Answer<E> {
    pub basis: Vec<Polynomial<E>>,
    pub proved: bool,
}

impl Engine {
    pub fn new(instructions: InstructionSet, control: Control) -> Self {
        Self { instructions, control, ..Self::default() }
    }

    /// Whether every basis that this engine has computed or been told of is proved.
    pub fn is_proved(&self) -> bool {
        !self.relied_on_chance.load(Relaxed)
    }

    /// Records that the request uses a result that is proved or not.
    pub fn rely_on(&self, proved: bool) {
        self.relied_on_chance.fetch_or(!proved, Relaxed);
    }

    pub fn basis(&self, task: &Task<Domain>) -> Result<Answer<Scalar>> {
        let answer = match &task.ring.field {
            Domain::Rationals => self
                .over_rationals(&task.over(Rationals, |c| c.rational().clone()))?
                .map(Scalar::from),
            Domain::Prime(field) => {
                self.over_prime_field(&task.over(*field, Scalar::residue))?.map(Scalar::Residue)
            }
        };
        self.rely_on(answer.proved);
        Ok(answer)
    }

    fn over_prime_field(&self, task: &Task<PrimeField>) -> Result<Answer<u32>> {
        let route = route_for(task);
        if (self.algorithm == Algorithm::Buchberger || route != Route::Direct)
            && let Some(answer) = self.exactly(task, EXACT_BUDGET)?
        {
            return Ok(answer);
        }
        let mode = if self.certify { Mode::Exhaustive } else { Mode::Sampled };
        let outcome = route.follow(
            task,
            &Kernel::new(task.ring.field, self.instructions),
            mode,
            &self.control,
        )?;
        Ok(Answer { basis: outcome.basis, proved: outcome.proved })
    }

    fn over_rationals(
        &self,
        task: &Task<Rationals>,
    ) -> Result<Answer<<Rationals as Field>::Element>> {
        if let Some(answer) =
            self.exactly(task, if self.certify { EXACT_BUDGET_FOR_PROOF } else { EXACT_BUDGET })?
        {
            return Ok(answer);
        }
        let (instructions, control) = (self.instructions, &self.control);
        let mut primes = random_primes(&task.generators);
        if self.certify {
            let basis = Certifier { instructions, primes, control }.basis(
                &task.ring,
                &task.generators,
                route_for(task),
            )?;
            return Ok(Answer::proved(task, basis));
        }
        Ok(Answer {
            basis: rational::basis(task, route_for(task), instructions, &mut primes, control)?,
            proved: false,
        })
    }

    /// Buchberger's algorithm, if it was asked for, or if it may be chosen and stays in `budget`.
    fn exactly<F: Field>(&self, task: &Task<F>, budget: u64) -> Result<Option<Answer<F::Element>>> {
        let run = |control: &Control| buchberger::basis(&task.ring, &task.generators, control);
        let basis = match self.algorithm {
            Algorithm::Buchberger => Some(run(&self.control)?),
            Algorithm::Auto => self.control.attempt(budget, run)?,
            Algorithm::F4 => None,
        };
        Ok(basis.map(|basis| Answer::proved(task, basis)))
    }
}

impl<E> Answer<E> {
    fn proved<F: Field<Element = E>>(task: &Task<F>, mut basis: Vec<Poly<F>>) -> Self {
        basis.retain(|g| task.keeps(g));
        Self { basis, proved: true }
    }

    fn map<T>(self, image: impl Fn(E) -> T) -> Answer<T> {
        Answer {
            basis: self.basis.into_iter().map(|g| g.into_map(&image)).collect(),
            proved: self.proved,
        }
    }
}

/// Degree by degree is efficient when the order or the input respects degrees.
pub(super) fn route_for<F: Field>(task: &Task<F>) -> Route {
    let is_graded = task.ring.order.grading(task.ring.variables).is_some();
    if is_graded || task.generators.iter().all(Polynomial::is_homogeneous) {
        Route::Direct
    } else {
        Route::ThroughGrevlex
    }
}
