//! Ideals, which keep the bases that have been computed for them.

mod basis;
mod eliminate;
mod operations;
mod quotient_algebra;
pub mod systems;

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

pub use self::basis::Basis;
pub use self::operations::Operations;
use super::Result;
use super::domain::Domain;
use super::groebner::{Algorithm, Engine, Task};
use super::poly::{Order, Poly, PolyRing};

#[derive(Debug)]
pub struct Ideal {
    ring: PolyRing<Domain>,
    generators: Vec<Poly<Domain>>,
    /// False if the generators came from a computation that is not proved.
    is_certain: bool,
    bases: Mutex<Vec<Arc<Basis>>>,
}

impl Ideal {
    pub fn new(ring: PolyRing<Domain>, generators: Vec<Poly<Domain>>, is_certain: bool) -> Self {
        Self { ring, generators, is_certain, bases: Mutex::default() }
    }

    /// The ideal that a basis generates, which is as certain as the basis is.
    pub fn from_basis(basis: Arc<Basis>) -> Self {
        let ideal =
            Self::new(basis.ring().clone(), basis.polynomials().to_vec(), basis.is_proved());
        ideal.remember(basis);
        ideal
    }

    pub fn ring(&self) -> &PolyRing<Domain> {
        &self.ring
    }

    pub fn generators(&self) -> &[Poly<Domain>] {
        &self.generators
    }

    pub fn is_certain(&self) -> bool {
        self.is_certain
    }

    /// The ideal that this one generates in a ring where variable `i` is at `places[i]`.
    pub fn embedded(&self, ring: &PolyRing<Domain>, places: &[Option<usize>]) -> Self {
        let ideal = Self::new(
            ring.clone(),
            self.generators.iter().map(|f| ring.embed(f, places)).collect(),
            self.is_certain,
        );
        if let Some(basis) = self.bases().iter().find_map(|basis| basis.embedded(ring, places)) {
            ideal.remember(Arc::new(basis));
        }
        ideal
    }

    /// Keeps a basis of this ideal for later requests.
    pub fn remember(&self, basis: Arc<Basis>) {
        let mut bases = self.bases();
        bases.retain(|known| known.ring().order != basis.ring().order);
        bases.push(basis);
    }

    pub fn basis(&self, order: &Order, engine: &Engine) -> Result<Arc<Basis>> {
        if let Some(known) = self.known_basis(engine, |basis| basis.ring().order == *order) {
            return Ok(known);
        }
        let ring = self.ring.with_order(order.clone());
        let generators = self.generators.iter().map(|f| ring.sorted(f)).collect();
        let answer = engine.basis(&Task::new(&ring, generators))?;
        engine.rely_on(self.is_certain);
        let basis = Arc::new(Basis::new(ring, answer.basis, answer.proved && self.is_certain));
        self.remember(Arc::clone(&basis));
        Ok(basis)
    }

    /// A basis for a question whose answer does not depend on the order.
    pub fn any_basis(&self, engine: &Engine) -> Result<Arc<Basis>> {
        self.known_basis(engine, |_| true).map_or_else(|| self.basis(&Order::GREVLEX, engine), Ok)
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
        let basis = self.any_basis(engine)?;
        let sorted: Vec<_> = polynomials.iter().map(|f| basis.ring().sorted(f)).collect();
        basis.reducer(&engine.control)?.reduces_all_to_zero(&sorted, &engine.control)
    }

    /// Whether two ideals in the same variables are one.
    pub fn equals(&self, other: &Self, engine: &Engine) -> Result<bool> {
        let basis = self.any_basis(engine)?;
        Ok(basis.polynomials() == other.basis(&basis.ring().order, engine)?.polynomials())
    }

    /// A request for a particular algorithm, or for a proof that is missing, is computed anew.
    fn known_basis(&self, engine: &Engine, fits: impl Fn(&Basis) -> bool) -> Option<Arc<Basis>> {
        let serves = |basis: &Basis| {
            engine.algorithm == Algorithm::Auto && (basis.is_proved() || !engine.certify)
        };
        let known = self.bases().iter().find(|basis| fits(basis) && serves(basis)).cloned()?;
        engine.rely_on(known.is_proved());
        Some(known)
    }

    fn bases(&self) -> MutexGuard<'_, Vec<Arc<Basis>>> {
        self.bases.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
