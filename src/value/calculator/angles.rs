//! Sines, cosines and tangents: of numbers, and of sums of unknown angles with a constant.

use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::{Calculator, DEFAULT_DIGITS};
use crate::algebra::IntoVec;
use crate::algebra::geometry::roots::{Decimal, angles};
use crate::algebra::geometry::solve::bits_for;
use crate::algebra::geometry::surds::SumOfRoots;
use crate::algebra::numbers::integer::fraction;
use crate::error::{Error, Result, fail};
use crate::value::{Function, Restriction, Value, Variable};

/// The cosine and the sine.
pub type Turn = [Value; 2];

impl Calculator<'_> {
    /// The turn by the sum of two angles.
    pub fn added_turns(&self, [a, b]: &Turn, [c, d]: &Turn) -> Result<Turn> {
        Ok([
            self.difference(&self.product(a, c)?, &self.product(b, d)?)?,
            self.sum(&[self.product(a, d)?, self.product(b, c)?])?,
        ])
    }

    pub fn of_turn(&self, function: Function, [cosine, sine]: Turn) -> Result<Value> {
        match function {
            Function::Cos => Ok(cosine),
            Function::Sin => Ok(sine),
            _ => self.quotient(&sine, &cosine),
        }
    }

    pub fn of_angle(
        &self,
        function: Function,
        angle: &Value,
        digits: &mut Option<usize>,
    ) -> Result<Value> {
        let unknown = || {
            Error::new(format!(
                "`{}` takes a sum of whole multiples of angles, such as a + 2*b - pi/3; give anything else a name of its own, as u for x/2",
                function.name()
            ))
        };
        let (mut of_pi, mut constant, mut unknowns) =
            (BigRational::zero(), BigRational::zero(), Vec::new());
        match (angle, angle.as_irrational()) {
            (Value::Number(number), _) => constant = (**number).clone(),
            (_, Some(sum)) => {
                constant = sum.decimals(2 * *digits.get_or_insert(DEFAULT_DIGITS))[0].to_rational()
            }
            (Value::Polynomial(element), _)
                if element.polynomial.degree() == 1 && !angle.has_functions() =>
            {
                for (c, monomial) in element.polynomial.terms() {
                    let c = element.ring.field.domain.to_rational(c).ok_or_else(unknown)?;
                    match monomial
                        .support()
                        .next()
                        .map(|position| &element.ring.variables[position])
                    {
                        None => constant = c,
                        Some(variable) if variable.is_pi() => of_pi += c,
                        Some(variable) if c.is_integer() => {
                            unknowns.push(self.product(&c.into(), &variable.to_value()?)?)
                        }
                        Some(_) => return Err(unknown()),
                    }
                }
            }
            _ => return Err(unknown()),
        }
        let (unknowns, is_shifted) =
            (self.sum(&unknowns)?, !of_pi.is_zero() || !constant.is_zero());
        let of_unknowns = |function| {
            Variable::applied(function, &unknowns.in_own_ring(self.control())?)?.to_value()
        };
        match unknowns.ring() {
            None => self.of_turn(function, self.turn(&of_pi, &constant, digits)?),
            Some(_) if !is_shifted => of_unknowns(function),
            Some(_)
                if digits.is_none() && (!constant.is_zero() || !twelfths(&of_pi).is_integer()) =>
            {
                fail!(
                    "beside an unknown angle, only a multiple of pi/12 is exact, and a rounded one would change the solutions; give the whole angle a name of its own, as u for x + 1"
                )
            }
            Some(_) => {
                let own = [of_unknowns(Function::Cos)?, of_unknowns(Function::Sin)?];
                let turn = self.added_turns(&own, &self.turn(&of_pi, &constant, digits)?)?;
                if function == Function::Tan {
                    self.grounds.borrow_mut().restrict(Restriction::Pole(turn[0].clone()));
                }
                self.of_turn(function, turn)
            }
        }
    }

    /// By `of_pi * π + constant`. It is exact for the multiples of π/12.
    fn turn(
        &self,
        of_pi: &BigRational,
        constant: &BigRational,
        digits: &mut Option<usize>,
    ) -> Result<Turn> {
        let twelfths = twelfths(of_pi);
        if constant.is_zero() && twelfths.is_integer() {
            let twelfths = twelfths.numer().mod_floor(&24.into()).to_usize().unwrap_or(0);
            return Ok([exact_cosine(twelfths)?, exact_cosine((twelfths + 18) % 24)?]);
        }
        let digits = *digits.get_or_insert(DEFAULT_DIGITS);
        // An angle can be as close to a zero of the sine as its own length allows.
        let length = [of_pi, constant]
            .iter()
            .map(|own| own.numer().bits() + own.denom().bits())
            .sum::<u64>();
        let bits = bits_for(digits) as u64 + 2 * length;
        let point = angles::on_circle(
            &(of_pi * angles::pi(bits + length, self.control())? + constant),
            bits,
            self.control(),
        )?;
        // A rounded tangent of half the angle gives a point that is still exactly on the circle.
        let ([cosine, sine], one) = (point, BigRational::one());
        let side = if cosine.is_negative() { -&one } else { one.clone() };
        let tangent =
            Decimal::rounded(&(sine / (&side + cosine)), digits + 3 + length as usize / 3)
                .to_rational();
        let scale = side / (&one + &tangent * &tangent);
        Ok([&one - &tangent * &tangent, &tangent + &tangent].map(|part| (part * &scale).into()))
    }
}

fn twelfths(of_pi: &BigRational) -> BigRational {
    of_pi * fraction(12.into(), 1.into())
}

/// Of so many twelfths of π, fewer than 24.
fn exact_cosine(twelfths: usize) -> Result<Value> {
    const QUARTERS_OF_ROOTS: [&[(i32, i32)]; 7] =
        [&[(4, 1)], &[(1, 6), (1, 2)], &[(2, 3)], &[(2, 2)], &[(2, 1)], &[(1, 6), (-1, 2)], &[]];
    let folded = twelfths.min(24 - twelfths);
    let (sign, acute) = if folded > 6 { (-1, 12 - folded) } else { (1, folded) };
    let terms = QUARTERS_OF_ROOTS[acute].iter().map(|&(quarters, radicand)| {
        (fraction((sign * quarters).into(), 4.into()), radicand.into())
    });
    Value::of_sum(&SumOfRoots::new(terms.into_vec()))
}
