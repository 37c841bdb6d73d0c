//! A grading of the monomials under which all the input is homogeneous.
//!
//! Rows of different grades share no column, so each grade gets a small matrix of its own. One
//! random linear form modulo a prime stands for all the gradings that the input admits. If two
//! true grades happen to get the same value, they merely share a matrix.

use itertools::{Itertools, iproduct};
use rand::RngExt;

use super::{MAX_EXPONENT, Monomial, Polynomial, weigh};
use crate::algebra::numbers::field::{Field, PrimeField};
use crate::algebra::numbers::integer::without_content;
use crate::algebra::numbers::linalg::separate;
use crate::algebra::runtime::chance::fixed_rng;
use crate::algebra::{Control, Error, IntoVec, Result};

pub struct Grading {
    field: PrimeField,
    weights: Vec<u32>,
}

/// Exponents by variable, less those of another monomial.
type Difference = Vec<(usize, i64)>;

impl Grading {
    pub fn of<E>(
        variables: usize,
        polynomials: &[Polynomial<E>],
        control: &Control,
    ) -> Result<Self> {
        let field = PrimeField::LARGEST;
        let (forms, _) = constant_forms(variables, polynomials, control)?;
        let mut rng = fixed_rng();
        let mix: Vec<u32> = forms.iter().map(|_| rng.random_range(1..field.modulus())).into_vec();
        let weights = (0..variables)
            .map(|v| field.dot(mix.iter().zip(forms.iter().map(|form| &form[v]))))
            .into_vec();
        Ok(Self { field, weights })
    }

    pub fn grade(&self, monomial: &Monomial) -> u32 {
        self.field.dot(self.weights.iter().zip(monomial.exponents()))
    }

    /// The same on these variables alone.
    pub fn restricted(&self, variables: impl Iterator<Item = usize>) -> Self {
        Self { field: self.field, weights: variables.map(|own| self.weights[own]).into_vec() }
    }

    /// The grade of the product of `monomial` and something of this `grade`.
    pub fn raised(&self, grade: u32, monomial: &Monomial) -> u32 {
        self.field.add(&grade, &self.grade(monomial))
    }
}

/// Positive weights under which the polynomials are homogeneous, if any are found.
pub fn positive_weights<E>(
    variables: usize,
    polynomials: &[Polynomial<E>],
    control: &Control,
) -> Result<Option<Vec<i64>>> {
    let (forms, differences) = constant_forms(variables, polynomials, control)?;
    if (0..variables).any(|variable| forms.iter().all(|form| form[variable] == 0)) {
        return Ok(None);
    }
    let sides = iproduct!(&differences, [1, -1]).map(|(difference, sign)| {
        let mut side = vec![0; variables];
        difference.iter().for_each(|&(variable, entry)| side[variable] = sign * entry);
        side
    });
    let sides = sides.into_vec();
    let sides = sides.iter().map(Vec::as_slice).into_vec();
    let mut weights = vec![0i64; variables];
    while let Some(variable) = weights.iter().position(|&weight| weight == 0) {
        let target = (0..variables).map(|own| -i64::from(own == variable)).into_vec();
        let more = match separate(&sides, &target, control) {
            Ok(Some(more)) => without_content(more),
            Ok(None) | Err(Error::WordOverflow) => return Ok(None),
            Err(error) => return Err(error),
        };
        weights.iter_mut().zip(more).for_each(|(own, more)| *own = own.saturating_add(more));
    }
    // The prime may have hidden a difference.
    let is_homogeneous =
        |f: &Polynomial<E>| f.monomials().map(|own| weigh(&weights, own)).all_equal();
    let are_small = weights.iter().all(|&weight| weight <= MAX_EXPONENT.into());
    Ok((are_small && polynomials.iter().all(is_homogeneous)).then_some(weights))
}

/// A basis of the forms that are constant on the terms of each polynomial, and the differences
/// between terms that made them so.
fn constant_forms<E>(
    variables: usize,
    polynomials: &[Polynomial<E>],
    control: &Control,
) -> Result<(Vec<Vec<u32>>, Vec<Difference>)> {
    let mut forms: Vec<Vec<u32>> =
        (0..variables).map(|i| (0..variables).map(|j| u32::from(i == j)).into_vec()).into_vec();
    let mut independent = Vec::new();
    for f in polynomials {
        for monomial in f.monomials().skip(1) {
            if forms.is_empty() {
                break;
            }
            control.check()?;
            let changed = monomial.pairs(f.monomial(0)).enumerate().filter(|(_, (a, b))| a != b);
            let difference = changed.map(|(v, (a, b))| (v, i64::from(a) - i64::from(b))).into_vec();
            keep_vanishing(&mut forms, &difference);
            if forms.len() + independent.len() < variables {
                independent.push(difference);
            }
        }
    }
    Ok((forms, independent))
}

/// Cuts the span of `forms` down to those that vanish on the difference.
fn keep_vanishing(forms: &mut Vec<Vec<u32>>, difference: &Difference) {
    let field = PrimeField::LARGEST;
    let vector =
        difference.iter().map(|&(variable, entry)| (variable, field.word(entry.into()))).into_vec();
    let value =
        |form: &[u32]| field.dot(vector.iter().map(|(variable, entry)| (&form[*variable], entry)));
    let Some(position) = forms.iter().position(|form| value(form) != 0) else { return };
    let pivot = forms.swap_remove(position);
    let minus_inverse = field.neg(&field.inverse(&value(&pivot)));
    for form in forms {
        let factor = field.mul(&value(form), &minus_inverse);
        if factor != 0 {
            field.add_multiple(form, &pivot, &factor);
        }
    }
}
