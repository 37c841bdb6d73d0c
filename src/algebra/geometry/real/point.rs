//! One real solution, exactly.

use std::cmp::Ordering;
use std::sync::Arc;

use itertools::Itertools;
use num_bigint::BigInt;
use num_integer::binomial;
use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive, Zero as _};

use super::Constraint;
use crate::algebra::bases::groebner::Engine;
use crate::algebra::bases::ideal::Ideal;
use crate::algebra::geometry::roots::{Decimal, angles, bits_for};
use crate::algebra::geometry::solve::{Representation, Solution, Zero};
use crate::algebra::numbers::field::Field;
use crate::algebra::polynomials::domain::Domain;
use crate::algebra::polynomials::poly::{MonomialBuf, Poly, PolyRing};
use crate::algebra::polynomials::univariate::Integral;
use crate::algebra::{IntoVec, Result};

#[derive(Clone)]
pub struct RealPoint {
    representation: Arc<Representation>,
    zero: Zero,
}

pub struct Angle {
    pub digits: Decimal,
    /// The angle over π, if that is a simple fraction.
    pub multiple: Option<BigRational>,
}

impl RealPoint {
    /// The real zeros that meet the conditions, of an ideal with finitely many.
    pub fn all(ideal: &Ideal, conditions: &[Constraint], engine: &Engine) -> Result<Vec<Self>> {
        ideal.any_basis(engine)?;
        let Some(pieces) = ideal.disjoint_pieces(engine)? else {
            return Self::together(ideal, conditions, engine);
        };
        pieces.iter().map(|own| Self::all(own, conditions, engine)).flatten_ok().try_vec()
    }

    /// The same, with one [`RealPoint::eliminant`] for all.
    pub fn together(
        ideal: &Ideal,
        conditions: &[Constraint],
        engine: &Engine,
    ) -> Result<Vec<Self>> {
        let basis = ideal.any_basis(engine)?;
        if basis.is_unit() {
            return Ok(Vec::new());
        }
        let (representation, mut points) =
            (Arc::new(Representation::with_basis(ideal, &basis, engine)?), Vec::new());
        for zero in representation.zeros(true, &engine.control)? {
            let mut point = Self { representation: Arc::clone(&representation), zero };
            if point.violated(conditions, engine)?.is_none() {
                points.push(point);
            }
        }
        Ok(points)
    }

    pub fn sign(&mut self, f: &Poly<Domain>, engine: &Engine) -> Result<Ordering> {
        self.representation.sign(&mut self.zero, f, engine)
    }

    /// The index of the first condition that it does not meet.
    pub fn violated(
        &mut self,
        conditions: &[Constraint],
        engine: &Engine,
    ) -> Result<Option<usize>> {
        for (index, Constraint { polynomial, relation }) in conditions.iter().enumerate() {
            if !relation.admits(self.sign(polynomial, engine)?) {
                return Ok(Some(index));
            }
        }
        Ok(None)
    }

    /// A squarefree polynomial that vanishes at one coordinate, of this point and those found with it.
    pub fn eliminant(&self, variable: usize, engine: &Engine) -> Result<Integral> {
        Ok(Integral::cleared(&self.representation.eliminants(engine)?[variable]))
    }

    /// Equations with finitely many zeros, of which this is one.
    pub fn equations(&self) -> &[Poly<Domain>] {
        self.representation.ideal.generators()
    }

    /// A solution for each of the points.
    pub fn solutions(points: &[Self], digits: usize, engine: &Engine) -> Result<Vec<Solution>> {
        let runs = points.chunk_by(|a, b| Arc::ptr_eq(&a.representation, &b.representation));
        let solutions = runs.map(|run| {
            let zeros = run.iter().map(|point| point.zero.clone()).into_vec();
            run[0].representation.solutions_at(zeros, digits, engine)
        });
        solutions.flatten_ok().try_vec()
    }

    /// The angle in (-π, π] whose cosine and sine are these two variables of `ring`.
    pub fn angle(
        &mut self,
        ring: &PolyRing<Domain>,
        variables: [usize; 2],
        digits: usize,
        engine: &Engine,
    ) -> Result<Angle> {
        let (control, wanted) = (&engine.control, bits_for(digits.max(30)));
        let mut on_circle = [BigRational::zero(), BigRational::zero()];
        for (part, variable) in on_circle.iter_mut().zip(variables) {
            if self.sign(&ring.variable(variable), engine)?.is_ne() {
                *part = self
                    .representation
                    .enclosed(&mut self.zero, variable, wanted, control)?
                    .center
                    .to_rational();
            }
        }
        let sine = &on_circle[1];
        if sine.is_zero() && on_circle[0].is_positive() {
            return Ok(Angle {
                digits: Decimal::of_exact(sine, digits),
                multiple: Some(BigRational::zero()),
            });
        }
        // A tiny angle is about as large as its sine, and needs as many more bits.
        let bits = wanted as u64 + sine.denom().bits().saturating_sub(sine.numer().bits());
        let angle = angles::angle_of(&on_circle, bits, control)?;
        let mut multiple = angles::likely_multiple(&angle);
        if let Some(n) = multiple.as_ref().and_then(|own| own.denom().to_u32())
            && !on_circle[1].is_zero()
            && self.sign(&sine_quotient(ring, variables[0], n), engine)?.is_ne()
        {
            multiple = None;
        }
        Ok(Angle { digits: Decimal::rounded(&angle, digits), multiple })
    }
}

/// `sin(n*t) / sin(t)` in the cosine: a Chebyshev polynomial of the second kind.
fn sine_quotient(ring: &PolyRing<Domain>, cosine: usize, n: u32) -> Poly<Domain> {
    let terms = (0..n.div_ceil(2)).map(|k| {
        let (mut monomial, exponent) = (MonomialBuf::one(ring.variables), n - 1 - 2 * k);
        monomial[cosine] = exponent;
        let size = binomial(BigInt::from(n - 1 - k), k.into()) << exponent;
        (ring.field.integer(&if k % 2 == 0 { size } else { -size }), monomial)
    });
    ring.collect(terms)
}
