//! What a result rests on, in words.

use std::io::{self, Write};

use itertools::Itertools;

use super::conditions::{equation, provisos};
use super::polynomial::PolynomialWriter;
use super::{Notation, Printer};
use crate::algebra::geometry::real::Relation;
use crate::algebra::{Doubt, IntoVec, Ordered};
use crate::value::{Caveats, Element, Value};

/// A note names so many assumptions, and cuts each after about so many bytes.
const SHOWN: usize = 8;
const ROOM: usize = 120;

/// A note for each kind of caveat. `is_inherited` says that a doubt is of an earlier statement.
pub fn caveat_notes(caveats: &Caveats, is_inherited: bool) -> Vec<String> {
    let doubt = caveats.doubt.map(|doubt| match doubt {
        Doubt::Trust => "this rests on a saved basis that is too large to check at once, so it is not proved; `certify = true` checks it",
        Doubt::Declared => "this is not proved: it rests on a step that is marked `unproved`, such as a random choice of generic data",
        Doubt::Chance if is_inherited => "this rests on an earlier result that is almost certainly right, but not proved; `certify = true` in that earlier step proves it",
        Doubt::Chance => "this result is right with overwhelming probability, but not proved; `certify = true` proves it",
    });
    let rounding = caveats.rounded_to.map(|digits| {
        format!("this is computed from numbers rounded to {digits} digits, so it is not exact")
    });
    [doubt.map(String::from), parameter_note(caveats), rounding].into_iter().flatten().into_vec()
}

/// Follows a value. In text it is a comment on a line of its own, so that the value still reads back.
pub fn write_conditions(
    value: &Value,
    caveats: &Caveats,
    printer: Printer,
    out: &mut dyn Write,
) -> io::Result<()> {
    // A string of several lines is a script for another program, which has other comments.
    let is_script = value.to_text().is_ok_and(|text| text.contains('\n'));
    let is_open = caveats.is_generic || caveats.assumptions.len() + caveats.nonnegative.len() > 0;
    if is_script || !is_open {
        return Ok(());
    }
    let notation = printer.notation;
    let nonzero =
        |own: &Element| equation(&Value::Polynomial(own.clone()), Relation::Unequal, printer);
    let mut conditions = match caveats.is_generic {
        true => vec![notation.words("the parameters are generic")],
        false => ranked(caveats, ROOM).map(|(own, _)| nonzero(own)).distinct().into_vec(),
    };
    conditions.extend(provisos(&[], &nonnegative(caveats), printer));
    let conditions = conditions.join(&notation.words(" and "));
    let start = if notation == Notation::Latex { " \\quad " } else { "\n# " };
    write!(out, "{start}{}{conditions}", notation.words("provided that "))
}

/// The assumptions as text, the simplest first, each cut after about `room` bytes.
pub fn assumptions(caveats: &Caveats, room: usize) -> Vec<String> {
    ranked(caveats, room).map(|(_, text)| text).dedup().into_vec()
}

pub fn nonnegative(caveats: &Caveats) -> Vec<Value> {
    caveats.nonnegative.iter().cloned().map(Value::Polynomial).into_vec()
}

fn ranked(caveats: &Caveats, room: usize) -> impl Iterator<Item = (&Element, String)> {
    let texts = caveats.assumptions.iter().map(|own| {
        (own, PolynomialWriter::new(&own.ring, Printer::TEXT).abridged(&own.polynomial, room))
    });
    texts
        .ordered_by_key(|(own, text)| (own.polynomial.degree(), own.polynomial.len(), text.clone()))
}

fn parameter_note(caveats: &Caveats) -> Option<String> {
    let all = assumptions(caveats, ROOM);
    let condition = match &all[..] {
        _ if caveats.is_generic => "; the exceptions are not listed".to_owned(),
        [] => return None,
        [only] => format!(": it assumes that {only} is not zero"),
        _ if all.len() <= SHOWN => {
            format!(": it assumes that none of these is zero: {}", all.join(", "))
        }
        _ => format!(
            ": it assumes that none of these is zero: {}, and {} more, which the json format lists",
            all[..SHOWN].join(", "),
            all.len() - SHOWN
        ),
    };
    Some(format!(
        "this holds for generic values of the parameters{condition}; `groebner_system` gives every case"
    ))
}
