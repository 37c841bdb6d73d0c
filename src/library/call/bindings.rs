//! Arguments that give variables their values, as in `subs(f, x = 1)`.

use itertools::Itertools;

use crate::algebra::{Control, IntoVec};
use crate::error::{Error, Locate, Result};
use crate::eval::{Evaluator, Naming};
use crate::syntax::{Expr, ExprKind};
use crate::value::{Element, Grounds, Value, Variable};

const SUBSTITUTION: &str = "a substitution such as x = 1";

/// `x = 1`, a list of such, any value that holds them, or a solution.
pub fn bindings(evaluator: &mut Evaluator, expression: &Expr) -> Result<Vec<(Variable, Value)>> {
    let bindings = match &expression.kind {
        ExprKind::Equation(sides) => {
            match &evaluator.variables(&sides[0], Naming::Referring)?[..] {
                [variable] => Ok(vec![(variable.clone(), evaluator.evaluate(&sides[1])?)]),
                _ => Err(Error::new("expected one variable before `=`")),
            }
        }
        ExprKind::List(items) => evaluator
            .deeper(|this| items.iter().map(|item| bindings(this, item)).flatten_ok().collect()),
        ExprKind::Comprehension(item, clauses) => {
            let mut all = Vec::new();
            evaluator
                .for_each_case(clauses, &mut |this| {
                    bindings(this, item).map(|some| all.extend(some)).map(|()| true)
                })
                .map(|_| all)
        }
        _ => match evaluator.evaluate(expression)? {
            // A lone `x` or `y + 1` is more likely half of another system's `subs(f, x, y + 1)`.
            value if value.plain().is_arithmetic() && !is_equation(&value) => {
                Err(value.mismatch(SUBSTITUTION))
            }
            value => held_by(&value, evaluator.control),
        },
    };
    bindings.at(expression.span)
}

fn is_equation(value: &Value) -> bool {
    matches!(value.peeled(&mut Grounds::default()), Value::Equation(_))
}

/// Each image rests on what its equation, or the list around that, rests on.
fn held_by(value: &Value, control: &Control) -> Result<Vec<(Variable, Value)>> {
    let mut grounds = Grounds::default();
    let inner = value.peeled(&mut grounds);
    let bindings = match (inner, inner.as_point(), inner.to_list()) {
        (Value::Equation(own), ..) => {
            let left = Some(&own.sides[0]).filter(|left| left.is_arithmetic());
            match left.map(|left| left.in_own_ring(control)?.to_variable()) {
                Some(Ok(variable)) => vec![(variable, own.sides[1].clone())],
                _ => vec![constant_binding(&own.difference)?],
            }
        }
        (Value::Record(record), Some(point), _) => {
            grounds.caveats.join(&record.conditions());
            point.0.iter().map(|(name, own)| (name.clone(), own.clone().into())).into_vec()
        }
        (.., Ok(items)) => {
            items.iter().map(|own| held_by(own, control)).flatten_ok().try_collect()?
        }
        _ => vec![constant_binding(inner)?],
    };
    Ok(bindings.into_iter().map(|(name, image)| (name, image.on(grounds.clone()))).into_vec())
}

/// `x - 1` stands for `x = 1`, as it does in the basis of a point.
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
