//! The polynomials times their denominators, and then each coefficient in lowest terms.

use std::sync::OnceLock;

use itertools::izip;
use rustc_hash::FxHashMap;

use super::batch::{Batch, sample};
use super::degree_bounds::DegreeBounds;
use super::denominators::Denominators;
use super::lower_set::LowerSet;
use super::{Family, Quotient, RandomChoices, newton};
use crate::algebra::numbers::field::{Field, Rng};
use crate::algebra::polynomials::domain::Domain;
use crate::algebra::polynomials::modular::Image;
use crate::algebra::polynomials::poly::{Poly, PolyRing, Polynomial};
use crate::algebra::polynomials::univariate::UnivariateRing;
use crate::algebra::{Control, IntoVec, Result};

/// The numerators of each polynomial, the first of which is its denominator.
pub fn find(
    family: &Family,
    denominators: &Denominators,
    degree_bounds: &mut DegreeBounds,
    choices: &mut RandomChoices,
) -> Result<Option<Vec<Vec<Poly<Domain>>>>> {
    let (parameters, control) = (family.ring.variables, family.control);
    let bounded = degree_bounds
        .grid(0, 1, |section| Ok(section.degrees.iter().copied().max().unwrap_or(0)))?;
    let degrees = izip!(&degree_bounds.sections[0].degrees, &family.sizes);
    let degrees = degrees.flat_map(|(&degree, &size)| std::iter::repeat_n(degree, size)).into_vec();
    let numerators = |batch: &Batch| {
        let scales = denominators.values(batch, 0..family.sizes.len())?;
        let scaled =
            |(own, scale): (Vec<_>, _)| own.into_iter().map(move |c| batch.field.mul(&c, &scale));
        Ok((family.coefficients)(batch)?.map(|all| izip!(all, scales).flat_map(scaled).into_vec()))
    };
    // The first prime shows which monomials occur.
    let occurring = OnceLock::new();
    let image = |prime, first: Option<&Image>, rng: &mut Rng| {
        let set = first.map_or(&bounded, |first| {
            occurring.get_or_init(|| {
                LowerSet::below(parameters, first.iter().flat_map(Polynomial::monomials))
            })
        });
        let source = |points: &[_]| sample(prime, points, control, numerators);
        newton::interpolate(set, &degrees, UnivariateRing::new(&prime, control), &source, rng)
    };
    Ok(choices.lift(family, degree_bounds.prime, image)?.map(|all| {
        let mut all = all.into_iter();
        family.sizes.iter().map(|&size| all.by_ref().take(size).into_vec()).into_vec()
    }))
}

/// Each numerator over the first, which is a constant times these powers of irreducible `factors`.
pub fn in_lowest_terms(
    ring: &PolyRing<Domain>,
    numerators: &[Poly<Domain>],
    (factors, powers): (&[Poly<Domain>], &[(usize, u64)]),
    control: &Control,
) -> Result<Vec<Quotient>> {
    let mut by_cancelled: FxHashMap<Vec<usize>, Poly<Domain>> = FxHashMap::default();
    let quotient = |numerator: &Poly<Domain>| {
        let (mut numerator, mut cancelled) = (numerator.clone(), Vec::new());
        for &(factor, exponent) in powers {
            for _ in 0..exponent {
                let Some(rest) = ring.exact_quotient(&numerator, &factors[factor], control)? else {
                    break;
                };
                numerator = rest;
                cancelled.push(factor);
            }
        }
        if !by_cancelled.contains_key(&cancelled) {
            let rest = cancelled.iter().try_fold(numerators[0].clone(), |rest, &factor| {
                ring.divide_exactly(&rest, &factors[factor], control)
            })?;
            by_cancelled.insert(cancelled.clone(), rest);
        }
        Ok([numerator, by_cancelled[&cancelled].clone()])
    };
    [Ok([ring.one(), ring.one()])].into_iter().chain(numerators[1..].iter().map(quotient)).try_vec()
}
