//! Buchberger's algorithm over any field, with the criteria of Gebauer and Möller and the sugar of
//! Giovini and others. It can pause between any two steps, and so take turns with F4.
//!
//! Sources: Buc70, GM88, GMNRT91.

use rustc_hash::FxHashSet;

use super::pairs::{Degree, PairSet};
use super::task::{Answer, Task};
use crate::algebra::numbers::field::Field;
use crate::algebra::polynomials::poly::{Divisors, Monomial, Poly, Reduction};
use crate::algebra::{Control, IntoVec, Result};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Tactics {
    /// Each element is a full remainder by those that are not redundant, which a
    /// [`Reducer`](crate::algebra::polynomials::poly::Reducer) can find again.
    Plain,
    /// A polynomial waits for its turn before its leading term is cancelled at a higher sugar.
    Lazy,
}

pub struct Buchberger<F: Field> {
    /// Without its generators.
    task: Task<F>,
    is_lazy: bool,
    pairs: PairSet,
    /// The elements, and once no pair is left, the reduced basis so far.
    pub divisors: Divisors<F>,
    pub elements: Vec<Element<F>>,
    /// Generators, and remainders that were put off. The next is the last.
    waiting: Vec<(Job, Poly<F>)>,
    reduction: Reduction<F>,
    current: Option<Job>,
    /// Once no pair is left, the elements whose tails are still to be reduced, descending.
    unreduced: Option<Vec<Poly<F>>>,
    /// The pairs that reduce to zero at once. Those that are given beforehand are skipped.
    pub useless: FxHashSet<[usize; 2]>,
    /// The highest that it has worked in.
    pub degree: Degree,
    /// The mean length of the coefficients, in the element where it is greatest.
    pub words: usize,
}

pub struct Element<F: Field> {
    pub source: Source,
    /// The leading coefficient that it had before its content was divided out.
    pub pivot: F::Element,
    pub made_redundant: Vec<usize>,
}

/// What an element is the remainder of.
#[derive(Clone, Copy)]
pub enum Source {
    Generator(usize),
    Pair([usize; 2]),
}

#[derive(Clone, Copy)]
struct Job {
    source: Source,
    sugar: Degree,
    was_put_off: bool,
}

impl<F: Field> Buchberger<F> {
    pub fn new(task: &Task<F>, tactics: Tactics) -> Self {
        let (ring, mut pairs) = (&task.ring, PairSet::new(&task.ring));
        if tactics == Tactics::Lazy && pairs.weights().iter().all(|&weight| weight == 1) {
            pairs = pairs.with_sugar();
        }
        let mut completion = Self {
            task: task.with_generators(Vec::new()),
            is_lazy: tactics == Tactics::Lazy && pairs.uses_sugar(),
            pairs,
            divisors: Divisors::new(ring),
            elements: Vec::new(),
            waiting: Vec::new(),
            reduction: Reduction::new(ring),
            current: None,
            unreduced: None,
            useless: FxHashSet::default(),
            degree: 0,
            words: 0,
        };
        // A generator waits for its degree, like a pair, so that it meets the smaller ones as reducers.
        for (index, f) in task.generators.iter().enumerate().filter(|(_, f)| !f.is_zero()) {
            let sugar = completion.pairs.degree_of(f.monomials());
            completion.put_off(
                Job { source: Source::Generator(index), sugar, was_put_off: false },
                ring.primitive(f),
            );
        }
        completion
    }

    /// Goes on until no pair is left.
    pub fn complete(&mut self, control: &Control) -> Result<()> {
        while self.step(control)? {}
        Ok(())
    }

