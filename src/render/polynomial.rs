//! Numbers and polynomials. A basis may have millions of terms, so names are spelt once.

use num_rational::BigRational;
use num_traits::{One, Signed};

use super::Notation;
use crate::algebra::domain::{Domain, Scalar};
use crate::algebra::poly::{Monomial, Poly};
use crate::value::Ring;

pub fn number(number: &BigRational, notation: Notation) -> String {
    let mut text = String::from(if number.is_negative() { notation.minus() } else { "" });
    notation.push_fraction(number.numer().magnitude(), number.denom().magnitude(), &mut text);
    text
}

/// Writes the polynomials of one ring.
pub struct PolynomialWriter<'a> {
    ring: &'a Ring,
    notation: Notation,
    names: Vec<String>,
    /// Whether `x₁x₂` can only be read one way.
    has_short_names: bool,
}

/// What a coefficient looks like, apart from its sign.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Look {
    /// Nothing was written.
    One,
    Integer,
    Other,
}

impl<'a> PolynomialWriter<'a> {
    pub fn new(ring: &'a Ring, notation: Notation) -> Self {
        let names = ring.variables.iter().map(|variable| notation.variable(variable)).collect();
        let has_short_names =
            ring.variables.iter().all(|variable| variable.stem_and_index().0.chars().count() == 1);
        Self { ring, notation, names, has_short_names }
    }

    pub fn polynomial(&self, f: &Poly<Domain>) -> String {
        let mut out = String::with_capacity(24 * f.len());
        for (coefficient, monomial) in f.terms() {
            let look = self.push_coefficient(coefficient, &mut out);
            if look == Look::One && monomial.is_one() {
                out.push('1');
            }
            self.push_monomial(monomial, look, &mut out);
        }
        if f.is_zero() {
            out.push('0');
        }
        out
    }

    fn push_coefficient(&self, coefficient: &Scalar, out: &mut String) -> Look {
        match &self.ring.field.domain {
            Domain::Prime(field) => {
                let centered = field.centered(coefficient.residue());
                self.push_sign(centered < 0, out);
                if centered.abs() == 1 {
                    return Look::One;
                }
                out.push_str(itoa::Buffer::new().format(centered.abs()));
                Look::Integer
            }
            Domain::Rationals => {
                let number = coefficient.rational();
                self.push_sign(number.is_negative(), out);
                if number.is_integer() && number.numer().magnitude().is_one() {
                    return Look::One;
                }
                self.notation.push_fraction(
                    number.numer().magnitude(),
                    number.denom().magnitude(),
                    out,
                );
                if number.is_integer() { Look::Integer } else { Look::Other }
            }
        }
    }

    fn push_sign(&self, is_negative: bool, out: &mut String) {
        match (out.is_empty(), is_negative) {
            (true, false) => {}
            (true, true) => out.push_str(self.notation.minus()),
            (false, false) => out.push_str(" + "),
            (false, true) => out.extend([" ", self.notation.minus(), " "]),
        }
    }

    fn push_monomial(&self, monomial: &Monomial, coefficient: Look, out: &mut String) {
        let mut is_first = true;
        for (name, &exponent) in
            self.names.iter().zip(monomial.exponents()).filter(|&(_, &exponent)| exponent > 0)
        {
            match self.notation {
                _ if is_first && coefficient == Look::One => {}
                Notation::Text => out.push('*'),
                Notation::Latex => out.push(' '),
                Notation::Pretty if is_first && coefficient == Look::Integer => {}
                // Two letters side by side could spell a name.
                Notation::Pretty
                    if !is_first && self.has_short_names && !out.ends_with(char::is_alphabetic) => {
                }
                Notation::Pretty => out.push('·'),
            }
            is_first = false;
            out.push_str(name);
            if exponent > 1 {
                self.notation.push_exponent(exponent, out);
            }
        }
    }
}
