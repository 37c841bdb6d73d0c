//! Integers of a known size from their residues. No chance is involved.

use num_bigint::BigInt;

use super::{Field, PrimeField};
use crate::algebra::numbers::integer::Remainders;
use crate::algebra::{Control, Gauge, IntoVec, Result, parallel};

/// About what one prime contributes.
pub const PRIME_BITS: f64 = 29.5;

/// The integers below `2^bits` in size that have these images, or `None` if one image is missing.
pub fn from_residues(
    bits: f64,
    image: &(dyn Fn(PrimeField) -> Result<Option<Vec<u32>>> + Sync),
    primes: &mut dyn Iterator<Item = PrimeField>,
    control: &Control,
) -> Result<Option<Vec<BigInt>>> {
    let (mut fields, mut images, mut held) = (Vec::new(), Vec::new(), 0.0);
    while held < bits.max(0.0) + 2.0 {
        let missing = ((bits.max(0.0) + 2.0 - held) / 31.0).ceil() as usize;
        let batch: Vec<_> = primes.take(missing.min(4 * parallel::threads())).collect();
        let found: Option<Vec<_>> =
            parallel::try_map(&batch, |&field| image(field))?.into_iter().collect();
        let Some(found) = found else { return Ok(None) };
        control.reserve((found[0].len() as f64 * bits / 8.0) as u64)?;
        held += batch.iter().map(|field| f64::from(field.modulus()).log2()).sum::<f64>();
        images.extend(found);
        fields.extend(batch);
        control.report(Gauge::Primes, fields.len());
    }
    let weight = |field: &PrimeField| {
        let others = fields.iter().filter(|&other| other != field);
        let product = others.fold(1, |product, other| field.mul(&product, &other.modulus()));
        control.check().map(|()| field.inverse(&product))
    };
    let weights = fields.iter().map(weight).try_vec()?;
    let remainders =
        Remainders::new(&fields.iter().map(|field| field.modulus()).collect::<Vec<_>>());
    let (modulus, half) = (BigInt::from(remainders.modulus().clone()), remainders.modulus() / 2u32);
    let integer = |index: usize| {
        control.check()?;
        if images.iter().all(|image| image[index] == 0) {
            return Ok(BigInt::ZERO);
        }
        if let ([field], [image]) = (&fields[..], &images[..]) {
            return Ok(field.centered(image[index]).into());
        }
        let digits = itertools::izip!(&fields, &weights, &images)
            .map(|(field, weight, image)| field.mul(weight, &image[index]));
        let residue = remainders.combine(&digits.collect::<Vec<_>>());
        Ok(if residue > half { BigInt::from(residue) - &modulus } else { residue.into() })
    };
    parallel::try_tabulate(0..images[0].len(), 64, integer).map(Some)
}
