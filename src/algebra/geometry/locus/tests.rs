use itertools::{Itertools, iproduct};

use super::*;
use crate::algebra::bases::groebner::{Algorithm, buchberger};
use crate::algebra::polynomials::domain::Scalar;
use crate::algebra::polynomials::poly::PolyRing;
use crate::algebra::testing::{random_over, random_polynomial, seeded};

#[test]
fn linear_systems_agree_with_buchberger() {
    let mut rng = seeded(81);
    for (parameters, unknowns, equations) in iproduct!(1..3, 1..4, 1..5) {
        let field = Domain::Rationals.with_parameters(parameters);
        let ring = PolyRing::new(field, unknowns, Order::GREVLEX);
        let generators = (0..equations).map(|_| random_over(&mut rng, &ring, 3, 1)).collect_vec();
        let (ideal, mut exact) = (Ideal::new(ring.clone(), generators), Engine::default());
        let mut own = linear::basis(&ideal, &exact).unwrap().unwrap();
        ring.sort_by_leading_monomial(&mut own);
        exact.algorithm = Algorithm::Buchberger;
        assert_eq!(own, ideal.basis(&Order::GREVLEX, &exact).unwrap().polynomials());
    }
}

#[test]
fn the_point_of_a_family_satisfies_its_equations() {
    let (mut rng, engine, mut points) = (seeded(82), &Engine::default(), 0);
    let ring = PolyRing::new(Domain::Rationals, 4, Order::GREVLEX);
    for _ in 0..40 {
        let generators = (0..2).map(|_| random_polynomial(&mut rng, &ring, 3, 3)).collect_vec();
        let locus = Locus::of(&Ideal::new(ring.clone(), generators.clone()), engine).unwrap();
        for prime in locus.primes().0 {
            let Family { free, point } = Family::of(prime, engine).unwrap();
            assert_eq!(free.len(), prime.size.dimension);
            let Some(point) = point else { continue };
            let images = point
                .iter()
                .enumerate()
                .map(|(v, x)| (v, &x.numerator, &x.denominator))
                .collect_vec();
            assert!(
                generators.iter().all(|f| ring
                    .substitute(f, &images, &engine.control)
                    .unwrap()
                    .0
                    .is_zero())
            );
            assert!(
                point
                    .iter()
                    .flat_map(|x| x.numerator.support().chain(x.denominator.support()))
                    .all(|v| free.contains(&v))
            );
            points += 1;
        }
    }
    assert!(points > 20);
}

/// Over a small field, every value of the parameters can be tried.
#[test]
fn exactly_one_case_holds_and_gives_the_basis() {
    let (mut rng, engine) = (seeded(83), &Engine::default());
    let control = &engine.control;
    for (field, order, round) in iproduct!(
        [Domain::Rationals, Domain::prime(5u32.into()).unwrap()],
        [Order::GREVLEX, Order::LEX],
        0..10
    ) {
        let ring =
            PolyRing::new(field.clone(), 4, Order::two_blocks((2, order), (2, Order::GREVLEX)));
        let generators = (0..2 + round % 2)
            .map(|_| random_polynomial(&mut rng, &ring, 2 + round % 3 / 2, 3))
            .collect_vec();
        let cases =
            groebner_system(&ring, 2, (&generators, &ring.one()), engine, &mut |_| {}).unwrap();
        for values in iproduct!(-2..=2, -2..=2) {
            let [a, b] = [values.0, values.1]
                .map(|n: i32| -> Scalar { field.integer(&n.into()) })
                .map(|n| ring.constant(n));
            let at = |polynomials: &[Poly<Domain>]| {
                let images = polynomials.iter().map(|f| {
                    ring.substitute(f, &[(2, &a, &ring.one()), (3, &b, &ring.one())], control)
                        .unwrap()
                        .0
                });
                images.filter(|f| !f.is_zero()).collect_vec()
            };
            let holding = cases
                .iter()
                .filter(|case| at(&case.zero).is_empty() && !at(&case.nonzero).is_empty());
            let Ok(case) = holding.exactly_one() else { panic!("{generators:?} at {values:?}") };
            let expected = buchberger::basis(&ring, &at(&generators), control).unwrap();
            assert_eq!(buchberger::reduced(&ring, &at(&case.basis), control).unwrap(), expected);
        }
    }
}
