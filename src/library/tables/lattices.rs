//! The kernel of an integer matrix: its ideal, its bases, and integer programs.

use std::sync::Arc;

use itertools::Itertools;
use num_bigint::BigInt;
use num_rational::BigRational;
use rustc_hash::FxHashMap;

use crate::algebra::applications::moves::is_markov_basis;
use crate::algebra::applications::toric::{Lattice, Optimum, integer_program};
use crate::algebra::bases::ideal::Basis;
use crate::algebra::numbers::integer::lcm;
use crate::algebra::polynomials::domain::Domain;
use crate::algebra::polynomials::poly::{Order, Poly};
use crate::algebra::{self, Control, IntoVec};
use crate::error::{AllOk, Result, fail};
use crate::library::call::Call;
use crate::library::call::declaration::{Builtin, Keyword, RING, value};
use crate::library::designs::factors::Factors;
use crate::value::{MAX_DEPTH, NamedField, NamedIdeal, Origin, Record, Ring, Value, Variable};

const SHAPE: &[Keyword] = &[Keyword::value("shape")];

pub const FUNCTIONS: &[Builtin] = &[
    Builtin {
        name: "toric_ideal",
        parameters: &[value("A")],
        options: &[RING],
        summary: "The basis of the relations among the monomials whose exponents are the columns of A, in x1..xn.",
        example: "toric_ideal([[1, 1, 1, 1], [0, 1, 2, 3]])",
        run: toric_ideal,
    },
    Builtin {
        name: "markov_basis",
        parameters: &[value("A")],
        options: &[SHAPE],
        summary: "A minimal set of moves that connect all non-negative integer vectors u with the same A*u. \
                  `shape` lays each out as a table. See [tables](tables.md).",
        example: "markov_basis(loglinear([2, 3], [[1], [2]]), shape = [2, 3])",
        run: |call| {
            let basis = vectors(call, Lattice::markov_basis)?;
            if call.wants_steps {
                let (matrix, width) = call.argument(0, integer_matrix)?;
                let names = (1..=width).map(|own| Variable::new(&format!("x{own}"))).into_vec();
                let ring =
                    Ring::new(NamedField::rationals(), names, Order::GREVLEX, Origin::default())?;
                told_basis(call, &ring, &matrix)?;
                call.narrator(&ring)
                    .map(|narrator| narrator.markov_basis(&moves(&basis, width)?))
                    .transpose()?;
            }
            Ok(basis)
        },
    },
    Builtin {
        name: "graver_basis",
        parameters: &[value("A")],
        options: &[SHAPE],
        summary: "The integer vectors of the kernel of A that are no sum of two others with the same signs.",
        example: "graver_basis([[1, 2, 4]])",
        run: |call| vectors(call, Lattice::graver_basis),
    },
    Builtin {
        name: "circuits",
        parameters: &[value("A")],
        options: &[SHAPE],
        summary: "The vectors of the kernel of A with minimal support and coprime entries.",
        example: "circuits([[1, 2, 4]])",
        run: |call| vectors(call, Lattice::circuits),
    },
    Builtin {
        name: "hilbert_basis",
        parameters: &[value("A")],
        options: &[SHAPE],
        summary: "The solutions of A*u = 0 in natural numbers that are no sum of two others. Every solution is a sum of these.",
        example: "hilbert_basis([[1, 2, -3]])",
        run: |call| vectors(call, Lattice::hilbert_basis),
    },
    Builtin {
        name: "integer_program",
        parameters: &[value("A"), value("b"), value("cost")],
        options: &[],
        summary: "The least `value` of cost*u over the solutions of A*u = b in natural numbers, and a `point` u with it. \
                  It is an error if there is no solution, or no least value.",
        example: "integer_program([[1, 5, 10, 25]], [117], [1, 1, 1, 1])",
        run: optimize,
    },
    Builtin {
        name: "is_markov_basis",
        parameters: &[value("moves"), value("A")],
        options: &[],
        summary: "Whether the moves lie in the kernel of A, and connect all non-negative integer vectors u with the same A*u.",
        example: "is_markov_basis([[1, -2, 1, 0], [0, 1, -2, 1]], [[1, 1, 1, 1], [0, 1, 2, 3]])",
        run: |call| {
            let (matrix, width) = call.argument(1, integer_matrix)?;
            let moves = call.argument(0, |value| moves(value, width))?;
            Ok(is_markov_basis(&moves, &matrix, width, call.engine)?.into())
        },
    },
];

/// A matrix, and the length of its rows.
pub fn integer_matrix(value: &Value) -> Result<(Vec<Vec<BigInt>>, usize)> {
    let rows = value.to_matrix()?;
    let Some(width) = value.width() else { fail!("expected a matrix with at least one row") };
    let entry = |entry: &Value| {
        entry
            .to_integer()
            .map_err(|_| entry.mismatch("whole numbers in this matrix (a row can be scaled)"))
    };
    Ok((rows.iter().map(|row| row.iter().map(entry).collect()).try_collect()?, width))
}

