//! Decompositions of ideals that were built from known primes, and then disguised.

use std::sync::Arc;

use rand::RngExt;

use super::*;
use crate::algebra::Control;
use crate::algebra::numbers::field::{Field, Rng};
use crate::algebra::polynomials::poly::Monomial;
use crate::algebra::testing::{domains, random_monomial, seeded};

/// From terms, each a coefficient and the exponents of x, y and z.
fn polynomial(ring: &PolyRing<Domain>, terms: &[(i128, [u32; 3])]) -> Poly<Domain> {
    let term = |(c, exponents): &(i128, [u32; 3])| {
        (ring.field.word(*c), Monomial::new(exponents).to_owned())
    };
    ring.collect(terms.iter().map(term))
}

/// Over every field: a plane, a cone, a twisted cubic, a hyperbola, a line and a point.
fn known_primes(ring: &PolyRing<Domain>) -> Vec<Polynomials> {
    let ([x, y, z], binomial) =
        ([0, 1, 2].map(|v| ring.variable(v)), |a, b| polynomial(ring, &[(1, a), (-1, b)]));
    vec![
        vec![x.clone()],
        vec![binomial([1, 1, 0], [0, 0, 2])],
        vec![binomial([2, 0, 0], [0, 1, 0]), binomial([3, 0, 0], [0, 0, 1])],
        vec![binomial([1, 1, 0], [0, 0, 0]), z.clone()],
        vec![x.clone(), y.clone()],
        vec![x, y, z],
    ]
}

/// The image under some shears and shifts, which are invertible.
fn disguised(ring: &PolyRing<Domain>, mut prime: Polynomials, rng: &mut Rng) -> Polynomials {
    for _ in 0..rng.random_range(0..4) {
        let (moved, step) = (rng.random_range(0..3), rng.random_range(1..4));
        let other = if step == 3 { ring.one() } else { ring.variable((moved + step) % 3) };
        let factor = ring.field.symbols().pop().filter(|_| rng.random_ratio(1, 3));
        let factor = factor.unwrap_or_else(|| ring.field.word(rng.random_range(-2..3)));
        let image = ring.add(&ring.variable(moved), &ring.scale(&other, &factor));
        for f in &mut prime {
            *f =
                ring.substitute(f, &[(moved, &image, &ring.one())], &Control::default()).unwrap().0;
        }
    }
    prime
}

/// Checks everything that the decompositions of one ideal claim, and gives its minimal primes.
fn decomposed(with: &Decomposer, ideal: &Ideal) -> Vec<Part> {
    let (whole, control) = (with.part(ideal).unwrap(), with.control());
    let components = with.primary_decomposition(ideal).unwrap();
    let (primaries, primes): (Vec<_>, Vec<_>) =
        components.into_iter().map(|own| (own.primary, own.prime)).unzip();
    let ideals = primaries.iter().map(Part::ideal).collect_vec();
    assert_eq!(with.with_basis(with.operations().intersection(&ideals).unwrap()).unwrap(), whole);
    assert!(primes.is_sorted_by(|a, b| a.compare(b).is_lt()));
    for (index, (primary, prime)) in ideals.iter().zip(&primes).enumerate() {
        assert!(with.is_primary(primary).unwrap() && with.is_prime(&prime.ideal()).unwrap());
        assert_eq!(with.minimal_primes(primary).unwrap(), std::slice::from_ref(prime));
        assert_ne!(
            with.intersection(&[&primaries[..index], &primaries[index + 1..]].concat()).unwrap(),
            whole
        );
    }
    let minimal = with.minimal_primes(ideal).unwrap();
    assert_eq!(minimal, without_embedded(primes, control));
    let shared = Arc::new(Ideal::new(with.ring.clone(), ideal.generators().to_vec()));
    let radical = with.part(&with.radical(&shared).unwrap()).unwrap();
    assert_eq!(radical, with.intersection(&minimal).unwrap());
    assert_eq!(with.is_radical(&shared), Ok(radical == whole));
    let top = primaries.iter().filter(|own| own.size.dimension == primaries[0].size.dimension);
    let top = with.intersection(&top.cloned().collect_vec()).unwrap();
    assert_eq!(with.equidimensional_part(ideal).unwrap().or(whole), top);
    minimal
}

