//! Homogeneous vectors: their minimal generators and their syzygies.
//!
//! Each generator gets a further position as a tag. The part of a Gröbner basis that lies in the
//! tags alone holds the relations, and it is computed only up to the degree of the last minimal one.

use std::sync::Arc;

use itertools::Itertools;

use super::free::Weight;
use super::{Betti, FreeModule, Submodule, Vector};
use crate::algebra::bases::groebner::{Engine, Task};
use crate::algebra::bases::ideal::Ideal;
use crate::algebra::polynomials::domain::Domain;
use crate::algebra::polynomials::poly::{Order, Poly, PolyRing};
use crate::algebra::{IntoVec, Ordered, Result};

/// A submodule whose generators are homogeneous, once its positions have their degrees.
#[derive(Clone)]
pub struct Graded(Submodule);

impl Submodule {
    /// `None` unless the generators as they are, or else the elements of the basis, are homogeneous.
    pub fn graded(&self, engine: &Engine) -> Result<Option<Graded>> {
        if let Some(graded) = self.with_degrees()? {
            return Ok(Some(graded));
        }
        let ideal = Arc::new(Ideal::from_basis(self.ideal.basis(&Order::GREVLEX, engine)?));
        Self { free: self.free.clone(), ideal }.with_degrees()
    }

    /// `None` unless some degrees of the positions make the generators homogeneous.
    pub(super) fn with_degrees(&self) -> Result<Option<Graded>> {
        if self.ideal.generators().iter().all(|f| f.is_homogeneous()) {
            return Ok(Some(Graded(self.clone())));
        }
        let (scalars, vectors) = (&self.free.scalars, self.generators());
        let Some(degrees) = degrees_of_positions(self.free.rank(), &vectors) else {
            return Ok(None);
        };
        let weights =
            degrees.into_iter().map(|own| FreeModule::weight_of_degree(scalars, own)).try_vec()?;
        Graded::new(scalars, &weights, &vectors).map(Some)
    }
}

impl Graded {
    pub(super) fn new(
        scalars: &PolyRing<Domain>,
        weights: &[Weight],
        vectors: &[Vector],
    ) -> Result<Self> {
        Submodule::new(FreeModule::weighted(scalars, weights, 0), vectors).map(Self)
    }

    /// The same over another field.
    pub(super) fn with_images(
        &self,
        ring: PolyRing<Domain>,
        generators: Vec<Poly<Domain>>,
    ) -> Self {
        let mut free = self.0.free.clone();
        (free.scalars.field, free.ring) = (ring.field.clone(), ring.clone());
        Self(Submodule { ideal: Arc::new(Ideal::new(ring, generators)), free })
    }

    pub fn module(&self) -> &Submodule {
        &self.0
    }

    /// A subset of the generators from which none can be left out, modulo the first so many.
    pub fn minimal(&self, fixed: usize, engine: &Engine) -> Result<Self> {
        self.minimal_above(fixed, None, engine)
    }

    /// Minimal generators of the relations among the generators. `betti` has this module's at `level`.
    pub(super) fn syzygies(&self, betti: &Betti, level: usize, engine: &Engine) -> Result<Self> {
        let weights = self.weights_of_generators();
        let degrees = weights.iter().map(|weight| weight.degree());
        let highest = degrees.chain(betti.degrees(level + 1)).max().unwrap_or(0);
        let (tagged, relations) =
            self.relations(&[], weights.iter().enumerate(), highest, engine)?;
        let tags = |f| tagged.decode(&tagged.ring.primitive(f)).split_off(self.0.free.rank());
        let vectors = relations.iter().rev().map(tags).into_vec();
        let relations = Self::new(&self.0.free.scalars, &weights, &vectors)?;
        // No element of a basis can go in the lowest degree.
        let lowest = relations.weights_of_generators().iter().map(|weight| weight.degree()).min();
        relations.minimal_above(0, lowest, engine)
    }

