//! Models on a design: their values, interpolation and least squares.

use std::sync::Arc;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::factors::Factors;
use crate::algebra::applications::design::{Design, Fit, least_squares};
use crate::algebra::numbers::field::Field;
use crate::algebra::polynomials::domain::Scalar;
use crate::error::{Error, Result, fail};
use crate::library::call::Call;
use crate::library::call::declaration::{Builtin, CERTIFY, RING, value};
use crate::render::Printer;
use crate::value::{Record, Ring, Value};

pub const FUNCTIONS: &[Builtin] = &[
    Builtin {
        name: "z_matrix",
        parameters: &[value("M"), value("D")],
        options: &[RING],
        summary: "The matrix whose row i holds the values of M[i] at the points D.",
        example: "z_matrix([1, y, x*y], [[0, 0], [0, 2], [1, 1]])",
        run: |call| {
            let (Factors { ring, .. }, points) = Factors::of_design(call, 1)?;
            Ok(z_matrix(call, 0, &ring, &points)?
                .into_iter()
                .map(|row| constants(&ring, row))
                .collect())
        },
    },
    Builtin {
        name: "interpolate",
        parameters: &[value("D"), value("values")],
        options: &[RING, CERTIFY],
        summary: "The polynomial in the monomials `est(D)` that has these values at the points.",
        example: "interpolate([[0, 0], [0, 2], [1, 1]], [1, 5, 2])",
        run: interpolate,
    },
    Builtin {
        name: "fit",
        parameters: &[value("D"), value("values"), value("M")],
        options: &[RING],
        summary: "Exact least squares on the terms M, as `{model, coefficients, rss, terms}`. A repeated point is a replicate, \
                  and a term may have a denominator.",
        example: "fit([[1], [2], [3], [3]], [1, 2, 2, 3.5], [1, x])",
        run: fit,
    },
];

fn constants(ring: &Arc<Ring>, scalars: Vec<Scalar>) -> Value {
    scalars.into_iter().map(|scalar| ring.constant_value(scalar)).collect()
}

/// The values of the terms in an argument.
fn z_matrix(
    call: &Call,
    index: usize,
    ring: &Ring,
    points: &[Vec<Scalar>],
) -> Result<Vec<Vec<Scalar>>> {
    let (algebra, control) = (&ring.algebra, call.control());
    let row = |term: &Value| {
        let fraction = ring.fraction(term, control).map_err(|error| {
            Error::new(format!("{}; `vars = [...]` names the coordinates", error.message()))
        })?;
        let value = |(index, point): (usize, &Vec<Scalar>)| {
            control.check()?;
            let denominator = algebra.evaluate(&fraction.denominator, point);
            if algebra.field.is_zero(&denominator) {
                fail!(
                    "division by zero: the term {} has no value at point {}",
                    Printer::TEXT.inline(term),
                    index + 1
                );
            }
            call.engine.assume_nonzero(&algebra.field, [&denominator])?;
            Ok(algebra.field.div(&algebra.evaluate(&fraction.numerator, point), &denominator))
        };
        points.iter().enumerate().map(value).collect()
    };
    call.argument(index, |terms| terms.to_list()?.iter().map(row).collect())
}

/// The second argument: one number for each point.
fn observations(call: &Call, ring: &Ring, count: usize) -> Result<Vec<Scalar>> {
    call.argument(1, |value| {
        let values = value.to_list()?;
        if values.len() != count {
            fail!("expected {count} values, one for each point, but found {}", values.len());
        }
        // A column read from a file is a list of rows.
        values
            .iter()
            .map(|value| match &*value.to_items() {
                [only] => ring.scalar(only),
                _ => ring.scalar(value),
            })
            .collect()
    })
}

fn interpolate(call: &mut Call) -> Result<Value> {
    let (Factors { ring, .. }, points) = Factors::of_design(call, 0)?;
    let values = observations(call, &ring, points.len())?;
    let mut first_seen = FxHashMap::default();
    for (index, point) in points.iter().enumerate() {
        let first = *first_seen.entry(point).or_insert(index);
        if values[first] != values[index] {
            fail!(
                "points {} and {} are the same but have different values; `fit` takes replicates",
                first + 1,
                index + 1
            );
        }
    }
    Ok(ring.value(Design::interpolate(&ring.algebra, points, values, call.engine)?))
}

fn fit(call: &mut Call) -> Result<Value> {
    let (Factors { ring, .. }, points) = Factors::of_design(call, 0)?;
    let (observed, values) =
        (observations(call, &ring, points.len())?, z_matrix(call, 2, &ring, &points)?);
    let terms = call.value(2).to_list()?;
    let fit = least_squares(&ring.algebra.field, &values, &observed, call.engine)?;
    if let (Fit::Best { coefficients, rss }, Some(narrator)) = (&fit, call.narrator(&ring)) {
        narrator.least_squares(&terms, &values, &observed, coefficients, rss)?;
    }
    let calculator = call.calculator();
    let combination = |coefficients: &[Scalar]| {
        let multiple = |(c, term): (&Scalar, &Value)| {
            calculator.product(
                &ring.constant_value(c.clone()),
                &ring.fraction_value(ring.fraction(term, call.control())?),
            )
        };
        calculator.sum(&coefficients.iter().zip(&*terms).map(multiple).collect::<Result<Vec<_>>>()?)
    };
    match fit {
        Fit::Best { coefficients, rss } => Ok(Record::Fit(crate::value::Fit {
            model: combination(&coefficients)?,
            coefficients: constants(&ring, coefficients).to_items().to_vec(),
            rss: ring.constant_value(rss),
            terms: terms.to_vec(),
        })
        .into()),
        Fit::Aliased { term, coefficients } => call.argument(2, |_| {
            let text = |value: &Value| Printer::TEXT.inline(value);
            let involved = coefficients.iter().zip(&*terms).filter(|(c, _)| !ring.algebra.field.is_zero(c));
            let (term, others) = (text(&terms[term]), involved.map(|(_, other)| text(other)).join(", "));
            if others.is_empty() {
                fail!("the model is not identifiable: the term {term} is zero at every point");
            }
            fail!("the model is not identifiable: {term} is aliased with {others}, since {term} = {} at every point", text(&combination(&coefficients)?))
        }),
    }
}
