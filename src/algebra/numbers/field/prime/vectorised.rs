//! The operations of [`PrimeField`] on whole slices, in vector registers.

use super::PrimeField;
use crate::algebra::numbers::field::Field;
use crate::algebra::numbers::simd::sum::{Reduction, sum};
use crate::algebra::numbers::simd::{Job, LANES, Modulus, Multiplier, Simd};

/// The source need not consist of residues.
pub struct AddMultiple<'a> {
    pub field: PrimeField,
    pub target: &'a mut [u32],
    pub source: &'a [u32],
    pub factor: u32,
}

impl Job for AddMultiple<'_> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd, const N: usize, const C: usize>(self, simd: S) {
        let Self { field, target, source, factor } = self;
        let length = target.len().min(source.len());
        let (target, source) = (&mut target[..length], &source[..length]);
        let Some(last) = length.checked_sub(S::WIDTH) else {
            return target
                .iter_mut()
                .zip(source)
                .for_each(|(sum, a)| field.add_product(sum, a, &factor));
        };
        let modulus = Modulus::new(simd, field.modulus());
        let factor = Multiplier::new(simd, factor, field.modulus());
        // The last register may overlap the one before it, so it is read first and written last.
        let end = modulus
            .add(simd.load(&target[last..]), modulus.mul(simd.load(&source[last..]), factor));
        for (sum, a) in target.chunks_exact_mut(S::WIDTH).zip(source.chunks_exact(S::WIDTH)) {
            simd.store(modulus.add(simd.load(sum), modulus.mul(simd.load(a), factor)), sum);
        }
        simd.store(end, &mut target[last..]);
    }
}

pub struct InnerProduct<'a> {
    pub field: PrimeField,
    pub a: &'a [u32],
    pub b: &'a [u32],
}

impl Job for InnerProduct<'_> {
    type Output = u32;

    #[inline(always)]
    fn run<S: Simd, const N: usize, const C: usize>(self, simd: S) -> u32 {
        let Self { field, a, b } = self;
        let whole = a.len().min(b.len()) / S::WIDTH * S::WIDTH;
        // Taking p off the upper half of each sum after two products keeps it from overflowing.
        let (mut sums, bound) = (simd.splat(0), simd.shift_up(simd.splat(field.modulus())));
        for (a, b) in a[..whole].chunks_exact(S::WIDTH).zip(b.chunks_exact(S::WIDTH)) {
            let (a, b) = (simd.load(a), simd.load(b));
            let odd = simd.mul_wide(simd.shift_down(a), simd.shift_down(b));
            sums = simd.add_wide(sums, simd.add_wide(simd.mul_wide(a, b), odd));
            sums = simd.min(sums, simd.sub(sums, bound));
        }
        let mut halves = [0; LANES];
        simd.store(sums, &mut halves);
        let sums = halves[..S::WIDTH]
            .as_chunks()
            .0
            .iter()
            .map(|&[low, high]| u64::from(high) << 32 | u64::from(low));
        let rest = a[whole..].iter().zip(&b[whole..]).map(|(&a, &b)| u64::from(a) * u64::from(b));
        let total: u128 = sums.chain(rest).map(u128::from).sum();
        field.reduce(u64::from(field.reduce((total >> 32) as u64)) << 32 | u64::from(total as u32))
    }
}

/// The target has at least [`LANES`] entries.
pub struct AddCombination<'a> {
    pub reduction: Reduction,
    pub target: &'a mut [u32],
    pub terms: &'a [(&'a [u32], u32)],
}

impl Job for AddCombination<'_> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd, const N: usize, const C: usize>(self, simd: S) {
        let Self { reduction, target, terms } = self;
        let terms_at =
            |at: usize| terms.iter().map(move |&(source, factor)| (lanes(source, at), factor));
        let last = target.len() - LANES;
        let end = sum::<S, N>(simd, reduction, lanes(target, last), terms_at(last));
        for at in (0..last).step_by(LANES) {
            let total = sum::<S, N>(simd, reduction, lanes(target, at), terms_at(at));
            target[at..at + LANES].copy_from_slice(&total.0);
        }
        target[last..].copy_from_slice(&end.0);
    }
}

#[inline(always)]
fn lanes(slice: &[u32], at: usize) -> &[u32; LANES] {
    &slice[at..at + LANES].as_chunks().0[0]
}

/// The prime is odd.
pub struct AddPowerSums<'a> {
    pub field: PrimeField,
    pub sums: &'a mut [u32],
    pub values: &'a [u32],
    pub ratios: &'a [u32],
}

