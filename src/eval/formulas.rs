//! A function such as `f(x, y) = x^2 + y` serves where a polynomial is wanted, as that in its parameters.

use super::evaluator::Evaluator;
use super::spelling::undeclared_variables;
use crate::error::{AllOk, ErrorKind, Result};
use crate::source::Span;
use crate::syntax::{Body, ExprKind};
use crate::value::{Routine, Value};

impl Evaluator<'_> {
    /// Any other value stays what it is, and so does a function that has no such value.
    #[inline]
    pub fn as_polynomial(&mut self, value: Value, span: Span) -> Result<Value> {
        match &value {
            Value::Routine(own) => Ok(self.at_its_parameters(&value, own, span)?.unwrap_or(value)),
            _ => Ok(value),
        }
    }

    /// The same for the elements of a list too.
    pub fn as_polynomials(&mut self, value: Value, span: Span) -> Result<Value> {
        match &value {
            Value::List(items) if items.iter().any(|own| matches!(own, Value::Routine(_))) => {
                items.try_mapped(&mut |own| self.as_polynomial(own.clone(), span))
            }
            _ => self.as_polynomial(value, span),
        }
    }

    /// The polynomial of a function whose name stands as a factor.
    #[inline]
    pub fn formula(&mut self, word: &str, span: Span) -> Result<Option<Value>> {
        if self.is_known(word) {
            return Ok(None);
        }
        let Some(function @ Value::Routine(routine)) = &self.function(word).cloned() else {
            return Ok(None);
        };
        self.at_its_parameters(function, routine, span)
    }

    #[cold]
    fn at_its_parameters(
        &mut self,
        function: &Value,
        routine: &Routine,
        span: Span,
    ) -> Result<Option<Value>> {
        let is_variable = |name: &str| match self.scope.has_declared_variables() {
            true => self.scope.declares(name),
            false => undeclared_variables(name).is_some_and(|parts| parts.len() == 1),
        };
        let formula = routine.as_closure().map(|own| &own.definition).filter(|own| {
            let is_free = |name: &str| is_variable(name) && self.bound(name).is_none();
            own.name.is_some()
                && matches!(&own.body, Body::Expression(body) if !matches!(body.kind, ExprKind::Conditional(..)))
                && !own.parameters.is_empty()
                && own.parameters.iter().all(|own| is_free(&own.name.text))
        });
        let Some(formula) = formula else { return Ok(None) };
        let variables = formula.parameters.iter().map(|own| self.scope.variable(&own.name.text));
        let variables = variables.all_ok()?;
        match self.apply(function, &variables, span) {
            Err(error) if error.kind() == ErrorKind::Input => Ok(None),
            outcome => Ok(Some(outcome?).filter(|own| own.plain().is_arithmetic())),
        }
    }
}
