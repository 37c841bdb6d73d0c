//! Ext, Tor and depth, as the homology of a free resolution.
//!
//! Sources: GP08.

use itertools::{Itertools, iproduct};

use super::{Betti, Map, Modules, Presentation, Vector};
use crate::algebra::polynomials::domain::Domain;
use crate::algebra::polynomials::poly::Poly;
use crate::algebra::{IntoVec, Result};

/// The start of a free resolution.
struct Complex {
    /// Free modules. Those past the last are zero.
    terms: Vec<Presentation>,
    /// Number k starts at term k + 1.
    maps: Vec<Vec<Vector>>,
}

/// What is done to a free module with a second module.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Functor {
    Hom,
    Tensor,
}

impl Modules<'_> {
    pub fn ext(&self, level: usize, [first, second]: [&Presentation; 2]) -> Result<Presentation> {
        self.homology(&self.complex(first, level.saturating_add(1))?, level, Functor::Hom, second)
    }

    pub fn tor(&self, level: usize, [first, second]: [&Presentation; 2]) -> Result<Presentation> {
        self.homology(
            &self.complex(first, level.saturating_add(1))?,
            level,
            Functor::Tensor,
            second,
        )
    }

    /// Those of the first `length` steps of the minimal resolution, with the degrees less the offset. Requires a graded module.
    pub fn betti(&self, module: &Presentation, length: usize) -> Result<Betti> {
        let mut betti = Betti::default();
        for (level, term) in self.complex(module, length)?.terms.iter().enumerate() {
            for shift in term.shifts.iter().flatten() {
                *betti.0.entry((level, shift.abs_diff(module.offset()))).or_default() += 1;
            }
        }
        Ok(betti)
    }

    /// At the origin, by the formula of Auslander and Buchsbaum. `None` if the module is zero there.
    pub fn depth(&self, module: &Presentation) -> Result<Option<usize>> {
        let length = match self.graded(module)? {
            Some(graded) => graded.betti(self.engine)?.length(),
            None => self.length_at_origin(module)?,
        };
        Ok(length.map(|length| self.ring.variables - length))
    }

    /// Whether it is so at every point. It is where only one of the modules Ext(M, R) is not zero.
    pub fn is_cohen_macaulay(&self, module: &Presentation) -> Result<bool> {
        let Some(size) = self.hilbert_series(module)?.size(&self.engine.control)? else {
            return Ok(true);
        };
        if size.dimension == 0 {
            return Ok(true);
        } else if module.shifts.is_some() {
            return Ok(self.depth(module)? == Some(size.dimension));
        }
        let (ambient, module) = self.over_polynomials(module);
        let (complex, ring) = (ambient.complex(&module, usize::MAX)?, Presentation::free(1, None));
        let levels = self.ring.variables - size.dimension..complex.terms.len();
        if levels.len() == 1 {
            return Ok(true);
        }
        let exts =
            levels.map(|level| ambient.homology(&complex, level, Functor::Hom, &ring)).try_vec()?;
        for pair in exts.iter().array_combinations() {
            if !ambient.is_zero(&ambient.tor(0, pair)?)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn over_polynomials(&self, module: &Presentation) -> (Self, Presentation) {
        let relations = self.all_relations(module);
        (
            Self::new(self.ring, Vec::new(), self.engine),
            Presentation { relations, ..module.clone() },
        )
    }

    /// The last level at which the resolution has homology once the variables are zero.
    fn length_at_origin(&self, module: &Presentation) -> Result<Option<usize>> {
        let (ambient, module) = self.over_polynomials(module);
        let (Complex { terms, maps }, ring) = (ambient.complex(&module, usize::MAX)?, self.ring);
        let constant =
            |f: &Poly<Domain>| f.filter_map(|c, monomial| monomial.is_one().then(|| c.clone()));
        let rank = |map: &Vec<Vector>| {
            self.engine
                .rank(ring, &map.iter().map(|own| own.iter().map(constant).into_vec()).into_vec())
        };
        let ranks = [vec![0], maps.iter().map(rank).try_vec()?, vec![0]].concat();
        Ok((0..terms.len()).rfind(|&level| terms[level].rank > ranks[level] + ranks[level + 1]))
    }

    fn complex(&self, module: &Presentation, length: usize) -> Result<Complex> {
        let module = self.pruned(module.clone())?;
        let dense = |map: &Map| map.vectors(self.ring, &self.engine.control);
        let maps = match module.relations.is_empty() {
            true => Vec::new(),
            false if length == 1 => vec![module.relations.clone()],
            false => self.resolution(&module, length)?.iter().map(dense).try_vec()?,
        };
        let mut terms = vec![Presentation::free(module.rank, module.shifts)];
        for (level, map) in maps.iter().enumerate() {
            terms.push(Presentation::free(map.len(), terms[level].degrees_of(map)));
        }
        Ok(Complex { terms, maps })
    }

    /// That of the complex which the functor makes, with a copy of `other` for each generator.
    fn homology(
        &self,
        Complex { terms, maps }: &Complex,
        level: usize,
        functor: Functor,
        other: &Presentation,
    ) -> Result<Presentation> {
        let (other, sign) =
            (self.pruned(other.clone())?, if functor == Functor::Hom { -1 } else { 1 });
        let term = |level: Option<usize>| -> Result<_> {
            let Some(free) = level.and_then(|own| terms.get(own)) else {
                return Ok(Presentation::free(0, Some(Vec::new())));
            };
            let entries = (free.rank as u64)
                .pow(2)
                .saturating_mul((other.rank * (other.rank + other.relations.len())) as u64);
            self.engine
                .control
                .reserve(entries.saturating_mul(size_of::<Poly<Domain>>() as u64))?;
            let both = free.shifts.as_ref().zip(other.shifts.as_ref());
            let shifts = both
                .map(|(own, others)| iproduct!(own, others).map(|(a, b)| sign * a + b).into_vec());
            Ok(Presentation { shifts, ..other.copies(free.rank, self.ring) })
        };
        let map = |index: Option<usize>| {
            let Some(map) = index.and_then(|own| maps.get(own)) else { return Vec::new() };
            let row = |index: usize| map.iter().map(|column| column[index].clone()).into_vec();
            let columns = if functor == Functor::Hom {
                (0..map[0].len()).map(row).into_vec()
            } else {
                map.clone()
            };
            let spread = |(column, place): (&Vector, usize)| {
                let entry = |(f, own): (&Poly<Domain>, usize)| {
                    if own == place { f.clone() } else { self.ring.zero() }
                };
                iproduct!(column, 0..other.rank).map(entry).into_vec()
            };
            iproduct!(&columns, 0..other.rank).map(spread).into_vec()
        };
        let (below, own) = (level.checked_sub(1), Some(level));
        let (incoming, outgoing, target) = match functor {
            Functor::Hom => (map(below), map(own), term(level.checked_add(1))?),
            Functor::Tensor => (map(own), map(below), term(below)?),
        };
        let mut middle = term(own)?;
        middle.relations.extend(incoming);
        if outgoing.is_empty() {
            return self.pruned(middle);
        }
        let cycles =
            self.needed(self.image(&outgoing, middle.shifts.clone(), &target)?.relations, &middle)?;
        self.pruned(self.image(&cycles, middle.degrees_of(&cycles), &middle)?)
    }
}
