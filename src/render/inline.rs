//! Values on one line, in one of the written notations.

use std::io::{self, Write};

use itertools::Itertools;

use super::conditions::condition;
use super::coordinate::coordinate;
use super::numbers::{decimal, number};
use super::polynomial::PolynomialWriter;
use super::records::product;
use super::sinks::in_memory;
use super::{Notation, Printer, latex, matrix};
use crate::algebra::runtime::stop::checkpoint;
use crate::algebra::{Control, parallel};
use crate::syntax::on_one_line;
use crate::value::{
    Cokernel, Coordinate, NamedIdeal, Notion, ORDER_NAMES, OrderSpec, ROOT_LETTER, Record, Ring,
    Routine, Value, Variable, complex_text,
};

/// Polynomials that are turned into text side by side before they are written.
const BATCH: usize = 16;

impl Printer {
    pub fn variable(self, variable: &Variable) -> String {
        let inner =
            |value| Self { room: None, decimals: None, is_exact: true, ..self }.inline(value);
        match (variable.call(), variable.constant().map(|own| (own, &own.notion))) {
            (Some(own), _) => self.notation.applied(own.function, &inner(&own.argument)),
            (_, Some((_, Notion::Pi))) => self.notation.pi().to_owned(),
            (_, Some((_, Notion::Angle([cosine, _])))) => {
                self.notation.called("acos", &inner(cosine))
            }
            (_, Some((own, _))) => {
                // It fails only if the statement was stopped, and then this does not read back.
                let parts = own.as_root_of(&Control::of_thread()).ok().flatten();
                let arguments = parts.map(|(f, [re, im])| {
                    format!("{}, {ROOT_LETTER}, {}", inner(f), complex_text([re, im]))
                });
                self.notation.called("root_of", &arguments.unwrap_or_default())
            }
            _ if self.is_literal => latex::literal_name(variable.name()),
            _ => self.notation.variable(variable),
        }
    }

    /// The digits of a number that has no formula.
    fn digits_of(self, value: &Value) -> Option<String> {
        value.ring().filter(|ring| ring.has_constants() && !self.is_exact)?;
        let (own, digits) = (value.as_irrational()?, value.shown_digits()?);
        Some(coordinate(
            &Coordinate::of_digits(own.decimals(digits, &Control::of_thread()).ok()?),
            self,
        ))
    }

    /// A value on one line, as it appears inside a list.
    pub fn inline(self, value: &Value) -> String {
        in_memory(|out| self.write(value, out))
    }

