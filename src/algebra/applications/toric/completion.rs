//! Buchberger's algorithm on vectors that generate the ideal of their lattice.
//!
//! A vector is kept with its positive part leading. Beside the usual criteria there is one more:
//! two monomials that share a bounded variable lie in a multiple of a smaller fibre, where by
//! induction the result is a basis. So a vector whose reduction cancels such a variable is dropped.
//!
//! Sources: HM09.

use std::collections::BTreeMap;

use itertools::{Itertools, izip};
use num_traits::Zero;

use super::index::SupportIndex;
use super::vectors::{Entry, Masks, all_pairs, count_vectors, negate};
use crate::algebra::numbers::integer::Word;
use crate::algebra::{Control, IntoVec, Result, parallel};

/// Pairs that are reduced side by side, by the vectors known before.
const BATCH: usize = 512;

/// Whether the positive part of a vector leads; `None` if the coordinates that count are zero.
pub type Ranking<'a, W> = &'a (dyn Fn(&[W]) -> Result<Option<bool>> + Sync);

/// The coordinates that count, which come first. Any others are only carried along.
pub struct Setting<'a, W: Entry> {
    /// Positive. Pairs are taken by ascending degree under these.
    pub weights: Vec<W::Sum>,
    pub is_bounded: Vec<bool>,
    pub ranking: Ranking<'a, W>,
    pub control: &'a Control,
}

pub struct LatticeBuchberger<'a, W: Entry> {
    setting: Setting<'a, W>,
    masks: Masks<W>,
    vectors: Vec<Vec<W>>,
    summaries: Vec<Summary>,
    /// Whether a later leading monomial divides that of a vector.
    is_redundant: Vec<bool>,
    index: SupportIndex,
}

#[derive(Clone, Copy)]
struct Summary {
    leading: u128,
    /// The bounded variables of the other monomial.
    trailing: u128,
}

#[derive(Default)]
struct Due {
    pairs: Vec<[u32; 2]>,
    generators: Vec<usize>,
}

/// What a new vector means for the earlier ones.
struct Partners<D> {
    pairs: Vec<(D, [u32; 2])>,
    redundant: Vec<usize>,
}

impl<'a, W: Entry> LatticeBuchberger<'a, W> {
    /// A minimal Gröbner basis.
    pub fn basis(setting: Setting<'a, W>, generators: Vec<Vec<W>>) -> Result<Vec<Vec<W>>> {
        let mut completion = Self::new(setting);
        completion.run(generators, false)?;
        Ok(completion.minimal().map(|index| completion.vectors[index].clone()).into_vec())
    }

    /// The reduced Gröbner basis.
    pub fn reduced_basis(setting: Setting<'a, W>, generators: Vec<Vec<W>>) -> Result<Vec<Vec<W>>> {
        let mut completion = Self::new(setting);
        completion.run(generators, false)?;
        let reduced = |index: usize| {
            let mut vector = completion.vectors[index].clone();
            completion.reduce_trailing(&mut vector).map(|_| vector)
        };
        completion.minimal().map(reduced).try_vec()
    }

    /// A minimal generating subset. The weights must be zero on the lattice.
    pub fn minimal_generators(
        setting: Setting<'a, W>,
        generators: Vec<Vec<W>>,
    ) -> Result<Vec<Vec<W>>> {
        Self::new(setting).run(generators, true)
    }

    fn new(setting: Setting<'a, W>) -> Self {
        let (masks, (vectors, summaries, is_redundant)) =
            (Masks::new(setting.weights.len(), 128), Default::default());
        Self { setting, masks, vectors, summaries, is_redundant, index: SupportIndex::new() }
    }

