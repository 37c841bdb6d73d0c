//! What a built-in function can ask of the evaluator.

use std::sync::Arc;
use std::time::Duration;

use super::Call;
use super::declaration::Builtin;
use super::running::run_with;
use crate::algebra::runtime::chance::Rng;
use crate::error::{AllOk, Locate, Result, fail};
use crate::eval::{Evaluator, Output, Scope, execute};
use crate::library::find;
use crate::source::{Source, Span};
use crate::syntax::{Expr, ExprKind, Splitter};
use crate::value::{Explanation, Members, Ring, Value};

pub trait Host {
    fn emit(&mut self, output: Output) -> Result<()>;

    /// Forgets a name when the statement ends, and says whether it was defined.
    fn unset(&mut self, name: &str) -> Result<bool>;

    fn evaluate(&mut self, expression: &Expr) -> Result<Value>;

    /// Gives the arguments of a call of a built-in function to another `body`. `None` for any other expression.
    fn intercept(
        &mut self,
        expression: &Expr,
        body: &dyn Fn(&Builtin, &mut Call) -> Result<Value>,
    ) -> Option<Result<Value>>;

    /// Whether a word before a bracket calls a function.
    fn is_function(&self, word: &str) -> bool;

    /// The steps that would be printed next, and now will not be.
    fn take_steps(&mut self) -> Option<Explanation>;

    /// The value, or else a failure that can be outlived.
    fn attempt(&mut self, expression: &Expr, time: Option<Duration>) -> Result<Result<Value>>;

    /// Calls a function. `span` is blamed for its arguments.
    fn apply(&mut self, function: &Value, arguments: &[Value], span: Span) -> Result<Value>;

    fn include(&mut self, name: &str, text: &str, span: Span) -> Result<()>;

    /// The name of the text that the call stands in.
    fn source_name(&self) -> &str;

    fn rng(&mut self) -> &mut Rng;

    fn restored_function(&mut self, text: &str, captured: Members) -> Result<Value>;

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

    fn unset(&mut self, name: &str) -> Result<bool> {
        if self.is_in_function() {
            fail!(
                "a function cannot unset a name; `variable` gives a variable that is surely free"
            );
        }
        self.unset.push(name.to_owned());
        Ok(self.scope.has_name(name))
    }

    fn evaluate(&mut self, expression: &Expr) -> Result<Value> {
        Evaluator::evaluate(self, expression)
    }

    fn intercept(
        &mut self,
        expression: &Expr,
        body: &dyn Fn(&Builtin, &mut Call) -> Result<Value>,
    ) -> Option<Result<Value>> {
        let ExprKind::Call(name, arguments) = &expression.kind else { return None };
        let builtin = self.builtin(&name.text).and_then(find)?;
        Some(
            self.deeper(|this| {
                run_with(this, builtin, arguments, false, &|call| body(builtin, call))
            })
            .at(expression.span),
        )
    }

    fn is_function(&self, word: &str) -> bool {
        self.function(word).is_some() || self.builtin(word).is_some()
    }

    fn take_steps(&mut self) -> Option<Explanation> {
        self.explanation.take()
    }

    fn attempt(&mut self, expression: &Expr, time: Option<Duration>) -> Result<Result<Value>> {
        Evaluator::attempt(self, expression, time)
    }

    fn apply(&mut self, function: &Value, arguments: &[Value], span: Span) -> Result<Value> {
        Evaluator::apply(self, function, arguments, span)
    }

    fn include(&mut self, name: &str, text: &str, span: Span) -> Result<()> {
        Evaluator::include(self, name, text, span)
    }

    fn source_name(&self) -> &str {
        &self.source.name
    }

    fn rng(&mut self) -> &mut Rng {
        &mut self.scope.rng
    }

    fn restored_function(&mut self, text: &str, captured: Members) -> Result<Value> {
        Evaluator::restored_function(self, text, captured)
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
        expressions.iter().map(|expression| evaluator.premise(expression, polynomial)).all_ok()
    }

    fn evaluate_apart(&mut self, ring: &str, expression: &str) -> Result<(Arc<Ring>, Value)> {
        let mut scope = Scope::new(self.scope.chance);
        for statement in Splitter::split("<saved value>", &format!("ring {ring}\n{expression}")) {
            execute(&statement, &mut scope, self.library, self.control, &mut |_| Ok(()))?;
        }
        let value = scope.last().map_or(Value::Nothing, |last| last.bare(&mut Default::default()));
        Ok((Arc::clone(scope.ring()), value))
    }
}
