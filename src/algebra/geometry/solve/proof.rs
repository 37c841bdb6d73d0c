//! Small systems get a proof without asking for one.

use super::rur::UNCONFIRMED;
use crate::algebra::bases::groebner::Engine;
use crate::algebra::bases::ideal::Ideal;
use crate::algebra::polynomials::poly::HilbertSeries;
use crate::algebra::runtime::chance::Chance;
use crate::algebra::{Result, tuning};

impl Ideal {
    /// Runs `job` with an engine that certifies if that is asked for or turns out to be cheap.
    pub fn proved_if_cheap<T>(
        &self,
        engine: &Engine,
        job: impl Fn(&Engine) -> Result<T>,
    ) -> Result<T> {
        let control = &engine.control;
        let is_candidate =
            !engine.certify && engine.caveats().is_proved() && self.ring().field.is_rationals();
        if is_candidate
            && HilbertSeries::of(self.likely_leading_ideal(engine)?, control)?
                .size(control)?
                .is_none_or(|size| size.degree <= tuning::UNASKED_PROOF_SOLUTIONS.into())
            && let Some(result) = engine.with_proof(&job)?
        {
            return Ok(result);
        }
        job(engine)
    }
}

impl Engine {
    /// For a job of unknown size: one that was quick, but is not proved, is run again for a proof.
    pub fn proved_if_cheap<T>(&self, job: impl Fn(&Engine) -> Result<T>) -> Result<T> {
        let ((result, caveats), work) = self.control.measure(|control| {
            let mut own = self.apart();
            own.control = control.clone();
            Ok((job(&own)?, own.into_caveats()))
        })?;
        let is_candidate =
            !caveats.is_proved() && self.caveats().is_proved() && work < tuning::UNASKED_PROOF_WORK;
        if is_candidate && let Some(proved) = self.with_proof(&job)? {
            return Ok(proved);
        }
        self.caveats().join(&caveats);
        Ok(result)
    }

    fn with_proof<T>(&self, job: &impl Fn(&Engine) -> Result<T>) -> Result<Option<T>> {
        let attempt = self.control.try_method(
            "a proof of the solutions",
            tuning::UNASKED_PROOF_WORK,
            |control| {
                // Whether the budget suffices must not vary from run to run.
                let mut certifying = Engine::new(Chance::FIXED, control.clone());
                (certifying.certify, certifying.algorithm) = (true, self.algorithm);
                job(&certifying)
            },
        );
        match attempt {
            Err(UNCONFIRMED) => Ok(None),
            other => other,
        }
    }
}
