//! The one place that chooses how a basis is computed.

use rayon::prelude::*;

use super::buchberger::Completion;
use super::certify::Certifier;

use super::route::Route;
use super::{Algorithm, Engine, Task, buchberger, rational};
use crate::algebra::domain::{Domain, Flattening, Scalar};
use crate::algebra::field::{Field, Rationals};
use crate::algebra::linalg::{Kernel, KernelField};
use crate::algebra::modular::random_primes;
use crate::algebra::poly::{Order, Poly, PolyRing, Polynomial};
use crate::algebra::{Control, Error, Result};

/// The work that the exact algorithm gets before the fast ones take over: a few milliseconds.
const EXACT_BUDGET: u64 = 3_000_000;

/// The same where the alternative is slow too: a proof over QQ, or a field without F4.
const GENEROUS_BUDGET: u64 = 100_000_000;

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
            Domain::LargePrime(_) | Domain::Functions(_) => self.over_any_field(task)?,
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
            generators: generators.collect::<Result<_>>()?,
            eliminated: task.eliminated,
        };
        let Answer { basis, proved } = self.basis(&flat)?;
        Ok(Answer {
            basis: basis.iter().map(|g| flattening.unflatten(g)).filter(|g| !g.is_zero()).collect(),
            proved,
        })
    }

    fn over_any_field(&self, task: &Task<Domain>) -> Result<Answer<Scalar>> {
        let (field, mut pivots) = (&task.ring.field, Vec::new());
        let answer = self.by_completion(task, &mut pivots)?;
        // The generators were made primitive, which divided by their contents.
        let contents = task.generators.iter().map(|f| field.content(f.coefficients().iter()));
        pivots.extend(contents);
        self.assume_nonzero(field, &pivots)?;
        Ok(answer)
    }

    /// Buchberger's algorithm, which takes F4's route through grevlex if the direct one drags on.
    /// `pivots` gets the leading coefficients that it relied on.
    fn by_completion(
        &self,
        task: &Task<Domain>,
        pivots: &mut Vec<Scalar>,
    ) -> Result<Answer<Scalar>> {
        let mut run = |ring: &PolyRing<Domain>, generators: &[Poly<Domain>], control: &Control| {
            let completion = Completion::run(ring, generators, control)?;
            let basis = completion.reduced_basis(ring, control)?;
            pivots.extend(completion.elements.into_iter().map(|element| element.pivot));
            Ok(basis)
        };
        let (ring, control) = (&task.ring, &self.control);
        let budget = match self.algorithm {
            Algorithm::F4 => {
                return Err(Error::Unsupported(
                    "F4 works over QQ, GF(p) for p of up to 32768 bits, and their algebraic extensions",
                ));
            }
            Algorithm::Auto if route_for(task) == Route::ThroughGrevlex => GENEROUS_BUDGET,
            _ => u64::MAX,
        };
        if let Some(basis) =
            control.attempt(budget, |control| run(ring, &task.generators, control))?
        {
            return Ok(Answer::proved(task, basis));
        }
        let (grevlex, larger) = (ring.with_order(Order::GREVLEX), ring.homogenized());
        let start = run(
            &grevlex,
            &task.generators.iter().map(|f| grevlex.sorted(f)).collect::<Vec<_>>(),
            control,
        )?;
        let homogeneous = start
            .iter()
            .map(|g| Ok(larger.sorted(&ring.homogenize(g)?)))
            .collect::<Result<Vec<_>>>()?;
        let mut basis: Vec<_> =
            run(&larger, &homogeneous, control)?.iter().map(|g| ring.dehomogenize(g)).collect();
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

    fn map<T: Send>(self, image: impl Fn(E) -> T + Sync) -> Answer<T> {
        Answer {
            basis: self.basis.into_par_iter().map(|g| g.into_map(&image)).collect(),
            proved: self.proved,
        }
    }
}

/// Whether the kernel cannot hold the field's prime.
fn is_too_long(field: &Domain) -> bool {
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
