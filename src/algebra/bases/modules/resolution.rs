//! Syzygies and free resolutions of any submodule.
//!
//! Vectors that are not homogeneous are made so. Setting the new variable to 1 afterwards keeps a
//! sequence of maps exact.

use rustc_hash::FxHashMap;

use super::free::Weight;
use super::koszul::CompleteIntersection;
use super::{Betti, FreeModule, Graded, Map, Submodule, Vector};
use crate::algebra::bases::groebner::{Algorithm, Engine};
use crate::algebra::numbers::field::Field;
use crate::algebra::polynomials::domain::Domain;
use crate::algebra::polynomials::poly::{Order, Poly, PolyRing};
use crate::algebra::{Control, Gauge, IntoVec, Result, tuning};

const ON_FRAME: &str = "the minimal part of Schreyer's resolution";

impl Submodule {
    /// Generators of the relations among the generators, and minimal ones if those are homogeneous.
    pub fn syzygies(&self, engine: &Engine) -> Result<Vec<Vector>> {
        if let Some(complete) = CompleteIntersection::of(self, engine)? {
            return complete.map(2, &engine.control)?.vectors(&self.free.scalars, &engine.control);
        }
        let relations = |graded: Graded| -> Result<_> {
            Ok(graded.syzygies(&graded.betti_bounds(2, engine)?, 1, engine)?.module().generators())
        };
        if let Some(graded) = self.with_degrees()? {
            return relations(graded);
        }
        let all = self.dehomogenized(relations(self.homogenized()?)?);
        irredundant(
            &FreeModule::new(&self.free.scalars, self.ideal.generators().len()),
            all,
            &[],
            engine,
        )
    }

