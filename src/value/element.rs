//! A polynomial together with its ring.

use std::borrow::Cow;
use std::sync::Arc;

use num_rational::BigRational;

use super::{Ring, Value, Variable};
use crate::algebra::domain::Domain;
use crate::algebra::field::Field;
use crate::algebra::poly::Poly;
use crate::error::Result;

#[derive(Clone, Debug)]
pub struct Element {
    pub ring: Arc<Ring>,
    pub polynomial: Arc<Poly<Domain>>,
}

impl Element {
    pub fn as_rational(&self) -> Option<BigRational> {
        let is_rational =
            self.ring.field.domain == Domain::Rationals && self.polynomial.is_constant();
        is_rational.then(|| {
            self.polynomial.coefficients().first().map(|c| c.rational().clone()).unwrap_or_default()
        })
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

    /// The variables that occur.
    pub fn variables(&self) -> impl Iterator<Item = &Variable> {
        self.polynomial.support().map(|position| &self.ring.variables[position])
    }
}

impl Ring {
    pub fn value(self: &Arc<Self>, polynomial: Poly<Domain>) -> Value {
        Value::Polynomial(Element { ring: Arc::clone(self), polynomial: Arc::new(polynomial) })
    }

    pub fn values(self: &Arc<Self>, polynomials: impl IntoIterator<Item = Poly<Domain>>) -> Value {
        polynomials.into_iter().map(|polynomial| self.value(polynomial)).collect()
    }

    /// A number or a polynomial, as an element of this ring.
    pub fn polynomial<'a>(&self, value: &'a Value) -> Result<Cow<'a, Poly<Domain>>> {
        match value {
            Value::Number(number) => {
                Ok(Cow::Owned(self.algebra.constant(self.field.number(number)?)))
            }
            Value::Polynomial(element) => self.import(&element.ring, &element.polynomial),
            _ => Err(value.mismatch("a polynomial")),
        }
    }

    /// The polynomials of a list or an ideal, or a single one, as elements of this ring.
    pub fn polynomials(&self, value: &Value) -> Result<Vec<Poly<Domain>>> {
        match value {
            Value::Ideal(ideal) => ideal
                .generators()
                .iter()
                .map(|f| Ok(self.import(ideal.ring(), f)?.into_owned()))
                .collect(),
            Value::Number(_) | Value::Polynomial(_) => {
                Ok(vec![self.polynomial(value)?.into_owned()])
            }
            Value::List(items) => (1..)
                .zip(&**items)
                .map(|(number, item): (usize, _)| match item {
                    Value::Number(_) | Value::Polynomial(_) => {
                        Ok(self.polynomial(item)?.into_owned())
                    }
                    Value::Boolean(_) => Err(item.mismatch(&format!(
                        "a polynomial or an equation with one `=` as element {number}"
                    ))),
                    _ => Err(item.mismatch(&format!("a polynomial as element {number}"))),
                })
                .collect(),
            _ => Err(value.mismatch("a list of polynomials")),
        }
    }
}
