//! Equations that may have denominators.

use std::sync::Arc;

use crate::algebra::bases::groebner::Engine;
use crate::algebra::bases::ideal::{Ideal, Operations};
use crate::algebra::numbers::field::Field;
use crate::algebra::polynomials::domain::{Domain, Fraction, Scalar};
use crate::algebra::polynomials::poly::{Poly, PolyRing};
use crate::algebra::{IntoVec, Result};

pub struct Equations {
    /// Of the closure of the solutions. Where they are infinitely many, that has points which are none.
    pub ideal: Arc<Ideal>,
    /// Zero at just those points, in the ring of the ideal.
    pub denominator: Poly<Domain>,
}

impl Equations {
    pub fn of_fractions(fractions: &[Fraction<Scalar>], operations: &Operations) -> Result<Self> {
        let numerators = fractions.iter().map(|fraction| fraction.numerator.clone()).into_vec();
        // Their common multiple is monic, so it no longer shows that `a*x` vanishes with a.
        let denominators = fractions.iter().map(|own| &own.denominator);
        operations.engine.assume_leading(&operations.ring.field, denominators)?;
        let (denominator, _) =
            operations.ring.common_denominator(fractions.iter(), &operations.engine.control)?;
        Ok(Self { ideal: Arc::new(operations.away_from(numerators, &denominator)?), denominator })
    }

    /// The solutions of any of these. `None` if they are infinitely many, since no one denominator then says which points are none.
    pub fn union(mut cases: Vec<Self>, operations: &Operations) -> Result<Option<Self>> {
        if cases.len() == 1 {
            return Ok(cases.pop());
        }
        for own in &cases {
            if !own.ideal.independent_variables(operations.engine)?.is_empty() {
                return Ok(None);
            }
        }
        let basis = operations.intersection(cases.iter().map(|own| &*own.ideal))?;
        Ok(Some(Arc::new(Ideal::from_basis(basis)).into()))
    }

    /// The fraction that is zero exactly where `f` is not: `0/f`, or 1 if there is no such place.
    pub fn excluding(ring: &PolyRing<Domain>, f: Poly<Domain>) -> Fraction<Scalar> {
        if f.is_zero() {
            ring.whole(ring.one())
        } else {
            Fraction { numerator: ring.zero(), denominator: f }
        }
    }

    pub fn are_defined_at(&self, point: &[Scalar], engine: &Engine) -> Result<bool> {
        let ring = self.ideal.ring();
        let value = ring.evaluate(&self.denominator, point);
        engine.assume_nonzero(&ring.field, [&value])?;
        Ok(!ring.field.is_zero(&value))
    }
}

impl From<Arc<Ideal>> for Equations {
    fn from(ideal: Arc<Ideal>) -> Self {
        Self { denominator: ideal.ring().one(), ideal }
    }
}