    /// Returns the generators that did not follow from what came before them.
    fn run(
        &mut self,
        mut generators: Vec<Vec<W>>,
        stops_after_generators: bool,
    ) -> Result<Vec<Vec<W>>> {
        let mut queue: BTreeMap<W::Sum, Due> = BTreeMap::new();
        for (index, generator) in generators.iter_mut().enumerate() {
            if self.orient(generator)? {
                queue.entry(self.degree(generator, generator)?).or_default().generators.push(index);
            }
        }
        let last = queue.keys().next_back().filter(|_| stops_after_generators).cloned();
        let mut needed = Vec::new();
        while let Some((_, due)) = queue.pop_first() {
            let known = self.vectors.len();
            for batch in due.pairs.chunks(BATCH) {
                let remainders = parallel::try_map(batch.chunks(BATCH / 8), |pairs| {
                    let difference = &mut Vec::new();
                    pairs.iter().map(|&pair| self.remainder_of_pair(pair, difference)).try_vec()
                })?;
                for remainder in parallel::joined(remainders).into_iter().flatten() {
                    self.add(remainder)?;
                }
            }
            for index in due.generators {
                if self.add(generators[index].clone())? {
                    needed.push(std::mem::take(&mut generators[index]));
                }
            }
            let partners = parallel::try_map(known..self.vectors.len(), |new| self.partners(new));
            for Partners { pairs, redundant } in partners? {
                redundant.into_iter().for_each(|old| self.is_redundant[old] = true);
                for (degree, pair) in pairs
                    .into_iter()
                    .filter(|(degree, _)| last.as_ref().is_none_or(|last| degree <= last))
                {
                    queue.entry(degree).or_default().pairs.push(pair);
                }
            }
        }
        Ok(needed)
    }

    fn minimal(&self) -> impl Iterator<Item = usize> {
        (0..self.vectors.len()).filter(|&index| !self.is_redundant[index])
    }

    /// Adds the remainder of an oriented vector, and says whether there was one.
    fn add(&mut self, mut vector: Vec<W>) -> Result<bool> {
        if !(self.reduce_leading(&mut vector)? && self.reduce_trailing(&mut vector)?) {
            return Ok(false);
        }
        let bounded = self.masks.mask(&self.setting.is_bounded, |&is_bounded| is_bounded);
        let summary = Summary {
            leading: self.masks.positive(&vector),
            trailing: self.masks.negative(&vector) & bounded,
        };
        self.index.insert(summary.leading, self.vectors.len());
        self.summaries.push(summary);
        self.is_redundant.push(false);
        self.vectors.push(vector);
        count_vectors(self.vectors.len(), self.setting.control).map(|()| true)
    }

    fn remainder_of_pair(
        &self,
        [a, b]: [u32; 2],
        difference: &mut Vec<W>,
    ) -> Result<Option<Vec<W>>> {
        difference.clone_from(&self.vectors[a as usize]);
        W::subtract(difference, &self.vectors[b as usize])?;
        Ok((self.orient(difference)? && self.reduce_leading(difference)?)
            .then(|| difference.clone()))
    }

    /// False if nothing is left of the vector.
    fn orient(&self, vector: &mut [W]) -> Result<bool> {
        let leads = (self.setting.ranking)(vector)?;
        if leads == Some(false) {
            negate(vector);
        }
        Ok(leads.is_some())
    }

