//! How a polynomial comes apart: first by the powers of its factors, and then into irreducible ones.

use itertools::Itertools;

use super::{Narrator, say};
use crate::algebra::numbers::field::Field;
use crate::algebra::polynomials::domain::Domain;
use crate::algebra::polynomials::factor::Power;
use crate::algebra::polynomials::poly::Poly;
use crate::algebra::{Control, IntoVec, Ordered, Result};
use crate::value::Value;

impl Narrator {
    pub fn factors(
        &mut self,
        f: &Poly<Domain>,
        factors: &[Power<Domain>],
        control: &Control,
    ) -> Result<()> {
        let ring = self.ring.clone();
        self.title("The factors");
        if f.is_constant() {
            say!(self, Line, "result", "A constant has no factors.");
            return Ok(());
        }
        if !ring.algebra.field.is_one(f.leading_coefficient()) {
            let unit = ring.constant_value(f.leading_coefficient().clone());
            say!(self, Line, "unit", "Take out the leading coefficient ${unit}$.", unit = unit);
        }
        if factors.iter().any(|&(_, power)| power > 1) {
            say!(
                self,
                Line,
                "method",
                "A repeated factor divides the derivatives too, so gcds with those sort the factors by their powers."
            );
        }
        for power in factors.iter().map(|&(_, power)| power).ordered().dedup() {
            let own = factors
                .iter()
                .filter(|factor| factor.1 == power)
                .map(|factor| &factor.0)
                .into_vec();
            let part = own
                .iter()
                .try_fold(ring.algebra.one(), |part, g| ring.algebra.mul(&part, g, control))?;
            say!(
                self,
                Heading,
                "part",
                "The part with the power {power} is ${part}$.",
                power = Value::integer(power),
                part = self.polynomial(&part)
            );
            if own.iter().any(|g| g.degree() > 1) {
                self.method_of_splitting(&part);
            }
            self.each(own, Self::irreducible);
        }
        Ok(())
    }

    fn method_of_splitting(&mut self, part: &Poly<Domain>) {
        let field = &self.ring.algebra.field;
        match field {
            _ if part.support().count() > 1 || field.has_parameters() => {
                say!(
                    self,
                    Line,
                    "method",
                    "With values for all letters but one, it is factored in that one. The others are then brought back one by one."
                )
            }
            _ if field.size().is_some() => {
                say!(
                    self,
                    Line,
                    "method",
                    "Over a field of q elements, its gcd with x^(q^d) - x holds the factors whose degree divides d."
                )
            }
            Domain::Rationals => {
                say!(
                    self,
                    Line,
                    "method",
                    "Its factors modulo a prime are lifted to a power of that prime, and combined into true ones."
                )
            }
            _ => say!(
                self,
                Line,
                "method",
                "The product of its conjugates is factored over the field below, and a gcd with each factor splits it."
            ),
        }
    }

    fn irreducible(&mut self, g: &Poly<Domain>) {
        let (factor, field) = (self.polynomial(g), &self.ring.algebra.field);
        match (g.degree(), g.support().count()) {
            (1, 1) => {
                let root = self
                    .ring
                    .constant_value(g.coefficients().get(1).map_or(field.zero(), |c| field.neg(c)));
                say!(
                    self,
                    Line,
                    "factor",
                    "The root ${root}$ gives the factor ${factor}$.",
                    root = root,
                    factor = factor
                )
            }
            (1, _) => {
                say!(self, Line, "factor", "The factor ${factor}$ has degree 1.", factor = factor)
            }
            (2 | 3, 1) => {
                say!(
                    self,
                    Line,
                    "factor",
                    "The factor ${factor}$ has no root in the field, so at this degree it is irreducible.",
                    factor = factor
                )
            }
            _ => say!(
                self,
                Line,
                "factor",
                "The factor ${factor}$ splits no further.",
                factor = factor
            ),
        }
    }
}
