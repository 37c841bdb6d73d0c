//! The three tests on a contingency table.

use itertools::Itertools;
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, Zero};

use super::{Narrator, number, say, text};
use crate::algebra::applications::stats::{Estimate, Expected, Fibre, Statistic, Walk};
use crate::algebra::geometry::roots::Decimal;
use crate::algebra::{Control, Result};
use crate::value::Value;

const DIGITS: usize = 4;

/// The observed table under its model.
pub struct Observed<'a> {
    pub shape: &'a [usize],
    pub fibre: &'a Fibre,
    pub expected: &'a Expected,
    /// Whether the model is the independence of rows and columns.
    pub is_independence: bool,
}

impl Narrator {
    pub fn chi_squared_test(&mut self, observed: &Observed, p_value: &Value) {
        say!(
            self,
            Heading,
            "title",
            "Pearson's test compares each count with what the model expects"
        );
        if observed.is_independence {
            say!(
                self,
                Line,
                "method",
                "If rows and columns are independent, a cell expects its row sum times its column sum, over the total."
            );
        } else {
            say!(
                self,
                Line,
                "method",
                "The expected counts follow the model, and have the same margins as the table."
            );
        }
        say!(
            self,
            Heading,
            "cells",
            "A cell adds the square of the difference, over the expected count"
        );
        let cells = observed.shape.iter().map(|&levels| 0..levels).multi_cartesian_product();
        self.each(
            itertools::izip!(cells, &observed.fibre.counts, &observed.expected.counts),
            |this, (cell, &count, mean)| {
                say!(
                    this,
                    Line,
                    "cell",
                    "Cell $({cell})$ has ${count}$, expects ${expected}$ and adds ${share}$.",
                    cell = cell.into_iter().map(number).collect(),
                    count = Value::integer(count),
                    expected = short(mean),
                    share = short(&share(count, mean))
                );
            },
        );
        say!(
            self,
            Heading,
            "statistic",
            "The sum is the statistic, ${statistic}$.",
            statistic = short(&observed.statistic(&observed.fibre.counts))
        );
        if observed.expected.counts.iter().any(Zero::is_zero) {
            say!(
                self,
                Line,
                "empty",
                "The margins force some cells to be $0$, as in an empty row. Those do not count."
            );
        }
        say!(
            self,
            Line,
            "df",
            "The degrees of freedom are the number of cells that the margins leave free: ${df}$.",
            df = Value::integer(observed.expected.degrees_of_freedom)
        );
        if observed.expected.degrees_of_freedom == 0 {
            return say!(
                self,
                Line,
                "p_value",
                "No other table has these margins, so the p-value is $1$."
            );
        }
        say!(
            self,
            Line,
            "p_value",
            "Under the model, and for large counts, the statistic follows the chi-squared distribution. That reaches such a value with the chance ${p_value}$.",
            p_value = p_value.clone()
        );
    }

    pub fn exact_test(
        &mut self,
        observed: &Observed,
        statistic: Statistic,
        p_value: &Value,
        control: &Control,
    ) -> Result<()> {
        say!(self, Heading, "title", "Fisher's test looks at all tables with the same margins");
        say!(
            self,
            Line,
            "method",
            "Under the model, the chance of each is proportional to $1$ over the product of the factorials of its counts."
        );
        let ranking = match statistic {
            Statistic::Probability => "its chance is no greater than",
            Statistic::ChiSquared => "Pearson's statistic is no smaller for it than",
            Statistic::FirstCount(true) => "its first count is no smaller than",
            Statistic::FirstCount(false) => "its first count is no larger than",
        };
        say!(
            self,
            Line,
            "ranking",
            "A table counts as extreme if {ranking} for the observed one.",
            ranking = text(ranking)
        );
        match observed.fibre.chances(control)? {
            None => say!(
                self,
                Line,
                "shortened",
                "Shortened: the tables are too many or too large to list."
            ),
            Some(tables) => {
                // Fitted means are rounded, so statistics that are this close count as equal.
                let slack =
                    BigRational::from_float(1e3 * observed.expected.error).unwrap_or_default();
                let rank = |(counts, chance): &(Vec<u64>, BigRational)| match statistic {
                    Statistic::Probability => -chance,
                    Statistic::ChiSquared => observed.statistic(counts),
                    Statistic::FirstCount(is_upwards) => BigRational::from_integer(
                        (i128::from(counts[0]) * if is_upwards { 1 } else { -1 }).into(),
                    ),
                };
                let own = tables
                    .iter()
                    .find(|(counts, _)| *counts == observed.fibre.counts)
                    .map(rank)
                    .unwrap_or_default();
                let threshold = if statistic == Statistic::ChiSquared { own - slack } else { own };
                say!(
                    self,
                    Heading,
                    "tables",
                    "The tables, {count} in all",
                    count = Value::integer(tables.len())
                );
                self.each(&tables, |this, table| {
                    let verdict = match rank(table) >= threshold {
                        _ if table.0 == observed.fibre.counts => "observed, so extreme",
                        true => "extreme",
                        false => "not extreme",
                    };
                    let chance = if table.1.denom().bits() < 20 {
                        table.1.clone().into()
                    } else {
                        short(&table.1)
                    };
                    say!(
                        this,
                        Line,
                        "table",
                        "${table}$ has the chance ${chance}$: {verdict}",
                        table = observed.table(&table.0),
                        chance = chance,
                        verdict = text(verdict)
                    );
                });
            }
        }
        say!(
            self,
            Heading,
            "p_value",
            "The chances of the extreme tables add up to the p-value, ${p_value}$.",
            p_value = p_value.clone()
        );
        Ok(())
    }

