//! Equations and conditions as a reader expects them.

use itertools::Itertools;

use super::Printer;
use super::formula::{factors, formula};
use crate::algebra::geometry::real::Relation;
use crate::algebra::polynomials::poly::Monomial;
use crate::algebra::{IntoVec, Ordered};
use crate::value::{Condition, Element, Form, Junction, Value};

/// As it is typed.
pub fn condition(condition: &Condition, printer: Printer) -> String {
    match &condition.form {
        Form::Comparison(relation, [left, right]) => {
            format!(
                "{} {} {}",
                printer.inline(left),
                printer.notation.relation(*relation),
                printer.inline(right)
            )
        }
        Form::Joined(..) if let Some(text) = chain(condition, printer) => text,
        Form::Joined(junction, parts) => {
            let part = |part: &Condition| match (&part.form, self::condition(part, printer)) {
                (Form::Joined(..), text) if chain(part, printer).is_none() => format!("({text})"),
                (_, text) => text,
            };
            parts
                .iter()
                .map(|own| part(own))
                .join(&printer.notation.words(&format!(" {} ", junction.word())))
        }
    }
}

/// Such as `0 < x <= 1`.
fn chain(whole: &Condition, printer: Printer) -> Option<String> {
    let Form::Joined(Junction::And, parts) = &whole.form else { return None };
    let [first, second] = &parts[..] else { return None };
    let (Form::Comparison(lower, [_, middle]), Form::Comparison(upper, [other, last])) =
        (&first.form, &second.form)
    else {
        return None;
    };
    let ascends = [lower, upper].iter().all(|own| matches!(own, Relation::Less | Relation::AtMost));
    (ascends && middle.is_identical_to(other)).then(|| {
        format!(
            "{} {} {}",
            condition(first, printer),
            printer.notation.relation(*upper),
            printer.inline(last)
        )
    })
}

/// That `value` is zero, or is not: solved for its first term if that is a variable or has only one
/// other beside it, and else with the constant on the right.
pub fn equation(value: &Value, relation: Relation, printer: Printer) -> String {
    let sign = if relation == Relation::Equal { "=" } else { printer.notation.relation(relation) };
    let Value::Polynomial(Element { ring, polynomial }) = value else {
        return format!("{} {sign} 0", formula(value, printer));
    };
    let (algebra, is_solved) = (&ring.algebra, polynomial.leading_monomial().degree() == 1);
    let f = if is_solved { algebra.monic(polynomial) } else { algebra.primitive(polynomial) };
    let is_left = |monomial: &Monomial| match is_solved || f.len() == 2 {
        true => monomial == f.leading_monomial(),
        false => !monomial.is_one(),
    };
    let left = f.filter_map(|c, monomial| is_left(monomial).then(|| c.clone()));
    let right = ring.value(algebra.sub(&left, &f));
    format!("{} {sign} {}", printer.inline(&ring.value(left)), formula(&right, printer))
}

/// The simplest first.
pub fn equations(values: &[Value], printer: Printer) -> Vec<String> {
    let degree = |value: &&Value| {
        if let Value::Polynomial(own) = value { own.polynomial.degree() } else { 0 }
    };
    values.iter().ordered_by_key(degree).map(|f| equation(f, Relation::Equal, printer)).into_vec()
}

/// That no factor of `value` is zero.
pub fn nonzero_factors(value: &Value, printer: Printer) -> Vec<String> {
    let Value::Polynomial(Element { ring, polynomial }) = value else { return Vec::new() };
    factors(ring, polynomial)
        .into_iter()
        .map(|(f, _)| equation(&ring.value(f), Relation::Unequal, printer))
        .into_vec()
}

/// What a solution asks of these values.
pub fn provisos(nonzero: &[Value], nonnegative: &[Value], printer: Printer) -> Option<String> {
    let notation = printer.notation;
    let at_least = |value: &Value| {
        format!("{} {} 0", formula(value, printer), notation.relation(Relation::AtLeast))
    };
    let mut all = nonzero.iter().flat_map(|value| nonzero_factors(value, printer)).into_vec();
    all.extend(nonnegative.iter().map(at_least));
    (!all.is_empty()).then(|| all.join(&notation.words(" and ")))
}
