//! Lists of numbers as the kernel holds them, and the fields whose elements can be held so.

use std::hash::Hash;
use std::ops::Range;

use itertools::Itertools;
use num_bigint::BigUint;
use smallvec::{SmallVec, smallvec};

use super::evaluation::Evaluation;
use super::{Encoding, Kernel};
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

    /// These numbers in columns, each with the count of its lanes that are in use.
    fn columns(&self, range: Range<usize>) -> impl Iterator<Item = (Vec<Lanes>, usize)> {
        range.clone().step_by(LANES).map(move |start| {
            let count = LANES.min(range.end - start);
            let mut column = vec![Lanes::ZERO; self.planes.len()];
            for (lanes, plane) in column.iter_mut().zip(&self.planes) {
                lanes.0[..count].copy_from_slice(&plane[start..][..count]);
            }
            (column, count)
        })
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

/// A finite field. Each method is given the field's own kernel.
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
        let encoding = if self.modulus() == 2 { Encoding::Bits } else { Encoding::Residues };
        Kernel::of_planes(&[*self], encoding, instructions)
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
        Kernel::of_planes(&fields, Encoding::Remainders(remaindering), instructions)
    }

    fn append(elements: &[BigUint], numbers: &mut Planes, kernel: &Kernel) {
        for (values, field) in numbers.planes.iter_mut().zip(kernel.fields()) {
            values.extend(elements.iter().map(|element| field.natural(element)));
        }
    }

    fn elements(numbers: &Planes, range: Range<usize>, kernel: &Kernel) -> Vec<BigUint> {
        let Encoding::Remainders(remaindering) = &kernel.encoding else {
            unreachable!("the kernel of another field")
        };
        let mut elements = Vec::with_capacity(range.len());
        for (column, count) in numbers.columns(range) {
            elements.extend(remaindering.elements(&column, 0..count, kernel.instructions));
        }
        elements
    }
}

/// For an extension, whose elements have coordinates over its prime field. Missing ones are zero.
impl Kernel {
    pub fn append_coordinates<'a>(
        &self,
        elements: impl Iterator<Item = &'a [u32]>,
        numbers: &mut Planes,
    ) {
        for elements in &elements.chunks(LANES) {
            let (mut coordinates, mut count) = (vec![Lanes::ZERO; self.evaluation().degree()], 0);
            for element in elements {
                coordinates.iter_mut().zip(element).for_each(|(lanes, &c)| lanes.0[count] = c);
                count += 1;
            }
            let column = self.evaluation().column(&coordinates, self.instructions);
            let planes = numbers.planes.iter_mut().zip(column);
            planes.for_each(|(values, lanes)| values.extend(&lanes.0[..count]));
        }
    }

    pub fn coordinates(&self, numbers: &Planes, range: Range<usize>) -> Vec<Vec<u32>> {
        let mut elements = Vec::with_capacity(range.len());
        for (column, count) in numbers.columns(range) {
            let all = self.evaluation().coordinates(&column, self.instructions);
            elements.extend((0..count).map(|lane| all.iter().map(|own| own.0[lane]).collect()));
        }
        elements
    }

    fn evaluation(&self) -> &Evaluation {
        let Encoding::Values(evaluation) = &self.encoding else {
            unreachable!("the kernel of another field")
        };
        evaluation
    }
}
