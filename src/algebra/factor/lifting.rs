//! Hensel lifting of one factor in several variables, degree by degree around a point.
//!
//! The whole leading coefficient is given to both the factor and its cofactor, so that neither needs
//! to be guessed; the surplus is divided out at the end.

use itertools::Itertools;

use crate::algebra::gcd::GcdField;
use crate::algebra::poly::{Monomial, MonomialBuf, Poly, PolyRing};
use crate::algebra::univariate::{Dense, UnivariateRing};
use crate::algebra::{Control, Result};

/// The factor of `f` that is a multiple of the monic `image` at `point`, if there is one. There `f`
/// is squarefree and keeps its degree in `main`.
pub fn factor_with_image<F: GcdField>(
    ring: &PolyRing<F>,
    f: &Poly<F>,
    main: usize,
    point: &[F::Element],
    image: &Dense<F>,
    control: &Control,
) -> Result<Option<Poly<F>>> {
    let (field, univariate) = (&ring.field, UnivariateRing::new(&ring.field, control));
    let height = |monomial: &Monomial| monomial.degree() - u64::from(monomial[main]);
    let top = |g: &Poly<F>| g.monomials().map(height).max().unwrap_or(0);
    let at_origin = |g: &Poly<F>| {
        univariate
            .dense(&g.filter_map(|c, monomial| (height(monomial) == 0).then(|| c.clone())), main)
    };

    let shifted = shift(ring, f, main, point.iter().cloned(), control)?;
    let leading = ring.leading_in(&shifted, main);
    let target = ring.mul(&shifted, &leading, control)?;
    let start = [
        univariate.scale(image, &at_origin(&leading)?.coefficients()[0]),
        univariate.div_rem(&at_origin(&shifted)?, image)?.0,
    ];
    let Some(inverse) = univariate.inverse_mod(&start[1], &start[0])? else { return Ok(None) };
    let with_leading = |g: &Dense<F>| -> Result<_> {
        let power = ring.power(&ring.variable(main), g.degree() as u64, control)?;
        let tail = univariate.polynomial(g.coefficients()[..g.degree()].iter().cloned());
        Ok(ring.add(&ring.mul(&leading, &power, control)?, &tail.to_sparse(ring, main)))
    };
    let (mut factor, mut cofactor) = (with_leading(&start[0])?, with_leading(&start[1])?);

    let mut error = ring.sub(&target, &ring.mul(&factor, &cofactor, control)?);
    while let Some(lowest) = error.monomials().map(height).min() {
        let without_main = |monomial: &Monomial| {
            (0..ring.variables)
                .map(|v| if v == main { 0 } else { monomial[v] })
                .collect::<MonomialBuf>()
        };
        let groups = error
            .terms()
            .filter(|(_, monomial)| height(monomial) == lowest)
            .into_group_map_by(|(_, monomial)| without_main(monomial));
        let (mut for_factor, mut for_cofactor) = (Vec::new(), Vec::new());
        for (monomial, terms) in groups {
            // Solves a * start[1] + b * start[0] = wanted, with a of lower degree than start[0].
            let wanted =
                univariate.sum_of_terms(terms.iter().map(|&(c, monomial)| (c, monomial[main])))?;
            let a = univariate.mul_mod(&wanted, &inverse, &start[0])?;
            let b = univariate
                .div_rem(&univariate.sub(&wanted, &univariate.mul(&a, &start[1])?), &start[0])?
                .0;
            for_factor.push(ring.mul_term(&a.to_sparse(ring, main), &field.one(), &monomial)?);
            for_cofactor.push(ring.mul_term(&b.to_sparse(ring, main), &field.one(), &monomial)?);
        }
        let (a, b) = (ring.sum(&for_factor), ring.sum(&for_cofactor));
        factor = ring.add(&factor, &a);
        error = ring.sub(
            &error,
            &ring.add(&ring.mul(&a, &cofactor, control)?, &ring.mul(&factor, &b, control)?),
        );
        cofactor = ring.add(&cofactor, &b);
        if top(&factor) + top(&cofactor) > top(&target) {
            return Ok(None);
        }
    }
    let multiple = shift(ring, &factor, main, point.iter().map(|c| field.neg(c)), control)?;
    let surplus = ring.gcd_of(&ring.coefficients_in(&multiple, main)?, control)?;
    Ok(Some(ring.primitive(&ring.divide_exactly(&multiple, &surplus, control)?)))
}

/// Adds an offset to each variable but `main`.
fn shift<F: GcdField>(
    ring: &PolyRing<F>,
    f: &Poly<F>,
    main: usize,
    offsets: impl Iterator<Item = F::Element>,
    control: &Control,
) -> Result<Poly<F>> {
    let mut moved = offsets
        .enumerate()
        .filter(|(variable, offset)| *variable != main && !ring.field.is_zero(offset));
    moved.try_fold(f.clone(), |f, (variable, offset)| {
        let image = ring.add(&ring.variable(variable), &ring.constant(offset));
        Ok(ring.substitute(&f, &[(variable, &image, &ring.one())], control)?.0)
    })
}
