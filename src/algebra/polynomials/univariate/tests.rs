//! The fast routines beside the classical ones, on polynomials long enough to need them.

use itertools::{Itertools, iproduct};
use num_bigint::{BigInt, BigUint};

use super::*;
use crate::algebra::Control;
use crate::algebra::numbers::field::{Field, PrimeField, Residues, Rng};
use crate::algebra::testing::{prime_fields, random_integer, seeded};

fn monic<F: Field>(ring: &UnivariateRing<F>, degree: usize, rng: &mut Rng) -> Dense<F> {
    ring.polynomial((0..degree).map(|_| ring.field.random(rng)).chain([ring.field.one()]))
}

#[test]
fn division_inversion_and_recurrences_invert_multiplication() {
    let (mut rng, control) = (seeded(10), Control::default());
    for (field, degree) in iproduct!(prime_fields(), (1..20).chain([1300])) {
        let ring = UnivariateRing::new(&field, &control);
        let (f, modulus) =
            (monic(&ring, 2 * degree + 130, &mut rng), monic(&ring, degree, &mut rng));
        let sparse = ring.sum_of_terms([(&1, 129), (&1, degree as u32 % 20)].into_iter()).unwrap();
        for divisor in [&modulus, &sparse] {
            let (quotient, remainder) = ring.div_rem(&f, divisor).unwrap();
            assert_eq!(ring.sub(&f, &ring.mul(&quotient, divisor).unwrap()), remainder);
            assert!(remainder.len() < divisor.len());
        }
        if let Some(inverse) = ring.inverse_mod(&f, &modulus).unwrap() {
            let (modulus, f) = (Modulus::new(ring, &modulus), ring.rem(&f, &modulus).unwrap());
            assert_eq!(modulus.mul(&f, &inverse).unwrap(), ring.one());
        }
        // The expansion of 1 / modulus at infinity has exactly that recurrence.
        let sequence =
            [vec![0; degree - 1], ring.reciprocal(&modulus, degree + 1).unwrap()].concat();
        assert_eq!(Modulus::new(ring, &modulus).sequence(&ring.one()).unwrap(), sequence[..degree]);
        assert_eq!(ring.minimal_recurrence(&sequence).unwrap(), modulus);
        assert_eq!(ring.numerator(&sequence, &modulus).unwrap(), ring.one());
    }
}

#[test]
fn half_a_gcd_gives_the_remainders_of_euclid() {
    let (mut rng, control) = (seeded(57), Control::default());
    for (field, degree) in
        iproduct!([2, 3, 32003].map(|p| PrimeField::new(p).unwrap()), [7, 900, 1701])
    {
        let ring = UnivariateRing::new(&field, &control);
        let mut pair = [degree, degree - 2].map(|degree| monic(&ring, degree, &mut rng));
        let mut plain = pair.clone();
        while plain[1].len() > degree.div_ceil(2) {
            plain = [plain[1].clone(), ring.rem(&plain[0], &plain[1]).unwrap()];
        }
        ring.apply(&ring.half_gcd(&pair).unwrap(), &mut pair).unwrap();
        assert_eq!(pair, plain);
    }
    let field = PrimeField::new(3).unwrap();
    let ring = UnivariateRing::new(&field, &control);
    let [common, a, b] = [50, 4300, 200].map(|degree| monic(&ring, degree, &mut rng));
    let other = ring.add(&ring.mul(&a, &b).unwrap(), &monic(&ring, 4299, &mut rng));
    let [f, g] = [&a, &other].map(|h| ring.mul(h, &common).unwrap());
    let gcd = ring.gcd(&f, &g).unwrap();
    assert!(ring.rem(&gcd, &common).unwrap().is_zero());
    let [f, g] = [f, g].map(|h| ring.div_rem(&h, &gcd).unwrap().0);
    assert_eq!(
        ring.mul_mod(&ring.inverse_mod(&g, &f).unwrap().unwrap(), &g, &f).unwrap(),
        ring.one()
    );
}

#[test]
fn substitution_is_horners_rule() {
    let (mut rng, control) = (seeded(58), Control::default());
    let field = Residues::new((BigUint::from(1u32) << 89) - 1u32);
    let ring = UnivariateRing::new(&field, &control);
    for (degree, uses) in iproduct!([1, 5, 40], [1, 9]) {
        let [f, value, divisor] =
            [33, degree - 1, degree].map(|degree| monic(&ring, degree, &mut rng));
        let expected = f.iter().rfold(Univariate::ZERO, |sum, c| {
            ring.add(&ring.mul_mod(&sum, &value, &divisor).unwrap(), &ring.polynomial([c.clone()]))
        });
        let modulus = Modulus::new(ring, &divisor);
        assert_eq!(modulus.substitution(&value, uses).unwrap().apply(&f).unwrap(), expected);
    }
}

#[test]
fn planted_irreducibles_modulo_a_prime_are_found() {
    let (mut rng, control) = (seeded(59), Control::default());
    for field in prime_fields() {
        let ring = UnivariateRing::new(&field, &control);

        let is_irreducible = |f: &Dense<PrimeField>| {
            let (modulus, mut power) = (Modulus::new(ring, f), ring.variable());
            (0..f.degree() / 2).all(|_| {
                power = modulus.power(&power, &field.characteristic()).unwrap();
                ring.gcd(f, &ring.sub(&power, &ring.variable())).unwrap().degree() == 0
            })
        };
        let planted = [1, 1, 2, 3, 3, 7, 23, 23, 23, 24, 61].map(|degree| {
            std::iter::repeat_with(|| monic(&ring, degree, &mut rng)).find(is_irreducible).unwrap()
        });
        let planted = planted.into_iter().unique().collect_vec();
        let f = ring.product(&planted).unwrap();
        for limit in [1, 2, 22, 23, 200] {
            let expected = planted.iter().filter(|g| g.degree() <= limit).counts();
            assert_eq!(ring.factors_up_to(&f, limit).unwrap().iter().counts(), expected);
        }
        let square = ring.mul(&f, &planted[0]).unwrap();
        assert_eq!(ring.roots(&square).unwrap().len(), ring.roots(&f).unwrap().len());
    }
}

#[test]
fn cyclotomic_factors_agree_with_the_general_method() {
    let (mut rng, control) = (seeded(60), &Control::default());
    for degree in (1..40).chain([105, 120]) {
        let mut binomial = vec![BigInt::ZERO; degree + 1];
        (binomial[0], binomial[degree]) = ((-1).into(), 1.into());
        let other = Integral::new(vec![random_integer(&mut rng, 70) * 4 + 2, 0.into(), 1.into()]);
        let f = Integral::product(&[Integral::new(binomial), other.clone()], control).unwrap();
        let (mut found, rest) = split_cyclotomic(&f, control).unwrap();
        assert_eq!(
            (found.len(), &rest),
            ((1..=degree).filter(|d| degree % d == 0).count(), &other)
        );
        found.push(rest);
        assert_eq!(
            factor_over_integers(&f, control).unwrap().iter().counts(),
            found.iter().counts()
        );
    }
}
