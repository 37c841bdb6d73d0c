//! Solutions as an aligned table, after their families.

use std::io::{self, Write};
use std::sync::Arc;

use itertools::Itertools;
use unicode_width::UnicodeWidthStr;

use super::conditions::provisos;
use super::families::family;
use super::grid::pad;
use super::{Notation, Printer};
use crate::algebra::IntoVec;
use crate::value::{Layout, Record, Value, Variable};

pub const GAP: &str = "   ";

/// The records of a list, if it is not empty and they all have one of these layouts.
pub fn records_of<'a>(value: &'a Value, layouts: &[Layout]) -> Option<Vec<&'a Record>> {
    let Value::List(items) = value else { return None };
    let records = items.iter().map(|item| match item {
        Value::Record(record) if layouts.contains(&record.layout) => Some(&**record),
        _ => None,
    });
    records.collect::<Option<Vec<_>>>().filter(|all| !all.is_empty())
}

/// The records of a list that holds families, and points in the same variables, and nothing else.
pub fn as_solutions(value: &Value) -> Option<Vec<&Record>> {
    let records = records_of(value, &[Layout::Solution, Layout::Family])?;
    let points = records.iter().filter(|record| record.layout == Layout::Solution);
    let mut names = points.map(|record| point(record).iter().map(|(name, _)| name).into_vec());
    (names.clone().all_equal() && names.all(|own| !own.is_empty())).then_some(records)
}

fn point(solution: &Record) -> &[(Arc<str>, Value)] {
    solution.field("point").and_then(Value::named_coordinates).unwrap_or_default()
}

/// A line for each family, and a table for each run of points. No line end follows.
pub fn write(records: &[&Record], printer: Printer, out: &mut dyn Write) -> io::Result<()> {
    let is_stacked = printer.notation == Notation::Latex
        && records.iter().any(|own| own.layout == Layout::Family);
    let (margin, mut number) = (records.len().to_string().len(), 1);
    if is_stacked {
        writeln!(out, "\\begin{{array}}{{l}}")?;
    }
    for run in records.chunk_by(|a, b| a.layout == Layout::Solution && b.layout == a.layout) {
        if number > 1 {
            writeln!(out, "{}", if is_stacked { " \\\\" } else { "" })?;
        }
        match run[0].layout {
            Layout::Family if is_stacked => {
                write!(out, "{number} \\quad {}", family(run[0], printer))
            }
            Layout::Family => write!(out, "{number:<margin$}{GAP}{}", family(run[0], printer)),
            _ => write_table(run, number, printer, out),
        }?;
        number += run.len();
    }
    if is_stacked { write!(out, "\n\\end{{array}}") } else { Ok(()) }
}

/// In LaTeX, with the first row and the first column set off.
pub fn write_array(rows: &[Vec<String>], out: &mut dyn Write) -> io::Result<()> {
    let lines = rows.iter().map(|row| row.join(" & ") + " \\\\").into_vec();
    write!(
        out,
        "\\begin{{array}}{{r|{}}}\n{} \\hline\n{}\n\\end{{array}}",
        "l".repeat(rows[0].len() - 1),
        lines[0],
        lines[1..].join("\n")
    )
}

/// A row for each solution, with columns for multiplicities and provisos if any has them. Where
/// that is too wide, a line for each coordinate.
fn write_table(
    solutions: &[&Record],
    first: usize,
    printer: Printer,
    out: &mut dyn Write,
) -> io::Result<()> {
    let multiplicity = |solution: &Record| {
        solution.field("multiplicity").map(|m| printer.inline(m)).unwrap_or_default()
    };
    let is_repeated = solutions.iter().any(|solution| multiplicity(solution) != "1");
    let has_provisos = solutions.iter().any(|solution| provisos(solution, printer).is_some());
    let variables = point(solutions[0]).iter().map(|(name, _)| Variable::new(name)).into_vec();
    let naming = printer.telling_apart(&variables);
    let heading = [String::new()]
        .into_iter()
        .chain(variables.iter().map(|variable| naming.variable(variable)))
        .chain(is_repeated.then(|| printer.notation.words("multiplicity")))
        .chain(has_provisos.then(|| printer.notation.words("where")))
        .into_vec();
    let row = |(number, solution): (usize, &&Record)| {
        let coordinates = point(solution).iter().map(|(_, value)| printer.inline(value));
        [number.to_string()]
            .into_iter()
            .chain(coordinates)
            .chain(is_repeated.then(|| multiplicity(solution)))
            .chain(has_provisos.then(|| provisos(solution, printer).unwrap_or_default()))
            .into_vec()
    };
    let mut rows = [heading].into_iter().chain((first..).zip(solutions).map(row)).into_vec();

    if printer.notation == Notation::Latex {
        return write_array(&rows, out);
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
        .into_vec();

    let lines = if printer
        .width
        .is_none_or(|room| widths.iter().sum::<usize>() + GAP.len() * (widths.len() - 1) <= room)
    {
        rows.iter()
            .map(|row| row.iter().zip(&widths).map(|(cell, &width)| pad(cell, width)).join(GAP))
            .into_vec()
    } else {
        let name_width = rows[0].iter().map(|name| name.trim().width()).max().unwrap_or(0);
        let line = |row: &[String], column: usize| {
            format!(
                "{}{GAP}{} {} {}",
                pad(if column == 1 { &row[0] } else { "" }, widths[0]),
                pad(rows[0][column].trim(), name_width),
                if has_provisos && column + 1 == row.len() { ' ' } else { '=' },
                row[column].trim()
            )
        };
        rows[1..]
            .iter()
            .flat_map(|row| (1..row.len()).map(move |column| line(row, column)))
            .into_vec()
    };
    write!(out, "{}", lines.iter().map(|line| line.trim_end()).format("\n"))
}
