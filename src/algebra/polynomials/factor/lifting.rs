//! Factors in all variables from those at an anchor, by sparse Hensel lifting (Monagan and Tuncer).
//!
//! Each variable is freed by lifting in a plane, at as many points as the factors so far need. Every
//! factor is given the whole leading coefficient, so that none has to be guessed.
//!
//! Sources: MT16.

use super::series::Series;
use crate::algebra::numbers::field::{Field, Rng};
use crate::algebra::polynomials::interpolation::{
    HornerTree, Interpolant, Plane, Setting, skeletons, with_every_power,
};
use crate::algebra::polynomials::poly::Poly;
use crate::algebra::polynomials::univariate::{Dense, UnivariateRing};
use crate::algebra::{IntoVec, Result, parallel};

/// So many progressions may meet a point at which the factors are not coprime.
const STEPS_TRIED: usize = 3;

/// The inputs are a polynomial, each coordinate of an anchor, and its monic factors there.
pub struct LiftedFactors {
    /// Of the polynomial, in the main variable.
    pub degree: usize,
}

impl Interpolant for LiftedFactors {
    fn over<F: Field>(
        &self,
        setting: Setting<F>,
        inputs: &[&Poly<F>],
    ) -> Result<Option<Vec<Poly<F>>>> {
        let Setting { ring, mut rng, control, .. } = setting;
        let univariate = UnivariateRing::new(&ring.field, control);
        let (anchor, factors) = inputs[1..].split_at(ring.variables);
        let value =
            |c: &&Poly<F>| c.coefficients().first().cloned().unwrap_or_else(|| ring.field.zero());
        let anchor = anchor.iter().map(value).into_vec();
        let factors = factors.iter().map(|g| univariate.dense(g, 0)).try_vec()?;
        let tree = HornerTree::new(&ring.field, inputs[0], &anchor, control)?;
        if univariate.polynomial(tree.at_anchor()).degree() < self.degree {
            return Ok(None);
        }
        lift(univariate, &tree, &anchor, &factors, &mut rng)
    }
}

/// Likely multiples of the factors with these monic images, or `None` if there are none or the
/// anchor hides some of their terms.
pub fn lift<F: Field>(
    ring: UnivariateRing<F>,
    tree: &HornerTree<F>,
    anchor: &[F::Element],
    factors: &[Dense<F>],
    rng: &mut Rng,
) -> Result<Option<Vec<Poly<F>>>> {
    let leading = &tree.at_anchor()[tree.degree_in(0)];
    let mut known =
        factors.iter().map(|g| with_every_power(&ring.scale(g, leading), anchor.len())).into_vec();
    for (variable, start) in anchor.iter().enumerate().skip(1) {
        let tries = (0..if variable == 1 { 1 } else { STEPS_TRIED })
            .map(|_| free(ring, tree, variable, start, &known, rng));
        let Some(freed) = tries.filter_map(Result::transpose).next().transpose()? else {
            return Ok(None);
        };
        known = freed;
    }
    Ok(Some(known))
}

/// `known` are the factors where `variable` is at `start`.
fn free<F: Field>(
    ring: UnivariateRing<F>,
    tree: &HornerTree<F>,
    variable: usize,
    start: &F::Element,
    known: &[Poly<F>],
    rng: &mut Rng,
) -> Result<Option<Vec<Poly<F>>>> {
    let Some(skeletons) = skeletons(ring, known, variable, rng)? else { return Ok(None) };
    let images = skeletons.each.iter().map(|own| own.images(skeletons.count)).try_vec()?;
    let in_plane = |(point, plane): (usize, Plane<F::Element>)| {
        let factors = images.iter().map(|own| ring.monic(&ring.polynomial(own[point].clone())));
        Series::around(ring, plane, start)?.polynomial_factors(&factors.into_vec(), start)
    };
    let planes = tree.planes(&skeletons.step, skeletons.count)?.into_iter().enumerate();
    // One plane that does not lift spares the work on the others.
    let lifted = match parallel::try_map(planes, |plane| in_plane(plane).map_err(Some)?.ok_or(None))
    {
        Ok(lifted) => lifted,
        Err(failure) => return failure.map_or(Ok(None), Err),
    };
    let freed = skeletons.each.iter().enumerate().map(|(factor, skeleton)| {
        let length = lifted.iter().map(|all| all[factor].len()).max().unwrap_or(0);
        let coefficients = |power: usize| {
            let images =
                lifted.iter().map(|all| all[factor].get(power).map_or(&[][..], Vec::as_slice));
            Ok(skeleton.solve(&images.into_vec())?.map(|own| (power, own)))
        };
        let by_power = (0..length).map(coefficients).collect::<Result<Option<Vec<_>>>>()?;
        Ok(by_power.map(|by_power| skeleton.extended(variable, &by_power)))
    });
    freed.collect()
}
