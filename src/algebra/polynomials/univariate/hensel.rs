//! Lifting coprime factors from a prime to a power of it, by Newton's iteration on a tree of
//! their products.
//!
//! Sources: GG13.

use itertools::Itertools;
use num_bigint::BigUint;
use num_traits::Pow;

use super::{Integral, Modulus, Univariate, UnivariateRing};
use crate::algebra::numbers::field::{Field, PrimeField, Residues};
use crate::algebra::{Control, Result, parallel};

type Lifted = Univariate<BigUint>;

/// Lifts some monic factors of `f` modulo p, where it is squarefree, to at least `bits` of
/// precision. Returns the residues of that precision too.
pub fn lift(
    f: &Integral,
    factors: &[Univariate<u32>],
    field: PrimeField,
    bits: u64,
    control: &Control,
) -> Result<(Residues, Vec<Lifted>)> {
    let exponent = (bits as f64 / f64::from(field.modulus()).log2()).ceil() as u64;
    let lifter = Lifter { start: UnivariateRing::new(&field, control), exponent };
    let residues = lifter.residues(exponent);
    let ring = UnivariateRing::new(&residues, control);
    if factors.is_empty() {
        return Ok((residues, Vec::new()));
    }
    let mut product = ring.monic(&ring.integers(f));
    if factors.iter().map(Univariate::degree).sum::<usize>() < f.degree() {
        product = lifter.factor(&product, &lifter.start.product(factors)?)?;
    }
    let lifted = lifter.all(&ring, product, factors)?;
    Ok((residues, lifted))
}

impl Integral {
    /// Its primitive factors with these monic `images`, whose product it is modulo p, where it is
    /// squarefree. `None` if there are no such factors.
    pub fn split_like(
        &self,
        images: &[Univariate<u32>],
        field: PrimeField,
        control: &Control,
    ) -> Result<Option<Vec<Self>>> {
        // The longest is what is left in the end.
        let mut others = images.to_vec();
        let longest = images.iter().position_max_by_key(|own| own.degree()).unwrap_or(0);
        others.remove(longest);
        // Mignotte's bound.
        let degree = others.iter().map(Univariate::degree).max().unwrap_or(0) as u64;
        let bits = self.height() + degree + u64::from(self.len().ilog2()) + 3;
        let (residues, lifted) = lift(self, &others, field, bits, control)?;
        let (ring, leading) =
            (UnivariateRing::new(&residues, control), residues.integer(&self[self.degree()]));
        let (mut factors, mut rest) = (Vec::new(), self.clone());
        for monic in lifted {
            let factor = Self::centered(&ring.scale(&monic, &leading), &residues).primitive();
            let Some(quotient) = rest.exact_quotient(&factor, control)? else { return Ok(None) };
            rest = quotient;
            factors.push(factor);
        }
        factors.insert(longest, rest);
        Ok(Some(factors))
    }
}

struct Lifter<'a> {
    start: UnivariateRing<'a, PrimeField>,
    exponent: u64,
}

impl Lifter<'_> {
    fn residues(&self, exponent: u64) -> Residues {
        Residues::new(Pow::pow(self.start.field.characteristic(), exponent))
    }

    /// `product` is that of the `factors`, lifted.
    fn all(
        &self,
        ring: &UnivariateRing<Residues>,
        product: Lifted,
        factors: &[Univariate<u32>],
    ) -> Result<Vec<Lifted>> {
        if factors.len() == 1 {
            return Ok(vec![product]);
        }
        let degrees = factors.iter().scan(0, |sum, factor| {
            *sum += factor.degree();
            Some(*sum)
        });
        let count = degrees.take_while(|&sum| 2 * sum <= product.degree()).count().max(1);
        let (first, second) = factors.split_at(count);
        let part = self.factor(&product, &self.start.product(first)?)?;
        let rest = ring.div_rem(&product, &part)?.0;
        let (first, second) =
            parallel::join(|| self.all(ring, part, first), || self.all(ring, rest, second));
        Ok([first?, second?].concat())
    }

    /// With `f = q*h + r`, the next `h` is `h + r/q` modulo `h`. As r is small, `r/q` is needed
    /// only to the precision that is gained.
    fn factor(&self, f: &Lifted, image: &Univariate<u32>) -> Result<Lifted> {
        let (start, widen) = (&self.start, |g: &Univariate<u32>| g.map(|&c| BigUint::from(c)));
        let cofactor = start.div_rem(&f.map(|c| start.field.natural(c)), image)?.0;
        let inverse = start.inverse_mod(&cofactor, image)?.expect("f is squarefree");
        let (mut factor, mut inverse, mut known) = (widen(image), widen(&inverse), 1);
        for halvings in (0..self.exponent.next_power_of_two().ilog2()).rev() {
            let exponent = self.exponent.div_ceil(1 << halvings);
            let [old, new] = [known, exponent].map(|exponent| self.residues(exponent));
            let [coarse, fine] =
                [&old, &new].map(|residues| UnivariateRing::new(residues, start.control));
            let [unit, limit] = [&old, &new].map(Residues::characteristic);
            let (cofactor, error) = fine.div_rem(&f.map(|c| c % &limit), &factor)?;
            let modulus = Modulus::new(coarse, &factor);
            if known > 1 {
                let cofactor = modulus.rem(&cofactor.map(|c| c % &unit))?;
                let shortfall = coarse.sub(&coarse.one(), &modulus.mul(&inverse, &cofactor)?);
                inverse = coarse.add(&inverse, &modulus.mul(&inverse, &shortfall)?);
            }
            let correction = modulus.mul(&inverse, &error.map(|c| c / &unit))?;
            (factor, known) = (fine.add(&factor, &fine.scale(&correction, &unit)), exponent);
        }
        Ok(factor)
    }
}
