//! FGLM proper: monomials are tried in ascending order, and each one whose normal form depends
//! on those of the smaller ones gives a basis element.

use super::Goal;
use super::products::{Product, Products};
use crate::algebra::field::Field;
use crate::algebra::linalg::{Dependencies, Kernel, Vector};
use crate::algebra::modular::Image;
use crate::algebra::poly::{DivisorIndex, MonomialBuf};
use crate::algebra::{Control, Result};

/// A monomial to try: a new standard monomial times a kept variable, each given by its index.
struct Candidate {
    monomial: MonomialBuf,
    factors: Option<(usize, usize)>,
}

/// `products` holds each kept variable times each old standard monomial.
pub fn basis(
    goal: &Goal,
    products: &Products,
    kernel: &Kernel,
    control: &Control,
) -> Result<Image> {
    let Goal { ring, kept, dimension } = goal;
    let mut dependencies = Dependencies::new(*dimension, kernel);
    let mut standard: Vec<(MonomialBuf, Vector)> = Vec::new();
    let mut leading = DivisorIndex::default();
    let mut basis = Vec::new();
    // Descending, so that the next to try is the last.
    let mut candidates =
        vec![Candidate { monomial: MonomialBuf::one(ring.variables), factors: None }];

    while let Some(Candidate { monomial, factors }) = candidates.pop() {
        if leading.has_divisor_of(&monomial) {
            continue;
        }
        control.spend(dimension * (30 + dimension / 5))?;
        let normal_form = match factors {
            None => (0..*dimension).map(|index| u32::from(index == 0)).collect(),
            Some((parent, variable)) => multiply(
                &standard[parent].1,
                &products.kinds[variable * dimension..][..*dimension],
                products,
                kernel,
            ),
        };
        if let Some(relation) = dependencies.relation(&normal_form) {
            let mut element = ring.monomial(&monomial);
            let terms = relation
                .into_iter()
                .zip(&standard)
                .rev()
                .filter(|&(coefficient, _)| coefficient != 0);
            terms.for_each(|(coefficient, (smaller, _))| element.push(coefficient, smaller));
            leading.push(&monomial);
            basis.push(element);
            continue;
        }
        for (index, &variable) in kept.iter().enumerate() {
            let multiple = monomial.times_variable(variable)?;
            if let Err(place) =
                candidates.binary_search_by(|other| ring.order.compare(&multiple, &other.monomial))
            {
                candidates.insert(
                    place,
                    Candidate { monomial: multiple, factors: Some((standard.len(), index)) },
                );
            }
        }
        standard.push((monomial, normal_form));
    }
    Ok(basis)
}

/// Applies the multiplication matrix with these columns.
fn multiply(vector: &Vector, columns: &[Product], products: &Products, kernel: &Kernel) -> Vector {
    let mut result = Vector::zero(columns.len());
    let mut dense = Vec::new();
    for (column, factor) in columns.iter().zip(vector.iter()) {
        match *column {
            Product::Standard(index) => result[index] = kernel.field().add(&result[index], &factor),
            Product::Reduced(index) => dense.push((&products.reduced[index], factor)),
        }
    }
    result.add_combination(dense, kernel);
    result
}
