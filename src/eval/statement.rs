//! One statement.

use std::sync::Arc;

use super::evaluator::{Evaluator, Library};
use super::exponents::with_exponents;
use super::output::{Output, Sink};
use super::scope::Scope;
use crate::algebra::Control;
use crate::error::{Error, Locate, Result};
use crate::render::Printer;
use crate::source::Source;
use crate::syntax::{
    Expr, ExprKind, OpenEnd, Statement, StatementKind, StatementText, Target, check_layout,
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

/// What comes after a statement.
#[derive(Clone, Copy)]
pub(super) enum Flow {
    Next,
    Break,
    Continue,
    /// Its value is in [`Evaluator::returned`].
    Return,
}

/// A failure may leave changes in the scope, which the caller rolls back.
pub fn execute(
    statement: &StatementText,
    scope: &mut Scope,
    library: &'static dyn Library,
    control: &Control,
    sink: Sink,
) -> Result<()> {
    let mut run = || {
        let (parsed, open_end) = parsed(statement, scope, library)?;
        let given = Given { is_saved: statement.is_saved, ..Given::default() };
        execute_parsed(&parsed, &statement.source, given, scope, library, control, sink)?;
        scope.open_end = open_end;
        Ok(())
    };
    run().map_err(|error: Error| error.at(statement.span).within(&statement.source))
}

/// Its tree, and how the next line could be taken to continue it.
pub(super) fn parsed(
    StatementText { source, span, is_saved, comment }: &StatementText,
    scope: &mut Scope,
    library: &dyn Library,
) -> Result<(Statement, Option<OpenEnd>)> {
    let (text, span, open_end) = (&source.text, *span, scope.open_end.take());
    if !is_saved {
        check_layout(text, span)?;
        open_end.map_or(Ok(()), |own| own.check_next(text, span))?;
    }
    let mut parsed = parse_statement(&with_exponents(text, span, scope, library), span)?;
    if let StatementKind::Definition(definition) = &mut parsed.kind {
        Arc::get_mut(definition).into_iter().for_each(|own| own.comment.clone_from(comment));
    }
    let open_end = OpenEnd::of(&parsed, text, span).filter(|_| !is_saved);
    Ok((parsed, open_end))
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
    let mut evaluator = Evaluator::new(scope, library, Arc::clone(source), control, sink);
    words.into_iter().for_each(|(name, value)| evaluator.bind(&name, value));
    (evaluator.given, evaluator.minds_slips) = (values, !is_saved);
    evaluator.is_final =
        matches!(statement.kind, StatementKind::Assignment { target: Target::Place(_), .. });
    evaluator.whole_statement(statement)
}

impl Evaluator<'_> {
    /// One that is in no block, with its notes.
    pub(super) fn whole_statement(&mut self, statement: &Statement) -> Result<()> {
        if !matches!(statement.kind, StatementKind::Ring { .. }) {
            self.rest_on_relations();
        }
        let outcome = self.statement(statement, false);
        let noted = self.note_readings().and_then(|()| self.note_caveats());
        outcome.and(noted)
    }

    pub(super) fn statement(&mut self, statement: &Statement, is_in_block: bool) -> Result<Flow> {
        for note in &statement.notes {
            self.note(note.clone())?;
        }
        let mut flow = Flow::Next;
        match &statement.kind {
            StatementKind::Empty => {}
            StatementKind::Break => return Ok(Flow::Break),
            StatementKind::Continue => return Ok(Flow::Continue),
            StatementKind::Return(value) => {
                self.returned =
                    value.as_ref().map_or(Ok(Value::Nothing), |own| self.evaluate(own))?;
                return Ok(Flow::Return);
            }
            StatementKind::For { .. } | StatementKind::While { .. } | StatementKind::If { .. } => {
                flow = self.compound(&statement.kind)?
            }
            StatementKind::Expression(expression) if self.is_in_function() => {
                self.evaluate(expression)?;
            }
            StatementKind::Expression(expression) => self.print(expression, is_in_block)?,
            StatementKind::Assignment { target, value } => self.assignment(target, value)?,
            StatementKind::Definition(definition) => self.define(definition)?,
            StatementKind::Ring { field, variables, relations, order } => {
                self.declare_ring(field, variables.as_ref(), relations.as_ref(), order.as_ref())?
            }
        }
        if !self.unset.is_empty() && !self.is_in_function() {
            self.unset.drain(..).for_each(|name| self.scope.forget(&name));
        }
        if self.explanation.is_some() {
            self.hold_explanation(None)?;
        }
        Ok(flow)
    }

    #[inline(never)]
    fn print(&mut self, expression: &Expr, is_in_block: bool) -> Result<()> {
        let value = self.evaluate(expression)?.resting_on(&self.premises);
        if let (Some(word), Value::Routine(own)) = (expression.as_word(), value.plain())
            && own.name() == Some(word)
        {
            return Err(Error::uncalled(word).at(expression.span));
        }
        self.check_result(&value).at(expression.span)?;
        self.will_note(&value.caveats());
        self.note_readings()?;
        if matches!(
            expression.kind,
            ExprKind::Number(_) | ExprKind::Sum(_) | ExprKind::Product(_) | ExprKind::Power(_)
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
        Ok(())
    }

    /// Arithmetic on plain numbers under `ring GF(p)` may have been meant modulo p.
    fn note_plain_number(&mut self, value: &Value) -> Result<()> {
        let ring = Arc::clone(self.scope.ring());
        if !matches!(value, Value::Number(_)) || !ring.field.has_characteristic() {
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
}
