//! Theorems of geometry: whether an equation follows from others for almost all values of some free variables.
//!
//! It does exactly if its denial has no solution over the field of those variables. The
//! counterexamples then lie over the zeros of a polynomial in them, whose factors are the conditions.

use itertools::{Either, Itertools};

use super::unlisted;
use crate::algebra::bases::groebner::{Algorithm, Engine};
use crate::algebra::bases::ideal::{Ideal, Operations};
use crate::algebra::polynomials::domain::{Domain, Flattening};
use crate::algebra::polynomials::poly::{Order, Poly, PolyRing};
use crate::algebra::{Control, Error, IntoVec, Ordered, Result, tuning};

type Polynomials = Vec<Poly<Domain>>;

pub struct Theorem<'a> {
    pub ring: &'a PolyRing<Domain>,
    pub hypotheses: &'a [Poly<Domain>],
    /// A hypothesis too.
    pub nonzero: &'a Poly<Domain>,
    /// Ascending.
    pub free: &'a [usize],
}

pub enum Generic {
    /// The hypotheses restrict the free variables.
    Vacuous,
    False,
    /// Wherever none of these irreducible polynomials in the free variables is zero.
    True(Polynomials),
}

impl Theorem<'_> {
    /// Whether all the `claims` are zero.
    pub fn decide(&self, claims: &[Poly<Domain>], engine: &Engine) -> Result<Generic> {
        let (ring, control) = (self.ring, &engine.control);
        if unlisted(engine, |own| self.is_impossible(self.nonzero, own))? {
            return Ok(Generic::Vacuous);
        }
        let denials: Polynomials =
            claims.iter().map(|claim| ring.mul(claim, self.nonzero, control)).try_vec()?;
        for denial in &denials {
            if !unlisted(engine, |own| self.is_impossible(denial, own))? {
                return Ok(Generic::False);
            }
        }
        let mut conditions = Vec::new();
        for denial in denials.iter().filter(|denial| !denial.is_zero()) {
            let found = engine.by_turns(
                ["conditions by elimination", "conditions from pivots"],
                tuning::THEOREM_TURN_WORK,
                |own| self.by_elimination(denial, own),
                |own| self.by_pivots(denial, own),
            );
            conditions.extend(found.map(Either::into_inner)?);
        }
        let mut conditions = conditions
            .iter()
            .map(|h| ring.primitive(h))
            .distinct()
            .ordered_by_key(|h| (h.degree(), h.len()))
            .into_vec();
        let hypotheses = Ideal::new(ring.clone(), self.hypotheses.to_vec());
        for index in (0..conditions.len()).rev() {
            let tried = conditions.remove(index);
            let suffice = |engine: &Engine| {
                let product = conditions
                    .iter()
                    .try_fold(ring.one(), |product, h| ring.mul(&product, h, &engine.control))?;
                let mut follows = denials.iter().map(|denial| {
                    Operations { ring, engine }
                        .is_in_radical(&ring.mul(denial, &product, control)?, &hypotheses)
                });
                follows.find(|own| *own != Ok(true)).unwrap_or(Ok(true))
            };
            if engine.try_method("dropping a condition", tuning::FEWER_CONDITIONS_WORK, suffice)?
                != Some(true)
            {
                conditions.insert(index, tried);
            }
        }
        Ok(Generic::True(conditions))
    }

    /// The factors of the simplest polynomial in the free variables that vanishes on all counterexamples.
    fn by_elimination(&self, denial: &Poly<Domain>, engine: &Engine) -> Result<Polynomials> {
        let (count, control) = (self.ring.variables, &engine.control);
        let larger = PolyRing::new(self.ring.field.clone(), count + 1, Order::GREVLEX);
        let generators =
            self.inverting(denial, &larger, &(0..=count).map(Some).into_vec(), control)?;
        let kept = (0..=count).map(|v| self.free.contains(&v)).into_vec();
        let basis = Ideal::new(larger, generators).eliminate(&kept, &Order::GREVLEX, engine)?;
        let candidates = basis.polynomials().iter().map(|h| {
            Ok(self
                .ring
                .factor(&self.raised(h), control)?
                .into_iter()
                .map(|(factor, _)| factor)
                .into_vec())
        });
        let size = |factors: &Polynomials| {
            (
                factors.iter().map(|h| h.degree()).sum::<u64>(),
                factors.iter().map(|h| h.len()).sum::<usize>(),
            )
        };
        let least = candidates.process_results(|all| all.min_by_key(size))?;
        least.ok_or(Error::Unsupported(
            "the random choices for this theorem were unlucky; a new start of gbsh draws others",
        ))
    }

    /// What Buchberger's algorithm divides by on its way to 1.
    fn by_pivots(&self, denial: &Poly<Domain>, engine: &Engine) -> Result<Polynomials> {
        let mut exact = engine.scout();
        (exact.algorithm, exact.certify) = (Algorithm::Buchberger, true);
        self.is_impossible(denial, &exact)?;
        Ok(exact.into_caveats().assumptions.iter().map(|h| self.raised(h)).into_vec())
    }

    /// Whether, over the field of the free variables, `f` is zero wherever the hypotheses hold.
    fn is_impossible(&self, f: &Poly<Domain>, engine: &Engine) -> Result<bool> {
        let (count, field) = (self.ring.variables, self.ring.field.clone());
        let bound = (0..=count).filter(|v| !self.free.contains(v)).into_vec();
        let field =
            if self.free.is_empty() { field } else { field.with_parameters(self.free.len()) };
        let ring = PolyRing::new(field, bound.len(), Order::GREVLEX);
        let places =
            (0..=count).map(|v| bound.iter().chain(self.free).position(|&own| own == v)).into_vec();
        let generators = match Flattening::of_parameters(&ring) {
            Some(own) => self
                .inverting(f, &own.flat, &places, &engine.control)?
                .iter()
                .map(|g| own.unflatten(g))
                .into_vec(),
            None => self.inverting(f, &ring, &places, &engine.control)?,
        };
        Ok(Ideal::new(ring, generators).any_basis(engine)?.is_unit())
    }

    /// The hypotheses and `t*f - 1` in a ring with one more variable, whose place is the last of `places`.
    fn inverting(
        &self,
        f: &Poly<Domain>,
        larger: &PolyRing<Domain>,
        places: &[Option<usize>],
        control: &Control,
    ) -> Result<Polynomials> {
        let (t, places) = places.split_last().expect("there is a further variable");
        let product =
            larger.mul(&larger.embed(f, places), &larger.variable(t.unwrap_or(0)), control)?;
        Ok(self
            .hypotheses
            .iter()
            .map(|g| larger.embed(g, places))
            .chain([larger.sub(&product, &larger.one())])
            .into_vec())
    }

    fn raised(&self, h: &Poly<Domain>) -> Poly<Domain> {
        self.ring.embed(h, &self.free.iter().copied().map(Some).into_vec())
    }
}