    /// At most `length` maps of a free resolution of the quotient, which is minimal if the submodule is homogeneous.
    pub fn resolution(&self, length: usize, engine: &Engine) -> Result<Vec<Map>> {
        if let Some(graded) = self.graded(engine)? {
            return graded.minimal_resolution(length, engine);
        }
        let mut vectors = self.generators();
        vectors.retain(|vector| vector.iter().any(|entry| !entry.is_zero()));
        let module = Self::new(self.free.clone(), &vectors)?;
        if let Some(complete) = CompleteIntersection::of(&module, engine)? {
            return complete.resolution(length, &engine.control);
        }
        let graded = module.homogenized()?;
        let betti = graded.betti_bounds(length, engine)?;
        let maps = graded.by_syzygies(&betti, length, engine)?;
        let mut maps = maps.into_iter().map(|map| self.dehomogenized(map)).into_vec();
        // The generators stay as they are given.
        for level in 2..maps.len() {
            while let Some([source, target]) =
                cancel_unit(&self.free.scalars, &mut maps[level], engine)?
            {
                maps[level - 1].remove(target);
                maps.iter_mut()
                    .skip(level + 1)
                    .take(1)
                    .flatten()
                    .for_each(|image| drop(image.remove(source)));
            }
        }
        Ok(sparse(maps))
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
    /// It starts from the minimal generators among the given ones.
    fn minimal_resolution(&self, length: usize, engine: &Engine) -> Result<Vec<Map>> {
        let (minimal, ring) = (self.minimal(0, engine)?, &self.module().free.scalars);
        if let Some(complete) = CompleteIntersection::of(minimal.module(), engine)? {
            return complete.resolution(length, &engine.control);
        }
        let betti = self.betti_bounds(length, engine)?;
        let by_syzygies = |engine: &Engine| minimal.by_syzygies(&betti, length, engine).map(sparse);
        let on_frame = |engine: &Engine| {
            minimal.starting(self.resolution_on_frame(&betti, length, engine)?, engine)
        };
        match &ring.field {
            // Only bases list what they assume.
            field if field.foot().has_parameters() || engine.algorithm != Algorithm::Auto => {
                by_syzygies(engine)
            }
            Domain::Prime(_) => {
                engine.control.step(ON_FRAME, &"coefficients cannot grow", || on_frame(engine))
            }
            _ => Ok(engine
                .by_turns(
                    [ON_FRAME, "syzygies of syzygies"],
                    tuning::RESOLUTION_TURN_WORK,
                    on_frame,
                    by_syzygies,
                )?
                .into_inner()),
        }
    }

    /// The same resolution with these generators in the place of other minimal ones.
    fn starting(&self, mut maps: Vec<Map>, engine: &Engine) -> Result<Vec<Map>> {
        let (free, control) = (&self.module().free, &engine.control);
        let Some(first) = maps.first_mut() else { return Ok(maps) };
        let others = free.encode_all(&first.vectors(&free.scalars, control)?)?;
        *first = Map::of_vectors(free.rank(), self.module().generators());
        if let Some(second) = maps.get_mut(1) {
            *second = self.cofactors(&others, engine)?.after(second, &free.scalars, control)?;
            if free.scalars.field.size().is_none() {
                Map::make_primitive(&mut maps[1..], &free.scalars);
            }
        }
        Ok(maps)
    }

    /// A column for each member.
    fn cofactors(&self, members: &[Poly<Domain>], engine: &Engine) -> Result<Map> {
        let (free, generators) = (&self.module().free, self.generators());
        let places: FxHashMap<_, u32> =
            generators.iter().map(|g| free.ring.monic(g)).zip(0..).collect();
        let multiple = |f: &Poly<Domain>| {
            let place = *places.get(&free.ring.monic(f))?;
            let factor = free
                .ring
                .field
                .div(f.leading_coefficient(), generators[place as usize].leading_coefficient());
            Some(vec![(place, free.scalars.constant(factor))])
        };
        if let Some(columns) = members.iter().map(multiple).collect() {
            return Ok(Map { height: generators.len(), columns });
        }
        let highest = self.weights_of_generators().iter().map(|own| own.degree()).max();
        let ring = free.clone().up_to(highest.unwrap_or(0)).ring;
        let rows = engine.cofactors(&ring, members, generators)?.expect("both generate one module");
        let scalars = |row: &Vector| row.iter().map(|h| free.scalar(h)).into_vec();
        Ok(Map::of_vectors(generators.len(), rows.iter().map(scalars).into_vec()))
    }

    /// The generators, their relations, and so on. `betti` bounds the numbers of this module.
    fn by_syzygies(
        &self,
        betti: &Betti,
        length: usize,
        engine: &Engine,
    ) -> Result<Vec<Vec<Vector>>> {
        let (mut maps, mut image) = (Vec::new(), self.clone());
        while !image.generators().is_empty() {
            maps.push(image.module().generators());
            engine.control.report(Gauge::Maps, maps.len());
            // Only the first generators may be more than are needed.
            if maps.len() >= length
                || (maps.len() > 1 && betti.degrees(maps.len() + 1).next().is_none())
            {
                break;
            }
            image = image.syzygies(betti, maps.len(), engine)?;
        }
        Ok(maps)
    }
}

fn sparse(maps: Vec<Vec<Vector>>) -> Vec<Map> {
    maps.into_iter().filter_map(|own| Some(Map::of_vectors(own.first()?.len(), own))).into_vec()
}

/// Leaves out each vector that the rest and the `others` generate, from the last on, as far as that is quick.
pub(super) fn irredundant(
    free: &FreeModule,
    mut vectors: Vec<Vector>,
    others: &[Vector],
    engine: &Engine,
) -> Result<Vec<Vector>> {
    engine.try_method("pruning the relations", tuning::FEWER_RELATIONS_WORK, |engine| {
        for index in (0..vectors.len()).rev() {
            let (rest, trial) =
                ([&vectors[..index], &vectors[index + 1..], others].concat(), engine.apart());
            let is_member =
                Submodule::new(free.clone(), &rest)?.contains(&vectors[index..=index], &trial)?;
            // To keep a vector is always right, and to drop it must be beyond doubt.
            if is_member && trial.caveats().is_empty() {
                vectors.remove(index);
            }
        }
        Ok(())
    })?;
    Ok(vectors)
}

/// Where a map has a constant entry, a generator on each side of it can go. Gives its column and its row.
pub(super) fn cancel_unit(
    ring: &PolyRing<Domain>,
    map: &mut Vec<Vector>,
    engine: &Engine,
) -> Result<Option<[usize; 2]>> {
    let is_unit = |entry: &Poly<Domain>| !entry.is_zero() && entry.is_constant();
    let mut units = map
        .iter()
        .enumerate()
        .filter_map(|(source, image)| Some((source, image.iter().position(is_unit)?)));
    let Some((source, target)) = units.next() else { return Ok(None) };
    let mut pivot = map.remove(source);
    let constant = pivot.remove(target).leading_coefficient().clone();
    engine.assume_nonzero(&ring.field, [&constant])?;
    for image in map {
        let factor = ring.scale(&image.remove(target), &ring.field.inverse(&constant));
        subtract_multiple(ring, image, &factor, &pivot, &engine.control)?;
    }
    Ok(Some([source, target]))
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
