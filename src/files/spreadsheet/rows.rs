//! The cells of a CSV file, whichever character separates them.

use super::Hints;
use super::numbers::{is_number, parse};
use crate::algebra::IntoVec;
use crate::error::{Error, Result};
use crate::source::Span;

/// The comma comes last, since it may also be a decimal mark.
pub const SEPARATORS: [char; 4] = [';', '\t', '|', ','];

pub struct Row {
    /// Trimmed.
    pub cells: Vec<String>,
    /// Counted from 1.
    pub line: usize,
    pub span: Span,
}

impl Row {
    /// `problem` completes a sentence about this line.
    pub fn fault(&self, problem: &str) -> Error {
        Error::new(format!("line {} {problem}", self.line)).at(self.span)
    }

    pub fn is_quoted(&self, text: &str) -> bool {
        text[self.span.range()].starts_with('"')
    }
}

/// The separator, and the rows that hold anything. Columns that hold nothing are left out.
pub fn split(text: &str, hints: &Hints, notes: &mut Vec<String>) -> Result<(char, Vec<Row>)> {
    // Excel may name the separator in a first line.
    let named =
        text.strip_prefix("sep=").and_then(|rest| rest.chars().next()).filter(char::is_ascii);
    let mut separator = named.unwrap_or_else(|| likely_separator(text));
    if named.is_none() && separator == ',' && is_one_column_with_commas(text, hints) {
        separator = ';';
        if hints.decimal_mark.is_none() {
            notes.push(
                "one name heads the numbers, so their commas are decimal marks; `decimal = point` reads two columns".into(),
            );
        }
    }
    let mut reader = csv::ReaderBuilder::new();
    reader.has_headers(false).flexible(true).delimiter(separator as u8);
    let (mut rows, mut counted, mut line) = (Vec::new(), 0, 1);
    for record in reader.from_reader(text.as_bytes()).records().skip(named.iter().len()) {
        let record = record.map_err(|cause| Error::new(cause.to_string()))?;
        // The position is before any empty lines.
        let start = text.len()
            - text[record.position().map_or(0, |position| position.byte() as usize)..]
                .trim_start_matches('\n')
                .len();
        line += text[counted..start].matches('\n').count();
        counted = start;
        let cells = record.iter().map(|cell| unquoted(cell.trim()).to_owned()).into_vec();
        if cells.iter().any(|cell| !cell.is_empty()) {
            rows.push(Row {
                cells,
                line,
                span: (start..text[start..].find('\n').map_or(text.len(), |length| start + length))
                    .into(),
            });
        }
    }
    let mut is_used = vec![false; rows.iter().map(|row| row.cells.len()).max().unwrap_or(0)];
    for row in &rows {
        is_used.iter_mut().zip(&row.cells).for_each(|(is_used, cell)| *is_used |= !cell.is_empty());
    }
    for row in &mut rows {
        let mut is_used = is_used.iter();
        row.cells.retain(|_| is_used.next() == Some(&true));
    }
    Ok((separator, rows))
}

/// The first that most lines have.
fn likely_separator(text: &str) -> char {
    let lines = text.lines().filter(|line| !line.trim().is_empty()).rev().take(100).into_vec();
    let has = |line: &str, separator: char| {
        line.trim().split('"').step_by(2).any(|outside| outside.contains(separator))
    };
    let is_common = |&separator: &char| {
        2 * lines.iter().filter(|line| has(line, separator)).count() >= lines.len().max(1)
    };
    SEPARATORS.into_iter().find(is_common).unwrap_or(',')
}

/// A file of one column has no separator to show that its commas are decimal marks.
fn is_one_column_with_commas(text: &str, hints: &Hints) -> bool {
    let mut lines = text.trim().lines().map(str::trim).peekable();
    let name = lines.next_if(|line| !is_number(line));
    let is_one_name =
        |name: &str| !name.starts_with("# ") && (unquoted(name) != name || !name.contains(','));
    let is_announced = match hints.decimal_mark {
        Some(mark) => mark == ',' && name.is_none_or(is_one_name),
        None => name.is_some_and(is_one_name) && hints.has_header != Some(false),
    };
    is_announced
        && lines.clone().any(|line| line.contains(','))
        && lines.all(|line| parse(line, ',').is_some())
}

/// Quotes after a space are not seen as such by the reader.
fn unquoted(cell: &str) -> &str {
    cell.strip_prefix('"')
        .and_then(|rest| rest.strip_suffix('"'))
        .filter(|inner| !inner.contains('"'))
        .unwrap_or(cell)
}
