//! Minimal Markov bases, by the project-and-lift algorithm of Hemmecke and Malkin.
//!
//! Moves that connect the fibres while one coordinate may be negative are made to respect its sign
//! too. If the coordinate is unbounded, one move that raises it suffices. Otherwise a Gröbner basis
//! that prefers it large does.
//!
//! Sources: HM09.

use itertools::Itertools;
use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};

use super::completion::{LatticeBuchberger, Setting};
use super::lattice::{Echelon, Lattice, subtract_multiple};
use super::orthant::{Boundedness, Orthant, Witness, add};
use super::vectors::{Arranged, Entry, has_one_sign, on_narrowest, tidied};
use crate::algebra::numbers::integer::Word;
use crate::algebra::{Control, Gauge, IntoVec, Result};

impl Lattice {
    /// Vectors whose binomials generate the ideal, and of which none can be left out.
    pub fn markov_basis(&self, control: &Control) -> Result<Vec<Vec<BigInt>>> {
        Ok(self.markov_basis_among(&[], control)?.0)
    }

    /// One that takes these members of the lattice where it can, and whether the fibres are finite.
    /// If they are, it has other vectors only if the `preferred` ones do not generate the ideal.
    pub fn markov_basis_among(
        &self,
        preferred: &[Vec<BigInt>],
        control: &Control,
    ) -> Result<(Vec<Vec<BigInt>>, bool)> {
        // Modulo the ideal, an unbounded variable is a unit. So those play no part, except in the
        // vectors that have no others, where any basis with a positive vector will do.
        let Boundedness { grading, ray } = self.boundedness(control)?;
        let mut echelon = Echelon::of(
            self.basis.clone(),
            grading.iter().positions(Signed::is_positive),
            control,
        )?;
        let of_units = basis_through(&ray, std::mem::take(&mut echelon.rest), control)?;
        let orthant = Orthant::new(&echelon, self.width, control)?;
        let moves = on_narrowest!(W => {
            let arranged = Arranged::<W>::new(&echelon.pivots, self.width);
            let lifting = Lifting { arranged, orthant: &orthant, bounds: vec![BigInt::ZERO; self.width], control };
            lifting.run(&echelon, &self.basis, preferred, &grading)
        })?;
        let is_finite = of_units.is_empty();
        Ok((tidied([moves, of_units].concat()), is_finite))
    }
}

pub(super) struct Lifting<'a, W> {
    pub arranged: Arranged<W>,
    pub orthant: &'a Orthant<'a>,
    /// A grading that is positive on the coordinates known to be bounded so far.
    pub bounds: Vec<BigInt>,
    pub control: &'a Control,
}

