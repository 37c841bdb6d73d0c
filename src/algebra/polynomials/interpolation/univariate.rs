//! Interpolation of several polynomials in one variable, whose degrees are not known, with early termination.
//!
//! Two methods run on the same values, and the first to end gives the result. Newton's ends when the
//! polynomials so far predict the next values. That of Ben-Or and Tiwari needs nodes in a geometric
//! progression. It ends when the values obey a linear recurrence, whose order is the number of terms.
//!
//! Sources: BT88, KL03.

use itertools::Itertools;

use super::{Plane, random_unit};
use crate::algebra::numbers::field::{Field, Rng};
use crate::algebra::polynomials::univariate::{UnivariateRing, Vandermonde};
use crate::algebra::{IntoVec, Result};

/// The coefficients of all the polynomials at each power that occurs.
pub type Powers<E> = Vec<(usize, Vec<E>)>;

pub struct UnivariateInterpolation<'a, F: Field> {
    ring: UnivariateRing<'a, F>,
    max_degree: usize,
    nodes: Vec<F::Element>,
    differences: Vec<Vec<F::Element>>,
    /// The ratio of the nodes and the values at them, for as long as the sparse method can still win.
    sparse: Option<(F::Element, Plane<F::Element>)>,
}

impl<'a, F: Field> UnivariateInterpolation<'a, F> {
    /// With the values at a first node, which is not zero.
    pub fn new(
        ring: UnivariateRing<'a, F>,
        max_degree: usize,
        node: F::Element,
        values: Vec<F::Element>,
        rng: &mut Rng,
    ) -> Self {
        let may_pay = max_degree > 24 && ring.field.size().is_some();
        let sparse = may_pay.then(|| (random_unit(ring.field, rng), vec![values.clone()]));
        Self { ring, max_degree, nodes: vec![node], differences: vec![values], sparse }
    }

    /// The node at which values are wanted next.
    pub fn next_node(&mut self, rng: &mut Rng) -> F::Element {
        loop {
            let node = match (&self.sparse, self.nodes.last()) {
                (Some((ratio, _)), Some(last)) => self.ring.field.mul(last, ratio),
                _ => self.ring.field.random(rng),
            };
            if !self.nodes.contains(&node) {
                return node;
            }
            self.skip();
        }
    }

    /// For a node at which the caller has no values. That breaks the progression, and ends the sparse method.
    pub fn skip(&mut self) {
        self.sparse = None;
    }

    /// Takes the values at the node from [`Self::next_node`], and gives the polynomials once they are determined.
    pub fn add(
        &mut self,
        node: F::Element,
        values: Vec<F::Element>,
        rng: &mut Rng,
    ) -> Result<Option<Powers<F::Element>>> {
        self.sparse.iter_mut().for_each(|(_, all)| all.push(values.clone()));
        if !self.add_difference(node, values)? || self.nodes.len() > self.max_degree {
            return self.by_newton().map(Some);
        }
        let count = self.nodes.len();
        if 2 * count > self.max_degree {
            self.skip();
        }
        let is_due = count >= 4 && count.is_multiple_of(count.next_power_of_two().div_ceil(8));
        if is_due { self.by_recurrence(rng) } else { Ok(None) }
    }

    /// Adds the next divided differences. False if they are zero, so that the values were predicted.
    fn add_difference(&mut self, node: F::Element, mut values: Vec<F::Element>) -> Result<bool> {
        let (field, mut product) = (self.ring.field, self.ring.field.one());
        self.ring.control.spend(field.work(values.len() * self.nodes.len(), &node))?;
        let mut terms = Vec::new();
        for (earlier, differences) in self.nodes.iter().zip(&self.differences) {
            terms.push((&differences[..], field.neg(&product)));
            product = field.mul(&product, &field.sub(&node, earlier));
        }
        field.add_combination(&mut values, &terms);
        if values.iter().all(|error| field.is_zero(error)) {
            return Ok(false);
        }
        let inverse = field.inverse(&product);
        self.differences.push(values.iter().map(|error| field.mul(error, &inverse)).into_vec());
        self.nodes.push(node);
        Ok(true)
    }

    /// Expands Newton's form into powers, by Horner's rule.
    fn by_newton(&mut self) -> Result<Powers<F::Element>> {
        let (field, mut rows) = (self.ring.field, std::mem::take(&mut self.differences));
        for (k, node) in self.nodes.iter().enumerate().rev().skip(1) {
            self.ring.control.check()?;
            for power in k..rows.len() - 1 {
                let (lower, higher) = rows.split_at_mut(power + 1);
                field.add_multiple(&mut lower[power], &higher[0], &field.neg(node));
            }
        }
        Ok(rows.into_iter().enumerate().into_vec())
    }

    /// A term of degree k adds the root `ratio^k` to the recurrence of the values. A random combination of the polynomials has all their terms.
    fn by_recurrence(&self, rng: &mut Rng) -> Result<Option<Powers<F::Element>>> {
        let (Some((ratio, values)), ring, field) = (&self.sparse, self.ring, self.ring.field)
        else {
            return Ok(None);
        };
        let weights = values[0].iter().map(|_| field.random(rng)).into_vec();
        let recurrence = ring.minimal_recurrence(
            &values.iter().map(|own| field.dot(own.iter().zip(&weights))).into_vec(),
        )?;
        if 2 * recurrence.degree() + 2 > values.len() {
            return Ok(None);
        }
        let candidates = field.powers(ratio, self.max_degree + 1);
        let powers = field
            .values_at(&recurrence, &candidates)
            .iter()
            .positions(|value| field.is_zero(value))
            .into_vec();
        let Some(system) = Vandermonde::new(
            ring,
            powers.iter().map(|&power| candidates[power].clone()).into_vec(),
        )?
        else {
            return Ok(None);
        };
        let inverse = field.inverse(&self.nodes[0]);
        let scales = powers.iter().map(|&power| field.power(&inverse, power as u64)).into_vec();
        let mut found = powers.into_iter().map(|power| (power, Vec::new())).into_vec();
        if found.len() != recurrence.degree() {
            return Ok(None);
        }
        for index in 0..weights.len() {
            let Some(solution) =
                system.solve(&values[1..].iter().map(|own| own[index].clone()).into_vec())?
            else {
                return Ok(None);
            };
            for ((_, coefficients), c, scale) in itertools::izip!(&mut found, &solution, &scales) {
                coefficients.push(field.mul(c, scale));
            }
        }
        Ok(Some(found))
    }
}
