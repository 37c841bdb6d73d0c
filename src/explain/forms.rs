//! What is seen in the terms of polynomials: their ranks, degrees, symmetry and linear parts.

use std::cmp::Ordering;

use itertools::Itertools;

use super::{Narrator, say, text};
use crate::algebra::bases::ideal::Basis;
use crate::algebra::numbers::field::Field;
use crate::algebra::polynomials::domain::{Domain, Scalar};
use crate::algebra::polynomials::poly::{Monomial, MonomialBuf, Order, Poly, weigh};
use crate::algebra::{Control, IntoVec, Result};
use crate::value::{Level, Value};

impl Narrator {
    pub fn comparison(&mut self, pair: [&Monomial; 2]) {
        self.title("Comparing monomials");
        let count = self.ring.variables.len();
        for monomial in pair {
            say!(
                self,
                Line,
                "exponents",
                "${monomial}$ has the exponents $({exponents})$.",
                monomial = self.monomial(monomial),
                exponents = monomial.exponents().iter().map(|&own| Value::integer(own)).collect()
            );
        }
        let rows = self.ring.order().rows(count);
        for (index, row) in rows.iter().enumerate().take(super::MAX_SHOWN) {
            let weights = pair.map(|own| weigh(row, own));
            let [first, second] = weights.map(Value::integer);
            let outcome =
                |winner| text(if weights[0] == weights[1] { "That is a tie." } else { winner });
            // The row before was a tie, so the difference from it decides as this one does.
            let change = rows[..index]
                .last()
                .map(|tied| row.iter().zip(tied).map(|(own, tied)| own - tied).into_vec());
            match lone_weight(row).or_else(|| lone_weight(&change?)) {
                Some((variable, weight)) => say!(
                    self,
                    Line,
                    "exponent",
                    "The exponents of ${variable}$ are {first} and {second}. {outcome}",
                    variable = self.variable(variable),
                    first = Value::integer(pair[0].exponents()[variable]),
                    second = Value::integer(pair[1].exponents()[variable]),
                    outcome = outcome(if weight < 0 {
                        "Here the lower one wins."
                    } else {
                        "The higher one wins."
                    })
                ),
                None if row.iter().all(|&own| own == 1) => say!(
                    self,
                    Line,
                    "degree",
                    "The total degrees are {first} and {second}. {outcome}",
                    first = first,
                    second = second,
                    outcome = outcome("The higher one wins.")
                ),
                None => say!(
                    self,
                    Line,
                    "weight",
                    "With the weights $({row})$, the degrees are {first} and {second}. {outcome}",
                    row = row.iter().map(|&own| Value::integer(own)).collect(),
                    first = first,
                    second = second,
                    outcome = outcome("The higher one wins.")
                ),
            }
            if weights[0] != weights[1] {
                break;
            }
        }
        let [first, second] = pair.map(|own| self.monomial(own));
        match self.ring.order().compare(pair[0], pair[1]) {
            Ordering::Less => say!(
                self,
                Heading,
                "verdict",
                "So ${first} < {second}$.",
                first = first,
                second = second
            ),
            Ordering::Equal => say!(self, Heading, "verdict", "They are the same monomial."),
            Ordering::Greater => say!(
                self,
                Heading,
                "verdict",
                "So ${first} > {second}$.",
                first = first,
                second = second
            ),
        }
    }

    pub fn dehomogenization(&mut self, variable: Value, pairs: &[[Value; 2]]) {
        say!(
            self,
            Heading,
            "title",
            "Set ${variable} = 1$, and collect the terms that have become alike",
            variable = variable
        );
        self.each(pairs, |this, [before, after]| {
            say!(
                this,
                Line,
                "image",
                "${before}$ becomes ${after}$.",
                before = before.clone(),
                after = after.clone()
            );
        });
    }

