//! The matrix that gives the images of the generators of one level and grade.

use std::collections::hash_map::Entry;
use std::ops::Range;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::arithmetic::{Arithmetic, Remainder};
use super::frame::{Generator, Level};
use super::image::{Image, Monomials, Term};
use crate::algebra::numbers::field::Field;
use crate::algebra::numbers::linalg::{Row, SparseMatrix};
use crate::algebra::{Control, IntoVec, Result};

/// The two levels below the one that is wanted, and the map between them.
pub struct Lower<'a, E> {
    pub levels: [&'a Level; 2],
    pub images: &'a [Image<E>],
    pub monomials: &'a Monomials,
}

/// No leading term divides this term.
const DROPPED: u32 = u32::MAX;

/// Each reducer has one more entry, a 1 in a free column of its own, which records its multiplier.
pub struct Builder<'a, F: Field> {
    field: &'a F,
    lower: &'a Lower<'a, F::Element>,
    control: &'a Control,
    /// The multipliers of rows, and their products with the monomials of images.
    monomials: Monomials,
    /// The ids of such products, by multiplier.
    products: FxHashMap<u32, Products>,
    /// The reducer of each term that has been met, or [`DROPPED`].
    reducer_of: FxHashMap<Term, u32>,
    /// Multiples of the generators of the upper level.
    reducers: Vec<Term>,
    /// By the numbers of the reducers, until they are sorted.
    columns: Vec<u32>,
    pool: Vec<F::Element>,
}

type Products = FxHashMap<u32, u32>;

impl<'a, F: Arithmetic> Builder<'a, F> {
    pub fn new(field: &'a F, lower: &'a Lower<'a, F::Element>, control: &'a Control) -> Self {
        let (products, reducer_of, reducers, columns, pool) = Default::default();
        let monomials = Monomials::new(lower.monomials.variables());
        Self { field, lower, control, monomials, products, reducer_of, reducers, columns, pool }
    }

    /// The images, and the monomials that they refer to.
    pub fn images<'g>(
        mut self,
        generators: impl Iterator<Item = &'g Generator>,
    ) -> Result<(Vec<Image<F::Element>>, Monomials)> {
        let leading = |own: &Generator| Term {
            monomial: self.monomials.intern(&own.monomial),
            generator: own.parent,
        };
        let leading = generators.map(leading).into_vec();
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
        // A term is of use later if it is constant, or if its multiples can be reduced.
        let is_kept = |term: Term| {
            term.monomial == Monomials::ONE
                || !self.lower.levels[1][term.generator as usize].children.is_empty()
        };
        let (mut reducers, mut kept) = (Vec::new(), Vec::new());
        for (place, &reducer) in (0..).zip(&sequence) {
            let mut tail = tails[reducer].clone();
            if is_kept(self.reducers[reducer]) {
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
        let mut moved = |term: &Term| Term {
            monomial: used.intern(self.monomials.get(term.monomial)),
            ..*term
        };
        let kept = kept.iter().map(&mut moved).into_vec();
        let image = |(leading, (columns, values)): (&Term, Remainder<F::Element>)| Image {
            terms: [moved(leading)]
                .into_iter()
                .chain(columns.iter().map(|&own| kept[own as usize]))
                .into_vec(),
            coefficients: [self.field.one()].into_iter().chain(values).into_vec(),
        };
        let images = leading.iter().zip(remainders).map(image).into_vec();
        Ok((images, used))
    }

    /// Appends the image of `multiple` from a term on, and says where that lies.
    fn entries(&mut self, multiple: Term, first: usize) -> Result<Range<usize>> {
        let (lower, start) = (self.lower, self.columns.len());
        let image = &lower.images[multiple.generator as usize];
        self.control.spend(100 + 20 * image.terms.len())?;
        let mut products = self.products.remove(&multiple.monomial).unwrap_or_default();
        for (term, c) in image.terms().skip(first) {
            let monomial = match products.entry(term.monomial) {
                Entry::Occupied(known) => *known.get(),
                Entry::Vacant(place) => {
                    let multiplier = self.monomials.get(multiple.monomial);
                    let product = multiplier.times(lower.monomials.get(term.monomial))?;
                    *place.insert(self.monomials.intern(&product))
                }
            };
            let reducer = self.reducer(Term { monomial, ..*term });
            if reducer != DROPPED {
                self.columns.push(reducer);
                self.pool.push(c.clone());
            }
        }
        self.products.insert(multiple.monomial, products);
        Ok(start..self.columns.len())
    }

    /// The eldest generator that fits is taken, so that no leading term is reduced by its own row.
    fn reducer(&mut self, term: Term) -> u32 {
        *self.reducer_of.entry(term).or_insert_with(|| {
            let ([parents, level], monomial) =
                (self.lower.levels, self.monomials.get(term.monomial));
            let mut children = parents[term.generator as usize].children.clone();
            let divides = |&child: &u32| level[child as usize].monomial.divides(monomial);
            let Some(generator) = children.find(divides) else { return DROPPED };
            let multiplier = monomial.without(&level[generator as usize].monomial);
            self.reducers.push(Term { monomial: self.monomials.intern(&multiplier), generator });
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
