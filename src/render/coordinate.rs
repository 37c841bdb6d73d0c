//! The coordinates of solutions: decimals, formulas, and both together.

use num_traits::{Signed, Zero};

use super::formula::formula;
use super::numbers::decimal;
use super::{Notation, Printer};
use crate::value::{Coordinate, Value};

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
pub fn coordinate(coordinate: &Coordinate, printer: Printer) -> String {
    let (Coordinate::Number { re, im, .. }, None | Some(Value::Polynomial(_) | Value::Fraction(_))) =
        (coordinate, coordinate.exact())
    else {
        return coordinate.exact().map(|exact| formula(exact, printer)).unwrap_or_default();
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
    match coordinate.exact() {
        Some(exact) if re.rounded_digits().or(im.rounded_digits()).is_some() => {
            format!("{} {is_about} {digits}", formula(exact, printer))
        }
        _ => digits,
    }
}
