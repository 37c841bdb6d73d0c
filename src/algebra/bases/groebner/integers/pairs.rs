//! The pairs of a basis over the integers, pruned by the criteria of Gebauer and Möller on whole terms.
//!
//! Sources: GM88, Lic12.

use num_bigint::BigInt;
use num_traits::{One, Zero};

use crate::algebra::numbers::integer::gcd;
use crate::algebra::polynomials::domain::Domain;
use crate::algebra::polynomials::poly::{Monomial, MonomialBuf, Poly, PolyRing, weigh};
use crate::algebra::{Control, IntoVec, Ordered, Result, order_by};

/// Its coefficient is positive.
#[derive(Clone, PartialEq)]
pub struct Term {
    pub coefficient: BigInt,
    pub monomial: MonomialBuf,
    mask: u64,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Kind {
    /// The combination that leads with the gcd of the two coefficients.
    Gcd,
    /// The one in which the leading terms cancel.
    Lcm,
}

pub struct Pair {
    pub elements: [usize; 2],
    pub kind: Kind,
    /// That gcd or lcm, on the lcm of the monomials.
    pub term: Term,
    pub degree: i128,
}

pub struct Pairs {
    ring: PolyRing<Domain>,
    weights: Option<Vec<i64>>,

    pub leading: Vec<Term>,
    /// The elements whose leading term no other divides.
    pub minimal: Vec<usize>,
    /// The next is the last.
    pairs: Vec<Pair>,
}

impl Term {
    pub fn new(coefficient: BigInt, monomial: MonomialBuf) -> Self {
        Self { coefficient, mask: monomial.mask(), monomial }
    }

    fn divides(&self, other: &Self) -> bool {
        self.mask & !other.mask == 0
            && self.coefficient.bits() <= other.coefficient.bits()
            && self.monomial.divides(&other.monomial)
            && (self.coefficient.is_one() || (&other.coefficient % &self.coefficient).is_zero())
    }

    fn has_lcm(&self, other: &Self, lcm: &Self) -> bool {
        let (a, b) = (&self.coefficient, &other.coefficient);
        self.monomial.lcm(&other.monomial) == lcm.monomial && a / gcd(a, b) * b == lcm.coefficient
    }
}

impl Pairs {
    pub fn new(ring: &PolyRing<Domain>, generators: &[Poly<Domain>]) -> Self {
        let (leading, minimal, pairs) = Default::default();
        Self {
            ring: ring.clone(),
            weights: Self::weights(ring, generators),
            leading,
            minimal,
            pairs,
        }
    }

    /// Those by which pairs go. Without any, they go by the order alone: sugar would let the coefficients swell.
    pub fn weights(ring: &PolyRing<Domain>, generators: &[Poly<Domain>]) -> Option<Vec<i64>> {
        let are_homogeneous =
            || generators.iter().all(|f| f.is_homogeneous()).then(|| vec![1; ring.variables]);
        ring.order.grading(ring.variables).or_else(are_homogeneous)
    }

    pub fn degree(&self, monomial: &Monomial) -> i128 {
        self.weights.as_ref().map_or(0, |weights| weigh(weights, monomial))
    }

    pub fn next_degree(&self) -> Option<i128> {
        self.pairs.last().map(|pair| pair.degree)
    }

    /// `None` too for a gcd that some element has reached meanwhile.
    pub fn take(&mut self) -> Option<Pair> {
        self.pairs.pop().filter(|pair| pair.kind == Kind::Lcm || !self.reaches(&pair.term))
    }

    fn reaches(&self, term: &Term) -> bool {
        self.minimal.iter().any(|&own| self.leading[own].divides(term))
    }

    /// Adds an element, and gives those that it makes redundant.
    pub fn insert(&mut self, new: Term, control: &Control) -> Result<Vec<usize>> {
        let (element, leading) = (self.leading.len(), &self.leading);
        let words = 1 + new.coefficient.bits() as usize / 64;
        control.spend(self.minimal.len() * (600 + 50 * words * words) + 10 * self.pairs.len())?;
        self.pairs.retain(|pair| {
            let is_end = |&own: &usize| leading[own].has_lcm(&new, &pair.term);
            !new.divides(&pair.term) || (pair.kind == Kind::Lcm && pair.elements.iter().any(is_end))
        });
        let mut candidates = Vec::new();
        for &old in &self.minimal {
            let Term { coefficient, monomial, .. } = &self.leading[old];
            if !self.ring.limits.iter().all(|limit| limit.admits_lcm(monomial, &new.monomial)) {
                continue;
            }
            let (lcm, common) = (monomial.lcm(&new.monomial), gcd(coefficient, &new.coefficient));
            let degree = self.degree(&lcm);
            let pair = |kind, coefficient| Pair {
                elements: [old, element],
                kind,
                term: Term::new(coefficient, lcm.clone()),
                degree,
            };
            let is_coprime = common.is_one() && monomial.is_coprime_to(&new.monomial);
            candidates
                .push((pair(Kind::Lcm, coefficient / &common * &new.coefficient), !is_coprime));
            if common != *coefficient && common != new.coefficient {
                candidates.push((pair(Kind::Gcd, common), true));
            }
        }
        // A divisor comes before its multiples, and of equals a coprime pair, which is not needed.
        let rank = |(pair, is_needed): &(Pair, bool)| {
            (pair.term.monomial.degree(), pair.term.coefficient.bits(), *is_needed)
        };
        let mut kept: Vec<(Pair, bool)> = Vec::new();
        for (pair, is_needed) in candidates.into_iter().ordered_by_key(rank) {
            control.spend(5 * kept.len())?;
            if !kept
                .iter()
                .any(|(other, _)| other.kind == pair.kind && other.term.divides(&pair.term))
            {
                kept.push((pair, is_needed));
            }
        }
        let redundant = self.minimal.extract_if(.., |old| new.divides(&leading[*old])).into_vec();
        self.minimal.push(element);
        self.leading.push(new);
        kept.retain(|(pair, is_needed)| {
            *is_needed && (pair.kind == Kind::Lcm || !self.reaches(&pair.term))
        });
        self.pairs.extend(kept.into_iter().map(|(pair, _)| pair));
        let order = &self.ring.order;
        order_by(&mut self.pairs, |a, b| {
            let by_monomial = || order.compare(&b.term.monomial, &a.term.monomial);
            let rest = |own: &Pair| (own.kind, own.term.coefficient.bits());
            b.degree.cmp(&a.degree).then_with(by_monomial).then_with(|| rest(b).cmp(&rest(a)))
        });
        Ok(redundant)
    }
}
