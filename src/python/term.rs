//! An expression as data. In Python it is a tuple that starts with the name of its kind.

use itertools::Itertools;
use num_rational::BigRational;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::PyTuple;

use super::foreign::Callable;
use super::handle::Handle;
use crate::algebra::geometry::roots::Decimal;
use crate::files::spreadsheet::{Column, Hints, Sheet};
use crate::value::{MAX_DEPTH, Routine, Value};

pub enum Term {
    Number(BigRational),
    Truth(bool),
    Text(String),
    /// Text in the language, which is parsed by itself.
    Code(String),
    /// Its name is never parsed.
    Variable(String),
    Value(Value),
    /// Observations, with the options of `crosstab`. Its value is their table of counts.
    Table(Sheet, Hints),
    List(Vec<Term>),
    Call(String, Vec<Term>),
    /// A function that is a value, and its arguments.
    Application(Box<Term>, Vec<Term>),
    Option(String, Box<Term>),
    /// An operator as it is typed. Only `+`, `*`, `and` and `or` take more than two operands.
    Operation(String, Vec<Term>),
    /// The size and generator of a finite field as far as it has them, and the parameters.
    Field(Vec<Term>, Vec<Term>),
}

impl Term {
    pub fn of(tuple: &Bound<PyAny>) -> PyResult<Self> {
        Self::at_depth(tuple, 0)
    }

    fn at_depth(tuple: &Bound<PyAny>, depth: u32) -> PyResult<Self> {
        if depth > MAX_DEPTH {
            let message = format!("this is nested too deeply: the limit is {MAX_DEPTH}");
            return Err(PyValueError::new_err(message));
        }
        let tuple = tuple.cast::<PyTuple>()?;
        let part = |index| tuple.get_item(index);
        let terms = |index| -> PyResult<Vec<Self>> {
            part(index)?.try_iter()?.map(|item| Self::at_depth(&item?, depth + 1)).try_collect()
        };
        let (kind, first): (String, _) = (part(0)?.extract()?, part(1)?);
        Ok(match kind.as_str() {
            "number" => Self::Number(first.extract()?),
            "rounded" => {
                let decimal = Decimal::rounded(&first.extract()?, part(2)?.extract()?);
                Self::Value(decimal.into())
            }
            "truth" => Self::Truth(first.extract()?),
            "text" => Self::Text(first.extract()?),
            "code" => Self::Code(first.extract()?),
            "variable" => Self::Variable(first.extract()?),
            "value" => Self::Value(first.cast::<Handle>()?.get().result.clone()),
            "table" => {
                let (names, rows): (Vec<String>, Vec<Vec<String>>) =
                    (first.extract()?, part(2)?.extract()?);
                if rows.iter().any(|row| row.len() != names.len()) {
                    return Err(PyValueError::new_err("the rows of this table differ in length"));
                }
                let (columns, counts, ignores_case): (Option<Vec<usize>>, Option<Vec<usize>>, _) =
                    part(3)?.extract()?;
                let hints = Hints {
                    columns: columns.map(|own| own.into_iter().map(Column::At).collect()),
                    counts: counts.map(|own| own.first().copied().map(Column::At)),
                    ignores_case,
                    ..Hints::default()
                };
                Self::Table(Sheet::of_cells(names, rows), hints)
            }
            "list" => Self::List(terms(1)?),
            "call" => Self::Call(first.extract()?, terms(2)?),
            "function" => {
                let callable =
                    Callable { name: first.extract()?, object: part(2)?.unbind().into() };
                Self::Value(Routine::Foreign(Box::new(callable)).into())
            }
            "application" => {
                Self::Application(Box::new(Self::at_depth(&first, depth + 1)?), terms(2)?)
            }
            "option" => {
                Self::Option(first.extract()?, Box::new(Self::at_depth(&part(2)?, depth + 1)?))
            }
            "operation" => Self::Operation(first.extract()?, terms(2)?),
            "field" => Self::Field(terms(1)?, terms(2)?),
            _ => return Err(PyValueError::new_err(format!("there is no term `{kind}`"))),
        })
    }

    /// Calls `visit` on this term and on all in it.
    pub fn walk<'a>(&'a self, visit: &mut dyn FnMut(&'a Self)) {
        visit(self);
        match self {
            Self::List(parts)
            | Self::Call(_, parts)
            | Self::Application(_, parts)
            | Self::Operation(_, parts) => parts.iter().for_each(|part| part.walk(visit)),
            Self::Field(size, parameters) => {
                size.iter().chain(parameters).for_each(|part| part.walk(visit))
            }
            Self::Option(_, value) => value.walk(visit),
            _ => {}
        }
    }
}
