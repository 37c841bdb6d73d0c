//! Functions of unknowns. Each is a variable that remembers what it stands for.

use std::sync::Arc;

use itertools::Itertools;
use num_traits::One;

use super::{Application, CommonRing, Function, NamedField, Origin, Ring, Value, Variable};
use crate::algebra::polynomials::domain::{Domain, Flattening, Fraction, Scalar};
use crate::algebra::polynomials::poly::{Order, Poly};
use crate::algebra::{Control, IntoVec, Ordered};
use crate::error::{Result, fail};

/// The name of a function holds those of all functions in it.
const MAX_NAME_LENGTH: usize = 100_000;

impl Variable {
    /// Requires an argument that is in its own ring.
    pub fn applied(function: Function, argument: &Value) -> Result<Self> {
        let name = format!("{}({})", function.name(), label(argument));
        if name.len() > MAX_NAME_LENGTH {
            fail!(
                "the argument of `{}` is too long: the limit is {MAX_NAME_LENGTH} characters",
                function.name()
            );
        }
        Ok(Self::standing_for(Application { function, argument: argument.clone() }, &name))
    }

    /// Its cosine and its sine.
    pub fn turn(&self) -> Result<[Self; 2]> {
        let angle = self.to_value()?;
        Ok([Self::applied(Function::Cos, &angle)?, Self::applied(Function::Sin, &angle)?])
    }

    /// In a ring of the least origin, so that it follows whatever it meets.
    pub fn to_value(&self) -> Result<Value> {
        let ring = Ring::new(
            NamedField::rationals(),
            vec![self.clone()],
            Order::GREVLEX,
            Origin::default(),
        )?;
        Ok(ring.value(ring.algebra.variable(0)))
    }
}

impl Ring {
    pub fn has_functions(&self) -> bool {
        self.variables
            .iter()
            .chain(self.field.symbols())
            .any(|variable| variable.application().is_some())
    }

    /// With the parameters of the field as variables too.
    pub fn flat_value(
        self: &Arc<Self>,
        fraction: Fraction<Scalar>,
        control: &Control,
    ) -> Result<Value> {
        let Some((flattening, tower)) =
            Flattening::of_parameters(&self.algebra).zip(self.field.tower())
        else {
            return Ok(self.fraction_value(fraction));
        };
        let variables = [&self.variables[..], &tower.symbols].concat();
        let flat = Ring::new(
            tower.base.clone(),
            variables,
            flattening.flat.order.clone(),
            Origin::default(),
        )?;
        // Parts without a common factor get none from a least common denominator.
        let (_, parts) =
            flattening.flatten_all(&[fraction.numerator, fraction.denominator], control)?;
        flat.fraction_value(flat.algebra.coprime_fraction(&parts[0], &parts[1]))
            .in_own_ring(control)
    }

    pub fn flat_polynomial(self: &Arc<Self>, f: &Poly<Domain>, control: &Control) -> Result<Value> {
        self.flat_value(self.algebra.whole(f.clone()), control)
    }
}

impl Value {
    /// Whether a function of unknowns occurs in it.
    pub fn has_functions(&self) -> bool {
        !CommonRing::of([self]).functions().is_empty()
    }

    /// Of two values in their own rings, whose fields may differ in square roots that neither has.
    pub fn is_identical_to(&self, other: &Self) -> bool {
        let Ok(Some(ring)) = CommonRing::of([self, other]).for_arithmetic() else { return false };
        let [own, theirs] = [self, other].map(|value| ring.fraction(value, &Control::default()));
        matches!((own, theirs), (Ok(own), Ok(theirs)) if own == theirs)
    }

    /// As a plain number, if it is a constant in which no parameter of its field occurs.
    pub fn without_idle_parameters(&self, control: &Control) -> Result<Self> {
        if let Self::Polynomial(own) = self
            && own.ring.field.domain.has_parameters()
            && own.polynomial.is_constant()
            && let number = self.in_own_ring(control)?
            && !number.is_symbolic()
        {
            return Ok(number);
        }
        Ok(self.clone())
    }

    /// In the ring of just its variables and parameters, sorted, under grevlex.
    pub fn in_own_ring(&self, control: &Control) -> Result<Self> {
        let Some(ring) = self.ring() else { return Ok(self.clone()) };
        if ring.field.domain.has_parameters() {
            return ring.flat_value(ring.fraction(self, control)?, control);
        }
        let variables = CommonRing::of([self]).variables().into_iter().ordered().into_vec();
        let own = Ring::new(ring.field.clone(), variables, Order::GREVLEX, Origin::default())?;
        Ok(own.fraction_value(own.fraction(self, control)?))
    }
}

/// The argument of a function, for messages.
fn label(argument: &Value) -> String {
    match argument {
        Value::Polynomial(own) => sum_label(&own.ring, &own.polynomial),
        Value::Fraction(own) => {
            let (numerator, denominator) = own.ring.algebra.cleared(&own.fraction);
            let bracketed = |text: String| match text.contains([' ', '*']) {
                true => format!("({text})"),
                false => text,
            };
            [numerator, denominator].iter().map(|f| bracketed(sum_label(&own.ring, f))).join("/")
        }
        _ => argument.as_rational().map(ToString::to_string).unwrap_or_default(),
    }
}

fn sum_label(ring: &Ring, f: &Poly<Domain>) -> String {
    let mut terms = Vec::new();
    for (c, monomial) in f.terms() {
        let powers = monomial.support().map(|position| match monomial[position] {
            1 => ring.variables[position].to_string(),
            exponent => format!("{}^{exponent}", ring.variables[position]),
        });
        let powers = powers.into_vec();
        let multiples = match ring.field.square_roots() {
            Some(roots) => roots.sum(c).terms().to_vec(),
            None => vec![(c.rational(), One::one())],
        };
        for (number, radicand) in multiples {
            let root = (!radicand.is_one()).then(|| format!("sqrt({radicand})"));
            let term = [number.to_string()].iter().chain(&root).chain(&powers).join("*");
            terms.push(match (term.strip_prefix("1*"), term.strip_prefix("-1*")) {
                (Some(rest), _) => rest.to_owned(),
                (_, Some(rest)) => format!("-{rest}"),
                _ => term,
            });
        }
    }
    terms.join(" + ").replace(" + -", " - ")
}
