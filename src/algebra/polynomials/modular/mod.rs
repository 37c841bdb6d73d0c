//! Lists of polynomials over QQ from their images modulo many primes.
//!
//! One prime is used to *learn* the computation and the monomials of the answer. Further primes
//! *replay* it, across threads, until every coefficient is reconstructed. One more prime computes
//! the answer afresh; if it disagrees, a prime was unlucky and everything starts again.
//! The result is right with overwhelming probability, but is not proved.

mod denominator;
mod lifting;
mod primes;

use itertools::Itertools;
use num_rational::BigRational;

use self::lifting::Lifter;
pub use self::primes::{primes_from, random_primes};
use crate::algebra::numbers::field::{Field, PrimeField};
use crate::algebra::polynomials::poly::Polynomial;
use crate::algebra::{Control, Gauge, IntoVec, Result, parallel};

/// Polynomials modulo a prime.
pub type Image = Vec<Polynomial<u32>>;

/// The coefficients of an [`Image`] on monomials known in advance. Some may be zero.
pub type Coefficients = Vec<Vec<u32>>;

/// A computation whose result commutes with reduction modulo almost every prime. Each method
/// gives `None` for a prime that it finds unsuitable.
pub trait Problem: Sync {
    type Trace: Send + Sync;

    fn learn(&self, field: PrimeField) -> Result<Option<(Image, Self::Trace)>>;

    /// The coefficients on the monomials of the image that `trace` was learnt with.
    fn replay(&self, trace: &Self::Trace, field: PrimeField) -> Result<Option<Coefficients>>;

    /// The image, by a computation that owes nothing to any trace.
    fn solve(&self, field: PrimeField) -> Result<Option<Image>>;
}

/// `primes` must not repeat or end.
pub fn lift<P: Problem>(
    problem: &P,
    primes: &mut impl Iterator<Item = PrimeField>,
    control: &Control,
) -> Result<Vec<Polynomial<BigRational>>> {
    loop {
        control.check()?;
        let (first, witness) = primes.next_tuple().expect("the primes do not end");
        // Neither run keeps all threads busy alone.
        let (learnt, fresh) = parallel::join(|| problem.learn(first), || problem.solve(witness));
        let Some(((image, trace), fresh)) = learnt?.zip(fresh?) else { continue };
        let replay = |field| problem.replay(&trace, field);
        if let Some(candidate) =
            control.step("further primes", &"fractions are rebuilt from their residues", || {
                candidate(first, image, replay, primes, control)
            })?
            && candidate.len() == fresh.len()
            && parallel::all(candidate.iter().zip(fresh), |(f, g)| Ok(is_image(f, &g, witness)))?
        {
            return Ok(candidate);
        }
    }
}

/// The values of `actual` at the keys `expected`, unless it has other keys. Both are in one order.
pub fn align<K: PartialEq, E: Default>(
    expected: impl Iterator<Item = K>,
    actual: impl Iterator<Item = (K, E)>,
) -> Option<Vec<E>> {
    let mut actual = actual.peekable();
    let values = expected
        .map(|key| {
            actual.next_if(|(found, _)| *found == key).map_or_else(E::default, |(_, value)| value)
        })
        .into_vec();
    actual.peek().is_none().then_some(values)
}

/// The coefficients of `actual` on the monomials of `expected`, if it has no others and leads alike.
pub fn align_image<E: Clone + Default + PartialEq>(
    expected: &Image,
    actual: &[Polynomial<E>],
) -> Option<Vec<Vec<E>>> {
    let aligned = |(expected, f): (&Polynomial<u32>, &Polynomial<E>)| {
        align(expected.monomials(), f.terms().map(|(c, monomial)| (monomial, c.clone())))
            .filter(|values| values.first() != Some(&E::default()))
    };
    (expected.len() == actual.len()).then(|| expected.iter().zip(actual).map(aligned).collect())?
}

/// [`lift`] for a computation that has nothing to learn from its first prime.
pub fn lift_images(
    image: impl Fn(PrimeField) -> Result<Option<Image>> + Sync,
    primes: &mut impl Iterator<Item = PrimeField>,
    control: &Control,
) -> Result<Vec<Polynomial<BigRational>>> {
    lift(&Untraced(image), primes, control)
}

struct Untraced<F>(F);

impl<F: Fn(PrimeField) -> Result<Option<Image>> + Sync> Problem for Untraced<F> {
    type Trace = Image;

    fn learn(&self, field: PrimeField) -> Result<Option<(Image, Image)>> {
        Ok(self.solve(field)?.map(|image| (image.clone(), image)))
    }

    fn replay(&self, first: &Image, field: PrimeField) -> Result<Option<Coefficients>> {
        Ok(self.solve(field)?.and_then(|image| align_image(first, &image)))
    }

    fn solve(&self, field: PrimeField) -> Result<Option<Image>> {
        self.0(field)
    }
}

/// The first polynomials over QQ that have the `image` and enough replays of it, without a check.
/// `None` if most replays fail.
pub fn candidate(
    first: PrimeField,
    image: Image,
    replay: impl Fn(PrimeField) -> Result<Option<Coefficients>> + Sync,
    primes: &mut impl Iterator<Item = PrimeField>,
    control: &Control,
) -> Result<Option<Vec<Polynomial<BigRational>>>> {
    let mut lifter = Lifter::new(first, &image);
    let (mut failures, is_tiny) = (0, image.iter().map(Polynomial::len).sum::<usize>() < 8);
    while !lifter.advance(control)? {
        // Batches grow, so that attempts at reconstruction take a bounded share of the time.
        let threads = if is_tiny { 1 } else { parallel::threads() };
        let count = (lifter.prime_count() / 16 + 1).next_multiple_of(threads);
        let batch = primes.by_ref().take(count).into_vec();
        let images = parallel::try_map(&batch, |&field| replay(field))?;
        for (field, image) in batch.into_iter().zip(images) {
            match image {
                Some(coefficients) => lifter.add(field, coefficients),
                None => failures += 1,
            }
        }
        control.report(Gauge::Primes, lifter.prime_count());
        if failures > lifter.prime_count() {
            return Ok(None);
        }
    }
    let lifted = image.into_iter().zip(lifter.into_coefficients());
    Ok(Some(lifted.map(|(f, coefficients)| f.with_coefficients(coefficients)).into_vec()))
}

/// Multiplies out instead of reducing `f`, to save an inverse for each term.
fn is_image(f: &Polynomial<BigRational>, image: &Polynomial<u32>, field: PrimeField) -> bool {
    let residues =
        align(f.monomials(), image.terms().map(|(&residue, monomial)| (monomial, residue)));
    residues.is_some_and(|residues| {
        let agrees = |(q, residue): (&BigRational, _)| {
            field.integer(q.numer()) == field.mul(residue, &field.integer(q.denom()))
        };
        f.coefficients().iter().zip(&residues).all(agrees)
    })
}
