//! Small systems get a proof without asking for one.

use super::representation::UNCONFIRMED;
use crate::algebra::Result;
use crate::algebra::chance::Chance;
use crate::algebra::groebner::Engine;
use crate::algebra::ideal::Ideal;

/// Up to this many solutions, a proof is tried.
const MAX_SOLUTIONS: usize = 80;

/// The work that it may take: a fraction of a second.
const BUDGET: u64 = 400_000_000;

impl Ideal {
    /// Runs `job` with an engine that certifies if that is asked for or turns out to be cheap.
    pub fn proved_if_cheap<T>(
        &self,
        engine: &Engine,
        job: impl Fn(&Engine) -> Result<T>,
    ) -> Result<T> {
        let is_candidate =
            !engine.certify && engine.caveats().is_proved() && self.ring().field.is_rationals();
        if is_candidate && self.count_with_multiplicity(&engine.scout())? <= MAX_SOLUTIONS.into() {
            let attempt = engine.control.attempt(BUDGET, |control| {
                // Whether the budget suffices must not vary from run to run.
                let mut certifying = Engine::new(Chance::FIXED, control.clone());
                (certifying.certify, certifying.algorithm) = (true, engine.algorithm);
                job(&certifying)
            });
            match attempt {
                Ok(None) | Err(UNCONFIRMED) => {}
                Ok(Some(result)) => return Ok(result),
                Err(error) => return Err(error),
            }
        }
        job(engine)
    }
}
