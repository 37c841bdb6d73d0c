//! The one place that chooses how a basis is computed.

use std::cell::{Cell, OnceCell};

use super::buchberger::Completion;
use super::certify::Certifier;

use super::route::Route;
use super::{Algorithm, Engine, Task, buchberger, rational};
use crate::algebra::numbers::field::{Field, Rationals};
use crate::algebra::numbers::linalg::{Kernel, KernelField};
use crate::algebra::polynomials::domain::{Domain, Flattening, Scalar};
use crate::algebra::polynomials::modular::random_primes;
use crate::algebra::polynomials::poly::{Order, Poly, PolyRing, Polynomial};
use crate::algebra::{Control, Error, IntoVec, Result, parallel};

/// The work that the exact algorithm gets before the fast ones take over: a few milliseconds.
pub(super) const EXACT_BUDGET: u64 = 3_000_000;

/// The same where the alternative is slow too: a proof over QQ, or a field without F4.
const GENEROUS_BUDGET: u64 = 100_000_000;

/// Over parameters, the exact algorithm gets this much at first, since it alone lists what it assumes.
const LISTING_BUDGET: u64 = 5_000_000;

/// After that it gets one part in so many of the work that interpolation foresees.
const RIVAL_SHARE: u64 = 4;

/// A reduced basis, largest leading monomial first.
pub struct Answer<E> {
    pub basis: Vec<Polynomial<E>>,
    pub proved: bool,
}

impl Engine {
    pub fn basis(&self, task: &Task<Domain>) -> Result<Answer<Scalar>> {
        let answer = match &task.ring.field {
            Domain::Rationals => {
                self.over_rationals(&task.over(Rationals, |c| c.rational()))?.map(Scalar::from)
            }
            Domain::Prime(field) => {
                self.over_prime_field(&task.over(*field, Scalar::residue))?.map(Scalar::Residue)
            }
            Domain::LargePrime(field) if !is_too_long(&task.ring.field) => self
                .over_prime_field(&task.over(field.clone(), Scalar::large_residue))?
                .map(Scalar::from),
            Domain::Extension(_) => self.over_extension(task)?,
            Domain::Functions(functions) => self.over_parameters(task, &functions.ring)?,
            Domain::LargePrime(_) => self.over_any_field(task)?,
        };
        self.control.check()?;
        if !answer.proved {
            self.rely_on_chance();
        }
        Ok(answer)
    }

    fn over_prime_field<F: KernelField>(&self, task: &Task<F>) -> Result<Answer<F::Element>> {
        let route = route_for(task);
        // The longer the prime, the more even a tiny matrix costs.
        let words = task.ring.field.characteristic().bits() / 32;
        if (self.algorithm == Algorithm::Buchberger || route != Route::Direct || words > 0)
            && let Some(answer) = self.exactly(task, EXACT_BUDGET * words.max(1))?
        {
            return Ok(answer);
        }
        let outcome =
            route.follow(task, &Kernel::new(&task.ring.field), self.mode(), &self.control)?;
        Ok(Answer { basis: outcome.basis, proved: outcome.proved })
    }

    fn over_rationals(
        &self,
        task: &Task<Rationals>,
    ) -> Result<Answer<<Rationals as Field>::Element>> {
        if let Some(answer) =
            self.exactly(task, if self.certify { GENEROUS_BUDGET } else { EXACT_BUDGET })?
        {
            return Ok(answer);
        }
        let mut primes = random_primes(self.chance, &task.generators);
        if self.certify {
            let basis = Certifier { primes, engine: self }.basis(
                &task.ring,
                &task.generators,
                route_for(task),
            )?;
            return Ok(Answer::proved(task, basis));
        }
        Ok(Answer {
            basis: rational::basis(task, route_for(task), &mut primes, self)?,
            proved: false,
        })
    }

    /// The generator becomes the smallest variable, and its minimal polynomial one more equation.
    fn over_extension(&self, task: &Task<Domain>) -> Result<Answer<Scalar>> {
        let flattening =
            Flattening::of(&task.ring).filter(|flattening| !is_too_long(&flattening.flat.field));
        let Some(flattening) = flattening else { return self.over_any_field(task) };
        if let Some(answer) = self.exactly(task, 10 * EXACT_BUDGET)? {
            return Ok(answer);
        }
        let generators = task
            .generators
            .iter()
            .map(|f| flattening.flatten(f, &self.control))
            .chain(flattening.relation().map(Ok));
        let flat = Task {
            ring: flattening.flat.clone(),
            generators: generators.try_vec()?,
            eliminated: task.eliminated,
        };
        let Answer { basis, proved } = self.basis(&flat)?;
        Ok(Answer {
            basis: basis
                .iter()
                .map(|g| flattening.unflatten(g))
                .filter(|g| !g.is_zero())
                .into_vec(),
            proved,
        })
    }

