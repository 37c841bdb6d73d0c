//! Products and exact quotients of large polynomials.
//!
//! Each monomial is packed into one number that keeps its rank and adds under multiplication. The
//! range of the result is cut into windows, whose sums fit in a cache: an array where terms are
//! dense, and a hash table where they are sparse. Integers are multiplied as short digits. A very
//! dense product is one of polynomials in one variable (Kronecker).

mod coefficients;
mod dense;
mod dense_quotient;
mod packing;
mod quotient;
mod size;
mod slots;
mod sweep;
#[cfg(test)]
mod tests;
mod window;

use self::coefficients::{Elements, Integers, with_integers};
use self::packing::{Extent, Packing};
use self::sweep::Sweep;
use super::term_sum::TermSum;
use super::{Order, Poly, PolyRing};
use crate::algebra::numbers::field::Field;
use crate::algebra::{Control, IntoVec, Result};

type Pair<'a, F> = [&'a Poly<F>; 2];

impl<F: Field> PolyRing<F> {
    pub fn mul(&self, f: &Poly<F>, g: &Poly<F>, control: &Control) -> Result<Poly<F>> {
        [f, g].into_iter().for_each(|own| self.assert_element(own));
        let (short, long) = if f.len() <= g.len() { (f, g) } else { (g, f) };
        match short.len() {
            0 => return Ok(self.zero()),
            1 => {
                let [a, b] = [short, long].map(|h| self.field.words(h.leading_coefficient()));
                control.spend(100 + long.len() * (30 + a * b))?;
                return self.mul_term(long, short.leading_coefficient(), short.leading_monomial());
            }
            _ if self.is_whole(short) && self.is_whole(long) => {
                return self.dot(&[[short, long]], control);
            }
            _ => {}
        }
        // Without their contents, the factors have no denominators to cancel at every step.
        let ((short_content, short), (long_content, long)) =
            (self.split_content(short), self.split_content(long));
        Ok(self.scale(
            &self.dot(&[[&short, &long]], control)?,
            &self.field.mul(&short_content, &long_content),
        ))
    }

    /// The sum of the products of the pairs. It is fastest without denominators.
    pub fn dot(&self, pairs: &[Pair<F>], control: &Control) -> Result<Poly<F>> {
        let pairs = pairs.iter().filter(|[f, g]| !f.is_zero() && !g.is_zero());
        let pairs =
            pairs.map(|&[f, g]| if f.len() <= g.len() { [f, g] } else { [g, f] }).into_vec();
        let extents = pairs.iter().map(|[f, g]| Extent::of(f).plus(&Extent::of(g)));
        let Some(extent) = extents.reduce(Extent::hull) else { return Ok(self.zero()) };
        extent.check()?;
        pairs.iter().try_for_each(|&pair| self.check_size_of_product(pair, control))?;
        let (&Order::Named(order), false) = (&self.order, self.order.is_local()) else {
            let graded = self.with_order(Order::GREVLEX);
            let sorted = pairs.iter().map(|pair| pair.map(|f| graded.sorted(f))).into_vec();
            let pairs = sorted.iter().map(<[_; 2]>::each_ref).into_vec();
            return Ok(self.sorted(&graded.dot(&pairs, control)?));
        };
        let Some(packing) = Packing::new(order, extent) else {
            return self.dot_by_terms(&pairs, control);
        };
        let bits = |side: usize| self.bits(pairs.iter().map(|pair| pair[side]));
        let bits = bits(0).zip(bits(1)).map(<[_; 2]>::from);
        let integers =
            bits.and_then(|bits| Integers::new(bits, pairs.iter().map(|[f, _]| f.len()).sum()));
        if let [pair] = pairs[..]
            && let Some(product) = self.mul_densely(pair, &packing, bits, control)?
        {
            return Ok(product);
        }
        match integers {
            Some(integers) => {
                with_integers!(integers => Sweep::new(self, &packing, integers, &pairs).run(control))
            }
            None => Sweep::new(self, &packing, Elements, &pairs).run(control),
        }
    }

    /// For monomials that are too long to pack.
    fn dot_by_terms(&self, pairs: &[Pair<F>], control: &Control) -> Result<Poly<F>> {
        let mut sum = TermSum::new(self);
        for [f, g] in pairs {
            f.terms()
                .try_for_each(|(c, monomial)| sum.add_multiple(g.terms(), c, monomial, control))?;
        }
        Ok(sum.to_polynomial())
    }

    pub(super) fn is_whole(&self, f: &Poly<F>) -> bool {
        f.coefficients().iter().all(|c| self.field.whole(c).is_some())
    }

    /// The length of the longest coefficient, if all are whole.
    fn bits<'a>(&self, polynomials: impl IntoIterator<Item = &'a Poly<F>>) -> Option<u64> {
        let mut coefficients = polynomials.into_iter().flat_map(|f| f.coefficients());
        coefficients.try_fold(0, |most, c| Some(self.field.whole(c)?.bits().max(most)))
    }
}
