//! The critical pairs that remain to be reduced, pruned by the criteria of Gebauer and Möller.
//!
//! Sources: GM88.

use std::ops::Range;

use crate::algebra::polynomials::poly::{
    DegreeLimit, Monomial, MonomialBuf, Order, PolyRing, weigh,
};
use crate::algebra::{Control, IntoVec, Result, parallel};

/// The least number of tests of divisibility that is handed to another thread.
const GRAIN: usize = 50_000;

/// A weighted degree, or the sugar that stands in for it.
pub type Degree = i128;

#[derive(Clone, Debug)]
pub struct Pair {
    /// Two basis elements, by the sequence of their insertion.
    pub elements: [usize; 2],
    pub lcm: MonomialBuf,
    pub degree: Degree,
    mask: u64,
    /// The leading monomial of the S-polynomial, if it is known and no more terms cancel.
    leading: Option<MonomialBuf>,
}

impl Pair {
    /// Of the pairs of one degree, the smallest by this comes first.
    pub fn rank(&self) -> &Monomial {
        self.leading.as_ref().unwrap_or(&self.lcm)
    }
}

pub struct PairSet {
    weights: Vec<i64>,
    /// Under an order that is not graded, pairs are ranked by sugar: the degree that they would
    /// have if the input had been made homogeneous.
    uses_sugar: bool,
    limits: Vec<DegreeLimit>,
    elements: Vec<Element>,
    /// Those of the elements' leading monomials.
    masks: Vec<u64>,
    /// The elements whose leading monomial no later one divides.
    minimal: Vec<usize>,
    pairs: Vec<Pair>,
    /// The pairs among so many elements descend.
    sorted_elements: usize,
}

struct Element {
    leading: MonomialBuf,
    /// The sugar less the degree of the leading monomial.
    excess: Degree,
}

impl PairSet {
    pub fn new<F>(ring: &PolyRing<F>) -> Self {
        let grading = ring.order.grading(ring.variables);
        Self {
            uses_sugar: grading.is_none(),
            weights: grading.unwrap_or_else(|| vec![1; ring.variables]),
            limits: ring.limits.clone(),
            elements: Vec::new(),
            masks: Vec::new(),
            minimal: Vec::new(),
            pairs: Vec::new(),
            sorted_elements: 0,
        }
    }

    /// Ranks by sugar in a graded order too.
    pub fn with_sugar(self) -> Self {
        Self { uses_sugar: true, ..self }
    }

    pub fn len(&self) -> usize {
        self.pairs.len()
    }

    pub fn weights(&self) -> &[i64] {
        &self.weights
    }

