//! A value that stands alone, laid out on as many lines as suit it.

use std::io::{self, Write};

use itertools::Itertools;
use unicode_width::UnicodeWidthStr;

use super::picture::{terminal, tikz};
use super::printer::{Printer, generators};
use super::{Notation, betti, cases, families, grid, matrix, real, records, solutions};
use crate::algebra::{IntoVec, parallel};
use crate::value::{CommonRing, Layout, Record, Value};

impl Printer {
    /// A string needs no quotes here, and a table can take many lines.
    pub fn write_result(mut self, value: &Value, out: &mut dyn Write) -> io::Result<()> {
        if self.notation == Notation::Latex {
            let fields = match value {
                Value::Record(record) => &record.fields[..],
                _ => &[],
            };
            let parts = fields.iter().map(|(_, field)| field).chain([value]);
            self = self.telling_apart(CommonRing::of(parts).possible_variables());
        }
        let value = value.as_module().map_or(value, |module| &module.vectors);
        if let Some(records) = solutions::as_solutions(value) {
            return solutions::write(&records, self, out);
        }
        let sentence = match value {
            Value::Record(record) => real::sentence(record, self),
            _ => solutions::records_of(value, &[Layout::Interval])
                .and_then(|all| real::union(&all, self)),
        };
        if let Some(sentence) = sentence {
            return out.write_all(sentence.as_bytes());
        }
        if let Some(records) = solutions::records_of(value, &[Layout::Case]) {
            return cases::write_table(&records, self, out);
        }
        if self.notation == Notation::Pretty
            && let Some(text) = matrix::aligned_apart(value, self, self.width.unwrap_or(usize::MAX))
        {
            return out.write_all(text.as_bytes());
        }
        match value {
            Value::Record(record)
                if record.layout == Layout::Test && self.notation == Notation::Pretty =>
            {
                let margin = record.fields.iter().map(|(name, _)| name.len()).max().unwrap_or(0);
                let lines = record
                    .fields
                    .iter()
                    .map(|(name, value)| format!("{name:margin$}   {}", self.inline(value)));
                write!(out, "{}", lines.format("\n"))
            }
            Value::Record(record)
                if record.layout == Layout::Fit && self.notation == Notation::Pretty =>
            {
                out.write_all(records::fit(record, self).unwrap_or_default().as_bytes())
            }
            Value::Record(record)
                if record.layout == Layout::Factors && self.notation == Notation::Pretty =>
            {
                self.write(value, out)
            }
            Value::Record(record) if record.layout == Layout::Betti => {
                match betti::grid(record, self) {
                    Some(grid) => out.write_all(grid.as_bytes()),
                    None => self.write(value, out),
                }
            }
            Value::Record(record) if record.layout == Layout::Coordinate => self.write(value, out),
            Value::Record(record) if record.layout == Layout::Family => {
                out.write_all(families::family(record, self).as_bytes())
            }
            Value::Picture(picture) if self.notation == Notation::Latex => {
                tikz::write(picture, out)
            }
            Value::Picture(picture) => out.write_all(
                terminal::draw(picture, self.width.unwrap_or(80), self.height, self.in_color)
                    .as_bytes(),
            ),
            Value::Text(text) => out.write_all(self.notation.words(text).as_bytes()),
            Value::Record(record) if record.layout == Layout::Grid => self.write_grid(record, out),
            Value::List(_) if self.notation == Notation::Latex => {
                match matrix::in_latex(value, self)
                    .or_else(|| matrix::several_in_latex(value, self))
                {
                    Some(text) => out.write_all(text.as_bytes()),
                    None => self.write(value, out),
                }
            }
            Value::List(_) | Value::Ideal(_) | Value::Record(_)
                if self.notation != Notation::Latex =>
            {
                match self.width {
                    Some(width) => self.write_within(value, width, out),
                    None => self.write(value, out),
                }
            }
            _ => self.write(value, out),
        }
    }

    /// A list or a record that is too wide for one line gets a line for each part. Short parts share.
    fn write_within(self, value: &Value, width: usize, out: &mut dyn Write) -> io::Result<()> {
        const SHORT: usize = 12;
        let (brackets, parts): (_, Box<dyn Iterator<Item = String>>) = match value {
            Value::Ideal(ideal) => (["[", "]"], Box::new(generators(ideal, self))),
            Value::Record(record) => (
                ["{", "}"],
                Box::new(
                    record
                        .fields
                        .iter()
                        .map(|(name, value)| format!("{name}: {}", self.inline(value))),
                ),
            ),
            _ => (
                ["[", "]"],
                Box::new(value.to_items().to_vec().into_iter().map(|item| self.inline(&item))),
            ),
        };
        let (mut parts, mut first, mut length) = (parts.fuse(), Vec::new(), 0);
        while length <= width
            && let Some(part) = parts.next()
        {
            length += part.width() + 2;
            first.push(part);
        }
        write!(out, "{}", brackets[0])?;
        let (mut column, mut was_short) = (0, true);
        for (index, part) in first.into_iter().chain(parts).enumerate() {
            let is_short = part.width() <= SHORT;
            let shares_line =
                length <= width || (is_short && was_short && column + part.width() + 2 <= width);
            write!(
                out,
                "{}{part}",
                if index == 0 {
                    ""
                } else if shares_line {
                    ", "
                } else {
                    ",\n "
                }
            )?;
            (column, was_short) =
                (if shares_line { column } else { 0 } + part.width() + 2, is_short);
        }
        write!(out, "{}", brackets[1])
    }

    fn write_grid(self, record: &Record, out: &mut dyn Write) -> io::Result<()> {
        let texts = |list: &Value| list.to_items().iter().map(|item| self.inline(item)).into_vec();
        let labels = texts(&record.fields[0].1);
        let cells = parallel::map(&*record.fields[1].1.to_items(), texts);
        grid::write(self, &labels, &cells, out)
    }
}
