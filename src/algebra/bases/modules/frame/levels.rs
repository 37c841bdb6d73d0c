//! Schreyer's frame: the leading terms of a free resolution, which those of a basis determine.

use std::ops::Range;

use crate::algebra::polynomials::poly::{Grading, Monomial, MonomialBuf, Order, minimal_members};
use crate::algebra::{Control, IntoVec, Ordered, Result, parallel};

/// A generator of a free module in the resolution. Its image leads with `monomial` times `parent`.
pub struct Generator {
    pub parent: u32,
    pub monomial: MonomialBuf,
    pub grade: Grade,
    /// Those of the next level that have it as their parent.
    pub children: Range<u32>,
}

/// The degree, and the value under a [`Grading`].
pub type Grade = (u64, u32);

/// The generators of one free module, with siblings side by side.
pub type Level = Vec<Generator>;

impl Generator {
    pub fn child(&self, index: usize, monomial: MonomialBuf, grading: &Grading) -> Self {
        let grade = (self.grade.0 + monomial.degree(), grading.raised(self.grade.1, &monomial));
        Self { parent: index as u32, monomial, grade, children: 0..0 }
    }
}

/// The sequence of siblings. It makes the frame minimal for an ideal in generic coordinates.
pub fn rank_siblings(a: &Monomial, b: &Monomial) -> std::cmp::Ordering {
    a.degree().cmp(&b.degree()).then_with(|| Order::GREVLEX.compare(b, a))
}

/// The leading terms of the relations of each generator with its elder siblings.
pub fn next_level(level: &Level, grading: &Grading, control: &Control) -> Result<Level> {
    let children = parallel::try_tabulate(0..level.len(), 64, |index| {
        let own = &level[index];
        let elders = level[..index].iter().rev().take_while(|other| other.parent == own.parent);
        let cofactors = elders.map(|elder| elder.monomial.without(&own.monomial)).into_vec();
        control.spend(100 * cofactors.len())?;
        let minimal = minimal_members(&cofactors).into_iter().map(|index| cofactors[index].clone());
        let sorted = minimal.ordered_by(|a, b| rank_siblings(a, b));
        Ok(sorted.map(|monomial| own.child(index, monomial, grading)).into_vec())
    });
    Ok(parallel::joined(children?))
}

pub fn adopt(parents: &mut Level, children: &Level) {
    let mut start = 0;
    for siblings in children.chunk_by(|a, b| a.parent == b.parent) {
        let end = start + siblings.len() as u32;
        parents[siblings[0].parent as usize].children = start..end;
        start = end;
    }
}
