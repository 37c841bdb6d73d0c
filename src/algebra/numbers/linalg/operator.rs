//! A dense matrix modulo a prime, laid out to be applied to many vectors.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use super::{Kernel, KernelField, Planes};
use crate::algebra::numbers::simd::{LANES, Lanes};
use crate::algebra::{Control, IntoVec, Result, parallel};

/// So many [`Lanes`] are worth another thread.
const GRAIN: usize = 1 << 16;

pub struct Operator<'a> {
    kernel: &'a Kernel,
    height: usize,
    /// Of 32 rows each, by plane and then by column.
    strips: Vec<Vec<Vec<Lanes>>>,
    is_back: AtomicBool,
}

impl<'a> Operator<'a> {
    pub fn from_rows<F: KernelField>(
        rows: &[Vec<F::Element>],
        kernel: &'a Kernel,
        control: &Control,
    ) -> Result<Self> {
        let strip = |rows: &[Vec<F::Element>]| {
            let mut strip = vec![vec![Lanes::ZERO; rows[0].len()]; kernel.depth()];
            for (lane, row) in rows.iter().enumerate() {
                for (plane, values) in strip.iter_mut().zip(F::planes(row, kernel).planes) {
                    plane.iter_mut().zip(values).for_each(|(lanes, value)| lanes.0[lane] = value);
                }
            }
            strip
        };
        let strips = rows.chunks(LANES).map(|rows| control.check().map(|()| strip(rows)));
        Ok(Self { kernel, height: rows.len(), strips: strips.try_vec()?, is_back: false.into() })
    }

    /// A `vector` that is too short ends in zeros.
    pub fn apply(&self, vector: &Planes) -> Planes {
        let (kernel, depth) = (self.kernel, self.kernel.depth());
        let mut columns = vec![Lanes::ZERO; self.strips.len() * depth];
        // Going to and fro, it starts with the strips that are still in the cache.
        let is_back = self.is_back.fetch_xor(true, Relaxed);
        let apply = |(columns, strips): (&mut [Lanes], &[Vec<Vec<Lanes>>])| {
            for step in 0..columns.len() {
                let at = if is_back { columns.len() - 1 - step } else { step };
                let (strip, plane) = (at / depth, at % depth);
                columns[at] = kernel.combine(plane, &strips[strip][plane], &vector.planes[plane]);
            }
            kernel.normalize(columns);
        };
        let threads = (columns.len() * vector.len() / GRAIN).min(parallel::threads());
        if threads > 1 {
            let each = self.strips.len().div_ceil(threads);
            parallel::map(columns.chunks_mut(each * depth).zip(self.strips.chunks(each)), apply);
        } else {
            apply((&mut columns, &self.strips));
        }
        let mut image = Planes::with_capacity(depth, columns.len() / depth * LANES);
        for (plane, values) in image.planes.iter_mut().enumerate() {
            columns.iter().skip(plane).step_by(depth).for_each(|lanes| values.extend(&lanes.0));
            values.truncate(self.height);
        }
        image
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::numbers::simd::InstructionSet;
    use crate::algebra::testing::{large_prime_fields, prime_fields, seeded};

    fn agrees_with_dot_products<F: KernelField>(field: &F) {
        let (mut rng, control) = (seeded(40), Control::default());
        for (height, width) in itertools::iproduct!([1, 32, 70], [1, 33, 64]) {
            let mut random = || (0..width).map(|_| field.random(&mut rng)).collect::<Vec<_>>();
            let (vector, rows) = (random(), (0..height).map(|_| random()).collect::<Vec<_>>());
            let expected: Vec<_> =
                rows.iter().map(|row| field.dot(row.iter().zip(&vector))).collect();
            for kernel in InstructionSet::available().map(|set| field.kernel(set)) {
                let operator = Operator::from_rows::<F>(&rows, &kernel, &control).unwrap();
                for _ in 0..2 {
                    let image = operator.apply(&F::planes(&vector, &kernel));
                    assert_eq!(image, F::planes(&expected, &kernel));
                }
            }
        }
    }

    #[test]
    fn the_image_is_the_dot_product_with_each_row() {
        prime_fields().iter().for_each(agrees_with_dot_products);
        large_prime_fields().iter().for_each(agrees_with_dot_products);
    }
}
