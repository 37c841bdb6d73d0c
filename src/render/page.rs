//! A value that stands alone, laid out on as many lines as suit it.

use std::io::{self, Write};

use unicode_width::UnicodeWidthStr;

use super::inline::{generators, ring_order_text};
use super::picture::{terminal, tikz};
use super::{
    Format, Notation, Printer, betti, cases, families, grid, matrix, real, records, regions,
    solutions,
};
use crate::algebra::{IntoVec, parallel};
use crate::value::{CommonRing, Grid, Optimum, Record, Value};

/// What stands under a result that does not show all: the ring and the order of a basis, or what an empty list means.
pub fn caption(result: &Value) -> Option<String> {
    if result.plain().is_no_solution() {
        return Some("no solutions".into());
    }
    let ring = result.plain().ring().filter(|_| result.plain().is_basis())?;
    let position =
        result.plain().as_module().map(|own| format!(", position {}", own.position_name()));
    let (order, doubt) =
        (ring_order_text(ring), if result.is_proved() { "" } else { "; not proved" });
    Some(format!("basis in {ring}, {order}{}{doubt}", position.unwrap_or_default()))
}

/// The text of a result that is read as a sentence, and so is not typeset.
pub fn sentence(result: &Value) -> Option<String> {
    let is_words = matches!(result.plain(), Value::Text(_))
        || matches!(result.plain().as_record(), Some(Record::Mark(_)));
    is_words.then(|| Format::Written(Printer::plain(Notation::Pretty)).to_text(result))
}

impl Printer {
    /// A string needs no quotes here, and a table can take many lines.
    pub fn write_result(mut self, value: &Value, out: &mut dyn Write) -> io::Result<()> {
        if self.notation == Notation::Latex {
            let fields = value.as_record().map(Record::fields).unwrap_or_default();
            let parts = fields.iter().map(|(_, field)| field).chain([value]);
            self = self.telling_apart(CommonRing::of(parts).possible_variables());
        }
        let value = value.as_module().map_or(value, |module| &module.vectors);
        if let Some(rows) = solutions::rows(value) {
            return solutions::write(&rows, self, out);
        } else if let Some(all) =
            each(value, |own| if let Record::Case(own) = own { Some(own) } else { None })
        {
            return cases::write_table(&all, self, out);
        } else if let Some(Record::Grid(own)) = value.as_record() {
            return self.write_grid(own, out);
        } else if let Some(text) = self.in_own_shape(value) {
            return out.write_all(text.as_bytes());
        }
        if self.notation == Notation::Pretty
            && let Some(text) = matrix::aligned_apart(value, self, self.width.unwrap_or(usize::MAX))
        {
            return out.write_all(text.as_bytes());
        }
        match value {
            Value::Picture(picture) if self.notation == Notation::Latex => {
                tikz::write(picture, out)
            }
            Value::Picture(picture) => out.write_all(
                terminal::draw(picture, self.width.unwrap_or(80), self.height, self.in_color)
                    .as_bytes(),
            ),
            Value::Text(text) => out.write_all(self.notation.words(text).as_bytes()),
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

    /// `None` unless it is a result that readers know in a shape of its own.
    fn in_own_shape(self, value: &Value) -> Option<String> {
        let Some(record) = value.as_record() else {
            let all =
                each(value, |own| if let Record::Interval(own) = own { Some(own) } else { None });
            let table = || regions::table(&value.to_list().ok()?, self);
            return all
                .map(|all| real::union(&all, self))
                .or_else(|| value.is_list().then(table)?);
        };
        Some(match (record, self.notation) {
            (Record::Coordinate(_) | Record::Cokernel(_), _)
            | (Record::Factors(_), Notation::Pretty) => self.inline(value),
            (Record::Family(own), _) => families::family(own, self),
            (Record::Triangular(own), _) => families::triangular(own, self),
            (Record::Interval(own), _) => real::interval(own, self),
            (Record::Verdict(own), _) => real::verdict(own, self),
            (Record::Mark(own), Notation::Pretty) => {
                textwrap::fill(&records::mark(own), self.width.unwrap_or(usize::MAX))
            }
            (Record::Mark(own), Notation::Latex) => self.notation.words(&records::mark(own)),
            (Record::Cell(own), _) => regions::cell(own, self),
            (Record::Counts(own), _) => regions::counts(own, self)?,
            (Record::Region(_) | Record::Optimum(Optimum { condition: Some(_), .. }), _) => {
                regions::table(std::slice::from_ref(value), self)?
            }
            (Record::Optimum(own), _) => real::optimum(own, self),
            (Record::Betti(own), _) => betti::grid(own, self).unwrap_or_else(|| self.inline(value)),
            (Record::Fit(own), Notation::Pretty) => records::fit(own, self),
            (Record::Test(own), Notation::Pretty) => records::aligned(
                own.iter().map(|(name, own)| (name.to_string(), own)).into_vec(),
                self,
            ),
            _ => return None,
        })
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
                        .fields()
                        .into_iter()
                        .map(|(name, own)| format!("{name}: {}", self.inline(&own))),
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

    fn write_grid(self, Grid { basis, table }: &Grid, out: &mut dyn Write) -> io::Result<()> {
        let texts = |row: &Vec<Value>| row.iter().map(|item| self.inline(item)).into_vec();
        grid::write(self, &texts(basis), &parallel::map(table, texts), out)
    }
}

/// The elements of a list, if it is not empty and they are all records of one kind.
fn each<T>(value: &Value, of_kind: fn(&Record) -> Option<&T>) -> Option<Vec<&T>> {
    let Value::List(items) = value else { return None };
    let all: Option<Vec<_>> = items.iter().map(|item| of_kind(item.as_record()?)).collect();
    all.filter(|all| !all.is_empty())
}
