//! The factors whose roots are roots of unity. They split into very many pieces modulo every prime,
//! so they are taken out first.
//!
//! Floating point only says which are worth a trial division.

use std::f64::consts::TAU;

use num_bigint::BigInt;
use num_prime::nt_funcs::{factorize64, primes};
use num_traits::{ToPrimitive, Zero};

use super::Integral;
use crate::algebra::{Control, IntoVec, Result};

/// Some cyclotomic factors of a squarefree `f`, which are irreducible, and what is left.
pub fn split_cyclotomic(f: &Integral, control: &Control) -> Result<(Vec<Integral>, Integral)> {
    let spare = f.height().saturating_sub(900);
    let terms = (0u64..).zip(f.iter()).filter(|(_, c)| !c.is_zero());
    let terms = terms.map(|(k, c)| (k, (c >> spare).to_f64().unwrap_or(0.0))).into_vec();
    let tolerance = 1e-13 * f.len() as f64 * terms.iter().map(|term| term.1.abs()).sum::<f64>();
    let (mut found, mut rest) = (Vec::new(), f.clone());
    for order in orders(f.degree() as u64) {
        control.spend(5 * terms.len())?;
        // Near 1 and near -1, the values of many polynomials are tiny.
        let turns = (order.div_ceil(4)..).find(|&turns| num_integer::gcd(turns, order) == 1);
        if size_at(&terms, turns.unwrap_or(1), order) > tolerance {
            continue;
        }
        let factor = cyclotomic(order);
        if let Some(quotient) = rest.exact_quotient(&factor, control)? {
            found.push(factor);
            rest = quotient;
        }
    }
    Ok((found, rest))
}

/// Those whose polynomials have at most this degree, descending: large ones leave short quotients.
fn orders(max_degree: u64) -> Vec<u64> {
    let (primes, mut orders) = (primes(max_degree + 2), Vec::new());
    let mut pending = vec![(1, 1, 0)];
    while let Some((order, degree, first)) = pending.pop() {
        orders.push(order);
        for (index, &p) in primes
            .iter()
            .enumerate()
            .skip(first)
            .take_while(|&(_, &p)| degree * (p - 1) <= max_degree)
        {
            let powers = std::iter::successors(Some(1), |power| Some(power * p));
            let further =
                powers.map(|power| (order * power * p, degree * power * (p - 1), index + 1));
            pending.extend(further.take_while(|&(_, degree, _)| degree <= max_degree));
        }
    }
    orders.sort_unstable_by(|a, b| b.cmp(a));
    orders
}

/// The size of the value at the point `turns / order` of the way round the unit circle.
fn size_at(terms: &[(u64, f64)], turns: u64, order: u64) -> f64 {
    let point = |k: u64| (TAU * (k * turns % order) as f64 / order as f64).sin_cos();
    let (step, mut last, mut power, mut sum) = (point(1), 0, (0.0, 1.0), (0.0, 0.0));
    for &(k, c) in terms {
        power = match k - last {
            1 => (power.0 * step.1 + power.1 * step.0, power.1 * step.1 - power.0 * step.0),
            _ => point(k),
        };
        (sum, last) = ((sum.0 + c * power.0, sum.1 + c * power.1), k);
    }
    sum.0.hypot(sum.1)
}

/// A product and quotient of the `1 - x^d` for the divisors d of the order, as power series.
pub fn cyclotomic(order: u64) -> Integral {
    let (mut divisors, mut degree) = (vec![(order as usize, true)], order as usize);
    for p in factorize64(order).into_keys().map(|p| p as usize) {
        degree = degree / p * (p - 1);
        divisors = divisors
            .iter()
            .flat_map(|&(d, is_above)| [(d, is_above), (d / p, !is_above)])
            .into_vec();
    }
    let mut series = vec![BigInt::ZERO; degree + 1];
    series[0] = 1.into();
    for (d, is_above) in divisors {
        if is_above {
            (d..=degree).rev().for_each(|k| series[k] = &series[k] - &series[k - d]);
        } else {
            (d..=degree).for_each(|k| series[k] = &series[k] + &series[k - d]);
        }
    }
    Integral::new(series).primitive()
}
