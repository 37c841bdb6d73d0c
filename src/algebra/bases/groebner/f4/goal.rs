//! The most leading monomials that a degree can still bring (Traverso).
//!
//! The Hilbert series of the leading monomials so far is compared with a *goal*: the true series
//! where that is known, and otherwise that of a complete intersection, which no ideal with
//! generators of the same degrees falls below in the first degree where the two differ. Once a
//! degree has brought all that it can, its other pairs reduce to zero.
//!
//! This speaks of the homogenised generators, so it holds until a degree falls.
//!
//! Sources: Tra96.

use num_traits::ToPrimitive;

use crate::algebra::bases::groebner::pairs::{Degree, PairSet};
use crate::algebra::polynomials::poly::{
    Exponent, HilbertSeries, MAX_EXPONENT, Monomial, MonomialBuf, MonomialIdeal, PolyRing,
    Polynomial,
};
use crate::algebra::{Control, Result, tuning};

pub struct HilbertBound {
    /// Monomials with the series of the goal. Their exponents are multiplied by the weights.
    monomials: Vec<MonomialBuf>,
    series: Option<HilbertSeries>,
    /// The series of the basis when it had this many elements.
    current: Option<(usize, HilbertSeries)>,
    spent: u64,
    /// The next series will take at least this.
    last_cost: u64,
}

pub enum NewElements {
    /// The basis is complete.
    Reached,
    /// There are at most this many new elements in the degree.
    AtMost(usize),
    /// It would take too long to find out.
    Unknown,
}

impl HilbertBound {
    pub fn of_complete_intersection<F, E>(
        ring: &PolyRing<F>,
        generators: &[Polynomial<E>],
        pairs: &PairSet,
    ) -> Option<Self> {
        let respects_degrees = ring.order.grading(ring.variables).is_some()
            || generators.iter().all(Polynomial::is_homogeneous);
        (respects_degrees && generators.len() <= ring.variables).then_some(())?;
        let powers = generators.iter().enumerate().map(|(variable, f)| {
            let degree = u64::try_from(pairs.degree_of(f.monomials())).ok()?;
            MonomialBuf::variable(ring.variables, variable).power(degree).ok()
        });
        Self::new(ring, powers.collect::<Option<_>>()?)
    }

    /// For homogeneous polynomials that are a basis in some order, and start with their leading
    /// terms in that one.
    pub fn of_basis<F, E>(
        ring: &PolyRing<F>,
        basis: &[Polynomial<E>],
        pairs: &PairSet,
    ) -> Option<Self> {
        let leading = basis.iter().map(|g| weighted(g.leading_monomial(), pairs.weights()));
        Self::new(ring, leading.collect::<Option<_>>()?)
    }

    /// A run with limits on degrees leaves out leading monomials.
    fn new<F>(ring: &PolyRing<F>, monomials: Vec<MonomialBuf>) -> Option<Self> {
        ring.limits.is_empty().then_some(Self {
            monomials,
            series: None,
            current: None,
            spent: 0,
            last_cost: 0,
        })
    }

    /// Requires that all lower degrees are done. They took this much `work`. `None` if one of them fell
    /// short of the goal.
    pub fn new_elements(
        &mut self,
        degree: Degree,
        pairs: &PairSet,
        work: u64,
        control: &Control,
    ) -> Result<Option<NewElements>> {
        let budget = (work / tuning::HILBERT_SERIES_SHARE).saturating_sub(self.spent);
        self.current.take_if(|(count, _)| *count < pairs.element_count());
        if self.current.is_none() && budget > self.last_cost.max(tuning::LEAST_HILBERT_SERIES_WORK)
        {
            let update = |control: &Control| control.attempt(budget, |own| self.update(pairs, own));
            self.last_cost = control.measure(update)?.1;
            self.spent += self.last_cost;
        }
        let (Some(goal), Some((_, current))) = (&self.series, &self.current) else {
            return Ok(Some(NewElements::Unknown));
        };
        Ok(Some(match current.first_difference(goal) {
            None => NewElements::Reached,
            Some((first, _)) if Degree::from(first) < degree => return Ok(None),
            Some((first, _)) if Degree::from(first) > degree => NewElements::AtMost(0),
            Some((_, excess)) => {
                excess.to_usize().map_or(NewElements::Unknown, NewElements::AtMost)
            }
        }))
    }

    /// At the end of a run. This proves it, so it is worth a share of its own.
    pub fn is_reached(&mut self, pairs: &PairSet, work: u64, control: &Control) -> Result<bool> {
        self.spent = 0;
        Ok(matches!(
            self.new_elements(Degree::MAX, pairs, work, control)?,
            Some(NewElements::Reached)
        ))
    }

    fn update(&mut self, pairs: &PairSet, control: &Control) -> Result<()> {
        let series = |monomials: &[MonomialBuf]| {
            HilbertSeries::of(&MonomialIdeal::new(pairs.weights().len(), monomials), control)
        };
        if self.series.is_none() {
            self.series = Some(series(&self.monomials)?);
        }
        let leading = pairs.minimal_monomials().map(|own| weighted(own, pairs.weights()));
        if let Some(leading) = leading.collect::<Option<Vec<_>>>() {
            self.current = Some((pairs.element_count(), series(&leading)?));
        }
        Ok(())
    }
}

/// The monomial whose plain degree is the weighted one of this.
fn weighted(monomial: &Monomial, weights: &[i64]) -> Option<MonomialBuf> {
    let products = monomial.exponents().iter().zip(weights).map(|(&exponent, weight)| {
        Exponent::try_from(weight.checked_mul(exponent.into())?).ok().filter(|&e| e <= MAX_EXPONENT)
    });
    products.collect()
}
