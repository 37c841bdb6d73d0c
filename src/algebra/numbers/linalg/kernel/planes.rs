//! Lists of numbers as the kernel holds them, and the fields whose elements can be held so.

use std::hash::Hash;
use std::ops::Range;

use num_bigint::BigUint;
use smallvec::{SmallVec, smallvec};

use super::Kernel;
use crate::algebra::numbers::field::{Field, PrimeField, Residues};
use crate::algebra::numbers::simd::{InstructionSet, LANES, Lanes};

/// Normal numbers, plane by plane.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Planes {
    pub planes: SmallVec<[Vec<u32>; 1]>,
}

impl Planes {
    pub fn with_capacity(planes: usize, capacity: usize) -> Self {
        Self { planes: (0..planes).map(|_| Vec::with_capacity(capacity)).collect() }
    }

    pub fn len(&self) -> usize {
        self.planes[0].len()
    }

    pub fn is_zero_at(&self, index: usize) -> bool {
        self.planes.iter().all(|plane| plane[index] == 0)
    }

    /// Appends the number at `index` in `other`.
    pub fn push_from(&mut self, other: &Self, index: usize) {
        self.planes.iter_mut().zip(&other.planes).for_each(|(own, from)| own.push(from[index]));
    }
}

impl From<Vec<u32>> for Planes {
    fn from(plane: Vec<u32>) -> Self {
        Self { planes: smallvec![plane] }
    }
}

/// A prime field. Each method is given the field's own kernel.
pub trait KernelField: Field<Element: Hash + Default> {
    fn kernel(&self, instructions: InstructionSet) -> Kernel;

    fn append(elements: &[Self::Element], numbers: &mut Planes, kernel: &Kernel);

    fn elements(numbers: &Planes, range: Range<usize>, kernel: &Kernel) -> Vec<Self::Element>;

    fn into_elements(numbers: Planes, kernel: &Kernel) -> Vec<Self::Element> {
        Self::elements(&numbers, 0..numbers.len(), kernel)
    }

    fn planes(elements: &[Self::Element], kernel: &Kernel) -> Planes {
        let mut numbers = Planes::with_capacity(kernel.depth(), elements.len());
        Self::append(elements, &mut numbers, kernel);
        numbers
    }
}

impl KernelField for PrimeField {
    fn kernel(&self, instructions: InstructionSet) -> Kernel {
        Kernel::of_planes(&[*self], None, instructions)
    }

    fn append(elements: &[u32], numbers: &mut Planes, _: &Kernel) {
        numbers.planes[0].extend_from_slice(elements);
    }

    fn elements(numbers: &Planes, range: Range<usize>, _: &Kernel) -> Vec<u32> {
        numbers.planes[0][range].to_vec()
    }

    fn into_elements(mut numbers: Planes, _: &Kernel) -> Vec<u32> {
        numbers.planes.remove(0)
    }
}

/// Requires a prime above 2^31, of no more than [`Kernel::MAX_BITS`].
impl KernelField for Residues {
    fn kernel(&self, instructions: InstructionSet) -> Kernel {
        let (fields, remaindering) = super::Remaindering::new(self.characteristic());
        Kernel::of_planes(&fields, Some(remaindering), instructions)
    }

    fn append(elements: &[BigUint], numbers: &mut Planes, kernel: &Kernel) {
        for (values, field) in numbers.planes.iter_mut().zip(kernel.fields()) {
            values.extend(elements.iter().map(|element| field.natural(element)));
        }
    }

    fn elements(numbers: &Planes, range: Range<usize>, kernel: &Kernel) -> Vec<BigUint> {
        let remaindering = kernel.remaindering.as_ref().expect("the prime is large");
        let mut elements = Vec::with_capacity(range.len());
        let mut column = vec![Lanes::ZERO; kernel.depth()];
        for start in range.clone().step_by(LANES) {
            let count = LANES.min(range.end - start);
            for (lanes, plane) in column.iter_mut().zip(&numbers.planes) {
                lanes.0[..count].copy_from_slice(&plane[start..][..count]);
            }
            elements.extend(remaindering.elements(&column, 0..count, kernel.instructions));
        }
        elements
    }
}
