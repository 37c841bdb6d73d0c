//! Loops and branches.

use super::evaluator::Evaluator;
use crate::error::Result;
use crate::syntax::{Statement, StatementKind};
use crate::value::Value;

impl Evaluator<'_> {
    pub(super) fn compound(&mut self, kind: &StatementKind) -> Result<()> {
        match kind {
            StatementKind::For { clauses, body } => {
                self.for_each_case(clauses, &mut |this| this.block(body))?
            }
            StatementKind::While { condition, body } => {
                while self.holds(condition)? {
                    self.block(body)?;
                }
            }
            StatementKind::If { branches, otherwise } => {
                let mut chosen = otherwise;
                for (condition, body) in branches {
                    if self.holds(condition)? {
                        chosen = body;
                        break;
                    }
                }
                self.block(chosen)?;
            }
            _ => {}
        }
        if !self.premises.is_empty() {
            self.remarks.caveats.join(&self.premises);
            self.pass_on_conditions(kind);
        }
        Ok(())
    }

    /// Each statement rests on the conditions that led to it, but not on its neighbours.
    fn block(&mut self, statements: &[Statement]) -> Result<()> {
        statements.iter().try_for_each(|statement| {
            let of_conditions = self.premises.clone();
            self.statement(statement, true)?;
            self.premises = of_conditions;
            Ok(())
        })
    }

    /// A name also rests on a condition that kept it from being assigned.
    fn pass_on_conditions(&mut self, kind: &StatementKind) {
        if let StatementKind::Assignment { name, .. } = kind
            && let Some(value) = self.scope.value_mut(&name.text)
        {
            *value = std::mem::replace(value, Value::Nothing).resting_on(&self.premises);
        }
        kind.inner().into_iter().for_each(|inner| self.pass_on_conditions(&inner.kind));
    }
}
