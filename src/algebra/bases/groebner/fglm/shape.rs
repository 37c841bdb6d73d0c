//! The lex basis of an ideal in shape position: `f(t)`, and `x - g(t)` for each other variable.
//!
//! For a random linear form r on the quotient, the sequence `r(t^k)` has the recurrence f, and the
//! generating series of `r(x * t^k)` is g times that of `r(t^k)`, modulo f. A recurrence as long as
//! the quotient is large proves that the ideal is in shape position, so chance affects only speed.
//!
//! Sources: FM17.

use super::Goal;
use super::products::{Product, Products};
use crate::algebra::numbers::field::{Field, Lanewise};
use crate::algebra::numbers::linalg::{Kernel, KernelField, Operator, Planes};
use crate::algebra::numbers::simd::Lanes;
use crate::algebra::polynomials::poly::Poly;
use crate::algebra::polynomials::univariate::{Modulus, UnivariateRing};
use crate::algebra::runtime::chance::fixed_rng;
use crate::algebra::{Control, IntoVec, Result};

/// `products` holds `last` times each standard monomial, and then each kept variable.
pub fn basis<F: Krylov>(
    goal: &Goal<F>,
    last: usize,
    products: &Products<F>,
    control: &Control,
) -> Result<Option<Vec<Poly<F>>>> {
    let (ring, univariate) = (&goal.ring, UnivariateRing::new(&goal.ring.field, control));
    let mut rng = fixed_rng();
    let form = (0..goal.dimension).map(|_| ring.field.random(&mut rng)).into_vec();
    let mut of_variables = ring.field.sequences(form, products, 2 * goal.dimension, control)?;
    let of_one = of_variables.remove(0);
    let minimal = univariate.minimal_recurrence(&of_one)?;
    if minimal.degree() < goal.dimension {
        return Ok(None);
    }
    let Some(inverse) =
        univariate.inverse_mod(&univariate.numerator(&of_one, &minimal)?, &minimal)?
    else {
        return Ok(None);
    };

    let others = goal.kept.iter().zip(of_variables).filter(|&(&variable, _)| variable != last);
    let (modulus, mut basis) =
        (Modulus::new(univariate, &minimal), vec![minimal.to_sparse(ring, last)]);
    for (&variable, sequence) in others {
        let value = modulus.mul(&inverse, &univariate.numerator(&sequence, &minimal)?)?;
        basis.push(ring.sub(&ring.variable(variable), &value.to_sparse(ring, last)));
    }
    Ok(Some(basis))
}

/// A field with its own way to apply a matrix again and again.
pub trait Krylov: Field {
    /// `r(t^k)`, and then each `r(x * t^k)`, for k below `length`.
    /// `form` has the values of r on the standard monomials.
    fn sequences(
        &self,
        form: Vec<Self::Element>,
        products: &Products<Self>,
        length: usize,
        control: &Control,
    ) -> Result<Vec<Vec<Self::Element>>>;
}

impl Krylov for Lanewise {
    fn sequences(
        &self,
        mut form: Vec<Lanes>,
        products: &Products<Self>,
        length: usize,
        control: &Control,
    ) -> Result<Vec<Vec<Lanes>>> {
        let dimension = form.len();
        let (multiples, variables) = products.kinds.split_at(dimension);
        let mut sequences = vec![Vec::new(); 1 + variables.len()];
        for _ in 0..length {
            control.spend(self.work(dimension * (4 + products.reduced.len()), &form[0]))?;
            let value = |product: &Product| match *product {
                Product::Standard(index) => form[index],
                Product::Reduced(index) => self.inner_product(&products.reduced[index], &form),
            };
            let wanted = [&Product::Standard(0)].into_iter().chain(variables);
            sequences.iter_mut().zip(wanted).for_each(|(sequence, own)| sequence.push(value(own)));
            form = multiples.iter().map(value).into_vec();
        }
        Ok(sequences)
    }
}

impl<F: KernelField> Krylov for F {
    fn sequences(
        &self,
        form: Vec<F::Element>,
        products: &Products<F>,
        length: usize,
        control: &Control,
    ) -> Result<Vec<Vec<F::Element>>> {
        let (dimension, kernel) = (form.len(), &Kernel::new(self));
        let reduced = Operator::from_rows::<F>(&products.reduced, kernel, control)?;
        let mut form = F::planes(&form, kernel);
        let (multiples, variables) = products.kinds.split_at(dimension);
        let mut sequences = vec![Planes::with_capacity(kernel.depth(), 0); 1 + variables.len()];

        for _ in 0..length {
            control.spend(kernel.depth() * dimension * (10 + products.reduced.len() / 10))?;
            let on_reduced = reduced.apply(&form);
            let place = |product: &Product| match *product {
                Product::Standard(index) => (&form, index),
                Product::Reduced(index) => (&on_reduced, index),
            };
            let wanted = [&Product::Standard(0)].into_iter().chain(variables);
            for (sequence, (numbers, index)) in sequences.iter_mut().zip(wanted.map(place)) {
                sequence.push_from(numbers, index);
            }
            let plane = |(own, other): (&Vec<u32>, &Vec<u32>)| {
                let value = |product: &Product| match *product {
                    Product::Standard(index) => own[index],
                    Product::Reduced(index) => other[index],
                };
                multiples.iter().map(value).into_vec()
            };
            form =
                Planes { planes: form.planes.iter().zip(&on_reduced.planes).map(plane).collect() };
        }
        Ok(sequences.into_iter().map(|numbers| F::into_elements(numbers, kernel)).into_vec())
    }
}
