//! Some of infinitely many zeros, as the end of section 6 of the paper suggests: independent
//! variables are given values, which in general leaves finitely many.

use std::sync::Arc;

use rand::RngExt;

use super::{Equations, Representation};
use crate::algebra::Result;
use crate::algebra::field::Field;
use crate::algebra::groebner::Engine;
use crate::algebra::ideal::Operations;

/// After this many, a slice need not have real points.
const SLICES_FOR_REAL: usize = 12;

const MAX_SLICES: usize = 200;

impl Equations {
    /// More equations, which leave finitely many solutions and not none: real ones if those are found
    /// soon, and over a finite field, points in it.
    pub fn slice(&self, independent: &[usize], engine: &Engine) -> Result<Option<Self>> {
        let (ring, field) = (self.ideal.ring(), &self.ideal.ring().field);
        let (mut rng, mut fallback) = (engine.chance.visible(), None);
        // The search needs no proof: whoever solves the slice checks it again.
        let scout = engine.scout();
        for attempt in 0..MAX_SLICES {
            let mut value = || match attempt {
                0..=2 => field.integer(&[1, 0, -1][attempt].into()),
                _ if field.size().is_some() => field.random(&mut rng),
                _ => field.div(
                    &field.integer(
                        &rng.random_range(-2 * attempt as i64..=2 * attempt as i64).into(),
                    ),
                    &field.integer(&(1 + attempt % 4).into()),
                ),
            };
            let values =
                independent.iter().map(|&v| ring.sub(&ring.variable(v), &ring.constant(value())));
            let generators = self.ideal.generators().iter().cloned().chain(values).collect();
            let slice = Self::from(Arc::new(
                Operations { ring, engine }.away_from(generators, &self.denominator)?,
            ));
            if slice.ideal.any_basis(&scout)?.leading_ideal().is_zero_dimensional() {
                let has_points = match field.size() {
                    Some(_) => !slice.points_in_field(&scout)?.is_empty(),
                    None => {
                        Representation::of(&slice.ideal, &scout)?.count_real(&engine.control)? > 0
                    }
                };
                if has_points {
                    return Ok(Some(slice));
                }
                fallback = fallback.or(Some(slice).filter(|_| field.size().is_none()));
            }
            if attempt >= SLICES_FOR_REAL && fallback.is_some() {
                break;
            }
        }
        Ok(fallback)
    }
}
