use rand::RngExt;

use super::*;
use crate::algebra::numbers::field::PrimeField;
use crate::algebra::numbers::field::Rng;
use crate::algebra::numbers::linalg::KernelField;
use crate::algebra::numbers::simd::InstructionSet;
use crate::algebra::testing::{large_prime_fields, on_threads, prime_fields, seeded};

/// Rows come in bundles of all sizes. Targets repeat, so that the rank is well below their number.
fn random_matrix<F: KernelField>(
    rng: &mut Rng,
    field: &F,
    (distinct, count): (usize, usize),
) -> (SparseMatrix, Vec<F::Element>) {
    let (width, mut columns, mut pool) = (270, Vec::new(), Vec::new());
    let supports: Vec<_> = (0..40)
        .map(|_| {
            let start = columns.len();
            columns.extend((0..width).filter(|_| rng.random_ratio(1, 12)));
            start..columns.len()
        })
        .collect();
    let mut row = |head: u32| {
        let choices = if head.is_multiple_of(3) { supports.len() } else { 1 };
        let support = supports[rng.random_range(0..choices)].clone();
        let passed = columns[support.clone()].partition_point(|&column| column <= head);
        let tail = support.start + passed..support.end;
        pool.push(field.one());
        let coefficients = pool.len();
        pool.extend(tail.clone().map(|_| field.random(rng)));
        Row { head: Some(head), tail, coefficients }
    };
    let reducers = (0..160).map(&mut row).collect();
    let mut some: Vec<_> = (0..distinct as u32).map(&mut row).collect();
    some.iter_mut().step_by(5).for_each(|row| row.head = None);
    let targets = (0..count).map(|_| some[rng.random_range(0..distinct)].clone()).collect();
    (SparseMatrix::new(width as usize, columns, reducers, targets), pool)
}

fn plain_echelon<F: KernelField>(
    matrix: &SparseMatrix,
    pool: &[F::Element],
    field: &F,
) -> Vec<SparseVector> {
    let places: Vec<u32> = (0..pool.len() as u32).collect();
    let dense = |row| {
        let mut values = vec![field.zero(); matrix.width];
        matrix
            .entries_of(row, &places)
            .for_each(|(column, at)| values[column] = pool[at as usize].clone());
        values
    };
    let mut rest: Vec<_> = matrix.reducers.iter().chain(&matrix.targets).map(dense).collect();
    let mut done: Vec<Vec<F::Element>> = Vec::new();
    for column in 0..matrix.width {
        let Some(found) = rest.iter().position(|row| !field.is_zero(&row[column])) else {
            continue;
        };
        let row = rest.remove(found);
        let row: Vec<_> = row.iter().map(|value| field.div(value, &row[column])).collect();
        for other in rest.iter_mut().chain(&mut done).filter(|other| !field.is_zero(&other[column]))
        {
            let factor = field.neg(&other[column]);
            other
                .iter_mut()
                .zip(&row)
                .for_each(|(value, from)| field.add_product(value, from, &factor));
        }
        done.push(row);
    }
    let kernel = Kernel::new(field);
    let sparse = |row: &Vec<F::Element>| {
        let entries = (0..).zip(row[matrix.free_columns()].iter().cloned());
        let (columns, values): (_, Vec<_>) =
            entries.filter(|(_, value)| !field.is_zero(value)).unzip();
        SparseVector { columns, values: F::planes(&values, &kernel) }
    };
    done[matrix.reducers.len()..].iter().map(sparse).collect()
}

#[test]
fn block_elimination_agrees_with_gauss_jordan() {
    let (small, large) = (prime_fields(), large_prime_fields());
    let sizes = [(1, 200), (31, 200), (32, 200), (70, 200), (160, 200)];
    small.iter().for_each(|field| agrees_with_gauss_jordan(field, &sizes));
    large[..4].iter().for_each(|field| agrees_with_gauss_jordan(field, &[(31, 200)]));
    // With so many targets, some samples are partial.
    small.iter().step_by(3).for_each(|field| agrees_with_gauss_jordan(field, &[(100, 800)]));
    agrees_with_gauss_jordan(&large[1], &[(100, 800)]);
}

fn agrees_with_gauss_jordan<F: KernelField>(field: &F, sizes: &[(usize, usize)]) {
    let (mut rng, control) = (seeded(11), Control::default());
    for &size in sizes {
        let (matrix, pool) = random_matrix(&mut rng, field, size);
        let expected = plain_echelon(&matrix, &pool, field);
        for (instructions, threads) in
            InstructionSet::available().flat_map(|set| [(set, 1), (set, 3)])
        {
            let kernel = field.kernel(instructions);
            let pool = F::planes(&pool, &kernel);
            let echelon = |matrix: &SparseMatrix, sampling| {
                on_threads(threads, || {
                    matrix.echelon(&pool, sampling, None, &kernel, &control).unwrap()
                })
            };
            let (sampled, exhaustive) = (
                echelon(
                    &matrix,
                    Sampling::Allowed { seed: 0, likely_rank: rng.random_range(0..100) },
                ),
                echelon(&matrix, Sampling::Forbidden),
            );
            assert_eq!((sampled.rows, sampled.sufficient), (expected.clone(), None));
            assert_eq!(exhaustive.rows, expected);
            assert_eq!(
                echelon(&matrix.restricted(&exhaustive.sufficient.unwrap()), Sampling::Forbidden)
                    .rows,
                expected
            );
        }
    }
}

/// The bound on the chance of error needs each sample to miss a row with probability 1/p, independently.
#[test]
fn over_two_elements_samples_miss_a_row_as_often_as_coins_would() {
    const DRAWS: u64 = 20_000;
    let row = |head| Row { head: Some(head), tail: 0..0, coefficients: 1 };
    let targets = (0..130).map(|index| row(u32::from(index == 77))).collect();
    let matrix = SparseMatrix::new(2, Vec::new(), Vec::new(), targets);
    for instructions in InstructionSet::available() {
        let kernel = PrimeField::new(2).unwrap().kernel(instructions);
        let mut runs = [0; 7];
        for seed in 0..DRAWS {
            let (sampler, mut block) = (Sampler::if_faster(&matrix, seed, 1, &kernel), Vec::new());
            matrix
                .fill(&mut block, 0..LANES, sampler.as_ref(), &vec![1].into(), &Control::default())
                .unwrap();
            kernel.prepare(&mut block[1..]);
            let misses = block[1].0.iter().take_while(|&&entry| entry == 0).count();
            runs.iter_mut().take(misses + 1).for_each(|count| *count += 1);
        }
        for (length, count) in runs.into_iter().enumerate() {
            let expected = (DRAWS >> length) as f64;
            assert!((f64::from(count) - expected).abs() < 4.0 * expected.sqrt(), "{runs:?}");
        }
    }
}
