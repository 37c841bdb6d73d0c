//! Substitution, for variables and for parameters.

use crate::error::{Error, Result};
use crate::library::call::Call;
use crate::library::call::declaration::{Builtin, RING, bindings, whole};
use crate::render::Printer;
use crate::value::{CommonRing, OriginKind, Substitution, Value, Variable};

pub const FUNCTIONS: &[Builtin] = &[Builtin {
    name: "subs",
    parameters: &[whole("f"), bindings("x = value").repeated()],
    options: &[RING],
    summary: "Replaces variables and parameters all at once: in a polynomial, under `sqrt` or `sin`, and in an equation, a condition, a list or a record. \
              A solution gives all its coordinates. Values at which a result does not hold are refused.",
    example: "subs(x^2 - y, x = y, y = 1/t)",
    run: substitute,
}];

fn substitute(call: &mut Call) -> Result<Value> {
    call.argument(0, |value| match value.plain() {
        Value::Nothing | Value::Text(_) | Value::Order(_) | Value::Field(_) | Value::Picture(_) => {
            Err(value.mismatch("a polynomial, a condition, a list or a record"))
        }
        _ => Ok(()),
    })?;
    let (given, is_new_i) = (given(call)?, |own: &Variable| own.name() == "i");
    let has_i = |common: CommonRing| common.variables().iter().any(is_new_i);
    if has_i(CommonRing::of(given.iter().map(|(_, image)| image)))
        && !has_i(CommonRing::of([call.value(0)]))
        && !call.in_force().declares("i")
    {
        call.note("i is a variable here; the imaginary unit is sqrt(-1)")?;
    }
    let spell = |value: &Value| Printer::TEXT.inline(value);
    Substitution::new(call.operators(), &call.choices, given, spell).of(call.value(0))
}

/// The bindings of all the arguments. Under a declared ring, a letter that nothing has is a slip.
fn given(call: &Call) -> Result<Vec<(Variable, Value)>> {
    let (ring, common) = (call.in_force(), CommonRing::of([call.value(0)]).unfolded());
    let is_known = |letter: &Variable| {
        ring.origin.kind != OriginKind::Declared
            || ring.declares(letter.name())
            || letter.application().is_some()
            || common.rings().next().is_none()
            || common.rings().any(|own| own.declares(letter.name()))
    };
    let mut all: Vec<(Variable, Value)> = Vec::new();
    for argument in &call.arguments[1..] {
        for (letter, image) in argument.given.to_bindings()? {
            let fault = match all.iter().any(|(earlier, _)| *earlier == letter) {
                true => Some("is given two values".into()),
                false => (!is_known(&letter))
                    .then(|| format!("is not a variable or a parameter of the ring {ring}")),
            };
            if let Some(fault) = fault {
                return Err(Error::new(format!("{letter} {fault}")).at(argument.span));
            }
            all.push((letter, image));
        }
    }
    Ok(all)
}
