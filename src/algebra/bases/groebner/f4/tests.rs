//! The shortcuts of F4 against Buchberger's algorithm, on systems large enough to take them.

use itertools::{Itertools, iproduct};
use num_rational::BigRational;

use super::{Mode, is_basis_holding};
use crate::algebra::Control;
use crate::algebra::bases::groebner::{Route, Task, buchberger};
use crate::algebra::numbers::field::{Field, PrimeField, Rationals};
use crate::algebra::numbers::linalg::Kernel;
use crate::algebra::polynomials::poly::{Order, Poly, PolyRing, Reducer, positive_weights, weigh};
use crate::algebra::runtime::chance::Chance;
use crate::algebra::testing::{on_threads, orders, random_integer, random_polynomial, seeded};

/// Whether the sampled run was proved.
fn agrees(task: &Task<PrimeField>, route: Route) -> bool {
    let (kernel, control) = (Kernel::new(&task.ring.field), Control::default());
    let expected = buchberger::basis(&task.ring, &task.generators, &control).unwrap();
    let coefficients =
        |basis: &[Poly<PrimeField>]| basis.iter().map(|g| g.coefficients().to_vec()).collect_vec();
    let learnt = route.follow(task, &kernel, Mode::Learning, &control).unwrap();
    assert_eq!(learnt.basis, expected, "{task:?}");
    let replayed = learnt.trace.replay(coefficients(&task.generators), &task.ring.field, &control);
    assert_eq!(replayed.unwrap(), Some(coefficients(&expected)));
    let sampled = route.follow(task, &kernel, Mode::Sampled(Chance::default()), &control).unwrap();
    assert_eq!(sampled.basis, expected, "{task:?}");
    sampled.proved
}

#[test]
fn the_series_of_a_complete_intersection_proves_its_ranks() {
    let (mut rng, ring) = (seeded(70), PolyRing::new(PrimeField::LARGEST, 8, Order::GREVLEX));
    let generators = (0..8).map(|_| random_polynomial(&mut rng, &ring, 400, 2)).collect();
    assert!(agrees(&Task::new(&ring, generators), Route::Direct));
}

#[test]
fn a_goal_that_is_missed_or_a_degree_that_falls_does_no_harm() {
    let mut rng = seeded(71);
    for (p, terms) in iproduct!([2, 3, 32003], [6, 12, 100]) {
        let ring = PolyRing::new(PrimeField::new(p).unwrap(), 6, Order::GREVLEX);
        let mut random = |degree| random_polynomial(&mut rng, &ring, terms, degree);
        let product = |f: &Poly<PrimeField>, g: &Poly<PrimeField>| {
            ring.mul(f, g, &Control::default()).unwrap()
        };
        let (first, factor) = ((0..4).map(|_| random(2)).collect_vec(), random(1));
        let sharing = [product(&factor, &random(2)), product(&factor, &random(2))];
        let falling = [random(3), ring.add(&product(&first[0], &random(3)), &random(3))];
        for last in [sharing, falling] {
            agrees(&Task::new(&ring, [&first[..], &last].concat()), Route::Direct);
        }
    }
}

#[test]
fn homogeneous_input_agrees_in_every_order_and_under_weights() {
    let (mut rng, control) = (seeded(72), Control::default());
    for (order, weights) in iproduct!(orders(5), [[1; 5], [1, 2, 1, 3, 1]]) {
        let ring = PolyRing::new(PrimeField::new(101).unwrap(), 5, order);
        let generators = [2, 3, 3].map(|degree| {
            let f = random_polynomial(&mut rng, &ring, 60, 3);
            let terms = f.terms().filter(|(_, monomial)| weigh(&weights, monomial) == degree);
            ring.collect(terms.map(|(&c, monomial)| (c, monomial)))
        });
        let task = Task::new(&ring, generators.into());
        assert!(positive_weights(5, &task.generators, &control).unwrap().is_some());
        agrees(&task, Route::ThroughGrevlex);
    }
}

#[test]
fn a_change_of_order_in_positive_dimension_agrees() {
    let mut rng = seeded(73);
    for (order, terms) in iproduct!(orders(5), [3, 5, 8]) {
        let ring = PolyRing::new(PrimeField::new(101).unwrap(), 5, order);
        let generators = (0..3).map(|_| random_polynomial(&mut rng, &ring, terms, 2)).collect();
        agrees(&Task::new(&ring, generators), Route::ThroughGrevlex);
    }
}

#[test]
fn the_criterion_on_matrices_agrees_with_plain_division() {
    let (mut rng, control, mut refuted) = (seeded(74), &Control::default(), 0);
    for (order, bits, threads) in iproduct!(orders(3), [2, 60], [1, 3]) {
        let ring = PolyRing::new(Rationals, 3, order);
        let generators = (0..2).map(|_| {
            let f = random_polynomial(&mut rng, &ring, 4, 2);
            let mut large = || BigRational::from(random_integer(&mut rng, bits) * 2 + 1);
            ring.collect(f.monomials().map(|monomial| (large(), monomial)))
        });
        let generators = Task::new(&ring, generators.collect()).generators;
        let basis = buchberger::basis(&ring, &generators, control).unwrap();
        let mut changed = basis.clone();
        let last = changed[0].coefficients_mut().last_mut().unwrap();
        *last = Rationals.add(last, last);
        for candidate in [&basis[..], &basis[1..], &changed, &generators] {
            let expected = buchberger::is_basis(&ring, candidate, control).unwrap()
                && Reducer::new(&ring, candidate)
                    .reduces_all_to_zero(&generators, control)
                    .unwrap();
            let found =
                on_threads(threads, || is_basis_holding(&ring, candidate, &generators, control));
            assert_eq!(found, Ok(expected), "{candidate:?}");
            refuted += usize::from(!expected);
        }
    }
    assert!(refuted > 40);
}
