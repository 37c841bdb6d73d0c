//! The integers, maps between rings, invariants and normalisation.

pub mod invariants;
pub mod maps;
pub mod normalization;

use num_bigint::BigInt;

use super::call::declaration::{Builtin, value};
use crate::error::fail;
use crate::value::{INTEGERS, NamedField, Value};

pub const FUNCTIONS: &[Builtin] = &[Builtin {
    name: INTEGERS,
    parameters: &[value("n")],
    options: &[],
    summary: "The integers modulo n, which need not be a prime and is never factored. Alone, `ZZ` is the integers. Both stand where a field does.",
    example: "groebner([2x, 3y], ZZ); groebner([4x + 1], ZZ(12))",
    run: |call| {
        call.check_exact()?;
        call.argument(0, |value| match value.to_integer()? {
            modulus if modulus < BigInt::from(2) => {
                fail!("expected a modulus from 2 up; `ZZ` alone is the integers")
            }
            modulus => Ok(Value::Field(NamedField::integers(modulus).into())),
        })
    },
}];
