//! The lex basis of an ideal in shape position: `f(t)`, and `x - g(t)` for each other variable.
//!
//! For a random linear form r on the quotient, the sequence `r(t^k)` has the recurrence f, and the
//! generating series of `r(x * t^k)` is g times that of `r(t^k)`, modulo f. A recurrence as long as
//! the quotient is large proves that the ideal is in shape position, so chance affects only speed.

use rand::RngExt;

use super::Goal;
use super::products::{Product, Products};
use crate::algebra::chance::fixed_rng;
use crate::algebra::linalg::{Kernel, Operator};
use crate::algebra::modular::Image;
use crate::algebra::univariate::{Modulus, UnivariateRing};
use crate::algebra::{Control, Result};

/// `products` holds `last` times each standard monomial, and then each kept variable.
pub fn basis(
    goal: &Goal,
    last: usize,
    products: &Products,
    kernel: &Kernel,
    control: &Control,
) -> Result<Option<Image>> {
    let (ring, univariate) = (&goal.ring, UnivariateRing::new(&goal.ring.field, control));
    let (of_one, of_variables) = sequences(goal.dimension, products, kernel, control)?;
    let minimal = univariate.minimal_recurrence(&of_one)?;
    if minimal.degree() < goal.dimension {
        return Ok(None);
    }
    let Some(inverse) =
        univariate.inverse_mod(&univariate.numerator(&of_one, &minimal)?, &minimal)?
    else {
        return Ok(None);
    };

    let others = goal.kept.iter().zip(&of_variables).filter(|&(&variable, _)| variable != last);
    let (modulus, mut basis) =
        (Modulus::new(univariate, &minimal), vec![minimal.to_sparse(ring, last)]);
    for (&variable, sequence) in others {
        let value = modulus.mul(&inverse, &univariate.numerator(sequence, &minimal)?)?;
        basis.push(ring.sub(&ring.variable(variable), &value.to_sparse(ring, last)));
    }
    Ok(Some(basis))
}

/// `r(t^k)` for k below twice the dimension, and each `r(x * t^k)` for k below the dimension.
fn sequences(
    dimension: usize,
    products: &Products,
    kernel: &Kernel,
    control: &Control,
) -> Result<(Vec<u32>, Vec<Vec<u32>>)> {
    let field = kernel.field();
    let reduced = Operator::from_rows(&products.reduced, control)?;
    let mut rng = fixed_rng();
    // The values of `r(t^k * _)` on the standard monomials.
    let mut form: Vec<u32> = (0..dimension).map(|_| rng.random_range(0..field.modulus())).collect();
    let mut of_one = Vec::with_capacity(2 * dimension);
    let mut of_variables = vec![Vec::with_capacity(dimension); products.kinds.len() - dimension];

    for k in 0..2 * dimension {
        control.spend(dimension * (10 + products.reduced.len() / 10))?;
        let on_reduced = reduced.apply(&form, kernel);
        let value = |product: &Product| match *product {
            Product::Standard(index) => form[index],
            Product::Reduced(index) => on_reduced[index],
        };
        let (multiples, variables) = products.kinds.split_at(dimension);
        of_one.push(form[0]);
        if k < dimension {
            of_variables
                .iter_mut()
                .zip(variables)
                .for_each(|(sequence, variable)| sequence.push(value(variable)));
        }
        form = multiples.iter().map(value).collect();
    }
    Ok((of_one, of_variables))
}
