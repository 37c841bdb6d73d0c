//! Buchberger's algorithm over any field, with the Gebauer-Möller criteria and sugar.

use std::cmp::Reverse;

use rayon::prelude::*;

use super::pairs::PairSet;
use crate::algebra::field::Field;
use crate::algebra::poly::{Monomial, Poly, PolyRing, Reducer, minimal_members};
use crate::algebra::{Control, Result};

/// The reduced basis, largest leading monomial first.
pub fn basis<F: Field>(
    ring: &PolyRing<F>,
    generators: &[Poly<F>],
    control: &Control,
) -> Result<Vec<Poly<F>>> {
    let mut pairs = PairSet::new(&ring.order, ring.variables);
    let mut reducer = Reducer::new(ring, []);
    // A generator waits for its degree, like a pair, so that it meets the smaller ones as reducers.
    let mut waiting: Vec<_> =
        generators.iter().rev().map(|f| (pairs.degree_of(f.monomials()), f)).collect();
    waiting.sort_by_key(|&(degree, _)| Reverse(degree));

    loop {
        let next_pair = pairs.lowest_degree();
        let (mut sugar, f) =
            match waiting.pop_if(|(degree, _)| next_pair.is_none_or(|pair| *degree <= pair)) {
                Some((degree, generator)) => (degree, ring.primitive(generator)),
                None => match pairs.take_smallest(&ring.order) {
                    Some(pair) => (
                        pair.degree,
                        scaled_s_polynomial(
                            ring,
                            pair.elements.map(|i| reducer.divisor(i)),
                            &pair.lcm,
                        )?,
                    ),
                    None => break,
                },
            };
        let remainder = reducer.scaled_remainder(&f, control, |step| {
            sugar = sugar.max(pairs.sugar_of_multiple(step.divisor, step.shift));
            Ok(())
        })?;
        if remainder.is_zero() {
            continue;
        }
        if remainder.is_constant() {
            return Ok(vec![ring.one()]);
        }
        reducer.push(&remainder);
        for redundant in pairs.insert(remainder.leading_monomial(), sugar, control)? {
            reducer.retire(redundant);
        }
    }
    reduced(ring, pairs.minimal_elements().iter().map(|&element| reducer.divisor(element)), control)
}

/// The reduced basis, from any Gröbner basis without zeros.
pub fn reduced<'a, F: Field>(
    ring: &PolyRing<F>,
    basis: impl IntoIterator<Item = &'a Poly<F>>,
    control: &Control,
) -> Result<Vec<Poly<F>>> {
    let basis: Vec<_> = basis.into_iter().collect();
    let leading: Vec<_> = basis.iter().map(|g| g.leading_monomial()).collect();
    let mut minimal = minimal_members(&leading);
    minimal.sort_by(|&a, &b| ring.order.compare(leading[a], leading[b]));
    // Only smaller leading monomials can divide a term of the tail.
    let mut smaller = Reducer::new(ring, []);
    let mut result = Vec::new();
    for index in minimal {
        let element =
            smaller.scaled_remainder(&ring.primitive(basis[index]), control, |_| Ok(()))?;
        smaller.push(&element);
        result.push(ring.monic(&element));
    }
    result.reverse();
    Ok(result)
}

/// Buchberger's criterion: whether every S-polynomial that matters reduces to zero.
pub fn is_basis<F: Field>(
    ring: &PolyRing<F>,
    candidate: &[Poly<F>],
    control: &Control,
) -> Result<bool> {
    let reducer = Reducer::new(ring, candidate);
    let mut pairs = PairSet::new(&ring.order, ring.variables);
    for g in candidate.iter().filter(|g| !g.is_zero()) {
        pairs.insert(g.leading_monomial(), 0, control)?;
    }
    let outcomes = pairs.into_pairs().into_par_iter().map(|pair| {
        let s = scaled_s_polynomial(ring, pair.elements.map(|i| reducer.divisor(i)), &pair.lcm)?;
        reducer.reduces_to_zero(&s, control)
    });
    outcomes.find_any(|outcome| *outcome != Ok(true)).unwrap_or(Ok(true))
}

/// A constant multiple of the S-polynomial that brings in no denominator.
fn scaled_s_polynomial<F: Field>(
    ring: &PolyRing<F>,
    [f, g]: [&Poly<F>; 2],
    lcm: &Monomial,
) -> Result<Poly<F>> {
    let (for_g, for_f) = ring.field.ratio(f.leading_coefficient(), g.leading_coefficient());
    let raise = |h: &Poly<F>, factor| ring.mul_term(h, factor, &lcm.without(h.leading_monomial()));
    Ok(ring.sub(&raise(f, &for_f)?, &raise(g, &for_g)?))
}
