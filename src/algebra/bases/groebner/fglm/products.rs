//! The normal forms of chosen monomials, as vectors over the standard monomials.

use rustc_hash::FxHashMap;

use crate::algebra::bases::groebner::f4::{self, F4, Replay};
use crate::algebra::numbers::field::Field;
use crate::algebra::numbers::linalg::KernelField;
use crate::algebra::polynomials::poly::{Monomial, MonomialBuf, Poly, Polynomial};
use crate::algebra::{Control, IntoVec, Result};

#[derive(Clone, Copy)]
pub enum Product {
    /// The standard monomial with this index.
    Standard(usize),
    /// The vector with this index in [`Products::reduced`].
    Reduced(usize),
}

pub struct Products<F: Field> {
    /// For each monomial asked for.
    pub kinds: Vec<Product>,
    pub reduced: Vec<Vec<F::Element>>,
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

impl<F: KernelField> Products<F> {
    pub fn compute(
        f4: F4<F>,
        basis: &[Poly<F>],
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
        let kinds = kinds.into_vec();

        let outcome = f4.normal_forms(&polynomials, basis.len())?;
        let support =
            |f: &Poly<F>| f.monomials().map(|monomial| standard[monomial] as u32).into_vec();
        let layout = Layout {
            dimension: staircase.len(),
            kinds,
            supports: outcome.polynomials.iter().map(support).into_vec(),
        };
        let products =
            layout.fill(&f4.ring.field, outcome.polynomials.iter().map(Polynomial::coefficients));
        Ok((products, outcome.trace.map(|normal_forms| ProductsTrace { layout, normal_forms })))
    }
}

impl ProductsTrace {
    pub fn replay<F: Replay>(
        &self,
        mut basis: Vec<Vec<F::Element>>,
        field: &F,
        control: &Control,
    ) -> Result<Option<Products<F>>> {
        // The monomials follow the basis as input, each with the coefficient 1.
        basis.push(vec![field.one(); self.layout.supports.len()]);
        let normal_forms = self.normal_forms.replay(&basis, field, control)?;
        Ok(normal_forms
            .map(|normal_forms| self.layout.fill(field, normal_forms.iter().map(Vec::as_slice))))
    }
}

impl Layout {
    fn fill<'a, F: Field>(
        &self,
        field: &F,
        coefficients: impl Iterator<Item = &'a [F::Element]>,
    ) -> Products<F> {
        let vector = |(support, values): (&Vec<u32>, &[F::Element])| {
            let mut vector = vec![field.zero(); self.dimension];
            support
                .iter()
                .zip(values)
                .for_each(|(&index, value)| vector[index as usize] = value.clone());
            vector
        };
        Products {
            kinds: self.kinds.clone(),
            reduced: self.supports.iter().zip(coefficients).map(vector).into_vec(),
        }
    }
}
