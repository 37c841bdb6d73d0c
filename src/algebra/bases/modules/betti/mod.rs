//! Betti numbers, after La Scala and Stillman. Schreyer's resolution is not minimal, but the ranks
//! of the constant parts of its maps say how many of its generators cancel.
//!
//! Sources: LS98.

mod arithmetic;
mod frame;
mod image;
mod maps;
mod matrix;

use std::collections::BTreeMap;
use std::sync::Mutex;

use itertools::Itertools;
use rand::SeedableRng;

use self::arithmetic::Arithmetic;
use self::frame::{Generator, Grade, Level};
use self::image::{Image, Monomials, Term};
use self::maps::Ranks;
use super::free::FIRST_SCALAR;
use super::koszul::CompleteIntersection;
use super::{Betti, FreeModule, Graded};
use crate::algebra::bases::groebner::Engine;
use crate::algebra::bases::ideal::Basis;
use crate::algebra::numbers::field::{Field, Rng};
use crate::algebra::polynomials::domain::{Domain, Scalar, Specialization};
use crate::algebra::polynomials::modular::primes_from;
use crate::algebra::polynomials::poly::{Grading, Monomial, MonomialBuf, Order};
use crate::algebra::{Control, IntoVec, Ordered, Result, order_by, tuning};

/// The search for a prime modulo which a tower has its roots ends after so many.
const MAX_PRIMES: usize = 500;

impl Graded {
    /// Those of the quotient by this submodule.
    pub fn betti(&self, engine: &Engine) -> Result<Betti> {
        self.count(None, engine)
    }

    /// Upper bounds, which are nearly always reached. Those past `last` may be left out.
    pub(super) fn betti_bounds(&self, last: usize, engine: &Engine) -> Result<Betti> {
        self.count(Some(last), engine)
    }

    fn count(&self, last: Option<usize>, engine: &Engine) -> Result<Betti> {
        let free = &self.module().free;
        let basis = |engine: &Engine| self.module().ideal.basis(&Order::GREVLEX, engine);
        if free.ring.field.characteristic().bits() == 0
            && !engine.certify
            && engine.try_method("an exact basis", tuning::EXACT_FRAME_WORK, basis)?.is_none()
            && let Some(betti) = self.count_modulo_primes(last, engine)?
        {
            return Ok(betti);
        }
        let basis = basis(engine)?;
        if let Some(complete) = CompleteIntersection::of(self.module(), engine)? {
            return complete.betti();
        }
        let problem = Problem::new(free, &basis, last, &engine.control)?;
        let mut betti = Betti::default();
        for ((level, (degree, _)), count) in problem.minimal(&problem.ranks(engine)?) {
            *betti.0.entry((level, degree)).or_default() += count;
        }
        Ok(betti)
    }

    /// From the generators alone, whose images modulo two primes must agree.
    fn count_modulo_primes(&self, last: Option<usize>, engine: &Engine) -> Result<Option<Betti>> {
        let (free, mut earlier) = (&self.module().free, None);
        let coefficients = self.generators().iter().flat_map(|f| f.coefficients()).into_vec();
        for map in specializations(&free.ring.field, &coefficients, engine) {
            let map = map?;
            let image = |c: &Scalar| Scalar::Residue(map.image(c).unwrap_or(0));
            let betti = self.over(Domain::Prime(map.prime), image).count(last, engine)?;
            if earlier.replace(betti.clone()).as_ref() == Some(&betti) {
                engine.rely_on_chance();
                engine.caveats().is_generic |= free.ring.field.foot().has_parameters();
                return Ok(Some(betti));
            }
        }
        Ok(None)
    }
}

/// Random ones, under which none of the coefficients vanishes or has a pole.
fn specializations<'a>(
    field: &'a Domain,
    coefficients: &'a [&'a Scalar],
    engine: &'a Engine,
) -> impl Iterator<Item = Result<Specialization<'a>>> {
    let mut rng = Rng::seed_from_u64(engine.chance.seed_for(coefficients));
    let primes = primes_from(rng.clone()).take(MAX_PRIMES);
    let maps = primes.filter_map(move |prime| {
        Specialization::of(field, prime, &mut rng, &engine.control).transpose()
    });
    maps.filter_ok(|map| coefficients.iter().all(|c| map.image(c).is_some_and(|own| own != 0)))
}

struct Problem<'a> {
    field: &'a Domain,
    /// Whether upper bounds will do.
    wants_bounds: bool,
    /// It goes one level past `last`.
    frame: Vec<Level>,
    last: usize,
    /// The basis, in the sequence of level 1.
    images: Vec<Vec<(MonomialBuf, usize, &'a Scalar)>>,
    variables: usize,
}

