//! The reduction to dimension zero of Gianni, Trager and Zacharias.
//!
//! Some variables are *free*, and count as parameters. The ideal then has finitely many zeros, its
//! *generic fibre*, which stand for the components on which those variables are independent.
//!
//! Sources: GTZ88.

use itertools::Itertools;
use num_bigint::BigInt;

use super::{Decomposer, Part, Polynomials};
use crate::algebra::polynomials::domain::Domain;
use crate::algebra::polynomials::poly::{
    HilbertSeries, Monomial, MonomialBuf, MonomialIdeal, Order, Poly, minimal_members,
};
use crate::algebra::{IntoVec, Ordered, Result};

pub struct Fibre {
    /// For each variable.
    pub free: Vec<bool>,
    /// The number of zeros, with multiplicities.
    pub degree: BigInt,
    /// Irreducible polynomials in the free variables. Where none vanishes, all fibres have that degree.
    pub exceptions: Polynomials,
}

impl Decomposer<'_> {
    /// As many independent variables as the dimension.
    pub fn free_variables(&self, part: &Part) -> Result<Vec<bool>> {
        let independent = part.basis.leading_ideal().independent_set(self.control())?;
        Ok((0..self.ring.variables).map(|variable| independent.contains(&variable)).into_vec())
    }

    /// `None` if the free variables, which are as many as the dimension, are not independent.
    pub fn fibre(&self, part: &Part, free: Vec<bool>) -> Result<Option<Fibre>> {
        if is_free_over(part, &free) {
            return Ok(Some(Fibre {
                free,
                degree: part.size.degree.clone(),
                exceptions: Vec::new(),
            }));
        }
        let mut task = part.ideal().elimination_task(&free, &Order::GREVLEX);
        let bound = std::mem::take(&mut task.eliminated);
        let mut basis = self.engine.basis(&task)?.basis;

        let (outer, places) = (
            |m: &Monomial| MonomialBuf::from_iter(m.exponents()[..bound].iter().copied()),
            free.iter().positions(|&is_free| is_free).map(Some),
        );
        let places = std::iter::repeat_n(None, bound).chain(places).into_vec();
        let leading_coefficient = |g: &Poly<Domain>| {
            let first = &g.leading_monomial().exponents()[..bound];
            let terms = g.filter_map(|c, m| m.exponents().starts_with(first).then(|| c.clone()));
            self.ring.embed(&terms, &places)
        };
        // Of the elements that lead with one monomial in the other variables, the least comes first.
        basis.reverse();
        let leading = basis.iter().map(|g| outer(g.leading_monomial())).into_vec();
        let series = HilbertSeries::of(&MonomialIdeal::new(bound, &leading), self.control())?;
        let Some(size) = series.size(self.control())? else { return Ok(None) };
        let mut exceptions = Vec::new();
        for h in minimal_members(&leading)
            .into_iter()
            .map(|own| leading_coefficient(&basis[own]))
            .distinct()
        {
            exceptions.extend(
                self.ring.factor(&h, self.control())?.into_iter().map(|(factor, _)| factor),
            );
        }
        let exceptions =
            exceptions.into_iter().distinct().ordered_by_key(|h| (h.degree(), h.len()));
        Ok(Some(Fibre { free, degree: size.degree, exceptions: exceptions.into_vec() }))
    }

    /// The intersection of the primary components that the fibre stands for.
    pub(super) fn closure(&self, part: &Part, fibre: &Fibre) -> Result<Part> {
        fibre.exceptions.iter().try_fold(part.clone(), |part, h| {
            Ok(self.saturated(&part, h)?.expect("the generic fibre is not empty"))
        })
    }
}

/// Whether the leading monomials lack the free variables. The quotient is then a free module over
/// the polynomials in those, so they are independent on every component.
pub fn is_free_over(part: &Part, free: &[bool]) -> bool {
    part.polynomials()
        .iter()
        .all(|g| g.leading_monomial().support().all(|variable| !free[variable]))
}
