//! Solutions as an aligned table, after their families.

use std::io::{self, Write};

use itertools::Itertools;
use unicode_width::UnicodeWidthStr;

use super::conditions::provisos;
use super::coordinate::coordinate;
use super::families::{family, triangular};
use super::grid::pad;
use super::{Notation, Printer};
use crate::algebra::IntoVec;
use crate::value::{Family, Record, Solution, Triangular, Value};

pub const GAP: &str = "   ";

pub enum Row<'a> {
    Point(&'a Solution),
    Family(&'a Family),
    Triangular(&'a Triangular),
}

impl<'a> Row<'a> {
    fn as_point(&self) -> Option<&'a Solution> {
        if let Self::Point(own) = self { Some(own) } else { None }
    }
}

/// Those of a list that holds families, and points in the same variables, and nothing else.
pub fn rows(value: &Value) -> Option<Vec<Row<'_>>> {
    let Value::List(items) = value else { return None };
    let rows = items.iter().map(|item| match item.as_record()? {
        Record::Solution(own) => Some(Row::Point(own)),
        Record::Family(own) => Some(Row::Family(own)),
        Record::Triangular(own) => Some(Row::Triangular(own)),
        _ => None,
    });
    let rows = rows.collect::<Option<Vec<_>>>().filter(|all| !all.is_empty())?;
    let mut names =
        rows.iter().filter_map(Row::as_point).map(|own| own.point.variables().into_vec());
    (names.clone().all_equal() && names.all(|own| !own.is_empty())).then_some(rows)
}

/// A line for each family, and a table for each run of points. No line end follows.
pub fn write(rows: &[Row], printer: Printer, out: &mut dyn Write) -> io::Result<()> {
    let is_stacked =
        printer.notation == Notation::Latex && rows.iter().any(|own| own.as_point().is_none());
    let (margin, mut number) = (rows.len().to_string().len(), 1);
    if is_stacked {
        writeln!(out, "\\begin{{array}}{{l}}")?;
    }
    for run in rows.chunk_by(|a, b| a.as_point().and(b.as_point()).is_some()) {
        if number > 1 {
            writeln!(out, "{}", if is_stacked { " \\\\" } else { "" })?;
        }
        let sentence = match run[0] {
            Row::Point(_) => None,
            Row::Family(own) => Some(family(own, printer)),
            Row::Triangular(own) => Some(triangular(own, printer)),
        };
        match sentence {
            Some(sentence) if is_stacked => write!(out, "{number} \\quad {sentence}"),
            Some(sentence) => write!(out, "{number:<margin$}{GAP}{sentence}"),
            None => {
                write_table(&run.iter().filter_map(Row::as_point).into_vec(), number, printer, out)
            }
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
    solutions: &[&Solution],
    first: usize,
    printer: Printer,
    out: &mut dyn Write,
) -> io::Result<()> {
    let provisos = |solution: &Solution| provisos(&[], &solution.nonnegative.0, printer);
    let is_repeated = solutions.iter().any(|solution| solution.multiplicity != 1.into());
    let has_provisos = solutions.iter().any(|solution| !solution.nonnegative.0.is_empty());
    let variables = solutions[0].point.variables().into_vec();
    let naming = printer.telling_apart(variables.iter().copied());
    let heading = [String::new()]
        .into_iter()
        .chain(variables.iter().map(|variable| naming.variable(variable)))
        .chain(is_repeated.then(|| printer.notation.words("multiplicity")))
        .chain(has_provisos.then(|| printer.notation.words("where")))
        .into_vec();
    let row = |(number, solution): (usize, &&Solution)| {
        let coordinates = solution.point.coordinates().map(|own| coordinate(own, printer));
        [number.to_string()]
            .into_iter()
            .chain(coordinates)
            .chain(is_repeated.then(|| solution.multiplicity.to_string()))
            .chain(has_provisos.then(|| provisos(solution).unwrap_or_default()))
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
