//! Solutions that equations describe, as sentences.

use super::Printer;
use super::conditions::{equation, equations, provisos};
use crate::algebra::IntoVec;
use crate::algebra::geometry::real::Relation;
use crate::value::{Record, Value, Variable};

/// Such as `x = 0, y free`. Fractions miss the solutions at their poles, so they follow the equations.
pub fn family(record: &Record, printer: Printer) -> String {
    let (notation, items) =
        (printer.notation, |name| record.field(name).map(Value::to_items).unwrap_or_default());
    let free = items("free").iter().filter_map(|own| own.to_variable().ok()).into_vec();
    let point = record.field("point").and_then(Value::named_coordinates).unwrap_or_default();
    let bound =
        point.iter().filter(|(name, _)| free.iter().all(|own| own.name() != &**name)).into_vec();
    let has_poles = bound.iter().any(|(_, coordinate)| match coordinate {
        Value::Record(own) => matches!(own.field("exact"), Some(Value::Fraction(f)) if f.fraction.denominator.support().any(|v| free.contains(&f.ring.variables[v]))),
        _ => false,
    });
    let solved = bound
        .iter()
        .map(|(name, value)| {
            format!("{} = {}", printer.variable(&Variable::new(name)), printer.inline(value))
        })
        .into_vec();

    let mut clauses = match point.is_empty() || has_poles {
        // A triangular system is solved from its end.
        true if free.is_empty() => items("equations")
            .iter()
            .rev()
            .map(|f| equation(f, Relation::Equal, printer))
            .into_vec(),
        true => equations(&items("equations"), printer),
        false => solved.clone(),
    };
    if let [others @ .., last] = &free.iter().map(|own| printer.variable(own)).into_vec()[..] {
        let others =
            (!others.is_empty()).then(|| others.join(notation.comma()) + &notation.words(" and "));
        clauses.push(format!("{}{last}{}", others.unwrap_or_default(), notation.words(" free")));
    }
    clauses.extend(provisos(record, printer).map(|all| notation.words("where ") + &all));
    let mut text = clauses.join(notation.comma());
    if let Some(count) = record.field("count") {
        let times = record
            .field("multiplicity")
            .map(|own| Printer::TEXT.inline(own))
            .filter(|own| own != "1");
        let times = times.map_or(String::new(), |times| format!(" of multiplicity {times}"));
        text =
            notation.words(&format!("{} solutions{times}: ", Printer::TEXT.inline(count))) + &text;
    }
    if has_poles {
        text += &(notation.words("; in general ") + &solved.join(notation.comma()));
    }
    text
}
