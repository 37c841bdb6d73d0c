//! Conditions on real parameters: the elimination of quantifiers, solution sets as cells, and counts of solutions.
//!
//! Virtual [`terms`] remove variables of low degree whatever else there is, but leave a long formula. A
//! cylindrical decomposition ([`tree`]) removes any variable and gives a short one, but only few variables
//! can be cut up. So they take turns, and a formula of the first is shortened by the second if that is quick.

mod cells;
mod counts;
mod formula;
mod outline;
mod sample;
mod shadows;
mod shortest;
mod sleeve;
mod terms;
#[cfg(test)]
mod tests;
mod tree;

pub use self::cells::{End, Lowest, Piece};
pub use self::formula::{Atoms, Factor, Formula};
pub use self::outline::Outline;
use self::shadows::{Projection, ordered};
use self::shortest::SignRows;
use self::tree::Decomposition;
use super::{Signs, System};
use crate::algebra::bases::groebner::Engine;
use crate::algebra::polynomials::domain::Domain;
use crate::algebra::polynomials::poly::PolyRing;
use crate::algebra::{Error, IntoVec, Result, tuning};

/// Each variable is one level of recursion.
const MAX_VARIABLES: usize = 200;

/// For which values of the other variables do some values of the `bound` ones solve the formula?
#[derive(Clone)]
pub struct Question<'a> {
    /// Over QQ.
    pub ring: &'a PolyRing<Domain>,
    pub formula: Formula,
    pub bound: Vec<usize>,
    /// On the other variables. The answer need be right only where it holds.
    pub assumption: Formula,
}

