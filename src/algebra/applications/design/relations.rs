//! The ideal of a design, its standard monomials, and interpolation.
//!
//! A large design over QQ is worked modulo primes. Monomials that are independent modulo a prime
//! are so over QQ, so a result is proved once its relations are seen to vanish at the points.

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::Design;
use crate::algebra::bases::groebner::Engine;
use crate::algebra::bases::ideal::Basis;
use crate::algebra::numbers::field::{Field, PrimeField, Rationals};
use crate::algebra::numbers::linalg::Span;
use crate::algebra::polynomials::domain::{Domain, Scalar};
use crate::algebra::polynomials::modular::{lift_images, random_primes};
use crate::algebra::polynomials::poly::{MonomialBuf, Order, Poly, PolyRing, Polynomial, Trial};
use crate::algebra::runtime::chance::Chance;
use crate::algebra::{Control, IntoVec, Result, parallel, tuning};

/// Which relations are wanted.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Wanted {
    All,
    /// Those that are met before the last standard monomial, and so decide which these are.
    Early,
    Largest,
}

/// Both lists ascend.
struct Found<E> {
    standard: Vec<MonomialBuf>,
    relations: Vec<Polynomial<E>>,
}

impl Design {
    /// The basis of all polynomials that vanish on the points.
    pub fn ideal(&self, engine: &Engine) -> Result<Basis> {
        let mut relations = self.relations(Wanted::All, engine)?;
        relations.reverse();
        Ok(Basis::new(self.ring.clone(), relations))
    }

    /// The standard monomials of that ideal, ascending.
    pub fn estimable(&self, engine: &Engine) -> Result<Vec<MonomialBuf>> {
        if let Some(found) = self.directly(Wanted::Early, engine)? {
            return Ok(found.standard);
        }
        let (control, mut earlier) = (&engine.control, None);
        for field in self.primes(engine.chance, None) {
            let Some(found) = self.modulo(field, Wanted::Early, control)? else { continue };
            if earlier.as_ref() == Some(&found.standard) && !engine.certify {
                engine.rely_on_chance();
                break;
            }
            let proof =
                control.try_method("a proof of the model", proof_budget(engine), |control| {
                    if found.relations.is_empty() {
                        return Ok(true);
                    }
                    let mut primes = self.primes(Chance::FIXED, Some(field));
                    let lifted = self.lifted(Wanted::Early, &mut primes, control)?;
                    let leading = lifted.iter().map(Polynomial::leading_monomial);
                    Ok(leading.eq(found.relations.iter().map(Polynomial::leading_monomial))
                        && self.satisfies(&lifted, control)?)
                })?;
            earlier = Some(found.standard);
            if proof == Some(true) {
                break;
            }
        }
        Ok(earlier.unwrap_or_default())
    }

    /// The polynomial in the standard monomials that has these values at these points. A repeated
    /// point must have one value.
    ///
    /// With the value as one more coordinate v, ranked first, the ideal holds v less that polynomial.
    pub fn interpolate(
        ring: &PolyRing<Domain>,
        points: Vec<Vec<Scalar>>,
        values: Vec<Scalar>,
        engine: &Engine,
    ) -> Result<Poly<Domain>> {
        let order = Order::two_blocks((1, Order::LEX), (ring.variables, ring.order.clone()));
        let larger = PolyRing::new(ring.field.clone(), ring.variables + 1, order);
        let graph =
            values.into_iter().zip(points).map(|(value, point)| [vec![value], point].concat());
        let relation =
            Self::new(larger.clone(), graph.into_vec())?.relations(Wanted::Largest, engine)?.pop();
        let Some(relation) = relation.filter(|relation| !relation.is_constant()) else {
            return Ok(ring.zero());
        };
        let places = [None].into_iter().chain((0..ring.variables).map(Some)).into_vec();
        Ok(ring.embed(&larger.sub(&larger.variable(0), &relation), &places))
    }

    fn relations(&self, wanted: Wanted, engine: &Engine) -> Result<Vec<Poly<Domain>>> {
        if let Some(found) = self.directly(wanted, engine)? {
            return Ok(found.relations);
        }
        let (control, mut primes) = (&engine.control, self.primes(engine.chance, None));
        // The largest relation alone would vanish on the monomials of an unlucky prime too.
        let standard: Option<FxHashSet<_>> = match wanted {
            Wanted::Largest => Some(self.estimable(engine)?.into_iter().collect()),
            _ => None,
        };
        let is_reduced = |f: &Poly<Domain>| {
            let mut tail = f.monomials().skip(1);
            standard
                .as_ref()
                .is_none_or(|standard| tail.all(|monomial| standard.contains(monomial)))
        };
        loop {
            let relations = self.lifted(wanted, &mut primes, control)?;
            if !relations.iter().all(is_reduced) {
                continue;
            }
            let proof = control.try_method(
                "a proof of the relations",
                proof_budget(engine),
                |control| self.satisfies(&relations, control),
            )?;
            match proof {
                Some(false) => continue,
                Some(true) => {}
                None => engine.rely_on_chance(),
            }
            return Ok(relations);
        }
    }

