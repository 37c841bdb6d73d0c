//! The coefficients of known monomials, from images along a geometric progression.

use super::horner_tree::Progression;
use super::random_unit;
use super::univariate::Powers;
use crate::algebra::numbers::field::{Field, Rng};
use crate::algebra::polynomials::poly::{Monomial, MonomialBuf, Poly, Polynomial};
use crate::algebra::polynomials::univariate::{UnivariateRing, Vandermonde};
use crate::algebra::{IntoVec, Result};

/// If so many points fail to tell the monomials apart, the field is too small.
const STEPS_TRIED: usize = 20;

pub struct Skeleton<'a, F: Field> {
    field: &'a F,
    /// Its coefficients may be zero.
    known: &'a Poly<F>,
    progression: Progression<'a, F>,
    /// For each power of the main variable.
    systems: Vec<Vandermonde<'a, F>>,
}

/// The skeletons of several polynomials, and the point along whose powers they are all found.
pub struct Skeletons<'a, F: Field> {
    pub each: Vec<Skeleton<'a, F>>,
    pub step: Vec<F::Element>,
    /// The images that are needed. One is spare, and shows if a monomial is missing.
    pub count: usize,
}

/// For polynomials in the first `free` variables. In only the main one, they must have every power.
pub fn skeletons<'a, F: Field>(
    ring: UnivariateRing<'a, F>,
    known: &'a [Poly<F>],
    free: usize,
    rng: &mut Rng,
) -> Result<Option<Skeletons<'a, F>>> {
    for _ in 0..STEPS_TRIED {
        let others = (1..free).map(|_| random_unit(ring.field, rng));
        let step = [ring.field.one()].into_iter().chain(others).into_vec();
        let each = known.iter().map(|known| Skeleton::new(ring, known, &step));
        if let Some(each) = each.collect::<Result<Option<Vec<_>>>>()? {
            let longest =
                each.iter().flat_map(|own| &own.progression.runs).map(|run| run.len()).max();
            return Ok(Some(Skeletons {
                each,
                step,
                count: longest.unwrap_or(0) + usize::from(free > 1),
            }));
        }
    }
    Ok(None)
}

impl<'a, F: Field> Skeleton<'a, F> {
    fn new(
        ring: UnivariateRing<'a, F>,
        known: &'a Poly<F>,
        step: &[F::Element],
    ) -> Result<Option<Self>> {
        let (field, degrees) = (ring.field, known.degrees());
        let powers = step
            .iter()
            .zip(degrees.exponents())
            .skip(1)
            .map(|(value, &degree)| field.powers(value, degree as usize + 1))
            .into_vec();
        let ratio = |monomial: &Monomial| {
            let factors = powers.iter().zip(&monomial.exponents()[1..]);
            factors
                .fold(field.one(), |product, (powers, &e)| field.mul(&product, &powers[e as usize]))
        };
        let mains = known.monomials().map(|monomial| monomial[0]).into_vec();
        let progression =
            Progression::new(field, &mains, known.monomials().map(ratio).into_vec(), ring.control);
        let systems = progression
            .runs
            .iter()
            .map(|run| Vandermonde::new(ring, progression.ratios[run.clone()].to_vec()));
        let systems = systems.collect::<Result<Option<_>>>()?;
        Ok(systems.map(|systems| Self { field, known, progression, systems }))
    }

    /// Those of the known polynomial itself.
    pub fn images(&self, count: usize) -> Result<Vec<Vec<F::Element>>> {
        self.progression.images(self.known.coefficients(), count)
    }

    /// The coefficients that give these images, in the sequence of the known terms, if any do.
    pub fn solve(&self, images: &[impl AsRef<[F::Element]>]) -> Result<Option<Vec<F::Element>>> {
        let mut coefficients = Vec::with_capacity(self.known.len());
        for (power, (system, run)) in
            self.systems.iter().zip(&self.progression.runs).enumerate().rev()
        {
            let sum = |image: &[F::Element]| {
                image.get(power).cloned().unwrap_or_else(|| self.field.zero())
            };
            let sums =
                images.iter().take(run.len() + 1).map(|image| sum(image.as_ref())).into_vec();
            let Some(own) = system.solve(&sums)? else { return Ok(None) };
            coefficients.extend(own);
        }
        Ok(Some(coefficients))
    }

    /// The polynomial that has these coefficients at ascending powers of one more variable.
    pub fn extended(&self, variable: usize, powers: &Powers<F::Element>) -> Poly<F> {
        let mut result = Poly::<F>::zero(self.known.leading_monomial().exponents().len());
        for (term, monomial) in self.known.monomials().enumerate() {
            let mut monomial = monomial.to_owned();
            for (power, coefficients) in powers.iter().rev() {
                if !self.field.is_zero(&coefficients[term]) {
                    monomial[variable] = *power as u32;
                    result.push(coefficients[term].clone(), &monomial);
                }
            }
        }
        result
    }
}

/// A polynomial in the main variable with every power, even those whose coefficient is zero.
pub fn with_every_power<E: Clone>(coefficients: &[E], variables: usize) -> Polynomial<E> {
    let (mut f, mut monomial) = (Polynomial::zero(variables), MonomialBuf::one(variables));
    for (power, c) in coefficients.iter().enumerate().rev() {
        monomial[0] = power as u32;
        f.push(c.clone(), &monomial);
    }
    f
}
