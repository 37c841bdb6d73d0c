//! Mora's division, as textbooks have it, for orders in which 1 is the largest monomial.
//!
//! The *ecart* of a polynomial is its degree less that of its leading term. To subtract a divisor of
//! higher ecart could go on for ever, so the dividend is then kept as a further divisor.
//!
//! Sources: Mor82, GP08.

use super::{Poly, PolyRing, Polynomial};
use crate::algebra::numbers::field::Field;
use crate::algebra::{Control, IntoVec, Result};

/// `unit * f = Σ quotients[i] * divisors[i] + remainder`. The unit is 1 at the origin, and no
/// divisor fits the leading term of the remainder.
#[derive(Clone)]
pub struct LocalDivision<F: Field> {
    pub unit: Poly<F>,
    pub quotients: Vec<Poly<F>>,
    pub remainder: Poly<F>,
}

/// `after = before - multiplier * divisor`.
pub struct LocalStep<'a, F: Field> {
    pub before: &'a Poly<F>,
    pub after: &'a Poly<F>,
    /// The dividends that have been kept are numbered after the given divisors.
    pub divisor: usize,
    pub multiplier: &'a Poly<F>,
    /// The ecart of the divisor, if that is so high that `before` is kept.
    pub higher_ecart: Option<u64>,
}

impl<E> Polynomial<E> {
    /// Requires a polynomial that is not zero.
    pub fn ecart(&self) -> u64 {
        self.degree() - self.leading_monomial().degree()
    }
}

impl<F: Field> PolyRing<F> {
    /// Of the divisors that fit, it takes the first of least ecart.
    pub fn divide_locally(
        &self,
        f: &Poly<F>,
        divisors: &[Poly<F>],
        control: &Control,
        observe: &mut dyn FnMut(LocalStep<F>),
    ) -> Result<LocalDivision<F>> {
        // Each divisor is written as the remainder of a division of f.
        let given = |(index, g): (usize, &Poly<F>)| {
            let mut quotients = vec![self.zero(); divisors.len()];
            quotients[index] = self.neg(&self.one());
            LocalDivision { unit: self.zero(), quotients, remainder: g.clone() }
        };
        let mut all = divisors.iter().enumerate().map(given).into_vec();
        let mut own = LocalDivision {
            unit: self.one(),
            quotients: vec![self.zero(); divisors.len()],
            remainder: f.clone(),
        };
        while !own.remainder.is_zero() {
            let (coefficient, monomial) =
                (own.remainder.leading_coefficient(), own.remainder.leading_monomial());
            let fits = |g: &Poly<F>| !g.is_zero() && g.leading_monomial().divides(monomial);
            let fitting = (0..all.len()).filter(|&index| fits(&all[index].remainder));
            let Some(divisor) = fitting.min_by_key(|&index| all[index].remainder.ecart()) else {
                break;
            };
            let (other, g) = (&all[divisor], &all[divisor].remainder);
            let multiplier = Polynomial::term(
                self.field.div(coefficient, g.leading_coefficient()),
                &monomial.without(g.leading_monomial()),
            );
            let less =
                |(f, g): (&Poly<F>, &Poly<F>)| Ok(self.sub(f, &self.mul(&multiplier, g, control)?));
            let next = LocalDivision {
                unit: less((&own.unit, &other.unit))?,
                quotients: own.quotients.iter().zip(&other.quotients).map(less).try_vec()?,
                remainder: less((&own.remainder, g))?,
            };
            let higher_ecart = Some(g.ecart()).filter(|&ecart| ecart > own.remainder.ecart());
            observe(LocalStep {
                before: &own.remainder,
                after: &next.remainder,
                divisor,
                multiplier: &multiplier,
                higher_ecart,
            });
            all.extend(higher_ecart.and(Some(std::mem::replace(&mut own, next))));
        }
        Ok(own)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::polynomials::poly::{NamedOrder, Order};
    use crate::algebra::testing::{domains, random_over, seeded};

    #[test]
    fn a_division_adds_up_to_a_unit_times_the_dividend() {
        let (mut rng, control) = (seeded(85), &Control::default());
        for (field, order, _) in itertools::iproduct!(
            domains().into_iter().take(3),
            [NamedOrder::NegLex, NamedOrder::NegGrevLex],
            0..10
        ) {
            let ring = PolyRing::new(field, 2, Order::Named(order));
            let [f, g, h] = [3, 2, 2].map(|terms| random_over(&mut rng, &ring, terms, 3));
            let LocalDivision { unit, quotients, remainder } =
                ring.divide_locally(&f, &[g.clone(), h.clone()], control, &mut |_| {}).unwrap();
            let sum = ring.dot(
                &[[&quotients[0], &g], [&quotients[1], &h], [&remainder, &ring.one()]],
                control,
            );
            assert_eq!(sum, ring.mul(&unit, &f, control));
            assert!(unit.leading_monomial().is_one());
            assert!(
                itertools::iproduct!([g, h], remainder.monomials().take(1))
                    .all(|(g, own)| g.is_zero() || !g.leading_monomial().divides(own))
            );
        }
    }
}