impl Question<'_> {
    /// A short formula in the other variables.
    pub fn answer(&self, engine: &Engine) -> Result<Formula> {
        if self.ring.variables > MAX_VARIABLES {
            return Err(Error::TooMany("variables", MAX_VARIABLES));
        }
        Atoms::new(self.ring, &engine.control).with_values(&self.by_turns(engine)?)
    }

    fn by_turns(&self, engine: &Engine) -> Result<Formula> {
        let given = Self { formula: self.formula.simplified(), ..self.clone() };
        let letters = ordered(&self.free(), &given.formula.factors()).len();
        let patience = tuning::SHORTENING_WORK_PER_CHARACTER * if letters <= 3 { 16 } else { 1 };
        let (mut budget, mut reduced) = (tuning::QUANTIFIER_TURN_WORK, None::<Self>);
        loop {
            if reduced.is_none() {
                let by_terms = |own: &Engine| {
                    terms::reduced(
                        &given.formula,
                        &self.bound,
                        &Atoms::new(self.ring, &own.control),
                    )
                };
                reduced = engine
                    .try_method("virtual terms", budget, by_terms)?
                    .map(|formula| Self { formula, ..self.clone() });
            }
            let plain =
                reduced.as_ref().map(|own| &own.formula).filter(|own| !own.has_any(&self.bound));
            if let Some(constant) = plain.filter(|own| own.as_constant().is_some()) {
                return Ok(constant.clone());
            }
            for own in reduced.iter().filter(|own| own.formula != given.formula).chain([&given]) {
                // Virtual terms can leave far more polynomials than a projection would.
                let share = budget / (own.size() / (2 * given.size())).clamp(1, 32);
                let has_no_rival = letters > 0
                    && reduced.as_ref().is_some_and(|own| own.formula == given.formula)
                    && plain.is_none();
                let rows = match has_no_rival {
                    true => Some(engine.control.step(
                        "a cylindrical decomposition",
                        &"no variable has a low degree",
                        || own.by_cells(engine),
                    )?),
                    false => engine.try_method("a cylindrical decomposition", share, |engine| {
                        own.by_cells(engine)
                    })?,
                };
                let Some(rows) = rows else { continue };
                let Some(plain) = plain else { return rows.formula(1, &engine.control) };
                let search = |own: &Engine| rows.formula(1, &own.control);
                return match engine.try_method(
                    "a formula for the cells",
                    budget.saturating_mul(4),
                    search,
                )? {
                    Some(short) if short.length() <= plain.length() => Ok(short),
                    Some(_) => Ok(plain.clone()),
                    None => self.without_needless_atoms(plain, engine),
                };
            }
            let by_search =
                |own: &Engine| own.proved_if_cheap(|own| self.is_solvable(&given.formula, own));
            if letters == 0
                && let Some(truth) =
                    engine.try_method("a search for a solution", budget, by_search)?
            {
                return Ok(Formula::constant(truth));
            } else if let Some(plain) = plain.filter(|own| budget / patience >= own.length()) {
                return self.without_needless_atoms(plain, engine);
            }
            budget = budget.saturating_mul(4);
        }
    }

    pub fn free(&self) -> Vec<usize> {
        (0..self.ring.variables).filter(|own| !self.bound.contains(own)).into_vec()
    }

    fn factors(&self) -> Vec<Factor> {
        [self.formula.factors(), self.assumption.factors()].concat()
    }

    fn size(&self) -> u64 {
        1 + self.factors().iter().map(|f| formula::length(f)).sum::<u64>()
    }

    /// With these variables first, of which `count` are free.
    fn decomposition<'a>(
        &self,
        atoms: &'a Atoms<'a>,
        first: &[usize],
        count: usize,
    ) -> Result<Decomposition<'a>> {
        let order = [first, &ordered(&self.bound, &self.factors())].concat();
        Decomposition::new(
            atoms,
            Projection::new(order, false),
            count,
            [&self.formula, &self.assumption],
        )
    }

    fn by_cells(&self, engine: &Engine) -> Result<SignRows> {
        let (atoms, mut free) =
            (Atoms::new(self.ring, &engine.control), ordered(&self.free(), &self.factors()));
        if free.len() > 1 && self.formula.has_any(&self.bound) {
            // What is left without the bound variables tells more about the free ones.
            let mut projection = self.decomposition(&atoms, &free, free.len())?.projection;
            projection.close(&atoms, free.len())?;
            let better = ordered(&free, &projection.levels[..free.len()].concat());
            free = better.into_iter().chain(free).distinct().into_vec();
        }
        self.decomposition(&atoms, &free, free.len())?.sign_rows(&mut |_| Ok(()))
    }

    /// Case by case, each as a system.
    fn is_solvable(&self, formula: &Formula, engine: &Engine) -> Result<bool> {
        engine.control.spend(1000 * formula.atoms().len())?;
        let mut parts = formula.clone().into_parts(false);
        let Some(place) = parts.iter().position(|own| matches!(own, Formula::Joined(..))) else {
            let constraints =
                formula.atoms().into_iter().map(|(f, signs)| ((**f).clone(), signs.relation()));
            return System::everywhere(self.ring.variables).with(constraints).is_solvable(engine);
        };
        for case in parts.remove(place).into_parts(true) {
            if self
                .is_solvable(&Formula::all([&[case], &parts[..]].concat()).simplified(), engine)?
            {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Without the atoms that their neighbours settle, as far as short searches show.
    fn without_needless_atoms(&self, formula: &Formula, engine: &Engine) -> Result<Formula> {
        let can_hold = |known: &[(Factor, Signs)], f: &Factor, signs| {
            let atoms = known
                .iter()
                .cloned()
                .chain([(f.clone(), signs)])
                .map(|(f, signs)| Formula::Atom(f, signs));
            let (all, own) =
                (Formula::all(atoms.chain([self.assumption.clone()]).into_vec()), engine.apart());
            let found = own.try_method("a test of an atom", tuning::ATOM_TEST_WORK, |own| {
                self.is_solvable(&all, own)
            });
            found != Ok(Some(false)) || !own.caveats().is_proved()
        };
        let shorter = formula
            .within(&mut Vec::new(), &can_hold)
            .reversed()
            .within(&mut Vec::new(), &can_hold)
            .reversed();
        engine.control.check().map(|()| shorter)
    }
}