    /// Goes on until the control has [spent](Control::spent) this much, and says whether the basis is ready.
    pub fn advance(&mut self, work: u64, control: &Control) -> Result<bool> {
        while control.spent() < work {
            if !self.step(control)? && !self.reduce_tails(control)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The reduced basis as far as the task keeps it, largest leading monomial first.
    pub fn finish(&mut self, control: &Control) -> Result<Vec<Poly<F>>> {
        self.advance(u64::MAX, control)?;
        let basis =
            (0..self.divisors.len()).rev().map(|own| self.task.ring.monic(self.divisors.get(own)));
        let basis = basis.into_vec();
        control.check().map(|()| basis)
    }

    pub fn answer(&mut self, control: &Control) -> Result<Answer<F::Element>> {
        Ok(Answer { basis: self.finish(control)?, proved: true })
    }

    /// The pairs and polynomials that are known to be left.
    pub fn backlog(&self) -> usize {
        self.pairs.len() + self.waiting.len()
    }

    /// A minimal basis, once no pair is left.
    pub fn minimal_basis(&self) -> Vec<Poly<F>> {
        let minimal = self.pairs.minimal_elements().iter().map(|&own| self.divisors.get(own));
        minimal.filter(|g| self.task.keeps(g)).cloned().into_vec()
    }

    /// Says whether there was anything to do.
    fn step(&mut self, control: &Control) -> Result<bool> {
        let job = match self.current {
            _ if self.unreduced.is_some() || self.pairs.has_unit() => return Ok(false),
            Some(job) => job,
            None => return self.start_next(control),
        };
        let Some(lead) = self.reduction.lead(&self.divisors, control)? else {
            return self.add_element(job, control).map(|()| true);
        };
        let Some(divisor) = lead.divisor else {
            self.reduction.pass(&self.task.ring.field);
            return Ok(true);
        };
        let sugar = Degree::from(lead.degree) + self.pairs.excess(divisor);
        if self.pairs.uses_sugar() && sugar > job.sugar {
            let is_leading = self.reduction.remainder.is_zero();
            if self.is_lazy && is_leading && self.next_sugar().is_some_and(|next| next < sugar) {
                let rest = self.reduction.finish(&self.task.ring, control)?;
                self.put_off(Job { sugar, was_put_off: true, ..job }, rest);
                self.current = None;
                return Ok(true);
            }
            (self.current, self.degree) = (Some(Job { sugar, ..job }), self.degree.max(sugar));
        }
        self.reduction.cancel(divisor, &self.divisors, control).map(|_| true)
    }

    fn next_sugar(&mut self) -> Option<Degree> {
        let of_pair = self.pairs.smallest(&self.task.ring.order).map(|pair| pair.degree);
        of_pair.into_iter().chain(self.waiting.last().map(|(job, _)| job.sugar)).min()
    }

    fn put_off(&mut self, job: Job, f: Poly<F>) {
        let order = &self.task.ring.order;
        let is_later = |(other, g): &(Job, Poly<F>)| {
            let by_lead = || order.compare(g.leading_monomial(), f.leading_monomial());
            other.sugar.cmp(&job.sugar).then_with(by_lead).is_gt()
        };
        self.waiting.insert(self.waiting.partition_point(is_later), (job, f));
    }

    fn start_next(&mut self, control: &Control) -> Result<bool> {
        let ring = &self.task.ring;
        let pair = self.pairs.smallest(&ring.order);
        let is_first = |sugar: Degree, leading: &Monomial| {
            pair.is_none_or(|own| {
                sugar.cmp(&own.degree).then_with(|| ring.order.compare(leading, own.rank())).is_le()
            })
        };
        let job = match self.waiting.pop_if(|(job, f)| is_first(job.sugar, f.leading_monomial())) {
            Some((job, f)) => self.reduction.start(&f, ring, control).map(|()| job)?,
            None => {
                let Some(pair) = self.pairs.take_smallest(&ring.order) else { return Ok(false) };
                if self.useless.contains(&pair.elements) {
                    return Ok(true);
                }
                self.reduction.start_pair(pair.elements, &pair.lcm, &self.divisors, control)?;
                Job { source: Source::Pair(pair.elements), sugar: pair.degree, was_put_off: false }
            }
        };
        (self.current, self.degree) = (Some(job), self.degree.max(job.sugar));
        control.spend(300).map(|()| true)
    }

    fn add_element(&mut self, job: Job, control: &Control) -> Result<()> {
        self.current = None;
        let remainder = self.reduction.finish(&self.task.ring, control)?;
        if remainder.is_zero() {
            if let (Source::Pair(pair), false) = (job.source, job.was_put_off) {
                self.useless.insert(pair);
            }
            return Ok(());
        }
        let leading = remainder.leading_monomial();
        let excess =
            if self.is_lazy { (job.sugar as u64).saturating_sub(leading.degree()) } else { 0 };
        self.push_divisor(&remainder, excess, control)?;
        let made_redundant = self.pairs.insert(&[leading], job.sugar, control)?;
        if self.is_lazy {
            let (divisors, order) = (&self.divisors, &self.task.ring.order);
            self.pairs.rank_newest(|pair| {
                let second = |own: usize| {
                    let g = divisors.get(own);
                    pair.lcm.without(g.leading_monomial()).times(g.monomials().nth(1)?).ok()
                };
                pair.elements.into_iter().filter_map(second).max_by(|a, b| order.compare(a, b))
            });
        }
        // One with less sugar can still serve better than the element that has replaced it.
        for &old in &made_redundant {
            if self.divisors.excess(old) >= excess {
                self.divisors.retire(old);
            }
        }
        let pivot = remainder.leading_coefficient().clone();
        self.elements.push(Element { source: job.source, pivot, made_redundant });
        Ok(())
    }

    fn push_divisor(&mut self, f: &Poly<F>, excess: u64, control: &Control) -> Result<()> {
        // The content takes a gcd and a division for each coefficient.
        let words =
            f.coefficients().iter().map(|c| self.task.ring.field.words(c)).max().unwrap_or(0);
        control.spend(3000 + f.len() * (20 + 2 * self.task.ring.variables + 10 * words * words))?;
        self.divisors.push(f, excess);
        self.words = self.words.max(self.divisors.words(self.divisors.len() - 1));
        control.check()
    }

    /// One step in reducing each element of a minimal basis by the smaller ones. Says whether there was one.
    fn reduce_tails(&mut self, control: &Control) -> Result<bool> {
        let ring = &self.task.ring;
        let Some(unreduced) = &mut self.unreduced else {
            let mut kept = self.minimal_basis();
            ring.sort_by_leading_monomial(&mut kept);
            (self.divisors, self.reduction) = (Divisors::new(ring), Reduction::new(ring));
            self.unreduced = Some(kept);
            return Ok(true);
        };
        match self.reduction.lead(&self.divisors, control)?.map(|lead| lead.divisor) {
            Some(Some(divisor)) => drop(self.reduction.cancel(divisor, &self.divisors, control)?),
            Some(None) => self.reduction.pass(&ring.field),
            None if self.reduction.remainder.is_zero() => match unreduced.pop() {
                Some(next) => self.reduction.start(&next, ring, control)?,
                None => return Ok(false),
            },
            None => {
                let reduced = self.reduction.finish(ring, control)?;
                self.push_divisor(&reduced, 0, control)?;
            }
        }
        Ok(true)
    }
}
