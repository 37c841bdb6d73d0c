//! Rings, their polynomials with arithmetic, and ideals.

use std::fmt;
use std::ops::{Add, Mul, Neg, Sub};
use std::sync::Arc;

use itertools::Itertools;
use num_rational::BigRational;

use crate::algebra::numbers::field::Field;
use crate::algebra::polynomials::domain::Domain;
use crate::algebra::polynomials::poly::{MAX_EXPONENT, MonomialBuf, Poly};
use crate::algebra::runtime::stop;
use crate::algebra::{self, Control, IntoVec};
use crate::error::{Result, fail};
use crate::render::{Format, ring_order_text};
use crate::value::{self, Element, NamedIdeal, Value};

/// A field, variables and a monomial order. [`Engine::ring`](crate::Engine::ring) makes one.
///
/// Cloning is cheap, as for every type of this library. Rings are equal if all three parts are.
#[derive(Clone)]
pub struct Ring(pub(super) Arc<value::Ring>);

/// An element of a [`Ring`]. It displays as the language writes it.
///
/// `+`, `-` and `*` take references, and give a `Result`: the rings may differ, or an exponent may pass 2^31 - 1.
/// They run on the caller's thread, with no limits unless they are inside [`Engine::run`](crate::Engine::run).
///
/// ```
/// use gbsh::{Engine, Field, Order};
///
/// let ring = Engine::new()?.ring(Field::Rationals, &["x", "y"], Order::Lex)?;
/// let (x, y) = (ring.variable("x")?, ring.variable("y")?);
/// let f = ((&x + &y)?.pow(2)? - ring.constant(1)?)?;
/// assert_eq!(f.to_string(), "x^2 + 2*x*y + y^2 - 1");
/// assert_eq!(f, ring.polynomial([(1, [2, 0]), (2, [1, 1]), (1, [0, 2]), (-1, [0, 0])])?);
/// # Ok::<(), gbsh::Error>(())
/// ```
#[derive(Clone, PartialEq)]
pub struct Polynomial {
    ring: Ring,
    terms: Arc<Poly<Domain>>,
}

/// An ideal of a [`Ring`]. It keeps its basis once that is computed, and its clones share it.
#[derive(Clone)]
pub struct Ideal {
    ring: Ring,
    pub(super) value: Value,
}

impl Ring {
    /// The variables, from the greatest to the least.
    pub fn variables(&self) -> Vec<Polynomial> {
        (0..self.0.variables.len()).map(|own| self.element(self.0.algebra.variable(own))).into_vec()
    }

    /// The variable of this name.
    pub fn variable(&self, name: &str) -> Result<Polynomial> {
        match self.0.position_of_name(name) {
            Some(position) => Ok(self.element(self.0.algebra.variable(position))),
            None => fail!("{name} is no variable of {self}"),
        }
    }

    /// A whole number as a polynomial.
    pub fn constant(&self, number: impl Into<num_bigint::BigInt>) -> Result<Polynomial> {
        self.polynomial([(number, vec![0; self.0.variables.len()])])
    }

    /// The sum of these terms, each a whole number and an exponent for every variable.
    pub fn polynomial<N: Into<num_bigint::BigInt>, E: AsRef<[u32]>>(
        &self,
        terms: impl IntoIterator<Item = (N, E)>,
    ) -> Result<Polynomial> {
        self.rational_polynomial(terms.into_iter().map(|(own, powers)| (own.into().into(), powers)))
    }

    /// The same with fractions. Modulo a prime, it fails if that divides a denominator.
    pub fn rational_polynomial<E: AsRef<[u32]>>(
        &self,
        terms: impl IntoIterator<Item = (BigRational, E)>,
    ) -> Result<Polynomial> {
        let term = |(coefficient, exponents): (BigRational, E)| {
            let (exponents, count) = (exponents.as_ref(), self.0.variables.len());
            if exponents.len() != count {
                fail!("a term of {self} has {count} exponents, and not {}", exponents.len());
            } else if exponents.iter().any(|&own| own > MAX_EXPONENT) {
                return Err(algebra::Error::ExponentOverflow.into());
            } else if num_traits::Zero::is_zero(coefficient.denom()) {
                fail!("division by zero");
            }
            let monomial: MonomialBuf = exponents.iter().copied().collect();
            Ok((self.0.field.number(&coefficient.reduced())?, monomial))
        };
        let terms: Vec<_> = terms.into_iter().map(term).try_collect()?;
        self.computed(|_| Ok(self.0.algebra.collect(terms)))
    }

