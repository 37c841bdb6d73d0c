//! A sum of products, window by window. The windows are independent, so threads share them.

use std::ops::Range;

use itertools::Itertools;
use rand::RngExt;

use super::Pair;
use super::coefficients::Arithmetic;
use super::packing::{Key, Packing};
use super::window::{Terms, Window};
use crate::algebra::numbers::field::Field;
use crate::algebra::polynomials::poly::{Poly, PolyRing};
use crate::algebra::runtime::chance::fixed_rng;
use crate::algebra::{Control, Gauge, IntoVec, Result, parallel};

/// A window is meant for at least this many products.
const WINDOW: usize = 1 << 13;

/// The products that are drawn for each window, to find where it ends.
const SAMPLES: usize = 4;

/// The windows that each thread takes  at a time.
const BATCH: usize = 8;

pub struct Sweep<'a, F: Field, A: Arithmetic<F>> {
    ring: &'a PolyRing<F>,
    packing: &'a Packing,
    arithmetic: A,
    /// The key of a product is the sum of those of its terms.
    pairs: Vec<[Terms<A::Limb>; 2]>,
    products: usize,
}

impl<'a, F: Field, A: Arithmetic<F>> Sweep<'a, F, A> {
    /// The shorter factor of each pair comes first, and `arithmetic` has room for all.
    pub fn new(
        ring: &'a PolyRing<F>,
        packing: &'a Packing,
        arithmetic: A,
        pairs: &[Pair<F>],
    ) -> Self {
        let packed = |&pair: &Pair<F>| {
            [(0, packing.lowest(pair)), (1, 0)].map(|(side, lowest)| {
                let mut terms = Terms::with_capacity(pair[side].len());
                for (height, c) in packing.heights(pair[side]).zip(pair[side].coefficients()) {
                    terms.push_key(lowest + height);
                    arithmetic.push(&ring.field, side, c, &mut terms.limbs);
                }
                terms
            })
        };
        let products = pairs.iter().map(|[f, g]| f.len() * g.len()).sum();
        Self { ring, packing, arithmetic, pairs: pairs.iter().map(packed).into_vec(), products }
    }

    pub fn run(&self, control: &Control) -> Result<Poly<F>> {
        let (ranges, mut sum, threads) = (self.ranges(), self.ring.zero(), parallel::threads());
        let room = 4 * self.products / ranges.len() + 64;

        if threads == 1 || ranges.len() < 2 * BATCH {
            return self.append(&mut sum, &ranges, room, control).map(|()| sum);
        }
        for batch in ranges.chunks(BATCH * threads) {
            let parts = parallel::try_map(batch.chunks(BATCH), |ranges| {
                let mut part = self.ring.zero();
                self.append(&mut part, ranges, room, control).map(|()| part)
            });
            parts?.into_iter().for_each(|part| sum.append(part));
        }
        Ok(sum)
    }

    fn append(
        &self,
        sum: &mut Poly<F>,
        ranges: &[Range<Key>],
        room: usize,
        control: &Control,
    ) -> Result<()> {
        let field = &self.ring.field;
        let (mut window, mut monomial) =
            (Window::new(field, self.arithmetic), self.packing.scratch());
        for range in ranges {
            window.open(range.clone(), room);
            self.pairs.iter().try_for_each(|[left, right]| window.add_all(left, right, control))?;
            let before = sum.len();
            while let Some((key, c)) = window.pop(range.start) {
                if !field.is_zero(&c) {
                    self.packing.unpack(key, &mut monomial);
                    sum.push(c, &monomial);
                }
            }
            control.spend(300 + 60 * (sum.len() - before))?;
            if self.products > 1 << 26 {
                control.report(Gauge::Degree, monomial.degree());
            }
        }
        Ok(())
    }

    /// Descending, with about as many products in each.
    fn ranges(&self) -> Vec<Range<Key>> {
        // Every window visits each left term, so it should have several products for each.
        let rows: usize = self.pairs.iter().map(|[left, _]| left.keys.len()).sum();
        let for_each_row = if self.packing.count <= 4 * self.products as Key { 128 } else { 8 };
        let count = self.products / WINDOW.max(rows * for_each_row);
        let (mut rng, mut keys) = (fixed_rng(), Vec::new());
        for [left, right] in self.pairs.iter().filter(|_| count > 1) {
            let share =
                (left.keys.len() * right.keys.len()).div_ceil(self.products / (count * SAMPLES));
            let mut draw = |keys: &[Key]| keys[rng.random_range(0..keys.len())];
            keys.extend((0..share).map(|_| draw(&left.keys) + draw(&right.keys)));
        }
        keys.sort_unstable();
        let inner = keys.into_iter().rev().step_by(SAMPLES).skip(1);
        let ends = [self.packing.count].into_iter().chain(inner).chain([0]).dedup();
        ends.tuple_windows().map(|(end, start)| start..end).into_vec()
    }
}
