//! Roots of numbers, as simple as they can be made cheaply, and the formulas of simple polynomials.

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use super::{Calculator, negative};
use crate::algebra::IntoVec;
use crate::algebra::geometry::surds::SumOfRoots;
use crate::algebra::numbers::integer::{fraction, gcd, lcm, perfect_power, split_power};
use crate::algebra::polynomials::domain::Scalar;
use crate::error::{AllOk, Result, fail};
use crate::value::{Function, Value};

pub const MAX_ROOT_DEGREE: u32 = 10_000;

impl Calculator<'_> {
    /// The real root of a real number. The square root of a negative one is above the axis.
    pub fn root(&self, number: &Value, degree: u32) -> Result<Value> {
        match (number.as_rational(), number.sign(self.control())?) {
            _ if degree == 1 => Ok(number.clone()),
            (Some(own), _) if degree == 2 || own.is_zero() => Value::square_root(&own),
            (_, Some(sign)) if sign.is_lt() => {
                let size = self.root(&negative(number)?, degree)?;
                match degree {
                    2 => self.product(&Value::square_root(&-BigRational::one())?, &size),
                    _ if degree % 2 == 1 => negative(&size),
                    _ => fail!(
                        "a negative number has no real root of degree {degree}; solve(x^{degree} = a) gives the complex roots of a"
                    ),
                }
            }
            (Some(own), _) => self.root_of_fraction(&own, degree),
            _ => self.root_of_irrational(&number.in_own_ring(self.control())?, degree),
        }
    }

    fn root_of_fraction(&self, number: &BigRational, degree: u32) -> Result<Value> {
        let (factor, radicand) = whole_part(number, degree);
        let (base, exponent) = perfect_power(radicand.magnitude().clone());
        let (common, base) = ((exponent as u32).gcd(&degree), Value::integer(base));
        let root = match degree / common {
            _ if radicand.is_one() => base,
            own @ ..=2 => self.root(&base, own)?,
            own => Value::applied(Function::Root(own), &base, self.control())?,
        };
        self.product(&factor.into(), &self.power(&root, &(exponent as u32 / common).into())?)
    }

    fn root_of_irrational(&self, number: &Value, degree: u32) -> Result<Value> {
        if let Some(root) = number
            .as_sum_of_roots()
            .filter(|_| degree == 2)
            .map(|sum| self.denested(&sum))
            .transpose()?
            .flatten()
        {
            return Ok(root);
        }
        let ring = number.ring().expect("it is irrational");
        let own = ring.fraction(number, self.control())?;
        if let Value::Polynomial(_) = number
            && own.numerator.len() == 1
        {
            // A product of roots of fractions is one such root.
            let of_root = |v: usize| match ring.variables[v].call()?.function {
                Function::Root(inner) => Some(inner),
                _ => None,
            };
            let start = if ring.field.square_roots().is_some() { 2 } else { 1 };
            let order = own.numerator.support().try_fold(start, |all: u32, v| {
                Some(all.lcm(&of_root(v)?)).filter(|own| own * degree <= 60)
            });
            if let Some(order) = order
                && let power @ Value::Number(_) = self.power(number, &order.into())?
            {
                return self.root(&power, order * degree);
            }
            let monomial = own.numerator.leading_monomial();
            if !monomial.is_one() && monomial.exponents().iter().all(|own| own % degree == 0) {
                let mut lower = monomial.to_owned();
                lower.exponents_mut().iter_mut().for_each(|own| *own /= degree);
                let (c, lower) = (
                    ring.constant_value(own.numerator.leading_coefficient().clone()),
                    ring.value(ring.algebra.monomial(&lower)),
                );
                if let (Some(_), Ok(true)) = (
                    lower.sign(self.control())?,
                    c.sign(self.control()).map(|own| own.is_some_and(|own| own.is_gt())),
                ) {
                    return self
                        .product(&self.root(&c, degree)?, &self.apply(Function::Abs, &lower)?);
                }
            }
        }
        let parts =
            own.numerator.coefficients().iter().flat_map(|c| ring.field.domain.coordinates(c));
        let (above, below) = parts
            .map(|c| Scalar::rational(&c))
            .fold((BigInt::ZERO, BigInt::one()), |(above, below), c| {
                (gcd(&above, c.numer()), lcm(&below, c.denom()))
            });
        let factor = Value::from(whole_part(&fraction(above, below), degree).0);
        let radicand = self
            .quotient(number, &self.power(&factor, &degree.into())?)?
            .in_own_ring(self.control())?;
        self.product(&factor, &Value::applied(Function::Root(degree), &radicand, self.control())?)
    }

    /// The square root of a sum, if it is `sqrt(u) ± sqrt(v)` for rational u and v.
    fn denested(&self, sum: &SumOfRoots) -> Result<Option<Value>> {
        let [(a, one), (b, radicand)] = sum.terms() else { return Ok(None) };
        let Value::Number(root) = Value::square_root(&(a * a - b * b * radicand))? else {
            return Ok(None);
        };
        if !one.is_one() || !a.is_positive() {
            return Ok(None);
        }
        let [larger, smaller] = [a + root.rational(), a - root.rational()]
            .map(|twice| Value::square_root(&(twice / BigInt::from(2))));
        let smaller = if b.is_positive() { smaller? } else { negative(&smaller?)? };
        self.sum(&[larger?, smaller]).map(Some)
    }

    /// Those of a polynomial with these real coefficients, which ascend: all if it is linear, quadratic or
    /// biquadratic, the real ones of another binomial, and otherwise none.
    pub fn roots_by_formula(&self, coefficients: &[Value]) -> Result<Vec<Value>> {
        let (degree, half) = (coefficients.len() - 1, Value::from(fraction((-1).into(), 2.into())));
        let over_leading = |own: &Value| self.quotient(own, &coefficients[degree]);
        let both_signs = |own: Value| Ok(vec![negative(&own)?, own]);
        let beside = |middle: &Value, offset: &Value| {
            Ok::<_, crate::error::Error>([
                self.difference(middle, offset)?,
                self.sum(&[middle.clone(), offset.clone()])?,
            ])
        };
        let last = over_leading(&coefficients[0])?;
        match coefficients {
            [_, middle, _] | [_, _, middle, _, _]
                if degree == 2 || (coefficients[1].is_zero() && coefficients[3].is_zero()) =>
            {
                let middle = self.product(&over_leading(middle)?, &half)?;
                let square = self.difference(&self.product(&middle, &middle)?, &last)?;
                if degree == 2 || square.sign(self.control())?.is_some_and(|own| own.is_ge()) {
                    let pair = beside(&middle, &self.root(&square, 2)?)?;
                    let signs = |own| both_signs(self.root(own, 2)?);
                    return Ok(if degree == 2 {
                        pair.into()
                    } else {
                        [signs(&pair[0])?, signs(&pair[1])?].concat()
                    });
                }
                // The square of `re + i*im` has this modulus and that real part.
                let [im, re] = beside(&self.root(&last, 2)?, &middle)?
                    .map(|own| self.root(&self.product(&own, &negative(&half)?)?, 2));
                let im = self.product(&Value::square_root(&-BigRational::one())?, &im?)?;
                Ok(beside(&re?, &im)?.into_iter().map(both_signs).all_ok()?.concat())
            }
            _ if degree > MAX_ROOT_DEGREE as usize
                || !coefficients[1..degree].iter().all(Value::is_zero) =>
            {
                Ok(Vec::new())
            }
            _ if degree % 2 == 1 => Ok(vec![self.root(&negative(&last)?, degree as u32)?]),
            _ if last.sign(self.control())?.is_some_and(|own| own.is_lt()) => {
                both_signs(self.root(&negative(&last)?, degree as u32)?)
            }
            _ => Ok(Vec::new()),
        }
    }

    /// The only one of the candidates that agrees with a number in so many bits. None may be zero.
    pub fn only_near<'v>(
        &self,
        number: &Value,
        candidates: &'v [Value],
        bits: i64,
    ) -> Result<Option<&'v Value>> {
        let (control, own) = (self.control(), number.expression(self.control())?);
        let is_near =
            |other: &Value| Ok(own.is_near(&other.expression(control)?, bits, control)?);
        let flags = candidates.iter().map(is_near).all_ok()?;
        let near = candidates.iter().zip(flags).filter(|own| own.1).into_vec();
        Ok(if let [(only, _)] = near[..] { Some(only) } else { None })
    }
}

/// `(s, r)` with `number = s^degree * r`, where r is whole.
fn whole_part(number: &BigRational, degree: u32) -> (BigRational, BigInt) {
    let (above, below) = (split_power(number.numer(), degree), split_power(number.denom(), degree));
    let (rest, radicand) = split_power(&(above.1 * below.1.pow(degree - 1)), degree);
    (fraction(above.0 * rest, below.0 * below.1), radicand)
}
