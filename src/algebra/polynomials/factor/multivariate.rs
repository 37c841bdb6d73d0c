//! The factors of a squarefree polynomial, from those of its image in one variable.
//!
//! In characteristic zero, a random image almost always splits just as the polynomial does
//! (Hilbert). Over a finite field it splits further, and the pieces are grouped first. The factors
//! are then lifted and checked, and any failure starts again from another point.

use num_traits::Zero;
use rand::{RngExt, SeedableRng};

use super::grouping::FiniteFactors;
use super::lifting::LiftedFactors;
use crate::algebra::numbers::field::{Field, Rng};
use crate::algebra::polynomials::domain::Domain;
use crate::algebra::polynomials::gcd::GcdField;
use crate::algebra::polynomials::interpolation::{Arrangement, HornerTree};
use crate::algebra::polynomials::poly::{Poly, PolyRing};
use crate::algebra::polynomials::univariate::UnivariateRing;
use crate::algebra::{Control, IntoVec, Result, order_by_key};

impl PolyRing<Domain> {
    /// The irreducible factors of one of [`PolyRing::squarefree_parts`].
    pub(super) fn split(&self, f: &Poly<Domain>, control: &Control) -> Result<Vec<Poly<Domain>>> {
        let (field, degrees) = (&self.field, f.degrees());
        let is_separable = |&v: &usize| {
            f.monomials().any(|monomial| !field.is_zero(&field.word(monomial[v].into())))
        };
        // A long leading coefficient makes every lifted factor longer.
        let cost = |&v: &usize| (degrees[v] > 1, f.terms_with(v, degrees[v]), degrees[v]);
        let Some(main) = degrees.support().filter(is_separable).min_by_key(cost) else {
            return Ok(Vec::new());
        };
        if degrees.support().count() == 1 {
            let univariate = UnivariateRing::new(field, control);
            let factors = univariate.irreducible_factors(&univariate.dense(f, main)?)?;
            return Ok(factors.iter().map(|g| g.to_sparse(self, main)).into_vec());
        }
        // The factors that lack the main variable, or are inseparable in it, need another.
        let others = match field.characteristic() {
            p if p.is_zero() || p > degrees[main].into() => {
                self.gcd_of(&self.coefficients_in(f, main)?, control)?
            }
            _ => self.gcd(f, &self.derivative(f, main), control)?,
        };
        if !others.is_constant() {
            let rest = self.divide_exactly(f, &others, control)?;
            return Ok([self.split(&others, control)?, self.split(&rest, control)?].concat());
        }
        if degrees[main] == 1 {
            return Ok(vec![f.clone()]);
        }
        let variables = [main].into_iter().chain(degrees.support().filter(|&v| v != main));
        let arrangement =
            Arrangement::new(self, variables.map(|variable| (variable, 1)).into_vec());
        let (ring, inside) = (&arrangement.ring, arrangement.inside(f));
        let inside = ring.without_denominators(inside);
        let mut attempt = 0;
        loop {
            control.check()?;
            let multiples = match field.size() {
                Some(size) => Domain::interpolate(
                    ring,
                    &FiniteFactors { size, attempt },
                    &[&inside],
                    attempt,
                    control,
                )?,
                None => ring.lifted_from_a_point(&inside, attempt, control)?,
            };
            if multiples.as_ref().is_some_and(Vec::is_empty) {
                return Ok(vec![f.clone()]);
            }
            if let Some(factors) =
                multiples.map(|found| ring.checked(&inside, found, control)).transpose()?.flatten()
            {
                return Ok(factors.iter().map(|g| arrangement.outside(g)).into_vec());
            }
            attempt += 1;
        }
    }

    /// Likely multiples of the factors, or none if `f` is irreducible.
    fn lifted_from_a_point(
        &self,
        f: &Poly<Domain>,
        attempt: u64,
        control: &Control,
    ) -> Result<Option<Vec<Poly<Domain>>>> {
        let (field, mut rng) = (&self.field, Rng::seed_from_u64(attempt));
        // Small coordinates keep the image short, and each attempt draws from more.
        let reach: i128 = 32 << attempt.min(60);
        let coordinate =
            |_| field.word(rng.random_range(2..reach) * if rng.random() { 1 } else { -1 });
        let anchor = (0..self.variables).map(coordinate).into_vec();
        let univariate = UnivariateRing::new(field, control);
        let image = univariate.polynomial(HornerTree::new(field, f, &anchor, control)?.at_anchor());
        let sparse = image.to_sparse(self, 0);
        if image.degree() < f.leading_monomial()[0] as usize
            || !self.gcd(&sparse, &self.derivative(&sparse, 0), control)?.is_constant()
        {
            return Ok(None);
        }
        let factors = univariate.irreducible_factors(&image)?;
        if factors.len() == 1 {
            return Ok(Some(Vec::new()));
        }
        let constants = anchor.into_iter().map(|value| self.constant(value));
        let given = constants.chain(factors.iter().map(|g| g.to_sparse(self, 0))).into_vec();
        let job = LiftedFactors { degree: image.degree() };
        Domain::interpolate(self, &job, &[f].into_iter().chain(&given).into_vec(), attempt, control)
    }

    /// The primitive parts, if their product is `f`. No true factor is finer than their images, so
    /// they are irreducible.
    fn checked(
        &self,
        f: &Poly<Domain>,
        multiples: Vec<Poly<Domain>>,
        control: &Control,
    ) -> Result<Option<Vec<Poly<Domain>>>> {
        let mut factors = multiples.iter().map(|g| self.primitive_in(g, 0, control)).try_vec()?;
        order_by_key(&mut factors, Poly::<Domain>::len);
        let mut rest = f.clone();
        for factor in factors.iter().rev() {
            let Some(quotient) = self.exact_quotient(&rest, factor, control)? else {
                return Ok(None);
            };
            rest = quotient;
        }
        Ok(rest.is_constant().then_some(factors))
    }
}
