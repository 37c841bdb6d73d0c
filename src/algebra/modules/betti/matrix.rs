//! The matrix that gives the images of the generators of one level and grade.

use std::ops::Range;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::frame::{Generator, Level};
use crate::algebra::domain::Domain;
use crate::algebra::field::{Field, PrimeField, Residues};
use crate::algebra::linalg::{Kernel, KernelField, Row, SparseMatrix};
use crate::algebra::poly::{Monomial, MonomialBuf};
use crate::algebra::{Control, Result};

/// A monomial, by its id, times a generator.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Term {
    pub monomial: u32,
    pub generator: u32,
}

/// It is monic, and only its leading term has a fixed place: the first.
#[derive(Clone)]
pub struct Image<E> {
    pub terms: Vec<Term>,
    pub coefficients: Vec<E>,
}

/// Monomials with ids that count up from that of 1.
pub struct Monomials {
    by_id: Vec<MonomialBuf>,
    ids: FxHashMap<MonomialBuf, u32>,
}

/// The two levels below the one that is wanted, and the map between them.
pub struct Lower<'a, E> {
    pub levels: [&'a Level; 2],
    pub images: &'a [Image<E>],
    pub monomials: &'a Monomials,
}

/// The columns and the entries of a row.
type Remainder<E> = (Vec<u32>, Vec<E>);

pub trait Arithmetic: Field {
    fn remainders(
        &self,
        matrix: &SparseMatrix,
        pool: Vec<Self::Element>,
        control: &Control,
    ) -> Result<Vec<Remainder<Self::Element>>> {
        one_by_one(self, matrix, &pool, control)
    }
}

impl Arithmetic for Domain {}

impl Arithmetic for PrimeField {
    fn remainders(
        &self,
        matrix: &SparseMatrix,
        pool: Vec<u32>,
        control: &Control,
    ) -> Result<Vec<Remainder<u32>>> {
        if matrix.target_count() < 3 {
            return one_by_one(self, matrix, &pool, control);
        }
        let rows = matrix.remainders(&pool.into(), &Kernel::new(self), control)?;
        Ok(rows.into_iter().map(|mut row| (row.columns, row.values.planes.remove(0))).collect())
    }
}

impl Arithmetic for Residues {
    fn remainders(
        &self,
        matrix: &SparseMatrix,
        pool: Vec<Self::Element>,
        control: &Control,
    ) -> Result<Vec<Remainder<Self::Element>>> {
        if matrix.target_count() < 8 || self.characteristic().bits() > Kernel::MAX_BITS {
            return one_by_one(self, matrix, &pool, control);
        }
        let kernel = &Kernel::new(self);
        let rows = matrix.remainders(&Self::planes(&pool, kernel), kernel, control)?;
        Ok(rows
            .into_iter()
            .map(|row| (row.columns, Self::into_elements(row.values, kernel)))
            .collect())
    }
}

fn one_by_one<F: Field>(
    field: &F,
    matrix: &SparseMatrix,
    pool: &[F::Element],
    control: &Control,
) -> Result<Vec<Remainder<F::Element>>> {
    let sparse = |row: Vec<F::Element>| (0..).zip(row).filter(|(_, c)| !field.is_zero(c)).unzip();
    matrix.divisions(field, pool, control).map_ok(|own| sparse(own.remainder)).collect()
}

/// No leading term divides this term.
const DROPPED: u32 = u32::MAX;
const UNKNOWN: u32 = u32::MAX;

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
        let leading = generators.map(leading).collect_vec();
        let targets: Vec<_> = leading.iter().map(|&term| self.entries(term, 0)).try_collect()?;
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
            targets.collect(),
        );
        let remainders = self.field.remainders(&matrix, self.pool, self.control)?;

        let mut used = Monomials::new(self.monomials.variables());
        let mut moved = |term: &Term| Term {
            monomial: used.intern(self.monomials.get(term.monomial)),
            ..*term
        };
        let kept = kept.iter().map(&mut moved).collect_vec();
        let image = |(leading, (columns, values)): (&Term, Remainder<F::Element>)| Image {
            terms: [moved(leading)]
                .into_iter()
                .chain(columns.iter().map(|&own| kept[own as usize]))
                .collect(),
            coefficients: [self.field.one()].into_iter().chain(values).collect(),
        };
        let images = leading.iter().zip(remainders).map(image).collect();
        Ok((images, used))
    }

    /// Appends the image of `multiple` from a term on, and says where that lies.
    fn entries(&mut self, multiple: Term, first: usize) -> Result<Range<usize>> {
        let (lower, start) = (self.lower, self.columns.len());
        let image = &lower.images[multiple.generator as usize];
        self.control.spend(100 + 20 * image.terms.len())?;
        let mut products = self.products.remove(&multiple.monomial).unwrap_or_default();
        for (term, c) in image.terms().skip(first) {
            let product = products.entry(term.monomial).or_insert(UNKNOWN);
            if *product == UNKNOWN {
                let own = self
                    .monomials
                    .get(multiple.monomial)
                    .times(lower.monomials.get(term.monomial))?;
                *product = self.monomials.intern(&own);
            }
            let reducer = self.reducer(Term { monomial: *product, generator: term.generator });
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
    let (mut sequence, mut done) = (awaited.iter().positions(|&count| count == 0).collect_vec(), 0);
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

impl<E> Default for Image<E> {
    fn default() -> Self {
        Self { terms: Vec::new(), coefficients: Vec::new() }
    }
}

impl<E> Image<E> {
    pub fn terms(&self) -> impl Iterator<Item = (&Term, &E)> {
        self.terms.iter().zip(&self.coefficients)
    }
}

impl Monomials {
    pub const ONE: u32 = 0;

    pub fn new(variables: usize) -> Self {
        let mut monomials = Self { by_id: Vec::new(), ids: FxHashMap::default() };
        monomials.intern(&MonomialBuf::one(variables));
        monomials
    }

    pub fn variables(&self) -> usize {
        self.by_id[0].exponents().len()
    }

    pub fn get(&self, id: u32) -> &Monomial {
        &self.by_id[id as usize]
    }

    pub fn iter(&self) -> impl Iterator<Item = &Monomial> {
        self.by_id.iter().map(|monomial| &**monomial)
    }

    pub fn intern(&mut self, monomial: &Monomial) -> u32 {
        self.ids.get(monomial).copied().unwrap_or_else(|| {
            self.ids.insert(monomial.to_owned(), self.by_id.len() as u32);
            self.by_id.push(monomial.to_owned());
            self.by_id.len() as u32 - 1
        })
    }
}
