//! Arguments that give variables their values, as in `subs(f, x = 1)`.

use itertools::Itertools;

use super::evaluator::Evaluator;
use super::rings::Naming;
use crate::algebra::IntoVec;
use crate::error::{Error, Locate, Result};
use crate::syntax::{Expr, ExprKind};
use crate::value::{Element, Value, Variable};

const SUBSTITUTION: &str = "a substitution such as x = 1";

impl Evaluator<'_> {
    /// `x = 1`, a list of such, a name for a list of them with constant values, or a solution.
    pub fn bindings(&mut self, expression: &Expr) -> Result<Vec<(Variable, Value)>> {
        let bindings = match &expression.kind {
            ExprKind::Equation(sides) => match &self.variables(&sides[0], Naming::Referring)?[..] {
                [variable] => Ok(vec![(variable.clone(), self.evaluate(&sides[1])?)]),
                _ => Err(Error::new("expected one variable before `=`")),
            },
            ExprKind::List(items) => self
                .deeper(|this| items.iter().map(|item| this.bindings(item)).flatten_ok().collect()),
            ExprKind::Comprehension(item, clauses) => {
                let mut all = Vec::new();
                self.for_each_case(clauses, &mut |this| {
                    this.bindings(item).map(|some| all.extend(some))
                })
                .map(|()| all)
            }
            _ => {
                let value = self.evaluate(expression)?;
                match value.named_coordinates() {
                    Some(point) => Ok(point
                        .iter()
                        .map(|(name, value)| (Variable::new(name), value.clone()))
                        .into_vec()),
                    // A lone `x` or `y + 1` is more likely half of another system's `subs(f, x, y + 1)`.
                    None if value.is_arithmetic() => Err(value.mismatch(SUBSTITUTION)),
                    None => value.to_items().iter().map(constant_binding).collect(),
                }
            }
        };
        bindings.at(expression.span)
    }
}

/// Once evaluated, `x = 1` is `x - 1`. Its sides can be told apart only if one is constant.
fn constant_binding(equation: &Value) -> Result<(Variable, Value)> {
    if let Value::Polynomial(Element { ring, polynomial }) = equation
        && let Ok(position) = polynomial.support().exactly_one()
        && let value = ring.algebra.sub(&ring.algebra.variable(position), polynomial)
        && value.is_constant()
    {
        return Ok((ring.variables[position].clone(), ring.value(value)));
    }
    Err(equation.mismatch(SUBSTITUTION))
}
