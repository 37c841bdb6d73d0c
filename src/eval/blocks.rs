//! Loops and branches.

use super::evaluator::Evaluator;
use super::statement::Flow;
use crate::error::Result;
use crate::syntax::{Statement, StatementKind};

impl Evaluator<'_> {
    pub(super) fn compound(&mut self, kind: &StatementKind) -> Result<Flow> {
        let mut flow = Flow::Next;
        match kind {
            StatementKind::For { clauses, body } => {
                self.for_each_case(clauses, &mut |this| this.turn(body, &mut flow))?;
            }
            StatementKind::While { condition, body } => {
                while self.holds(condition)? && self.turn(body, &mut flow)? {}
            }
            StatementKind::If { branches, otherwise } => {
                let mut chosen = otherwise;
                for (condition, body) in branches {
                    if self.holds(condition)? {
                        chosen = body;
                        break;
                    }
                }
                flow = self.block(chosen)?;
            }
            _ => {}
        }
        if !self.premises.is_empty() {
            self.pass_on_conditions(kind);
        }
        Ok(flow)
    }

    /// Each statement rests on the conditions that led to it, also on those that could have jumped over it.
    pub(super) fn block(&mut self, statements: &[Statement]) -> Result<Flow> {
        for statement in statements {
            let of_conditions =
                (!self.premises.is_empty()).then(|| Box::new(self.premises.clone()));
            match self.statement(statement, true)? {
                Flow::Next if self.premises.is_empty() || statement.kind.may_jump() => {}
                Flow::Next => self.premises = of_conditions.map(|own| *own).unwrap_or_default(),
                jump => return Ok(jump),
            }
        }
        Ok(Flow::Next)
    }

    /// Runs the body of a loop once, and says whether the loop goes on. A `return` goes to `after`.
    fn turn(&mut self, body: &[Statement], after: &mut Flow) -> Result<bool> {
        self.control.check()?;
        Ok(match self.block(body)? {
            Flow::Next | Flow::Continue => true,
            Flow::Break => false,
            returned => {
                *after = returned;
                false
            }
        })
    }

    /// A name also rests on a condition that kept it from being assigned.
    #[cold]
    fn pass_on_conditions(&mut self, kind: &StatementKind) {
        let premises = self.premises.clone();
        if !self.is_in_function() {
            self.will_note(&premises);
        }
        kind.each_assigned(&mut |name| {
            if let Some(value) = self.slot_to_change(&name.text, false).map(|own| own.value_mut()) {
                *value = value.clone().resting_on(&premises);
            }
        });
    }
}
