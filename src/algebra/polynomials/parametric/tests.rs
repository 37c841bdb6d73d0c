use itertools::Itertools;

use super::lower_set::{Bound, LowerSet};
use super::*;
use crate::algebra::polynomials::domain::Fraction;
use crate::algebra::polynomials::poly::{MonomialBuf, Order};
use crate::algebra::testing::{random_polynomial, seeded};

/// Polynomials in one variable with known coefficients. Its points fail where `obstacle` vanishes.
struct Planted {
    ring: PolyRing<Domain>,
    coefficients: Vec<Vec<Quotient>>,
    obstacle: Poly<Domain>,
}

impl Problem for Planted {
    type Trace = ();

    fn learn(&self, prime: PrimeField, point: &[u32]) -> Result<Option<(Image, ())>> {
        Ok(self.solve(prime, point)?.map(|image| (image, ())))
    }

    fn replay(&self, _: &(), batch: &Batch) -> Result<Option<Vec<Vec<Lanes>>>> {
        let quotient = |parts: &Quotient| {
            let values = batch.values(&self.ring.field, parts).unwrap();
            batch.field.div(&values[0], &values[1])
        };
        quotient(&[self.ring.one(), self.obstacle.clone()]);
        Ok(Some(self.coefficients.iter().map(|own| own.iter().map(quotient).collect()).collect()))
    }

    fn solve(&self, prime: PrimeField, point: &[u32]) -> Result<Option<Image>> {
        let value = |f| value_at(&self.ring.field, f, prime, point).filter(|&value| value != 0);
        let mut image = vec![Polynomial::zero(1); self.coefficients.len()];
        for (f, own) in izip!(&mut image, &self.coefficients) {
            for (power, [above, below]) in (0..own.len() as u32).rev().zip(own) {
                let Some((above, below)) = value(above).zip(value(below)) else { return Ok(None) };
                f.push_exponents(prime.div(&above, &below), std::iter::once(power));
            }
        }
        Ok(Some(image))
    }
}

#[test]
fn planted_rational_functions_are_found_in_lowest_terms() {
    let (mut rng, control) = (seeded(71), &Control::default());
    let bases =
        [0u32, 0, 2003, 32003].map(|p| Domain::prime(p.into()).unwrap_or(Domain::Rationals));
    for (base, parameters) in itertools::iproduct!(bases, 1..=5) {
        let ring = PolyRing::new(base, parameters, Order::GREVLEX);
        let mut random = |terms, degree| loop {
            let f = random_polynomial(&mut rng, &ring, terms, degree);
            if !f.is_zero() {
                break ring.primitive(&f);
            }
        };
        let factors = [random(3, 1), random(3, 2), random(4, 3), ring.variable(0)];
        let product = |chosen: &[usize]| {
            chosen
                .iter()
                .fold(ring.one(), |all, &own| ring.mul(&all, &factors[own], control).unwrap())
        };
        let shapes: [&[&[usize]]; 4] =
            [&[&[0, 0, 1], &[1], &[]], &[&[1, 2], &[3, 3]], &[&[0]], &[]];
        let coefficients = shapes.map(|denominators| {
            let tail = denominators.iter().map(|chosen| [random(6, 4), product(chosen)]);
            [[ring.one(), ring.one()]].into_iter().chain(tail).collect()
        });
        let planted = Planted {
            ring: ring.clone(),
            coefficients: coefficients.into(),
            obstacle: random(9, 3),
        };
        let found = interpolate(&planted, &ring, 1, &|_| Ok(()), control).unwrap().unwrap();
        for (f, expected) in found.iter().zip_eq(&planted.coefficients) {
            for ([above, below], [numerator, denominator]) in
                f.coefficients().iter().zip_eq(expected)
            {
                let expected: Fraction<_> = ring.fraction(numerator, denominator, control).unwrap();
                assert_eq!(ring.coprime_fraction(above, below), expected, "{ring:?}");
            }
        }
    }
}

#[test]
fn a_lower_set_holds_what_its_bounds_or_its_corners_allow() {
    let bound = |counted: [bool; 3], degree| Bound { counted: counted.into(), degree };
    let bounds =
        [bound([true; 3], 5), bound([true, false, false], 2), bound([false, true, true], 4)];
    let all = itertools::iproduct!(0..9, 0..9, 0..9)
        .filter(|(a, b, c)| a + b + c <= 5 && *a <= 2 && b + c <= 4);
    let all: Vec<MonomialBuf> = all.map(|(a, b, c)| [a, b, c].into_iter().collect()).collect();
    let set = LowerSet::within(3, &bounds, all.len()).unwrap();
    assert!(set.members.len() == all.len() && all.iter().all(|own| set.members.contains(own)));
    assert!(LowerSet::within(3, &bounds, all.len() - 1).is_none());
    let corners = all.iter().filter(|own| own.degree() == 5).map(|own| &**own);
    assert_eq!(LowerSet::below(3, corners).members, set.members);
}
