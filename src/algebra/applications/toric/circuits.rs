//! Circuits, by the method of double description in all orthants at once.
//!
//! With one more coordinate, each new circuit is the combination of two that cancels it. The two
//! are adjacent: they agree in sign, and no third has its signs among theirs.

use itertools::Itertools;
use num_bigint::BigInt;

use super::conformal::ConformalSet;
use super::lattice::Lattice;
use super::vectors::{Arranged, Entry, Masks, count_vectors, negate, on_narrowest, tidied};
use crate::algebra::numbers::integer::without_content;
use crate::algebra::{Control, Gauge, IntoVec, Result, parallel};

impl Lattice {
    /// The vectors of minimal support with coprime entries, one of each sign.
    pub fn circuits(&self, control: &Control) -> Result<Vec<Vec<BigInt>>> {
        let echelon = self.echelon(control)?;
        let start = echelon.diagonal(control)?.into_iter().map(without_content).into_vec();
        on_narrowest!(W => circuits(Arranged::<W>::new(&echelon.pivots, self.width), &start, control)).map(tidied)
    }
}

fn circuits<W: Entry>(
    mut arranged: Arranged<W>,
    start: &[Vec<BigInt>],
    control: &Control,
) -> Result<Vec<Vec<BigInt>>> {
    arranged.extend(start)?;
    let width = arranged.columns.len();
    for place in start.len()..width {
        control.report(Gauge::Coordinates, width - place);
        arranged.choose_next(place, &|_| true);
        arranged
            .vectors
            .iter_mut()
            .filter(|vector| vector[place].is_negative())
            .for_each(|vector| negate(vector));
        let new = combinations(&arranged.vectors, place, place - start.len() + 2, control)?;
        arranged.vectors.extend(new);
        count_vectors(arranged.vectors.len(), control)?;
    }
    Ok(arranged.export())
}

/// None of `circuits` is negative at `place`. Two that are adjacent use at most `max_support` of the
/// coordinates before it.
fn combinations<W: Entry>(
    circuits: &[Vec<W>],
    place: usize,
    max_support: usize,
    control: &Control,
) -> Result<Vec<Vec<W>>> {
    let (mut set, masks) = (ConformalSet::<i8>::new(place), Masks::<i8>::new(place, 64));
    for circuit in circuits {
        set.insert(
            circuit[..place]
                .iter()
                .map(|entry| i8::from(entry.is_positive()) - i8::from(entry.is_negative()))
                .into_vec(),
        );
    }
    let signs = &set.vectors;
    let crossing = circuits.iter().positions(|circuit| circuit[place].is_positive());
    let crossing = crossing.map(|number| (number, masks.signed(&signs[number]))).into_vec();
    let with_earlier = |(position, &(a, mask)): (usize, &(usize, u128))| {
        control.spend(10 * position)?;
        let are_adjacent = |&&(b, other): &&(usize, u128)| {
            masks.are_opposed([mask, other], || [&signs[a], &signs[b]])
                && (mask | other.rotate_left(64)).count_ones() as usize <= max_support
                && {
                    let both =
                        signs[a].iter().zip(&signs[b]).map(|(a, b)| (a - b).signum()).into_vec();
                    !set.has_part(&both, |third| third != a && third != b)
                }
        };
        let combination = |&(b, _): &(usize, u128)| {
            let (u, v) = (&circuits[a], &circuits[b]);
            u.iter()
                .zip(v)
                .map(|(x, y)| W::cross(x, &v[place], y, &u[place]))
                .try_vec()
                .map(without_content)
        };
        crossing[..position].iter().filter(are_adjacent).map(combination).try_vec()
    };
    let found: Vec<Vec<Vec<W>>> = parallel::try_map(crossing.iter().enumerate(), with_earlier)?;
    Ok(found.into_iter().flatten().into_vec())
}
