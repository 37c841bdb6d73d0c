//! The gcd over a field with many elements: its content in a main variable by recursion, and its
//! primitive part by interpolation.

use super::zippel::Interpolation;
use super::{fold_gcd, with_easy_cases};
use crate::algebra::field::{Field, Rng};
use crate::algebra::poly::{Poly, PolyRing, Polynomial};
use crate::algebra::univariate::UnivariateRing;
use crate::algebra::{Control, Error, Result};

/// After this many unlucky choices of points, the field is taken to be too small.
const ATTEMPTS: usize = 5;

pub fn gcd<F: Field>(
    ring: &PolyRing<F>,
    f: &Poly<F>,
    g: &Poly<F>,
    rng: &mut Rng,
    control: &Control,
) -> Result<Poly<F>> {
    with_easy_cases(ring, f, g, |f, g| {
        control.check()?;
        let shared = f.support().filter(|&variable| g.degree_in(variable) > 0);
        let cost = |&variable: &usize| {
            (leading_terms(f, variable).min(leading_terms(g, variable)), f.degree_in(variable))
        };
        let Some(main) = shared.min_by_key(cost) else { return Ok(ring.one()) };
        if f.support().chain(g.support()).all(|variable| variable == main) {
            let univariate = UnivariateRing::new(&ring.field, control);
            let common =
                univariate.gcd(&univariate.dense(f, main)?, &univariate.dense(g, main)?)?;
            return Ok(common.to_sparse(ring, main));
        }
        in_main_variable(ring, f, g, main, rng, control)
    })
}

fn in_main_variable<F: Field>(
    ring: &PolyRing<F>,
    f: &Poly<F>,
    g: &Poly<F>,
    main: usize,
    rng: &mut Rng,
    control: &Control,
) -> Result<Poly<F>> {
    let gcd_of = |polynomials: Vec<&Poly<F>>, rng: &mut Rng| {
        fold_gcd(ring, polynomials, |a, b| gcd(ring, a, b, rng, control))
    };
    let (of_f, of_g) = (ring.coefficients_in(f, main)?, ring.coefficients_in(g, main)?);
    let content = gcd_of(of_f.iter().chain(&of_g).collect(), rng)?;
    let mut leading = None;
    for _ in 0..ATTEMPTS {
        let Some(interpolation) = Interpolation::start(ring, [f, g], main, rng, control)? else {
            continue;
        };
        if interpolation.degree() == 0 {
            return Ok(content);
        }
        // The gcd's leading coefficient divides this, which so fixes the scale of every image.
        let leading = match &leading {
            Some(known) => known,
            None => leading.insert(ring.divide_exactly(
                &gcd_of(of_f.last().into_iter().chain(of_g.last()).collect(), rng)?,
                &content,
                control,
            )?),
        };
        let Some(multiple) = interpolation.run(leading, rng)? else { continue };
        let surplus = gcd_of(ring.coefficients_in(&multiple, main)?.iter().collect(), rng)?;
        let primitive = ring.divide_exactly(&multiple, &surplus, control)?;
        if ring.exact_quotient(f, &primitive, control)?.is_some()
            && ring.exact_quotient(g, &primitive, control)?.is_some()
        {
            return ring.mul(&primitive, &content, control);
        }
    }
    Err(Error::TooFewPoints)
}

/// The number of terms in the leading coefficient in `variable`.
fn leading_terms<E>(f: &Polynomial<E>, variable: usize) -> usize {
    let degree = f.degree_in(variable);
    f.monomials().filter(|monomial| monomial[variable] == degree).count()
}