    /// There is no `basis` if the generators settle it.
    pub fn homogeneity(&mut self, generators: &[Poly<Domain>], basis: Option<&Basis>) {
        let degrees = |this: &mut Self, f: &Poly<Domain>| {
            let own = f.monomials().map(Monomial::degree).distinct().map(Value::integer).collect();
            say!(
                this,
                Line,
                "degrees",
                "The terms of ${polynomial}$ have the degrees ${degrees}$.",
                polynomial = this.polynomial(&this.ring.algebra.sorted(f)),
                degrees = own
            );
        };
        say!(
            self,
            Heading,
            "title",
            "An ideal is homogeneous if it has generators whose terms all have one degree"
        );
        self.each(generators.iter().filter(|f| !f.is_zero()), degrees);
        if let Some(basis) = basis {
            say!(
                self,
                Heading,
                "method",
                "These are not all homogeneous, but others might be. They are exactly if the reduced basis is."
            );
            self.each(basis.polynomials(), degrees);
        }
        match basis.is_none_or(|own| own.polynomials().iter().all(|g| g.is_homogeneous())) {
            true => {
                say!(self, Heading, "verdict", "Each has one degree, so the ideal is homogeneous.")
            }
            false => say!(
                self,
                Heading,
                "verdict",
                "One has several degrees, so the ideal is not homogeneous."
            ),
        }
    }

    /// Each generator comes with its gradient at the point, and its linear part there.
    pub fn tangent_space(
        &mut self,
        point: &[Scalar],
        parts: &[(Poly<Domain>, Vec<Scalar>, Poly<Domain>)],
    ) {
        let variables = self.ring.variables.len();
        say!(
            self,
            Heading,
            "title",
            "The tangent space at $({variables}) = ({point})$",
            variables = self.ring.variable_values(0..variables),
            point = self.constants(point)
        );
        say!(
            self,
            Line,
            "method",
            "Each generator gives one equation: the sum of each derivative at the point, times its variable less its coordinate."
        );
        self.each(parts, |this, (f, gradient, linear)| {
            let derivatives = (0..variables).map(|own| this.ring.algebra.derivative(f, own)).into_vec();
            say!(this, Line, "gradient", "${polynomial}$ has the derivatives $({derivatives})$, which are $({values})$ there.", polynomial = this.polynomial(f), derivatives = this.polynomials(&derivatives), values = this.constants(gradient));
            say!(this, Detail, "equation", "That gives ${polynomial} = 0$.", polynomial = this.polynomial(linear));
        });
        say!(
            self,
            Heading,
            "result",
            "The result is the reduced basis of these equations. If none is left, the tangent space is the whole space."
        );
    }

    /// Its own ring must have lex.
    pub fn symmetric(
        &mut self,
        f: &Poly<Domain>,
        variables: &[usize],
        names: &[usize],
        control: &Control,
    ) -> Result<()> {
        let ring = self.ring.algebra.with_order(Order::LEX);
        say!(self, Heading, "title", "The elementary symmetric polynomials");
        self.each((1..).zip(names), |this, (size, &name)| {
            let one = ring.field.one();
            let monomial = |chosen: Vec<&usize>| {
                (
                    one.clone(),
                    (0..ring.variables)
                        .map(|own| u32::from(chosen.contains(&&own)))
                        .collect::<MonomialBuf>(),
                )
            };
            let terms = variables
                .iter()
                .combinations(size)
                .take(super::ALL_STEPS + 1)
                .map(monomial)
                .into_vec();
            if terms.len() <= super::ALL_STEPS {
                say!(
                    this,
                    Line,
                    "elementary",
                    "${name} = {polynomial}$",
                    name = this.variable(name),
                    polynomial = this.polynomial(&ring.collect(terms))
                );
            }
        });
        say!(
            self,
            Heading,
            "method",
            "Under lex, one product of them has the leading term of ${polynomial}$. Subtract it, and go on with the rest.",
            polynomial = self.polynomial(&ring.sorted(f))
        );
        let mut omitted = 0;
        ring.in_elementary(f, variables, names, control, &mut |[term, product, rest]| {
            omitted += usize::from(!self.has_room_for(Level::Detail));
            if omitted == 0 {
                say!(
                    self,
                    Line,
                    "term",
                    "For ${leading}$, take ${term} = {product}$.",
                    leading = self.monomial(product.leading_monomial()),
                    term = self.polynomial(term),
                    product = self.polynomial(product)
                );
                say!(self, Detail, "rest", "That leaves ${rest}$.", rest = self.polynomial(rest));
            }
        })?;
        self.shortened(omitted);
        say!(self, Heading, "result", "The result is the sum of what was taken.");
        Ok(())
    }
}

/// The one variable that a row of weights looks at, and its weight.
fn lone_weight(row: &[i64]) -> Option<(usize, i64)> {
    row.iter().copied().enumerate().filter(|own| own.1 != 0).exactly_one().ok()
}
