//! Whole values in one of the written notations.

use std::io::{self, Write};

use itertools::Itertools;
use rayon::prelude::*;
use unicode_width::UnicodeWidthStr;

use super::matrix;
use super::picture::{terminal, tikz};
use super::polynomial::{PolynomialWriter, number};
use super::{Notation, grid, in_memory, solutions};
use crate::value::{Layout, NamedIdeal, ORDER_NAMES, OrderSpec, Record, Ring, Value};

/// Polynomials that are turned into text side by side before they are written.
const BATCH: usize = 64;

#[derive(Clone, Copy, Debug)]
pub struct Printer {
    pub notation: Notation,
    /// The columns that lists, grids and steps should keep within.
    pub width: Option<usize>,
    pub in_color: bool,
}

impl Printer {
    pub const TEXT: Self = Self::plain(Notation::Text);

    pub const fn plain(notation: Notation) -> Self {
        Self { notation, width: None, in_color: false }
    }

    /// A value that stands alone: a string needs no quotes, and a table can take many lines.
    pub fn write_result(self, value: &Value, out: &mut dyn Write) -> io::Result<()> {
        if let Some(records) = solutions::as_solutions(value) {
            return solutions::write_table(&records, self, out);
        }
        if self.notation == Notation::Pretty
            && let Some(text) = matrix::aligned(value, self, self.width.unwrap_or(usize::MAX))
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
            Value::Record(record) if record.layout == Layout::Coordinate => self.write(value, out),
            Value::Picture(picture) if self.notation == Notation::Latex => {
                tikz::write(picture, out)
            }
            Value::Picture(picture) => out.write_all(
                terminal::draw(picture, self.width.unwrap_or(80), self.in_color).as_bytes(),
            ),
            Value::Text(text) => out.write_all(self.notation.words(text).as_bytes()),
            Value::Record(record) if record.layout == Layout::Grid => self.write_grid(record, out),
            Value::List(_) if self.notation == Notation::Latex => {
                match matrix::in_latex(value, self) {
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

    /// A value on one line, as it appears inside a list.
    pub fn inline(self, value: &Value) -> String {
        in_memory(|out| self.write(value, out))
    }

    /// Writes what [`Printer::inline`] gives.
    pub fn write(self, value: &Value, out: &mut dyn Write) -> io::Result<()> {
        let notation = self.notation;
        let text = match value {
            Value::Nothing => notation.words("nothing"),
            Value::Boolean(truth) => notation.words(&truth.to_string()),
            Value::Number(rational) => number(rational, notation),
            Value::Decimal(decimal) => solutions::decimal(decimal, notation),
            Value::Surd(exact) => solutions::surd(exact, notation),
            Value::Record(record) if record.layout == Layout::Coordinate => {
                solutions::coordinate(record, self)
            }
            Value::Infinity => {
                if notation == Notation::Latex { "\\infty" } else { "infinity" }.to_owned()
            }
            Value::Text(text) if notation == Notation::Latex => notation.words(text),
            Value::Text(text) => format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\"")),
            Value::Polynomial(element) => {
                PolynomialWriter::new(&element.ring, notation).polynomial(&element.polynomial)
            }
            Value::Variables(_) | Value::Bindings(_) | Value::Picture(_) => {
                notation.words(value.type_name())
            }
            Value::Fraction(function) => {
                let (numerator, denominator) = function.ring.algebra.cleared(&function.fraction);
                PolynomialWriter::new(&function.ring, notation).fraction(&numerator, &denominator)
            }
            Value::Order(order) => notation.words(&order_text(order)),
            Value::Field(field) => notation.words(&field.to_string()),
            Value::List(items) => {
                return self.write_sequence(["[", "]"], items.iter(), out, |item, out| {
                    self.write(item, out)
                });
            }
            Value::Ideal(ideal) => {
                return self.write_sequence(
                    ["[", "]"],
                    generators(ideal, notation),
                    out,
                    |text, out| out.write_all(text.as_bytes()),
                );
            }
            Value::Record(record) => {
                return self.write_sequence(
                    ["{", "}"],
                    record.fields.iter(),
                    out,
                    |(name, value), out| {
                        write!(out, "{}: ", notation.words(name))?;
                        self.write(value, out)
                    },
                );
            }
        };
        out.write_all(text.as_bytes())
    }

    fn write_sequence<T>(
        self,
        [open, close]: [&str; 2],
        items: impl Iterator<Item = T>,
        out: &mut dyn Write,
        write_item: impl Fn(T, &mut dyn Write) -> io::Result<()>,
    ) -> io::Result<()> {
        // Without \left and \right, LaTeX can break a long list across lines.
        let (escape, separator) = match (self.notation, open) {
            (Notation::Latex, "{") => ("\\", ",\\; "),
            (Notation::Latex, _) => ("", ",\\; "),
            _ => ("", ", "),
        };
        write!(out, "{escape}{open}")?;
        for (index, item) in items.enumerate() {
            if index > 0 {
                out.write_all(separator.as_bytes())?;
            }
            write_item(item, out)?;
        }
        write!(out, "{escape}{close}")
    }

    /// A list or a record that is too wide for one line gets a line for each part. Short parts share.
    fn write_within(self, value: &Value, width: usize, out: &mut dyn Write) -> io::Result<()> {
        const SHORT: usize = 12;
        let (brackets, parts): (_, Box<dyn Iterator<Item = String>>) = match value {
            Value::Ideal(ideal) => (["[", "]"], Box::new(generators(ideal, self.notation))),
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
        let texts =
            |list: &Value| list.to_items().iter().map(|item| self.inline(item)).collect_vec();
        let labels = texts(&record.fields[0].1);
        let cells = record.fields[1].1.to_items().par_iter().map(texts).collect::<Vec<_>>();
        grid::write(self, &labels, &cells, out)
    }
}

/// The text of each generator in turn.
pub fn generators(ideal: &NamedIdeal, notation: Notation) -> impl Iterator<Item = String> {
    let writer = PolynomialWriter::new(ideal.ring(), notation);
    ideal
        .generators()
        .chunks(BATCH)
        .flat_map(move |batch| batch.par_iter().map(|f| writer.polynomial(f)).collect::<Vec<_>>())
}

pub fn ring_order_text(ring: &Ring) -> String {
    order_text(&OrderSpec::of(ring.order(), &ring.variables))
}

/// An order as it is typed.
fn order_text(order: &OrderSpec) -> String {
    let list = |row: &Vec<i64>| format!("[{}]", row.iter().join(", "));
    match order {
        OrderSpec::Named(named, variables) => {
            let name =
                ORDER_NAMES.iter().find(|(_, order)| order == named).map_or("", |(name, _)| name);
            if variables.is_empty() {
                name.to_owned()
            } else {
                format!("{name}({})", variables.iter().join(", "))
            }
        }
        OrderSpec::Weighted(weights, ties) => {
            format!("weights({}, {})", list(weights), order_text(ties))
        }
        OrderSpec::Blocks(blocks) => format!("block({})", blocks.iter().map(order_text).join(", ")),
        OrderSpec::Matrix(rows) => format!("matrix_order([{}])", rows.iter().map(list).join(", ")),
    }
}
