//! Reduced bases and Buchberger's criterion, over any field.
//!
//! Sources: Buc70.

use super::completion::{Buchberger, Tactics};
use super::pairs::PairSet;
use super::task::Task;
use crate::algebra::numbers::field::Field;
use crate::algebra::polynomials::poly::{
    DivisorIndex, Poly, PolyRing, Polynomial, Reducer, SPolynomial, minimal_members,
};
use crate::algebra::{Control, IntoVec, Result, parallel};

/// Whether they are monic, reduced by each other, and in descending sequence.
pub fn is_reduced_and_sorted<F: Field>(ring: &PolyRing<F>, polynomials: &[Poly<F>]) -> bool {
    if polynomials.iter().any(|g| g.is_zero() || !ring.field.is_one(g.leading_coefficient())) {
        return false;
    }
    let leading: DivisorIndex = polynomials.iter().map(Polynomial::leading_monomial).collect();
    let is_reduced = |g: &Poly<F>| {
        leading.divisors(g.leading_monomial()).count() == 1
            && !g.monomials().skip(1).any(|monomial| leading.has_divisor_of(monomial))
    };
    let is_sorted = polynomials.is_sorted_by(|a, b| {
        ring.order.compare(a.leading_monomial(), b.leading_monomial()).is_gt()
    });
    is_sorted && polynomials.iter().all(is_reduced)
}

/// The reduced basis, largest leading monomial first.
pub fn basis<F: Field>(
    ring: &PolyRing<F>,
    generators: &[Poly<F>],
    control: &Control,
) -> Result<Vec<Poly<F>>> {
    Buchberger::new(&Task::new(ring, generators.to_vec()), Tactics::Lazy).finish(control)
}

/// Generators of the same ideal in which no leading monomial divides a term of another: monic,
/// largest first, and in general not a Gröbner basis.
pub fn interreduced<F: Field>(
    ring: &PolyRing<F>,
    generators: &[Poly<F>],
    control: &Control,
) -> Result<Vec<Poly<F>>> {
    interreduced_observing(ring, generators, control, |_| {})
}

/// The same, showing `observe` each remainder that is not zero.
pub(super) fn interreduced_observing<F: Field>(
    ring: &PolyRing<F>,
    generators: &[Poly<F>],
    control: &Control,
    mut observe: impl FnMut(&Poly<F>),
) -> Result<Vec<Poly<F>>> {
    let mut current =
        generators.iter().filter(|f| !f.is_zero()).map(|f| ring.primitive(f)).into_vec();
    loop {
        ring.sort_by_leading_monomial(&mut current);
        let (mut smaller, mut next, mut is_settled) = (Reducer::new(ring, []), Vec::new(), true);
        for f in current.iter().rev() {
            let remainder = smaller.scaled_remainder(f, control)?;
            if !remainder.is_zero() {
                observe(&remainder);
                is_settled &= remainder.leading_monomial() == f.leading_monomial();
                smaller.push(&remainder);
                next.push(ring.primitive(&remainder));
            }
        }
        if is_settled {
            return Ok(next.iter().rev().map(|f| ring.monic(f)).into_vec());
        }
        current = next;
    }
}

/// The reduced basis, from any Gröbner basis without zeros.
pub fn reduced<'a, F: Field>(
    ring: &PolyRing<F>,
    basis: impl IntoIterator<Item = &'a Poly<F>>,
    control: &Control,
) -> Result<Vec<Poly<F>>> {
    interreduced(ring, &minimal(basis), control)
}

/// The elements of a Gröbner basis without zeros that make a minimal one.
pub fn minimal<'a, E: Clone + 'a>(
    basis: impl IntoIterator<Item = &'a Polynomial<E>>,
) -> Vec<Polynomial<E>> {
    let basis = basis.into_iter().into_vec();
    let leading = basis.iter().map(|g| g.leading_monomial()).into_vec();
    minimal_members(&leading).into_iter().map(|index| basis[index].clone()).into_vec()
}

/// Buchberger's criterion: whether every S-polynomial that matters reduces to zero.
pub fn is_basis<F: Field>(
    ring: &PolyRing<F>,
    candidate: &[Poly<F>],
    control: &Control,
) -> Result<bool> {
    Ok(failing_remainder(ring, candidate, control)?.is_none())
}

/// A multiple of the remainder of the first S-polynomial that does not reduce to zero.
pub(super) fn failing_remainder<F: Field>(
    ring: &PolyRing<F>,
    candidate: &[Poly<F>],
    control: &Control,
) -> Result<Option<Poly<F>>> {
    let reducer = Reducer::new(ring, candidate);
    let mut pairs = PairSet::new(ring);
    let leading = candidate.iter().filter(|g| !g.is_zero()).map(Polynomial::leading_monomial);
    pairs.insert(&leading.into_vec(), 0, control)?;
    let remainder = |elements: [usize; 2]| {
        let s = scaled_s_polynomial(ring, elements.map(|i| reducer.divisor(i)), control)?;
        reducer.scaled_remainder(&s.polynomial, control)
    };
    let vanished = parallel::try_map(pairs.into_pairs(), |pair| match remainder(pair.elements) {
        Ok(rest) if rest.is_zero() => Ok(()),
        other => Err(other),
    });
    vanished.err().transpose()
}

/// A constant multiple of the S-polynomial that brings in no denominator.
pub fn scaled_s_polynomial<F: Field>(
    ring: &PolyRing<F>,
    [f, g]: [&Poly<F>; 2],
    control: &Control,
) -> Result<SPolynomial<F>> {
    let (for_g, for_f) = ring.field.ratio(f.leading_coefficient(), g.leading_coefficient());
    ring.cancel_leading_terms([(f, for_f), (g, for_g)], control)
}
