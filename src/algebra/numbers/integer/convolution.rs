//! The convolution of lists of integers, as one of their digits (Kronecker's substitution).

use super::digits::Whole;
use crate::algebra::numbers::transform::{Convolution, MAX_LENGTH};
use crate::algebra::{Control, Result};

const WIDTH: u32 = 32;

/// How two lists that are not empty are laid out as digits.
#[derive(Clone, Copy)]
pub struct Kronecker {
    pub lengths: [usize; 2],
    /// The most that an entry of each list has.
    pub bits: [u64; 2],
    /// The most products in one sum.
    pub terms: usize,
}

/// The sums of a convolution, as digits.
pub struct Sums {
    digits: Convolution,
    run: Vec<i128>,
}

impl Kronecker {
    /// The estimated work.
    pub fn work(self) -> usize {
        let (sums, stride) = (self.lengths[0] + self.lengths[1], self.stride());
        Convolution::work(sums.saturating_mul(stride), self.sum_bits())
            .saturating_add(sums.saturating_mul(if stride == 1 { 20 } else { 60 + 8 * stride }))
    }

    /// Whether one transform is long enough.
    pub fn fits(self) -> bool {
        (self.lengths[0] + self.lengths[1]).saturating_mul(self.stride()) <= MAX_LENGTH
    }

    /// A list is given by its entries and their places. Without a second, the first is squared.
    pub fn convolve<'a, L: Iterator<Item = (usize, Whole<'a>)>>(
        self,
        first: L,
        second: Option<L>,
        control: &Control,
    ) -> Result<Sums> {
        let (first, second) = (self.words(0, first), second.map(|list| self.words(1, list)));
        let digits =
            Convolution::of(&first, second.as_ref().unwrap_or(&first), self.sum_bits(), control)?;
        Ok(Sums { digits, run: vec![0; self.stride()] })
    }

    fn words<'a>(self, side: usize, entries: impl Iterator<Item = (usize, Whole<'a>)>) -> Vec<u32> {
        let (mut digits, stride) =
            (vec![0; Whole::digit_count(self.bits[side], WIDTH)], self.stride());
        let mut words = vec![0; (self.lengths[side] - 1) * stride + digits.len()];
        for (place, number) in entries {
            number.split(WIDTH, &mut digits);
            words[place * stride..]
                .iter_mut()
                .zip(&digits)
                .for_each(|(word, &digit)| *word = digit as u32);
        }
        words
    }

    /// The digits of a product.
    fn stride(self) -> usize {
        self.bits.iter().map(|&bits| Whole::digit_count(bits, WIDTH)).sum::<usize>() - 1
    }

    fn sum_bits(self) -> u32 {
        let digits = Whole::digit_count(self.bits[0].min(self.bits[1]), WIDTH);
        let terms = self.terms * digits;
        self.bits.iter().map(|&bits| bits.min(31) as u32).sum::<u32>() + terms.ilog2().min(25) + 1
    }
}

impl Sums {
    /// The digits of one sum, and their width. They have not been carried.
    #[inline]
    pub fn get(&mut self, place: usize) -> (&[i128], u32) {
        let start = place * self.run.len();
        (start..).zip(&mut self.run).for_each(|(place, sum)| *sum = self.digits.sum(place));
        (&self.run, WIDTH)
    }
}
