//! `lift`, for polynomials and for vectors.

use crate::algebra::IntoVec;
use crate::algebra::bases::ideal::Ideal;
use crate::algebra::polynomials::domain::Domain;
use crate::algebra::polynomials::poly::{Poly, PolyRing};
use crate::error::{Error, Result};
use crate::library::call::Call;
use crate::value::Value;

pub fn lift(call: &mut Call) -> Result<Value> {
    let ring = call.ring()?;
    let (rows, is_single) = if call.is_on_modules()? {
        let ((rank, vectors), given) = (call.shown_vectors(1, &ring)?, call.value(0));
        let module = ring.generated_module(rank, &vectors)?;
        let (free, is_single) = (&module.free, given.is_one_vector());
        let members = free.encode_all(&call.vectors(0, &ring, free.rank())?)?;
        let rows = cofactors(
            call,
            &free.ring,
            &members,
            module.ideal.generators(),
            &module.ideal,
            is_single,
        )?;
        (
            rows.iter()
                .map(|row| row[..vectors.len()].iter().map(|h| free.scalar(h)).into_vec())
                .into_vec(),
            is_single,
        )
    } else {
        let (members, generators) = (call.polynomials(0, &ring)?, call.polynomials(1, &ring)?);
        let (ideal, is_single) = (call.ideal(1, &ring)?, call.value(0).is_arithmetic());
        let (all, engine) = ([&generators, ring.zeros()].concat(), call.engine);
        let mut rows = cofactors(call, &ring.algebra, &members, &all, &ideal, is_single)?;
        rows.iter_mut().for_each(|row| row.truncate(generators.len()));
        call.tell(&ring, |narrator| narrator.cofactors(&members, &generators, &rows, engine))?;
        (rows, is_single)
    };
    let rows: Value = rows.into_iter().map(|row| ring.values(row)).collect();
    Ok(if is_single { rows.to_items()[0].clone() } else { rows })
}

/// A row for each member of `ideal`, which the `generators` generate.
fn cofactors(
    call: &Call,
    ring: &PolyRing<Domain>,
    members: &[Poly<Domain>],
    generators: &[Poly<Domain>],
    ideal: &Ideal,
    is_single: bool,
) -> Result<Vec<Vec<Poly<Domain>>>> {
    let engine = call.engine;
    // The engine is much faster at saying no. Cofactors need no support from it, since they prove themselves.
    let are_members = ideal.contains(members, &engine.scout())?;
    let found = are_members.then(|| engine.cofactors(ring, members, generators));
    let Some(rows) = found.transpose()?.flatten() else {
        let is_outside = |f| ideal.contains(std::slice::from_ref(f), engine) == Ok(false);
        let which = match members.iter().position(is_outside).filter(|_| !is_single) {
            Some(index) => format!("element {}", index + 1),
            None => "this".to_owned(),
        };
        let whole = if call.value(1).has_vectors() { "submodule" } else { "ideal" };
        let message = format!(
            "expected a member of the {whole}, and {which} is not one: its normal form is not zero"
        );
        return Err(Error::new(message).at(call.arguments[0].span));
    };
    engine.assume_defined(&ring.field, rows.iter().flatten().flat_map(|h| h.coefficients()))?;
    Ok(rows)
}
