//! Ideals, which keep the bases that have been computed for them.

mod basis;
mod eliminate;
mod intersection;
mod invariants;
mod local;
mod operations;
mod quotient_algebra;
mod subalgebra;
pub mod systems;

use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};

pub use self::basis::Basis;
pub use self::intersection::common_members;
pub use self::invariants::Extent;
pub use self::operations::Operations;
pub use self::subalgebra::RingMap;
use crate::algebra::bases::groebner::{Algorithm, BasisProblem, Caveats, Engine, Route, Task};
use crate::algebra::numbers::field::Rationals;
use crate::algebra::polynomials::domain::{Domain, Scalar};
use crate::algebra::polynomials::modular::random_primes;
use crate::algebra::polynomials::poly::{MonomialIdeal, Order, Poly, PolyRing, Polynomial};
use crate::algebra::{Doubt, IntoVec, Result};

#[derive(Debug)]
pub struct Ideal {
    ring: PolyRing<Domain>,
    generators: Vec<Poly<Domain>>,
    bases: Mutex<Vec<Known>>,
    likely_leading: OnceLock<MonomialIdeal>,
}

/// A basis, and what its computation from the generators rested on.
#[derive(Clone, Debug)]
struct Known {
    basis: Arc<Basis>,
    caveats: Caveats,
}

impl Ideal {
    pub fn new(ring: PolyRing<Domain>, generators: Vec<Poly<Domain>>) -> Self {
        Self { ring, generators, bases: Mutex::default(), likely_leading: OnceLock::new() }
    }

    /// The ideal that a basis generates. Whoever holds it answers for what that basis rests on.
    pub fn from_basis(basis: Arc<Basis>) -> Self {
        Self::from_doubtful_basis(basis, None)
    }

    /// The ideal of polynomials that may not be the basis that they seem to be.
    pub fn from_doubtful_basis(basis: Arc<Basis>, doubt: Option<Doubt>) -> Self {
        let ideal = Self::new(basis.ring().clone(), basis.polynomials().to_vec());
        ideal.remember(Known { basis, caveats: Caveats { doubt, ..Caveats::NONE } });
        ideal
    }

    pub fn ring(&self) -> &PolyRing<Domain> {
        &self.ring
    }

    pub fn generators(&self) -> &[Poly<Domain>] {
        &self.generators
    }

    /// With the bases that are known so far.
    pub fn duplicate(&self) -> Self {
        Self {
            bases: self.bases().clone().into(),
            ..Self::new(self.ring.clone(), self.generators.clone())
        }
    }

    /// The same generators under another order, which may be local where this is not.
    pub fn under(&self, order: Order) -> Self {
        let ring = self.ring.with_order(order);
        let generators = ring.all_sorted(&self.generators);
        Self::new(ring, generators)
    }

    /// The ideal that this one generates in a ring where variable `i` is at `places[i]`.
    pub fn embedded(&self, ring: &PolyRing<Domain>, places: &[Option<usize>]) -> Self {
        let generators = self.generators.iter().map(|f| ring.embed(f, places)).into_vec();
        let known = self.bases().iter().find_map(|Known { basis, caveats }| {
            Some(Known { basis: Arc::new(basis.embedded(ring, places)?), caveats: caveats.clone() })
        });
        Self {
            bases: Mutex::new(known.into_iter().into_vec()),
            ..Self::new(ring.clone(), generators)
        }
    }

    pub fn basis(&self, order: &Order, engine: &Engine) -> Result<Arc<Basis>> {
        if let Some(known) = self.known_basis(engine, |basis| basis.ring().order == *order) {
            return Ok(known);
        }
        let (ring, own) = (self.ring.with_order(order.clone()), engine.apart());
        let generators = ring.all_sorted(&self.generators);
        let answer = own.basis(&Task::new(&ring, generators))?;
        let (basis, caveats) = (Arc::new(Basis::new(ring, answer.basis)), own.into_caveats());
        engine.caveats().join(&caveats);
        self.remember(Known { basis: Arc::clone(&basis), caveats });
        Ok(basis)
    }

    /// A basis for a question whose answer depends only on whether the order is local.
    pub fn any_basis(&self, engine: &Engine) -> Result<Arc<Basis>> {
        if self.ring.order.is_local() {
            return self.basis(&self.ring.order, engine);
        }
        self.known_basis(engine, |own| !own.ring().order.is_local())
            .map_or_else(|| self.basis(&Order::GREVLEX, engine), Ok)
    }

