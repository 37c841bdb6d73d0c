//! What a built-in function can ask of the evaluator.

use std::sync::Arc;

use crate::error::Result;
use crate::eval::{Evaluator, Output, Scope, execute};
use crate::source::Source;
use crate::syntax::{Expr, Splitter};
use crate::value::{Ring, Value};

pub trait Host {
    fn emit(&mut self, output: Output) -> Result<()>;

    /// Forgets a name when the statement ends, and says whether it was defined.
    fn unset(&mut self, name: &str) -> bool;

    /// The polynomials of a data file, which can reach neither the user's names nor any function.
    fn evaluate_in(
        &mut self,
        ring: &Arc<Ring>,
        source: &Arc<Source>,
        expressions: &[Expr],
    ) -> Result<Vec<Value>>;

    /// The value of an expression after the statement `ring ...`, where no name is defined, and that ring.
    fn evaluate_apart(&mut self, ring: &str, expression: &str) -> Result<(Arc<Ring>, Value)>;
}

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

    fn evaluate_in(
        &mut self,
        ring: &Arc<Ring>,
        source: &Arc<Source>,
        expressions: &[Expr],
    ) -> Result<Vec<Value>> {
        let (mut scope, source) = (Scope::with_ring(Arc::clone(ring)), Arc::clone(source));
        let mut evaluator =
            Evaluator::new(&mut scope, self.library, source, self.control, &mut *self.sink);
        evaluator.functions_allowed = false;
        let polynomial = |value: &Value| Ok(ring.value(ring.polynomial(value)?.into_owned()));
        expressions.iter().map(|expression| evaluator.premise(expression, polynomial)).collect()
    }

    fn evaluate_apart(&mut self, ring: &str, expression: &str) -> Result<(Arc<Ring>, Value)> {
        let mut scope = Scope::new();
        for statement in Splitter::split("<saved value>", &format!("ring {ring}\n{expression}")) {
            execute(&statement, &mut scope, self.library, self.control, &mut |_| Ok(()))?;
        }
        let value = scope.last().map_or(Value::Nothing, |last| last.bare(&mut Default::default()));
        Ok((Arc::clone(scope.ring()), value))
    }
}
