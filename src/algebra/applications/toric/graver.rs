//! Graver and Hilbert bases, by Hemmecke's project-and-lift algorithm.
//!
//! With one more coordinate, each new element is the sum of two that agree in sign in the earlier
//! coordinates and differ in the new one. Each element meets those that are no longer in the earlier
//! coordinates. If a sum has a conformal part, it has one of at most half its length, which is
//! known by then. That part rules out many other partners too, and a sieve strikes them all.
//! A Hilbert basis is the part of the Graver basis in the positive orthant, and only sums within
//! that are needed for it.
//!
//! Sources: Hem02.

use std::collections::BTreeMap;

use itertools::Itertools;
use num_bigint::BigInt;
use num_traits::Zero;

use super::conformal::ConformalSet;
use super::lattice::{Echelon, Lattice};
use super::sieve::{Bound, Side, Sieve};
use super::vectors::{Arranged, Entry, count_vectors, has_one_sign, negate, on_narrowest, tidied};
use crate::algebra::numbers::integer::Word;
use crate::algebra::{Control, Gauge, IntoVec, Result, parallel};

/// Vectors that meet their partners side by side.
const BATCH: usize = 64;

impl Lattice {
    /// The vectors that have no other as a conformal part, one of each sign.
    pub fn graver_basis(&self, control: &Control) -> Result<Vec<Vec<BigInt>>> {
        let echelon = self.echelon(control)?;
        on_narrowest!(W => lifted::<W>(&echelon, self.width, Signs::Any, control)).map(tidied)
    }

    /// The vectors without negative entries that are no sum of two others.
    pub fn hilbert_basis(&self, control: &Control) -> Result<Vec<Vec<BigInt>>> {
        let grading = self.boundedness(control)?.grading;
        let echelon = self
            .vanishing_at(grading.iter().positions(|weight| !weight.is_zero()), control)?
            .echelon(control)?;
        on_narrowest!(W => lifted::<W>(&echelon, self.width, Signs::Equal, control)).map(tidied)
    }
}

/// Those that the entries of a vector may have.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Signs {
    Any,
    Equal,
}

fn lifted<W: Entry>(
    echelon: &Echelon,
    width: usize,
    signs: Signs,
    control: &Control,
) -> Result<Vec<Vec<BigInt>>> {
    let mut arranged = Arranged::<W>::new(&echelon.pivots, width);
    for place in 0..width {
        control.report(Gauge::Coordinates, width - place);
        let period = echelon.rows.get(place).map(|row| arranged.import(row)).transpose()?;
        if period.is_none() {
            arranged.choose_next(place, &|_| true);
        }
        let old = std::mem::take(&mut arranged.vectors);
        let (set, sieve) = (ConformalSet::new(place + 1), Sieve::new(place + 1));
        let (waiting, met) = Default::default();
        arranged.vectors =
            Lifting { place, signs, period, set, waiting, met, sieve, control }.run(old)?;
        if signs == Signs::Equal {
            arranged.vectors.retain(|vector| has_one_sign(&vector[..=place]));
        }
    }
    Ok(arranged.export())
}

struct Lifting<'a, W: Entry> {
    /// Of the new coordinate.
    place: usize,
    signs: Signs,
    /// At a pivot, the vector that is zero in the earlier coordinates. Any multiple may be added.
    period: Option<Vec<W>>,
    set: ConformalSet<W>,
    /// The numbers of the vectors that are positive in the new coordinate, by length.
    waiting: BTreeMap<W::Sum, Vec<usize>>,
    /// Those that wait no more, as in `sieve`.
    met: Vec<usize>,
    sieve: Sieve<W>,
    control: &'a Control,
}

impl<W: Entry> Lifting<'_, W> {
    fn run(mut self, old: Vec<Vec<W>>) -> Result<Vec<Vec<W>>> {
        for mut vector in old {
            if let Some(period) = &self.period {
                let times = vector[self.place].div_floor(&period[self.place]);
                W::subtract(
                    &mut vector,
                    &period.iter().map(|entry| entry.times(&times)).try_vec()?,
                )?;
            }
            self.add(vector)?;
        }
        while let Some((_, group)) = self.waiting.pop_first() {
            for batch in group.chunks(BATCH) {
                let new = self.met.len()..self.met.len() + batch.len();
                batch.iter().for_each(|&own| self.sieve.push(&self.set.vectors[own]));
                self.met.extend(batch);
                let found = parallel::try_tabulate(new, 4, |own| self.irreducible_differences(own));
                for sum in found?.into_iter().flatten() {
                    if self.set.part(&sum).is_none() {
                        self.add(sum)?;
                    }
                }
            }
        }
        Ok(self.set.vectors.into_iter().chain(self.period).into_vec())
    }

    /// Adds an element, and the one that it makes with the period if that is an element too.
    fn add(&mut self, mut vector: Vec<W>) -> Result<()> {
        if vector[self.place].is_negative() {
            negate(&mut vector);
        }
        if vector[self.place].is_zero() {
            self.set.insert(vector);
            return Ok(());
        }
        let complement = self
            .period
            .clone()
            .map(|mut period| W::subtract(&mut period, &vector).map(|()| period))
            .transpose()?;
        let length = vector[..self.place]
            .iter()
            .try_fold(W::Sum::zero(), |sum, entry| sum.plus(&W::Sum::from(entry.abs())))?;
        self.waiting.entry(length).or_default().push(self.set.insert(vector));
        count_vectors(self.set.vectors.len(), self.control)?;
        complement
            .filter(|complement| self.set.part(complement).is_none())
            .map_or(Ok(()), |complement| self.add(complement))
    }

    /// Those of the vector at this place in `met` and the ones before it.
    fn irreducible_differences(&self, own: usize) -> Result<Vec<Vec<W>>> {
        let vector = &self.set.vectors[self.met[own]];
        let (earlier, mut found, mut difference) = (&vector[..self.place], Vec::new(), Vec::new());
        let common_sign = earlier.iter().find(|entry| !entry.is_zero());
        // Nothing may cancel in the earlier coordinates.
        let opposed = earlier.iter().enumerate().filter_map(|(coordinate, entry)| {
            let sign = if self.signs == Signs::Equal { common_sign? } else { entry };
            Some(Bound { coordinate, side: side_against(sign)?, value: W::zero() })
        });
        let mut partners = self.sieve.select(own, opposed);
        while let Some(partner) = partners.pop_first() {
            self.control.spend(200 + 5 * partners.size())?;
            difference.clone_from(vector);
            W::subtract(&mut difference, &self.set.vectors[self.met[partner]])?;
            let Some((part, is_negated)) = self.set.part(&difference) else {
                found.push(difference.clone());
                continue;
            };
            let mut rest = vector[..=self.place].to_vec();
            let part = part[..=self.place]
                .iter()
                .map(|entry| if is_negated { -entry.clone() } else { entry.clone() })
                .into_vec();
            W::subtract(&mut rest, &part)?;
            let bounds =
                part.iter().zip(rest).enumerate().filter_map(|(coordinate, (entry, value))| {
                    let is_implied = coordinate < self.place && value.signum() != -entry.signum();
                    Some(Bound {
                        coordinate,
                        side: side_against(entry).filter(|_| !is_implied)?,
                        value,
                    })
                });
            self.sieve.strike(&mut partners, bounds);
        }
        Ok(found)
    }
}

fn side_against<W: Entry>(entry: &W) -> Option<Side> {
    (!entry.is_zero()).then(|| if entry.is_positive() { Side::Below } else { Side::Above })
}
