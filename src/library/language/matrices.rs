//! Matrices, whose entries may be numbers, polynomials or rational functions.

use std::sync::Arc;

use num_traits::Zero;

use super::arithmetic;
use crate::algebra::IntoVec;
use crate::algebra::bases::ideal::Ideal;
use crate::algebra::numbers::field::Field;
use crate::algebra::polynomials::poly::Order;
use crate::error::{Error, Result, fail};
use crate::library::call::Call;
use crate::library::call::declaration::{
    Builtin, CERTIFY, DIGITS, ENGINE, RING, system, value, variables, vector, whole,
};
use crate::library::call::reach::require_global;
use crate::library::solving::solutions;
use crate::value::{
    Calculator, CommonRing, Guesses, Labels, Matrix, NamedField, Ring, Value, Variable, identity,
    square_matrix,
};

pub const FUNCTIONS: &[Builtin] = &[
    Builtin {
        name: "identity",
        parameters: &[value("n")],
        options: &[],
        summary: "The identity matrix with n rows.",
        example: "[[1, 2], [3, 4]] - t*identity(2)",
        run: |call| call.argument(0, |size| identity(size.to_small("a number of rows")?)),
    },
    Builtin {
        name: "transpose",
        parameters: &[whole("M")],
        options: &[],
        summary: "The matrix with its rows as columns.",
        example: "transpose([[1, 2, 3], [x, y, z]])",
        run: |call| {
            let peeled = |own: &Value| own.peeled(&mut call.grounds.borrow_mut()).clone();
            let matrix = match peeled(call.value(0)) {
                Value::List(rows) => rows.mapped(&mut |row| peeled(row)),
                other => other,
            };
            let rows = call.argument(0, |_| matrix.to_matrix())?;
            let column = |j: usize| rows.iter().map(|row| row[j].clone()).collect::<Value>();
            let transposed: Value =
                (0..rows.first().map_or(0, |row| row.len())).map(column).collect();
            let Labels { rows, columns, guesses } = matrix.labels().cloned().unwrap_or_default();
            let guesses =
                Guesses { lacks_header: guesses.lacks_labels, lacks_labels: guesses.lacks_header };
            Ok(transposed.with_labels(Labels { rows: columns, columns: rows, guesses }))
        },
    },
    Builtin {
        name: "det",
        parameters: &[value("A").keeping_domain()],
        options: &[RING],
        summary: "The determinant of a square matrix of numbers, polynomials or rational functions, perhaps with roots and sines in them.",
        example: "det([[1, x, x^2], [1, y, y^2], [1, 2, 4]])",
        run: |call| call.simplified(square(call, &call.formal_ring()?)?.determinant()?),
    },
    Builtin {
        name: "trace",
        parameters: &[value("A").keeping_domain()],
        options: &[],
        summary: "The sum of the diagonal of a square matrix.",
        example: "trace([[a, b], [c, d]])",
        run: |call| {
            call.argument(0, |matrix| {
                let diagonal = square_matrix(matrix)?
                    .iter()
                    .zip(0..)
                    .map(|(row, index)| row[index].clone())
                    .into_vec();
                call.calculator().in_field(call.calculator().sum(&diagonal)?)
            })
        },
    },
    Builtin {
        name: "rank",
        parameters: &[value("A")],
        options: &[RING, CERTIFY],
        summary: "The rank; with polynomial entries, for generic values of the variables.",
        example: "rank([[x, y], [x^2, x*y]])",
        run: |call| Ok(Value::integer(exact(call, &call.ring()?)?.rank(call.engine)?)),
    },
    Builtin {
        name: "inverse",
        parameters: &[value("A"), system("I").optional()],
        options: &[RING, ENGINE],
        summary: "The inverse of a square matrix. `inverse(f, I)` is the normal form g for which f*g is 1 modulo I, and `inverse(a, n)` that of a whole number modulo n.",
        example: "inverse([[1, x], [0, 2]]); inverse(x + 1, [x^3 - 2]); inverse(3, 7)",
        run: inverse,
    },
    Builtin {
        name: "adjugate",
        parameters: &[value("A").keeping_domain()],
        options: &[RING],
        summary: "The transposed matrix of cofactors. Its product with A is the determinant times the identity.",
        example: "adjugate([[a, b], [c, d]])",
        run: |call| call.simplified(square(call, &call.formal_ring()?)?.adjugate()?),
    },
    Builtin {
        name: "rref",
        parameters: &[value("A")],
        options: &[RING],
        summary: "The reduced row echelon form; with polynomial entries, over the rational functions.",
        example: "rref([[1, 2, 3], [2, 4, 7]])",
        run: |call| {
            let ring = call.ring()?;
            let form = exact(call, &ring)?.reduced_echelon_form(call.engine)?;
            if call.wants_steps {
                let entries = call
                    .each(0, |own| Ok(ring.fraction_value(ring.fraction(own, call.control())?)))?;
                let (engine, grounds) = (&call.engine.scout(), &Default::default());
                let with = Calculator { in_force: &ring, engine, grounds };
                call.narrator(&ring)
                    .map(|narrator| narrator.row_reduction(&entries, &with))
                    .transpose()?;
            }
            Ok(form)
        },
    },
    Builtin {
        name: "kernel",
        parameters: &[value("A")],
        options: &[RING],
        summary: "A basis of the vectors v with A*v = 0: one for each free column of `rref`, with a 1 there.",
        example: "kernel([[1, 2, 3], [2, 4, 7]])",
        run: |call| exact(call, &call.ring()?)?.kernel(call.engine),
    },
    Builtin {
        name: "charpoly",
        parameters: &[value("A"), variables("t").optional()],
        options: &[RING],
        summary: "The characteristic polynomial: the determinant of t times the identity, less A.",
        example: "charpoly([[a, b], [c, d]], t)",
        run: characteristic_polynomial,
    },
    Builtin {
        name: "eigenvalues",
        parameters: &[value("A")],
        options: &[DIGITS, RING],
        summary: "The roots t of the characteristic polynomial with their multiplicities, as `solve` gives them.",
        example: "eigenvalues([[1, 1], [1, 0]], digits = 6)",
        run: eigenvalues,
    },
    Builtin {
        name: "minors",
        parameters: &[value("A").keeping_domain(), value("k")],
        options: &[RING],
        summary: "The determinants of all k by k submatrices, in the order of their rows and then of their columns.",
        example: "minors([[a, b, c], [b, c, d]], 2)",
        run: |call| {
            let size = call.argument(1, |size| size.to_small::<u32>("a number of rows"))?;
            call.simplified(matrix(call, &call.formal_ring()?)?.minors(size as usize)?)
        },
    },
    Builtin {
        name: "jacobian",
        parameters: &[vector("F").keeping_domain(), variables("variables").optional()],
        options: &[RING],
        summary: "The matrix of partial derivatives, with a row for each function and a column for each variable.",
        example: "jacobian([x*y, x + y^2], [x, y])",
        run: jacobian,
    },
];