    pub fn walk(&mut self, observed: &Observed, walk: &Walk, estimate: &Estimate) {
        say!(self, Heading, "title", "A random walk among the tables with the same margins");
        say!(
            self,
            Line,
            "start",
            "It starts at ${table}$, where Pearson's statistic is ${statistic}$.",
            table = observed.table(&observed.fibre.counts),
            statistic = short(&observed.statistic(&observed.fibre.counts))
        );
        say!(
            self,
            Line,
            "method",
            "Each step draws a move. A more probable table is always accepted, and a less probable one with the ratio of the two chances. So the walk visits each table as often as the model would give it."
        );
        if estimate.first_steps.is_empty() {
            say!(self, Line, "no_moves", "No move fits, so the walk stays where it is.");
        }
        for (index, step) in estimate.first_steps.iter().enumerate() {
            say!(
                self,
                Line,
                "move",
                "Step {step} draws ${change}$.",
                step = number(index),
                change = observed.table(&step.change)
            );
            let odds =
                step.odds.map(|odds| short(&BigRational::from_float(odds).unwrap_or_default()));
            match odds {
                None => say!(
                    self,
                    Detail,
                    "impossible",
                    "A count would be negative, so the walk stays."
                ),
                Some(odds) if step.is_accepted => say!(
                    self,
                    Detail,
                    "accepted",
                    "The ratio is ${ratio}$: accepted. Now at ${table}$, with the statistic ${statistic}$ ({verdict}).",
                    ratio = odds,
                    table = observed.table(&step.counts),
                    statistic = short(&observed.statistic(&step.counts)),
                    verdict = text(if step.is_extreme { "extreme" } else { "not extreme" })
                ),
                Some(odds) => say!(
                    self,
                    Detail,
                    "rejected",
                    "The ratio is ${ratio}$: rejected by the draw, so the walk stays.",
                    ratio = odds
                ),
            }
        }
        say!(
            self,
            Heading,
            "estimate",
            "The first {burn_in} steps do not count. Of the next {steps}, {extreme} end at an extreme table, whose statistic is at least the observed one. Their share estimates the p-value.",
            burn_in = Value::integer(walk.burn_in),
            steps = Value::integer(walk.steps),
            extreme = Value::integer(estimate.extreme)
        );
    }
}

impl Observed<'_> {
    /// In a list of its own, so that a step shows it with its brackets.
    fn table(&self, cells: &[impl Copy + Into<BigInt>]) -> Value {
        Value::from_iter([Value::nested(
            self.shape,
            &mut cells.iter().map(|&cell| Value::integer(cell)),
        )])
    }

    fn statistic(&self, counts: &[u64]) -> BigRational {
        counts.iter().zip(&self.expected.counts).map(|(&count, mean)| share(count, mean)).sum()
    }
}

fn share(count: u64, mean: &BigRational) -> BigRational {
    if mean.is_positive() {
        (BigRational::from_integer(count.into()) - mean).pow(2) / mean
    } else {
        BigRational::zero()
    }
}

fn short(number: &BigRational) -> Value {
    let whole = number.to_integer().to_string().len();
    Decimal::of_exact(number, DIGITS.max(whole + 1)).into()
}
