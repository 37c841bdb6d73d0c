//! The irreducible polynomials in the free variables that bound cells, and what they project to.
//!
//! Over an open cell, leading coefficients, discriminants and resultants are all that is needed.

use num_rational::BigRational;
use rustc_hash::FxHashMap;

use super::variety::Variety;
use super::whole::Whole;
use crate::algebra::Result;
use crate::algebra::bases::groebner::Engine;
use crate::algebra::polynomials::domain::Domain;
use crate::algebra::polynomials::poly::Poly;
use crate::algebra::polynomials::univariate::Integral;

/// A polynomial of a [`Table`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Id(usize);

/// What some polynomials are the factors of.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Source {
    /// The shadow of the condition with this index.
    Condition(usize),
    Branching,
    Leading(Id),
    Discriminant(Id),
    Resultant(Id, Id),
}

pub struct Table<'a> {
    variety: &'a Variety,
    engine: &'a Engine,
    entries: Vec<Entry>,
    ids: FxHashMap<Poly<Domain>, Id>,
    factors: FxHashMap<Source, Vec<Id>>,
}

struct Entry {
    polynomial: Poly<Domain>,
    whole: Whole,
    /// The place of its last variable among the free ones.
    level: usize,
}

impl<'a> Table<'a> {
    pub fn new(variety: &'a Variety, engine: &'a Engine) -> Self {
        let (entries, ids, factors) = Default::default();
        Self { variety, engine, entries, ids, factors }
    }

    pub fn level(&self, id: Id) -> usize {
        self.entries[id.0].level
    }

    /// The polynomial in its last variable, with the sample for the earlier ones.
    pub fn along(&self, id: Id, sample: &[BigRational]) -> Result<Integral> {
        let (Entry { whole, level, .. }, free) = (&self.entries[id.0], &self.variety.free);
        whole.along(free[*level], free, &sample[..*level], &self.engine.control)
    }

    /// If the polynomial vanishes at the sample, the first level whose value makes it vanish identically.
    pub fn culprit(&self, id: Id, sample: &[BigRational]) -> Result<Option<usize>> {
        let (Entry { polynomial, whole, level }, control) =
            (&self.entries[id.0], &self.engine.control);
        let Variety { ring, free, .. } = self.variety;
        if whole.sign(free, sample, control)?.is_ne() {
            return Ok(None);
        }
        let mut rest = polynomial.clone();
        for (earlier, value) in sample[..*level].iter().enumerate() {
            rest = ring
                .substitute(
                    &rest,
                    &[(free[earlier], &ring.constant(value.clone().into()), &ring.one())],
                    control,
                )?
                .0;
            if rest.is_zero() {
                return Ok(Some(earlier));
            }
        }
        Ok(Some(*level))
    }

    pub fn factors(&mut self, source: Source) -> Result<Vec<Id>> {
        if let Some(known) = self.factors.get(&source) {
            return Ok(known.clone());
        }
        let (variety, control) = (self.variety, &self.engine.control);
        let (ring, of) = (&variety.ring, |id: Id| &self.entries[id.0].polynomial);
        let last = |id: Id| variety.free[self.level(id)];
        let polynomials = match source {
            Source::Condition(index) => {
                vec![variety.shadow(&variety.conditions[index].polynomial, self.engine)?]
            }
            Source::Branching => variety.branching(self.engine)?,
            Source::Leading(f) => vec![ring.leading_in(of(f), last(f))],
            Source::Discriminant(f) => vec![ring.discriminant(of(f), last(f), control)?],
            Source::Resultant(f, g) => vec![ring.resultant(of(f), of(g), last(f), control)?],
        };
        let mut ids = Vec::new();
        for f in polynomials.into_iter().filter(|f| !f.is_constant()) {
            // Nothing is projected from the first level, so there a common factor does no harm.
            let factors = match f.support().all(|v| v == variety.free[0]) {
                true => ring.squarefree_parts(&f, control)?,
                false => ring.factor(&f, control)?,
            };
            ids.extend(factors.into_iter().map(|(factor, _)| self.id(ring.primitive(&factor))));
        }
        self.factors.insert(source, ids.clone());
        Ok(ids)
    }

    fn id(&mut self, polynomial: Poly<Domain>) -> Id {
        *self.ids.entry(polynomial).or_insert_with_key(|f| {
            let level = self.variety.free.iter().rposition(|&v| f.degree_in(v) > 0).unwrap_or(0);
            self.entries.push(Entry { polynomial: f.clone(), whole: Whole::new(f), level });
            Id(self.entries.len() - 1)
        })
    }
}
