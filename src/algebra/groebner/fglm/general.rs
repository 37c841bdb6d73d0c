//! FGLM proper: the ascent through the monomials, with their normal forms as images.

use itertools::Itertools;

use super::Goal;
use super::products::{Product, Products};
use crate::algebra::field::{Field, PrimeField};
use crate::algebra::linalg::{Kernel, Span, Vector};
use crate::algebra::modular::Image;
use crate::algebra::poly::{Ascent, Images, Trial};
use crate::algebra::{Control, Result};

/// `products` holds each kept variable times each old standard monomial.
pub fn basis(
    goal: &Goal,
    products: &Products,
    kernel: &Kernel,
    control: &Control,
) -> Result<Image> {
    let dimension = goal.dimension;

    let images =
        NormalForms { dimension, products, span: Span::new(&goal.ring.field), kernel, control };
    Ascent::new(&goal.ring, goal.kept.clone(), images).filter_map_ok(Trial::into_relation).collect()
}

struct NormalForms<'a> {
    dimension: usize,
    products: &'a Products,
    span: Span<'a, PrimeField>,
    kernel: &'a Kernel,
    control: &'a Control,
}

impl Images<PrimeField> for NormalForms<'_> {
    type Vector = Vector;

    fn of_one(&self) -> Vector {
        (0..self.dimension).map(|index| u32::from(index == 0)).collect()
    }

    fn times(&self, image: &Vector, variable: usize) -> Vector {
        let columns = &self.products.kinds[variable * self.dimension..][..self.dimension];
        let (mut result, mut dense) = (Vector::zero(self.dimension), Vec::new());
        for (column, factor) in columns.iter().zip(image.iter()) {
            match *column {
                Product::Standard(index) => {
                    result[index] = self.kernel.field().add(&result[index], &factor)
                }
                Product::Reduced(index) => dense.push((&self.products.reduced[index], factor)),
            }
        }
        result.add_combination(dense, self.kernel);
        result
    }

    fn relation(&mut self, image: &Vector) -> Result<Option<Vec<u32>>> {
        self.control.spend(30 * self.dimension)?;
        self.span.relation(image.iter().collect(), self.control)
    }
}
