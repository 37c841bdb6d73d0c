//! Monomial orders. The first variable is the largest unless an order says otherwise.
//!
//! Sources: Buc70.

use std::cmp::Ordering;

use itertools::Itertools;

use super::monomial::{Exponent, Monomial};
use crate::algebra::IntoVec;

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
    /// The reverse of lex. It is local, as is the next: 1 is the largest monomial.
    NegLex,
    /// The lower degree is the larger, and grevlex breaks ties.
    NegGrevLex,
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
            Self::Named(NamedOrder::NegLex) => right.cmp(left),
            Self::Named(NamedOrder::NegGrevLex) => {
                b.degree().cmp(&a.degree()).then_with(|| right.iter().rev().cmp(left.iter().rev()))
            }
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

    /// The weights that [`Order::compare`] looks at, in its sequence.
    pub fn rows(&self, variables: usize) -> Vec<Vec<i64>> {
        let ones_where = |holds: &dyn Fn(usize) -> bool| {
            (0..variables).map(|variable| i64::from(holds(variable))).into_vec()
        };
        let negated = |row: Vec<i64>| row.into_iter().map(|own| -own).into_vec();
        let row = |named: NamedOrder, k: usize| match named {
            NamedOrder::Lex => ones_where(&|variable| variable == k),
            NamedOrder::InvLex => ones_where(&|variable| variable + k + 1 == variables),
            NamedOrder::GrLex => ones_where(&|variable| k == 0 || variable + 1 == k),
            NamedOrder::GrevLex => ones_where(&|variable| variable + k < variables),
            NamedOrder::B1970 => ones_where(&|variable| variable >= k),
            NamedOrder::NegLex => negated(ones_where(&|variable| variable == k)),
            NamedOrder::NegGrevLex => {
                negated(ones_where(&|variable| k == 0 || variable + k == variables))
            }
        };
        match self {
            Self::Named(named) => (0..variables).map(|k| row(*named, k)).into_vec(),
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
                padded.into_vec()
            }
        }
    }

    pub fn is_local(&self) -> bool {
        matches!(self, Self::Named(NamedOrder::NegLex | NamedOrder::NegGrevLex))
    }

    /// Positive weights that this order compares first, if it starts with such.
    pub fn grading(&self, variables: usize) -> Option<Vec<i64>> {
        let weights = match self {
            _ if self.is_local() => return None,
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
            row.iter().zip(kept).filter(|(_, kept)| **kept).map(|(&w, _)| w).into_vec()
        };
        match self {
            _ if !kept.contains(&true) => Self::GREVLEX,
            Self::Named(_) => self.clone(),
            Self::Weighted(weights, ties) => {
                Self::Weighted(select(weights), Box::new(ties.restricted(kept)))
            }
            Self::Matrix(rows) => Self::Matrix(rows.iter().map(select).into_vec()),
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
                    Err(several) => Self::Blocks(several.into_vec()),
                }
            }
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::testing::{random_monomial, seeded};

    #[test]
    fn named_orders_are_their_matrices() {
        let matrices = [
            (NamedOrder::Lex, [[1, 0, 0], [0, 1, 0], [0, 0, 1]]),
            (NamedOrder::InvLex, [[0, 0, 1], [0, 1, 0], [1, 0, 0]]),
            (NamedOrder::GrLex, [[1, 1, 1], [1, 0, 0], [0, 1, 0]]),
            (NamedOrder::GrevLex, [[1, 1, 1], [0, 0, -1], [0, -1, 0]]),
            (NamedOrder::B1970, [[1, 1, 1], [-1, 0, 0], [0, -1, 0]]),
            (NamedOrder::NegLex, [[-1, 0, 0], [0, -1, 0], [0, 0, -1]]),
            (NamedOrder::NegGrevLex, [[-1, -1, -1], [1, 1, 0], [1, 0, 0]]),
        ];
        let mut rng = seeded(5);
        for (named, rows) in matrices {
            let matrix = Order::Matrix(rows.map(Vec::from).into());
            for _ in 0..500 {
                let [a, b] = [(); 2].map(|()| random_monomial(&mut rng, 3, 4));
                assert_eq!(Order::Named(named).compare(&a, &b), matrix.compare(&a, &b));
                assert_eq!(
                    Order::Matrix(Order::Named(named).rows(3)).compare(&a, &b),
                    matrix.compare(&a, &b)
                );
            }
        }
    }
}
