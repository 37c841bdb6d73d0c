//! Irreducible factors.

use itertools::Itertools;

use crate::algebra::polynomials::domain::Domain;
use crate::algebra::polynomials::factor::Power;
use crate::algebra::polynomials::poly::Poly;
use crate::error::Result;
use crate::library::call::Call;
use crate::library::call::declaration::{Builtin, RING, value};
use crate::library::language::arithmetic;
use crate::value::{Ring, Value};

pub const FUNCTIONS: &[Builtin] = &[Builtin {
    name: "factor",
    parameters: &[value("f")],
    options: &[RING],
    summary: "The irreducible factors, as `{unit, factors}` with each factor `[monic polynomial, power]`. Over any field. Of a whole number, its primes.",
    example: "factor(2x^3*y - 2x*y^3); factor(x^4 + 1, GF(2)); factor(x^4 + 1, QQ(sqrt(2))); factor(360)",
    run: |call| {
        if let Some(n) = arithmetic::plain_integer(call) {
            return arithmetic::factors(call, &n);
        }
        call.check_exact()?;
        let ring = call.ring()?;
        let f = call.polynomial(0, &ring)?;
        let mut factors =
            if f.is_zero() { Vec::new() } else { ring.algebra.factor(&f, call.control())? };
        assume_factors(call, &ring, &f, &factors)?;
        let control = call.control();
        call.narrator(&ring)
            .into_iter()
            .try_for_each(|narrator| narrator.factors(&f, &factors, control))?;
        let mut unit = f.coefficients().first().cloned();
        if ring.field.is_integers() && !f.is_zero() {
            factors.iter_mut().for_each(|(g, _)| *g = ring.algebra.primitive(g));
            unit = Some(ring.algebra.split_content(&f).0);
        }
        let unit = unit.map_or(Value::integer(0), |own| ring.constant_value(own));
        Ok(ring.factorization(unit, factors))
    },
}];

/// Linear factors stay irreducible and only have to stay apart. Others split on no algebraic set
/// of values: `x^2 - a` does at every square.
fn assume_factors(
    call: &Call,
    ring: &Ring,
    f: &Poly<Domain>,
    factors: &[Power<Domain>],
) -> Result<()> {
    let (algebra, engine) = (&ring.algebra, call.engine);
    if !algebra.field.has_parameters() {
        return Ok(());
    }
    let factors = factors.iter().map(|(factor, _)| factor);
    engine.caveats().is_generic |=
        factors.clone().any(|g| g.degree() > 1 && algebra.field.involves_parameters(g));
    for [g, h] in factors.array_combinations() {
        engine.assume_some_nonzero(&algebra.field, algebra.sub(g, h).coefficients())?;
    }
    Ok(engine.assume_leading(&algebra.field, [f])?)
}
