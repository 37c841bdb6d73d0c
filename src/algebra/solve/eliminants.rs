//! For each variable, the polynomial whose roots are its values at the solutions.
//!
//! Modulo each prime, the traces of the powers of a coordinate give that polynomial by Newton's
//! identities. With baby steps `v^i` and giant steps `v^(m*j)`, they take `3*sqrt(n)` products of a
//! matrix and a vector.

use itertools::Itertools;

use super::rur::{Rur, line};
use crate::algebra::Result;
use crate::algebra::field::{Field, PrimeField, Rationals};
use crate::algebra::groebner::Engine;
use crate::algebra::linalg::{Kernel, Vector};
use crate::algebra::modular::{self, Image, random_primes};
use crate::algebra::poly::Poly;
use crate::algebra::univariate::{Univariate, UnivariateRing};

/// Monic and squarefree, and right with overwhelming probability.
pub fn eliminants(rur: &Rur, engine: &Engine) -> Result<Vec<Poly<Rationals>>> {
    let (ring, control) = (line(Rationals), &engine.control);
    let parts = [&rur.polynomial]
        .into_iter()
        .chain(&rur.numerators)
        .map(|f| ring.split_content(f))
        .collect_vec();
    let image = |field: PrimeField| -> Result<Option<Image>> {
        let univariate = UnivariateRing::new(&field, control);
        let reduce = |(content, f): &(_, Poly<Rationals>)| {
            field.rational(content).map(|content| {
                univariate.dense(&f.map(|c| field.mul(&content, &field.integer(c.numer()))), 0)
            })
        };
        let Some(reduced) =
            parts.iter().map(reduce).collect::<Option<Result<Vec<_>>>>().transpose()?
        else {
            return Ok(None);
        };
        let (f, numerators) = (&reduced[0], &reduced[1..]);
        let Some(inverse) = univariate.inverse_mod(&univariate.derivative(f), f)? else {
            return Ok(None);
        };
        let quotient = Quotient::new(f, Kernel::new(field, engine.instructions));
        let characteristic = |g| {
            Ok(quotient
                .characteristic_polynomial(&univariate.mul_mod(g, &inverse, f)?, &univariate)?
                .to_sparse(&line(field), 0))
        };
        numerators.iter().map(characteristic).collect::<Result<_>>().map(Some)
    };
    let lifted = modular::lift_images(image, &mut random_primes(&rur.numerators), control)?;
    lifted.iter().map(|f| ring.squarefree_part(f, control)).collect()
}

/// Polynomials modulo a monic f of degree n.
struct Quotient {
    kernel: Kernel,
    degree: usize,
    /// `t^n`, reduced.
    overflow: Vector,
    /// Row i holds the traces of `t^(i + j)`.
    trace_form: Vec<Vector>,
}

impl Quotient {
    fn new(f: &Univariate<u32>, kernel: Kernel) -> Self {
        let (field, degree) = (kernel.field(), f.degree());
        let below = &f.coefficients()[..degree];
        let mut sums = vec![field.reduce(degree as u64)];
        for k in 1..2 * degree {
            let own = degree
                .checked_sub(k)
                .map_or(0, |index| field.mul(&below[index], &field.reduce(k as u64)));
            sums.push(
                field.neg(
                    &field.add(&own, &field.dot(below.iter().rev().zip(sums[1..].iter().rev()))),
                ),
            );
        }
        let trace_form =
            sums.windows(degree).take(degree).map(|row| row.iter().copied().collect()).collect();
        Self { kernel, degree, overflow: below.iter().map(|c| field.neg(c)).collect(), trace_form }
    }

    fn characteristic_polynomial(
        &self,
        v: &Univariate<u32>,
        ring: &UnivariateRing<PrimeField>,
    ) -> Result<Univariate<u32>> {
        let (field, steps) = (self.kernel.field(), self.degree.isqrt() + 1);
        let padded = |coefficients: &[u32]| {
            coefficients
                .iter()
                .copied()
                .chain(std::iter::repeat(0))
                .take(self.degree)
                .collect::<Vector>()
        };
        let mut babies = self.powers(padded(&[1]), padded(v.coefficients()), steps + 1);
        ring.control.check()?;
        let giant = babies.pop().unwrap_or_else(|| padded(&[1]));
        let giants = self
            .powers(padded(&[1]), giant, steps)
            .iter()
            .map(|power| power.iter().collect_vec())
            .collect_vec();
        let forms = babies
            .iter()
            .map(|power| self.apply(&self.trace_form, power).iter().collect_vec())
            .collect_vec();
        let traces = itertools::iproduct!(&giants, &forms)
            .skip(1)
            .take(self.degree)
            .map(|(giant, form)| field.dot(giant.iter().zip(form)))
            .collect_vec();

        let mut descending = vec![1];
        for k in 1..=self.degree {
            let sum = field.dot(descending.iter().rev().zip(&traces));
            descending.push(field.neg(&field.div(&sum, &field.reduce(k as u64))));
        }
        Ok(ring.polynomial(descending.into_iter().rev()))
    }

    /// The first `count` of `one`, `base`, `base^2`, ...
    fn powers(&self, one: Vector, base: Vector, count: usize) -> Vec<Vector> {
        let times_t = |column: &Vector| {
            let mut shifted = column.shifted();
            shifted.add_combination([(&self.overflow, column[self.degree - 1])], &self.kernel);
            Some(shifted)
        };
        let matrix = std::iter::successors(Some(base), times_t).take(self.degree).collect_vec();
        std::iter::successors(Some(one), |power| Some(self.apply(&matrix, power)))
            .take(count)
            .collect()
    }

    fn apply(&self, columns: &[Vector], vector: &Vector) -> Vector {
        let mut result = Vector::zero(self.degree);
        result.add_combination(columns.iter().zip(vector.iter()), &self.kernel);
        result
    }
}
