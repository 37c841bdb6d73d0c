//! The coordinates of real zeros, without the whole eliminants.
//!
//! Conjugate zeros share a rational or quadratic coordinate. So such a value is repeated among the
//! zeros, unless the zero itself is rational or quadratic. Those values are mostly few and short.

use std::sync::OnceLock;

use super::Zero;
use super::coordinate::Coordinate;
use super::eliminants::Eliminants;
use super::rur::Rur;
use super::scaled::Scaled;
use crate::algebra::bases::groebner::Engine;
use crate::algebra::geometry::roots::Ball;
use crate::algebra::numbers::field::{Field, Rationals};
use crate::algebra::polynomials::univariate::{Integral, small_factors};
use crate::algebra::{Control, IntoVec, Result, parallel};

/// Right with overwhelming probability.
pub struct SmallValues<'a> {
    eliminants: Eliminants<'a>,
    /// For each variable, the minimal polynomials of its rational and quadratic values.
    factors: Vec<Vec<Integral>>,
    /// For each variable, the polynomial of the zeros at which it has another value.
    elsewhere: Vec<OnceLock<Integral>>,
}

impl<'a> SmallValues<'a> {
    pub fn of(rur: &'a Rur, engine: &'a Engine) -> Result<Self> {
        let control = &engine.control;
        let small = |f| -> Result<_> { Ok(small_factors(&Integral::cleared(f), control)?.small) };
        let integers = Integral::product(&small(&rur.polynomial)?, control)?;
        let eliminants =
            Eliminants::new(rur, Some(Scaled { constant: Rationals.one(), integers }), engine);
        let candidates = eliminants.lift()?;
        let first = candidates
            .iter()
            .map(|f| candidates.iter().position(|g| f == g).unwrap_or(0))
            .into_vec();
        let is_new =
            |variable: usize| first[variable] == variable && candidates[variable].degree() > 0;
        let found = parallel::try_map(0..first.len(), |own| {
            if is_new(own) { small(&candidates[own]) } else { Ok(Vec::new()) }
        })?;
        let factors = first.iter().map(|&own| found[own].clone()).into_vec();
        Ok(Self { eliminants, factors, elsewhere: vec![OnceLock::new(); first.len()] })
    }

    /// The value of a variable at a real zero, which lies in `ball`; `None` if that is too large to tell.
    pub fn identify(
        &self,
        (zero, variable): (&mut Zero, usize),
        ball: &Ball,
        digits: usize,
        bits: i64,
        control: &Control,
    ) -> Result<Option<Coordinate>> {
        Ok(match ball.possible_zeros_of(&self.factors[variable], bits, control)?[..] {
            [] => Coordinate::of_real(ball, digits),
            [factor] if zero.is_clear_of(self.elsewhere(variable, control)?, bits, control)? => {
                Coordinate::of_factor(factor, ball, digits)
            }
            _ => None,
        })
    }

    fn elsewhere(&self, variable: usize, control: &Control) -> Result<&Integral> {
        if let Some(known) = self.elsewhere[variable].get() {
            return Ok(known);
        }
        let support = self
            .eliminants
            .support(variable, &Integral::product(&self.factors[variable], control)?)?;
        Ok(self.elsewhere[variable].get_or_init(|| support))
    }
}
