//! The roots of one irreducible polynomial over QQ, by a formula or by Sturm's theorem.

use itertools::Itertools;
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Signed;

use super::{Narrator, say, text};
use crate::algebra::numbers::field::Field;
use crate::algebra::polynomials::domain::Domain;
use crate::algebra::polynomials::poly::Poly;
use crate::algebra::{Control, IntoVec, Result};
use crate::value::Value;

/// Sturm's sequence for a higher degree fills pages.
const MAX_STURM_DEGREE: u64 = 8;

impl Narrator {
    /// `roots` are those that lead to solutions.
    pub(super) fn way_to_roots(
        &mut self,
        f: &Poly<Domain>,
        variable: usize,
        roots: &[Value],
        control: &Control,
    ) -> Result<()> {
        let (ring, name) = (self.algebra(), self.variable(variable));
        if !ring.field.is_rationals() || f.degree() < 2 {
            return Ok(());
        }
        let stride = f.stride(variable);
        if f.len() == 2 {
            say!(
                self,
                Detail,
                "power",
                "${power} = {value}$",
                power = self.monomial(f.leading_monomial()),
                value = self
                    .polynomial(&ring.sub(&ring.monomial(f.leading_monomial()), &ring.monic(f)))
            );
        } else if f.degree() == 2 * u64::from(stride) {
            let [a, b, c] = [0, 1, 2].map(|own| self.value_of_coefficient(f, own));
            let (middle, square) = (
                -&b / (&a * BigInt::from(2)),
                (&b * &b - &a * &c * BigInt::from(4)) / (&a * &a * BigInt::from(4)),
            );
            let power = ring.power(&ring.variable(variable), stride.into(), control)?;
            let shifted = ring.sub(&power, &ring.constant(middle.into()));
            say!(
                self,
                Detail,
                "square",
                "Completing the square gives $({shifted})^2 = {square}$.",
                shifted = self.polynomial(&shifted),
                square = square.into()
            );
        } else if f.degree() <= MAX_STURM_DEGREE {
            let sequence = ring.sturm_sequence(f, variable, control)?;
            let changes = [true, false].map(|is_left| {
                let is_positive = |g: &Poly<Domain>| {
                    self.value_of_coefficient(g, 0).is_positive()
                        != (is_left && g.degree() % 2 == 1)
                };
                let signs = sequence.iter().map(is_positive).into_vec();
                (
                    text(&signs.iter().map(|&own| if own { "+" } else { "-" }).join(" ")),
                    signs.iter().dedup().count() - 1,
                )
            });
            let scaled = sequence
                .iter()
                .map(|g| {
                    ring.scale(
                        g,
                        &ring.field.inverse(&ring.split_content(g).0.rational().abs().into()),
                    )
                })
                .into_vec();
            let [(left, more), (right, fewer)] = changes;
            say!(
                self,
                Detail,
                "sturm",
                "Sturm's sequence has the polynomial, its derivative, and then each remainder of the last two, negated. Up to positive factors, it is ${sequence}$.",
                sequence = self.polynomials(&scaled)
            );
            say!(
                self,
                Detail,
                "count",
                "Its signs are {left} far to the left, and {right} far to the right. The number of real roots is that of the changes of sign on the left less that on the right: ${more} - {fewer} = {count}$.",
                left = left,
                right = right,
                more = Value::integer(more),
                fewer = Value::integer(fewer),
                count = Value::integer(more - fewer)
            );
            for root in roots.iter().filter_map(|own| own.as_coordinate()?.real_digits()) {
                let low = (root.to_rational() * BigInt::from(10)).floor() / BigInt::from(10);
                let ends = [low.clone(), low + BigRational::new(1.into(), 10.into())];
                let values = ends.each_ref().map(|own| self.value_at(f, own));
                if (&values[0] * &values[1]).is_negative() {
                    let [low, high] = ends.map(Value::from);
                    say!(
                        self,
                        Detail,
                        "bracket",
                        "The sign changes between ${variable} = {low}$ and ${high}$. Halving that interval gives the digits of a root.",
                        variable = name.clone(),
                        low = low,
                        high = high
                    );
                }
            }
        }
        Ok(())
    }

    /// Of a polynomial over QQ in one variable.
    pub(super) fn value_at(&self, f: &Poly<Domain>, number: &BigRational) -> BigRational {
        self.ring
            .algebra
            .evaluate(f, &vec![number.clone().into(); self.ring.variables.len()])
            .rational()
    }

    fn value_of_coefficient(&self, f: &Poly<Domain>, term: usize) -> BigRational {
        f.coefficients()[term].rational()
    }
}
