//! Some of infinitely many zeros, as the end of section 6 of the paper suggests: independent
//! variables are given values, which in general leaves finitely many.

use std::sync::Arc;

use rand::RngExt;

use super::{Embedding, Equations, Representation};
use crate::algebra::bases::groebner::Engine;
use crate::algebra::bases::ideal::Operations;
use crate::algebra::numbers::field::Field;
use crate::algebra::{IntoVec, Result};

/// After this many, a slice need not have real points.
const SLICES_FOR_REAL: usize = 12;

/// After this many, its points may be multiple, as they all are if the ideal is not radical.
const SLICES_FOR_SIMPLE: usize = 4;

const MAX_SLICES: usize = 200;

impl Equations {
    /// More equations, which leave finitely many solutions and not none: real ones if those are found
    /// soon, and over a finite field, points in it. Simple ones are preferred, since there the independent
    /// variables are local coordinates. An infinite field is QQ, perhaps with roots.
    pub fn slice(
        &self,
        independent: &[usize],
        embedding: &Embedding,
        engine: &Engine,
    ) -> Result<Option<Self>> {
        let (ring, field) = (self.ideal.ring(), &self.ideal.ring().field);
        let (mut rng, mut multiple, mut complex) = (engine.chance.visible(), None, None);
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
            let generators = self.ideal.generators().iter().cloned().chain(values).into_vec();
            let slice = Self::from(Arc::new(
                Operations { ring, engine }.away_from(generators, &self.denominator)?,
            ));
            if slice.ideal.any_basis(&scout)?.leading_ideal().is_zero_dimensional() {
                let (has_points, are_simple) = match field.size() {
                    Some(_) => {
                        let points = slice.solutions_in_field(&scout)?;
                        (!points.is_empty(), points.iter().all(|point| point.multiplicity == 1))
                    }
                    None if !field.is_rationals() => {
                        let own = slice.ideal.solutions(embedding, false, 1, &scout)?;
                        (
                            own.iter().any(|own| own.is_real),
                            own.iter().all(|own| own.multiplicity == 1),
                        )
                    }
                    None => {
                        let representation = Representation::of(&slice.ideal, &scout)?;
                        let are_simple = representation.parts.iter().all(|&(_, power)| power == 1);
                        (representation.count_real(&engine.control)? > 0, are_simple)
                    }
                };
                match (has_points, are_simple) {
                    (true, true) => return Ok(Some(slice)),
                    (true, false) => multiple = multiple.or(Some(slice)),
                    (false, _) => {
                        complex = complex.or(Some(slice).filter(|_| field.size().is_none()))
                    }
                }
            }
            if (attempt >= SLICES_FOR_SIMPLE && multiple.is_some())
                || (attempt >= SLICES_FOR_REAL && complex.is_some())
            {
                break;
            }
        }
        Ok(multiple.or(complex))
    }
}
