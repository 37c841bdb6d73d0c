//! How a polynomial comes apart: by the powers of its factors, by its roots, and into irreducible factors.

use itertools::Itertools;
use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive, Zero};

use super::{Narrator, say};
use crate::algebra::numbers::field::Field;
use crate::algebra::polynomials::domain::Domain;
use crate::algebra::polynomials::factor::Power;
use crate::algebra::polynomials::poly::Poly;
use crate::algebra::{Control, IntoVec, Ordered, Result};
use crate::value::Value;

/// A student tries the divisors of numbers up to this, and the elements of a prime field up to the next.
const MAX_DIVIDEND: u32 = 10_000;
const MAX_FIELD: u32 = 13;

impl Narrator {
    pub fn factors(
        &mut self,
        f: &Poly<Domain>,
        factors: &[Power<Domain>],
        control: &Control,
    ) -> Result<()> {
        let ring = self.algebra();
        self.title("The factors");
        if f.is_constant() {
            say!(self, Line, "result", "A constant has no factors.");
            return Ok(());
        }
        let mut rest = f.divided_by(&f.monomial_content());
        if rest != *f {
            say!(
                self,
                Line,
                "monomial",
                "Every term is a multiple of ${monomial}$. Taking that out leaves ${rest}$.",
                monomial = self.monomial(&f.monomial_content()),
                rest = self.polynomial(&rest)
            );
        }
        if ring.field.is_rationals() && ring.primitive(&rest) != rest && !rest.is_constant() {
            let (content, primitive) = ring.split_content(&rest);
            say!(
                self,
                Line,
                "unit",
                "Taking out the number ${unit}$ leaves ${rest}$.",
                unit = self.constants([&content]),
                rest = self.polynomial(&primitive)
            );
            rest = primitive;
        }
        let scaled = |g: &Poly<Domain>| {
            if ring.field.is_rationals() { ring.primitive(g) } else { g.clone() }
        };
        let others =
            factors.iter().filter(|(g, _)| g.len() > 1).map(|(g, power)| (scaled(g), *power));
        let others = others.ordered_by_key(|(g, _)| g.degree()).into_vec();
        if let Ok(variable) = rest.support().exactly_one()
            && rest.degree() > 1
        {
            self.candidates_for_roots(&rest, variable);
        }
        for (g, power) in others.iter().take(super::MAX_SHOWN) {
            if rest.degree() == g.degree() {
                say!(
                    self,
                    Heading,
                    "last",
                    "What is left is ${polynomial}$",
                    polynomial = self.polynomial(&rest)
                );
            } else {
                self.finding(g, *power, &rest, control)?;
                rest = ring.divide_exactly(&rest, &ring.power(g, *power, control)?, control)?;
                say!(
                    self,
                    Line,
                    "divided",
                    "Dividing by ${factor}$ leaves ${rest}$.",
                    factor = self.ring.factorization(Value::integer(1), [(g.clone(), *power)]),
                    rest = self.polynomial(&rest)
                );
            }
            self.irreducible(g, control)?;
        }
        self.shortened(others.len().saturating_sub(super::MAX_SHOWN));
        Ok(())
    }

    fn candidates_for_roots(&mut self, f: &Poly<Domain>, variable: usize) {
        let (ring, size) =
            (self.algebra(), self.ring.field.domain.size().and_then(|own| own.to_u32()));
        if let Some(size) =
            size.filter(|&own| own <= MAX_FIELD && ring.field.characteristic() == own.into())
        {
            let elements = (0..size).map(|own| ring.field.integer(&own.into())).into_vec();
            let values = elements
                .iter()
                .map(|own| ring.evaluate(f, &vec![own.clone(); ring.variables]))
                .into_vec();
            say!(
                self,
                Line,
                "values",
                "At ${variable} = {elements}$, the values are ${values}$. Each root gives a linear factor.",
                variable = self.variable(variable),
                elements = self.constants(&elements),
                values = self.constants(&values)
            );
        } else if let Some(whole) = self.whole_coefficients(f) {
            let ends = [&whole[whole.len() - 1], &whole[0]].map(|own| own.abs());
            let [last, first] = ends.clone().map(Value::integer);
            say!(
                self,
                Line,
                "candidates",
                "Up to their signs, the constant term is ${last}$ and the leading coefficient ${first}$. A rational root is a divisor of the one over a divisor of the other.",
                last = last,
                first = first
            );
            if let [Some(last @ ..=MAX_DIVIDEND), Some(first @ ..=MAX_DIVIDEND)] =
                ends.map(|own| own.to_u32())
            {
                let divisors = |n: u32| (1..=n).filter(move |own| n.is_multiple_of(*own));
                let sizes = divisors(last)
                    .cartesian_product(divisors(first))
                    .map(|(a, b)| num_rational::BigRational::new(a.into(), b.into()));
                say!(
                    self,
                    Detail,
                    "sizes",
                    "So try ${sizes}$ and their negatives.",
                    sizes = sizes.ordered().dedup().map(Value::from).collect()
                );
            }
        }
    }

