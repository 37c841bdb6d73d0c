//! The big-integer routines that `num-bigint` lacks or does slowly.

mod chinese;
mod euclid;

use num_bigint::{BigInt, BigUint};
use num_prime::PrimalityTestConfig;
use num_rational::BigRational;
use num_traits::One;

pub use chinese::Remainders;
pub use euclid::{gcd, reconstruct};

/// The fraction in lowest terms. `BigRational::new` does the same with a much slower gcd.
pub fn fraction(numerator: BigInt, denominator: BigInt) -> BigRational {
    let mut common = gcd(&numerator, &denominator);
    if denominator < BigInt::ZERO {
        common = -common;
    }
    if common.is_one() {
        return BigRational::new_raw(numerator, denominator);
    }
    BigRational::new_raw(numerator / &common, denominator / common)
}

pub fn lcm(a: &BigInt, b: &BigInt) -> BigInt {
    a * (b / gcd(a, b))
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
