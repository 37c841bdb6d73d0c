//! QQ with its integers kept in a word until they overflow.

use std::sync::Arc;

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::Signed;

use super::Scalar::{self, Integer as Word};
use crate::algebra::numbers::field::{Field, Rationals, Rng};
use crate::algebra::numbers::integer::Whole;
use crate::algebra::numbers::integer::long::product;

#[derive(Clone, Copy)]
pub struct Numbers;

impl Field for Numbers {
    type Element = Scalar;

    fn characteristic(&self) -> BigUint {
        Rationals.characteristic()
    }

    fn size(&self) -> Option<BigUint> {
        None
    }

    fn random(&self, rng: &mut Rng) -> Scalar {
        Rationals.random(rng).into()
    }

    fn zero(&self) -> Scalar {
        Word(0)
    }

    fn one(&self) -> Scalar {
        Word(1)
    }

    fn integer(&self, n: &BigInt) -> Scalar {
        Rationals.integer(n).into()
    }

    #[inline]
    fn word(&self, n: i128) -> Scalar {
        i64::try_from(n).map_or_else(|_| Scalar::Rational(Arc::new(BigInt::from(n).into())), Word)
    }

    #[inline]
    fn whole<'a>(&self, a: &'a Scalar) -> Option<Whole<'a>> {
        match a {
            Word(n) => Some(Whole::Word(*n)),
            Scalar::Rational(q) => Rationals.whole(q),
            _ => None,
        }
    }

    fn rational(&self, q: &BigRational) -> Option<Scalar> {
        Some(q.clone().into())
    }

    #[inline]
    fn is_zero(&self, a: &Scalar) -> bool {
        matches!(a, Word(0))
    }

    fn is_one(&self, a: &Scalar) -> bool {
        matches!(a, Word(1))
    }

    fn add(&self, a: &Scalar, b: &Scalar) -> Scalar {
        match (a, b) {
            (&Word(a), &Word(b)) => self.word(i128::from(a) + i128::from(b)),
            (Word(0), other) | (other, Word(0)) => other.clone(),
            _ => match short_parts(a).zip(short_parts(b)) {
                Some(([a, b], [c, d])) => short_fraction(a * d + c * b, b * d),
                None => Rationals.add(&a.as_rational(), &b.as_rational()).into(),
            },
        }
    }

    fn neg(&self, a: &Scalar) -> Scalar {
        match a {
            &Word(a) => self.word(-i128::from(a)),
            _ => Rationals.neg(&a.as_rational()).into(),
        }
    }

    fn mul(&self, a: &Scalar, b: &Scalar) -> Scalar {
        match (a, b) {
            (&Word(a), &Word(b)) => self.word(i128::from(a) * i128::from(b)),
            (Word(1), other) | (other, Word(1)) => other.clone(),
            _ => match short_parts(a).zip(short_parts(b)) {
                Some(([a, b], [c, d])) => short_fraction(a * c, b * d),
                None => Rationals.mul(&a.as_rational(), &b.as_rational()).into(),
            },
        }
    }

    fn inverse(&self, a: &Scalar) -> Scalar {
        Rationals.inverse(&a.as_rational()).into()
    }

    fn add_product(&self, sum: &mut Scalar, a: &Scalar, b: &Scalar) {
        *sum = match (std::mem::replace(sum, Word(0)), a, b) {
            (Word(sum), &Word(a), &Word(b)) => {
                self.word(i128::from(sum) + i128::from(a) * i128::from(b))
            }
            (sum, ..) if [&sum, a, b].iter().all(|own| self.whole(own).is_some()) => {
                whole_sum(sum, whole_product(a, b))
            }
            (Scalar::Rational(mut long), ..) => {
                Rationals.add_product(Arc::make_mut(&mut long), &a.as_rational(), &b.as_rational());
                let short = i64::try_from(long.numer()).ok().filter(|_| long.is_integer());
                short.map_or(Scalar::Rational(long), Word)
            }
            (short, ..) => self.add(&short, &self.mul(a, b)),
        };
    }

    fn power(&self, base: &Scalar, exponent: u64) -> Scalar {
        Rationals.power(&base.as_rational(), exponent).into()
    }

    fn ratio(&self, a: &Scalar, b: &Scalar) -> (Scalar, Scalar) {
        let (numerator, denominator) = Rationals.ratio(&a.as_rational(), &b.as_rational());
        (numerator.into(), denominator.into())
    }

    fn content<'a>(&self, coefficients: impl Iterator<Item = &'a Scalar> + Clone) -> Scalar {
        let Some(first) = coefficients.clone().next() else { return self.one() };
        let (mut common, mut long) = (0, Vec::new());
        for c in coefficients {
            match c {
                Word(n) if common != 1 => {
                    let size = n.unsigned_abs();
                    common = size.checked_rem(common).unwrap_or(size).gcd(&common);
                }
                Scalar::Rational(q) => long.push(&**q),
                _ => {}
            }
        }
        // The first of the list gives the sign.
        let short = matches!(first, Word(_))
            .then(|| BigRational::from(BigInt::from(common) * first.rational().numer().signum()));
        let unsigned = BigRational::from(BigInt::from(common));
        Rationals.content(short.iter().chain(long).chain([&unsigned])).into()
    }

    fn words(&self, a: &Scalar) -> usize {
        if let Scalar::Rational(q) = a { Rationals.words(q) } else { 1 }
    }

    fn growth(&self, a: &Scalar) -> f64 {
        Rationals.growth(&a.as_rational())
    }
}

