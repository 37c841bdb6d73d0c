//! Greatest common divisors of polynomials in several variables.
//!
//! Over a large field the gcd is interpolated from gcds in one variable (Zippel). A small field is
//! extended first, and QQ goes through primes. Every result is checked by division, so chance
//! affects only the time.

mod large_field;
mod rational;
mod zippel;

use itertools::Itertools;

use super::chance::fixed_rng;
use super::field::{Field, PrimeField};
use super::poly::{MonomialBuf, Poly, PolyRing, Polynomial};
use super::univariate::Extension;
use super::{Control, Error, Result};

/// The size of the first extension that is tried. Larger ones have slower arithmetic.
const SMALLEST_FIELD_BITS: u64 = 12;

/// A field over which gcds can be taken, by whichever method suits it.
pub trait GcdField: Field {
    /// Some gcd of two polynomials of several terms that no variable divides.
    fn polynomial_gcd(
        ring: &PolyRing<Self>,
        f: &Poly<Self>,
        g: &Poly<Self>,
        control: &Control,
    ) -> Result<Poly<Self>>;
}

impl<F: GcdField> PolyRing<F> {
    /// The monic gcd; zero if both are zero.
    pub fn gcd(&self, f: &Poly<F>, g: &Poly<F>, control: &Control) -> Result<Poly<F>> {
        with_easy_cases(self, f, g, |f, g| F::polynomial_gcd(self, f, g, control))
    }

    /// The monic lcm.
    pub fn lcm(&self, f: &Poly<F>, g: &Poly<F>, control: &Control) -> Result<Poly<F>> {
        if f.is_zero() || g.is_zero() {
            return Ok(self.zero());
        }
        Ok(self.monic(&self.mul(
            f,
            &self.divide_exactly(g, &self.gcd(f, g, control)?, control)?,
            control,
        )?))
    }

    /// The monic gcd of any number of polynomials.
    pub fn gcd_of<'a>(
        &self,
        polynomials: impl IntoIterator<Item = &'a Poly<F>>,
        control: &Control,
    ) -> Result<Poly<F>> {
        fold_gcd(self, polynomials, |f, g| self.gcd(f, g, control))
    }
}

impl GcdField for PrimeField {
    fn polynomial_gcd(
        ring: &PolyRing<Self>,
        f: &Poly<Self>,
        g: &Poly<Self>,
        control: &Control,
    ) -> Result<Poly<Self>> {
        by_interpolation(ring, f, g, control)
    }
}

/// The gcd over any field, which is extended if it is small.
pub fn by_interpolation<F: Field>(
    ring: &PolyRing<F>,
    f: &Poly<F>,
    g: &Poly<F>,
    control: &Control,
) -> Result<Poly<F>> {
    let mut rng = fixed_rng();
    let is_univariate = f.support().chain(g.support()).all_equal();
    let mut bits = SMALLEST_FIELD_BITS;
    loop {
        let outcome = if is_univariate || ring.field.size().is_none_or(|size| size.bits() > bits) {
            large_field::gcd(ring, f, g, &mut rng, control)
        } else {
            let larger =
                ring.with_field(Extension::with_bits(&ring.field, bits, &mut rng, control)?);
            let [f, g] = [f, g].map(|h| h.map(|c| larger.field.constant(c.clone())));
            // The monic gcd is unique, so it has its coefficients in the small field.
            large_field::gcd(&larger, &f, &g, &mut rng, control)
                .map(|gcd| gcd.filter_map(|c, _| larger.field.as_constant(c)))
        };
        if outcome != Err(Error::TooFewPoints) {
            return outcome;
        }
        bits *= 2;
    }
}

/// The monic gcd, with `method` called only as [`GcdField::polynomial_gcd`] describes.
fn with_easy_cases<F: Field>(
    ring: &PolyRing<F>,
    f: &Poly<F>,
    g: &Poly<F>,
    method: impl FnOnce(&Poly<F>, &Poly<F>) -> Result<Poly<F>>,
) -> Result<Poly<F>> {
    if f.is_zero() || g.is_zero() || f == g {
        return Ok(ring.monic(if f.is_zero() { g } else { f }));
    }
    let (of_f, of_g) = (f.monomial_content(), g.monomial_content());
    let shared: MonomialBuf = of_f.pairs(&of_g).map(|(a, b)| a.min(b)).collect();
    if f.len() == 1 || g.len() == 1 {
        return Ok(ring.monomial(&shared));
    }
    let rest = method(&f.divided_by(&of_f), &g.divided_by(&of_g))?;
    ring.mul_term(&rest, &ring.field.inverse(rest.leading_coefficient()), &shared)
}

/// Takes the shortest first, and stops as soon as the gcd is 1.
fn fold_gcd<'a, F: Field>(
    ring: &PolyRing<F>,
    polynomials: impl IntoIterator<Item = &'a Poly<F>>,
    mut gcd: impl FnMut(&Poly<F>, &Poly<F>) -> Result<Poly<F>>,
) -> Result<Poly<F>> {
    let mut polynomials: Vec<_> = polynomials.into_iter().collect();
    polynomials.sort_by_key(|f| Polynomial::len(f));
    let mut common = ring.zero();
    for f in polynomials {
        if common.is_zero() || !common.is_constant() {
            common = gcd(&common, f)?;
        }
    }
    Ok(common)
}
