//! Zippel's sparse interpolation of polynomials from their images in a main variable, the first.
//!
//! All other variables start at an anchor and are freed one by one. The terms found so far are
//! assumed to be all there are, so the next variable costs as many images as a coefficient has
//! terms. Taken at the powers of one point, they give a Vandermonde system.
//!
//! Sources: Zip79.

mod arrangement;
mod horner_tree;
mod skeleton;
mod univariate;

pub use self::arrangement::Arrangement;
pub use self::horner_tree::{HornerTree, Plane, Progression};
pub use self::skeleton::{Skeletons, skeletons, with_every_power};
pub use self::univariate::UnivariateInterpolation;
use crate::algebra::numbers::field::{Field, Rng};
use crate::algebra::polynomials::poly::{Poly, PolyRing};
use crate::algebra::{Control, Result};

/// A computation that needs many points to evaluate at, and whose results commute with the maps
/// between fields. So its caller may take it to a larger field, or modulo primes.
pub trait Interpolant: Sync {
    /// `None` if the random choices were unlucky. The ring has the order lex.
    fn over<F: Field>(
        &self,
        setting: Setting<F>,
        inputs: &[&Poly<F>],
    ) -> Result<Option<Vec<Poly<F>>>>;
}

pub struct Setting<'a, F: Field> {
    pub ring: &'a PolyRing<F>,
    /// The results over another field of this kind, which tell what monomials to expect.
    pub earlier: Option<&'a [Poly<F>]>,
    pub rng: Rng,
    pub control: &'a Control,
}

/// A random element other than zero.
pub fn random_unit<F: Field>(field: &F, rng: &mut Rng) -> F::Element {
    loop {
        let element = field.random(rng);
        if !field.is_zero(&element) {
            return element;
        }
    }
}