    /// [`Graded::minimal`], if the generators up to this degree are known to be needed.
    fn minimal_above(&self, fixed: usize, settled: Option<u64>, engine: &Engine) -> Result<Self> {
        let (generators, weights) = (self.generators(), self.weights_of_generators());
        let degree = |&index: &usize| weights[index].degree();
        let ascending = (fixed..generators.len()).filter(|&index| !generators[index].is_zero());
        let (ascending, mut kept) = (ascending.ordered_by_key(degree).into_vec(), Vec::new());
        for alike in ascending.chunk_by(|a, b| degree(a) == degree(b)) {
            // What leads a relation goes: the largest generator in it, and of equals the last.
            let mut needed = alike.iter().rev().copied().map(Some).into_vec();
            let lower = (0..fixed).filter(|own| degree(own) <= degree(&alike[0]));
            let others = lower.chain(kept.iter().copied()).into_vec();
            // Different leading terms show that generators of the lowest degree are independent.
            let are_independent = others.is_empty()
                && alike.iter().map(|&own| generators[own].leading_monomial()).all_unique();
            if Some(degree(&alike[0])) > settled && !are_independent {
                let tags = alike.iter().rev().map(|&index| (index, &weights[index]));
                let (tagged, relations) =
                    self.relations(&others, tags, degree(&alike[0]), engine)?;
                for relation in relations {
                    needed[tagged.split(relation.leading_monomial()).0 - self.0.free.rank()] = None;
                }
            }
            kept.extend(needed.into_iter().flatten());
        }
        let kept = kept.into_iter().ordered().map(|index| generators[index].clone()).into_vec();
        let ideal = Arc::new(Ideal::new(self.0.free.ring.clone(), kept));
        Ok(Self(Submodule { free: self.0.free.clone(), ideal }))
    }

    /// A basis, up to a degree, of the relations among the `tagged` generators modulo the `others`.
    fn relations<'a>(
        &self,
        others: &[usize],
        tagged: impl Iterator<Item = (usize, &'a Weight)> + Clone,
        degree: u64,
        engine: &Engine,
    ) -> Result<(FreeModule, Vec<Poly<Domain>>)> {
        let (own, mut weights) = (&self.0.free, self.weights_of_positions());
        weights.extend(tagged.clone().map(|(_, weight)| weight.clone()));
        let free = FreeModule::weighted(&own.scalars, &weights, own.rank()).up_to(degree);
        let moved = |&index: &usize| free.encode(&own.decode(&self.generators()[index]));
        let mut generators = others.iter().map(moved).try_vec()?;
        for (position, (index, _)) in (own.rank()..).zip(tagged) {
            generators
                .push(free.ring.add(&moved(&index)?, &free.ring.monomial(free.unit(position))));
        }
        let answer = engine.basis(&Task { eliminated: 1, ..Task::new(&free.ring, generators) })?;
        Ok((free, answer.basis))
    }

    pub(super) fn generators(&self) -> &[Poly<Domain>] {
        self.0.ideal.generators()
    }

    fn weights_of_positions(&self) -> Vec<Weight> {
        (0..self.0.free.rank())
            .map(|position| FreeModule::weight(self.0.free.unit(position)))
            .into_vec()
    }

    pub(super) fn weights_of_generators(&self) -> Vec<Weight> {
        let one = || Weight::one(self.0.free.scalars.variables + 1);
        let weight = |f: &Poly<Domain>| f.monomials().next().map_or_else(one, FreeModule::weight);
        self.generators().iter().map(weight).into_vec()
    }
}

/// The least that make every vector homogeneous.
pub(super) fn degrees_of_positions(rank: usize, vectors: &[Vector]) -> Option<Vec<u64>> {
    vectors.iter().flatten().all(|entry| entry.is_homogeneous()).then_some(())?;
    let mut degrees: Vec<Option<i128>> = vec![None; rank];
    let mut is_visited = vec![false; vectors.len()];
    for start in 0..rank {
        if degrees[start].is_some() {
            continue;
        }
        degrees[start] = Some(0);
        let (mut group, mut next) = (vec![start], 0);
        while let Some(&position) = group.get(next) {
            next += 1;
            for (vector, is_visited) in vectors.iter().zip(&mut is_visited) {
                if vector[position].is_zero() || std::mem::replace(is_visited, true) {
                    continue;
                }
                let total = degrees[position]? + i128::from(vector[position].degree());
                for (other, entry) in
                    vector.iter().enumerate().filter(|(_, entry)| !entry.is_zero())
                {
                    let wanted = total - i128::from(entry.degree());
                    group.extend(degrees[other].is_none().then_some(other));
                    (*degrees[other].get_or_insert(wanted) == wanted).then_some(())?;
                }
            }
        }
        let least = group.iter().filter_map(|&position| degrees[position]).min()?;
        group.iter().for_each(|&own| degrees[own] = degrees[own].map(|degree| degree - least));
    }
    degrees.into_iter().map(|degree| degree?.try_into().ok()).collect()
}