    /// Writes what [`Printer::inline`] gives.
    pub fn write(self, value: &Value, out: &mut dyn Write) -> io::Result<()> {
        checkpoint();
        if let Some(digits) = self.digits_of(value) {
            return out.write_all(digits.as_bytes());
        }
        let (notation, value) = (self.notation, &*value.with_constants_first());
        let text = match value {
            Value::Nothing => notation.words("nothing"),
            Value::Boolean(truth) => notation.words(&truth.to_string()),
            Value::Condition(own) => own
                .truth
                .map_or_else(|| condition(own, self), |truth| notation.words(&truth.to_string())),
            Value::Number(own) => number(&own.as_rational(), notation),
            Value::Routine(own) => notation.words(&routine_text(own)),
            Value::Decimal(digits) => decimal(digits, notation),
            Value::Qualified(_) | Value::Equation(_) => return self.write(value.plain(), out),
            Value::Infinity => {
                if notation == Notation::Latex { "\\infty" } else { "infinity" }.to_owned()
            }
            Value::MinusInfinity => notation.minus().to_owned() + &self.inline(&Value::Infinity),
            Value::Text(text) if notation == Notation::Latex => notation.words(text),
            Value::Text(text) => format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\"")),
            Value::Polynomial(element) => {
                let writer = PolynomialWriter::new(&element.ring, self);
                match self.room {
                    Some(room) => writer.abridged(&element.polynomial, room),
                    None => return writer.write(&element.polynomial, out),
                }
            }
            Value::Variables(_) | Value::Bindings(_) | Value::Picture(_) => {
                notation.words(value.type_name())
            }
            Value::Fraction(function) => {
                let (numerator, denominator) = match self.decimals {
                    Some(_) => {
                        (function.fraction.numerator.clone(), function.fraction.denominator.clone())
                    }
                    None => function.ring.algebra.cleared(&function.fraction),
                };
                PolynomialWriter::new(&function.ring, self).fraction(&numerator, &denominator)
            }
            Value::Approximation(own) => {
                return Self { decimals: Some(own.digits), ..self }.write(&own.value, out);
            }
            Value::Order(order) => notation.words(&order_text(order)),
            Value::Field(field) => notation.words(&field.to_string()),
            Value::List(items) => {
                return self.write_sequence(["[", "]"], items.entries(), out, |item, out| {
                    self.write(item, out)
                });
            }
            Value::Module(module) => return self.write(&module.vectors, out),
            Value::Ideal(ideal) => return self.write_generators(ideal, out),
            Value::Record(record) => match &**record {
                Record::Coordinate(own) => coordinate(own, self),
                Record::Cokernel(own) => self.cokernel(own),
                Record::Factors(own) if notation != Notation::Text => product(own, self),
                _ => {
                    let fields = record.fields().into_iter();
                    return self.write_sequence(["{", "}"], fields, out, |(name, value), out| {
                        write!(out, "{}: ", notation.words(&name))?;
                        self.write(&value, out)
                    });
                }
            },
        };
        out.write_all(text.as_bytes())
    }

    /// As it is typed. LaTeX gives the degrees of the generators beside the matrix.
    fn cokernel(self, module: &Cokernel) -> String {
        let matrix = module.matrix();
        let lists = [("degrees", &module.degrees), ("shifts", &module.shifts)].into_iter();
        let options = lists.filter_map(|(name, own)| {
            Some((name, self.inline(&own.as_ref()?.iter().cloned().map(Value::integer).collect())))
        });
        let options = options
            .map(|(name, list)| {
                format!("{}{} = {list}", self.separator(), self.notation.words(name))
            })
            .join("");
        match self.notation {
            Notation::Latex => format!(
                "\\operatorname{{coker}}{}{options}",
                matrix::in_latex(&matrix, self).unwrap_or_default()
            ),
            _ => format!("cokernel({}{options})", self.inline(&matrix)),
        }
    }

    /// Other threads spell the next batch while one is written.
    fn write_generators(self, ideal: &NamedIdeal, out: &mut dyn Write) -> io::Result<()> {
        let (mut batches, mut separator) = (batches(ideal, self), "");
        let mut next = batches.next();
        out.write_all(b"[")?;
        while let Some(batch) = next {
            let write = |text: String| {
                write!(out, "{}{text}", std::mem::replace(&mut separator, self.separator()))
            };
            let written;
            (written, next) =
                parallel::meanwhile(|| batch.into_iter().try_for_each(write), || batches.next());
            written?;
        }
        out.write_all(b"]")
    }

    fn separator(self) -> &'static str {
        if self.notation == Notation::Latex { ",\\; " } else { ", " }
    }

    fn write_sequence<T>(
        self,
        [open, close]: [&str; 2],
        items: impl Iterator<Item = T>,
        out: &mut dyn Write,
        write_item: impl Fn(T, &mut dyn Write) -> io::Result<()>,
    ) -> io::Result<()> {
        // Without \left and \right, LaTeX can break a long list across lines.
        let escape = if self.notation == Notation::Latex && open == "{" { "\\" } else { "" };
        write!(out, "{escape}{open}")?;
        for (index, item) in items.enumerate() {
            if index > 0 {
                out.write_all(self.separator().as_bytes())?;
            }
            write_item(item, out)?;
        }
        write!(out, "{escape}{close}")
    }
}

/// The text of each generator in turn.
pub fn generators(ideal: &NamedIdeal, printer: Printer) -> impl Iterator<Item = String> {
    batches(ideal, printer).flatten()
}

fn batches(ideal: &NamedIdeal, printer: Printer) -> impl Iterator<Item = Vec<String>> {
    let writer = PolynomialWriter::new(ideal.ring(), printer);
    let room = printer.room.unwrap_or(usize::MAX);
    ideal
        .generators()
        .chunks(BATCH * parallel::threads())
        .map(move |batch| parallel::map(batch, |f| writer.abridged(f, room)))
}

/// Its name, or else its definition on one line. What that has captured is given to it as arguments.
fn routine_text(routine: &Routine) -> String {
    let (None, Some(closure)) = (routine.name(), routine.as_closure()) else {
        return routine.name().unwrap_or_default().to_owned();
    };
    let text = on_one_line(closure.text());
    if closure.captured.is_empty() {
        return text;
    }
    let names = closure.captured.iter().map(|(name, _)| name).join(", ");
    let values = closure.captured.iter().map(|(_, own)| Printer::TEXT.inline(own)).join(", ");
    format!("(({names}) -> {text})({values})")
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
