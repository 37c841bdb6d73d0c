//! Computing with values.
//!
//! A [`Calculator`] works on bare values: numbers stay numbers, and anything else meets in a common
//! ring. [`Operators`] take any values, lists too, and carry their grounds over to the result.

mod angles;
mod coefficients;
mod compare;
mod coordinates;
mod derivative;
mod functions;
mod harmonics;
mod logic;
mod matrix;
mod membership;
mod modules;
mod operators;
mod radicals;
mod ring_map;
mod substitution;
mod vectors;

use std::borrow::Cow;
use std::cell::RefCell;
use std::sync::Arc;

use itertools::Itertools;
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, Zero};

pub use self::angles::{MAX_MULTIPLE, Turn};
pub use self::matrix::{Matrix, identity, square_matrix};
pub use self::operators::Operators;
pub use self::radicals::MAX_ROOT_DEGREE;
pub use self::substitution::Substitution;
use crate::algebra::Control;
use crate::algebra::bases::groebner::Engine;
use crate::algebra::bases::ideal::{Basis, Ideal, Operations};
use crate::algebra::numbers::field::{Field, Rationals};
use crate::algebra::polynomials::domain::{Domain, Fraction, Scalar};
use crate::algebra::polynomials::poly::{MAX_COEFFICIENT_BITS, Order, Poly};
use crate::error::{Result, fail};
use crate::value::{Choices, CommonRing, Grounds, NamedField, NamedIdeal, Ring, Value};

/// What the operators need beside their operands, once one of these is an ideal.
#[derive(Clone, Copy)]
pub struct Calculator<'a> {
    pub in_force: &'a Arc<Ring>,
    pub engine: &'a Engine,
    /// Gets what the work on the way to one result assumes.
    pub grounds: &'a RefCell<Grounds>,
}

/// Fails unless the value is a number, a polynomial or a rational function.
pub fn check_operand(value: &Value) -> Result<()> {
    match value {
        _ if value.is_arithmetic() => Ok(()),
        Value::Ideal(_) => {
            fail!("ideals have only `+`, `*` and `^`; see also `quotient` and `intersect`")
        }
        Value::Text(_) => {
            fail!("expected a number or a polynomial, but found a string; text(a, b) joins strings")
        }
        _ if value.as_cokernel().is_some() => {
            fail!("modules have no arithmetic; see `tensor` and `hom`")
        }
        Value::Module(_) => fail!("submodules have only `+`, `==` and `in`; see also `intersect`"),
        _ => Err(value.mismatch("a number or a polynomial")),
    }
}

pub fn exponent(value: &Value) -> Result<BigRational> {
    match value {
        // `x^{10}`, as LaTeX has it.
        Value::List(items) if items.len() == 1 => exponent(&items[0]),
        _ => (value.with_plain_numbers(&mut None).to_rational().filter(|_| !value.is_rounded()))
            .ok_or_else(|| value.mismatch("a whole number or a fraction as the exponent")),
    }
}

pub fn negative(value: &Value) -> Result<Value> {
    match value {
        Value::Infinity => return Ok(Value::MinusInfinity),
        Value::MinusInfinity => return Ok(Value::Infinity),
        _ => check_operand(value)?,
    }
    Ok(match value {
        Value::Polynomial(element) => {
            element.ring.value(element.ring.algebra.neg(&element.polynomial))
        }
        Value::Fraction(function) => {
            let Fraction { numerator, denominator } = &*function.fraction;
            function.ring.fraction_value(Fraction {
                numerator: function.ring.algebra.neg(numerator),
                denominator: denominator.clone(),
            })
        }
        number => (-&*rational(number)).into(),
    })
}

