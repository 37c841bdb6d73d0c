//! Families of systems that serve as benchmarks.

use std::ops::RangeInclusive;

use crate::algebra::IntoVec;
use crate::algebra::bases::ideal::systems;
use crate::algebra::polynomials::domain::Domain;
use crate::algebra::polynomials::poly::{Order, Poly, PolyRing};
use crate::error::{Result, fail};
use crate::library::call::Call;
use crate::library::call::declaration::{Builtin, RING, value};
use crate::value::{Ring, Value, Variable};

/// The systems have about n^2 terms of n exponents each.
const MAX_SIZE: usize = 200;

pub const FUNCTIONS: &[Builtin] = &[
    Builtin {
        name: "cyclic",
        parameters: &[value("n")],
        options: &[RING],
        summary: "The equations of the cyclic n-roots, in x1..xn.",
        example: "cyclic(3)",
        run: |call| system(call, 1..=size(call)?, systems::cyclic),
    },
    Builtin {
        name: "katsura",
        parameters: &[value("n")],
        options: &[RING],
        summary: "Katsura's n + 1 equations from the theory of spin glasses, in x0..xn.",
        example: "katsura(2)",
        run: |call| system(call, 0..=size(call)?, systems::katsura),
    },
];

fn size(call: &Call) -> Result<usize> {
    call.argument(0, |value| match value.to_integer()?.try_into() {
        Ok(size @ 1..=MAX_SIZE) => Ok(size),
        _ => fail!("expected a size from 1 to the limit of {MAX_SIZE}"),
    })
}

fn system(
    call: &Call,
    indices: RangeInclusive<usize>,
    build: fn(&PolyRing<Domain>) -> Vec<Poly<Domain>>,
) -> Result<Value> {
    let variables = indices.map(|index| Variable::new(&format!("x{index}"))).into_vec();
    let ring = call.ring_with(variables.clone())?;
    let own = Ring::new(ring.field.clone(), variables, Order::GREVLEX, ring.origin)?;
    Ok(ring.values(ring.polynomials(&own.values(build(&own.algebra)))?))
}
