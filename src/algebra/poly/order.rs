//! Monomial orders. The first variable is the largest unless an order says otherwise.

use std::cmp::Ordering;

use itertools::Itertools;
use rayon::prelude::*;

use super::monomial::{Exponent, Monomial};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Order {
    Named(NamedOrder),
    /// By weights, then by another order. Only ties within positive weights may be broken by negative ones.
    Weighted(Vec<i64>, Box<Order>),
    /// By the first run of variables, then by the next, and so on.
    Blocks(Vec<Block>),
    /// By the weights of each row in turn. The columns are independent, and each starts positive.
    Matrix(Vec<Vec<i64>>),
}

/// The orders that are defined for any number of variables.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NamedOrder {
    Lex,
    GrLex,
    GrevLex,
    /// Lex from the last variable.
    InvLex,
    /// The order of Buchberger's paper of 1970: grevlex from the last variable.
    B1970,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Block {
    pub variables: usize,
    pub order: Order,
}

impl Order {
    pub const LEX: Self = Self::Named(NamedOrder::Lex);
    pub const GREVLEX: Self = Self::Named(NamedOrder::GrevLex);

    /// Two runs of variables, each with its number of variables and its order.
    pub fn two_blocks(first: (usize, Order), second: (usize, Order)) -> Self {
        Self::Blocks([first, second].map(|(variables, order)| Block { variables, order }).into())
    }

    pub fn compare(&self, a: &Monomial, b: &Monomial) -> Ordering {
        let by_weights = |weights: &[i64]| weigh(weights, a).cmp(&weigh(weights, b));
        let (left, right) = (a.exponents(), b.exponents());
        match self {
            Self::Named(NamedOrder::Lex) => left.cmp(right),
            Self::Named(NamedOrder::InvLex) => left.iter().rev().cmp(right.iter().rev()),
            Self::Named(graded) => a.degree().cmp(&b.degree()).then_with(|| match graded {
                NamedOrder::GrevLex => right.iter().rev().cmp(left.iter().rev()),
                NamedOrder::B1970 => right.cmp(left),
                _ => left.cmp(right),
            }),
            Self::Weighted(weights, ties) => by_weights(weights).then_with(|| ties.compare(a, b)),
            Self::Blocks(blocks) => first_difference(
                parts(blocks, left)
                    .zip(parts(blocks, right))
                    .map(|((order, a), (_, b))| order.compare(a, b)),
            ),
            Self::Matrix(rows) => first_difference(rows.iter().map(|row| by_weights(row))),
        }
    }

