//! A polynomial ring with named variables, and the passage of polynomials from one to another.

use std::borrow::Cow;
use std::fmt;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::{NamedField, Relations, Variable};
use crate::algebra::IntoVec;
use crate::algebra::bases::ideal::Basis;
use crate::algebra::numbers::field::Field;
use crate::algebra::polynomials::domain::Domain;
use crate::algebra::polynomials::poly::{Monomial, Order, Poly, PolyRing};
use crate::error::{AllOk, Result, fail};

/// Every term stores an exponent for every variable.
pub const MAX_VARIABLES: usize = 10_000;

#[derive(Clone, Debug)]
pub struct Ring {
    pub field: NamedField,
    pub variables: Vec<Variable>,
    pub algebra: PolyRing<Domain>,
    pub origin: Origin,
    pub relations: Option<Arc<Relations>>,
    /// The basis of what is zero in it, from the relations and the modulus.
    pub(super) zero: Option<Arc<Basis>>,
    positions: FxHashMap<Box<str>, usize>,
    has_constants: bool,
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
            if field.has_symbol(variable.name()) {
                fail!("{variable} cannot be both a variable and a symbol of the field {field}");
            }
            if positions.insert(variable.name().into(), position).is_some() {
                fail!("the variable {variable} is listed twice");
            }
        }
        if let Some(stranger) = variables.iter().find(|own| field.is_integers() && !own.is_letter())
        {
            fail!("{stranger} is not an element of a ring over {field}");
        } else if field.is_integers() && order.is_local() {
            fail!("a local order needs a field, and {field} is none");
        }
        Ok(Self::of_parts(field, variables, positions, order, origin))
    }

    pub fn without_variables(field: NamedField, order: Order, origin: Origin) -> Arc<Self> {
        Self::of_parts(field, Vec::new(), FxHashMap::default(), order, origin)
    }

    fn of_parts(
        field: NamedField,
        variables: Vec<Variable>,
        positions: FxHashMap<Box<str>, usize>,
        order: Order,
        origin: Origin,
    ) -> Arc<Self> {
        let algebra = PolyRing {
            is_integral: field.is_integers(),
            ..PolyRing::new(field.domain.clone(), variables.len(), order)
        };
        let basis = |modulus| {
            Arc::new(Basis::new(
                algebra.clone(),
                vec![algebra.constant(field.domain.integer(modulus))],
            ))
        };
        let (zero, has_constants) =
            (field.modulus().map(basis), variables.iter().any(|own| own.constant().is_some()));
        Arc::new(Self {
            field,
            variables,
            algebra,
            origin,
            relations: None,
            zero,
            positions,
            has_constants,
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

    /// The same variables over a field that has none of them as a symbol, and without relations.
    pub fn over(self: &Arc<Self>, field: NamedField) -> Arc<Self> {
        if field == self.field {
            return Arc::clone(self);
        }
        Self::of_parts(
            field,
            self.variables.clone(),
            self.positions.clone(),
            self.order().clone(),
            self.origin,
        )
    }

    /// Among its variables.
    pub fn has_constants(&self) -> bool {
        self.has_constants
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

    /// Whether this is the name of a variable, or of a symbol of the field.
    pub fn declares(&self, name: &str) -> bool {
        self.positions.contains_key(name) || self.field.has_symbol(name)
    }

    /// A variable that this ring does not declare: the letter alone, or with a number.
    pub fn fresh_variable(&self, letter: char) -> Variable {
        let mut names =
            [letter.to_string()].into_iter().chain((0..).map(|index| format!("{letter}{index}")));
        Variable::new(&names.find(|name| !self.declares(name)).expect("the names do not end"))
    }

    /// Where each variable of `other` is in this ring.
    pub fn places(&self, other: &Ring) -> Vec<Option<usize>> {
        other.variables.iter().map(|variable| self.position(variable)).into_vec()
    }

    /// Whether the two differ at most in their orders.
    pub fn has_elements_of(&self, other: &Ring) -> bool {
        std::ptr::eq(self, other)
            || (self.field == other.field
                && self.variables == other.variables
                && self.relations == other.relations)
    }

    /// A polynomial of the ring `from`, as an element of this one.
    pub fn import<'a>(&self, from: &Ring, f: &'a Poly<Domain>) -> Result<Cow<'a, Poly<Domain>>> {
        if self.has_elements_of(from) && self.order() == from.order() {
            return Ok(Cow::Borrowed(f));
        }
        let places = self.places(from);
        // Square roots may have cancelled.
        if !self.field.accepts(&from.field) && from.field.square_roots().is_none() {
            fail!("a polynomial over {} cannot be read over {}", from.field, self.field);
        }
        // A variable that this ring lacks may be a symbol of its field.
        let mut symbols = Vec::new();
        for position in f.support().filter(|&position| places[position].is_none()) {
            let variable = &from.variables[position];
            let Some(symbol) = self.field.symbol(variable.name()) else {
                fail!("{variable} is not a variable of the ring {self}")
            };
            symbols.push((position, symbol));
        }
        if self.field == from.field {
            return Ok(Cow::Owned(self.algebra.embed(f, &places)));
        }
        let field = &self.field.domain;
        let coefficient = |(scalar, monomial): (_, &Monomial)| {
            let powers = symbols
                .iter()
                .map(|(position, symbol)| field.power(symbol, monomial[*position].into()));
            Ok(powers.fold(self.field.import(&from.field, scalar, &[])?, |product, power| {
                field.mul(&product, &power)
            }))
        };
        let coefficients = f.terms().map(coefficient).all_ok()?;
        Ok(Cow::Owned(self.algebra.embed(&f.map(|_| ()).with_coefficients(coefficients), &places)))
    }
}

impl fmt::Display for Ring {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}[{}]", self.field, itertools::join(&self.variables, ", "))?;
        self.relations.iter().try_for_each(|own| write!(f, "/({})", own.text))
    }
}
