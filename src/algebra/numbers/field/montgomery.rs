//! Sums of products modulo an odd number of a few words, without a division or an allocation (Montgomery).
//!
//! Sources: Mon85.

use std::fmt::Debug;

use num_bigint::BigUint;

const MAX_WORDS: usize = 16;

/// The operations of [`super::Residues`] that a fixed width makes faster.
pub trait FixedWidth: Debug + Send + Sync {
    fn dot<'a>(&self, pairs: &mut dyn Iterator<Item = (&'a BigUint, &'a BigUint)>) -> BigUint;

    fn add_multiple(&self, target: &mut [BigUint], source: &[BigUint], factor: &BigUint);

    /// The residue of `Σ digits[k] * 2^(32k)`, unless that is negative or longer than a sum of products.
    fn joined(&self, digits: &[i128]) -> Option<BigUint>;
}

/// The *radix* is `2^64` to the power `N + 1`. The word to spare holds the carries of any sum.
#[derive(Debug)]
struct Montgomery<const N: usize> {
    modulus: [u64; N],
    /// `-1/modulus` modulo `2^64`.
    minus_inverse: u64,
    radix_squared: [u64; N],
}

/// A number of `2N + 2` words, each with the carries that it has not yet passed on.
struct Sum<const N: usize>([[u128; N]; 2], [u128; 2]);

/// `None` if the modulus is even or long.
pub fn fixed_width(modulus: &BigUint) -> Option<Box<dyn FixedWidth>> {
    Some(match modulus.iter_u64_digits().len() {
        _ if !modulus.bit(0) => return None,
        1 => Montgomery::<1>::boxed(modulus),
        2 => Montgomery::<2>::boxed(modulus),
        3..=4 => Montgomery::<4>::boxed(modulus),
        5..=6 => Montgomery::<6>::boxed(modulus),
        7..=9 => Montgomery::<9>::boxed(modulus),
        10..=MAX_WORDS => Montgomery::<MAX_WORDS>::boxed(modulus),
        _ => return None,
    })
}

impl<const N: usize> Sum<N> {
    const ZERO: Self = Self([[0; N]; 2], [0; 2]);

    #[inline(always)]
    fn at(&mut self, place: usize) -> &mut u128 {
        if place < 2 * N { &mut self.0[place / N][place % N] } else { &mut self.1[place - 2 * N] }
    }

    /// Adds `a * b` at a place.
    #[inline(always)]
    fn add_row(&mut self, place: usize, a: u64, b: &[u64; N]) {
        let mut carry = 0;
        for (offset, &b) in b.iter().enumerate() {
            let product = u128::from(a) * u128::from(b) + carry;
            *self.at(place + offset) += u128::from(product as u64);
            carry = product >> 64;
        }
        *self.at(place + N) += carry;
    }

    #[inline(always)]
    fn add_product(&mut self, a: &[u64; N], b: &[u64; N]) {
        (0..N).for_each(|place| self.add_row(place, a[place], b));
    }
}

impl<const N: usize> Montgomery<N> {
    fn boxed(modulus: &BigUint) -> Box<dyn FixedWidth> {
        let own = words::<N>(modulus);
        let step = |x: u64, _| x.wrapping_mul(2u64.wrapping_sub(x.wrapping_mul(own[0])));
        Box::new(Self {
            modulus: own,
            minus_inverse: (0..5).fold(own[0], step).wrapping_neg(),
            radix_squared: words(&((BigUint::from(1u32) << (128 * (N + 1))) % modulus)),
        })
    }

    /// The residue of `sum / radix`. Requires that this is less than a few times the modulus.
    #[inline(always)]
    fn reduce(&self, mut sum: Sum<N>) -> [u64; N] {
        for place in 0..=N {
            let factor = (*sum.at(place) as u64).wrapping_mul(self.minus_inverse);
            sum.add_row(place, factor, &self.modulus);
            let carry = *sum.at(place) >> 64;
            *sum.at(place + 1) += carry;
        }
        let (mut result, mut carry) = ([0; N], 0);
        for (place, word) in result.iter_mut().enumerate() {
            carry += *sum.at(N + 1 + place);
            (*word, carry) = (carry as u64, carry >> 64);
        }
        carry += *sum.at(2 * N + 1);
        loop {
            let (mut smaller, mut borrow) = ([0; N], 0i128);
            for place in 0..N {
                borrow += i128::from(result[place]) - i128::from(self.modulus[place]);
                (smaller[place], borrow) = (borrow as u64, borrow >> 64);
            }
            let Some(rest) = carry.checked_add_signed(borrow) else { return result };
            (result, carry) = (smaller, rest);
        }
    }

    /// The residue of `a * radix`.
    fn times_radix(&self, a: &[u64; N]) -> [u64; N] {
        let mut sum = Sum::ZERO;
        sum.add_product(a, &self.radix_squared);
        self.reduce(sum)
    }

    fn residue(&self, sum: Sum<N>) -> BigUint {
        let mut residue = BigUint::ZERO;
        assign(&mut residue, self.times_radix(&self.reduce(sum)));
        residue
    }
}

impl<const N: usize> FixedWidth for Montgomery<N> {
    fn dot<'a>(&self, pairs: &mut dyn Iterator<Item = (&'a BigUint, &'a BigUint)>) -> BigUint {
        let mut sum = Sum::ZERO;
        for (a, b) in pairs {
            sum.add_product(&words(a), &words(b));
        }
        self.residue(sum)
    }

    fn add_multiple(&self, target: &mut [BigUint], source: &[BigUint], factor: &BigUint) {
        let factor = self.times_radix(&words(factor));
        for (entry, a) in target.iter_mut().zip(source) {
            let mut sum = Sum::ZERO;
            sum.add_product(&words(a), &factor);
            for (place, word) in words::<N>(entry).into_iter().enumerate() {
                *sum.at(N + 1 + place) += u128::from(word);
            }
            assign(entry, self.reduce(sum));
        }
    }

    fn joined(&self, digits: &[i128]) -> Option<BigUint> {
        let (mut sum, mut carry, mut digits) = (Sum::<N>::ZERO, 0, digits.iter());
        // Below the radix times the modulus, as `reduce` requires.
        let top = self.modulus.iter().rposition(|&word| word != 0)?;
        let halves = 2 * (N + 1 + top) + usize::from(self.modulus[top] >> 32 != 0);
        for half in 0..halves {
            carry += digits.next().unwrap_or(&0);
            *sum.at(half / 2) += u128::from(carry as u32) << (32 * (half % 2));
            carry >>= 32;
        }
        let is_whole = digits
            .try_fold(carry, |carry, own| ((carry + own) as u32 == 0).then(|| (carry + own) >> 32));
        (is_whole == Some(0)).then(|| self.residue(sum))
    }
}

#[inline(always)]
fn words<const N: usize>(n: &BigUint) -> [u64; N] {
    let mut digits = n.iter_u64_digits();
    std::array::from_fn(|_| digits.next().unwrap_or(0))
}

#[inline(always)]
fn assign<const N: usize>(target: &mut BigUint, words: [u64; N]) {
    target.assign_from_slice(words.map(|word| [word as u32, (word >> 32) as u32]).as_flattened());
}
