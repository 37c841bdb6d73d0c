//! Buchberger's algorithm as the paper of 1970 has it, reporting every step. It can be read beside
//! sections 2.3 and 2.4; the chain criterion and the choice of pairs are later additions.
//!
//! Sources: Buc70, CLO15.

use std::collections::BTreeSet;

use crate::algebra::numbers::field::Field;
use crate::algebra::polynomials::poly::{
    DivisionStep, Monomial, MonomialBuf, Poly, PolyRing, Polynomial, SPolynomial,
};
use crate::algebra::{Control, Result};

/// Which pair is taken next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Selection {
    /// By index: (1, 2), (1, 3), ..., (2, 3), ...
    First,
    /// The smallest lcm.
    Normal,
    /// The lowest degree that the pair would have in a homogenised run.
    Sugar,
    /// All pairs of the elements at hand by index, before any pair with a newer one.
    Rounds,
}

/// Which pairs are skipped.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Criteria {
    None,
    /// Those with coprime leading monomials: S2.
    Coprime,
    /// Also by the chain criterion.
    Chain,
    /// Also by S1.
    All,
}

/// What textbooks differ in.
#[derive(Clone, Copy, Debug)]
pub struct Rules {
    pub selection: Selection,
    pub criteria: Criteria,
    /// Whether a remainder is made monic before it is adjoined.
    pub is_monic: bool,
    /// Whether each element is divided by the others, at the start and whenever one is added.
    pub interreduces: bool,
}

impl Rules {
    /// Those of the paper's example.
    pub const PAPER: Self = Self {
        selection: Selection::First,
        criteria: Criteria::Coprime,
        is_monic: true,
        interreduces: false,
    };
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Skip {
    /// S1: the pair has an element whose leading monomial is a multiple of another's.
    Superseded { element: usize, by: usize },
    /// S2.
    Coprime,
    /// This element's leading monomial divides the lcm, and its pairs with both are done.
    Chain(usize),
}

/// Elements are known by their index: the generators, then each new remainder.
pub enum Event<'a, F: Field> {
    /// A round begins, with the pairs of so many elements.
    Round {
        elements: usize,
    },
    Skipped {
        pair: [usize; 2],
        lcm: &'a Monomial,
        reason: Skip,
    },
    Formed {
        pair: [usize; 2],
        s: &'a SPolynomial<F>,
    },
    Divided(DivisionStep<'a, F>),
    /// Unless it is zero, the remainder becomes element `index`.
    Reduced {
        remainder: &'a Poly<F>,
        index: usize,
    },
    /// The others are about to divide this element.
    Rewriting {
        element: usize,
        polynomial: &'a Poly<F>,
    },
    /// Its remainder takes its place.
    Rewritten {
        element: usize,
        remainder: &'a Poly<F>,
    },
    /// The lcm of the last pair was this element's leading monomial: the case S1.
    Superseded {
        element: usize,
        by: usize,
    },
}

pub struct Textbook<'a, F: Field> {
    ring: &'a PolyRing<F>,
    rules: Rules,
    /// The elements of the current round.
    round: usize,
    basis: Vec<Poly<F>>,
    sugar: Vec<u64>,
    superseded_by: Vec<Option<usize>>,
    waiting: BTreeSet<[usize; 2]>,
    /// The pairs whose S-polynomials are known to be accounted for.
    done: BTreeSet<[usize; 2]>,
}

impl<'a, F: Field> Textbook<'a, F> {
    /// Zero generators keep their places and take part in no pair.
    pub fn new(ring: &'a PolyRing<F>, generators: &[Poly<F>], rules: Rules) -> Self {
        let (basis, sugar, superseded_by, waiting, done) = Default::default();
        let mut run = Self { ring, rules, round: 0, basis, sugar, superseded_by, waiting, done };
        generators.iter().for_each(|f| run.adjoin(f.clone(), f.degree()));
        run
    }

