//! The critical pairs that remain to be reduced, pruned by the criteria of Gebauer and Möller.

use std::ops::Range;

use crate::algebra::polynomials::poly::{
    DegreeLimit, Monomial, MonomialBuf, Order, PolyRing, minimal_members, weigh,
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
        }
    }

    pub fn weights(&self) -> &[i64] {
        &self.weights
    }

    /// The highest degree among `monomials`, on the scale by which pairs are ranked.
    pub fn degree_of<'a>(&self, monomials: impl IntoIterator<Item = &'a Monomial>) -> Degree {
        monomials.into_iter().map(|monomial| weigh(&self.weights, monomial)).max().unwrap_or(0)
    }

    /// The sugar of `shift` times an element.
    pub fn sugar_of_multiple(&self, element: usize, shift: &Monomial) -> Degree {
        let element = &self.elements[element];
        element.excess + weigh(&self.weights, &element.leading) + weigh(&self.weights, shift)
    }

    pub fn lowest_degree(&self) -> Option<Degree> {
        self.pairs.iter().map(|pair| pair.degree).min()
    }

    pub fn take_degree(&mut self, degree: Degree) -> Vec<Pair> {
        self.pairs.extract_if(.., |pair| pair.degree == degree).into_vec()
    }

    /// Of the pairs of lowest degree, one with the smallest lcm.
    pub fn take_smallest(&mut self, order: &Order) -> Option<Pair> {
        let compare = |a: &Pair, b: &Pair| {
            a.degree.cmp(&b.degree).then_with(|| order.compare(&a.lcm, &b.lcm))
        };
        let smallest =
            (0..self.pairs.len()).min_by(|&a, &b| compare(&self.pairs[a], &self.pairs[b]))?;
        Some(self.pairs.swap_remove(smallest))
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
            control.spend(2 * self.pairs.len() + self.minimal.len() * (10 + self.weights.len()))?;
            let others =
                self.minimal.iter().zip(&superseded).take_while(|(old, _)| **old < element);
            let others = others.filter(|(_, by)| by.is_none_or(|by| by >= element));
            Ok(self.pairs_of(element, others.map(|(&old, _)| old)))
        });
        self.pairs.extend(pairs?.into_iter().flatten());

        let chained = parallel::tabulate(0..self.pairs.len(), grain, |index| {
            let pair = &self.pairs[index];
            self.is_chained(pair, after(pair.elements[1]))
        });
        let (mut chained, mut superseded) = (chained.into_iter(), superseded.into_iter());
        self.pairs.retain(|_| chained.next() == Some(false));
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

    /// The pairs of an element with `others`: one for each minimal lcm, unless a coprime one has it.
    fn pairs_of(&self, element: usize, others: impl Iterator<Item = usize>) -> Vec<Pair> {
        let Element { leading, excess } = &self.elements[element];
        let leading_of = |element: usize| &*self.elements[element].leading;
        let mut others = others
            .filter(|&old| {
                self.limits.iter().all(|limit| limit.admits_lcm(leading, leading_of(old)))
            })
            .map(|old| (old, leading_of(old).degree_without(leading)))
            .into_vec();

        // Most minimal lcms are `leading` times one variable, and they rule out most of the rest.
        let exceeds = |old: usize, variable: usize| leading_of(old)[variable] > leading[variable];
        let next_to_leading = others.iter().filter(|&&(_, degree)| degree == 1);
        let mut variables = next_to_leading
            .filter_map(|&(old, _)| (0..self.weights.len()).find(|&own| exceeds(old, own)))
            .into_vec();
        variables.sort_unstable();
        variables.dedup();
        others.retain(|&(old, degree)| {
            degree == 1 || !variables.iter().any(|&own| exceeds(old, own))
        });

        let is_coprime = |old: usize| leading_of(old).is_coprime_to(leading);
        others.sort_by_cached_key(|&(old, _)| !is_coprime(old));
        let cofactors = others.iter().map(|&(old, _)| leading_of(old).without(leading)).into_vec();
        let partners = minimal_members(&cofactors).into_iter().map(|index| others[index].0);
        let pairs = partners.filter(|&old| !is_coprime(old)).map(|old| {
            let lcm = leading.lcm(leading_of(old));
            let degree = weigh(&self.weights, &lcm) + excess.max(&self.elements[old].excess);
            Pair { elements: [old, element], mask: lcm.mask(), lcm, degree }
        });
        pairs.into_vec()
    }
}
