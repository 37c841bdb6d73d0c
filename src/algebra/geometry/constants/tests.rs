use num_rational::BigRational;
use rand::{RngExt, SeedableRng};

use super::*;
use crate::algebra::numbers::integer::fraction;
use crate::algebra::polynomials::poly::Monomial;
use crate::algebra::runtime::chance::Rng;

fn root(n: u32, number: i64) -> Constant {
    Kind::Root(n, Expression::rational(BigInt::from(number).into())).into()
}

fn cosine(numerator: i64, denominator: i64) -> Constant {
    Kind::CosineOfPi(fraction(numerator.into(), denominator.into())).into()
}

/// The sum of the terms, each a coefficient and the exponents of the atoms.
fn expression(atoms: &[Constant], terms: &[(i64, &[u32])]) -> Expression {
    let ring = ring(atoms.len());
    let terms = terms.iter().map(|&(c, own)| (ring.field.integer(&c.into()), Monomial::new(own)));
    Expression::polynomial(atoms.to_vec(), ring.collect(terms))
}

#[test]
fn identities_are_found_and_near_misses_are_not() {
    let control = &Control::default();
    let atoms = [root(3, 2), root(3, 3), root(3, 6)];
    let zero = expression(&atoms, &[(1, &[1, 1, 0]), (-1, &[0, 0, 1])]);
    assert_eq!(zero.is_zero(control), Ok(true));
    let tiny = fraction(1.into(), BigInt::from(10).pow(500));
    let missed = Expression {
        numerator: ring(3).add(&zero.numerator, &ring(3).constant(tiny.into())),
        ..zero
    };
    assert_eq!(missed.sign(control), Ok(Some(std::cmp::Ordering::Greater)));
    let heptagon = [cosine(1, 7), cosine(2, 7), cosine(3, 7)];
    let half = expression(&heptagon, &[(1, &[1, 0, 0]), (-1, &[0, 1, 0]), (1, &[0, 0, 1])]);
    assert_eq!(half.as_rational(control), Ok(Some(fraction(1.into(), 2.into()))));
}

#[test]
fn a_cosine_is_a_root_of_its_polynomial_whose_degree_is_half_of_eulers_function() {
    let control = &Control::default();
    for denominator in 4..40i64 {
        let own = cosine(1, denominator);
        let minimal = own.minimal(control).unwrap();
        let coprime = (1..2 * denominator).filter(|k| num_integer::gcd(*k, 2 * denominator) == 1);
        assert_eq!(2 * minimal.degree(), coprime.count());
        assert!(
            own.enclosed(200, control).unwrap().apply(minimal, 200, control).unwrap().accuracy()
                <= 0
        );
    }
}

#[test]
fn digits_floors_and_minimal_polynomials_agree_with_floating_point() {
    let (control, mut rng) = (&Control::default(), Rng::seed_from_u64(32));
    for _ in 0..30 {
        let (n, a, b) = (rng.random_range(2..5), rng.random_range(2..30), rng.random_range(4..9));
        let [c, d] = [(); 2].map(|()| rng.random_range(1..50));
        let own = expression(&[root(n, 31 * a), cosine(1, b)], &[(c, &[1, 1]), (-d, &[0, 1])]);
        let naive = (c as f64 * (31.0 * a as f64).powf(1.0 / f64::from(n)) - d as f64)
            * (std::f64::consts::PI / b as f64).cos();
        let digits: f64 = own.decimals(15, control).unwrap()[0].to_string().parse().unwrap();
        assert!((digits - naive).abs() < 1e-10);
        assert_eq!(own.floor(control), Ok(BigRational::from_float(naive.floor())));
        let value = own.with_bits(400, control).unwrap().apply(
            &own.minimal(control).unwrap(),
            400,
            control,
        );
        assert!(value.unwrap().accuracy() <= 0);
    }
}