    pub fn ring(&self) -> &'a PolyRing<F> {
        self.ring
    }

    /// The generators, followed by each new remainder.
    pub fn complete(
        mut self,
        control: &Control,
        observe: &mut dyn FnMut(Event<F>),
    ) -> Result<Vec<Poly<F>>> {
        self.interreduce(control, observe)?;
        // Once a constant is there, every further S-polynomial reduces to zero.
        while !self.basis.iter().any(|g| !g.is_zero() && g.is_constant())
            && let Some((_, remainder, sugar)) = self.next_remainder(control, observe)?
        {
            let element = if self.rules.is_monic { self.ring.monic(&remainder) } else { remainder };
            self.adjoin(element, sugar);
            self.interreduce(control, observe)?;
        }
        self.basis.retain(|g| !(self.rules.interreduces && g.is_zero()));
        Ok(self.basis)
    }

    /// An element whose leading monomial changes has its pairs to do again.
    fn interreduce(&mut self, control: &Control, observe: &mut dyn FnMut(Event<F>)) -> Result<()> {
        while self.rules.interreduces
            && let Some((element, _, _)) = reducible_term(&self.basis)
        {
            let old = std::mem::replace(&mut self.basis[element], self.ring.zero());
            observe(Event::Rewriting { element, polynomial: &old });
            let remainder = self
                .ring
                .divide(&old, &self.basis, control, |step| observe(Event::Divided(step)))?
                .remainder;
            observe(Event::Rewritten { element, remainder: &remainder });
            if remainder.is_zero() || remainder.leading_monomial() != old.leading_monomial() {
                self.waiting.retain(|pair| !pair.contains(&element));
                self.done.retain(|pair| !pair.contains(&element));
                let others = (0..self.basis.len())
                    .filter(|&other| !self.basis[other].is_zero() && !remainder.is_zero());
                self.waiting.extend(others.map(|other| [other.min(element), other.max(element)]));
            }
            self.basis[element] =
                if self.rules.is_monic { self.ring.monic(&remainder) } else { remainder };
        }
        Ok(())
    }

    /// Buchberger's criterion: the first pair that leaves a remainder, if any does.
    pub fn first_failure(
        mut self,
        control: &Control,
        observe: &mut dyn FnMut(Event<F>),
    ) -> Result<Option<[usize; 2]>> {
        Ok(self.next_remainder(control, observe)?.map(|(pair, ..)| pair))
    }

    /// Works through pairs until one leaves a remainder.
    fn next_remainder(
        &mut self,
        control: &Control,
        observe: &mut dyn FnMut(Event<F>),
    ) -> Result<Option<Remainder<F>>> {
        while let Some(pair) = self.select() {
            control.spend(100 * self.waiting.len())?;
            self.waiting.remove(&pair);
            if self.rules.selection == Selection::Rounds && pair[1] >= self.round {
                self.round = self.basis.len();
                observe(Event::Round { elements: self.round });
            }
            let lcm = self.lcm(pair);
            if let Some(reason) = self.reason_to_skip(pair, &lcm) {
                self.done.extend((!matches!(reason, Skip::Superseded { .. })).then_some(pair));
                observe(Event::Skipped { pair, lcm: &lcm, reason });
                continue;
            }
            let s = self.ring.s_polynomial(&self.basis[pair[0]], &self.basis[pair[1]], control)?;
            observe(Event::Formed { pair, s: &s });
            let mut sugar = self.pair_sugar(pair);
            let division = self.ring.divide(&s.polynomial, &self.basis, control, |step| {
                sugar = step.subtracted.iter().fold(sugar, |sugar, (divisor, term)| {
                    sugar.max(self.sugar[*divisor] + term.degree())
                });
                observe(Event::Divided(step));
            })?;
            observe(Event::Reduced { remainder: &division.remainder, index: self.basis.len() });
            self.done.insert(pair);

            let [j, k] = pair;
            if self.rules.criteria == Criteria::All
                && let Some([element, by]) = [[k, j], [j, k]]
                    .into_iter()
                    .find(|&[element, _]| *self.leading(element) == *lcm)
                && self.superseded_by[element].is_none()
            {
                self.superseded_by[element] = Some(by);
                observe(Event::Superseded { element, by });
            }
            if !division.remainder.is_zero() {
                return Ok(Some((pair, division.remainder, sugar)));
            }
        }
        Ok(None)
    }

    fn adjoin(&mut self, element: Poly<F>, sugar: u64) {
        let new = self.basis.len();
        if !element.is_zero() {
            self.waiting
                .extend((0..new).filter(|&old| !self.basis[old].is_zero()).map(|old| [old, new]));
        }
        self.basis.push(element);
        self.sugar.push(sugar);
        self.superseded_by.push(None);
    }

    fn select(&self) -> Option<[usize; 2]> {
        if let Selection::First | Selection::Rounds = self.rules.selection {
            let of_round = self.waiting.range(..[self.round, 0]).find(|pair| pair[1] < self.round);
            return of_round.or(self.waiting.first()).copied();
        }
        let sugar =
            |pair| if self.rules.selection == Selection::Sugar { self.pair_sugar(pair) } else { 0 };
        let ranked = self.waiting.iter().map(|&pair| (sugar(pair), self.lcm(pair), pair));
        ranked
            .min_by(|a, b| a.0.cmp(&b.0).then_with(|| self.ring.order.compare(&a.1, &b.1)))
            .map(|(.., pair)| pair)
    }

    fn reason_to_skip(&self, [j, k]: [usize; 2], lcm: &Monomial) -> Option<Skip> {
        if self.rules.criteria >= Criteria::Coprime
            && self.leading(j).is_coprime_to(self.leading(k))
        {
            return Some(Skip::Coprime);
        }
        let superseded = [j, k].into_iter().find_map(|element| {
            Some(Skip::Superseded { element, by: self.superseded_by[element]? })
        });
        let is_done = |a: usize, b: usize| self.done.contains(&[a.min(b), a.max(b)]);
        let chain = || {
            (0..self.basis.len())
                .find(|&i| is_done(i, j) && is_done(i, k) && self.leading(i).divides(lcm))
                .map(Skip::Chain)
        };
        (self.rules.criteria >= Criteria::Chain).then(|| superseded.or_else(chain))?
    }

    fn leading(&self, element: usize) -> &Monomial {
        self.basis[element].leading_monomial()
    }

    fn lcm(&self, [j, k]: [usize; 2]) -> MonomialBuf {
        self.leading(j).lcm(self.leading(k))
    }

    fn pair_sugar(&self, pair: [usize; 2]) -> u64 {
        let degree = self.lcm(pair).degree();
        pair.into_iter()
            .map(|element| self.sugar[element] + degree - self.leading(element).degree())
            .max()
            .unwrap_or(0)
    }
}

/// The first element with a monomial that the leading monomial of another divides, that monomial, and the other.
pub fn reducible_term<E>(polynomials: &[Polynomial<E>]) -> Option<(usize, &Monomial, usize)> {
    polynomials.iter().enumerate().find_map(|(element, f)| {
        f.monomials().find_map(|monomial| {
            let divides = |&other: &usize| {
                other != element
                    && !polynomials[other].is_zero()
                    && polynomials[other].leading_monomial().divides(monomial)
            };
            Some((element, monomial, (0..polynomials.len()).find(divides)?))
        })
    })
}

/// A pair, what its S-polynomial reduces to, and the sugar of that.
type Remainder<F> = ([usize; 2], Poly<F>, u64);
