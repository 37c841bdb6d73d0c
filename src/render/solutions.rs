//! Solutions as an aligned table.

use std::io::{self, Write};
use std::sync::Arc;

use itertools::Itertools;
use unicode_width::UnicodeWidthStr;

use super::grid::pad;
use super::{Notation, Printer};
use crate::value::{Layout, Record, Value, Variable};

const GAP: &str = "   ";

/// The records of a list that holds solutions and nothing else.
pub fn as_solutions(value: &Value) -> Option<Vec<&Record>> {
    let Value::List(items) = value else { return None };
    let records = items.iter().map(|item| match item {
        Value::Record(record) if record.layout == Layout::Solution => Some(&**record),
        _ => None,
    });
    let records: Vec<_> = records.collect::<Option<_>>()?;
    (records.first().is_some_and(|first| !point(first).is_empty())
        && records
            .iter()
            .map(|record| point(record).iter().map(|(name, _)| name).collect_vec())
            .all_equal())
    .then_some(records)
}

fn point(solution: &Record) -> &[(Arc<str>, Value)] {
    solution.field("point").and_then(Value::named_coordinates).unwrap_or_default()
}

/// A row for each solution, with a column of multiplicities if any is not 1. Where that is too
/// wide, a line for each coordinate. No line end follows.
pub fn write_table(solutions: &[&Record], printer: Printer, out: &mut dyn Write) -> io::Result<()> {
    let multiplicity = |solution: &Record| {
        solution.field("multiplicity").map(|m| printer.inline(m)).unwrap_or_default()
    };
    let is_repeated = solutions.iter().any(|solution| multiplicity(solution) != "1");
    let variables = point(solutions[0]).iter().map(|(name, _)| Variable::new(name)).collect_vec();
    let naming = printer.telling_apart(&variables);
    let names = variables.iter().map(|variable| naming.variable(variable));
    let heading = [String::new()]
        .into_iter()
        .chain(names)
        .chain(is_repeated.then(|| printer.notation.words("multiplicity")))
        .collect_vec();
    let row = |(index, solution): (usize, &&Record)| {
        let coordinates = point(solution).iter().map(|(_, value)| printer.inline(value));
        [(index + 1).to_string()]
            .into_iter()
            .chain(coordinates)
            .chain(is_repeated.then(|| multiplicity(solution)))
            .collect_vec()
    };
    let mut rows = [heading].into_iter().chain(solutions.iter().enumerate().map(row)).collect_vec();

    if printer.notation == Notation::Latex {
        let lines = rows.iter().map(|row| row.join(" & ") + " \\\\").collect_vec();
        return write!(
            out,
            "\\begin{{array}}{{r|{}}}\n{} \\hline\n{}\n\\end{{array}}",
            "l".repeat(rows[0].len() - 1),
            lines[0],
            lines[1..].join("\n")
        );
    }
    // Digits stand under digits, with or without a sign before them.
    let minus = printer.notation.minus();
    for column in 1..rows[0].len() {
        if rows.iter().any(|row| row[column].starts_with(minus)) {
            rows.iter_mut()
                .filter(|row| !row[column].starts_with(minus))
                .for_each(|row| row[column].insert(0, ' '));
        }
    }
    let widths = (0..rows[0].len())
        .map(|column| rows.iter().map(|row| row[column].width()).max().unwrap_or(0))
        .collect_vec();

    let lines = if printer
        .width
        .is_none_or(|room| widths.iter().sum::<usize>() + GAP.len() * (widths.len() - 1) <= room)
    {
        rows.iter()
            .map(|row| row.iter().zip(&widths).map(|(cell, &width)| pad(cell, width)).join(GAP))
            .collect_vec()
    } else {
        let name_width = rows[0].iter().map(|name| name.trim().width()).max().unwrap_or(0);
        let line = |row: &[String], column: usize| {
            format!(
                "{}{GAP}{} = {}",
                pad(if column == 1 { &row[0] } else { "" }, widths[0]),
                pad(rows[0][column].trim(), name_width),
                row[column].trim()
            )
        };
        rows[1..]
            .iter()
            .flat_map(|row| (1..row.len()).map(move |column| line(row, column)))
            .collect_vec()
    };
    write!(out, "{}", lines.iter().map(|line| line.trim_end()).format("\n"))
}
