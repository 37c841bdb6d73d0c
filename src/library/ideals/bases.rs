//! Bases and normal forms.

use std::sync::Arc;

use super::conversion;
use crate::algebra::bases::ideal::{Basis, Ideal};
use crate::error::{Result, fail};
use crate::library::call::Call;
use crate::library::call::declaration::{Builtin, ENGINE, MODULE, RING, system, value};
use crate::library::modules::submodules;
use crate::value::{NamedIdeal, Ring, Value};

pub const FUNCTIONS: &[Builtin] = &[
    Builtin {
        name: "groebner",
        parameters: &[system("I")],
        options: &[RING, ENGINE, MODULE],
        summary: "The reduced Gröbner basis of an ideal or a submodule I: monic, with the largest leading monomial first. Over ZZ it is the reduced strong basis, and under a local order a minimal standard basis.",
        example: "groebner([x^2 - y, x*y - 1], lex)",
        run: |call| {
            if call.is_on_modules()? {
                return submodules::groebner(call);
            }
            let ring = call.ring()?;
            let argument = &call.arguments[0];
            let is_provable = argument.caveats.is_proved()
                || (argument.is_provable()
                    && argument.value.ring().is_some_and(|own| ring.embeds(own)));
            let (ideal, basis) = told_basis(call, &ring)?;
            let mut basis = NamedIdeal::with_basis(&ring, ideal, basis);
            basis.is_provable = is_provable;
            Ok(Value::Ideal(basis))
        },
    },
    Builtin {
        name: "normal_form",
        parameters: &[value("f"), system("I")],
        options: &[RING, ENGINE, MODULE],
        summary: "The remainder of f, or of each polynomial in a list, modulo the basis of I. For a submodule I, f is a vector.",
        example: "normal_form(x^5, [x^2 - y, x*y - 1])",
        run: normal_form,
    },
    Builtin {
        name: "solvable",
        parameters: &[system("I")],
        options: &[RING, ENGINE],
        summary: "Whether the equations have a common zero in the algebraic closure: criterion 4.1 of the 1970 paper.",
        example: "solvable([x*y - 1, x^2])",
        run: solvable,
    },
];

/// The ideal of the first argument and its basis, whose computation is told if that is wanted.
fn told_basis(call: &mut Call, ring: &Arc<Ring>) -> Result<(Arc<Ideal>, Arc<Basis>)> {
    let (ideal, engine) = (call.ideal(0, ring)?, call.engine);
    if call.wants_steps && ring.order().is_local() {
        call.tell(ring, |narrator| {
            narrator.standard_basis(&ring.algebra.all_sorted(ideal.generators()), engine)
        })?;
    } else if call.wants_steps && !conversion::tell(call, ring)? {
        let generators = call.polynomials(0, ring)?;
        if let Some(told) = call
            .narrator(ring)
            .map(|narrator| narrator.groebner(&generators, engine))
            .transpose()?
            .flatten()
        {
            return Ok((ideal, Arc::new(Basis::new(ring.algebra.clone(), told))));
        }
    }
    let basis = ideal.basis(ring.order(), engine)?;
    Ok((ideal, basis))
}

fn normal_form(call: &mut Call) -> Result<Value> {
    if call.is_on_modules()? {
        return submodules::normal_form(call);
    }
    if call.ring()?.order().is_local() {
        return local_normal_form(call);
    }
    let ((ring, basis), control) = (call.basis(1)?, call.control());
    if !call.wants_steps {
        let reducer = basis.reducer(control)?;
        return call.each(0, |value| {
            Ok(ring.value(reducer.remainder(&*ring.polynomial(value)?, control)?))
        });
    }
    let mut polynomials = Vec::new();
    call.each(0, |value| {
        ring.polynomial(value).map(|f| polynomials.push(f.into_owned())).map(|()| Value::Nothing)
    })?;
    let told = call
        .narrator(&ring)
        .map(|narrator| narrator.normal_forms(&polynomials, basis.polynomials(), control));
    let mut remainders = told.transpose()?.into_iter().flatten();
    call.each(0, |_| {
        Ok(remainders.next().map_or(Value::Nothing, |remainder| ring.value(remainder)))
    })
}

fn local_normal_form(call: &mut Call) -> Result<Value> {
    let (ring, engine) = (call.ring()?.chosen(), call.engine);
    let (ideal, mut dividends) = (call.ideal(1, &ring)?, Vec::new());
    let forms = call.each(0, |value| {
dividends.push(ring.polynomial(value)?.into_owned());
match ideal.local_normal_form(&dividends[dividends.len() - 1], engine)? {
Some(form) => Ok(ring.value(form)),
None if call.is_only_told => Ok(Value::Nothing),
None => fail!("this normal form is a power series, as far as can be seen; `in` decides membership, and `divide` gives Mora's remainder"),
}
})?;
    call.tell(&ring, |narrator| {
        narrator.local_membership(
            &dividends,
            ideal.basis(ring.order(), engine)?.polynomials(),
            engine,
        )
    })?;
    Ok(forms)
}

fn solvable(call: &mut Call) -> Result<Value> {
    let ring = call.ring()?;
    let is_run_told = call.wants_steps && !call.value(0).is_basis();
    let basis = if is_run_told { told_basis(call, &ring)?.1 } else { call.any_basis(0)? };
    if let Some(narrator) = call.narrator(&ring) {
        if !is_run_told {
            narrator.known_basis(&basis);
        }
        narrator.solvable(&basis);
    }
    Ok((!basis.is_unit()).into())
}
