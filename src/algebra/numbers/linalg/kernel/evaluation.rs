//! The elements of GF(p^k) as planes: a polynomial in the generator is held by its values at 2k - 1 points.
//!
//! A sum of products then has a degree below the number of points, so it can be interpolated and reduced once.
//! If GF(p) has too few points, the polynomials are taken over the integers, and their values modulo a larger prime.

use num_integer::Integer;

use super::Kernel;
use super::job::Combine;
use crate::algebra::numbers::field::{Field, PrimeField};
use crate::algebra::numbers::simd::sum::Reduction;
use crate::algebra::numbers::simd::{InstructionSet, Lanes};

/// From coordinates to those of the inverse.
pub type Inversion = Box<dyn Fn(Vec<u32>) -> Vec<u32> + Send + Sync>;

pub struct Evaluation {
    pub prime: PrimeField,
    /// That of all planes.
    pub field: PrimeField,
    pub invert: Inversion,
    interpolation: LinearMap,
    remainder: LinearMap,
    evaluation: LinearMap,
}

struct LinearMap {
    reduction: Reduction,
    rows: Vec<Vec<u32>>,
}

impl Evaluation {
    /// The work on a number grows with the square of the degree.
    const MAX_DEGREE: usize = 128;

    /// The field of the planes, if there is one that holds the longest sums.
    pub fn field_for(prime: PrimeField, degree: usize) -> Option<PrimeField> {
        (degree <= Self::MAX_DEGREE).then_some(())?;
        if prime.modulus() as usize >= 2 * degree - 1 {
            return Some(prime);
        }
        let largest = u64::from(prime.modulus() - 1).pow(2) * degree as u64;
        let span = largest * 4 * Kernel::MAX_TERMS as u64 + 4 * u64::from(prime.modulus());
        let fields = PrimeField::fastest().take(1).chain([PrimeField::LARGEST]);
        fields.into_iter().find(|own| u64::from(own.modulus()) > span)
    }

    /// `minimal` is monic and ascends. Requires that there is a [field for](Self::field_for) it.
    pub fn new(prime: PrimeField, minimal: &[u32], invert: Inversion) -> Self {
        let degree = minimal.len() - 1;
        let field = Self::field_for(prime, degree).expect("the extension suits the kernel");
        let points = 0..2 * degree as u32 - 1;
        let mut power = vec![0; degree];
        power[0] = 1;
        let remainders = points.clone().map(|_| {
            let own = power.clone();
            power.insert(0, 0);
            let top = prime.neg(&power.remove(degree));
            prime.add_multiple(&mut power, minimal, &top);
            own
        });
        let values = points.clone().map(|point| field.powers(&point, degree));
        Self {
            prime,
            field,
            invert,
            interpolation: LinearMap::of_columns(field, lagrange_basis(field, points.end)),
            remainder: LinearMap::of_columns(prime, remainders.collect()),
            evaluation: LinearMap::new(field, values.collect()),
        }
    }

    pub fn degree(&self) -> usize {
        self.remainder.rows.len()
    }

    /// Those of a column, which need not be normal.
    pub fn coordinates(&self, column: &[Lanes], instructions: InstructionSet) -> Vec<Lanes> {
        let mut coefficients = self.interpolation.apply(column, instructions);
        if self.field != self.prime {
            // A multiple of p in the middle of the field makes every integer its own residue.
            let (modulus, reduction) = (self.field.modulus(), self.remainder.reduction);
            let shift = (modulus / 2).prev_multiple_of(&self.prime.modulus());
            for lanes in &mut coefficients {
                let vectors = &[Lanes(lanes.0.map(|own| self.field.add(&own, &shift)))];
                *lanes = instructions.run(Combine { reduction, vectors, factors: &[1] });
            }
        }
        self.remainder.apply(&coefficients, instructions)
    }

    /// The normal column with these coordinates.
    pub fn column(&self, coordinates: &[Lanes], instructions: InstructionSet) -> Vec<Lanes> {
        self.evaluation.apply(coordinates, instructions)
    }
}

impl LinearMap {
    fn new(field: PrimeField, rows: Vec<Vec<u32>>) -> Self {
        Self { reduction: Reduction::new(field.modulus()), rows }
    }

    fn of_columns(field: PrimeField, columns: Vec<Vec<u32>>) -> Self {
        let row = |index: usize| columns.iter().map(|own| own[index]).collect();
        Self::new(field, (0..columns[0].len()).map(row).collect())
    }

    fn apply(&self, vectors: &[Lanes], instructions: InstructionSet) -> Vec<Lanes> {
        let reduction = self.reduction;
        let images = self.rows.iter().map(|factors| Combine { reduction, vectors, factors });
        images.map(|job| instructions.run(job)).collect()
    }
}

/// For each of the first `count` numbers, the polynomial that is 1 there and 0 at the others.
fn lagrange_basis(field: PrimeField, count: u32) -> Vec<Vec<u32>> {
    let polynomial = |point: u32| {
        let (mut product, mut value) = (vec![1], 1);
        for other in (0..count).filter(|&other| other != point) {
            let mut next = [&[0], &product[..]].concat();
            field.add_multiple(&mut next, &product, &field.neg(&other));
            (product, value) = (next, field.mul(&value, &field.sub(&point, &other)));
        }
        let scale = field.inverse(&value);
        product.iter().map(|c| field.mul(c, &scale)).collect()
    };
    (0..count).map(polynomial).collect()
}
