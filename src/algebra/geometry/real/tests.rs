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

fn random_system(rng: &mut Rng, ring: &PolyRing<Domain>, count: usize, degree: u32) -> System {
    System::everywhere(ring.variables).with(
        (0..count)
            .map(|_| (small_polynomial(rng, ring, degree), Relation::ALL[rng.random_range(0..6)]))
            .collect_vec(),
    )
}

/// The naive twin: the solutions among the halves from -3 to 3.
fn on_grid(system: &System) -> Vec<Vec<Scalar>> {
    let ring = system.ring();
    let points =
        (0..ring.variables).map(|_| (-6..=6).map(|n| ratio(n, 2).into())).multi_cartesian_product();
    points.filter(|point| system.is_solved_by(point)).collect()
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
        let system = random_system(&mut rng, &ring, 2 + round % 5, 3);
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
    for (round, degree) in iproduct!(0..60, [1, 3]) {
        let (system, f) = (
            random_system(&mut rng, &ring, round % (6 - degree as usize), degree),
            small_polynomial(&mut rng, &ring, 2 + round as u32 % 2),
        );
        let gets_below = |bound: BigRational| {
            system
                .with([(ring.sub(&f, &ring.constant(bound.into())), Relation::Less)])
                .is_solvable(engine)
                .unwrap()
        };
        match system.least(&f, engine).unwrap() {
            Least::Nowhere => assert!(!system.is_solvable(engine).unwrap()),
            Least::Unbounded => assert!(gets_below(ratio(-1_000_000, 1))),
            Least::Bound(value, _) => {
                let (value, slack) = (
                    value.coordinate(20, &engine.control).unwrap().re.to_rational(),
                    ratio(1, 1_000_000),
                );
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

#[test]
fn convex_programs_agree_with_coverings() {
    let (mut rng, engine, mut verdicts) = (seeded(93), &Engine::default(), [0, 0]);
    let ring = PolyRing::new(Domain::Rationals, 3, Order::GREVLEX);
    for round in 0..150 {
        let quadric = (small_polynomial(&mut rng, &ring, 2), Relation::ALL[round % 6]);
        let system = random_system(&mut rng, &ring, 2 + round % 5, 1)
            .with((round % 4 == 0).then_some(quadric));
        let is_solvable = system.is_solvable(engine).unwrap();
        assert_eq!(is_solvable, !system.by_strata(engine).unwrap().is_empty());
        verdicts[usize::from(is_solvable)] += 1;
    }
    assert!(verdicts.iter().all(|&count| count > 30), "{verdicts:?}");
}

#[test]
fn cases_of_signs_agree_with_squaring() {
    let (mut rng, engine, mut solved) = (seeded(94), &Engine::default(), 0);
    let ring = PolyRing::new(Domain::Rationals, 3, Order::GREVLEX);
    for round in 0..80 {
        // The second argument may hold the first absolute value.
        let absolutes = [1, 2].map(|variable| {
            let earlier = PolyRing::new(Domain::Rationals, variable, Order::GREVLEX);
            let argument = small_polynomial(&mut rng, &earlier, 1 + round % 2);
            let numerator = ring.embed(&argument, &[Some(0), Some(1)]);
            Absolute { variable, argument: Fraction { numerator, denominator: ring.one() } }
        });
        let equation = (small_polynomial(&mut rng, &ring, 1), Relation::Equal);
        let common = System::everywhere(3).with([equation]);
        let squares = absolutes.iter().flat_map(|own| own.squared(&ring, &engine.control).unwrap());
        let squared = common.with(squares.map(|own| (own.polynomial, own.relation)));
        let expected = squared.solutions(engine).unwrap();
        let found = Piecewise { common, absolutes: absolutes.into() }.solutions(engine).unwrap();
        assert!(found.families == expected.families && found.points.len() == expected.points.len());
        solved += found.points.len();
    }
    assert!(solved > 20, "{solved}");
}
