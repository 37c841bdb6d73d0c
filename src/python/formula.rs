//! Numbers, polynomials and conditions as terms, from which Python builds SymPy's expressions.

use itertools::Itertools;
use num_rational::BigRational;
use pyo3::prelude::*;

use crate::algebra::Control;
use crate::algebra::geometry::surds::SumOfRoots;
use crate::algebra::polynomials::domain::{Domain, Fraction, Scalar};
use crate::algebra::polynomials::poly::{Monomial, Poly};
use crate::render::Notation;
use crate::value::{Application, Condition, Form, Function, NamedField, Notion, Value, Variable};

/// The kinds of [`Term`](super::term::Term) that mathematics needs, in the same tuples.
#[derive(IntoPyObject)]
pub enum Formula {
    Number(&'static str, BigRational),
    Variable(&'static str, String),
    Applied(&'static str, &'static str, Vec<Formula>),
}

impl Formula {
    /// `None` for a value of any other kind.
    pub fn of(value: &Value) -> Option<Self> {
        Some(match value {
            Value::Number(number) => Self::number(number.rational()),
            Value::Polynomial(own) => {
                Self::polynomial(&own.polynomial, &own.ring.field, &own.ring.variables)?
            }
            Value::Fraction(own) => {
                let (numerator, denominator) = own.ring.algebra.cleared(&own.fraction);
                let fraction = Fraction { numerator, denominator };
                Self::fraction(&fraction, &own.ring.field, &own.ring.variables)?
            }
            Value::Qualified(_) | Value::Equation(_) => Self::of(value.plain())?,
            Value::Approximation(own) => Self::of(&own.value)?,
            Value::Condition(condition) => Self::condition(condition)?,
            _ => return None,
        })
    }

    fn number(number: BigRational) -> Self {
        Self::Number("number", number)
    }

    fn operation(operator: &'static str, operands: Vec<Self>) -> Self {
        Self::Applied("operation", operator, operands)
    }

    fn call(function: &'static str, argument: Self) -> Self {
        Self::Applied("call", function, vec![argument])
    }

    fn roots(sum: &SumOfRoots) -> Self {
        let terms = sum.terms().iter().map(|(coefficient, radicand)| {
            let root = Self::call("sqrt", Self::number(radicand.clone().into()));
            Self::operation("*", vec![Self::number(coefficient.clone()), root])
        });
        Self::operation("+", terms.collect())
    }

    fn variable(variable: &Variable) -> Option<Self> {
        Some(match (variable.call(), variable.constant().map(|own| (own, &own.notion))) {
            (Some(Application { function: Function::Root(degree @ 3..), argument }), _) => {
                let degree = Self::number(BigRational::from_integer((*degree).into()));
                Self::Applied("call", "root", vec![Self::of(argument)?, degree])
            }
            (Some(own), _) => Self::call(own.function.name(), Self::of(&own.argument)?),
            (_, Some((_, Notion::Pi))) => Self::Applied("call", "pi", Vec::new()),
            (_, Some((_, Notion::Angle([cosine, _])))) => Self::call("acos", Self::of(cosine)?),
            (_, Some((own, _))) => {
                let control = &Control::of_thread();
                let guess = own.as_root_of(control).ok()??.1.iter().map(|part| part.to_rational());
                let coefficients =
                    own.number.minimal(control).ok()?.iter().map(|c| c.clone().into());
                Self::Applied(
                    "call",
                    "root_of",
                    guess.chain(coefficients).map(Self::number).collect(),
                )
            }
            _ => Self::Variable("variable", variable.name().to_owned()),
        })
    }

    fn scalar(scalar: &Scalar, field: &NamedField) -> Option<Self> {
        match (field.domain.to_rational(scalar), field.square_roots(), field.tower()) {
            (Some(number), ..) => Some(Self::number(number)),
            (_, Some(roots), _) => Some(Self::roots(&roots.sum(scalar))),
            (.., tower) => {
                Self::fraction(&field.domain.in_symbols(scalar), &tower?.base, &tower?.symbols)
            }
        }
    }

    fn polynomial(f: &Poly<Domain>, field: &NamedField, variables: &[Variable]) -> Option<Self> {
        let power = |(variable, &exponent): (_, &u32)| {
            let exponent = Self::number(BigRational::from_integer(exponent.into()));
            Some(Self::operation("^", vec![Self::variable(variable)?, exponent]))
        };
        let term = |(coefficient, monomial): (_, &Monomial)| {
            let powers = variables.iter().zip(monomial.exponents()).filter(|(_, e)| **e > 0);
            let factors = [Self::scalar(coefficient, field)].into_iter().chain(powers.map(power));
            Some(Self::operation("*", factors.collect::<Option<_>>()?))
        };
        Some(Self::operation("+", f.terms().map(term).collect::<Option<_>>()?))
    }

    fn fraction(
        own: &Fraction<Scalar>,
        field: &NamedField,
        variables: &[Variable],
    ) -> Option<Self> {
        let parts =
            [&own.numerator, &own.denominator].map(|f| Self::polynomial(f, field, variables));
        Some(Self::operation("/", parts.into_iter().collect::<Option<_>>()?))
    }

    fn condition(condition: &Condition) -> Option<Self> {
        let (operator, operands) = match &condition.form {
            Form::Comparison(relation, sides) => {
                (Notation::Text.relation(*relation), sides.iter().map(Self::of).collect_vec())
            }
            Form::Joined(junction, parts) => {
                (junction.word(), parts.iter().map(|part| Self::condition(part)).collect())
            }
        };
        Some(Self::operation(operator, operands.into_iter().collect::<Option<_>>()?))
    }
}
