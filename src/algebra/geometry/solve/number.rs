//! An algebraic number: a coordinate of a zero, or a root of a polynomial.
//!
//! Its digits are cheap. Its minimal polynomial can cost more than solving did, so it is found only
//! when it is asked for.

use std::sync::{Arc, Mutex, OnceLock};

use super::scaled::irreducible_factors;
use super::{Representation, Zero};
use crate::algebra::bases::groebner::Engine;
use crate::algebra::bases::ideal::Ideal;
use crate::algebra::geometry::roots::{self, Ball, Complex, Root};
use crate::algebra::polynomials::domain::Domain;
use crate::algebra::polynomials::poly::Poly;
use crate::algebra::polynomials::univariate::Integral;
use crate::algebra::runtime::chance::Chance;
use crate::algebra::runtime::shared::{locked, once};
use crate::algebra::{Control, Error, IntoVec, Result};

/// Never zero. Its copies share what is learnt about it.
#[derive(Clone)]
pub struct Algebraic {
    source: Arc<Source>,
    /// Which coordinate of a zero it is.
    variable: usize,
    is_conjugate: bool,
}

enum Source {
    Zero(OfZero),
    Root(OfPolynomial),
}

struct OfZero {
    representation: Arc<Representation>,
    zero: Mutex<Zero>,
    /// Those of the engine that found it, so that what follows is as sure as the zero is.
    chance: Chance,
    certify: bool,
}

struct OfPolynomial {
    /// Squarefree.
    polynomial: Integral,
    /// The root is the one nearest to this, and real if this is.
    guess: Complex,
    root: Mutex<Option<Root>>,
    minimal: OnceLock<Integral>,
}

impl Algebraic {
    /// The first coordinate of a zero; [`Algebraic::coordinate`] gives the others.
    pub(super) fn of_zero(
        representation: &Arc<Representation>,
        zero: Zero,
        engine: &Engine,
    ) -> Self {
        let Engine { chance, certify, .. } = *engine;
        let representation = Arc::clone(representation);
        Self::new(Source::Zero(OfZero { representation, zero: zero.into(), chance, certify }))
    }

    /// A real root of a squarefree polynomial.
    pub fn of_root(polynomial: Integral, root: Root) -> Self {
        let (guess, minimal) = Default::default();
        Self::new(Source::Root(OfPolynomial {
            polynomial,
            guess,
            root: Some(root).into(),
            minimal,
        }))
    }

    /// The root of an irreducible polynomial that is nearest to a guess, and real if that is.
    /// If there is no such root, its first use fails.
    pub fn nearest(minimal: Integral, guess: &Complex) -> Self {
        let is_conjugate = guess.im < 0.into();
        let own = OfPolynomial {
            polynomial: minimal.clone(),
            guess: if is_conjugate { guess.conjugate() } else { guess.clone() },
            root: Mutex::default(),
            minimal: minimal.into(),
        };
        Self { is_conjugate, ..Self::new(Source::Root(own)) }
    }

    fn new(source: Source) -> Self {
        Self { source: Arc::new(source), variable: 0, is_conjugate: false }
    }

    pub(super) fn coordinate(&self, variable: usize) -> Self {
        Self { variable, ..self.clone() }
    }

    pub fn conjugate(&self) -> Self {
        Self { is_conjugate: !self.is_conjugate, ..self.clone() }
    }

    /// Two numbers with the same key are copies of one, as long as either lives.
    pub fn key(&self) -> (usize, usize, bool) {
        (self.variable, Arc::as_ptr(&self.source).addr(), self.is_conjugate)
    }

