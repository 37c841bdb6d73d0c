//! QQ with square roots of integers. Unlike a root of a polynomial, each has its usual sign, so the
//! elements are complex numbers, and the real ones can be compared.

mod sum;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed};

pub use self::sum::SumOfRoots;
use crate::algebra::numbers::field::{Field, PrimeField};
use crate::algebra::numbers::integer::long::{product, quotient, remove_factor, root};
use crate::algebra::numbers::integer::{exact_root, fraction, gcd};
use crate::algebra::numbers::linalg::Span;
use crate::algebra::polynomials::domain::{Domain, Scalar};
use crate::algebra::polynomials::univariate::UnivariateRing;
use crate::algebra::{Control, Error, IntoVec, Ordered, Result};

/// An inverse takes about five times as long with each, and cannot be interrupted.
const MAX_ROOTS: usize = 10;

#[derive(Clone, Debug)]
pub struct SquareRoots {
    /// No product of some of them is a square.
    radicands: Vec<BigInt>,
    /// A tower with a step for each.
    domain: Domain,
}

impl SquareRoots {
    /// The least field with the roots of these numbers, none of which is zero.
    pub fn of(numbers: impl IntoIterator<Item = BigInt>) -> Result<Self> {
        let mut field = Self { radicands: Vec::new(), domain: Domain::Rationals };
        for number in numbers.into_iter().ordered_by_key(|n| (n.abs(), n.is_negative())) {
            if field.root(&number).is_some() {
                continue;
            }
            if field.radicands.len() == MAX_ROOTS {
                return Err(Error::TooMany("independent square roots", MAX_ROOTS));
            }
            let minimal = UnivariateRing::new(&field.domain, &Control::default()).integers(&[
                -&number,
                0.into(),
                1.into(),
            ]);
            field.domain = field.domain.extended(minimal);
            field.radicands.push(number);
        }
        Ok(field)
    }

    pub fn radicands(&self) -> &[BigInt] {
        &self.radicands
    }

    pub fn domain(&self) -> &Domain {
        &self.domain
    }

    /// The square root of a number other than zero, if it lies in this field. That of a negative
    /// one is above the axis.
    pub fn root(&self, number: &BigInt) -> Option<Scalar> {
        let base = independent(self.radicands.iter().chain([number]));
        let (two, control) = (PrimeField::new(2)?, &Control::default());
        let mut span =
            Span::of(&two, self.radicands.iter().map(|own| parities(own, &base)), control).ok()?;
        let chosen = span.relation(parities(number, &base), control).ok()??;
        let radicands = self.radicands.iter().zip(&chosen).filter(|&(_, &bit)| bit == 1);
        let (factor, radicand) =
            radicands.fold((BigInt::one(), BigInt::one()), |root, (own, _)| times_root(root, own));
        let coefficient = fraction(
            root(product(number, &radicand).magnitude(), 2).into(),
            factor * radicand.abs(),
        );
        Some(monomial(&self.domain, &chosen, coefficient))
    }

    /// `None` unless the sum lies in this field.
    pub fn element(&self, sum: &SumOfRoots) -> Option<Scalar> {
        let field = &self.domain;
        sum.terms().iter().try_fold(field.zero(), |total, (c, radicand)| {
            Some(field.add(&total, &field.mul(&field.rational(c)?, &self.root(radicand)?)))
        })
    }

    pub fn sum(&self, element: &Scalar) -> SumOfRoots {
        let terms = terms(element, &self.radicands).into_iter();
        SumOfRoots::new(terms.map(|(c, (factor, radicand))| (c * factor, radicand)).into_vec())
    }
}

/// A whole factor, and a radicand.
type Root = (BigInt, BigInt);

fn times_root((factor, radicand): Root, other: &BigInt) -> Root {
    let common = gcd(&radicand, other);
    let sign = if radicand.is_negative() && other.is_negative() { -1 } else { 1 };
    (factor * &common * sign, radicand / &common * (other / common))
}

fn terms(element: &Scalar, radicands: &[BigInt]) -> Vec<(BigRational, Root)> {
    let (Scalar::Algebraic(parts), Some((last, earlier))) = (element, radicands.split_last())
    else {
        return vec![(element.rational(), (BigInt::one(), BigInt::one()))];
    };
    let raised = |(power, part)| {
        let terms = terms(part, earlier).into_iter();
        terms.map(move |(c, root)| (c, if power == 1 { times_root(root, last) } else { root }))
    };
    parts.iter().enumerate().flat_map(raised).into_vec()
}

/// The product of the roots with the power 1, and a number.
fn monomial(field: &Domain, powers: &[u32], coefficient: BigRational) -> Scalar {
    let (Domain::Extension(extension), Some((&last, earlier))) = (field, powers.split_last())
    else {
        return coefficient.into();
    };
    let lower = field.lift(monomial(extension.base(), earlier, coefficient));
    if last == 1 { field.mul(&lower, &field.symbols()[0]) } else { lower }
}

/// Pairwise coprime numbers, none a square, of whose powers each radicand is a product.
fn independent<'a>(radicands: impl Iterator<Item = &'a BigInt> + Clone) -> Vec<BigInt> {
    let (mut pending, mut found) =
        (radicands.clone().map(BigInt::abs).into_vec(), Vec::<BigInt>::new());
    while let Some(number) = pending.pop() {
        if number <= BigInt::one() {
            continue;
        }
        match found.iter().position(|known| !gcd(known, &number).is_one()) {
            Some(index) => {
                let known = found.swap_remove(index);
                let common = gcd(&known, &number);
                pending.extend([quotient(&known, &common), quotient(&number, &common), common]);
            }
            None => match exact_root(number.magnitude(), 2) {
                Some(root) => pending.push(root.into()),
                None => found.push(number),
            },
        }
    }
    found.extend(radicands.into_iter().any(BigInt::is_negative).then(|| BigInt::from(-1)));
    found
}

/// The exponent of each number of the `base` in `number`, modulo 2.
fn parities(number: &BigInt, base: &[BigInt]) -> Vec<u32> {
    let parity = |divisor: &BigInt| {
        if divisor.is_negative() {
            return u32::from(number.is_negative());
        }
        (remove_factor(&mut number.magnitude().clone(), divisor.magnitude()) % 2) as u32
    };
    base.iter().map(parity).into_vec()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn roots_square_to_their_numbers_and_have_the_usual_sign() {
        let large = 1_000_003i64 * 1_000_003 * 1_000_033;
        let field = SquareRoots::of([6, -10, 15, 24, -21, large].map(BigInt::from)).unwrap();
        assert_eq!(field.radicands().len(), 5);
        for number in [1, 4, 10, -1, -6, 90, 14, -35, 1_000_033, -6 * large].map(BigInt::from) {
            let root = field.root(&number).unwrap();
            assert_eq!(field.domain().mul(&root, &root), field.domain().integer(&number));
            let sum = field.sum(&root);
            let [(coefficient, radicand)] = sum.terms() else { panic!("{sum:?}") };
            assert!(coefficient.is_positive() && radicand.sign() == number.sign());
            assert_eq!(field.element(&sum), Some(root));
        }
        assert_eq!(field.root(&2.into()), None);
    }
}
