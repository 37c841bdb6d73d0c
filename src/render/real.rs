//! Intervals, verdicts and optima, as sentences.

use itertools::Itertools;

use super::conditions::nonzero_factors;
use super::{Notation, Printer};
use crate::algebra::geometry::real::Relation;
use crate::value::{Layout, Record, Value, Variable};

/// `None` for a record of any other kind.
pub fn sentence(record: &Record, printer: Printer) -> Option<String> {
    let words = |words: &str| printer.notation.words(words);
    let at = |name: &str| {
        let point = record.field(name)?.named_coordinates().filter(|point| !point.is_empty())?;
        let coordinates = point.iter().map(|(name, value)| {
            format!("{} = {}", printer.variable(&Variable::new(name)), printer.inline(value))
        });
        Some(words(" at ") + &coordinates.format(printer.notation.comma()).to_string())
    };
    match record.layout {
        Layout::Interval => interval(record, printer),
        Layout::Verdict => {
            let conditions = record.field("conditions").map(Value::to_items).unwrap_or_default();
            let conditions = conditions
                .iter()
                .flat_map(|own| nonzero_factors(own, printer))
                .join(&words(" and "));
            let rest = if conditions.is_empty() {
                at("counterexample").unwrap_or_default()
            } else {
                words(", provided that ") + &conditions
            };
            Some(printer.inline(record.field("holds")?) + &rest)
        }
        Layout::Optimum => {
            let value = record.field("value")?;
            let is_missed = matches!(value, Value::Record(_))
                && record.field("attained")?.as_truth() == Some(false);
            Some(
                printer.inline(value)
                    + &if is_missed {
                        words(", not attained")
                    } else {
                        at("point").unwrap_or_default()
                    },
            )
        }
        _ => None,
    }
}

/// Such as `-1 < x <= 0 or x > 1`, with a line for each interval where that is too wide.
pub fn union(intervals: &[&Record], printer: Printer) -> Option<String> {
    let parts: Vec<_> =
        intervals.iter().map(|own| interval(own, printer)).collect::<Option<_>>()?;
    let line = parts.join(&printer.notation.words(" or "));
    let is_wide = printer.notation != Notation::Latex
        && printer.width.is_some_and(|room| line.chars().count() > room);
    Some(if is_wide { parts.join(" or\n") } else { line })
}

fn interval(record: &Record, printer: Printer) -> Option<String> {
    let (x, closed) =
        (printer.inline(record.field("variable")?), record.field("closed")?.to_items());
    let [from, to] = ["from", "to"].map(|name| record.field(name));
    let text = |end: &Value| match end {
        Value::Record(own) => printer.inline(own.field("exact").unwrap_or(end)),
        _ => printer.inline(end),
    };
    let sign = |side: usize, [open, shut]: [Relation; 2]| {
        printer.notation.relation(if closed.get(side).and_then(Value::as_truth) == Some(true) {
            shut
        } else {
            open
        })
    };
    let [low, high] = [0, 1].map(|side| sign(side, [Relation::Less, Relation::AtMost]));
    Some(match (from?, to?) {
        (from @ Value::Record(_), Value::Infinity) => {
            format!("{x} {} {}", sign(0, [Relation::Greater, Relation::AtLeast]), text(from))
        }
        (Value::MinusInfinity, to @ Value::Record(_)) => format!("{x} {high} {}", text(to)),
        (point, _) if record.field("lone").and_then(Value::as_truth) == Some(true) => {
            format!("{x} = {}", text(point))
        }
        (from, to) => format!("{} {low} {x} {high} {}", text(from), text(to)),
    })
}
