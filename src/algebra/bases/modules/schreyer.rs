//! Schreyer's relations, one for each S-pair, in the form that can be told step by step.
//!
//! Sources: Sch80.

use std::collections::VecDeque;

use super::resolution::subtract_multiple;
use super::{FreeModule, Position, Vector};
use crate::algebra::polynomials::domain::Domain;
use crate::algebra::polynomials::poly::{Monomial, Poly};
use crate::algebra::{Control, IntoVec, Result};

/// What became of a pair. Elements are the generators, and then each new remainder.
pub struct Outcome {
    pub pair: [usize; 2],
    /// Of the two elements, in their S-polynomial.
    pub multipliers: [Poly<Domain>; 2],
    pub s_vector: Vector,
    /// One for each element.
    pub quotients: Vector,
    /// Unless it is `None` for zero, it is the next element.
    pub remainder: Option<Vector>,
    /// The remainder as a combination of the generators: a relation, if that is zero.
    pub combination: Vector,
}

/// Shows `observe` each pair of Buchberger's algorithm without criteria, while that returns true.
/// Says whether all pairs were done; then their relations and the zero generators give all relations.
pub fn follow_pairs(
    free: &FreeModule,
    generators: &[Vector],
    control: &Control,
    mut observe: impl FnMut(Outcome) -> bool,
) -> Result<bool> {
    let (scalars, ring) = (&free.scalars, free.ring.with_order(free.order(Position::Last)));
    let unit = |own: usize| {
        (0..generators.len())
            .map(|index| if index == own { scalars.one() } else { scalars.zero() })
            .into_vec()
    };
    let mut elements = free.encode_all(generators)?.iter().map(|f| ring.sorted(f)).into_vec();
    let mut combinations: Vec<Vector> = (0..generators.len()).map(unit).into_vec();
    let pairs_with = |new: usize| (0..new).map(move |old| [old, new]);
    let mut waiting: VecDeque<_> = (0..elements.len()).flat_map(pairs_with).collect();
    while let Some(pair) = waiting.pop_front() {
        control.check()?;
        let [f, g] = pair.map(|index| &elements[index]);
        let position =
            |f: &Poly<Domain>| f.monomials().next().map(|term: &Monomial| free.split(term).0);
        if f.is_zero() || position(f) != position(g) {
            continue;
        }
        let s = ring.s_polynomial(f, g, control)?;
        let division = ring.divide(&s.polynomial, &elements, control, |_| {})?;
        let multipliers = s.multipliers.each_ref().map(|own| free.scalar(own));
        let quotients: Vector = division.quotients.iter().map(|own| free.scalar(own)).into_vec();
        let mut combination = vec![scalars.zero(); generators.len()];
        let halves = [(scalars.neg(&multipliers[0]), pair[0]), (multipliers[1].clone(), pair[1])];
        for (factor, index) in halves.into_iter().chain(quotients.iter().cloned().zip(0..)) {
            subtract_multiple(scalars, &mut combination, &factor, &combinations[index], control)?;
        }
        let remainder = (!division.remainder.is_zero()).then(|| free.decode(&division.remainder));
        if remainder.is_some() {
            waiting.extend(pairs_with(elements.len()));
            elements.push(division.remainder);
            combinations.push(combination.clone());
        }
        let s_vector = free.decode(&s.polynomial);
        if !observe(Outcome { pair, multipliers, s_vector, quotients, remainder, combination }) {
            return Ok(false);
        }
    }
    Ok(true)
}
