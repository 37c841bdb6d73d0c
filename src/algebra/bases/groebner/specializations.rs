//! Numbers that are the same modulo almost all primes, for a field of characteristic zero.

use itertools::Itertools;
use rand::SeedableRng;

use super::Engine;
use crate::algebra::numbers::field::Rng;
use crate::algebra::polynomials::domain::{Domain, Scalar, Specialization};
use crate::algebra::polynomials::modular::primes_from;
use crate::algebra::polynomials::poly::{Poly, PolyRing};
use crate::algebra::{IntoVec, Result};

/// The search for a prime modulo which a tower has its roots ends after so many.
const MAX_PRIMES: usize = 500;

impl Engine {
    /// Random ones, under which none of the coefficients vanishes or has a pole.
    pub fn specializations<'a>(
        &'a self,
        field: &'a Domain,
        coefficients: &'a [&'a Scalar],
    ) -> impl Iterator<Item = Result<Specialization<'a>>> {
        let mut rng = Rng::seed_from_u64(self.chance.seed_for(coefficients));
        let primes = primes_from(rng.clone()).take(MAX_PRIMES);
        let maps = primes.filter_map(move |prime| {
            Specialization::of(field, prime, &mut rng, &self.control).transpose()
        });
        maps.filter_ok(|map| coefficients.iter().all(|c| map.image(c).is_some_and(|own| own != 0)))
    }

    /// What `job` gives for the images of the polynomials modulo two primes in a row.
    pub fn modulo_primes<T: PartialEq>(
        &self,
        ring: &PolyRing<Domain>,
        polynomials: &[Poly<Domain>],
        job: impl Fn(PolyRing<Domain>, Vec<Poly<Domain>>) -> Result<T>,
    ) -> Result<Option<T>> {
        let (coefficients, mut earlier) =
            (polynomials.iter().flat_map(|f| f.coefficients()).into_vec(), None);
        for map in self.specializations(&ring.field, &coefficients) {
            let map = map?;
            let images =
                polynomials.iter().map(|f| f.map(|c| Scalar::Residue(map.image(c).unwrap_or(0))));
            let own = Some(job(ring.with_field(Domain::Prime(map.prime)), images.into_vec())?);
            if own == earlier {
                self.rely_on_chance();
                self.caveats().is_generic |= ring.field.foot().has_parameters();
                return Ok(own);
            }
            earlier = own;
        }
        Ok(None)
    }
}
