//! Complete intersections, which the Koszul complex resolves.

use std::collections::BTreeMap;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::{Betti, Map, Submodule};
use crate::algebra::bases::groebner::Engine;
use crate::algebra::polynomials::domain::Domain;
use crate::algebra::polynomials::poly::{Poly, PolyRing};
use crate::algebra::{Control, Error, IntoVec, Result};

/// As many polynomials as the codimension of their zeros.
pub struct CompleteIntersection<'a> {
    ring: &'a PolyRing<Domain>,
    polynomials: Vec<Poly<Domain>>,
}

impl<'a> CompleteIntersection<'a> {
    pub fn of(module: &'a Submodule, engine: &Engine) -> Result<Option<Self>> {
        let (free, count) = (&module.free, module.ideal.generators().len());
        if free.rank() != 1 || !free.unit(0).is_one() || count > free.scalars.variables {
            return Ok(None);
        }
        let size = module.ideal.any_basis(engine)?.size(&engine.control)?;
        let is_complete = size.is_some_and(|size| size.dimension + count == free.ring.variables);
        Ok(is_complete
            .then(|| Self { ring: &free.scalars, polynomials: module.generators().concat() }))
    }

    pub fn resolution(&self, length: usize, control: &Control) -> Result<Vec<Map>> {
        let length = length.min(self.polynomials.len());
        self.reserve(length.min(self.polynomials.len() / 2 + 1), control)?;
        (1..=length).map(|size| self.map(size, control)).try_vec()
    }

    /// The map from the subsets of this size to those with one element fewer.
    pub fn map(&self, size: usize, control: &Control) -> Result<Map> {
        let subsets = |size| (0..self.polynomials.len()).combinations(size);
        self.reserve(size, control)?;
        let faces: FxHashMap<_, u32> = subsets(size - 1).zip(0..).collect();
        let image = |subset: Vec<usize>| {
            control.check()?;
            let entry = |place: usize| {
                let (f, face) = (
                    &self.polynomials[subset[place]],
                    [&subset[..place], &subset[place + 1..]].concat(),
                );
                (faces[&face], if place.is_multiple_of(2) { f.clone() } else { self.ring.neg(f) })
            };
            Ok((0..size).rev().map(entry).into_vec())
        };
        Ok(Map { height: faces.len(), columns: subsets(size).map(image).try_vec()? })
    }

    fn reserve(&self, size: usize, control: &Control) -> Result<()> {
        let all = self.polynomials.len() as f64;
        let subsets = (0..size).fold(1.0, |own, k| own * (all - k as f64) / (k + 1) as f64);
        control.reserve((subsets * (2 * size * size_of::<Poly<Domain>>()) as f64) as u64)
    }

    /// Requires homogeneous polynomials.
    pub fn betti(&self) -> Result<Betti> {
        let mut numbers = BTreeMap::from([((0, 0), 1usize)]);
        for f in &self.polynomials {
            for ((level, degree), count) in numbers.clone() {
                let sum = numbers.entry((level + 1, degree + f.degree())).or_default();
                *sum = sum.checked_add(count).ok_or(Error::TooLarge("a Betti number"))?;
            }
        }
        Ok(Betti(numbers))
    }
}
