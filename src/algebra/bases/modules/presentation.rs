//! Modules by generators and relations, over a polynomial ring or a quotient of one.
//!
//! Nearly everything comes from one operation, the kernel of a map from a free module: each generator
//! gets a further position as a tag, and the positions of the target are eliminated.
//!
//! Sources: GP08.

use super::free::Weight;
use super::graded::degrees_of_positions;
use super::resolution::{cancel_unit, irredundant};
use super::{FreeModule, Graded, Map, Position, Submodule, Vector};
use crate::algebra::bases::groebner::{Engine, Task};
use crate::algebra::bases::ideal::Ideal;
use crate::algebra::polynomials::domain::Domain;
use crate::algebra::polynomials::poly::{HilbertSeries, MonomialIdeal, Order, Poly, PolyRing};
use crate::algebra::{Gauge, IntoVec, Result};

/// The quotient of a free module by some vectors.
#[derive(Clone, Debug)]
pub struct Presentation {
    pub rank: usize,
    pub relations: Vec<Vector>,
    /// The degrees of the generators, if the module and its ring are graded.
    pub shifts: Option<Vec<i64>>,
}

/// The modules over `ring` modulo `zero`.
pub struct Modules<'a> {
    pub ring: &'a PolyRing<Domain>,
    pub zero: Ideal,
    pub engine: &'a Engine,
}

impl Presentation {
    pub fn free(rank: usize, shifts: Option<Vec<i64>>) -> Self {
        Self { rank, relations: Vec::new(), shifts }
    }

    /// `None` unless all the vectors are homogeneous. One that is zero gets the degree 0.
    pub fn degrees_of(&self, vectors: &[Vector]) -> Option<Vec<i64>> {
        let shifts = self.shifts.as_ref()?;
        let degree = |vector: &Vector| {
            let entries = vector.iter().zip(shifts);
            let mut degrees = entries
                .flat_map(|(f, shift)| f.monomials().map(move |own| own.degree() as i64 + shift));
            let first = degrees.next().unwrap_or(0);
            degrees.all(|own| own == first).then_some(first)
        };
        vectors.iter().map(degree).collect()
    }

    /// The direct sum of so many copies. They have no degrees.
    pub(super) fn copies(&self, count: usize, ring: &PolyRing<Domain>) -> Self {
        let placed = |(copy, vector): (usize, &Vector)| {
            let mut entries = vec![ring.zero(); count * self.rank];
            entries[copy * self.rank..][..self.rank].clone_from_slice(vector);
            entries
        };
        let relations = itertools::iproduct!(0..count, &self.relations).map(placed).into_vec();
        Self { rank: count * self.rank, relations, shifts: None }
    }

    /// The least shift, which is taken off so that no degree is negative.
    pub fn offset(&self) -> i64 {
        self.shifts.iter().flatten().copied().min().unwrap_or(0)
    }
}

impl<'a> Modules<'a> {
    pub fn new(ring: &'a PolyRing<Domain>, zero: Vec<Poly<Domain>>, engine: &'a Engine) -> Self {
        Self { ring, zero: Ideal::new(ring.clone(), zero), engine }
    }

    /// With the least degrees of the generators that make it graded, if there are any.
    pub fn presentation(&self, rank: usize, relations: Vec<Vector>) -> Presentation {
        let degrees = self.is_graded().then(|| degrees_of_positions(rank, &relations)).flatten();
        let shifts = degrees.map(|all| all.into_iter().map(|own| own as i64).into_vec());
        Presentation { rank, relations, shifts }
    }

    pub fn is_graded(&self) -> bool {
        !self.ring.is_integral && self.zero.generators().iter().all(|f| f.is_homogeneous())
    }

    /// The relations over the polynomial ring, starting with those of the quotient ring.
    pub fn all_relations(&self, module: &Presentation) -> Vec<Vector> {
        [
            self.ring.multiples_of_units(self.zero.generators(), module.rank),
            module.relations.clone(),
        ]
        .concat()
    }

    pub fn submodule(&self, module: &Presentation) -> Result<Submodule> {
        Submodule::new(FreeModule::new(self.ring, module.rank), &self.all_relations(module))
    }

    /// Over the polynomial ring, and with its degrees less the offset.
    pub fn graded(&self, module: &Presentation) -> Result<Option<Graded>> {
        let graded = |shifts: &Vec<i64>| {
            Graded::new(self.ring, &self.weights(shifts)?, &self.all_relations(module))
        };
        module.shifts.as_ref().map(graded).transpose()
    }

