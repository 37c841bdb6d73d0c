//! Graver and Hilbert bases, by Hemmecke's project-and-lift algorithm.
//!
//! With one more coordinate, each new element is the sum of two that agree in sign in the earlier
//! coordinates and differ in the new one. Sums are taken by ascending length in the earlier
//! coordinates, so one that has a conformal part is simply dropped. A Hilbert basis is
//! the part of the Graver basis in the positive orthant, and only sums within that are needed for it.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap};

use itertools::Itertools;
use num_bigint::BigInt;
use num_traits::Zero;
use rayon::prelude::*;

use super::conformal::ConformalSet;
use super::lattice::{Echelon, Lattice};
use super::vectors::{
    Arranged, Entry, Masks, count_vectors, has_one_sign, negate, on_narrowest, tidied,
};
use crate::algebra::integer::Word;
use crate::algebra::{Control, Gauge, Result};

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
            arranged.choose_next(place, |_| true);
        }
        let old = std::mem::take(&mut arranged.vectors);
        let (set, masks) = (ConformalSet::new(place + 1), Masks::new(place, 64));
        arranged.vectors =
            Lifting { place, signs, period, set, masks, waiting: BTreeMap::new(), control }
                .run(old)?;
        if signs == Signs::Equal {
            arranged.vectors.retain(|vector| has_one_sign(&vector[..=place]));
        }
    }
    Ok(arranged.export())
}

/// Vectors that are positive in the new coordinate, each by its number and its mask in the others.
type Group = Vec<(usize, u128)>;

struct Lifting<'a, W: Entry> {
    /// Of the new coordinate.
    place: usize,
    signs: Signs,
    /// At a pivot, the vector that is zero in the earlier coordinates. Any multiple may be added.
    period: Option<Vec<W>>,
    set: ConformalSet<W>,
    masks: Masks<W>,
    /// By length.
    waiting: BTreeMap<W::Sum, Group>,
    control: &'a Control,
}

impl<W: Entry> Lifting<'_, W> {
    fn run(mut self, old: Vec<Vec<W>>) -> Result<Vec<Vec<W>>> {
        for mut vector in old {
            if let Some(period) = &self.period {
                let times = vector[self.place].div_floor(&period[self.place]);
                W::subtract(
                    &mut vector,
                    &period.iter().map(|entry| entry.times(&times)).collect::<Result<Vec<_>>>()?,
                )?;
            }
            self.add(vector)?;
        }
        let mut groups: Vec<(W::Sum, Group)> = Vec::new();
        // For each group, the next one up to itself that it is to meet, by their total length.
        let mut meetings: BinaryHeap<Reverse<(W::Sum, usize, usize)>> = BinaryHeap::new();
        loop {
            let next_meeting = meetings.peek().map(|Reverse((length, ..))| length);
            if let Some(entry) = self
                .waiting
                .first_entry()
                .filter(|entry| next_meeting.is_none_or(|length| entry.key() < length))
            {
                groups.push(entry.remove_entry());
                meetings.push(Reverse((
                    groups[0].0.plus(&groups[groups.len() - 1].0)?,
                    groups.len() - 1,
                    0,
                )));
                continue;
            }
            let Some(Reverse((_, later, earlier))) = meetings.pop() else { break };
            for sum in self.irreducible_differences(
                &groups[later].1,
                &groups[earlier].1,
                later == earlier,
            )? {
                if !self.set.has_part(&sum, |_| true) {
                    self.add(sum)?;
                }
            }
            if earlier < later {
                meetings.push(Reverse((
                    groups[later].0.plus(&groups[earlier + 1].0)?,
                    later,
                    earlier + 1,
                )));
            }
        }
        Ok(self.set.vectors.into_iter().chain(self.period).collect())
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
        let mask = self.masks.signed(&vector);
        self.waiting.entry(length).or_default().push((self.set.insert(vector), mask));
        count_vectors(self.set.vectors.len(), self.control)?;
        complement
            .filter(|complement| !self.set.has_part(complement, |_| true))
            .map_or(Ok(()), |complement| self.add(complement))
    }

    fn irreducible_differences(
        &self,
        left: &Group,
        right: &Group,
        are_same: bool,
    ) -> Result<Vec<Vec<W>>> {
        let vectors = &self.set.vectors;
        let differences = |(position, &(a, mask)): (usize, &(usize, u128))| {
            let (mut found, mut difference, mut recent) = (Vec::new(), Vec::new(), Vec::new());
            let partners = if are_same { &right[..position] } else { &right[..] };
            self.control.spend(50 + 30 * partners.len())?;
            for &(b, other) in partners {
                // The lower half of a mask has the positive entries.
                let suits = self.signs == Signs::Any || (mask as u64 == 0) != (other as u64 == 0);
                if suits && self.masks.are_opposed([mask, other], || [&vectors[a], &vectors[b]]) {
                    difference.clone_from(&vectors[a]);
                    W::subtract(&mut difference, &vectors[b])?;
                    if !self.set.has_part_like(&difference, &mut recent) {
                        found.push(difference.clone());
                    }
                }
            }
            Ok(found)
        };
        let found = left.par_iter().with_min_len(16).enumerate().map(differences);
        Ok(found.collect::<Result<Vec<_>>>()?.into_iter().flatten().collect())
    }
}
