//! Products of sines and cosines as sums of them. Those are linearly independent, so this form shows
//! every identity, and it is the one in which a robot's Jacobian is short.

use num_rational::BigRational;
use num_traits::{One, Signed};

use super::{Calculator, negative};
use crate::algebra::numbers::integer::fraction;
use crate::algebra::polynomials::poly::Polynomial;
use crate::error::{AllOk, Result};
use crate::value::{Element, Function, Value};

/// A product of n of them has 2^(n - 1) terms.
const MAX_TERMS: u64 = 20_000;

/// A coefficient, and the sine or the cosine of an angle.
type Wave = (BigRational, Function, Value);

impl Calculator<'_> {
    /// `None` unless it is a polynomial in which sines or cosines occur, and not too many.
    pub fn in_harmonics(&self, value: &Value) -> Result<Option<Value>> {
        let Value::Polynomial(Element { ring, polynomial }) = value else { return Ok(None) };
        let wave = |v: usize| {
            ring.variables[v]
                .application()
                .filter(|own| matches!(own.function, Function::Sin | Function::Cos))
        };
        let degrees = polynomial
            .monomials()
            .map(|own| own.support().filter(|&v| wave(v).is_some()).map(|v| own[v]).sum());
        let size = degrees
            .fold(0u64, |size, degree: u32| size.saturating_add(2u64.saturating_pow(degree)));
        if size == polynomial.len() as u64 || size > MAX_TERMS {
            return Ok(None);
        }
        let mut terms = Vec::new();
        for (c, monomial) in polynomial.terms() {
            let (mut rest, mut waves) =
                (monomial.to_owned(), vec![(BigRational::one(), Function::Cos, Value::integer(0))]);
            for (position, own) in monomial.support().filter_map(|v| Some((v, wave(v)?))) {
                for _ in 0..std::mem::take(&mut rest[position]) {
                    let products = waves
                        .iter()
                        .map(|other| self.times_wave(other, own.function, &own.argument));
                    waves = products.all_ok()?.concat();
                }
            }
            let rest = ring.value(Polynomial::term(c.clone(), &rest));
            for (weight, function, angle) in waves {
                terms.push(self.product(
                    &self.product(&rest, &weight.into())?,
                    &self.wave(function, &angle)?,
                )?);
            }
        }
        self.sum(&terms).map(Some)
    }

    fn times_wave(&self, (weight, own, a): &Wave, other: Function, b: &Value) -> Result<[Wave; 2]> {
        let (function, signs) = match (own, other) {
            (Function::Cos, Function::Cos) => (Function::Cos, [1, 1]),
            (Function::Sin, Function::Sin) => (Function::Cos, [-1, 1]),
            (Function::Sin, _) => (Function::Sin, [1, 1]),
            _ => (Function::Sin, [1, -1]),
        };
        let [plus, minus] = signs.map(|sign| weight * fraction(sign.into(), 2.into()));
        Ok([
            (plus, function, self.sum(&[a.clone(), b.clone()])?),
            (minus, function, self.difference(a, b)?),
        ])
    }

    /// With an angle whose first coefficient is positive.
    fn wave(&self, function: Function, angle: &Value) -> Result<Value> {
        self.control().check()?;
        match angle.in_own_ring(self.control())? {
            Value::Polynomial(own)
                if own.polynomial.leading_coefficient().rational().is_negative() =>
            {
                let mirrored = self.apply(function, &negative(angle)?)?;
                if function == Function::Sin { negative(&mirrored) } else { Ok(mirrored) }
            }
            angle => self.of_angle(function, &angle),
        }
    }
}
