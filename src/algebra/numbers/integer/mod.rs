//! The big-integer routines that `num-bigint` lacks or does slowly.

mod chinese;
mod convolution;
mod digits;
mod euclid;
mod factors;
mod horner;
pub mod long;
mod pascal;
mod word;

use std::sync::LazyLock;

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_prime::PrimalityTestConfig;
use num_rational::BigRational;
use num_traits::{One, Zero};

use crate::algebra::runtime::stop::checkpoint;
use crate::algebra::tuning;

pub use self::factors::prime_factors;
pub use chinese::Remainders;
pub use convolution::Kronecker;
pub use digits::{Whole, join};
pub use euclid::{gcd, inverse, reconstruct};
pub use horner::Horner;
pub use pascal::pascal_edges;
pub use word::{Word, widening, without_content};

/// The fraction in lowest terms. `BigRational::new` does the same with a much slower gcd.
pub fn fraction(numerator: BigInt, denominator: BigInt) -> BigRational {
    if denominator.is_one() {
        return numerator.into();
    }
    if let (Ok(above), Ok(below @ 1..)) = (i64::try_from(&numerator), i64::try_from(&denominator)) {
        let common = (above % below).gcd(&below);
        return BigRational::new_raw((above / common).into(), (below / common).into());
    }
    let mut common = gcd(&numerator, &denominator);
    if denominator < BigInt::ZERO {
        common = -common;
    }
    if common.is_one() {
        return BigRational::new_raw(numerator, denominator);
    }
    BigRational::new_raw(long::quotient(&numerator, &common), long::quotient(&denominator, &common))
}

/// Each of `numerators` over one positive denominator, in lowest terms.
///
/// What a numerator shares with the denominator, the product of several does. That is usually
/// little, and costs one long gcd for them all.
pub fn fractions(numerators: &[BigInt], denominator: &BigInt) -> Vec<BigRational> {
    let product = numerators.iter().fold(BigInt::one(), |product, n| product * n % denominator);
    let shared = gcd(&product, denominator);
    let lowest = |n: &BigInt| match gcd(n, &shared) {
        common if common.is_one() => BigRational::new_raw(n.clone(), denominator.clone()),
        common => BigRational::new_raw(n / &common, denominator / &common),
    };
    numerators.iter().map(lowest).collect()
}

/// That of `BigRational` would recurse as deep as the two agree.
pub fn compare(a: &BigRational, b: &BigRational) -> std::cmp::Ordering {
    long::product(a.numer(), b.denom()).cmp(&long::product(b.numer(), a.denom()))
}

pub fn lcm(a: &BigInt, b: &BigInt) -> BigInt {
    long::product(a, &long::quotient(b, &gcd(a, b)))
}

/// The multiple of these numbers whose entries are coprime integers, the last of them positive.
pub fn cleared(numbers: &[BigRational]) -> Vec<BigInt> {
    let denominator = numbers.iter().fold(BigInt::one(), |common, q| lcm(&common, q.denom()));
    primitive(numbers.iter().map(|q| q.numer() * (&denominator / q.denom())).collect())
}

/// Without their common factor, and with the last positive. The last is not zero.
pub fn primitive(integers: Vec<BigInt>) -> Vec<BigInt> {
    let content = integers.iter().fold(BigInt::ZERO, |content, n| gcd(&content, n));
    let content =
        if integers.last().is_some_and(|n| *n < BigInt::ZERO) { -content } else { content };
    integers.into_iter().map(|n| n / &content).collect()
}

/// `(s, r)` with `n = s^degree * r` for a non-zero n. Only a power of a large number that is mixed
/// with other large factors can stay in r.
pub fn split_power(n: &BigInt, degree: u32) -> (BigInt, BigInt) {
    static SMALL_PRIMES: LazyLock<Vec<u64>> = LazyLock::new(|| num_prime::nt_funcs::primes(20_000));
    let (mut root, mut radicand, mut rest) =
        (BigUint::one(), BigUint::one(), n.magnitude().clone());
    for &p in &*SMALL_PRIMES {
        if BigUint::from(p * p) > rest {
            break;
        }
        checkpoint();
        if (&rest % p).is_zero() {
            let count = long::remove_factor(&mut rest, &p.into());
            let power = |exponent| long::power(&p.into(), exponent).into_parts().1;
            root = long::natural_product(&root, &power(count / u64::from(degree)));
            radicand *= power(count % u64::from(degree));
        }
    }
    match exact_root(&rest, degree) {
        Some(large) => root = long::natural_product(&root, &large),
        None => radicand *= rest,
    }
    (root.into(), BigInt::from_biguint(n.sign(), radicand))
}

pub fn exact_root(n: &BigUint, degree: u32) -> Option<BigUint> {
    // Few numbers that are no squares look like one modulo all of these.
    let looks_square =
        |p: u32| u32::try_from(n % p).is_ok_and(|own| (0..p).any(|k| k * k % p == own));
    if degree == 2
        && n.bits() > tuning::TRANSFORM_BITS
        && ![63, 64, 65, 11, 17, 19, 23, 29, 31, 37].into_iter().all(looks_square)
    {
        return None;
    }
    let root = BigInt::from(long::root(n, degree));
    (long::power(&root, degree.into()).magnitude() == n).then(|| root.into_parts().1)
}

/// The least `base`, and the exponent, of which `n` is a power.
pub fn perfect_power(mut n: BigUint) -> (BigUint, usize) {
    let mut exponent = 1;
    for p in num_prime::nt_funcs::primes(n.bits() + 1).into_iter().map(|p| p as u32) {
        while let Some(root) = exact_root(&n, p).filter(|root| *root < n) {
            (n, exponent) = (root, exponent * p as usize);
        }
    }
    (n, exponent)
}

/// Exact below 2^64; above, the Baillie-PSW test, which no composite is known to pass.
pub fn is_prime(n: &BigUint) -> bool {
    match u64::try_from(n) {
        Ok(small) => num_prime::nt_funcs::is_prime64(small),
        Err(_) => num_prime::nt_funcs::is_prime(n, Some(PrimalityTestConfig::bpsw())).probably(),
    }
}

/// The number with these 64-bit digits, least significant first.
fn from_limbs(limbs: &[u64]) -> BigUint {
    BigUint::new(limbs.iter().flat_map(|&limb| [limb as u32, (limb >> 32) as u32]).collect())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::testing::{random_integer, seeded};

    #[test]
    fn fractions_over_one_denominator_are_in_lowest_terms() {
        let mut rng = seeded(44);
        for count in 0..40 {
            let shared = random_integer(&mut rng, 90).magnitude() + 1u32;
            let denominator =
                BigInt::from(&shared * 720u32 * (random_integer(&mut rng, 200).magnitude() + 1u32));
            let numerator =
                |k: u32| random_integer(&mut rng, 9 * k) * BigInt::from(shared.pow(k % 3));
            let numerators: Vec<_> = (0..count).map(numerator).collect();
            let plain = numerators
                .iter()
                .map(|n| BigRational::new(n.clone(), denominator.clone()).into_raw());
            assert!(
                fractions(&numerators, &denominator)
                    .into_iter()
                    .map(BigRational::into_raw)
                    .eq(plain)
            );
        }
    }
}
