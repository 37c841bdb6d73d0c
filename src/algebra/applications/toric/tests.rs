//! The binomial engine against elimination, the fan and searches by the definitions.

use itertools::Itertools;
use num_bigint::BigInt;
use num_traits::{Signed, Zero};
use rand::RngExt;

use super::*;
use crate::algebra::Control;
use crate::algebra::applications::fan::{self, MAX_CONES};
use crate::algebra::bases::groebner::Engine;
use crate::algebra::bases::ideal::Ideal;
use crate::algebra::numbers::field::PrimeField;
use crate::algebra::polynomials::domain::Domain;
use crate::algebra::polynomials::poly::{MonomialBuf, Order, Poly, PolyRing};
use crate::algebra::testing::{orders, seeded};

type Matrix = Vec<Vec<BigInt>>;

/// With negative entries, zero columns and dependent rows among them.
fn matrices(seed: u64, width: usize, count: usize) -> impl Iterator<Item = (Matrix, Lattice)> {
    let mut rng = seeded(seed);
    (0..count).map(move |index| {
        let lowest = [0, 0, -1, -2][index % 4];
        let mut matrix: Matrix = (0..1 + index % 3)
            .map(|_| (0..width).map(|_| rng.random_range(lowest..=4).into()).collect())
            .collect();
        matrix.extend((index % 5 == 0).then(|| matrix[0].clone()));
        let lattice = Lattice::kernel(&matrix, width, &Control::default()).unwrap();
        (matrix, lattice)
    })
}

fn ring(variables: usize, order: Order) -> PolyRing<Domain> {
    PolyRing::new(Domain::Prime(PrimeField::LARGEST), variables, order)
}

fn binomial(ring: &PolyRing<Domain>, vector: &[BigInt]) -> Poly<Domain> {
    let part = |sign: i32| {
        ring.monomial(
            &vector
                .iter()
                .map(|entry| u32::try_from(entry * sign).unwrap_or(0))
                .collect::<MonomialBuf>(),
        )
    };
    ring.sub(&part(1), &part(-1))
}

/// Eliminates the t and their common inverse from `x_j = t^(column j)`.
fn by_elimination(matrix: &Matrix, order: &Order) -> Vec<Poly<Domain>> {
    let (height, width) = (matrix.len(), matrix[0].len());
    let larger = ring(width + height + 1, Order::GREVLEX);
    let image = |column: usize| {
        let unit = (0..width).map(|other| BigInt::from(-i32::from(other == column)));
        unit.chain(matrix.iter().map(|row| row[column].clone())).chain([0.into()]).collect_vec()
    };
    let inverse =
        (0..larger.variables).map(|variable| BigInt::from(u8::from(variable >= width))).collect();
    let generators =
        (0..width).map(image).chain([inverse]).map(|vector| binomial(&larger, &vector)).collect();
    let kept = (0..larger.variables).map(|variable| variable < width).collect_vec();
    Ideal::new(larger, generators)
        .eliminate(&kept, order, &Engine::default())
        .unwrap()
        .polynomials()
        .to_vec()
}

#[test]
fn bases_agree_with_elimination_and_markov_bases_are_minimal() {
    let engine = Engine::default();
    for ((matrix, lattice), order) in matrices(1, 5, 60).zip(orders(5).into_iter().cycle()) {
        let (ring, expected) = (ring(5, order.clone()), by_elimination(&matrix, &order));
        assert_eq!(lattice.groebner_basis(&ring, &engine.control).unwrap(), expected, "{matrix:?}");
        let moves = lattice
            .markov_basis(&engine.control)
            .unwrap()
            .iter()
            .map(|vector| binomial(&ring, vector))
            .collect_vec();
        let generates = |moves: Vec<Poly<Domain>>| {
            Ideal::new(ring.clone(), moves).contains(&expected, &engine).unwrap()
        };
        assert!(generates(moves.clone()), "{matrix:?}");
        assert!(
            moves.is_empty() || !moves.iter().cloned().combinations(moves.len() - 1).any(generates),
            "{matrix:?}"
        );
    }
}

/// The Graver basis is the Markov basis of the Lawrence lifting, and holds the circuits.
#[test]
fn graver_bases_and_circuits_agree_with_the_lawrence_lifting() {
    let control = Control::default();
    for (matrix, lattice) in matrices(2, 5, 60) {
        let doubled = lattice
            .basis
            .iter()
            .map(|u| u.iter().cloned().chain(u.iter().map(|entry| -entry)).collect());
        let lawrence = Lattice::spanned_by(doubled.collect(), 10, &control)
            .unwrap()
            .markov_basis(&control)
            .unwrap();
        let graver = lattice.graver_basis(&control).unwrap();
        assert_eq!(graver, lawrence.iter().map(|u| u[..5].to_vec()).collect_vec(), "{matrix:?}");
        let is_within = |u: &Vec<BigInt>, v: &Vec<BigInt>| {
            u != v && u.iter().zip(v).all(|(a, b)| a.is_zero() || !b.is_zero())
        };
        let minimal = graver.iter().filter(|v| !graver.iter().any(|u| is_within(u, v)));
        assert!(lattice.circuits(&control).unwrap().iter().eq(minimal), "{matrix:?}");
    }
}