/// Vectors with so many entries, each of which may be laid out as a table.
pub fn moves(value: &Value, width: usize) -> Result<Vec<Vec<BigInt>>> {
    let entries = |(number, item): (usize, &Value)| {
        let mut entries = item
            .to_list()
            .map_err(|_| item.mismatch("a list of moves, each a vector or a table"))?
            .to_vec();
        while entries.iter().any(Value::is_list) {
            entries = entries.iter().flat_map(|part| part.to_items().to_vec()).into_vec();
        }
        if entries.len() != width {
            fail!("move {number} has {} entries, but there are {width} cells", entries.len());
        }
        entries.iter().map(Value::to_integer).collect()
    };
    (1..).zip(&*value.to_list()?).map(entries).all_ok()
}

/// The numbers of levels of a table's axes.
pub fn shape(value: &Value) -> Result<Vec<usize>> {
    let levels = |value: &Value| match value.to_small("a number of levels")? {
        0 => fail!("expected at least one level on each axis"),
        levels => Ok(levels),
    };
    match value.to_list()? {
        axes if axes.len() > MAX_DEPTH as usize => fail!("a table has at most {MAX_DEPTH} axes"),
        axes => axes.iter().map(levels).collect(),
    }
}

fn optimize(call: &mut Call) -> Result<Value> {
    let (matrix, width) = call.argument(0, integer_matrix)?;
    let entries = |value: &Value, count: usize, noun: &str| match value.to_list()? {
        entries if entries.len() == count => Ok(entries),
        entries => fail!(
            "expected {count} entries, one for each {noun} of the matrix, but found {}",
            entries.len()
        ),
    };
    let target: Vec<_> = call.argument(1, |value| {
        entries(value, matrix.len(), "row")?.iter().map(Value::to_integer).collect()
    })?;
    let rational =
        |entry: &Value| entry.to_rational().ok_or_else(|| entry.mismatch("a rational number"));
    let cost: Vec<BigRational> =
        call.argument(2, |value| entries(value, width, "column")?.iter().map(rational).collect())?;
    let denominator = cost.iter().fold(BigInt::from(1), |common, c| lcm(&common, c.denom()));
    let whole = cost.iter().map(|c| (c * &denominator).to_integer()).into_vec();
    match integer_program(&matrix, &target, &whole, call.control())? {
        Optimum::Infeasible => {
            fail!("this program is infeasible: A*u = b has no solution in natural numbers")
        }
        Optimum::Unbounded => {
            fail!("this program is unbounded: the cost of a solution can be as low as one likes")
        }
        Optimum::At(point) => {
            let value: BigRational = cost.iter().zip(&point).map(|(c, entry)| c * entry).sum();
            Ok(Record::plain([
                ("value", value.into()),
                ("point", point.into_iter().map(Value::integer).collect()),
            ])
            .into())
        }
    }
}

/// That of the toric ideal.
fn told_basis(
    call: &mut Call,
    ring: &Arc<Ring>,
    matrix: &[Vec<BigInt>],
) -> Result<Vec<Poly<Domain>>> {
    let lattice = Lattice::kernel(matrix, ring.variables.len(), call.control())?;
    let basis = lattice.groebner_basis(&ring.algebra, call.control())?;
    call.narrator(ring)
        .map(|narrator| narrator.toric_ideal(matrix, lattice.basis(), &basis))
        .transpose()?;
    Ok(basis)
}

fn toric_ideal(call: &mut Call) -> Result<Value> {
    let (matrix, width) = call.argument(0, integer_matrix)?;
    let factors = Factors::numbered(call, width)?;
    let (ring, matrix) = (
        &factors.ring,
        matrix.iter().map(|row| factors.ranked(row).cloned().into_vec()).into_vec(),
    );
    let basis = told_basis(call, ring, &matrix)?;
    Ok(Value::Ideal(NamedIdeal::from_basis(
        ring,
        Arc::new(Basis::new(ring.algebra.clone(), basis)),
    )))
}

fn vectors(
    call: &Call,
    basis: fn(&Lattice, &Control) -> algebra::Result<Vec<Vec<BigInt>>>,
) -> Result<Value> {
    let (matrix, width) = call.argument(0, integer_matrix)?;
    let shape = call.option("shape", |value| match shape(value)? {
        shape
            if shape.iter().try_fold(1usize, |cells, &levels| cells.checked_mul(levels))
                == Some(width) =>
        {
            Ok(shape)
        }
        _ => fail!("expected the shape of a table with {width} cells, one for each column"),
    })?;
    let (shape, mut known) = (shape.unwrap_or(vec![width]), FxHashMap::default());
    let mut entry = |entry: BigInt| {
        known.entry(entry).or_insert_with_key(|entry| Value::integer(entry.clone())).clone()
    };
    let vectors = basis(&Lattice::kernel(&matrix, width, call.control())?, call.control())?;
    let shape = [&[vectors.len()], &shape[..]].concat();
    Ok(Value::nested(&shape, &mut vectors.into_iter().flatten().map(&mut entry)))
}
