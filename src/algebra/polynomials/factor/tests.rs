//! Products of known irreducible polynomials come apart again.

use itertools::Itertools;
use rand::RngExt;

use crate::algebra::Control;
use crate::algebra::numbers::field::{Field, Rng};
use crate::algebra::polynomials::domain::Domain;
use crate::algebra::polynomials::poly::{Order, Poly, PolyRing};
use crate::algebra::testing::{domains, random_over, seeded};

/// `a*x + b` with coprime a and b that lack x, or `x^k - y*(y*c + 1)`, which is Eisenstein at y.
fn irreducible(rng: &mut Rng, ring: &PolyRing<Domain>, control: &Control) -> Poly<Domain> {
    let (x, mul) =
        (rng.random_range(0..ring.variables), |f: &_, g: &_| ring.mul(f, g, control).unwrap());
    let y = ring.variable((x + 1) % ring.variables);
    let [a, c] = [(); 2].map(|()| {
        random_over(rng, ring, 3, 2).filter_map(|c, monomial| (monomial[x] == 0).then(|| c.clone()))
    });
    ring.monic(&match rng.random_range(1..4) {
        1 if !a.is_zero() => ring.add(&mul(&a, &ring.add(&ring.variable(x), &c)), &ring.one()),
        k => ring.sub(
            &ring.power(&ring.variable(x), k, control).unwrap(),
            &mul(&y, &ring.add(&mul(&y, &c), &ring.one())),
        ),
    })
}

#[test]
fn planted_factors_are_found_with_their_powers() {
    let (mut rng, control) = (seeded(24), &Control::default());
    for (field, variables) in itertools::iproduct!(domains(), [2, 2, 2, 3, 3, 4]) {
        let powers: &[u64] =
            if matches!(field, Domain::Functions(_)) { &[1, 2] } else { &[1, 1, 2] };
        let ring = PolyRing::new(field, variables, Order::GREVLEX);
        let planted = powers
            .iter()
            .map(|&power| (irreducible(&mut rng, &ring, control), power))
            .collect_vec();
        let f = planted.iter().fold(ring.one(), |f, (g, power)| {
            ring.mul(&f, &ring.power(g, *power, control).unwrap(), control).unwrap()
        });
        let found = ring.factor(&f, control).unwrap();
        let power_in = |list: &[(Poly<Domain>, u64)], g: &Poly<Domain>| {
            list.iter().filter(|(h, _)| h == g).map(|(_, power)| power).sum::<u64>()
        };
        assert!(
            planted.iter().chain(&found).all(|(g, _)| power_in(&planted, g) == power_in(&found, g)),
            "{planted:?}"
        );
    }
}

/// `g(x^k)` with g Eisenstein at 2 is irreducible, and has many factors modulo most primes.
#[test]
fn products_in_one_variable_are_recombined() {
    let (mut rng, control) = (seeded(25), &Control::default());
    let ring = PolyRing::new(Domain::Rationals, 1, Order::GREVLEX);
    for count in (1..6).cycle().take(25) {
        let mut eisenstein = || {
            let (degree, step) = (rng.random_range(1..5), rng.random_range(1..4));
            let mut coefficient = |k| {
                rng.random_range(-1_000_000..1_000_000i64) * 4 + if k == degree { 1 } else { 2 }
            };
            ring.monic(&ring.collect((0..=degree).map(|k| {
                (
                    ring.field.integer(&coefficient(k).into()),
                    ring.variable(0).leading_monomial().power(k * step).unwrap(),
                )
            })))
        };
        let planted = (0..count).map(|_| eisenstein()).collect_vec();
        let found = ring
            .factor(
                &planted.iter().fold(ring.one(), |f, g| ring.mul(&f, g, control).unwrap()),
                control,
            )
            .unwrap();
        assert!(
            found.len() == count
                && found.iter().all(|(g, power)| *power == 1 && planted.contains(g))
        );
    }
}

/// Its roots are the sums of five square roots, so modulo every prime its factors are tiny.
#[test]
fn a_polynomial_of_swinnerton_dyer_is_irreducible() {
    let (ring, control) = (PolyRing::new(Domain::Rationals, 2, Order::LEX), &Control::default());
    let (x, y) = (ring.variable(0), ring.variable(1));
    let moved = |f: &Poly<Domain>, to: &Poly<Domain>| {
        ring.substitute(f, &[(0, to, &ring.one())], control).unwrap().0
    };
    let f = [2, 3, 5, 7, 11].into_iter().fold(x.clone(), |f, prime| {
        let root =
            ring.sub(&ring.mul(&y, &y, control).unwrap(), &ring.constant(ring.field.word(prime)));
        ring.resultant(&moved(&f, &ring.add(&x, &y)), &root, 1, control).unwrap()
    });
    let g = moved(&f, &ring.add(&x, &ring.one()));
    assert_eq!(
        ring.factor(&ring.mul(&f, &g, control).unwrap(), control).unwrap(),
        [(f, 1), (g, 1)]
    );
}