impl Job for AddPowerSums<'_> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd, const N: usize, const C: usize>(self, simd: S) {
        let Self { field, sums, values, ratios } = self;
        let modulus = Modulus::new(simd, field.modulus());
        let radix = Multiplier::new(simd, field.reduce(1 << 32), field.modulus());
        let mut by_lane = vec![0; sums.len() * S::WIDTH];
        for (values, ratios) in values.chunks(LANES).zip(ratios.chunks(LANES)) {
            let (mut terms, mut ratios) =
                (registers::<S, N>(simd, values), registers::<S, N>(simd, ratios));
            for ratio in &mut ratios {
                *ratio = modulus.mul(*ratio, radix);
            }
            for sum in by_lane.chunks_exact_mut(S::WIDTH) {
                let mut total = simd.load(sum);
                for (term, ratio) in terms.iter_mut().zip(ratios) {
                    *term = modulus.mul_over_radix(*term, ratio);
                    total = modulus.add(total, *term);
                }
                simd.store(total, sum);
            }
        }
        for (sum, lanes) in sums.iter_mut().zip(by_lane.chunks_exact(S::WIDTH)) {
            *sum = field.reduce(lanes.iter().chain([&*sum]).map(|&lane| u64::from(lane)).sum());
        }
    }
}

/// The prime is odd.
pub struct ValuesAt<'a> {
    pub field: PrimeField,
    pub coefficients: &'a [u32],
    pub points: &'a [u32],
}

impl Job for ValuesAt<'_> {
    type Output = Vec<u32>;

    #[inline(always)]
    fn run<S: Simd, const N: usize, const C: usize>(self, simd: S) -> Vec<u32> {
        let Self { field, coefficients, points } = self;
        let modulus = Modulus::new(simd, field.modulus());
        let radix = Multiplier::new(simd, field.reduce(1 << 32), field.modulus());
        let mut values = vec![0; points.len().next_multiple_of(LANES)];
        for (values, points) in values.chunks_exact_mut(LANES).zip(points.chunks(LANES)) {
            let (mut totals, mut points) = ([simd.splat(0); N], registers::<S, N>(simd, points));
            for point in &mut points {
                *point = modulus.mul(*point, radix);
            }
            for &coefficient in coefficients.iter().rev() {
                for (total, point) in totals.iter_mut().zip(points) {
                    *total =
                        modulus.add(modulus.mul_over_radix(*total, point), simd.splat(coefficient));
                }
            }
            for (total, values) in totals.into_iter().zip(values.chunks_exact_mut(S::WIDTH)) {
                simd.store(total, values);
            }
        }
        values.truncate(points.len());
        values
    }
}

/// Up to [`LANES`] residues, and then zeros.
#[inline(always)]
fn registers<S: Simd, const N: usize>(simd: S, residues: &[u32]) -> [S::Register; N] {
    let (mut padded, mut registers) = ([0; LANES], [simd.splat(0); N]);
    let whole = residues.first_chunk().unwrap_or_else(|| {
        padded[..residues.len()].copy_from_slice(residues);
        &padded
    });
    for (register, lanes) in registers.iter_mut().zip(whole.chunks_exact(S::WIDTH)) {
        *register = simd.load(lanes);
    }
    registers
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::numbers::field::slices::{add_power_sums, values_at};
    use crate::algebra::numbers::simd::InstructionSet;
    use crate::algebra::testing::{prime_fields, seeded};

    #[test]
    fn every_instruction_set_agrees_with_scalar_arithmetic() {
        let (mut rng, sets) = (seeded(53), InstructionSet::available().collect::<Vec<_>>());
        for (field, set, length) in
            itertools::iproduct!(prime_fields(), sets, [0, 3, 8, 21, 32, 77])
        {
            let [a, b, c] =
                [(); 3].map(|()| (0..length).map(|_| field.random(&mut rng)).collect::<Vec<_>>());
            let factor = field.modulus() - 1;
            let mut expected = a.clone();
            expected.iter_mut().zip(&b).for_each(|(sum, b)| field.add_product(sum, b, &factor));
            let mut actual = a.clone();
            set.run(AddMultiple { field, target: &mut actual, source: &b, factor });
            assert_eq!(actual, expected);
            assert_eq!(set.run(InnerProduct { field, a: &a, b: &b }), field.dot(a.iter().zip(&b)));
            if length >= LANES {
                let (reduction, terms) = (Reduction::new(field.modulus()), &[(&b[..], 1)]);
                set.run(AddCombination { reduction, target: &mut actual, terms });
                assert_eq!(actual, a);
            }
            if field.modulus() > 2 {
                assert_eq!(
                    set.run(ValuesAt { field, coefficients: &a, points: &b }),
                    values_at(&field, &a, &b)
                );
                let [mut expected, mut actual] = [c.clone(), c];
                add_power_sums(&field, &mut expected, &a, &b);
                set.run(AddPowerSums { field, sums: &mut actual, values: &a, ratios: &b });
                assert_eq!(actual, expected);
            }
        }
    }
}
