//! Cofactors over any field, by Buchberger's algorithm.
//!
//! It records where each element came from. The reductions that gave an element
//! are repeated with their quotients, and the member's own quotients are then traced back through
//! them, from the last element to the first. Reductions to zero cost nothing extra.

use super::Rows;
use crate::algebra::bases::groebner::buchberger::scaled_s_polynomial;
use crate::algebra::bases::groebner::completion::{Buchberger, Source, Tactics};
use crate::algebra::bases::groebner::task::Task;
use crate::algebra::numbers::field::Field;
use crate::algebra::polynomials::poly::{Poly, PolyRing, Reducer};
use crate::algebra::{Control, IntoVec, Result};

pub fn cofactors<F: Field>(
    ring: &PolyRing<F>,
    members: &[Poly<F>],
    generators: &[Poly<F>],
    control: &Control,
) -> Result<Option<Rows<F>>> {
    let task = Task::new(ring, Vec::new()).with_generators(generators.to_vec());
    let mut completion = Buchberger::new(&task, Tactics::Plain);
    completion.complete(control)?;
    let mut reducer = Reducer::new(ring, []);
    // Each element as a combination of the generators, followed by the elements before it.
    let mut combinations: Vec<Vec<Poly<F>>> = Vec::new();
    let first_element = generators.len();
    for (index, element) in completion.elements.iter().enumerate() {
        let mut combination = vec![ring.zero(); first_element + index];
        let start = match &element.source {
            Source::Generator(generator) => {
                combination[*generator] = ring.one();
                generators[*generator].clone()
            }
            Source::Pair(pair) => {
                let s = scaled_s_polynomial(ring, pair.map(|i| reducer.divisor(i)), control)?;
                combination[first_element + pair[1]] = ring.neg(&s.multipliers[1]);
                combination[first_element + pair[0]] = s.multipliers[0].clone();
                s.polynomial
            }
        };
        let division = reducer.divide(&start, control)?;
        for (entry, quotient) in combination[first_element..].iter_mut().zip(&division.quotients) {
            *entry = ring.sub(entry, quotient);
        }
        control.check()?;
        let own = completion.divisors.get(index);
        let scale =
            ring.field.div(own.leading_coefficient(), division.remainder.leading_coefficient());
        combinations.push(combination.iter().map(|entry| ring.scale(entry, &scale)).into_vec());
        reducer.push(own);
        element.made_redundant.iter().for_each(|&redundant| reducer.retire(redundant));
    }

    let trace_back = |f: &Poly<F>| {
        let division = reducer.divide(f, control)?;
        if !division.remainder.is_zero() {
            return Ok(None);
        }
        let mut cofactors = [vec![ring.zero(); first_element], division.quotients].concat();
        for combination in combinations.iter().rev() {
            let last = cofactors.pop().unwrap_or_else(|| ring.zero());
            for (cofactor, entry) in cofactors.iter_mut().zip(combination) {
                *cofactor = ring.add(cofactor, &ring.mul(&last, entry, control)?);
            }
        }
        Ok(Some(cofactors))
    };
    members.iter().map(trace_back).collect()
}
