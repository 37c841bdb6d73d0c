//! Each method beside Bareiss's elimination, and that beside the definition.

use itertools::{Itertools, iproduct};
use rand::RngExt;

use super::*;
use crate::algebra::numbers::field::Rng;
use crate::algebra::polynomials::poly::Order;
use crate::algebra::testing::{domains, random_integer, random_over, random_polynomial, seeded};

fn matrix(
    height: usize,
    width: usize,
    mut entry: impl FnMut(usize, usize) -> Poly<Domain>,
) -> Vec<Vec<Poly<Domain>>> {
    (0..height).map(|i| (0..width).map(|j| entry(i, j)).collect()).collect()
}

#[test]
fn the_determinant_is_the_sum_over_permutations() {
    let (mut rng, control) = (seeded(17), &Control::default());
    for (field, size) in iproduct!(domains(), 0..5) {
        let ring = PolyRing::new(field, 2, Order::GREVLEX);
        let rows = matrix(size, size, |i, j| match (i + 2 * j + 1) % 3 {
            0 => ring.zero(),
            terms => random_over(&mut rng, &ring, terms, 1),
        });
        let summands = (0..size).permutations(size).map(|columns| {
            let entries = rows.iter().zip(&columns).map(|(row, &j)| &row[j]);
            let product = entries
                .fold(ring.one(), |product, entry| ring.mul(&product, entry, control).unwrap());
            let inversions = columns.iter().array_combinations().filter(|[a, b]| a > b).count();
            if inversions % 2 == 0 { product } else { ring.neg(&product) }
        });
        let expected = Ok(ring.sum(&summands.collect_vec()));
        assert_eq!(ring.determinant(&rows, control), expected);
        assert_eq!(ring.determinant_by_elimination(rows, control), expected);
    }
}

fn prime_domains() -> impl Iterator<Item = Domain> + Clone {
    domains().into_iter().filter(|field| field.symbols().is_empty())
}

#[test]
fn interpolated_determinants_agree_with_elimination() {
    let (mut rng, control) = (seeded(64), &Control::default());
    for (field, (variables, size)) in iproduct!(prime_domains(), [(1, 12), (2, 7), (3, 6)]) {
        let ring = PolyRing::new(field, variables, Order::LEX);
        let rows = matrix(size, size, |_, _| random_polynomial(&mut rng, &ring, 4, 1));
        let forms = matrix(size, size, |i, j| {
            rows[i][j].filter_map(|c, m| (!m.is_one()).then(|| c.clone()))
        });
        for rows in [rows.clone(), forms] {
            assert_eq!(
                ring.determinant(&rows, control),
                ring.determinant_by_elimination(rows, control)
            );
        }
    }
}

#[test]
fn the_resultant_is_sylvesters_determinant_and_a_combination() {
    let (mut rng, control) = (seeded(18), &Control::default());
    let small = iproduct!(prime_domains(), 0..105)
        .map(|(field, k)| (field, 2 + k as usize % 3, 4, [k % 7, k % 5]));
    let dense = iproduct!(prime_domains(), [(1, [14, 17]), (2, [7, 6])])
        .map(|(field, (n, degrees))| (field, n, 50, degrees));
    let symbolic = domains().into_iter().map(|field| (field, 2, 4, [4, 3]));
    for (field, variables, terms, degrees) in small.chain(dense).chain(symbolic) {
        let ring = PolyRing::new(field, variables, Order::GREVLEX);
        let [f, g] = degrees.map(|degree| random_over(&mut rng, &ring, terms, degree));
        if f.is_zero() || g.is_zero() {
            continue;
        }
        let resultant = ring.resultant(&f, &g, 0, control).unwrap();
        let sylvester = ring.sylvester([&f, &g], [&f, &g].map(|h| h.degree_in(0)), 0).unwrap();
        assert_eq!(
            resultant,
            ring.determinant_by_elimination(sylvester, control).unwrap(),
            "{f:?}, {g:?}"
        );
        if f.degree_in(0) + g.degree_in(0) > 0 {
            let [v, w] = ring.bezout(&f, &g, 0, control).unwrap();
            assert_eq!(ring.dot(&[[&f, &v], [&g, &w]], control).unwrap(), resultant);
            assert!(v.is_zero() || v.degree_in(0) < g.degree_in(0));
        }
    }
}

/// Some columns repeat earlier ones or are zero, and some rows are fractions.
fn numbers(
    rng: &mut Rng,
    ring: &PolyRing<Domain>,
    height: usize,
    width: usize,
    bits: u32,
    defects: usize,
) -> Vec<Vec<Poly<Domain>>> {
    let mut rows = matrix(height, width, |i, _| {
        let number =
            num_rational::BigRational::new(random_integer(rng, bits), [1, 5, 1][i % 3].into());
        ring.constant(ring.field.rational(&number).unwrap())
    });
    for _ in 0..defects {
        let [a, b, c] = [(); 3].map(|()| rng.random_range(0..width));
        rows.iter_mut().for_each(|row| row[a] = ring.sub(&row[b], &row[c]));
    }
    rows
}

#[test]
fn matrices_of_numbers_agree_with_elimination() {
    let (mut rng, control) = (seeded(65), &Control::default());
    let shapes = [
        (6, 6, 200, 0),
        (5, 9, 3, 2),
        (9, 6, 70, 3),
        (7, 7, 0, 0),
        (8, 8, 1, 4),
        (26, 26, 8, 0),
        (26, 26, 8, 1),
        (27, 28, 4, 1),
    ];
    for (field, (height, width, bits, defects)) in iproduct!(prime_domains(), shapes) {
        let ring = PolyRing::new(field, 0, Order::GREVLEX);
        let rows = numbers(&mut rng, &ring, height, width, bits, defects);
        let (fast, plain) = (
            ring.echelon(&rows, control).unwrap(),
            ring.echelon_without_fractions(rows.clone(), control).unwrap(),
        );
        let scaled = matrix(fast.rows.len(), width, |i, j| {
            ring.mul(&fast.rows[i][j], &plain.minor, control).unwrap()
        });
        assert_eq!((&fast.pivots, scaled), (&plain.pivots, plain.rows));
        assert_eq!(ring.rank(rows.clone(), control).unwrap().0, plain.pivots.len());
        if height == width {
            assert_eq!(
                ring.determinant(&rows, control),
                ring.determinant_by_elimination(rows.clone(), control)
            );
        }
        if height == width && height < 10 {
            assert_eq!(
                ring.characteristic_coefficients(&rows, control),
                ring.berkowitz(&rows, control)
            );
        }
    }
}

#[test]
fn a_determinant_that_the_first_primes_divide_is_found() {
    let (ring, control) = (PolyRing::new(Domain::Rationals, 0, Order::LEX), &Control::default());
    let primes = crate::algebra::polynomials::modular::primes_from(
        crate::algebra::runtime::chance::fixed_rng(),
    )
    .take(25)
    .collect_vec();
    let entry =
        |i: usize, j: usize| if i == j { primes[i].modulus() } else { u32::from(j == i + 1) };
    let rows = matrix(25, 25, |i, j| ring.constant(ring.field.word(entry(i, j).into())));
    assert_eq!(ring.rank(rows.clone(), control).unwrap().0, 25);
    assert_eq!(ring.determinant(&rows, control), ring.determinant_by_elimination(rows, control));
}
