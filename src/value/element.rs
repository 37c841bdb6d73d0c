//! Polynomials and rational functions together with their ring.

use std::borrow::Cow;
use std::sync::Arc;

use super::{Origin, OriginKind, Ring, Value, Variable};
use crate::algebra::Control;
use crate::algebra::numbers::field::Field;
use crate::algebra::polynomials::domain::{Domain, Fraction, Scalar};
use crate::algebra::polynomials::poly::{MonomialBuf, Order, Poly};
use crate::algebra::runtime::stop::checkpoint;
use crate::error::{Error, Result, fail};

/// Never a rational constant over QQ, ZZ or a field of square roots: that is a [`Value::Number`]. Its field has
/// no constants, which are among its variables instead.
#[derive(Clone, Debug)]
pub struct Element {
    pub ring: Arc<Ring>,
    pub polynomial: Arc<Poly<Domain>>,
}

/// Its denominator is not constant.
#[derive(Clone, Debug)]
pub struct RationalFunction {
    pub ring: Arc<Ring>,
    pub fraction: Arc<Fraction<Scalar>>,
}

impl RationalFunction {
    /// Its numerator or its denominator.
    pub fn part(&self, f: &Poly<Domain>) -> Element {
        Element { ring: Arc::clone(&self.ring), polynomial: Arc::new(f.clone()) }
    }
}

impl Element {
    /// Whether no letter occurs in it, as a variable or as a parameter.
    pub fn is_number(&self) -> bool {
        !self.ring.has_letters_in(&self.polynomial)
    }

    pub fn as_variable(&self) -> Option<Variable> {
        let f = &self.polynomial;
        let is_variable = f.len() == 1
            && f.degree() == 1
            && self.ring.algebra.field.is_one(f.leading_coefficient());
        is_variable
            .then(|| f.support().next())
            .flatten()
            .map(|position| self.ring.variables[position].clone())
    }
}

/// The same polynomial of the same ring. `==` of the language is wider.
impl PartialEq for Element {
    fn eq(&self, other: &Self) -> bool {
        self.polynomial == other.polynomial && self.ring.has_elements_of(&other.ring)
    }
}

impl Ring {
    pub(super) fn has_letters_in(&self, f: &Poly<Domain>) -> bool {
        let has_variable = match self.has_constants() {
            true => f.support().any(|v| self.variables[v].constant().is_none()),
            false => !f.is_constant(),
        };
        has_variable || self.field.domain.involves_parameters(f)
    }

    pub fn value(self: &Arc<Self>, polynomial: Poly<Domain>) -> Value {
        checkpoint();
        self.algebra.assert_element(&polynomial);
        if self.field.has_constants() {
            return self.lowered(self.algebra.whole(polynomial));
        }
        let (field, polynomial) = (&self.field.domain, self.normal_form(polynomial));
        let has_numbers = field.is_rationals() || self.field.square_roots().is_some();
        if has_numbers
            && !self.zeros().last().is_some_and(|own| own.is_constant())
            && polynomial.is_constant()
            && let Some(number) =
                field.to_rational(polynomial.coefficients().first().unwrap_or(&field.zero()))
        {
            return number.into();
        }
        Value::Polynomial(Element { ring: Arc::clone(self), polynomial: Arc::new(polynomial) })
    }

    /// A variable that this ring lacks, in a ring of its own that is like this one.
    pub fn apart(&self, variable: Variable) -> Result<Value> {
        let (order, origin) = match self.origin.kind {
            OriginKind::Open => (self.order().clone(), self.origin),
            // The declared ring is to lead wherever the two meet.
            _ => (Order::GREVLEX, Origin { kind: OriginKind::Open, ..self.origin }),
        };
        let ring = Self::new(self.field.clone(), vec![variable], order, origin)?;
        Ok(ring.value(ring.algebra.variable(0)))
    }

    pub fn values(self: &Arc<Self>, polynomials: impl IntoIterator<Item = Poly<Domain>>) -> Value {
        polynomials.into_iter().map(|polynomial| self.value(polynomial)).collect()
    }

    /// Each polynomial with its power, as a list of pairs.
    pub fn powers(
        self: &Arc<Self>,
        powers: impl IntoIterator<Item = (Poly<Domain>, u64)>,
    ) -> Value {
        powers
            .into_iter()
            .map(|(f, power)| Value::from_iter([self.value(f), Value::integer(power)]))
            .collect()
    }

    pub fn constant_value(self: &Arc<Self>, scalar: Scalar) -> Value {
        self.value(self.algebra.constant(scalar))
    }

    pub fn variable_values(self: &Arc<Self>, positions: impl IntoIterator<Item = usize>) -> Value {
        self.values(positions.into_iter().map(|position| self.algebra.variable(position)))
    }

    pub fn fraction_value(self: &Arc<Self>, fraction: Fraction<Scalar>) -> Value {
        if fraction.denominator.is_constant() {
            return self.value(fraction.numerator);
        } else if self.field.has_constants() {
            return self.lowered(fraction);
        }
        Value::Fraction(RationalFunction { ring: Arc::clone(self), fraction: Arc::new(fraction) })
    }

