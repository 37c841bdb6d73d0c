//! Matrices of integers, through primes. Hadamard's bound says how many are enough, so no chance
//! is involved.
//!
//! Sources: ABM99.

use num_bigint::BigInt;
use num_traits::Signed;
use rand::RngExt;

use super::dixon::Dixon;
use super::gauss::{Reduced, characteristic_polynomial, determinant, transposed};
use super::grid::log_norm;
use crate::algebra::numbers::field::{Field, PrimeField, from_residues};
use crate::algebra::numbers::integer::{Whole, fractions, gcd};
use crate::algebra::numbers::linalg::Span;
use crate::algebra::polynomials::domain::{Domain, Scalar};
use crate::algebra::polynomials::modular::primes_from;
use crate::algebra::runtime::chance::fixed_rng;
use crate::algebra::{Control, IntoVec, Ordered, Result, parallel, tuning};

/// It has a row and a column.
pub struct Integers<'a> {
    rows: Vec<Vec<Scalar>>,
    control: &'a Control,
}

/// The pivot columns, and each other column as a combination of them.
type Combinations = (Vec<usize>, Vec<Vec<Scalar>>);

impl<'a> Integers<'a> {
    pub fn new(rows: Vec<Vec<Scalar>>, control: &'a Control) -> Self {
        Self { rows, control }
    }

    /// The denominator of the solution of a random system is most of the determinant, and leaves
    /// few primes to find the rest (Abbott, Bronstein and Mulders).
    pub fn determinant(&self) -> Result<BigInt> {
        let (size, control) = (self.rows.len(), self.control);
        let (mut primes, mut rng) = (primes_from(fixed_rng()), fixed_rng());
        loop {
            let (first, mut divisor) = (next(&mut primes), BigInt::from(1));
            if size >= tuning::DIXON_UNKNOWNS
                && let Some(rows) = self.words()
            {
                let span = Span::of(&first, transposed(&self.residues(first)), control)?;
                if span.rank() < size && self.rank()? < size {
                    return Ok(BigInt::ZERO);
                }
                let target = (0..size).map(|_| rng.random_range(-100..=100)).into_vec();
                let mut dixon = Dixon { prime: first, rows: &rows, span, control };
                let Some((numerators, denominator)) = dixon.solve(&target)? else { continue };
                divisor = &denominator
                    / numerators.iter().fold(denominator.clone(), |common, n| gcd(&common, n));
            }
            let image = |prime: PrimeField| {
                let (whole, part) =
                    (determinant(&prime, self.residues(prime), control)?, prime.integer(&divisor));
                Ok((part != 0).then(|| vec![prime.div(&whole, &part)]))
            };
            let bits = self.minor_bits(size) - (divisor.bits() - 1) as f64;
            if let Some(rest) = from_residues(bits, &image, &mut primes, control)? {
                return Ok(&rest[0] * divisor);
            }
        }
    }

    pub fn rank(&self) -> Result<usize> {
        if self.rows.len() < self.rows[0].len() {
            return Self::new(transposed(&self.rows), self.control).rank();
        }
        Ok(self.combinations()?.0.len())
    }

    pub fn combinations(&self) -> Result<Combinations> {
        let (mut primes, control) = (primes_from(fixed_rng()), self.control);
        loop {
            let prime = next(&mut primes);
            let first = Reduced::of(&prime, transposed(&self.residues(prime)), control)?;
            let (rank, free) = (first.pivots.len(), first.combinations.len());
            let words = (free * tuning::DIXON_UNKNOWNS <= 2 * rank).then(|| self.words());
            let pivots = first.pivots.clone();
            let found = match words.flatten() {
                _ if free == 0 => Some(Vec::new()),
                Some(words) => self.by_lifting(&words, prime, first)?,
                None => self.by_primes(&first, &mut primes)?,
            };
            if let Some(combinations) = found {
                return Ok((pivots, combinations));
            }
        }
    }

    /// The constant term first.
    pub fn characteristic_polynomial(&self) -> Result<Vec<BigInt>> {
        let image = |prime| {
            Ok(Some(
                characteristic_polynomial(&prime, &self.residues(prime), self.control)?
                    .into_coefficients(),
            ))
        };
        // Each coefficient is a sum of principal minors.
        let bits = norms(&self.rows).map(|log| log + (1.0 + (-log).exp2()).log2()).sum();
        Ok(from_residues(bits, &image, &mut primes_from(fixed_rng()), self.control)?
            .unwrap_or_default())
    }

