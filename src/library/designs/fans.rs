//! Gröbner fans.

use std::sync::Arc;

use crate::algebra::IntoVec;
use crate::algebra::applications::fan::{self, MAX_CONES, MarkedBasis};
use crate::algebra::applications::toric;
use crate::algebra::bases::ideal::Basis;
use crate::algebra::polynomials::domain::Domain;
use crate::error::Result;
use crate::library::call::Call;
use crate::library::call::declaration::{Builtin, ENGINE, RING, system};
use crate::value::{self, NamedIdeal, Record, Ring, Value};

pub const FUNCTIONS: &[Builtin] = &[
    Builtin {
        name: "groebner_fan",
        parameters: &[system("I")],
        options: &[RING, ENGINE],
        summary: "Every marked reduced basis, each as `{basis, weight}` with a positive weight inside its cone.",
        example: "groebner_fan([x^2 - y, x*y - 1])",
        run: |call| {
            let (ring, fan) = fan_of(call)?;
            fan.into_iter().map(|basis| cone_value(&ring, basis)).collect()
        },
    },
    Builtin {
        name: "universal_groebner",
        parameters: &[system("I")],
        options: &[RING, ENGINE],
        summary: "The polynomials of all those bases, each once and monic: a Gröbner basis under every order.",
        example: "universal_groebner([x^2 - y, x*y - 1])",
        run: |call| {
            let (ring, start) = (call.ring()?, call.any_basis(0)?);
            let Some(binomials) =
                toric::universal_basis(start.ring(), start.polynomials(), call.control())?
            else {
                return Ok(ring.values(fan::universal_basis(&ring.algebra, &fan_of(call)?.1)));
            };
            let mut basis =
                binomials.iter().map(|g| ring.algebra.monic(&ring.algebra.sorted(g))).into_vec();
            ring.algebra.sort_by_leading_monomial(&mut basis);
            Ok(ring.values(basis))
        },
    },
    Builtin {
        name: "is_super_groebner",
        parameters: &[system("F")],
        options: &[RING],
        summary: "Whether every subset of F is a Gröbner basis.",
        example: "is_super_groebner([x^2 - x, x*y, y^2 - y])",
        run: |call| {
            let ring = call.ring()?;
            Ok(fan::is_super_basis(&ring.algebra, &call.polynomials(0, &ring)?, call.engine)?
                .into())
        },
    },
];

fn fan_of(call: &mut Call) -> Result<(Arc<Ring>, Vec<MarkedBasis<Domain>>)> {
    let (ring, start) = (call.ring()?, call.any_basis(0)?);
    let fan = fan::groebner_fan(start.ring(), start.polynomials(), MAX_CONES, call.control())?;
    fan::assume_terms(&fan, call.engine)?;
    Ok((ring, fan))
}

fn cone_value(ring: &Ring, marked: MarkedBasis<Domain>) -> Result<Value> {
    let own = Ring::new(
        ring.field.clone(),
        ring.variables.clone(),
        marked.ring.order.clone(),
        ring.origin,
    )?;
    let basis = NamedIdeal::from_basis(&own, Arc::new(Basis::new(marked.ring, marked.polynomials)));
    let weight = marked.cone.weight.into_iter().map(Value::integer).collect();
    Ok(Record::Cone(value::Cone { basis: Value::Ideal(basis), weight }).into())
}
