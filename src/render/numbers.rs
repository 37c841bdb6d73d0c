//! Fractions, decimals and sums of square roots.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed};

use super::Notation;
use crate::algebra::geometry::roots::Decimal;

pub fn number(number: &BigRational, notation: Notation) -> String {
    let mut text = String::from(if number.is_negative() { notation.minus() } else { "" });
    notation.push_fraction(number.numer().magnitude(), number.denom().magnitude(), &mut text);
    text
}

pub fn decimal(decimal: &Decimal, notation: Notation) -> String {
    let text = decimal.to_string();
    match (notation, text.split_once('e')) {
        (Notation::Latex, Some((mantissa, exponent))) => {
            format!("{mantissa} \\cdot 10^{{{exponent}}}")
        }
        _ => text.replace('-', notation.minus()),
    }
}

/// Each term is a coefficient and a radicand.
pub fn push_sum_of_roots(terms: &[(BigRational, BigInt)], notation: Notation, out: &mut String) {
    for (coefficient, radicand) in terms {
        notation.push_sign(coefficient.is_negative(), out);
        let (size, written) = (coefficient.abs(), number(&radicand.clone().into(), notation));
        let (root, times) = match notation {
            Notation::Text => (format!("sqrt({written})"), "*"),
            Notation::Pretty if radicand.is_negative() => (format!("√({written})"), "·"),
            Notation::Pretty => (format!("√{written}"), "·"),
            Notation::Latex => (format!("\\sqrt{{{written}}}"), " "),
        };
        match (size.is_one(), radicand.is_one()) {
            (_, true) => out.push_str(&number(&size, notation)),
            (true, false) => out.push_str(&root),
            (false, false) => out.extend([&number(&size, notation), times, &root]),
        }
    }
}
