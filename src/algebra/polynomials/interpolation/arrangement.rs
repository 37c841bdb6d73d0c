//! The variables that matter, in the sequence in which they are freed.

use crate::algebra::numbers::field::Field;
use crate::algebra::polynomials::poly::{Exponent, MonomialBuf, Order, Poly, PolyRing};

pub struct Arrangement<'a, F> {
    outer: &'a PolyRing<F>,
    /// Its order is lex.
    pub ring: PolyRing<F>,
    /// Each of its variables is this power of an outer one.
    powers: Vec<(usize, Exponent)>,
}

impl<'a, F: Field> Arrangement<'a, F> {
    pub fn new(outer: &'a PolyRing<F>, powers: Vec<(usize, Exponent)>) -> Self {
        Self { outer, ring: PolyRing::new(outer.field.clone(), powers.len(), Order::LEX), powers }
    }

    /// Requires a polynomial in those powers.
    pub fn inside(&self, f: &Poly<F>) -> Poly<F> {
        let mut unsorted = Poly::<F>::with_capacity(self.powers.len(), f.len());
        for (c, monomial) in f.terms() {
            let exponent = |&(v, stride): &(usize, Exponent)| {
                if stride == 1 { monomial[v] } else { monomial[v] / stride }
            };
            unsorted.push_exponents(c.clone(), self.powers.iter().map(exponent));
        }
        self.ring.normalized(unsorted)
    }

    pub fn outside(&self, f: &Poly<F>) -> Poly<F> {
        self.outer.collect(f.terms().map(|(c, monomial)| {
            let mut image = MonomialBuf::one(self.outer.variables);
            for (&(variable, stride), exponent) in self.powers.iter().zip(monomial.exponents()) {
                image[variable] = exponent * stride;
            }
            (c.clone(), image)
        }))
    }
}