    fn weights(&self, shifts: &[i64]) -> Result<Vec<Weight>> {
        let least = shifts.iter().copied().min().unwrap_or(0);
        shifts
            .iter()
            .map(|own| FreeModule::weight_of_degree(self.ring, own.abs_diff(least)))
            .try_vec()
    }

    /// That of the leading terms under grevlex, with the degrees less the offset.
    pub fn hilbert_series(&self, module: &Presentation) -> Result<HilbertSeries> {
        let submodule = self.submodule(module)?;
        let (basis, mut leading) =
            (submodule.ideal.basis(&Order::GREVLEX, self.engine)?, vec![Vec::new(); module.rank]);
        for (position, monomial) in
            basis.polynomials().iter().map(|g| submodule.free.split(g.leading_monomial()))
        {
            leading[position].push(monomial);
        }
        let (variables, offset) = (self.ring.variables, module.offset());
        let shift = |position: usize| {
            module.shifts.as_ref().map_or(0, |own| own[position].abs_diff(offset))
        };
        let parts = leading
            .iter()
            .enumerate()
            .map(|(position, own)| (shift(position), MonomialIdeal::new(variables, own)));
        HilbertSeries::of_sum(variables, &parts.into_vec(), &self.engine.control)
    }

    pub fn is_zero(&self, module: &Presentation) -> Result<bool> {
        let units = self.ring.multiples_of_units(&[self.ring.one()], module.rank);
        self.submodule(module)?.contains(&units, self.engine)
    }

    /// The submodule of `target` that the vectors generate, by all their relations. `shifts` are their degrees.
    pub fn image(
        &self,
        vectors: &[Vector],
        shifts: Option<Vec<i64>>,
        target: &Presentation,
    ) -> Result<Presentation> {
        let rank = vectors.len();
        if target.rank == 0 || rank == 0 {
            return Ok(Presentation {
                rank,
                relations: self.ring.multiples_of_units(&[self.ring.one()], rank),
                shifts,
            });
        }
        let degrees = target
            .shifts
            .as_ref()
            .zip(shifts.as_ref())
            .map(|(own, tags)| [&own[..], tags].concat());
        let weights = self.weights(&degrees.unwrap_or_else(|| vec![0; target.rank + rank]))?;
        let free = FreeModule::weighted(self.ring, &weights, target.rank);
        let mut generators = free.encode_all(&self.all_relations(target))?;
        for (position, vector) in (target.rank..).zip(vectors) {
            generators.push(
                free.ring.add(&free.encode(vector)?, &free.ring.monomial(free.unit(position))),
            );
        }
        // These are relations anyway, and keep the tags short.
        for vector in self.ring.multiples_of_units(self.zero.generators(), rank) {
            generators.push(free.encode_at(target.rank, &vector)?);
        }
        let basis =
            self.engine.basis(&Task { eliminated: 1, ..Task::new(&free.ring, generators) })?.basis;
        let tags = |g: &Poly<Domain>| match self.ring.is_integral {
            true => free.decode(g).split_off(target.rank),
            false => free.decode(&free.ring.primitive(g)).split_off(target.rank),
        };
        Ok(Presentation { rank, relations: basis.iter().rev().map(tags).into_vec(), shifts })
    }

    /// Few of the vectors that generate as much of `module` as all do: the fewest, if they are homogeneous.
    pub fn needed(&self, vectors: Vec<Vector>, module: &Presentation) -> Result<Vec<Vector>> {
        let (zero, control) =
            (self.zero.basis(&self.ring.order, self.engine)?, &self.engine.control);
        let reduced =
            |vector: &Vector| vector.iter().map(|f| zero.normal_form(f, control)).try_vec();
        let mut vectors = if zero.polynomials().is_empty() {
            vectors
        } else {
            vectors.iter().map(reduced).try_vec()?
        };
        vectors.retain(|vector| vector.iter().any(|entry| !entry.is_zero()));
        let others = self.all_relations(module);
        match module.shifts.as_ref().filter(|_| module.degrees_of(&vectors).is_some()) {
            Some(shifts) => {
                let (fixed, all) = (others.len(), [others, vectors].concat());
                Ok(Graded::new(self.ring, &self.weights(shifts)?, &all)?
                    .minimal(fixed, self.engine)?
                    .module()
                    .generators())
            }
            None => {
                irredundant(&FreeModule::new(self.ring, module.rank), vectors, &others, self.engine)
            }
        }
    }

