//! One statement. A simple one changes the scope only as its last act, and a block works on a copy,
//! so a failure leaves all names intact.

use std::sync::Arc;

use num_traits::Zero;

use super::constants::constant;
use super::evaluator::{Evaluator, Library, Local};
use super::exponents::with_exponents;
use super::output::{Output, Sink};
use super::scope::{Function, Scope};
use crate::algebra::numbers::field::Field;
use crate::algebra::{Control, IntoVec};
use crate::error::{Error, Locate, Result};
use crate::render::Printer;
use crate::source::Source;
use crate::syntax::{
    Expr, ExprKind, Name, OpenEnd, Statement, StatementKind, StatementText, check_layout,
    parse_statement,
};
use crate::value::Value;

/// What a program hands over with a statement that it has built.
#[derive(Default)]
pub struct Given {
    /// What [`ExprKind::Given`] refers to.
    pub values: Vec<Value>,
    /// Words that have these meanings in this statement alone.
    pub words: Vec<(String, Value)>,
    /// Whether gbsh has written the statement, so that it has no slips.
    pub is_saved: bool,
}

pub fn execute(
    statement: &StatementText,
    scope: &mut Scope,
    library: &'static dyn Library,
    control: &Control,
    sink: Sink,
) -> Result<()> {
    let &StatementText { ref source, span, is_saved } = statement;
    let mut run = || {
        let (text, open_end) = (&source.text, scope.open_end.take());
        if !is_saved {
            check_layout(text, span)?;
            open_end.map_or(Ok(()), |own| own.check_next(text, span))?;
        }
        let parsed = parse_statement(&with_exponents(text, span, scope, library), span)?;
        let given = Given { is_saved, ..Given::default() };
        execute_parsed(&parsed, source, given, scope, library, control, sink)?;
        scope.open_end = OpenEnd::of(&parsed, text, span).filter(|_| !is_saved);
        Ok(())
    };
    run().map_err(|error: Error| error.at(span).within(source))
}

pub fn execute_parsed(
    statement: &Statement,
    source: &Arc<Source>,
    Given { values, words, is_saved }: Given,
    scope: &mut Scope,
    library: &'static dyn Library,
    control: &Control,
    sink: Sink,
) -> Result<()> {
    let mut copy = (!statement.kind.inner().is_empty()).then(|| scope.clone());
    let working = copy.as_mut().unwrap_or(scope);
    let mut evaluator = Evaluator::new(working, library, Arc::clone(source), control, sink);
    let local = |(name, value)| Local { name, value, is_parameter: true };
    (evaluator.given, evaluator.locals) = (&values, words.into_iter().map(local).into_vec());
    evaluator.minds_slips = !is_saved;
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
                let value = self.evaluate(expression)?.resting_on(&self.premises);
                self.check_result(&value).at(expression.span)?;
                self.will_note(&value.caveats());
                self.note_readings()?;
                if matches!(
                    expression.kind,
                    ExprKind::Number(_)
                        | ExprKind::Sum(_)
                        | ExprKind::Product(_)
                        | ExprKind::Power(_)
                ) {
                    self.note_plain_number(value.plain())?;
                }
                if !matches!(value.plain(), Value::Nothing) {
                    self.control.check()?;
                    if !is_in_block {
                        self.note_caveats()?;
                    }
                    self.scope.last = Some(value.clone().named());
                    self.emit(Output::Value(value))?;
                }
            }
            StatementKind::Assignment { name, value } => self.assign(name, value)?,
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
                if self.library.function(&name.text).is_some() {
                    self.note(format!(
                        "this definition hides the built-in function {}",
                        name.text
                    ))?;
                }
                let (parameters, body) = (parameters.clone(), Arc::clone(body));
                let function = Function { parameters, body, source: Arc::clone(&self.source) };
                self.control.check().at(name.span)?;
                self.scope.define(&name.text, function);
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

    fn assign(&mut self, name: &Name, expression: &Expr) -> Result<()> {
        check_assignable(name)?;
        let appended = self.appended_to(&name.text, expression);
        let value = match appended {
            Some((function, lists)) => self
                .on_own_premises(|this| this.library.call(function, lists, this))
                .at(expression.span)?,
            None => self.evaluate(expression)?,
        };
        if matches!(value.plain(), Value::Nothing) {
            return Err(Error::new("this gives no value to assign").at(expression.span));
        }
        self.check_result(&value).at(expression.span)?;
        let value = value.resting_on(&self.premises).named();
        if !value.is_bare() {
            self.will_note(&value.caveats());
        }
        self.control.check().at(name.span)?;
        if let Some(loop_variable) = self.locals.iter_mut().rfind(|local| local.name == name.text) {
            loop_variable.value = value;
        } else if let Some(list) = appended.and_then(|_| self.scope.value_mut(&name.text)) {
            list.append(&value).at(expression.span)?;
        } else {
            if self.scope.uses_as_variable(&name.text) && self.scope.value(&name.text).is_none() {
                self.note(format!("{0} was a variable and now names a value; polynomials written earlier keep their variable {0}, and unset({0}) makes it one again", name.text))?;
            }
            self.pass_on_list_arithmetic(expression, &name.text);
            self.scope.assign(&name.text, value);
        }
        Ok(())
    }

    /// The function and the further arguments of `L = concat(L, ...)`, where the list can grow in place.
    fn appended_to<'e>(&self, name: &str, expression: &'e Expr) -> Option<(&'e str, &'e [Expr])> {
        let ExprKind::Call(function, arguments) = &expression.kind else { return None };
        let (first, others) = arguments.split_first()?;
        let is_appended = first.as_word() == Some(name)
            && self.library.concatenates(self.builtin(&function.text)?)
            && self.local(name).is_none()
            && self.scope.value(name)?.plain().is_list();
        is_appended.then_some((&function.text, others))
    }
}

fn check_assignable(name: &Name) -> Result<()> {
    if name.text == "_" || constant(&name.text).is_some() {
        return Err(Error::new(format!(
            "`{}` has a fixed meaning; choose another name",
            name.text
        ))
        .at(name.span));
    }
    Ok(())
}
