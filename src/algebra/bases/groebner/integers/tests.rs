use itertools::iproduct;
use rand::RngExt;

use super::*;
use crate::algebra::bases::ideal::systems::{cyclic, katsura};
use crate::algebra::polynomials::poly::Monomial;
use crate::algebra::testing::{orders, random_monomial, seeded};

fn ring(variables: usize, order: Order) -> PolyRing<Domain> {
    PolyRing { is_integral: true, ..PolyRing::new(Domain::Rationals, variables, order) }
}

fn whole(c: &Scalar) -> BigInt {
    c.rational().to_integer()
}

/// The definition, with every pair and with only exact divisions.
fn assert_is_reduced_strong_basis(
    ring: &PolyRing<Domain>,
    basis: &[Poly<Domain>],
    generators: &[Poly<Domain>],
) {
    let multiple = |g: &Poly<Domain>, c: BigInt, lead: &Monomial| {
        let shift = lead.without(g.leading_monomial());
        ring.mul(g, &ring.collect([(ring.field.integer(&c), shift)]), &Control::default()).unwrap()
    };
    let assert_member = |mut f: Poly<Domain>| {
        while !f.is_zero() {
            let (c, lead) = (whole(f.leading_coefficient()), f.leading_monomial().to_owned());
            let fits = |g: &&Poly<Domain>| {
                g.leading_monomial().divides(&lead)
                    && c.is_multiple_of(&whole(g.leading_coefficient()))
            };
            let g = basis.iter().find(fits).expect("a leading term divides");
            f = ring.sub(&f, &multiple(g, &c / whole(g.leading_coefficient()), &lead));
        }
    };
    generators.iter().cloned().for_each(assert_member);
    for (f, g) in iproduct!(basis, basis).filter(|(f, g)| f != g) {
        let ([a, b], lead) = (
            [f, g].map(|own| whole(own.leading_coefficient())),
            f.leading_monomial().lcm(g.leading_monomial()),
        );
        let bezout = a.extended_gcd(&b);
        assert_member(
            ring.sub(&multiple(f, &b / &bezout.gcd, &lead), &multiple(g, &a / &bezout.gcd, &lead)),
        );
        assert_member(ring.add(&multiple(f, bezout.x, &lead), &multiple(g, bezout.y, &lead)));
        let mut reducible = f.terms().filter(|(_, own)| g.leading_monomial().divides(own));
        assert!(
            a.is_positive()
                && reducible.all(|(c, _)| (BigInt::ZERO..b.clone()).contains(&whole(c)))
        );
    }
}

#[test]
fn a_basis_is_strong_and_its_cofactors_add_up() {
    let (mut rng, engine) = (seeded(40), Engine::default());
    for (order, modulus, _) in iproduct!(orders(2), [0, 0, 0, 7, 12, 64, 1001], 0..3) {
        let ring = ring(2, order);
        let mut term =
            |_| (ring.field.word(rng.random_range(-9..=9)), random_monomial(&mut rng, 2, 2));
        let mut generators = (0..3).map(|_| ring.collect((0..3).map(&mut term))).into_vec();
        generators.push(ring.constant(ring.field.word(modulus)));
        let basis = engine.basis(&Task::new(&ring, generators.clone())).unwrap().basis;
        assert_is_reduced_strong_basis(&ring, &basis, &generators);
        for (row, g) in
            engine.cofactors(&ring, &basis, &generators).unwrap().unwrap().iter().zip(&basis)
        {
            assert!(row.iter().flat_map(|h| h.coefficients()).all(|c| c.rational().is_integer()));
            let pairs = row.iter().zip(&generators).map(<[_; 2]>::from).into_vec();
            assert_eq!(ring.dot(&pairs, &engine.control).as_ref(), Ok(g));
        }
    }
}

/// These take the routes through the basis over QQ.
#[test]
fn members_from_over_the_rationals_change_nothing() {
    let (engine, graded, lex) = (Engine::default(), ring(4, Order::GREVLEX), ring(4, Order::LEX));
    let inconsistent = [katsura(&graded), cyclic(&graded).split_off(3)].concat();
    let constant =
        engine.constant_member(&Task::new(&graded, inconsistent.clone())).unwrap().unwrap();
    let basis = |ring, generators: &[_]| {
        StrongBasis::of(ring, generators, false, &engine.control).unwrap().reduced().unwrap()
    };
    assert_is_reduced_strong_basis(&graded, &basis(&graded, &inconsistent), &[constant]);

    let start = basis(&graded, &katsura(&graded));
    let multiples = engine.whole_multiples(&Task::new(&lex, katsura(&lex)), &start).unwrap();
    assert_eq!(multiples.len(), 4);
    assert_is_reduced_strong_basis(&graded, &start, &multiples);
}
