//! Euclid's algorithm: gcds, inverses and resultants. Long polynomials take half of their steps at
//! once, from their leading halves alone (Knuth and Schönhage).
//!
//! Sources: GG13.

use super::{Dense, Univariate, UnivariateRing};
use crate::algebra::numbers::field::Field;
use crate::algebra::{Result, tuning};

type Pair<F> = [Dense<F>; 2];

impl<F: Field> UnivariateRing<'_, F> {
    /// The monic gcd.
    pub fn gcd(&self, f: &Dense<F>, g: &Dense<F>) -> Result<Dense<F>> {
        let mut pair = [f.clone(), g.clone()];
        let may_swell = !F::IS_VECTORISED && self.field.size().is_none();
        while !pair[1].is_zero() {
            if may_swell {
                pair[1] = self.monic(&pair[1]);
            }
            self.advance(&mut pair, &mut [])?;
        }
        Ok(self.monic(&pair[0]))
    }

    /// The inverse of `f` modulo a polynomial of positive degree, if the two are coprime.
    pub fn inverse_mod(&self, f: &Dense<F>, modulus: &Dense<F>) -> Result<Option<Dense<F>>> {
        let mut pair = [modulus.clone(), self.rem(f, modulus)?];
        let mut cofactors = [[Univariate::ZERO, self.one()]];
        while pair[1].degree() > 0 {
            self.advance(&mut pair, &mut cofactors)?;
        }
        let mut combinations = pair.iter().zip(&cofactors[0]);
        let unit = combinations.find(|(remainder, _)| remainder.len() == 1);
        Ok(unit.map(|(unit, cofactor)| self.scale(cofactor, &self.field.inverse(&unit[0]))))
    }

    /// The numerator and denominator of a fraction congruent to `f`, if there is one whose degrees
    /// add up to `spare` less than they would by chance. `f` is shorter than the modulus.
    pub fn fraction_modulo(
        &self,
        f: Dense<F>,
        modulus: &Dense<F>,
        spare: usize,
    ) -> Result<Option<Pair<F>>> {
        let (mut pair, mut cofactors) = ([modulus.clone(), f], [[Univariate::ZERO, self.one()]]);
        while pair[0].len() <= pair[1].len() + spare {
            if pair[1].is_zero() {
                return Ok(None);
            }
            self.step(&mut pair, &mut cofactors)?;
        }
        let ([_, numerator], [[_, denominator]]) = (pair, cofactors);
        Ok(Some([numerator, denominator]))
    }

    /// The determinant of Sylvester's matrix for two lists of coefficients, which may end in zeros.
    pub fn resultant(&self, mut f: Vec<F::Element>, mut g: Vec<F::Element>) -> Result<F::Element> {
        let (field, mut result) = (self.field, self.field.one());
        loop {
            let (m, n) = (f.len() - 1, g.len() - 1);
            if m == 0 || n == 0 {
                let (constant, degree) = if n == 0 { (&g[0], m) } else { (&f[0], n) };
                return Ok(field.mul(&result, &field.power(constant, degree as u64)));
            }
            if field.is_zero(&g[n]) {
                result = field.mul(&result, &f[m]);
                g.pop();
                continue;
            }
            self.trim(&mut f);
            self.reduce(&mut f, &g)?;
            if f.is_empty() {
                return Ok(field.zero());
            }
            let factor = field.power(&g[n], (m + 1 - f.len()) as u64);
            result = field.mul(&result, &if m & n & 1 == 1 { field.neg(&factor) } else { factor });
            (f, g) = (g, f);
        }
    }

    /// Takes one step or more, and does to the `followers` what it does to the pair.
    fn advance(&self, pair: &mut Pair<F>, followers: &mut [Pair<F>]) -> Result<()> {
        let [first, second] = pair.each_ref().map(Univariate::degree);
        if !self.is_long(second / tuning::HALF_GCD_SHARE) || first <= second || 2 * second <= first
        {
            return self.step(pair, followers);
        }
        let steps = self.half_gcd(pair)?;
        [pair].into_iter().chain(followers).try_for_each(|own| self.apply(&steps, own))
    }

    fn step(&self, pair: &mut Pair<F>, followers: &mut [Pair<F>]) -> Result<()> {
        let [first, second] = pair;
        let quotient = if first.len() > 2 * second.len() {
            let quotient;
            (quotient, *first) = self.div_rem(first, second)?;
            quotient.0
        } else {
            self.reduce(&mut first.0, second)?
        };
        pair.swap(0, 1);
        for follower in followers {
            let [Univariate(first), second] = follower;
            first.resize(first.len().max(quotient.len() + second.degree()), self.field.zero());
            for (k, c) in quotient.iter().enumerate() {
                self.control.check()?;
                self.field.add_multiple(&mut first[k..], second, &self.field.neg(c));
            }
            self.trim(first);
            follower.swap(0, 1);
        }
        Ok(())
    }

    /// The columns of the matrix of the steps that bring the second below half the degree of the
    /// first, which is the higher.
    pub(super) fn half_gcd(&self, pair: &Pair<F>) -> Result<[Pair<F>; 2]> {
        let (half, mut pair) = (pair[0].degree().div_ceil(2), pair.clone());
        let above = |pair: &Pair<F>, k: usize| {
            pair.each_ref().map(|f| Univariate(f[k.min(f.len())..].to_vec()))
        };
        let mut steps = [[self.one(), Univariate::ZERO], [Univariate::ZERO, self.one()]];
        let is_long = self.is_long(half / 2);
        if is_long && pair[1].len() > half {
            steps = self.half_gcd(&above(&pair, half))?;
            self.apply(&steps, &mut pair)?;
        }
        while pair[1].len() > half {
            self.step(&mut pair, &mut steps)?;
            if is_long && pair[1].len() > half {
                let further = self.half_gcd(&above(&pair, 2 * half - pair[0].degree()))?;
                steps.iter_mut().try_for_each(|column| self.apply(&further, column))?;
                break;
            }
        }
        Ok(steps)
    }

    pub(super) fn apply(&self, [left, right]: &[Pair<F>; 2], pair: &mut Pair<F>) -> Result<()> {
        let row = |k: usize| {
            Ok(self.add(&self.mul(&left[k], &pair[0])?, &self.mul(&right[k], &pair[1])?))
        };
        *pair = [row(0)?, row(1)?];
        Ok(())
    }
}
