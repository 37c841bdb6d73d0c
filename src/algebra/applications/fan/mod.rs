//! The Gröbner fan: every marked reduced basis of an ideal.
//!
//! The weights that mark a basis as it is form a cone, and the cones fill the positive orthant. The
//! search goes from cone to cone across their facets. A neighbour's leading ideal is cheap to find,
//! so only a cone that is new has its basis computed.
//!
//! Sources: FJT07.

mod cone;
mod flip;
#[cfg(test)]
mod tests;

use itertools::Itertools;
use rustc_hash::FxHashSet;

pub use self::cone::{Cone, inequalities};
use self::flip::Crossing;
use crate::algebra::bases::groebner::Engine;
use crate::algebra::numbers::field::Field;
use crate::algebra::polynomials::domain::Domain;

use crate::algebra::polynomials::poly::{MonomialBuf, Order, Poly, PolyRing, Polynomial};
use crate::algebra::{Control, Error, Gauge, IntoVec, Ordered, Result, parallel};

pub const MAX_CONES: usize = 100_000;
/// Cones whose neighbours are sought side by side.
const BATCH: usize = 256;

/// A reduced basis, in a ring whose order starts with a weight inside its cone.
pub struct MarkedBasis<F: Field> {
    pub ring: PolyRing<F>,
    pub polynomials: Vec<Poly<F>>,
    pub cone: Cone,
}

/// The fan of the ideal with this reduced basis, which comes first.
pub fn groebner_fan<F: Field>(
    ring: &PolyRing<F>,
    basis: &[Poly<F>],
    limit: usize,
    control: &Control,
) -> Result<Vec<MarkedBasis<F>>> {
    let mut fan = vec![MarkedBasis::new(ring, basis, control)?];
    let mut seen = FxHashSet::from_iter([leading_monomials(basis)]);
    let mut explored = 0;
    while explored < fan.len() {
        let batch = &fan[explored..fan.len().min(explored + BATCH)];
        let facets =
            batch.iter().flat_map(|from| from.cone.facets.iter().map(move |facet| (from, facet)));
        let mut crossings =
            parallel::try_map(facets, |(from, facet)| Crossing::new(from, facet, control))?;
        crossings.retain(|crossing| seen.insert(leading_monomials(crossing.initial_basis())));
        if seen.len() > limit {
            return Err(Error::TooMany("cones in this fan", limit));
        }
        let found = parallel::try_map(&crossings, |crossing| crossing.finish(control))?;
        explored += batch.len();
        fan.extend(found);
        control.report(Gauge::Cones, fan.len());
    }
    Ok(fan)
}

/// Assumes that the bases keep all their terms. Where one is lost, cones merge.
pub fn assume_terms(fan: &[MarkedBasis<Domain>], engine: &Engine) -> Result<()> {
    fan.iter().try_for_each(|basis| {
        let coefficients = basis.polynomials.iter().flat_map(Polynomial::coefficients);
        engine.assume_nonzero(&basis.ring.field, coefficients)
    })
}

/// Whether a reduced basis is the only one: whether each term divides its leading monomial.
pub fn is_only_basis<E>(basis: &[Polynomial<E>]) -> bool {
    basis.iter().all(|g| g.monomials().all(|monomial| monomial.divides(g.leading_monomial())))
}

/// The polynomials of all the bases, each once and monic in `ring`, the largest first.
pub fn universal_basis<F: Field>(ring: &PolyRing<F>, fan: &[MarkedBasis<F>]) -> Vec<Poly<F>> {
    let all = fan.iter().flat_map(|basis| &basis.polynomials).map(|g| ring.monic(&ring.sorted(g)));
    // Two with the same monomials would differ by a combination of standard monomials.
    let mut distinct = all.distinct_by(|g| g.map(|_| ())).into_vec();
    ring.sort_by_leading_monomial(&mut distinct);
    distinct
}

/// Whether every subset is a Gröbner basis, which follows if every pair is.
pub fn is_super_basis(
    ring: &PolyRing<Domain>,
    polynomials: &[Poly<Domain>],
    engine: &Engine,
) -> Result<bool> {
    let pairs = polynomials.iter().cloned().array_combinations::<2>();
    pairs
        .map(|pair| engine.is_basis(ring, &pair))
        .process_results(|mut verdicts| verdicts.all(|holds| holds))
}

impl<F: Field> MarkedBasis<F> {
    fn new(ring: &PolyRing<F>, basis: &[Poly<F>], control: &Control) -> Result<Self> {
        let cone = Cone::of(basis, ring.variables, control)?;
        let ring = ring.with_order(Order::Weighted(cone.weight.clone(), Box::new(Order::LEX)));
        let mut polynomials = ring.all_sorted(basis);
        ring.sort_by_leading_monomial(&mut polynomials);
        Ok(Self { ring, polynomials, cone })
    }
}

/// What tells the cones apart.
fn leading_monomials<E>(basis: &[Polynomial<E>]) -> Vec<MonomialBuf> {
    basis.iter().map(|g| g.leading_monomial().to_owned()).ordered().into_vec()
}