    /// The ideal that these polynomials generate. It fails if one is of another ring.
    pub fn ideal<'a>(&self, generators: impl IntoIterator<Item = &'a Polynomial>) -> Result<Ideal> {
        let own = |f: &Polynomial| self.check_has(f).map(|()| Poly::<Domain>::clone(&f.terms));
        let ideal = NamedIdeal::generated(&self.0, generators.into_iter().map(own).try_collect()?);
        Ok(Ideal { ring: self.clone(), value: Value::Ideal(ideal) })
    }

    pub(super) fn check_has(&self, f: &Polynomial) -> Result<()> {
        if *self != f.ring {
            fail!("expected a polynomial of {self}, but this one is of {}", f.ring);
        }
        Ok(())
    }

    /// A value of the language as a polynomial of this ring.
    pub(super) fn import(&self, value: &Value) -> Result<Polynomial> {
        match value {
            Value::Polynomial(Element { ring, polynomial }) if Self(Arc::clone(ring)) == *self => {
                Ok(Polynomial { ring: self.clone(), terms: Arc::clone(polynomial) })
            }
            _ => Ok(self.element(self.0.polynomial(value)?.into_owned())),
        }
    }

    pub(super) fn element(&self, terms: Poly<Domain>) -> Polynomial {
        Polynomial { ring: self.clone(), terms: Arc::new(terms) }
    }

    fn computed(
        &self,
        job: impl FnOnce(&Control) -> algebra::Result<Poly<Domain>>,
    ) -> Result<Polynomial> {
        Ok(self.element(stop::catch(|| Control::with_that_of_thread(job))??))
    }
}

impl Polynomial {
    /// The ring that it belongs to.
    pub fn ring(&self) -> &Ring {
        &self.ring
    }

    /// The total degree, or `None` for zero.
    pub fn degree(&self) -> Option<u64> {
        (!self.terms.is_zero()).then(|| self.terms.degree())
    }

    /// Each coefficient as a constant polynomial, with its exponents. The leading term is first.
    ///
    /// ```
    /// let mut engine = gbsh::Engine::new()?;
    /// let ring = engine.parse_ring("QQ[x, y]")?;
    /// let f = engine.parse(&ring, "y - x^2/3")?;
    /// let (coefficient, exponents) = f.terms().next().unwrap();
    /// assert_eq!(coefficient.to_rational(), Some(gbsh::BigRational::new((-1).into(), 3.into())));
    /// assert_eq!(exponents, [2, 0]);
    /// # Ok::<(), gbsh::Error>(())
    /// ```
    pub fn terms(&self) -> impl Iterator<Item = (Self, &[u32])> {
        self.terms.terms().map(|(coefficient, monomial)| {
            let constant = self.ring.0.algebra.constant(coefficient.clone());
            (self.ring.element(constant), monomial.exponents())
        })
    }

    /// Its value, if it is a rational constant. Modulo a prime, that is the whole number nearest to zero.
    pub fn to_rational(&self) -> Option<BigRational> {
        let field = &self.ring.0.algebra.field;
        match self.degree() {
            None => field.to_rational(&field.zero()),
            Some(0) => field.to_rational(self.terms.leading_coefficient()),
            Some(_) => None,
        }
    }

    /// Its power. It fails if that would be too large.
    pub fn pow(&self, exponent: u64) -> Result<Self> {
        self.ring.computed(|control| self.ring.0.algebra.power(&self.terms, exponent, control))
    }

    pub(super) fn value(&self) -> Value {
        match self.degree() {
            None | Some(0) => self.ring.0.value(Poly::<Domain>::clone(&self.terms)),
            Some(_) => Value::Polynomial(Element {
                ring: Arc::clone(&self.ring.0),
                polynomial: Arc::clone(&self.terms),
            }),
        }
    }
}

impl Ideal {
    /// The ring that it lies in.
    pub fn ring(&self) -> &Ring {
        &self.ring
    }
}

macro_rules! operators {
    ($($operator:ident, $method:ident: |$algebra:ident, $f:ident, $g:ident, $control:tt| $result:expr;)*) => {$(
        impl $operator for &Polynomial {
            type Output = Result<Polynomial>;

            fn $method(self, other: Self) -> Self::Output {
                self.ring.check_has(other)?;
                let ($algebra, $f, $g) = (&self.ring.0.algebra, &self.terms, &other.terms);
                self.ring.computed(|$control| $result)
            }
        }

        impl $operator for Polynomial {
            type Output = Result<Self>;

            fn $method(self, other: Self) -> Self::Output {
                (&self).$method(&other)
            }
        }
    )*};
}

operators! {
    Add, add: |algebra, f, g, _| Ok(algebra.add(f, g));
    Sub, sub: |algebra, f, g, _| Ok(algebra.sub(f, g));
    Mul, mul: |algebra, f, g, control| algebra.mul(f, g, control);
}

impl Neg for &Polynomial {
    type Output = Polynomial;

    fn neg(self) -> Polynomial {
        self.ring.element(self.ring.0.algebra.neg(&self.terms))
    }
}

impl PartialEq for Ring {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
            || (self.0.has_elements_of(&other.0) && self.0.order() == other.0.order())
    }
}

impl Eq for Ring {}

impl Eq for Polynomial {}

/// Implements `Display`, and `Debug` as the same, so that neither shows the inside.
macro_rules! shown_as {
    ($($name:ty: |$own:ident| $text:expr;)*) => {$(
        impl fmt::Display for $name {
            fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
                let $own = self;
                f.pad(&$text)
            }
        }

        impl fmt::Debug for $name {
            fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
                fmt::Display::fmt(self, f)
            }
        }
    )*};
}
pub(super) use shown_as;

shown_as! {
    Ring: |own| format!("{}, {}", own.0, ring_order_text(&own.0));
    Polynomial: |own| Format::TEXT.to_text(&own.value());
    Ideal: |own| Format::TEXT.to_text(&own.value);
}
