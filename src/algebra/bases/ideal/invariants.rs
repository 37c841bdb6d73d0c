//! Numbers that belong to an ideal, whatever its order.

use num_bigint::BigInt;

use super::Ideal;
use crate::algebra::bases::groebner::Engine;
use crate::algebra::polynomials::poly::Size;
use crate::algebra::{IntoVec, Result};

/// How many zeros an ideal has.
#[derive(Debug, PartialEq)]
pub enum Extent {
    Empty,
    /// With multiplicities.
    Points(BigInt),
    /// It is positive.
    Dimension(usize),
}

impl From<Option<Size>> for Extent {
    fn from(size: Option<Size>) -> Self {
        match size {
            None => Self::Empty,
            Some(Size { dimension: 0, degree }) => Self::Points(degree),
            Some(Size { dimension, .. }) => Self::Dimension(dimension),
        }
    }
}

impl Ideal {
    pub fn extent(&self, engine: &Engine) -> Result<Extent> {
        self.invariant(engine, |ideal, engine| {
            Ok(ideal.any_basis(engine)?.size(&engine.control)?.into())
        })
    }

    /// For a `job` whose result is the same at almost all values of the parameters, and so needs no basis over them.
    pub fn invariant<T: PartialEq>(
        &self,
        engine: &Engine,
        job: impl Fn(&Self, &Engine) -> Result<T>,
    ) -> Result<T> {
        if !self.ring.field.has_parameters() {
            return job(self, engine);
        }
        engine.generic_value(
            &self.ring,
            &self.generators.iter().into_vec(),
            |engine| job(self, engine),
            |(ring, generators), _| job(&Self::new(ring.clone(), generators), &engine.scout()),
        )
    }
}
