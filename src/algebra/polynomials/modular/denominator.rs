//! The common denominator of many fractions, from fewer primes than any one of them needs.
//!
//! Euclid's algorithm needs a modulus as long as a numerator and the denominator together. But for k fractions,
//! `(d, n_1, ..., n_k)` is the shortest vector of a lattice as soon as the modulus is `1 + 1/k` times as long as one of
//! them (Bright and Storjohann). Each prime cuts that lattice down, and its leading bits suffice to reduce it again.
//!
//! Sources: BS11.

use num_bigint::{BigInt, BigUint};
use num_traits::ToPrimitive;
use rand::RngExt;

use crate::algebra::numbers::field::{Field, PrimeField};
use crate::algebra::numbers::linalg::SmallLattice;
use crate::algebra::runtime::chance::fixed_rng;
use crate::algebra::{Control, IntoVec, Result};

/// The k. More would save few primes, and the work on each grows with its cube.
const FRACTIONS: usize = 4;

/// So many leading bits, times a prime, are exact in a double.
const LEADING_BITS: u64 = 18;

/// A row that is so much shorter than the others is no accident.
const TELLING_BITS: u64 = 24;

pub struct DenominatorSearch {
    /// The fractions are random combinations of the coefficients, which have no relations among them.
    weights: Vec<Vec<u32>>,
    /// A basis of the `(d, n_1, ..., n_k)` for which `n_i/d` has the residues so far.
    rows: Vec<Vec<BigInt>>,
    /// Likely, but not certain, to be nearly the least common denominator.
    pub found: Option<BigUint>,
}

impl DenominatorSearch {
    /// For so many coefficients; `None` if they are too few.
    pub fn new(count: usize) -> Option<Self> {
        let mut rng = fixed_rng();
        let weights = |_| (0..count).map(|_| rng.random_range(0..16)).into_vec();
        let unit = |row| (0..=FRACTIONS).map(|own| BigInt::from(u8::from(own == row))).into_vec();
        (count >= 4 * FRACTIONS).then(|| Self {
            weights: (0..FRACTIONS).map(weights).into_vec(),
            rows: (0..=FRACTIONS).map(unit).into_vec(),
            found: None,
        })
    }

    pub fn add(&mut self, field: PrimeField, residues: &[u32], control: &Control) -> Result<()> {
        if self.found.is_some() {
            return Ok(());
        }
        for fraction in 0..FRACTIONS {
            let value = field.inner_product(&self.weights[fraction], residues);
            let error = |row: &Vec<BigInt>| {
                field.sub(
                    &field.integer(&row[1 + fraction]),
                    &field.mul(&field.integer(&row[0]), &value),
                )
            };
            self.keep_kernel(field, &self.rows.iter().map(error).into_vec(), control)?;
        }
        let (shortest, longest) = (self.rows.iter().min_by_key(|row| bits(row)), self.longest());
        let telling =
            shortest.filter(|row| bits(row) + TELLING_BITS < longest && row[0].bits() > 0);
        self.found = telling.map(|row| row[0].magnitude().clone());
        Ok(())
    }

    /// Passes to a reduced basis of the combinations of rows whose errors cancel.
    fn keep_kernel(&mut self, field: PrimeField, errors: &[u32], control: &Control) -> Result<()> {
        let Some(pivot) = errors.iter().rposition(|&own| own != 0) else { return Ok(()) };
        let (count, scale) = (errors.len(), field.neg(&field.inverse(&errors[pivot])));
        let shift = self.longest().saturating_sub(LEADING_BITS);
        let leading = |row: usize| {
            let own = self.rows[row].iter().map(|n| (n >> shift).to_f64().unwrap_or(0.0));
            own.chain((0..count).map(|own| f64::from(own == row))).into_vec()
        };
        let of_pivot = leading(pivot);
        let combined = |row: usize| {
            let multiple = match row == pivot {
                true => f64::from(field.modulus() - 1),
                false => f64::from(field.centered(field.mul(&errors[row], &scale))),
            };
            leading(row).iter().zip(&of_pivot).map(|(a, b)| a + multiple * b).into_vec()
        };
        let mut lattice = SmallLattice { rows: (0..count).map(combined).into_vec() };
        lattice.reduce(f64::MAX / 2.0, control)?;
        let entry = |weights: &[f64], column: usize| {
            self.rows.iter().zip(weights).map(|(row, &weight)| &row[column] * weight as i64).sum()
        };
        let row = |own: &Vec<f64>| (0..count).map(|column| entry(&own[count..], column)).into_vec();
        self.rows = lattice.rows.iter().map(row).into_vec();
        control.spend(count * count * (200 + shift as usize / 16))
    }

    fn longest(&self) -> u64 {
        self.rows.iter().map(|row| bits(row)).max().unwrap_or(0)
    }
}

fn bits(row: &[BigInt]) -> u64 {
    row.iter().map(BigInt::bits).max().unwrap_or(0)
}

#[cfg(test)]
mod tests {
    use num_integer::Integer;

    use super::*;
    use crate::algebra::polynomials::modular::primes_from;
    use crate::algebra::testing::{random_integer, seeded};

    #[test]
    fn the_denominator_is_found_from_five_quarters_of_its_length() {
        let mut rng = seeded(90);
        for length in [40, 600, 3000] {
            let denominator = random_integer(&mut rng, length);
            let numerators = (0..20).map(|_| random_integer(&mut rng, length)).into_vec();
            let mut search = DenominatorSearch::new(numerators.len()).unwrap();
            for field in primes_from(seeded(91)).take(4 + length as usize * 5 / 4 / 29) {
                let residue =
                    |n: &BigInt| field.div(&field.integer(n), &field.integer(&denominator));
                search
                    .add(field, &numerators.iter().map(residue).into_vec(), &Control::default())
                    .unwrap();
            }
            let (quotient, rest) = denominator.magnitude().div_rem(&search.found.unwrap());
            assert!(quotient.bits() < 8 && rest.bits() == 0);
        }
    }
}
