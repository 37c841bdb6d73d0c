//! The sign, the digits and the whole part of a number, and whether it is rational.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Zero};

use super::{Constant, Expression, FIRST_BITS, UNDECIDED, ring};
use crate::algebra::geometry::roots::{Ball, Decimal, bits_for};
use crate::algebra::numbers::integer::fraction;
use crate::algebra::{Control, IntoVec, Result};

/// A rational number is recognised if its denominator has at most so many bits.
const DENOMINATOR_BITS: i64 = 64;

impl Expression {
    pub fn is_real(&self, control: &Control) -> Result<bool> {
        self.lacks_part(true, control)
    }

    /// `None` unless it is real.
    pub fn sign(&self, control: &Control) -> Result<Option<Ordering>> {
        Ok(match self.is_real(control)? {
            false => None,
            true if self.is_zero(control)? => Some(Ordering::Equal),
            true => self.with_bits(4, control)?.real_part().sign(),
        })
    }

    /// `None` unless it is real.
    pub fn floor(&self, control: &Control) -> Result<Option<BigRational>> {
        let ball = self.enclosed(FIRST_BITS, &|ball| ball.radius < -2, control)?;
        let nearest = ball.center.to_rational().round();
        let sign = self.less(&nearest).sign(control)?;
        Ok(sign.map(|sign| nearest - BigInt::from(sign.is_lt())))
    }

    /// Those of the real and of the imaginary part of a number that is not zero.
    pub fn decimals(&self, digits: usize, control: &Control) -> Result<[Decimal; 2]> {
        let of_part = |is_imaginary: bool| -> Result<_> {
            if self.lacks_part(is_imaginary, control)? {
                return Ok(Decimal::of_exact(&BigRational::zero(), digits));
            }
            let part =
                |ball: &Ball| if is_imaginary { ball.imaginary_part() } else { ball.real_part() };
            let bits = bits_for(digits);
            let ball = self.enclosed(bits + 16, &|ball| part(ball).accuracy() >= bits, control)?;
            Ok(Decimal::rounded(&part(&ball).center.to_rational(), digits))
        };
        Ok([of_part(false)?, of_part(true)?])
    }

    /// The fraction that it is, if that is zero or has a short denominator and a test confirms it.
    pub fn as_rational(&self, control: &Control) -> Result<Option<BigRational>> {
        let bits = 3 * DENOMINATOR_BITS;
        let ball = self.enclosed(bits + 32, &|ball| ball.radius < -bits, control)?;
        let Some(guess) = short_fraction(&ball).filter(|_| ball.imaginary_part().accuracy() <= 0)
        else {
            return Ok(None);
        };
        match self.less(&guess).is_zero(control) {
            Err(UNDECIDED) if !guess.is_zero() => Ok(None),
            is_equal => Ok(is_equal?.then_some(guess)),
        }
    }

    /// Whether two numbers, neither of which is zero, agree in so many bits.
    pub fn is_near(&self, other: &Self, bits: i64, control: &Control) -> Result<bool> {
        let [own, theirs] = [self, other].map(|own| own.with_bits(bits + 8, control));
        let center = own?.center;
        Ok((&center - &theirs?.center).lower() < center.lower() - bits)
    }

    fn less(&self, number: &BigRational) -> Self {
        let ring = self.ring();
        let numerator =
            ring.sub(&self.numerator, &ring.scale(&self.denominator, &number.clone().into()));
        Self { numerator, ..self.clone() }
    }

    /// Whether its imaginary part is zero, or else whether its real part is.
    fn lacks_part(&self, is_imaginary: bool, control: &Control) -> Result<bool> {
        if self.atoms.iter().all(Constant::is_real) {
            return Ok(is_imaginary);
        }
        let count = self.atoms.len();
        let (mut atoms, mut mirrored) = (self.atoms.clone(), Vec::new());
        for (index, own) in self.atoms.iter().enumerate() {
            mirrored.push(Some(if own.is_real() { index } else { atoms.len() }));
            atoms.extend((!own.is_real()).then(|| own.conjugate()));
        }
        let (ring, straight) = (ring(atoms.len()), (0..count).map(Some).into_vec());
        let [own, conjugate] =
            [[&straight, &mirrored], [&mirrored, &straight]].map(|[above, below]| {
                ring.mul(
                    &ring.embed(&self.numerator, above),
                    &ring.embed(&self.denominator, below),
                    control,
                )
            });
        let part =
            if is_imaginary { ring.sub(&own?, &conjugate?) } else { ring.add(&own?, &conjugate?) };
        Self::polynomial(atoms, part).is_zero(control)
    }
}

/// The convergent of the real part that lies in the disc, if it has a short denominator.
fn short_fraction(ball: &Ball) -> Option<BigRational> {
    let (mut above, mut below) = match ball.center.exponent {
        shift @ 0.. => (&ball.center.re << shift, BigInt::one()),
        shift => (ball.center.re.clone(), BigInt::one() << -shift),
    };
    let (mut earlier, mut last) = ([0, 1].map(BigInt::from), [1, 0].map(BigInt::from));
    while last[1].bits() as i64 <= DENOMINATOR_BITS {
        let (whole, rest) = above.div_mod_floor(&below);
        let next = [0, 1].map(|part| &whole * &last[part] + &earlier[part]);
        // The next quotient is about the inverse of the error, over the square of this denominator.
        if rest.is_zero() || below.bits() - rest.bits() > DENOMINATOR_BITS as u64 - 8 {
            let [numerator, denominator] = next;
            return Some(fraction(numerator, denominator));
        }
        (above, below, earlier, last) = (below, rest, last, next);
    }
    None
}
