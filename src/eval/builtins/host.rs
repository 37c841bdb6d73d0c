//! What a built-in function can ask of the evaluator.

use std::sync::Arc;

use crate::error::Result;
use crate::source::Source;
use crate::syntax::Expr;
use crate::value::{Explanation, Qualified, Ring, Value};

/// What a statement gives its user.
#[derive(Clone, Debug)]
pub enum Output {
    Value(Qualified),
    /// A value, or nothing, after the steps that led to it.
    Explained(Explanation, Qualified),
    /// A remark beside the results.
    Note(String),
}

/// What a function needs from the evaluator.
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
