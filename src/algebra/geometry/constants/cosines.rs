//! The minimal polynomial of the cosine of a rational multiple of π, from the cyclotomic polynomial.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::ToPrimitive;

use crate::algebra::polynomials::univariate::{Integral, cyclotomic};
use crate::algebra::{Control, Error, IntoVec, Result};

const MAX_ORDER: u64 = 10_000;

/// Requires an irrational cosine.
pub fn minimal(multiple: &BigRational, control: &Control) -> Result<Integral> {
    let order = (multiple / BigInt::from(2)).denom().to_u64().filter(|&own| own <= MAX_ORDER);
    let cyclotomic = cyclotomic(order.ok_or(Error::TooLarge("the polynomial of this cosine"))?);
    // It is symmetric, and z^k + z^-k is twice the k-th Chebyshev polynomial of the cosine.
    let half = cyclotomic.degree() / 2;
    let (mut sum, mut earlier, mut current) =
        (vec![BigInt::ZERO; half + 1], vec![2.into()], vec![0.into(), 2.into()]);
    sum[0] = cyclotomic[half].clone();
    for c in &cyclotomic[half + 1..] {
        control.spend(100 * half)?;
        sum.iter_mut().zip(&current).for_each(|(total, own): (_, &BigInt)| *total += c * own);
        let mut next =
            [BigInt::ZERO].into_iter().chain(current.iter().map(|own| own * 2)).into_vec();
        next.iter_mut().zip(&earlier).for_each(|(own, lower): (_, &BigInt)| *own -= lower);
        earlier = std::mem::replace(&mut current, next);
    }
    Ok(Integral::new(sum).primitive())
}
