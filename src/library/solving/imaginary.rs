//! `i` is a variable, but a system that only `i` keeps from having finitely many solutions has meant `sqrt(-1)`.

use crate::error::{Error, Locate, Result};
use crate::library::call::Call;
use crate::value::{CommonRing, Record, Value};

pub fn check(call: &Call, solutions: &Value) -> Result<()> {
    let is_family = |own: &Value| matches!(own.as_record(), Some(Record::Family(_)));
    let system = &call.arguments[0];
    if call.choices.variables.is_some()
        || system.value.is_ideal()
        || !solutions.to_items().iter().any(is_family)
    {
        return Ok(());
    }
    let mut unknowns = CommonRing::of([&system.given]).unfolded().variables();
    unknowns.retain(|own| own.is_letter() && !call.in_force().field.has_symbol(own.name()));
    let is_equation = |own: &&Value| own.is_arithmetic();
    // Among a, b, ..., h, it is just the next letter.
    let has = |name: &str| unknowns.iter().any(|own| own.name() == name);
    let suspect = [("i", "h"), ("I", "H")]
        .into_iter()
        .find(|&(name, before)| has(name) && !has(before) && !call.in_force().declares(name));
    match suspect.filter(|_| unknowns.len() == system.value.to_items().iter().filter(is_equation).count() + 1) {
        Some((name, _)) => Err(Error::new(format!(
            "{name} is a variable here, which makes one unknown more than there are equations; for the imaginary unit write sqrt(-1), and for a variable name the unknowns, as in solve(F, [x]) or solve(F, [x, {name}])"
        )))
        .at(system.span),
        None => Ok(()),
    }
}
