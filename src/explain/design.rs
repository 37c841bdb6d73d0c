//! Designs: the algorithm of Buchberger and Möller, and least squares.

use std::sync::Arc;

use super::{Narrator, say};
use crate::algebra::applications::design::Design;
use crate::algebra::numbers::field::Field;
use crate::algebra::polynomials::domain::Scalar;
use crate::algebra::polynomials::poly::{Monomial, MonomialBuf, Order, Trial};
use crate::algebra::{Control, IntoVec, Result};
use crate::value::{Ring, Value, Variable};

/// Exact arithmetic on many points is slow, and nobody reads on.
const MAX_TRIALS: usize = 60;

impl Narrator {
    pub fn buchberger_moeller(&mut self, design: &Design, control: &Control) -> Result<()> {
        self.title("The algorithm of Buchberger and Möller");
        say!(
            self,
            Line,
            "method",
            "Each monomial has a value at each of the {count} points. From the smallest monomial up, one is kept if its values are new: no linear combination of the kept monomials has them. Multiples of a rejected monomial need not be tried.",
            count = Value::integer(design.size())
        );
        let mut kept = 0;
        for (tried, trial) in design.trials(control).enumerate() {
            if tried == MAX_TRIALS {
                say!(self, Line, "shortened", "Shortened: the other monomials are not shown.");
                break;
            }
            match trial? {
                Trial::Standard(monomial) => {
                    self.trial(design, &monomial);
                    kept += 1;
                    say!(
                        self,
                        Detail,
                        "keep",
                        "These values are new, so it is kept. That makes {kept} of {count}.",
                        kept = Value::integer(kept),
                        count = Value::integer(design.size())
                    );
                }
                Trial::Relation(relation) => {
                    let (algebra, monomial) = (&self.ring.algebra, relation.leading_monomial());
                    let equal = algebra.sub(&algebra.monomial(monomial), &relation);
                    self.trial(design, monomial);
                    say!(
                        self,
                        Detail,
                        "reject",
                        "These are also the values of ${equal}$, so it is rejected. The difference ${relation}$ is zero at every point, and joins the basis of the ideal.",
                        equal = self.polynomial(&equal),
                        relation = self.polynomial(&relation)
                    );
                }
            }
        }
        Ok(())
    }

    /// `values` has a row for each of the `terms`.
    pub fn least_squares(
        &mut self,
        terms: &[Value],
        values: &[Vec<Scalar>],
        observed: &[Scalar],
        coefficients: &[Scalar],
        rss: &Scalar,
    ) -> crate::error::Result<()> {
        let (ring, field) = (Arc::clone(&self.ring), self.ring.field.domain.clone());
        let constants = |scalars: &[Scalar]| {
            scalars.iter().map(|c| ring.constant_value(c.clone())).collect::<Value>()
        };
        say!(
            self,
            Heading,
            "title",
            "Least squares: the combination of the terms whose values are nearest to the observations"
        );
        self.each(terms.iter().zip(values), |this, (term, row)| {
            say!(
                this,
                Line,
                "term",
                "${term}$ has the values ${values}$.",
                term = term.clone(),
                values = constants(row)
            );
        });
        say!(
            self,
            Line,
            "observed",
            "The observations are ${values}$.",
            values = constants(observed)
        );
        if field.is_rationals() {
            let names =
                (1..=terms.len()).map(|index| Variable::new(&format!("c{index}"))).into_vec();
            let unknowns = Ring::new(ring.field.clone(), names, Order::LEX, ring.origin)?;
            say!(
                self,
                Heading,
                "normal_equations",
                "With the coefficients ${unknowns}$, the residuals must be orthogonal to the values of each term. These are the normal equations.",
                unknowns = unknowns.variable_values(0..terms.len())
            );
            self.each(terms.iter().zip(values), |this, (term, row)| {
                let products = values.iter().enumerate().map(|(index, other)| {
                    (field.dot(row.iter().zip(other)), MonomialBuf::variable(terms.len(), index))
                });
                say!(
                    this,
                    Line,
                    "equation",
                    "For ${term}$: ${left} = {right}$",
                    term = term.clone(),
                    left = unknowns.value(unknowns.algebra.collect(products)),
                    right = ring.constant_value(field.dot(row.iter().zip(observed)))
                );
            });
        }
        say!(
            self,
            Heading,
            "solution",
            "The best coefficients are ${coefficients}$.",
            coefficients = constants(coefficients)
        );
        let fitted = (0..observed.len())
            .map(|point| field.dot(coefficients.iter().zip(values.iter().map(|row| &row[point]))))
            .into_vec();
        let residuals = observed.iter().zip(&fitted).map(|(a, b)| field.sub(a, b)).into_vec();
        say!(
            self,
            Line,
            "fitted",
            "The model then has the values ${values}$.",
            values = constants(&fitted)
        );
        say!(
            self,
            Line,
            "residuals",
            "The residuals are ${residuals}$, and their squares add up to ${rss}$.",
            residuals = constants(&residuals),
            rss = ring.constant_value(rss.clone())
        );
        Ok(())
    }

    fn trial(&mut self, design: &Design, monomial: &Monomial) {
        let values = design
            .values(monomial)
            .into_iter()
            .map(|value| self.ring.constant_value(value))
            .collect();
        say!(
            self,
            Line,
            "trial",
            "${monomial}$ has the values ${values}$.",
            monomial = self.monomial(monomial),
            values = values
        );
    }
}
