//! Rational coefficients from their residues, as soon as the primes suffice.
//!
//! A polynomial's coefficients are lifted in turn, and the first that fails is the only one tried
//! again when more primes arrive. Each is first multiplied by the denominators found before it,
//! after which it is mostly an integer, and no run of Euclid's algorithm is needed to find it.
//! Where that algorithm has too few primes for a denominator, the one that a [`DenominatorSearch`] has found may do.

use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;
use num_traits::One;

use super::Coefficients;
use super::denominator::DenominatorSearch;
use crate::algebra::numbers::field::{Field, PrimeField};
use crate::algebra::numbers::integer::{Remainders, fraction, fractions, reconstruct};
use crate::algebra::polynomials::poly::Polynomial;
use crate::algebra::{Control, IntoVec, Result, parallel};

/// Fractions are brought to lowest terms this many at a time.
const RUN: usize = 32;

/// With fewer primes or terms than these, the search for a denominator costs more than the primes that it saves.
const SEARCH_PRIMES: usize = 24;
const SEARCH_TERMS: usize = 400;

pub struct Lifter {
    fields: Vec<PrimeField>,
    /// For each prime, the product of the others modulo it.
    cofactors: Vec<u32>,
    polynomials: Vec<Progress>,
    /// On the first polynomial, which tends to have the longest numbers. With the primes that it has seen.
    search: Option<(DenominatorSearch, usize)>,
}

struct Progress {
    terms: usize,
    lifted: Vec<BigRational>,
    /// The next coefficients, times the denominator.
    numerators: Vec<BigInt>,
    denominator: BigUint,
    /// By prime, then by term. Dropped once all terms are lifted.
    residues: Vec<Vec<u32>>,
}

impl Lifter {
    pub fn new(field: PrimeField, image: &[Polynomial<u32>]) -> Self {
        let start = |f: &Polynomial<u32>| Progress {
            terms: f.len(),
            lifted: Vec::with_capacity(f.len()),
            numerators: Vec::new(),
            denominator: BigUint::one(),
            residues: vec![f.coefficients().to_vec()],
        };
        let is_large = image.iter().map(Polynomial::len).sum::<usize>() >= SEARCH_TERMS;
        let search =
            image.first().filter(|_| is_large).and_then(|f| DenominatorSearch::new(f.len()));
        Self {
            search: search.map(|own| (own, 0)),
            fields: vec![field],
            cofactors: vec![1],
            polynomials: image.iter().map(start).into_vec(),
        }
    }

    pub fn prime_count(&self) -> usize {
        self.fields.len()
    }

    pub fn add(&mut self, field: PrimeField, coefficients: Coefficients) {
        let mut product = 1;
        for (other, cofactor) in self.fields.iter().zip(&mut self.cofactors) {
            *cofactor = other.mul(cofactor, &field.modulus());
            product = field.mul(&product, &other.modulus());
        }
        self.fields.push(field);
        self.cofactors.push(product);
        for (progress, residues) in self.polynomials.iter_mut().zip(coefficients) {
            if !progress.is_done() {
                progress.residues.push(residues);
            }
        }
    }

    /// Lifts what can be lifted, and says whether that is everything.
    pub fn advance(&mut self, control: &Control) -> Result<bool> {
        let remainders =
            Remainders::new(&self.fields.iter().map(|field| field.modulus()).into_vec());
        let weights: Vec<u32> =
            self.fields.iter().zip(&self.cofactors).map(|(field, c)| field.inverse(c)).into_vec();
        let hint = self.search_denominator(&weights, &remainders, control)?;
        // The last polynomials tend to be the easiest, and one failure shows that more primes are needed.
        let mut unfinished = self.polynomials.iter_mut().rev().filter(|own| !own.is_done());
        for round in 1.. {
            let done = parallel::try_map(unfinished.by_ref().take(1 << round.min(8)), |own| {
                own.advance(&self.fields, weights.clone(), (&remainders, hint.as_ref()), control)?;
                Ok(own.is_done())
            })?;
            if done.is_empty() || done.contains(&false) {
                break;
            }
        }
        Ok(self.polynomials.iter().all(Progress::is_done))
    }

    /// Often the denominators grow from term to term, and then Euclid's algorithm needs no more primes than the search.
    fn search_denominator(
        &mut self,
        weights: &[u32],
        remainders: &Remainders,
        control: &Control,
    ) -> Result<Option<BigUint>> {
        let Some((search, seen)) =
            self.search.as_mut().filter(|_| self.fields.len() >= SEARCH_PRIMES)
        else {
            return Ok(None);
        };
        let first = &mut self.polynomials[0];
        if search.found.is_none() {
            first.advance(&self.fields, weights.to_vec(), (remainders, None), control)?;
        }
        let is_stuck = 8 * first.denominator.bits() < remainders.modulus().bits();
        let images = self.fields.iter().zip(&first.residues).skip(*seen);
        for (&field, residues) in images.filter(|_| is_stuck) {
            search.add(field, residues, control)?;
            *seen += 1;
        }
        Ok(search.found.clone())
    }

    pub fn into_coefficients(self) -> impl Iterator<Item = Vec<BigRational>> {
        self.polynomials.into_iter().map(|progress| progress.lifted)
    }
}

impl Progress {
    fn is_done(&self) -> bool {
        self.lifted.len() == self.terms
    }

    /// `weights` turn residues into the digits that `remainders` combines.
    fn advance(
        &mut self,
        fields: &[PrimeField],
        mut weights: Vec<u32>,
        (remainders, hint): (&Remainders, Option<&BigUint>),
        control: &Control,
    ) -> Result<()> {
        let scale = |weights: &mut [u32], factor: &BigUint| {
            for (weight, field) in weights.iter_mut().zip(fields) {
                *weight = field.mul(weight, &field.natural(factor));
            }
        };
        scale(&mut weights, &self.denominator);
        let mut digits = vec![0; fields.len()];
        for term in self.lifted.len() + self.numerators.len()..self.terms {
            control.spend(fields.len() * (fields.len() + 50))?;
            for (digit, field, weight, residues) in
                itertools::izip!(&mut digits, fields, &weights, &self.residues)
            {
                *digit = field.mul(weight, &residues[term]);
            }
            let (residue, modulus) = (remainders.combine(&digits), remainders.modulus());
            let by_hint = || {
                let (_, missing) =
                    fraction(self.denominator.clone().into(), hint?.clone().into()).into_raw();
                let (numerator, further) =
                    reconstruct(&(&residue * missing.magnitude() % modulus), modulus)?;
                let (numerator, further) =
                    fraction(numerator, missing * BigInt::from(further)).into_raw();
                Some((numerator, further.into_parts().1))
            };
            let Some((numerator, further)) = reconstruct(&residue, modulus).or_else(by_hint) else {
                return Ok(());
            };
            if !further.is_one() || self.numerators.len() == RUN {
                self.finish_run();
            }
            if !further.is_one() {
                scale(&mut weights, &further);
                self.denominator *= further;
            }
            self.numerators.push(numerator);
        }
        self.finish_run();
        self.residues = Vec::new();
        Ok(())
    }

    fn finish_run(&mut self) {
        self.lifted.extend(fractions(&self.numerators, &self.denominator.clone().into()));
        self.numerators.clear();
    }
}