    /// The indices `0..count`, sorted so that their monomials descend.
    pub fn descending<'a>(
        &self,
        count: usize,
        monomial: impl Fn(usize) -> &'a Monomial + Sync,
    ) -> Vec<usize> {
        let largest =
            (0..count).flat_map(|index| monomial(index).exponents()).max().map_or(0, |&e| e);
        let key = |index| {
            let mut key = SortKey { bits: 0, free: u128::BITS };
            self.write_key(monomial(index), largest, &mut key);
            ([(key.bits >> 64) as u64, key.bits as u64], index)
        };
        let mut keyed: Vec<_> = (0..count).into_par_iter().with_min_len(1024).map(key).collect();
        keyed.par_sort_unstable_by(|a, b| {
            b.0.cmp(&a.0).then_with(|| self.compare(monomial(b.1), monomial(a.1)))
        });
        keyed.into_iter().map(|(_, index)| index).collect()
    }

    /// The weights that [`Order::compare`] looks at, in its sequence.
    pub fn rows(&self, variables: usize) -> Vec<Vec<i64>> {
        let ones_where = |holds: &dyn Fn(usize) -> bool| {
            (0..variables).map(|variable| i64::from(holds(variable))).collect_vec()
        };
        let row = |named: NamedOrder, k: usize| match named {
            NamedOrder::Lex => ones_where(&|variable| variable == k),
            NamedOrder::InvLex => ones_where(&|variable| variable + k + 1 == variables),
            NamedOrder::GrLex => ones_where(&|variable| k == 0 || variable + 1 == k),
            NamedOrder::GrevLex => ones_where(&|variable| variable + k < variables),
            NamedOrder::B1970 => ones_where(&|variable| variable >= k),
        };
        match self {
            Self::Named(named) => (0..variables).map(|k| row(*named, k)).collect(),
            Self::Weighted(weights, ties) => [vec![weights.clone()], ties.rows(variables)].concat(),
            Self::Matrix(rows) => rows.clone(),
            Self::Blocks(blocks) => {
                let mut end = 0;
                let padded = blocks.iter().flat_map(|block| {
                    end += block.variables;
                    let (before, after) =
                        (vec![0; end - block.variables], vec![0; variables - end]);
                    block
                        .order
                        .rows(block.variables)
                        .into_iter()
                        .map(move |row| [&before[..], &row, &after].concat())
                });
                padded.collect()
            }
        }
    }

    /// Positive weights that this order compares first, if it starts with such.
    pub fn grading(&self, variables: usize) -> Option<Vec<i64>> {
        let weights = match self {
            _ if variables <= 1 => return Some(vec![1; variables]),
            Self::Named(NamedOrder::Lex | NamedOrder::InvLex) => return None,
            Self::Named(_) => return Some(vec![1; variables]),
            Self::Blocks(blocks) => {
                return blocks.iter().exactly_one().ok()?.order.grading(variables);
            }
            Self::Weighted(weights, _) => weights,
            Self::Matrix(rows) => rows.first()?,
        };
        weights.iter().all(|&weight| weight > 0).then(|| weights.clone())
    }

    /// The order for one more variable, the last, that agrees with this one on the terms of a
    /// homogeneous polynomial once that variable is set to 1.
    pub fn homogenized(&self, variables: usize) -> Self {
        let ties = Self::two_blocks((variables, self.clone()), (1, Self::LEX));
        Self::Weighted(vec![1; variables + 1], Box::new(ties))
    }

    /// The same order on the variables that are `kept`.
    pub fn restricted(&self, kept: &[bool]) -> Self {
        let select = |row: &Vec<i64>| {
            row.iter().zip(kept).filter(|(_, kept)| **kept).map(|(&w, _)| w).collect()
        };
        match self {
            _ if !kept.contains(&true) => Self::GREVLEX,
            Self::Named(_) => self.clone(),
            Self::Weighted(weights, ties) => {
                Self::Weighted(select(weights), Box::new(ties.restricted(kept)))
            }
            Self::Matrix(rows) => Self::Matrix(rows.iter().map(select).collect()),
            Self::Blocks(blocks) => {
                let mut rest = kept;
                let blocks = blocks.iter().map(|block| {
                    let kept;
                    (kept, rest) = rest.split_at(block.variables);
                    Block {
                        variables: kept.iter().filter(|&&kept| kept).count(),
                        order: block.order.restricted(kept),
                    }
                });
                match blocks.filter(|block| block.variables > 0).exactly_one() {
                    Ok(only) => only.order,
                    Err(several) => Self::Blocks(several.collect()),
                }
            }
        }
    }

    /// Writes the numbers that `compare` looks at, in its sequence. No exponent exceeds `largest`.
    fn write_key(&self, monomial: &Monomial, largest: Exponent, key: &mut SortKey) {
        let exponents = monomial.exponents();
        let top = u128::from(largest);
        match self {
            Self::Named(named) => {
                if !matches!(named, NamedOrder::Lex | NamedOrder::InvLex) {
                    key.push(monomial.degree().into(), top * exponents.len() as u128);
                }
                let (own, flipped) = (exponents.iter().copied(), |e: Exponent| largest - e);
                match named {
                    NamedOrder::Lex | NamedOrder::GrLex => key.push_all(own, largest),
                    NamedOrder::InvLex => key.push_all(own.rev(), largest),
                    NamedOrder::GrevLex => key.push_all(own.rev().map(flipped), largest),
                    NamedOrder::B1970 => key.push_all(own.map(flipped), largest),
                }
            }
            Self::Weighted(weights, ties) => {
                key.push_weight(weights, monomial, top);
                ties.write_key(monomial, largest, key);
            }
            Self::Blocks(blocks) => parts(blocks, exponents)
                .for_each(|(order, part)| order.write_key(part, largest, key)),
            Self::Matrix(rows) => rows.iter().for_each(|row| key.push_weight(row, monomial, top)),
        }
    }
}