impl<'a> Problem<'a> {
    fn new(
        free: &'a FreeModule,
        basis: &'a Basis,
        last: Option<usize>,
        control: &Control,
    ) -> Result<Self> {
        // A variable in no leading term divides no zero in the quotient, so it can be set to zero.
        let leading = basis.polynomials().iter().map(|g| free.split(g.leading_monomial()).1);
        let used = leading.flat_map(|own| own.support().into_vec()).ordered().dedup().into_vec();
        let place = |term: &Monomial| {
            let (position, monomial) = free.split(term);
            let own: MonomialBuf = used.iter().map(|&variable| monomial[variable]).collect();
            (own.degree() == monomial.degree()).then_some((own, position))
        };
        let term = |(c, term)| place(term).map(|(monomial, position)| (monomial, position, c));
        let images = basis.polynomials().iter().map(|g| g.terms().filter_map(term).into_vec());
        let mut images = images.into_vec();
        order_by(&mut images, |f, g| {
            f[0].1.cmp(&g[0].1).then_with(|| frame::rank_siblings(&f[0].0, &g[0].0))
        });

        let cut = basis.polynomials().iter().map(|g| g.filter_map(|_, own| place(own).map(drop)));
        let whole = Grading::of(free.ring.variables, &cut.into_vec(), control)?;
        let grading = whole.restricted(used.iter().map(|variable| FIRST_SCALAR + variable));
        let unit = |position: usize| {
            let (unit, monomial) = (free.unit(position), MonomialBuf::one(used.len()));
            let grade = (FreeModule::weight(unit).degree(), whole.grade(unit));
            Generator { parent: 0, monomial, grade, children: 0..0 }
        };
        let mut frame = vec![(0..free.rank()).map(unit).into_vec()];
        let first = images.iter().map(|f| frame[0][f[0].1].child(f[0].1, f[0].0.clone(), &grading));
        // By Hilbert's theorem, nothing is left past the number of variables.
        let (mut next, wants_bounds, last) =
            (first.into_vec(), last.is_some(), used.len().min(last.unwrap_or(usize::MAX)));
        while !next.is_empty() {
            frame.last_mut().into_iter().for_each(|parents| frame::adopt(parents, &next));
            let after = (frame.len() <= last).then(|| frame::next_level(&next, &grading, control));
            frame.push(std::mem::replace(&mut next, after.transpose()?.unwrap_or_default()));
        }
        Ok(Self {
            field: &free.ring.field,
            wants_bounds,
            frame,
            last,
            images,
            variables: used.len(),
        })
    }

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
        for map in specializations(self.field, &coefficients, engine) {
            let map = map?;
            let ranks =
                self.ranks_over(&map.prime, |c| map.image(c).unwrap_or(0), &drop, control)?;
            let left = self.minimal(&ranks);
            let may_cancel =
                |&(level, grade): &(usize, Grade)| left.contains_key(&(level + 1, grade));
            let is_proved = self.wants_bounds || !left.keys().any(may_cancel);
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

    fn ranks_over<F: Arithmetic>(
        &self,
        field: &F,
        coefficient: impl Fn(&Scalar) -> F::Element,
        observe: &(dyn Fn(F::Element) + Sync),
        control: &Control,
    ) -> Result<Ranks> {
        let mut monomials = Monomials::new(self.variables);
        let images = self.images.iter().map(|f| {
            let terms = f.iter().map(|(monomial, position, c)| {
                (
                    Term { monomial: monomials.intern(monomial), generator: *position as u32 },
                    coefficient(c),
                )
            });
            let (terms, coefficients) = terms.unzip();
            Image { terms, coefficients }
        });
        maps::ranks(field, &self.frame, (images.into_vec(), monomials), observe, control)
    }

    /// How many generators of each level and grade are left, where any are.
    fn minimal(&self, ranks: &Ranks) -> BTreeMap<(usize, Grade), usize> {
        let rank = |level, grade| ranks.get(&(level, grade)).copied().unwrap_or(0);
        let levels = self.frame.iter().enumerate().take(self.last + 1);
        let counts = levels.flat_map(|(level, generators)| {
            maps::blocks(generators).into_iter().map(move |(grade, own)| {
                ((level, grade), own.len() - rank(level, grade) - rank(level + 1, grade))
            })
        });
        counts.filter(|&(_, count)| count > 0).collect()
    }
}
