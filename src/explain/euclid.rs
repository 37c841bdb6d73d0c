//! Euclid's algorithm, on whole numbers and on polynomials in one variable.

use itertools::Itertools;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, Zero};

use super::{Narrator, say};
use crate::algebra::polynomials::domain::Domain;
use crate::algebra::polynomials::poly::Poly;
use crate::algebra::{Control, IntoVec, Result};
use crate::value::Value;

/// The coefficients of the remainders soon fill pages.
const MAX_DIVISIONS: usize = 30;

impl Narrator {
    pub fn euclid(&mut self, polynomials: &[Poly<Domain>], control: &Control) -> Result<()> {
        if !polynomials.iter().flat_map(|f| f.support()).all_equal() {
            say!(
                self,
                Heading,
                "method",
                "Euclid's algorithm needs polynomials in one variable. In several, gbsh gives the other variables values, and interpolates the gcds found there."
            );
            return Ok(());
        }
        let ring = self.ring.clone();
        let divide = |f: &Poly<Domain>, g: &Poly<Domain>| {
            let mut division = ring.algebra.divide(f, std::slice::from_ref(g), control, |_| {})?;
            Ok((division.quotients.remove(0), division.remainder))
        };
        let size = |f: &Poly<Domain>| (!f.is_zero()).then(|| f.degree());
        if let Some(last) = self.divisions(polynomials, size, divide, |f| ring.value(f.clone()))? {
            say!(
                self,
                Heading,
                "result",
                "The last divisor is ${last}$. Made monic, it is the gcd ${gcd}$.",
                last = self.polynomial(&last),
                gcd = self.polynomial(&ring.algebra.monic(&last))
            );
        }
        Ok(())
    }

    pub fn euclid_on_integers(&mut self, integers: &[BigInt]) -> Result<()> {
        let sizes = integers.iter().map(Signed::abs).into_vec();
        let size = |n: &BigInt| (!n.is_zero()).then(|| n.clone());
        let shown = |n: &BigInt| Value::integer(n.clone());
        if let Some(gcd) = self.divisions(&sizes, size, |a, b| Ok(a.div_rem(b)), shown)? {
            say!(
                self,
                Heading,
                "result",
                "The last divisor is the gcd, ${gcd}$.",
                gcd = shown(&gcd)
            );
        }
        Ok(())
    }

    /// Tells the divisions, and gives the last divisor if it gets that far. Zero has no `size`.
    fn divisions<T: Clone, S: Ord>(
        &mut self,
        operands: &[T],
        size: impl Fn(&T) -> Option<S>,
        divide: impl Fn(&T, &T) -> Result<(T, T)>,
        shown: impl Fn(&T) -> Value,
    ) -> Result<Option<T>> {
        say!(self, Heading, "title", "Euclid's algorithm");
        say!(
            self,
            Line,
            "method",
            "Divide, and go on with the divisor and the remainder. They have the same common divisors as the pair before."
        );
        let Some((first, others)) = operands.split_first() else { return Ok(None) };
        let (mut common, mut count) = (first.clone(), 0);
        for (index, mut divisor) in others.iter().cloned().enumerate() {
            if size(&common) < size(&divisor) {
                std::mem::swap(&mut common, &mut divisor);
            }
            if index > 0 {
                let pair = [&common, &divisor].into_iter().map(&shown).collect();
                say!(
                    self,
                    Heading,
                    "next",
                    "The gcd so far and the next argument: ${pair}$",
                    pair = pair
                );
            }
            while size(&divisor).is_some() {
                count += 1;
                if count > MAX_DIVISIONS {
                    say!(self, Line, "shortened", "Shortened: the other divisions are not shown.");
                    return Ok(None);
                }
                let (quotient, remainder) = divide(&common, &divisor)?;
                say!(
                    self,
                    Line,
                    "division",
                    "Divide ${dividend}$ by ${divisor}$: the quotient is ${quotient}$, and the remainder ${remainder}$.",
                    dividend = shown(&common),
                    quotient = shown(&quotient),
                    divisor = shown(&divisor),
                    remainder = shown(&remainder)
                );
                common = std::mem::replace(&mut divisor, remainder);
            }
        }
        if count == 0 {
            say!(
                self,
                Line,
                "result",
                "Everything divides $0$, so here there is nothing to divide."
            );
        }
        Ok((count > 0).then_some(common))
    }
}
