//! The one place that chooses how a basis is computed.

use std::cell::{Cell, OnceCell};
use std::sync::Arc;

use super::certify::Certifier;
use super::completion::{Buchberger, Tactics};
use super::race::{Race, Relay, Runner};
use super::rational::BasisProblem;
use super::route::Route;
use super::task::Answer;
use super::{Algorithm, Engine, Task, buchberger, number_fields, rational};
use crate::algebra::numbers::field::{Field, Rationals};
use crate::algebra::numbers::linalg::{Kernel, KernelField};
use crate::algebra::polynomials::domain::{Domain, Flattening, Scalar};
use crate::algebra::polynomials::modular::{self, random_primes};
use crate::algebra::polynomials::poly::{Order, Poly, PolyRing, Polynomial};
use crate::algebra::{Control, Error, IntoVec, Result, tuning};

const BUCHBERGER: &str = "Buchberger's algorithm";
const RACE: &str = "a race of Buchberger's algorithm and F4";
const RACE_REASON: &str = "either can be far faster";

impl Engine {
    pub fn basis(&self, task: &Task<Domain>) -> Result<Answer<Scalar>> {
        let answer = self.control.step("a basis", task, || self.by_field(task))?;
        task.assert_solved_by(&answer.basis);
        if !answer.proved {
            self.rely_on_chance();
        }
        Ok(answer)
    }

    fn by_field(&self, task: &Task<Domain>) -> Result<Answer<Scalar>> {
        if task.ring.is_integral {
            return self.strong_basis(task);
        } else if task.ring.order.is_local() {
            return self.standard_basis(task);
        }
        // Over parameters, even a basis assumes something.
        if self.algorithm == Algorithm::Auto
            && !task.ring.field.has_parameters()
            && let Some(basis) = task.evident_basis(&self.control)?
        {
            return Ok(Answer::proved(task, basis));
        }
        Ok(match &task.ring.field {
            Domain::Rationals => self.over_rationals(task)?,
            Domain::Prime(field) => {
                self.over_small_field(&task.over(*field, Scalar::residue))?.map(Scalar::Residue)
            }
            // The longer the prime, the more even a tiny matrix costs.
            Domain::LargePrime(field) if !is_too_long(&task.ring.field) => {
                let head_start =
                    tuning::EXACT_BASIS_WORK * (field.characteristic().bits() / 32).max(1);
                self.racing(task, head_start, &|engine| {
                    Ok(engine
                        .by_route(&task.over(field.clone(), Scalar::large_residue))?
                        .map(Scalar::from))
                })?
            }
            Domain::Extension(extension) => self.over_extension(task, extension.base())?,
            Domain::Functions(functions) => self.over_parameters(task, &functions.ring)?,
            Domain::LargePrime(_) => self.over_any_field(task)?,
        })
    }

