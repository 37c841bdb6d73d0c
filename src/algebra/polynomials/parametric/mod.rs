//! Lists of monic polynomials over a field of rational functions, from their values at many points.
//!
//! One point is used to *learn* the computation, which is then *replayed* at 32 points at once.
//! Lines show the degrees. The denominators are found as products of shared factors, which leaves
//! polynomials to interpolate; over QQ both go through primes. One more point computes the answer
//! afresh. The result is right with overwhelming probability, but is not proved.

mod batch;
mod degree_bounds;
mod denominators;
mod line;
mod lower_set;
mod newton;
mod numerators;
#[cfg(test)]
mod tests;

use itertools::izip;
use rand::{RngExt, SeedableRng};

pub use self::batch::{Batch, value_at};
use self::batch::{random_point, sample};
use self::degree_bounds::DegreeBounds;
use self::denominators::Denominators;
use crate::algebra::numbers::field::{Field, PrimeField, Rng};
use crate::algebra::numbers::simd::{LANES, Lanes};
use crate::algebra::polynomials::domain::{Domain, Scalar};
use crate::algebra::polynomials::modular::{Image, align, align_image, candidate, primes_from};
use crate::algebra::polynomials::poly::{Poly, PolyRing, Polynomial};
use crate::algebra::runtime::chance::fixed_rng;
use crate::algebra::{Control, Error, IntoVec, Result, parallel};

/// The highest degree in the parameters that is interpolated.
pub const MAX_DEGREE: usize = 1 << 12;

/// Modulo a smaller prime, too many points are special.
const MIN_PRIME: u32 = 1 << 10;

/// Modulo a small prime, many attempts end at once because a coefficient vanished by chance.
const ATTEMPTS: usize = 30;

/// A coprime numerator and denominator.
pub type Quotient = [Poly<Domain>; 2];

/// Is told the work that lies ahead, and may end the computation with an error.
pub type Foresee<'a> = &'a dyn Fn(u64) -> Result<()>;

type Replay<'a> = &'a (dyn Fn(&Batch) -> Result<Option<Vec<Vec<Lanes>>>> + Sync);

/// A computation whose result commutes with putting in almost any values for the parameters. Each
/// method gives `None` for points that it finds unsuitable.
pub trait Problem: Sync {
    type Trace: Sync;

    fn learn(&self, prime: PrimeField, point: &[u32]) -> Result<Option<(Image, Self::Trace)>>;

    /// The coefficients on the monomials of the image that `trace` was learnt with.
    fn replay(&self, trace: &Self::Trace, batch: &Batch) -> Result<Option<Vec<Vec<Lanes>>>>;

    /// The image, by a computation that owes nothing to any trace.
    fn solve(&self, prime: PrimeField, point: &[u32]) -> Result<Option<Image>>;
}

/// Whether parameters over this field can be interpolated.
pub fn suits(base: &Domain) -> bool {
    matches!(base, Domain::Prime(prime) if prime.modulus() > MIN_PRIME) || base.is_rationals()
}

/// The answer, with coefficients from the `ring` of the parameters, whose order is grevlex. `None`
/// if it is too large for this method, or if every attempt was unlucky.
pub fn interpolate(
    problem: &impl Problem,
    ring: &PolyRing<Domain>,
    seed: u64,
    foresee: Foresee,
    control: &Control,
) -> Result<Option<Vec<Polynomial<Quotient>>>> {
    let mut choices = RandomChoices::new(&ring.field, seed);
    for _ in 0..ATTEMPTS {
        match attempt(problem, ring, &mut choices, foresee, control) {
            Ok(None) => {}
            Err(Error::NoRoom) => break,
            finished => return finished,
        }
    }
    Ok(None)
}

fn attempt(
    problem: &impl Problem,
    ring: &PolyRing<Domain>,
    choices: &mut RandomChoices,
    foresee: Foresee,
    control: &Control,
) -> Result<Option<Vec<Polynomial<Quotient>>>> {
    let (prime, point) = choices.draw(ring.variables);
    let Some((image, trace)) = problem.learn(prime, &point)? else { return Ok(None) };
    let coefficients = &|batch: &Batch| problem.replay(&trace, batch);
    let (_, work) = control.measure(|control| {
        sample(prime, &[point], control, |batch| coefficients(batch).map(|_| None))
    })?;
    let family = &Family::new(ring, &image, coefficients, work, control);

    let Some(mut degree_bounds) = DegreeBounds::new(family, prime, foresee, &mut choices.rng)?
    else {
        return Ok(None);
    };
    let Some(denominators) = Denominators::find(family, &mut degree_bounds, choices)? else {
        return Ok(None);
    };
    let Some(numerators) = numerators::find(family, &denominators, &mut degree_bounds, choices)?
    else {
        return Ok(None);
    };
    if !is_confirmed(problem, ring, &image, &numerators, choices)? {
        return Ok(None);
    }
    let polynomials = itertools::izip!(image, numerators, &denominators.powers);
    let polynomials = parallel::try_map(polynomials, |(f, numerators, powers)| {
        let own = (&denominators.factors[..], &powers[..]);
        Ok(f.with_coefficients(numerators::in_lowest_terms(ring, &numerators, own, control)?))
    });
    polynomials.map(Some)
}

