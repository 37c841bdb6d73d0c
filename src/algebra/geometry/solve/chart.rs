//! The map from a root of a representation's polynomial to the coordinates of its zero.

use super::rur::Rur;
use super::scaled::Scaled;
use crate::algebra::geometry::roots::Ball;
use crate::algebra::numbers::field::{Field, Rationals};
use crate::algebra::polynomials::univariate::UnivariateRing;
use crate::algebra::{Control, IntoVec, Result};

pub struct Chart {
    slope: Scaled,
    numerators: Vec<Scaled>,
}

impl Chart {
    pub fn of(rur: &Rur, control: &Control) -> Self {
        Self {
            slope: Scaled::new(
                &UnivariateRing::new(&Rationals, control).derivative(&rur.polynomial),
            ),
            numerators: rur.numerators.iter().map(Scaled::new).into_vec(),
        }
    }

    /// Encloses coordinates at the root `t`, at a working precision; `None` if that leaves fewer
    /// than `wanted` bits.
    pub fn coordinates(
        &self,
        t: &Ball,
        variables: impl Iterator<Item = usize>,
        [bits, wanted]: [i64; 2],
        control: &Control,
    ) -> Result<Option<Vec<Ball>>> {
        let slope = t.apply(&self.slope.integers, bits, control)?;
        if slope.accuracy() < wanted {
            return Ok(None);
        }
        let coordinate = |numerator: &Scaled| {
            let scale = Rationals.div(&numerator.constant, &self.slope.constant);
            let above = t.apply(&numerator.integers, bits, control)?.scaled(scale.numer());
            Ok(above.divided(&slope.scaled(scale.denom()), bits))
        };
        variables.map(|variable| coordinate(&self.numerators[variable])).collect()
    }
}
