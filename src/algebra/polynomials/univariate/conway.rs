//! The polynomial that gives a finite field when the user names none.

use num_bigint::BigUint;
use num_prime::nt_funcs::factorize64;
use num_traits::Pow;

use super::{Dense, Modulus, UnivariateRing};
use crate::algebra::numbers::field::Field;
use crate::algebra::{IntoVec, Result};

/// Up to this size, the search for Conway's polynomial is short.
const MAX_CONWAY: u64 = 1 << 24;

impl<F: Field> UnivariateRing<'_, F> {
    /// Over a prime field: the first irreducible polynomial in Conway's sequence. For a field below
    /// 2^64, its root generates the multiplicative group. For a small one, the norms of its root
    /// are roots of the polynomials of the subfields, which makes it Conway's own.
    pub fn standard_polynomial(&self, degree: usize) -> Result<Dense<F>> {
        let (field, p) = (self.field, self.field.characteristic());
        let order = u64::try_from(Pow::pow(&p, degree) - 1u32).ok();
        let subfields = (2..degree)
            .filter(|&d| degree.is_multiple_of(d) && order.is_some_and(|order| order < MAX_CONWAY));
        let subfields = subfields.map(|d| self.standard_polynomial(d)).try_vec()?;
        let primes: Vec<u64> =
            order.iter().flat_map(|&order| factorize64(order).into_keys()).into_vec();
        let suits = |f: &Dense<F>| {
            let modulus = Modulus::new(*self, f);
            let root_to =
                |divisor: BigUint| modulus.power(&self.variable(), &(order.unwrap_or(0) / divisor));
            for own in &subfields {
                let norm = root_to(Pow::pow(&p, own.degree()) - 1u32)?;
                if !modulus.substitution(&norm, 1)?.apply(own)?.is_zero() {
                    return Ok(false);
                }
            }
            let is_full =
                |is_full, &prime: &u64| Ok(is_full && root_to(prime.into())? != self.one());
            Ok(!field.is_zero(&f[0])
                && self.is_irreducible(f)?
                && primes.iter().try_fold(true, is_full)?)
        };
        // The elementary symmetric functions of the roots count upwards. The norm is fixed.
        let mut digits = vec![field.zero(); degree];
        if degree > 1 {
            digits[0] = if order.is_some() {
                field.neg(&self.standard_polynomial(1)?[0])
            } else {
                field.one()
            };
        }
        loop {
            self.control.check()?;
            let signed = digits
                .iter()
                .enumerate()
                .map(|(k, c)| if (degree - k) % 2 == 1 { field.neg(c) } else { c.clone() });
            let candidate = self.polynomial(signed.chain([field.one()]));
            if suits(&candidate)? {
                return Ok(candidate);
            }
            for digit in &mut digits[usize::from(degree > 1)..] {
                *digit = field.add(digit, &field.one());
                if !field.is_zero(digit) {
                    break;
                }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::Control;
    use crate::algebra::numbers::field::PrimeField;

    #[test]
    fn small_fields_have_the_published_polynomials() {
        let known: [(u32, &[u32]); 7] = [
            (2, &[1, 1, 1]),
            (2, &[1, 1, 0, 1, 1, 0, 1]),
            (2, &[1, 0, 1, 1, 1, 0, 0, 0, 1]),
            (3, &[2, 2, 1]),
            (3, &[2, 0, 0, 2, 1]),
            (5, &[3, 3, 0, 1]),
            (7, &[4, 1]),
        ];
        for (p, expected) in known {
            let (field, control) = (PrimeField::new(p).unwrap(), Control::default());
            let found =
                UnivariateRing::new(&field, &control).standard_polynomial(expected.len() - 1);
            assert_eq!(found.unwrap().coefficients(), expected);
        }
    }
}
