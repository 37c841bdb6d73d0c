//! The coordinates of solutions: decimals, surds, and both together.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use super::formula::formula;
use super::polynomial::number;
use super::{Notation, Printer};
use crate::algebra::geometry::roots::Decimal;
use crate::algebra::geometry::solve::Exact;
use crate::value::{PI, Record, Value};

pub fn decimal(decimal: &Decimal, notation: Notation) -> String {
    let text = decimal.to_string();
    match (notation, text.split_once('e')) {
        (Notation::Latex, Some((mantissa, exponent))) => {
            format!("{mantissa} \\cdot 10^{{{exponent}}}")
        }
        _ => text.replace('-', notation.minus()),
    }
}

/// Such as `1/2 - 3*sqrt(5)`.
pub fn surd(exact: &Exact, notation: Notation) -> String {
    let mut text = String::new();
    push_sum_of_roots(exact.sum().terms(), notation, &mut text);
    text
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

fn signed_sum(
    first: Option<String>,
    is_negative: bool,
    second: &str,
    notation: Notation,
) -> String {
    match (first, is_negative) {
        (None, false) => second.to_owned(),
        (None, true) => format!("{}{second}", notation.minus()),
        (Some(first), _) => {
            format!("{first} {} {second}", if is_negative { notation.minus() } else { "+" })
        }
    }
}

/// An element of the field as it is; anything else by its digits, after its exact form if it has one.
pub fn coordinate(record: &Record, printer: Printer) -> String {
    let (
        Some(Value::Decimal(re)),
        Some(Value::Decimal(im)),
        None | Some(Value::Surd(_) | Value::Polynomial(_)),
    ) = (record.field("re"), record.field("im"), record.field("exact"))
    else {
        return record.field("exact").map(|exact| formula(exact, printer)).unwrap_or_default();
    };
    let notation = printer.notation;
    let (size, imaginary) = (im.to_rational(), if notation == Notation::Text { "*i" } else { "i" });
    let digits = if size.is_zero() {
        decimal(re, notation)
    } else {
        let factor =
            decimal(&if size.is_negative() { im.negated() } else { (**im).clone() }, notation);
        let is_implied =
            factor == "1" && notation != Notation::Text && im.rounded_digits().is_none();
        let term = if is_implied { imaginary.to_owned() } else { factor + imaginary };
        signed_sum(
            (!re.to_rational().is_zero()).then(|| decimal(re, notation)),
            size.is_negative(),
            &term,
            notation,
        )
    };
    let is_about = match notation {
        Notation::Text => "~",
        Notation::Pretty => "≈",
        Notation::Latex => "\\approx",
    };
    match record.field("exact") {
        Some(exact) if re.rounded_digits().or(im.rounded_digits()).is_some() => {
            let exact = formula(exact, printer);
            format!(
                "{} {is_about} {digits}",
                if notation == Notation::Pretty { exact.replace(PI, "π") } else { exact }
            )
        }
        _ => digits,
    }
}
