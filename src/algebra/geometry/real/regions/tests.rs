use std::cmp::Ordering;

use itertools::iproduct;
use num_rational::BigRational;
use rand::RngExt;

use super::*;
use crate::algebra::geometry::real::Relation;
use crate::algebra::polynomials::poly::Order;
use crate::algebra::testing::{random_over, seeded};

fn holds_at(ring: &PolyRing<Domain>, formula: &Formula, point: &[i32]) -> bool {
    let point = point.iter().map(|&own| BigRational::from_integer(own.into()).into()).into_vec();
    let sign = |f: &Factor| {
        Some::<Ordering>(ring.evaluate(f, &point).rational().cmp(&BigRational::default()))
    };
    formula.truth(&sign).unwrap()
}

/// Whole points often lie on the borders, and the search for one solution shares no code with either method.
#[test]
fn both_methods_agree_with_a_search_at_each_point() {
    let (mut rng, engine) = (seeded(41), &Engine::default());
    let ring = &PolyRing::new(Domain::Rationals, 3, Order::GREVLEX);
    let (atoms, mut compared) = (&Atoms::new(ring, &engine.control), [0; 3]);
    for round in 0..60 {
        let mut atom = || {
            let f = random_over(&mut rng, ring, 3, 2 + round % 2);
            atoms.sign(&[&f], Relation::ALL[rng.random_range(0..6)].into()).unwrap()
        };
        let formula =
            Formula::all(vec![atom(), Formula::joined(round % 3 == 0, vec![atom(), atom()])]);
        let question =
            Question { ring, formula, bound: vec![2], assumption: Formula::constant(true) };
        let by_cells = engine
            .try_method("", 100_000_000, |own| question.by_cells(own)?.formula(1, &own.control))
            .unwrap();
        let by_terms = Some(terms::reduced(&question.formula, &[2], atoms).unwrap())
            .filter(|own| !own.has_any(&[2]));
        let pieces = engine
            .try_method("", 50_000_000, |own| question.pieces(&[0, 1], &own.control))
            .unwrap();
        for (a, b) in iproduct!(-1..=1, -1..=1) {
            let fixed = [(0, a), (1, b)].map(|(variable, own): (_, i32)| {
                let value = ring.constant(BigRational::from_integer(own.into()).into());
                atoms.sign(&[&ring.sub(&ring.variable(variable), &value)], Signs::ZERO).unwrap()
            });
            let there =
                Formula::all([&fixed[..], std::slice::from_ref(&question.formula)].concat());
            let expected = usize::from(question.is_solvable(&there, engine).unwrap());
            let count = |own: &Formula| usize::from(holds_at(ring, own, &[a, b, 0]));
            let in_pieces =
                pieces.as_ref().map(|all| all.iter().map(|own| count(&own.condition)).sum());
            let found = [by_cells.as_ref().map(count), by_terms.as_ref().map(count), in_pieces];
            for (found, compared) in found.into_iter().zip(&mut compared) {
                assert!(found.is_none_or(|own| own == expected), "round {round} at {a}, {b}");
                *compared += usize::from(found.is_some());
            }
        }
    }
    assert!(compared.iter().all(|&own| own > 150), "{compared:?}");
}