#[test]
fn the_universal_basis_is_that_of_the_fan() {
    let (ring, control) = (ring(4, Order::GREVLEX), Control::default());
    for (matrix, lattice) in matrices(3, 4, 40) {
        let basis = lattice.groebner_basis(&ring, &control).unwrap();
        let expected = fan::universal_basis(
            &ring,
            &fan::groebner_fan(&ring, &basis, MAX_CONES, &control).unwrap(),
        );
        let found = universal_basis(&ring, &basis, &control).unwrap().unwrap();
        assert!(
            found.len() == expected.len() && found.iter().all(|g| expected.contains(g)),
            "{matrix:?}"
        );
    }
}

#[test]
fn entries_widen_and_masks_may_be_shared() {
    let control = Control::default();
    for power in [2, 10, 19, 40] {
        let large = BigInt::from(10).pow(power);
        let lattice =
            Lattice::kernel(&[vec![1.into(), large.clone(), &large * 2]], 3, &control).unwrap();
        let moves = lattice.markov_basis(&control).unwrap();
        assert!(moves.len() == 2 && moves.iter().any(|u| u[0].abs() == large));
        assert_eq!(lattice.circuits(&control).unwrap().len(), 3);
    }
    // Tables of 2 by 66 have one move for each two columns.
    let column_sums =
        (0..66).map(|sum| (0..132).map(|cell| u8::from(cell % 66 == sum).into()).collect());
    let matrix: Matrix =
        column_sums.chain([(0..132).map(|cell| u8::from(cell < 66).into()).collect()]).collect();
    let lattice = Lattice::kernel(&matrix, 132, &control).unwrap();
    let moves = lattice.markov_basis(&control).unwrap();
    assert_eq!(moves.len(), 66 * 65 / 2);
    assert!(
        moves == lattice.graver_basis(&control).unwrap()
            && moves == lattice.circuits(&control).unwrap()
    );
}

#[test]
fn the_hilbert_basis_is_the_positive_part_of_the_graver_basis() {
    let (control, mut found) = (&Control::default(), 0);
    for (_, lattice) in matrices(31, 6, 200) {
        let mut expected = lattice.graver_basis(control).unwrap();
        expected.retain(|vector| !vector.iter().any(Signed::is_negative));
        assert_eq!(lattice.hilbert_basis(control).unwrap(), expected);
        found += expected.len();
    }
    assert!(found > 300);
}

#[test]
fn no_point_of_a_search_is_cheaper_than_the_optimum() {
    let (mut rng, control, mut outcomes) = (seeded(32), &Control::default(), [0; 3]);
    let dot = |a: &[BigInt], b: &[BigInt]| a.iter().zip(b).map(|(a, b)| a * b).sum::<BigInt>();
    let points = (0..4).map(|_| (0..7).map(BigInt::from)).multi_cartesian_product().collect_vec();
    for (matrix, lattice) in matrices(33, 4, 400) {
        let mut draw = |count: usize, lowest: i32| {
            (0..count).map(|_| BigInt::from(rng.random_range(lowest..=6))).collect_vec()
        };
        let image = |u: &[BigInt]| matrix.iter().map(|row| dot(row, u)).collect_vec();
        let (target, cost) = (image(&draw(4, -2)), draw(4, -3));
        let least = points.iter().filter(|u| image(u) == target).map(|u| dot(&cost, u)).min();
        let has_cheap_ray =
            lattice.hilbert_basis(control).unwrap().iter().any(|ray| dot(&cost, ray).is_negative());
        let kind = match integer_program(&matrix, &target, &cost, control).unwrap() {
            Optimum::At(u) => {
                assert!(
                    image(&u) == target && !u.iter().any(Signed::is_negative) && !has_cheap_ray
                );
                assert!(least.is_none_or(|least| dot(&cost, &u) <= least));
                0
            }
            Optimum::Infeasible => least.map_or(1, |_| panic!("{matrix:?} {target:?}")),
            Optimum::Unbounded => {
                if has_cheap_ray {
                    2
                } else {
                    panic!("{matrix:?} {cost:?}")
                }
            }
        };
        outcomes[kind] += 1;
    }
    assert!(outcomes.iter().all(|&count| count > 10), "{outcomes:?}");
}
