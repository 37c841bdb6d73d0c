//! The primes of multi-modular computations.

use num_rational::BigRational;
use rand::{RngExt, SeedableRng};
use rustc_hash::FxHashSet;

use crate::algebra::IntoVec;
use crate::algebra::numbers::field::PrimeField;
use crate::algebra::polynomials::poly::Polynomial;
use crate::algebra::runtime::chance::{Chance, Rng};

/// Distinct random primes of 30 bits, at which the kernel is faster for each bit than at 31.
pub fn random_primes(
    chance: Chance,
    input: &[Polynomial<BigRational>],
) -> impl Iterator<Item = PrimeField> + use<> {
    // The hash of a `BigRational` would expand a continued fraction.
    let seeds = input.iter().map(|f| {
        chance.seed_for(f.terms().map(|(c, monomial)| (c.numer(), c.denom(), monomial)).into_vec())
    });
    primes_from(Rng::seed_from_u64(chance.seed_for(seeds.into_vec())))
}

/// For results that are checked, or that hold whichever primes are taken.
pub fn primes_from(mut rng: Rng) -> impl Iterator<Item = PrimeField> {
    let mut seen = FxHashSet::default();
    let odd_numbers = std::iter::repeat_with(move || rng.random_range(1 << 29..1 << 30) | 1);
    odd_numbers.filter_map(PrimeField::new).filter(move |field| seen.insert(field.modulus()))
}
