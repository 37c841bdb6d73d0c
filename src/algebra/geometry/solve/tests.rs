//! Systems built from known points give those points back.

use itertools::Itertools;
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, Zero};
use rand::RngExt;

use super::boolean::BooleanSystem;
use super::coordinate::Exact;
use super::{Embedding, Equations};
use crate::algebra::Control;
use crate::algebra::bases::groebner::Engine;
use crate::algebra::bases::ideal::{Ideal, Operations};
use crate::algebra::geometry::roots::{Complex, Root, isolate};
use crate::algebra::numbers::field::{Field, Rationals};
use crate::algebra::polynomials::domain::{Domain, Scalar};
use crate::algebra::polynomials::poly::{Order, Poly, PolyRing};
use crate::algebra::polynomials::univariate::UnivariateRing;
use crate::algebra::testing::{random_integer, random_polynomial, seeded};

/// The intersection, over the points, of the ideals of `(x[i] - point[i])^exponents[i]`.
fn fat_points(
    ring: &PolyRing<Domain>,
    points: &[(Vec<Scalar>, Vec<u64>)],
    engine: &Engine,
) -> Ideal {
    let component = |(point, exponents): &(Vec<Scalar>, Vec<u64>)| {
        let power = |v: usize| {
            ring.power(
                &ring.sub(&ring.variable(v), &ring.constant(point[v].clone())),
                exponents[v],
                &engine.control,
            )
            .unwrap()
        };
        Ideal::new(ring.clone(), (0..ring.variables).map(power).collect())
    };
    Ideal::from_basis(
        Operations { ring, engine }
            .intersection(&points.iter().map(component).collect_vec())
            .unwrap(),
    )
}

#[test]
fn rational_points_come_back_with_their_multiplicities() {
    let mut rng = seeded(27);
    for round in 0..40 {
        let mut engine = Engine::default();
        engine.certify = round % 2 == 0;
        let field = if round % 4 == 3 {
            Domain::prime([5u32, 101][round / 4 % 2].into()).unwrap()
        } else {
            Domain::Rationals
        };
        let ring = PolyRing::new(field, 1 + round % 3, Order::GREVLEX);
        // From a small grid, so that no single variable separates them.
        let grid = (0..1 + round % 6)
            .map(|_| (0..ring.variables).map(|_| rng.random_range(-2..3)).collect_vec())
            .sorted()
            .dedup()
            .collect_vec();
        let scalar = |&c: &i32| {
            ring.field
                .rational(&BigRational::new(
                    c.into(),
                    if ring.field.is_rationals() { 3 } else { 1 }.into(),
                ))
                .unwrap()
        };
        let mut exponents =
            || (0..ring.variables).map(|_| [1, 1, 1, 2][rng.random_range(0..4)]).collect_vec();
        let points = grid
            .iter()
            .map(|point| (point.iter().map(scalar).collect_vec(), exponents()))
            .collect_vec();
        let ideal = fat_points(&ring, &points, &engine);

        let found = if ring.field.is_rationals() {
            let solutions = ideal.solutions(&Embedding::default(), false, 15, &engine).unwrap();
            let exact = |x: &super::Coordinate| {
                Scalar::from(
                    x.exact.clone().filter(|exact| exact.coefficient.is_zero()).unwrap().rational,
                )
            };
            solutions
                .iter()
                .map(|s| (s.point.iter().map(exact).collect_vec(), s.multiplicity))
                .collect_vec()
        } else {
            Equations::from(std::sync::Arc::new(ideal.with_generators(Vec::new())))
                .solutions_in_field(&engine)
                .unwrap()
                .into_iter()
                .map(|s| (s.coordinates, s.multiplicity))
                .collect_vec()
        };
        assert_eq!(
            found,
            points
                .iter()
                .map(|(point, exponents)| (point.clone(), exponents.iter().product()))
                .collect_vec()
        );
        assert_eq!(ideal.count_distinct(&engine).unwrap(), Some(points.len().into()));
    }
}

