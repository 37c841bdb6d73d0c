//! Factors over the integers, from those modulo a prime power.

use super::knapsack::Knapsack;
use super::{Integral, Univariate, UnivariateRing, hensel};
use crate::algebra::numbers::field::PrimeField;
use crate::algebra::{Control, Result};

/// The prime with the fewest factors among this many is used.
const PRIMES_TRIED: usize = 4;

/// The primitive irreducible factors of a squarefree `f` of positive degree.
pub fn factor_squarefree(f: &Integral, control: &Control) -> Result<Vec<Integral>> {
    let f = f.clone().primitive();
    let Some((field, modular)) = fewest_factors(&f, control)? else { return Ok(vec![f]) };
    // If most pieces are linear, they may well be short factors. Otherwise a factor is seldom longer
    // than the product, and the lattice needs bits for each piece.
    let count = modular.len() as u64;
    let shortest = (4 * f.height() / count + f[f.degree()].bits()).min(f.height());
    let mut bits =
        if 2 * count > f.degree() as u64 { shortest + 60 } else { f.height() + 2 * count + 60 };
    loop {
        let (residues, lifted) = hensel::lift(&f, &modular, field, bits, control)?;
        let ring = UnivariateRing::new(&residues, control);
        if let Some(factors) = (Knapsack { f: &f, lifted, ring }).solve()? {
            return Ok(factors);
        }
        bits *= 2;
    }
}

/// The factors modulo a good prime, or `None` if their degrees show that `f` is irreducible.
fn fewest_factors(
    f: &Integral,
    control: &Control,
) -> Result<Option<(PrimeField, Vec<Univariate<u32>>)>> {
    let (mut candidates, mut possible) = (Vec::new(), vec![true; f.degree()]);
    for image in f.squarefree_images(17, control).take(PRIMES_TRIED) {
        let (field, image) = image?;
        let groups = UnivariateRing::new(&field, control).by_degree(&image, f.degree())?;
        let (mut sums, mut count) = (vec![false; f.degree()], 0);
        sums[0] = true;
        for group in &groups {
            for _ in 0..group.product.degree() / group.degree {
                (group.degree..f.degree())
                    .rev()
                    .for_each(|sum| sums[sum] |= sums[sum - group.degree]);
                count += 1;
            }
        }
        possible.iter_mut().zip(sums).for_each(|(possible, is_sum)| *possible &= is_sum);
        if !possible[1..].contains(&true) {
            return Ok(None);
        }
        candidates.push((count, field, groups));
    }
    let best = candidates.into_iter().min_by_key(|candidate| candidate.0);
    best.map(|(_, field, groups)| {
        Ok((field, UnivariateRing::new(&field, control).split_all(groups)?))
    })
    .transpose()
}
