//! The normalisation of a variety, and the genus of a curve.

use std::sync::Arc;

use crate::algebra::IntoVec;
use crate::algebra::bases::ideal::{Extent, Ideal};
use crate::algebra::geometry::components::Decomposer;
use crate::algebra::geometry::normalization::Normalization;
use crate::algebra::polynomials::poly::Order;
use crate::error::{Result, fail};
use crate::library::call::Call;
use crate::library::call::declaration::{Builtin, ENGINE, RING, system};
use crate::library::components::primes::argument;
use crate::value::{Record, Ring, Value, Variable};

pub const FUNCTIONS: &[Builtin] = &[
    Builtin {
        name: "normalization",
        parameters: &[system("I")],
        options: &[RING, ENGINE],
        summary: "The integral closure of the quotient by a prime, as `{ideal, fractions}`. With 1, the fractions generate it as a module. \
            The ideal has their relations, in a new variable for each: t1, t2, ...",
        example: "normalization([y^2 - x^3])",
        run: normalization,
    },
    Builtin {
        name: "genus",
        parameters: &[system("I")],
        options: &[RING, ENGINE],
        summary: "The geometric genus of an irreducible curve in affine space of any dimension. It is 0 exactly if the curve has a rational parametrisation over the algebraic closure.",
        example: "genus([y^2 - x^3 - x^2]); genus([x^4 + y^4 - 1])",
        run: genus,
    },
];

fn check_prime(call: &Call, ring: &Ring, ideal: &Ideal) -> Result<()> {
    match Decomposer::new(&ring.algebra, call.engine).is_prime(ideal)? {
        true => Ok(()),
        false => call.argument(0, |_| {
            fail!("expected a prime ideal; `minimal_primes` gives the components one by one")
        }),
    }
}

fn normalization(call: &mut Call) -> Result<Value> {
    let (given, ideal) = argument(call)?;
    check_prime(call, &given, &ideal)?;
    let (ring, Normalization { ideal, fractions }) =
        (given.ambient()?.chosen(), ideal.normalization(call.engine)?);
    let names = (1..).map(|index| format!("t{index}")).filter(|name| !ring.declares(name));
    let variables = ring
        .variables
        .iter()
        .cloned()
        .chain(names.take(fractions.len()).map(|name| Variable::new(&name)));
    let order = match ring.order() {
        own if fractions.is_empty() || matches!(own, Order::Named(_)) => own.clone(),
        own => Order::two_blocks(
            (ring.variables.len(), own.clone()),
            (fractions.len(), Order::GREVLEX),
        ),
    };
    let larger = Ring::new(ring.field.clone(), variables.into_vec(), order, ring.origin)?;
    let fraction = |own: &[_; 2]| {
        ring.quotient_value(
            &ring.algebra.sorted(&own[0]),
            &ring.algebra.sorted(&own[1]),
            call.control(),
        )
    };
    let fractions = fractions.iter().map(fraction).collect::<Result<_>>()?;
    Ok(Record::plain([
        ("ideal", call.basis_value(&larger, Arc::new(ideal))?),
        ("fractions", fractions),
    ])
    .into())
}

fn genus(call: &mut Call) -> Result<Value> {
    let (ring, ideal) = argument(call)?;
    let dimension = match ideal.extent(call.engine)? {
        Extent::Dimension(1) => None,
        Extent::Dimension(dimension) => Some(format!("the dimension {dimension}")),
        Extent::Points(_) => Some("only finitely many points".into()),
        Extent::Empty => Some("no points".into()),
    };
    if let Some(dimension) = dimension {
        return call.argument(0, |_| fail!("expected a curve, but in {ring} this has {dimension}; a projective curve is given by an affine chart"));
    }
    check_prime(call, &ring, &ideal)?;
    match ideal.genus(call.engine)? {
        Some(genus) => Ok(Value::integer(genus)),
        None => call.argument(0, |_| {
            fail!(
                "this curve falls into several over a field larger than {}, so it has no one genus",
                ring.field
            )
        }),
    }
}