    /// The value of a quotient that may not be in lowest terms.
    pub fn quotient_value(
        self: &Arc<Self>,
        numerator: &Poly<Domain>,
        denominator: &Poly<Domain>,
        control: &Control,
    ) -> Result<Value> {
        if denominator.is_zero() {
            fail!("division by zero");
        }
        Ok(self.fraction_value(self.algebra.fraction(numerator, denominator, control)?))
    }

    /// A number or a polynomial, as an element of this ring.
    pub fn polynomial<'a>(&self, value: &'a Value) -> Result<Cow<'a, Poly<Domain>>> {
        match value {
            Value::Number(number) => Ok(Cow::Owned(
                self.normal_form(self.algebra.constant(self.field.number(&number.as_rational())?)),
            )),
            Value::Polynomial(element) => {
                Ok(match self.import(&element.ring, &element.polynomial)? {
                    Cow::Owned(f) => Cow::Owned(self.normal_form(f)),
                    same => same,
                })
            }
            Value::Fraction(function) => {
                // Its denominator may have only variables that are parameters here.
                let Fraction { numerator, denominator } = match self.field.has_constants() {
                    true => self.fraction(value, &Control::of_thread())?,
                    false => self
                        .import_parts(function)
                        .map(|[numerator, denominator]| Fraction { numerator, denominator })?,
                };
                if !denominator.is_constant() {
                    fail!(
                        "expected a polynomial, but found a rational function; clear its denominator, declare parameters as in ring QQ(a)[x], or use `solve` or `implicitize`"
                    );
                }
                Ok(Cow::Owned(self.algebra.coprime_fraction(&numerator, &denominator).numerator))
            }
            _ => Err(value.mismatch("a polynomial")),
        }
    }

    /// An element of the field.
    pub fn scalar(&self, value: &Value) -> Result<Scalar> {
        if !value.is_arithmetic() {
            return Err(value.mismatch("a number"));
        }
        match &*self.polynomial(value)? {
            f if f.is_zero() => Ok(self.algebra.field.zero()),
            f if f.is_constant() => Ok(f.leading_coefficient().clone()),
            _ => fail!(
                "expected a number, but found a polynomial; parameters are declared as in ring QQ(a)"
            ),
        }
    }

    pub fn monomial(&self, value: &Value) -> Result<MonomialBuf> {
        match &*self.polynomial(value)? {
            f if f.len() == 1 && self.algebra.field.is_one(f.leading_coefficient()) => {
                Ok(f.leading_monomial().to_owned())
            }
            _ => fail!("expected a monomial, such as x^2*y"),
        }
    }

    pub fn monomial_values(self: &Arc<Self>, monomials: &[MonomialBuf]) -> Value {
        self.values(monomials.iter().map(|monomial| self.algebra.monomial(monomial)))
    }

    /// A number, a polynomial or a rational function, as a fraction of this ring.
    pub fn fraction(&self, value: &Value, control: &Control) -> Result<Fraction<Scalar>> {
        let Value::Fraction(function) = value else {
            return Ok(self.algebra.whole(self.polynomial(value)?.into_owned()));
        };
        let [numerator, denominator] = self.import_parts(function)?;
        if self.field == function.ring.field {
            return Ok(self.algebra.coprime_fraction(&numerator, &denominator));
        }
        Ok(self.algebra.fraction(&numerator, &denominator, control)?)
    }

    /// The polynomials of a list or an ideal, or a single one, as elements of this ring.
    pub fn polynomials(&self, value: &Value) -> Result<Vec<Poly<Domain>>> {
        match value {
            Value::Ideal(ideal) => ideal
                .generators()
                .iter()
                .map(|f| Ok(self.import(ideal.ring(), f)?.into_owned()))
                .collect(),
            _ if value.is_arithmetic() => Ok(vec![self.polynomial(value)?.into_owned()]),
            Value::List(items) => (1..)
                .zip(&**items)
                .map(|(number, item): (usize, _)| match item {
                    _ if item.is_arithmetic() => Ok(self.polynomial(item)?.into_owned()),
                    Value::Boolean(_) | Value::Condition(_) => Err(item.mismatch(&format!(
                        "a polynomial or an equation with one `=` as element {number}"
                    ))),
                    _ => Err(item.mismatch(&format!("a polynomial as element {number}"))),
                })
                .collect(),
            _ => Err(value.mismatch("a list of polynomials")),
        }
    }

    fn import_parts(&self, function: &RationalFunction) -> Result<[Poly<Domain>; 2]> {
        if !self.has_fractions() {
            fail!("a rational function is not an element of {self}");
        }
        let (numerator, denominator) = function.ring.algebra.cleared(&function.fraction);
        let denominator = self.import(&function.ring, &denominator)?.into_owned();
        if denominator.is_zero() {
            return Err(Error::new(format!(
                "division by zero: a denominator is zero over {}",
                self.field
            )));
        }
        Ok([self.import(&function.ring, &numerator)?.into_owned(), denominator])
    }
}
