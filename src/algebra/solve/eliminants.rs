//! For each variable, the polynomial whose roots are its values at the solutions.
//!
//! Modulo each prime, the traces of the powers of a coordinate give its polynomial
//! by Newton's identities. With baby steps `v^i` and giant steps `trace(v^(m*j) * _)`, they take
//! `2*sqrt(n)` products of polynomials.

use itertools::Itertools;

use super::rur::Rur;
use super::scaled::{Scaled, line};
use crate::algebra::Result;
use crate::algebra::field::{Field, PrimeField, Rationals};
use crate::algebra::groebner::Engine;

use crate::algebra::modular::{self, Coefficients, Image, Problem, align_image};

use crate::algebra::univariate::{Dense, Modulus, UnivariateRing};

/// Monic and squarefree, and right with overwhelming probability.
pub fn eliminants(rur: &Rur, engine: &Engine) -> Result<Vec<Dense<Rationals>>> {
    let numerators = rur.numerators.iter().map(Scaled::new).collect();
    let problem = Eliminants { polynomial: Scaled::new(&rur.polynomial), numerators, engine };
    let lifted = modular::lift(&problem, &mut rur.primes(engine), &engine.control)?;
    lifted.iter().map(|f| UnivariateRing::new(&Rationals, &engine.control).dense(f, 0)).collect()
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
        let (f, modulus) = (&reduced[0], Modulus::new(ring, &reduced[0]));
        let Some(inverse) = ring.inverse_mod(&ring.derivative(f), f)? else { return Ok(None) };
        let eliminant = |(numerator, &(_, is_separating)): (_, &(usize, bool))| {
            let mut g = with_values_of(&modulus.mul(numerator, &inverse)?, ring, &modulus)?;
            if !is_separating {
                g = ring.div_rem(&g, &ring.gcd(&g, &ring.derivative(&g))?)?.0;
            }
            Ok(g.to_sparse(&line(field), 0))
        };
        reduced[1..].iter().zip(variables).map(eliminant).collect::<Result<_>>().map(Some)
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
        Ok(align_image(first, &all.map(|index| image[index].clone()).collect_vec()))
    }

    fn solve(&self, field: PrimeField) -> Result<Option<Image>> {
        self.image(&(0..self.numerators.len()).map(|v| (v, false)).collect_vec(), field)
    }
}

/// The monic polynomial whose roots are the values of `v` at the roots of the modulus f.
fn with_values_of(
    v: &Dense<PrimeField>,
    ring: UnivariateRing<PrimeField>,
    modulus: &Modulus<PrimeField>,
) -> Result<Dense<PrimeField>> {
    let (field, f) = (ring.field, modulus.polynomial());
    let (degree, steps) = (f.degree(), (2 * f.degree()).isqrt() + 1);
    let babies = modulus.powers(v, steps + 1)?;
    // The traces of `g * t^k` are the sequence with the numerator `g * f'`.
    let (mut numerator, mut traces) = (ring.derivative(f), Vec::new());
    while traces.len() <= degree {
        let form = modulus.sequence(&numerator)?;
        traces.extend(babies[..steps].iter().map(|power| field.inner_product(&form, power)));
        numerator = modulus.mul(&numerator, &babies[steps])?;
    }
    let mut coefficients = vec![1; degree + 1];
    for k in 1..=degree {
        ring.control.spend(k)?;
        let sum = field.inner_product(&coefficients[degree - k + 1..], &traces[1..]);
        coefficients[degree - k] = field.neg(&field.div(&sum, &field.reduce(k as u64)));
    }
    Ok(ring.polynomial(coefficients))
}