impl Calculator<'_> {
    /// One for work on numbers, which needs no ring and assumes nothing.
    pub fn for_numbers<T>(control: &Control, job: impl FnOnce(&Calculator) -> T) -> T {
        let in_force =
            &Ring::without_variables(NamedField::rationals(), Order::GREVLEX, Default::default());
        let engine = &Engine::new(Default::default(), control.clone());
        job(&Calculator { in_force, engine, grounds: &RefCell::default() })
    }

    pub fn sum(&self, terms: &[Value]) -> Result<Value> {
        if terms.iter().any(|term| term.as_module().is_some()) {
            return self.sum_of_modules(terms);
        }
        if terms.iter().any(Value::is_ideal) {
            return terms[1..].iter().try_fold(terms[0].clone(), |sum, term| {
                self.of_ideals([&sum, term], |with, [a, b]| with.sum(a, b))
            });
        }
        let Some(ring) = ring_of(terms)? else {
            let numbers = terms.iter().filter_map(Value::as_rational);
            return Ok(numbers
                .fold(BigRational::zero(), |sum, term| Rationals.add(&sum, &term))
                .into());
        };
        let (fractions, polynomials): (Vec<_>, Vec<_>) =
            terms.iter().partition(|term| matches!(term, Value::Fraction(_)));
        let polynomials: Vec<_> =
            polynomials.into_iter().map(|term| ring.polynomial(term)).try_collect()?;
        let mut sum = ring.algebra.whole(ring.algebra.sum(polynomials.iter().map(|f| &**f)));
        for term in fractions {
            sum = ring.algebra.add_fractions(
                &sum,
                &ring.fraction(term, self.control())?,
                self.control(),
            )?;
        }
        self.reduced(ring.fraction_value(sum))
    }

    pub fn difference(&self, left: &Value, right: &Value) -> Result<Value> {
        self.sum(&[left.clone(), negative(right)?])
    }

    pub fn product(&self, left: &Value, right: &Value) -> Result<Value> {
        [left, right]
            .into_iter()
            .filter(|own| own.as_module().is_some())
            .try_for_each(check_operand)?;
        if left.is_ideal() || right.is_ideal() {
            return self.of_ideals([left, right], |with, [a, b]| with.product(a, b));
        }
        let control = self.control();
        match (ring_of([left, right])?, left, right) {
            (Some(ring), Value::Fraction(_), _) | (Some(ring), _, Value::Fraction(_)) => self
                .reduced(ring.fraction_value(ring.algebra.mul_fractions(
                    &ring.fraction(left, control)?,
                    &ring.fraction(right, control)?,
                    control,
                )?)),
            (Some(ring), ..) => self.reduced(ring.value(ring.algebra.mul(
                &*ring.polynomial(left)?,
                &*ring.polynomial(right)?,
                control,
            )?)),
            (None, ..) => {
                let (left, right) = (&*rational(left), &*rational(right));
                check_bits(Rationals.growth(left) + Rationals.growth(right))?;
                Ok(Rationals.mul(left, right).into())
            }
        }
    }

    pub fn quotient(&self, left: &Value, right: &Value) -> Result<Value> {
        if right.as_word() == Some(0) {
            fail!("division by zero");
        }
        let Some(ring) = ring_of([left, right])? else {
            return self.product(left, &rational(right).recip().into());
        };
        let (control, divisor) = (self.control(), ring.fraction(right, self.control())?);
        if divisor.numerator.is_zero() {
            fail!(
                "division by zero: {} is zero in {}",
                right.as_rational().map_or("this".into(), |own| own.to_string()),
                ring.field
            );
        }
        if !ring.has_fractions() && (ring.field.is_integers() || !divisor.numerator.is_constant()) {
            return self.quotient_in(&ring, &*ring.polynomial(left)?, &divisor.numerator);
        }
        let inverse = ring.algebra.coprime_fraction(&divisor.denominator, &divisor.numerator);
        self.reduced(ring.fraction_value(ring.algebra.mul_fractions(
            &ring.fraction(left, control)?,
            &inverse,
            control,
        )?))
    }

    /// In a ring without fractions.
    fn quotient_in(&self, ring: &Arc<Ring>, f: &Poly<Domain>, g: &Poly<Domain>) -> Result<Value> {
        let (algebra, control) = (&ring.algebra, self.control());
        if ring.zeros().is_empty() {
            return match algebra.exact_quotient(f, g, control)? {
                Some(own) if own.coefficients().iter().all(|c| c.as_rational().is_integer()) => {
                    Ok(ring.value(own))
                }
                _ => fail!(
                    "this division leaves a remainder, and over ZZ there are only polynomials with integer coefficients; QQ has fractions"
                ),
            };
        }
        match self.in_ring(ring, |engine| Ok(ring.inverse(g, engine)?))? {
            Some(inverse) => Ok(ring.value(algebra.mul(f, &inverse, control)?)),
            None => fail!(
                "this divisor has no inverse in {ring}; lift(f, [g]) gives one h with f = h*g, if there is any"
            ),
        }
    }

    pub fn power(&self, base: &Value, exponent: &BigInt) -> Result<Value> {
        if base.is_arithmetic() && base.ring().is_some_and(|ring| !ring.zeros().is_empty()) {
            return self.power_by_squares(base, exponent);
        }
        let Ok(size) = u64::try_from(exponent.magnitude()) else {
            return self.power_of_constant(base, exponent);
        };
        let power = if base.is_ideal() {
            if exponent.is_negative() {
                fail!("an ideal has no negative powers");
            }
            self.of_ideals([base], |with, [ideal]| with.power(ideal, size))?
        } else if size > 2 && base.constants().iter().any(|own| own.is_coefficient()) {
            return self.power_by_squares(base, exponent);
        } else if let Some(ring) = ring_of([base])? {
            let Fraction { numerator, denominator } = ring.fraction(base, self.control())?;
            let power = |f| ring.algebra.power(f, size, self.control());
            self.reduced(ring.fraction_value(Fraction {
                numerator: power(&numerator)?,
                denominator: power(&denominator)?,
            }))?
        } else {
            check_bits(Rationals.growth(&rational(base)) * size as f64)?;
            Rationals.power(&rational(base), size).into()
        };
        if exponent.is_negative() { self.quotient(&Value::integer(1), &power) } else { Ok(power) }
    }

    /// Each square is reduced by the relations of the ring or of its constants, so that it stays short.
    fn power_by_squares(&self, base: &Value, exponent: &BigInt) -> Result<Value> {
        let mut power =
            base.ring().map_or(Value::integer(1), |ring| ring.value(ring.algebra.one()));
        for bit in (0..exponent.bits()).rev() {
            power = self.product(&power, &power)?;
            if exponent.magnitude().bit(bit) {
                power = self.product(&power, base)?;
            }
        }
        if exponent.is_negative() { self.quotient(&Value::integer(1), &power) } else { Ok(power) }
    }

    /// For an exponent past a word. Such a power stays small in a finite field, and for a root of unity.
    fn power_of_constant(&self, base: &Value, exponent: &BigInt) -> Result<Value> {
        let (ring, mut size) = (base.ring(), exponent.magnitude().clone());
        let constant = match ring {
            Some(ring) if base.is_arithmetic() => ring.scalar(base).ok(),
            _ => base.to_rational().map(Scalar::from),
        };
        let Some(constant) = constant else { fail!("this exponent is too large") };
        let field = ring.map_or(&Domain::Rationals, |ring| &ring.field.domain);
        if let Some(elements) = field.size() {
            size = (size - 1u32) % (elements - 1u32) + 1u32;
        }
        let mut power = field.one();
        for bit in (0..size.bits()).rev() {
            power = field.mul(&power, &power);
            if size.bit(bit) {
                power = field.mul(&power, &constant);
            }
            self.control().check()?;
            if field.size().is_none() && field.words(&power) > 1000 * field.words(&constant).max(1)
            {
                fail!("this exponent is too large");
            }
        }
        let power = match ring {
            Some(ring) => ring.constant_value(power),
            None => power.rational().into(),
        };
        if exponent.is_negative() { self.quotient(&Value::integer(1), &power) } else { Ok(power) }
    }

    /// The ring for an operation on ideals.
    pub fn ring<'v>(&self, operands: impl IntoIterator<Item = &'v Value>) -> Result<Arc<Ring>> {
        CommonRing::of(operands).for_function(self.in_force, &Choices::default())
    }

    /// Runs `job` with an engine for `ring` alone, since the operands may lie over several fields.
    pub fn in_ring<T>(&self, ring: &Ring, job: impl FnOnce(&Engine) -> Result<T>) -> Result<T> {
        let engine = self.engine.apart();
        let outcome = job(&engine);
        engine.caveats().is_generic |= ring.field.has_root_over_parameters();
        self.grounds.borrow_mut().caveats.join(&ring.field.named(engine.into_caveats())?);
        outcome
    }

    /// Records that an expression in the parameters is not zero, by its irreducible factors.
    pub fn assume_nonzero(&self, value: &Value) -> Result<()> {
        let (value, control) = (value.in_own_ring(self.control())?, self.control());
        let Some(ring) = value.ring() else { return Ok(()) };
        let Fraction { numerator, denominator } = ring.fraction(&value, control)?;
        for f in [numerator, denominator].iter().filter(|f| !f.is_constant()) {
            for (factor, _) in ring.algebra.factor(f, control)? {
                if let Value::Polynomial(own) = ring.value(factor).in_own_ring(control)?
                    && !own.is_number()
                {
                    self.grounds.borrow_mut().caveats.assume(&own);
                }
            }
        }
        Ok(())
    }

    /// Matrices of plain numbers multiply modulo the characteristic of the ring in force, as they invert.
    pub fn in_field(&self, entry: Value) -> Result<Value> {
        match entry.as_rational().filter(|_| self.in_force.field.has_characteristic()) {
            Some(number) => Ok(self.in_force.constant_value(self.in_force.field.number(&number)?)),
            None => Ok(entry),
        }
    }

    pub fn control(&self) -> &Control {
        &self.engine.control
    }

    fn of_ideals<const N: usize>(
        &self,
        operands: [&Value; N],
        operation: impl FnOnce(&Operations, [&Ideal; N]) -> crate::algebra::Result<Arc<Basis>>,
    ) -> Result<Value> {
        let ring = self.ring(operands)?;
        let ideals: Vec<_> = operands.iter().map(|operand| ring.ideal(operand)).try_collect()?;
        let basis = self.in_ring(&ring, |engine| {
            let ideals = std::array::from_fn(|index| &*ideals[index]);
            let basis = operation(&Operations { ring: &ring.algebra, engine }, ideals)?;
            // A product has only the products of the relations.
            let is_whole = ring.zeros().is_empty()
                || basis
                    .reducer(&engine.control)?
                    .reduces_all_to_zero(ring.zeros(), &engine.control)?;
            Ok(if is_whole {
                basis
            } else {
                ring.generated(basis.polynomials().to_vec()).basis(ring.order(), engine)?
            })
        })?;
        Ok(Value::Ideal(NamedIdeal::from_basis(&ring, basis)))
    }
}

/// `None` if all are plain numbers.
fn ring_of<'a>(values: impl IntoIterator<Item = &'a Value> + Clone) -> Result<Option<Arc<Ring>>> {
    values.clone().into_iter().try_for_each(check_operand)?;
    CommonRing::of(values).for_arithmetic()
}

fn check_bits(bits: f64) -> Result<()> {
    if bits > MAX_COEFFICIENT_BITS {
        fail!("this number would be too large");
    }
    Ok(())
}

/// Requires a number.
fn rational(value: &Value) -> Cow<'_, BigRational> {
    value.as_rational().expect("operands without a ring are numbers")
}
