//! Greatest common divisors and rational reconstruction by Lehmer's method.
//!
//! Most quotients of Euclid's algorithm are decided by the leading bits alone. So about 30 bits'
//! worth of steps are taken on single words, and then applied to the long numbers in one pass.
//! Very long numbers take the same idea recursively, with half of their bits in place of a word (Schönhage).
//!
//! Sources: Leh38.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use super::from_limbs;
use super::long::{divided, product};
use crate::algebra::runtime::stop::checkpoint;
use crate::algebra::tuning;

/// A quotient of this many bits is taken as the sign of a small fraction. By chance, one turns
/// up about once in 2^40 steps.
const TELLING_QUOTIENT_BITS: u64 = 40;

/// The non-negative greatest common divisor.
pub fn gcd(a: &BigInt, b: &BigInt) -> BigInt {
    let (a, b) = (a.magnitude(), b.magnitude());
    let (larger, smaller) = if a >= b { (a, b) } else { (b, a) };
    if let Ok(word) = u64::try_from(smaller) {
        return gcd_with_word(larger, word).into();
    }
    if smaller.bits() > tuning::RECURSIVE_GCD_BITS {
        let [a, b] = halved([larger, smaller].map(|own| own.clone().into())).1;
        return if b.is_zero() {
            a
        } else {
            gcd(&b, &divided(a.magnitude(), b.magnitude()).1.into())
        };
    }
    let mut remainders = LongPair::new(larger, smaller);
    while remainders.bits().1 > 64 {
        remainders.advance();
    }
    gcd_with_word(&from_limbs(&remainders.first), remainders.second[0]).into()
}

/// By rows. Its determinant is 1 or -1, so it keeps the gcd of a pair.
type Matrix = [[BigInt; 2]; 2];

/// Takes a descending pair of natural numbers to one whose second is at most half as long as the first was.
fn halved(mut pair: [BigInt; 2]) -> (Matrix, [BigInt; 2]) {
    let (bits, mut whole): (_, Matrix) =
        (pair[0].bits(), [[1, 0], [0, 1]].map(|row| row.map(BigInt::from)));
    let times = |[u, v]: &[BigInt; 2], a: &BigInt, b: &BigInt| product(u, a) + product(v, b);
    while pair[1].bits() > bits / 2 {
        let taken = (2 * (pair[0].bits() - bits / 2)).min(bits / 2);
        let heads = pair.each_ref().map(|own| own >> (pair[0].bits() - taken));
        let mut matrix = if taken > tuning::RECURSIVE_GCD_BITS / 8 {
            halved(heads).0
        } else {
            halving_by_words(&heads)
        };
        let mut next = matrix.each_ref().map(|row| times(row, &pair[0], &pair[1]));
        if next.iter().any(|own| own.bits() >= pair[0].bits()) {
            let (quotient, rest) = divided(pair[0].magnitude(), pair[1].magnitude());
            (matrix, next) = (
                [[0.into(), 1.into()], [1.into(), -BigInt::from(quotient)]],
                [pair[1].clone(), rest.into()],
            );
        }
        // The bits that were left out may have turned the last steps round.
        for (row, own) in matrix.iter_mut().zip(&mut next).filter(|(_, own)| own.is_negative()) {
            row.iter_mut().chain([own]).for_each(|entry| *entry = -std::mem::take(entry));
        }
        if next[0] < next[1] {
            next.reverse();
            matrix.reverse();
        }
        let rows = matrix
            .each_ref()
            .map(|row| [0, 1].map(|column| times(row, &whole[0][column], &whole[1][column])));
        (whole, pair) = (rows, next);
    }
    (whole, pair)
}

/// The matrix of [`halved`], up to the signs of its rows.
fn halving_by_words([a, b]: &[BigInt; 2]) -> Matrix {
    let mut remainders = LongPair::new(a.magnitude(), b.magnitude());
    let mut columns =
        [[1u32, 0], [0, 1]].map(|[above, below]| LongPair::new(&above.into(), &below.into()));
    while remainders.bits().1 > a.bits() / 2 {
        let steps = remainders.advance();
        columns.iter_mut().for_each(|own| own.follow(&steps));
    }
    let [(u, next_u), (v, next_v)] = columns.map(|own| own.to_integers());
    [[u.into(), -BigInt::from(v)], [next_u.into(), -BigInt::from(next_v)]]
}

