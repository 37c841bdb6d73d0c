//! Horner's rule on long binary fractions, in place. Roundings drop whole words, so nothing is shifted.

use num_bigint::{BigInt, BigUint, Sign};

/// `words * 2^(64 * place)`, in two's complement.
#[derive(Default)]
pub struct Horner {
    words: Vec<u64>,
    place: i64,
    /// Whether a rounding has changed it.
    pub is_rounded: bool,
    /// The point, which is not negative, in the same form.
    point: (Vec<u64>, i64),
    room: Vec<u64>,
}

impl Horner {
    /// At the point `mantissa * 2^exponent`.
    pub fn new(mantissa: &BigUint, exponent: i64) -> Self {
        let words = (mantissa << exponent.rem_euclid(64)).to_u64_digits();
        Self { point: (words, exponent.div_euclid(64)), ..Self::default() }
    }

    /// Multiplies by the point and adds a number, with an error below twice `2^unit`.
    pub fn step(&mut self, (sign, size): (Sign, &BigUint), unit: i64) {
        self.multiply();
        let place = unit.div_euclid(64).max(self.place.min(0));
        match usize::try_from(place - self.place) {
            Ok(dropped) => {
                self.extend_to(dropped + 1);
                self.is_rounded |= self.words.drain(..dropped).any(|word| word != 0);
            }
            Err(_) => drop(self.words.splice(..0, (place..self.place).map(|_| 0))),
        }
        self.place = place;
        let (skipped, offset) = (place.max(0) as usize, (-place).max(0) as usize);
        self.is_rounded |= size.iter_u64_digits().take(skipped).any(|word| word != 0);
        let mut digits = size.iter_u64_digits().skip(skipped);
        self.extend_to(self.words.len().max(offset + digits.len()) + 1);
        let (mut carry, factor) = (0, if sign == Sign::Minus { -1 } else { 1 });
        for word in &mut self.words[offset..] {
            carry += i128::from(*word) + factor * i128::from(digits.next().unwrap_or(0));
            (*word, carry) = (carry as u64, carry >> 64);
        }
        while matches!(self.words[..], [.., below, top] if top == sign_of(below)) {
            self.words.pop();
        }
    }

    /// A mantissa and an exponent.
    pub fn value(&self) -> (BigInt, i64) {
        let bytes: Vec<u8> = self.words.iter().flat_map(|word| word.to_le_bytes()).collect();
        (BigInt::from_signed_bytes_le(&bytes), 64 * self.place)
    }

    fn multiply(&mut self) {
        self.extend_to(self.words.len() + self.point.0.len());
        self.room.clear();
        self.room.resize(self.words.len(), 0);
        for (offset, &factor) in self.point.0.iter().enumerate() {
            let mut carry = 0;
            for (sum, &word) in self.room[offset..].iter_mut().zip(&self.words) {
                carry += u128::from(word) * u128::from(factor) + u128::from(*sum);
                (*sum, carry) = (carry as u64, carry >> 64);
            }
        }
        std::mem::swap(&mut self.words, &mut self.room);
        self.place += self.point.1;
    }

    fn extend_to(&mut self, length: usize) {
        let sign = sign_of(self.words.last().copied().unwrap_or(0));
        self.words.resize(self.words.len().max(length), sign);
    }
}

/// The word that continues this one in two's complement.
fn sign_of(word: u64) -> u64 {
    (word.cast_signed() >> 63).cast_unsigned()
}
