//! Cosines, sines and angles to any precision, in fixed-point arithmetic.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, ToPrimitive, Zero};

use super::Decimal;
use crate::algebra::numbers::field::{Field, Rationals};
use crate::algebra::numbers::integer::fraction;
use crate::algebra::{Control, Result};

/// An angle is recognised as a multiple of π/n up to this n.
const MAX_DENOMINATOR: u32 = 360;

/// The cosine and the sine, to within `2^-bits`. The angle is halved until Taylor's series is
/// short, and the point on the circle is then squared as often.
pub fn on_circle(angle: &BigRational, bits: u64, control: &Control) -> Result<[BigRational; 2]> {
    let halvings = angle.to_integer().bits() + bits.isqrt();
    let scale = bits + 2 * halvings + 32;
    let small = (angle.numer() << (scale - halvings)) / angle.denom();
    let (mut point, mut term) = ([BigInt::ZERO, BigInt::ZERO], BigInt::one() << scale);
    for k in 1usize.. {
        control.check()?;
        point[(k - 1) % 2] += &term;
        term = ((term * &small) >> scale) / k;
        if k % 2 == 0 {
            term = -term;
        }
        if term.is_zero() {
            break;
        }
    }
    for _ in 0..halvings {
        control.check()?;
        let [cosine, sine] = &point;
        point = [((cosine + sine) * (cosine - sine)) >> scale, (cosine * sine) >> (scale - 1)];
    }
    Ok(point.map(|part| fraction(part, BigInt::one() << scale)))
}

/// The angle in (-π, π] of a point on the unit circle, to within `2^-bits`.
pub fn angle_of([x, y]: &[BigRational; 2], bits: u64, control: &Control) -> Result<BigRational> {
    let [rough_x, rough_y] = [x, y].map(|part| part.to_f64().unwrap_or(0.0));
    // A sine that underflows must keep its sign.
    let side = if *y < BigRational::zero() { -1.0 } else { 1.0 };
    let guess = side * rough_y.abs().atan2(rough_x);
    let (mut angle, mut known) = (BigRational::from_float(guess).unwrap_or_default(), 40);
    while known < bits + 8 {
        // Adding the sine of the error triples the number of right bits.
        known = (3 * known - 8).min(bits + 8);
        let [cosine, sine] = on_circle(&angle, known + 4, control)?;
        let error = Rationals.sub(&Rationals.mul(y, &cosine), &Rationals.mul(x, &sine));
        let sum = Rationals.add(&angle, &error);
        angle = fraction((sum.numer() << (known + 4)) / sum.denom(), BigInt::one() << (known + 4));
    }
    Ok(angle)
}

/// The simple fraction of π that an angle seems to be.
pub fn likely_multiple(angle: &BigRational) -> Option<BigRational> {
    let share = Decimal::rounded(angle, 20).to_rational().to_f64()? / std::f64::consts::PI;
    let mut scaled = (1..=MAX_DENOMINATOR).map(|n| (n, share * f64::from(n)));
    let (n, times) = scaled.find(|(_, times)| (times - times.round()).abs() < 1e-10)?;
    Some(fraction((times.round() as i64).into(), n.into()))
}

pub fn pi(bits: u64, control: &Control) -> Result<BigRational> {
    angle_of(&[-BigRational::one(), BigRational::zero()], bits, control)
}

#[cfg(test)]
mod tests {
    use num_traits::Signed;

    use super::*;
    use crate::algebra::geometry::roots::Decimal;

    #[test]
    fn pi_has_its_digits() {
        let digits = Decimal::rounded(&pi(200, &Control::default()).unwrap(), 45).to_string();
        assert_eq!(digits, "3.14159265358979323846264338327950288419716940");
    }

    #[test]
    fn an_angle_comes_back_from_its_point() {
        let control = &Control::default();
        for sevenths in -21..=21 {
            let angle = fraction(sevenths.into(), 7.into());
            let point = on_circle(&angle, 400, control).unwrap();
            assert!((point[1].to_f64().unwrap() - (f64::from(sevenths) / 7.0).sin()).abs() < 1e-15);
            let error = angle_of(&point, 390, control).unwrap() - angle;
            assert!(error.abs() < fraction(1.into(), BigInt::one() << 385));
        }
    }
}