impl<W: Entry> Lifting<'_, W> {
    fn run(
        mut self,
        echelon: &Echelon,
        short: &[Vec<BigInt>],
        preferred: &[Vec<BigInt>],
        grading: &[BigInt],
    ) -> Result<Vec<Vec<BigInt>>> {
        // On the pivots, Hermite's form is a lex basis. The short vectors only speed things up.
        self.arranged.extend(echelon.rows.iter().chain(short))?;
        let count = grading.iter().filter(|weight| weight.is_positive()).count();
        for place in echelon.pivots.len()..count {
            self.control.report(Gauge::Coordinates, count - place);
            self.arranged.choose_next(place, &|column| grading[column].is_positive());
            self.lift(place)?;
        }
        let counted = self.arranged.columns[..count].iter().map(|&column| &grading[column]);
        let is_bounded = vec![true; count];
        let ranking = |vector: &[W]| leads(vector, &is_bounded);
        let setting = Setting {
            weights: W::Sum::vector(counted)?,
            is_bounded: is_bounded.clone(),
            ranking: &ranking,
            control: self.control,
        };
        let mut moves = preferred.iter().map(|own| self.arranged.import(own)).try_vec()?;
        moves.append(&mut self.arranged.vectors);
        self.arranged.vectors = LatticeBuchberger::minimal_generators(setting, moves)?;
        Ok(self.arranged.export())
    }

    /// Makes the moves respect the sign of the coordinate at `place`, and of those before it.
    pub fn lift(&mut self, place: usize) -> Result<()> {
        let columns = self.arranged.columns[..=place].to_vec();
        // The moves connect the fibres only while this coordinate is free, so it must not count here.
        let was_bounded =
            columns.iter().map(|&column| self.bounds[column].is_positive()).into_vec();
        let mut is_unbounded = vec![false; place + 1];
        self.arranged
            .vectors
            .iter()
            .filter(|vector| has_one_sign(&vector[..=place]))
            .for_each(|ray| mark_support(&mut is_unbounded, ray));
        for index in (0..=place).rev() {
            if !is_unbounded[index] && self.bounds[columns[index]].is_zero() {
                match self.orthant.examine(columns[index], &columns, self.control)? {
                    Witness::Grading(part) => add(&mut self.bounds, &part),
                    Witness::Ray(ray) => {
                        let ray = self.arranged.import(&ray)?;
                        mark_support(&mut is_unbounded, &ray);
                        self.arranged.vectors.push(ray);
                    }
                }
            }
            if is_unbounded[place] {
                return Ok(());
            }
        }
        let is_bounded = is_unbounded.iter().map(|is_unbounded| !is_unbounded).into_vec();
        let weights = columns
            .iter()
            .map(|&column| W::Sum::of(self.bounds[column].clone().max(BigInt::one())));
        let ranking = |vector: &[W]| leads(vector, &is_bounded);
        let setting = Setting {
            weights: weights.try_vec()?,
            is_bounded: was_bounded,
            ranking: &ranking,
            control: self.control,
        };
        self.arranged.vectors =
            LatticeBuchberger::basis(setting, std::mem::take(&mut self.arranged.vectors))?;
        Ok(())
    }
}

fn mark_support<W: Word>(marks: &mut [bool], vector: &[W]) {
    marks.iter_mut().zip(vector).for_each(|(mark, entry)| *mark |= !entry.is_zero());
}

/// Reverse lex on the bounded coordinates, so that the last is the cheapest; then a graded order.
pub(super) fn leads<W: Entry>(vector: &[W], is_bounded: &[bool]) -> Result<Option<bool>> {
    let vector = &vector[..is_bounded.len()];
    if let Some((last, _)) =
        vector.iter().zip(is_bounded).rfind(|&(entry, &is_bounded)| is_bounded && !entry.is_zero())
    {
        return Ok(Some(last.is_negative()));
    }
    let degree = vector
        .iter()
        .try_fold(W::Sum::zero(), |sum, entry| sum.plus(&W::Sum::from(entry.clone())))?;
    let last = vector.iter().rfind(|entry| !entry.is_zero());
    Ok(last.map(|last| if degree.is_zero() { last.is_negative() } else { degree.is_positive() }))
}

/// Another basis of the same lattice, some of whose vectors add up to one with the signs of `ray`.
fn basis_through(
    ray: &[BigInt],
    basis: Vec<Vec<BigInt>>,
    control: &Control,
) -> Result<Vec<Vec<BigInt>>> {
    let echelon = Echelon::of(basis, 0..ray.len(), control)?;
    // Then their sum is as good as the ray.
    if !echelon.rows.iter().flatten().any(Signed::is_negative) {
        return Ok(echelon.rows);
    }
    let mut terms = echelon.coordinates(ray).into_iter().zip(echelon.rows).into_vec();
    // Euclid's algorithm on the coefficients, while the vectors keep the sum as it is.
    for index in 1..terms.len() {
        let (first, later) = terms.split_at_mut(index);
        let (kept, other) = (&mut first[0], &mut later[0]);
        while !other.0.is_zero() {
            let quotient = &kept.0 / &other.0;
            kept.0 -= &quotient * &other.0;
            subtract_multiple(&mut other.1, &-quotient, &kept.1);
            std::mem::swap(kept, other);
        }
    }
    Ok(terms.into_iter().map(|(_, vector)| vector).into_vec())
}
