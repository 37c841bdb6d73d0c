//! The fan against bases computed from scratch under many weights.

use itertools::{Itertools, iproduct};

use super::*;
use crate::algebra::bases::groebner::buchberger;
use crate::algebra::numbers::field::PrimeField;
use crate::algebra::testing::{random_polynomial, seeded};

#[test]
fn the_fan_holds_the_basis_of_every_weight_once() {
    let (control, mut rng) = (Control::default(), seeded(5));
    let ring = PolyRing::new(PrimeField::new(251).unwrap(), 3, Order::GREVLEX);
    let basis_in = |ring: &PolyRing<PrimeField>, generators: &[Poly<PrimeField>]| {
        buchberger::basis(ring, &ring.all_sorted(generators), &control).unwrap()
    };
    for count in [1, 2, 3].repeat(8) {
        let generators = (0..count).map(|_| random_polynomial(&mut rng, &ring, 4, 3)).collect_vec();
        let start = basis_in(&ring, &generators);
        let fan = groebner_fan(&ring, &start, MAX_CONES, &control).unwrap();
        assert_eq!(is_only_basis(&start), fan.len() == 1);
        for cone in &fan {
            assert_eq!(cone.polynomials, basis_in(&cone.ring, &start));
        }
        let found = fan.iter().map(|cone| leading_monomials(&cone.polynomials)).collect_vec();
        assert!(found.iter().all_unique());
        for (a, b, c) in iproduct!([1, 3, 17], [1, 4, 13], [2, 5, 19]) {
            let weighted = ring.with_order(Order::Weighted(vec![a, b, c], Box::new(Order::LEX)));
            assert!(found.contains(&leading_monomials(&basis_in(&weighted, &start))));
        }
    }
}

#[test]
fn a_fan_stops_at_its_limit() {
    let ring = PolyRing::new(PrimeField::LARGEST, 5, Order::GREVLEX);
    let sum = [ring.sum(&(0..5).map(|variable| ring.variable(variable)).collect_vec())];
    let size = |limit| groebner_fan(&ring, &sum, limit, &Control::default()).map(|fan| fan.len());
    assert_eq!((size(5), size(4)), (Ok(5), Err(Error::TooMany("cones in this fan", 4))));
}
