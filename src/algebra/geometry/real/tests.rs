use std::cmp::Ordering;

use itertools::{Itertools, iproduct};
use num_rational::BigRational;
use rand::RngExt;

use super::number::simplest_between;
use super::*;
use crate::algebra::numbers::field::{Field, Rng};
use crate::algebra::numbers::integer::fraction;
use crate::algebra::polynomials::domain::Scalar;
use crate::algebra::polynomials::univariate::Integral;
use crate::algebra::testing::{random_monomial, seeded};

fn ratio(above: i32, below: i32) -> BigRational {
    fraction(above.into(), below.into())
}

/// With small coefficients, so that borders often meet in the points of a grid.
fn small_polynomial(rng: &mut Rng, ring: &PolyRing<Domain>, degree: u32) -> Poly<Domain> {
    let terms = (0..4).map(|_| {
        let monomial = random_monomial(rng, ring.variables, degree);
        (ring.field.integer(&rng.random_range(-2..=2).into()), monomial)
    });
    ring.collect(terms.collect_vec())
}

fn random_system(rng: &mut Rng, ring: &PolyRing<Domain>, count: usize) -> System {
    let everywhere =
        System { ideal: Arc::new(Ideal::new(ring.clone(), Vec::new())), conditions: Vec::new() };
    everywhere.with(
        (0..count)
            .map(|_| (small_polynomial(rng, ring, 3), Relation::ALL[rng.random_range(0..6)]))
            .collect_vec(),
    )
}

/// The naive twin: the solutions among the halves from -3 to 3.
fn on_grid(system: &System) -> Vec<Vec<Scalar>> {
    let ring = system.ring();
    let sign = |f, point: &[_]| ring.evaluate(f, point).rational().cmp(&ratio(0, 1));
    let points =
        (0..ring.variables).map(|_| (-6..=6).map(|n| ratio(n, 2).into())).multi_cartesian_product();
    let holds = |point: &Vec<_>| {
        system.ideal.generators().iter().all(|f| sign(f, point).is_eq())
            && system.conditions.iter().all(|own| own.relation.admits(sign(&own.polynomial, point)))
    };
    points.filter(holds).collect()
}

#[test]
fn the_simplest_fraction_has_the_least_denominator() {
    let fractions = iproduct!(-9..=9, 1..=5)
        .map(|(above, below)| ratio(above, below))
        .sorted()
        .dedup()
        .collect_vec();
    for [low, high] in fractions.iter().array_combinations() {
        let all =
            iproduct!(1..=10, 0..=90, [1, -1]).map(|(below, size, sign)| ratio(sign * size, below));
        let expected = all.into_iter().find(|own| low < own && own < high);
        assert_eq!(Some(simplest_between(Some(low), Some(high))), expected);
    }
}

#[test]
fn roots_compare_exactly() {
    let control = &Control::default();
    let roots = |coefficients: &[i128]| {
        RealNumber::roots(&Integral::new(coefficients.iter().map(|&c| c.into()).collect()), control)
            .unwrap()
    };
    let (plain, hidden) = (roots(&[-2, 0, 1]), roots(&[6, -2, -3, 1]));
    let close = roots(&[-2 * 10i128.pow(37) - 1, 0, 10i128.pow(37)]);
    assert_eq!(plain[1].compare(&hidden[1], control), Ok(Ordering::Equal));
    assert_eq!(plain[1].compare(&close[1], control), Ok(Ordering::Less));
    assert_eq!(hidden[2].compare_to(&ratio(3, 1), control), Ok(Ordering::Equal));
    assert_eq!(hidden[0].minimal(control).unwrap().degree(), 2);
}

#[test]
fn a_solution_is_found_whenever_a_grid_has_one() {
    let (mut rng, engine, mut verdicts) = (seeded(91), &Engine::default(), [0, 0]);
    for round in 0..240 {
        let ring = PolyRing::new(Domain::Rationals, 2 + round % 4 / 3, Order::GREVLEX);
        let system = random_system(&mut rng, &ring, 2 + round % 5);
        let mut points = system.some_solutions(engine).unwrap();
        assert!(
            !points.is_empty() || on_grid(&system).is_empty(),
            "{:?} {:?}",
            system.ideal,
            system.conditions
        );
        for point in &mut points {
            assert!(
                system
                    .ideal
                    .generators()
                    .iter()
                    .all(|f| point.sign(f, engine) == Ok(Ordering::Equal))
            );
        }
        let all = system.solutions(engine).unwrap();
        assert_eq!(points.is_empty(), all.families.is_empty() && all.points.is_empty());
        assert!(!all.families.is_empty() || all.points.len() >= on_grid(&system).len());
        verdicts[usize::from(points.is_empty())] += 1;
    }
    assert!(verdicts.iter().all(|&count| count > 40), "{verdicts:?}");
}

#[test]
fn a_least_value_is_a_tight_bound() {
    let (mut rng, engine) = (seeded(92), &Engine::default());
    let ring = PolyRing::new(Domain::Rationals, 2, Order::GREVLEX);
    for round in 0..90 {
        let (system, f) = (
            random_system(&mut rng, &ring, round % 3),
            small_polynomial(&mut rng, &ring, 2 + round as u32 % 2),
        );
        let gets_below = |bound: BigRational| {
            system
                .with([(ring.sub(&f, &ring.constant(bound.into())), Relation::Less)])
                .is_solvable(engine)
                .unwrap()
        };
        match system.least(&f, 20, engine).unwrap() {
            Least::Nowhere => assert!(!system.is_solvable(engine).unwrap()),
            Least::Unbounded => assert!(gets_below(ratio(-1_000_000, 1))),
            Least::Bound(value, _) => {
                let (value, slack) = (value.re.to_rational(), ratio(1, 1_000_000));
                assert!(gets_below(&value + &slack) && !gets_below(&value - &slack));
                assert!(
                    on_grid(&system)
                        .iter()
                        .all(|point| ring.evaluate(&f, point).rational() > &value - &slack)
                );
            }
        }
    }
}