fn gcd_with_word(long: &BigUint, word: u64) -> BigUint {
    match word {
        0 => long.clone(),
        1 => BigUint::one(),
        _ => {
            let rest = u64::try_from(long).or_else(|_| u64::try_from(long % word));
            word.gcd(&(rest.unwrap_or(0) % word)).into()
        }
    }
}

/// The fraction `(numerator, denominator)` congruent to `residue`, if one exists whose two parts
/// together are clearly shorter than `modulus`. They need not be of equal length.
pub fn reconstruct(residue: &BigUint, modulus: &BigUint) -> Option<(BigInt, BigUint)> {
    // Most are integers.
    let is_short = |size: &BigUint| modulus.bits() - size.bits() > TELLING_QUOTIENT_BITS;
    if is_short(residue) {
        return Some((residue.clone().into(), BigUint::one()));
    } else if let Some(size) = Some(modulus - residue).filter(is_short) {
        return Some((-BigInt::from(size), BigUint::one()));
    }
    let mut remainders = LongPair::new(modulus, residue);
    // The cofactors of `residue` alternate in sign, so only their sizes are kept.
    let mut cofactors = LongPair::new(&BigUint::ZERO, &BigUint::one());
    let mut negative = false;
    loop {
        match remainders.bits() {
            (_, 0) => return None,
            (first, second) if first - second > TELLING_QUOTIENT_BITS => break,
            _ => {}
        }
        let steps = remainders.advance();
        cofactors.follow(&steps);
        negative ^= steps.are_odd();
    }
    let size = BigInt::from(from_limbs(&remainders.second));
    Some((if negative { -size } else { size }, from_limbs(&cofactors.second)))
}

/// That of a residue, if it has one.
pub fn inverse(residue: &BigUint, modulus: &BigUint) -> Option<BigUint> {
    let mut remainders = LongPair::new(modulus, residue);
    let (mut cofactors, mut negative) = (LongPair::new(&BigUint::ZERO, &BigUint::one()), true);
    while remainders.bits().1 > 0 {
        let steps = remainders.advance();
        cofactors.follow(&steps);
        negative ^= steps.are_odd();
    }
    let size = from_limbs(&cofactors.first);
    (remainders.bits().0 == 1).then(|| if negative { (modulus - size) % modulus } else { size })
}

enum Steps {
    /// The matrix, by rows, that was applied to the pair.
    Several([i64; 4]),
    /// The quotient of one long division.
    One(BigUint),
}

impl Steps {
    fn are_odd(&self) -> bool {
        !matches!(self, Self::Several(matrix) if matrix[3] >= 0)
    }
}

/// Two natural numbers as 64-bit digits, least significant first, padded to one length.
struct LongPair {
    first: Vec<u64>,
    second: Vec<u64>,
}

impl LongPair {
    fn new(first: &BigUint, second: &BigUint) -> Self {
        let (mut first, mut second) = (first.to_u64_digits(), second.to_u64_digits());
        let length = first.len().max(second.len()).max(1);
        first.resize(length, 0);
        second.resize(length, 0);
        Self { first, second }
    }

    fn to_integers(&self) -> (BigUint, BigUint) {
        (from_limbs(&self.first), from_limbs(&self.second))
    }

    fn bits(&self) -> (u64, u64) {
        let bits = |limbs: &[u64]| {
            let top = limbs.iter().rposition(|&limb| limb != 0);
            top.map_or(0, |top| 64 * top as u64 + u64::from(limbs[top].ilog2()) + 1)
        };
        (bits(&self.first), bits(&self.second))
    }

    /// Takes at least one step of Euclid's algorithm. Requires `first >= second > 0`.
    fn advance(&mut self) -> Steps {
        checkpoint();
        let shift = self.bits().0.saturating_sub(62);
        let head = |limbs: &[u64]| {
            let index = (shift / 64) as usize;
            let above = limbs.get(index + 1).copied().unwrap_or(0);
            ((u128::from(above) << 64 | u128::from(limbs[index])) >> (shift % 64)) as i64
        };
        if let Some(matrix) = certain_steps(head(&self.first), head(&self.second)) {
            self.transform(matrix);
            return Steps::Several(matrix);
        }
        let (first, second) = self.to_integers();
        let (quotient, remainder) = divided(&first, &second);
        *self = Self::new(&second, &remainder);
        Steps::One(quotient)
    }

