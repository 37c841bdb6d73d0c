//! Solutions that equations describe, as sentences.

use super::Printer;
use super::conditions::{equation, equations, provisos};
use super::coordinate::coordinate;
use crate::algebra::IntoVec;
use crate::algebra::geometry::real::Relation;
use crate::value::{Family, Triangular};

/// Such as `x = 0, y free`. Fractions miss the solutions at their poles, so they follow the equations.
pub fn family(family: &Family, printer: Printer) -> String {
    let (notation, free) = (printer.notation, &family.free);
    let bound = family.point.iter().flat_map(|own| &own.0).filter(|(own, _)| !free.contains(own));
    let has_poles = family.has_poles();
    let solved = bound
        .map(|(own, value)| format!("{} = {}", printer.variable(own), coordinate(value, printer)));
    let solved = solved.into_vec();
    let mut clauses = match family.point.is_none() || has_poles {
        true => equations(&family.equations.to_items(), printer),
        false => solved.clone(),
    };
    if let [others @ .., last] = &free.iter().map(|own| printer.variable(own)).into_vec()[..] {
        let others =
            (!others.is_empty()).then(|| others.join(notation.comma()) + &notation.words(" and "));
        clauses.push(format!("{}{last}{}", others.unwrap_or_default(), notation.words(" free")));
    }
    let provisos = provisos(&family.nonzero.0, &family.nonnegative.0, printer);
    clauses.extend(provisos.map(|all| notation.words("where ") + &all));
    let general =
        has_poles.then(|| notation.words("; in general ") + &solved.join(notation.comma()));
    clauses.join(notation.comma()) + &general.unwrap_or_default()
}

/// Its equations come in the sequence in which they are solved.
pub fn triangular(system: &Triangular, printer: Printer) -> String {
    let (notation, equations) = (printer.notation, system.equations.to_items());
    let mut clauses =
        equations.iter().rev().map(|f| equation(f, Relation::Equal, printer)).into_vec();
    let provisos = provisos(&[], &system.nonnegative.0, printer);
    clauses.extend(provisos.map(|all| notation.words("where ") + &all));
    let bound = if system.at_most == Some(true) { "at most " } else { "" };
    let plural = if system.count == 1.into() { "" } else { "s" };
    let times = match &system.multiplicity {
        once if *once == 1.into() => String::new(),
        times => format!(" of multiplicity {times}"),
    };
    let count = notation.words(&format!("{bound}{} solution{plural}{times}: ", system.count));
    count + &clauses.join(notation.comma())
}
