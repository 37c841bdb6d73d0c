//! Random numbers and polynomials, which depend on the seed alone.

use num_bigint::{BigInt, BigUint};
use num_traits::Signed;
use rand::RngExt;

use crate::algebra::runtime::chance::Rng;
use crate::error::{Result, fail};
use crate::library::call::Call;
use crate::library::call::declaration::{Builtin, Keyword, RING, Reading, value, variables};
use crate::library::polynomials::forms::monomials_of_degrees;
use crate::value::{List, Value};

/// So many polynomials in a row have too low a degree only if nearly all coefficients are zero.
const MAX_DRAWS: usize = 200;

pub const FUNCTIONS: &[Builtin] = &[
    Builtin {
        name: "random",
        parameters: &[value("a"), value("b")],
        options: &[],
        summary: "A whole number from a to b, each as likely as any other. The same `--seed` gives the same numbers.",
        example: "[random(1, 6) for k in 1..5]",
        run: |call| {
            let [from, to] = [0, 1].map(|index| call.argument(index, Value::to_integer));
            Ok(Choice::between(from?, to?)?.draw(call.host.rng()))
        },
    },
    Builtin {
        name: "random_polynomial",
        parameters: &[variables("variables"), value("d")],
        options: &[RING, &[Keyword { name: "coefficients", reading: Reading::Range }]],
        summary: "A polynomial of degree d, with a random coefficient for every monomial up to that degree. They come from -9..9 without 0, or from the range or list `coefficients`.",
        example: "random_polynomial([x, y], 2); random_polynomial([x], 5, coefficients = 0..1)",
        run: random_polynomial,
    },
];

enum Choice {
    /// The least number, and how many there are.
    Range(BigInt, BigUint),
    List(List),
}

impl Choice {
    fn between(from: BigInt, to: BigInt) -> Result<Self> {
        let count: BigInt = &to - &from + 1;
        if !count.is_positive() {
            fail!("there is no number from {from} to {to}");
        }
        Ok(Self::Range(from, count.into_parts().1))
    }

    fn of(value: &Value) -> Result<Self> {
        match value.as_record().and_then(|own| own.member("from").zip(own.member("to"))) {
            Some((from, to)) => Self::between(from.to_integer()?, to.to_integer()?),
            None if value.to_list()?.is_empty() => fail!("expected at least one coefficient"),
            None => value.to_list().map(Self::List),
        }
    }

    fn draw(&self, rng: &mut Rng) -> Value {
        match self {
            Self::Range(from, count) => Value::integer(from + BigInt::from(below(count, rng))),
            Self::List(all) => all[rng.random_range(0..all.len() as u64) as usize].clone(),
        }
    }
}

/// Draws numbers of the same length until one is small enough.
fn below(bound: &BigUint, rng: &mut Rng) -> BigUint {
    let words = bound.bits().div_ceil(32);
    loop {
        let drawn =
            BigUint::new((0..words).map(|_| rng.random()).collect()) >> (32 * words - bound.bits());
        if drawn < *bound {
            return drawn;
        }
    }
}

fn random_polynomial(call: &mut Call) -> Result<Value> {
    let (ring, degree) = (call.ring()?, call.argument(1, |own| own.to_small("a degree"))?);
    let monomials = monomials_of_degrees(call, &ring, 0..=degree)?;
    let choice = call.option("coefficients", Choice::of)?;
    let choice =
        choice.unwrap_or_else(|| Choice::List((-9..0).chain(1..10).map(Value::word).collect()));
    for _ in 0..MAX_DRAWS {
        let mut unsorted = ring.algebra.zero();
        for monomial in &monomials {
            call.control().check()?;
            unsorted.push(ring.scalar(&choice.draw(call.host.rng()))?, monomial);
        }
        let f = ring.algebra.normalized(unsorted);
        if !f.is_zero() && f.degree() == u64::from(degree) {
            return Ok(ring.value(f));
        }
    }
    fail!("these coefficients give no polynomial of degree {degree} over {}", ring.field)
}
