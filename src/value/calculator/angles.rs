//! Sines, cosines and tangents: of numbers, and of sums of unknown angles with a constant.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, ToPrimitive};

use super::{Calculator, negative};
use crate::algebra::IntoVec;
use crate::algebra::geometry::roots::angles;
use crate::algebra::geometry::surds::SumOfRoots;
use crate::algebra::numbers::integer::fraction;
use crate::algebra::polynomials::poly::Polynomial;
use crate::error::{Result, fail};
use crate::value::{DEFAULT_DIGITS, Element, Function, Notion, Restriction, Value, Variable};

/// The most that the multiples in one angle may add up to.
pub const MAX_MULTIPLE: u32 = 1000;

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

    /// Requires an angle in its own ring.
    pub fn of_angle(&self, function: Function, angle: &Value) -> Result<Value> {
        if !angle.has_letters() {
            return self.of_turn(function, self.turn(angle)?);
        }
        let Some(unknowns) = self.unknown_part(angle)? else {
            fail!(
                "`{}` takes a sum of whole multiples of angles, such as a + 2*b - pi/3; give anything else a name of its own, as u for x/2",
                function.name()
            );
        };
        let of_unknowns = |function| Variable::applied(function, &unknowns)?.to_value();
        let shift = self.difference(angle, &unknowns)?;
        if shift.is_zero() {
            return of_unknowns(function);
        }
        let own = [of_unknowns(Function::Cos)?, of_unknowns(Function::Sin)?];
        let turn = self.added_turns(&own, &self.turn(&shift)?)?;
        if function == Function::Tan {
            self.grounds.borrow_mut().restrict(Restriction::Pole(turn[0].clone()));
        }
        self.of_turn(function, turn)
    }

    /// The terms with letters, if each is a whole multiple of one.
    fn unknown_part(&self, angle: &Value) -> Result<Option<Value>> {
        let Value::Polynomial(Element { ring, polynomial }) = angle else { return Ok(None) };
        let mut terms = Vec::new();
        for (c, monomial) in polynomial.terms() {
            let multiple = ring
                .field
                .domain
                .to_rational(c)
                .filter(|own| own.is_integer() && monomial.degree() == 1);
            match (
                monomial.support().map(|v| &ring.variables[v]).find(|own| own.constant().is_none()),
                multiple,
            ) {
                (None, _) => {}
                (Some(letter), Some(c)) if letter.is_letter() => {
                    terms.push(self.product(&c.into(), &letter.to_value()?)?)
                }
                _ => return Ok(None),
            }
        }
        self.sum(&terms)?.in_own_ring(self.control()).map(Some)
    }

    /// So many times a turn.
    pub fn multiple_turn(&self, [cosine, sine]: &Turn, multiple: i32) -> Result<Turn> {
        let step = [cosine.clone(), if multiple < 0 { negative(sine)? } else { sine.clone() }];
        (0..multiple.unsigned_abs())
            .try_fold([1, 0].map(Value::integer), |turn, _| self.added_turns(&turn, &step))
    }

    /// By a real number. The multiples of π and of known angles in it give algebraic numbers.
    pub fn turn(&self, angle: &Value) -> Result<Turn> {
        let (mut rest, mut turn) = (angle.clone(), [1, 0].map(Value::integer));
        if let Value::Polynomial(Element { ring, polynomial }) = angle {
            for (c, monomial) in polynomial.terms().filter(|(_, own)| own.degree() == 1) {
                let constant = monomial.support().find_map(|v| ring.variables[v].constant());
                let Some((constant, multiple)) = constant.zip(ring.field.domain.to_rational(c))
                else {
                    continue;
                };
                let whole = multiple
                    .to_i32()
                    .filter(|own| multiple.is_integer() && own.unsigned_abs() <= MAX_MULTIPLE);
                let part = match (&constant.notion, whole) {
                    (Notion::Pi, _) => {
                        [self.cosine(&multiple)?, self.cosine(&(half() - multiple))?]
                    }
                    (Notion::Angle(own), Some(whole)) => self.multiple_turn(own, whole)?,
                    _ => continue,
                };
                rest =
                    self.difference(&rest, &ring.value(Polynomial::term(c.clone(), monomial)))?;
                turn = self.added_turns(&turn, &part)?;
            }
        }
        let Some(sign) = rest.sign(self.control())?.filter(|own| own.is_ne()) else {
            return Ok(turn);
        };
        let size = self.apply(Function::Abs, &rest)?;
        let [cosine, sine] =
            [Function::Cos, Function::Sin].map(|own| Value::applied(own, &size, self.control()));
        self.added_turns(&turn, &self.multiple_turn(&[cosine?, sine?], sign as i32)?)
    }

    /// Of this multiple of π. It has a formula where its polynomial is at most biquadratic.
    fn cosine(&self, multiple: &BigRational) -> Result<Value> {
        let two = BigRational::from_integer(2.into());
        let within_turn = multiple - (multiple / &two).floor() * &two;
        let folded = within_turn.clone().min(&two - within_turn);
        if folded > half() {
            return negative(&self.cosine(&(BigRational::one() - folded))?);
        }
        let quarters_of_roots: &[(i32, i32)] =
            match (folded.numer().to_u32(), folded.denom().to_u32()) {
                (Some(0), _) => &[(4, 1)],
                (_, Some(2)) => &[],
                (_, Some(3)) => &[(2, 1)],
                (_, Some(4)) => &[(2, 2)],
                (_, Some(6)) => &[(2, 3)],
                (Some(1), Some(5)) => &[(1, 5), (1, 1)],
                (_, Some(5)) => &[(1, 5), (-1, 1)],
                (_, Some(8 | 10 | 12)) => {
                    let raised = self.sum(&[self.cosine(&(folded * two))?, Value::integer(1)])?;
                    return self.root(&self.product(&raised, &half().into())?, 2);
                }
                _ => {
                    return Value::applied(Function::Cos, &Value::times_pi(folded), self.control());
                }
            };
        let term = |&(quarters, radicand): &(i32, i32)| {
            (fraction(quarters.into(), 4.into()), radicand.into())
        };
        Value::of_sum(&SumOfRoots::new(quarters_of_roots.iter().map(term).into_vec()))
    }

    /// The angle from 0 to π with this cosine.
    pub fn arc_cosine(&self, cosine: &Value) -> Result<Value> {
        let (control, cosine) = (self.control(), cosine.in_own_ring(self.control())?);
        let square = self.difference(&Value::integer(1), &self.product(&cosine, &cosine)?)?;
        let sine = match (cosine.sign(control)?, square.sign(control)?) {
            (Some(side), Some(Ordering::Equal)) => {
                return Ok(Value::times_pi(BigInt::from(side.is_lt()).into()));
            }
            (Some(_), Some(Ordering::Greater)) => self.root(&square, 2)?.in_own_ring(control)?,
            _ => fail!("expected a real number from -1 to 1"),
        };
        let digits = cosine.shown_digits().unwrap_or(DEFAULT_DIGITS);
        let angle = Value::angle([cosine.clone(), sine], digits, control)?;
        let rough = angle.expression(control)?.with_bits(64, control)?.center.to_rational();
        match angles::likely_multiple(&rough) {
            Some(multiple) if self.are_equal(&self.cosine(&multiple)?, &cosine)? => {
                Ok(Value::times_pi(multiple))
            }
            _ => Ok(angle),
        }
    }
}

fn half() -> BigRational {
    fraction(1.into(), 2.into())
}
