//! Intervals, verdicts and optima, as sentences.

use itertools::Itertools;

use super::conditions::nonzero_factors;
use super::coordinate::coordinate;
use super::formula::formula;
use super::{Notation, Printer};
use crate::algebra::IntoVec;
use crate::algebra::geometry::real::Relation;
use crate::value::{Bound, Coordinate, Interval, Optimum, Point, Value, Verdict};

pub fn verdict(verdict: &Verdict, printer: Printer) -> String {
    let words = |words: &str| printer.notation.words(words);
    let conditions = verdict.conditions.iter().flatten();
    let conditions = conditions.flat_map(|own| nonzero_factors(own, printer)).join(&words(" and "));
    let rest = match conditions.is_empty() {
        true => at(verdict.counterexample.as_ref().map(|own| &own.point), printer),
        false => words(", provided that ") + &conditions,
    };
    printer.inline(&verdict.holds.into()) + &rest
}

pub fn optimum(Optimum { value, attained, point, .. }: &Optimum, printer: Printer) -> String {
    let rest = match value {
        Bound::At(_) if !attained => printer.notation.words(", not attained"),
        _ => at(point.as_ref(), printer),
    };
    printer.inline(&value.into()) + &rest
}

/// Such as `-1 < x <= 0 or x > 1`, with a line for each interval where that is too wide.
pub fn union(intervals: &[&Interval], printer: Printer) -> String {
    let parts = intervals.iter().map(|own| interval(own, printer)).into_vec();
    let line = parts.join(&printer.notation.words(" or "));
    let is_wide = printer.notation != Notation::Latex
        && printer.width.is_some_and(|room| line.chars().count() > room);
    if is_wide { parts.join(" or\n") } else { line }
}

pub fn interval(
    Interval { from, to, closed, lone, variable }: &Interval,
    printer: Printer,
) -> String {
    let x = printer.variable(variable);
    let text = |end: &Bound| {
        let end = Value::from(end);
        match end.as_coordinate().and_then(Coordinate::exact) {
            Some(exact) if exact.has_constants() => formula(exact, printer),
            exact => printer.inline(exact.unwrap_or(&end)),
        }
    };
    let sign = |is_closed: bool, [open, shut]: [Relation; 2]| {
        printer.notation.relation(if is_closed { shut } else { open })
    };
    let [low, high] = [closed.0, closed.1].map(|own| sign(own, [Relation::Less, Relation::AtMost]));
    match (from, to) {
        (Bound::At(_), Bound::Infinity) => {
            format!("{x} {} {}", sign(closed.0, [Relation::Greater, Relation::AtLeast]), text(from))
        }
        (Bound::MinusInfinity, Bound::At(_)) => format!("{x} {high} {}", text(to)),
        _ if *lone => format!("{x} = {}", text(from)),
        _ => format!("{} {low} {x} {high} {}", text(from), text(to)),
    }
}

fn at(point: Option<&Point>, printer: Printer) -> String {
    let Some(Point(coordinates)) = point.filter(|own| !own.0.is_empty()) else {
        return String::new();
    };
    let mut equations = coordinates
        .iter()
        .map(|(own, value)| format!("{} = {}", printer.variable(own), coordinate(value, printer)));
    printer.notation.words(" at ") + &equations.join(printer.notation.comma())
}