    /// The highest degree among `monomials`, on the scale by which pairs are ranked.
    pub fn degree_of<'a>(&self, monomials: impl IntoIterator<Item = &'a Monomial>) -> Degree {
        monomials.into_iter().map(|monomial| weigh(&self.weights, monomial)).max().unwrap_or(0)
    }

    pub fn lowest_degree(&self) -> Option<Degree> {
        self.pairs.iter().map(|pair| pair.degree).min()
    }

    pub fn take_degree(&mut self, degree: Degree) -> Vec<Pair> {
        self.pairs.extract_if(.., |pair| pair.degree == degree).into_vec()
    }

    /// Of the pairs of lowest degree, one with the smallest [rank](Pair::rank).
    pub fn smallest(&mut self, order: &Order) -> Option<&Pair> {
        let compare = |a: &Pair, b: &Pair| {
            b.degree.cmp(&a.degree).then_with(|| order.compare(b.rank(), a.rank()))
        };
        let sorted = std::mem::replace(&mut self.sorted_elements, self.elements.len());
        if sorted < self.elements.len() {
            let mut new =
                self.pairs.split_off(self.pairs.partition_point(|own| own.elements[1] < sorted));
            new.sort_by(compare);
            let places = new
                .iter()
                .map(|pair| self.pairs.partition_point(|old| compare(old, pair).is_lt()))
                .into_vec();
            let mut passed = places.first().copied().unwrap_or(self.pairs.len());
            let mut later = self.pairs.split_off(passed).into_iter();
            for (pair, place) in new.into_iter().zip(places) {
                self.pairs
                    .extend(later.by_ref().take(place - std::mem::replace(&mut passed, place)));
                self.pairs.push(pair);
            }
            self.pairs.extend(later);
        }
        self.pairs.last()
    }

    /// Gives the pairs of the element that was just inserted the leading monomials of their S-polynomials.
    pub fn rank_newest(&mut self, leading: impl Fn(&Pair) -> Option<MonomialBuf>) {
        let newest = self.elements.len() - 1;
        let pairs = self.pairs.iter_mut().rev().take_while(|own| own.elements[1] == newest);
        pairs.for_each(|pair| pair.leading = leading(pair));
    }

    pub fn take_smallest(&mut self, order: &Order) -> Option<Pair> {
        self.smallest(order)?;
        self.pairs.pop()
    }

    /// The sugar of an element less the degree of its leading monomial.
    pub fn excess(&self, element: usize) -> Degree {
        self.elements[element].excess
    }

    pub fn uses_sugar(&self) -> bool {
        self.uses_sugar
    }

    pub fn into_pairs(self) -> Vec<Pair> {
        self.pairs
    }

    /// The elements that make up a minimal basis once no pair is left.
    pub fn minimal_elements(&self) -> &[usize] {
        &self.minimal
    }

    pub fn element_count(&self) -> usize {
        self.elements.len()
    }

    pub fn has_unit(&self) -> bool {
        self.elements.last().is_some_and(|element| element.leading.is_one())
    }

    pub fn minimal_monomials(&self) -> impl Iterator<Item = &Monomial> {
        self.minimal.iter().map(|&element| &*self.elements[element].leading)
    }

    /// Adds basis elements in turn, and returns the elements that they make redundant.
    pub fn insert(
        &mut self,
        leading: &[&Monomial],
        sugar: Degree,
        control: &Control,
    ) -> Result<Vec<usize>> {
        let new = self.elements.len()..self.elements.len() + leading.len();
        for &leading in leading {
            let excess =
                if self.uses_sugar { (sugar - weigh(&self.weights, leading)).max(0) } else { 0 };
            self.elements.push(Element { leading: leading.to_owned(), excess });
            self.masks.push(leading.mask());
        }
        self.minimal.extend(new.clone());
        let after = |element: usize| new.start.max(element + 1)..new.end;
        let grain = GRAIN.div_ceil(new.len().max(1));

        // An element has pairs with those up to the first that divides it.
        let superseded = parallel::tabulate(0..self.minimal.len(), grain, |index| {
            let old = self.minimal[index];
            self.divisors(after(old), &self.elements[old].leading, self.masks[old]).next()
        });
        let share = GRAIN.div_ceil(10 * self.minimal.len() + 1);
        let pairs = parallel::try_tabulate(new.clone(), share, |element| {
            let others =
                self.minimal.iter().zip(&superseded).take_while(|(old, _)| **old < element);
            let others = others.filter(|(_, by)| by.is_none_or(|by| by >= element));
            self.pairs_of(element, others.map(|(&old, _)| old), control)
        });
        let mut all = std::mem::take(&mut self.pairs);
        all.extend(pairs?.into_iter().flatten());
        let is_chained = |pair: &Pair| self.is_chained(pair, after(pair.elements[1]));
        if all.len() < 2 * grain {
            all.retain(|pair| !is_chained(pair));
        } else {
            let mut chained =
                parallel::tabulate(0..all.len(), grain, |own| is_chained(&all[own])).into_iter();
            all.retain(|_| chained.next() == Some(false));
        }
        self.pairs = all;
        control.spend(1000 + (self.pairs.len() + self.minimal.len()) * (6 + new.len()))?;
        let mut superseded = superseded.into_iter();
        Ok(self.minimal.extract_if(.., |_| superseded.next().flatten().is_some()).into_vec())
    }

    /// Those of the `elements` whose leading monomial divides a monomial with this mask.
    fn divisors(
        &self,
        elements: Range<usize>,
        monomial: &Monomial,
        mask: u64,
    ) -> impl Iterator<Item = usize> {
        let likely =
            elements.clone().zip(&self.masks[elements]).filter(move |(_, own)| *own & !mask == 0);
        likely
            .map(|(element, _)| element)
            .filter(|&own| self.elements[own].leading.divides(monomial))
    }

    /// A pair is not needed if a `later` element divides its lcm and makes a smaller lcm with both ends.
    fn is_chained(&self, pair: &Pair, later: Range<usize>) -> bool {
        self.divisors(later, &pair.lcm, pair.mask).any(|link| {
            pair.elements.iter().all(|&end| {
                let exponents = self.elements[link].leading.pairs(&self.elements[end].leading);
                exponents.map(|(a, b)| a.max(b)).ne(pair.lcm.exponents().iter().copied())
            })
        })
    }

    /// The pairs of an element with `others`: one for each minimal lcm. A coprime one is not needed, and its lcm divides no other.
    fn pairs_of(
        &self,
        element: usize,
        others: impl Iterator<Item = usize>,
        control: &Control,
    ) -> Result<Vec<Pair>> {
        let Element { leading, excess } = &self.elements[element];
        let (leading_of, variables) =
            (|own: usize| &*self.elements[own].leading, self.weights.len());
        let support = leading.support().into_vec();
        // Each lcm as a multiple of `leading`: the degree and the variables of the factor.
        let (mut factors, mut single) = (Vec::new(), 0);
        for old in others.filter(|&old| self.masks[old] & self.masks[element] != 0) {
            let own = leading_of(old);
            if support.iter().any(|&variable| own[variable] > 0)
                && self.limits.iter().all(|limit| limit.admits_lcm(leading, own))
            {
                let (degree, mask) = (own.degree_without(leading), own.mask_without(leading));
                single |= if degree == 1 && variables <= 64 { mask } else { 0 };
                factors.push((degree, self.elements[old].excess, old, mask));
            }
        }
        let mut work = 4 * self.minimal.len() + factors.len() * (10 + variables);
        // Most minimal lcms are `leading` times one variable, and they rule out most of the rest.
        factors.retain(|&(degree, .., mask)| degree == 1 || mask & single == 0);
        factors.sort_unstable();
        let (mut pairs, mut masks): (Vec<Pair>, Vec<(u64, usize)>) = Default::default();
        for (.., old, mask) in factors {
            let divides = |other: usize| {
                let exponents =
                    leading_of(other).exponents().iter().zip(leading_of(old).pairs(leading));
                exponents.fold(true, |all, (&a, (b, c))| all & (a <= b.max(c)))
            };
            work += 40 + masks.len();
            if !masks.iter().any(|&(own, other)| own & !mask == 0 && divides(other)) {
                let lcm = leading.lcm(leading_of(old));
                let degree = weigh(&self.weights, &lcm) + excess.max(&self.elements[old].excess);
                masks.push((mask, old));
                pairs.push(Pair {
                    elements: [old, element],
                    mask: lcm.mask(),
                    lcm,
                    degree,
                    leading: None,
                });
            }
        }
        control.spend(work + pairs.len() * (200 + 12 * variables)).map(|()| pairs)
    }
}
