//! The matrix that divides some multiples of images by all the images, and records the quotients.

use std::ops::Range;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::arithmetic::{Arithmetic, Remainder};
use super::image::{Image, Images, Monomials, Term};
use crate::algebra::numbers::field::Field;
use crate::algebra::numbers::linalg::{Row, SparseMatrix};
use crate::algebra::polynomials::poly::Monomial;
use crate::algebra::{Control, IntoVec, Result, tuning};

pub trait Rules: Sync {
    /// The generator whose image is to cancel this term, and its leading monomial unless that is 1. `None` drops the term.
    fn reducer(&self, monomial: &Monomial, generator: u32) -> Option<(u32, Option<&Monomial>)>;

    /// Whether the coefficient of this multiple is wanted.
    fn is_recorded(&self, multiple: Term) -> bool;
}

/// This term has no reducer.
const DROPPED: u32 = u32::MAX;

/// Each reducer has one more entry, a 1 in a free column of its own, which records its multiplier.
pub struct Builder<'a, F: Field> {
    field: &'a F,
    lower: &'a Images<F::Element>,
    rules: &'a dyn Rules,
    control: &'a Control,
    /// The multipliers of rows, and their products with the monomials of images.
    monomials: Monomials,
    /// The reducer of each term that has been met, or [`DROPPED`].
    reducer_of: FxHashMap<Term, u32>,
    /// Multiples of the generators of the upper level.
    reducers: Vec<Term>,
    /// By the numbers of the reducers, until they are sorted.
    columns: Vec<u32>,
    pool: Vec<F::Element>,
}

impl<'a, F: Arithmetic> Builder<'a, F> {
    pub fn new(
        field: &'a F,
        lower: &'a Images<F::Element>,
        rules: &'a dyn Rules,
        control: &'a Control,
    ) -> Self {
        let (reducer_of, reducers, columns, pool) = Default::default();
        let monomials = Monomials::new(lower.monomials.variables());
        Self { field, lower, rules, control, monomials, reducer_of, reducers, columns, pool }
    }

    /// For each multiple of a generator, that less its quotients.
    pub fn relations(mut self, multiples: &[(&Monomial, u32)]) -> Result<Images<F::Element>> {
        let leading = multiples
            .iter()
            .map(|&(monomial, generator)| Term {
                monomial: self.monomials.intern(monomial),
                generator,
            })
            .into_vec();
        let targets = leading.iter().map(|&term| self.entries(term, 0)).try_vec()?;
        let mut tails = Vec::new();
        while let Some(&reducer) = self.reducers.get(tails.len()) {
            let tail = self.entries(reducer, 1)?;
            // The place of the column of the multiplier.
            self.columns.push(0);
            self.pool.push(self.field.one());
            tails.push(tail);
        }

        let sequence = topological(&tails, &self.columns);
        let mut places = vec![0; sequence.len()];
        (0..).zip(&sequence).for_each(|(place, &reducer)| places[reducer] = place);
        self.columns.iter_mut().for_each(|column| *column = places[*column as usize]);
        let (mut reducers, mut kept) = (Vec::new(), Vec::new());
        for (place, &reducer) in (0..).zip(&sequence) {
            let mut tail = tails[reducer].clone();
            if self.rules.is_recorded(self.reducers[reducer]) {
                self.columns[tail.end] = (sequence.len() + kept.len()) as u32;
                kept.push(self.reducers[reducer]);
                tail.end += 1;
            }
            reducers.push(Row { head: Some(place), coefficients: tail.start, tail });
        }
        let targets =
            targets.into_iter().map(|tail| Row { head: None, coefficients: tail.start, tail });
        let matrix = SparseMatrix::new(
            sequence.len() + kept.len(),
            self.columns,
            reducers,
            targets.into_vec(),
        );
        let remainders = self.field.remainders(&matrix, self.pool, self.control)?;

        let mut used = Monomials::new(self.monomials.variables());
        let mut moved =
            |term: &Term| Term { monomial: used.copy(&self.monomials, term.monomial), ..*term };
        let kept = kept.iter().map(&mut moved).into_vec();
        let image = |(leading, (columns, values)): (&Term, Remainder<F::Element>)| Image {
            terms: [moved(leading)]
                .into_iter()
                .chain(columns.iter().map(|&own| kept[own as usize]))
                .into_vec(),
            coefficients: [self.field.one()].into_iter().chain(values).into_vec(),
        };
        let all = leading.iter().zip(remainders).map(image).into_vec();
        Ok(Images { all, monomials: used })
    }

    /// Appends the image of `multiple` from a term on, and says where that lies.
    fn entries(&mut self, multiple: Term, first: usize) -> Result<Range<usize>> {
        let (lower, start) = (self.lower, self.columns.len());
        let image = &lower.all[multiple.generator as usize];
        self.control.spend(100 + 20 * image.terms.len())?;
        for (term, c) in image.terms().skip(first) {
            let monomial =
                self.monomials.product(multiple.monomial, &lower.monomials, term.monomial);
            let reducer = self.reducer(Term { monomial, ..*term });
            if reducer != DROPPED {
                self.columns.push(reducer);
                self.pool.push(c.clone());
            }
        }
        Ok(start..self.columns.len())
    }

    fn reducer(&mut self, term: Term) -> u32 {
        *self.reducer_of.entry(term).or_insert_with(|| {
            let found = self.rules.reducer(self.monomials.get(term.monomial), term.generator);
            let Some((generator, leading)) = found else { return DROPPED };
            let monomial =
                leading.map_or(term.monomial, |own| self.monomials.quotient(term.monomial, own));
            self.reducers.push(Term { monomial, generator });
            self.reducers.len() as u32 - 1
        })
    }
}

/// The reducers, each before those in its tail. This spares any comparison in Schreyer's order.
fn topological(tails: &[Range<usize>], columns: &[u32]) -> Vec<usize> {
    let mut awaited = vec![0u32; tails.len()];
    tails
        .iter()
        .flat_map(|tail| &columns[tail.clone()])
        .for_each(|&own| awaited[own as usize] += 1);
    let (mut sequence, mut done) = (awaited.iter().positions(|&count| count == 0).into_vec(), 0);
    while let Some(&reducer) = sequence.get(done) {
        done += 1;
        for &later in &columns[tails[reducer].clone()] {
            awaited[later as usize] -= 1;
            if awaited[later as usize] == 0 {
                sequence.push(later as usize);
            }
        }
    }
    sequence
}

/// Generators of one grade share their reducers. A few grades share a matrix, since that reduces many rows at the price of one.
pub fn batches<'a>(blocks: impl Iterator<Item = &'a [u32]>) -> Vec<Vec<u32>> {
    let mut batches: Vec<Vec<u32>> = Vec::new();
    for block in blocks {
        match batches.last_mut() {
            Some(last) if last.len() + block.len() <= tuning::SHARED_MATRIX_ROWS => {
                last.extend(block)
            }
            _ => batches.push(block.to_vec()),
        }
    }
    batches
}
