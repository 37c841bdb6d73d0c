//! The primes of multi-modular computations.

use std::hash::{DefaultHasher, Hash, Hasher};

use num_rational::BigRational;
use rand::{RngExt, SeedableRng};
use rustc_hash::FxHashSet;

use crate::algebra::field::{PrimeField, Rng};
use crate::algebra::poly::Polynomial;

/// Distinct random primes of 30 bits, at which the kernel is faster for each bit than at 31.
///
/// They are drawn from a hash of the whole input. So runs repeat exactly, and yet no list of
/// primes exists for an input's coefficients to be multiples of.
pub fn random_primes(
    input: &[Polynomial<BigRational>],
) -> impl Iterator<Item = PrimeField> + use<> {
    let mut hasher = DefaultHasher::new();
    for (coefficient, monomial) in input.iter().flat_map(Polynomial::terms) {
        (coefficient.numer(), coefficient.denom(), monomial).hash(&mut hasher);
    }
    let mut rng = Rng::seed_from_u64(hasher.finish());
    let mut seen = FxHashSet::default();
    let odd_numbers = std::iter::repeat_with(move || rng.random_range(1 << 29..1 << 30) | 1);
    odd_numbers.filter_map(PrimeField::new).filter(move |field| seen.insert(field.modulus()))
}
