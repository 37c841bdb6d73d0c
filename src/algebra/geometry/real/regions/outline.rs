//! A whole decomposition, as it is told to a reader.

use std::cmp::Ordering;

use num_rational::BigRational;

use super::Question;
use super::formula::{Atoms, Factor};
use super::sample::Place;
use super::shadows::ordered;
use crate::algebra::geometry::real::simplest_between;
use crate::algebra::{Control, IntoVec, Result};

pub struct Outline {
    /// Each variable, with the polynomials in which it is the last.
    pub levels: Vec<(usize, Vec<Factor>)>,
    pub cells: Vec<TestedCell>,
}

pub struct TestedCell {
    /// Each coordinate, or a number close to it, and whether it is exact.
    pub sample: Vec<(BigRational, bool)>,
    /// Those of the polynomials, level by level.
    pub signs: Vec<Ordering>,
    pub holds: bool,
}

impl Question<'_> {
    /// The cells are those of the free variables, or of the first bound one if there are none.
    pub fn outline(&self, free: &[usize], control: &Control) -> Result<Outline> {
        let (atoms, free) = (Atoms::new(self.ring, control), ordered(free, &self.factors()));
        let count = free.len().max(usize::from(self.formula.has_any(&self.bound)));
        let mut decomposition = self.decomposition(&atoms, &free, count)?;
        let (root, samples, mut cells) =
            (decomposition.tree()?, decomposition.samples(), Vec::new());
        for path in root.labelled_paths() {
            let last = path[path.len() - 1];
            let point = samples.settled(&last.point)?;
            let coordinate = |(level, own): (usize, &Place)| match own {
                Place::Rational(own) => Ok((own.clone(), true)),
                Place::Root(root) => samples
                    .bounds(root, &point[..level], 64)
                    .map(|[low, high]| (simplest_between(Some(&low), Some(&high)), false)),
            };
            cells.push(TestedCell {
                sample: point.iter().enumerate().map(coordinate).try_vec()?,
                signs: path.iter().flat_map(|own| own.signs.iter().copied()).into_vec(),
                holds: last.label.get() == Some(1),
            });
        }
        let projection = &decomposition.projection;
        Ok(Outline {
            levels: projection
                .order
                .iter()
                .copied()
                .zip(projection.levels.iter().cloned())
                .into_vec(),
            cells,
        })
    }
}
