//! One statement. A simple one changes the scope only as its last act, and a block works on a copy,
//! so a failure leaves all names intact.

use std::sync::Arc;

use num_traits::Zero;

use super::builtins::{self, Output};
use super::evaluator::{Evaluator, Local, Sink};
use super::scope::{Binding, Function, Scope};
use crate::algebra::numbers::field::Field;
use crate::algebra::{Control, IntoVec};
use crate::error::{Error, Locate, Result};
use crate::render::Printer;
use crate::source::Source;
use crate::syntax::{ExprKind, Name, Statement, StatementKind, StatementText, parse_statement};
use crate::value::{Qualified, Value};

/// What a program hands over with a statement that it has built.
#[derive(Default)]
pub struct Given {
    /// What [`ExprKind::Given`] refers to.
    pub values: Vec<Qualified>,
    /// Words that have these meanings in this statement alone.
    pub words: Vec<(String, Value)>,
    /// Whether `and` and `or` keep all their parts, as they do in a system.
    pub keeps_conditions: bool,
}

pub fn execute(
    statement: &StatementText,
    scope: &mut Scope,
    control: &Control,
    sink: Sink,
) -> Result<()> {
    let StatementText { source, span } = statement;
    parse_statement(&source.text, *span)
        .and_then(|parsed| execute_parsed(&parsed, source, Given::default(), scope, control, sink))
        .map_err(|error| error.at(*span).within(source))
}

pub fn execute_parsed(
    statement: &Statement,
    source: &Arc<Source>,
    Given { values, words, keeps_conditions }: Given,
    scope: &mut Scope,
    control: &Control,
    sink: Sink,
) -> Result<()> {
    let mut copy = (!statement.kind.inner().is_empty()).then(|| scope.clone());
    let working = copy.as_mut().unwrap_or(scope);
    let mut evaluator = Evaluator::new(working, Arc::clone(source), control, sink);
    let local =
        |(name, value): (_, Value)| Local { name, content: value.into(), is_parameter: true };
    (evaluator.given, evaluator.locals) = (&values, words.into_iter().map(local).into_vec());
    evaluator.divisors = keeps_conditions.then(Vec::new);
    let outcome = evaluator.statement(statement, false);
    let noted = evaluator.note_readings().and_then(|()| evaluator.note_caveats());
    outcome.and(noted)?;
    if let Some(copy) = copy {
        *scope = copy;
    }
    Ok(())
}

impl Evaluator<'_> {
    pub(super) fn statement(&mut self, statement: &Statement, is_in_block: bool) -> Result<()> {
        statement.notes.iter().try_for_each(|note| self.note(note.clone()))?;
        match &statement.kind {
            StatementKind::Empty => {}
            StatementKind::For { .. } | StatementKind::While { .. } | StatementKind::If { .. } => {
                self.compound(&statement.kind)?
            }
            StatementKind::Expression(expression) => {
                let value = self.evaluate(expression)?;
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
                    if !is_in_block {
                        self.note_caveats()?;
                    }
                    self.scope.last = Some(result.clone());
                    self.emit(Output::Value(result))?;
                }
            }
            StatementKind::Assignment { name, value: expression } => {
                check_assignable(name)?;
                let value = self.evaluate(expression)?;
                if matches!(value, Value::Nothing) {
                    return Err(Error::new("this gives no value to assign").at(expression.span));
                }
                let caveats = self.caveats.clone();
                let content = Qualified { value, caveats };
                match self.locals.iter_mut().rfind(|local| local.name == name.text) {
                    Some(loop_variable) => loop_variable.content = content,
                    None => self.define(name, Binding::Value(content))?,
                }
            }
            StatementKind::Definition { name, parameters, body } => {
                check_assignable(name)?;
                for (index, parameter) in parameters.iter().enumerate() {
                    if parameters[..index].iter().any(|earlier| earlier.text == parameter.text) {
                        return Err(Error::new(format!(
                            "the parameter {} is listed twice",
                            parameter.text
                        ))
                        .at(parameter.span));
                    }
                }
                if builtins::is_reserved(&name.text) {
                    self.note(format!(
                        "this definition hides the built-in function {}",
                        name.text
                    ))?;
                }
                let (parameters, body) = (parameters.clone(), Arc::clone(body));
                let function = Function { parameters, body, source: Arc::clone(&self.source) };
                self.define(name, Binding::Function(Arc::new(function)))?;
            }
            StatementKind::Ring { field, variables, order } => {
                self.declare_ring(field, variables.as_ref(), order.as_ref())?
            }
        }
        self.unset.drain(..).for_each(|name| self.scope.forget(&name));
        self.hold_explanation(None)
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
            self.note(format!("{0} was a variable and now names a value; polynomials written earlier keep their variable {0}, and unset({0}) makes it one again", name.text))?;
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
