//! Systems in which `or` joins `!=`, and so no product of equations can stand for it.

use super::posed::{Comparison, Posed};
use crate::error::{AllOk, Result};
use crate::library::call::Call;
use crate::value::{Condition, Value};

/// Whether the first argument is such a system. With an inequality, the real solvers take the cases themselves.
pub fn has_cases(call: &Call) -> Result<bool> {
    let posed = Posed::of(&call.arguments[0]);
    let has_condition = posed.value.to_items().iter().any(|own| own.cases().is_some());
    Ok(has_condition && !posed.has_inequality() && posed.cases(&[], &call.calculator())?.len() > 1)
}

/// The answers of `job` for cases that have no solution in common.
pub fn each_case(call: &mut Call, job: &dyn Fn(&mut Call) -> Result<Value>) -> Result<Vec<Value>> {
    let whole = Posed::of(&call.arguments[0]);
    let as_condition = |own: Comparison| {
        Condition::comparison(own.relation, [own.difference, Value::integer(0)], None).into()
    };
    let answers = whole.disjoint_cases(&call.calculator())?.into_iter().map(|case| {
        call.arguments[0].value = case.into_iter().map(as_condition).collect::<Value>();
        job(call)
    });
    let answers = answers.all_ok();
    call.arguments[0].value = whole.value;
    answers
}
