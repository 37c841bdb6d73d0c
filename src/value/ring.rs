//! A polynomial ring with named variables, and the passage of polynomials from one to another.

use std::borrow::Cow;
use std::fmt;
use std::sync::Arc;

use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;
use rustc_hash::FxHashMap;

use super::Variable;
use crate::algebra::domain::{Domain, Scalar};
use crate::algebra::field::{Field, PrimeField};
use crate::algebra::integer::is_prime;
use crate::algebra::poly::{Order, Poly, PolyRing};
use crate::error::{Error, Result, fail};

/// Every term stores an exponent for every variable.
const MAX_VARIABLES: usize = 10_000;

#[derive(Clone, Debug, PartialEq)]
pub struct NamedField {
    pub domain: Domain,
}

#[derive(Clone, Debug)]
pub struct Ring {
    pub field: NamedField,
    pub variables: Vec<Variable>,
    pub algebra: PolyRing<Domain>,
    pub origin: Origin,
    positions: FxHashMap<Variable, usize>,
}

/// How a ring came about. When polynomials of several rings meet, the greatest origin leads.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Origin {
    /// The number of `ring` statements before it.
    pub epoch: usize,
    pub kind: OriginKind,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum OriginKind {
    /// Its variables are merely those that occur.
    #[default]
    Open,
    /// A `ring` statement listed its variables.
    Declared,
    /// It comes from a function's arguments, a basis or a file. An ideal keeps such a ring for
    /// good, and a polynomial until the next `ring` statement.
    Chosen,
}

impl NamedField {
    pub const RATIONALS: Self = Self { domain: Domain::Rationals };

    pub fn prime(modulus: &BigInt) -> Result<Self> {
        if !BigUint::try_from(modulus).is_ok_and(|modulus| is_prime(&modulus)) {
            fail!("GF(p) needs a prime, and {modulus} is not one");
        }
        let field = u32::try_from(modulus).ok().and_then(PrimeField::new);
        field
            .map(|field| Self { domain: Domain::Prime(field) })
            .ok_or_else(|| Error::new("this prime is too large: the limit is 2^31"))
    }

    /// The field that holds both.
    pub fn join(&self, other: &Self) -> Result<Self> {
        match (&self.domain, &other.domain) {
            _ if self == other => Ok(self.clone()),
            (Domain::Rationals, _) => Ok(other.clone()),
            (_, Domain::Rationals) => Ok(self.clone()),
            _ => fail!("the fields {self} and {other} do not mix"),
        }
    }

    pub fn number(&self, number: &BigRational) -> Result<Scalar> {
        self.domain.rational(number).ok_or_else(|| {
            Error::new(format!("the denominator {} is zero in {self}", number.denom()))
        })
    }

    fn import(&self, from: &Self, scalar: &Scalar) -> Result<Scalar> {
        match from.domain {
            Domain::Rationals => self.number(scalar.rational()),
            _ => fail!("a polynomial over {from} cannot be read over {self}"),
        }
    }
}

impl fmt::Display for NamedField {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match &self.domain {
            Domain::Rationals => f.write_str("QQ"),
            Domain::Prime(field) => write!(f, "GF({})", field.modulus()),
        }
    }
}

impl Origin {
    pub fn chosen(self) -> Self {
        Self { kind: OriginKind::Chosen, ..self }
    }
}

impl Ring {
    pub fn new(
        field: NamedField,
        variables: Vec<Variable>,
        order: Order,
        origin: Origin,
    ) -> Result<Arc<Self>> {
        if variables.len() > MAX_VARIABLES {
            fail!("there are too many variables: the limit is {MAX_VARIABLES}");
        }
        let mut positions = FxHashMap::default();
        for (position, variable) in variables.iter().enumerate() {
            if positions.insert(variable.clone(), position).is_some() {
                fail!("the variable {variable} is listed twice");
            }
        }
        let algebra = PolyRing::new(field.domain.clone(), variables.len(), order);
        Ok(Arc::new(Self { field, variables, algebra, origin, positions }))
    }

    pub fn without_variables(field: NamedField, order: Order, origin: Origin) -> Arc<Self> {
        let algebra = PolyRing::new(field.domain.clone(), 0, order);
        Arc::new(Self {
            field,
            variables: Vec::new(),
            algebra,
            origin,
            positions: FxHashMap::default(),
        })
    }

    /// This ring, with the origin [`OriginKind::Chosen`].
    pub fn chosen(self: &Arc<Self>) -> Arc<Self> {
        if self.origin.kind == OriginKind::Chosen {
            Arc::clone(self)
        } else {
            Arc::new(Self { origin: self.origin.chosen(), ..(**self).clone() })
        }
    }

    pub fn order(&self) -> &Order {
        &self.algebra.order
    }

    pub fn position(&self, variable: &Variable) -> Option<usize> {
        self.position_of_name(variable.name())
    }

    pub fn position_of_name(&self, name: &str) -> Option<usize> {
        self.positions.get(name).copied()
    }

    /// Where each variable of `other` is in this ring.
    pub fn places(&self, other: &Ring) -> Vec<Option<usize>> {
        other.variables.iter().map(|variable| self.position(variable)).collect()
    }

    /// Whether the two differ at most in their orders.
    pub fn has_elements_of(&self, other: &Ring) -> bool {
        std::ptr::eq(self, other)
            || (self.field == other.field && self.variables == other.variables)
    }

    /// A polynomial of the ring `from`, as an element of this one.
    pub fn import<'a>(&self, from: &Ring, f: &'a Poly<Domain>) -> Result<Cow<'a, Poly<Domain>>> {
        if self.has_elements_of(from) && self.order() == from.order() {
            return Ok(Cow::Borrowed(f));
        }
        let places = self.places(from);
        if let Some(stranger) = f.support().find(|&variable| places[variable].is_none()) {
            fail!("{} is not a variable of the ring {self}", from.variables[stranger]);
        }
        if self.field == from.field {
            return Ok(Cow::Owned(self.algebra.embed(f, &places)));
        }
        let coefficients = f
            .coefficients()
            .iter()
            .map(|scalar| self.field.import(&from.field, scalar))
            .collect::<Result<_>>()?;
        Ok(Cow::Owned(self.algebra.embed(&f.map(|_| ()).with_coefficients(coefficients), &places)))
    }
}

impl fmt::Display for Ring {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}[{}]", self.field, itertools::join(&self.variables, ", "))
    }
}
