//! Counts, tests and walks against a search through all tables.

use itertools::Itertools;
use num_bigint::BigInt;
use rand::RngExt;
use rustc_hash::FxHashSet;

use super::expected::to_float;
use super::moves::Moves;
use super::*;
use crate::algebra::Control;
use crate::algebra::runtime::chance::Chance;
use crate::algebra::testing::seeded;

/// Small tables under models that are two-way, decomposable, neither, and given by a matrix.
fn fibres(seed: u64) -> Vec<Fibre> {
    let models: [(&[usize], &[&[usize]]); 10] = [
        (&[2, 2], &[&[0], &[1]]),
        (&[4, 2], &[&[0], &[1]]),
        (&[3, 3], &[&[0], &[1]]),
        (&[3, 5], &[&[0], &[1]]),
        (&[4, 4], &[&[0], &[1]]),
        (&[2, 2, 2], &[&[0], &[1], &[2]]),
        (&[2, 2, 3], &[&[0, 1], &[1, 2]]),
        (&[2, 2, 2], &[&[0, 2], &[1]]),
        (&[2, 3], &[&[1]]),
        (&[2, 3, 3], &[&[0, 1], &[0, 2], &[1, 2]]),
    ];
    let mut rng = seeded(seed);
    let mut counts = |cells: usize| {
        (0..cells).map(|_| rng.random_range(0..=if cells > 12 { 2 } else { 3 })).collect_vec()
    };
    let mut fibres = Vec::new();
    for (shape, sets) in models.repeat(3) {
        let margins = Margins::new(
            shape.to_vec(),
            sets.iter().map(|axes| axes.iter().copied().collect()).collect(),
        );
        fibres.push(Fibre::with_margins(counts(shape.iter().product()), margins).unwrap());
    }
    let trend = [[1; 5], [-2, -1, 0, 1, 3]].map(|row| row.map(BigInt::from).to_vec());
    fibres.extend(
        (0..3).map(|_| Fibre::with_matrix(counts(5), &trend, &Control::default()).unwrap()),
    );
    fibres
}

/// In descending order.
fn all_tables(fibre: &Fibre) -> Vec<Vec<u64>> {
    let is_possible = |table: &Vec<u64>| {
        fibre.sums.iter().all(|sum| {
            let known =
                sum.terms.iter().filter_map(|&(cell, weight)| Some(table.get(cell)? * weight));
            let (is_complete, total) =
                (known.clone().count() == sum.terms.len(), known.sum::<u64>());
            total == sum.total || (total < sum.total && !is_complete)
        })
    };
    fibre.ceilings().into_iter().fold(vec![Vec::new()], |tables, ceiling| {
        let longer = tables.iter().cartesian_product((0..=ceiling).rev());
        longer.map(|(table, count)| [&table[..], &[count]].concat()).filter(is_possible).collect()
    })
}

fn naive_p_value(fibre: &Fibre, statistic: Statistic) -> f64 {
    let means =
        fibre.expected(&Control::default()).unwrap().counts.iter().map(to_float).collect_vec();
    let weight = |table: &Vec<u64>| {
        1.0 / table.iter().flat_map(|&count| 1..=count).map(|factor| factor as f64).product::<f64>()
    };
    let score = |table: &Vec<u64>| match statistic {
        Statistic::Probability => -weight(table).ln(),
        Statistic::FirstCount(is_upwards) => table[0] as f64 * if is_upwards { 1.0 } else { -1.0 },
        Statistic::ChiSquared => table
            .iter()
            .zip(&means)
            .map(|(&count, mean)| (count as f64 - mean).powi(2) / mean.max(1e-9))
            .sum(),
    };
    let tables = all_tables(fibre);
    let extreme = tables.iter().filter(|table| score(table) >= score(&fibre.counts) - 1e-9);
    extreme.map(weight).sum::<f64>() / tables.iter().map(weight).sum::<f64>()
}

#[test]
fn sizes_lists_and_exact_tests_agree_with_a_search() {
    let control = Control::default();
    for fibre in fibres(1) {
        let tables = all_tables(&fibre);
        assert_eq!(fibre.size(&control).unwrap(), tables.len().into());
        assert_eq!(fibre.tables(&control).unwrap(), tables);
        for statistic in [Statistic::Probability, Statistic::ChiSquared] {
            let found = fibre.exact_test(statistic, &control).unwrap().ln.exp();
            assert!(
                (found / naive_p_value(&fibre, statistic) - 1.0).abs() < 1e-11,
                "{:?}",
                fibre.counts
            );
        }
    }
}

