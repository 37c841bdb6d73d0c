//! The normal forms of chosen monomials, as vectors over the standard monomials.

use rustc_hash::FxHashMap;

use crate::algebra::groebner::f4::{self, F4};
use crate::algebra::linalg::{Kernel, Vector};
use crate::algebra::modular::Coefficients;
use crate::algebra::poly::{Monomial, MonomialBuf, Polynomial};
use crate::algebra::{Control, Result};

#[derive(Clone, Copy)]
pub enum Product {
    /// The standard monomial with this index.
    Standard(usize),
    /// The vector with this index in [`Products::reduced`].
    Reduced(usize),
}

pub struct Products {
    /// For each monomial asked for.
    pub kinds: Vec<Product>,
    pub reduced: Vec<Vector>,
}

pub struct ProductsTrace {
    layout: Layout,
    normal_forms: f4::Trace,
}

struct Layout {
    dimension: usize,
    kinds: Vec<Product>,
    /// For each normal form, the standard monomials that occur in it.
    supports: Vec<Vec<u32>>,
}

impl Products {
    pub fn compute(
        f4: F4,
        basis: &[Polynomial<u32>],
        staircase: &[MonomialBuf],
        wanted: &[MonomialBuf],
    ) -> Result<(Self, Option<ProductsTrace>)> {
        let standard: FxHashMap<&Monomial, usize> =
            staircase.iter().map(|monomial| &**monomial).zip(0..).collect();
        let mut outside: FxHashMap<&Monomial, usize> = FxHashMap::default();
        let mut polynomials = basis.to_vec();
        let kinds = wanted.iter().map(|monomial| match standard.get(&**monomial) {
            Some(&index) => Product::Standard(index),
            None => Product::Reduced(*outside.entry(monomial).or_insert_with(|| {
                polynomials.push(f4.ring.monomial(monomial));
                polynomials.len() - basis.len() - 1
            })),
        });
        let kinds = kinds.collect();

        let outcome = f4.normal_forms(&polynomials, basis.len())?;
        let support =
            |f: &Polynomial<u32>| f.monomials().map(|monomial| standard[monomial] as u32).collect();
        let layout = Layout {
            dimension: staircase.len(),
            kinds,
            supports: outcome.polynomials.iter().map(support).collect(),
        };
        let products = layout.fill(outcome.polynomials.iter().map(Polynomial::coefficients));
        Ok((products, outcome.trace.map(|normal_forms| ProductsTrace { layout, normal_forms })))
    }
}

impl ProductsTrace {
    pub fn replay(
        &self,
        mut basis: Coefficients,
        kernel: &Kernel,
        control: &Control,
    ) -> Result<Option<Products>> {
        // The monomials follow the basis as input, each with the coefficient 1.
        basis.push(vec![1; self.layout.supports.len()]);
        let normal_forms = self.normal_forms.replay(&basis, kernel, control)?;
        Ok(normal_forms
            .map(|normal_forms| self.layout.fill(normal_forms.iter().map(Vec::as_slice))))
    }
}

impl Layout {
    fn fill<'a>(&self, coefficients: impl Iterator<Item = &'a [u32]>) -> Products {
        let vector = |(support, values): (&Vec<u32>, &[u32])| {
            let mut vector = Vector::zero(self.dimension);
            support.iter().zip(values).for_each(|(&index, &value)| vector[index as usize] = value);
            vector
        };
        Products {
            kinds: self.kinds.clone(),
            reduced: self.supports.iter().zip(coefficients).map(vector).collect(),
        }
    }
}
