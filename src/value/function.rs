//! Functions of unknowns. Each is a variable that remembers what it stands for.

use std::sync::Arc;

use super::label::call_name;
use super::{Application, CommonRing, Function, NamedField, Origin, Ring, Value, Variable};
use crate::algebra::polynomials::domain::{Domain, Flattening, Fraction, Scalar};
use crate::algebra::polynomials::poly::{Order, Poly};
use crate::algebra::{Control, IntoVec, Ordered};
use crate::error::Result;

impl Variable {
    /// Requires an argument that is in its own ring.
    pub fn applied(function: Function, argument: &Value) -> Result<Self> {
        let name = call_name(function, argument)?;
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

    /// The constants that occur in it, outside its functions and each other.
    pub fn constants(&self) -> Vec<&Variable> {
        CommonRing::of([self]).constants()
    }

    pub fn has_constants(&self) -> bool {
        !self.constants().is_empty()
    }

    /// Of two values in their own rings, whose fields may differ in square roots that neither has.
    pub fn is_identical_to(&self, other: &Self) -> bool {
        let Ok(Some(ring)) = CommonRing::of([self, other]).for_arithmetic() else {
            return self.as_rational().is_some_and(|own| Some(own) == other.as_rational());
        };
        let [own, theirs] = [self, other].map(|value| ring.fraction(value, &Control::default()));
        matches!((own, theirs), (Ok(own), Ok(theirs)) if own == theirs)
    }

    /// As a plain number, if it is a constant in which no parameter of its field occurs.
    pub fn without_idle_parameters(&self, control: &Control) -> Result<Self> {
        if let Self::Polynomial(own) = self
            && own.ring.field.domain.has_parameters()
            && own.polynomial.support().all(|v| own.ring.variables[v].constant().is_some())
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
