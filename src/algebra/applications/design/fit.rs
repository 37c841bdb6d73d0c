//! Exact least squares.

use super::conjugation::Conjugation;
use crate::algebra::bases::groebner::Engine;
use crate::algebra::numbers::field::Field;
use crate::algebra::numbers::linalg::Span;
use crate::algebra::polynomials::domain::{Domain, Scalar};
use crate::algebra::{IntoVec, Result};

pub enum Fit {
    Best {
        coefficients: Vec<Scalar>,
        rss: Scalar,
    },
    /// The values of this term are those of the earlier terms times these coefficients.
    Aliased {
        term: usize,
        coefficients: Vec<Scalar>,
    },
}

/// The combination of `terms`, each given by its values, that is nearest to `observed`.
pub fn least_squares(
    field: &Domain,
    terms: &[Vec<Scalar>],
    observed: &[Scalar],
    engine: &Engine,
) -> Result<Fit> {
    let control = &engine.control;
    if let Some((term, coefficients)) =
        first_dependent(field, terms.iter().cloned().chain([observed.to_vec()]), engine)?
    {
        let is_exact = term == terms.len();
        return Ok(if is_exact {
            Fit::Best { coefficients, rss: field.zero() }
        } else {
            Fit::Aliased { term, coefficients }
        });
    }
    let conjugation = Conjugation::of(field, control)?;
    let conjugate =
        |values: &[Scalar]| values.iter().map(|value| conjugation.apply(value)).into_vec();
    let inner = |a: &[Scalar], b: &[Scalar]| control.check().map(|()| field.dot(a.iter().zip(b)));
    let conjugates = terms.iter().map(|term| conjugate(term)).into_vec();
    let projections =
        |values: &[Scalar]| conjugates.iter().map(|term| inner(term, values)).try_vec();
    let (gram, right): (Vec<_>, _) =
        (terms.iter().map(|term| projections(term)).try_vec()?, projections(observed)?);
    let (_, coefficients) =
        first_dependent(field, gram.into_iter().chain([right.clone()]), engine)?
            .expect("there are more vectors than entries");
    let rss = field
        .sub(&inner(&conjugate(observed), observed)?, &inner(&conjugate(&coefficients), &right)?);
    Ok(Fit::Best { coefficients, rss })
}

/// The first vector that is a combination of those before it, and that combination.
fn first_dependent(
    field: &Domain,
    vectors: impl Iterator<Item = Vec<Scalar>>,
    engine: &Engine,
) -> Result<Option<(usize, Vec<Scalar>)>> {
    let mut span = Span::new(field);
    for (index, vector) in vectors.enumerate() {
        if let Some(relation) = span.relation(vector, &engine.control)? {
            engine.assume_nonzero(field, [&span.minor()])?;
            return Ok(Some((index, relation.iter().map(|c| field.neg(c)).into_vec())));
        }
    }
    Ok(None)
}
