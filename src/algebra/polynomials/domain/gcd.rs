//! The choice of a method for gcds over the run-time field.

use super::images::Attempt;
use super::{Domain, Flattening};
use crate::algebra::polynomials::gcd::{GcdField, by_interpolation};
use crate::algebra::polynomials::interpolation::Interpolant;
use crate::algebra::polynomials::poly::{Poly, PolyRing};
use crate::algebra::{Control, Result};

impl GcdField for Domain {
    fn polynomial_gcd(
        ring: &PolyRing<Self>,
        f: &Poly<Self>,
        g: &Poly<Self>,
        control: &Control,
    ) -> Result<Poly<Self>> {
        let Some(flattening) = Flattening::of_parameters(ring) else {
            return by_interpolation(ring, f, g, control);
        };
        // By Gauss's lemma, parameters can be taken for variables.
        let (f, g) = (flattening.flatten(f, control)?, flattening.flatten(g, control)?);
        let common = flattening.unflatten(&flattening.flat.gcd(&f, &g, control)?);
        control.check().map(|()| common)
    }

    fn interpolate(
        ring: &PolyRing<Self>,
        job: &impl Interpolant,
        inputs: &[&Poly<Self>],
        attempt: u64,
        control: &Control,
    ) -> Result<Option<Vec<Poly<Self>>>> {
        Attempt { ring, job, inputs, number: attempt, control }.run()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::polynomials::poly::Order;
    use crate::algebra::testing::{domains, random_over, seeded};

    /// `a` and `a*b + 1` are coprime, so the gcd of their multiples is known.
    #[test]
    fn a_planted_gcd_is_found_over_every_field() {
        let (mut rng, control) = (seeded(19), &Control::default());
        let sizes = [(1, 3), (2, 3), (2, 8), (3, 3), (3, 3), (3, 6), (5, 3)];
        for (field, (variables, size)) in itertools::iproduct!(domains(), sizes) {
            let ring = PolyRing::new(field, variables, Order::GREVLEX);
            let [common, a, b] = [size + 1, size, 2]
                .map(|terms| random_over(&mut rng, &ring, terms, 2 + size as u32 / 2));
            let mul = |f: &_, g: &_| ring.mul(f, g, control).unwrap();
            let (f, g) = (mul(&common, &a), mul(&common, &ring.add(&mul(&a, &b), &ring.one())));
            assert_eq!(ring.gcd(&f, &g, control).unwrap(), ring.monic(&common), "{ring:?}");
            assert_eq!(
                mul(&ring.lcm(&f, &g, control).unwrap(), &ring.monic(&common)),
                ring.monic(&mul(&f, &g))
            );
        }
    }
}
