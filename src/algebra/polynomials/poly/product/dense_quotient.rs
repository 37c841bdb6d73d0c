//! Very dense exact quotients, as those of polynomials in one variable whose exponents are the keys.

use super::coefficients::Integers;
use super::dense::{length, spread};
use super::packing::Key;
use super::quotient::Division;
use crate::algebra::numbers::field::{
    Field, PRIME_BITS, PrimeField, from_residues, series_inverse, series_product,
};
use crate::algebra::numbers::integer::Kronecker;
use crate::algebra::numbers::transform::{Convolution, MAX_BITS, MAX_LENGTH};
use crate::algebra::polynomials::poly::Poly;
use crate::algebra::{Control, IntoVec, Result};

impl<F: Field> Division<'_, F> {
    /// The quotient of whole polynomials. `None` if these methods would be slow, or fail. `bits` are
    /// guessed for the quotient, and known for the divisor.
    pub fn densely(&self, bits: [u64; 2]) -> Result<Option<Poly<F>>> {
        let Self { packing, f, g, .. } = self;
        let count = length(packing.span(f).saturating_sub(packing.span(g)));
        let Some(count) = count.filter(|&count| count / 100 <= f.len()) else { return Ok(None) };
        let terms = f.len() as f64 * self.bounds.volume() / packing.extent().volume();
        let by_terms = terms * g.len() as f64 * Integers::work(bits);
        match self.by_values(count, bits, by_terms)? {
            None => self.by_series(count, bits, by_terms),
            found => Ok(found),
        }
    }

    /// Over the integers, divides the values at roots of unity. The product then agrees with the dividend
    /// modulo the primes, and so is the dividend if the norms of its factors are small (Cauchy and Schwarz).
    fn by_values(&self, count: usize, bits: [u64; 2], most_work: f64) -> Result<Option<Poly<F>>> {
        let Self { ring, packing, f, g, control, .. } = self;
        let (field, Some(cells)) = (&ring.field, length(packing.span(f))) else { return Ok(None) };
        // With signs at random, the product of the norms exceeds a coefficient by the root of the number of terms.
        let guess = (bits[0] + bits[1] + u64::from(g.len().ilog2() / 2)).saturating_sub(2);
        if field.size().is_some() || guess > MAX_BITS.into() || cells > MAX_LENGTH {
            return Ok(None);
        }
        let room = Convolution::room(guess as u32);
        if (Convolution::work(cells, room) / 2 + 10 * count + 20 * f.len()) as f64 > most_work {
            return Ok(None);
        }
        let lists =
            |prime, size| self.residues(PrimeField::new(prime).expect("it is a prime"), size);
        let Some(sums) = Convolution::quotient(&lists, [cells, count], room, control)? else {
            return Ok(None);
        };
        let log_norm = |h: &Poly<F>| {
            let sizes = h.coefficients().iter().filter_map(|c| field.whole(c));
            sizes.map(|n| (2.0 * n.log_size()).exp2()).sum::<f64>().log2() / 2.0
        };
        let quotient = self.gathered((0..count).map(|height| field.word(sums.sum(height))));
        let is_dividend_small = ring.bits([*f]).is_some_and(|bits| bits <= room.into());
        Ok(quotient.filter(|q| is_dividend_small && log_norm(q) + log_norm(g) < room.into()))
    }

    /// Divides power series, and checks by multiplying.
    fn by_series(&self, count: usize, bits: [u64; 2], most_work: f64) -> Result<Option<Poly<F>>> {
        let Self { ring, packing, f, g, control, .. } = self;
        let field = &ring.field;
        let primes = match field.size() {
            Some(_) => 3.0,
            None => 1.0 + 3.0 * (bits[0] as f64 / PRIME_BITS).floor(),
        };
        let Some(cells) = length(packing.span(g)) else { return Ok(None) };
        let check = Kronecker { lengths: [count, cells], bits, terms: g.len() };
        if count as f64 * (60.0 + 150.0 * primes) + check.work() as f64 > most_work {
            return Ok(None);
        }
        let modulo = |prime: PrimeField| {
            let [above, below] = self.residues(prime, count);
            (below[0] != 0).then(|| series_quotient(&prime, &above, &below, control)).transpose()
        };
        let small_prime = u32::try_from(field.characteristic()).ok().and_then(PrimeField::new);
        let coefficients: Vec<_> = match (field.size(), small_prime) {
            (_, Some(prime)) => {
                modulo(prime)?.into_iter().flatten().map(|c| field.word(c.into())).into_vec()
            }
            (Some(_), None) => {
                let [above, below] =
                    [f, g].map(|h| spread(h, packing, count, field.zero(), Clone::clone));
                series_quotient(field, &above, &below, control)?
            }
            (None, _) => {
                let integers =
                    from_residues(bits[0] as f64, &modulo, &mut PrimeField::fastest(), control)?;
                integers.iter().flatten().map(|n| field.integer(n)).into_vec()
            }
        };
        let Some(quotient) = self.gathered(coefficients.into_iter()) else { return Ok(None) };
        Ok((ring.dot(&[[&quotient, g]], control)? == **f).then_some(quotient))
    }

    /// The lowest coefficients of the dividend and the divisor.
    fn residues(&self, prime: PrimeField, count: usize) -> [Vec<u32>; 2] {
        let residue = |c: &F::Element| self.ring.field.whole(c).map_or(0, |n| prime.residue(n));
        [self.f, self.g].map(|h| spread(h, &self.packing, count, 0, residue))
    }

    /// The quotient with these coefficients, from the lowest up, unless it leaves its bounds.
    fn gathered(
        &self,
        coefficients: impl DoubleEndedIterator<Item = F::Element> + ExactSizeIterator,
    ) -> Option<Poly<F>> {
        let Self { ring, packing, f, g, .. } = self;
        let (mut quotient, mut monomial) = (ring.zero(), packing.scratch());
        let lowest = packing.key(f.monomial(f.len() - 1)) + packing.span(g);
        for (height, c) in coefficients.enumerate().rev().filter(|(_, c)| !ring.field.is_zero(c)) {
            packing.unpack(lowest + height as Key, &mut monomial);
            let shift = monomial.without(g.leading_monomial());
            if !g.leading_monomial().divides(&monomial) || !self.bounds.contains(&shift) {
                return None;
            }
            quotient.push(c, &shift);
        }
        Some(quotient)
    }
}

fn series_quotient<F: Field>(
    field: &F,
    above: &[F::Element],
    below: &[F::Element],
    control: &Control,
) -> Result<Vec<F::Element>> {
    series_product(
        field,
        above,
        &series_inverse(field, below, above.len(), control)?,
        above.len(),
        control,
    )
}