    /// False if the vector can be dropped.
    fn reduce_leading(&self, vector: &mut [W]) -> Result<bool> {
        while let Some(reducer) = self.reducer(vector)? {
            if self.share_trailing(vector, reducer) {
                return Ok(false);
            }
            self.subtract(vector, reducer)?;
            if !self.orient(vector)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// False if the vector can be dropped.
    fn reduce_trailing(&self, vector: &mut [W]) -> Result<bool> {
        negate(vector);
        while let Some(reducer) = self.reducer(vector)? {
            if self.share_trailing(vector, reducer) {
                return Ok(false);
            }
            self.subtract(vector, reducer)?;
        }
        negate(vector);
        Ok(true)
    }

    /// A known vector whose positive part divides that of `vector`.
    fn reducer(&self, vector: &[W]) -> Result<Option<&[W]>> {
        self.setting.control.spend(500)?;
        let found = self
            .index
            .find(self.masks.positive(vector), |known| self.divides(&self.vectors[known], vector));
        Ok(found.map(|known| &self.vectors[known][..]))
    }

    fn divides(&self, divisor: &[W], multiple: &[W]) -> bool {
        all_pairs(&divisor[..self.masks.length], multiple, |a, b| !a.is_positive() | (a <= b))
    }

    fn share_trailing(&self, a: &[W], b: &[W]) -> bool {
        izip!(&self.setting.is_bounded, a, b).fold(false, |any, (&is_bounded, a, b)| {
            any | (is_bounded & a.is_negative() & b.is_negative())
        })
    }

    /// Subtracts `reducer` as often as its positive part fits.
    fn subtract(&self, vector: &mut [W], reducer: &[W]) -> Result<()> {
        W::subtract(vector, reducer)?;
        if self.divides(reducer, vector) {
            let fits = reducer[..self.masks.length]
                .iter()
                .zip(&*vector)
                .filter(|(part, _)| part.is_positive());
            let times = fits
                .map(|(part, whole)| whole.clone() / part.clone())
                .min()
                .unwrap_or_else(W::zero);
            W::subtract(vector, &reducer.iter().map(|entry| entry.times(&times)).try_vec()?)?;
        }
        Ok(())
    }

    /// Of the lcm of the two positive parts.
    fn degree(&self, a: &[W], b: &[W]) -> Result<W::Sum> {
        let exponents = a.iter().zip(b).map(|(a, b)| a.max(b)).zip(&self.setting.weights);
        let mut terms = exponents.filter(|(exponent, _)| exponent.is_positive());
        terms.try_fold(W::Sum::zero(), |sum, (exponent, weight)| {
            sum.plus(&weight.times(&W::Sum::from(exponent.clone()))?)
        })
    }

    /// The pairs of a vector with earlier ones whose lcms are minimal, less those known to vanish.
    fn partners(&self, new: usize) -> Result<Partners<W::Sum>> {
        self.setting.control.spend(5 * new)?;
        let (own, vector) = (self.summaries[new], &self.vectors[new][..self.masks.length]);
        let (mut candidates, mut redundant) = (Vec::new(), Vec::new());
        // The variables that make an lcm by themselves, and so rule out every other with them.
        let mut covered = 0;
        for (old, summary) in self.summaries[..new].iter().enumerate() {
            let beyond = summary.leading & !own.leading;
            if own.leading & !summary.leading == 0 && self.divides(vector, &self.vectors[old]) {
                redundant.push(old);
            }
            if beyond & covered != 0 || self.is_redundant[old] {
                continue;
            }
            let only = (beyond.is_power_of_two() && self.masks.is_exact())
                .then(|| only_further_variable(vector, &self.vectors[old]))
                .flatten();
            covered |= only.map_or(0, |variable| self.masks.coordinate(variable));
            candidates.push((old, beyond, only.is_some()));
        }
        candidates.retain(|&(_, beyond, is_single)| is_single || beyond & covered == 0);
        let vanishes = |old: usize| {
            let other = self.summaries[old];
            own.leading & other.leading == 0
                || (own.trailing & other.trailing != 0
                    && (self.masks.is_exact() || self.share_trailing(vector, &self.vectors[old])))
        };
        let candidates = candidates
            .into_iter()
            .map(|(old, beyond, _)| (beyond.count_ones(), !vanishes(old), old, beyond));
        let (mut minimal, mut pairs) = (Vec::<(u128, usize)>::new(), Vec::new());
        for (_, is_wanted, old, beyond) in
            candidates.sorted_unstable_by_key(|&(size, is_wanted, old, _)| (size, is_wanted, old))
        {
            let other = &self.vectors[old];
            let divides_lcm = |smaller: &[W]| {
                izip!(vector, other, smaller)
                    .fold(true, |all, (a, b, c)| all & (!c.is_positive() | (c <= a) | (c <= b)))
            };
            if !minimal
                .iter()
                .any(|&(mask, smaller)| mask & !beyond == 0 && divides_lcm(&self.vectors[smaller]))
            {
                minimal.push((beyond, old));
                if is_wanted {
                    pairs.push((self.degree(vector, other)?, [new as u32, old as u32]));
                }
            }
        }
        Ok(Partners { pairs, redundant })
    }
}

/// The variable x for which the lcm of the positive parts is x times the first, if there is one.
fn only_further_variable<W: Word>(own: &[W], other: &[W]) -> Option<usize> {
    let further =
        own.iter().zip(other).positions(|(own, other)| other.is_positive() && other > own);
    let variable = further.exactly_one().ok()?;
    (other[variable].clone() - own[variable].clone().max(W::zero())).is_one().then_some(variable)
}