#[test]
fn series_give_the_multiplicities_that_bases_do() {
    let (mut rng, engine) = (seeded(29), Engine::default());
    let mut seen = Vec::new();
    for round in 0..60 {
        let ring =
            PolyRing::new(Domain::prime([2u32, 3][round % 2].into()).unwrap(), 3, Order::GREVLEX);
        let ideal = Ideal::new(
            ring.clone(),
            (0..3).map(|_| random_polynomial(&mut rng, &ring, 8, 3)).collect(),
        );
        if ideal.any_basis(&engine).unwrap().leading_ideal().is_zero_dimensional() {
            let equations = Equations::from(std::sync::Arc::new(ideal.with_generators(Vec::new())));
            for point in equations.solutions_in_field(&engine).unwrap() {
                assert_eq!(
                    ideal.size_by_series(&point.coordinates, &engine),
                    Ok(point.multiplicity)
                );
                seen.push(point.multiplicity);
            }
        }
    }
    assert!(seen.into_iter().unique().count() > 3);
}

#[test]
fn the_search_over_two_elements_finds_the_points_where_all_vanish() {
    let (mut rng, control) = (seeded(30), Control::default());
    for (variables, count, degree) in [
        (1, 1, 1),
        (3, 0, 0),
        (4, 2, 3),
        (9, 6, 2),
        (12, 40, 1),
        (12, 5, 9),
        (19, 9, 19),
        (24, 17, 2),
    ] {
        let ring = PolyRing::new(Domain::prime(2u32.into()).unwrap(), variables, Order::GREVLEX);
        let system =
            (0..count).map(|_| random_polynomial(&mut rng, &ring, 30, degree)).collect_vec();
        let masks = |f: &Poly<Domain>| {
            f.monomials().map(|own| own.support().map(|v| 1 << v).sum::<u64>()).collect_vec()
        };
        let masks = system.iter().map(masks).collect_vec();
        let vanishes = |point: &u64| {
            masks.iter().all(|f| f.iter().filter(|&own| own & point == *own).count() % 2 == 0)
        };
        let (expected, search) = (
            (0..1 << variables).filter(vanishes).collect_vec(),
            BooleanSystem::of(variables, &system).unwrap(),
        );
        let found = search.zeros(expected.len(), &control).unwrap().unwrap();
        assert_eq!(found.into_iter().sorted().collect_vec(), expected);
        assert!(expected.is_empty() || search.zeros(expected.len() - 1, &control) == Ok(None));
    }
}

#[test]
fn quadratic_coordinates_are_exact_among_others() {
    let (mut rng, engine, ring) =
        (seeded(28), &Engine::default(), PolyRing::new(Domain::Rationals, 2, Order::GREVLEX));
    let constant = |q: BigRational| ring.constant(q.into());
    let power = |f: &Poly<Domain>, n| ring.power(f, n, &engine.control).unwrap();
    for radicand in [2, -1, -3, 30, -210, 5] {
        let [a, b] = [(); 2].map(|()| {
            BigRational::new(random_integer(&mut rng, 80), random_integer(&mut rng, 40).abs() + 1)
        });
        let first = ring.sub(
            &power(&ring.sub(&ring.variable(0), &constant(a.clone())), 2),
            &constant(&b * &b * BigInt::from(radicand)),
        );
        let ideal = Ideal::new(
            ring.clone(),
            vec![
                first,
                ring.sub(&power(&ring.variable(1), 5), &ring.add(&ring.variable(0), &ring.one())),
            ],
        );
        let solutions = ideal.solutions(&Embedding::default(), false, 20, engine).unwrap();
        for coefficient in [b.clone(), -b] {
            let expected =
                Some(Exact { rational: a.clone(), coefficient, radicand: radicand.into() });
            assert_eq!(
                solutions
                    .iter()
                    .filter(|s| s.point[0].exact == expected && s.point[1].exact.is_none())
                    .count(),
                5
            );
        }
        assert_eq!(
            solutions.iter().filter(|s| s.is_real).count(),
            if radicand > 0 { 2 } else { 0 }
        );
    }
}

