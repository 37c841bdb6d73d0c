//! Sturm's sequence, and symmetric polynomials in the elementary ones.

use itertools::Itertools;

use super::monomial::MonomialBuf;
use super::order::Order;
use super::ring::{Poly, PolyRing};
use crate::algebra::numbers::field::Field;
use crate::algebra::{Control, IntoVec, Result};

impl<F: Field> PolyRing<F> {
    /// f, its derivative, and then each remainder with its sign changed. Requires that no other variable occurs.
    pub fn sturm_sequence(
        &self,
        f: &Poly<F>,
        variable: usize,
        control: &Control,
    ) -> Result<Vec<Poly<F>>> {
        let (mut sequence, mut next) = (vec![f.clone()], self.derivative(f, variable));
        while !next.is_zero() {
            let last = &sequence[sequence.len() - 1];
            let division = self.divide(last, std::slice::from_ref(&next), control, |_| {})?;
            sequence.push(std::mem::replace(&mut next, self.neg(&division.remainder)));
        }
        Ok(sequence)
    }

    /// Whether no permutation of these variables changes f.
    pub fn is_symmetric(&self, f: &Poly<F>, variables: &[usize]) -> bool {
        variables.iter().tuple_windows().all(|(&a, &b)| {
            let mut places = (0..self.variables).map(Some).into_vec();
            places.swap(a, b);
            self.embed(f, &places) == *f
        })
    }

    /// f with the k-th elementary symmetric polynomial of `variables` written as the k-th of `names`.
    /// Requires that f is symmetric in them, that they ascend, and that no name occurs.
    /// `observe` sees each term of the result, its expansion and what is then left, all in lex.
    pub fn in_elementary(
        &self,
        f: &Poly<F>,
        variables: &[usize],
        names: &[usize],
        control: &Control,
        observe: &mut dyn FnMut([&Poly<F>; 3]),
    ) -> Result<Poly<F>> {
        let lex = self.with_order(Order::LEX);
        let mut elementary = vec![lex.one()];
        for &variable in variables {
            elementary.push(lex.zero());
            for k in (1..elementary.len()).rev() {
                let product = lex.mul(&elementary[k - 1], &lex.variable(variable), control)?;
                elementary[k] = lex.add(&elementary[k], &product);
            }
        }
        // As Gauss did: one product of them has the leading term, whose exponents descend.
        let (mut rest, mut terms) = (lex.sorted(f), Vec::new());
        while !rest.is_zero() {
            control.check()?;
            let (leading, coefficient) =
                (rest.leading_monomial(), rest.leading_coefficient().clone());
            let mut monomial: MonomialBuf = leading.to_owned();
            variables.iter().for_each(|&variable| monomial[variable] = 0);
            let mut product = lex.scale(&lex.monomial(&monomial), &coefficient);
            for (k, (&variable, &name)) in variables.iter().zip(names).enumerate() {
                monomial[name] =
                    leading[variable] - variables.get(k + 1).map_or(0, |&next| leading[next]);
                let power = lex.power(&elementary[k + 1], monomial[name].into(), control)?;
                product = lex.mul(&product, &power, control)?;
            }
            rest = lex.sub(&rest, &product);
            observe([&lex.scale(&lex.monomial(&monomial), &coefficient), &product, &rest]);
            terms.push((coefficient, monomial));
        }
        Ok(self.collect(terms))
    }
}
