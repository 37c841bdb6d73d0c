//! The gcd over QQ, through primes.

use super::GcdField;
use crate::algebra::field::{Field, PrimeField, Rationals};
use crate::algebra::modular::{self, Coefficients, Image, Problem, random_primes};
use crate::algebra::poly::{Poly, PolyRing};
use crate::algebra::{Control, Result};

impl GcdField for Rationals {
    fn polynomial_gcd(
        ring: &PolyRing<Self>,
        f: &Poly<Self>,
        g: &Poly<Self>,
        control: &Control,
    ) -> Result<Poly<Self>> {
        let problem = GcdProblem { ring, pair: [f, g].map(|h| ring.primitive(h)), control };
        let mut primes = random_primes(&problem.pair);
        // No image has a smaller leading monomial than the gcd. So a constant image settles the
        // usual case, and a common divisor with the leading monomial of an image is the gcd.
        if let Some(field) = primes.next()
            && problem.solve(field)?.is_some_and(|image| image[0].is_constant())
        {
            return Ok(ring.one());
        }
        loop {
            let candidate = ring.primitive(&modular::lift(&problem, &mut primes, control)?[0]);
            let [f, g] = &problem.pair;
            if ring.exact_quotient(f, &candidate, control)?.is_some()
                && ring.exact_quotient(g, &candidate, control)?.is_some()
            {
                return Ok(candidate);
            }
        }
    }
}

struct GcdProblem<'a> {
    ring: &'a PolyRing<Rationals>,
    /// With integer coefficients.
    pair: [Poly<Rationals>; 2],
    control: &'a Control,
}

impl Problem for GcdProblem<'_> {
    type Trace = Image;

    fn learn(&self, field: PrimeField) -> Result<Option<(Image, Image)>> {
        Ok(self.solve(field)?.map(|image| (image.clone(), image)))
    }

    fn replay(&self, first: &Image, field: PrimeField) -> Result<Option<Coefficients>> {
        Ok(self.solve(field)?.and_then(|image| modular::align_monic(first, &image)))
    }

    fn solve(&self, field: PrimeField) -> Result<Option<Image>> {
        if self.pair.iter().any(|f| field.integer(f.leading_coefficient().numer()) == 0) {
            return Ok(None);
        }
        let [f, g] = self.pair.each_ref().map(|f| {
            f.filter_map(|c, _| Some(field.integer(c.numer())).filter(|&residue| residue != 0))
        });
        Ok(Some(vec![self.ring.with_field(field).gcd(&f, &g, self.control)?]))
    }
}
