//! One statement. It changes the scope only as its last act, so a failure leaves all names intact.

use std::sync::Arc;

use num_traits::Zero;

use super::builtins::{self, Output};
use super::evaluator::{Evaluator, Sink};
use super::scope::{Binding, Function, Scope};
use crate::algebra::Control;
use crate::algebra::field::Field;
use crate::error::{Error, Locate, Result};
use crate::render::Printer;
use crate::syntax::{ExprKind, Name, StatementKind, StatementText, parse_statement};
use crate::value::{Qualified, Value};

pub fn execute(
    statement: &StatementText,
    scope: &mut Scope,
    control: &Control,
    sink: Sink,
) -> Result<()> {
    let mut evaluator = Evaluator::new(scope, Arc::clone(&statement.source), control, sink);
    let outcome = evaluator.statement(statement).and_then(|()| evaluator.hold_explanation(None));
    let noted = evaluator.note_readings().and_then(|()| evaluator.note_caveats());
    outcome.and(noted).map_err(|error| error.at(statement.span).within(&statement.source))
}

impl Evaluator<'_> {
    fn statement(&mut self, text: &StatementText) -> Result<()> {
        let statement = parse_statement(&text.source.text, text.span)?;
        statement.notes.into_iter().try_for_each(|note| self.note(note))?;
        match statement.kind {
            StatementKind::Empty => {}
            StatementKind::Expression(expression) => {
                let value = self.evaluate(&expression)?;
                self.note_readings()?;
                if matches!(
                    expression.kind,
                    ExprKind::Number(_)
                        | ExprKind::Sum(_)
                        | ExprKind::Product(_)
                        | ExprKind::Power(_)
                ) {
                    self.note_plain_number(&value)?;
                }
                if !matches!(value, Value::Nothing) {
                    self.control.check()?;
                    let result = Qualified { value, caveats: self.caveats.clone() };
                    self.note_caveats()?;
                    self.scope.last = Some(result.clone());
                    self.emit(Output::Value(result))?;
                }
            }
            StatementKind::Assignment { name, value: expression } => {
                check_assignable(&name)?;
                let value = self.evaluate(&expression)?;
                if matches!(value, Value::Nothing) {
                    return Err(Error::new("this gives no value to assign").at(expression.span));
                }
                let caveats = self.caveats.clone();
                self.define(&name, Binding::Value(Qualified { value, caveats }))?;
            }
            StatementKind::Definition { name, parameters, body } => {
                check_assignable(&name)?;
                for (index, parameter) in parameters.iter().enumerate() {
                    if parameters[..index].iter().any(|earlier| earlier.text == parameter.text) {
                        return Err(Error::new(format!(
                            "the parameter {} is listed twice",
                            parameter.text
                        ))
                        .at(parameter.span));
                    }
                }
                if builtins::find(&name.text).is_some() {
                    self.note(format!(
                        "this definition hides the built-in function {}",
                        name.text
                    ))?;
                }
                let function = Function { parameters, body, source: Arc::clone(&text.source) };
                self.define(&name, Binding::Function(Arc::new(function)))?;
            }
            StatementKind::Ring { field, variables, order } => {
                self.declare_ring(&field, variables.as_ref(), order.as_ref())?
            }
        }
        Ok(())
    }

    /// Arithmetic on plain numbers under `ring GF(p)` may have been meant modulo p.
    fn note_plain_number(&mut self, value: &Value) -> Result<()> {
        let ring = Arc::clone(self.scope.ring());
        if !matches!(value, Value::Number(_)) || ring.algebra.field.characteristic().is_zero() {
            return Ok(());
        }
        let image = ring.polynomial(value).map_or("undefined".into(), |constant| {
            Printer::TEXT.inline(&ring.value(constant.into_owned()))
        });
        if image == Printer::TEXT.inline(value) {
            return Ok(());
        }
        self.note(format!(
            "a plain number is rational in any ring; in {} this one is {image}",
            ring.field
        ))
    }

    fn define(&mut self, name: &Name, binding: Binding) -> Result<()> {
        self.control.check().at(name.span)?;
        if self.scope.uses_as_variable(&name.text) && self.scope.binding(&name.text).is_none() {
            self.note(format!("{0} was a variable and now names a value; polynomials written earlier keep their variable {0}", name.text))?;
        }
        self.scope.define(&name.text, binding);
        Ok(())
    }
}

fn check_assignable(name: &Name) -> Result<()> {
    if name.text == "_" || builtins::constant(&name.text).is_some() {
        return Err(Error::new(format!(
            "`{}` has a fixed meaning; choose another name",
            name.text
        ))
        .at(name.span));
    }
    Ok(())
}
