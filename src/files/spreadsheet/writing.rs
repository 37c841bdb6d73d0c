//! CSV files that gbsh, R, pandas and spreadsheets all read alike.

use std::io::{self, Write};

use itertools::Itertools;
use num_rational::BigRational;

use super::FORMULA_SIGNS;
use super::numbers::is_number;
use super::rows::SEPARATORS;
use crate::algebra::IntoVec;
use crate::algebra::geometry::roots::Decimal;
use crate::render::Printer;
use crate::value::{Labels, List, Value};

pub struct Style {
    pub separator: &'static str,
    /// To round a fraction to, if its decimals do not end.
    pub digits: Option<usize>,
}

/// The options that reading needs to tell these labels from data.
pub fn hints_for(labels: &Labels) -> Vec<&'static str> {
    if !labels.rows.is_empty() && !labels.columns.is_empty() {
        return Vec::new();
    }
    let options = [(&labels.columns, "header = true"), (&labels.rows, "labels = true")];
    let numeric = options.into_iter().filter(|(names, _)| names.iter().any(|name| is_number(name)));
    numeric.map(|(_, option)| option).into_vec()
}

/// Whether a cell is written like `1/3` unless it is rounded.
pub fn is_fraction(cell: &Value) -> bool {
    cell.as_rational().is_some_and(|number| exact_decimal(number).is_none())
}

fn exact_decimal(number: &BigRational) -> Option<String> {
    let decimal = Decimal::of_exact(number, 40);
    match decimal.rounded_digits() {
        None => Some(decimal.to_string()),
        Some(_) => number.is_integer().then(|| number.to_string()),
    }
}

pub fn write(rows: &[List], labels: &Labels, style: &Style, out: &mut dyn Write) -> io::Result<()> {
    let mut write_line = |cells: Vec<String>| match &cells[..] {
        [] => writeln!(out, "\"\""),
        [only] if only.is_empty() => writeln!(out, "\"\""),
        _ => writeln!(out, "{}", cells.iter().format(style.separator)),
    };
    if !labels.columns.is_empty() {
        let corner = (!labels.rows.is_empty()).then(String::new);
        write_line(
            corner.into_iter().chain(labels.columns.iter().map(|name| guarded(name))).into_vec(),
        )?;
    }
    let cell = |value: &Value| match value {
        // A spreadsheet would take 1/2 for a date.
        Value::Number(number) => exact_decimal(number).unwrap_or_else(|| match style.digits {
            Some(digits) => Decimal::rounded(number, digits).to_string(),
            None => number.to_string(),
        }),
        Value::Decimal(decimal) => decimal.to_string(),
        Value::Text(text) => guarded(text),
        other => guarded(&Printer::TEXT.inline(other)),
    };
    rows.iter().enumerate().try_for_each(|(index, row)| {
        let label = labels.rows.get(index).map(|name| guarded(name));
        write_line(label.into_iter().chain(row.iter().map(cell)).into_vec())
    })
}

/// Text that no reader runs as a formula, or cuts at whichever separator it guesses.
fn guarded(text: &str) -> String {
    let guard = if text.trim_start().starts_with(FORMULA_SIGNS) { "'" } else { "" };
    match text.contains(SEPARATORS) || text.contains(['"', '\n', '\r']) {
        true => format!("\"{guard}{}\"", text.replace('"', "\"\"")),
        false => format!("{guard}{text}"),
    }
}
