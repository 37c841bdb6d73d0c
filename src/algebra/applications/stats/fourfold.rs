//! Fisher's test on a table of two rows and two columns, in constant memory.
//!
//! Its tables lie on a line. The chance of each follows from its neighbour's, and falls on both sides of the likeliest.

use std::cmp::Ordering;

use itertools::Itertools;
use num_bigint::BigInt;

use super::Probability;
use super::network::TOO_LARGE;
use super::scores::{fixed, floating};
use crate::algebra::numbers::integer::long::product;
use crate::algebra::{Control, Ordered, Result};

/// Between the observed table and the likeliest, or across the bulk of the distribution.
const MAX_STEPS: u128 = 1 << 30;

/// A table whose logarithm lies this far below the others in a sum does not change that.
const NEGLIGIBLE: f64 = 60.0;

/// Logarithms that are closer than this, beside their size, are compared exactly.
const NEAR: f64 = 1e-12;

/// Row by row.
type Table = [u128; 4];

/// The chance of the tables that are at most as probable as this one.
pub fn p_value(counts: [u64; 4], control: &Control) -> Result<Probability> {
    let observed = counts.map(u128::from);
    let (likeliest, own) = from_likeliest(observed, control)?;
    // The sums are multiples of the chances of the likeliest table and of the observed one.
    let (mut all, mut extreme) = (0.0, 0.0);
    for is_upwards in [false, true] {
        let first = is_upwards.then_some((likeliest, 0));
        for (table, logarithm) in first.into_iter().chain(outwards(likeliest, is_upwards)) {
            control.check()?;
            let above = floating(logarithm - own);
            if above < -NEGLIGIBLE {
                break;
            }
            let is_near = above.abs() <= NEAR * (1.0 - floating(own));
            let is_extreme = if is_near { compare(table, observed).is_le() } else { above < 0.0 };
            if is_extreme {
                extreme += above.exp();
            }
            all += floating(logarithm).exp();
        }
    }
    Ok(Probability { ln: floating(own) + (extreme / all).ln() })
}

/// The chance of the tables whose first count is at least as large as this one's, or else as small.
pub fn one_sided(counts: [u64; 4], is_upwards: bool, control: &Control) -> Result<Probability> {
    let observed = counts.map(u128::from);
    let (likeliest, own) = from_likeliest(observed, control)?;
    // As a multiple of the chance of the start, which is not counted.
    let tail = |start: Table, is_upwards: bool| {
        let logarithms = outwards(start, is_upwards).map(|(_, own)| floating(own));
        logarithms
            .take_while(|&own| own >= -NEGLIGIBLE)
            .try_fold(0.0, |sum, own| control.check().map(|()| sum + own.exp()))
    };
    let ln = floating(own) - (1.0 + tail(likeliest, true)? + tail(likeliest, false)?).ln();
    let leads_outwards = observed == likeliest || (observed[0] > likeliest[0]) == is_upwards;
    Ok(Probability {
        ln: match leads_outwards {
            true => ln + tail(observed, is_upwards)?.ln_1p(),
            false => (-ln.exp() * tail(observed, !is_upwards)?).ln_1p(),
        },
    })
}

/// The likeliest table with the same margins, and the logarithm of the chance of this one over that.
fn from_likeliest([a, b, c, d]: Table, control: &Control) -> Result<(Table, i128)> {
    let mode = (a + b + 1).checked_mul(a + c + 1).ok_or(TOO_LARGE)? / (a + b + c + d + 2);
    let likeliest = [mode, a + b - mode, a + c - mode, d + mode - a];
    if mode.abs_diff(a).max(likeliest.iter().min().map_or(0, |own| 12 * own.isqrt())) > MAX_STEPS {
        return Err(TOO_LARGE);
    }
    let mut own = 0;
    for (_, logarithm) in outwards(likeliest, a > mode).take(mode.abs_diff(a) as usize) {
        control.check()?;
        own = logarithm;
    }
    Ok((likeliest, own))
}

/// The further tables in one direction, with the logarithms of their chances over that of the start.
fn outwards(start: Table, is_upwards: bool) -> impl Iterator<Item = (Table, i128)> {
    let step = move |&([a, b, c, d], logarithm): &(Table, i128)| {
        let (next, above, below) = match is_upwards {
            true => {
                ([a + 1, b.checked_sub(1)?, c.checked_sub(1)?, d + 1], b * c, (a + 1) * (d + 1))
            }
            false => {
                ([a.checked_sub(1)?, b + 1, c + 1, d.checked_sub(1)?], a * d, (b + 1) * (c + 1))
            }
        };
        // No step from the likeliest table outwards gains.
        Some((next, logarithm - fixed(((below - above) as f64 / above as f64).ln_1p())))
    };
    std::iter::successors(Some((start, 0)), step).skip(1)
}

/// Their chances, which are inverse to the products of the factorials of their counts.
fn compare(one: Table, other: Table) -> Ordering {
    let pairs = || one.into_iter().ordered().zip(other.into_iter().ordered());
    let excess = |factors: &mut dyn Iterator<Item = u128>| {
        factors.map(BigInt::from).tree_reduce(|a, b| product(&a, &b)).unwrap_or(1.into())
    };
    excess(&mut pairs().flat_map(|(a, b)| a + 1..=b))
        .cmp(&excess(&mut pairs().flat_map(|(a, b)| b + 1..=a)))
}
