//! The prime factors of an integer, by trial division and Pollard's rho method in Brent's form.
//!
//! Sources: Bre80.

use std::collections::BTreeMap;

use num_bigint::BigUint;
use num_integer::Integer;
use num_prime::nt_funcs::{factorize64, primes};
use num_traits::{One, Zero};

use super::{is_prime, perfect_power};
use crate::algebra::{Control, Result};

const TRIAL_BOUND: u64 = 10_000;
/// The steps between two gcds.
const BATCH: u64 = 128;

/// Each with its power. Requires a number that is not zero.
pub fn prime_factors(n: &BigUint, control: &Control) -> Result<BTreeMap<BigUint, usize>> {
    let (mut found, mut rest) = (BTreeMap::new(), n.clone());
    for p in primes(if n.bits() > 64 { TRIAL_BOUND } else { 2 }) {
        while (&rest % p).is_zero() {
            control.check()?;
            rest /= p;
            *found.entry(p.into()).or_default() += 1;
        }
    }
    let mut open = vec![(rest, 1)];
    while let Some((own, power)) = open.pop() {
        if let Ok(small) = u64::try_from(&own) {
            let factors = factorize64(small).into_iter();
            factors.for_each(|(p, count)| *found.entry(p.into()).or_default() += count * power);
            continue;
        }
        let (base, count) = control.wait_for(move || perfect_power(own))?;
        let candidate = base.clone();
        if control.wait_for(move || is_prime(&candidate))? {
            *found.entry(base).or_default() += count * power;
        } else {
            let divisor = divisor(&base, control)?;
            open.extend([(base / &divisor, count * power), (divisor, count * power)]);
        }
    }
    Ok(found)
}

/// A proper one, of a composite number.
fn divisor(n: &BigUint, control: &Control) -> Result<BigUint> {
    // A batch that finds all factors at once is tried again with another map, and is shorter then.
    for shift in 1u32.. {
        let batch = (BATCH >> (shift - 1).min(7)).max(1);
        let (mut walker, mut anchor, mut product) =
            (BigUint::from(2u32), BigUint::one(), BigUint::one());
        for step in 1u64.. {
            walker = (&walker * &walker + shift) % n;
            product = product * (&walker + n - &anchor) % n;
            if step.is_power_of_two() {
                anchor.clone_from(&walker);
            }
            if step % batch == 0 {
                control.check()?;
                match product.gcd(n) {
                    common if common == *n => break,
                    common if !common.is_one() => return Ok(common),
                    _ => {}
                }
            }
        }
    }
    unreachable!("the maps do not end")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_factors_are_prime_and_multiply_back() {
        let fermat = (BigUint::one() << 64) + 1u32;
        let mixed = BigUint::from(1_000_003u32).pow(4) * 1_000_033u32 * 360u32;
        for n in (1..200u32).map(BigUint::from).chain([fermat, mixed]) {
            let factors = prime_factors(&n, &Control::default()).unwrap();
            assert!(factors.keys().all(is_prime));
            assert_eq!(factors.iter().map(|(p, &k)| p.pow(k as u32)).product::<BigUint>(), n);
        }
    }
}
