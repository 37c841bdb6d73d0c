use rand::RngExt;

use super::pass::Pass;
use super::sampler::Sampler;
use super::*;
use crate::algebra::Control;
use crate::algebra::numbers::field::{PrimeField, Rng};
use crate::algebra::numbers::linalg::{Kernel, KernelField, SparseVector};
use crate::algebra::numbers::simd::InstructionSet;
use crate::algebra::testing::{
    galois_fields, large_prime_fields, on_threads, prime_fields, seeded,
};

/// Rows come in bundles of all sizes. Targets repeat, so that the rank is well below their number.
fn random_matrix<F: KernelField>(
    rng: &mut Rng,
    field: &F,
    (distinct, count, width): (usize, usize, u32),
) -> (SparseMatrix, Vec<F::Element>) {
    let (mut columns, mut pool) = (Vec::new(), Vec::new());
    let supports: Vec<_> = (0..40)
        .map(|_| {
            let start = columns.len();
            columns.extend((0..width).filter(|_| rng.random_ratio(22, width)));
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
    let sizes = [
        (1, 200, 270),
        (31, 200, 270),
        (32, 200, 270),
        (70, 200, 270),
        (160, 200, 270),
        (90, 200, 1500),
    ];
    small.iter().for_each(|field| agrees_with_gauss_jordan(field, &sizes));
    large[..4].iter().for_each(|field| agrees_with_gauss_jordan(field, &[(31, 200, 270)]));
    galois_fields()[..3]
        .iter()
        .for_each(|field| agrees_with_gauss_jordan(field, &[(40, 100, 220)]));
    // Over GF(2), a block has 1024 rows.
    agrees_with_gauss_jordan(&small[0], &[(200, 2500, 1500)]);
    // With so many targets, some samples are partial.
    small.iter().step_by(3).for_each(|field| agrees_with_gauss_jordan(field, &[(100, 800, 270)]));
    agrees_with_gauss_jordan(&large[1], &[(100, 800, 270)]);
}

fn agrees_with_gauss_jordan<F: KernelField>(field: &F, sizes: &[(usize, usize, u32)]) {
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
                    matrix
                        .echelon(&pool, (sampling, None), &mut Blocks::default(), &kernel, &control)
                        .unwrap()
                })
            };
            let (sampled, exhaustive) = (
                echelon(
                    &matrix,
                    Sampling::Allowed(Forecast {
                        seed: 0,
                        rank: rng.random_range(0..100),
                        is_sparse: rng.random(),
                    }),
                ),
                echelon(&matrix, Sampling::Forbidden),
            );
            assert_eq!(sampled.rows, expected);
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
    const DRAWS: u64 = 2_000;
    let row = |head| Row { head: Some(head), tail: 0..0, coefficients: 1 };
    let targets = (0..2200).map(|index| row(u32::from(index == 77))).collect();
    let matrix = SparseMatrix::new(2, Vec::new(), Vec::new(), targets);
    for instructions in InstructionSet::available() {
        let kernel = PrimeField::new(2).unwrap().kernel(instructions);
        let mut runs = [0; 7];
        for seed in 0..DRAWS {
            let (pool, control, mut block) = (&vec![1].into(), &Control::default(), Vec::new());
            let pass = Pass { matrix: &matrix, pool, kernel: &kernel, control };
            pass.scatter(&[], &mut block);
            let sampler = Sampler::if_faster(pass, Forecast { seed, rank: 1, is_sparse: false });
            sampler.unwrap().fill(&mut block, 0..40).unwrap();
            assert_eq!(block[1].0[1] >> 8, 0);
            let misses = block[1].0[0].trailing_zeros() as usize;
            runs.iter_mut().take(misses + 1).for_each(|count| *count += 1);
        }
        for (length, count) in runs.into_iter().enumerate() {
            let expected = (DRAWS >> length) as f64;
            assert!((f64::from(count) - expected).abs() < 4.0 * expected.sqrt(), "{runs:?}");
        }
    }
}

fn a_shared_pass_agrees_with_row_by_row<F: KernelField>(field: &F) {
    let (matrix, elements) = random_matrix(&mut seeded(13), field, (30, 30, 400));
    let (kernel, control) = (&Kernel::new(field), &Control::default());
    let pool = &F::planes(&elements, kernel);
    let sparse = |own: RowDivision<F::Element>| {
        let entries = (0..).zip(own.remainder).filter(|(_, value)| !field.is_zero(value));
        let (columns, values): (_, Vec<_>) = entries.unzip();
        SparseVector { columns, values: F::planes(&values, kernel) }
    };
    let expected = matrix.divisions(field, &elements, control).map(|own| sparse(own.unwrap()));
    assert_eq!(matrix.remainders(pool, kernel, control), Ok(expected.collect()));
    let [alone, shared] = [0, 3].map(|helpers| {
        let (pass, mut block) = (Pass { matrix: &matrix, pool, kernel, control }, Vec::new());
        pass.scatter(&matrix.targets, &mut block);
        on_threads(2, || pass.reduce(&mut block, &mut vec![Vec::new(); helpers])).unwrap();
        block
    });
    assert_eq!(alone, shared);
}

#[test]
fn a_pass_gives_the_same_remainders_with_helpers() {
    prime_fields().iter().for_each(a_shared_pass_agrees_with_row_by_row);
    large_prime_fields()[..2].iter().for_each(a_shared_pass_agrees_with_row_by_row);
    galois_fields().iter().for_each(a_shared_pass_agrees_with_row_by_row);
}

#[test]
fn many_rows_of_bits_have_the_echelon_form_that_they_were_made_from() {
    let (rank, width, mut rng) = (1100, 1300, seeded(14));
    let free = |_| (rank..width).filter(|_| rng.random()).collect::<Vec<u32>>();
    let tails: Vec<_> = (0..rank).map(free).collect();
    let (mut columns, mut targets) = (Vec::new(), Vec::new());
    // Each target is its own row plus some later ones.
    for own in 0..rank {
        let mut sum = vec![false; width as usize];
        for row in (own..rank).filter(|&row| row == own || rng.random_ratio(1, 100)) {
            tails[row as usize].iter().chain([&row]).for_each(|&at| sum[at as usize] ^= true);
        }
        let start = columns.len();
        columns.extend((0..width).filter(|&at| sum[at as usize]));
        targets.push(Row { head: None, tail: start..columns.len(), coefficients: 0 });
    }
    let matrix = SparseMatrix::new(width as usize, columns, Vec::new(), targets);
    let (pool, kernel) = (vec![1; width as usize].into(), Kernel::new(&prime_fields()[0]));
    let way = (Sampling::Forbidden, None);
    let echelon = matrix.echelon(&pool, way, &mut Blocks::default(), &kernel, &Control::default());
    let expected = (0..).zip(&tails).map(|(pivot, tail)| [&[pivot], &tail[..]].concat());
    assert!(echelon.unwrap().rows.into_iter().map(|row| row.columns).eq(expected));
}
