//! The gcd over QQ, through primes.

use super::GcdField;
use crate::algebra::chance::Chance;
use crate::algebra::field::{Field, PrimeField, Rationals};
use crate::algebra::modular::{self, random_primes};
use crate::algebra::poly::{Poly, PolyRing};
use crate::algebra::{Control, Result};

impl GcdField for Rationals {
    fn polynomial_gcd(
        ring: &PolyRing<Self>,
        f: &Poly<Self>,
        g: &Poly<Self>,
        control: &Control,
    ) -> Result<Poly<Self>> {
        let pair = [f, g].map(|h| ring.primitive(h));
        let image = |field: PrimeField| {
            if pair.iter().any(|f| field.integer(f.leading_coefficient().numer()) == 0) {
                return Ok(None);
            }
            let [f, g] = pair.each_ref().map(|f| {
                f.filter_map(|c, _| Some(field.integer(c.numer())).filter(|&residue| residue != 0))
            });
            Ok(Some(vec![ring.with_field(field).gcd(&f, &g, control)?]))
        };
        let mut primes = random_primes(Chance::FIXED, &pair);
        // No image has a smaller leading monomial than the gcd. So a constant image settles the
        // usual case, and a common divisor with the leading monomial of an image is the gcd.
        if let Some(field) = primes.next()
            && image(field)?.is_some_and(|image| image[0].is_constant())
        {
            return Ok(ring.one());
        }
        loop {
            let candidate = ring.primitive(&modular::lift_images(image, &mut primes, control)?[0]);
            let [f, g] = &pair;
            if ring.exact_quotient(f, &candidate, control)?.is_some()
                && ring.exact_quotient(g, &candidate, control)?.is_some()
            {
                return Ok(candidate);
            }
        }
    }
}
