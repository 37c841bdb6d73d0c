//! Which coordinates are bounded on a fibre, where some coordinates must not be negative.
//!
//! By Farkas's alternative, either a vector of the lattice raises the coordinate and lowers none of
//! those, or a non-negative weight on them is zero on the lattice and positive on the coordinate.

use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};

use super::lattice::{Echelon, Lattice, subtract_multiple};
use crate::algebra::numbers::integer::{Word, lcm, widening, without_content};
use crate::algebra::numbers::linalg::{Alternative, alternative};
use crate::algebra::{Control, IntoVec, Result};

/// Each coordinate is positive in exactly one of two non-negative vectors.
pub struct Boundedness {
    /// Orthogonal to the lattice.
    pub grading: Vec<BigInt>,
    /// In the lattice.
    pub ray: Vec<BigInt>,
}

pub(super) enum Witness {
    Grading(Vec<BigInt>),
    Ray(Vec<BigInt>),
}

/// The lattice in the coordinates of its pivots, which are always among the constrained ones.
pub(super) struct Orthant<'a> {
    echelon: &'a Echelon,
    diagonal: Vec<Vec<BigInt>>,
    columns: Vec<Vec<BigInt>>,
    narrow_columns: Result<Vec<Vec<i64>>>,
}

impl Lattice {
    pub fn boundedness(&self, control: &Control) -> Result<Boundedness> {
        let echelon = self.echelon(control)?;
        let (orthant, all) =
            (Orthant::new(&echelon, self.width, control)?, (0..self.width).into_vec());
        let (mut grading, mut ray) =
            (vec![BigInt::ZERO; self.width], vec![BigInt::ZERO; self.width]);
        for column in 0..self.width {
            if grading[column].is_zero() && ray[column].is_zero() {
                match orthant.examine(column, &all, control)? {
                    Witness::Grading(part) => add(&mut grading, &part),
                    Witness::Ray(part) => add(&mut ray, &part),
                }
            }
        }
        Ok(Boundedness { grading, ray })
    }
}

impl<'a> Orthant<'a> {
    pub fn new(echelon: &'a Echelon, width: usize, control: &Control) -> Result<Self> {
        let diagonal = echelon.diagonal(control)?;
        let columns = (0..width)
            .map(|column| diagonal.iter().map(|row| row[column].clone()).into_vec())
            .into_vec();
        Ok(Self {
            echelon,
            narrow_columns: columns.iter().map(i64::vector).try_vec(),
            diagonal,
            columns,
        })
    }

    pub fn examine(
        &self,
        column: usize,
        constrained: &[usize],
        control: &Control,
    ) -> Result<Witness> {
        let others = constrained
            .iter()
            .copied()
            .filter(|other| !self.echelon.pivots.contains(other))
            .into_vec();
        let narrow = self.narrow_columns.as_ref().map_err(|&error| error);
        let narrow = narrow.and_then(|columns| self.witness(columns, column, &others, control));
        widening(narrow, || self.witness(&self.columns, column, &others, control))
    }

    fn witness<W: Word>(
        &self,
        columns: &[Vec<W>],
        column: usize,
        others: &[usize],
        control: &Control,
    ) -> Result<Witness> {
        let generators = others.iter().map(|&other| &columns[other][..]).into_vec();
        let target = columns[column].iter().cloned().map(W::neg).into_vec();
        let (pivots, mut vector) = (&self.echelon.pivots, vec![BigInt::ZERO; columns.len()]);
        Ok(match alternative(&generators, &target, control)? {
            Alternative::Separator(weights) => {
                for (weight, row) in weights.into_iter().zip(&self.diagonal) {
                    subtract_multiple(&mut vector, &-weight.into(), row);
                }
                Witness::Ray(self.echelon.primitive(&vector))
            }
            Alternative::Combination { scale, multiples } => {
                // A unit vector is a pivot column divided by its pivot.
                let pivot = |index: usize| &self.diagonal[index][pivots[index]];
                let common = (0..pivots.len())
                    .fold(BigInt::one(), |common, index| lcm(&common, pivot(index)));
                vector[column] = scale.into() * &common;
                for (number, multiple) in multiples {
                    match number.checked_sub(pivots.len()) {
                        Some(other) => vector[others[other]] += multiple.into() * &common,
                        None => vector[pivots[number]] += multiple.into() * &common / pivot(number),
                    }
                }
                assert!(!vector.iter().any(Signed::is_negative));
                Witness::Grading(without_content(vector))
            }
        })
    }
}

pub(super) fn add(total: &mut [BigInt], part: &[BigInt]) {
    total.iter_mut().zip(part).for_each(|(total, part)| *total += part);
}
