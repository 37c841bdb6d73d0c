//! For each variable, the polynomial whose roots are its values at the solutions.
//!
//! Modulo each prime, the traces of the powers of a coordinate give its polynomial
//! by Newton's identities. With baby steps `v^i` and giant steps `trace(v^(m*j) * _)`, they take
//! `2*sqrt(n)` products of polynomials.

use super::rur::{Rur, UNCONFIRMED};
use super::scaled::{Scaled, line};
use crate::algebra::bases::groebner::Engine;
use crate::algebra::numbers::field::{Field, PrimeField, Rationals};
use crate::algebra::polynomials::modular::{self, Coefficients, Image, Problem, align_image};
use crate::algebra::polynomials::univariate::{Dense, Integral, Modulus, UnivariateRing};
use crate::algebra::{IntoVec, Result};

type Residue = Dense<PrimeField>;

/// Monic and squarefree, and right with overwhelming probability.
pub fn eliminants(rur: &Rur, engine: &Engine) -> Result<Vec<Dense<Rationals>>> {
    Eliminants::new(rur, None, engine).lift()
}

pub struct Eliminants<'a> {
    rur: &'a Rur,
    polynomial: Scaled,
    numerators: Vec<Scaled>,
    /// If there is one, only the values at its roots are wanted, and those that are repeated.
    factor: Option<Scaled>,
    engine: &'a Engine,
}

/// A variable, and whether its values are known to be distinct.
type Wanted = (usize, bool);

impl<'a> Eliminants<'a> {
    pub fn new(rur: &'a Rur, factor: Option<Scaled>, engine: &'a Engine) -> Self {
        let numerators = rur.numerators.iter().map(Scaled::new).into_vec();
        Self { rur, polynomial: Scaled::new(&rur.polynomial), numerators, factor, engine }
    }

    pub fn lift(&self) -> Result<Vec<Dense<Rationals>>> {
        let control = &self.engine.control;
        let lifted = modular::lift(self, &mut self.rur.primes(self.engine), control)?;
        lifted.iter().map(|f| UnivariateRing::new(&Rationals, control).dense(f, 0)).try_vec()
    }

    /// The factor of the representation's polynomial at whose roots a variable is no root of `g`.
    pub fn support(&self, variable: usize, g: &Integral) -> Result<Integral> {
        let control = &self.engine.control;
        let image = |prime| {
            let ring = UnivariateRing::new(&prime, control);
            let Some((f, values)) = self.coordinates(ring, [variable].into_iter())? else {
                return Ok(None);
            };
            let modulus = Modulus::new(ring, &f);
            let step = |sum, c| {
                Ok(ring
                    .add(&modulus.mul(&sum, &values[0])?, &ring.integers(std::slice::from_ref(c))))
            };
            let vanishing = ring.gcd(&f, &g.iter().try_rfold(ring.polynomial([]), step)?)?;
            // The shorter of the two factors needs fewer primes.
            let factors = match 2 * vanishing.degree() < f.degree() {
                true => [vanishing, ring.polynomial([])],
                false => [ring.polynomial([]), ring.div_rem(&f, &vanishing)?.0],
            };
            Ok(Some(factors.map(|own| own.to_sparse(&line(prime), 0)).into()))
        };
        let lifted = modular::lift_images(image, &mut self.rur.primes(self.engine), control)?;
        let integers =
            |f| Ok(Integral::cleared(&UnivariateRing::new(&Rationals, control).dense(f, 0)?));
        match lifted[0].is_zero() {
            true => integers(&lifted[1]),
            false => self
                .polynomial
                .integers
                .exact_quotient(&integers(&lifted[0])?, control)?
                .ok_or(UNCONFIRMED),
        }
    }

    /// The polynomial, and these variables as residues modulo it, unless the prime does not suit.
    fn coordinates(
        &self,
        ring: UnivariateRing<PrimeField>,
        variables: impl Iterator<Item = usize>,
    ) -> Result<Option<(Residue, Vec<Residue>)>> {
        let numerators: Option<Vec<_>> =
            variables.map(|own| self.numerators[own].modulo(&ring)).collect();
        let Some((f, numerators)) = self.polynomial.modulo(&ring).zip(numerators) else {
            return Ok(None);
        };
        let Some(inverse) = ring.inverse_mod(&ring.derivative(&f), &f)? else { return Ok(None) };
        let modulus = Modulus::new(ring, &f);
        let values = numerators.iter().map(|own| modulus.mul(own, &inverse)).try_vec()?;
        Ok(Some((f, values)))
    }

    /// The image for each of the variables, and whether its values are distinct.
    fn image(&self, variables: &[Wanted], field: PrimeField) -> Result<Option<(Image, Vec<bool>)>> {
        let ring = UnivariateRing::new(&field, &self.engine.control);
        let Some((f, values)) = self.coordinates(ring, variables.iter().map(|own| own.0))? else {
            return Ok(None);
        };
        let factor = self
            .factor
            .as_ref()
            .map(|own| own.modulo(&ring).filter(|image| image.degree() == own.integers.degree()));
        if factor.as_ref().is_some_and(Option::is_none) {
            return Ok(None);
        }
        let (modulus, factor) =
            (Modulus::new(ring, &f), factor.flatten().map(|own| ring.monic(&own)));
        let repeated = |g: &Residue| ring.gcd(g, &ring.derivative(g));
        let eliminant = |(value, &(_, is_separating)): (&Residue, &Wanted)| {
            let is_skipped = is_separating && factor.is_some();
            let all = if is_skipped { ring.one() } else { with_values_of(value, ring, &modulus)? };
            let again = if is_separating { ring.one() } else { repeated(&all)? };
            let wanted = match &factor {
                None => ring.div_rem(&all, &again)?.0,
                Some(factor) => {
                    let at_factor = match factor.degree() {
                        0 => ring.one(),
                        _ => with_values_of(
                            &ring.rem(value, factor)?,
                            ring,
                            &Modulus::new(ring, factor),
                        )?,
                    };
                    let both = ring.mul(&again, &at_factor)?;
                    ring.div_rem(&both, &repeated(&both)?)?.0
                }
            };
            Ok((wanted.to_sparse(&line(field), 0), again.degree() == 0))
        };
        values.iter().zip(variables).map(eliminant).collect::<Result<_>>().map(Some)
    }
}

impl Problem for Eliminants<'_> {
    type Trace = (Image, Vec<bool>);

    fn learn(&self, field: PrimeField) -> Result<Option<(Image, Self::Trace)>> {
        let all = (0..self.numerators.len()).map(|variable| (variable, false)).into_vec();
        Ok(self.image(&all, field)?.map(|trace| (trace.0.clone(), trace)))
    }

    /// Variables that a symmetry exchanges have one eliminant, which is computed once.
    fn replay(
        &self,
        (first, separating): &Self::Trace,
        field: PrimeField,
    ) -> Result<Option<Coefficients>> {
        let distinct = first.iter().enumerate().distinct_by(|&(_, g)| g).into_vec();
        let variables = distinct.iter().map(|&(v, _)| (v, separating[v])).into_vec();
        let Some((image, _)) = self.image(&variables, field)? else { return Ok(None) };
        let all = first.iter().filter_map(|g| distinct.iter().position(|&(_, other)| other == g));
        Ok(align_image(first, &all.map(|index| image[index].clone()).into_vec()))
    }

    fn solve(&self, field: PrimeField) -> Result<Option<Image>> {
        Ok(self.learn(field)?.map(|(image, _)| image))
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
