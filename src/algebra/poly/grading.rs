//! A grading of the monomials under which all the input is homogeneous.
//!
//! Rows of different grades share no column, so each grade gets a small matrix of its own. One
//! random linear form modulo a prime stands for all the gradings that the input admits. If two
//! true grades happen to get the same value, they merely share a matrix.

use rand::RngExt;

use super::{Monomial, Polynomial};
use crate::algebra::chance::fixed_rng;
use crate::algebra::field::{Field, PrimeField};
use crate::algebra::{Control, Result};

pub struct Grading {
    field: PrimeField,
    weights: Vec<u32>,
}

impl Grading {
    pub fn of<E>(
        variables: usize,
        polynomials: &[Polynomial<E>],
        control: &Control,
    ) -> Result<Self> {
        let field = PrimeField::LARGEST;
        // A basis of the forms that are constant on the terms of each polynomial seen so far.
        let mut forms: Vec<Vec<u32>> =
            (0..variables).map(|i| (0..variables).map(|j| u32::from(i == j)).collect()).collect();
        for f in polynomials {
            for monomial in f.monomials().skip(1) {
                if forms.is_empty() {
                    break;
                }
                control.check()?;
                let changed =
                    monomial.pairs(f.monomial(0)).enumerate().filter(|(_, (a, b))| a != b);
                let difference: Vec<_> = changed
                    .map(|(v, (a, b))| {
                        (v, field.sub(&field.reduce(a.into()), &field.reduce(b.into())))
                    })
                    .collect();
                keep_vanishing(&mut forms, &difference, field);
            }
        }
        let mut rng = fixed_rng();
        let mix: Vec<u32> = forms.iter().map(|_| rng.random_range(1..field.modulus())).collect();
        let weights = (0..variables)
            .map(|v| field.dot(mix.iter().zip(forms.iter().map(|form| &form[v]))))
            .collect();
        Ok(Self { field, weights })
    }

    pub fn grade(&self, monomial: &Monomial) -> u32 {
        self.field.dot(self.weights.iter().zip(monomial.exponents()))
    }

    /// The same on these variables alone.
    pub fn restricted(&self, variables: impl Iterator<Item = usize>) -> Self {
        Self { field: self.field, weights: variables.map(|own| self.weights[own]).collect() }
    }

    /// The grade of the product of `monomial` and something of this `grade`.
    pub fn raised(&self, grade: u32, monomial: &Monomial) -> u32 {
        self.field.add(&grade, &self.grade(monomial))
    }
}

/// Cuts the span of `forms` down to those that vanish on a sparse vector.
fn keep_vanishing(forms: &mut Vec<Vec<u32>>, vector: &[(usize, u32)], field: PrimeField) {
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
