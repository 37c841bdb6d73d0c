//! The factors of a squarefree polynomial, from those of its image in one variable.
//!
//! Over QQ, a random image almost always splits just as the polynomial does (Hilbert). Over a finite
//! field it splits further, and the pieces are first grouped on a random line (Bertini). Each factor
//! is then lifted and checked, and any failure starts again from another point.

use itertools::Itertools;
use rand::RngExt;

use super::{bivariate, lifting};
use crate::algebra::chance::fixed_rng;
use crate::algebra::domain::{Domain, Scalar};
use crate::algebra::field::{Field, Rng};
use crate::algebra::poly::{Poly, PolyRing};
use crate::algebra::univariate::{Dense, UnivariateRing, factor_over_integers};
use crate::algebra::{Control, Result, integer};

/// Of this many suitable points, the one whose image has the fewest factors is used.
const POINTS_COMPARED: usize = 2;

pub struct Splitter<'a> {
    ring: &'a PolyRing<Domain>,
    univariate: UnivariateRing<'a, Domain>,
    rng: Rng,
    /// Points and lines tried so far. The more there are, the wider the next is drawn from.
    attempts: u32,
}

impl<'a> Splitter<'a> {
    /// The field is QQ, or finite and not small for the degrees.
    pub fn new(ring: &'a PolyRing<Domain>, control: &'a Control) -> Self {
        Self {
            ring,
            univariate: UnivariateRing::new(&ring.field, control),
            rng: fixed_rng(),
            attempts: 0,
        }
    }

    /// The irreducible factors of a squarefree polynomial.
    pub fn factors(&mut self, f: &Poly<Domain>) -> Result<Vec<Poly<Domain>>> {
        let (ring, control) = (self.ring, self.univariate.control);
        let separable = f.support().filter(|&variable| !ring.derivative(f, variable).is_zero());
        let cost = |&variable: &usize| {
            (
                f.degree_in(variable) > 1,
                ring.leading_in(f, variable).degree(),
                f.degree_in(variable),
            )
        };
        let Some(main) = separable.min_by_key(cost) else { return Ok(Vec::new()) };
        if f.support().count() == 1 {
            return Ok(self
                .univariate_factors(&self.univariate.dense(f, main)?)?
                .iter()
                .map(|g| g.to_sparse(ring, main))
                .collect());
        }
        // The factors that lack the main variable, or are inseparable in it, need another.
        let others = ring.gcd(f, &ring.derivative(f, main), control)?;
        let mut factors = self.factors(&others)?;
        let mut rest = ring.primitive(&ring.divide_exactly(f, &others, control)?);
        self.attempts = 0;
        while !self.split_off(&mut rest, main, &mut factors)? {}
        factors.push(rest);
        Ok(factors)
    }

    /// Moves factors from `rest` to `found`, and says whether what is left is irreducible.
    fn split_off(
        &mut self,
        rest: &mut Poly<Domain>,
        main: usize,
        found: &mut Vec<Poly<Domain>>,
    ) -> Result<bool> {
        let control = self.univariate.control;
        if rest.degree_in(main) == 1 {
            return Ok(true);
        }
        let images: Vec<_> = (0..POINTS_COMPARED).map(|_| self.image(rest, main)).try_collect()?;
        let Some((point, mut images)) = images.into_iter().min_by_key(|(_, images)| images.len())
        else {
            return Ok(false);
        };
        if images.len() > 1 && self.ring.field.size().is_some() {
            let direction = (0..self.ring.variables)
                .map(|_| self.ring.field.random(&mut self.rng))
                .collect_vec();
            let line = bivariate::Line { main, point: &point, direction: &direction };
            images =
                line.group(self.ring, rest, &images, 1 + u64::from(self.attempts / 16), control)?;
        }
        // No true factor is finer than these, so one that lifts is irreducible.
        images.sort_by_key(Dense::<Domain>::degree);
        let mut left = images.len();
        for image in &images {
            if left > 1
                && let Some(factor) =
                    lifting::factor_with_image(self.ring, rest, main, &point, image, control)?
            {
                *rest = self.ring.primitive(&self.ring.divide_exactly(rest, &factor, control)?);
                found.push(factor);
                left -= 1;
            }
        }
        Ok(left == 1)
    }

    /// A point at which `f` keeps its degree and stays squarefree, and the monic factors there.
    fn image(
        &mut self,
        f: &Poly<Domain>,
        main: usize,
    ) -> Result<(Vec<Scalar>, Vec<Dense<Domain>>)> {
        let (ring, control) = (self.ring, self.univariate.control);
        loop {
            self.attempts += 1;
            let point = (0..ring.variables)
                .map(|variable| if variable == main { ring.field.one() } else { self.coordinate() })
                .collect_vec();
            let image = self.univariate.specialize(f, main, &point)?;
            let sparse = image.to_sparse(ring, main);
            if image.degree() == f.degree_in(main) as usize
                && ring.gcd(&sparse, &ring.derivative(&sparse, main), control)?.is_constant()
            {
                return Ok((point, self.univariate_factors(&image)?));
            }
        }
    }

    /// Small at first, and often zero, which keeps a sparse polynomial sparse under the shift.
    fn coordinate(&mut self) -> Scalar {
        let field = &self.ring.field;
        if self.rng.random_ratio(4, 4 + self.attempts) {
            return field.zero();
        }
        let reach = 2 + i64::from(self.attempts);
        if field.size().is_some() {
            field.random(&mut self.rng)
        } else {
            field.integer(&self.rng.random_range(-reach..=reach).into())
        }
    }

    fn univariate_factors(&self, f: &Dense<Domain>) -> Result<Vec<Dense<Domain>>> {
        let univariate = &self.univariate;
        if self.ring.field.size().is_some() {
            return univariate.factors_up_to(f, f.degree());
        }
        let integers = integer::cleared(f.coefficients().iter().map(Scalar::rational));
        Ok(factor_over_integers(&integers, univariate.control)?
            .iter()
            .map(|g| univariate.monic(&univariate.integers(g)))
            .collect())
    }
}
