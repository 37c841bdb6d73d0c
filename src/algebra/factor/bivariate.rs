//! Which factors at a point belong to one factor along a line through it.
//!
//! The factors are lifted to power series in the line's parameter. For a true factor g, `f*g'/g` is
//! a polynomial, so its high terms vanish; and it is the sum of `f*h'/h` over its pieces h. That is a
//! linear system, whose solutions tell the groups apart.

use itertools::Itertools;

use crate::algebra::field::Field;
use crate::algebra::linalg::reduce_rows;
use crate::algebra::poly::{Poly, PolyRing};
use crate::algebra::univariate::{Dense, Extension, UnivariateRing, hensel};
use crate::algebra::{Control, Result};

/// The variables other than `main` run through `point + s * direction`.
pub struct Line<'a, F: Field> {
    pub main: usize,
    pub point: &'a [F::Element],
    pub direction: &'a [F::Element],
}

impl<F: Field> Line<'_, F> {
    /// Products of the monic `factors` of `f` at the point. Each true factor's image is a product of
    /// some of them, and with enough `effort`, of exactly one.
    pub fn group(
        &self,
        ring: &PolyRing<F>,
        f: &Poly<F>,
        factors: &[Dense<F>],
        effort: u64,
        control: &Control,
    ) -> Result<Vec<Dense<F>>> {
        let (field, univariate) = (&ring.field, UnivariateRing::new(&ring.field, control));
        let restricted = self.restrict(ring, f, &univariate)?;
        let degree = restricted.iter().map(Dense::<F>::degree).max().unwrap_or(0);
        let precision = (degree + 1) * (1 + effort as usize);

        // Series modulo a power of s are no field, but only units are inverted.
        let stage = |precision: u64| {
            let series = Extension::new(
                field.clone(),
                univariate.polynomial(
                    std::iter::repeat_n(field.zero(), precision as usize).chain([field.one()]),
                ),
            );
            let truncated = restricted.iter().map(|c| {
                univariate.polynomial(c.coefficients().iter().take(precision as usize).cloned())
            });
            let image = UnivariateRing::new(&series, control).polynomial(truncated);
            (series, image)
        };
        let stages = hensel::precisions(precision as u64).map(stage).collect_vec();
        let (series, image) = &stages[stages.len() - 1];
        let over_series = UnivariateRing::new(series, control);
        let at_point =
            univariate.polynomial(restricted.iter().map(|c| univariate.evaluate(c, &field.zero())));
        let constant = |g: &Dense<F>| g.map(|c| series.constant(c.clone()));

        let mut derivatives = Vec::new();
        for factor in factors {
            let lifted = hensel::lift(
                &stages,
                constant(factor),
                constant(&univariate.inverse_of_cofactor(&at_point, factor)?),
                control,
            )?;
            derivatives.push(
                over_series.mul(
                    &over_series.div_rem(image, &lifted)?.0,
                    &over_series.derivative(&lifted),
                )?,
            );
        }
        let entry = |h: &Dense<Extension<F>>, (i, k): (usize, usize)| {
            h.coefficients()
                .get(i)
                .and_then(|c| c.coefficients().get(k))
                .cloned()
                .unwrap_or_else(|| field.zero())
        };
        let equations = itertools::iproduct!(0..image.degree(), degree + 1..precision)
            .map(|place| derivatives.iter().map(|h| entry(h, place)).collect());
        let rows = reduce_rows(field, equations, factors.len(), control)?;

        // A factor's values in a basis of the solutions.
        let free =
            (0..factors.len()).filter(|&j| rows.iter().all(|row| row.pivot != j)).collect_vec();
        let values = |j: usize| match rows.iter().find(|row| row.pivot == j) {
            Some(row) => free.iter().map(|&k| field.neg(&row.entries[k])).collect_vec(),
            None => {
                free.iter().map(|&k| if k == j { field.one() } else { field.zero() }).collect_vec()
            }
        };
        let mut groups: Vec<(Vec<F::Element>, Dense<F>)> = Vec::new();
        for (key, factor) in (0..factors.len()).map(values).zip(factors) {
            match groups.iter_mut().find(|(known, _)| *known == key) {
                Some((_, product)) => *product = univariate.mul(product, factor)?,
                None => groups.push((key, factor.clone())),
            }
        }
        Ok(groups.into_iter().map(|(_, product)| product).collect())
    }

    /// The coefficients of `f` in the main variable, as polynomials in s.
    fn restrict(
        &self,
        ring: &PolyRing<F>,
        f: &Poly<F>,
        univariate: &UnivariateRing<F>,
    ) -> Result<Vec<Dense<F>>> {
        let mut powers = vec![vec![univariate.one()]; ring.variables];
        for variable in f.support().filter(|&variable| variable != self.main) {
            let coordinate = univariate
                .polynomial([self.point[variable].clone(), self.direction[variable].clone()]);
            for exponent in 0..f.degree_in(variable) as usize {
                let next = univariate.mul(&powers[variable][exponent], &coordinate)?;
                powers[variable].push(next);
            }
        }
        let along = |coefficient: &Poly<F>| {
            coefficient.terms().try_fold(Dense::<F>::ZERO, |sum, (c, monomial)| {
                let term = monomial
                    .support()
                    .try_fold(univariate.polynomial([c.clone()]), |term, v| {
                        univariate.mul(&term, &powers[v][monomial[v] as usize])
                    })?;
                Ok(univariate.add(&sum, &term))
            })
        };
        ring.coefficients_in(f, self.main)?.iter().map(along).collect()
    }
}