    /// Whether both are coordinates of one zero.
    pub fn is_beside(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.source, &other.source) && self.is_conjugate == other.is_conjugate
    }

    /// A bound on the degree of the field that it generates with the numbers beside it.
    pub fn degree_bound(&self) -> usize {
        match &*self.source {
            Source::Zero(own) => own.representation.rur.polynomial.degree(),
            Source::Root(own) => own.polynomial.degree(),
        }
    }

    /// With at least so many right bits.
    pub fn enclosed(&self, bits: i64, control: &Control) -> Result<Ball> {
        // No lock is held during the work, which may run on other threads.
        let ball = match &*self.source {
            Source::Zero(own) => {
                let mut zero = locked(&own.zero).clone();
                let ball = own.representation.enclosed(&mut zero, self.variable, bits, control)?;
                *locked(&own.zero) = zero;
                ball
            }
            Source::Root(own) => {
                let known = locked(&own.root).clone();
                let mut root = known.map_or_else(|| own.nearest(control), Ok)?;
                let ball = root.refine(&own.polynomial, bits, control)?;
                *locked(&own.root) = Some(root);
                ball
            }
        };
        Ok(if self.is_conjugate { ball.conjugate() } else { ball })
    }

    pub fn minimal(&self, control: &Control) -> Result<Integral> {
        let choose =
            |all: &[Integral]| Ball::choose(all, &|bits| self.enclosed(bits, control), control);
        match &*self.source {
            Source::Zero(own) => choose(once(&own.representation.factors[self.variable], || {
                let eliminants = own.representation.eliminants(&own.engine(control))?;
                irreducible_factors(&Integral::cleared(&eliminants[self.variable]), control)
            })?),
            Source::Root(own) => {
                once(&own.minimal, || choose(&irreducible_factors(&own.polynomial, control)?))
                    .cloned()
            }
        }
    }

    /// If all are coordinates of one zero, an ideal that vanishes there, and their variables in it.
    pub fn common_ideal<'a>(all: &[&'a Self]) -> Option<(&'a Ideal, Vec<Option<usize>>)> {
        let Source::Zero(first) = &*all.first()?.source else { return None };
        let places = all.iter().map(|own| Some(own.variable)).into_vec();
        all.iter().all(|own| own.is_beside(all[0])).then_some((&first.representation.ideal, places))
    }

    /// Requires a coordinate of a zero, and a polynomial in the ring of its ideal.
    pub fn vanishes_beside(&self, f: &Poly<Domain>, control: &Control) -> Result<bool> {
        let Source::Zero(own) = &*self.source else { unreachable!("it is a coordinate") };
        let mut zero = locked(&own.zero).clone();
        Ok(own.representation.sign(&mut zero, f, &own.engine(control))?.is_eq())
    }

    /// An engine that is as sure as this number is.
    pub fn engine(&self, control: &Control) -> Engine {
        match &*self.source {
            Source::Zero(own) => own.engine(control),
            Source::Root(_) => certain_engine(control),
        }
    }
}

impl std::fmt::Debug for Algebraic {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        self.key().fmt(f)
    }
}

impl OfZero {
    fn engine(&self, control: &Control) -> Engine {
        let mut engine = Engine::new(self.chance, control.clone());
        engine.certify = self.certify;
        engine
    }
}

impl OfPolynomial {
    fn nearest(&self, control: &Control) -> Result<Root> {
        let is_real = self.guess.im == 0.into();
        let mut all = roots::isolate(&self.polynomial, is_real, control)?;
        all.retain(|root| matches!(root, Root::Real(_)) == is_real);
        let length = self.guess.re.bits().max(self.guess.im.bits()) as i64;
        for bits in [32, 2 * length + 128] {
            let mut distances = Vec::new();
            for root in &mut all {
                let ball = root.refine(&self.polynomial, bits, control)?;
                let offset = Ball { center: &ball.center - &self.guess, ..ball };
                distances.push(offset.times(&offset.conjugate()).real_part());
            }
            let least = (0..all.len()).min_by_key(|&own| distances[own].center.to_rational());
            let rivals =
                |own: usize| distances.iter().filter(|all| all.may_meet(&distances[own])).count();
            if let Some(index) = least.filter(|&own| rivals(own) == 1) {
                return Ok(all.swap_remove(index));
            }
        }
        Err(Error::Unsupported("no one root of this polynomial is nearest to the given number"))
    }
}

pub fn certain_engine(control: &Control) -> Engine {
    let mut engine = Engine::new(Chance::default(), control.clone());
    engine.certify = true;
    engine
}
