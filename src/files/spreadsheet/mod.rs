//! Tables in CSV files: `rows` finds the cells, `layout` what they are for, and `tally` counts categories.

mod layout;
mod numbers;
mod rows;
mod sheet;
mod tally;
mod writing;

use itertools::Itertools;

pub use self::layout::table_of_matrix;
use self::numbers::{Kind, decimal_mark_shown_by, is_ambiguous, is_number, kind};
use self::rows::Row;
pub use self::sheet::Sheet;
#[cfg(feature = "python")]
pub use self::tally::table;
pub use self::writing::{Style, write};
use crate::algebra::IntoVec;
use crate::error::{Result, fail};
use crate::value::{Guesses, Labels, Value};

/// A cell that starts with one of these would be a formula in a spreadsheet.
const FORMULA_SIGNS: [char; 4] = ['=', '+', '-', '@'];

/// What the user says about a file. The rest is inferred.
#[derive(Default)]
pub struct Hints {
    pub has_header: Option<bool>,
    /// `Some(None)` says that there is no such column.
    pub labels: Option<Option<Column>>,
    pub counts: Option<Option<Column>>,
    pub decimal_mark: Option<char>,
    /// The only columns to read, in this sequence.
    pub columns: Option<Vec<Column>>,
    pub ignores_case: Option<bool>,
}

pub enum Column {
    Named(String),
    /// Counted from 0.
    At(usize),
}

/// The rows of numbers, or the table that categories and their counts describe.
pub fn parse(text: &str, hints: &Hints, notes: &mut Vec<String>) -> Result<Value> {
    let (separator, rows) = rows::split(text, hints)?;
    let mut sheet = Sheet::new(rows, hints, notes, |rows| Ok(layout::is_header(rows)))?;
    if sheet.name(0).is_some() && layout::are_units(&sheet.data) {
        notes.push(format!("line {} is taken for units, and left out", sheet.data.remove(0).line));
    }
    let mut values = sheet.positions(hints.columns.as_deref())?;
    let is_free =
        |own: &usize| sheet.width > 1 && (hints.columns.is_none() || !values.contains(own));
    let labels = match &hints.labels {
        Some(column) => column.as_ref().map(|own| sheet.position(own)).transpose()?,
        None => {
            let mut free = (0..sheet.width).filter(is_free);
            let unnamed = free.clone().next().filter(|&own| sheet.name(own) == Some(""));
            free.find(|&own| layout::are_labels(&sheet, own)).or(unnamed)
        }
    };
    if labels.is_none() && hints.columns.is_none() {
        values = (0..sheet.width).into_vec();
    }
    values.retain(|&column| Some(column) != labels);
    let has_words = values
        .iter()
        .any(|&own| sheet.cells(own).any(|cell| matches!(kind(cell), Kind::Word | Kind::Level)));
    match tally::column_of_counts(&sheet, hints)? {
        Some(_) if has_words || hints.counts.is_some() => tally::table(&sheet, hints, false, notes),
        _ => numbers(&sheet, separator, hints, labels, values),
    }
}