/// The weighted degree.
pub fn weigh(weights: &[i64], monomial: &Monomial) -> i128 {
    weights.iter().zip(monomial.exponents()).map(|(&w, &e)| i128::from(w) * i128::from(e)).sum()
}

fn first_difference(mut comparisons: impl Iterator<Item = Ordering>) -> Ordering {
    comparisons.find(|comparison| comparison.is_ne()).unwrap_or(Ordering::Equal)
}

fn parts<'a>(
    blocks: &'a [Block],
    mut rest: &'a [Exponent],
) -> impl Iterator<Item = (&'a Order, &'a Monomial)> {
    blocks.iter().map(move |block| {
        let part;
        (part, rest) = rest.split_at(block.variables);
        (&block.order, Monomial::new(part))
    })
}

/// The first 128 bits of a string of numbers, which settle nearly every comparison.
struct SortKey {
    bits: u128,
    free: u32,
}

impl SortKey {
    #[inline]
    fn push(&mut self, value: u128, largest: u128) {
        let width = u128::BITS - largest.leading_zeros();
        let kept = width.min(self.free);
        self.bits = self.bits << kept | value >> (width - kept);
        self.free -= kept;
    }

    /// They are gathered in single words, which shift far faster.
    #[inline]
    fn push_all(
        &mut self,
        mut exponents: impl ExactSizeIterator<Item = Exponent>,
        largest: Exponent,
    ) {
        let width = largest.max(1).ilog2() as usize + 1;
        while exponents.len() > 0 && self.free > 0 {
            let count = exponents.len().min(64 / width);
            let word =
                exponents.by_ref().take(count).fold(0, |word, e| word << width | u64::from(e));
            self.push(word.into(), (1 << (count * width)) - 1);
        }
    }

    fn push_weight(&mut self, weights: &[i64], monomial: &Monomial, largest_exponent: u128) {
        let reach =
            largest_exponent * weights.iter().map(|w| u128::from(w.unsigned_abs())).sum::<u128>();
        self.push(reach.wrapping_add_signed(weigh(weights, monomial)), 2 * reach);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::testing::{orders, random_monomial, seeded};

    #[test]
    fn named_orders_are_their_matrices() {
        let matrices = [
            (NamedOrder::Lex, [[1, 0, 0], [0, 1, 0], [0, 0, 1]]),
            (NamedOrder::InvLex, [[0, 0, 1], [0, 1, 0], [1, 0, 0]]),
            (NamedOrder::GrLex, [[1, 1, 1], [1, 0, 0], [0, 1, 0]]),
            (NamedOrder::GrevLex, [[1, 1, 1], [0, 0, -1], [0, -1, 0]]),
            (NamedOrder::B1970, [[1, 1, 1], [-1, 0, 0], [0, -1, 0]]),
        ];
        let mut rng = seeded(5);
        for (named, rows) in matrices {
            let matrix = Order::Matrix(rows.map(Vec::from).into());
            for _ in 0..500 {
                let [a, b] = [(); 2].map(|()| random_monomial(&mut rng, 3, 4));
                assert_eq!(Order::Named(named).compare(&a, &b), matrix.compare(&a, &b));
            }
        }
    }

    #[test]
    fn sorting_by_keys_agrees_with_comparing() {
        let mut rng = seeded(6);
        for (variables, scale) in [(2, 1), (4, 1), (6, 100_000_000), (70, 1)] {
            let monomials: Vec<_> = (0..200)
                .map(|_| random_monomial(&mut rng, variables, 9).power(scale).unwrap())
                .collect();
            for order in orders(variables) {
                let sorted = order.descending(monomials.len(), |index| &monomials[index]);
                assert!(
                    sorted
                        .is_sorted_by(|&a, &b| order.compare(&monomials[a], &monomials[b]).is_ge()),
                    "{order:?}"
                );
            }
        }
    }
}
