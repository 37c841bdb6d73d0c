//! Bases, normal forms and elimination.

use itertools::Itertools;

use super::Call;
use super::declaration::{Builtin, ENGINE, RING, system, value, variables};
use crate::error::{Result, fail};
use crate::value::{NamedIdeal, Ring, Value};

pub const FUNCTIONS: &[Builtin] = &[
    Builtin {
        name: "groebner",
        parameters: &[system("I")],
        options: &[RING, ENGINE],
        summary: "The reduced Gröbner basis of I: monic, with the largest leading monomial first.",
        example: "groebner([x^2 - y, x*y - 1], lex)",
        run: groebner,
    },
    Builtin {
        name: "ideal",
        parameters: &[value("f").repeated()],
        options: &[RING],
        summary: "The ideal of these polynomials, or lists of them. It keeps them as they are given.",
        example: "x^3 - 1 in ideal(x^2 - y, x*y - 1)",
        run: ideal,
    },
    Builtin {
        name: "normal_form",
        parameters: &[value("f"), system("I")],
        options: &[RING, ENGINE],
        summary: "The remainder of f, or of each polynomial in a list, modulo the basis of I.",
        example: "normal_form(x^5, [x^2 - y, x*y - 1])",
        run: normal_form,
    },
    Builtin {
        name: "solvable",
        parameters: &[system("I")],
        options: &[RING, ENGINE],
        summary: "Whether the equations have a common zero in the algebraic closure: criterion 4.1 of the 1970 paper.",
        example: "solvable([x*y - 1, x^2])",
        run: |call| Ok((!call.any_basis(0)?.is_unit()).into()),
    },
    Builtin {
        name: "eliminate",
        parameters: &[system("I"), variables("variables")],
        options: &[RING, ENGINE],
        summary: "The basis of the members of I that lack these variables, in the ring of the others.",
        example: "eliminate([x - t^2, y - t^3], [t])",
        run: eliminate,
    },
];

fn groebner(call: &mut Call) -> Result<Value> {
    let ring = call.ring()?;
    let ideal = call.ideal(0, &ring)?;
    let basis = ideal.basis(ring.order(), call.engine)?;
    Ok(Value::Ideal(NamedIdeal::with_basis(&ring, ideal, basis)))
}

fn ideal(call: &mut Call) -> Result<Value> {
    let ring = call.ring()?;
    let generators = (0..call.arguments.len())
        .map(|index| call.polynomials(index, &ring))
        .flatten_ok()
        .try_collect()?;
    let is_certain = !call.arguments.iter().any(|argument| argument.value.is_unproved());
    Ok(Value::Ideal(NamedIdeal::generated(&ring, generators, is_certain)))
}

fn normal_form(call: &mut Call) -> Result<Value> {
    let (ring, basis) = call.basis(1)?;
    let reduced = call
        .polynomials(0, &ring)?
        .into_iter()
        .map(|f| Ok(ring.value(basis.reducer().remainder(&f, call.control())?)));
    let mut reduced = reduced.collect::<Result<Vec<_>>>()?;
    Ok(match call.value(0) {
        Value::List(_) | Value::Ideal(_) => reduced.into_iter().collect(),
        _ => reduced.swap_remove(0),
    })
}

fn eliminate(call: &mut Call) -> Result<Value> {
    let ring = call.ring()?;
    let ideal = call.ideal(0, &ring)?;
    let mut kept = vec![true; ring.variables.len()];
    for variable in call.argument(1, Value::to_variables)? {
        let Some(position) = ring.position(&variable) else {
            fail!("{variable} is not a variable of the ring {ring}")
        };
        kept[position] = false;
        if ideal.generators().iter().all(|f| f.degree_in(position) == 0) {
            call.note(format!("{variable} does not occur in the ideal"))?;
        }
    }
    let basis = ideal.eliminate(&kept, ring.order(), call.engine)?;
    let remaining = ring
        .variables
        .iter()
        .zip(kept)
        .filter(|&(_, kept)| kept)
        .map(|(variable, _)| variable.clone());
    let smaller = Ring::new(
        ring.field.clone(),
        remaining.collect(),
        basis.ring().order.clone(),
        ring.origin.chosen(),
    )?;
    Ok(Value::Ideal(NamedIdeal::from_basis(&smaller, basis)))
}