    /// Assumes that the points go on identifying a model with as many terms, and so stay distinct.
    fn assume_identified(&self, model: &[MonomialBuf], engine: &Engine) -> Result<()> {
        let field = &self.ring.field;
        if !field.has_parameters() {
            return Ok(());
        }
        let span =
            Span::of(field, model.iter().map(|monomial| self.values(monomial)), &engine.control)?;
        engine.assume_nonzero(field, [&span.minor()])
    }

    /// `None` for a design over QQ that is too large to do without primes.
    fn directly(&self, wanted: Wanted, engine: &Engine) -> Result<Option<Found<Scalar>>> {
        let control = &engine.control;
        if let Domain::Prime(field) = self.ring.field {
            return Ok(self.modulo(field, wanted, control)?.map(
                |Found { standard, relations }| Found {
                    standard,
                    relations: relations
                        .into_iter()
                        .map(|f| f.into_map(Scalar::Residue))
                        .into_vec(),
                },
            ));
        }
        let budget =
            if self.ring.field.is_rationals() { tuning::EXACT_DESIGN_WORK } else { u64::MAX };
        let found = control.try_method("exact Buchberger-Möller", budget, |control| {
            wanted.gather(self.trials(control), self.size())
        })?;
        found.iter().try_for_each(|found| self.assume_identified(&found.standard, engine))?;
        Ok(found)
    }

    /// `None` if the prime divides a denominator or makes two points equal.
    fn modulo(
        &self,
        field: PrimeField,
        wanted: Wanted,
        control: &Control,
    ) -> Result<Option<Found<u32>>> {
        let residue = |c: &Scalar| field.rational(&self.ring.field.to_rational(c)?);
        let Some(image) =
            self.over(field, residue).filter(|image| image.points.iter().all_unique())
        else {
            return Ok(None);
        };

        wanted.gather(image.trials(control), self.size()).map(Some)
    }

    fn lifted(
        &self,
        wanted: Wanted,
        primes: &mut impl Iterator<Item = PrimeField>,
        control: &Control,
    ) -> Result<Vec<Poly<Domain>>> {
        let image = |field| Ok(self.modulo(field, wanted, control)?.map(|found| found.relations));
        Ok(lift_images(image, primes, control)?
            .into_iter()
            .map(|f| f.into_map(Scalar::from))
            .into_vec())
    }

    /// Whether these polynomials over QQ vanish at every point.
    fn satisfies(&self, relations: &[Poly<Domain>], control: &Control) -> Result<bool> {
        let field = &self.ring.field;
        let relations = relations.iter().map(|f| self.ring.primitive(f)).into_vec();
        let words: usize = relations
            .iter()
            .flat_map(Polynomial::coefficients)
            .map(|c| 500 + 4 * field.words(c))
            .sum();
        control.spend(words.saturating_mul(self.size()))?;
        parallel::all(self.points.iter(), |point| {
            let mut verdicts = relations
                .iter()
                .map(|f| control.check().map(|()| field.is_zero(&self.ring.evaluate(f, point))));
            verdicts.find(|verdict| *verdict != Ok(true)).unwrap_or(Ok(true))
        })
    }

    /// Drawn from the coordinates, which are rational, and from a prime whose result is to be proved.
    fn primes(
        &self,
        chance: Chance,
        first: Option<PrimeField>,
    ) -> impl Iterator<Item = PrimeField> + use<> {
        let line = PolyRing::new(Rationals, 0, Order::LEX);
        let coordinates = self.points.iter().flatten().map(|c| c.rational());
        let numbers =
            coordinates.chain(first.map(|field| Rationals.integer(&field.modulus().into())));
        random_primes(chance, &numbers.map(|number| line.constant(number)).into_vec())
    }
}

impl Wanted {
    fn gather<E>(
        self,
        trials: impl Iterator<Item = Result<Trial<E>>>,
        size: usize,
    ) -> Result<Found<E>> {
        let (mut standard, mut relations) = (Vec::new(), Vec::new());
        for trial in trials {
            match trial? {
                Trial::Standard(monomial) => standard.push(monomial),
                Trial::Relation(relation) if self == Self::Largest => relations = vec![relation],
                Trial::Relation(relation) => relations.push(relation),
            }
            if self == Self::Early && standard.len() == size {
                break;
            }
        }
        Ok(Found { standard, relations })
    }
}

fn proof_budget(engine: &Engine) -> u64 {
    if engine.certify { u64::MAX } else { tuning::DESIGN_PROOF_WORK }
}