    /// For the sizes of two cofactors, whose signs alternate.
    fn follow(&mut self, steps: &Steps) {
        match steps {
            Steps::Several(matrix) => self.transform(matrix.map(i64::abs)),
            Steps::One(quotient) => {
                let (first, second) = self.to_integers();
                *self = Self::new(&second, &(first + quotient * &second));
            }
        }
    }

    /// Applies a matrix under which both numbers stay non-negative.
    fn transform(&mut self, matrix: [i64; 4]) {
        let [a, b, c, d] = matrix.map(i128::from);
        let (mut upper, mut lower) = (0, 0);
        for (first, second) in self.first.iter_mut().zip(&mut self.second) {
            let (x, y) = (i128::from(*first), i128::from(*second));
            upper += a * x + b * y;
            lower += c * x + d * y;
            (*first, *second) = (upper as u64, lower as u64);
            upper >>= 64;
            lower >>= 64;
        }
        self.first.push(upper as u64);
        self.second.push(lower as u64);
        while self.first.last() == Some(&0) && self.second.last() == Some(&0) {
            self.first.pop();
            self.second.pop();
        }
    }
}

/// The product of those steps on `(x, y)` that hold whatever bits follow (Collins's condition).
fn certain_steps(mut x: i64, mut y: i64) -> Option<[i64; 4]> {
    let [mut a, mut b, mut c, mut d] = [1, 0, 0, 1];
    while y != 0 {
        let (quotient, remainder) = (x / y, x % y);
        let (next_c, next_d) = (a - quotient * c, b - quotient * d);
        if remainder < next_d.abs() || y - remainder < (next_d - d).abs() {
            break;
        }
        [a, b, c, d] = [c, d, next_c, next_d];
        (x, y) = (y, remainder);
    }
    (b != 0).then_some([a, b, c, d])
}

#[cfg(test)]
mod tests {
    use rand::RngExt;

    use super::*;
    use crate::algebra::testing::{random_integer, seeded};

    #[test]
    fn gcd_agrees_with_the_binary_algorithm() {
        let mut rng = seeded(1);
        for _ in 0..3000 {
            let [a, b, common] = [(); 3].map(|()| {
                let bits = rng.random_range(0..500);
                random_integer(&mut rng, bits)
            });
            let (a, b) = (a * &common, b * &common);
            assert_eq!(gcd(&a, &b), a.gcd(&b), "{a}, {b}");
            assert_eq!(gcd(&a, &a), a.gcd(&a));
            let modulus = b.magnitude() + 1u32;
            let residue = a.magnitude() % &modulus;
            assert_eq!(inverse(&residue, &modulus), residue.modinv(&modulus));
        }
    }

    #[test]
    fn very_long_numbers_have_the_gcd_that_was_planted() {
        let mut rng = seeded(5);
        let ones = |bits: u32| (BigInt::one() << bits) - 1;
        assert_eq!(gcd(&ones(7 * 60_001), &ones(5 * 60_001)), ones(60_001));
        for (bits, common) in [(200_000, 3), (90_000, 150_000), (300, 140_000)] {
            let [a, k, common] =
                [bits, bits / 3, common].map(|bits| random_integer(&mut rng, bits));
            let [b, common] = [&a * k + 1, common.abs() + 1];
            assert_eq!(gcd(&((&a + &b) * &common), &((&a + 2 * &b) * &common)), common);
        }
    }

    #[test]
    fn unbalanced_fractions_are_recovered_and_noise_is_not() {
        let mut rng = seeded(2);
        let modulus = (BigInt::one() << 607u32) - 1u32;
        let recover =
            |x: BigInt| reconstruct(x.mod_floor(&modulus).magnitude(), modulus.magnitude());
        for numerator_bits in 0..550 {
            let numerator = random_integer(&mut rng, numerator_bits);
            let denominator = random_integer(&mut rng, 550 - numerator_bits).magnitude() + 1u32;
            let inverse = BigInt::from(denominator.modinv(modulus.magnitude()).unwrap());
            let (n, d) = recover(&numerator * inverse).unwrap();
            assert_eq!(n * BigInt::from(denominator), numerator * BigInt::from(d));
            assert_eq!(recover(random_integer(&mut rng, 700)), None);
        }
    }
}