fn numbers(
    sheet: &Sheet,
    separator: char,
    hints: &Hints,
    labels: Option<usize>,
    values: Vec<usize>,
) -> Result<Value> {
    if values.is_empty() || sheet.data.is_empty() {
        fail!(
            "this file has no row of numbers; commas, semicolons or tabs separate cells, and `crosstab` counts observations"
        );
    }
    let mark = hints.decimal_mark.map_or_else(|| decimal_mark(sheet, &values, separator), Ok)?;
    let signs = values.iter().filter(|&&column| sheet.has_signs(column)).into_vec();
    let number = |row: &Row, column: &usize| match row.cells[*column].as_str() {
        "+" if signs.contains(&column) => Ok(Value::integer(1)),
        "-" | "−" if signs.contains(&column) => Ok(Value::integer(-1)),
        cell => numbers::parse(cell, mark)
            .map(Value::from)
            .ok_or_else(|| row.fault(&no_number(cell, &sheet.title(*column), mark))),
    };
    let row = |row: &Row| values.iter().map(|own| number(row, own)).collect::<Result<Value>>();
    let is_told = hints.labels.is_some() || hints.columns.is_some() || hints.counts.is_some();
    let lacks_header = hints.has_header.is_none() && sheet.name(0).is_none();
    Ok(sheet.data.iter().map(row).collect::<Result<Value>>()?.with_labels(Labels {
        rows: labels.iter().flat_map(|&own| sheet.cells(own)).map(unguarded).into_vec(),
        columns: values.iter().filter_map(|&own| sheet.name(own)).map(unguarded).into_vec(),
        guesses: Guesses { lacks_header, lacks_labels: values[0] == 0 && !is_told },
    }))
}

/// The table of a file with one observation in each row. Its first line is the header unless it is like the others.
pub fn crosstab(text: &str, hints: &Hints, notes: &mut Vec<String>) -> Result<Value> {
    let is_header = |rows: &[Row]| {
        let recurs =
            |(column, cell)| rows[1..].iter().any(|row| row.cells.get(column) == Some(cell));
        let mut cells = rows[0].cells.iter().enumerate().filter(|(_, cell)| !cell.is_empty());
        match cells.any(|own| is_number(own.1) || recurs(own)) {
            true => Err(rows[0].fault(
                "may be a header or an observation; give `header = true` or `header = false`",
            )),
            false => Ok(true),
        }
    };
    let sheet = Sheet::new(rows::split(text, hints)?.1, hints, notes, is_header)?;
    tally::table(&sheet, hints, true, notes)
}

fn no_number(cell: &str, title: &str, mark: char) -> String {
    match (kind(cell), cell.escape_debug()) {
        _ if cell.is_empty() => format!("has no value in {title}"),
        (Kind::Number, _) => format!("has {cell}, but the decimal mark of this file is `{mark}`"),
        (Kind::Word | Kind::Level, shown) => format!(
            "has `{shown}` in {title}, which is not a number; `header = true` and `labels = true` say that the first row or column holds names, \
             `columns = [...]` chooses columns, `counts = \"name\"` names a column of counts beside categories, and `crosstab` counts observations"
        ),
        (_, shown) => format!("has `{shown}` in {title}, where an exact number is needed"),
    }
}

/// Text that would be run as a formula, or that has a quote before such text or a number.
fn needs_guard(text: &str) -> bool {
    let rest = text.trim_start_matches('\'');
    rest.trim_start().starts_with(FORMULA_SIGNS) || (rest.len() < text.len() && is_number(rest))
}

/// A label without the quote that keeps it text in a spreadsheet.
fn unguarded(cell: &str) -> String {
    cell.strip_prefix('\'').filter(|_| needs_guard(cell)).unwrap_or(cell).to_owned()
}

/// Semicolons separate cells where the comma is the decimal mark.
fn decimal_mark(sheet: &Sheet, columns: &[usize], separator: char) -> Result<char> {
    let cells =
        sheet.data.iter().cartesian_product(columns).map(|(row, &own)| (row, &row.cells[own]));
    let mut cells = cells.filter(|(_, cell)| cell.contains(['.', ',']));
    if let Some(mark) = cells.clone().find_map(|(_, cell)| decimal_mark_shown_by(cell)) {
        return Ok(mark);
    }
    match cells.find(|(_, cell)| is_ambiguous(cell)) {
        Some((_, cell)) if separator == ';' && cell.contains(',') => Ok(','),
        Some((row, cell)) if separator == ';' || cell.contains(',') => {
            Err(row.fault(&format!("has {cell}, which may have thousands or decimals; give `decimal = point` or `decimal = comma`")))
        }
        _ => Ok('.'),
    }
}