fn matrix<'a, 'c: 'a>(call: &Call<'c>, ring: &'a Arc<Ring>) -> Result<Matrix<'a>> {
    call.argument(0, |value| Matrix::of(ring, value, call.control()))
}

fn exact<'a, 'c: 'a>(call: &Call<'c>, ring: &'a Arc<Ring>) -> Result<Matrix<'a>> {
    call.check_exact()?;
    matrix(call, ring)
}

fn square<'a, 'c: 'a>(call: &Call<'c>, ring: &'a Arc<Ring>) -> Result<Matrix<'a>> {
    call.argument(0, |value| Matrix::square(ring, value, call.control()))
}

fn inverse(call: &mut Call) -> Result<Value> {
    if call.arguments.len() == 1 {
        let has_roots = call.choices.is_empty()
            && call.value(0).constants().iter().any(|own| own.is_coefficient());
        let ring = if has_roots { call.formal_ring()? } else { call.ring()? };
        return call.argument(0, |matrix| call.calculator().inverse(&ring, matrix));
    }
    if let Some((a, modulus)) = arithmetic::plain_integer(call).zip(call.value(1).to_integer().ok())
    {
        return arithmetic::inverse(&a, &modulus).map(Value::integer);
    }
    let ring = call.ring()?;
    require_global("inverse", &ring)?;
    let (f, ideal) = (call.polynomial(0, &ring)?, call.ideal(1, &ring)?);
    let message = "this is not invertible modulo the ideal: it is zero at one of the ideal's zeros";
    let inverse = call.operations(&ring).inverse(&f, &ideal)?;
    Ok(ring.chosen().value(inverse.ok_or_else(|| Error::new(message).at(call.arguments[0].span))?))
}

