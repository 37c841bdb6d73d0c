//! A dense matrix modulo a prime, laid out to be applied to many vectors.

use super::vector::Vector;
use crate::algebra::linalg::Kernel;
use crate::algebra::simd::{LANES, Lanes};
use crate::algebra::{Control, Result};

pub struct Operator {
    height: usize,
    /// Of 32 rows each, by column.
    strips: Vec<Vec<Lanes>>,
}

impl Operator {
    pub fn from_rows(rows: &[Vector], control: &Control) -> Result<Self> {
        let strip = |rows: &[Vector]| {
            let mut strip = vec![Lanes::ZERO; rows[0].len()];
            for (chunk, square) in strip.chunks_mut(LANES).enumerate() {
                for (lane, row) in rows.iter().enumerate() {
                    let entries = square.iter_mut().zip(&row.chunks()[chunk].0);
                    entries.for_each(|(column, &value)| column.0[lane % LANES] = value);
                }
            }
            strip
        };
        let strips = rows.chunks(LANES).map(|rows| control.check().map(|()| strip(rows)));
        Ok(Self { height: rows.len(), strips: strips.collect::<Result<_>>()? })
    }

    /// A `vector` that is too short ends in zeros.
    pub fn apply(&self, vector: &[u32], kernel: &Kernel) -> Vec<u32> {
        let mut image = Vec::with_capacity(self.strips.len() * LANES);
        self.strips.iter().for_each(|strip| image.extend(kernel.combine(strip, vector).0));
        image.truncate(self.height);
        image
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::field::Field;
    use crate::algebra::simd::InstructionSet;
    use crate::algebra::testing::{prime_fields, seeded};

    #[test]
    fn the_image_is_the_dot_product_with_each_row() {
        let (mut rng, control) = (seeded(40), Control::default());
        for (field, height, width) in itertools::iproduct!(prime_fields(), [1, 32, 70], [1, 33, 64])
        {
            let mut random = || (0..width).map(|_| field.random(&mut rng)).collect::<Vec<_>>();
            let (vector, rows) = (random(), (0..height).map(|_| random()).collect::<Vec<_>>());
            let expected: Vec<_> =
                rows.iter().map(|row| field.dot(row.iter().zip(&vector))).collect();
            let rows: Vec<Vector> = rows.into_iter().map(Vector::from_iter).collect();
            for kernel in InstructionSet::available().map(|set| Kernel::with(field, set)) {
                assert_eq!(
                    Operator::from_rows(&rows, &control).unwrap().apply(&vector, &kernel),
                    expected
                );
            }
        }
    }
}