#[test]
fn the_test_by_halves_agrees_with_the_network() {
    let (control, mut rng) = (Control::default(), seeded(5));
    let shapes = [
        ([2, 2], 300),
        ([2, 3], 90),
        ([2, 7], 9),
        ([3, 3], 20),
        ([3, 4], 8),
        ([4, 4], 3),
        ([3, 5], 3),
    ];
    for (shape, largest) in shapes.repeat(8) {
        let least = rng.random_range(0..largest) / 2;
        let counts = (0..shape[0] * shape[1]).map(|_| rng.random_range(least..=largest)).collect();
        let fibre = Fibre::with_margins(counts, Margins::independence(shape.to_vec())).unwrap();
        let (halves, _) = halves::Halves::plan(&fibre, &control).unwrap().unwrap();
        let expected = fibre.test_by_network(Statistic::Probability, &control).unwrap();
        assert!(
            (halves.p_value(&control).unwrap().ln - expected.ln).abs() < 1e-11,
            "{:?}",
            fibre.counts
        );
    }
}

#[test]
fn two_by_two_agrees_with_the_network_also_at_ties() {
    let (mut rng, control) = (seeded(77), &Control::default());
    let random =
        (0..300).map(|round| [(); 4].map(|()| rng.random_range(0..[9, 40, 3000][round % 3])));
    for counts in random.chain([
        [500, 0, 0, 500],
        [70, 30, 30, 70],
        [0, 0, 3, 4],
        [2, 3, 4, 21],
        [5, 5, 5, 5],
    ]) {
        let fibre =
            Fibre::with_margins(counts.to_vec(), Margins::independence(vec![2, 2])).unwrap();
        let expected = fibre.test_by_network(Statistic::Probability, control).unwrap();
        let found = super::fourfold::p_value(counts, control).unwrap();
        assert!((found.ln - expected.ln).abs() < 1e-11 * (1.0 - expected.ln), "{counts:?}");
    }
}

#[test]
fn large_counts_are_tested_as_r_does_or_refused() {
    let test = |shape: Vec<usize>, counts: Vec<u64>| {
        let fibre = Fibre::with_margins(counts, Margins::independence(shape)).unwrap();
        fibre.exact_test(Statistic::Probability, &Control::default())
    };
    let p_value = test(vec![3, 4], vec![70, 150, 85, 90, 22, 38, 19, 21, 41, 77, 42, 40]).unwrap();
    assert!((p_value.ln.exp() - 0.938142946).abs() < 1e-8);
    assert_eq!(test(vec![7, 7], (10..59).map(|n| n * n % 23).collect()), Err(network::TOO_LARGE));
}

#[test]
fn fitting_agrees_with_the_closed_form() {
    let control = Control::default();
    for fibre in fibres(2).into_iter().filter(|fibre| fibre.tree.is_some()) {
        let exact = fibre.expected(&control).unwrap();
        let fitted = Fibre { tree: None, ..fibre }.expected(&control).unwrap();
        assert_eq!(fitted.degrees_of_freedom, exact.degrees_of_freedom);
        assert!(
            fitted
                .counts
                .iter()
                .zip(&exact.counts)
                .all(|(a, b)| to_float(&(a - b)).abs() <= fitted.error * to_float(b))
        );
    }
}

#[test]
fn the_moves_connect_each_fibre() {
    let mut rng = seeded(0);
    for fibre in fibres(3) {
        let moves = Moves::of(&fibre, &Control::default()).unwrap();
        let draw = |_| {
            let mut drawn = Vec::new();
            moves.draw(&mut rng, &mut drawn);
            drawn
        };
        let drawn = (0..if moves.is_empty() { 0 } else { 3000 }).map(draw).unique().collect_vec();
        let (mut seen, mut waiting) = (FxHashSet::default(), vec![fibre.counts.clone()]);
        while let Some(table) = waiting.pop() {
            if seen.insert(table.clone()) {
                waiting.extend(drawn.iter().filter_map(|changes| {
                    changes.iter().try_fold(table.clone(), |mut table, &(cell, change)| {
                        table[cell] = table[cell].checked_add_signed(change)?;
                        Some(table)
                    })
                }));
            }
        }
        assert!(seen.into_iter().sorted().rev().eq(all_tables(&fibre)));
    }
}

#[test]
fn the_walk_agrees_with_the_exact_test_within_its_error() {
    let (control, walk) = (
        Control::default(),
        Walk { steps: 100_000, burn_in: 1000, moves: None, chance: Chance::new(7) },
    );
    for fibre in fibres(4) {
        let estimate = walk.run(&fibre, &fibre.expected(&control).unwrap(), &control).unwrap();
        let gap = estimate.extreme as f64 / walk.steps as f64
            - naive_p_value(&fibre, Statistic::ChiSquared);
        assert!(gap.abs() <= 4.5 * estimate.standard_error + 1e-4, "{:?}", fibre.counts);
    }
}

#[test]
fn the_far_tail_of_chi_squared_keeps_its_digits() {
    for statistic in [10.0, 1200.0, 1500.0, 1e6] {
        let expected = -statistic / 2.0 + f64::ln_1p(statistic / 2.0);
        assert!((Probability::of_chi_squared(statistic, 4).ln / expected - 1.0).abs() < 1e-13);
    }
}
