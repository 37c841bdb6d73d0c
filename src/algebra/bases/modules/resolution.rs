//! Syzygies and free resolutions of any submodule.
//!
//! Vectors that are not homogeneous are made so. Setting the new variable to 1 afterwards keeps a
//! sequence of maps exact.

use super::free::Weight;
use super::koszul::CompleteIntersection;
use super::{FreeModule, Graded, Map, Submodule, Vector};
use crate::algebra::bases::groebner::Engine;
use crate::algebra::numbers::field::Field;
use crate::algebra::polynomials::domain::Domain;
use crate::algebra::polynomials::poly::{Order, Poly, PolyRing};
use crate::algebra::{Control, Gauge, IntoVec, Result, tuning};

impl Submodule {
    /// Generators of the relations among the generators, and minimal ones if those are homogeneous.
    pub fn syzygies(&self, engine: &Engine) -> Result<Vec<Vector>> {
        if let Some(complete) = CompleteIntersection::of(self, engine)? {
            return complete.map(2, &engine.control);
        }
        let relations = |graded: Graded| -> Result<_> {
            Ok(graded.syzygies(&graded.betti_bounds(2, engine)?, 1, engine)?.module().generators())
        };
        if let Some(graded) = self.with_degrees()? {
            return relations(graded);
        }
        let all = self.dehomogenized(relations(self.homogenized()?)?);
        let free = FreeModule::new(&self.free.scalars, self.ideal.generators().len());
        Ok(engine
            .try_method("pruning the relations", tuning::FEWER_RELATIONS_WORK, |engine| {
                irredundant(&free, all.clone(), engine)
            })?
            .unwrap_or(all))
    }

    /// The maps of a free resolution of the quotient, which is minimal if the submodule is homogeneous.
    pub fn resolution(&self, engine: &Engine) -> Result<Vec<Map>> {
        let koszul = |own: CompleteIntersection| own.resolution(&engine.control);
        if let Some(graded) = self.graded(engine)? {
            let minimal = graded.minimal(engine)?;
            let complete = CompleteIntersection::of(minimal.module(), engine)?;
            return complete.map_or_else(|| minimal.resolution(&graded, engine), koszul);
        }
        let mut vectors = self.generators();
        vectors.retain(|vector| vector.iter().any(|entry| !entry.is_zero()));
        let module = Self::new(self.free.clone(), &vectors)?;
        if let Some(complete) = CompleteIntersection::of(&module, engine)? {
            return koszul(complete);
        }
        let graded = module.homogenized()?;
        let maps = graded.resolution(&graded, engine)?;
        let mut maps = maps.into_iter().map(|map| self.dehomogenized(map)).into_vec();
        // The generators stay as they are given.
        for level in 2..maps.len() {
            cancel_units(&self.free.scalars, &mut maps, level, engine)?;
        }
        maps.retain(|map| !map.is_empty());
        Ok(maps)
    }

    fn homogenized(&self) -> Result<Graded> {
        let (scalars, rank) = (&self.free.scalars, self.free.rank());
        let larger = scalars.homogenized().with_order(Order::GREVLEX);
        let (free, mut vectors) = (FreeModule::new(&larger, rank), Vec::new());
        for f in self.ideal.generators() {
            vectors.push(free.decode(&self.free.ring.homogenize(f)?));
        }
        Graded::new(&larger, &vec![Weight::one(larger.variables + 1); rank], &vectors)
    }

    fn dehomogenized(&self, vectors: Vec<Vector>) -> Vec<Vector> {
        let scalars = &self.free.scalars;
        let entry = |f: &Poly<Domain>| scalars.normalized(scalars.dehomogenize(f));
        vectors.iter().map(|vector| vector.iter().map(entry).into_vec()).into_vec()
    }
}

impl Graded {
    /// `same` is this module with any generators, and perhaps with its basis.
    fn resolution(&self, same: &Self, engine: &Engine) -> Result<Vec<Map>> {
        let betti = same.betti_bounds(self.module().free.scalars.variables, engine)?;
        let (mut maps, mut image) = (Vec::new(), self.clone());
        while !image.generators().is_empty() {
            maps.push(image.module().generators());
            engine.control.report(Gauge::Maps, maps.len());
            // Only the first generators may be more than are needed.
            if maps.len() > 1 && betti.degrees(maps.len() + 1).next().is_none() {
                break;
            }
            image = image.syzygies(&betti, maps.len(), engine)?;
        }
        Ok(maps)
    }
}

/// Leaves out each vector that the others generate, from the last on.
fn irredundant(
    free: &FreeModule,
    mut vectors: Vec<Vector>,
    engine: &Engine,
) -> Result<Vec<Vector>> {
    for index in (0..vectors.len()).rev() {
        let (own, trial) = ([vectors.remove(index)], engine.apart());
        let is_member = Submodule::new(free.clone(), &vectors)?.contains(&own, &trial)?;
        // To keep a vector is always right, and to drop it must be beyond doubt.
        if !is_member || !trial.caveats().is_empty() {
            vectors.splice(index..index, own);
        }
    }
    Ok(vectors)
}

/// Where a map has a constant entry, a generator on each side of it can go.
fn cancel_units(
    ring: &PolyRing<Domain>,
    maps: &mut [Map],
    level: usize,
    engine: &Engine,
) -> Result<()> {
    let unit = |map: &Map| {
        let is_unit = |entry: &Poly<Domain>| !entry.is_zero() && entry.is_constant();
        map.iter()
            .enumerate()
            .find_map(|(source, image)| Some((source, image.iter().position(is_unit)?)))
    };
    while let Some((source, target)) = unit(&maps[level]) {
        let mut pivot = maps[level].remove(source);
        let constant = pivot.remove(target).leading_coefficient().clone();
        engine.assume_nonzero(&ring.field, [&constant])?;
        for image in &mut maps[level] {
            let factor = ring.scale(&image.remove(target), &ring.field.inverse(&constant));
            subtract_multiple(ring, image, &factor, &pivot, &engine.control)?;
        }
        maps[level - 1].remove(target);
        maps.iter_mut()
            .skip(level + 1)
            .take(1)
            .flatten()
            .for_each(|image| drop(image.remove(source)));
    }
    Ok(())
}

pub(super) fn subtract_multiple(
    ring: &PolyRing<Domain>,
    vector: &mut [Poly<Domain>],
    factor: &Poly<Domain>,
    other: &[Poly<Domain>],
    control: &Control,
) -> Result<()> {
    for (entry, own) in vector.iter_mut().zip(other).filter(|_| !factor.is_zero()) {
        *entry = ring.sub(entry, &ring.mul(factor, own, control)?);
    }
    Ok(())
}
