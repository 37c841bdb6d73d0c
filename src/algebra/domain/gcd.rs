//! The choice of a method for gcds over the run-time field.

use super::{Domain, Flattening, Scalar};
use crate::algebra::field::Rationals;
use crate::algebra::gcd::{GcdField, by_interpolation};
use crate::algebra::poly::{Poly, PolyRing};
use crate::algebra::{Control, Result};

impl GcdField for Domain {
    fn polynomial_gcd(
        ring: &PolyRing<Self>,
        f: &Poly<Self>,
        g: &Poly<Self>,
        control: &Control,
    ) -> Result<Poly<Self>> {
        match (&ring.field, Flattening::of(ring)) {
            (Domain::Rationals, _) => {
                let [f, g] = [f, g].map(|h| h.map(|c| c.rational().clone()));
                Ok(Rationals::polynomial_gcd(&ring.with_field(Rationals), &f, &g, control)?
                    .into_map(Scalar::from))
            }
            (Domain::Prime(field), _) => {
                let [f, g] = [f, g].map(|h| h.map(Scalar::residue));
                Ok(by_interpolation(&ring.with_field(*field), &f, &g, control)?
                    .into_map(Scalar::Residue))
            }
            // By Gauss's lemma, parameters can be taken for variables.
            (Domain::Functions(_), Some(flattening)) => {
                let common = flattening.flat.gcd(
                    &flattening.flatten(f, control)?,
                    &flattening.flatten(g, control)?,
                    control,
                )?;
                let common = flattening.unflatten(&common);
                control.check().map(|()| common)
            }
            _ => by_interpolation(ring, f, g, control),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::poly::Order;
    use crate::algebra::testing::{domains, random_over, seeded};

    /// `a` and `a*b + 1` are coprime, so the gcd of their multiples is known.
    #[test]
    fn a_planted_gcd_is_found_over_every_field() {
        let (mut rng, control) = (seeded(19), &Control::default());
        for (field, variables) in itertools::iproduct!(domains(), [1, 2, 2, 3, 3, 3, 5]) {
            let ring = PolyRing::new(field, variables, Order::GREVLEX);
            let [common, a, b] = [4, 3, 2].map(|terms| random_over(&mut rng, &ring, terms, 3));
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
