//! Sorting many monomials, by one integer for each.
//!
//! An order compares a string of linear forms in the exponents. With bounds on the exponents, the
//! first 96 bits of that string are one linear form again, which settles nearly every comparison.

use std::ops::Range;

use super::monomial::{Monomial, MonomialBuf};
use super::order::{NamedOrder, Order};
use crate::algebra::{IntoVec, parallel};

/// The lowest bits of a key say whose it is.
const INDEX_BITS: u32 = 32;

/// Fewer monomials than this are not worth their keys.
const FEW: usize = 8;

pub struct SortKeys<'a> {
    order: &'a Order,
    /// A key is this plus the weighted exponents, modulo 2^128. Larger monomials get smaller keys.
    offset: u128,
    weights: Vec<u128>,
    /// The bits below the last form; `None` once a form found no room.
    free: Option<u32>,
}

impl Order {
    /// The indices `0..count`, sorted so that their monomials descend.
    pub fn descending<'a>(
        &self,
        count: usize,
        monomial: impl Fn(usize) -> &'a Monomial + Sync,
    ) -> Vec<usize> {
        if count < FEW {
            let mut indices = (0..count).into_vec();
            indices.sort_by(|&a, &b| self.compare(monomial(b), monomial(a)));
            return indices;
        }
        let mut bounds = monomial(0).to_owned();
        for exponents in (1..count).map(|index| monomial(index).exponents()) {
            bounds.exponents_mut().iter_mut().zip(exponents).for_each(|(bound, e)| *bound |= e);
        }
        let form = SortKeys::new(self, &bounds);
        let keys = parallel::tabulate(0..count, 1024, |index| form.key(monomial(index), index));
        form.descending(keys, &|index| monomial(index).to_owned())
    }
}

impl<'a> SortKeys<'a> {
    /// For the divisors of `bounds`.
    pub fn new(order: &'a Order, bounds: &Monomial) -> Self {
        let variables = bounds.exponents().len();
        let mut keys =
            Self { order, offset: 0, weights: vec![0; variables], free: Some(u128::BITS) };
        keys.push_order(order, 0..variables, bounds);
        keys
    }

    #[inline]
    pub fn key(&self, monomial: &Monomial, index: usize) -> u128 {
        let terms = self.weights.iter().zip(monomial.exponents());
        terms.fold(self.offset + index as u128, |key, (weight, &exponent)| {
            key.wrapping_add(weight.wrapping_mul(exponent.into()))
        })
    }

    /// The indices of the `keys`, sorted so that their monomials descend.
    pub fn descending(
        &self,
        mut keys: Vec<u128>,
        monomial: &(dyn Fn(usize) -> MonomialBuf + Sync),
    ) -> Vec<usize> {
        let index = |key: u128| key as u32 as usize;
        sort_side_by_side(&mut keys);
        if self.free.is_none() {
            let runs = keys.chunk_by_mut(|a, b| a >> INDEX_BITS == b >> INDEX_BITS);
            parallel::map(runs.filter(|tied| tied.len() > 1), |tied| {
                let mut own = tied.iter().map(|&k| (monomial(index(k)), k)).into_vec();
                own.sort_by(|a, b| self.order.compare(&b.0, &a.0));
                tied.iter_mut().zip(own).for_each(|(place, (_, key))| *place = key);
            });
        }
        keys.into_iter().map(index).into_vec()
    }

    /// Appends the forms that [`Order::compare`] looks at, for an order on these variables.
    fn push_order(&mut self, order: &Order, variables: Range<usize>, bounds: &Monomial) {
        let mut push_row =
            |row: &[i64]| self.push(variables.clone().zip(row.iter().copied()), bounds);
        match order {
            _ if order.is_local() => {
                order.rows(variables.len()).iter().for_each(|row| push_row(row))
            }
            Order::Named(named) => {
                if !matches!(named, NamedOrder::Lex | NamedOrder::InvLex) {
                    self.push(variables.clone().map(|variable| (variable, 1)), bounds);
                }
                let sign =
                    if matches!(named, NamedOrder::GrevLex | NamedOrder::B1970) { -1 } else { 1 };
                let push = |variable| self.push([(variable, sign)].into_iter(), bounds);
                match named {
                    NamedOrder::GrevLex | NamedOrder::InvLex => variables.rev().for_each(push),
                    _ => variables.for_each(push),
                }
            }
            Order::Weighted(weights, ties) => {
                push_row(weights);
                self.push_order(ties, variables, bounds);
            }
            Order::Matrix(rows) => rows.iter().for_each(|row| push_row(row)),
            Order::Blocks(blocks) => {
                let mut start = variables.start;
                for block in blocks {
                    self.push_order(&block.order, start..start + block.variables, bounds);
                    start += block.variables;
                }
            }
        }
    }

    /// Appends the distance of a form, given by variable and weight, from its largest value.
    fn push(&mut self, form: impl Iterator<Item = (usize, i64)> + Clone, bounds: &Monomial) {
        let reach = |(variable, weight): (usize, i64)| {
            u128::from(weight.unsigned_abs()) * u128::from(bounds[variable])
        };
        let width = u128::BITS - form.clone().map(reach).sum::<u128>().leading_zeros();
        self.free = self.free.filter(|free| free - INDEX_BITS >= width).map(|free| free - width);
        let Some(shift) = self.free.filter(|_| width > 0) else { return };
        self.offset += form.clone().filter(|term| term.1 > 0).map(reach).sum::<u128>() << shift;
        for (variable, weight) in form {
            let own = &mut self.weights[variable];
            *own = own.wrapping_sub((i128::from(weight) as u128) << shift);
        }
    }
}

/// The standard library's sort is twice as fast as rayon's, so each thread uses that on a part.
fn sort_side_by_side(keys: &mut [u128]) {
    if keys.len() < 1 << 14 || parallel::threads() == 1 {
        return keys.sort_unstable();
    }
    let (smaller, _, larger) = keys.select_nth_unstable(keys.len() / 2);
    parallel::join(|| sort_side_by_side(smaller), || sort_side_by_side(larger));
}

#[cfg(test)]
mod tests {
    use crate::algebra::testing::{on_threads, orders, random_monomial, seeded};

    #[test]
    fn sorting_by_keys_agrees_with_comparing() {
        let mut rng = seeded(6);
        let cases = [(2, 1, 7), (4, 1, 200), (5, 1, 20_000), (6, 100_000_000, 200), (70, 1, 200)];
        for (variables, scale, count) in cases {
            let monomials: Vec<_> = (0..count)
                .map(|_| random_monomial(&mut rng, variables, 9).power(scale).unwrap())
                .collect();
            for order in orders(variables) {
                let sorted = on_threads(2, || order.descending(count, |index| &monomials[index]));
                let descends =
                    |&a: &usize, &b: &usize| order.compare(&monomials[a], &monomials[b]).is_ge();
                assert!(sorted.is_sorted_by(descends), "{order:?}");
            }
        }
    }
}