    /// A leading ideal on which no result may rest. Over QQ it comes from one random prime.
    pub fn likely_leading_ideal(&self, engine: &Engine) -> Result<&MonomialIdeal> {
        if let Some(known) = self.likely_leading.get() {
            return Ok(known);
        }
        let (scout, ring) = (engine.scout(), self.ring.with_order(Order::GREVLEX));
        let leading = if self.ring.field.is_rationals() && self.bases().is_empty() {
            let task = Task::new(&ring, ring.all_sorted(&self.generators));
            let task = task.over(Rationals, Scalar::rational);
            let problem = BasisProblem::new(&task, Route::Direct, &scout);
            let mut images = random_primes(engine.chance, &task.generators)
                .filter_map(|prime| problem.image(prime, scout.mode()).transpose());
            let image = images.next().expect("the primes do not end")?;
            MonomialIdeal::new(ring.variables, image.iter().map(Polynomial::leading_monomial))
        } else {
            self.any_basis(&scout)?.leading_ideal()
        };
        Ok(self.likely_leading.get_or_init(|| leading))
    }

    /// Whether it has finitely many zeros and some, if no proof is wanted. A basis over QQ can cost more than they do.
    pub fn seems_zero_dimensional(&self, engine: &Engine) -> Result<bool> {
        Ok(!engine.certify && self.likely_leading_ideal(engine)?.is_zero_dimensional())
    }

    /// A basis in an order that compares total degrees first.
    pub fn graded_basis(&self, engine: &Engine) -> Result<Arc<Basis>> {
        let is_graded = |basis: &Basis| {
            basis
                .ring()
                .order
                .grading(self.ring.variables)
                .is_some_and(|weights| weights.iter().all(|&w| w == 1))
        };
        self.known_basis(engine, is_graded).map_or_else(|| self.basis(&Order::GREVLEX, engine), Ok)
    }

    /// Whether all these polynomials, in the ideal's variables, are members.
    pub fn contains(&self, polynomials: &[Poly<Domain>], engine: &Engine) -> Result<bool> {
        if self.ring.order.is_local() {
            return self.contains_locally(polynomials, engine);
        }
        let basis = self.any_basis(engine)?;
        let sorted: Vec<_> = basis.ring().all_sorted(polynomials);
        let (field, control) = (&self.ring.field, &engine.control);
        let reducer = basis.reducer(control)?;
        if !field.has_parameters() {
            return reducer.reduces_all_to_zero(&sorted, control);
        }
        for f in &sorted {
            let remainder = reducer.scaled_remainder(f, control)?;
            if !remainder.is_zero() {
                engine.assume_some_nonzero(field, remainder.coefficients())?;
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Whether two ideals in the same variables are one.
    pub fn equals(&self, other: &Self, engine: &Engine) -> Result<bool> {
        if self.ring.order.is_local() {
            return Ok(self.contains(&other.generators, engine)?
                && other.contains(&self.generators, engine)?);
        }
        let own = self.any_basis(engine)?;
        let (ring, other) = (own.ring(), other.basis(&own.ring().order, engine)?);
        let (own, other) = (own.polynomials(), other.polynomials());
        if own.len() == other.len() {
            let differences = own.iter().zip(other).filter(|(f, g)| f != g);
            for difference in differences.take(1).map(|(f, g)| ring.sub(f, g)) {
                engine.assume_some_nonzero(&ring.field, difference.coefficients())?;
            }
        }
        Ok(own == other)
    }

    fn remember(&self, new: Known) {
        let mut bases = self.bases();
        bases.retain(|known| known.basis.ring().order != new.basis.ring().order);
        bases.push(new);
    }

    /// A request for a particular algorithm, or for a proof that is missing, is computed anew.
    fn known_basis(&self, engine: &Engine, fits: impl Fn(&Basis) -> bool) -> Option<Arc<Basis>> {
        let serves = |Known { basis, caveats }: &&Known| {
            let is_certified = caveats.is_proved() && !caveats.is_generic;
            engine.algorithm == Algorithm::Auto && (is_certified || !engine.certify) && fits(basis)
        };
        let bases = self.bases();
        let known = bases.iter().find(serves)?;
        engine.caveats().join(&known.caveats);
        Some(Arc::clone(&known.basis))
    }

    fn bases(&self) -> MutexGuard<'_, Vec<Known>> {
        self.bases.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
