//! The Metropolis-Hastings walk on a fibre, as Diaconis and Sturmfels proposed it.
//!
//! Sources: DS98, Gey92.

use num_bigint::BigInt;
use rand::RngExt;
use statrs::function::factorial::ln_factorial;

use super::moves::{Move, Moves};
use super::scores::ChiSquared;
use super::{Expected, Fibre};
use crate::algebra::numbers::field::Rng;
use crate::algebra::runtime::chance::Chance;
use crate::algebra::{Control, Gauge, IntoVec, Result};

/// The steps are cut into this many runs, whose means give the standard error.
const BATCHES: u64 = 1000;
/// A walk has mixed if it is worth so many independent tables.
const ENOUGH_SAMPLES: u64 = 100;
const SHORT_WALK: u64 = 10_000;
/// So many are kept to be shown.
const FIRST_STEPS: u64 = 8;
/// Steps between two checks of the control handle.
const STRETCH: u64 = 1 << 16;

pub struct Walk {
    /// Positive.
    pub steps: u64,
    pub burn_in: u64,
    pub chance: Chance,
    /// In place of a Markov basis. Each must lie in the kernel of the model.
    pub moves: Option<Vec<Vec<BigInt>>>,
}

/// One step of a walk.
pub struct Proposal {
    pub change: Vec<i64>,
    /// The chance of the new table over that of the old; `None` if a count would be negative.
    pub odds: Option<f64>,
    pub is_accepted: bool,
    /// Where the step ends.
    pub counts: Vec<u64>,
    pub is_extreme: bool,
}

pub struct Estimate {
    /// The steps that ended at a table with at least the observed statistic.
    pub extreme: u64,
    pub accepted: u64,
    /// Of the share of those steps.
    pub standard_error: f64,
    /// Whether the statistic has forgotten its past often enough for the standard error to hold.
    pub has_mixed: bool,
    /// How the walk began.
    pub first_steps: Vec<Proposal>,
}

#[derive(Clone)]
struct Chain<'a> {
    counts: Vec<u64>,
    /// The score, less that of the observed table.
    excess: i128,
    moves: &'a Moves,
    scores: &'a ChiSquared,
    rng: Rng,
    drawn: Move,
    taken: u64,
    accepted: u64,
}

impl Walk {
    /// A short walk cannot tell its own error, so a longer one measures that.
    pub fn run(&self, fibre: &Fibre, expected: &Expected, control: &Control) -> Result<Estimate> {
        let own = self.estimate(fibre, expected, control)?;
        if own.has_mixed || self.steps > SHORT_WALK {
            return Ok(own);
        }
        let steps = (ENOUGH_SAMPLES * self.steps).max(SHORT_WALK);
        let long = Self { steps, moves: self.moves.clone(), ..*self }
            .estimate(fibre, expected, control)?;
        let standard_error = long.standard_error * (steps as f64 / self.steps as f64).sqrt();
        Ok(Estimate { standard_error, has_mixed: long.has_mixed, ..own })
    }

    fn estimate(&self, fibre: &Fibre, expected: &Expected, control: &Control) -> Result<Estimate> {
        let moves = &match &self.moves {
            Some(given) => Moves::listed(fibre, &fibre.on_live_cells(given)),
            None => Moves::of(fibre, control)?,
        };
        let scores = &ChiSquared::new(fibre, expected);
        if moves.is_empty() {
            return Ok(Estimate {
                extreme: self.steps,
                accepted: 0,
                standard_error: 0.0,
                has_mixed: true,
                first_steps: Vec::new(),
            });
        }
        let rng = self.chance.visible();
        let mut chain = Chain {
            counts: fibre.counts.clone(),
            excess: 0,
            moves,
            scores,
            rng,
            drawn: Vec::new(),
            taken: 0,
            accepted: 0,
        };
        let mut twin = chain.clone();
        let shown = FIRST_STEPS.min(self.steps.saturating_add(self.burn_in));
        let first_steps = (0..shown).map(|_| twin.proposal(control)).try_vec()?;
        chain.advance(self.burn_in, control)?;
        chain.accepted = 0;
        let (batches, mut extreme, mut means, mut ends) =
            (BATCHES.min(self.steps), 0, Vec::new(), Vec::new());
        for batch in 0..batches {
            let length = self.steps / batches + u64::from(batch < self.steps % batches);
            let own = chain.advance(length, control)?;
            extreme += own;
            means.push(own as f64 / length as f64);
            ends.push(chain.excess as f64);
        }
        let has_mixed = chain.accepted >= ENOUGH_SAMPLES
            && variances(&ends).1 * ENOUGH_SAMPLES as f64 <= variances(&ends).0;
        Ok(Estimate {
            extreme,
            accepted: chain.accepted,
            standard_error: variances(&means).1.sqrt(),
            has_mixed,
            first_steps,
        })
    }
}

