//! Euclid's algorithm, on whole numbers and on polynomials in one variable.

use itertools::Itertools;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, Zero};

use super::{Narrator, say};
use crate::algebra::polynomials::domain::Domain;
use crate::algebra::polynomials::poly::Poly;
use crate::algebra::polynomials::poly::euclidean::Combination;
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

    /// The observer of the extended algorithm.
    pub fn extended_euclid(
        &mut self,
        pair: [&Poly<Domain>; 2],
    ) -> impl FnMut(&Poly<Domain>, &Combination<Domain>) {
        say!(self, Heading, "title", "The extended algorithm of Euclid");
        pair.into_iter().enumerate().for_each(|(index, f)| self.element(index, f));
        say!(
            self,
            Line,
            "method",
            "Each row holds a polynomial and its two cofactors. The first rows have the cofactors $1, 0$ and $0, 1$. Each further row is the last but one, less the quotient of their polynomials times the last."
        );
        let (mut count, labels) = (0, [0, 1].map(super::number));
        move |quotient, [remainder, first, second]| {
            count += 1;
            match count {
                ..=MAX_DIVISIONS => say!(
                    self,
                    Line,
                    "division",
                    "The quotient ${quotient}$ leaves ${remainder} = ({left}) * {#first} + ({right}) * {#second}$",
                    quotient = self.polynomial(quotient),
                    remainder = self.polynomial(remainder),
                    left = self.polynomial(first),
                    right = self.polynomial(second),
                    first = labels[0].clone(),
                    second = labels[1].clone()
                ),
                _ if count == MAX_DIVISIONS + 1 => {
                    say!(self, Line, "shortened", "Shortened: the other divisions are not shown.")
                }
                _ => {}
            }
            if remainder.is_zero() {
                say!(
                    self,
                    Heading,
                    "result",
                    "The row before the remainder $0$ holds the gcd and its cofactors, up to a constant that makes the gcd monic or positive."
                );
            }
        }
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
