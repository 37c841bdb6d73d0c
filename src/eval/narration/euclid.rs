//! Euclid's algorithm, on whole numbers and on polynomials in one variable.

use itertools::Itertools;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, Zero};

use super::{Narrator, say};
use crate::algebra::domain::Domain;
use crate::algebra::poly::Poly;
use crate::algebra::{Control, Result};
use crate::value::Value;

/// The coefficients of the remainders soon fill pages.
const MAX_DIVISIONS: usize = 30;

impl Narrator {
    pub fn euclid(&mut self, polynomials: &[Poly<Domain>], control: &Control) -> Result<()> {
        let algebra = self.ring.algebra.clone();
        if !polynomials.iter().flat_map(|f| f.support()).all_equal() {
            say!(
                self,
                Heading,
                "method",
                "Euclid's algorithm needs polynomials in one variable. In several, gbsh gives the other variables values, and interpolates the gcds found there."
            );
            return Ok(());
        }
        self.euclid_method();
        let (mut common, mut divisions) = (algebra.zero(), 0);
        for (index, f) in polynomials.iter().enumerate() {
            let mut divisor = f.clone();
            if common.is_zero() || common.degree() < divisor.degree() {
                std::mem::swap(&mut common, &mut divisor);
            }
            if index > 1 {
                self.next_pair([&common, &divisor].map(|f| self.polynomial(f)));
            }
            while !divisor.is_zero() {
                divisions += 1;
                if divisions > MAX_DIVISIONS {
                    say!(self, Line, "shortened", "Shortened: the other divisions are not shown.");
                    return Ok(());
                }
                let division =
                    algebra.divide(&common, std::slice::from_ref(&divisor), control, |_| {})?;
                self.division(
                    [&common, &divisor, &division.quotients[0], &division.remainder]
                        .map(|f| self.polynomial(f)),
                );
                common = std::mem::replace(&mut divisor, division.remainder);
            }
        }
        if divisions == 0 {
            self.nothing_to_divide();
            return Ok(());
        }
        say!(
            self,
            Heading,
            "result",
            "The last divisor is ${last}$. Made monic, it is the gcd ${gcd}$.",
            last = self.polynomial(&common),
            gcd = self.polynomial(&algebra.monic(&common))
        );
        Ok(())
    }

    pub fn euclid_on_integers(&mut self, integers: &[BigInt]) {
        self.euclid_method();
        let (mut common, mut divisions) = (BigInt::ZERO, 0);
        for (index, n) in integers.iter().enumerate() {
            let mut divisor = n.abs();
            if common < divisor {
                std::mem::swap(&mut common, &mut divisor);
            }
            if index > 1 {
                self.next_pair([&common, &divisor].map(|n| Value::integer(n.clone())));
            }
            while !divisor.is_zero() {
                divisions += 1;
                if divisions > MAX_DIVISIONS {
                    return say!(
                        self,
                        Line,
                        "shortened",
                        "Shortened: the other divisions are not shown."
                    );
                }
                let (quotient, remainder) = common.div_rem(&divisor);
                self.division(
                    [&common, &divisor, &quotient, &remainder].map(|n| Value::integer(n.clone())),
                );
                common = std::mem::replace(&mut divisor, remainder);
            }
        }
        if divisions == 0 {
            return self.nothing_to_divide();
        }
        say!(
            self,
            Heading,
            "result",
            "The last divisor is the gcd, ${gcd}$.",
            gcd = Value::integer(common)
        );
    }

    fn euclid_method(&mut self) {
        say!(self, Heading, "title", "Euclid's algorithm");
        say!(
            self,
            Line,
            "method",
            "Divide, and go on with the divisor and the remainder. They have the same common divisors as the pair before."
        );
    }

    fn nothing_to_divide(&mut self) {
        say!(self, Line, "result", "Everything divides $0$, so here there is nothing to divide.");
    }

    fn next_pair(&mut self, pair: [Value; 2]) {
        say!(
            self,
            Heading,
            "next",
            "The gcd so far and the next argument: ${pair}$",
            pair = pair.into_iter().collect()
        );
    }

    fn division(&mut self, [dividend, divisor, quotient, remainder]: [Value; 4]) {
        say!(
            self,
            Line,
            "division",
            "Divide ${dividend}$ by ${divisor}$: the quotient is ${quotient}$, and the remainder ${remainder}$.",
            dividend = dividend,
            quotient = quotient,
            divisor = divisor,
            remainder = remainder
        );
    }
}
