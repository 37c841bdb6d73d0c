//! Fewer parameters, of lower degrees, that give the same basis.
//!
//! If a grading of variables and parameters makes all generators homogeneous, the basis is so too.
//! One parameter can then be set to 1, since its exponents follow from the others. And where a
//! parameter occurs only as a power, that power can stand for it.

use num_bigint::BigInt;
use num_rational::BigRational;

use crate::algebra::numbers::field::Rationals;
use crate::algebra::numbers::integer::cleared;
use crate::algebra::numbers::linalg::Span;
use crate::algebra::polynomials::domain::{Domain, Fraction, Scalar};
use crate::algebra::polynomials::parametric::Quotient;
use crate::algebra::polynomials::poly::{
    Exponent, Monomial, MonomialBuf, Poly, PolyRing, Polynomial, weigh,
};
use crate::algebra::{Control, Error, IntoVec, Ordered, Result};

/// A polynomial whose coefficients are polynomials in the parameters.
pub type Nested = Polynomial<Poly<Domain>>;

pub struct Scaling<'a> {
    symbols: &'a PolyRing<Domain>,
    /// That of the parameters that are left.
    pub ring: PolyRing<Domain>,
    /// Each of those is this power of an old one.
    kept: Vec<(usize, Exponent)>,
    implied: Vec<Grading>,
}

/// Weights, of which that of `parameter` is positive. No other implied parameter has any.
struct Grading {
    parameter: usize,
    of_variables: Vec<i64>,
    of_parameters: Vec<i64>,
}

impl<'a> Scaling<'a> {
    pub fn of(
        symbols: &'a PolyRing<Domain>,
        variables: usize,
        generators: &[Nested],
        control: &Control,
    ) -> Result<Self> {
        let coefficients = || generators.iter().flat_map(Polynomial::coefficients);
        let degree = |&parameter: &usize| coefficients().map(|c| c.degree_in(parameter)).max();
        let parameters = (0..symbols.variables).ordered_by_key(degree).map(|own| variables + own);
        let (mut span, mut independent, mut implied) =
            (Span::new(&Rationals), Vec::new(), Vec::new());
        for letter in (0..variables).chain(parameters) {
            let Some(mut relation) =
                span.relation(differences(generators, variables, letter), control)?
            else {
                independent.push(letter);
                continue;
            };
            let Some(parameter) = letter.checked_sub(variables) else { continue };
            relation.push(BigInt::from(1).into());
            let mut weights = vec![0; variables + symbols.variables];
            for (&own, weight) in independent.iter().chain([&letter]).zip(cleared(&relation)) {
                weights[own] = i64::try_from(weight).map_err(|_| Error::ExponentOverflow)?;
            }
            let of_parameters = weights.split_off(variables);
            implied.push(Grading { parameter, of_variables: weights, of_parameters });
        }
        let stride = |own: usize| {
            coefficients().fold(0, |stride, c| {
                c.monomials()
                    .fold(stride, |stride, monomial| num_integer::gcd(stride, monomial[own]))
            })
        };
        let kept = independent.iter().filter_map(|letter| letter.checked_sub(variables)).ordered();
        let kept = kept.map(|own| (own, stride(own))).into_vec();
        let ring = PolyRing::new(symbols.field.clone(), kept.len(), symbols.order.clone());
        Ok(Self { symbols, ring, kept, implied })
    }

    /// The parameters that are set to 1 by scaling the variables, which fails where they are zero.
    pub fn divisors(&self, generators: &[Nested]) -> Vec<Poly<Domain>> {
        let occurs = |&parameter: &usize| {
            generators.iter().flat_map(Polynomial::coefficients).any(|c| c.degree_in(parameter) > 0)
        };
        let parameters = self.implied.iter().map(|grading| grading.parameter);
        parameters.filter(occurs).map(|parameter| self.symbols.variable(parameter)).into_vec()
    }

    pub fn simplified(&self, f: &Nested) -> Nested {
        let inside = |monomial: &Monomial| -> MonomialBuf {
            self.kept.iter().map(|&(own, stride)| monomial[own] / stride).collect()
        };
        f.map(|c| self.ring.collect(c.terms().map(|(c, monomial)| (c.clone(), inside(monomial)))))
    }

    /// An element of the basis of the generators, from that of the simplified ones.
    pub fn restored(&self, g: Polynomial<Quotient>) -> Result<Polynomial<Fraction<Scalar>>> {
        let coefficients = g.terms().map(|(quotient, monomial)| {
            let [numerator, denominator] =
                self.restored_quotient(quotient, [monomial, g.leading_monomial()])?;
            Ok(self.symbols.coprime_fraction(&numerator, &denominator))
        });
        let coefficients = coefficients.try_vec()?;
        Ok(g.with_coefficients(coefficients))
    }

    /// Each part, times its monomial, gets the same weight in every grading.
    fn restored_quotient(
        &self,
        quotient: &Quotient,
        monomials: [&Monomial; 2],
    ) -> Result<Quotient> {
        let mut terms = Vec::new();
        for (side, part) in quotient.iter().enumerate() {
            for (c, inner) in part.terms() {
                let mut outer = MonomialBuf::one(self.symbols.variables);
                for (&(own, stride), &exponent) in self.kept.iter().zip(inner.exponents()) {
                    outer[own] = checked(i128::from(exponent) * i128::from(stride))?;
                }
                terms.push((side, c, outer));
            }
        }
        for Grading { parameter, of_variables, of_parameters } in &self.implied {
            let shifts = monomials.map(|monomial| weigh(of_variables, monomial));
            let weight = |side: usize, own: &Monomial| shifts[side] + weigh(of_parameters, own);
            let top = terms.iter().map(|(side, _, own)| weight(*side, own)).max().unwrap_or(0);
            for (side, _, own) in &mut terms {
                own[*parameter] =
                    checked((top - weight(*side, own)) / i128::from(of_parameters[*parameter]))?;
            }
        }
        Ok([0, 1].map(|side| {
            let own = terms.iter().filter(|term| term.0 == side);
            self.symbols.collect(own.map(|(_, c, monomial)| ((*c).clone(), monomial)))
        }))
    }
}

/// How the exponent of a variable or parameter in each term differs from that in the first.
fn differences(generators: &[Nested], variables: usize, letter: usize) -> Vec<BigRational> {
    let of_generator = |f: &Nested| {
        let exponents = f.terms().flat_map(|(c, outer)| {
            c.monomials().map(move |inner| {
                letter.checked_sub(variables).map_or_else(|| outer[letter], |own| inner[own])
            })
        });
        let exponents = exponents.map(i64::from).into_vec();
        exponents[1..].iter().map(|own| BigInt::from(own - exponents[0]).into()).into_vec()
    };
    generators.iter().flat_map(of_generator).into_vec()
}

fn checked(exponent: i128) -> Result<Exponent> {
    i32::try_from(exponent).map(|fitting| fitting as Exponent).map_err(|_| Error::ExponentOverflow)
}
