//! Buchberger's algorithm as the rival of the routes through F4.
//!
//! Neither method is ever started again: the rival works in the pauses of the route. Both go up by degree, which
//! shows who leads. While the rival does and has few pairs, it gets as much work as the route; otherwise so little that dense systems hardly notice.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::completion::{Buchberger, Tactics};
use super::task::{Answer, Task};
use crate::algebra::numbers::field::{Field, PrimeField};
use crate::algebra::polynomials::domain::Domain;
use crate::algebra::runtime::control::Rival;
use crate::algebra::{Control, Result, tuning};

pub struct Runner<F: Field> {
    completion: Buchberger<F>,
    pub has_won: bool,
    /// Whether it gets as much work as the route even while it is behind.
    is_favoured: bool,
    /// An error, such as an exponent that overflows, only takes it out of the race.
    has_failed: bool,
    generators: usize,
    /// The factor on its price, which is above 1 on dense input.
    handicap: u64,
    /// The work that it may still do.
    credit: i128,
    control: Control,
}

/// Over QQ: the exact run, and the one modulo a prime that stands in for it once its coefficients swell.
pub struct Relay {
    pub exact: Runner<Domain>,
    modular: Option<Runner<PrimeField>>,
    /// Set once the route has a basis modulo its first prime.
    pub has_image: Arc<AtomicBool>,
    route_work: u64,
}

pub struct Race<R>(Arc<Mutex<R>>);

impl<F: Field> Runner<F> {
    /// It does the work of its `head_start` before the route begins.
    pub fn new(task: &Task<F>, head_start: u64, control: &Control) -> Self {
        let head_start = head_start.min(control.left());
        let (completion, control) = (Buchberger::new(task, Tactics::Lazy), control.metered());
        let (has_won, is_favoured, has_failed) = Default::default();
        let generators = task.generators.len().max(1);
        let terms: usize = task.generators.iter().map(|f| f.len()).sum();
        let mut runner = Self {
            completion,
            has_won,
            is_favoured,
            has_failed,
            generators,
            handicap: (terms / generators / tuning::DENSE_GENERATOR_TERMS)
                .clamp(1, tuning::MAX_DENSITY_FACTOR) as u64,
            credit: 0,
            control,
        };
        runner.take_turn(head_start, 0);
        runner
    }

    /// Charges its work, and gives its basis unless the route has an `answer`.
    pub fn settle(
        &mut self,
        answer: Option<Answer<F::Element>>,
        control: &Control,
    ) -> Result<Answer<F::Element>> {
        control.spend_total(self.work())?;
        let by_completion = || self.completion.answer(control);
        answer.map_or_else(
            || control.step("the last reduction", &"Buchberger's algorithm has won", by_completion),
            Ok,
        )
    }

    fn work(&self) -> u64 {
        self.control.spent()
    }
}

impl Relay {
    pub fn new(exact: Runner<Domain>, modular: Option<Runner<PrimeField>>) -> Self {
        Self { exact, modular, has_image: Arc::default(), route_work: 0 }
    }

    /// Charges the work of the run modulo a prime, and leaves the race to the exact one.
    pub fn dismiss_modular(&mut self, control: &Control) -> Result<()> {
        self.exact.is_favoured = true;
        control.spend_total(self.modular.take().map_or(0, |own| own.work()))
    }
}

impl<F: Field> Rival for Runner<F> {
    fn take_turn(&mut self, work: u64, degree: u64) -> bool {
        // A unit of work takes about half as long again in F4 as here.
        self.credit += i128::from(work) * 3 / 2;
        while self.credit > 0 && !self.has_won && !self.has_failed {
            let (start, leads) = (self.control.spent(), self.completion.degree >= degree.into());
            let backlog = (self.completion.backlog() / self.generators) as u64;
            let outcome = self.completion.advance(start + tuning::RIVAL_SLICE_WORK, &self.control);
            (self.has_won, self.has_failed) = (matches!(outcome, Ok(true)), outcome.is_err());
            let lag = if leads {
                backlog * backlog / tuning::LEADING_RIVAL_PAIRS.pow(2)
            } else {
                2 * backlog
            };
            let price = if self.is_favoured {
                1
            } else {
                (lag.max(1) * self.handicap).min(tuning::MAX_RIVAL_PRICE)
            };
            self.credit -= i128::from(self.control.spent() - start) * i128::from(price);
        }
        self.has_won
    }
}

impl Rival for Relay {
    fn take_turn(&mut self, work: u64, degree: u64) -> bool {
        self.route_work += work;
        let is_swollen = self.exact.completion.words > tuning::SWOLLEN_WORDS;
        match &mut self.modular {
            None => self.exact.take_turn(work, degree),
            Some(_) if self.has_image.load(Relaxed) => {
                self.exact.take_turn(work / tuning::EXACT_RUN_SHARE, degree)
            }
            Some(_) if !is_swollen => self.exact.take_turn(work, degree),
            Some(modular) if modular.has_won => {
                self.exact.is_favoured = true;
                self.route_work > tuning::CLEAR_LEAD_FACTOR * modular.work()
                    || self.exact.take_turn(work, degree)
            }
            Some(modular) => {
                modular.take_turn(work, degree);
                false
            }
        }
    }
}

impl<R: Rival + 'static> Race<R> {
    pub fn new(rival: R) -> Self {
        Self(Arc::new(Mutex::new(rival)))
    }

    pub fn rival(&self) -> MutexGuard<'_, R> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// The result of `route`, or `None` if the rival wins.
    pub fn against<T>(
        &self,
        control: &Control,
        route: impl FnOnce(&Control) -> Result<T>,
    ) -> Result<Option<T>> {
        if self.rival().take_turn(0, 0) {
            return Ok(None);
        }
        control.race(self.0.clone(), route)
    }
}
