//! Submodules of free modules and their quotients: bases, syzygies, free resolutions and homology.

mod frame;
mod free;
mod graded;
mod homology;
mod koszul;
mod map;
mod presentation;
mod resolution;
pub mod schreyer;
mod table;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use self::free::FIRST_SCALAR;
pub use self::free::{FreeModule, Position, Vector};
pub use self::graded::Graded;
pub use self::map::Map;
pub use self::presentation::{Modules, Presentation};
pub use self::table::Betti;
use crate::algebra::bases::groebner::Engine;
use crate::algebra::bases::ideal::{Basis, Ideal, common_members};
use crate::algebra::polynomials::poly::Order;
use crate::algebra::{IntoVec, Result};

/// Like an ideal, it keeps the bases that have been computed for it.
#[derive(Clone, Debug)]
pub struct Submodule {
    pub free: FreeModule,
    /// Its vectors, as polynomials.
    pub ideal: Arc<Ideal>,
}

impl Submodule {
    /// Requires vectors of the free module's rank.
    pub fn new(free: FreeModule, vectors: &[Vector]) -> Result<Self> {
        let ideal = Ideal::new(free.ring.clone(), free.encode_all(vectors)?);
        Ok(Self { free, ideal: Arc::new(ideal) })
    }

    /// An ideal is a submodule of rank 1.
    pub fn of_ideal(ideal: &Ideal) -> Self {
        let free = FreeModule::new(ideal.ring(), 1);
        let places = (FIRST_SCALAR..free.ring.variables).map(Some).into_vec();
        Self { ideal: Arc::new(ideal.embedded(&free.ring, &places)), free }
    }

    pub fn generators(&self) -> Vec<Vector> {
        self.ideal.generators().iter().map(|f| self.free.decode(f)).into_vec()
    }

    /// The variables of the scalars that occur, some perhaps more than once.
    pub fn support(&self) -> impl Iterator<Item = usize> {
        let all = self.ideal.generators().iter().flat_map(|f| f.support());
        all.filter_map(|variable| variable.checked_sub(FIRST_SCALAR))
    }

    pub fn basis(&self, position: Position, engine: &Engine) -> Result<Arc<Basis>> {
        self.ideal.basis(&self.free.order(position), engine)
    }

    pub fn contains(&self, vectors: &[Vector], engine: &Engine) -> Result<bool> {
        self.ideal.contains(&self.free.encode_all(vectors)?, engine)
    }

    pub fn normal_form(
        &self,
        vector: &Vector,
        position: Position,
        engine: &Engine,
    ) -> Result<Vector> {
        let (basis, control) = (self.basis(position, engine)?, &engine.control);
        let sorted = basis.ring().sorted(&self.free.encode(vector)?);
        Ok(self.free.decode(&basis.reducer(control)?.remainder(&sorted, control)?))
    }

    pub fn sum(&self, other: &Self) -> Result<Self> {
        Self::new(self.free.clone(), &[self.generators(), other.generators()].concat())
    }

    /// All its members, made homogeneous by a `variable` that does not occur. A basis in a graded order suffices.
    pub fn closure(&self, variable: usize, engine: &Engine) -> Result<Self> {
        let (ring, basis) = (&self.free.ring, self.ideal.basis(&Order::GREVLEX, engine)?);
        let homogenized = |g| ring.homogenize_by(g, FIRST_SCALAR + variable);
        let ideal =
            Ideal::new(ring.clone(), basis.polynomials().iter().map(homogenized).try_vec()?);
        Ok(Self { free: self.free.clone(), ideal: Arc::new(ideal) })
    }

    pub fn intersection(&self, other: &Self, engine: &Engine) -> Result<Self> {
        let ring = self.free.ring.with_order(Order::GREVLEX);
        let common =
            common_members(&ring, [self, other].map(|own| own.ideal.generators()), engine)?;
        let vectors = common.iter().map(|f| self.free.decode(f));
        Self::new(self.free.clone(), &vectors.into_vec())
    }
}
