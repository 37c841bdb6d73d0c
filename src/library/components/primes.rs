//! Radicals, primes and primary components.

use std::sync::Arc;

use crate::algebra;
use crate::algebra::bases::groebner::Engine;
use crate::algebra::bases::ideal::Ideal;
use crate::algebra::geometry::components::{Component, Decomposer, Part};
use crate::algebra::polynomials::poly::Order;
use crate::error::Result;
use crate::library::call::Call;
use crate::library::call::declaration::{Builtin, ENGINE, Keyword, RING, system};
use crate::library::language::arithmetic;
use crate::value::{Record, Ring, Value};

const OPTIONS: &[&[Keyword]] = &[RING, ENGINE];

pub const FUNCTIONS: &[Builtin] = &[
    Builtin {
        name: "radical",
        parameters: &[system("I")],
        options: OPTIONS,
        summary: "All polynomials that vanish at the zeros of I: the intersection of its minimal primes.",
        example: "radical([x^2*y, x*y^2])",
        run: radical,
    },
    Builtin {
        name: "minimal_primes",
        parameters: &[system("I")],
        options: OPTIONS,
        summary: "The ideals of the irreducible components over the field of I, the largest dimension first. See [components](components.md).",
        example: "minimal_primes([x*y, x*z])",
        run: |call| {
            let (ring, primes) = told(call, |with, ideal| with.minimal_primes(ideal))?;
            primes.iter().map(|prime| value(call, &ring, prime)).collect()
        },
    },
    Builtin {
        name: "associated_primes",
        parameters: &[system("I")],
        options: OPTIONS,
        summary: "The primes of a primary decomposition: the minimal ones, and the embedded ones.",
        example: "associated_primes([x^2, x*y])",
        run: |call| {
            let (ring, components) = decomposition(call)?;
            components.iter().map(|component| value(call, &ring, &component.prime)).collect()
        },
    },
    Builtin {
        name: "primary_decomposition",
        parameters: &[system("I")],
        options: OPTIONS,
        summary: "Primary ideals whose intersection is I, each with its prime. None can be left out, and no two have the same prime.",
        example: "primary_decomposition([x^2, x*y])",
        run: |call| {
            let (ring, components) = decomposition(call)?;
            let record = |Component { primary, prime }: &Component| {
                let fields = [
                    ("primary", value(call, &ring, primary)?),
                    ("prime", value(call, &ring, prime)?),
                ];
                Ok(Record::plain(fields).into())
            };
            components.iter().map(record).collect()
        },
    },
    Builtin {
        name: "equidimensional",
        parameters: &[system("I")],
        options: OPTIONS,
        summary: "The intersection of the primary components of the largest dimension.",
        example: "equidimensional([x^2*y, x^2*z])",
        run: |call| {
            let (ring, ideal) = argument(call)?;
            let part = Decomposer::new(&ring.algebra, call.engine).equidimensional_part(&ideal)?;
            call.basis_value(&ring, part.map_or(ideal, |part| Arc::new(part.ideal())))
        },
    },
    Builtin {
        name: "is_radical",
        parameters: &[system("I")],
        options: OPTIONS,
        summary: "Whether I holds every polynomial that vanishes at its zeros.",
        example: "is_radical([x^2 - y, y^2])",
        run: |call| {
            let (ring, ideal) = argument(call)?;
            let test = |engine: &Engine| Decomposer::new(&ring.algebra, engine).is_radical(&ideal);
            let is_finite =
                ideal.any_basis(&call.engine.scout())?.leading_ideal().is_zero_dimensional();
            Ok(if is_finite {
                ideal.proved_if_cheap(call.engine, test)
            } else {
                test(call.engine)
            }?
            .into())
        },
    },
    Builtin {
        name: "is_prime",
        parameters: &[system("I")],
        options: OPTIONS,
        summary: "Whether I is a prime ideal: radical, with one component over its field. Of a whole number, whether it is a prime.",
        example: "is_prime([x^2 + y^2]); is_prime(91)",
        run: |call| match arithmetic::plain_integer(call) {
            Some(n) => arithmetic::is_prime(call, n),
            None if call.value(0).is_exact_number() && call.choices.is_empty() => {
                Err(call.value(0).mismatch("a whole number or an ideal"))
            }
            None => test(call, |with, ideal| with.is_prime(ideal)),
        },
    },
    Builtin {
        name: "is_primary",
        parameters: &[system("I")],
        options: OPTIONS,
        summary: "Whether I has exactly one associated prime.",
        example: "is_primary([x^2, y]); is_primary([x^2, x*y])",
        run: |call| test(call, |with, ideal| with.is_primary(ideal)),
    },
    Builtin {
        name: "is_maximal",
        parameters: &[system("I")],
        options: OPTIONS,
        summary: "Whether the quotient by I is a field.",
        example: "is_maximal([x^2 + 1, y])",
        run: |call| test(call, |with, ideal| with.is_maximal(ideal)),
    },
];

pub fn argument(call: &mut Call) -> Result<(Arc<Ring>, Arc<Ideal>)> {
    let ring = call.ring()?;
    let ideal = call.ideal(0, &ring)?;
    Ok((ring, ideal))
}

fn radical(call: &mut Call) -> Result<Value> {
    if call.wants_steps {
        let (ring, _) = told(call, |with, ideal| with.minimal_primes(ideal))?;
        call.narrator(&ring).into_iter().for_each(|narrator| narrator.radical());
    }
    let (ring, ideal) = argument(call)?;
    call.basis_value(&ring, Decomposer::new(&ring.algebra, call.engine).radical(&ideal)?)
}

fn decomposition(call: &mut Call) -> Result<(Arc<Ring>, Vec<Component>)> {
    let (ring, components) = told(call, |with, ideal| with.primary_decomposition(ideal))?;
    let engine = call.engine;
    call.tell(&ring, |narrator| narrator.primary_components(&components, engine))?;
    Ok((ring, components))
}

/// What `job` makes of the argument, with its steps if they are wanted.
fn told<T>(
    call: &mut Call,
    job: impl FnOnce(&Decomposer, &Ideal) -> algebra::Result<T>,
) -> Result<(Arc<Ring>, T)> {
    let (ring, ideal) = argument(call)?;
    let decomposer = Decomposer::new(&ring.algebra, call.engine);
    let graded =
        Ring::new(ring.field.clone(), ring.variables.clone(), Order::GREVLEX, ring.origin)?;
    let (result, engine) = (job(&decomposer, &ideal)?, call.engine);
    call.tell(&graded, |narrator| narrator.splitting(&ideal, engine))?;
    Ok((ring, result))
}

fn test(call: &mut Call, test: fn(&Decomposer, &Ideal) -> algebra::Result<bool>) -> Result<Value> {
    let (ring, ideal) = argument(call)?;
    Ok(test(&Decomposer::new(&ring.algebra, call.engine), &ideal)?.into())
}

fn value(call: &Call, ring: &Arc<Ring>, part: &Part) -> Result<Value> {
    call.basis_value(ring, Arc::new(part.ideal()))
}
