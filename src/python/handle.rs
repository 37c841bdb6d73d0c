//! A result that Python holds, and what can be read off it at once.

use std::sync::Arc;

use itertools::Itertools;
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;

use super::formula::Formula;
use crate::algebra::polynomials::domain::Domain;
use crate::render::ring_order_text;
use crate::value::{CommonRing, Element, Explanation, Grounds, Value};

#[pyclass(frozen, module = "gbsh._native")]
#[derive(Clone)]
pub struct Handle {
    pub result: Value,
    pub steps: Option<Arc<Explanation>>,
}

#[pymethods]
impl Handle {
    /// Which Python type stands for it, and the content if that type is one of Python's own.
    fn shape(&self, py: Python) -> PyResult<(&'static str, Py<PyAny>)> {
        let value = self.result.plain();
        Ok(match value {
            Value::Nothing => ("plain", py.None()),
            Value::Boolean(_) | Value::Condition(_) if value.as_truth().is_some() => {
                ("plain", value.as_truth().into_py_any(py)?)
            }
            // Python's own numbers could not say where `sqrt(x)**2 - x` is defined.
            Value::Number(_) if !self.result.domain().is_empty() => ("number", py.None()),
            Value::Number(number) if number.as_rational().is_integer() => {
                ("plain", number.as_rational().numer().into_py_any(py)?)
            }
            Value::Number(number) => ("plain", number.rational().into_py_any(py)?),
            Value::Infinity => ("plain", f64::INFINITY.into_py_any(py)?),
            Value::MinusInfinity => ("plain", f64::NEG_INFINITY.into_py_any(py)?),
            Value::Decimal(own) => ("decimal", (own.to_string(), own.parts().2).into_py_any(py)?),
            Value::Text(text) => ("text", (&**text).into_py_any(py)?),
            _ if value.as_irrational().is_some() => ("number", py.None()),
            Value::Polynomial(own) if is_residue(own) => ("residue", py.None()),
            Value::Polynomial(_) | Value::Fraction(_) => ("polynomial", py.None()),
            Value::List(_) | Value::Ideal(_) | Value::Module(_) => ("list", py.None()),
            Value::Record(record) => ("record", record.kind().into_py_any(py)?),
            Value::Routine(own) => {
                let has_home = own.as_closure().is_some_and(|own| own.home != 0);
                ("function", has_home.into_py_any(py)?)
            }
            _ => ("other", py.None()),
        })
    }

    fn kind(&self) -> &'static str {
        self.result.plain().type_name()
    }

    fn has_steps(&self) -> bool {
        self.steps.is_some()
    }

    fn without_steps(&self) -> Self {
        self.result.clone().into()
    }

    fn length(&self) -> usize {
        match self.elements() {
            Value::Ideal(ideal) => ideal.generators().len(),
            other => other.to_items().len(),
        }
    }

    /// Requires an index below the length.
    fn item(&self, index: usize) -> Self {
        self.part(match self.elements() {
            Value::Ideal(ideal) => ideal.generator(index),
            other => other.to_items()[index].clone(),
        })
    }

    /// Those of the rows and of the columns.
    fn labels(&self) -> (Vec<String>, Vec<String>) {
        let labels = self.result.plain().labels().cloned().unwrap_or_default();
        (labels.rows, labels.columns)
    }

    fn fields(&self) -> Vec<(String, Self)> {
        let Value::Record(record) = self.result.plain() else { return Vec::new() };
        let field =
            |(name, _): (Arc<str>, _)| Some((name.to_string(), self.part(record.member(&name)?)));
        record.fields().into_iter().filter_map(field).collect()
    }

    fn formula(&self) -> Option<Formula> {
        Formula::of(self.result.plain())
    }

    /// The ring and the order, as they are typed, and the variables by rank.
    fn ring(&self) -> Option<(String, String, Vec<String>)> {
        let ring = self.result.plain().ring()?;
        let variables = ring.variables.iter().map(ToString::to_string).collect();
        Some((ring.to_string(), ring_order_text(ring), variables))
    }

    /// The variables that occur in it, outside the arguments of functions.
    fn occurring(&self) -> Vec<String> {
        CommonRing::of([self.result.plain()])
            .occurring()
            .into_iter()
            .filter(|own| own.constant().is_none())
            .map(ToString::to_string)
            .collect_vec()
    }

    fn is_proved(&self) -> bool {
        self.result.is_proved()
    }

    /// `None` if it is generic, with exceptions that are not listed.
    fn assumptions(&self) -> Option<Vec<Self>> {
        let caveats = self.result.caveats();
        let listed = caveats.assumptions.iter().cloned().map(Value::Polynomial);
        (!caveats.is_generic).then(|| listed.map(|f| f.into()).collect())
    }

    fn rounded_digits(&self) -> Option<usize> {
        self.result.caveats().rounded_to
    }

    /// Those of each coefficient of a polynomial in decimals.
    fn shown_digits(&self) -> Option<usize> {
        if let Value::Approximation(own) = self.result.plain() { Some(own.digits) } else { None }
    }
}

impl Handle {
    fn elements(&self) -> &Value {
        let value = self.result.plain();
        value.as_module().map_or(value, |module| &module.vectors)
    }

    /// A part rests on whatever the whole does.
    fn part(&self, value: Value) -> Self {
        let mut grounds = Grounds::default();
        self.result.peeled(&mut grounds);
        value.on(grounds).into()
    }
}

fn is_residue(Element { ring, polynomial }: &Element) -> bool {
    polynomial.is_constant()
        && matches!(ring.field.domain, Domain::Prime(_) | Domain::LargePrime(_))
}

impl From<Value> for Handle {
    fn from(result: Value) -> Self {
        Self { result, steps: None }
    }
}