/// Requires integers.
fn whole_product(a: &Scalar, b: &Scalar) -> BigInt {
    match (a, b) {
        (Scalar::Rational(long), &Word(short)) | (&Word(short), Scalar::Rational(long)) => {
            long.numer() * short
        }
        _ => product(a.as_rational().numer(), b.as_rational().numer()),
    }
}

/// In place, where the sum is long and has one owner. Requires an integer.
fn whole_sum(sum: Scalar, term: BigInt) -> Scalar {
    let mut long = match sum {
        Scalar::Rational(long) => long,
        Word(short) => return BigRational::from(term + short).into(),
        _ => unreachable!("a scalar of another field"),
    };
    let place = Arc::make_mut(&mut long);
    let (numerator, one) =
        std::mem::replace(place, BigRational::new_raw(BigInt::ZERO, BigInt::ZERO)).into_raw();
    *place = BigRational::new_raw(numerator + term, one);
    i64::try_from(long.numer()).map_or(Scalar::Rational(long), Word)
}

/// The numerator and the denominator, if a sum of two products of such fits a word.
fn short_parts(a: &Scalar) -> Option<[i64; 2]> {
    let (numerator, denominator) = match a {
        Scalar::Rational(q) => (i32::try_from(q.numer()).ok()?, i32::try_from(q.denom()).ok()?),
        Word(n) => (i32::try_from(*n).ok()?, 1),
        _ => return None,
    };
    Some([numerator.into(), denominator.into()])
}

fn short_fraction(numerator: i64, denominator: i64) -> Scalar {
    let common = (numerator % denominator).gcd(&denominator);
    match (numerator / common, denominator / common) {
        (whole, 1) => Word(whole),
        (above, below) => {
            Scalar::Rational(Arc::new(BigRational::new_raw(above.into(), below.into())))
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn words_that_overflow_agree_with_long_numbers() {
        let edges =
            [0, 1, -6, i32::MIN.into(), i64::MAX.into(), i64::MIN.into(), 1 << 63, -1 << 64];
        let numbers = itertools::iproduct!(edges, [1, 4, (1 << 31) - 1])
            .map(|(n, d): (i128, i128)| BigRational::new(n.into(), d.into()));
        let numbers: Vec<_> = numbers.collect();
        for (a, b, c) in itertools::iproduct!(&numbers, &numbers, &numbers) {
            let [x, y, mut z] = [a, b, c].map(|q| Scalar::from(q.clone()));
            assert_eq!(Numbers.sub(&x, &y), (a - b).into());
            assert_eq!(Numbers.mul(&x, &y), (a * b).into());
            Numbers.add_product(&mut z, &x, &y);
            assert_eq!(z, (c + a * b).into());
            if !Numbers.is_zero(&x) && !Numbers.is_zero(&y) {
                assert_eq!(
                    Numbers.content([&x, &y].into_iter()),
                    Rationals.content([a, b].into_iter()).into()
                );
            }
        }
    }
}
