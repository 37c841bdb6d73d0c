//! Betti numbers, after La Scala and Stillman. Schreyer's resolution is not minimal, but the ranks
//! of the constant parts of its maps say how many of its generators cancel.
//!
//! Sources: LS98.

use std::collections::BTreeMap;
use std::sync::Mutex;

use super::arithmetic::Arithmetic;
use super::levels::Grade;
use super::maps::{Maps, blocks};
use super::{Frame, Purpose};
use crate::algebra::bases::groebner::Engine;
use crate::algebra::bases::modules::koszul::CompleteIntersection;
use crate::algebra::bases::modules::{Betti, Graded};
use crate::algebra::numbers::field::Field;
use crate::algebra::polynomials::domain::{Domain, Scalar};
use crate::algebra::polynomials::poly::Order;
use crate::algebra::{Control, IntoVec, Result, tuning};

/// By level and grade, the rank of the constant part of the map that starts there.
type Ranks = BTreeMap<(usize, Grade), usize>;

impl Graded {
    /// Those of the quotient by this submodule.
    pub fn betti(&self, engine: &Engine) -> Result<Betti> {
        self.count(None, engine)
    }

    /// Upper bounds, which are nearly always reached. Those past `last` may be left out.
    pub fn betti_bounds(&self, last: usize, engine: &Engine) -> Result<Betti> {
        self.count(Some(last), engine)
    }

    fn count(&self, last: Option<usize>, engine: &Engine) -> Result<Betti> {
        let free = &self.module().free;
        let basis = |engine: &Engine| self.module().ideal.basis(&Order::GREVLEX, engine);
        if free.ring.field.characteristic().bits() == 0
            && !engine.certify
            && engine.try_method("an exact basis", tuning::EXACT_FRAME_WORK, basis)?.is_none()
            && let Some(betti) =
                engine.modulo_primes(&free.ring, self.generators(), |ring, images| {
                    self.with_images(ring, images).count(last, engine)
                })?
        {
            return Ok(betti);
        }
        let basis = basis(engine)?;
        if let Some(complete) = CompleteIntersection::of(self.module(), engine)? {
            return complete.betti();
        }
        let purpose = if last.is_some() { Purpose::Bounds } else { Purpose::Numbers };
        let frame = Frame::new(free, &basis, purpose, last.unwrap_or(usize::MAX), &engine.control)?;
        let mut betti = Betti::default();
        for ((level, (degree, _)), count) in frame.minimal(&frame.ranks(engine)?) {
            *betti.0.entry((level, degree)).or_default() += count;
        }
        Ok(betti)
    }
}

impl Frame<'_> {
    fn ranks(&self, engine: &Engine) -> Result<Ranks> {
        let control = &engine.control;
        match self.field {
            Domain::Prime(field) => self.ranks_over(field, Scalar::residue, &drop, control),
            Domain::LargePrime(field) => {
                self.ranks_over(field, Scalar::large_residue, &drop, control)
            }
            field if field.characteristic().bits() > 0 => self.exact_ranks(engine),
            _ => match engine.try_method("exact ranks", tuning::EXACT_RANKS_WORK, |engine| {
                self.exact_ranks(engine)
            })? {
                Some(ranks) => Ok(ranks),
                None => {
                    self.ranks_modulo_primes(engine)?.map_or_else(|| self.exact_ranks(engine), Ok)
                }
            },
        }
    }

    fn exact_ranks(&self, engine: &Engine) -> Result<Ranks> {
        let minors = Mutex::new(Vec::new());
        let observe =
            |minor| minors.lock().into_iter().for_each(|mut own| own.push(Scalar::clone(&minor)));
        let ranks = self.ranks_over(self.field, Scalar::clone, &observe, &engine.control)?;
        engine.control.check()?;
        engine.assume_nonzero(self.field, minors.into_inner().iter().flatten())?;
        Ok(ranks)
    }

    /// A rank modulo a prime is at most the true one. It is that if nothing is left to cancel.
    fn ranks_modulo_primes(&self, engine: &Engine) -> Result<Option<Ranks>> {
        let (control, has_parameters) = (&engine.control, self.field.foot().has_parameters());
        if engine.certify && has_parameters {
            return Ok(None);
        }
        let (coefficients, mut earlier) =
            (self.images.iter().flatten().map(|term| term.2).into_vec(), None);
        for map in engine.specializations(self.field, &coefficients) {
            let map = map?;
            let ranks =
                self.ranks_over(&map.prime, |c| map.image(c).unwrap_or(0), &drop, control)?;
            let left = self.minimal(&ranks);
            let may_cancel =
                |&(level, grade): &(usize, Grade)| left.contains_key(&(level + 1, grade));
            let is_proved = self.purpose == Purpose::Bounds || !left.keys().any(may_cancel);
            if !is_proved && engine.certify {
                break;
            } else if is_proved || earlier.replace(ranks.clone()).as_ref() == Some(&ranks) {
                if !is_proved {
                    engine.rely_on_chance();
                }
                engine.caveats().is_generic |= has_parameters;
                return Ok(Some(ranks));
            }
        }
        Ok(None)
    }

    /// `observe` gets each minor that is not zero.
    fn ranks_over<F: Arithmetic>(
        &self,
        field: &F,
        coefficient: impl Fn(&Scalar) -> F::Element,
        observe: &(dyn Fn(F::Element) + Sync),
        control: &Control,
    ) -> Result<Ranks> {
        let (mut maps, mut ranks) = (Maps::new(self, field, &coefficient, control), Ranks::new());
        for level in 1..self.levels.len() {
            let Some(highest) = maps.highest_with_constants(level) else { break };
            if level > 1 {
                maps.advance(highest)?;
            }
            ranks.extend(
                maps.cancel(observe)?.into_iter().map(|(grade, rows)| ((level, grade), rows.len())),
            );
        }
        Ok(ranks)
    }

    /// How many generators of each level and grade are left, where any are.
    fn minimal(&self, ranks: &Ranks) -> BTreeMap<(usize, Grade), usize> {
        let rank = |level, grade| ranks.get(&(level, grade)).copied().unwrap_or(0);
        let levels = self.levels.iter().enumerate().take(self.last + 1);
        let counts = levels.flat_map(|(level, generators)| {
            blocks(generators).into_iter().map(move |(grade, own)| {
                ((level, grade), own.len() - rank(level, grade) - rank(level + 1, grade))
            })
        });
        counts.filter(|&(_, count)| count > 0).collect()
    }
}
