//! `sqrt`, `abs` and the functions of angles: exact for numbers where they can be, and otherwise new variables.

use std::sync::Arc;

use num_traits::{Signed, Zero};

use super::{Calculator, DEFAULT_DIGITS, check_operand, negative};
use crate::algebra::IntoVec;
use crate::algebra::geometry::surds::SumOfRoots;
use crate::algebra::numbers::field::Field;
use crate::algebra::numbers::integer::fraction;
use crate::algebra::polynomials::domain::Fraction;
use crate::error::{Result, fail};
use crate::value::{Application, Function, Ring, Value, Variable};

impl Calculator<'_> {
    /// `digits` is lowered if the value has to be rounded.
    pub fn apply(
        &self,
        function: Function,
        value: &Value,
        digits: &mut Option<usize>,
    ) -> Result<Value> {
        check_operand(value)?;
        let argument = &value.in_own_ring(self.control())?;
        match argument.ring().map(|ring| &ring.field) {
            Some(field)
                if function == Function::Sqrt && !field.domain.characteristic().is_zero() =>
            {
                fail!(
                    "a square root has no usual sign in {field}; solve(x^2 = a) gives the roots of a"
                )
            }
            Some(field) if field.tower().is_some() || !field.domain.characteristic().is_zero() => {
                let ring = argument.ring().expect("it has a field");
                let number = ring.scalar(argument).ok().and_then(|c| field.domain.to_rational(&c));
                return match number.filter(|_| function == Function::Sqrt) {
                    Some(number) => Value::square_root(&number),
                    None => {
                        fail!("`{}` needs real numbers, but this is over {field}", function.name())
                    }
                };
            }
            _ => {}
        }
        match (function, argument.as_rational(), argument.as_irrational()) {
            (Function::Sqrt, Some(number), _) => Value::square_root(number),
            (Function::Abs, Some(number), _) => Ok(number.abs().into()),
            (.., Some(sum)) if !sum.is_real() => {
                fail!("expected a real number, but this one is complex")
            }
            (Function::Sqrt, _, Some(sum)) => self.root_of_sum(&sum, digits),
            (Function::Abs, _, Some(sum)) if sum.sign().is_some_and(|sign| sign.is_lt()) => {
                negative(argument)
            }
            (Function::Abs, _, Some(_)) => Ok(argument.clone()),
            (Function::Sqrt | Function::Abs, ..) => {
                Variable::applied(function, argument)?.to_value()
            }
            _ => self.of_angle(function, argument, digits),
        }
    }

    /// With `sqrt(f)^2` as f, and `abs(f)^2` as `f^2`.
    pub fn without_squares(&self, value: Value) -> Result<Value> {
        self.with_squares(value, &|application| self.square_of(application))
    }

    /// With `sin(t)^2` as `1 - cos(t)^2`, if that leaves fewer terms.
    pub fn tidied(&self, value: Value) -> Result<Value> {
        let other = self.with_squares(value.clone(), &|own| {
            let cosine = Variable::applied(Function::Cos, &own.argument)?.to_value()?;
            (own.function == Function::Sin)
                .then(|| self.difference(&Value::integer(1), &self.product(&cosine, &cosine)?))
                .transpose()
        })?;
        let terms = |value: &Value| match value {
            Value::Polynomial(own) => own.polynomial.len(),
            Value::Fraction(own) => own.fraction.numerator.len() + own.fraction.denominator.len(),
            _ => 0,
        };
        Ok(if terms(&other) < terms(&value) { other } else { value })
    }

    /// What a root or an absolute value is the root of.
    pub fn square_of(
        &self,
        Application { function, argument }: &Application,
    ) -> Result<Option<Value>> {
        match function {
            Function::Sqrt => Ok(Some(argument.clone())),
            Function::Abs => self.product(argument, argument).map(Some),
            _ => Ok(None),
        }
    }

    /// Replaces the squares of the functions for which `square` has a value.
    pub fn with_squares(
        &self,
        value: Value,
        square: &dyn Fn(&Application) -> Result<Option<Value>>,
    ) -> Result<Value> {
        let Some(ring) = value.ring().filter(|ring| ring.has_functions()) else { return Ok(value) };
        let Fraction { numerator, denominator } = ring.fraction(&value, self.control())?;
        for (position, variable) in ring.variables.iter().enumerate() {
            let is_squared = [&numerator, &denominator].iter().any(|f| f.degree_in(position) > 1);
            let Some(image) =
                variable.application().filter(|_| is_squared).map(square).transpose()?.flatten()
            else {
                continue;
            };
            let lowered = |f| {
                let (coefficients, root) =
                    (ring.algebra.coefficients_in(f, position)?, variable.to_value()?);
                coefficients.chunks(2).try_rfold(Value::integer(0), |higher, pair| {
                    let odd = pair.get(1).map_or(Value::integer(0), |c| ring.value(c.clone()));
                    self.sum(&[
                        self.product(&higher, &image)?,
                        ring.value(pair[0].clone()),
                        self.product(&odd, &root)?,
                    ])
                })
            };
            return self.with_squares(
                self.quotient(&lowered(&numerator)?, &lowered(&denominator)?)?,
                square,
            );
        }
        // A function that has cancelled must not linger in the ring.
        if value.has_functions() { Ok(value) } else { without_functions(&value, ring, self) }
    }

    /// Exact if it is `sqrt(u) ± sqrt(v)` for rational u and v.
    fn root_of_sum(&self, sum: &SumOfRoots, digits: &mut Option<usize>) -> Result<Value> {
        if let [(a, one), (b, radicand)] = sum.terms()
            && *one == 1.into()
            && a.is_positive()
            && let Value::Number(root) = Value::square_root(&(a * a - b * b * radicand))?
        {
            let [larger, smaller] = [a + &*root, a - &*root]
                .map(|twice| Value::square_root(&(twice / fraction(2.into(), 1.into()))));
            return if b.is_positive() {
                self.sum(&[larger?, smaller?])
            } else {
                self.difference(&larger?, &smaller?)
            };
        }
        let digits = *digits.get_or_insert(DEFAULT_DIGITS);
        let root = Value::square_root(&sum.decimals(digits + 5)[0].to_rational())?;
        Ok(root.clone().with_decimals(digits + 3).with_plain_numbers(&mut None))
    }
}

fn without_functions(value: &Value, ring: &Arc<Ring>, calculator: &Calculator) -> Result<Value> {
    let kept = ring.variables.iter().map(|variable| variable.application().is_none()).into_vec();
    let variables = ring.variables.iter().filter(|variable| variable.application().is_none());
    let plain = Ring::new(
        ring.field.clone(),
        variables.cloned().into_vec(),
        ring.order().restricted(&kept),
        ring.origin,
    )?;
    Ok(plain.fraction_value(plain.fraction(value, calculator.control())?))
}
