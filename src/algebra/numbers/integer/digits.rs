//! Integers as short signed digits, whose products can be summed without carrying.

use num_bigint::{BigInt, BigUint, Sign};

/// An integer, borrowed from however it is stored.
#[derive(Clone, Copy, Debug)]
pub enum Whole<'a> {
    Word(i64),
    Long(Sign, &'a BigUint),
}

impl<'a> From<&'a BigInt> for Whole<'a> {
    fn from(n: &'a BigInt) -> Self {
        Self::Long(n.sign(), n.magnitude())
    }
}

impl From<Whole<'_>> for BigInt {
    fn from(n: Whole) -> Self {
        match n {
            Whole::Word(word) => word.into(),
            Whole::Long(sign, size) => Self::from_biguint(sign, size.clone()),
        }
    }
}

impl Whole<'_> {
    pub fn bits(self) -> u64 {
        match self {
            Self::Word(word) => (u64::BITS - word.unsigned_abs().leading_zeros()).into(),
            Self::Long(_, size) => size.bits(),
        }
    }

    /// The logarithm of the size to the base 2, or a little more.
    pub fn log_size(self) -> f64 {
        match self {
            Self::Word(word) => (word.unsigned_abs() as f64).log2(),
            Self::Long(..) => self.bits() as f64,
        }
    }

    /// How many digits of this width any number of so many bits needs.
    pub fn digit_count(bits: u64, width: u32) -> usize {
        (bits + 2).div_ceil(width.into()) as usize
    }

    /// Fills `digits`, from the lowest up, with signed numbers of `width` bits, which is below 64.
    /// A single digit is the number itself.
    pub fn split(self, width: u32, digits: &mut [i64]) {
        match (self, digits) {
            (Self::Word(word), [only]) => *only = word,
            (Self::Word(word), digits) => {
                split(word < 0, [word.unsigned_abs()].into_iter(), width, digits)
            }
            (Self::Long(sign, size), digits) => {
                split(sign == Sign::Minus, size.iter_u64_digits(), width, digits)
            }
        }
    }
}

fn split(is_negative: bool, mut words: impl Iterator<Item = u64>, width: u32, digits: &mut [i64]) {
    let (sign, count) = (if is_negative { -1 } else { 1 }, digits.len());
    let (mut pending, mut held) = (0i128, 0);
    for (place, digit) in digits.iter_mut().enumerate() {
        if held < width {
            pending += (sign * i128::from(words.next().unwrap_or(0))) << held;
            held += u64::BITS;
        }
        let unused = if place + 1 == count { 0 } else { u64::BITS - width };
        *digit = (pending as i64) << unused >> unused;
        (pending, held) = ((pending - i128::from(*digit)) >> width, held - width);
    }
}

/// The sum of `sums[k] * 2^(k * width)`. Each is below 2^126 in size.
pub fn join(sums: &[i128], width: u32) -> BigInt {
    // That of the transform, for which the shifts are compiled.
    if width == 32 { carried(sums, 32) } else { carried(sums, width) }
}

#[inline(always)]
fn carried(sums: &[i128], width: u32) -> BigInt {
    let is_negative = sums.iter().fold(0, |carry, sum| (carry + sum) >> width) < 0;
    let mut words = Vec::with_capacity((sums.len() * width as usize + 192) / 32);
    let (mut sums, mut carry, mut pending, mut held) = (sums.iter(), 0, 0u128, 0);
    while carry != 0 || pending != 0 || sums.len() > 0 {
        carry += sums.next().map_or(0, |&sum| if is_negative { -sum } else { sum });
        pending |= (carry.cast_unsigned() & ((1 << width) - 1)) << held;
        (carry, held) = (carry >> width, held + width);
        while held >= u32::BITS {
            words.push(pending as u32);
            (pending, held) = (pending >> u32::BITS, held - u32::BITS);
        }
    }
    BigInt::new(if is_negative { Sign::Minus } else { Sign::Plus }, words)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::testing::{random_integer, seeded};

    #[test]
    fn digits_are_short_and_join_to_the_number() {
        let mut rng = seeded(51);
        for (bits, width) in itertools::iproduct!(0..200, [32, 47, 60]) {
            let full = (BigInt::from(1) << bits) - 1;
            for n in [random_integer(&mut rng, bits), -&full, full] {
                let mut digits = vec![0; Whole::digit_count(bits.into(), width)];
                Whole::from(&n).split(width, &mut digits);
                assert!(digits.iter().all(|digit| matches!(digit >> (width - 1), 0 | -1)));
                assert_eq!(join(&digits.into_iter().map(i128::from).collect::<Vec<_>>(), width), n);
            }
        }
    }
}