/// Roots of wildly different sizes, some of them in tight clusters, on and just off the axis.
#[test]
fn planted_roots_are_enclosed() {
    let (mut rng, control) = (seeded(29), &Engine::default().control);
    let ring = UnivariateRing::new(&Rationals, control);
    for round in 0..60 {
        let mut planted: Vec<Complex> = Vec::new();
        for _ in 0..1 + round % 9 {
            let im =
                if rng.random() { BigInt::ZERO } else { random_integer(&mut rng, 20).abs() + 1 };
            let offset = Complex {
                re: random_integer(&mut rng, 20) * 2 + 1,
                im,
                exponent: rng.random_range(-200..100),
            };
            let near = planted.last().filter(|_| rng.random()).cloned().unwrap_or_default();
            planted.push(if offset.im.is_zero() { near.real_part() } else { near } + offset);
        }
        // The roots are thirds of these, so that none is a binary fraction.
        let f = planted.iter().fold(ring.one(), |f, z| {
            let [re, im] = [z.real_part(), z.imaginary_part()]
                .map(|part| part.to_rational() / BigInt::from(3));
            let factor = if im.is_zero() {
                ring.linear(&re)
            } else {
                ring.polynomial([&re * &re + &im * &im, -&re - &re, Rationals.one()])
            };
            ring.mul(&f, &factor).unwrap()
        });
        let f = crate::algebra::polynomials::univariate::Integral::cleared(&f);
        let mut roots = isolate(&f, false, control).unwrap();
        assert_eq!(roots.len(), planted.len());
        let balls = roots
            .iter_mut()
            .map(|root| {
                (
                    matches!(root, Root::Real(_)),
                    root.refine(&f, 500, control).unwrap().scaled(&3.into()),
                )
            })
            .collect_vec();
        for z in &planted {
            let holding = balls.iter().filter(|(is_real, ball)| {
                *is_real == z.im.is_zero() && (&ball.center - z).lower() < ball.radius
            });
            assert_eq!(holding.count(), 1, "{z:?}");
        }
    }
}

/// The proved way goes through the radical and the whole eliminants.
#[test]
fn real_solutions_are_the_same_with_and_without_a_proof() {
    let (mut rng, ring) = (seeded(30), PolyRing::new(Domain::Rationals, 2, Order::GREVLEX));
    let (plain, mut proving) = (Engine::default(), Engine::default());
    proving.certify = true;
    for _ in 0..25 {
        // Products of short factors share values, and have zeros of every small degree and multiplicity.
        let mut generator = |own: usize| {
            (0..2).fold(ring.one(), |product, _| {
                let degree = rng.random_range(1..=3);
                let power = ring.power(&ring.variable(own), degree, &plain.control).unwrap();
                let mut small = || ring.field.word(rng.random_range(-2..=2));
                let lower = ring.scale(&ring.variable(0), &small());
                let rest = if own == 0 { ring.zero() } else { lower };
                let factor = ring.sum([&power, &rest, &ring.constant(small())]);
                ring.mul(&product, &factor, &plain.control).unwrap()
            })
        };
        let ideal = Ideal::new(ring.clone(), vec![generator(0), generator(1)]);
        let [quick, proved] = [&plain, &proving].map(|engine| {
            let all = ideal.solutions(&Embedding::default(), true, 12, engine).unwrap();
            let exact =
                |own: &super::Solution| own.point.iter().map(|x| x.exact.clone()).collect_vec();
            all.iter().map(|own| (own.sort_key(), own.multiplicity, exact(own))).collect_vec()
        });
        assert_eq!(quick, proved);
    }
}
