//! What the rows and columns of a file are for.
//!
//! Words and empty corners settle the layout of a matrix. Numbers can still be labels, which only matters
//! to a table of counts, so [`table_of_matrix`] lists the rival layouts when one is wanted.

use itertools::Itertools;

use super::numbers::Kind::{self, Bound, Level, Missing, Number, Sign, Word};
use super::numbers::kind;
use super::rows::Row;
use super::sheet::Sheet;
use super::{Hints, tally};
use crate::algebra::{IntoVec, Ordered};
use crate::error::{Result, fail};
use crate::value::{Labels, Value};

/// The table of counts that a matrix stands for, if only one reading of it is plausible.
pub fn table_of_matrix(matrix: &Value, notes: &mut Vec<String>) -> Result<Value> {
    let Some(labels @ Labels { rows, columns, guesses }) = matrix.labels() else {
        return Ok(matrix.clone());
    };
    let sheet = &Sheet::of_matrix(&matrix.to_matrix()?, labels);
    if tally::is_long_form(sheet)? {
        return tally::table(sheet, &Hints::default(), false, notes);
    }
    let (height, all) = (sheet.data.len(), (0..sheet.width).into_vec());
    let first_row = sheet.data.iter().take(1).flat_map(|row| &row.cells).map(String::as_str);
    let has_few_levels = |&column: &usize| 3 * sheet.cells(column).distinct().count() <= height;
    let is_open = guesses.lacks_labels;
    let readings = if guesses.lacks_header && height > 2 && are_levels(first_row, !rows.is_empty())
    {
        "its first row may be counts or name the columns; read it with `header = false` or `header = true`"
    } else if is_open && sheet.width > 2 && are_levels(sheet.cells(0), !columns.is_empty()) {
        "its first column may be counts or name the rows; read it with `labels = false` or `labels = true`"
    } else if is_open && tally::hidden_counts(sheet, &all, 2).is_some() {
        "its rows may be counts, or categories with one count each; read it with `counts = false` or `counts = \"name\"`"
    } else if is_open && all.iter().all(has_few_levels) {
        "its rows may be counts or observations; read it with `labels = false`, or count it with `crosstab`"
    } else {
        return Ok(matrix.clone());
    };
    fail!("this table can be read in two ways: {readings}")
}

/// Whether whole numbers are like positions, years or doses. If the other axis has names, that is likely.
fn are_levels<'a>(cells: impl Iterator<Item = &'a str>, is_likely: bool) -> bool {
    let numbers: Vec<u64> = cells.map(str::parse).try_collect().unwrap_or_default();
    let steps = numbers.iter().ordered().tuple_windows().map(|(a, b)| b - a).into_vec();
    let is_even = steps.iter().all_equal() && (steps.len() > 1 || steps == [1]);
    let are_years = numbers.iter().all(|own| (1900..2100).contains(own));
    let is_round = numbers.iter().all(|own| own % 10 == 0);
    let is_plain =
        || numbers.is_sorted() && (are_years || (is_even && (numbers[0] < 2 || is_round)));
    let is_possible = numbers.is_sorted() || is_even || is_round || are_years;
    !steps.is_empty() && !steps.contains(&0) && if is_likely { is_possible } else { is_plain() }
}

/// For rows of numbers. Requires a row.
pub fn is_header(rows: &[Row]) -> bool {
    let (first, last) = (&rows[0], &rows[rows.len() - 1]);
    let pairs = first.cells.iter().rev().zip(last.cells.iter().rev());
    let pairs = pairs.filter(|(_, below)| !matches!(kind(below), Word | Level)).into_vec();
    let names = pairs.iter().rev().map(|(own, _)| own.as_str());
    let is_corner = kind(&first.cells[0]) == Word && kind(&last.cells[0]) == Number;
    let is_short = first.cells.len() < last.cells.len() && are_levels(names.clone(), false);
    first.cells[0].is_empty()
        || (first.is_quoted && !last.is_quoted)
        || pairs.iter().all(|(own, below)| own.ends_with('%') && !below.ends_with('%'))
        || (are_names(names) && pairs.iter().any(|(own, below)| kind(own) != kind(below)))
        || is_corner
        || is_short
}

/// Whether the first row has only words over numbers, and over words nothing but a remark in brackets.
pub fn are_units(rows: &[Row]) -> bool {
    let [first, .., last] = rows else { return false };
    let fits = |(own, below): (&String, &String)| match kind(below) {
        Number => own.is_empty() || own == "-" || kind(own) == Word,
        _ => own.is_empty() || own.starts_with(['(', '[']) || own.starts_with("unit"),
    };
    first.cells.len() > 1 && first.cells.iter().zip(&last.cells).all(fits)
}

pub fn are_labels(sheet: &Sheet, column: usize) -> bool {
    let (mut cells, width) = (sheet.cells(column), sheet.width);
    let is_level = |own| sheet.name(own).is_some_and(|name| matches!(kind(name), Number | Level));
    let first = usize::from(sheet.name(0) == Some("") && !is_level(1));
    let differ = cells.clone().all_unique();
    match column {
        // pandas heads a cross table with the name of the rows, and then the levels of the columns.
        _ if column == first
            && width > first + 2
            && !is_level(first)
            && (first + 1..width).all(is_level) =>
        {
            true
        }
        0 if sheet.has_signs(0) => differ && width > 2 && !sheet.has_signs(1),
        0 => are_names(cells) && (differ || sheet.name(0).is_none()),
        _ => differ && cells.all(|cell| matches!(kind(cell), Word | Level)),
    }
}

/// Among numbers, a stray word or a missing value is a fault, and makes no names of them.
fn are_names<'a>(cells: impl Iterator<Item = &'a str> + Clone) -> bool {
    let count = |kinds: &[Kind]| cells.clone().filter(|cell| kinds.contains(&kind(cell))).count();
    match count(&[Number]) {
        0 => count(&[Word, Level, Sign]) > 0 || (count(&[Bound]) > 0 && cells.clone().all_unique()),
        numbers => {
            count(&[Word]) > numbers || (count(&[Level]) > 0 && count(&[Missing, Sign]) == 0)
        }
    }
}
