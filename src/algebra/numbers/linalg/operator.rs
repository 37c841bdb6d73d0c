//! A dense matrix modulo a prime, laid out to be applied to many vectors.

use super::{Kernel, KernelField, Planes};
use crate::algebra::numbers::simd::{LANES, Lanes};
use crate::algebra::{Control, IntoVec, Result};

pub struct Operator<'a> {
    kernel: &'a Kernel,
    height: usize,
    /// Of 32 rows each, by plane and then by column.
    strips: Vec<Vec<Vec<Lanes>>>,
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
        Ok(Self { kernel, height: rows.len(), strips: strips.try_vec()? })
    }

    /// A `vector` that is too short ends in zeros.
    pub fn apply(&self, vector: &Planes) -> Planes {
        let kernel = self.kernel;
        let mut image = Planes::with_capacity(kernel.depth(), self.height);
        let mut column = vec![Lanes::ZERO; kernel.depth()];
        for strip in &self.strips {
            for (plane, lanes) in column.iter_mut().enumerate() {
                *lanes = kernel.combine(plane, &strip[plane], &vector.planes[plane]);
            }
            kernel.normalize(&mut column);
            let count = LANES.min(self.height - image.len());
            let planes = image.planes.iter_mut().zip(&column);
            planes.for_each(|(values, lanes)| values.extend(&lanes.0[..count]));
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
                let image = operator.apply(&F::planes(&vector, &kernel));
                assert_eq!(image, F::planes(&expected, &kernel));
            }
        }
    }

    #[test]
    fn the_image_is_the_dot_product_with_each_row() {
        prime_fields().iter().for_each(agrees_with_dot_products);
        large_prime_fields().iter().for_each(agrees_with_dot_products);
    }
}
