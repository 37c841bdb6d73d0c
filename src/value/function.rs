//! Functions of unknowns. Each is a variable that remembers what it stands for.

use std::sync::Arc;

use super::{CommonRing, NamedField, Origin, PI, Ring, Value, Variable};
use crate::algebra::polynomials::domain::{Domain, Flattening, Fraction, Scalar};
use crate::algebra::polynomials::poly::{Order, Poly};
use crate::algebra::{Control, IntoVec, Ordered};
use crate::error::Result;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Function {
    Sqrt,
    Abs,
    Sin,
    Cos,
    Tan,
}

#[derive(Debug)]
pub struct Application {
    pub function: Function,
    /// As [`Value::in_own_ring`] gives it. That of an angle is a sum of whole multiples of variables.
    pub argument: Value,
}

impl Function {
    pub fn name(self) -> &'static str {
        match self {
            Self::Sqrt => "sqrt",
            Self::Abs => "abs",
            Self::Sin => "sin",
            Self::Cos => "cos",
            Self::Tan => "tan",
        }
    }

    pub fn takes_angle(self) -> bool {
        !matches!(self, Self::Sqrt | Self::Abs)
    }
}

impl Variable {
    /// Whether it stands for π in an angle.
    pub fn is_pi(&self) -> bool {
        matches!(self.name(), PI | "π")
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
