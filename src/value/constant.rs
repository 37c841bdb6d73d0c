//! Irrational numbers beyond square roots. Each is a variable that knows its value, so numbers made of
//! them are polynomials and quotients like any others.

use std::sync::OnceLock;

use num_rational::BigRational;
use num_traits::{Signed, Zero};

use super::label::{call_name, label};
use super::variable::{HIDDEN, NamedConstant, Notion};
use super::{Application, Function, PI, Value, Variable};
use crate::algebra::geometry::constants::{Constant, Expression, Kind};
use crate::algebra::geometry::roots::{Ball, Complex, Decimal};
use crate::algebra::geometry::solve::Algebraic;
use crate::algebra::geometry::solve::scaled::sparse;
use crate::algebra::polynomials::univariate::Integral;
use crate::algebra::runtime::shared::once;
use crate::algebra::{Control, IntoVec};
use crate::error::{AllOk, Result};

/// Those of a value that has to be rounded.
pub const DEFAULT_DIGITS: usize = 15;

/// The variable of the polynomial in `root_of`.
pub const ROOT_LETTER: &str = "t";

impl Value {
    pub fn pi() -> Self {
        static VALUE: OnceLock<Value> = OnceLock::new();
        let value = VALUE.get_or_init(|| {
            let own = NamedConstant { number: Kind::Pi.into(), notion: Notion::Pi, digits: None };
            Variable::being(own, PI).to_value().expect("one variable makes a ring")
        });
        value.clone()
    }

    /// An irrational coordinate with these digits. Its polynomial is not worked out.
    pub(super) fn of_algebraic(number: &Algebraic, [re, im]: [&Decimal; 2]) -> Result<Self> {
        let is_real = im.parts().0.is_zero();
        let shown = if is_real { re.to_string() } else { format!("({})", complex_text([re, im])) };
        let name = format!("{shown}{}{:?}{}", HIDDEN[0], number.key(), HIDDEN[1]);
        let number = Kind::Algebraic(number.clone(), is_real).into();
        let own = NamedConstant {
            number,
            notion: Notion::RootOf(OnceLock::new()),
            digits: Some(re.parts().2),
        };
        Variable::being(own, &name).to_value()
    }

    /// The root of an irreducible polynomial that these digits tell from the others.
    pub fn root_of(minimal: Integral, guess: [Decimal; 2], digits: usize) -> Result<Self> {
        let bits = 4 * guess[0].parts().2 as i64 + 32;
        let [re, im] =
            guess.each_ref().map(|own| Ball::of_rational(&own.to_rational(), bits).center);
        let center = re + Complex { re: 0.into(), im: im.re, exponent: im.exponent };
        let parts = (polynomial(&minimal)?, guess);
        let (name, is_real) = (root_text(&parts), parts.1[1].parts().0.is_zero());
        let number = Kind::Algebraic(Algebraic::nearest(minimal, &center), is_real).into();
        let own =
            NamedConstant { number, notion: Notion::RootOf(parts.into()), digits: Some(digits) };
        Variable::being(own, &name).to_value()
    }

    /// The irrational root of a positive number, or the cosine or sine of one. That is in its own ring.
    pub(super) fn applied(function: Function, argument: &Self, control: &Control) -> Result<Self> {
        let inner = argument.expression(control)?;
        let kind = match (function, argument.multiple_of_pi()) {
            (Function::Root(degree), _) => Kind::Root(degree, inner),
            (Function::Cos, Some(multiple)) => Kind::CosineOfPi(multiple),
            (Function::Cos, _) => Kind::Cosine(inner),
            _ => Kind::Sine(inner),
        };
        let digits = argument.shown_digits().or(function.takes_angle().then_some(DEFAULT_DIGITS));
        let notion = Notion::Applied(Application { function, argument: argument.clone() });
        let own = NamedConstant { number: kind.into(), notion, digits };
        // A constant must not be zero.
        own.number.enclosed(1, control)?;
        Variable::being(own, &call_name(function, argument)?).to_value()
    }

    /// The one between 0 and π with this cosine and this sine, which are in their own rings.
    pub(super) fn angle(turn: [Self; 2], digits: usize, control: &Control) -> Result<Self> {
        let name = format!("acos({})", label(&turn[0], &|own| own.name().to_owned()));
        let number =
            Kind::Angle([turn[0].expression(control)?, turn[1].expression(control)?]).into();
        Variable::being(
            NamedConstant { number, notion: Notion::Angle(turn), digits: Some(digits) },
            &name,
        )
        .to_value()
    }

    pub fn times_pi(multiple: BigRational) -> Self {
        let Self::Polynomial(pi) = Self::pi() else { unreachable!("it is a variable") };
        pi.ring.value(pi.ring.algebra.scale(&pi.polynomial, &multiple.into()))
    }

