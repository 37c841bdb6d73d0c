//! The critical pairs that remain to be reduced, pruned by the criteria of Gebauer and Möller.

use crate::algebra::poly::{
    DegreeLimit, Monomial, MonomialBuf, Order, PolyRing, minimal_members, weigh,
};
use crate::algebra::{Control, Result};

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
            minimal: Vec::new(),
            pairs: Vec::new(),
        }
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
        self.pairs.extract_if(.., |pair| pair.degree == degree).collect()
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

    /// Adds a basis element, and returns the elements that it makes redundant.
    pub fn insert(
        &mut self,
        leading: &Monomial,
        sugar: Degree,
        control: &Control,
    ) -> Result<Vec<usize>> {
        control
            .spend(2 * self.pairs.len() + self.minimal.len() * (10 + leading.exponents().len()))?;
        self.drop_pairs_chained_through(leading);

        let new = self.elements.len();
        let excess =
            if self.uses_sugar { (sugar - weigh(&self.weights, leading)).max(0) } else { 0 };
        for partner in self.partners(leading) {
            let other = &self.elements[partner];
            let lcm = leading.lcm(&other.leading);
            let degree = weigh(&self.weights, &lcm) + excess.max(other.excess);
            self.pairs.push(Pair { elements: [partner, new], mask: lcm.mask(), lcm, degree });
        }

        let redundant = self
            .minimal
            .extract_if(.., |&mut old| leading.divides(&self.elements[old].leading))
            .collect();
        self.minimal.push(new);
        self.elements.push(Element { leading: leading.to_owned(), excess });
        Ok(redundant)
    }

    /// A pair is not needed if `leading` divides its lcm and makes a smaller lcm with both ends.
    fn drop_pairs_chained_through(&mut self, leading: &Monomial) {
        let mask = leading.mask();
        self.pairs.retain(|pair| {
            let has_same_lcm = |&element: &usize| {
                let maxima = leading.pairs(&self.elements[element].leading).map(|(a, b)| a.max(b));
                maxima.eq(pair.lcm.exponents().iter().copied())
            };
            mask & !pair.mask != 0
                || !leading.divides(&pair.lcm)
                || pair.elements.iter().any(has_same_lcm)
        });
    }

    /// The elements to pair a new one with: one for each minimal lcm, unless a coprime one has it.
    fn partners(&self, leading: &Monomial) -> Vec<usize> {
        let leading_of = |element: usize| &*self.elements[element].leading;
        // Most minimal lcms are `leading` times one variable, and they rule out most of the rest.
        let mut next_to_leading = Vec::new();
        let mut candidates = Vec::new();
        for &old in &self.minimal {
            let other = leading_of(old);
            if !self.limits.iter().all(|limit| limit.admits_lcm(leading, other)) {
                continue;
            }
            let is_covered =
                next_to_leading.iter().any(|&variable| other[variable] > leading[variable]);
            if !is_covered || other.is_coprime_to(leading) {
                let cofactor = other.without(leading);
                if cofactor.degree() == 1 {
                    next_to_leading.extend(cofactor.support());
                }
                candidates.push((old, cofactor));
            }
        }
        let is_coprime = |old: usize| leading_of(old).is_coprime_to(leading);
        candidates.sort_by_cached_key(|&(old, _)| !is_coprime(old));
        let cofactors: Vec<_> = candidates.iter().map(|(_, cofactor)| cofactor).collect();
        minimal_members(&cofactors)
            .into_iter()
            .map(|index| candidates[index].0)
            .filter(|&old| !is_coprime(old))
            .collect()
    }
}