    /// The same module without the generators that constants cancel, and with few relations.
    pub fn pruned(
        &self,
        Presentation { mut rank, mut relations, mut shifts }: Presentation,
    ) -> Result<Presentation> {
        while let Some([_, row]) = cancel_unit(self.ring, &mut relations, self.engine)? {
            rank -= 1;
            shifts.iter_mut().for_each(|own| _ = own.remove(row));
        }
        let free = Presentation::free(rank, shifts);
        Ok(Presentation { relations: self.needed(relations, &free)?, ..free })
    }

    /// Few generators of the relations among vectors of a free module.
    pub fn syzygies(&self, vectors: &[Vector], free: &Presentation) -> Result<Vec<Vector>> {
        let Presentation { rank, relations, shifts } =
            self.image(vectors, free.degrees_of(vectors), free)?;
        self.needed(relations, &Presentation::free(rank, shifts))
    }

    /// The first `length` maps of a free resolution, or all if there are fewer. The first has relations of the module.
    pub fn resolution(&self, module: &Presentation, length: usize) -> Result<Vec<Map>> {
        if self.zero.generators().is_empty() {
            return self.submodule(module)?.resolution(length, self.engine);
        }
        let (mut free, mut maps) =
            (Presentation::free(module.rank, module.shifts.clone()), Vec::new());
        let mut vectors = self.needed(module.relations.clone(), &free)?;
        while !vectors.is_empty() {
            self.engine.control.report(Gauge::Maps, maps.len() + 1);
            let next =
                if maps.len() + 1 < length { self.syzygies(&vectors, &free)? } else { Vec::new() };
            let source = Presentation::free(vectors.len(), free.degrees_of(&vectors));
            maps.push(Map::of_vectors(free.rank, vectors));
            (free, vectors) = (source, next);
        }
        Ok(maps)
    }

    /// The polynomials that multiply all these vectors into the relations of `module`.
    pub fn annihilator(&self, vectors: &[Vector], module: &Presentation) -> Result<Ideal> {
        let colon = |vector: &Vector| {
            let vector = std::slice::from_ref(vector);
            self.submodule(&self.image(vector, module.degrees_of(vector), module)?)
        };
        let common = self.intersection(1, &mut vectors.iter().map(colon))?;
        Ok(Ideal::new(self.ring.clone(), common.generators().concat()))
    }

    /// The vectors that all these polynomials multiply into the relations of `module`.
    pub fn quotient(&self, module: &Presentation, by: &[Poly<Domain>]) -> Result<Submodule> {
        let colon = |f: &Poly<Domain>| {
            let multiples = self.ring.multiples_of_units(std::slice::from_ref(f), module.rank);
            self.submodule(&self.image(&multiples, module.degrees_of(&multiples), module)?)
        };
        self.intersection(module.rank, &mut by.iter().filter(|f| !f.is_zero()).map(colon))
    }

    /// Where repeated quotients come to rest.
    pub fn saturation(&self, module: &Presentation, by: &[Poly<Domain>]) -> Result<Submodule> {
        let (mut module, mut smaller) = (module.clone(), self.submodule(module)?);
        loop {
            let larger = self.quotient(&module, by)?;
            if smaller.contains(&larger.generators(), self.engine)? {
                return Ok(smaller);
            }
            let basis = larger.basis(Position::Last, self.engine)?;
            module = self.presentation(
                module.rank,
                basis.polynomials().iter().map(|g| larger.free.decode(g)).into_vec(),
            );
            smaller = larger;
        }
    }

    fn intersection(
        &self,
        rank: usize,
        all: &mut dyn Iterator<Item = Result<Submodule>>,
    ) -> Result<Submodule> {
        let Some(first) = all.next() else {
            return Submodule::new(
                FreeModule::new(self.ring, rank),
                &self.ring.multiples_of_units(&[self.ring.one()], rank),
            );
        };
        all.try_vec()?
            .iter()
            .try_fold(first?, |common, next| common.intersection(next, self.engine))
    }
}

impl PolyRing<Domain> {
    /// Each polynomial times each unit vector.
    pub fn multiples_of_units(&self, polynomials: &[Poly<Domain>], rank: usize) -> Vec<Vector> {
        let multiple = |(f, position): (&Poly<Domain>, usize)| {
            let mut vector = vec![self.zero(); rank];
            vector[position] = f.clone();
            vector
        };
        itertools::iproduct!(polynomials, 0..rank).map(multiple).into_vec()
    }
}
