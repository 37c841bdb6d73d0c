//! The maps on Schreyer's frame, a level at a time, and the generators that their constant parts cancel.
//!
//! A generator's leading term is mapped two levels down and reduced to zero there. The multipliers
//! of that reduction are the rest of its image. All generators of one grade share a matrix. A term
//! that no leading term divides must cancel in the end, so it is never written down.
//!
//! Sources: Sch80.

use rustc_hash::FxHashMap;

use super::arithmetic::Arithmetic;
use super::image::{Image, Images, Monomials, Term};
use super::levels::{Grade, Level};
use super::matrix::{Builder, Rules, batches};
use super::{Frame, Purpose};
use crate::algebra::numbers::linalg::Span;
use crate::algebra::polynomials::domain::Scalar;
use crate::algebra::polynomials::poly::Monomial;
use crate::algebra::{Control, Gauge, IntoVec, Result, parallel};

/// The generators of one level, by grade.
pub type Blocks = FxHashMap<Grade, Vec<u32>>;

pub fn blocks(level: &Level) -> Blocks {
    let mut blocks = Blocks::default();
    (0..).zip(level).for_each(|(index, own)| blocks.entry(own.grade).or_default().push(index));
    blocks
}

/// The map that starts at one level.
pub struct Maps<'a, F: Arithmetic> {
    pub field: &'a F,
    pub control: &'a Control,
    frame: &'a Frame<'a>,
    pub blocks: Vec<Blocks>,
    pub level: usize,
    pub images: Images<F::Element>,
    /// By level, whether a generator's image has an independent constant part.
    pub is_cancelling: Vec<Vec<bool>>,
}

/// Division by the images of the generators of the upper of two levels.
struct ByLeadingTerms<'a> {
    levels: [&'a Level; 2],
    keeps_all: bool,
}

impl Rules for ByLeadingTerms<'_> {
    /// The eldest generator that fits is taken, so that no leading term is reduced by its own row.
    fn reducer(&self, monomial: &Monomial, generator: u32) -> Option<(u32, Option<&Monomial>)> {
        let [parents, level] = self.levels;
        let mut children = parents[generator as usize].children.clone();
        let child = children.find(|&child| level[child as usize].monomial.divides(monomial))?;
        Some((child, Some(&level[child as usize].monomial)))
    }

    /// For the ranks, a term is of use only if it is constant, or if its multiples can be reduced.
    fn is_recorded(&self, term: Term) -> bool {
        self.keeps_all
            || term.monomial == Monomials::ONE
            || !self.levels[1][term.generator as usize].children.is_empty()
    }
}

impl<'a, F: Arithmetic> Maps<'a, F> {
    /// That of level 1.
    pub(super) fn new(
        frame: &'a Frame,
        field: &'a F,
        coefficient: &dyn Fn(&Scalar) -> F::Element,
        control: &'a Control,
    ) -> Self {
        let mut monomials = Monomials::new(frame.variables);
        let all = frame.images.iter().map(|f| {
            let terms = f.iter().map(|(monomial, position, c)| {
                (
                    Term { monomial: monomials.intern(monomial), generator: *position as u32 },
                    coefficient(c),
                )
            });
            let (terms, coefficients) = terms.unzip();
            Image { terms, coefficients }
        });
        let images = Images { all: all.into_vec(), monomials };
        let is_cancelling = frame.levels.iter().map(|own| vec![false; own.len()]).into_vec();
        let blocks = frame.levels.iter().map(blocks).into_vec();
        Self { field, control, frame, blocks, level: 1, images, is_cancelling }
    }

    /// The highest degree in which a map from this level or a later one can have a constant.
    pub fn highest_with_constants(&self, level: usize) -> Option<u64> {
        let pairs = self.blocks[level - 1..].windows(2);
        pairs
            .flat_map(|pair| {
                pair[1].keys().filter(|own| pair[0].contains_key(own)).map(|own| own.0)
            })
            .max()
    }

    /// Goes to the next level, up to a degree, and gives back the images that it leaves.
    pub fn advance(&mut self, highest: u64) -> Result<Images<F::Element>> {
        self.level += 1;
        self.control.report(Gauge::Maps, self.level);
        let [parents, lower, level] = [2, 1, 0].map(|below| &self.frame.levels[self.level - below]);
        let rules = ByLeadingTerms {
            levels: [parents, lower],
            keeps_all: self.frame.purpose == Purpose::Matrices,
        };
        let wanted = batches(
            self.blocks[self.level]
                .iter()
                .filter(|(grade, _)| grade.0 <= highest)
                .map(|own| &own.1[..]),
        );
        let solved = parallel::try_map(&wanted, |block| {
            let leading = block
                .iter()
                .map(|&own| &level[own as usize])
                .map(|own| (&*own.monomial, own.parent));
            Builder::new(self.field, &self.images, &rules, self.control)
                .relations(&leading.into_vec())
        });
        let mut next = Images {
            all: vec![Image::default(); level.len()],
            monomials: Monomials::new(self.frame.variables),
        };
        wanted.iter().zip(solved?).for_each(|(block, own)| next.place(block, own));
        Ok(std::mem::replace(&mut self.images, next))
    }

    /// The generators of a grade, one level down, on which a constant can cancel. The image lies in
    /// the kernel of the map before, where these determine the other coordinates.
    pub fn open_columns(&self, grade: &Grade) -> Vec<u32> {
        let block = self.blocks[self.level - 1].get(grade).into_iter().flatten();
        block.copied().filter(|&own| !self.is_cancelling[self.level - 1][own as usize]).into_vec()
    }

    /// For each grade, generators whose constant parts span all. `observe` gets each minor that is not zero.
    pub fn cancel(
        &mut self,
        observe: &(dyn Fn(F::Element) + Sync),
    ) -> Result<Vec<(Grade, Vec<u32>)>> {
        let (field, lower) = (self.field, &self.blocks[self.level - 1]);
        let with_constants =
            self.blocks[self.level].iter().filter(|(grade, _)| lower.contains_key(grade));
        let found = parallel::try_map(with_constants, |(grade, rows)| {
            let columns: FxHashMap<u32, usize> =
                self.open_columns(grade).into_iter().zip(0..).collect();
            let (mut span, mut independent) = (Span::new(field), Vec::new());
            for &row in rows {
                let mut entries = vec![field.zero(); columns.len()];
                let constants = self.images.all[row as usize]
                    .terms()
                    .filter(|(term, _)| term.monomial == Monomials::ONE);
                let mut placed = constants
                    .filter_map(|(term, c)| Some((columns.get(&term.generator)?, c)))
                    .peekable();
                if span.rank() < columns.len() && placed.peek().is_some() {
                    placed.for_each(|(&column, c)| entries[column] = c.clone());
                    independent.extend(span.insert(entries, self.control)?.then_some(row));
                }
            }
            observe(span.minor());
            Ok((*grade, independent))
        })?;
        for &row in found.iter().flat_map(|(_, rows)| rows) {
            self.is_cancelling[self.level][row as usize] = true;
        }
        Ok(found)
    }
}