    /// `route` beside Buchberger's algorithm, or the one that was asked for.
    fn racing<F: Field + 'static>(
        &self,
        task: &Task<F>,
        head_start: u64,
        route: &dyn Fn(&Self) -> Result<Answer<F::Element>>,
    ) -> Result<Answer<F::Element>> {
        match self.algorithm {
            Algorithm::F4 => return route(self),
            Algorithm::Buchberger => {
                let mut completion = Buchberger::new(&task.prepared(&self.control)?, Tactics::Lazy);
                return self
                    .control
                    .step(BUCHBERGER, &"it was asked for", || completion.answer(&self.control));
            }
            Algorithm::Auto => {}
        }
        self.control.step(RACE, &RACE_REASON, || {
            let race =
                Race::new(Runner::new(&task.prepared(&self.control)?, head_start, &self.control));
            let answer = race.against(&self.control, |control| route(&self.under(control)))?;
            race.rival().settle(answer, &self.control)
        })
    }

    fn over_small_field<F: KernelField + 'static>(
        &self,
        task: &Task<F>,
    ) -> Result<Answer<F::Element>> {
        let head_start =
            if route_for(task) == Route::Direct { 0 } else { tuning::EXACT_BASIS_WORK };
        self.racing(task, head_start, &|engine| engine.by_route(task))
    }

    fn by_route<F: KernelField>(&self, task: &Task<F>) -> Result<Answer<F::Element>> {
        let kernel = &Kernel::new(&task.ring.field);
        let outcome = route_for(task).follow(task, kernel, self.mode(), &self.control)?;
        Ok(Answer { basis: outcome.basis, proved: outcome.proved })
    }

    fn over_rationals(&self, task: &Task<Domain>) -> Result<Answer<Scalar>> {
        if self.algorithm == Algorithm::Auto && !self.certify {
            return self.control.step(RACE, &RACE_REASON, || self.by_relay(task));
        }
        self.racing(task, tuning::GENEROUS_BASIS_WORK, &|engine| {
            let (own, route) = (task.over(Rationals, Scalar::rational), route_for(task));
            let mut primes = random_primes(self.chance, &own.generators);
            let mut basis = match self.certify {
                true => engine.control.step("a proof", &"`certify` asks for it", || {
                    Certifier { primes, engine }.basis(&own.ring, &own.generators, route)
                })?,
                false => rational::basis(&own, route, &mut primes, engine)?,
            };
            basis.retain(|g| own.keeps(g));
            Ok(Answer { basis, proved: self.certify }.map(Scalar::from))
        })
    }

    /// Over QQ there are three methods: F4 through primes, and Buchberger's algorithm exactly or through primes.
    fn by_relay(&self, task: &Task<Domain>) -> Result<Answer<Scalar>> {
        let (prepared, control) = (task.prepared(&self.control)?, &self.control);
        let mut exact = Runner::new(&prepared, tuning::EXACT_BASIS_WORK, control);
        if exact.has_won {
            return exact.settle(None, control);
        }
        let [for_f4, for_rival] =
            [task, &prepared].map(|own| own.over(Rationals, Scalar::rational));
        let mut primes = random_primes(self.chance, &for_f4.generators);
        let images = BasisProblem::new(&for_rival, Route::Direct, self);
        let modular = primes.find_map(|prime| images.modulo(prime));
        let relay = Relay::new(exact, modular.map(|own| Runner::new(&own, 0, control)));
        let (has_image, race) = (Arc::clone(&relay.has_image), Race::new(relay));
        let mut lifted = race.against(control, |control| {
            let engine = self.under(control);
            let mut problem = BasisProblem::new(&for_f4, route_for(task), &engine);
            problem.has_image = has_image;
            modular::lift(&problem, &mut primes, control)
        })?;
        race.rival().dismiss_modular(control)?;
        if lifted.is_none() {
            // Buchberger's algorithm suits. It remains to be seen whether primes or long numbers are cheaper.
            lifted = race.against(control, |control| {
                rational::by_completion(&for_rival, &mut primes, &self.under(control))
            })?;
        }
        let answer = lifted.map(|basis| Answer { basis, proved: false }.map(Scalar::from));
        race.rival().exact.settle(answer, control)
    }

    fn over_extension(&self, task: &Task<Domain>, base: &Domain) -> Result<Answer<Scalar>> {
        let field = &task.ring.field;
        let mut coefficients = task.generators.iter().flat_map(|f| f.coefficients());
        if !base.has_parameters() && coefficients.all(|c| field.in_base(c).is_some()) {
            let below =
                task.over(base.clone(), |c| field.in_base(c).unwrap_or_else(|| base.zero()));
            return Ok(self.basis(&below)?.map(|c| field.lift(c)));
        }
        if let Some(galois) = field.as_galois_field() {
            return Ok(self
                .over_small_field(&task.over(galois, Scalar::residues))?
                .map(Scalar::from));
        }
        if self.certify || !number_fields::suits(field, &self.control)? {
            return self.by_flattening(task);
        }
        self.racing(task, 10 * tuning::EXACT_BASIS_WORK, &|engine| {
            Ok(Answer {
                basis: number_fields::basis(task, route_for(task), engine)?,
                proved: false,
            })
        })
    }

    /// The generator becomes the smallest variable, and its minimal polynomial one more equation.
    fn by_flattening(&self, task: &Task<Domain>) -> Result<Answer<Scalar>> {
        let flattening =
            Flattening::of(&task.ring).filter(|flattening| !is_too_long(&flattening.flat.field));
        let Some(flattening) = flattening else { return self.over_any_field(task) };
        let budget = match self.algorithm {
            Algorithm::Auto => 10 * tuning::EXACT_BASIS_WORK,
            Algorithm::Buchberger => u64::MAX,
            Algorithm::F4 => 0,
        };
        let exactly = |control: &Control| Buchberger::new(task, Tactics::Lazy).answer(control);
        if let Some(answer) = self.control.try_method(BUCHBERGER, budget, exactly)? {
            return Ok(answer);
        }
        let generators = task.generators.iter().map(|f| flattening.flatten(f, &self.control));
        let generators = generators.chain(flattening.relation().map(Ok)).try_vec()?;
        let flat = Task { ring: flattening.flat.clone(), generators, eliminated: task.eliminated };
        let Answer { basis, proved } = self.control.step(
            "the generator as a variable",
            &"primes do not suit this field",
            || self.basis(&flat),
        )?;
        let basis = basis.iter().map(|g| flattening.unflatten(g)).filter(|g| !g.is_zero());
        Ok(Answer { basis: basis.into_vec(), proved })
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
            let budget =
                tuning::EXACT_PARAMETERS_WORK.max(foreseen.get() / tuning::EXACT_PARAMETERS_SHARE);
            if self.algorithm == Algorithm::Auto && budget >= next_turn.get() {
                next_turn.set(3 * budget);
                if let Some(answer) = self.listing_assumptions(task, budget)? {
                    exact.get_or_init(|| answer);
                    return Err(Error::OverBudget);
                }
            }
            Ok(())
        };
        let outcome = foresee(0).and_then(|()| {
            let reason = "exact arithmetic over the parameters has not ended";
            self.control
                .step("interpolation", &reason, || self.through_points(task, symbols, &foresee))
        });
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
        let answer = self.control.try_method(
            "Buchberger's algorithm with its assumptions",
            budget,
            |control| self.by_completion(task, &mut pivots, control),
        )?;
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
            let mut completion =
                Buchberger::new(&Task::new(ring, generators.to_vec()), Tactics::Lazy);
            let basis = completion.finish(control)?;
            pivots.extend(completion.elements.into_iter().map(|element| element.pivot));
            Ok(basis)
        };
        let ring = &task.ring;
        let budget = match self.algorithm {
            Algorithm::Auto if route_for(task) == Route::ThroughGrevlex => {
                tuning::GENEROUS_BASIS_WORK
            }
            _ => u64::MAX,
        };
        if let Some(basis) = control.try_method("the order that is wanted", budget, |control| {
            run(ring, &task.generators, control)
        })? {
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
