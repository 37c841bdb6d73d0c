//! Modules that a matrix presents, and their homology.

use std::sync::Arc;

use itertools::Itertools;

use super::grading::{DEGREES, Grading};
use crate::algebra::bases::modules::{Modules, Presentation};
use crate::algebra::{self, IntoVec};
use crate::error::{Result, fail};
use crate::library::call::Call;
use crate::library::call::declaration::{Builtin, ENGINE, Keyword, RING, system, value};
use crate::value::Value;

const OPTIONS: &[&[Keyword]] = &[DEGREES, RING, ENGINE];

pub const FUNCTIONS: &[Builtin] = &[
    Builtin {
        name: "cokernel",
        parameters: &[value("A")],
        options: &[DEGREES, &[Keyword::value("shifts")], RING],
        summary: "The module with a generator for each row of A and a relation for each column. `shifts` are the degrees of the generators. \
            Where a module is expected, an ideal or a submodule stands for the quotient by it. `M == 0` asks whether it is zero.",
        example: "M = cokernel([[x, y, 0], [0, x, y]]); vdim(M); M.relations",
        run: cokernel,
    },
    Builtin {
        name: "annihilator",
        parameters: &[system("M")],
        options: &[RING, ENGINE],
        summary: "The ideal of the polynomials that multiply all of the module to zero.",
        example: "annihilator(cokernel([[x, y, 0], [0, x, y]]))",
        run: |call| {
            let grading = Grading::usual(call.ring()?);
            let (module, algebra) = (grading.named_module(call, 0)?, &grading.ring.algebra);
            let ideal = grading
                .modules(call.engine)?
                .annihilator(&algebra.multiples_of_units(&[algebra.one()], module.rank), &module)?;
            call.basis_value(&grading.ring, Arc::new(ideal))
        },
    },
    Builtin {
        name: "hom",
        parameters: &[system("M"), system("N")],
        options: OPTIONS,
        summary: "The module of the linear maps from M to N. An ideal I stands for R/I, so `[0]` is the ring.",
        example: "hom([x], [x^2*y])",
        run: |call| derived(call, |with, level, pair| with.ext(level, pair)),
    },
    Builtin {
        name: "ext",
        parameters: &[value("k"), system("M"), system("N")],
        options: OPTIONS,
        summary: "The module Ext^k(M, N): the homology at step k of the maps from a free resolution of M to N.",
        example: "ext(2, [x, y], [0])",
        run: |call| derived(call, |with, level, pair| with.ext(level, pair)),
    },
    Builtin {
        name: "tensor",
        parameters: &[system("M"), system("N")],
        options: OPTIONS,
        summary: "The tensor product of two modules.",
        example: "tensor([x], cokernel([[x, y, 0], [0, x, y]]))",
        run: |call| derived(call, |with, level, pair| with.tor(level, pair)),
    },
    Builtin {
        name: "tor",
        parameters: &[value("k"), system("M"), system("N")],
        options: OPTIONS,
        summary: "The module Tor_k(M, N): the homology at step k of a free resolution of M, tensored with N.",
        example: "tor(1, [x, y], [x, y])",
        run: |call| derived(call, |with, level, pair| with.tor(level, pair)),
    },
    Builtin {
        name: "depth",
        parameters: &[system("M")],
        options: OPTIONS,
        summary: "The depth at the origin: the length of a longest regular sequence on M among the polynomials that vanish there. For an ideal, that of the quotient.",
        example: "depth([x^2, x*y]); depth([x*y])",
        run: |call| {
            let grading = Grading::of(call)?;
            let (module, modules) = (grading.named_module(call, 0)?, grading.modules(call.engine)?);
            match modules.depth(&module)? {
                Some(depth) => Ok(Value::integer(depth)),
                None if modules.is_zero(&module)? => Ok(Value::Infinity),
                None => fail!(
                    "the depth is measured at the origin, and this module is zero there; `subs` moves another point to the origin"
                ),
            }
        },
    },
    Builtin {
        name: "is_cohen_macaulay",
        parameters: &[system("M")],
        options: OPTIONS,
        summary: "Whether the depth of M is its dimension, at every point.",
        example: "is_cohen_macaulay([x*z, y*z]); is_cohen_macaulay([x*y])",
        run: |call| {
            let grading = Grading::of(call)?;
            Ok(grading
                .modules(call.engine)?
                .is_cohen_macaulay(&grading.named_module(call, 0)?)?
                .into())
        },
    },
];

fn cokernel(call: &mut Call) -> Result<Value> {
    let grading = Grading::of(call)?;
    let (ring, modules) = (&grading.ring, grading.modules(call.engine)?);
    let rows: Vec<_> = call.argument(0, |value| match value {
        Value::List(_) => value
            .to_matrix()?
            .iter()
            .map(|row| grading.stretched(&ring.polynomials(&Value::List(row.clone()))?))
            .try_collect(),
        _ if value.is_generated() => fail!(
            "expected a matrix; an ideal or a submodule stands for the quotient by it already"
        ),
        _ => Err(value.mismatch("a matrix: a list of rows, such as [[x, y]]")),
    })?;
    let column = |index: usize| rows.iter().map(|row| row[index].clone()).into_vec();
    let columns = (0..rows.first().map_or(0, Vec::len))
        .map(column)
        .filter(|own| own.iter().any(|f| !f.is_zero()));
    let mut module = modules.presentation(rows.len(), columns.into_vec());
    let shifts = call.option("shifts", |value| {
        let shifts: Vec<_> = value
            .to_list()?
            .iter()
            .map(|own| own.to_small::<i32>("a degree").map(i64::from))
            .try_collect()?;
        if shifts.len() != rows.len() {
            fail!(
                "expected a degree for each of the {} rows, but found {}",
                rows.len(),
                shifts.len()
            );
        } else if !modules.is_graded()
            || Presentation::free(rows.len(), Some(shifts.clone()))
                .degrees_of(&module.relations)
                .is_none()
        {
            fail!("the columns are not homogeneous with these degrees of the rows");
        }
        Ok(shifts)
    })?;
    module.shifts = shifts.or(module.shifts);
    if module.shifts.is_none() && !grading.is_usual() {
        fail!("the columns are not homogeneous with these degrees of the variables");
    }
    grading.value(module)
}

/// Of the last two arguments, at the level that any argument before them gives.
fn derived(
    call: &mut Call,
    functor: fn(&Modules, usize, [&Presentation; 2]) -> algebra::Result<Presentation>,
) -> Result<Value> {
    let (grading, first) = (Grading::of(call)?, call.arguments.len() - 2);
    let level =
        if first == 0 { 0 } else { call.argument(0, |own| own.to_small("a step from 0 up"))? };
    let pair = [&grading.named_module(call, first)?, &grading.named_module(call, first + 1)?];
    if let Some(index) =
        pair.iter().position(|own| own.shifts.is_none() && call.has_option(DEGREES[0].name))
    {
        return Err(grading.not_homogeneous(call, first + index));
    }
    grading.value(functor(&grading.modules(call.engine)?, level, pair)?)
}
