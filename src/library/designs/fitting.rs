//! Models on a design: their values, interpolation and least squares.

use std::sync::Arc;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::factors::Factors;
use crate::algebra::IntoVec;
use crate::algebra::applications::design::{Design, Fit, least_squares};
use crate::algebra::numbers::field::Field;
use crate::algebra::polynomials::domain::Scalar;
use crate::error::{AllOk, Error, ErrorKind, Result, fail};
use crate::library::call::Call;
use crate::library::call::declaration::{Builtin, CERTIFY, RING, value};
use crate::render::Printer;
use crate::value::{Choices, CommonRing, List, Record, Ring, Substitution, Value};

pub const FUNCTIONS: &[Builtin] = &[
    Builtin {
        name: "z_matrix",
        parameters: &[value("M"), value("D")],
        options: &[RING],
        summary: "The matrix whose row i holds the values of M[i] at the points D.",
        example: "z_matrix([1, y, x*y], [[0, 0], [0, 2], [1, 1]])",
        run: |call| {
            let Model { ring, values, .. } = Model::of(call, 1, 0)?;
            Ok(values.into_iter().map(|row| constants(&ring, row)).collect())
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
                  and a term may have a denominator, a root, a sine or a cosine.",
        example: "fit([[1], [2], [3], [3]], [1, 2, 2, 3.5], [1, x])",
        run: fit,
    },
];

/// Some terms on a design.
struct Model {
    /// Its field has all the values.
    ring: Arc<Ring>,
    terms: Vec<Value>,
    /// A row for each term.
    values: Vec<Vec<Scalar>>,
    points: usize,
}

impl Model {
    /// From the arguments with these indices.
    fn of(call: &mut Call, design: usize, terms: usize) -> Result<Self> {
        if call.value(terms).has_functions() {
            return Self::of_functions(call, design, terms);
        }
        let (Factors { ring, .. }, points) = Factors::of_design(call, design)?;
        let values = z_matrix(call, terms, &ring, &points)?;
        let in_ring = |term: &Value| Ok(ring.fraction_value(ring.fraction(term, call.control())?));
        let terms = call.value(terms).to_list()?.iter().map(in_ring).all_ok()?;
        Ok(Self { ring, terms, values, points: points.len() })
    }

    /// No ring has these terms, so each point is put into them.
    fn of_functions(call: &mut Call, design: usize, index: usize) -> Result<Self> {
        let ((factors, points), given) =
            (Factors::with_rows(call, design, true)?, call.elements(index)?);
        let (choices, mut rows) = (Choices::default(), Vec::new());
        for term in given.iter() {
            let value = |(number, point): (usize, &List)| {
                let images = factors
                    .ring
                    .variables
                    .iter()
                    .cloned()
                    .zip(factors.ranked(point).cloned())
                    .into_vec();
                let image = Substitution::new(call.operators(), &choices, images, |own| {
                    Printer::TEXT.inline(own)
                })
                .of(term);
                let term = || Printer::TEXT.inline(term);
                match image.map(|own| {
                    own.bare(&mut call.grounds.borrow_mut().caveats).with_plain_numbers(&mut None)
                }) {
                    Ok(own) if own.has_letters() => fail!(
                        "the term {} has a letter that is no coordinate; `vars = [...]` names the coordinates",
                        term()
                    ),
                    Err(error) if error.kind() == ErrorKind::Input => fail!(
                        "the term {} has no value at point {number}: {}",
                        term(),
                        error.message()
                    ),
                    outcome => outcome,
                }
            };
            rows.push(
                call.argument(index, |_| (1..).zip(&points).map(value).collect::<Result<Value>>())?,
            );
        }
        let others = (0..call.arguments.len())
            .filter(|own| ![design, index].contains(own))
            .map(|own| call.value(own));
        let ring = CommonRing::of(rows.iter().chain(others))
            .knowing_pi()
            .for_function(call.in_force(), &choices)?;
        call.works_over(ring.field.clone());
        let scalars = |row: &Value| row.to_items().iter().map(|own| ring.scalar(own)).collect();
        let values = rows.iter().map(scalars).all_ok()?;
        Ok(Self {
            ring,
            terms: call.value(index).to_list()?.to_vec(),
            values,
            points: points.len(),
        })
    }
}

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
    let Model { ring, terms, values, points } = Model::of(call, 0, 2)?;
    let observed = observations(call, &ring, points)?;
    let fit = least_squares(&ring.algebra.field, &values, &observed, call.engine)?;
    if let (Fit::Best { coefficients, rss }, Some(narrator)) = (&fit, call.narrator(&ring)) {
        narrator.least_squares(&terms, &values, &observed, coefficients, rss)?;
    }
    let calculator = call.calculator();
    let combination = |coefficients: &[Scalar]| {
        let multiple = |(c, term): (&Scalar, &Value)| {
            calculator.product(&ring.constant_value(c.clone()), term)
        };
        calculator.sum(&coefficients.iter().zip(&*terms).map(multiple).all_ok()?)
    };
    match fit {
        Fit::Best { coefficients, rss } => Ok(Record::Fit(crate::value::Fit {
            model: combination(&coefficients)?,
            coefficients: constants(&ring, coefficients).to_items().to_vec(),
            rss: ring.constant_value(rss),
            terms: call.value(2).to_list()?.to_vec(),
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