    /// How one comes upon the factor g of `rest`.
    fn finding(
        &mut self,
        g: &Poly<Domain>,
        power: u64,
        rest: &Poly<Domain>,
        control: &Control,
    ) -> Result<()> {
        let (ring, factor) = (self.algebra(), self.polynomial(g));
        let variable = g.support().next().unwrap_or_default();
        if g.degree() == 1 {
            let variable = g.leading_monomial().support().next().unwrap_or_default();
            let root = ring.sub(&ring.variable(variable), &ring.monic(g));
            say!(
                self,
                Heading,
                "root",
                "Putting in ${variable} = {root}$ gives $0$, so ${factor}$ is a factor",
                variable = self.variable(variable),
                root = self.polynomial(&root),
                factor = factor
            );
        } else if power > 1 {
            let common = ring.gcd(rest, &ring.derivative(rest, variable), control)?;
            say!(
                self,
                Heading,
                "repeated",
                "A repeated factor divides the derivative by ${variable}$ too. The gcd with that is ${gcd}$, which has the factor ${factor}$",
                variable = self.variable(variable),
                gcd = self.polynomial(&common),
                factor = factor
            );
        } else {
            say!(self, Heading, "found", "${factor}$ is a factor", factor = factor);
            say!(
                self,
                Line,
                "method",
                "No root shows it. By hand, try a product with unknown coefficients, and compare its coefficients with the given ones."
            );
        }
        Ok(())
    }

    fn irreducible(&mut self, g: &Poly<Domain>, control: &Control) -> Result<()> {
        let (ring, factor) = (self.algebra(), self.polynomial(g));
        let with_degree = |degree| g.support().find(|&own| g.degree_in(own) == degree);
        if g.degree() == 1 {
            return Ok(());
        } else if let Some(variable) = with_degree(1) {
            say!(
                self,
                Line,
                "irreducible",
                "${factor}$ is irreducible: it has degree 1 in ${variable}$, and its two coefficients there have no common factor.",
                factor = factor,
                variable = self.variable(variable)
            );
        } else if let Some(variable) =
            with_degree(2).filter(|_| ring.field.characteristic() != 2u32.into())
        {
            let discriminant = self.polynomial(&ring.discriminant(g, variable, control)?);
            say!(
                self,
                Line,
                "irreducible",
                "${factor}$ is irreducible: it has degree 2 in ${variable}$, and its discriminant ${discriminant}$ is no square.",
                factor = factor,
                variable = self.variable(variable),
                discriminant = discriminant
            );
        } else if g.degree() <= 3 && g.support().count() == 1 {
            say!(
                self,
                Line,
                "irreducible",
                "${factor}$ is irreducible: at this degree it would need a linear factor, but it has no root in the field.",
                factor = factor
            );
        } else if let Some(prime) = self.eisenstein_prime(g) {
            say!(
                self,
                Line,
                "irreducible",
                "${factor}$ is irreducible by Eisenstein's criterion: ${prime}$ divides every coefficient but the first, and its square does not divide the last.",
                factor = factor,
                prime = Value::integer(prime)
            );
        } else {
            say!(
                self,
                Line,
                "irreducible",
                "${factor}$ is irreducible too. No short rule shows that; by hand, each way to write it as a product with unknown coefficients must fail.",
                factor = factor
            );
        }
        Ok(())
    }

    fn eisenstein_prime(&self, g: &Poly<Domain>) -> Option<u32> {
        const PRIMES: [u32; 11] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31];
        let whole = self.whole_coefficients(g).filter(|_| g.support().count() == 1)?;
        let divides = |divisor: u32, own: &BigInt| (own % divisor).is_zero();
        PRIMES.into_iter().find(|&p| {
            !divides(p, &whole[0])
                && whole[1..].iter().all(|own| divides(p, own))
                && !divides(p * p, &whole[whole.len() - 1])
        })
    }

    /// Those of a primitive polynomial over QQ.
    fn whole_coefficients(&self, f: &Poly<Domain>) -> Option<Vec<BigInt>> {
        let field = Some(&self.ring.field.domain).filter(|own| own.is_rationals())?;
        f.coefficients().iter().map(|own| Some(field.to_rational(own)?.to_integer())).collect()
    }
}