fn characteristic_polynomial(call: &mut Call) -> Result<Value> {
    let named =
        (call.arguments.len() > 1).then(|| call.argument(1, Value::to_variables)).transpose()?;
    let [variable] = &named.unwrap_or(vec![Variable::new("t")])[..] else {
        fail!("expected one variable")
    };
    if CommonRing::of([call.value(0)]).unfolded().occurring().contains(&variable) {
        fail!("{variable} occurs in the matrix; name another variable");
    }
    let ring = CommonRing::extended(&call.formal_ring()?, vec![variable.clone()])?;
    let position = ring.position(variable).unwrap_or_default();
    call.simplified(square(call, &ring)?.characteristic_polynomial(position)?)
}

fn eigenvalues(call: &mut Call) -> Result<Value> {
    let ring = call.ring()?;
    let rows = call.argument(0, square_matrix)?;
    let (field, is_solvable) =
        (&ring.field.domain, ring.field.domain.size().is_some() || ring.field.has_numbers());
    let entry = |entry: &Value| match ring.scalar(entry).ok()? {
        scalar if is_solvable => Some(ring.constant_value(scalar)),
        scalar => {
            field.to_rational(&scalar).filter(|_| field.characteristic().is_zero()).map(Value::from)
        }
    };
    let entries = rows.iter().map(|row| row.iter().map(entry).collect::<Option<Value>>());
    let Some(entries) = entries.collect::<Option<Value>>() else {
        fail!(
            "eigenvalues are found for entries in QQ, with roots, or in a finite field; for others, `charpoly(A, t)` has them as its roots"
        );
    };
    let field = if is_solvable { ring.field.clone() } else { NamedField::rationals() };
    let name = if field.has_symbol("t") { "lambda" } else { "t" };
    let line = Ring::new(field, vec![Variable::new(name)], Order::GREVLEX, ring.origin.chosen())?;
    let polynomial = Matrix::of(&line, &entries, call.control())?.characteristic_polynomial(0)?;
    let ideal = Arc::new(Ideal::new(line.algebra.clone(), line.polynomials(&polynomial)?));
    let roots = solutions(call, &line, &ideal.into(), false)?;
    Ok(roots.into_iter().map(Value::from).collect())
}

fn jacobian(call: &mut Call) -> Result<Value> {
    if call.needs_chain_rule() {
        let letters = call.letters((call.arguments.len() > 1).then_some(1))?;
        let row = |f: &Value| {
            letters
                .iter()
                .map(|own| call.calculator().derivative(f, own))
                .collect::<Result<Value>>()
        };
        return call.argument(0, |functions| functions.to_items().iter().map(row).collect());
    }
    let (ring, control) = (call.ring()?, call.control());
    let variables = match call.arguments.len() {
        1 => (0..ring.variables.len()).into_vec(),
        _ => call.variables(1, &ring)?,
    };
    let row = |function: &Value| {
        let fraction = ring.fraction(function, control)?;
        let derivative = |&variable: &usize| {
            Ok(ring.fraction_value(ring.algebra.fraction_derivative(&fraction, variable, control)?))
        };
        variables.iter().map(derivative).collect::<Result<Value>>()
    };
    call.argument(0, |functions| functions.to_items().iter().map(row).collect())
}