    /// The exact algorithm wins on small input, and on sparse input with many parameters. It is
    /// started again whenever interpolation finds that it has several times more to do.
    fn over_parameters(
        &self,
        task: &Task<Domain>,
        symbols: &PolyRing<Domain>,
    ) -> Result<Answer<Scalar>> {
        if self.algorithm == Algorithm::Buchberger {
            return self.over_any_field(task);
        }
        let (foreseen, next_turn, exact) = (Cell::new(0), Cell::new(0), OnceCell::new());
        let foresee = |work: u64| {
            foreseen.set(foreseen.get() + work);
            let budget = LISTING_BUDGET.max(foreseen.get() / RIVAL_SHARE);
            if self.algorithm == Algorithm::Auto && budget >= next_turn.get() {
                next_turn.set(3 * budget);
                if let Some(answer) = self.listing_assumptions(task, budget)? {
                    exact.get_or_init(|| answer);
                    return Err(Error::OverBudget);
                }
            }
            Ok(())
        };
        let outcome = foresee(0).and_then(|()| self.through_points(task, symbols, &foresee));
        match exact.into_inner() {
            Some(answer) => Ok(answer),
            None => outcome?.map_or_else(|| self.over_any_field(task), Ok),
        }
    }

    fn over_any_field(&self, task: &Task<Domain>) -> Result<Answer<Scalar>> {
        if self.algorithm == Algorithm::F4 {
            return Err(Error::Unsupported(match task.ring.field.has_parameters() {
                true => {
                    "with parameters, F4 needs the characteristic 0 or one between 2^10 and 2^31, moderate degrees, and no `certify`"
                }
                false => "F4 works modulo primes of up to 32768 bits",
            }));
        }
        self.listing_assumptions(task, u64::MAX)?.ok_or(Error::OverBudget)
    }

    /// The exact algorithm with what it assumes, if it stays in `budget`.
    fn listing_assumptions(
        &self,
        task: &Task<Domain>,
        budget: u64,
    ) -> Result<Option<Answer<Scalar>>> {
        let (field, mut pivots) = (&task.ring.field, Vec::new());
        let answer = self
            .control
            .attempt(budget, |control| self.by_completion(task, &mut pivots, control))?;
        if answer.is_some() {
            // The generators were made primitive, which divided by their contents.
            pivots.extend(task.generators.iter().map(|f| field.content(f.coefficients().iter())));
            self.assume_nonzero(field, &pivots)?;
        }
        Ok(answer)
    }

    /// Buchberger's algorithm, which takes F4's route through grevlex if the direct one drags on.
    /// `pivots` gets the leading coefficients that it relied on.
    fn by_completion(
        &self,
        task: &Task<Domain>,
        pivots: &mut Vec<Scalar>,
        control: &Control,
    ) -> Result<Answer<Scalar>> {
        let mut run = |ring: &PolyRing<Domain>, generators: &[Poly<Domain>], control: &Control| {
            let completion = Completion::run(ring, generators, control)?;
            let basis = completion.reduced_basis(ring, control)?;
            pivots.extend(completion.elements.into_iter().map(|element| element.pivot));
            Ok(basis)
        };
        let ring = &task.ring;
        let budget = match self.algorithm {
            Algorithm::Auto if route_for(task) == Route::ThroughGrevlex => GENEROUS_BUDGET,
            _ => u64::MAX,
        };
        if let Some(basis) =
            control.attempt(budget, |control| run(ring, &task.generators, control))?
        {
            return Ok(Answer::proved(task, basis));
        }
        let grevlex = ring.with_order(Order::GREVLEX);
        let start = run(&grevlex, &grevlex.all_sorted(&task.generators), control)?;
        let mut basis = ring.basis_by_homogenizing(&start, |larger, homogeneous| {
            run(larger, &larger.all_sorted(&homogeneous), control)
        })?;
        basis.retain(|g| task.keeps(g));
        Ok(Answer::proved(task, buchberger::reduced(ring, &basis, control)?))
    }

    /// Buchberger's algorithm, if it was asked for, or if it may be chosen and stays in `budget`.
    fn exactly<F: Field>(&self, task: &Task<F>, budget: u64) -> Result<Option<Answer<F::Element>>> {
        let run = |control: &Control| {
            Completion::run(&task.ring, &task.generators, control)?
                .reduced_basis(&task.ring, control)
        };
        let basis = match self.algorithm {
            Algorithm::Buchberger => Some(run(&self.control)?),
            Algorithm::Auto => self.control.attempt(budget, run)?,
            Algorithm::F4 => None,
        };
        Ok(basis.map(|basis| Answer::proved(task, basis)))
    }
}

impl<E: Send> Answer<E> {
    fn proved<F: Field<Element = E>>(task: &Task<F>, mut basis: Vec<Poly<F>>) -> Self {
        basis.retain(|g| task.keeps(g));
        Self { basis, proved: true }
    }

    pub(super) fn map<T: Send>(self, image: impl Fn(E) -> T + Sync) -> Answer<T> {
        Answer { basis: parallel::map(self.basis, |g| g.into_map(&image)), proved: self.proved }
    }
}

/// Whether the kernel cannot hold the field's prime.
pub(super) fn is_too_long(field: &Domain) -> bool {
    field.characteristic().bits() > Kernel::MAX_BITS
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