/// Whether fresh computations agree, at so many points that a mistake would show.
fn is_confirmed(
    problem: &impl Problem,
    ring: &PolyRing<Domain>,
    image: &Image,
    numerators: &[Vec<Poly<Domain>>],
    choices: &mut RandomChoices,
) -> Result<bool> {
    let degree = numerators.iter().flatten().map(Polynomial::degree).max().unwrap_or(0);
    let mut bits = 0;
    while bits < 40 {
        let (prime, point) = choices.draw(ring.variables);
        let Some(fresh) = problem.solve(prime, &point)? else { continue };
        let agrees =
            |(f, numerators, fresh): (&Polynomial<u32>, &Vec<Poly<Domain>>, &Polynomial<u32>)| {
                let expected =
                    align(f.monomials(), fresh.terms().map(|(&c, monomial)| (monomial, c)));
                let values: Option<Vec<_>> = numerators
                    .iter()
                    .map(|own| value_at(&ring.field, own, prime, &point))
                    .collect();
                expected.zip(values).is_some_and(|(expected, values)| {
                    values[0] != 0
                        && izip!(expected, &values)
                            .all(|(c, &value)| prime.mul(&c, &values[0]) == value)
                })
            };
        if fresh.len() != image.len()
            || !parallel::all(itertools::izip!(image, numerators, &fresh), |own| Ok(agrees(own)))?
        {
            return Ok(false);
        }
        bits += (u64::from(prime.modulus()) / (degree + 1)).max(2).ilog2();
    }
    Ok(true)
}

/// The coefficients of the answer, as functions of the parameters.
struct Family<'a> {
    ring: &'a PolyRing<Domain>,
    coefficients: Replay<'a>,
    /// The number of terms of each polynomial.
    sizes: Vec<usize>,
    work_at_point: u64,
    control: &'a Control,
}

impl<'a> Family<'a> {
    fn new(
        ring: &'a PolyRing<Domain>,
        image: &Image,
        coefficients: Replay<'a>,
        work_of_batch: u64,
        control: &'a Control,
    ) -> Self {
        let sizes = image.iter().map(Polynomial::len).into_vec();
        let work_at_point =
            300 + work_of_batch / LANES as u64 + 5 * sizes.iter().sum::<usize>() as u64;
        Self { ring, coefficients, sizes, work_at_point, control }
    }

    /// A random combination of the coefficients of each wanted polynomial. It has their common
    /// denominator, and the highest degree of their numerators over it.
    fn mixtures(
        &self,
        batch: &Batch,
        wanted: impl Iterator<Item = usize>,
    ) -> Result<Option<Vec<Lanes>>> {
        let (field, mut rng) = (&batch.field, fixed_rng());
        let Some(all) = (self.coefficients)(batch)? else { return Ok(None) };
        let mixture = |index: usize| {
            let weights = all[index].iter().map(|_| field.random(&mut rng)).into_vec();
            field.inner_product(&all[index], &weights)
        };
        Ok(Some(wanted.map(mixture).into_vec()))
    }

    fn work(&self, points: usize) -> u64 {
        self.work_at_point * points as u64
    }

    fn work_through_primes(&self, points: usize) -> u64 {
        self.work(points) * if self.ring.field.is_rationals() { 3 } else { 1 }
    }
}

/// The random choices: points, and over QQ primes.
struct RandomChoices {
    rng: Rng,
    primes: Box<dyn Iterator<Item = PrimeField>>,
}

impl RandomChoices {
    fn new(base: &Domain, seed: u64) -> Self {
        let mut rng = Rng::seed_from_u64(seed);
        let primes: Box<dyn Iterator<Item = PrimeField>> = match *base {
            Domain::Prime(prime) => Box::new(std::iter::repeat(prime)),
            _ => Box::new(primes_from(Rng::from_rng(&mut rng))),
        };
        Self { rng, primes }
    }

    fn draw(&mut self, parameters: usize) -> (PrimeField, Vec<u32>) {
        let prime = self.primes.next().expect("the primes do not end");
        (prime, random_point(prime, parameters, &mut self.rng))
    }

    /// The polynomials in the parameters that have an `image` modulo each prime. For the later
    /// primes, it is given that of the `first`.
    fn lift(
        &mut self,
        family: &Family,
        first: PrimeField,
        image: impl Fn(PrimeField, Option<&Image>, &mut Rng) -> Result<Option<Image>> + Sync,
    ) -> Result<Option<Vec<Poly<Domain>>>> {
        let Some(start) = image(first, None, &mut self.rng)? else { return Ok(None) };
        if !family.ring.field.is_rationals() {
            return Ok(Some(start.into_iter().map(|f| f.into_map(Scalar::Residue)).into_vec()));
        }
        let seed: u64 = self.rng.random();
        let replay = |prime: PrimeField| {
            let mut rng = Rng::seed_from_u64(seed ^ u64::from(prime.modulus()));
            Ok(image(prime, Some(&start), &mut rng)?.and_then(|own| align_image(&start, &own)))
        };
        let lifted = candidate(first, start.clone(), replay, &mut self.primes, family.control)?;
        Ok(lifted.map(|all| all.into_iter().map(|f| f.into_map(Scalar::from)).into_vec()))
    }
}
