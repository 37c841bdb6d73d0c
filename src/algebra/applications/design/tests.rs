//! Designs against their definitions.

use itertools::Itertools;
use rand::RngExt;

use super::order_ideals::{self, Verdict};
use super::*;
use crate::algebra::Control;
use crate::algebra::bases::groebner::Engine;
use crate::algebra::bases::ideal::{Ideal, Operations};
use crate::algebra::numbers::field::{Field, Rng};
use crate::algebra::polynomials::domain::{Domain, Scalar};
use crate::algebra::polynomials::poly::{MonomialBuf, Order, PolyRing, Trial};
use crate::algebra::testing::{domains, orders, seeded};

fn random_design(rng: &mut Rng, ring: &PolyRing<Domain>, size: usize, levels: i32) -> Design {
    let mut coordinate = || ring.field.integer(&rng.random_range(-1..levels - 1).into());
    let points = (0..size).map(|_| (0..ring.variables).map(|_| coordinate()).collect()).collect();
    Design::new(ring.clone(), points).unwrap()
}

#[test]
fn the_ideal_is_the_intersection_of_those_of_the_points() {
    let (mut rng, engine) = (seeded(1), Engine::default());
    for (field, order) in domains().into_iter().cycle().zip(orders(3)) {
        let ring = PolyRing::new(field, 3, order);
        let design = random_design(&mut rng, &ring, 6, 4);
        let of_point = |point: &Vec<Scalar>| {
            let generators =
                (0..3).map(|i| ring.sub(&ring.variable(i), &ring.constant(point[i].clone())));
            Ideal::new(ring.clone(), generators.collect())
        };
        let ideals = design.points.iter().map(of_point).collect_vec();
        let expected = Operations { ring: &ring, engine: &engine }.intersection(&ideals).unwrap();
        assert_eq!(design.ideal(&engine).unwrap().polynomials(), expected.polynomials());
    }
}

#[test]
fn primes_give_what_exact_arithmetic_does() {
    let (mut rng, engine) = (seeded(2), Engine::default());
    for order in orders(3) {
        let ring = PolyRing::new(Domain::Rationals, 3, order);
        let design = random_design(&mut rng, &ring, 60, 5);
        let (standard, relations): (Vec<_>, Vec<_>) =
            design.trials(&engine.control).partition_map(|trial| match trial.unwrap() {
                Trial::Standard(monomial) => itertools::Either::Left(monomial),
                Trial::Relation(relation) => itertools::Either::Right(relation),
            });
        assert_eq!(design.estimable(&engine).unwrap(), standard);
        assert!(design.ideal(&engine).unwrap().polynomials().iter().rev().eq(&relations));

        let values = design.points.iter().map(|_| ring.field.random(&mut rng)).collect_vec();
        let f = Design::interpolate(&ring, design.points.clone(), values.clone(), &engine).unwrap();
        assert_eq!(
            design.points.iter().map(|point| ring.evaluate(&f, point)).collect_vec(),
            values
        );
        assert!(f.monomials().all(|monomial| standard.contains(&monomial.to_owned())));
    }
    assert!(engine.caveats().is_proved());
}

#[test]
fn order_ideals_are_counted_by_partitions() {
    let count = |variables, size| {
        order_ideals::list(variables, &Order::LEX, size, &Control::default(), |_, _| {
            Ok(Verdict::Add)
        })
        .unwrap()
        .len()
    };
    assert_eq!((0..9).map(|size| count(2, size)).collect_vec(), [1, 1, 2, 3, 5, 7, 11, 15, 22]);
    assert_eq!((0..9).map(|size| count(3, size)).collect_vec(), [1, 1, 3, 6, 13, 24, 48, 86, 160]);
}

#[test]
fn the_statistical_fan_is_decided_by_determinants_and_holds_the_algebraic_one() {
    let (mut rng, engine) = (seeded(3), Engine::default());
    let (ring, control) = (PolyRing::new(Domain::Rationals, 3, Order::GREVLEX), &engine.control);
    for levels in [2, 3, 4, 1000].repeat(3) {
        let design = random_design(&mut rng, &ring, 5, levels);
        let is_identifiable = |model: &&Vec<MonomialBuf>| {
            let row = |monomial: &MonomialBuf| {
                design.values(monomial).into_iter().map(|value| ring.constant(value)).collect()
            };
            !ring
                .determinant(&model.iter().map(row).collect::<Vec<_>>(), control)
                .unwrap()
                .is_zero()
        };
        let all =
            order_ideals::list(3, &ring.order, design.size(), control, |_, _| Ok(Verdict::Add))
                .unwrap();
        let fan = design.statistical_fan(&engine).unwrap();
        assert!(fan.iter().eq(all.iter().filter(is_identifiable)));
        assert_eq!(design.has_maximal_fan(&engine).unwrap(), fan == all);
        assert!(design.algebraic_fan(&engine).unwrap().iter().all(|model| fan.contains(model)));
    }
}
