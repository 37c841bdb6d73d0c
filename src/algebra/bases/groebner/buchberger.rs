//! Buchberger's algorithm over any field, with the Gebauer-Möller criteria and sugar.

use std::cmp::Reverse;

use super::pairs::PairSet;
use crate::algebra::numbers::field::Field;
use crate::algebra::polynomials::poly::{
    Poly, PolyRing, Polynomial, Reducer, SPolynomial, minimal_members,
};
use crate::algebra::{Control, Gauge, IntoVec, Result, order_by_key, parallel};

/// A finished run: a basis that is not yet reduced, and where each element came from.
pub struct Completion<F: Field> {
    /// Its divisors are the elements.
    pub reducer: Reducer<F>,
    pub elements: Vec<Element<F>>,
    minimal: Vec<usize>,
}

pub struct Element<F: Field> {
    pub source: Source,
    /// The leading coefficient that it had before its content was divided out.
    pub pivot: F::Element,
    pub made_redundant: Vec<usize>,
}

/// What an element is the remainder of.
pub enum Source {
    Generator(usize),
    Pair([usize; 2]),
}

impl<F: Field> Completion<F> {
    pub fn run(ring: &PolyRing<F>, generators: &[Poly<F>], control: &Control) -> Result<Self> {
        let mut pairs = PairSet::new(ring);
        let (mut reducer, mut elements) = (Reducer::new(ring, []), Vec::new());
        // A generator waits for its degree, like a pair, so that it meets the smaller ones as reducers.
        let mut waiting =
            generators.iter().map(|f| pairs.degree_of(f.monomials())).zip(0..).into_vec();
        order_by_key(&mut waiting, |&entry| Reverse(entry));

        loop {
            let next_pair = pairs.lowest_degree();
            let (mut sugar, source, f) =
                match waiting.pop_if(|(degree, _)| next_pair.is_none_or(|pair| *degree <= pair)) {
                    Some((degree, index)) => {
                        (degree, Source::Generator(index), ring.primitive(&generators[index]))
                    }
                    None => {
                        let Some(pair) = pairs.take_smallest(&ring.order) else { break };
                        let s = scaled_s_polynomial(
                            ring,
                            pair.elements.map(|i| reducer.divisor(i)),
                            control,
                        )?;
                        (pair.degree, Source::Pair(pair.elements), s.polynomial)
                    }
                };
            control.report(Gauge::Degree, sugar);
            let remainder = reducer.observed_remainder(&f, control, &mut |step| {
                sugar = sugar.max(pairs.sugar_of_multiple(step.divisor, step.shift))
            })?;
            if remainder.is_zero() {
                continue;
            }
            reducer.push(&remainder);
            let made_redundant = pairs.insert(&[remainder.leading_monomial()], sugar, control)?;
            made_redundant.iter().for_each(|&redundant| reducer.retire(redundant));
            elements.push(Element {
                source,
                pivot: remainder.leading_coefficient().clone(),
                made_redundant,
            });
            if remainder.is_constant() {
                break;
            }
        }
        Ok(Self { reducer, elements, minimal: pairs.minimal_elements().to_vec() })
    }

    pub fn reduced_basis(&self, ring: &PolyRing<F>, control: &Control) -> Result<Vec<Poly<F>>> {
        reduced(ring, self.minimal.iter().map(|&element| self.reducer.divisor(element)), control)
    }
}

/// The reduced basis, largest leading monomial first.
pub fn basis<F: Field>(
    ring: &PolyRing<F>,
    generators: &[Poly<F>],
    control: &Control,
) -> Result<Vec<Poly<F>>> {
    Completion::run(ring, generators, control)?.reduced_basis(ring, control)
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
