//! A linear system over the integers, solved modulo one prime again and again for the digits of its
//! solution (Dixon). A result that is small beside the modulus is right.
//!
//! Sources: Dix82.

use num_bigint::{BigInt, BigUint};

use crate::algebra::numbers::field::{Field, PrimeField};
use crate::algebra::numbers::integer::reconstruct;
use crate::algebra::numbers::linalg::Span;
use crate::algebra::{Control, Gauge, IntoVec, Result};

pub struct Dixon<'a> {
    pub prime: PrimeField,
    pub rows: &'a [Vec<i64>],
    /// Of the columns modulo the prime.
    pub span: Span<'a, PrimeField>,
    pub control: &'a Control,
}

/// Numerators, and their denominator.
type Solution = (Vec<BigInt>, BigInt);

impl Dixon<'_> {
    /// The combination of the columns that is `target`. `None` if there is none, or if the columns
    /// are dependent modulo the prime.
    pub fn solve(&mut self, target: &[i64]) -> Result<Option<Solution>> {
        let (prime, unknowns) = (self.prime, self.rows[0].len());
        let mut rest: Vec<i128> = target.iter().map(|&n| n.into()).into_vec();
        let (mut digits, mut next_look) = (Vec::new(), 2);
        while self.span.rank() == unknowns {
            let image = rest.iter().map(|&n| prime.word(-n)).into_vec();
            let Some(digit) = self.span.relation(image, self.control)? else { break };
            self.control.spend(rest.len() * unknowns)?;
            for (rest, row) in rest.iter_mut().zip(self.rows) {
                let explained: i128 =
                    row.iter().zip(&digit).map(|(&a, &x)| i128::from(a) * i128::from(x)).sum();
                *rest = (*rest - explained) / i128::from(prime.modulus());
            }
            digits.push(digit);
            if digits.len() == next_look {
                next_look += 1 + next_look / 12;
                self.control.report(Gauge::Steps, digits.len());
                if let Some(solution) =
                    self.fractions(&digits)?.filter(|own| self.is_exact(own, target, digits.len()))
                {
                    return Ok(Some(solution));
                }
            }
        }
        Ok(None)
    }

    /// Each is first multiplied by the denominator so far, after which it is mostly an integer.
    fn fractions(&self, digits: &[Vec<u32>]) -> Result<Option<Solution>> {
        let prime = self.prime.modulus();
        let modulus = BigUint::from(prime).pow(digits.len() as u32);
        let (mut numerators, mut denominator) = (Vec::<BigInt>::new(), BigUint::from(1u32));
        for unknown in 0..digits[0].len() {
            self.control.check()?;
            let residue =
                digits.iter().rfold(BigUint::ZERO, |higher, own| higher * prime + own[unknown]);
            let Some((numerator, further)) =
                reconstruct(&(residue * &denominator % &modulus), &modulus)
            else {
                return Ok(None);
            };
            if further.bits() > 1 {
                let factor = BigInt::from(further.clone());
                numerators.iter_mut().for_each(|earlier| *earlier *= &factor);
                denominator *= further;
            }
            numerators.push(numerator);
        }
        Ok(Some((numerators, denominator.into())))
    }

    /// The equations hold modulo a power of the prime, so they hold if their sides differ by less than that.
    fn is_exact(&self, (numerators, denominator): &Solution, target: &[i64], power: usize) -> bool {
        let largest = self.rows.iter().flatten().chain(target).map(|n| n.unsigned_abs()).max();
        let total: BigUint = numerators.iter().chain([denominator]).map(BigInt::magnitude).sum();
        total * largest.unwrap_or(0) < BigUint::from(self.prime.modulus()).pow(power as u32)
    }
}
