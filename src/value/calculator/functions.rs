//! Roots, `abs` and the functions of angles, and the powers of them that are simpler.

use num_traits::Zero;

use super::{Calculator, check_operand, negative};
use crate::algebra::numbers::field::Field;
use crate::algebra::polynomials::domain::{Domain, Fraction};
use crate::algebra::polynomials::poly::Poly;
use crate::error::{Result, fail};
use crate::value::common_ring::restricted;
use crate::value::{Application, Function, Ring, Value, Variable};

/// A power of a function, and its value.
pub type Relation = (u32, Value);

impl Calculator<'_> {
    pub fn apply(&self, function: Function, value: &Value) -> Result<Value> {
        check_operand(value)?;
        if let Some(ring) = value.ring().filter(|own| !own.has_fractions()) {
            fail!("`{}` needs real numbers, but this lies in {ring}", function.name());
        }
        let argument = &value.in_own_ring(self.control())?;
        if let Some(ring) = argument.ring().filter(|ring| !ring.field.has_numbers()) {
            let field = &ring.field;
            let number = ring.scalar(argument).ok().and_then(|c| field.domain.to_rational(&c));
            return match (function, number) {
                (Function::Root(degree), _) if !field.domain.characteristic().is_zero() => fail!(
                    "a root has no usual sign in {field}; solve(x^{degree} = a) gives the roots of a"
                ),
                (Function::Root(degree), Some(number)) => self.root(&number.into(), degree),
                _ => fail!("`{}` needs real numbers, but this is over {field}", function.name()),
            };
        }
        match function {
            _ if argument.is_imaginary(self.control())? => {
                fail!("expected a real number, but this one is complex")
            }
            _ if function.takes_angle() => self.of_angle(function, argument),
            _ if argument.has_letters() => Variable::applied(function, argument)?.to_value(),
            Function::Root(degree) => self.root(argument, degree),
            _ if argument.sign(self.control())?.is_some_and(|sign| sign.is_lt()) => {
                negative(argument)
            }
            _ => Ok(argument.clone()),
        }
    }

    /// With `sqrt(f)^2` as f and `abs(f)^2` as `f^2`, and with each coefficient that is rational as such.
    pub fn reduced(&self, value: Value) -> Result<Value> {
        if !value.ring().is_some_and(|ring| ring.has_functions() || ring.has_constants()) {
            return Ok(value);
        }
        let value = self.with_powers(value, &|own| self.relation_of(own))?;
        self.without_cancelled(self.with_plain_coefficients(value)?)
    }

    /// With `sin(t)^2` as `1 - cos(t)^2`, if that leaves fewer terms.
    pub fn tidied(&self, value: Value) -> Result<Value> {
        let other = self.with_powers(value.clone(), &|own| {
            (own.function == Function::Sin).then(|| self.square_of_sine(&own.argument)).transpose()
        })?;
        Ok(shorter(value, other))
    }

    /// The same, or else as a sum of sines and cosines if that is shorter still.
    pub fn simplified(&self, value: Value) -> Result<Value> {
        let value = self.reduced(value)?;
        Ok(self.in_harmonics(&value)?.into_iter().fold(self.tidied(value)?, shorter))
    }

    /// That of a root, an absolute value, or the sine of a number.
    pub fn relation_of(
        &self,
        Application { function, argument }: &Application,
    ) -> Result<Option<Relation>> {
        Ok(match function {
            Function::Root(degree) => Some((*degree, argument.clone())),
            Function::Abs => Some((2, self.product(argument, argument)?)),
            Function::Sin if !argument.has_letters() => Some(self.square_of_sine(argument)?),
            _ => None,
        })
    }

    pub fn square_of_sine(&self, angle: &Value) -> Result<Relation> {
        let cosine = self.of_angle(Function::Cos, angle)?;
        Ok((2, self.difference(&Value::integer(1), &self.product(&cosine, &cosine)?)?))
    }

    /// Lowers the powers of the functions for which there is a `relation`.
    fn with_powers(
        &self,
        value: Value,
        relation: &dyn Fn(&Application) -> Result<Option<Relation>>,
    ) -> Result<Value> {
        let Some(ring) = value.ring().filter(|ring| ring.has_functions() || ring.has_constants())
        else {
            return Ok(value);
        };
        let (algebra, Fraction { numerator, denominator }) =
            (&ring.algebra, ring.fraction(&value, self.control())?);
        for (position, variable) in ring.variables.iter().enumerate() {
            let highest = || numerator.degree_in(position).max(denominator.degree_in(position));
            let found =
                variable.call().filter(|_| highest() > 1).map(relation).transpose()?.flatten();
            let Some((degree, image)) = found.filter(|&(degree, _)| highest() >= degree) else {
                continue;
            };
            let lowered = |f| {
                let coefficients = algebra.coefficients_in(f, position)?;
                coefficients.chunks(degree as usize).try_rfold(Value::integer(0), |higher, low| {
                    let horner = |sum: Poly<Domain>, c| {
                        algebra
                            .mul(&sum, &algebra.variable(position), self.control())
                            .map(|own| algebra.add(&own, c))
                    };
                    let low = low.iter().try_rfold(algebra.zero(), horner)?;
                    self.sum(&[self.product(&higher, &image)?, ring.value(low)])
                })
            };
            return self.with_powers(
                self.quotient(&lowered(&numerator)?, &lowered(&denominator)?)?,
                relation,
            );
        }
        Ok(value)
    }

    /// A function or a constant that has cancelled must not linger in the ring.
    fn without_cancelled(&self, value: Value) -> Result<Value> {
        let Some(ring) = value.ring() else { return Ok(value) };
        let (has_functions, constants) = (value.has_functions(), value.constants());
        let is_kept = |own: &Variable| {
            own.is_letter()
                || constants.contains(&own)
                || (has_functions && own.application().is_some())
        };
        if ring.variables.iter().all(is_kept) {
            return Ok(value);
        }
        let (variables, order) =
            restricted((ring.variables.clone(), ring.order().clone()), &is_kept);
        let plain = Ring::new(ring.field.clone(), variables, order, ring.origin)?;
        Ok(plain.fraction_value(plain.fraction(&value, self.control())?))
    }
}

fn shorter(value: Value, other: Value) -> Value {
    let terms = |value: &Value| match value {
        Value::Polynomial(own) => own.polynomial.len(),
        Value::Fraction(own) => own.fraction.numerator.len() + own.fraction.denominator.len(),
        _ => 0,
    };
    if terms(&other) < terms(&value) { other } else { value }
}
