//! The cells of a CSV file, whichever character separates them.

use std::ops::Deref;
use std::sync::Arc;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::Hints;
use super::numbers::{is_number, parse};
use crate::algebra::IntoVec;
use crate::algebra::runtime::stop::checkpoint;
use crate::error::{Error, Result, fail};

/// The comma comes last, since it may also be a decimal mark.
pub const SEPARATORS: [char; 4] = [';', '\t', '|', ','];

/// So many different lines are remembered, for later ones that are alike.
const MAX_REMEMBERED: usize = 1 << 14;

/// A file of observations has millions of these, and few different contents.
pub struct Row {
    content: Arc<Content>,
    /// Counted from 1.
    pub line: u32,
    /// Its offset. A file is shorter than 4 GB.
    start: u32,
}

#[derive(Clone)]
pub struct Content {
    /// Trimmed.
    pub cells: Vec<String>,
    /// Whether its first and its last cell are in quotes.
    pub is_quoted: bool,
    /// That of its first line.
    length: usize,
}

impl Deref for Row {
    type Target = Content;

    fn deref(&self) -> &Content {
        &self.content
    }
}

impl Row {
    /// One that stands in no file.
    pub fn of_cells(cells: Vec<String>, line: u32) -> Self {
        Self { content: Arc::new(Content { cells, is_quoted: false, length: 0 }), line, start: 0 }
    }

    pub fn cells_mut(&mut self) -> &mut Vec<String> {
        &mut Arc::make_mut(&mut self.content).cells
    }

    /// `problem` completes a sentence about this line.
    pub fn fault(&self, problem: &str) -> Error {
        let start = self.start as usize;
        Error::new(format!("line {} {problem}", self.line)).at((start..start + self.length).into())
    }

    /// For a line above rows of this width. R writes one name in quotes over a column with labels.
    pub fn is_title(&self, width: usize) -> bool {
        let is_alone = width > 1 && self.cells[1..].iter().all(String::is_empty);
        let is_name = width == 2 && self.cells.len() == 1 && self.is_quoted;
        let is_comment = self.cells[0].starts_with("# ") && self.cells.len() != width;
        let is_short = self.cells.len() + 1 < width;
        !is_number(&self.cells[0]) && !is_name && (is_alone || is_comment || is_short)
    }
}

/// The separator, and the rows that hold anything. Columns that hold nothing are left out.
pub fn split(text: &str, hints: &Hints) -> Result<(char, Vec<Row>)> {
    // Excel may name the separator in a first line.
    let named =
        text.strip_prefix("sep=").and_then(|rest| rest.chars().next()).filter(char::is_ascii);
    let separator = named.map_or_else(|| likely_separator(text, hints), Ok)?;
    let mut reader = csv::ReaderBuilder::new();
    reader.has_headers(false).flexible(true).delimiter(separator as u8);
    let (mut rows, mut counted, mut line) = (Vec::new(), 0, 1);
    let mut remembered = FxHashMap::<&str, Arc<Content>>::default();
    for record in reader.from_reader(text.as_bytes()).records().skip(named.iter().len()) {
        let record = record.map_err(|cause| Error::new(cause.to_string()))?;
        // The position is before any empty lines.
        let start = record.position().map_or(0, |position| position.byte() as usize);
        let start = text.len() - text[start..].trim_start_matches('\n').len();
        line += text[std::mem::replace(&mut counted, start)..start].matches('\n').count() as u32;
        let own = text[start..].lines().next().unwrap_or_default();
        checkpoint();
        if let Some(content) = remembered.get(own) {
            rows.push(Row { content: Arc::clone(content), line, start: start as u32 });
            continue;
        }
        let cells = record.iter().filter(|cell| separator != ' ' || !cell.is_empty());
        let cells = cells.map(|cell| unquoted(cell.trim()).to_owned()).into_vec();
        let is_needed = cells.iter().any(|cell| is_number(cell) && cell.contains(separator));
        let is_quoted = own.starts_with('"') && own.ends_with('"') && !is_needed;
        let row = Row {
            content: Arc::new(Content { cells, is_quoted, length: own.len() }),
            line,
            start: start as u32,
        };
        // The reader takes all up to the next quote, or the end, for one cell.
        let is_open = own.matches('"').count() % 2 == 1
            && own.split(separator).any(|cell| cell.starts_with('"'));
        let has_rows = |cell: &str| cell.lines().skip(1).any(|own| own.contains(separator));
        if is_open && (!text[start + own.len()..].contains('"') || record.iter().any(has_rows)) {
            return Err(row.fault("opens a quote that is not closed"));
        }
        if row.cells.iter().any(|cell| !cell.is_empty()) {
            if remembered.len() < MAX_REMEMBERED && !record.as_slice().contains('\n') {
                remembered.insert(own, Arc::clone(&row.content));
            }
            rows.push(row);
        }
    }
    let mut is_used = vec![false; rows.iter().map(|row| row.cells.len()).max().unwrap_or(0)];
    for row in &rows {
        is_used.iter_mut().zip(&row.cells).for_each(|(is_used, cell)| *is_used |= !cell.is_empty());
    }
    for row in rows.iter_mut().filter(|row| is_used[..row.cells.len()].contains(&false)) {
        let mut is_used = is_used.iter();
        row.cells_mut().retain(|_| is_used.next() == Some(&true));
    }
    Ok((separator, rows))
}

/// The first that most lines have, or else spaces if all lines have the same number of those.
fn likely_separator(text: &str, hints: &Hints) -> Result<char> {
    let lines = text.lines().map(str::trim).filter(|line| !line.is_empty()).into_vec();
    let [first, rest @ ..] = &lines[..] else { return Ok(',') };
    let outside = |line: &str| line.split('"').step_by(2).join("\"");
    let last = lines.iter().rev().take(100).map(|line| outside(line)).into_vec();
    let is_common =
        |&own: &char| 2 * last.iter().filter(|line| line.contains(own)).count() >= last.len();
    let mut widths = rest.iter().map(|line| outside(line).split_whitespace().count());
    let is_spaced = widths.all_equal_value().is_ok_and(|width| width > 1);
    // One column has no separator to show that its commas are decimal marks.
    let is_one_name =
        !is_number(first) && !outside(first).contains(',') && !first.starts_with("# ");
    let is_column = hints.decimal_mark.map_or(is_one_name, |mark| mark == ',')
        && rest.iter().all(|line| parse(line, ',').is_some());
    let is_table = first.contains(' ') && is_number(last[0].rsplit(' ').next().unwrap_or_default());
    Ok(match SEPARATORS.into_iter().find(is_common) {
        _ if is_spaced && first.contains("\" \"") => ' ',
        Some(',') | None if is_column && rest.iter().any(|line| line.contains(',')) => ';',
        Some(separator) => separator,
        None if is_spaced && lines.iter().all(|line| is_number(line)) => fail!(
            "the spaces in this file may separate columns or thousands; put commas between the columns, or a name above the one"
        ),
        None if is_spaced && is_table => ' ',
        None => ',',
    })
}

/// Quotes after a space are not seen as such by the reader.
fn unquoted(cell: &str) -> &str {
    cell.strip_prefix('"')
        .and_then(|rest| rest.strip_suffix('"'))
        .filter(|inner| !inner.contains('"'))
        .unwrap_or(cell)
}
