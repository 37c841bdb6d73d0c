//! The primes of the transform, and their roots of unity.

use std::sync::{Arc, Mutex, PoisonError};

/// Each is 1 modulo 2^25.
pub const PRIMES: [u32; 3] = [1_811_939_329, 2_013_265_921, 2_113_929_217];

/// One that is no square, modulo each.
const NON_SQUARES: [u32; 3] = [13, 31, 5];

/// A longer table is not kept between products.
const KEPT_LENGTH: usize = 1 << 20;

/// At least `count` roots, times 2^32. Those at `2k` and `2k + 1` square to plus and minus that at
/// `k`, so one table serves every length.
pub fn roots(index: usize, count: usize) -> Arc<[u32]> {
    static TABLES: [Mutex<Option<Arc<[u32]>>>; 3] = [const { Mutex::new(None) }; 3];
    let mut kept = TABLES[index].lock().unwrap_or_else(PoisonError::into_inner);
    match &*kept {
        Some(table) if table.len() >= count => Arc::clone(table),
        _ if count > KEPT_LENGTH => table(index, count),
        _ => Arc::clone(kept.insert(table(index, count))),
    }
}

fn table(index: usize, count: usize) -> Arc<[u32]> {
    let prime = PRIMES[index];
    let mut table = Vec::with_capacity(count);
    table.push(((1 << 32) % u64::from(prime)) as u32);
    while table.len() < count {
        let root = power(NON_SQUARES[index], (prime - 1) / (4 * table.len() as u32), prime);
        let (ratio, known) = ((u64::from(root) << 32) / u64::from(prime), table.len());
        table.extend_from_within(..);
        // Shoup's multiplication, which needs no division.
        for entry in &mut table[known..] {
            let quotient = ((u64::from(*entry) * ratio) >> 32) as u32;
            let rest = entry.wrapping_mul(root).wrapping_sub(quotient.wrapping_mul(prime));
            *entry = rest.min(rest.wrapping_sub(prime));
        }
    }
    table.into()
}

pub const fn product(a: u32, b: u32, prime: u32) -> u32 {
    (a as u64 * b as u64 % prime as u64) as u32
}

pub const fn power(base: u32, exponent: u32, prime: u32) -> u32 {
    if exponent == 0 {
        return 1;
    }
    let even = power(product(base, base, prime), exponent / 2, prime);
    if exponent % 2 == 1 { product(even, base, prime) } else { even }
}