    fn multiple_of_pi(&self) -> Option<BigRational> {
        let Self::Polynomial(own) = self else { return None };
        let is_multiple = own.polynomial.len() == 1
            && own.polynomial.degree() == 1
            && own.polynomial.support().all(|v| own.ring.variables[v].is_pi());
        own.ring
            .field
            .domain
            .to_rational(own.polynomial.leading_coefficient())
            .filter(|_| is_multiple)
    }

    /// The digits by which a number is shown, if it has no formula in roots and π.
    pub fn shown_digits(&self) -> Option<usize> {
        self.constants().into_iter().filter_map(|own| own.constant()?.digits).min()
    }

    /// Requires a rational or an irrational number.
    pub fn expression(&self, control: &Control) -> Result<Expression> {
        let Some(ring) = self.ring() else {
            return Ok(Expression::rational(self.to_rational().unwrap_or_default()));
        };
        let (own, roots) = (ring.fraction(self, control)?, ring.field.roots());
        let constant = |index: usize| match ring.variables.get(index) {
            Some(variable) => variable.constant().expect("it is a number").number.clone(),
            None => roots[index - ring.variables.len()].clone(),
        };
        Ok(Expression::new(&ring.algebra, [&own.numerator, &own.denominator], &constant, control)?)
    }
}

impl NamedConstant {
    /// The arguments of `root_of`, if it is written so.
    pub fn as_root_of(&self, control: &Control) -> Result<Option<&(Value, [Decimal; 2])>> {
        let Notion::RootOf(parts) = &self.notion else { return Ok(None) };
        let found = once(parts, || {
            let digits = (self.number.isolated(control)?.accuracy() as f64
                * std::f64::consts::LOG10_2) as usize
                + 3;
            let guess =
                Expression::from(Constant::clone(&self.number)).decimals(digits, control)?;
            Ok((
                polynomial(self.number.minimal(control)?).expect("one variable makes a ring"),
                guess,
            ))
        });
        Ok(Some(found?))
    }

    /// Requires one that is written by `root_of`.
    pub fn named_by_polynomial(&self, digits: usize, control: &Control) -> Result<Value> {
        let (_, guess) = self.as_root_of(control)?.expect("it is written so");
        Value::root_of(self.number.minimal(control)?.clone(), guess.clone(), digits)
    }

    /// On the degrees of the coordinates in it, whose polynomials it takes to write it.
    pub fn degree_bound(&self) -> usize {
        let inner =
            self.argument().into_iter().flat_map(Value::constants).filter_map(Variable::constant);
        match self.number.kind() {
            Kind::Algebraic(own, _) => own.degree_bound(),
            _ => inner.map(Self::degree_bound).max().unwrap_or(0),
        }
    }

    /// The number that it is a function of.
    pub fn argument(&self) -> Option<&Value> {
        match &self.notion {
            Notion::Applied(Application { argument, .. }) | Notion::Angle([argument, _]) => {
                Some(argument)
            }
            _ => None,
        }
    }
}

impl Variable {
    /// As it is typed. For a coordinate, that takes its minimal polynomial.
    pub fn spelling(&self, control: &Control) -> Result<String> {
        let Some(constant) = self.constant().filter(|_| self.name().contains(HIDDEN)) else {
            return Ok(self.to_string());
        };
        let Some(argument) = constant.argument() else {
            return Ok(constant.as_root_of(control)?.map(root_text).unwrap_or_default());
        };
        let inner = argument.constants();
        let texts: Vec<_> = inner.iter().map(|own| own.spelling(control)).all_ok()?;
        let spelt = inner.into_iter().zip(texts).into_vec();
        let text = label(argument, &|own| {
            spelt
                .iter()
                .find(|(other, _)| *other == own)
                .map(|own| own.1.clone())
                .unwrap_or_default()
        });
        Ok(self.call().map_or_else(|| format!("acos({text})"), |own| own.function.of(&text)))
    }
}

fn polynomial(f: &Integral) -> Result<Value> {
    let letter = Variable::new(ROOT_LETTER).to_value()?;
    Ok(letter.ring().expect("it is a variable").value(sparse(f)))
}

fn root_text((f, [re, im]): &(Value, [Decimal; 2])) -> String {
    format!(
        "root_of({}, {ROOT_LETTER}, {})",
        label(f, &Variable::to_string),
        complex_text([re, im])
    )
}

/// As it is typed.
pub fn complex_text([re, im]: [&Decimal; 2]) -> String {
    match im.parts().0 {
        size if size.is_zero() => re.to_string(),
        size if size.is_negative() => format!("{re} - {}*sqrt(-1)", im.negated()),
        _ => format!("{re} + {im}*sqrt(-1)"),
    }
}
