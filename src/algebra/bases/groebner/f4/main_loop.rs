//! The main loop of F4: degree by degree, pairs and generators become basis elements.
//!
//! Sources: Fau99.

use std::cmp::Reverse;

use super::goal::{HilbertBound, NewElements};
use super::store::Stored;
use super::workspace::Workspace;
use super::{F4, Mode};
use crate::algebra::bases::groebner::pairs::{Degree, Pair, PairSet};
use crate::algebra::numbers::linalg::KernelField;
use crate::algebra::polynomials::poly::{Order, Poly};
use crate::algebra::{Gauge, IntoVec, Result, order_by_key};

pub struct MainLoop<'a, 'w, F: KernelField> {
    f4: F4<'a, F>,
    workspace: &'w mut Workspace<'a, F>,
    pairs: PairSet,
    goal: Option<HilbertBound>,
    /// The work of the matrices in which likely pairs did not suffice.
    wasted: u64,
}

impl<'a, 'w, F: KernelField> MainLoop<'a, 'w, F> {
    pub fn new(
        f4: F4<'a, F>,
        workspace: &'w mut Workspace<'a, F>,
        goal: impl FnOnce(&PairSet) -> Option<HilbertBound>,
    ) -> Self {
        let pairs = PairSet::new(f4.ring);
        Self { f4, workspace, goal: goal(&pairs), pairs, wasted: 0 }
    }

    /// Builds a Gröbner basis from the generators, which are the first `inputs`, and gives the
    /// elements of a minimal one.
    pub fn run(mut self, generators: &[Poly<F>], inputs: &[Stored]) -> Result<Vec<usize>> {
        let degrees = generators.iter().map(|f| self.pairs.degree_of(f.monomials()));
        let mut waiting = degrees.zip(inputs.iter().copied()).into_vec();
        order_by_key(&mut waiting, |&(degree, _)| Reverse(degree));

        while let Some(degree) =
            self.pairs.lowest_degree().into_iter().chain(waiting.last().map(|next| next.0)).min()
            && !self.pairs.has_unit()
        {
            self.f4.control.report(Gauge::Degree, degree);
            let due = waiting.split_off(waiting.partition_point(|&(later, _)| later > degree));
            let generators = due.into_iter().map(|(_, generator)| generator).into_vec();
            let pairs = self.pairs.take_degree(degree);
            match self.new_elements(degree)? {
                NewElements::Reached => break,
                NewElements::AtMost(0) => {}
                NewElements::AtMost(count) => self.reduce_for(count, degree, pairs, generators)?,
                NewElements::Unknown => self.reduce(degree, pairs, generators, None).map(drop)?,
            }
        }
        if let Some(goal) = &mut self.goal
            && !self.workspace.is_proved
        {
            self.workspace.is_proved =
                goal.is_reached(&self.pairs, self.workspace.work, self.f4.control)?;
        }
        Ok(self.pairs.minimal_elements().to_vec())
    }

    fn new_elements(&mut self, degree: Degree) -> Result<NewElements> {
        let Some(goal) = &mut self.goal else { return Ok(NewElements::Unknown) };
        let new_elements =
            goal.new_elements(degree, &self.pairs, self.workspace.work, self.f4.control)?;
        self.goal.take_if(|_| new_elements.is_none());
        Ok(new_elements.unwrap_or(NewElements::Unknown))
    }

    /// Reduces no more pairs than it takes to get `count` elements.
    fn reduce_for(
        &mut self,
        mut count: usize,
        degree: Degree,
        mut pairs: Vec<Pair>,
        mut generators: Vec<Stored>,
    ) -> Result<()> {
        let (order, work) = (&self.f4.ring.order, self.workspace.work);
        // In grevlex a try costs nearly a whole matrix, and its rows are the dearest to replay.
        let may_try = match *order == Order::GREVLEX {
            true => self.wasted == 0 && self.f4.mode != Mode::Learning,
            false => self.wasted <= work / 3,
        };
        if may_try && let Some(likely) = take_likely(&mut pairs, count, order) {
            let found =
                self.reduce(degree, likely, std::mem::take(&mut generators), Some(count))?;
            if self.goal.is_some() && found == count {
                return Ok(());
            }
            self.wasted += self.workspace.work - work;
            count -= found;
        }
        self.reduce(degree, pairs, generators, self.goal.as_ref().map(|_| count)).map(drop)
    }

    /// Adds the elements that these give to the basis, and counts them.
    fn reduce(
        &mut self,
        degree: Degree,
        pairs: Vec<Pair>,
        generators: Vec<Stored>,
        at_most: Option<usize>,
    ) -> Result<usize> {
        let new = self.workspace.reduce(pairs, generators, at_most)?;
        let leading = new.iter().map(|&f| self.workspace.leading_monomial(f)).into_vec();
        let leading = leading.iter().map(|own| &**own).into_vec();
        self.goal.take_if(|_| leading.iter().any(|&own| self.pairs.degree_of([own]) < degree));
        for &f in &new {
            self.workspace.add_to_basis(f);
        }
        for redundant in self.pairs.insert(&leading, degree, self.f4.control)? {
            self.workspace.retire(redundant);
        }
        Ok(new.len())
    }
}

/// Takes out the pairs that most often suffice for `count` new elements, unless that is most of them.
/// In grevlex they have the largest lcms. In other orders the smallest do nearly as well, and
/// need far fewer reducers.
fn take_likely(pairs: &mut Vec<Pair>, count: usize, order: &Order) -> Option<Vec<Pair>> {
    let is_grevlex = *order == Order::GREVLEX;
    let taken = if is_grevlex { count + count / 16 + 2 } else { 2 * count };
    (3 * taken <= 2 * pairs.len()).then(|| {
        pairs.sort_by(|a, b| order.compare(&b.lcm, &a.lcm));
        if is_grevlex {
            pairs.drain(..taken).into_vec()
        } else {
            pairs.split_off(pairs.len() - taken)
        }
    })
}