impl Chain<'_> {
    /// Returns how many of the steps ended at an extreme table.
    fn advance(&mut self, steps: u64, control: &Control) -> Result<u64> {
        let mut extreme = 0;
        for _ in 0..steps {
            if self.taken.is_multiple_of(STRETCH) {
                control.check()?;
                control.report(Gauge::Steps, self.taken);
            }
            self.taken += 1;
            self.moves.draw(&mut self.rng, &mut self.drawn);
            if self.odds().is_some_and(|odds| self.rng.random::<f64>() < odds) {
                self.accepted += 1;
                for &(cell, change) in &self.drawn {
                    let (old, new) =
                        (self.counts[cell], self.counts[cell].wrapping_add_signed(change));
                    self.excess += self.scores.of(cell, new) - self.scores.of(cell, old);
                    self.counts[cell] = new;
                }
            }
            extreme += u64::from(self.excess >= -self.scores.slack);
        }
        Ok(extreme)
    }

    fn proposal(&mut self, control: &Control) -> Result<Proposal> {
        let before = self.clone();
        let is_extreme = self.advance(1, control)? == 1;
        let mut change = vec![0; self.counts.len()];
        self.drawn.iter().for_each(|&(cell, own)| change[cell] = own);
        let is_accepted = self.accepted > before.accepted;
        let odds = Self { drawn: self.drawn.clone(), ..before }.odds();
        Ok(Proposal { change, odds, is_accepted, counts: self.counts.clone(), is_extreme })
    }

    /// The chance of the table after the move over that of the present one, if there is such a table.
    fn odds(&self) -> Option<f64> {
        /// So many counts can be multiplied without overflow.
        const FACTORS: usize = 16;
        let (mut above, mut below, mut logarithm) = (1.0, 1.0, 0.0);
        for (index, &(cell, change)) in self.drawn.iter().enumerate() {
            let old = self.counts[cell];
            let new = old.checked_add_signed(change)?;
            match change {
                1 if index < FACTORS => below *= new as f64,
                -1 if index < FACTORS => above *= old as f64,
                -16..0 => {
                    logarithm += (new + 1..=old).map(|factor| factor as f64).product::<f64>().ln()
                }
                0..=16 => {
                    logarithm -= (old + 1..=new).map(|factor| factor as f64).product::<f64>().ln()
                }
                _ => logarithm += ln_factorial(old) - ln_factorial(new),
            }
        }
        Some(if logarithm == 0.0 {
            above / below
        } else {
            ((above / below).ln() + logarithm).exp()
        })
    }
}

/// That of one value of a correlated series, and that of their mean, by Geyer's initial positive sequence.
fn variances(series: &[f64]) -> (f64, f64) {
    let length = series.len() as f64;
    let mean = series.iter().sum::<f64>() / length;
    let covariance = |lag: usize| {
        series.iter().zip(&series[lag..]).map(|(a, b)| (a - mean) * (b - mean)).sum::<f64>()
            / length
    };
    let pairs = (0..series.len() / 2).map(|pair| covariance(2 * pair) + covariance(2 * pair + 1));
    let variance = 2.0 * pairs.take_while(|&pair| pair > 0.0).sum::<f64>() - covariance(0);
    (covariance(0), variance.max(covariance(0)) / length)
}
