//! The quotient by an ideal: its dimension, its basis and its multiplication.

use crate::algebra::IntoVec;
use crate::algebra::bases::ideal::{Basis, Extent};
use crate::algebra::polynomials::poly::{MonomialBuf, Order};
use crate::error::{Result, fail};
use crate::library::call::Call;
use crate::library::call::declaration::{
    Builtin, ENGINE, Keyword, Parameter, RING, Reading, system, value, variables,
};
use crate::library::language::arithmetic;
use crate::library::modules::grading::Grading;
use crate::value::{Grid, Record, Ring, Value};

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
        run: |call| {
            if call.wants_steps && !call.has_module() {
                let (ring, basis) = call.basis(0)?;
                call.narrator(&ring).into_iter().for_each(|narrator| narrator.pure_powers(&basis));
            }
            Ok(matches!(extent(call)?, Extent::Points(_)).into())
        },
    },
    Builtin {
        name: "dim",
        parameters: &[system("I")],
        options: &[RING, ENGINE],
        summary: "The Krull dimension, or -1 for the unit ideal. Every variable of the ring counts. Like `vdim`, it takes a module too, and a submodule for the quotient by it.",
        example: "dim([x*y, x*z])",
        run: |call| {
            if call.wants_steps && !call.has_module() {
                let ((ring, basis), control) = (call.basis(0)?, call.control());
                call.narrator(&ring)
                    .into_iter()
                    .try_for_each(|own| own.dimension(&basis, control))?;
            }
            Ok(match extent(call)? {
                Extent::Empty => Value::integer(-1),
                Extent::Points(_) => Value::integer(0),
                Extent::Dimension(dimension) => Value::integer(dimension),
            })
        },
    },
    Builtin {
        name: "vdim",
        parameters: &[system("I")],
        options: &[RING, ENGINE],
        summary: "The dimension of the quotient as a vector space, or `infinity`.",
        example: "vdim([x^1000, y^1000])",
        run: |call| {
            Ok(match extent(call)? {
                Extent::Empty => Value::integer(0),
                Extent::Points(count) => Value::integer(count),
                Extent::Dimension(_) => Value::Infinity,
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
            let standard = staircase(call, &basis, MAX_MONOMIALS)?;
            call.tell(&ring, |narrator| narrator.standard_monomials(&basis, &standard))?;
            Ok(ring.monomial_values(&standard))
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
    Builtin {
        name: "mult_matrix",
        parameters: &[value("f"), system("I")],
        options: &[RING, ENGINE],
        summary: "The matrix of multiplication by f in a finite quotient: column j holds f times standard monomial j.",
        example: "mult_matrix(x, [x^2 - y, x*y - 1], lex)",
        run: mult_matrix,
    },
    Builtin {
        name: "minpoly",
        parameters: &[
            value("f"),
            Parameter { reading: Reading::SystemOrLetter, ..value("I") },
            variables("t").optional(),
        ],
        options: &[RING, ENGINE],
        summary: "The minimal polynomial of f in the quotient, written in t. `minpoly(a, t)` is that of a number, a coordinate or an element of a finite field, over the prime field.",
        example: "minpoly(x + y, [x^2 - 2, y^2 - 3], t); minpoly(cbrt(2) + 1, t)",
        run: minimal_polynomial,
    },
    Builtin {
        name: "independent_set",
        parameters: &[system("I")],
        options: &[RING, ENGINE],
        summary: "As many variables as the dimension, of which no leading monomial is made alone. They satisfy no equation among themselves.",
        example: "independent_set([x*y, x*z])",
        run: |call| {
            let (ring, basis) = call.basis(0)?;
            Ok(ring.variable_values(basis.leading_ideal().independent_set(call.control())?))
        },
    },
];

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
    let control = call.control();
    call.narrator(&ring)
        .into_iter()
        .try_for_each(|narrator| narrator.products(&basis, &monomials, control))?;
    let table = basis.multiplication_table(&monomials, call.control())?;
    let products = table.products.into_iter().map(|product| ring.value(product)).into_vec();
    let rows =
        table.cells.iter().map(|row| row.iter().map(|&index| products[index].clone()).into_vec());
    let basis = monomials.iter().map(|monomial| ring.value(ring.algebra.monomial(monomial)));
    Ok(Record::Grid(Grid { basis: basis.into_vec(), table: rows.into_vec() }).into())
}

fn mult_matrix(call: &mut Call) -> Result<Value> {
    let (ring, basis) = call.basis(1)?;
    let leading = basis.leading_ideal();
    if !leading.is_unit() && !leading.is_zero_dimensional() {
        fail!("expected a zero-dimensional ideal, but in {ring} this quotient has no finite basis");
    }
    let monomials = staircase(call, &basis, MAX_TABLE_ORDER)?;
    let rows =
        basis.multiplication_matrix(&call.polynomial(0, &ring)?, &monomials, call.control())?;
    Ok(rows
        .into_iter()
        .map(|row| row.into_iter().map(|entry| ring.constant_value(entry)).collect::<Value>())
        .collect())
}

fn minimal_polynomial(call: &mut Call) -> Result<Value> {
    if call.arguments.len() == 2 {
        return arithmetic::minimal_polynomial(call);
    } else if let Value::Variables(word) = call.value(1) {
        fail!("{0} is not defined; for the ideal of a variable write [{0}]", word[0]);
    }
    let ring = call.ring_of_first(2)?;
    let (f, ideal) = (call.polynomial(0, &ring)?, call.ideal(1, &ring)?);
    let line = call.argument(2, |value| match value.to_variables()? {
        only if only.len() == 1 => {
            Ring::new(ring.field.clone(), only, Order::GREVLEX, ring.origin.chosen())
        }
        _ => fail!("expected one variable"),
    })?;
    match call.operations(&ring).minimal_polynomial(&f, &ideal)? {
        Some(minimal) => {
            if call.wants_steps {
                let (basis, control) = (ideal.basis(ring.order(), call.engine)?, call.control());
                call.narrator(&ring).into_iter().try_for_each(|narrator| {
                    narrator.powers(&basis, &f, &line, &minimal, control)
                })?;
            }
            Ok(line.value(minimal))
        }
        None => fail!(
            "there is no minimal polynomial: this takes infinitely many values on the zeros of the ideal"
        ),
    }
}

fn extent(call: &mut Call) -> Result<Extent> {
    let ring = call.ring()?;
    if call.has_module() {
        let grading = Grading::usual(ring);
        return Ok(grading
            .modules(call.engine)?
            .hilbert_series(&grading.as_given(call, 0)?)?
            .size(call.control())?
            .into());
    }
    Ok(call.ideal(0, &ring)?.extent(call.engine)?)
}
