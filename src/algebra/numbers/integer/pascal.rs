//! Pascal's triangle on a row of long integers: each is replaced by its sum with the next, again and again.
//!
//! The numbers are held as short digits in words, so that sums vectorise and carries can wait.

use num_bigint::{BigInt, Sign};

use crate::algebra::numbers::simd::{InstructionSet, Job, Simd};
use crate::algebra::{Control, Result};

const DIGIT_BYTES: usize = 6;
const DIGIT_BITS: usize = 8 * DIGIT_BYTES;

/// Digits are added this many at a time.
const RUN: usize = 4;

/// Each sum may double a digit.
const SUMS_BETWEEN_CARRIES: usize = 62 - DIGIT_BITS;

/// The first and the last number of each row of the triangle, from the given row on.
pub fn pascal_edges(row: &[BigInt], control: &Control) -> Result<[Vec<BigInt>; 2]> {
    let bits = row.iter().map(BigInt::bits).max().unwrap_or(0) as usize;
    let digits_after = |sums: usize| ((bits + sums) / DIGIT_BITS + 1).next_multiple_of(RUN);
    let width = digits_after(row.len());
    let mut numbers: Vec<_> = row.iter().map(|n| digits_of(n, width)).collect();
    let (mut first, mut last) = (Vec::new(), Vec::new());
    for sums in 0..row.len() {
        control.check()?;
        let used = digits_after(sums + SUMS_BETWEEN_CARRIES).min(width);
        if sums % SUMS_BETWEEN_CARRIES == 0 {
            numbers.iter_mut().for_each(|own| carry(&mut own[..used]));
        }
        first.push(number_of(numbers[0].clone()));
        InstructionSet::default().run(NextRow { numbers: &mut numbers, used });
        last.extend(numbers.pop().map(number_of));
    }
    Ok([first, last])
}

/// Adds to the first `used` digits of each number those of the next.
struct NextRow<'a> {
    numbers: &'a mut [Vec<i64>],
    used: usize,
}

impl Job for NextRow<'_> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd, const N: usize, const C: usize>(self, _: S) {
        for next in 1..self.numbers.len() {
            let (before, after) = self.numbers.split_at_mut(next);
            let (sums, addends) = (
                before[next - 1][..self.used].as_chunks_mut::<RUN>().0,
                after[0].as_chunks::<RUN>().0,
            );
            for (sum, addend) in sums.iter_mut().zip(addends) {
                *sum = std::array::from_fn(|digit| sum[digit] + addend[digit]);
            }
        }
    }
}

fn digits_of(n: &BigInt, width: usize) -> Vec<i64> {
    let (sign, bytes) = n.to_bytes_le();
    let digit = |bytes: &[u8]| bytes.iter().rfold(0, |digit, &byte| digit << 8 | i64::from(byte));
    let signed = |digit: i64| if sign == Sign::Minus { -digit } else { digit };
    let mut digits: Vec<_> = bytes.chunks(DIGIT_BYTES).map(digit).map(signed).collect();
    digits.resize(width, 0);
    digits
}

/// Leaves a sign in the last digit alone.
fn carry(digits: &mut [i64]) {
    let Some((top, lower)) = digits.split_last_mut() else { return };
    *top += lower.iter_mut().fold(0, |carried, digit| {
        let sum = *digit + carried;
        *digit = sum & ((1 << DIGIT_BITS) - 1);
        sum >> DIGIT_BITS
    });
}

fn number_of(mut digits: Vec<i64>) -> BigInt {
    digits.push(0);
    carry(&mut digits);
    let mut bytes = Vec::with_capacity(digits.len() * DIGIT_BYTES);
    digits.iter().for_each(|digit| bytes.extend_from_slice(&digit.to_le_bytes()[..DIGIT_BYTES]));
    BigInt::from_signed_bytes_le(&bytes)
}

#[cfg(test)]
mod tests {
    use itertools::Itertools;

    use super::*;
    use crate::algebra::testing::{random_integer, seeded};

    #[test]
    fn the_edges_are_those_of_plain_sums() {
        let mut rng = seeded(1);
        for (length, bits) in itertools::iproduct!([1, 2, 15, 120], [1, 47, 48, 49, 300]) {
            let random = (0..length).map(|_| random_integer(&mut rng, bits)).collect_vec();
            let extreme = vec![1 - (BigInt::from(1) << bits); length];
            for mut row in [random, extreme] {
                let [first, last] = pascal_edges(&row, &Control::default()).unwrap();
                for edges in first.iter().zip_eq(&last) {
                    assert_eq!(edges, (&row[0], &row[row.len() - 1]));
                    row = row.iter().tuple_windows().map(|(a, b)| a + b).collect();
                }
                assert!(row.is_empty());
            }
        }
    }
}
