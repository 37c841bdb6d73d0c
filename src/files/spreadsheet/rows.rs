//! The cells of a CSV file, whichever character separates them.

use itertools::Itertools;

use crate::error::{Error, Result};
use crate::source::Span;

pub struct Row {
    /// Trimmed.
    pub cells: Vec<String>,
    /// Counted from 1.
    pub line: usize,
    pub span: Span,
}

/// The separator, and the rows that hold anything. Columns that hold nothing are left out.
pub fn split(text: &str) -> Result<(char, Vec<Row>)> {
    // Excel may name the separator in a first line.
    let named =
        text.strip_prefix("sep=").and_then(|rest| rest.chars().next()).filter(char::is_ascii);
    let separator = named.unwrap_or_else(|| likely_separator(text));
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
        let cells = record.iter().map(|cell| unquoted(cell.trim()).to_owned()).collect_vec();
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

/// A comma may also be a decimal mark, so it counts only if most lines have none of the others.
fn likely_separator(text: &str) -> char {
    let lines = text.lines().filter(|line| !line.trim().is_empty()).rev().take(100).collect_vec();
    let has = |line: &str, separator: char| {
        line.trim().split('"').step_by(2).any(|outside| outside.contains(separator))
    };
    let is_common = |&separator: &char| {
        2 * lines.iter().filter(|line| has(line, separator)).count() >= lines.len().max(1)
    };
    [';', '\t', '|'].into_iter().find(is_common).unwrap_or(',')
}

/// Quotes after a space are not seen as such by the reader.
fn unquoted(cell: &str) -> &str {
    cell.strip_prefix('"')
        .and_then(|rest| rest.strip_suffix('"'))
        .filter(|inner| !inner.contains('"'))
        .unwrap_or(cell)
}