fn without_embedded(mut primes: Vec<Part>, control: &Control) -> Vec<Part> {
    primes.sort_by(Part::compare);
    primes.dedup();
    let is_minimal = |prime: &&Part| {
        primes
            .iter()
            .all(|other| other == *prime || !prime.contains(other.polynomials(), control).unwrap())
    };
    primes.iter().filter(is_minimal).cloned().collect()
}

#[test]
fn products_and_intersections_of_known_primes_come_apart_over_every_field() {
    let (mut rng, engine) = (seeded(80), &Engine::default());
    for (field, round) in itertools::iproduct!(domains(), 0..6) {
        let count = if field.symbols().is_empty() { 3 } else { 2 };
        let with = Decomposer::new(&PolyRing::new(field, 3, Order::GREVLEX), engine);
        let planted = (0..count).map(|_| {
            let prime = known_primes(&with.ring).swap_remove(rng.random_range(0..6));
            with.generated(disguised(&with.ring, prime, &mut rng)).unwrap().unwrap()
        });
        let planted = planted.collect_vec();
        let combined = planted.iter().map(Part::ideal).reduce(|a, b| {
            let basis = if round % 2 == 0 {
                with.operations().product(&a, &b)
            } else {
                with.operations().intersection([&a, &b])
            };
            Ideal::from_basis(basis.unwrap())
        });
        assert_eq!(
            decomposed(&with, &combined.unwrap()),
            without_embedded(planted, with.control())
        );
    }
}

#[test]
fn monomial_ideals_come_apart_as_other_ideals_do() {
    let (mut rng, engine) = (seeded(81), &Engine::default());
    let with = Decomposer::new(&PolyRing::new(Domain::Rationals, 4, Order::GREVLEX), engine);
    for count in (0..7).cycle().take(40) {
        let monomials =
            (0..count).map(|_| random_monomial(&mut rng, 4, 4).times_variable(count % 4).unwrap());
        decomposed(
            &with,
            &Ideal::new(with.ring.clone(), monomials.map(|own| with.ring.monomial(&own)).collect()),
        );
    }
}

#[test]
fn conjugate_and_inseparable_zeros_are_told_apart() {
    let engine = &Engine::default();
    let prime = |p: u32| Domain::prime(p.into()).unwrap();
    let parameter = prime(2).with_parameters(1);
    let (x2, y2, z, one) = ([2, 0, 0], [0, 2, 0], [0, 0, 1], [0, 0, 0]);
    let roots_of_z = [vec![(1, x2), (-1, z)], vec![(1, y2), (-1, z)]];
    let cubes = [
        vec![(1, [3, 0, 0]), (1, [0, 0, 4]), (1, [0, 0, 2])],
        vec![(1, [0, 3, 0]), (1, [0, 0, 5]), (1, [0, 0, 7])],
    ];
    let of_unity =
        [vec![(1, x2), (1, [1, 0, 0]), (1, one)], vec![(1, y2), (1, [0, 1, 0]), (1, one)]];
    for (field, equations, count, is_radical) in [
        (Domain::Rationals, &roots_of_z, 2, true),
        (prime(2), &roots_of_z, 1, false),
        (prime(3), &cubes, 1, false),
        (prime(2), &of_unity, 2, true),
        (Domain::Rationals, &of_unity, 2, true),
    ] {
        let with = Decomposer::new(&PolyRing::new(field, 3, Order::GREVLEX), engine);
        let ideal = Ideal::new(
            with.ring.clone(),
            equations.iter().map(|terms| polynomial(&with.ring, terms)).collect(),
        );
        assert_eq!(decomposed(&with, &ideal).len(), count);
        assert_eq!(with.is_radical(&ideal.into()), Ok(is_radical));
    }

    // With x^2 = a and y^2 = a + 1, each polynomial is irreducible, but (x + y + 1)^2 = 0.
    let ring = PolyRing::new(parameter.clone(), 3, Order::GREVLEX);
    let minus_a = ring.constant(parameter.symbols().remove(0));
    let equations = [vec![(1, x2)], vec![(1, y2), (1, one)], vec![(1, z)]]
        .map(|terms| ring.add(&polynomial(&ring, &terms), &minus_a));
    let primes =
        decomposed(&Decomposer::new(&ring, engine), &Ideal::new(ring.clone(), equations.into()));
    assert_eq!(primes.iter().map(|own| own.size.degree.clone()).collect_vec(), [2.into()]);
}
