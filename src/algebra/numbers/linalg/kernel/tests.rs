use itertools::{Itertools, iproduct};

use super::*;
use crate::algebra::numbers::simd::LANES;
use crate::algebra::testing::{galois_fields, large_prime_fields, prime_fields, seeded};

fn column_of<F: KernelField>(elements: &[F::Element], kernel: &Kernel) -> Vec<Lanes> {
    let planes = F::planes(elements, kernel).planes;
    planes.into_iter().map(|plane| Lanes(plane.try_into().unwrap())).collect()
}

fn agrees_with_scalar_arithmetic<F: KernelField>(field: &F) {
    let mut rng = seeded(4);
    let counts = (0..12).chain([1, 1, 38, 39, 63, 64]).zip(0..);
    for ((count, round), instructions) in
        iproduct!(counts, InstructionSet::available().collect_vec())
    {
        let (kernel, depth) = (field.kernel(instructions), field.kernel(instructions).depth());
        // The largest residues throughout are the worst case for the delayed reduction.
        let mut residue = |_| if count % 2 == 0 { field.word(-1) } else { field.random(&mut rng) };
        let mut list = |length| (0..length).map(&mut residue).collect_vec();
        let (start, factors) = (list(LANES), list(count));
        let active = [u32::MAX, 0xFF, 0x00FF_FF00][round % 3];
        let mut vectors = (0..count).map(|_| list(LANES)).collect_vec();
        for (vector, lane) in iproduct!(0..vectors.len(), 0..LANES) {
            if active >> lane & 1 == 0 {
                vectors[vector][lane] = field.zero();
            }
        }
        let mut total = start.clone();
        for ((vector, factor), lane) in iproduct!(vectors.iter().zip(&factors), 0..LANES) {
            field.add_product(&mut total[lane], &vector[lane], factor);
        }
        let numbers = F::planes(&total, &kernel);
        assert_eq!(F::elements(&numbers, 1..LANES, &kernel), total[1..]);

        let mut prepared = vectors.iter().map(|v| column_of::<F>(v, &kernel)).collect_vec();
        prepared.iter_mut().for_each(|column| kernel.prepare(column));
        let columns = [7, 9, 8, 11, 10, 15, 14, 13, 12];
        let mut block = column_of::<F>(&total, &kernel).repeat(9);
        for (plane, factors) in F::planes(&factors, &kernel).planes.iter().enumerate() {
            let factors = factors.iter().map(|&factor| [factor; 9]).collect_vec();
            let terms = prepared.iter().zip(&factors).map(|(v, factor)| (&v[plane], &factor[..]));
            kernel.spread(plane, &mut block, 7, &columns, &terms.collect_vec(), active);
        }
        kernel.normalize(&mut block);
        let expected = column_of::<F>(&start, &kernel).repeat(9);
        assert_eq!(block, expected, "{depth} planes, {instructions:?}, {count} terms");
    }
}

#[test]
fn every_instruction_set_agrees_with_scalar_arithmetic() {
    prime_fields().iter().for_each(agrees_with_scalar_arithmetic);
    large_prime_fields().iter().for_each(agrees_with_scalar_arithmetic);
    galois_fields().iter().for_each(agrees_with_scalar_arithmetic);
}

#[test]
fn the_longest_sums_of_either_sign_are_made_normal() {
    for field in large_prime_fields() {
        let (kernel, p) = (Kernel::new(&field), num_bigint::BigInt::from(field.characteristic()));
        let largest = &p * &p * (2 * Kernel::MAX_TERMS);
        let sums: [_; LANES] = std::array::from_fn(|lane| {
            let size = [&largest, &p][lane / 2 % 2] - lane / 4;
            if lane % 2 == 0 { size } else { -size }
        });
        let lanes = |plane: PrimeField| Lanes(sums.each_ref().map(|sum| plane.integer(sum)));
        let mut column = kernel.fields().map(lanes).collect_vec();
        kernel.normalize(&mut column);
        let expected = sums.each_ref().map(|sum| field.integer(sum));
        assert_eq!(
            column,
            column_of::<crate::algebra::numbers::field::Residues>(&expected, &kernel)
        );
    }
}

#[test]
fn the_longest_narrow_sums_do_not_overflow() {
    let field = PrimeField::new(65521).unwrap();
    // These and their multiples by 256 are nearly half of the prime, on the same side.
    let is_extreme = |v: &u32| {
        [*v, field.mul(v, &256)].map(|own| field.centered(own)).iter().sum::<i32>().abs() > 65000
    };
    let extremes = (0..field.modulus()).filter(is_extreme).collect_vec();
    let vector = Lanes(std::array::from_fn(|lane| extremes[lane * extremes.len() / LANES]));
    for kernel in InstructionSet::available().map(|set| field.kernel(set)) {
        let (mut prepared, mut block, factor) = ([vector], [Lanes::ZERO], 0xFEFF);
        kernel.prepare(&mut prepared);
        kernel.spread(
            0,
            &mut block,
            0,
            &[0],
            &[(&prepared[0], &[factor][..]); MAX_SUMMANDS],
            u32::MAX,
        );
        let total = field.word(-i128::from(factor) * MAX_SUMMANDS as i128);
        assert_eq!(block[0].0, vector.0.map(|own| field.mul(&own, &total)));
    }
}
