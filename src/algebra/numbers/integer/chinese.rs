//! Chinese remaindering of many numbers over one set of word-sized primes.
//!
//! With `M` the product of the primes, the number is the sum of `c_i * M / p_i` for digits
//! `c_i < p_i`. The sum is taken over a product tree, so long moduli get fast multiplication.
//!
//! Sources: GG13.

use num_bigint::BigUint;

use super::from_limbs;
use crate::algebra::tuning;

pub struct Remainders {
    modulus: BigUint,
    node: Node,
}

enum Node {
    /// The 64-bit digits of `M / p_i` for each prime.
    Leaf(Vec<Vec<u64>>),
    Split {
        middle: usize,
        halves: Box<[Remainders; 2]>,
    },
}

impl Remainders {
    pub fn new(primes: &[u32]) -> Self {
        if primes.len() <= tuning::DIRECT_REMAINDER_PRIMES {
            let modulus: BigUint = primes.iter().product();
            let cofactors = primes.iter().map(|p| (&modulus / p).to_u64_digits()).collect();
            return Self { modulus, node: Node::Leaf(cofactors) };
        }
        let middle = primes.len() / 2;
        let halves = Box::new([Self::new(&primes[..middle]), Self::new(&primes[middle..])]);
        Self {
            modulus: &halves[0].modulus * &halves[1].modulus,
            node: Node::Split { middle, halves },
        }
    }

    pub fn modulus(&self) -> &BigUint {
        &self.modulus
    }

    /// The number below `M` that is `digits[i] * M / p_i` modulo each `p_i`.
    pub fn combine(&self, digits: &[u32]) -> BigUint {
        self.sum(digits) % &self.modulus
    }

    fn sum(&self, digits: &[u32]) -> BigUint {
        match &self.node {
            Node::Leaf(cofactors) => {
                let mut columns = vec![0u128; self.modulus.iter_u64_digits().len() + 1];
                for (cofactor, &digit) in cofactors.iter().zip(digits) {
                    for (column, &limb) in columns.iter_mut().zip(cofactor) {
                        *column += u128::from(limb) * u128::from(digit);
                    }
                }
                let mut carry = 0;
                let limbs = columns.iter().map(|column| {
                    carry = (carry >> 64) + column;
                    carry as u64
                });
                from_limbs(&limbs.collect::<Vec<_>>())
            }
            Node::Split { middle, halves } => {
                let [left, right] = &**halves;
                left.sum(&digits[..*middle]) * &right.modulus
                    + right.sum(&digits[*middle..]) * &left.modulus
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_tree_gives_the_plain_sum() {
        let is_prime = |&n: &u32| num_prime::nt_funcs::is_prime64(n.into());
        for count in
            [1, 2, tuning::DIRECT_REMAINDER_PRIMES, tuning::DIRECT_REMAINDER_PRIMES + 1, 500]
        {
            let primes: Vec<u32> = (0..1 << 31).rev().filter(is_prime).take(count).collect();
            let digits: Vec<u32> = primes.iter().map(|p| p - p % 1000 - 1).collect();
            let modulus: BigUint = primes.iter().product();
            let plain: BigUint = primes.iter().zip(&digits).map(|(p, c)| &modulus / p * c).sum();
            assert_eq!(Remainders::new(&primes).combine(&digits), plain % modulus);
        }
    }
}
