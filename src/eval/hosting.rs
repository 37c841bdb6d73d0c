//! What the evaluator does for a built-in function that prints, forgets a name or reads text.

use std::sync::Arc;

use super::builtins::{Host, Output};
use super::evaluator::Evaluator;
use super::scope::Scope;
use super::statement::execute;
use crate::error::Result;
use crate::source::Source;
use crate::syntax::{Expr, Splitter};
use crate::value::{Ring, Value};

impl Host for Evaluator<'_> {
    fn emit(&mut self, output: Output) -> Result<()> {
        match output {
            Output::Note(note) => self.note(note),
            other => Evaluator::emit(self, other),
        }
    }

    fn unset(&mut self, name: &str) -> bool {
        self.unset.push(name.to_owned());
        self.scope.names().any(|known| known == name)
    }

    fn evaluate_apart(&mut self, ring: &str, expression: &str) -> Result<(Arc<Ring>, Value)> {
        let mut scope = Scope::new();
        for statement in Splitter::split("<saved value>", &format!("ring {ring}\n{expression}")) {
            execute(&statement, &mut scope, self.control, &mut |_| Ok(()))?;
        }
        Ok((Arc::clone(scope.ring()), scope.last.map_or(Value::Nothing, |last| last.value)))
    }

    fn evaluate_in(
        &mut self,
        ring: &Arc<Ring>,
        source: &Arc<Source>,
        expressions: &[Expr],
    ) -> Result<Vec<Value>> {
        let mut scope = Scope::with_ring(Arc::clone(ring));
        let mut evaluator =
            Evaluator::new(&mut scope, Arc::clone(source), self.control, &mut *self.sink);
        evaluator.functions_allowed = false;
        let polynomial = |value: &Value| Ok(ring.value(ring.polynomial(value)?.into_owned()));
        expressions.iter().map(|expression| evaluator.evaluate_as(expression, polynomial)).collect()
    }
}
