//! FGLM proper: the kernel of the map that takes each monomial to its normal form.
//!
//! Sources: FGLM93.

use itertools::Itertools;

use super::Goal;
use super::products::{Product, Products};
use crate::algebra::numbers::field::Field;
use crate::algebra::numbers::linalg::Span;
use crate::algebra::polynomials::poly::{Images, KernelIdeal, Poly, Trial};
use crate::algebra::{Control, IntoVec, Result};

/// `products` holds each kept variable times each old standard monomial.
pub fn basis<F: Field>(
    goal: &Goal<F>,
    products: &Products<F>,
    control: &Control,
) -> Result<Vec<Poly<F>>> {
    let (field, dimension) = (&goal.ring.field, goal.dimension);
    let images = NormalForms { field, dimension, products, span: Span::new(field), control };
    KernelIdeal::new(&goal.ring, goal.kept.clone(), images)
        .filter_map_ok(Trial::into_relation)
        .try_vec()
}

struct NormalForms<'a, F: Field> {
    field: &'a F,
    dimension: usize,
    products: &'a Products<F>,
    span: Span<'a, F>,
    control: &'a Control,
}

impl<F: Field> Images<F> for NormalForms<'_, F> {
    type Vector = Vec<F::Element>;

    fn of_one(&self) -> Self::Vector {
        (0..self.dimension).map(|index| self.field.word((index == 0).into())).into_vec()
    }

    fn times(&self, image: &Self::Vector, variable: usize) -> Self::Vector {
        let columns = &self.products.kinds[variable * self.dimension..][..self.dimension];
        let (mut result, mut dense) = (vec![self.field.zero(); self.dimension], Vec::new());
        for (column, factor) in columns.iter().zip(image).filter(|(_, c)| !self.field.is_zero(c)) {
            match *column {
                Product::Standard(index) => result[index] = self.field.add(&result[index], factor),
                Product::Reduced(index) => {
                    dense.push((&self.products.reduced[index][..], factor.clone()))
                }
            }
        }
        self.field.add_combination(&mut result, &dense);
        result
    }

    fn relation(&mut self, image: &Self::Vector) -> Result<Option<Vec<F::Element>>> {
        self.control.spend(30 * self.dimension)?;
        self.span.relation(image.clone(), self.control)
    }
}
