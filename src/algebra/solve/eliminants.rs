//! For each variable, the polynomial whose roots are its values at the solutions.
//!
//! Modulo each prime, the traces of the powers of a coordinate give its characteristic polynomial
//! by Newton's identities. With baby steps `v^i` and giant steps `trace(v^(m*j) * _)`, they take
//! `2*sqrt(n)` products of a matrix and a vector.

use std::iter::successors;

use itertools::Itertools;

use super::rur::{Rur, line};
use super::scaled::Scaled;
use crate::algebra::Result;
use crate::algebra::field::{Field, PrimeField, Rationals};
use crate::algebra::groebner::Engine;
use crate::algebra::linalg::{Kernel, Operator};
use crate::algebra::modular::{self, Coefficients, Image, Problem, align_image};
use crate::algebra::poly::Poly;
use crate::algebra::univariate::{Univariate, UnivariateRing};

/// Monic and squarefree, and right with overwhelming probability.
pub fn eliminants(rur: &Rur, engine: &Engine) -> Result<Vec<Poly<Rationals>>> {
    let split = |f| Scaled::new(f, &engine.control);
    let problem = Eliminants {
        polynomial: split(&rur.polynomial)?,
        numerators: rur.numerators.iter().map(split).try_collect()?,
        engine,
    };
    modular::lift(&problem, &mut rur.primes(engine), &engine.control)
}

struct Eliminants<'a> {
    polynomial: Scaled,
    numerators: Vec<Scaled>,
    engine: &'a Engine,
}

impl Eliminants<'_> {
    /// Those of the `variables`, each given with whether its values are known to be distinct.
    fn image(&self, variables: &[(usize, bool)], field: PrimeField) -> Result<Option<Image>> {
        let ring = UnivariateRing::new(&field, &self.engine.control);
        let numerators = variables.iter().map(|&(variable, _)| &self.numerators[variable]);
        let reduced = [&self.polynomial].into_iter().chain(numerators).map(|f| f.modulo(&ring));
        let Some(reduced) = reduced.collect::<Option<Vec<_>>>() else {
            return Ok(None);
        };
        let (f, kernel) = (&reduced[0], Kernel::new(field, self.engine.instructions));
        let Some(inverse) = ring.inverse_mod(&ring.derivative(f), f)? else { return Ok(None) };
        let coordinates = ring.mul_each_mod(&inverse, &reduced[1..], f, &kernel)?;
        let quotient = Quotient::new(&ring, f, kernel);
        let eliminant = |(v, &(_, is_separating)): (_, &(usize, bool))| {
            let mut g = quotient.characteristic_polynomial(v)?;
            if !is_separating {
                g = ring.div_rem(&g, &ring.gcd(&g, &ring.derivative(&g))?)?.0;
            }
            Ok(g.to_sparse(&line(field), 0))
        };
        coordinates.iter().zip(variables).map(eliminant).collect::<Result<_>>().map(Some)
    }
}

impl Problem for Eliminants<'_> {
    type Trace = Image;

    fn learn(&self, field: PrimeField) -> Result<Option<(Image, Image)>> {
        Ok(self.solve(field)?.map(|image| (image.clone(), image)))
    }

    /// Variables that a symmetry exchanges have one eliminant, which is computed once.
    fn replay(&self, first: &Image, field: PrimeField) -> Result<Option<Coefficients>> {
        let distinct = first.iter().enumerate().unique_by(|&(_, g)| g).collect_vec();
        let count = self.polynomial.integers.len() as u64 - 1;
        let variables = distinct.iter().map(|&(v, g)| (v, g.degree() == count)).collect_vec();
        let Some(image) = self.image(&variables, field)? else { return Ok(None) };
        let all = first.iter().filter_map(|g| distinct.iter().position(|&(_, other)| other == g));
        Ok(align_image(first, &all.map(|index| image[index].clone()).collect()))
    }

    fn solve(&self, field: PrimeField) -> Result<Option<Image>> {
        self.image(&(0..self.numerators.len()).map(|v| (v, false)).collect_vec(), field)
    }
}

/// Polynomials modulo a monic one of degree n.
struct Quotient<'a> {
    ring: &'a UnivariateRing<'a, PrimeField>,
    modulus: &'a Univariate<u32>,
    kernel: Kernel,
    /// Those of `t^k` for k below n.
    traces: Vec<u32>,
}

impl<'a> Quotient<'a> {
    fn new(
        ring: &'a UnivariateRing<PrimeField>,
        modulus: &'a Univariate<u32>,
        kernel: Kernel,
    ) -> Self {
        let (field, degree) = (ring.field, modulus.degree());
        let below = &modulus.coefficients()[..degree];
        let mut traces = vec![field.reduce(degree as u64)];
        for k in 1..degree {
            let own = field.mul(&below[degree - k], &field.reduce(k as u64));
            let earlier = field.dot(below[degree - k + 1..].iter().zip(&traces[1..]));
            traces.push(field.neg(&field.add(&own, &earlier)));
        }
        Self { ring, modulus, kernel, traces }
    }

    fn characteristic_polynomial(&self, v: &Univariate<u32>) -> Result<Univariate<u32>> {
        let (ring, field, degree) = (self.ring, self.ring.field, self.modulus.degree());
        let steps = degree.isqrt() + 1;
        let orbit = |matrix: Operator, start: Vec<u32>, count: usize| {
            let next = |vector: &Vec<u32>| Some(matrix.apply(vector, &self.kernel));
            let checked = |vector| ring.control.check().map(|()| vector);
            successors(Some(start), next).take(count).map(checked).collect::<Result<Vec<_>>>()
        };
        let multiples = |factor: &[u32]| ring.multiples(factor, self.modulus, &self.kernel);
        let babies = orbit(
            Operator::from_columns(&multiples(v.coefficients())?, ring.control)?,
            vec![1],
            steps + 1,
        )?;
        let giants = orbit(
            Operator::from_rows(&multiples(&babies[steps])?, ring.control)?,
            self.traces.clone(),
            steps,
        )?;
        let traces = itertools::iproduct!(&giants, &babies[..steps]).skip(1).take(degree);
        let traces = traces.map(|(form, power)| field.dot(form.iter().zip(power))).collect_vec();

        let mut coefficients = vec![1; degree + 1];
        for k in 1..=degree {
            ring.control.spend(k)?;
            let sum = field.dot(coefficients[degree - k + 1..].iter().zip(&traces));
            coefficients[degree - k] = field.neg(&field.div(&sum, &field.reduce(k as u64)));
        }
        Ok(ring.polynomial(coefficients))
    }
}
