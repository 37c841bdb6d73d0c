//! The settings of one request, and what its answers so far rest on.

use std::sync::{Mutex, MutexGuard, PoisonError};

use itertools::Either;

use super::f4::Mode;
use crate::algebra::polynomials::domain::Domain;
use crate::algebra::polynomials::poly::Poly;
use crate::algebra::runtime::chance::Chance;
use crate::algebra::{self, Control, Doubt, Result};

/// Its assumptions lie in the [`Domain::symbol_ring`] of the request's field.
pub type Caveats = algebra::Caveats<Poly<Domain>>;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Algorithm {
    #[default]
    Auto,
    Buchberger,
    F4,
}

#[derive(Debug, Default)]
pub struct Engine {
    pub algorithm: Algorithm,
    pub certify: bool,
    pub chance: Chance,
    pub control: Control,
    caveats: Mutex<Caveats>,
}

impl Engine {
    pub fn new(chance: Chance, control: Control) -> Self {
        let (algorithm, certify, caveats) = Default::default();
        Self { algorithm, certify, chance, control, caveats }
    }

    /// The same settings, with a record of its own.
    pub fn apart(&self) -> Self {
        Self { control: self.control.clone(), caveats: Mutex::default(), ..*self }
    }

    /// [`Control::try_method`] for a job that needs an engine.
    pub fn try_method<T>(
        &self,
        method: &'static str,
        limit: u64,
        job: impl FnOnce(&Self) -> Result<T>,
    ) -> Result<Option<T>> {
        self.control.try_method(method, limit, |control| {
            let own =
                Self { control: control.clone(), caveats: self.caveats().clone().into(), ..*self };
            job(&own).inspect(|_| self.caveats().join(&own.caveats()))
        })
    }

    /// The same settings under another handle, with a record of its own.
    pub(super) fn under(&self, control: &Control) -> Self {
        Self { control: control.clone(), caveats: Mutex::default(), ..*self }
    }

    /// The result of whichever job ends first, when they take turns on growing budgets.
    pub fn by_turns<A, B>(
        &self,
        methods: [&'static str; 2],
        mut budget: u64,
        first: impl Fn(&Self) -> Result<A>,
        second: impl Fn(&Self) -> Result<B>,
    ) -> Result<Either<A, B>> {
        loop {
            if let Some(result) = self.try_method(methods[0], budget, &first)? {
                return Ok(Either::Left(result));
            } else if let Some(result) = self.try_method(methods[1], budget, &second)? {
                return Ok(Either::Right(result));
            }
            budget = budget.saturating_mul(4);
        }
    }

    /// An engine for questions on which no result rests.
    pub fn scout(&self) -> Self {
        Self::new(self.chance, self.control.clone())
    }

    pub fn caveats(&self) -> MutexGuard<'_, Caveats> {
        self.caveats.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn into_caveats(self) -> Caveats {
        self.caveats.into_inner().unwrap_or_else(PoisonError::into_inner)
    }

    /// Records a step that is right with overwhelming probability.
    pub fn rely_on_chance(&self) {
        self.caveats().add_doubt(Some(Doubt::Chance));
    }

    /// How F4 runs where a result rests on one prime.
    pub fn mode(&self) -> Mode {
        if self.certify { Mode::Exhaustive } else { Mode::Sampled(self.chance) }
    }
}
