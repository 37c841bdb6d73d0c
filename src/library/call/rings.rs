//! The ring in which a call works, and its arguments as polynomials of it.

use std::sync::Arc;

use itertools::Itertools;

use super::Call;
use crate::algebra::polynomials::domain::Domain;
use crate::algebra::polynomials::poly::Poly;
use crate::algebra::{IntoVec, Ordered};
use crate::error::{Error, Result, fail};
use crate::value::{Choices, CommonRing, OriginKind, Ring, Value, Variable};

impl Call<'_> {
    /// The ring of all the arguments, under the order, field and variables given, if any.
    pub fn ring(&self) -> Result<Arc<Ring>> {
        self.ring_of_first(self.arguments.len())
    }

    /// The ring for sums and products of the arguments, in which functions and constants are variables.
    pub fn formal_ring(&self) -> Result<Arc<Ring>> {
        let common = self.common_ring();
        let is_plain = common.functions().is_empty()
            && (common.constants().is_empty() || !self.choices.is_empty());
        common.for_arithmetic().transpose().filter(|_| !is_plain).unwrap_or_else(|| self.ring())
    }

    /// Whether the first argument has functions in it, or numbers that need no field to be differentiated.
    pub fn needs_chain_rule(&self) -> bool {
        self.value(0).has_functions()
            || (self.choices.is_empty()
                && self.value(0).constants().iter().any(|own| own.is_coefficient()))
    }

    /// The variables that an argument names, or else all those of the call, also inside its functions.
    pub fn letters(&self, index: Option<usize>) -> Result<Vec<Variable>> {
        let common = self.common_ring().unfolded();
        let letters = common.variables().into_iter().filter(Variable::is_letter).into_vec();
        let ring = CommonRing::of([&Value::Variables(letters.into())])
            .for_function(&self.in_force, &self.choices)?;
        match index {
            Some(index) => Ok(self
                .variables(index, &ring)?
                .into_iter()
                .map(|own| ring.variables[own].clone())
                .into_vec()),
            None => Ok(ring.variables.clone()),
        }
    }

    /// A result in the formal ring, or a list of them, as simple as the relations of those variables make it.
    pub fn simplified(&self, value: Value) -> Result<Value> {
        match value {
            Value::List(items) => items.try_mapped(&mut |own| self.simplified(own.clone())),
            _ => self.calculator().simplified(value),
        }
    }

    /// The ring of the first so many arguments.
    pub fn ring_of_first(&self, count: usize) -> Result<Arc<Ring>> {
        let values = self.arguments[..count].iter().map(|argument| &argument.value);
        let ring = CommonRing::of(values).for_function(&self.in_force, &self.choices)?;
        self.engine.caveats().is_generic |= ring.field.has_root_over_parameters();
        Ok(ring)
    }

    /// The ring for polynomials that a function makes from nothing, in these variables.
    pub fn ring_with(&self, variables: Vec<Variable>) -> Result<Arc<Ring>> {
        CommonRing::of([&Value::Variables(variables.into())])
            .for_function(&self.in_force, &self.choices)
    }

    /// The variables of the arguments and of the ring in force, whatever options are given.
    pub fn variables_present(&self) -> Result<Vec<Variable>> {
        let choices = Choices { field: self.choices.field.clone(), ..Choices::default() };
        Ok(self.common_ring().for_function(&self.in_force, &choices)?.variables.clone())
    }

    /// The ring of the call with these variables and no others.
    pub fn ring_in_exactly(&self, variables: &[Variable]) -> Result<Arc<Ring>> {
        let present = self.common_ring().for_function(&self.in_force, &Choices::default());
        let has_them = present.as_ref().is_ok_and(|ring| {
            ring.origin.kind != OriginKind::Open
                && ring.variables.iter().ordered().eq(variables.iter().ordered())
        });
        if has_them || self.choices.variables.is_some() {
            return self.ring();
        }
        let choices = Choices { variables: Some(variables.to_vec()), ..self.choices.clone() };
        self.common_ring().for_function(&self.in_force, &choices)
    }

    pub fn common_ring(&self) -> CommonRing<'_> {
        CommonRing::of(self.arguments.iter().map(|argument| &argument.value))
    }

    /// The positions in `ring` of the variables that an argument names.
    pub fn variables(&self, index: usize, ring: &Ring) -> Result<Vec<usize>> {
        let position = |variable: &Variable| match ring.position(variable) {
            Some(position) => Ok(position),
            None if ring.declares(variable.name()) => {
                fail!("{variable} belongs to the field {}, so it is no variable", ring.field)
            }
            None => fail!("{variable} is not a variable of the ring {ring}"),
        };
        self.argument(index, |value| value.to_variables()?.iter().map(position).collect())
    }

    pub fn variable(&self, index: usize, ring: &Ring) -> Result<usize> {
        match self.variables(index, ring)?[..] {
            [position] => Ok(position),
            _ => Err(Error::new("expected one variable").at(self.arguments[index].span)),
        }
    }

    pub fn polynomial(&self, index: usize, ring: &Ring) -> Result<Poly<Domain>> {
        self.argument(index, |value| Ok(ring.polynomial(value)?.into_owned()))
    }

    pub fn nonzero(&self, index: usize, ring: &Ring) -> Result<Poly<Domain>> {
        let f = Some(self.polynomial(index, ring)?).filter(|f| !f.is_zero());
        f.ok_or_else(|| {
            Error::new("expected a polynomial that is not zero").at(self.arguments[index].span)
        })
    }

    pub fn polynomials(&self, index: usize, ring: &Ring) -> Result<Vec<Poly<Domain>>> {
        self.argument(index, |value| ring.polynomials(value))
    }

    /// The ring of the call, and the polynomials of all the arguments.
    pub fn all_polynomials(&self) -> Result<(Arc<Ring>, Vec<Poly<Domain>>)> {
        let ring = self.ring()?;
        let lists = (0..self.arguments.len()).map(|index| self.polynomials(index, &ring));
        let polynomials = lists.flatten_ok().try_collect()?;
        Ok((ring, polynomials))
    }
}