    /// `None` if the prime was unlucky.
    fn by_lifting(
        &self,
        words: &[Vec<i64>],
        prime: PrimeField,
        first: Reduced<PrimeField>,
    ) -> Result<Option<Vec<Vec<Scalar>>>> {
        let Reduced { span, pivots, .. } = first;
        let rows = words.iter().map(|row| pivots.iter().map(|&j| row[j]).into_vec()).into_vec();
        let mut dixon = Dixon { prime, rows: &rows, span, control: self.control };
        let combination = |column: usize| {
            let Some((numerators, denominator)) =
                dixon.solve(&words.iter().map(|row| row[column]).into_vec())?
            else {
                return Ok(None);
            };
            let is_echelon =
                pivots.iter().zip(&numerators).all(|(&pivot, n)| pivot < column || n.bits() == 0);
            Ok(is_echelon.then(|| in_lowest_terms(&numerators, &denominator)))
        };
        (0..words[0].len()).filter(|column| !pivots.contains(column)).map(combination).collect()
    }

    /// The combinations times the pivots' minor are minors too. If all primes have the pivots of
    /// the first, then the minors that would show others vanish, modulo enough primes.
    fn by_primes(
        &self,
        first: &Reduced<PrimeField>,
        primes: &mut impl Iterator<Item = PrimeField>,
    ) -> Result<Option<Vec<Vec<Scalar>>>> {
        let (rank, control) = (first.pivots.len(), self.control);
        let image = |prime: PrimeField| {
            let own = Reduced::of(&prime, transposed(&self.residues(prime)), control)?;
            let minor = own.span.minor();
            let scaled = own.combinations.iter().flatten().map(|c| prime.mul(c, &minor));
            let agrees = own.pivots == first.pivots && own.span.pivots().eq(first.span.pivots());
            Ok(agrees.then(|| [minor].into_iter().chain(scaled).into_vec()))
        };
        let Some(minors) = from_residues(self.minor_bits(rank + 1), &image, primes, control)?
        else {
            return Ok(None);
        };
        let combination = |index: usize| {
            control
                .check()
                .map(|()| in_lowest_terms(&minors[1 + index * rank..][..rank], &minors[0]))
        };
        parallel::try_map(0..first.combinations.len(), combination).map(Some)
    }

    /// Hadamard's bound on the minors up to this size.
    fn minor_bits(&self, size: usize) -> f64 {
        let longest = |lines: &[Vec<Scalar>]| {
            norms(lines).ordered_by(f64::total_cmp).rev().take(size).sum::<f64>()
        };
        longest(&self.rows).min(longest(&transposed(&self.rows)))
    }

    fn residues(&self, prime: PrimeField) -> Vec<Vec<u32>> {
        self.rows
            .iter()
            .map(|row| row.iter().map(|c| prime.residue(whole(c))).into_vec())
            .into_vec()
    }

    /// The entries, if all are words.
    fn words(&self) -> Option<Vec<Vec<i64>>> {
        let word = |c: &Scalar| if let Scalar::Integer(n) = *c { Some(n) } else { None };
        self.rows.iter().map(|row| row.iter().map(word).collect()).collect()
    }
}

fn next(primes: &mut impl Iterator<Item = PrimeField>) -> PrimeField {
    primes.next().expect("the primes do not end")
}

fn whole(entry: &Scalar) -> Whole<'_> {
    Domain::Rationals.whole(entry).expect("the entries are integers")
}

fn norms(lines: &[Vec<Scalar>]) -> impl Iterator<Item = f64> {
    lines
        .iter()
        .map(|line| log_norm(line.iter().map(|c| whole(c).log_size()).into_vec().iter().copied()))
}

fn in_lowest_terms(numerators: &[BigInt], denominator: &BigInt) -> Vec<Scalar> {
    let reduced = numerators.chunks(32).flat_map(|run| fractions(run, &denominator.abs()));
    reduced.map(|q| if denominator.is_negative() { -q } else { q }.into()).into_vec()
}
