//! Exact convolution of long lists of words, by number-theoretic transforms modulo up to three
//! primes.
//!
//! Sources: GG13.

mod butterflies;
mod roots;

use self::butterflies::{Cyclic, CyclicQuotient, Garner};
use self::roots::{PRIMES, roots};
use crate::algebra::numbers::simd::InstructionSet;
use crate::algebra::{Control, IntoVec, Result, parallel, tuning};

/// The longest transform that all the primes allow.
pub const MAX_LENGTH: usize = 1 << 25;

/// The first digits of a convolution are right modulo this prime, however large the sums are.
pub const FIRST_PRIME: u32 = PRIMES[0];

/// The most bits that a sum may have.
pub const MAX_BITS: u32 = 91;

/// Two of the widest registers.
const MIN_LENGTH: usize = 32;

/// The sums of a convolution, each as its digits in the mixed radix of the primes.
pub struct Convolution {
    digits: Vec<Vec<u32>>,
}

impl Convolution {
    /// The words are read as signed, and no sum reaches `2^bits` in size. The two lists are not
    /// empty, and together at most [`MAX_LENGTH`] long.
    pub fn of(a: &[u32], b: &[u32], bits: u32, control: &Control) -> Result<Self> {
        Self::with(InstructionSet::default(), [a, b], bits, true, control)
    }

    /// The same on this thread alone, for arithmetic that may run under a lock and cannot fail.
    pub fn alone(a: &[u32], b: &[u32], bits: u32) -> Self {
        Self::with(InstructionSet::default(), [a, b], bits, false, &Control::default())
            .expect("nothing stops this handle")
    }

    /// The list of `count` numbers whose convolution with a second list is a first, of `length` numbers,
    /// modulo something above `2^(bits + 1)`. `None` if there is none, or if this method cannot tell.
    /// `lists` gives the two modulo a prime, padded with zeros to a size.
    pub fn quotient(
        lists: &dyn Fn(u32, usize) -> [Vec<u32>; 2],
        [length, count]: [usize; 2],
        bits: u32,
        control: &Control,
    ) -> Result<Option<Self>> {
        let (set, size) = (InstructionSet::default(), length.next_power_of_two().max(MIN_LENGTH));
        control.reserve(32 * size as u64)?;
        let mut digits = Vec::new();
        for (index, &prime) in PRIMES[..prime_count(bits)].iter().enumerate() {
            control.spend(Self::work(length, 0))?;
            let ([mut above, mut below], roots) = (lists(prime, size), &roots(index, size / 2));
            if !set.run(CyclicQuotient { prime, roots, above: &mut above, below: &mut below })
                || above[count..].iter().any(|&residue| residue != 0)
            {
                return Ok(None);
            }
            above.truncate(count.next_multiple_of(MIN_LENGTH));
            digits.push(above);
        }
        set.run(Garner { digits: &mut digits });
        Ok(Some(Self { digits }))
    }

    /// The most bits that cost no more primes than these do.
    pub fn room(bits: u32) -> u32 {
        [29, 60, MAX_BITS][prime_count(bits) - 1]
    }

    /// The estimated work for this many sums.
    pub fn work(length: usize, bits: u32) -> usize {
        let size = length.checked_next_power_of_two().unwrap_or(usize::MAX).max(MIN_LENGTH);
        // A long transform outgrows the caches.
        let levels = size.ilog2() as usize;
        prime_count(bits).saturating_mul(
            300 + size.saturating_mul(levels + 6 + 5 * levels.saturating_sub(14)) / 2,
        )
    }

    /// Each list of digits with its weight. They add up to the sums, if none of those is negative.
    pub fn digits(&self) -> impl Iterator<Item = (&[u32], u64)> {
        let weights = [1, PRIMES[0].into(), u64::from(PRIMES[0]) * u64::from(PRIMES[1])];
        self.digits.iter().map(Vec::as_slice).zip(weights)
    }

    /// The sum at one place, and zero past the end.
    #[inline]
    pub fn sum(&self, place: usize) -> i128 {
        let (mut sum, mut modulus) = (0, 1);
        for (digits, prime) in self.digits.iter().zip(PRIMES) {
            sum += modulus * i128::from(digits.get(place).copied().unwrap_or(0));
            modulus *= i128::from(prime);
        }
        if 2 * sum > modulus { sum - modulus } else { sum }
    }

    fn with(
        set: InstructionSet,
        [a, b]: [&[u32]; 2],
        bits: u32,
        may_share: bool,
        control: &Control,
    ) -> Result<Self> {
        let length = a.len() + b.len() - 1;
        let size = length.next_power_of_two().max(MIN_LENGTH);
        control.reserve(32 * size as u64)?;
        control.spend(Self::work(length, bits))?;
        let modulo = |index: usize| {
            control.check()?;
            let prime = PRIMES[index];
            let mut first = residues(a, prime, size);
            let mut second = (!std::ptr::eq(a, b)).then(|| residues(b, prime, size));
            let roots = &roots(index, size / 2);
            set.run(Cyclic { prime, roots, first: &mut first, second: second.as_deref_mut() });
            Ok(first)
        };
        let primes = 0..prime_count(bits);
        let mut digits: Vec<_> = match may_share && size >= tuning::PARALLEL_TRANSFORM_TERMS {
            true => parallel::try_map(primes, modulo)?,
            false => primes.map(modulo).try_vec()?,
        };
        set.run(Garner { digits: &mut digits });
        digits.iter_mut().for_each(|digits| digits.truncate(length));
        Ok(Self { digits })
    }
}

/// The products of the primes exceed 2^30, 2^61 and 2^92, and one bit is the sign.
fn prime_count(bits: u32) -> usize {
    assert!(bits <= MAX_BITS);
    1 + usize::from(bits > 29) + usize::from(bits > 60)
}

fn residues(words: &[u32], prime: u32, size: usize) -> Vec<u32> {
    let mut residues = vec![0; size];
    for (residue, &word) in residues.iter_mut().zip(words) {
        let natural = if word.cast_signed() < 0 { word.wrapping_add(2 * prime) } else { word };
        *residue = if natural >= prime { natural - prime } else { natural };
    }
    residues
}

#[cfg(test)]
mod tests {
    use rand::RngExt;

    use super::*;
    use crate::algebra::testing::seeded;

    #[test]
    fn every_instruction_set_gives_the_schoolbook_sums() {
        let (mut rng, control) = (seeded(50), Control::default());
        let lengths = [(1usize, 1), (16, 17), (17, 17), (3, 500), (300, 700), (9000, 40)];
        for ((m, n), bits) in itertools::iproduct!(lengths, [3, 20, 32]) {
            let mut word = |k| if k % 3 == 0 { i32::MIN } else { rng.random() } >> (32 - bits);
            let [a, b] =
                [m, n].map(|n| (0..n).map(|k| word(k).cast_unsigned()).collect::<Vec<_>>());
            let bound = 2 * bits + m.min(n).ilog2();
            for b in [&b, &a].into_iter().filter(|b| b.len() <= n) {
                let mut expected = vec![0; m + b.len() - 1];
                for (i, j) in itertools::iproduct!(0..m, 0..b.len()) {
                    expected[i + j] +=
                        i128::from(a[i].cast_signed()) * i128::from(b[j].cast_signed());
                }
                for set in InstructionSet::available() {
                    let product = Convolution::with(set, [&a, b], bound, true, &control).unwrap();
                    assert!(
                        (0..expected.len()).map(|k| product.sum(k)).eq(expected.iter().copied()),
                        "{set:?}, {m}, {n}, {bits}"
                    );
                }
            }
        }
    }
}
