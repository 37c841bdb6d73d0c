//! The quotient by an ideal: its dimension, its basis and its multiplication.

use num_bigint::BigInt;

use super::Call;
use super::declaration::{Builtin, ENGINE, Keyword, RING, system};
use crate::algebra::ideal::Basis;
use crate::algebra::poly::{MonomialBuf, Size};
use crate::error::{Result, fail};
use crate::value::{Layout, Value};

const MAX_DEGREE: &[Keyword] = &[Keyword::value("max_degree")];
const MAX_MONOMIALS: usize = 1_000_000;
const MAX_TABLE_ORDER: usize = 2_000;

pub const FUNCTIONS: &[Builtin] = &[
    Builtin {
        name: "is_zero_dim",
        parameters: &[system("I")],
        options: &[RING, ENGINE],
        summary: "Whether there are finitely many zeros, and at least one: criterion 4.2 of the 1970 paper.",
        example: "is_zero_dim([x^2 - y, x*y - 1])",
        run: |call| Ok(call.any_basis(0)?.leading_ideal().is_zero_dimensional().into()),
    },
    Builtin {
        name: "dim",
        parameters: &[system("I")],
        options: &[RING, ENGINE],
        summary: "The Krull dimension, or -1 for the unit ideal. Every variable of the ring counts.",
        example: "dim([x*y, x*z])",
        run: |call| {
            Ok(Value::integer(size(call)?.map_or(BigInt::from(-1), |size| size.dimension.into())))
        },
    },
    Builtin {
        name: "vdim",
        parameters: &[system("I")],
        options: &[RING, ENGINE],
        summary: "The dimension of the quotient as a vector space, or `infinity`.",
        example: "vdim([x^1000, y^1000])",
        run: |call| {
            Ok(match size(call)? {
                None => Value::integer(0),
                Some(Size { dimension: 0, degree }) => Value::integer(degree),
                Some(_) => Value::Infinity,
            })
        },
    },
    Builtin {
        name: "standard_monomials",
        parameters: &[system("I")],
        options: &[MAX_DEGREE, RING, ENGINE],
        summary: "The monomials that no leading monomial divides, ascending: a basis of the quotient. \
                  If there are infinitely many, `max_degree` bounds them.",
        example: "standard_monomials([x^2 - y, x*y - 1])",
        run: |call| {
            let (ring, basis) = call.basis(0)?;
            Ok(ring.values(
                staircase(call, &basis, MAX_MONOMIALS)?
                    .iter()
                    .map(|monomial| ring.algebra.monomial(monomial)),
            ))
        },
    },
    Builtin {
        name: "mult_table",
        parameters: &[system("I")],
        options: &[MAX_DEGREE, RING, ENGINE],
        summary: "The standard monomials and the normal forms of their products, as the record `{basis, table}`.",
        example: "mult_table([x^2 - y, x*y - 1], lex)",
        run: mult_table,
    },
];

fn size(call: &mut Call) -> Result<Option<Size>> {
    Ok(call.any_basis(0)?.size(call.control())?)
}

/// The standard monomials up to the call's `max_degree`, if there are at most `limit`.
fn staircase(call: &Call, basis: &Basis, limit: usize) -> Result<Vec<MonomialBuf>> {
    let leading = basis.leading_ideal();
    let max_degree = call.option("max_degree", |value| value.to_small("a degree"))?;
    if max_degree.is_none() && !leading.is_unit() && !leading.is_zero_dimensional() {
        fail!(
            "there are infinitely many standard monomials; bound their degree with `max_degree = d`"
        );
    }
    match leading.standard_monomials(
        &basis.ring().order,
        max_degree.unwrap_or(u64::MAX),
        limit,
        call.control(),
    )? {
        Some(monomials) => Ok(monomials),
        None => fail!(
            "there are too many standard monomials: the limit is {limit}. `vdim` counts them, and `max_degree` bounds them"
        ),
    }
}

fn mult_table(call: &mut Call) -> Result<Value> {
    let (ring, basis) = call.basis(0)?;
    let monomials = staircase(call, &basis, MAX_TABLE_ORDER)?;
    let table = basis.multiplication_table(&monomials, call.control())?;
    let products: Vec<_> = table.products.into_iter().map(|product| ring.value(product)).collect();
    let rows = table
        .cells
        .iter()
        .map(|row| row.iter().map(|&index| products[index].clone()).collect::<Value>());
    let labels = ring.values(monomials.iter().map(|monomial| ring.algebra.monomial(monomial)));
    Ok(Value::record(Layout::Grid, [("basis", labels), ("table", rows.collect())]))
}
