//! A step of reduction over the integers, where a term is divided with a remainder.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Zero;

use super::{Divisors, Reduction};
use crate::algebra::numbers::field::Field;
use crate::algebra::{Control, Result};

/// Where a remainder modulo c lies.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Remainders {
    /// From 0 to c - 1.
    Natural,
    /// Above -c/2, and up to c/2.
    Least,
}

impl<F: Field> Reduction<F> {
    /// Adds the multiple of a divisor that leaves a remainder of the lead, which it then passes. Gives
    /// the factor, unless that is zero. Requires integers, and that the divisor leads with a positive one.
    pub fn divide_lead(
        &mut self,
        divisor: usize,
        remainders: Remainders,
        divisors: &Divisors<F>,
        control: &Control,
    ) -> Result<Option<F::Element>> {
        let (field, by) = (&divisors.ring.field, divisors.get(divisor).leading_coefficient());
        let mut own = self.values[self.heap[0].1 as usize].clone();
        let factor = if field.is_one(by) {
            field.neg(&std::mem::replace(&mut own, field.zero()))
        } else {
            control.spend(200 + 5 * field.words(&own) * field.words(by))?;
            let [above, below] =
                [&own, by].map(|c| BigInt::from(field.whole(c).expect("coefficients are whole")));
            let (mut quotient, mut rest) = above.div_mod_floor(&below);
            if remainders == Remainders::Least && &rest * 2 > below {
                (quotient, rest) = (quotient + 1, rest - below);
            }
            if quotient.is_zero() {
                self.pass(field);
                return Ok(None);
            }
            own = field.integer(&rest);
            field.integer(&-quotient)
        };
        let row = self.leading_row(divisor, divisors, control)?;
        let is_zero = field.is_zero(&own);
        self.values[self.heap[0].1 as usize] = own;
        if is_zero {
            _ = self.pop()
        } else {
            self.pass(field)
        }
        self.add_row(row, divisor, &factor, divisors, control).map(|()| Some(factor))
    }
}
